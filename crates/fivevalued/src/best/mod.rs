//! The highest nonlinearity that any method gives for a request.

mod plan;
mod request;

use std::{
    num::NonZeroU64,
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use boolfn_construct::{Method, make_resilient};
use boolfn_core::{Histogram, Spectrum, TruthTable, reference};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use serde::Serialize;

use self::plan::{Source, Stage};
pub use self::request::Request;
use crate::{
    Analysis, Budget, Error, Inverting, Property, Quality, Searching, Stepwise, Value, Wanted,
    check_memory,
};

const DEFAULT_TIME: Duration = Duration::from_secs(60);
/// A search's hits are built and tested up to about this many table values in all.
const VALUES_TO_TEST: u64 = 1 << 23;

/// The best function for a request, after the plain transform has confirmed its spectrum.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Best {
    /// The function.
    #[serde(flatten)]
    pub quality: Quality,
    /// Its algebraic immunity, up to 15 variables or if a filter asks for it.
    pub algebraic_immunity: Value,
    /// Its absolute indicator.
    pub absolute_indicator: Value,
    /// The method that gave it: `search`, `inversion`, or the name of a construction.
    pub method: String,
    /// No function that meets the request has a higher nonlinearity than this.
    pub nonlinearity_bound: u32,
    /// The seed.
    pub seed: u64,
    /// Whether a signal or the time limit ended the work before every method had its turn.
    pub interrupted: bool,
}

/// A stage that is under way.
#[derive(Debug)]
enum Running {
    Construct { method: Method, rng: Pcg64, left: u64 },
    Search { searching: Box<Searching>, tests_left: u64 },
    Invert(Box<Inverting>),
}

#[derive(Debug)]
struct Candidate {
    function: TruthTable,
    nonlinearity: u32,
    method: String,
}

/// The choice among methods, in progress. Each has a fixed number of trials, so the seed fixes the
/// result unless the time runs out.
#[derive(Debug)]
pub struct Choosing {
    request: Request,
    budget: Budget,
    start: Instant,
    stages: Vec<Stage>,
    stage: usize,
    running: Option<Running>,
    best: Option<Candidate>,
    interrupted: bool,
}

impl Choosing {
    /// Checks the request and starts the clock. The budget's trials are not used.
    pub fn new(request: &Request, budget: Budget) -> Result<Self, Error> {
        request.check()?;
        check_memory(request.n, 20)?;
        Ok(Self {
            request: *request,
            budget,
            start: Instant::now(),
            stages: plan::stages(request),
            stage: 0,
            running: None,
            best: None,
            interrupted: false,
        })
    }

    fn reached(&self) -> u32 {
        self.best.as_ref().map_or(0, |best| best.nonlinearity)
    }

    /// `None` if the method does not apply to the request.
    fn begin(&self, stage: &Stage) -> Option<Running> {
        let budget =
            Budget { trials: NonZeroU64::new(stage.trials), time_limit: None, ..self.budget };
        Some(match &stage.source {
            &Source::Construct(method) => {
                let rng = Pcg64::seed_from_u64(self.request.seed);
                Running::Construct { method, rng, left: stage.trials }
            }
            Source::Search(spec) => Running::Search {
                searching: Box::new(Searching::new(spec, budget).ok()?),
                tests_left: (VALUES_TO_TEST >> spec.n).max(2),
            },
            Source::Invert(spec) => {
                Running::Invert(Box::new(Inverting::new(spec, budget, 0).ok()?))
            }
        })
    }

    /// Keeps a function if it meets the request and beats the best so far.
    fn offer(&mut self, function: TruthTable, method: impl ToString) {
        let nonlinearity = Spectrum::of(&function).nonlinearity();
        if nonlinearity > self.reached() && self.request.is_met_by(&function) {
            self.best = Some(Candidate { function, nonlinearity, method: method.to_string() });
        }
    }

    /// Does a slice of a stage; `None` once the stage is over.
    fn advance(&mut self, running: &mut Running, aim: u32, stop: &AtomicBool) -> Option<()> {
        let n = self.request.n;
        match running {
            Running::Construct { method, rng, left } => {
                *left = left.checked_sub(1)?;
                let f = method.build(n, rng).ok()?;
                let is_resilient = Spectrum::of(&f).resiliency() >= Some(self.request.resiliency);
                let f = if is_resilient {
                    Some(f)
                } else {
                    make_resilient(&f, self.request.resiliency)
                };
                f.into_iter().for_each(|f| self.offer(f, *method));
            }
            Running::Search { searching, tests_left } => {
                for hit in searching.advance(stop)? {
                    let (reached, stopped) = (self.reached(), stop.load(Ordering::Relaxed));
                    if hit.peak().nonlinearity(n) > reached && reached < aim && !stopped {
                        *tests_left = tests_left.checked_sub(1)?;
                        self.offer(hit.build().ok()?, "search");
                    }
                }
            }
            Running::Invert(inverting) => {
                let hits = inverting.advance(stop)?;
                hits.into_iter().for_each(|hit| self.offer(hit.function, "inversion"));
            }
        }
        Some(())
    }

    /// The best function so far, if any meets the request.
    pub fn best(&self) -> Result<Option<Best>, Error> {
        let Some(Candidate { function, method, .. }) = &self.best else { return Ok(None) };
        let plain: Histogram = reference::walsh(function).into_iter().collect();
        let quality = Quality::of(function);
        if plain != quality.summary.histogram {
            return Err(Error::Check);
        }
        let mut wanted = Wanted::usual();
        wanted.slow_immunity = self.request.min_algebraic_immunity > 0;
        let analysis = Analysis::of(function, &wanted)?;
        Ok(Some(Best {
            quality,
            algebraic_immunity: analysis.value(Property::AlgebraicImmunity),
            absolute_indicator: analysis.value(Property::AbsoluteIndicator),
            method: method.clone(),
            nonlinearity_bound: self.request.bound(),
            seed: self.request.seed,
            interrupted: self.interrupted,
        }))
    }
}

impl Stepwise for Choosing {
    fn step(&mut self, stop: &AtomicBool) -> bool {
        let Some(stage) = self.stages.get(self.stage).cloned() else { return false };
        if self.reached() < stage.aim {
            let time = self.budget.time_limit.unwrap_or(DEFAULT_TIME);
            self.interrupted = stop.load(Ordering::Relaxed) || self.start.elapsed() >= time;
            if self.interrupted {
                return false;
            }
            if let Some(mut running) = self.running.take().or_else(|| self.begin(&stage))
                && self.advance(&mut running, stage.aim, stop).is_some()
            {
                self.running = Some(running);
                return true;
            }
        }
        (self.stage, self.running) = (self.stage + 1, None);
        true
    }

    fn progress(&self) -> (f64, String) {
        let (method, within) = match &self.running {
            Some(Running::Search { searching, .. }) => ("search", searching.progress().0),
            Some(Running::Invert(inverting)) => ("inversion", inverting.progress().0),
            _ => ("construction", 0.0),
        };
        let fraction = (self.stage as f64 + within) / self.stages.len() as f64;
        (fraction, format!("trying {method}; nonlinearity so far: {}", self.reached()))
    }
}
