//! Colours that an equivalence must keep, and their refinement by Hadamard transforms.
//!
//! Five families of 2^n things are coloured. If g(x) = f(Ax ⊕ b) ⊕ c·x ⊕ d, each thing of g has the
//! colour of its counterpart of f:
//!
//! | Family | Entry | Its first colour |
//! |---|---|---|
//! | points | the input x | the same for all |
//! | words | the function f(x) ⊕ a·x | W(a) |
//! | complements | the function f(x) ⊕ a·x ⊕ 1 | −W(a) |
//! | directions | the difference u of two points | whether u = 0 |
//! | slopes | the linear function a·x, the difference of two words | whether a = 0 |
//!
//! A word may correspond to a complement, so the two are always treated alike.
//!
//! To refine, each thing hashes into its colour a sum over the colours of its neighbours. For
//! example, word a takes Σₓ colour(x)·(−1)^(f(x) ⊕ a·x): the colours of the points where it is 0,
//! less those where it is 1. One transform gives that sum for every a. Where a sum is known only
//! up to its sign, because b or c may flip it, its magnitude is taken.
//!
//! Things that differ may get one colour by chance. That costs time, but no step depends on the
//! order of the points, so counterparts never get different colours.

use std::{array, iter::zip, num::Wrapping};

use boolfn_core::TruthTable;
use simd_lanes::{Buffer, Simd};

use crate::{
    Error, Stop,
    hadamard::{Number, hadamard},
};

/// The colours of all five families, one after another.
#[derive(Debug)]
pub struct Colours(Buffer<Number>);

impl Colours {
    /// The colour of each point.
    pub fn points(&self) -> &[Number] {
        &self.0[..self.0.len() / 5]
    }

    /// A copy, in the memory of `spare` if there is one.
    pub fn copied(&self, spare: Option<Self>) -> Self {
        let Some(mut spare) = spare else { return Self(self.0.clone()) };
        spare.0.clone_from(&self.0);
        spare
    }

    /// The points, words, complements, directions and slopes.
    fn families(&mut self) -> [&mut [Number]; 5] {
        parts(&mut self.0)
    }
}

/// Refines colours of one function.
#[derive(Debug)]
pub struct Refiner<'a> {
    f: &'a TruthTable,
    simd: Simd,
    /// `(−1)^f(x)`.
    signs: Buffer<Number>,
    /// Room for four transforms.
    scratch: Buffer<Number>,
}

impl<'a> Refiner<'a> {
    pub fn new(f: &'a TruthTable, simd: Simd) -> Self {
        let [mut signs, scratch] = [1, 4].map(|k| Buffer::filled(k * f.size(), Wrapping(0)));
        write_signs(simd, &mut signs, f);
        Self { f, simd, signs, scratch }
    }

    /// The first colours.
    pub fn start(&mut self) -> Colours {
        let mut colours = Colours(Buffer::filled(5 * self.f.size(), Wrapping(1)));
        let [_, words, complements, directions, slopes] = colours.families();
        let (simd, [walsh, ..]) = (self.simd, parts::<4>(&mut self.scratch));
        (directions[0], slopes[0]) = (Wrapping(2), Wrapping(2));
        transform(simd, walsh, self.signs.iter().copied());
        recolour(simd, words, walsh.iter().copied());
        recolour(simd, complements, walsh.iter().map(|w| -w));
        colours
    }

    /// Refines each family once, the points last.
    ///
    /// `goes_on` gets the sum of the new colours after each step. Once it says no, the round ends
    /// there and returns false.
    pub fn round(
        &mut self,
        colours: &mut Colours,
        mut goes_on: impl FnMut(Number) -> bool,
    ) -> bool {
        let [points, words, complements, directions, slopes] = colours.families();
        let [of_points, of_words, first, second] = parts(&mut self.scratch);
        let (simd, signs) = (self.simd, &*self.signs);

        // Slope a: how a·x splits the colours of the points, and of the directions.
        transform(simd, of_points, points.iter().copied());
        transform(simd, first, directions.iter().copied());
        recolour(simd, slopes, zip(&*of_points, &*first).map(magnitude_and_value));

        // Direction u: how it splits the colours of the words, and of the slopes.
        transform(simd, of_words, zip(&*words, &*complements).map(|(w, c)| w + c));
        transform(simd, first, slopes.iter().copied());
        if !goes_on(recolour(simd, directions, zip(&*of_words, &*first).map(magnitude_and_value))) {
            return false;
        }

        // A word: the other words, weighted by their differences; and its values at the points.
        transform(simd, first, products(of_words, directions));
        transform(simd, second, products(points, signs));
        let sum = recolour(simd, words, zip(&*first, &*second).map(|(a, b)| a + b))
            + recolour(simd, complements, zip(&*first, &*second).map(|(a, b)| a - b));
        if !goes_on(sum) {
            return false;
        }

        // A point: the other points, weighted by their differences; and the words' values at it.
        transform(simd, first, products(of_points, slopes));
        transform(simd, second, zip(&*words, &*complements).map(|(w, c)| w - c));
        goes_on(recolour(simd, points, zip(&*first, products(second, signs)).map(|(a, b)| a + b)))
    }

