use std::cell::RefCell;

use super::*;

/// Clones are windows on the same record.
#[derive(Clone, Default)]
pub struct InMemory {
    pub stored: Rc<RefCell<Option<Vec<u8>>>>,
    pub is_read_only: bool,
}

impl InMemory {
    pub fn holding(text: &str) -> Self {
        Self { stored: Rc::new(RefCell::new(Some(text.into()))), is_read_only: false }
    }

    pub fn record(&self) -> Record {
        Record::read(self.stored.borrow().as_deref()).unwrap()
    }
}

impl Keeper for InMemory {
    fn read(&self) -> Result<Option<Vec<u8>>> {
        Ok(self.stored.borrow().clone())
    }

    fn update(&self, change: &mut dyn FnMut(Option<&[u8]>) -> Result<String>) -> Result<()> {
        let changed = change(self.read()?.as_deref())?;
        if self.is_read_only {
            return Err(Error::failure("it is read-only"));
        }
        self.stored.replace(Some(changed.into()));
        Ok(())
    }
}

const FORMAT_1: &str =
    r#"{"format": 1, "lessons": ["signs"], "solved": {"coin": 3}, "attempts": {"coin": ["x"]}}"#;

fn attempt(old: &str, new: &str) -> Change {
    Change::Attempt { key: "coin".into(), old: Some(old.into()), new: Some(new.into()) }
}

#[test]
fn two_windows_on_a_file_of_format_1_lose_nothing() {
    let file = InMemory::holding(FORMAT_1);
    let [mut one, mut other] = [(); 2].map(|()| Journal::open(Rc::new(file.clone())));
    one.note(attempt("x", "one"));
    one.note(Change::Solved { puzzle: "coin".into(), length: 1 });
    other.note(attempt("x", "other"));
    other.note(Change::Solved { puzzle: "coin".into(), length: 2 });
    other.note(Change::Finished { lesson: "tree".into() });
    one.write().and(other.write()).unwrap();
    one.note(attempt("one", "one again"));
    one.write().unwrap();
    let record = file.record();
    assert_eq!(record.attempts["coin"], ["other", "one again"]);
    assert_eq!((record.solved["coin"], record.lessons.len()), (1, 2));
}

#[test]
fn a_file_that_cannot_be_read_is_never_written() {
    for text in ["{\"format\": 1, \"less", "{\"format\": 2}", "[]", "{\"format\": 1, \"x\": 0}"] {
        let file = InMemory::holding(text);
        let mut journal = Journal::open(Rc::new(file.clone()));
        journal.note(Change::Finished { lesson: "tree".into() });
        drop(journal.write());
        assert!(journal.trouble.is_some() && !journal.is_kept());
        assert!(journal.record.lessons.contains("tree"));
        assert_eq!(file.read().unwrap().unwrap(), text.as_bytes());
    }
}
