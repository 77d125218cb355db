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

/// Every value of a spectrum with this order of resiliency is a multiple of this, if the order is
/// at most `n - 3` (Sarkar and Maitra).
pub fn value_unit(resiliency: u32) -> u32 {
    4 << resiliency
}

/// No function of the class with this order of resiliency has a higher nonlinearity. The order is
/// at most [`resiliency`]`(n)`.
///
/// At `n = 12` and order 3 the values are multiples of 32. The peak is above `2^(n/2)` = 64, so it
/// is at least 96, and the nonlinearity at most 2048 - 48 = 2000.
pub fn resilient_nonlinearity(n: u32, class: Class, resiliency: u32) -> u32 {
    let unit = value_unit(resiliency);
    // Five values also need two magnitudes besides 0.
    let peak = ((1_u32 << n).isqrt() / unit + 1).max(2) * unit;
    nonlinearity(n, class).min((1 << (n - 1)) - peak / 2)
}

/// No balanced function with this order of resiliency has a higher degree (Siegenthaler), unless
/// it is affine.
pub fn degree(n: u32, resiliency: u32) -> u32 {
    n.saturating_sub(resiliency.saturating_add(1))
}

/// No function whose spectral values are all multiples of `2^twos` has a higher degree.
pub fn degree_by_divisibility(n: u32, twos: u32) -> u32 {
    (n + 1).saturating_sub(twos)
}

/// No five-valued function has a higher order of resiliency, as it has at least degree 3.
pub fn resiliency(n: u32) -> u32 {
    n.saturating_sub(4)
}

/// No balanced function with this order of resiliency has a higher algebraic immunity. It is at
/// most `⌈n/2⌉`, and at most the degree because `f + 1` annihilates `f`.
pub fn algebraic_immunity(n: u32, resiliency: u32) -> u32 {
    n.div_ceil(2).min(degree(n, resiliency))
}

/// The zeros that this order of resiliency forces in a spectrum: the points of at most that weight.
pub fn zeros(n: u32, resiliency: u32) -> u64 {
    let next = |count: &mut u64, weight: u32| {
        *count = *count * u64::from(n + 1 - weight) / u64::from(weight);
        Some(*count)
    };
    1 + (1..=resiliency.min(n)).scan(1, next).sum::<u64>()
}

/// No balanced function with this order of resiliency, below `n`, has a lower absolute indicator.
///
/// With `Z` zeros among `N` values, `Σ r² = Σ W⁴ / N ≥ N³ / (N - Z)` by Cauchy and Schwarz.
/// `r(0)²` is `N²` of that, and every `r` of a balanced function is a multiple of 8.
pub fn absolute_indicator(n: u32, resiliency: u32) -> u32 {
    let (size, zeros) = (1_u128 << n, u128::from(zeros(n, resiliency)));
    let mean_square = size * size * zeros / ((size - zeros) * (size - 1));
    (mean_square.isqrt() as u32).max(1).next_multiple_of(8)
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
