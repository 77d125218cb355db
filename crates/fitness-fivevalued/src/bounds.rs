//! Proved limits for balanced five-valued functions. The project's `docs/results.md` has the proofs.

use crate::Class;

/// The highest nonlinearity of a strict function, `2^(n-1) - 2^⌊n/2⌋`, for `n` from 2 to 26.
///
/// A balanced function has `max|W| > 2^(n/2)` by Parseval, and here that is a power of two.
pub fn strict_nonlinearity(n: u32) -> u32 {
    (1 << (n - 1)) - (1 << (n / 2))
}

/// The highest strict `f1` for even `n = 2m`: that nonlinearity plus `1 - 2^(m-1) / 2^n`.
///
/// Odd `n` gives `None`; [`f1`] has bounds for those and for the wider classes.
pub fn strict_f1(n: u32) -> Option<f64> {
    let fraction = 1.0 - 0.5_f64.powi(n as i32 / 2 + 1);
    n.is_multiple_of(2).then(|| f64::from(strict_nonlinearity(n)) + fraction)
}

/// No function of the class has a higher nonlinearity, for `n` from 5 to 26.
pub fn nonlinearity(n: u32, class: Class) -> u32 {
    match (n, class) {
        (_, Class::Strict) | (..=7, _) => strict_nonlinearity(n),
        (8, Class::Symmetric) => 116,
        // The peak is a multiple of 4 above 2^(n/2).
        _ => (1 << (n - 1)) - 2 * ((1_u32 << n).isqrt() / 4 + 1),
    }
}

/// No function of the class has a higher `f1`, where a bound on its fraction is known.
pub fn f1(n: u32, class: Class) -> Option<f64> {
    let size = 1_u32 << n;
    let peaks = match (n, class) {
        (5, _) => 12,
        (_, Class::Any) => return None,
        (6, _) => 4,
        (7, _) => 44,
        (8, Class::Symmetric) => 96,
        (_, Class::Symmetric) => return None,
        _ if n % 2 == 1 => size.div_ceil(3),
        _ => return strict_f1(n),
    };
    Some(f64::from(nonlinearity(n, class)) + f64::from(size - peaks) / f64::from(size))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wider_class_has_a_bound_at_least_as_high() {
        for n in 5..=26 {
            assert!(Class::ALL.iter().map(|&class| nonlinearity(n, class)).rev().is_sorted());
            for (class, bound) in Class::ALL.iter().filter_map(|&c| Some((c, f1(n, c)?))) {
                assert_eq!(bound.floor(), f64::from(nonlinearity(n, class)));
            }
        }
    }
}
