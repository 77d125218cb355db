//! What a run needs of the machine.

use boolfn_objective::Needs;

use crate::{Method, RunSpec, SpecError, memory::in_words, registry::entry};

impl RunSpec {
    /// About the most bytes that the run holds, also while a checkpoint is written or read.
    pub fn memory_bytes(&self) -> u64 {
        let members = (self.algorithm.members() as u64).saturating_mul(self.member_bytes());
        members.saturating_add(self.working_bytes())
    }

    fn points(&self) -> u64 {
        1 << self.n.min(32)
    }

    /// The tables and spectra of evaluation and of the result, and the best genome.
    fn working_bytes(&self) -> u64 {
        let (needs, points) = (self.needs(), self.points());
        let optional = [
            (self.repairs() || needs.include(Needs::TABLE), 8 * points),
            (needs.include(Needs::AUTOCORRELATION), 12 * points),
            (needs.include(Needs::ANNIHILATORS), points.saturating_mul(points / 100)),
        ];
        let optional = optional.into_iter().filter(|part| part.0).map(|part| part.1);
        let own = (entry(self.encoding).working_bytes)(self);
        optional.chain([10 * points, self.member_bytes(), own]).fold(1 << 18, u64::saturating_add)
    }

    /// A genome, what the allocator adds to it, and its place in the population and a checkpoint.
    fn member_bytes(&self) -> u64 {
        let genome = (entry(self.encoding).genome_bytes)(self);
        genome.saturating_add(genome / 16 + 256)
    }

    pub(crate) fn check_memory(&self, available: Option<u64>) -> Result<(), SpecError> {
        let needed = self.memory_bytes();
        let Some(available) = available.filter(|&available| available < needed) else {
            return Ok(());
        };
        let fitting = available.saturating_sub(self.working_bytes()) / self.member_bytes();
        let (key, mend) = match self.algorithm.method {
            Method::Sst if fitting >= 3 => {
                ("population", format!("a smaller n or a population of at most {fitting}"))
            }
            _ => ("n", "a smaller n".to_owned()),
        };
        let (n, members) = (self.n, self.algorithm.members());
        let [needed, available] = [needed, available].map(in_words);
        let problem = format!(
            "{members} members at n = {n} need {needed} of memory, and {available} is available; \
             raise any limit (ulimit -v, Slurm's --mem), or use {mend}"
        );
        Err(SpecError::new(key, problem))
    }

    /// A rough estimate of the run's seconds, the same on every machine: for ordering and
    /// sharing out work.
    pub fn cost(&self) -> f64 {
        let [fixed, per_point] = entry(self.encoding).nanoseconds;
        self.algorithm.evaluations as f64 * (fixed + per_point * self.points() as f64) * 1e-9
    }

    /// The evaluations that take about a fiftieth of a second by [`cost`](Self::cost), and at least
    /// one. [`Run::advance_briefly`](crate::Run::advance_briefly) looks at a clock instead.
    pub fn slice(&self) -> u64 {
        (self.algorithm.evaluations as f64 * 0.02 / self.cost()).ceil() as u64
    }
}

#[cfg(test)]
mod tests {
    use crate::{Encoding, Fitness, RunSpec};

    #[test]
    fn a_run_too_large_is_told_what_would_fit() {
        let mut spec = RunSpec::new(Encoding::Tt, Fitness::F1, 26, 1);
        let error = spec.check_memory(Some(2_000_000_000)).unwrap_err();
        assert!(error.key == "population" && error.problem.ends_with("at most 148"), "{error}");
        assert_eq!(spec.check_memory(Some(100_000_000)).unwrap_err().key, "n");
        spec.algorithm.population = 148;
        assert_eq!(spec.check_memory(Some(2_000_000_000)), Ok(()));
    }
}
