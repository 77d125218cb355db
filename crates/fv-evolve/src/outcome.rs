//! What a run has found.

use boolfn_core::TruthTable;
use serde::{Deserialize, Serialize, Serializer};

use crate::{Group, setting::serialize_fields};

/// The best function of a run, and how the run went.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The best fitness.
    pub fitness: f64,
    /// The first function to reach it.
    pub function: TruthTable,
    /// That function as a formula, for GP and CGP.
    pub formula: Option<String>,
    /// The evaluations spent: `computed + reused`.
    pub evaluations: u64,
    /// Those that called the fitness.
    pub computed: u64,
    /// Those where a child equalled a parent and took its fitness.
    pub reused: u64,
    /// The evaluation number and the new best fitness at each improvement.
    pub trace: Vec<(u64, f64)>,
    /// The evaluation from which the best function has met the objective's goal, if it does.
    pub success_at: Option<u64>,
    /// If an earlier best function met the goal and the final one does not, the last that did.
    #[serde(default)]
    pub lost_success: Option<LostSuccess>,
    /// With the group `random`, the one that was drawn when the function was found.
    #[serde(default)]
    pub group: Option<Group>,
}

/// A function that met the goal, and then lost its place as the best to one that does not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LostSuccess {
    /// Its score.
    pub fitness: f64,
    /// The function.
    pub function: TruthTable,
    /// Its formula, for GP and CGP.
    pub formula: Option<String>,
    /// The evaluation that found it.
    pub evaluation: u64,
}

impl Outcome {
    /// The lowest version of the stored formats that can hold it.
    pub fn format(&self) -> u32 {
        format(&self.lost_success, self.group)
    }
}

fn format(lost_success: &Option<LostSuccess>, group: Option<Group>) -> u32 {
    if lost_success.is_some() || group.is_some() { 3 } else { 1 }
}

impl Serialize for Outcome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_fields!(serializer, "Outcome",
            fitness: &self.fitness, if true;
            function: &self.function, if true;
            formula: &self.formula, if true;
            evaluations: &self.evaluations, if true;
            computed: &self.computed, if true;
            reused: &self.reused, if true;
            trace: &self.trace, if true;
            success_at: &self.success_at, if true;
            lost_success: &self.lost_success, if self.lost_success.is_some();
            group: &self.group, if self.group.is_some();
        )
    }
}

/// The fields of an [`Outcome`] that the engine does not hold.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct History {
    pub trace: Vec<(u64, f64)>,
    pub success_at: Option<u64>,
    #[serde(default)]
    pub lost_success: Option<LostSuccess>,
    #[serde(default)]
    pub group: Option<Group>,
}

impl History {
    pub fn format(&self) -> u32 {
        format(&self.lost_success, self.group)
    }
}

impl Serialize for History {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_fields!(serializer, "History",
            trace: &self.trace, if true;
            success_at: &self.success_at, if true;
            lost_success: &self.lost_success, if self.lost_success.is_some();
            group: &self.group, if self.group.is_some();
        )
    }
}
