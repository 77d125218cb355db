//! Lifting a function to more variables.

use boolfn_core::{Peak, Spectrum, TruthTable};
use fitness_fivevalued::Class;
use rand::{Rng, RngExt};

use crate::{Error, maiorana::Maiorana, make_resilient, spread_signs};

/// The lift of `f` to `n` variables with the fewest peaks that is in the class and resilient of
/// this order (0 is balanced), and the [`Lift`] that gave it.
///
/// `f` may first be translated, have its basis changed and get a linear function added. If an odd
/// number of variables is added, one of them enters linearly.
pub fn lift(
    f: &TruthTable,
    n: u32,
    class: Class,
    resiliency: u32,
    rng: &mut impl Rng,
) -> Result<(TruthTable, Lift), Error> {
    let m = f.n();
    if !(m..=24).contains(&n) {
        return Err(Error::Range { n, least: m });
    }
    let (pairs, linear) = ((n - m) / 2, (n - m) % 2);
    let order = resiliency.checked_sub(linear);
    let best_for = |base: TruthTable| {
        let histogram = Spectrum::of(&base).histogram();
        let peaks = |lift: Lift| {
            let entries = lift.values(m, histogram.entries());
            let values = Vec::from_iter(entries.iter().map(|entry| entry.0));
            let fits = values.contains(&0) && Class::of_values(&values) >= Some(class);
            fits.then(|| (Peak::of_counts(entries).count, lift))
        };
        let choices = Lift::choices(m, pairs, linear, order.unwrap_or(0));
        let (_, lift) = choices.into_iter().filter_map(peaks).min_by_key(|choice| choice.0)?;
        Some((base, lift))
    };
    let found = best_for(f.clone()).or_else(|| best_for(spread_signs(f)?));
    let no_lift = || Error::NoLift { class, histogram: Spectrum::of(f).histogram() };
    let (mut base, lift) = found.ok_or_else(no_lift)?;
    if let Some(order) = order.filter(|&order| Spectrum::of(&base).resiliency() < Some(order)) {
        base = make_resilient(&base, order).ok_or(Error::NotResilient(resiliency))?;
    }
    Ok((lift.apply(&base, rng)?, lift))
}

/// Which rows of a [`Lift`] hold the function. The others hold a bent function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rows {
    /// Every row: the direct sum with a bent function. Each value appears with both signs, and
    /// the share of peaks stays.
    All,
    /// For even sizes: one row, whose values keep their signs. Each pair of variables halves the
    /// share of peaks.
    One,
    /// For even sizes: the rows `z` of at most this weight, whose values appear with both signs.
    /// It keeps resiliency up to that order.
    Within(u32),
    /// For odd sizes and values `{0, ±q, ±2q}`: the one or two rows left when the others are taken
    /// in threes. These give no zeros, and so the least possible share of peaks, one third. In
    /// place of `y·z` the lift has a Maiorana-McFarland function for each half of `f`.
    Thirds,
}

/// The function `F(x, y, z, w) = f_z(x) + y·z + h(z) + Σ w`, where each row `f_z` is `f` or bent.
///
/// `y` and `z` have `pairs` variables each and `w` has `linear`. The spectrum of `F` is made of
/// the spectra of its rows, times `±2^(pairs + linear)`. Each linear variable also adds zeros and
/// one order of resiliency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lift {
    /// The number of pairs of added variables.
    pub pairs: u32,
    /// The number of added variables that enter linearly.
    pub linear: u32,
    /// Which rows hold `f`.
    pub rows: Rows,
}

impl Lift {
    /// A lift by `2 * pairs + linear` variables.
    pub fn new(pairs: u32, linear: u32, rows: Rows) -> Self {
        Self { pairs, linear, rows: if pairs == 0 { Rows::All } else { rows } }
    }

    /// The lifts of a function of `m` variables that keep this order of resiliency.
    pub fn choices(m: u32, pairs: u32, linear: u32, resiliency: u32) -> Vec<Self> {
        let mut rows = vec![Rows::All];
        if pairs > 0 && m.is_multiple_of(2) {
            rows.push(Rows::Within(resiliency));
            rows.extend((resiliency == 0).then_some(Rows::One));
        } else if pairs > 1 && resiliency == 0 {
            rows.push(Rows::Thirds);
        }
        rows.into_iter().map(|rows| Self::new(pairs, linear, rows)).collect()
    }

