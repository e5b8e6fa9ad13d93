//! What each file is called in a catalog.

use std::collections::HashMap;
use std::path::Component;

use super::folder::FoundFile;
use crate::engine::catalog::names::typeable;
use crate::engine::format::printable;

/// A file's path inside the folder that was given, with `/` on every system and with its accents composed.
/// Files that would share a name keep their accents as stored, or else take in as many more folders as they need.
pub fn names_of(files: &[FoundFile]) -> Vec<String> {
    let mut endings: Vec<_> = files.iter().map(Ending::of).collect();
    loop {
        let mut has_grown = false;
        for namesakes in sharing(endings.iter().map(Ending::as_stored)) {
            // One file that is given twice is not told apart by any folder.
            if namesakes.iter().any(|&at| endings[at].parts != endings[namesakes[0]].parts) {
                namesakes.into_iter().for_each(|at| has_grown |= endings[at].grow());
            }
        }
        if !has_grown {
            break;
        }
    }
    let mut names: Vec<_> = endings.iter().map(|ending| typeable(&ending.as_stored())).collect();
    for at in sharing(names.iter().cloned()).concat() {
        names[at] = endings[at].as_stored();
    }
    names
}

/// The last `depth` parts of a path.
struct Ending {
    parts: Vec<String>,
    depth: usize,
}

impl Ending {
    fn of(file: &FoundFile) -> Self {
        let named = file.path.components().filter(|part| matches!(part, Component::Normal(_)));
        let parts: Vec<_> =
            named.map(|part| printable(&part.as_os_str().to_string_lossy())).collect();
        Self { depth: file.depth.min(parts.len()), parts }
    }

    fn as_stored(&self) -> String {
        self.parts[self.parts.len() - self.depth..].join("/")
    }

    /// Takes in one more folder, if there is one.
    fn grow(&mut self) -> bool {
        let has_room = self.depth < self.parts.len();
        self.depth += usize::from(has_room);
        has_room
    }
}

/// The places of each name that comes more than once.
fn sharing(names: impl Iterator<Item = String>) -> Vec<Vec<usize>> {
    let mut places = HashMap::<_, Vec<_>>::new();
    names.enumerate().for_each(|(at, name)| places.entry(name).or_default().push(at));
    places.into_values().filter(|places| places.len() > 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(files: &[(&str, usize)]) -> Vec<String> {
        let found = |&(path, depth): &(&str, usize)| FoundFile { path: path.into(), depth };
        names_of(&Vec::from_iter(files.iter().map(found)))
    }

    #[test]
    fn a_name_holds_no_more_folders_than_it_needs() {
        assert_eq!(names(&[("/home/me/d/x", 1), ("/home/me/d/old/x", 2)]), ["x", "old/x"]);
        assert_eq!(
            names(&[("/home/2023/q/x", 1), ("/home/2024/q/x", 1), ("/home/y", 1)]),
            ["2023/q/x", "2024/q/x", "y"]
        );
        assert_eq!(names(&[("old/x", 1), ("./x", 1)]), ["old/x", "x"]);
        assert_eq!(names(&[("/home/x", 1), ("/home/x", 1)]), ["x", "x"]);
    }

    #[test]
    fn accents_are_composed_unless_that_joins_two_names() {
        assert_eq!(names(&[("d/e\u{301}", 1)]), ["\u{e9}"]);
        assert_eq!(names(&[("d/e\u{301}", 1), ("d/\u{e9}", 1)]), ["e\u{301}", "\u{e9}"]);
    }
}
