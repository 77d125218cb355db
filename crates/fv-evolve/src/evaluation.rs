//! From a genome to its score, by the tuned path or the plain one.

use boolfn_core::TruthTable;
use boolfn_objective::{Goal, Meter, PlainMeter, Statistics, limit_score};
use fitness_fivevalued::Fitness;
use sst_engine::Evaluate;

use crate::{RunSpec, SpecError, encodings::Decoder};

enum Path {
    Tuned(Meter),
    Plain(PlainMeter),
}

/// The fitness of an encoding's genomes under a run's objective.
pub struct Evaluation<D> {
    spec: RunSpec,
    decoder: D,
    f: TruthTable,
    path: Path,
}

impl<D: Decoder> Evaluation<D> {
    pub fn new(spec: &RunSpec, plain: bool) -> Result<Self, SpecError> {
        let f = TruthTable::zero(spec.n).map_err(|error| SpecError::new("n", error))?;
        let path = match plain {
            true => Path::Plain(PlainMeter::default().with_repair(spec.repairs())),
            false => Path::Tuned(Meter::default().with_repair(spec.repairs())),
        };
        Ok(Self { spec: spec.clone(), decoder: D::new(spec), f, path })
    }

    fn measure<R>(
        &mut self,
        genome: &D::Genome,
        read: impl FnOnce(&RunSpec, &mut dyn Statistics) -> R,
    ) -> R {
        let Self { spec, decoder, f, path } = self;
        match path {
            Path::Tuned(meter) => decoder.measure(genome, f, meter, |f| read(spec, f)),
            Path::Plain(meter) => {
                decoder.decode_plainly(genome, f);
                read(spec, &mut meter.of(f))
            }
        }
    }

    pub fn meets(&mut self, goal: &Goal, genome: &D::Genome) -> bool {
        self.measure(genome, |_, f| goal.is_met(f))
    }
}

impl<D: Decoder> Evaluate<D::Genome> for Evaluation<D> {
    #[inline]
    fn evaluate(&mut self, genome: &D::Genome) -> f64 {
        // The same score as below, without the dynamic calls that cost small runs a twentieth.
        if let Self { spec, decoder, f, path: Path::Tuned(meter) } = self
            && spec.fitness != Fitness::Custom
        {
            return decoder.measure(genome, f, meter, |f| spec.fitness.score_of(f));
        }
        limit_score(self.measure(genome, |spec, f| spec.objective().score(f)))
    }
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use rand::SeedableRng;
    use rand_pcg::Pcg64Mcg;
    use sst_engine::Variation;
    use strum::VariantArray;

    use super::*;
    use crate::{
        Encoding, Group,
        encodings::{Anf, Balanced, Cartesian, Rotation, Table, Trees},
    };

    /// Every statistic as text. `first` turns the order, since each may reuse an earlier one's work.
    fn every_statistic(f: &mut dyn Statistics, first: usize) -> Vec<String> {
        type Read = fn(&mut dyn Statistics) -> String;
        fn shown(value: impl std::fmt::Debug) -> String {
            format!("{value:?}")
        }
        fn counts(f: &mut dyn Statistics, count: fn(&mut dyn Statistics, u32) -> usize) -> String {
            let (q, mut text) = (1 << (f.n() / 2), String::new());
            for value in [0, 1, 2, 4, q / 2, q, q + q / 2, 2 * q, 4 * q, 1 << f.n()] {
                write!(text, "{} ", count(f, value)).unwrap();
            }
            text
        }
        let reads: [Read; 17] = [
            |f| shown((f.n(), f.imbalance(), f.balanced())),
            |f| shown((f.peak(), f.nl(), f.t())),
            |f| shown(f.table()),
            |f| shown(f.distinct()),
            |f| shown(f.weight()),
            |f| shown(f.pen()),
            |f| counts(f, |f, value| f.count(value as i32)),
            |f| counts(f, |f, value| f.count_abs(value)),
            |f| counts(f, |f, value| f.count(-(value as i32))),
            |f| shown(f.magnitudes()),
            |f| shown((f.walsh(0), f.walsh(5), f.histogram())),
            |f| shown([f.walsh_cost(4.0, 3.0), f.walsh_cost(-0.3, 2.7)]),
            |f| shown(f.degree()),
            |f| shown((f.correlation_immunity(), f.resiliency())),
            |f| shown([0, 1, 2, 30].map(|order| f.leak(order))),
            |f| shown((f.absolute_indicator(), f.sum_of_squares(), f.propagation_degree())),
            |f| shown((f.n() <= 11).then(|| f.algebraic_immunity())),
        ];
        reads.iter().cycle().skip(first).take(reads.len()).map(|read| read(f)).collect()
    }

    fn assert_paths_agree<D: Decoder>(mut spec: RunSpec) {
        let rng = &mut Pcg64Mcg::seed_from_u64(spec.n.into());
        for repair in [false, true] {
            spec.algorithm.repair = repair;
            let mut operators = D::operators(&spec).unwrap();
            let mut paths = [false, true].map(|plain| Evaluation::<D>::new(&spec, plain).unwrap());
            let mut genome = operators.random(rng);
            for round in 0..if spec.n <= 12 { 34 } else { 6 } {
                let [tuned, plain] = paths
                    .each_mut()
                    .map(|path| path.measure(&genome, |_, f| every_statistic(f, round)));
                assert_eq!(tuned, plain, "round {round} of {}", spec.command());
                match round % 3 {
                    0 => genome = operators.random(rng),
                    _ => operators.mutate(&mut genome, rng),
                }
            }
        }
    }

    #[test]
    fn every_statistic_agrees_between_the_tuned_and_the_plain_path() {
        let spec = |encoding, n| RunSpec::new(encoding, Fitness::F1, n, 1);
        for n in [3, 4, 5, 8, 11] {
            assert_paths_agree::<Table>(spec(Encoding::Tt, n));
            assert_paths_agree::<Anf>(spec(Encoding::Anf, n));
            assert_paths_agree::<Balanced>(spec(Encoding::Balanced, n));
            assert_paths_agree::<Cartesian>(spec(Encoding::Cgp, n));
        }
        // From 11 variables trees are reduced: shallow ones to a small core, deep ones hardly.
        for (n, max_depth) in [(6, 5), (11, 2), (11, 3), (11, 5), (12, 4), (16, 1), (17, 4)] {
            let mut spec = spec(Encoding::Gp, n);
            spec.algorithm.max_depth = max_depth;
            assert_paths_agree::<Trees>(spec);
        }
        for (&group, n) in Group::VARIANTS.iter().cycle().zip((3..=13).chain(4..=8)) {
            let mut spec = spec(Encoding::Rotation, n);
            spec.algorithm.group = group;
            assert_paths_agree::<Rotation>(spec);
        }
    }
}
