//! The 4-decomposition of a bent function (Canteaut and Charpin, "Decomposing bent functions").

use boolfn_core::{Spectrum, TruthTable};
use rand::{Rng, RngExt};

use crate::{Error, signs::balance};

/// Changes of basis that are tried. For a function of degree 3 or more a fair share of them works.
const ATTEMPTS: u32 = 2000;

/// Four five-valued functions of `n - 2` variables that [`compose`] to a bent function of `n`.
///
/// They are the quarters of the table of `bent` itself if those have five values, and otherwise of
/// a random affine equivalent. If the first would be unbalanced, all get a linear function added
/// that balances it. No choice balances all four.
pub fn decompose(bent: &TruthTable, rng: &mut impl Rng) -> Result<[TruthTable; 4], Error> {
    let n = bent.n();
    if !Spectrum::of(bent).is_bent() {
        return Err(Error::NotBent);
    }
    if bent.degree() < 3 {
        return Err(Error::NoQuarters);
    }
    let (mut f, mut columns) = (bent.clone(), Vec::from_iter((0..n).map(|i| 1 << i)));
    for _ in 0..ATTEMPTS {
        let quarter = |i: usize| f.restricted(n - 1, i >= 2)?.restricted(n - 2, i % 2 == 1);
        let quarters = [quarter(0)?, quarter(1)?, quarter(2)?, quarter(3)?];
        if quarters.iter().all(|quarter| Spectrum::of(quarter).distinct_values() == 5)
            && let Some(balanced) = balance(&quarters[0])
        {
            let linear = &balanced ^ &quarters[0];
            return Ok(quarters.map(|quarter| &quarter ^ &linear));
        }
        for _ in 0..n * n {
            let (from, step) =
                (rng.random_range(0..columns.len()), rng.random_range(1..columns.len()));
            columns[(from + step) % n as usize] ^= columns[from];
        }
        f = bent.compose_affine(&columns, rng.random_range(0..bent.size()))?;
    }
    Err(Error::NoQuarters)
}

/// The bent function whose table is these four, one after the other.
pub fn compose(quarters: [&TruthTable; 4]) -> Result<TruthTable, Error> {
    let [a, b, c, d] = quarters;
    let f = a.concatenate(b)?.concatenate(&c.concatenate(d)?)?;
    if Spectrum::of(&f).is_bent() { Ok(f) } else { Err(Error::NotQuarters) }
}
