//! Everything that fixes a run.

use boolfn_objective::{Needs, Objective};
use fitness_fivevalued::Fitness;
use serde::{Deserialize, Serialize, Serializer, ser::SerializeStruct};
use strum::{Display, IntoStaticStr, VariantArray};

use crate::{Algorithm, CustomObjective, Shape};

/// The newest version of the stored formats, which this release reads with all earlier ones.
pub const NEWEST_FORMAT: u32 = 2;

/// How a genome stands for a function.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    Display,
    IntoStaticStr,
    VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Encoding {
    /// A bit string that is the truth table.
    Tt,
    /// A bit string of ANF coefficients.
    Anf,
    /// A formula tree.
    Gp,
    /// A Cartesian GP circuit.
    Cgp,
    /// A bit for each orbit of [`Algorithm::group`], for up to 16 variables.
    Rotation,
    /// A truth table that the operators keep balanced.
    Balanced,
}

impl Encoding {
    /// Every encoding.
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The name that `parse` reads.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The first version of the stored formats that has it.
    pub fn format(self) -> u32 {
        match self {
            Self::Tt | Self::Anf | Self::Gp | Self::Cgp => 1,
            Self::Rotation | Self::Balanced => 2,
        }
    }
}

boolfn_objective::parse_by_name!(Encoding, Encoding::ALL);

/// Everything that fixes a run.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct RunSpec {
    /// The genome.
    pub encoding: Encoding,
    /// A built-in objective, or [`Fitness::Custom`] after [`with_objective`](Self::with_objective).
    pub fitness: Fitness,
    /// The number of variables.
    pub n: u32,
    /// The seed.
    pub seed: u64,
    /// The other parameters.
    pub algorithm: Algorithm,
    #[serde(default)]
    objective: Option<CustomObjective>,
}

impl RunSpec {
    /// The fewest variables a run can have.
    pub const MIN_VARIABLES: u32 = 3;

    /// A run of the paper's method.
    pub fn new(encoding: Encoding, fitness: Fitness, n: u32, seed: u64) -> Self {
        Self { encoding, fitness, n, seed, algorithm: Algorithm::default(), objective: None }
    }

    /// The same run with an objective of the user's.
    #[must_use]
    pub fn with_objective(self, objective: CustomObjective) -> Self {
        Self { fitness: Fitness::Custom, objective: Some(objective), ..self }
    }

    /// What the run maximises.
    #[inline]
    pub fn objective(&self) -> &dyn Objective {
        match self.custom_objective() {
            Some(custom) => custom,
            None => &self.fitness,
        }
    }

    /// The objective, unless it is built in.
    #[inline]
    pub fn custom_objective(&self) -> Option<&CustomObjective> {
        self.objective.as_ref().filter(|_| self.fitness == Fitness::Custom)
    }

    /// See [`CustomObjective::supply`].
    pub fn supply(&mut self, known: &[CustomObjective]) {
        self.objective.iter_mut().for_each(|objective| objective.supply(known));
    }

    /// What the score and the goal read together.
    pub(crate) fn needs(&self) -> Needs {
        let objective = self.objective();
        objective.needs() | objective.goal().map(|goal| goal.needs()).unwrap_or_default()
    }

    /// Whether functions are judged and reported after [`fitness_fivevalued::repair`].
    pub fn repairs(&self) -> bool {
        self.algorithm.repair && self.objective().wants_balance()
    }

    /// The lowest version of the stored formats that can hold this run.
    pub fn format(&self) -> u32 {
        let for_objective = if self.custom_objective().is_some() { 2 } else { 1 };
        self.algorithm.format().max(self.encoding.format()).max(for_objective)
    }

    /// The `fv evolve` command that repeats this run.
    ///
    /// An objective in Rust goes by its name, which only the program that defines it knows.
    pub fn command(&self) -> String {
        let Self { encoding, n, seed, algorithm, .. } = self;
        // An expression has no quotes or line breaks.
        let objective = match self.custom_objective().and_then(CustomObjective::expressions) {
            Some((score, Some(goal))) => format!("--score '{score}' --goal '{goal}'"),
            Some((score, None)) => format!("--score '{score}'"),
            None => format!("--fitness {}", self.objective().name()),
        };
        let mut values =
            format!("fv evolve -n {n} --encoding {encoding} {objective} --seed {seed}");
        let mut switches = String::new();
        for setting in algorithm.changes_from(&Algorithm::default()) {
            let flag = setting.key.replace('_', "-");
            match setting.shape {
                Shape::Switch => switches += &format!(" --{flag}"),
                _ => values += &format!(" --{flag} {}", (setting.get)(algorithm)),
            }
        }
        values + &switches
    }
}

/// Text formats leave out `objective` for a built-in one, as format 1 has no such key.
impl Serialize for RunSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let objective = self.custom_objective();
        let has_objective = objective.is_some() || !serializer.is_human_readable();
        let mut fields = serializer.serialize_struct("RunSpec", 5 + usize::from(has_objective))?;
        fields.serialize_field("encoding", &self.encoding)?;
        fields.serialize_field("fitness", &self.fitness)?;
        fields.serialize_field("n", &self.n)?;
        fields.serialize_field("seed", &self.seed)?;
        fields.serialize_field("algorithm", &self.algorithm)?;
        if has_objective {
            fields.serialize_field("objective", &objective)?;
        }
        fields.end()
    }
}
