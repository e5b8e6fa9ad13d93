//! What the command line's flags and the explorer's form both come down to.

use super::Input;
use crate::field::Field;
use crate::format::printable;
use crate::schemes::Scheme;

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
            scheme: Scheme::Pc,
            seed: None,
            length: None,
            input: Input::Random,
            input_flags: Vec::new(),
        }
    }
}

impl Settings {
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
            (self.theta != default.theta).then(|| Self::flag("--theta", &self.theta)),
            self.field.map(|field| Self::flag("--field", field.written_order())),
            (self.scheme != self.input.default_scheme())
                .then(|| Self::flag("--scheme", self.scheme)),
            self.seed.map(|seed| Self::flag("--seed", seed)),
        ];
        flags.into_iter().flatten().flatten().collect()
    }
}
