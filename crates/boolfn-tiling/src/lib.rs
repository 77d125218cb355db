#![doc = include_str!("../README.md")]

// Published commands repeat only while the random choices in these, and their order, stay the same.
mod canvas;
mod interlock;
mod octahedron;
mod patch;
mod plain;
mod ten;

use boolfn_core::TruthTable;
use rand::Rng;

use crate::canvas::Canvas;

/// No tiling is known for this number of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no tiling is known for n = {0}; use an even n from 10 to 24")]
#[non_exhaustive]
pub struct SizeError(pub u32);

/// The magnitudes `[A, B]` of the functions that [`build`] gives.
///
/// With `q = 2^(n/2)` they are `q` and `3q/2` for `n = 10`, `q ± q/4` up to `n = 20`, and then
/// `q ± q/8`.
pub fn magnitudes(n: u32) -> Result<[u32; 2], SizeError> {
    if n % 2 == 1 || !(10..=24).contains(&n) {
        return Err(SizeError(n));
    }
    let q = 1 << (n / 2);
    let ripple = q >> (depth(n) - 1);
    Ok(if n == 10 { [q, q + q / 2] } else { [q - ripple, q + ripple] })
}

/// The dimension of the flats that most of the tiling is made of.
fn depth(n: u32) -> u32 {
    if n < 22 { 3 } else { 4 }
}

/// A random balanced function of `n` variables whose values are 0 and the [`magnitudes`] with both
/// signs.
pub fn build(n: u32, rng: &mut impl Rng) -> Result<TruthTable, SizeError> {
    magnitudes(n)?;
    if n == 10 {
        return ten::build(rng).ok_or(SizeError(n));
    }
    let mut canvas = Canvas::new(n, n / 2 - depth(n));
    if n < 16 {
        interlock::paint(&mut canvas, rng);
    }
    plain::paint(&mut canvas, depth(n), rng);
    TruthTable::from_fn(n, |x| canvas.get(x)).map_err(|_| SizeError(n))
}

/// The number of variables of [`build_octahedral`], and the magnitudes `q ± q/8` that it gives.
pub const OCTAHEDRAL: (u32, [u32; 2]) = (octahedron::VARIABLES, [896, 1152]);

/// Like [`build`] for 20 variables, with the lower peak of [`OCTAHEDRAL`].
pub fn build_octahedral(rng: &mut impl Rng) -> TruthTable {
    use octahedron::{DEPTH, VARIABLES};
    let mut canvas = Canvas::new(VARIABLES, VARIABLES / 2 - DEPTH);
    octahedron::paint(&mut canvas, rng);
    plain::paint(&mut canvas, DEPTH, rng);
    TruthTable::from_fn(VARIABLES, |x| canvas.get(x)).expect("a table can have 20 variables")
}
