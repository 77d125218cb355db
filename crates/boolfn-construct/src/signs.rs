//! Free changes to a function: they keep the magnitudes of its spectrum.

use boolfn_core::{Spectrum, TruthTable};

/// Translations that [`spread_signs`] tries.
const TRANSLATIONS: usize = 64;

/// `f` plus the first linear function that balances it, or `None` if no `W(a)` is 0.
///
/// The spectrum keeps its values.
pub fn balance(f: &TruthTable) -> Option<TruthTable> {
    let mut balanced = f.clone();
    balanced.balance();
    balanced.is_balanced().then_some(balanced)
}

/// A translate `f(x + u)` with five spectral values, or `None` if none of the first 64 has five.
///
/// Translating multiplies `W(a)` by `(-1)^(a·u)`, which can give a magnitude its missing sign.
pub fn spread_signs(f: &TruthTable) -> Option<TruthTable> {
    let mut translates = (0..f.size().min(TRANSLATIONS)).map(|u| f.translated(u));
    translates.find(|g| Spectrum::of(g).distinct_values() == 5)
}
