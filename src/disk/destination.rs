//! A place to write, checked before any work is done.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::identity::Identity;
use super::shown;
use super::target::Target;
use crate::error::{Error, Result};
use crate::format::is_unprintable;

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
            if destination.is(Identity::of_path(input)) {
                return Err(destination.would_overwrite(&shown(input)));
            }
            if input == Path::new("-") && destination.is(Identity::of_stream(io::stdin())) {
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

    fn is(&self, other: Option<Identity>) -> bool {
        other.is_some() && other == self.target.identity()
    }

    fn name(&self) -> String {
        if self.path == Path::new("-") { "standard output".into() } else { shown(&self.path) }
    }

    fn would_overwrite(&self, other: &str) -> Error {
        refusal(format!("writing {} would overwrite {other}", self.name()))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let written = match &self.target {
            Target::StandardOutput => match fill_stream(io::stdout().lock(), content) {
                // A reader that has had enough, such as `head`, is no failure.
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
                written => written,
            },
            Target::StandardError => fill_stream(io::stderr().lock(), content),
            Target::Stream(path) => {
                File::options().append(true).open(path).and_then(|file| fill_stream(file, content))
            }
            Target::File(path) => Draft::beside(path).and_then(|draft| {
                fill(draft.file(), content)?;
                draft.replace_output()
            }),
        };
        written.map_err(|error| Error::failure(format!("cannot write {}: {error}", self.name())))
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
