//! What `fv search` prints about a hit.

use std::io::Write;

use boolfn_construct::Rows;
use fitness_fivevalued::{Class, published};
use orbit_search::{Hit, Search, Spec, bounds};
use serde::Serialize;

use crate::function::{Summary, field, json_line};

#[derive(Serialize)]
pub struct Found<'a> {
    #[serde(flatten)]
    summary: Summary,
    f1: f64,
    degree: u32,
    resiliency: i32,
    group: &'a str,
    orbits: usize,
    base_n: u32,
    base_degree: u32,
    lift: Option<&'static str>,
    /// The widest class in which no function has a higher nonlinearity, and a higher `f1`.
    optimal_nonlinearity_in: Option<Class>,
    optimal_f1_in: Option<Class>,
    seed: u64,
    trial: u64,
    trials: u64,
    interrupted: bool,
    command: String,
}

impl<'a> Found<'a> {
    pub fn new(spec: &Spec, hit: &'a Hit, search: &Search) -> anyhow::Result<Self> {
        let f = hit.build()?;
        let (summary, n, f1) = (Summary::of(&f), f.n(), hit.f1());
        let mut classes = Class::ALL.iter().copied().filter(|&class| summary.class >= Some(class));
        let meets = |class: &Class| summary.nonlinearity >= bounds::nonlinearity(n, *class);
        Ok(Self {
            optimal_nonlinearity_in: classes.clone().find(meets),
            optimal_f1_in: classes.find(|&class| bounds::f1(n, class).is_some_and(|b| f1 >= b)),
            f1,
            degree: f.degree(),
            resiliency: 0,
            group: hit.group(),
            orbits: hit.orbits(),
            base_n: hit.base().n(),
            base_degree: hit.base().degree(),
            lift: (hit.base().n() < n).then(|| match hit.lift().rows {
                Rows::All => "direct-sum",
                _ => "among-bent",
            }),
            seed: spec.seed,
            trial: hit.trial(),
            trials: search.trials(),
            interrupted: crate::terminal::was_interrupted(),
            command: super::args::command(spec, hit.trial()),
            summary,
        })
    }

    /// With `follows`, text is set off from the function before it.
    pub fn print(&self, out: &mut dyn Write, json: bool, follows: bool) -> anyhow::Result<()> {
        if json {
            return json_line(out, self);
        }
        if follows {
            writeln!(out)?;
        }
        let n = self.summary.n;
        self.summary.write(out)?;
        let paper = published::paper(n).map(|row| format!(" (the paper: {})", row.f1.max));
        field(out, "f1", format_args!("{}{}", self.f1, paper.unwrap_or_default()))?;
        let most = n as i32 - 1 - self.resiliency;
        field(out, "degree", format_args!("{} (at most {most} at this resiliency)", self.degree))?;
        field(out, "resiliency", self.resiliency)?;
        field(out, "group", format_args!("{}; {} orbits", self.group, self.orbits))?;
        if let Some(lift) = self.lift {
            let (m, degree) = (self.base_n, self.base_degree);
            field(out, "lifted", format_args!("from {m} variables and degree {degree} ({lift})"))?;
        }
        let nonlinearity = self.optimal_nonlinearity_in.filter(|&c| Some(c) != self.optimal_f1_in);
        for (class, measure) in [(nonlinearity, "nonlinearity"), (self.optimal_f1_in, "f1")] {
            if let Some(class) = class {
                field(out, "proved", format_args!("no higher {measure} exists in class {class}"))?;
            }
        }
        field(out, "trials", format_args!("{} (found in trial {})", self.trials, self.trial))?;
        field(out, "seed", self.seed)?;
        Ok(field(out, "repeat with", &self.command)?)
    }
}
