//! The fast evaluation of a fitness function.

use boolfn_core::{Spectrum, TruthTable};
use boolfn_reduce::Reduced;

use crate::{
    Fitness,
    statistics::{Scaled, unbalanced},
};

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
        self.score_parts(f, 0, 0, f.size().abs_diff(2 * f.weight()) as u32)
    }

    /// The fitness of a function from its reduced form, which takes a far smaller transform.
    pub fn score_reduced(&mut self, f: &Reduced<'_>) -> f64 {
        self.score_parts(f.core, f.pairs, f.idle, f.bias())
    }

    #[inline]
    fn score_parts(&mut self, core: &TruthTable, pairs: u32, idle: u32, bias: u32) -> f64 {
        let lacks_balance = bias != 0 && self.fitness.needs_balance();
        if lacks_balance && !self.repair {
            return unbalanced(bias);
        }
        let n = core.n() + 2 * pairs + idle;
        let core = match &mut self.spectrum {
            Some(spectrum) => {
                spectrum.recompute(core);
                spectrum
            }
            empty => empty.insert(Spectrum::of(core)),
        };
        match if lacks_balance && idle == 0 { core.smallest_magnitude() << pairs } else { 0 } {
            0 => self.fitness.of_spectrum(n, &mut Scaled { core, pairs, idle }),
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
