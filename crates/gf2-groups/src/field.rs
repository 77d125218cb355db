//! The fields GF(2^k) in a polynomial basis.

/// A primitive polynomial of each degree from 1 to 16.
const MODULI: [u32; 16] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443,
    0x8003, 0x1100b,
];

/// GF(2^k), given by `k`.
#[derive(Clone, Copy, Debug)]
pub struct Field(pub u32);

impl Field {
    /// The number of non-zero elements.
    pub fn units(self) -> u32 {
        (1 << self.0) - 1
    }

    pub fn multiply(self, a: u32, b: u32) -> u32 {
        (0..self.0).rev().fold(0, |sum, i| {
            let doubled = (sum << 1).min(sum << 1 ^ MODULI[self.0 as usize - 1]);
            doubled ^ (a * (b >> i & 1))
        })
    }

    /// A power of the primitive element.
    pub fn exp(self, exponent: u32) -> u32 {
        let primitive = self.units().min(2);
        (0..32 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, primitive) } else { square }
        })
    }

    /// `x^(2^times)`.
    pub fn frobenius(self, x: u32, times: u32) -> u32 {
        (0..times).fold(x, |x, _| self.multiply(x, x))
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
