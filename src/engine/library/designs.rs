//! Reading a design, and judging it.

use std::fmt;
use std::str::FromStr;

use num_traits::ToPrimitive;

use crate::engine::design::file::{DESIGN_FORMAT, LARGEST_DESIGN};
use crate::engine::design::{Design, Ruling};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::format::bytes;
use crate::engine::linear::{Amount, Budget};
use crate::engine::protocol::Fraction;
use crate::engine::toml_file::TomlFile;

/// A scheme that a person wrote as tables of sums, in the format of `privcomp check`. It displays as its file.
///
/// ```
/// use privcomp::WrittenDesign;
///
/// let design: WrittenDesign = r#"
///     format = 2
///     shuffle = "each"
///
///     [[table]]
///     want = "a"
///     servers = [["a1", "b1"], ["a2 + b1"]]
///
///     [[table]]
///     want = "b"
///     servers = [["a1", "b1"], ["a1 + b2"]]
/// "#
/// .parse()?;
///
/// let alone = design.judge()?;
/// assert!(alone.decodable && alone.private == Some(true));
/// assert_eq!(alone.rate.map(|rate| rate.to_string()), Some("2/3".into()));
/// assert_eq!(design.judge_colluding(2)?.leaked_bits, Some(1.0));
/// # Ok::<(), privcomp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct WrittenDesign(Design);

/// The verdicts on a [`WrittenDesign`], by their names in the JSON of `privcomp check`. `None` means undecided: the
/// work would have passed its limit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DesignVerdicts {
    /// Whether the answers and the known messages give every wanted symbol, in every table.
    pub decodable: bool,
    /// Whether what any T servers see has the same distribution for every θ.
    pub private: Option<bool>,
    /// Whether every server can answer from what it stores.
    pub stored: bool,
    /// The wanted symbols over the expected download, for the θ that does worst. Also `None` if nothing is downloaded.
    pub rate: Option<Fraction>,
    /// The largest download of any table, in symbols.
    pub worst_download: usize,
    /// The lowest rate of any one table, at any value of the coins.
    pub worst_rate: Option<Fraction>,
    /// The most symbols that the user learns beyond the wanted and known messages.
    pub extra_symbols: Option<usize>,
    /// The mutual information of a uniform θ and the view, for the T servers that learn most.
    pub leaked_bits: Option<f64>,
    /// log₂ of the sum, over views, of the greatest chance of the view under any θ.
    pub maximal_leakage_bits: Option<f64>,
    /// The greatest natural logarithm of the ratio of a view's chances under two values of θ. It may be infinite.
    pub epsilon: Option<f64>,
    /// A sentence for each line of the design's `[expect]` that does not hold.
    pub unexpected: Vec<String>,
}

impl WrittenDesign {
    /// The verdicts, for as many colluding servers as the design states. A design past a limit is refused. So is
    /// one with so many coins that its decoding or its worst download is undecided.
    pub fn judge(&self) -> Result<DesignVerdicts> {
        self.judge_colluding(self.0.assumptions.colluding)
    }

    /// The verdicts where any `colluding` servers compare their queries.
    pub fn judge_colluding(&self, colluding: usize) -> Result<DesignVerdicts> {
        let found = Ruling::new(&self.0, colluding, Budget::FULL)?.findings();
        let narrow =
            |whole: &num_bigint::BigUint| whole.to_u128().expect("the limits keep a rate small");
        let fraction = |rate: &Amount| Fraction::new(narrow(rate.numer()), narrow(rate.denom()));
        let (decodable, worst_download) =
            found.decodable.zip(found.worst_download).ok_or_else(|| {
                Error::new(
                    ErrorKind::TooLarge,
                    "the design has too many coins to decide its decoding and its worst download",
                    "Judge it in a smaller field, or with fewer coins",
                )
            })?;
        Ok(DesignVerdicts {
            decodable,
            private: found.private,
            stored: found.stored,
            rate: found.rate.as_ref().map(fraction),
            worst_download,
            worst_rate: found.worst_rate.as_ref().map(fraction),
            extra_symbols: found.extra_symbols,
            leaked_bits: found.leaked_bits,
            maximal_leakage_bits: found.maximal_leakage_bits,
            epsilon: found.epsilon,
            unexpected: found.surprises(&self.0).iter().map(ToString::to_string).collect(),
        })
    }
}

/// Reads the text of a file. A mistake names its line.
impl FromStr for WrittenDesign {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.len() as u64 > LARGEST_DESIGN {
            let cause = format!("the design is larger than the limit of {}", bytes(LARGEST_DESIGN));
            return Err(Error::new(ErrorKind::TooLarge, cause, "Use fewer or shorter sums"));
        }
        Design::of_file(&TomlFile::of_text(&DESIGN_FORMAT, text)?, None).map(Self)
    }
}

impl fmt::Display for WrittenDesign {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
