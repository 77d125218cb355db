//! A function in the making: `(-1)^f`, summed up slope by slope.

use crate::patch::dot;

pub struct Canvas {
    /// The number of variables in `u`.
    width: u32,
    /// Row after row. A finished row holds [`WHOLE`](crate::patch::WHOLE) and its negative.
    sums: Vec<i8>,
    /// The slopes that have no weights yet. Slope 0 never gets any, which gives the zeros.
    slopes: Vec<usize>,
}

impl Canvas {
    pub fn new(n: u32, width: u32) -> Self {
        Self { width, sums: vec![0; 1 << n], slopes: (1..1 << width).collect() }
    }

    /// Adds `weight · (-1)^(slope·u)` to each of these rows.
    pub fn add(&mut self, slope: usize, rows: impl IntoIterator<Item = (usize, i8)>) {
        self.slopes.retain(|&unused| unused != slope);
        for (row, weight) in rows {
            let sums = &mut self.sums[row << self.width..][..1 << self.width];
            for (u, sum) in sums.iter_mut().enumerate() {
                *sum += if dot(slope, u) { -weight } else { weight };
            }
        }
    }

    pub fn unused_slopes(&self) -> Vec<usize> {
        self.slopes.clone()
    }

    /// The rows that have no weights yet, if all others are finished.
    pub fn empty_rows(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.sums.len() >> self.width).filter(|row| self.sums[row << self.width] == 0)
    }

    pub fn get(&self, x: usize) -> bool {
        self.sums[x] < 0
    }
}
