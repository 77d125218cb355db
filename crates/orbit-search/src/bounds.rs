//! Proved limits for balanced five-valued functions, for `n` from 5 to 26.
//!
//! The project's `docs/results.md` has the proofs.

use fitness_fivevalued::{Class, bounds as strict};

/// No function of the class has a higher nonlinearity.
pub fn nonlinearity(n: u32, class: Class) -> u32 {
    match (n, class) {
        (_, Class::Strict) | (..=7, _) => strict::strict_nonlinearity(n),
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
        _ => return strict::strict_f1(n),
    };
    Some(f64::from(nonlinearity(n, class)) + f64::from(size - peaks) / f64::from(size))
}
