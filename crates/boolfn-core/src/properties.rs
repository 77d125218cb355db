//! What follows from the spectrum, and the way back from it.

use crate::{Error, Spectrum, TruthTable, table::variables_for};

impl Spectrum {
    /// The largest `m` with `W(a) = 0` for every `a` of weight 1 to `m`; `n` for a constant.
    ///
    /// Balance plays no part: see [`resiliency`](Self::resiliency).
    pub fn correlation_immunity(&self) -> u32 {
        vanishing_order(self.n(), self.iter())
    }

    /// The correlation immunity of a balanced function, and `None` for an unbalanced one.
    pub fn resiliency(&self) -> Option<u32> {
        (self.get(0) == 0).then(|| self.correlation_immunity())
    }

    /// `A` if every `W(a)` is in `{0, ±A}`. Affine and bent functions count as plateaued.
    pub fn plateau_amplitude(&self) -> Option<u32> {
        let peak = self.peak();
        // By Parseval, the other values are 0 just when the peak holds all of the energy.
        let energy = u64::from(peak.magnitude).pow(2) * peak.count as u64;
        (energy == 1 << (2 * self.n())).then_some(peak.magnitude)
    }

    /// Whether every `|W(a)|` is `2^(n/2)`.
    pub fn is_bent(&self) -> bool {
        self.peak().count == self.size()
    }

    /// The dual of a bent function, which is 1 where `W(a) < 0`; `None` for any other.
    pub fn dual(&self) -> Option<TruthTable> {
        self.is_bent().then(|| TruthTable::from_fn(self.n(), |a| self.get(a) < 0).ok())?
    }
}

impl TruthTable {
    /// The inverse transform: the function whose spectrum is `W(0), W(1), …`.
    pub fn from_walsh(spectrum: &[i32]) -> Result<Self, Error> {
        let n = variables_for(spectrum.len())?;
        let mut signs: Vec<i64> = spectrum.iter().map(|&w| w.into()).collect();
        hadamard(&mut signs);
        if signs.iter().any(|sign| sign.abs() != 1 << n) {
            return Err(Error::NotASpectrum);
        }
        Self::from_fn(n, |x| signs[x] < 0)
    }
}

/// The largest `m` such that the values at all indices of weight 1 to `m` are 0.
pub(crate) fn vanishing_order(n: u32, values: impl Iterator<Item = i32>) -> u32 {
    let nonzero = values.enumerate().skip(1).filter(|&(_, value)| value != 0);
    nonzero.map(|(a, _)| a.count_ones() - 1).min().unwrap_or(n)
}

/// The unnormalised transform of `2^n` integers, depth first so that it works in cache.
pub(crate) fn hadamard(values: &mut [i64]) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    if low.len() > 1 {
        hadamard(low);
        hadamard(high);
    }
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (*a + *b, *a - *b);
    }
}
