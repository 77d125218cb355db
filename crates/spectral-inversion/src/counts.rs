//! How often each magnitude can occur. The lemmas are those of the project's `docs/results.md`.

use fitness_fivevalued::bounds;

use crate::{Error, Magnitudes, Spec, VARIABLES};

/// The number of points with each magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The points with `W = 0`.
    pub zeros: u32,
    /// Those with the small magnitude, or with the only one.
    pub small: u32,
    /// Those with the large magnitude, if there are two.
    pub large: u32,
}

impl Counts {
    /// The counts that the settings, Parseval's identity and the lemmas leave, by rising zeros: at
    /// least one. That no proof excludes them does not mean that a function has them.
    pub fn feasible(spec: &Spec) -> Result<Vec<Self>, Error> {
        let Spec { n, values, resiliency, .. } = *spec;
        let refuse = |setting, problem: String| Err(Error::Setting(setting, problem));
        if !VARIABLES.contains(&n) {
            return refuse("n", format!("{n} is out of range; use 5 to {}", VARIABLES.end()));
        }
        if values.small == 0 || values.small > values.large || values.large >> n != 0 {
            return refuse("values", format!("use rising magnitudes from 4 to below {}", 1 << n));
        }
        if values.divisibility() < 2 {
            return refuse("values", "those of a balanced function are multiples of 4".into());
        }
        if resiliency > values.divisibility() - 2 {
            let most = values.divisibility() - 2;
            let problem = format!(
                "order m makes every value a multiple of 2^(m+2), so {values} allows at most \
                 {most}; lower it, or give larger --values"
            );
            return refuse("resiliency", problem);
        }
        let mut all = Vec::from_iter((1..1 << n).filter_map(|zeros| Self::solve(n, values, zeros)));
        all.retain(|counts| counts.passes_lemmas(n, values));
        if all.is_empty() {
            let strict = Magnitudes::strict(n);
            let problem = format!(
                "no balanced function of {n} variables has the magnitudes {values}, by Parseval's \
                 identity and divisibility; try {strict}"
            );
            return refuse("values", problem);
        }
        let light = bounds::zeros(n, resiliency) as u32;
        all.retain(|counts| counts.zeros >= light);
        let wanted = spec.zeros.unwrap_or(0);
        match all.iter().copied().min_by_key(|counts| counts.zeros.abs_diff(wanted)) {
            None => refuse("resiliency", format!("it needs {light} zeros, too many for {values}")),
            Some(_) if spec.zeros.is_none() => Ok(all),
            Some(nearest) if nearest.zeros == wanted => Ok(vec![nearest]),
            Some(Self { zeros, .. }) => {
                refuse("zeros", format!("{wanted} is impossible here; the nearest is {zeros}"))
            }
        }
    }

    /// Solves Parseval's identity. A magnitude with both signs occurs at least twice.
    fn solve(n: u32, values: Magnitudes, zeros: u32) -> Option<Self> {
        let [a, b] = [values.small, values.large].map(|value| value.pow(2));
        let others = (1 << n) - zeros;
        let excess = (1_u32 << (2 * n)).checked_sub(others.checked_mul(a)?)?;
        if a == b {
            return (excess == 0).then_some(Self { zeros, small: others, large: 0 });
        }
        let large = excess / (b - a);
        let small = others.checked_sub(large)?;
        (excess % (b - a) == 0 && small.min(large) >= 2).then_some(Self { zeros, small, large })
    }

    fn passes_lemmas(self, n: u32, values: Magnitudes) -> bool {
        // Lemma 2: the points where W/2^k is odd are the support of a function of degree below k.
        let k = values.divisibility();
        let parts = [(values.small, self.small), (values.large, self.large)];
        let odd = || parts.into_iter().filter(|&(value, _)| value >> k & 1 == 1);
        let size: u32 = odd().map(|(_, count)| count).sum();
        // Lemma 3: one magnitude on a flat of codimension 1 or 2 is a power of two.
        let is_flat = k <= 3 && size == 1 << (n + 1 - k);
        let fills_flat = |(value, count): (u32, u32)| count == size && !value.is_power_of_two();
        is_weight(n, k - 1, size) && !(is_flat && odd().any(fills_flat))
    }
}

/// False if no function of `n` variables and at most this degree has this weight, by McEliece's
/// divisibility and by Kasami and Tokura's weights below twice the least.
fn is_weight(n: u32, degree: u32, weight: u32) -> bool {
    let (least, weight) = (1 << (n - degree), weight.min((1 << n) - weight));
    let is_low = weight >= least && weight < 2 * least && (2 * least - weight).is_power_of_two();
    weight.is_multiple_of(1 << (n.div_ceil(degree) - 1))
        && (weight == 0 || weight >= 2 * least || is_low)
}

#[cfg(test)]
mod tests {
    use boolfn_core::Anf;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn no_weight_that_occurs_is_struck_out() {
        let rng = &mut rand_pcg::Pcg64::seed_from_u64(1);
        for _ in 0..3000 {
            let (n, degree) = (rng.random_range(5..=8), rng.random_range(1..=4));
            let terms = rng.random_range(1..60);
            let monomials = (0..terms).map(|_| rng.random_range(0..1_usize << n));
            let light = monomials.filter(|u| u.count_ones() <= degree);
            let f = Anf::from_monomials(n, light).unwrap().truth_table();
            assert!(is_weight(n, degree, f.weight() as u32), "{f:?}");
        }
        assert!(!is_weight(7, 2, 84) && !is_weight(8, 3, 40));
    }
}
