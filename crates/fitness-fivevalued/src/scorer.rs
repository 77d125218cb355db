//! The fast evaluation of a fitness function.

use boolfn_core::{Spectrum, TruthTable};

use crate::{Fitness, statistics::unbalanced};

/// Scores functions with vector instructions, reusing its memory.
#[derive(Clone, Debug)]
pub struct Scorer {
    fitness: Fitness,
    repair: bool,
    spectrum: Option<Spectrum>,
}

impl Scorer {
    /// A scorer for functions of any size.
    pub fn new(fitness: Fitness) -> Self {
        Self { fitness, repair: false, spectrum: None }
    }

    /// With `true`, scores each function as it would be after [`repair`].
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// The fitness of `f`.
    pub fn score(&mut self, f: &TruthTable) -> f64 {
        let bias = if self.fitness.needs_balance() { f.size().abs_diff(2 * f.weight()) } else { 0 };
        if bias != 0 && !self.repair {
            return unbalanced(bias as u32);
        }
        let spectrum = match &mut self.spectrum {
            Some(spectrum) => {
                spectrum.recompute(f);
                spectrum
            }
            empty => empty.insert(Spectrum::of(f)),
        };
        match if bias == 0 { 0 } else { spectrum.smallest_magnitude() } {
            0 => self.fitness.of_spectrum(f.n(), spectrum),
            bias => unbalanced(bias),
        }
    }
}

/// Adds the first linear function `a·x` that leaves `f` as balanced as any can, and returns `a`.
///
/// That only reorders the spectrum. The result is balanced if any `W(a)` was 0.
pub fn repair(f: &mut TruthTable) -> usize {
    let spectrum = Spectrum::of(f);
    let a = (0..f.size()).min_by_key(|&a| spectrum.get(a).abs()).unwrap_or(0);
    f.add_linear(a);
    a
}
