//! `tt`, `anf` and `balanced`: a bit for each input or monomial.

use bitstring_ga::{BitString, Operators, Reading};
use boolfn_core::{TruthTable, reference};

use super::decoder::Decoder;
use crate::{Algorithm, RunSpec, SpecError};

/// The crossovers and mutations that the spec lists, on strings of `len` bits.
pub fn listed_operators(spec: &RunSpec, len: usize) -> Result<Operators, SpecError> {
    let Algorithm { bit_crossovers, bit_mutations, .. } = &spec.algorithm;
    Operators::new(len, bit_crossovers, bit_mutations).map_err(|error| match error {
        bitstring_ga::Error::NoCrossover => SpecError::new("bit_crossovers", error),
        _ => SpecError::new("bit_mutations", error),
    })
}

fn table_bytes(spec: &RunSpec) -> u64 {
    (1 << spec.n.min(32)) / 8
}

pub struct Table;

impl Decoder for Table {
    type Genome = BitString;
    type Operators = Operators;

    const NANOSECONDS: [f64; 2] = [300.0, 0.14];

    fn operators(spec: &RunSpec) -> Result<Operators, SpecError> {
        listed_operators(spec, 1 << spec.n)
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        table_bytes(spec)
    }

    fn new(_: &RunSpec) -> Self {
        Self
    }

    #[inline]
    fn decode(&mut self, bits: &BitString, f: &mut TruthTable) {
        Reading::TruthTable.decode(bits, f);
    }
}

pub struct Anf;

impl Decoder for Anf {
    type Genome = BitString;
    type Operators = Operators;

    const NANOSECONDS: [f64; 2] = [300.0, 0.05];

    fn operators(spec: &RunSpec) -> Result<Operators, SpecError> {
        Table::operators(spec)
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        table_bytes(spec)
    }

    fn new(_: &RunSpec) -> Self {
        Self
    }

    #[inline]
    fn decode(&mut self, bits: &BitString, f: &mut TruthTable) {
        Reading::Anf.decode(bits, f);
    }

    fn decode_plainly(&mut self, bits: &BitString, f: &mut TruthTable) {
        Table.decode(bits, f);
        reference::mobius(f);
    }
}

pub struct Balanced;

impl Decoder for Balanced {
    type Genome = BitString;
    type Operators = bitstring_ga::Balanced;

    const NANOSECONDS: [f64; 2] = [400.0, 0.4];

    fn operators(spec: &RunSpec) -> Result<Self::Operators, SpecError> {
        bitstring_ga::Balanced::new(1 << spec.n).map_err(|error| SpecError::new("n", error))
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        table_bytes(spec)
    }

    fn could_give(_: &RunSpec, f: &TruthTable) -> bool {
        f.is_balanced()
    }

    fn new(_: &RunSpec) -> Self {
        Self
    }

    #[inline]
    fn decode(&mut self, bits: &BitString, f: &mut TruthTable) {
        Table.decode(bits, f);
    }
}
