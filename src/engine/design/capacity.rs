//! Which published model a design belongs to, if it is one whose capacity this program knows.

use std::collections::BTreeSet;

use super::Design;
use crate::engine::bounds::{Ceiling, FunctionClass, Scenario, ThreatModel};
use crate::engine::catalog::{Message, ServerId, coalitions};
use crate::engine::field::Element;
use crate::engine::field::matrix::{echelon, rank};
use crate::engine::linear::Want;

/// A code with more sets of k servers than this is not checked, and so gets no capacity.
const MOST_SETS: usize = 2000;

impl Design {
    /// Every wanted message, if the wants have equally many and share none.
    pub fn parts_of_files(&self) -> Option<BTreeSet<Message>> {
        let wants = self.wants();
        let each = wants[0].messages().len();
        let parts = BTreeSet::from_iter(wants.iter().flat_map(|want| want.messages()).copied());
        let is_even = wants.iter().all(|want| want.messages().len() == each);
        (is_even && parts.len() == each * wants.len()).then_some(parts)
    }

    /// The wants, if they cut the datasets into files that have equally many parts.
    pub fn files(&self) -> Option<Vec<&Want>> {
        let datasets = self.messages.all().take(self.messages.datasets());
        self.parts_of_files()?.into_iter().eq(datasets).then(|| self.wants())
    }

    fn wants_each_dataset_alone(&self) -> bool {
        self.wants().iter().all(|want| want.only().is_some())
            && self.lacking_tables().iter().all(|own| own.offset() >= self.messages.datasets())
    }

    fn has_side_information(&self) -> bool {
        self.tables.iter().any(|table| !table.knows.is_empty())
    }

    /// Whether the lines of the paper's converse are about this design.
    pub(super) fn fits_the_converse(&self) -> bool {
        self.wants_each_dataset_alone()
            && !self.has_side_information()
            && self.assumptions.pads.is_empty()
            && self.is_replicated()
    }

    /// The best rate in the design's own model. A design with pads is held to symmetric privacy.
    pub(super) fn ceiling(&self, colluding: usize) -> Option<Ceiling> {
        let model = match (self.assumptions.pads.is_empty(), colluding) {
            _ if self.has_side_information() => return None,
            (true, _) => ThreatModel::colluding(colluding),
            (false, 1) => ThreatModel::Symmetric,
            (false, _) => return None,
        };
        let servers = self.servers();
        if !self.is_replicated() {
            let files = self
                .files()
                .filter(|files| model == ThreatModel::PAPER && self.is_mds_coded(files))?;
            return Some(Ceiling::of_coded_storage(
                servers,
                files[0].messages().len(),
                files.len(),
            ));
        }
        let datasets = match self.wants_each_dataset_alone() {
            true => self.messages.datasets(),
            false => self.files()?.len(),
        };
        let functions = FunctionClass::linear(datasets, self.wants().len());
        Some(Scenario { model, servers, datasets, functions }.ceiling())
    }

    /// Whether each server holds one combination of each file's k parts, the same for all files, and any k servers
    /// can rebuild a file.
    fn is_mds_coded(&self, files: &[&Want]) -> bool {
        let parts = files[0].messages().len();
        let Some(code) = self
            .server_ids()
            .map(|server| self.code_row(server, files))
            .collect::<Option<Vec<_>>>()
        else {
            return false;
        };
        let rebuilds = |(count, set): (usize, Vec<ServerId>)| {
            count < MOST_SETS
                && rank(&self.field(), set.iter().map(|own| code[own.offset()].clone()).collect())
                    == parts
        };
        parts <= self.servers()
            && coalitions(&Vec::from_iter(self.server_ids()), parts).enumerate().all(rebuilds)
    }

    /// The one combination that `server` holds of each file, if it holds just that.
    fn code_row(&self, server: ServerId, files: &[&Want]) -> Option<Vec<Element>> {
        let parts = files[0].messages().len();
        let dense = |function| {
            let form = self.stored_form(function);
            let columns = files.iter().flat_map(|file| file.messages());
            let is_of_datasets = form.keys().all(|&column| column < self.messages.datasets());
            is_of_datasets.then(|| {
                columns.map(|part| form.get(&part.offset()).copied().unwrap_or(0)).collect()
            })
        };
        let stored = self.assumptions.stores.as_ref()?[server.offset()].iter().map(dense);
        let reduced = echelon(&self.field(), stored.collect::<Option<_>>()?);
        let row = reduced.rows.first()?[..parts].to_vec();
        let is_of_one_file = |(file, own): (usize, &Vec<Element>)| {
            own.chunks(parts).enumerate().all(|(at, piece)| {
                if at == file { piece == row } else { piece.iter().all(|&entry| entry == 0) }
            })
        };
        let is_coded = reduced.pivots.len() == files.len()
            && reduced.rows.iter().take(files.len()).enumerate().all(is_of_one_file);
        is_coded.then_some(row)
    }
}
