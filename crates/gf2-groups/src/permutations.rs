//! Permutations of the variables, in cycle notation.

use std::{fmt, str::FromStr};

use crate::{MAX_DIMENSION, matrix::Matrix};

const MAX_GENERATORS: usize = 8;
const POINTS: usize = MAX_DIMENSION as usize;

/// The image of each variable.
type Permutation = [u8; POINTS];

fn identity() -> Permutation {
    std::array::from_fn(|i| i as u8)
}

/// Up to eight permutations of the variables, which generate a group.
///
/// `(0 1 2)(3 4)` is one permutation with two cycles, and `(0 1 2), (3 4)` is two permutations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Permutations {
    generators: [Permutation; MAX_GENERATORS],
    count: usize,
    /// The highest variable that was named, even if it stays in its place.
    highest: u32,
}

impl Permutations {
    /// The highest variable that it names.
    pub fn highest(&self) -> u32 {
        self.highest
    }

    pub(crate) fn matrices(&self, n: u32) -> Vec<Matrix> {
        let matrix =
            |images: &Permutation| Matrix::of(n, |x| 1 << images[x.trailing_zeros() as usize]);
        self.generators[..self.count].iter().map(matrix).collect()
    }
}

impl fmt::Display for Permutations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cycles = |images: &Permutation| {
            let cycle = |first: usize| {
                let next = move |&x: &usize| Some(images[x].into()).filter(|&x| x != first);
                Vec::from_iter(std::iter::successors(Some(first), next))
            };
            let is_shown = |cycle: &Vec<usize>| match cycle[..] {
                [only] => only == self.highest as usize,
                _ => cycle.iter().min() == cycle.first(),
            };
            let text =
                |cycle: Vec<usize>| Vec::from_iter(cycle.iter().map(usize::to_string)).join(" ");
            String::from_iter(
                (0..POINTS).map(cycle).filter(is_shown).map(|c| format!("({})", text(c))),
            )
        };
        f.pad(&Vec::from_iter(self.generators[..self.count].iter().map(cycles)).join(", "))
    }
}

impl FromStr for Permutations {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mend = || "write cycles like (0 1 2)(3 4), with commas between permutations".to_owned();
        let mut all = Self { generators: [identity(); MAX_GENERATORS], count: 1, highest: 0 };
        let (mut rest, mut named) = (text.trim(), [false; POINTS]);
        loop {
            let (cycle, after) =
                rest.strip_prefix('(').and_then(|r| r.split_once(')')).ok_or_else(mend)?;
            let words = cycle.split([' ', ',']).filter(|word| !word.is_empty());
            let cycle =
                words.map(str::parse).collect::<Result<Vec<usize>, _>>().map_err(|_| mend())?;
            for (index, &variable) in cycle.iter().enumerate() {
                let Some(named) = named.get_mut(variable) else {
                    return Err(format!(
                        "{variable} is too large; variables are 0 to {}",
                        POINTS - 1
                    ));
                };
                if std::mem::replace(named, true) {
                    return Err(format!("{variable} stands twice in one permutation; {}", mend()));
                }
                all.generators[all.count - 1][variable] = cycle[(index + 1) % cycle.len()] as u8;
                all.highest = all.highest.max(variable as u32);
            }
            rest = after.trim_start();
            if let Some(next) = rest.strip_prefix([',', ';']) {
                if all.count == MAX_GENERATORS {
                    return Err(format!("give at most {MAX_GENERATORS} permutations"));
                }
                (rest, named, all.count) = (next.trim_start(), [false; POINTS], all.count + 1);
            } else if rest.is_empty() {
                return Ok(all);
            }
        }
    }
}
