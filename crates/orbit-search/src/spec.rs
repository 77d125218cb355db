//! What to search for, and where.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use fitness_fivevalued::{Class, UnknownName};
use gf2_groups::Group;

use crate::{Error, bounds, plan, target};

/// The most variables of a function that is searched for directly. Its spectrum fits 16 bits.
pub const MAX_BASE: u32 = 15;
/// The most orbits a walk can handle.
pub const MAX_ORBITS: usize = 2048;

/// Where the symmetry groups come from.
///
/// With one of the named groups (`Rotation`, `Dihedral`, `Frobenius`) the function found has that
/// very symmetry, so it is neither lifted nor balanced afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Groups {
    /// A mix of `Cyclic`, `Field` and `Affine`.
    Mixed,
    /// See [`Group::random_cyclic`].
    Cyclic,
    /// See [`Group::random_field`].
    Field,
    /// See [`Group::random_affine`].
    Affine,
    /// See [`Group::rotation`].
    Rotation,
    /// See [`Group::dihedral`].
    Dihedral,
    /// See [`Group::frobenius`].
    Frobenius,
}

impl Groups {
    /// Every choice.
    pub const ALL: &[Self] = &[
        Self::Mixed,
        Self::Cyclic,
        Self::Field,
        Self::Affine,
        Self::Rotation,
        Self::Dihedral,
        Self::Frobenius,
    ];

    /// The constructor of a named group.
    pub(crate) fn named(self) -> Option<fn(u32) -> Group> {
        match self {
            Self::Rotation => Some(Group::rotation),
            Self::Dihedral => Some(Group::dihedral),
            Self::Frobenius => Some(Group::frobenius),
            _ => None,
        }
    }
}

impl fmt::Display for Groups {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Groups {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        UnknownName::find(text, Self::ALL)
    }
}

/// The spectral values that the walks steer towards.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Targets {
    /// Mostly values that are known to occur, and now and then `Wide`.
    Auto,
    /// Any values that pass the tests of divisibility and of Parseval's identity.
    Wide,
    /// These five, in rising order, and no function with other values is accepted.
    Values([i32; 5]),
}

impl fmt::Display for Targets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.pad("auto"),
            Self::Wide => f.pad("wide"),
            Self::Values(values) => f.pad(&values.map(|value| value.to_string()).join(",")),
        }
    }
}

/// Reads `auto`, `wide`, five values such as `-16,0,8,16,24`, or `A,B` for `{0, ±A, ±B}`.
impl FromStr for Targets {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Ok(named) = UnknownName::find(text, &["auto", "wide"]) {
            return Ok(if named == "auto" { Self::Auto } else { Self::Wide });
        }
        let numbers: Result<Vec<i32>, _> = text.split(',').map(|v| v.trim().parse()).collect();
        let mut values = match numbers.as_deref() {
            Ok(&[a @ 1..=i32::MAX, b @ 1..=i32::MAX]) => [-b, -a, 0, a, b],
            Ok(&[a, b, c, d, e]) => [a, b, c, d, e],
            _ => {
                let choices = "auto, wide, two magnitudes (16,24) or five values (-16,0,8,16,24)";
                return Err(refuse("target", format!("use {choices}")));
            }
        };
        values.sort_unstable();
        Ok(Self::Values(values))
    }
}

/// The settings of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spec {
    /// The number of variables, 5 to 24.
    pub n: u32,
    /// With a trial's number, fixes all its random choices.
    pub seed: u64,
    /// The number of the first trial.
    pub first_trial: u64,
    /// The class of the function; narrower ones count too.
    pub class: Class,
    /// The least nonlinearity accepted. Targets that cannot reach it are not drawn.
    pub min_nonlinearity: u32,
    /// The least algebraic degree accepted.
    pub min_degree: u32,
    /// The least order of resiliency accepted; 0 is balance alone.
    pub resiliency: u32,
    /// Where the groups come from.
    pub group: Groups,
    /// The values to steer towards.
    pub target: Targets,
    /// The size to search at and lift from; `None` draws one for each trial.
    pub base: Option<u32>,
    /// How many orbits a random group may have.
    pub orbits: RangeInclusive<usize>,
    /// The steps of a tabu walk, for each orbit. A space that costs less to enumerate is enumerated.
    pub steps: u32,
}

