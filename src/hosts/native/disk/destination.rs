//! A place to write, checked before any work is done.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::draft::{ClosedDraft, Draft};
use super::identity::FileIdentity;
use super::shown;
use super::target::Target;
use crate::engine::error::{Error, Result};
use crate::engine::format::{counted, is_unprintable};

/// A file appears whole or not at all. A stream is added to.
pub struct Destination {
    /// As the user wrote it.
    path: PathBuf,
    target: Target,
}

fn refusal(cause: String) -> Error {
    Error::input(cause, "Choose another path for the output")
}

impl Destination {
    /// Refuses a path that cannot be written, or that is one of `inputs` under any name.
    /// `-` is standard output, and among the inputs it is standard input.
    pub fn check(path: &Path, inputs: &[PathBuf]) -> Result<Self> {
        let cannot = |error| refusal(format!("cannot write {}: {error}", shown(path)));
        let destination = Self { path: path.to_owned(), target: Target::of(path).map_err(cannot)? };
        for input in inputs {
            if destination.is(FileIdentity::of_path(input)) {
                return Err(destination.would_overwrite(&shown(input)));
            }
            if input == Path::new("-") && destination.is(FileIdentity::of_stream(io::stdin())) {
                return Err(destination.would_overwrite("standard input"));
            }
        }
        if let Target::File(file) = &destination.target {
            Draft::beside(file).map_err(cannot)?;
        }
        Ok(destination)
    }

    /// Refuses to be where another output of the same command goes.
    pub fn check_apart_from(&self, other: &Self) -> Result<()> {
        if self.is_standard_output() && other.is_standard_output() {
            return Err(refusal("two outputs would be mixed on standard output".into()));
        }
        let is_same_new_file =
            matches!(self.target, Target::File(_)) && self.target == other.target;
        if is_same_new_file || self.is(other.target.identity()) {
            return Err(self.would_overwrite(&other.name()));
        }
        Ok(())
    }

    pub fn is_standard_output(&self) -> bool {
        self.target == Target::StandardOutput
    }

    fn is(&self, other: Option<FileIdentity>) -> bool {
        other.is_some() && other == self.target.identity()
    }

    fn name(&self) -> String {
        if self.path == Path::new("-") { "standard output".into() } else { shown(&self.path) }
    }

    fn would_overwrite(&self, other: &str) -> Error {
        refusal(format!("writing {} would overwrite {other}", self.name()))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let draft = self.prepare(content);
        let written = draft.and_then(|draft| draft.map_or(Ok(()), ClosedDraft::replace_output));
        written.map_err(|error| Error::failure(self.failure(&error)))
    }

    /// Writes files that belong together. None takes its place until all are whole.
    pub fn write_together(outputs: impl IntoIterator<Item = (Self, String)>) -> Result<()> {
        let mut drafts = Vec::new();
        for (destination, content) in outputs {
            let draft = destination.prepare(|out| out.write_all(content.as_bytes()));
            let draft = draft.map_err(|error| destination.failure_after(0, &error))?;
            drafts.extend(draft.map(|draft| (destination, draft)));
        }
        drafts.into_iter().zip(0..).try_for_each(|((destination, draft), written)| {
            draft.replace_output().map_err(|error| destination.failure_after(written, &error))
        })
    }

    /// A stream is written at once, and a file gets a draft.
    fn prepare(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<Option<ClosedDraft>> {
        match &self.target {
            Target::StandardOutput => match fill_stream(io::stdout().lock(), content) {
                // A reader that has had enough, such as `head`, is no failure.
                Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
                written => written?,
            },
            Target::StandardError => fill_stream(io::stderr().lock(), content)?,
            Target::Stream(path) => fill_stream(File::options().append(true).open(path)?, content)?,
            Target::File(path) => {
                let draft = Draft::beside(path)?;
                fill(draft.file(), content)?;
                return draft.close().map(Some);
            }
        }
        Ok(None)
    }

    fn failure(&self, error: &io::Error) -> String {
        format!("cannot write {}: {error}", self.name())
    }

    fn failure_after(&self, written: u64, error: &io::Error) -> Error {
        let state = match written {
            0 => "No file was written or replaced".to_owned(),
            _ => format!("The set is incomplete: it stops after {}", counted(written, "new file")),
        };
        Error::failure(format!("{}. {state}.", self.failure(error)))
    }
}

fn fill(out: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(out);
    content(&mut writer).and_then(|()| writer.flush())
}

/// A terminal would obey control characters in the data, so it is shown stand-ins for them.
fn fill_stream(
    out: impl Write + IsTerminal,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if !out.is_terminal() {
        return fill(out, content);
    }
    let mut bytes = Vec::new();
    content(&mut bytes)?;
    let is_control = |character| character != '\t' && is_unprintable(character);
    fill(out, |out| {
        String::from_utf8_lossy(&bytes)
            .lines()
            .try_for_each(|line| writeln!(out, "{}", line.replace(is_control, "\u{fffd}")))
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.csv");
        fs::write(&path, "old").unwrap();
        let failed = Destination::check(&path, &[]).unwrap().write(|out| {
            out.write_all(&[b'x'; 100_000])?;
            Err(io::Error::other("disk full"))
        });
        assert!(failed.unwrap_err().to_string().contains("disk full"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_set_that_fails_while_it_takes_its_place_says_how_far_it_got() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["one", "two", "three"].map(|name| folder.path().join(name));
        let outputs = paths.iter().map(|path| Destination::check(path, &[]).unwrap());
        let outputs = outputs.map(|destination| (destination, "new".to_owned()));
        // Once all drafts are whole, a folder takes the second name.
        let obstacle = std::iter::from_fn(|| fs::create_dir(&paths[1]).map(|()| None).unwrap());
        let error = Destination::write_together(outputs.chain(obstacle)).unwrap_err().to_string();
        assert!(error.ends_with("it stops after 1 new file."), "{error}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    fn an_input_is_protected_under_any_name() {
        let folder = tempfile::tempdir().unwrap();
        let input = [folder.path().join("in.csv")];
        fs::write(&input[0], "data").unwrap();
        fs::hard_link(&input[0], folder.path().join("link.csv")).unwrap();
        for name in ["in.csv", "./in.csv", "link.csv"] {
            let refusal = Destination::check(&folder.path().join(name), &input).err().unwrap();
            assert!(refusal.to_string().contains("would overwrite"));
        }
    }
}
