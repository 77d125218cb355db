//! The values that a walk steers towards.

use fitness_fivevalued::Class;
use rand::{Rng, RngExt};

use crate::{Spec, Targets, bounds, plan::Layout};

/// Draws before a trial gives up on finding a target.
const DRAWS: u32 = 200;

/// Five spectral values in rising order, one of them 0.
pub type Values = [i32; 5];

fn symmetric(a: i32, b: i32) -> Values {
    [-b, -a, 0, a, b]
}

pub fn peak(values: &Values) -> i32 {
    values[4].max(values[0].saturating_neg())
}

/// Why no balanced function of `n` variables has these values, if a simple reason exists.
fn obstacle(n: u32, values: &Values) -> Option<&'static str> {
    let (low, high) = (i64::from(values[0]), i64::from(values[4]));
    let gcd = |a: u32, b: &i32| {
        let (mut a, mut b) = (a, b.unsigned_abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    let least = values.iter().filter(|&&v| v != 0).map(|&v| i64::from(v).pow(2)).min();
    if !values.contains(&0) || !values.is_sorted_by(|a, b| a < b) {
        Some("give five different values, one of them 0")
    } else if !values.iter().fold(0, gcd).is_power_of_two() {
        Some("the values of a spectrum have no common odd factor")
    } else if high.max(-low) >= 1 << n || least >= Some(1 << (2 * n - 1)) {
        Some("the values are too large for Parseval's identity")
    } else if (low + high).abs() - low * high <= 1 << n {
        // Sum (W - low)(high - W) over the spectrum, with ΣW = ±2^n and ΣW² = 4^n.
        Some("the values are too small for Parseval's identity, or too one-sided")
    } else {
        None
    }
}

/// Checks a user's target against the other settings.
pub fn check(spec: &Spec, values: &Values) -> Result<(), String> {
    let unit = bounds::value_unit(spec.resiliency) as i32;
    if let Some(reason) = obstacle(spec.n, values) {
        Err(reason.to_owned())
    } else if values.iter().any(|value| value % unit != 0) {
        Err(format!("at resiliency {} all values are multiples of {unit}", spec.resiliency))
    } else if Class::of_values(values) < Some(spec.class) {
        Err(format!("these values are not in class {}", spec.class))
    } else if peak(values) > spec.max_peak() {
        Err(format!("these values give a nonlinearity below {}", spec.min_nonlinearity))
    } else {
        Ok(())
    }
}

/// A target for the base function of a layout.
pub fn draw(spec: &Spec, layout: Layout, rng: &mut impl Rng) -> Option<Values> {
    let known_draws = match spec.target {
        Targets::Values(values) => return Some(values.map(|value| value >> layout.shift())),
        Targets::Auto if rng.random_ratio(7, 8) => 8,
        _ => 0,
    };
    (0..DRAWS).find_map(|attempt| {
        let values = if attempt < known_draws {
            known(layout.base, rng)
        } else {
            wide(spec, layout, attempt, rng)
        };
        suits(spec, layout, &values).then_some(values)
    })
}

fn suits(spec: &Spec, layout: Layout, values: &Values) -> bool {
    let twos = values.iter().map(|value| value.trailing_zeros()).min().unwrap_or(0);
    let degree = bounds::degree_by_divisibility(layout.base, twos);
    1_i64 << twos >= i64::from(layout.unit(spec))
        && peak(values) <= spec.max_peak() >> layout.shift()
        && obstacle(layout.base, values).is_none()
        && layout.lifts(spec).iter().any(|lift| {
            let lifted = lift.values(layout.base, &values.map(|value| (value, 1)));
            let lifted: Vec<i32> = lifted.iter().map(|entry| entry.0).collect();
            Class::of_values(&lifted) >= Some(spec.class) && lift.degree(degree) >= spec.min_degree
        })
}

/// Values that occur at many sizes.
fn known(n: u32, rng: &mut impl Rng) -> Values {
    let q = 1 << (n / 2);
    match rng.random_range(0..8) {
        _ if n % 2 == 1 || n < 8 => symmetric(q, 2 * q),
        0 => symmetric(q, 2 * q),
        1 => symmetric(q / 2, 3 * q / 2),
        2 | 3 => [-q, 0, q / 2, q, 3 * q / 2],
        _ => symmetric(q, 3 * q / 2),
    }
}

/// Random multiples of a random unit, reaching further out as attempts fail.
fn wide(spec: &Spec, layout: Layout, attempt: u32, rng: &mut impl Rng) -> Values {
    let q = 1_i32 << (layout.base / 2);
    let finer = [0, 1, 1, 1, 2, 2, 2, 3][rng.random_range(0..8)] + attempt / 50;
    let unit = (q >> finer).max(layout.unit(spec));
    let demanding = spec.min_degree > 0 || spec.resiliency > 0;
    let reach = if demanding { rng.random_range(0..=1 + attempt / 40) } else { 0 };
    let ceiling = ((2 * q.max(unit)) << reach).min(spec.max_peak() >> layout.shift());
    let floor = (1_i32 << layout.base).isqrt() / unit + 1;
    let top = rng.random_range(floor..=floor.max(ceiling / unit)).max(2);
    let (peak, style) = (top * unit, rng.random_range(0..3));
    if spec.class != Class::Any || style == 0 {
        return symmetric(rng.random_range(1..top) * unit, peak);
    }
    let mut any = || rng.random_range(-top..top) * unit;
    // Values that include those of a bent function survive the lifts that thin out the peaks.
    let mut values = if style == 1 && layout.base.is_multiple_of(2) {
        [-q, 0, q, any(), peak]
    } else {
        [any(), 0, any(), any(), peak]
    };
    values.sort_unstable();
    values
}
