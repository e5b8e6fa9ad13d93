//! Format 1 of a listing, a query and an answer, which docs/library.md describes.

use siphasher::sip128::SipHasher13;

use crate::engine::catalog::{LinearFunctions, Listing, Size, Tolerance};
use crate::engine::error::{Error, ErrorKind, Result};
use crate::engine::field::Field;
use crate::engine::protocol::{Problem, decode_integers, encode_integers};
use crate::engine::schemes::Scheme;

const FORMAT: u8 = 1;
/// Far more than any memory holds, and small enough that no count made from it overflows.
const LONGEST_DATASET: u64 = 1 << 48;

/// One of the things that are written as bytes: a listing, a query or an answer.
#[derive(Clone, Copy)]
pub struct ByteFormat {
    pub tag: &'static [u8; 3],
    pub noun: &'static str,
}

const LISTING: ByteFormat = ByteFormat { tag: b"PCL", noun: "a listing" };

impl ByteFormat {
    /// The tag, the format, and `numbers` in eight bytes each.
    pub fn start(self, numbers: impl IntoIterator<Item = u64>) -> Vec<u8> {
        let mut bytes = [&self.tag[..], &[FORMAT]].concat();
        encode_integers(numbers, 8, &mut bytes);
        bytes
    }

    pub fn open(self, bytes: &[u8]) -> Result<ByteReader<'_>> {
        let mut reader = ByteReader { kind: self, rest: bytes };
        if reader.take(3)? != self.tag {
            return Err(reader.malformed("they do not start as one"));
        }
        match reader.take(1)?[0] {
            FORMAT => Ok(reader),
            other => Err(reader
                .malformed(format!("they have format {other}, and this version reads {FORMAT}"))),
        }
    }
}

/// Takes numbers from the front of bytes that need not be trusted.
pub struct ByteReader<'a> {
    kind: ByteFormat,
    pub rest: &'a [u8],
}

impl<'a> ByteReader<'a> {
    pub fn malformed(&self, why: impl std::fmt::Display) -> Error {
        let cause = format!("the bytes are not {}: {why}", self.kind.noun);
        Error::new(ErrorKind::Malformed, cause, "Pass on whole what its to_bytes made")
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..count).ok_or_else(|| self.malformed("they end too soon"))
    }

    pub fn number(&mut self) -> Result<u64> {
        Ok(self.numbers(1)?[0])
    }

    /// One that is too large for this machine becomes one that no limit lets through.
    pub fn count(&mut self) -> Result<usize> {
        Ok(usize::try_from(self.number()?).unwrap_or(usize::MAX))
    }

    fn numbers(&mut self, count: usize) -> Result<Vec<u64>> {
        Ok(decode_integers(self.take(8 * count)?, 8).collect())
    }

    pub fn field(&mut self) -> Result<Field> {
        Field::new(self.number()?).map_err(|_| self.malformed("they name no field"))
    }

    /// Refuses any other number of bytes than `count` to be left.
    pub fn check_left(&self, count: u128) -> Result<()> {
        match self.rest.len() as u128 {
            left if left < count => Err(self.malformed("they end too soon")),
            left if left > count => Err(self.malformed("they go on after its end")),
            _ => Ok(()),
        }
    }
}

/// Tells listings apart against mistakes, and not against an adversary.
pub type ListingDigest = [u8; 16];

impl Listing {
    /// The listing as bytes, for a user in another program.
    pub fn to_bytes(&self) -> Vec<u8> {
        let functions = self.linear().expect("the library makes only linear listings");
        let counts = [self.field.order(), self.datasets as u64, self.messages() as u64];
        let lengths = self.entries[..self.datasets].iter().map(|entry| entry.length);
        LISTING.start(
            counts
                .into_iter()
                .chain(lengths)
                .chain(functions.rows().skip(self.datasets).flatten().copied()),
        )
    }

    /// Reads what [`Listing::to_bytes`] made. The bytes need not be trusted.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let mut reader = LISTING.open(bytes)?;
        let field = reader.field()?;
        let size = Size::new(1, reader.count()?, reader.count()?);
        let size = size.map_err(|_| reader.malformed("K or M is out of range"))?;
        let lengths = reader.numbers(size.datasets())?;
        let coefficients = reader.numbers((size.messages() - size.datasets()) * size.datasets())?;
        reader.check_left(0)?;
        if lengths.iter().any(|&length| length > LONGEST_DATASET) {
            return Err(reader.malformed("a dataset is longer than 2^48 symbols"));
        }
        if coefficients.iter().any(|&factor| factor >= field.order()) {
            return Err(reader.malformed("a coefficient is not in the field"));
        }
        let rows = coefficients.chunks(size.datasets()).map(<[_]>::to_vec);
        Ok(Self::of_linear(LinearFunctions::new(field, size.datasets(), rows), &lengths))
    }

    /// Stands for all that an answer depends on besides the data.
    pub(super) fn digest(&self) -> ListingDigest {
        SipHasher13::new().hash(&self.to_bytes()).as_bytes()
    }

    /// The listing with so many `servers`, if `scheme` can work on that.
    pub(super) fn problem(
        &self,
        servers: usize,
        scheme: Scheme,
        tolerance: Tolerance,
    ) -> Result<Problem<'_>> {
        let size = Size::new(servers, self.datasets, self.messages())?.tolerating(tolerance)?;
        let problem = Problem { listing: self, size };
        scheme.check(problem).map(|()| problem)
    }
}
