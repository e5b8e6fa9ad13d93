//! Arguments as the fragment of a link: quoted as for a shell, and then percent-encoded.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::engine::error::{Error, Result};

/// What no mail program or Markdown takes for the end of a link is left as it is.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b':').remove(b'=').remove(b'/');

pub fn written(words: &[String]) -> String {
    let words: Vec<_> = words.iter().map(|word| word.replace('\0', "")).collect();
    let line = shlex::try_join(words.iter().map(String::as_str)).expect("no NUL is left");
    utf8_percent_encode(&line, ESCAPED).to_string()
}

/// A `%` that starts no code stands for itself, as in `--at signs:50%`.
pub fn words(fragment: &str) -> Result<Vec<String>> {
    shlex::split(&percent_decode_str(fragment).decode_utf8_lossy()).ok_or_else(|| {
        Error::input("a quote in the link is never closed", "The link may have been cut short")
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn links_keep_their_form() {
        let arguments = ["--theta", "2", "--at", "signs:last"].map(String::from);
        assert_eq!(written(&arguments), "--theta%202%20--at%20signs:last");
        assert_eq!(words("-f a+2b --at signs:50%").unwrap(), ["-f", "a+2b", "--at", "signs:50%"]);
        assert!(words("-f%20%27a").is_err());
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn any_words_come_back(arguments in proptest::collection::vec("[^\0]{0,6}|[ -~\n]{0,12}", 0..4)) {
            prop_assert_eq!(words(&written(&arguments)).unwrap(), arguments);
        }
    }
}
