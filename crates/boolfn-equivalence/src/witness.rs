//! The proof that two functions are equivalent.

use boolfn_core::TruthTable;
use serde::{Serialize, Serializer};

use crate::affine::{AffineMap, Span, affine_part};

/// The transform that makes `g(x) = f(Ax ⊕ b) ⊕ c·x ⊕ d` of `f`. Bit `i` of a vector is `x_i`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Witness {
    /// `Ax` is the sum of `columns[i]` over the bits `i` of `x`.
    pub columns: Vec<usize>,
    /// `b`.
    pub shift: usize,
    /// `c`.
    pub linear: usize,
    /// `d`, which serde writes as 0 or 1.
    #[serde(serialize_with = "as_bit")]
    pub constant: bool,
}

fn as_bit<S: Serializer>(bit: &bool, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_u8(u8::from(*bit))
}

impl Witness {
    /// The transform that changes nothing.
    pub(crate) fn identity(n: u32) -> Self {
        Self { columns: (0..n).map(|i| 1 << i).collect(), shift: 0, linear: 0, constant: false }
    }

    /// The witness with this `A` and `b`, given that `g` and `f ∘ map` differ by an affine function.
    pub(crate) fn completing(map: AffineMap, f: &TruthTable, g: &TruthTable) -> Self {
        let (linear, constant) = affine_part(&(map.substitute_in(f) ^ g));
        Self { columns: map.columns, shift: map.shift, linear, constant }
    }

    /// The transformed function, one value at a time from the definition.
    ///
    /// `None` if `A` is not invertible, or a size does not fit `f`.
    pub fn apply(&self, f: &TruthTable) -> Option<TruthTable> {
        let Self { columns, shift, linear, constant } = self;
        let mut span = Span::default();
        let is_valid = columns.len() == f.n() as usize
            && columns.iter().chain([shift, linear]).all(|&vector| vector < f.size())
            && columns.iter().all(|&column| span.insert(column));
        let map = is_valid.then(|| AffineMap { columns: columns.clone(), shift: *shift })?;
        let value = |x| f.get(map.apply(x)) ^ ((linear & x).count_ones() % 2 == 1) ^ constant;
        TruthTable::from_fn(f.n(), value).ok()
    }
}
