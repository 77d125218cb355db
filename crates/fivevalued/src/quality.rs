//! How good a function is, and what is proved about it.

use boolfn_construct::{Lift, Method, Rows};
use boolfn_core::{Spectrum, TruthTable};
use fitness_fivevalued::{Class, bounds, refined_nonlinearity};
use serde::Serialize;

use crate::Summary;

/// The `fv` command that reaches a higher nonlinearity in this class, and what it reaches.
pub fn better_command(n: u32, class: Class, nonlinearity: u32) -> Option<(String, u32)> {
    let (command, better) = match Method::best_tiling(n) {
        Some((method, better)) => (format!("fv construct -n {n} --method {method}"), better),
        None if n == 8 => ("fv search -n 8".to_owned(), bounds::nonlinearity(n, Class::Symmetric)),
        None => return None,
    };
    (class != Class::Strict && better > nonlinearity).then_some((command, better))
}

/// A function beside the proved bounds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Quality {
    /// The function and its spectrum.
    #[serde(flatten)]
    pub summary: Summary,
    /// Only for a balanced five-valued function, as are the two classes below.
    pub f1: Option<f64>,
    /// The algebraic degree.
    pub degree: u32,
    /// The order of resiliency of a balanced function.
    pub resiliency: Option<u32>,
    /// The widest class in which no function has a higher nonlinearity.
    pub optimal_nonlinearity_in: Option<Class>,
    /// The widest class in which no function has a higher `f1`.
    pub optimal_f1_in: Option<Class>,
    /// How it was made from a smaller function, if it was.
    pub lift: Option<Lifted>,
}

/// A lift, as results describe it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Lifted {
    /// `direct-sum` or `among-bent`.
    pub kind: &'static str,
    /// The variables of the smaller function.
    pub from_n: u32,
    /// Its degree.
    pub from_degree: u32,
    /// The added variables that enter linearly.
    pub linear_variables: u32,
}

impl Quality {
    /// The quality of `f`.
    pub fn of(f: &TruthTable) -> Self {
        let (spectrum, n) = (Spectrum::of(f), f.n());
        let summary = Summary::with_histogram(f, spectrum.histogram());
        let counts = summary.balanced && summary.five_valued;
        let f1 = counts.then(|| refined_nonlinearity(n, summary.histogram.peak()));
        let within = |class: &Class| counts && n >= 5 && summary.class >= Some(*class);
        let mut classes = Class::ALL.iter().copied().filter(within);
        let meets = |class: &Class| summary.nonlinearity >= bounds::nonlinearity(n, *class);
        Self {
            f1,
            degree: f.degree(),
            resiliency: spectrum.resiliency(),
            optimal_nonlinearity_in: classes.clone().find(meets),
            optimal_f1_in: classes.find(|&c| bounds::f1(n, c).is_some_and(|b| f1 >= Some(b))),
            lift: None,
            summary,
        }
    }

    /// Notes the lift that gave the function, unless it added no variables.
    pub(crate) fn lifted(mut self, base: &TruthTable, lift: Lift) -> Self {
        self.lift = (base.n() < self.summary.n).then(|| Lifted {
            kind: if lift.rows == Rows::All { "direct-sum" } else { "among-bent" },
            from_n: base.n(),
            from_degree: base.degree(),
            linear_variables: lift.linear,
        });
        self
    }
}
