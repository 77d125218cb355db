//! Slopes with a flat spectrum plus a ripple.
//!
//! A *cell* is `2^depth` neighbouring rows. A slope takes `2^depth` cells and signs each by another
//! character, so its transform is `±2^depth` everywhere. Negating one of its rows then adds `±2`
//! everywhere. So does a further plane of four rows, and that uses up the rows left by slope 0.

use rand::{Rng, RngExt, seq::SliceRandom};

use crate::{
    canvas::Canvas,
    patch::{Patch, WHOLE},
};

/// Fills the empty rows, which must be whole cells, with the unused slopes. There must be enough
/// cells for the slopes, and at most four more rows for each.
pub fn paint(canvas: &mut Canvas, depth: u32, rng: &mut impl Rng) {
    let mut slopes = canvas.unused_slopes();
    let mut cells: Vec<usize> = canvas.empty_rows().step_by(1 << depth).collect();
    slopes.shuffle(rng);
    cells.shuffle(rng);
    let (taken, spare) = cells.split_at(slopes.len() << depth);
    let mut planes = spare.iter().flat_map(|&cell| (cell..cell + (1 << depth)).step_by(4));
    for (&slope, cells) in slopes.iter().zip(taken.chunks(1 << depth)) {
        let mut rows = Vec::new();
        for (character, &base) in cells.iter().enumerate() {
            let cuts = (0..depth).map(|bit| (1 << bit, character >> bit & 1 == 1)).collect();
            let weight = if rng.random() { WHOLE } else { -WHOLE };
            rows.extend(Patch { base, cuts, planes: Vec::new(), weight }.points());
        }
        if let Some(base) = planes.next() {
            let plane = Patch { base, cuts: Vec::new(), planes: vec![[1, 2]], weight: WHOLE };
            rows.extend(plane.points());
        } else {
            let negated = rng.random_range(0..rows.len());
            rows[negated].1 *= -1;
        }
        canvas.add(slope, rows);
    }
}