fn refuse(setting: &'static str, problem: impl Into<String>) -> Error {
    Error::Setting { setting, problem: problem.into() }
}

impl Spec {
    /// The default settings for `n` variables.
    pub fn new(n: u32, seed: u64) -> Self {
        Self {
            n,
            seed,
            first_trial: 0,
            class: Class::Any,
            min_nonlinearity: 0,
            min_degree: 0,
            resiliency: 0,
            group: Groups::Mixed,
            target: Targets::Auto,
            base: None,
            orbits: 5..=96,
            steps: 16,
        }
    }

    /// The largest `|W(a)|` that the least nonlinearity allows.
    pub(crate) fn max_peak(&self) -> i32 {
        (1 << self.n) - 2 * self.min_nonlinearity as i32
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.check_ranges()?;
        self.check_filters()?;
        if let Targets::Values(values) = &self.target {
            target::check(self, values).map_err(|problem| refuse("target", problem))?;
        }
        if plan::layouts(self).is_empty() {
            let problem = "no function of a size that can be searched lifts to one with these \
                settings; loosen the filters or the target, or choose another base";
            return Err(refuse(if self.base.is_some() { "base" } else { "n" }, problem));
        }
        Ok(())
    }

    fn check_ranges(&self) -> Result<(), Error> {
        let Self { n, group, .. } = *self;
        if !(5..=24).contains(&n) {
            return Err(refuse("n", format!("{n} is out of range; use 5 to 24")));
        }
        let (&fewest, &most) = (self.orbits.start(), self.orbits.end());
        if fewest > most || !(4..=MAX_ORBITS).contains(&most) {
            let problem = format!("use a rising range that ends between 4 and {MAX_ORBITS}");
            return Err(refuse("orbits", problem));
        }
        if self.steps == 0 {
            return Err(refuse("steps", "use at least 1"));
        }
        if let Some(named) = group.named() {
            if n > MAX_BASE || named(n).orbits().count() > MAX_ORBITS {
                let problem = format!(
                    "the {group} group has more than {MAX_ORBITS} orbits at n = {n}; use a \
                     smaller n or random groups"
                );
                return Err(refuse("group", problem));
            }
            if self.base.is_some_and(|base| base != n) {
                return Err(refuse("base", format!("lifting would lose the {group} symmetry")));
            }
        }
        let largest = n.min(MAX_BASE);
        match self.base {
            Some(base) if !(3..=largest).contains(&base) => {
                Err(refuse("base", format!("{base} is out of range; use 3 to {largest}")))
            }
            Some(base) if (n - base) % 2 == 1 && self.resiliency == 0 => {
                Err(refuse("base", "lifting adds variables in pairs; make n - base even"))
            }
            _ => Ok(()),
        }
    }

    fn check_filters(&self) -> Result<(), Error> {
        let Self { n, class, resiliency, .. } = *self;
        if resiliency > n - 4 {
            let problem = format!(
                "five values need degree 3, so by Siegenthaler's bound the order is at most {}",
                n - 4
            );
            return Err(refuse("resiliency", problem));
        }
        let degree = n - 1 - resiliency;
        if self.min_degree > degree {
            let problem = format!(
                "a balanced function of {n} variables and resiliency {resiliency} has degree at \
                 most {degree}"
            );
            return Err(refuse("min_degree", problem));
        }
        // The values are multiples of 2^(resiliency + 2), and there are two magnitudes.
        let most = bounds::nonlinearity(n, class).min((1 << (n - 1)) - (4 << resiliency));
        if self.min_nonlinearity > most {
            let problem = format!(
                "no function of class {class} with n = {n} and resiliency {resiliency} exceeds \
                 {most}"
            );
            return Err(refuse("min_nonlinearity", problem));
        }
        Ok(())
    }
}
