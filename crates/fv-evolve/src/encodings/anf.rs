//! `anf`: a bit for each monomial, or for each of the degrees that are allowed.

use bitstring_ga::{BitString, Operators, Reading};
use boolfn_core::{TruthTable, reference};

use super::{
    bits::{listed_operators, table_bytes},
    decoder::Decoder,
};
use crate::{RunSpec, SpecError};

pub struct Anf {
    /// The monomial of each bit, unless every degree is allowed.
    monomials: Option<Vec<u32>>,
}

fn is_allowed(spec: &RunSpec, monomial: u32) -> bool {
    let degrees = &spec.algorithm.degrees;
    degrees.is_empty() || degrees.contains(&monomial.count_ones())
}

fn monomials(spec: &RunSpec) -> impl Iterator<Item = u32> {
    (0..1 << spec.n).filter(|&monomial| is_allowed(spec, monomial))
}

impl Anf {
    fn write_coefficients(&self, bits: &BitString, f: &mut TruthTable) {
        let Some(monomials) = &self.monomials else { return Reading::TruthTable.decode(bits, f) };
        f.edit_words(|words| {
            words.fill(0);
            for (index, &u) in monomials.iter().enumerate() {
                words[u as usize / 64] |= u64::from(bits.get(index)) << (u % 64);
            }
        });
    }
}

impl Decoder for Anf {
    type Genome = BitString;
    type Operators = Operators;

    const NANOSECONDS: [f64; 2] = [300.0, 0.05];

    fn operators(spec: &RunSpec) -> Result<Operators, SpecError> {
        let (n, degrees) = (spec.n, &spec.algorithm.degrees);
        let len = if degrees.is_empty() { 1 << n } else { monomials(spec).count() };
        let problem = match degrees.iter().find(|&&degree| degree > n) {
            Some(degree) => format!("{degree} is out of range; use 0 to {n}"),
            None if len < 2 => "they allow only one term; add another degree".to_owned(),
            None => return listed_operators(spec, len),
        };
        Err(SpecError::new("degrees", problem))
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        table_bytes(spec)
    }

    fn working_bytes(spec: &RunSpec) -> u64 {
        if spec.algorithm.degrees.is_empty() { 0 } else { 32 * table_bytes(spec) }
    }

    fn could_give(spec: &RunSpec, f: &TruthTable) -> bool {
        spec.algorithm.degrees.is_empty() || Self::encode(spec, f).is_ok()
    }

    fn encode(spec: &RunSpec, f: &TruthTable) -> Result<BitString, String> {
        let mut coefficients = f.clone();
        reference::mobius(&mut coefficients);
        let has = |monomial: u32| coefficients.get(monomial as usize);
        if let Some(other) = (0..1 << spec.n).find(|&u| has(u) && !is_allowed(spec, u)) {
            return Err(format!("it has a term of degree {}", other.count_ones()));
        }
        let bits = Vec::from_iter(monomials(spec).map(has));
        Ok(BitString::from_fn(bits.len(), |index| bits[index]))
    }

    fn new(spec: &RunSpec) -> Self {
        Self { monomials: (!spec.algorithm.degrees.is_empty()).then(|| monomials(spec).collect()) }
    }

    #[inline]
    fn decode(&mut self, bits: &BitString, f: &mut TruthTable) {
        if self.monomials.is_none() {
            return Reading::Anf.decode(bits, f);
        }
        self.write_coefficients(bits, f);
        f.mobius();
    }

    fn decode_plainly(&mut self, bits: &BitString, f: &mut TruthTable) {
        self.write_coefficients(bits, f);
        reference::mobius(f);
    }
}
