//! The coordinates of a run in a sweep.

use std::fmt;

use boolfn_objective::Name;
use fv_evolve::{Encoding, Fitness};
use serde::{Deserialize, Serialize};

/// One combination of encoding, objective, variant and size.
///
/// It displays as its folder: `gp-f1-n07`, or `gp-f1-n07@deep` for a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// The genome.
    pub encoding: Encoding,
    /// The objective, if [`built_in`](Self::built_in) says that it is.
    pub fitness: Fitness,
    /// The name of the objective, if it is not built in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub objective: Option<Name>,
    /// The variant, if the sweep has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<Name>,
    /// The number of variables.
    pub n: u32,
}

impl Cell {
    /// The cell with these coordinates.
    pub fn new(encoding: Encoding, fitness: Fitness, n: u32) -> Self {
        Self { encoding, fitness, objective: None, variant: None, n }
    }

    /// The name of its objective, built in or not.
    pub fn objective_name(&self) -> &str {
        self.objective.as_deref().unwrap_or(self.fitness.name())
    }

    /// One of its runs. They are numbered from 1.
    pub fn run(self, number: u32) -> RunId {
        RunId { cell: self, number }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}-n{:02}", self.encoding, self.objective_name(), self.n)?;
        self.variant.map_or(Ok(()), |variant| write!(f, "@{variant}"))
    }
}

/// One run of a sweep, displayed like `gp-f1-n07/0003`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct RunId {
    /// Its cell.
    pub cell: Cell,
    /// Its number in the cell, from 1.
    pub number: u32,
}

impl fmt::Display for RunId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{:04}", self.cell, self.number)
    }
}
