//! The flags of `fv search`, to a [`Spec`] and back.

use std::{num::NonZeroU64, ops::RangeInclusive};

use fivevalued::{
    Budget, Class,
    search::{Error, Groups, Spec, Targets},
};

use crate::{choice::Choice, stepwise::Common};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The number of variables, 5 to 24
    #[arg(short)]
    n: u32,

    /// any (five values), symmetric {0, ±A, ±B}, or strict {0, ±2^a, ±2^b}
    #[arg(long, default_value = "any", value_parser = Choice::of(Class::ALL))]
    class: Class,

    #[command(flatten)]
    pub common: Common,

    /// Print a function for each new set of values or number of peaks, as it is found
    #[arg(long)]
    pub all: bool,

    /// Stop after this many trials [default: 12000, or 3000 up to n = 7, and more until a
    /// function is found; no limit with --time-limit]
    #[arg(long, value_name = "N", help_heading = "Budget")]
    trials: Option<NonZeroU64>,

    /// The number of the first trial, to resume a search or to repeat one trial
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Budget")]
    first_trial: u64,

    /// The least nonlinearity
    #[arg(long, value_name = "NL", default_value_t = 0, help_heading = "Filters")]
    min_nonlinearity: u32,

    /// The least algebraic degree
    #[arg(long, value_name = "D", default_value_t = 0, help_heading = "Filters")]
    min_degree: u32,

    /// The least order of resiliency; 0 is balance alone
    #[arg(long, value_name = "ORDER", default_value_t = 0, help_heading = "Filters")]
    resiliency: u32,

    #[command(flatten, next_help_heading = "Where to look")]
    space: SpaceArgs,
}

#[derive(Debug, clap::Args)]
struct SpaceArgs {
    /// Random groups (mixed, cyclic, field, affine), or a symmetry that the function must have
    /// (rotation, dihedral, frobenius)
    #[arg(long, default_value = "mixed", value_parser = Choice::of(Groups::ALL))]
    group: Groups,

    /// auto, wide, or the values wanted: 16,24 for {0, ±16, ±24}, or five such as -16,0,8,16,24
    #[arg(long, default_value = "auto", allow_hyphen_values = true, value_parser = parse_target)]
    target: Targets,

    /// Search at this size and lift to n; n itself turns lifting off [default: drawn each trial]
    #[arg(long, value_name = "M")]
    base: Option<u32>,

    /// How many orbits a random group may have [default: 5-96]
    #[arg(long, value_name = "MIN-MAX", value_parser = parse_range)]
    orbits: Option<RangeInclusive<usize>>,

    /// The steps of each tabu walk, for each orbit
    #[arg(long, value_name = "N", default_value_t = Spec::new(5, 0).steps)]
    steps: u32,
}

fn parse_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    let ends = low.trim().parse().ok().zip(high.trim().parse().ok());
    ends.map(|(low, high)| low..=high).ok_or("give a range such as 20-128")
}

fn parse_target(text: &str) -> Result<Targets, String> {
    text.parse().map_err(|error| match error {
        Error::Setting { problem, .. } => problem,
        other => other.to_string(),
    })
}

impl Args {
    pub fn budget(&self) -> Budget {
        self.common.budget(self.trials)
    }

    pub fn spec(&self, seed: u64) -> Spec {
        let mut spec = Spec::new(self.n, seed);
        spec.first_trial = self.first_trial;
        spec.class = self.class;
        spec.min_nonlinearity = self.min_nonlinearity;
        spec.min_degree = self.min_degree;
        spec.resiliency = self.resiliency;
        spec.group = self.space.group;
        spec.target = self.space.target.clone();
        spec.base = self.space.base;
        spec.orbits = self.space.orbits.clone().unwrap_or(spec.orbits);
        spec.steps = self.space.steps;
        spec
    }
}
