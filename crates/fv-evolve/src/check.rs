//! Refusing a run before it starts.

use boolfn_core::{MAX_ANNIHILATOR_VARIABLES, MAX_VARIABLES, TruthTable};
use boolfn_objective::Needs;
use fitness_fivevalued::Fitness;

use crate::{Algorithm, Encoding, RunSpec, SpecError, available_memory, registry::entry};

impl RunSpec {
    /// Checks every setting, used by this encoding or not, and that the run fits in memory.
    pub fn validate(&self) -> Result<(), SpecError> {
        self.validate_settings()?;
        self.custom_objective().map_or(Ok(()), |custom| custom.check_can_score())?;
        self.check_memory(available_memory())
    }

    /// The part of [`validate`](Self::validate) that is the same for every machine and program.
    pub fn validate_settings(&self) -> Result<(), SpecError> {
        let (n, least) = (self.n, Self::MIN_VARIABLES);
        if !(least..=MAX_VARIABLES).contains(&n) {
            let problem = format!("{n} is out of range; use {least} to {MAX_VARIABLES}");
            return Err(SpecError::new("n", problem));
        }
        self.check_objective()?;
        let Algorithm { evaluations, restart_every, .. } = self.algorithm;
        if evaluations == 0 {
            return Err(SpecError::new("evaluations", "0 is too few; use at least 1"));
        }
        let population = self.algorithm.engine_settings()?.population();
        if (1..=population as u64).contains(&restart_every) {
            let problem = format!(
                "{restart_every} leaves no time to breed; use more than the population of \
                 {population}, or 0 for never"
            );
            return Err(SpecError::new("restart_every", problem));
        }
        // The first three have all the options of operators between them.
        let encodings = [Encoding::Tt, Encoding::Gp, Encoding::Cgp, self.encoding];
        encodings.into_iter().try_for_each(|encoding| (entry(encoding).check)(self))
    }

    fn check_objective(&self) -> Result<(), SpecError> {
        let (n, objective) = (self.n, self.objective());
        let is_known = self.custom_objective().is_none_or(|own| own.check_can_score().is_ok());
        let (key, problem) = match self.fitness {
            Fitness::Bent if n % 2 == 1 => {
                ("n", format!("{n} is odd, and bent functions need an even n"))
            }
            Fitness::Custom if self.custom_objective().is_none() => {
                ("fitness", "no objective is given; define one with a score".to_owned())
            }
            _ if n > MAX_ANNIHILATOR_VARIABLES && self.needs().include(Needs::ANNIHILATORS) => {
                let most = MAX_ANNIHILATOR_VARIABLES;
                ("n", format!("{n} is too large for algebraic_immunity; use at most {most}"))
            }
            _ if self.algorithm.stop_at_goal && is_known && objective.goal().is_none() => {
                ("stop_at_goal", format!("`{}` has no goal; give it one", objective.name()))
            }
            _ => return Ok(()),
        };
        Err(SpecError::new(key, problem))
    }

    /// Whether a run could report this function: one with the encoding's symmetry, say.
    pub fn could_give(&self, f: &TruthTable) -> bool {
        f.n() == self.n && (entry(self.encoding).could_give)(self, f)
    }

    /// Whether an outcome of this run has a formula.
    pub fn gives_formula(&self) -> bool {
        entry(self.encoding).gives_formula
    }
}
