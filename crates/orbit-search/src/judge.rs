//! Turning the functions a walk meets into answers, and keeping the best.

use boolfn_construct::{Lift, make_resilient, spread_signs};
use boolfn_core::{Peak, Spectrum, Stop, TruthTable};
use fitness_fivevalued::Class;

use crate::{Spec, Targets, plan::Layout, space::Space, walk::Visitor};

/// Functions that may fail the filters before a trial stops looking.
const REJECTIONS: u32 = 24;

/// A base function and the lift that makes it an answer.
#[derive(Clone, Debug)]
pub struct Answer {
    pub base: TruthTable,
    pub lift: Lift,
    /// The values and the peak of the lifted function.
    pub values: Vec<i32>,
    pub peak: Peak,
}

/// Lower is better.
pub fn rank(peak: Peak) -> (u32, usize) {
    (peak.magnitude, peak.count)
}

fn peak_of(entries: &[(i32, usize)]) -> Peak {
    Peak::of_counts(entries.iter().copied())
}

fn values_of(entries: &[(i32, usize)]) -> Vec<i32> {
    entries.iter().map(|entry| entry.0).collect()
}

/// The best answer of one trial.
pub struct Judge<'a> {
    spec: &'a Spec,
    layout: Layout,
    lifts: Vec<Lift>,
    limit: i16,
    rejections: u32,
    stop: Stop<'a>,
    pub best: Option<Answer>,
}

impl<'a> Judge<'a> {
    /// Looks at base functions whose peak is at most `peak`.
    pub fn new(spec: &'a Spec, layout: Layout, peak: i32, stop: Stop<'a>) -> Self {
        let limit = (peak.min(spec.max_peak() >> layout.shift()) / 2) as i16;
        Self { spec, layout, lifts: layout.lifts(spec), limit, rejections: 0, stop, best: None }
    }

    fn accepts(&self, values: &[i32]) -> bool {
        let wanted = match &self.spec.target {
            Targets::Values(target) => values == target,
            _ => values.contains(&0),
        };
        wanted && Class::of_values(values) >= Some(self.spec.class)
    }

    /// Applies the free changes and the filters to the current function.
    fn finish(&self, space: &Space, lift: Lift, signs: Signs) -> Option<Answer> {
        let mut f = space.function(&space.flipped);
        match signs {
            Signs::Keep => {}
            Signs::Negate => f = !f,
            Signs::Spread => f = spread_signs(&f)?,
        }
        if self.spec.min_degree > 3 && lift.degree(f.degree()) < self.spec.min_degree {
            return None;
        }
        if let (None, Some(order)) = (self.spec.group.named(), self.layout.resiliency(self.spec)) {
            f = make_resilient(&f, order)?;
        }
        let entries = lift.values(f.n(), Spectrum::of(&f).histogram().entries());
        let (values, peak) = (values_of(&entries), peak_of(&entries));
        self.accepts(&values).then_some(Answer { base: f, lift, values, peak })
    }

    /// The change of signs that would make these values acceptable.
    fn signs_for(&self, values: &[i32], lift: Lift) -> Option<Signs> {
        if self.accepts(values) {
            return Some(Signs::Keep);
        }
        let mut changed: Vec<i32> = values.iter().rev().map(|value| -value).collect();
        if self.accepts(&changed) {
            return Some(Signs::Negate);
        }
        changed.extend(values);
        changed.sort_unstable();
        changed.dedup();
        let may_translate = lift.pairs == 0 && self.spec.group.named().is_none();
        (may_translate && self.accepts(&changed)).then_some(Signs::Spread)
    }
}

#[derive(Clone, Copy)]
enum Signs {
    Keep,
    Negate,
    Spread,
}

impl Visitor for Judge<'_> {
    #[inline(always)]
    fn limit(&self) -> i16 {
        self.limit
    }

    fn gives_up(&self) -> bool {
        (self.stop)()
    }

    #[inline(never)]
    fn visit(&mut self, space: &Space) {
        let lines = || space.lines.iter().zip(space.values.iter());
        let needs_zeros = self.spec.group.named().is_some();
        if needs_zeros && lines().any(|(line, &w)| line.weight <= self.spec.resiliency && w != 0) {
            return;
        }
        // Walks linger at bent and plateaued functions, which no lift makes five-valued.
        let mut magnitudes = space.values.iter().filter(|&&w| w != 0).map(|w| w.unsigned_abs());
        let first = magnitudes.next();
        if magnitudes.all(|magnitude| Some(magnitude) == first) {
            return;
        }
        let entries = space.histogram();
        let has_zero = self.layout.linear > 0 || entries.iter().any(|entry| entry.0 == 0);
        let peak = peak_of(&entries).magnitude;
        if entries.len() > 5 || !has_zero {
            return;
        }
        for index in 0..self.lifts.len() {
            let lift = self.lifts[index];
            let lifted = lift.values(space.n, &entries);
            if self.best.as_ref().is_some_and(|best| rank(best.peak) <= rank(peak_of(&lifted))) {
                continue;
            }
            let Some(signs) = self.signs_for(&values_of(&lifted), lift) else { continue };
            match self.finish(space, lift, signs) {
                Some(answer) => (self.limit, self.best) = ((peak / 2) as i16, Some(answer)),
                None => self.rejections += 1,
            }
        }
        if self.rejections >= REJECTIONS {
            self.limit = 0;
        }
    }
}
