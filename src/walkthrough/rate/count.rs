//! The download, counted up.

use super::{Page, bars, decimal, theorem};
use crate::format::{bytes, counted};
use crate::instance::{Cost, Instance};
use crate::scheme::{Family, Fraction, Layout, Scheme};
use crate::walkthrough::notation::{check, raised};
use crate::walkthrough::{Main, Panel, Role, Text, say, texts};

pub fn page(instance: &Instance, cost: Cost) -> Page {
    let (shape, rate, run) = (instance.shape, cost.rate(), u128::from(cost.runs.length));
    let (wanted, sent) = (u128::from(cost.runs.positions), cost.download / run);
    let mut totals = vec![("downloaded", sent, Role::Side), ("wanted", wanted, Role::Desired)];
    let (table, verdict) = match instance.scheme.family() {
        Family::Masked => (
            Panel::new("All servers together").text(
                "Every server sends one symbol. All but Server 1's yield a symbol that you want.",
            ),
            say!("It counts symbols, and is 1 − 1/N for any functions at all. ")
                + against_the_ceiling(instance, rate),
        ),
        _ => {
            totals.insert(
                0,
                ("asked for", instance.layout().asked() * shape.servers() as u128, Role::Muted),
            );
            (by_block(instance.layout()), against_the_ceiling(instance, rate))
        }
    };
    let note = Panel::new("The rate").text(say!(
        "You wanted {wanted} and downloaded {sent}{each}. Their ratio is the *rate*, {rate}. {verdict}",
        wanted = counted(wanted, "symbol"),
        sent,
        each = if run > 1 { ", for each offset in a run" } else { "" },
        rate = Text::from(rate).tinted(Role::Current),
        verdict,
    ));
    (
        Main::Page(bars(table, &totals)),
        note,
        [padding(instance, cost), Some(theorem(instance)), derivation(instance)]
            .into_iter()
            .flatten()
            .collect(),
    )
}

fn against_the_ceiling(instance: &Instance, rate: Fraction) -> Text {
    let ceiling = instance.ceiling();
    let figure = ceiling.figure.to_string();
    if !ceiling.is_capacity() {
        say!("For these functions the *capacity* is open, and {figure} is an upper bound.", figure)
    } else if ceiling.is_reached_by(rate) {
        say!(
            "That is exactly the *capacity*: no private scheme does better, by a bound from Sun and Jafar's earlier paper."
        )
    } else if instance.admits(Scheme::Pc) {
        say!("That falls short of the *capacity* {figure}, which pc reaches.", figure)
    } else {
        say!("That falls short of the *capacity* {figure}.", figure)
    }
}

fn by_block(layout: Layout) -> Panel {
    let shape = layout.shape;
    let counts = |level: usize| {
        let vertices = shape.servers() as u128 * u128::from(shape.branches(level));
        [shape.sums(level).count(), layout.dropped(level), layout.kept(level), shape.desired(level)]
            .map(|each| vertices * each as u128)
    };
    let totals = shape
        .levels()
        .map(counts)
        .fold([0; 4], |sum, row| std::array::from_fn(|at| sum[at] + row[at]));
    let row = |name: Text, [sums, dropped, sent, wanted]: [u128; 4]| {
        let dropped = Text::from(dropped).tinted(if dropped > 0 { Role::Bad } else { Role::Muted });
        texts![
            name,
            sums,
            dropped,
            Text::from(sent).tinted(Role::Side),
            Text::from(wanted).tinted(Role::Desired)
        ]
    };
    let rows = shape
        .levels()
        .map(|level| row(level.into(), counts(level)))
        .chain([row(Text::styled("all", Role::Strong), totals)]);
    Panel::new("All servers together")
        .figures(texts!["block", "sums", "dropped", "downloaded", "wanted"], rows)
}

/// The paper's count in closed form, checked against the table's totals.
fn derivation(instance: &Instance) -> Option<Panel> {
    let (shape, layout) = (instance.shape, instance.layout());
    if instance.scheme != Scheme::Pc || shape.servers() == 1 {
        return None;
    }
    let (n, m) = (shape.servers() as u128, shape.messages());
    let functions = m - shape.datasets();
    let download = n * (n.pow(m as u32) - n.pow(functions as u32)) / (n - 1);
    let power = |exponent| raised(&n.to_string(), exponent);
    let panel = Panel::new("Where the counts come from")
        .text("Block B has N(N−1)^(B−1) vertices, and each has")
        .facts([
            ("sums".into(), "M choose B, one for each set of B messages".into()),
            ("dropped".into(), "M−K choose B, the sets with no dataset".into()),
            ("wanted".into(), "M−1 choose B−1, the sets with your message".into()),
        ]);
    Some(panel.then("The binomial theorem adds up the blocks:").facts([
        (
            "wanted".into(),
            say!(
                "N^M = {power} = {length}",
                power = power(m),
                length = Text::from(shape.length()).tinted(Role::Desired)
            ),
        ),
        (
            "downloaded".into(),
            say!(
                "N(N^M − N^(M−K)) / (N−1) = {n}({all} − {dropped}) / {others} = {download} {check}",
                n,
                all = power(m),
                dropped = power(functions),
                others = n - 1,
                download = Text::from(download).tinted(Role::Side),
                check = check(download == layout.download())
            ),
        ),
    ]))
}

fn padding(instance: &Instance, cost: Cost) -> Option<Panel> {
    let length = instance.listing().entry(instance.theta).length;
    let panel = Panel::new("With your data").text(say!(
        "Padding takes its {length} symbol(s) to {padded}, a run of {run} at each position. The download is {download}, \
         so the rate with padding is {rate}. The upload is {upload}.",
        length,
        padded = cost.runs.padded(),
        run = cost.runs.length,
        download = cost.download,
        rate = decimal(Fraction::new(length, cost.download).approximate()),
        upload = bytes(cost.upload_bytes),
    ));
    let warning = instance.listing().dearer_than_everything(cost.download, cost.upload_bytes);
    (length != cost.runs.positions).then(|| {
        warning.into_iter().fold(panel, |panel, warning| panel.text(format!("Here {warning}.")))
    })
}