    /// Gives `point` a colour of its own.
    ///
    /// With an `origin` that was singled out before, their difference is a fixed direction. The
    /// derivative in that direction then colours the points, and its spectrum the slopes.
    pub fn single_out(&mut self, colours: &mut Colours, point: usize, origin: Option<usize>) {
        let [points, .., slopes] = colours.families();
        points[point] = hash(points[point], Wrapping(1));
        let Some(origin) = origin else { return };
        let (simd, [derivative, ..]) = (self.simd, parts::<4>(&mut self.scratch));
        write_signs(simd, derivative, &self.f.derivative(point ^ origin));
        // Adding c·x to f can complement the derivative, so its values count relative to one.
        let at_origin = derivative[origin];
        recolour(simd, points, derivative.iter().map(|z| z * at_origin));
        hadamard(simd, derivative);
        recolour(simd, slopes, derivative.iter().map(|&t| magnitude(t)));
    }

    /// Colours by the spectra of all derivatives, which takes 2^(n+1) transforms.
    ///
    /// Rounds alone cannot tell the points of a bent function apart: its |W| and |r| are flat.
    pub fn use_derivatives(&mut self, colours: &mut Colours, stop: Stop<'_>) -> Result<(), Error> {
        let [points, _, _, directions, slopes] = colours.families();
        let (simd, [derivative, spectrum, ..]) = (self.simd, parts::<4>(&mut self.scratch));
        for (u, direction) in directions.iter_mut().enumerate().skip(1) {
            if stop() {
                return Err(Error::Stopped);
            }
            write_signs(simd, derivative, &self.f.derivative(u));
            transform(simd, spectrum, derivative.iter().copied());
            // Points and slopes take sums over u, as the order of the directions means nothing.
            simd.vectorize(
                #[inline(always)]
                || {
                    let histogram = spectrum.iter().map(|&t| scramble(magnitude(t))).sum();
                    let colour = hash(*direction, histogram);
                    for (slope, t) in zip(&mut *slopes, &mut *spectrum) {
                        let weight = scramble(colour + magnitude(*t));
                        *slope += weight;
                        *t *= weight;
                    }
                    hadamard(simd, spectrum);
                    for (point, value) in zip(&mut *points, products(spectrum, derivative)) {
                        *point += scramble(colour + value);
                    }
                    *direction = colour;
                },
            );
        }
        Ok(())
    }
}

/// Cuts a slice into `K` equal parts.
fn parts<const K: usize>(all: &mut [Number]) -> [&mut [Number]; K] {
    let mut parts = all.chunks_exact_mut(all.len() / K);
    array::from_fn(|_| parts.next().expect("there are K parts"))
}

/// Writes `(−1)^f(x)`.
fn write_signs(simd: Simd, signs: &mut [Number], f: &TruthTable) {
    let sign = |bits: u32, i: usize| Wrapping(if bits & 1 << i == 0 { 1 } else { u32::MAX });
    simd.vectorize(
        #[inline(always)]
        || {
            let (blocks, short_table) = signs.as_chunks_mut::<32>();
            for (index, block) in blocks.iter_mut().enumerate() {
                let bits = (f.words()[index / 2] >> (index % 2 * 32)) as u32;
                block.iter_mut().enumerate().for_each(|(i, entry)| *entry = sign(bits, i));
            }
            for (i, entry) in short_table.iter_mut().enumerate() {
                *entry = sign(f.words()[0] as u32, i);
            }
        },
    );
}

/// Writes the transform of `values` to `out`.
fn transform(simd: Simd, out: &mut [Number], values: impl Iterator<Item = Number>) {
    simd.vectorize(
        #[inline(always)]
        || zip(&mut *out, values).for_each(|(entry, value)| *entry = value),
    );
    hadamard(simd, out);
}

/// Hashes each value into its colour, and returns the sum of the new colours.
fn recolour(simd: Simd, colours: &mut [Number], values: impl Iterator<Item = Number>) -> Number {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut sum = Wrapping(0);
            for (colour, value) in zip(colours, values) {
                *colour = hash(*colour, value);
                sum += *colour;
            }
            sum
        },
    )
}

#[inline(always)]
fn products(left: &[Number], right: &[Number]) -> impl Iterator<Item = Number> {
    zip(left, right).map(|(left, right)| left * right)
}

/// The same number for `value` and `−value`.
#[inline(always)]
fn magnitude(value: Number) -> Number {
    Wrapping(value.0.cast_signed().unsigned_abs())
}

/// One number for two, which ignores the sign of the first.
#[inline(always)]
fn magnitude_and_value((up_to_sign, value): (&Number, &Number)) -> Number {
    let magnitude = magnitude(*up_to_sign);
    // Transforms of regular colours end in many zeros, so the high bits are copied down.
    (magnitude ^ magnitude >> 16) + value
}

#[inline(always)]
fn hash(colour: Number, value: Number) -> Number {
    scramble(colour * Wrapping(0x9e37_79b1) + value)
}

/// A bijection in which every bit depends on every bit: Chris Wellons's `lowbias32`.
#[inline(always)]
fn scramble(z: Number) -> Number {
    let z = (z ^ z >> 16) * Wrapping(0x7feb_352d);
    let z = (z ^ z >> 15) * Wrapping(0x846c_a68b);
    z ^ z >> 16
}