    fn holds(self, z: usize) -> bool {
        match self.rows {
            Rows::All => true,
            Rows::One => z == 0,
            Rows::Within(weight) => z.count_ones() <= weight,
            Rows::Thirds => z >= (1 << self.pairs) / 3 * 3,
        }
    }

    /// The lifted function. `rng` picks `h`, of full degree.
    pub fn apply(self, f: &TruthTable, rng: &mut impl Rng) -> Result<TruthTable, Error> {
        let (m, k) = (f.n(), self.pairs);
        match (self.rows, m % 2) {
            (Rows::One | Rows::Within(_), 1) => return Err(Error::Odd(m)),
            (Rows::Thirds, 0) => return Err(Error::Even(m)),
            _ => {}
        }
        let n = m.saturating_add(k.saturating_mul(2)).saturating_add(self.linear);
        TruthTable::zero(n)?;
        let halves = if self.rows == Rows::Thirds {
            Maiorana::thirds(k, rng)
        } else {
            let mut h: Vec<bool> = (0..1 << k).map(|z| z != 0 && rng.random()).collect();
            if k > 0 && h.iter().filter(|&&bit| bit).count() % 2 == 0 {
                h[1] ^= true;
            }
            let bent = Maiorana { slopes: (0..1 << k).collect(), constants: h };
            [bent.clone(), bent]
        };
        // A row's values get the signs (-1)^(c·z), which all agree only at z = 0. Moving the
        // first row away from there gives its values both signs.
        let offset = usize::from(k > 0 && matches!(self.rows, Rows::Within(_)));
        let low = |bits: u32| (1_usize << bits) - 1;
        Ok(TruthTable::from_fn(n, |input| {
            let (x, y) = (input & low(m), input >> m & low(k));
            let (z, w) = ((input >> (m + k) & low(k)) ^ offset, input >> (m + 2 * k));
            let bent = || (x & x >> (m / 2) & low(m / 2)).count_ones() % 2 == 1;
            let row = if self.holds(z) { f.get(x) } else { bent() };
            row ^ halves[x >> (m - 1)].get(y, z) ^ (w.count_ones() % 2 == 1)
        })?)
    }

    /// The values that lifting gives a function of `m` variables with these `(value, count)`
    /// pairs, in rising order with their counts. The counts of `w` and `-w` are right in sum.
    ///
    /// With [`Rows::Thirds`] the signs are right only if the values are among `{0, ±q, ±2q}`.
    pub fn values(self, m: u32, values: &[(i32, usize)]) -> Vec<(i32, usize)> {
        let (side, scale) = (1_usize << self.pairs, 1 << (self.pairs + self.linear));
        let held = (0..side).filter(|&z| self.holds(z)).count();
        let both = self.pairs > 0 && self.rows != Rows::One;
        let mut all = vec![(0, (side * side) << m << self.linear)];
        let mut add = |value: i32, count: usize, both: bool| {
            all[0].1 -= count;
            let signed = if both { count / 2 } else { 0 };
            all.extend([(value * scale, count - signed), (-value * scale, signed)]);
        };
        values.iter().for_each(|&(value, count)| add(value, count * held * side, both));
        let others = ((side - held) * side) << m;
        let doubled = if self.rows == Rows::Thirds { others / 3 } else { 0 };
        add(1 << (m / 2), others - doubled, true);
        add(2 << (m / 2), doubled, true);
        all.retain(|entry| entry.1 > 0);
        all.sort_unstable();
        let runs = all.chunk_by(|a, b| a.0 == b.0);
        runs.map(|run| (run[0].0, run.iter().map(|entry| entry.1).sum())).collect()
    }

    /// The degree that lifting gives a function of this degree, which must be at least 3.
    pub fn degree(self, degree: u32) -> u32 {
        if self.rows == Rows::Thirds {
            return degree + self.pairs - self.pairs % 2;
        }
        // The rows that hold `f` are a symmetric function of `z`: one ANF coefficient a degree.
        let coefficient = |d: &u32| (0..1_usize << d).filter(|&z| self.holds(z)).count() % 2 == 1;
        let rows = (0..=self.pairs).rev().find(coefficient).unwrap_or(0);
        (degree + rows).max(self.pairs)
    }
}
