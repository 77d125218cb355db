//! Proved limits for balanced functions in the [`Strict`](crate::Class::Strict) class.

/// The highest nonlinearity, `2^(n-1) - 2^⌊n/2⌋`, for `n` from 2 to 26.
///
/// A balanced function has `max|W| > 2^(n/2)` by Parseval, and here that is a power of two.
pub fn strict_nonlinearity(n: u32) -> u32 {
    (1 << (n - 1)) - (1 << (n / 2))
}

/// The highest `f1` for even `n = 2m`: that nonlinearity plus `1 - 2^(m-1) / 2^n`.
///
/// Odd `n` gives `None`; `orbit_search::bounds` has bounds for those and for the wider classes.
pub fn strict_f1(n: u32) -> Option<f64> {
    let fraction = 1.0 - 0.5_f64.powi(n as i32 / 2 + 1);
    n.is_multiple_of(2).then(|| f64::from(strict_nonlinearity(n)) + fraction)
}
