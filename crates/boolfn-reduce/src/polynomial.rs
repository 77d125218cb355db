//! A polynomial over GF(2), up to its constant term.

/// An affine function: bit `i` is the coefficient of `x_i`, and [`Affine::ONE`] the constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Affine(pub u32);

impl Affine {
    /// The constant 1.
    pub const ONE: Self = Self(1 << 31);

    #[inline(always)]
    pub(crate) fn linear(self) -> u32 {
        self.0 & !Self::ONE.0
    }

    /// All ones if the constant term is 1, else zero.
    #[inline(always)]
    fn constant(self) -> u32 {
        (self.0 as i32 >> 31) as u32
    }
}

/// The terms of degree 1 and 2.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(crate) struct Quadratic {
    /// Bit `j` of row `i`, and bit `i` of row `j`, is the coefficient of `x_i·x_j`.
    pub rows: [u32; 32],
    pub linear: u32,
}

impl Quadratic {
    #[inline(always)]
    pub fn add_product(&mut self, left: Affine, right: Affine) {
        let (a, b) = (left.linear(), right.linear());
        for (i, row) in self.rows.iter_mut().enumerate() {
            *row ^= if a & 1 << i != 0 { b } else { 0 } ^ if b & 1 << i != 0 { a } else { 0 };
        }
        self.linear ^= (a & b) ^ (a & right.constant()) ^ (b & left.constant());
    }

    /// What `x_i` is multiplied by.
    #[inline(always)]
    pub fn cofactor(&self, i: u32) -> Affine {
        Affine(self.rows[i as usize % 32] | (self.linear >> i) << 31)
    }
}

/// A sum of monomials in up to 26 variables, whose constant term is ignored.
#[derive(Clone, Debug, Default)]
pub struct Polynomial {
    pub(crate) quadratic: Quadratic,
    /// The monomials above degree 2. Equal ones cancel when the core is built.
    pub(crate) higher: Vec<u32>,
}

impl Polynomial {
    /// Becomes zero, keeping its memory.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.quadratic = Quadratic::default();
        self.higher.clear();
    }

    /// Adds an affine function.
    #[inline(always)]
    pub fn add_affine(&mut self, term: Affine) {
        self.quadratic.linear ^= term.linear();
    }

    /// Adds the product of two affine functions.
    #[inline(always)]
    pub fn add_product(&mut self, left: Affine, right: Affine) {
        self.quadratic.add_product(left, right);
    }

    /// Adds the product of the variables whose bits are set.
    #[inline(always)]
    pub fn add_monomial(&mut self, variables: u32) {
        let rest = variables & variables.wrapping_sub(1);
        match variables.count_ones() {
            ..2 => self.add_affine(Affine(variables)),
            2 => {
                self.quadratic.rows[variables.trailing_zeros() as usize % 32] ^= rest;
                self.quadratic.rows[rest.trailing_zeros() as usize % 32] ^= variables ^ rest;
            }
            _ => self.higher.push(variables),
        }
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn ones(mut bits: u32) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        position
    })
}
