//! The runs of a sweep, and their seeds.

use std::{collections::BTreeMap, fmt};

use fv_evolve::{Algorithm, Encoding, Fitness, RunSpec};
use serde::{Deserialize, Serialize};

/// Seeds stay below this, so that spreadsheets and JSON readers keep every digit.
pub(crate) const SEED_LIMIT: u64 = 1_000_000_000_000_000;

/// One combination of encoding, fitness function and size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// The genome.
    pub encoding: Encoding,
    /// The fitness function.
    pub fitness: Fitness,
    /// The number of variables.
    pub n: u32,
}

impl Cell {
    /// The cell with these coordinates.
    pub fn new(encoding: Encoding, fitness: Fitness, n: u32) -> Self {
        Self { encoding, fitness, n }
    }

    /// One of its runs. They are numbered from 1.
    pub fn run(self, number: u32) -> RunId {
        RunId { cell: self, number }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}-n{:02}", self.encoding, self.fitness, self.n)
    }
}

/// One run of a sweep, displayed like `gp-f1-n07/0003`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct RunId {
    /// Its cell.
    pub cell: Cell,
    /// Its number in the cell, from 1.
    pub number: u32,
}

impl fmt::Display for RunId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{:04}", self.cell, self.number)
    }
}

/// The settings of a sweep and how many runs each cell has.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    seed: u64,
    algorithm: Algorithm,
    cells: Vec<Planned>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Planned {
    #[serde(flatten)]
    cell: Cell,
    runs: u32,
}

impl Plan {
    pub(crate) fn new(seed: u64, algorithm: Algorithm) -> Self {
        Self { seed, algorithm, cells: Vec::new() }
    }

    /// Makes sure that a cell has at least this many runs.
    pub(crate) fn add(&mut self, cell: Cell, runs: u32) {
        match self.cells.binary_search_by_key(&cell, |planned| planned.cell) {
            Ok(index) => self.cells[index].runs = self.cells[index].runs.max(runs),
            Err(index) => self.cells.insert(index, Planned { cell, runs }),
        }
    }

    /// The runs of both plans, or how the settings of this one differ.
    pub(crate) fn union(&self, other: &Self) -> Result<Self, String> {
        if self.seed != other.seed || self.algorithm != other.algorithm {
            return Err(differences(&self.settings(), &other.settings()));
        }
        let mut union = other.clone();
        self.cells().for_each(|(cell, runs)| union.add(cell, runs));
        Ok(union)
    }

    /// The master seed and the algorithm's parameters: each key with its value as text.
    pub fn settings(&self) -> BTreeMap<String, String> {
        settings(self.seed, &self.algorithm)
    }

    /// Each parameter that is not the paper's, as `key = value`.
    pub fn changes_from_paper(&self) -> Vec<String> {
        let paper = settings(self.seed, &Algorithm::default());
        let changed = self.settings().into_iter().filter(|(key, value)| paper[key] != *value);
        changed.map(|(key, value)| format!("{key} = {value}")).collect()
    }

    /// The parameters that all runs share.
    pub fn algorithm(&self) -> &Algorithm {
        &self.algorithm
    }

    /// Each cell with its number of runs, in order.
    pub fn cells(&self) -> impl Iterator<Item = (Cell, u32)> + '_ {
        self.cells.iter().map(|planned| (planned.cell, planned.runs))
    }

    /// Every run, in order.
    pub fn runs(&self) -> impl Iterator<Item = RunId> + '_ {
        self.cells().flat_map(|(cell, runs)| (1..=runs).map(move |number| cell.run(number)))
    }

    /// Everything that fixes a run. Its seed depends only on the master seed and on `id`.
    pub fn spec(&self, id: RunId) -> RunSpec {
        let Cell { encoding, fitness, n } = id.cell;
        let seed = hash(&format!("{} {encoding} {fitness} {n} {}", self.seed, id.number));
        let mut spec = RunSpec::new(encoding, fitness, n, seed % SEED_LIMIT);
        spec.algorithm = self.algorithm.clone();
        spec
    }
}

pub(crate) fn settings(seed: u64, algorithm: &Algorithm) -> BTreeMap<String, String> {
    let mut settings = BTreeMap::from([("seed".to_owned(), seed.to_string())]);
    if let Ok(serde_json::Value::Object(keys)) = serde_json::to_value(algorithm) {
        let text = |value: serde_json::Value| value.to_string().replace(['"', '[', ']'], "");
        settings.extend(keys.into_iter().map(|(key, value)| (key, text(value).replace(',', ", "))));
    }
    settings
}

pub(crate) fn differences(
    found: &BTreeMap<String, String>,
    wanted: &BTreeMap<String, String>,
) -> String {
    let pairs = found.iter().zip(wanted.values()).filter(|((_, found), wanted)| found != wanted);
    let lines = pairs.map(|((key, found), wanted)| format!("its {key} is {found}, not {wanted}"));
    lines.collect::<Vec<_>>().join("; ")
}

/// 64-bit FNV-1a, then SplitMix64's finaliser. Stored seeds depend on it, so it is fixed for ever.
pub(crate) fn hash(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let z = text.bytes().fold(0xcbf2_9ce4_8422_2325, step);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
