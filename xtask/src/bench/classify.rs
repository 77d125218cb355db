//! The time and memory that it takes to decide an equivalent pair.

use std::{env, fs, process::Command};

use anyhow::{Context, Result, ensure};
use boolfn_core::TruthTable;
use boolfn_equivalence::Witness;
use cpu_time::ProcessTime;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::{header, watch::watch};
use crate::process::output;

const SIZES: [u32; 4] = [8, 10, 12, 14];
const SEEDS: [u64; 3] = [1, 2, 3];

/// Makes a function from its number of variables and a seed.
type Family = fn(u32, u64) -> Result<TruthTable>;

const FAMILIES: [(&str, Family); 5] = [
    ("Random", |n, seed| Ok(TruthTable::random(n, &mut Pcg64::seed_from_u64(seed))?)),
    ("`fv invert`", |n, seed| result_of("invert --trials 100", n, seed)),
    ("`fv evolve`", |n, seed| result_of("evolve", n, seed)),
    ("`fv construct`", |n, seed| result_of("construct", n, seed)),
    ("Maiorana-McFarland", |n, seed| {
        Ok(boolfn_construct::random_bent(n, &mut Pcg64::seed_from_u64(seed))?)
    }),
];

pub fn run() -> Result<()> {
    header("Family | n | An equivalent pair: median CPU ms | Most | Peak MB of the slowest");
    for (name, family) in FAMILIES {
        for n in SIZES {
            let mut timed = Vec::new();
            for seed in SEEDS {
                let f = family(n, seed)?;
                let pair = [disguised(&f, seed), f];
                timed.push((milliseconds(&pair)?, pair));
            }
            timed.sort_by(|a, b| a.0.total_cmp(&b.0));
            let [_, (median, _), (most, slowest)] = &timed[..] else { unreachable!("three seeds") };
            println!("| {name} | {n} | {median:.1} | {most:.1} | {} |", peak_megabytes(slowest)?);
        }
    }
    Ok(())
}

/// The function that a command of `fv` gives.
fn result_of(command: &str, n: u32, seed: u64) -> Result<TruthTable> {
    let arguments = format!("fv {command} -n {n} --seed {seed} --json");
    let text = output(Command::new(env::current_exe()?).args(arguments.split(' ')))?;
    let object: serde_json::Value = serde_json::from_str(&text)?;
    let hex = object["truth_table"].as_str().context("the result has no truth table")?;
    Ok(TruthTable::from_hex_sage(hex)?)
}

/// A random function of the class of `f`.
fn disguised(f: &TruthTable, seed: u64) -> TruthTable {
    let mut rng = Pcg64::seed_from_u64(seed);
    loop {
        let mut vector = || rng.random_range(0..f.size());
        let columns = (0..f.n()).map(|_| vector()).collect();
        let witness = Witness { columns, shift: vector(), linear: vector(), constant: true };
        if let Some(g) = witness.apply(f) {
            return g;
        }
    }
}

/// The CPU time of all threads for the verdict, the group orders and the checked witness.
fn milliseconds(pair: &[TruthTable; 2]) -> Result<f64> {
    let start = ProcessTime::now();
    let members = boolfn_equivalence::classify(pair, &|| false, &|_| ())?;
    let time = start.elapsed();
    ensure!(members[1].class == Some(1), "an equivalent pair was not recognised");
    Ok(time.as_secs_f64() * 1e3)
}

fn peak_megabytes(pair: &[TruthTable; 2]) -> Result<String> {
    let dir = tempfile::tempdir()?;
    fs::write(
        dir.path().join("pair.hex"),
        pair.each_ref().map(TruthTable::to_hex_sage).join("\n"),
    )?;
    Ok(watch("classify pair.hex --split lines --threads 1", dir.path(), || false)?.1)
}
