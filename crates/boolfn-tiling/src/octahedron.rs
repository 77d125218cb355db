//! Sixteen slopes with the transform `±16 ± 2` that take twelve spare rows each, where a
//! [plain](crate::plain) one takes four. That is enough for cells of 16 rows at `n = 20`.
//!
//! Each has two cuts of its own, `e` and `e'`, and is the sum of these patches:
//!
//! | Patches | Rows | Weight | Transform |
//! |---|---|---|---|
//! | three *large* | 64 each | 1 | `±16`, each in one of the three cases where `x·e` or `x·e'` is 1 |
//! | three *small* and one *wide* | 16 each, and 64 | 1 and ½ | `±8` each where both are 0 |
//! | one *ripple* | 16 | ½ | `±2` everywhere |
//!
//! The four signs of the second line multiply to -1, so those patches sum to `±16`. The wide patch
//! covers four cells. The ripple brings one of them to weight 1, and the other three are shared:
//! eight slopes are the faces of an octahedron, whose six corners are cells. At each corner four
//! slopes meet with weight ½, and as their signs multiply to -1 they finish its rows.
//!
//! A small patch covers a quarter of four cells. So that other slopes can take the rest, all this
//! is laid out twice, [`TWIN`] rows apart. The same quarter of the cells of all eight faces and both
//! copies then makes one more slope, and nine such slopes leave only whole cells empty.

use rand::{Rng, RngExt};

use crate::{
    canvas::Canvas,
    patch::{Patch, WHOLE},
};

pub const VARIABLES: u32 = 20;
pub const DEPTH: u32 = 4;

const CELL: usize = 1 << DEPTH;
/// The step from the first copy to the second: the top bit of a row.
const TWIN: usize = 1 << 13;
/// Two planes that span a cell.
const PLANES: [[usize; 2]; 2] = [[1, 2], [4, 8]];
/// The plane of each small patch, and the steps to the other three quarters of its cells. The
/// products `(x·a)(x·b)` of these planes sum to those of `PLANES`.
const SMALL: [([usize; 2], [usize; 3]); 3] =
    [([1, 2], [4, 8, 12]), ([4, 1], [2, 8, 10]), ([4, 9], [1, 2, 3])];
/// The cells at the three pairs of opposite corners. A face has one of each pair.
const CORNERS: [[usize; 2]; 3] = [[0, 1], [2, 6], [8, 24]];

/// Where the patches of one face lie in the first copy.
struct Face {
    /// The bases of its wide, small and large patches.
    wide: usize,
    small: [usize; 3],
    large: [usize; 3],
    cuts: [usize; 2],
}

pub fn paint(canvas: &mut Canvas, rng: &mut impl Rng) {
    let faces = place(rng);
    for (copy, shift) in [0, TWIN].into_iter().enumerate() {
        for (index, face) in faces.iter().enumerate() {
            // An odd number of the four faces at any corner have two or three bits set.
            let patches = face.patches(if index.count_ones() >= 2 { -WHOLE } else { WHOLE });
            let rows =
                patches.iter().flat_map(Patch::points).map(|(y, weight)| (y ^ shift, weight));
            // The slopes of those four faces sum to 0.
            canvas.add(8 * (copy + 1) + index, rows);
        }
    }
    for (small, ([a, b], steps)) in SMALL.into_iter().enumerate() {
        for step in steps {
            let quarter = |(index, face): (usize, &Face)| Patch {
                base: face.small[small] ^ step,
                cuts: vec![(a, index & 1 != 0), (b, index & 2 != 0), (TWIN, index & 4 != 0)],
                planes: vec![face.cuts],
                weight: WHOLE,
            };
            let patches = Vec::from_iter(faces.iter().enumerate().map(quarter));
            let mut rows = Vec::from_iter(patches.iter().flat_map(Patch::points));
            // Negating a row adds `±2` everywhere.
            rows[0].1 *= -1;
            canvas.add(canvas.unused_slopes()[0], rows);
        }
    }
}

impl Face {
    fn patches(&self, sign: i8) -> Vec<Patch> {
        let [e, other] = self.cuts;
        let patch = |base, case: usize, planes: &[[usize; 2]], weight| Patch {
            base,
            cuts: vec![(e, case & 1 != 0), (other, case & 2 != 0)],
            planes: planes.to_vec(),
            weight,
        };
        let wide = patch(self.wide, 0, &PLANES, sign / 2);
        let ripple = Patch { base: self.wide ^ e ^ other, cuts: Vec::new(), ..wide.clone() };
        let small =
            (0..3).map(|i| patch(self.small[i], 0, &[SMALL[i].0], [WHOLE, WHOLE, -sign][i]));
        let large = (0..3).map(|i| patch(self.large[i], i + 1, &PLANES, WHOLE));
        small.chain(large).chain([wide, ripple]).collect()
    }
}

/// Draws free cells for the small and large patches of each face.
fn place(rng: &mut impl Rng) -> Vec<Face> {
    // The wide patches lie in the first 32 cells.
    let mut is_free = Vec::from_iter((0..TWIN / CELL).map(|cell| cell >= 32));
    let place_face = |index: usize| {
        let [wide, second, third] = [0, 1, 2].map(|i| CELL * CORNERS[i][index >> i & 1]);
        let cuts = [wide ^ second, wide ^ third];
        loop {
            let [a, b, large @ ..] = [0; 5].map(|_| CELL * rng.random_range(0..TWIN / CELL));
            // The bases of the four patches that are summed must add up to 0.
            let small = [a, b, a ^ b ^ wide];
            let cells =
                |base: &usize| [0, cuts[0], cuts[1], cuts[0] ^ cuts[1]].map(|e| (base ^ e) / CELL);
            let mut left = is_free.clone();
            let mut wanted = small.iter().chain(&large).flat_map(cells);
            if wanted.all(|cell| std::mem::replace(&mut left[cell], false)) {
                is_free = left;
                return Face { wide, small, large, cuts };
            }
        }
    };
    (0..8).map(place_face).collect()
}
