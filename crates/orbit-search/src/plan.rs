//! The sizes a search can work at, and how often it picks each.

use boolfn_construct::Lift;
use rand::{Rng, RngExt};

use crate::{Spec, Targets, bounds, spec::MAX_BASE};

/// A size to search at, and the variables that lifting adds.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub base: u32,
    pub pairs: u32,
    pub linear: u32,
    weight: u32,
}

impl Layout {
    /// Lifting multiplies the spectrum by 2 to this power.
    pub fn shift(self) -> u32 {
        self.pairs + self.linear
    }

    /// The resiliency that the base needs; `None` if it need not even be balanced.
    pub fn resiliency(self, spec: &Spec) -> Option<u32> {
        spec.resiliency.checked_sub(self.linear)
    }

    /// Every value of the base's spectrum is a multiple of this.
    pub fn unit(self, spec: &Spec) -> i32 {
        self.resiliency(spec).map_or(2, |order| bounds::value_unit(order) as i32)
    }

    /// The lifts worth trying.
    pub fn lifts(self, spec: &Spec) -> Vec<Lift> {
        Lift::choices(self.base, self.pairs, self.linear, self.resiliency(spec).unwrap_or(0))
    }

    /// Whether no simple bound rules out a hit.
    fn is_possible(self, spec: &Spec) -> bool {
        let order = self.resiliency(spec);
        let degree = order.map_or(self.base, |order| bounds::degree(self.base, order));
        let mut peak = spec.max_peak();
        if let Targets::Values(values) = spec.target {
            peak = values[4].max(-values[0]);
            if values.iter().any(|value| value % (self.unit(spec) << self.shift()) != 0) {
                return false;
            }
        }
        degree >= 3
            && self.lifts(spec).iter().any(|lift| lift.degree(degree) >= spec.min_degree)
            && i64::from(peak >> self.shift()).pow(2) > 1 << self.base
    }
}

pub fn layouts(spec: &Spec) -> Vec<Layout> {
    let fixed = spec.group.named().map(|_| spec.n).or(spec.base);
    let most_linear = if spec.resiliency == 0 { 0 } else { spec.resiliency + 1 };
    let mut all = Vec::new();
    for base in fixed.map_or(3..=spec.n.min(MAX_BASE), |base| base..=base) {
        for linear in
            (0..=most_linear.min(spec.n - base)).filter(|l| (spec.n - base - l).is_multiple_of(2))
        {
            // Small sizes run out of functions, and large ones rarely hit.
            let weight = match base {
                7 => 100,
                9 => 300,
                8 => 800,
                10 => 50,
                _ if base == spec.n && base < 7 => 400,
                ..=6 => 20,
                11 | 12 => 10,
                _ => 1,
            };
            all.push(Layout { base, pairs: (spec.n - base - linear) / 2, linear, weight });
        }
    }
    all.retain(|layout| layout.is_possible(spec));
    if all.iter().any(|layout| layout.base <= 12) {
        all.retain(|layout| layout.base <= 12);
    }
    all
}

pub fn draw(layouts: &[Layout], rng: &mut impl Rng) -> Layout {
    let mut ticket = rng.random_range(0..layouts.iter().map(|layout| layout.weight).sum::<u32>());
    let mut index = 0;
    while ticket >= layouts[index].weight {
        ticket -= layouts[index].weight;
        index += 1;
    }
    layouts[index]
}
