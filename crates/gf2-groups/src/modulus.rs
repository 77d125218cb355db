//! The polynomials that define GF(2^n), and arithmetic modulo one.

use std::{fmt, str::FromStr};

/// The Conway polynomials of degree 1 to 22, which Sage takes by default (from Frank Lübeck's table).
const CONWAY: [u32; 22] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
    0x8035, 0x1002d, 0x20009, 0x41403, 0x80027, 0x1006f3, 0x200065, 0x401f61,
];

/// The primitive polynomials of the groups, where they are not Conway's. Seeds depend on them.
const SPARSE: [u32; 6] = [0x43, 0x409, 0x1053, 0x4443, 0x8003, 0x1100b];

/// A polynomial over GF(2) of degree 1 to 22. Bit `i` is its coefficient of `x^i`, and so it is
/// for the elements of the field that it defines.
///
/// ```
/// use gf2_groups::Modulus;
///
/// let aes: Modulus = "x^8 + x^4 + x^3 + x + 1".parse()?;
/// assert!(aes.is_irreducible() && aes.bits() == 0x11b);
/// assert_eq!(aes.multiply(0x53, 0xca), 1);
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus(u32);

impl Modulus {
    /// The highest degree.
    pub const MAX_DEGREE: u32 = CONWAY.len() as u32;

    /// The polynomial with these bits, if its degree is in range.
    pub fn new(bits: u32) -> Option<Self> {
        (2..2 << Self::MAX_DEGREE).contains(&bits).then_some(Self(bits))
    }

    /// The Conway polynomial of this degree, which Sage takes by default.
    pub fn conway(degree: u32) -> Option<Self> {
        CONWAY.get((degree as usize).checked_sub(1)?).map(|&bits| Self(bits))
    }

    /// The primitive polynomial that the groups take unless told otherwise. It is Conway's except
    /// at the degrees 6, 10, 12 and 14 to 16.
    pub fn usual(degree: u32) -> Option<Self> {
        let sparse = SPARSE.into_iter().map(Self).find(|modulus| modulus.degree() == degree);
        sparse.or(Self::conway(degree))
    }

    /// Words for a user who may take its field for Sage's; `None` if it is.
    pub fn beside_conway(self) -> Option<String> {
        let conway = Self::conway(self.degree()).filter(|&conway| conway != self)?;
        Some(format!(
            "frobenius squares modulo {self}, while Tr(...) and Sage use {conway}; the field \
             polynomial `conway` takes theirs"
        ))
    }

    /// Its coefficients.
    pub fn bits(self) -> u32 {
        self.0
    }

    /// Its degree.
    pub fn degree(self) -> u32 {
        self.0.ilog2()
    }

    /// Whether it defines a field.
    pub fn is_irreducible(self) -> bool {
        (2..2 << (self.degree() / 2)).all(|divisor| Self(divisor).reduce(self.0) != 0)
    }

    /// The remainder of a polynomial.
    pub fn reduce(self, mut a: u32) -> u32 {
        while a >> self.degree() != 0 {
            a ^= self.0 << (a.ilog2() - self.degree());
        }
        a
    }

    /// The product of two remainders, by long multiplication.
    #[inline]
    pub fn multiply(self, a: u32, b: u32) -> u32 {
        let double = |x: u32| (x << 1).min(x << 1 ^ self.0);
        (0..u32::BITS - b.leading_zeros()).rev().fold(0, |sum, i| double(sum) ^ (a * (b >> i & 1)))
    }
}

/// Writes `x^5 + x^2 + 1`.
impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |i| match i {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            _ => format!("x^{i}"),
        };
        let powers = (0..u32::BITS).rev().filter(|i| self.0 >> i & 1 == 1);
        f.pad(&Vec::from_iter(powers.map(term)).join(" + "))
    }
}

/// Reads `x^8 + x^4 + x^3 + x + 1` with any letter, or `0x11b`.
impl FromStr for Modulus {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let term = |term: &str| {
            let power = term.trim().strip_prefix(char::is_alphabetic);
            match power.map(|rest| rest.trim_matches(['^', '*', '{', '}'])) {
                None => (term.trim() == "1").then_some(1),
                Some("") => Some(0b10),
                Some(power) => 1_u32.checked_shl(power.parse().ok()?),
            }
        };
        let bits = match text.trim().strip_prefix("0x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok(),
            None => text.split('+').try_fold(0, |sum, part| Some(sum ^ term(part)?)),
        };
        let most = Self::MAX_DEGREE;
        let mend = || format!("write it like x^5+x^2+1 or 0x25, with a degree from 1 to {most}");
        bits.and_then(Self::new).ok_or_else(mend)
    }
}

/// A choice of the [`Modulus`] for any number of variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldPolynomial {
    /// [`Modulus::usual`].
    #[default]
    Usual,
    /// [`Modulus::conway`].
    Conway,
    /// This one, for its own degree only.
    Given(Modulus),
}

impl FieldPolynomial {
    /// The modulus of GF(2^n), or why this is none.
    pub fn of_degree(self, n: u32) -> Result<Modulus, String> {
        let modulus = match self {
            Self::Usual => Modulus::usual(n),
            Self::Conway => Modulus::conway(n),
            Self::Given(modulus) => Some(modulus),
        };
        match modulus {
            None => Err(format!("fields have the degrees 1 to {}, not {n}", Modulus::MAX_DEGREE)),
            Some(m) if m.degree() != n => Err(format!("{m} does not have the degree n = {n}")),
            Some(m) if !m.is_irreducible() => Err(format!("{m} is reducible; try conway")),
            Some(m) => Ok(m),
        }
    }
}

impl fmt::Display for FieldPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usual => f.pad("usual"),
            Self::Conway => f.pad("conway"),
            Self::Given(modulus) => modulus.fmt(f),
        }
    }
}

/// Reads `usual`, `conway` or a [`Modulus`].
impl FromStr for FieldPolynomial {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match &*text.trim().to_lowercase() {
            "usual" => Ok(Self::Usual),
            "conway" => Ok(Self::Conway),
            _ => text.parse().map(Self::Given).map_err(|mend| format!("use conway, or {mend}")),
        }
    }
}

/// Implements serde's traits through `Display` and `FromStr`.
#[macro_export]
macro_rules! stored_as_text {
    ($Type:ty) => {
        impl ::serde::Serialize for $Type {
            fn serialize<S: ::serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                to.collect_str(self)
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $Type {
            fn deserialize<D: ::serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let text = <String as ::serde::Deserialize>::deserialize(from)?;
                text.parse().map_err(::serde::de::Error::custom)
            }
        }
    };
}

stored_as_text!(FieldPolynomial);
