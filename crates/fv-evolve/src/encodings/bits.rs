//! `tt`, `balanced` and `weightwise`: a bit for each input.

use std::marker::PhantomData;

use bitstring_ga::{BitString, Operators, Quotas, Reading};
use boolfn_core::TruthTable;
use gf2_groups::Group;
use orbit_space::OrbitSpace;
use sst_engine::Variation;

use super::decoder::{Decoder, MAX_ORBITS, Part};
use crate::{Algorithm, Encoding, RunSpec, SpecError};

/// The crossovers and mutations that the spec lists, on strings of `len` bits.
pub fn listed_operators(spec: &RunSpec, len: usize) -> Result<Operators, SpecError> {
    let Algorithm { bit_crossovers, bit_mutations, .. } = &spec.algorithm;
    Operators::new(len, bit_crossovers, bit_mutations).map_err(|error| match error {
        bitstring_ga::Error::NoCrossover => SpecError::new("bit_crossovers", error),
        _ => SpecError::new("bit_mutations", error),
    })
}

pub fn table_bytes(spec: &RunSpec) -> u64 {
    (1 << spec.n.min(32)) / 8
}

/// Operators on truth tables. They alone tell these encodings apart.
pub trait OnTables: Variation<Genome = BitString> + Part + Sized {
    const NANOSECONDS: [f64; 2];

    fn of(spec: &RunSpec) -> Result<Self, SpecError>;
}

impl OnTables for Operators {
    const NANOSECONDS: [f64; 2] = [300.0, 0.14];

    fn of(spec: &RunSpec) -> Result<Self, SpecError> {
        listed_operators(spec, 1 << spec.n)
    }
}

impl OnTables for bitstring_ga::Balanced {
    const NANOSECONDS: [f64; 2] = [400.0, 0.4];

    fn of(spec: &RunSpec) -> Result<Self, SpecError> {
        Self::new(1 << spec.n).map_err(|error| SpecError::new("n", error))
    }
}

impl OnTables for Quotas {
    const NANOSECONDS: [f64; 2] = [400.0, 1.0];

    fn of(spec: &RunSpec) -> Result<Self, SpecError> {
        match spec.algorithm.weight.filter(|_| spec.encoding == Encoding::Balanced) {
            Some(ones) => {
                Self::of_weight(1 << spec.n, ones as usize).map_err(|e| SpecError::new("weight", e))
            }
            None => Self::weightwise(spec.n).map_err(|error| SpecError::new("n", error)),
        }
    }
}

pub struct Bits<O>(PhantomData<O>);

pub type Table = Bits<Operators>;
pub type Balanced = Bits<bitstring_ga::Balanced>;
pub type WithQuotas = Bits<Quotas>;

impl<O: OnTables> Decoder for Bits<O> {
    type Genome = BitString;
    type Operators = O;

    const NANOSECONDS: [f64; 2] = O::NANOSECONDS;

    fn operators(spec: &RunSpec) -> Result<O, SpecError> {
        O::of(spec)
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        table_bytes(spec)
    }

    fn could_give(spec: &RunSpec, f: &TruthTable) -> bool {
        spec.encoding == Encoding::Tt || Self::encode(spec, f).is_ok()
    }

    fn encode(spec: &RunSpec, f: &TruthTable) -> Result<BitString, String> {
        let bits = BitString::from_fn(f.size(), |x| f.get(x));
        if O::of(spec).map_err(|error| error.problem)?.accepts(&bits) {
            return Ok(bits);
        }
        let wanted = spec.algorithm.weight.map_or(f.size() / 2, |weight| weight as usize);
        Err(match spec.encoding {
            Encoding::Weightwise => "it lacks the right number of ones at some weight".to_owned(),
            _ => format!("it has the weight {}, not {wanted}", f.weight()),
        })
    }

    fn new(_: &RunSpec) -> Self {
        Self(PhantomData)
    }

    fn space(&self, spec: &RunSpec) -> Option<OrbitSpace> {
        (1 << spec.n <= MAX_ORBITS).then(|| OrbitSpace::of(&Group::trivial(spec.n)))
    }

    fn bits(genome: &BitString) -> &[u64] {
        genome.words()
    }

    #[inline]
    fn decode(&mut self, bits: &BitString, f: &mut TruthTable) {
        Reading::TruthTable.decode(bits, f);
    }
}
