//! Results go to standard output; progress and remarks to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::app::print::CODE_POINT;
use crate::app::scene::Panel;
use crate::app::scene::typeset::Typesetter;
use crate::app::ui::Look;
use crate::engine::error::{Error, Result};
use crate::engine::format::printable;
use crate::hosts::native::disk::{self, Destination};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
}

/// Where a command writes its data, and so where its report can go without being mixed into it.
pub struct Outputs {
    pub result: Option<Destination>,
    pub transcript: Option<Destination>,
}

impl Outputs {
    /// Refuses, before any work is done, what could not be written or would overwrite one of `inputs`.
    pub fn check(
        result: Option<&Path>,
        transcript: Option<&Path>,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        if result.or(transcript).is_some() {
            disk::remove_drafts_on_signal()?;
        }
        let check = |path| Destination::check(path, inputs);
        let result = result.map(check).transpose()?;
        let transcript = transcript.map(check).transpose()?;
        if let (Some(result), Some(transcript)) = (&result, &transcript) {
            transcript.check_apart_from(result)?;
        }
        Ok(Self { result, transcript })
    }

    pub fn take_standard_output(&self) -> bool {
        self.result.iter().chain(&self.transcript).any(Destination::is_standard_output)
    }

    /// As [`report`], but on standard error if the data has taken standard output.
    pub fn report(&self, format: Format, json: &impl Serialize, panel: &Panel) -> Result<()> {
        match self.take_standard_output() {
            true => report_on(io::stderr().lock(), format, json, panel),
            false => report(format, json, panel),
        }
    }
}

pub fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    print_on(io::stdout().lock(), content)
}

/// Prints a document or a table piece by piece, and says so if LaTeX had no letter for part of a name.
pub fn print_pieces(mut pieces: impl Iterator<Item = String>) -> Result<()> {
    let mut lacks_letters = false;
    print(|out| {
        pieces.try_for_each(|piece| {
            lacks_letters |= piece.contains(CODE_POINT);
            out.write_all(piece.as_bytes())
        })
    })?;
    if lacks_letters {
        remark(
            "note",
            "pdflatex's fonts lack some characters of your names, so it will print them as [U+…]",
        );
    }
    Ok(())
}

/// A reader that has had enough, such as `head`, is no failure.
fn print_on(
    stream: impl Write,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let mut out = BufWriter::new(stream);
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::failure(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn look_of_environment(chosen: Look) -> Look {
    chosen.detected(|name| std::env::var(name).ok())
}

/// Prints `json` for programs, or `panel` for people.
pub fn report(format: Format, json: &impl Serialize, panel: &Panel) -> Result<()> {
    report_on(io::stdout().lock(), format, json, panel)
}

fn report_on(
    stream: impl Write + IsTerminal,
    format: Format,
    json: &impl Serialize,
    panel: &Panel,
) -> Result<()> {
    match format {
        Format::Json => print_on(stream, |out| write_json(out, json)),
        Format::Text => print_panel_on(stream, panel),
    }
}

pub fn print_panel(panel: &Panel) -> Result<()> {
    print_panel_on(io::stdout().lock(), panel)
}

fn print_panel_on(stream: impl Write + IsTerminal, panel: &Panel) -> Result<()> {
    let width = crossterm::terminal::size()
        .ok()
        .filter(|_| stream.is_terminal())
        .map_or(100, |(width, _)| width.clamp(40, 100));
    print_on(stream, |out| {
        out.write_all(
            Typesetter::new(look_of_environment(Look::default()).ascii)
                .plain(panel, width.into())
                .as_bytes(),
        )
    })
}

/// Writes one line on standard error, such as `note: …`. If that is closed, there is nobody to tell.
pub fn remark(kind: &str, message: impl Display) {
    log(format!("{kind}: {message}"));
}

/// One line of a server's log.
pub fn log(line: String) {
    let _ = writeln!(io::stderr(), "{}", printable(&line));
}

/// A bar that appears on a terminal once the work has lasted long enough to wonder about.
pub fn progress_bar(total: u64) -> ProgressBar {
    const PATIENCE: Duration = Duration::from_millis(300);
    let style = ProgressStyle::with_template("{msg:12} {wide_bar} {percent:>3}%  {elapsed}")
        .expect("the template is valid");
    let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden())
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let waiting = bar.downgrade();
    std::thread::spawn(move || {
        std::thread::sleep(PATIENCE);
        if let Some(bar) = waiting.upgrade().filter(|bar| !bar.is_finished()) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
            bar.enable_steady_tick(Duration::from_millis(100));
        }
    });
    bar
}

/// Serialises what an iterator yields, without holding it all.
pub struct Streamed<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq((self.0)())
    }
}
