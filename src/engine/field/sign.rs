use std::ops::{Mul, Neg};

/// +1 or −1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Plus,
    Minus,
}

impl Sign {
    /// (−1)^exponent.
    pub fn alternating(exponent: usize) -> Self {
        Self::minus_if(exponent % 2 == 1)
    }

    pub fn minus_if(negative: bool) -> Self {
        if negative { Self::Minus } else { Self::Plus }
    }

    pub fn as_integer(self) -> i8 {
        if self == Self::Plus { 1 } else { -1 }
    }
}

impl Mul for Sign {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::minus_if(self != other)
    }
}

impl Neg for Sign {
    type Output = Self;

    fn neg(self) -> Self {
        self * Self::Minus
    }
}
