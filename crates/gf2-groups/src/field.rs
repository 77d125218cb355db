//! The fields GF(2^k) in a polynomial basis.

use crate::Modulus;

/// GF(2^k) with the [usual modulus](Modulus::usual), given by `k`.
#[derive(Clone, Copy, Debug)]
pub struct Field(pub u32);

impl Field {
    /// The number of non-zero elements.
    pub fn units(self) -> u32 {
        (1 << self.0) - 1
    }

    fn modulus(self) -> Modulus {
        Modulus::usual(self.0).expect("a group's dimension is a degree")
    }

    pub fn multiply(self, a: u32, b: u32) -> u32 {
        self.modulus().multiply(a, b)
    }

    /// A power of the primitive element.
    pub fn exp(self, exponent: u32) -> u32 {
        let (modulus, primitive) = (self.modulus(), self.units().min(2));
        (0..32 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = modulus.multiply(power, power);
            if exponent >> bit & 1 == 1 { modulus.multiply(square, primitive) } else { square }
        })
    }

    /// `x^(2^times)`.
    pub fn frobenius(self, x: u32, times: u32) -> u32 {
        let modulus = self.modulus();
        (0..times).fold(x, |x, _| modulus.multiply(x, x))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::Matrix;

    #[test]
    fn every_modulus_is_primitive() {
        for field in (1..=crate::MAX_DIMENSION).map(Field) {
            let step = Matrix::of(field.0, |x| field.multiply(x, field.exp(1)));
            assert_eq!(step.order(), field.units());
        }
    }
}
