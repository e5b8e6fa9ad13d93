//! What the command line's flags and the explorer's form both come down to.

use super::Input;
use crate::engine::catalog::{Message, Tolerance, by_number};
use crate::engine::field::Field;
use crate::engine::format::printable;
use crate::engine::protocol::Faults;
use crate::engine::schemes::Scheme;

/// `None` stands for a default that depends on the other settings.
#[derive(Clone, Debug)]
pub struct Settings {
    pub servers: usize,
    pub datasets: Option<usize>,
    pub messages: Option<usize>,
    pub functions: Vec<String>,
    pub theta: String,
    pub field: Option<Field>,
    pub scheme: Scheme,
    pub tolerance: Tolerance,
    /// What the program's own servers are to do wrong.
    pub faults: Faults,
    pub seed: Option<u64>,
    /// The symbols in each random dataset.
    pub length: Option<u64>,
    pub input: Input,
    /// The flags that would read `input` again.
    pub input_flags: Vec<String>,
}

/// The paper's Example A.
impl Default for Settings {
    fn default() -> Self {
        Self {
            servers: 2,
            datasets: None,
            messages: None,
            functions: Vec::new(),
            theta: "1".into(),
            field: None,
            scheme: Scheme::default(),
            tolerance: Tolerance::default(),
            faults: Faults::default(),
            seed: None,
            length: None,
            input: Input::Random,
            input_flags: Vec::new(),
        }
    }
}

impl Settings {
    /// K and M − K where nothing else settles them, as in Example A.
    pub const DEFAULT_DATASETS: usize = 2;
    pub const DEFAULT_FUNCTIONS: usize = 2;

    /// Whether nothing but the seed has been chosen.
    pub fn is_example_a(&self) -> bool {
        Self { seed: None, ..self.clone() }.flags().is_empty()
    }

    /// Example A as the tour shows it: a function is wanted, and the numbers that are followed all differ.
    pub fn of_the_tour() -> Self {
        Self {
            theta: (Self::DEFAULT_DATASETS + 1).to_string(),
            seed: Some(1160),
            ..Self::default()
        }
    }

    /// Whether the flags mean the same in any folder, and open no connection.
    pub fn names_no_file(&self) -> bool {
        self.input_flags.first().is_none_or(|flag| flag == "--sample")
    }

    /// A flag and its value, as one word if the value could be taken for a flag.
    pub fn flag(name: &str, value: impl ToString) -> Vec<String> {
        let value = value.to_string();
        if value.starts_with('-') && name.starts_with("--") {
            vec![format!("{name}={value}")]
        } else {
            vec![name.to_owned(), value]
        }
    }

    /// `privcomp` with `arguments`, quoted for a shell.
    pub fn command(arguments: &[String]) -> String {
        let words: Vec<_> = arguments.iter().map(|word| printable(word)).collect();
        let words = std::iter::once("privcomp").chain(words.iter().map(String::as_str));
        shlex::try_join(words).expect("printable text holds no NUL")
    }

    fn fault_flags(&self) -> Vec<String> {
        let counts = |own: Tolerance| [own.colluding, own.lying, own.silent];
        let stated = ["--colluding", "--lying", "--silent"].into_iter().zip(counts(self.tolerance));
        let changed =
            stated.zip(counts(Tolerance::default())).filter(|(own, default)| own.1 != *default);
        let liars = self.faults.liars().into_iter().map(|number| ("--liar", number));
        let mute = self.faults.silent().into_iter().map(|number| ("--mute", number));
        let all = changed.map(|(own, _)| own).chain(liars).chain(mute);
        all.flat_map(|(flag, number)| Self::flag(flag, number)).collect()
    }

    /// The flags that give these settings again, without those at their default.
    pub fn flags(&self) -> Vec<String> {
        let default = Self::default();
        let flags = [
            (self.servers != default.servers && !matches!(self.input, Input::Fetched(_)))
                .then(|| Self::flag("-N", self.servers)),
            self.datasets.map(|count| Self::flag("-K", count)),
            self.messages.map(|count| Self::flag("-M", count)),
            Some(self.input_flags.clone()),
            self.length.map(|length| Self::flag("--length", length)),
            Some(self.functions.iter().flat_map(|function| Self::flag("-f", function)).collect()),
            (self.theta != default.theta && self.theta != by_number(Message::FIRST))
                .then(|| Self::flag("--theta", &self.theta)),
            self.field.map(|field| Self::flag("--field", field.written_order())),
            (self.scheme != self.input.default_scheme())
                .then(|| Self::flag("--scheme", self.scheme)),
            Some(self.fault_flags()),
            self.seed.map(|seed| Self::flag("--seed", seed)),
        ];
        flags.into_iter().flatten().flatten().collect()
    }
}
