//! The plain evaluation of a fitness function.

use boolfn_core::{Peak, TruthTable, reference};

use crate::{
    Fitness,
    statistics::{Statistics, unbalanced},
};

/// Scores functions with the textbook transform: the oracle for [`Scorer`](crate::Scorer).
#[derive(Clone, Debug)]
pub struct PlainScorer {
    fitness: Fitness,
    repair: bool,
    spectrum: PlainSpectrum,
}

impl PlainScorer {
    /// A scorer for functions of any size.
    pub fn new(fitness: Fitness) -> Self {
        Self { fitness, repair: false, spectrum: PlainSpectrum::default() }
    }

    /// With `true`, scores each function as it would be after [`repair`](crate::repair).
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// The fitness of `f`.
    pub fn score(&mut self, f: &TruthTable) -> f64 {
        let weight: u32 = f.words().iter().map(|word| word.count_ones()).sum();
        let bias = (2 * weight).abs_diff(1 << f.n());
        let lacks_balance = bias != 0 && self.fitness.needs_balance();
        if lacks_balance && !self.repair {
            return unbalanced(bias);
        }
        reference::walsh_into(f, &mut self.spectrum.values);
        match lacks_balance.then(|| self.spectrum.magnitudes().min()).flatten() {
            Some(bias @ 1..) => unbalanced(bias),
            _ => self.fitness.of_spectrum(f.n(), &mut self.spectrum),
        }
    }
}

#[derive(Clone, Debug, Default)]
struct PlainSpectrum {
    values: Vec<i32>,
    seen: Vec<bool>,
}

impl PlainSpectrum {
    fn magnitudes(&self) -> impl Iterator<Item = u32> {
        self.values.iter().map(|w| w.unsigned_abs())
    }
}

impl Statistics for PlainSpectrum {
    fn distinct_values(&mut self) -> usize {
        let largest = self.magnitudes().max().unwrap_or(0) as i32;
        self.seen.clear();
        self.seen.resize(largest as usize + 1, false);
        for &w in &self.values {
            self.seen[(w + largest) as usize / 2] = true;
        }
        self.seen.iter().filter(|&&seen| seen).count()
    }

    fn count_magnitude(&self, magnitude: u32) -> usize {
        self.magnitudes().filter(|&m| m == magnitude).count()
    }

    fn peak(&self) -> Peak {
        let magnitude = self.magnitudes().max().unwrap_or(0);
        Peak { magnitude, count: self.count_magnitude(magnitude) }
    }

    fn peak_and_pen(&self, n: u32) -> (Peak, usize) {
        let q = 1 << (n / 2);
        (self.peak(), self.magnitudes().filter(|&m| (m != 0) & (m != q) & (m != 2 * q)).count())
    }
}
