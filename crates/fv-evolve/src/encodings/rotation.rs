//! `rotation`: a bit for each orbit of a group, in the order of the orbits' least inputs.

use bitstring_ga::{BitString, Operators};
use boolfn_core::{Simd, TruthTable};
use boolfn_objective::{Meter, Needs, OrbitForm, TunedStatistics};
use gf2_groups::{MAX_DIMENSION, Member, Orbits};

use super::{bits::listed_operators, decoder::Decoder};
use crate::{Group, RunSpec, SpecError};

/// The most variables at which updating the spectrum by orbits beats transforming the table.
const ORBIT_SPACE_UP_TO: u32 = 11;

fn group(spec: &RunSpec) -> gf2_groups::Group {
    match spec.algorithm.group {
        Group::Rotation => gf2_groups::Group::rotation(spec.n),
        Group::Dihedral => gf2_groups::Group::dihedral(spec.n),
        Group::Frobenius => gf2_groups::Group::frobenius(spec.n),
    }
}

/// The bits in which `genome` differs from `held`, which then becomes `genome`.
#[inline(always)]
fn take_changes(held: &mut [u64], genome: &BitString, mut change: impl FnMut(usize)) {
    for (index, (held, &word)) in held.iter_mut().zip(genome.words()).enumerate() {
        let mut differing = std::mem::replace(held, word) ^ word;
        while differing != 0 {
            change(64 * index + differing.trailing_zeros() as usize);
            differing &= differing - 1;
        }
    }
}

/// The table of the last genome. Relatives differ in few orbits, so it is updated, not rebuilt.
struct Expansion {
    orbits: Orbits,
    held: Vec<u64>,
    words: Vec<u64>,
}

impl Expansion {
    fn write(&mut self, genome: &BitString, f: &mut TruthTable) {
        take_changes(&mut self.held, genome, |orbit| {
            for Member { point, .. } in self.orbits.get(orbit) {
                self.words[point / 64] ^= 1 << (point % 64);
            }
        });
        f.edit_words(|words| words.copy_from_slice(&self.words));
    }
}

/// The values in a vector of 256 bits.
const LANES: usize = 16;

/// The spectrum of the last genome, with one value for each orbit of the dual group. `W(0)` fills
/// the last vector, repeated zero times.
struct ShortSpectrum {
    /// For each input orbit, `Σ (-1)^(a·x)` over its `x`, at one `a` of each dual orbit. Setting
    /// the orbit's bit subtracts this row from `W/2`.
    rows: Vec<i16>,
    held: Vec<u64>,
    halves: Vec<i16>,
    repeats: Vec<u16>,
}

impl ShortSpectrum {
    fn new(group: &gf2_groups::Group, inputs: &Orbits) -> Self {
        let duals = group.dual().orbits();
        let len = duals.count().next_multiple_of(LANES);
        let lines = duals.iter().map(|orbit| (orbit[0].point, orbit.len() as u16));
        let (points, repeats): (Vec<_>, _) =
            lines.chain(std::iter::repeat((0, 0))).take(len).unzip();
        let sign = |a: usize, x: &Member| 1 - 2 * ((a & x.point).count_ones() % 2) as i16;
        let sum = |orbit: &[Member], a: usize| orbit.iter().map(|x| sign(a, x)).sum();
        let row = |orbit| points.iter().map(move |&a| sum(orbit, a));
        Self {
            rows: inputs.iter().flat_map(row).collect(),
            held: vec![0; inputs.count().div_ceil(64)],
            // The constant 0 has W(0) = 2^n, and no other value.
            halves: points.iter().map(|&a| i16::from(a == 0) << (group.n() - 1)).collect(),
            repeats,
        }
    }

    fn update(&mut self, genome: &BitString) {
        let Self { rows, held, halves, .. } = self;
        let len = halves.len();
        Simd::current().vectorize(
            #[inline(always)]
            || {
                take_changes(
                    held,
                    genome,
                    #[inline(always)]
                    |orbit| {
                        let sign = if genome.get(orbit) { -1 } else { 1 };
                        let row = rows[orbit * len..][..len].as_chunks::<LANES>().0;
                        for (sums, terms) in halves.as_chunks_mut::<LANES>().0.iter_mut().zip(row) {
                            let old = *sums;
                            *sums = std::array::from_fn(|i| {
                                old[i].wrapping_add(terms[i].wrapping_mul(sign))
                            });
                        }
                    },
                );
            },
        );
    }
}

