//! What a run needs of the machine.

use std::sync::OnceLock;

use sysinfo::{MemoryRefreshKind, System};

use crate::{Encoding, RunSpec, SpecError};

/// The bytes this process could use when first asked, within any container's limit.
pub fn available_memory() -> Option<u64> {
    static BYTES: OnceLock<u64> = OnceLock::new();
    let bytes = BYTES.get_or_init(|| {
        let Ok(mut system) = System::new() else { return 0 };
        system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
        let limit = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
        system.available_memory().min(limit)
    });
    Some(*bytes).filter(|&bytes| bytes > 0)
}

impl RunSpec {
    /// About how many bytes the run holds.
    pub fn memory_bytes(&self) -> u64 {
        (self.algorithm.population as u64)
            .saturating_mul(self.member_bytes())
            .saturating_add(self.working_bytes())
    }

    fn points(&self) -> u64 {
        1 << self.n.min(32)
    }

    /// The tables and spectra of evaluation and of the final report.
    fn working_bytes(&self) -> u64 {
        10 * self.points()
    }

    fn member_bytes(&self) -> u64 {
        let genome = match self.encoding {
            Encoding::Tt | Encoding::Anf => self.points() / 8,
            // Twice a full binary tree, at four bytes a node.
            Encoding::Gp => 16 << self.algorithm.max_depth.clamp(7, 32),
            Encoding::Cgp => (self.algorithm.cgp_nodes as u64).saturating_mul(8),
        };
        genome.saturating_add(160)
    }

    pub(crate) fn check_memory(&self, available: Option<u64>) -> Result<(), SpecError> {
        let needed = self.memory_bytes();
        let Some(available) = available.filter(|&available| available < needed) else {
            return Ok(());
        };
        let (key, mend) = match available.saturating_sub(self.working_bytes()) / self.member_bytes()
        {
            ..3 => ("n", "use a smaller n".to_owned()),
            most => ("population", format!("use a smaller n or a population of at most {most}")),
        };
        let (n, population) = (self.n, self.algorithm.population);
        let [needed, available] = [needed, available].map(|bytes| bytes as f64 / 1e9);
        let problem = format!(
            "{population} members at n = {n} need {needed:.1} GB of memory, and {available:.1} GB \
             is available; {mend}"
        );
        Err(SpecError::new(key, problem))
    }

    /// A rough estimate of the run's seconds, the same on every machine: for ordering and
    /// sharing out work.
    pub fn cost(&self) -> f64 {
        let (fixed, per_point) = match self.encoding {
            Encoding::Tt => (300.0, 0.14),
            Encoding::Anf => (300.0, 0.05),
            Encoding::Gp => (1600.0, 0.03),
            Encoding::Cgp => (3000.0, 0.3),
        };
        self.algorithm.evaluations as f64 * (fixed + per_point * self.points() as f64) * 1e-9
    }

    /// The evaluations that take about a fiftieth of a second, and at least one: how far to
    /// [advance](crate::Run::advance) between two looks at a clock or a stop signal.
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
        assert!(error.key == "population" && error.problem.ends_with("at most 158"), "{error}");
        assert_eq!(spec.check_memory(Some(100_000_000)).unwrap_err().key, "n");
        spec.algorithm.population = 158;
        assert_eq!(spec.check_memory(Some(2_000_000_000)), Ok(()));
    }
}
