//! The fields GF(2^n) in a polynomial basis: bit `i` of an element is its coefficient of `a^i`.

/// The Conway polynomials of degree 1 to 22, which Sage takes by default (from Frank Lübeck's table).
const CONWAY: [u32; 22] = [
    0x3, 0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
    0x8035, 0x1002d, 0x20009, 0x41403, 0x80027, 0x1006f3, 0x200065, 0x401f61,
];

pub const MAX_DEGREE: u32 = CONWAY.len() as u32;

pub fn conway(n: u32) -> Option<u32> {
    CONWAY.get((n as usize).checked_sub(1)?).copied()
}

/// A polynomial like `x^5 + x^2 + 1`.
pub fn polynomial_text(bits: u32) -> String {
    let term = |i| match i {
        0 => "1".to_owned(),
        1 => "x".to_owned(),
        _ => format!("x^{i}"),
    };
    Vec::from_iter((0..u32::BITS).rev().filter(|i| bits >> i & 1 == 1).map(term)).join(" + ")
}

fn remainder(mut a: u32, divisor: u32) -> u32 {
    while a != 0 && a.ilog2() >= divisor.ilog2() {
        a ^= divisor << (a.ilog2() - divisor.ilog2());
    }
    a
}

fn multiply_plainly(a: u32, b: u32, modulus: u32) -> u32 {
    let double = |x: u32| (x << 1).min(x << 1 ^ modulus);
    (0..u32::BITS - b.leading_zeros()).rev().fold(0, |sum, i| double(sum) ^ (a * (b >> i & 1)))
}

/// Multiplies by tables of logarithms.
#[derive(Debug)]
pub struct Field {
    /// The root of the modulus.
    pub a: u32,
    powers: Vec<u32>,
    logarithms: Vec<u32>,
}

impl Field {
    /// `None` unless the modulus, of degree 1 to [`MAX_DEGREE`], is irreducible.
    pub fn new(modulus: u32) -> Option<Self> {
        let n = modulus.ilog2();
        if (2..2 << (n / 2)).any(|divisor| remainder(modulus, divisor) == 0) {
            return None;
        }
        let powers_of = |g: u32| {
            let next = move |&x: &u32| Some(multiply_plainly(x, g, modulus)).filter(|&x| x != 1);
            Vec::from_iter(std::iter::successors(Some(1), next))
        };
        // The root need not generate the field, as it does not for the polynomial of AES.
        let powers = (1..1 << n).map(powers_of).find(|powers| powers.len() == (1 << n) - 1)?;
        let mut logarithms = vec![0; 1 << n];
        powers.iter().zip(0..).for_each(|(&x, log)| logarithms[x as usize] = log);
        Some(Self { a: remainder(0b10, modulus), powers, logarithms })
    }

    /// The powers of a generator, which are all the nonzero elements.
    pub fn powers(&self) -> &[u32] {
        &self.powers
    }

    /// The index of a nonzero element in [`powers`](Self::powers).
    pub fn logarithm(&self, x: u32) -> Option<usize> {
        (x != 0).then(|| self.logarithms[x as usize] as usize)
    }

    pub fn multiply(&self, x: u32, y: u32) -> u32 {
        let log = self.logarithms[x as usize] + self.logarithms[y as usize];
        if x == 0 || y == 0 { 0 } else { self.powers[log as usize % self.powers.len()] }
    }

    /// `x^exponent`, where `0^0` is 1 and any other power of 0 is 0.
    pub fn power(&self, x: u32, exponent: i64) -> u32 {
        let order = self.powers.len() as i64;
        let log = i64::from(self.logarithms[x as usize]) * exponent.rem_euclid(order) % order;
        if x == 0 { u32::from(exponent == 0) } else { self.powers[log as usize] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_agree_with_long_multiplication() {
        for modulus in CONWAY[..8].iter().copied().chain([0x11b, 0x1f]) {
            let (field, size) = (Field::new(modulus).unwrap(), 1 << modulus.ilog2());
            for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
                assert_eq!(field.multiply(x, y), multiply_plainly(x, y, modulus));
            }
            assert!((1..size).all(|x| field.multiply(x, field.power(x, -1)) == 1));
        }
        assert!(Field::new(0b10101).is_none());
    }
}
