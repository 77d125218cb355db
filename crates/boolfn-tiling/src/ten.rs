//! Ten variables, with the peaks on a flat of 128 points.
//!
//! There are 128 rows of eight points. On the first 64, `f = s(y) + [u = p(y)]` for a bent `s`.
//! Slope 0 has the weights `±3/4` there and none elsewhere, so it holds all the peaks. Any other
//! slope `c` has weights `±1/4` with the signs of `s + c·p`, which is quadratic, and gets planes
//! of the other 64 rows that bring its transform to `{0, ±4}`:
//!
//! | Rank of `s + c·p` | Its transform | Planes |
//! |---|---|---|
//! | 6 | `±2` everywhere | any one, which adds `±2` everywhere |
//! | 4 | `±4` on a quarter | up to three along its radical, each `±4` on another quarter |

use boolfn_core::TruthTable;
use rand::{Rng, RngExt, seq::IndexedRandom};

use crate::patch::{Patch, WHOLE, dot};

/// The rows in each half.
const ROWS: usize = 64;

/// A quadratic function of six variables, with its value at `y` in bit `y`. It is 0 at 0.
#[derive(Clone, Copy)]
struct Quadratic(u64);

impl Quadratic {
    fn random(rng: &mut impl Rng) -> Self {
        let variable = |i: usize| (0..ROWS).fold(0, |word, y| word | (y as u64 >> i & 1) << y);
        let variables: [u64; 6] = std::array::from_fn(variable);
        let products = (0..6).flat_map(|i| (0..=i).map(move |j| variables[i] & variables[j]));
        Self(products.filter(|_| rng.random()).fold(0, |sum, product| sum ^ product))
    }

    fn at(self, y: usize) -> bool {
        self.0 >> y & 1 == 1
    }

    /// The directions other than 0 along which the function changes by a constant.
    fn radical(self) -> Vec<usize> {
        let is_constant =
            |a: usize| (0..6).all(|i| self.at(a ^ 1 << i) ^ self.at(1 << i) == self.at(a));
        (1..ROWS).filter(|&a| is_constant(a)).collect()
    }
}

pub fn build(rng: &mut impl Rng) -> Option<TruthTable> {
    let ([s, p @ ..], rows) = loop {
        let forms = [(); 4].map(|()| Quadratic::random(rng));
        if let Some(rows) = tile(forms, rng) {
            break (forms, rows);
        }
    };
    let mut f = TruthTable::from_fn(10, |x| {
        let (u, y) = (x % 8, x / 8 % ROWS);
        let (slope, weight) = rows[y];
        if x / 8 < ROWS {
            s.at(y) ^ (0..3).all(|i| p[i].at(y) == (u >> i & 1 == 1))
        } else {
            dot(slope, u) ^ (weight < 0)
        }
    })
    .ok()?;
    f.balance();
    f.is_balanced().then_some(f)
}

/// One try at the slope and weight of each row in the second half, for `s` and the bits of `p`.
fn tile([s, p @ ..]: [Quadratic; 4], rng: &mut impl Rng) -> Option<[(usize, i8); ROWS]> {
    let form = |slope: usize| {
        Quadratic((0..3).filter(|i| slope >> i & 1 == 1).fold(s.0, |sum, i| sum ^ p[i].0))
    };
    s.radical().is_empty().then_some(())?;
    // Planes through row 0 that each slope may move into place, and the slopes that must have one.
    let (mut stock, mut bent) = (Vec::new(), Vec::new());
    for slope in 1..8 {
        match form(slope).radical()[..] {
            [] => bent.push(slope),
            [a, b, _] => stock.extend((1..4).map(|other| {
                let cut = |e, bit: usize| (e, form(slope).at(e) ^ (other & bit != 0));
                let cuts = vec![cut(a, 1), cut(b, 2)];
                (slope, Patch { base: 0, cuts, planes: Vec::new(), weight: WHOLE })
            })),
            _ => return None,
        }
    }
    let mut rows = [(0, 0); ROWS];
    while let Some(base) = rows.iter().position(|row| row.1 == 0) {
        let fits = |patch: &Patch| patch.points().all(|(y, _)| rows[base ^ y].1 == 0);
        let fitting: Vec<usize> = (0..stock.len()).filter(|&i| fits(&stock[i].1)).collect();
        let (slope, patch) = if let Some(&index) = fitting.choose(rng) {
            stock.swap_remove(index)
        } else {
            let slope = bent.pop()?;
            let planes = (1..ROWS).flat_map(|a| (1..a).map(move |b| vec![[a, b]]));
            let mut patches =
                planes.map(|planes| Patch { base: 0, cuts: Vec::new(), planes, weight: WHOLE });
            (slope, patches.find(fits)?)
        };
        patch.points().for_each(|(y, weight)| rows[base ^ y] = (slope, weight));
    }
    bent.is_empty().then_some(rows)
}