/// One genome as the meter sees it.
struct InOrbitSpace<'a> {
    genome: &'a BitString,
    spectrum: &'a ShortSpectrum,
    expansion: &'a mut Expansion,
    f: &'a mut TruthTable,
}

impl OrbitForm for InOrbitSpace<'_> {
    fn n(&self) -> u32 {
        self.f.n()
    }

    fn bias(&mut self) -> u32 {
        2 * u32::from(self.spectrum.halves[0].unsigned_abs())
    }

    fn half_spectrum(&mut self) -> (&[i16], &[u16]) {
        (&self.spectrum.halves, &self.spectrum.repeats)
    }

    fn table(&mut self) -> &TruthTable {
        self.expansion.write(self.genome, self.f);
        self.f
    }
}

pub struct Rotation {
    expansion: Expansion,
    spectrum: Option<ShortSpectrum>,
}

impl Decoder for Rotation {
    type Genome = BitString;
    type Operators = Operators;

    const NANOSECONDS: [f64; 2] = [300.0, 0.4];

    fn operators(spec: &RunSpec) -> Result<Operators, SpecError> {
        if spec.n > MAX_DIMENSION {
            let problem =
                format!("{} is too large for the encoding rotation; use at most 16", spec.n);
            return Err(SpecError::new("n", problem));
        }
        listed_operators(spec, group(spec).orbits().count())
    }

    /// No group here has more than `2^(n+2) / n` orbits.
    fn genome_bytes(spec: &RunSpec) -> u64 {
        (1 << spec.n.min(32)) / u64::from(2 * spec.n.max(1))
    }

    /// The orbits, and at most the rows at [`ORBIT_SPACE_UP_TO`] variables.
    fn working_bytes(spec: &RunSpec) -> u64 {
        (64 << spec.n.min(MAX_DIMENSION)) + (1 << 19)
    }

    fn could_give(spec: &RunSpec, f: &TruthTable) -> bool {
        let is_level =
            |orbit: &[Member]| orbit.iter().all(|x| f.get(x.point) == f.get(orbit[0].point));
        // Repair adds a linear function, which need not have the symmetry.
        spec.repairs() || group(spec).orbits().iter().all(is_level)
    }

    fn new(spec: &RunSpec) -> Self {
        let group = group(spec);
        let orbits = group.orbits();
        let gains = spec.n <= ORBIT_SPACE_UP_TO && !spec.objective().needs().include(Needs::TABLE);
        let spectrum = gains.then(|| ShortSpectrum::new(&group, &orbits));
        let [held, words] =
            [orbits.count(), orbits.points()].map(|bits| vec![0; bits.div_ceil(64)]);
        Self { expansion: Expansion { orbits, held, words }, spectrum }
    }

    #[inline]
    fn decode(&mut self, genome: &BitString, f: &mut TruthTable) {
        self.expansion.write(genome, f);
    }

    fn decode_plainly(&mut self, genome: &BitString, f: &mut TruthTable) {
        for (index, orbit) in self.expansion.orbits.iter().enumerate() {
            orbit.iter().for_each(|member| f.set(member.point, genome.get(index)));
        }
    }

    #[inline]
    fn measure<R>(
        &mut self,
        genome: &BitString,
        f: &mut TruthTable,
        meter: &mut Meter,
        read: impl FnOnce(&mut TunedStatistics<'_>) -> R,
    ) -> R {
        let Self { expansion, spectrum } = self;
        let Some(spectrum) = spectrum else {
            expansion.write(genome, f);
            return read(&mut meter.of(f));
        };
        spectrum.update(genome);
        read(&mut meter.of_orbits(&mut InOrbitSpace { genome, spectrum, expansion, f }))
    }
}
