//! Cells: the sets of points that share a colour.

use std::{cmp::Reverse, collections::BinaryHeap, iter};

use rustc_hash::FxHashMap;

use crate::hadamard::Number;

#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    size: u32,
    /// The XOR of its points, which is the point itself in a cell of one.
    sum: u32,
}

/// The cells of the points that have not been singled out.
#[derive(Debug, Default)]
pub struct Cells(FxHashMap<Number, Cell>);

impl Cells {
    /// Sorts all points but those of `path` by colour, and returns the number of colours.
    pub fn fill(&mut self, colours: &[Number], path: &[usize]) -> usize {
        self.0.clear();
        for (point, &colour) in (0..).zip(colours) {
            let cell = self.0.entry(colour).or_default();
            *cell = Cell { size: cell.size + 1, sum: cell.sum ^ point };
        }
        for &point in path {
            let cell = self.0.entry(colours[point]).or_default();
            *cell = Cell { size: cell.size - 1, sum: cell.sum ^ point as u32 };
        }
        self.0.len()
    }

    /// The points that are alone in their cells, in the order of their colours.
    pub fn lone_points(&self) -> impl Iterator<Item = usize> {
        let lone = self.0.iter().filter(|(_, cell)| cell.size == 1);
        // Mostly the first few are enough, and a heap does not sort the others.
        let mut heap: BinaryHeap<_> =
            lone.map(|(&colour, cell)| Reverse((colour, cell.sum))).collect();
        iter::from_fn(move || heap.pop().map(|Reverse((_, point))| point as usize))
    }

    /// The size and colour of the largest cell, and of the highest colour among equals.
    pub fn largest(&self) -> (usize, Number) {
        self.0.iter().map(|(&colour, cell)| (cell.size as usize, colour)).max().unwrap_or_default()
    }
}
