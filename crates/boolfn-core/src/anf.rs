//! The algebraic normal form.

use std::{cmp::Reverse, fmt};

use crate::{Error, TruthTable};

/// A function as a sum of monomials. Monomial `u` is the product of the `x_i` with bit `i` of `u`
/// set, so 0 is the constant 1.
///
/// ```
/// use boolfn_core::Anf;
///
/// let anf = Anf::from_monomials(3, [0b110, 0b001, 0b010])?;
/// assert_eq!(anf.to_string(), "x0 + x1 + x1*x2");
/// assert_eq!(anf.truth_table().to_hex_sage(), "a6");
/// # Ok::<(), boolfn_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Anf {
    coefficients: TruthTable,
}

impl Anf {
    /// The ANF of `f`.
    pub fn of(f: &TruthTable) -> Self {
        let mut coefficients = f.clone();
        coefficients.mobius();
        Self { coefficients }
    }

    /// The sum of these monomials on `n` variables. One that comes twice cancels.
    pub fn from_monomials(
        n: u32,
        monomials: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut coefficients = TruthTable::zero(n)?;
        for u in monomials {
            if u >= coefficients.size() {
                return Err(Error::NoSuchVariable { index: u.ilog2(), n });
            }
            coefficients.flip(u);
        }
        Ok(Self { coefficients })
    }

    /// The function's values.
    pub fn truth_table(&self) -> TruthTable {
        Self::of(&self.coefficients).coefficients
    }

    /// A table whose entry `u` is the coefficient of monomial `u`.
    pub fn coefficients(&self) -> &TruthTable {
        &self.coefficients
    }

    /// The number of monomials.
    pub fn terms(&self) -> usize {
        self.coefficients.weight()
    }

    /// The monomials by rising degree, and within a degree in dictionary order.
    pub fn monomials(&self) -> Vec<usize> {
        let present = (0..self.coefficients.size()).filter(|&u| self.coefficients.get(u));
        let mut monomials: Vec<usize> = present.collect();
        monomials.sort_unstable_by_key(|u| (u.count_ones(), Reverse(u.reverse_bits())));
        monomials
    }

    /// The polynomial in another notation: `variable` writes `x_i`, with `times` between factors
    /// and `plus` between terms.
    pub fn display_with<'a>(
        &'a self,
        plus: &'a str,
        times: &'a str,
        variable: impl Fn(&mut fmt::Formatter<'_>, u32) -> fmt::Result + 'a,
    ) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| {
            if self.terms() == 0 {
                return f.write_str("0");
            }
            for (term, u) in self.monomials().into_iter().enumerate() {
                f.write_str(if term == 0 { "" } else { plus })?;
                f.write_str(if u == 0 { "1" } else { "" })?;
                let factors = (0..self.coefficients.n()).filter(|i| u >> i & 1 == 1);
                for (factor, index) in factors.enumerate() {
                    f.write_str(if factor == 0 { "" } else { times })?;
                    variable(f, index)?;
                }
            }
            Ok(())
        })
    }
}

/// Writes `1 + x0 + x1*x2`, or `0`.
impl fmt::Display for Anf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_with(" + ", "*", |f, index| write!(f, "x{index}")).fmt(f)
    }
}
