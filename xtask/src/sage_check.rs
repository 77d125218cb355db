//! `cargo xtask sage-check`: agreement with Sage on seeded functions.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};

use anyhow::{Context, ensure};
use boolfn_core::{Anf, Autocorrelation, Spectrum, TruthTable};
use boolfn_text::{Format, Options, Output};
use rand::{RngExt, SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg64;
use serde_json::{Value, json};

use crate::process::{output, root};

const PACKAGES: [&str; 2] = ["passagemath-modules", "passagemath-brial"];

#[derive(Debug, clap::Args)]
pub struct Args {
    /// How many functions, of 2 to 10 variables
    #[arg(long, default_value_t = 360, value_parser = clap::value_parser!(u32).range(1..))]
    functions: u32,

    /// The seed they are drawn from
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let folder = root().join("target/sage-venv");
    let python = install(&folder)?;
    let mut rng = Pcg64::seed_from_u64(args.seed);
    let (mut cases, mut questions) = (Vec::new(), String::new());
    for index in 0..args.functions {
        let f = sample(2 + index % 9, index / 9, &mut rng)?;
        let direction = rng.random_range(0..f.size());
        let sage = Output::Sage.preamble().to_owned() + &Output::Sage.write(&f, None, "f")?;
        let question =
            json!({"sage": sage, "anf": Anf::of(&f).to_string(), "direction": direction});
        questions += &format!("{question}\n");
        cases.push((f, direction));
    }
    let path = folder.join("questions.jsonl");
    fs::write(&path, questions)?;
    let script = include_str!("sage_check.py");
    let answers = output(Command::new(python).args(["-c", script]).stdin(File::open(path)?))?;
    ensure!(answers.lines().count() == cases.len(), "Sage left some functions out");

    let mut failed = 0;
    for ((f, direction), answer) in cases.iter().zip(answers.lines()) {
        let differences = differences(f, *direction, &serde_json::from_str(answer)?)?;
        if !differences.is_empty() {
            println!("{f:?}: {}", differences.join("; "));
            failed += 1;
        }
    }
    println!("sage: {} passed, {failed} failed", cases.len() - failed);
    Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Makes a virtual environment with Sage unless it is there, and returns its interpreter.
fn install(folder: &Path) -> anyhow::Result<PathBuf> {
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let ready = folder.join("installed");
    if !ready.exists() || !python.exists() {
        eprintln!("installing {} into target/sage-venv", PACKAGES.join(" and "));
        output(Command::new("python3").args(["-m", "venv"]).arg(folder))
            .context("this needs Python 3 with venv")?;
        output(Command::new(&python).args(["-m", "pip", "install", "--quiet"]).args(PACKAGES))?;
        File::create(ready)?;
    }
    Ok(python)
}

/// Random functions are all alike, so most kinds have some structure.
fn sample(n: u32, kind: u32, rng: &mut Pcg64) -> Result<TruthTable, boolfn_core::Error> {
    let mut of_degree = |degree| {
        let monomials = (0..1_usize << n).filter(|u| u.count_ones() <= degree && rng.random());
        Ok(Anf::from_monomials(n, monomials)?.truth_table())
    };
    match kind % 8 {
        degree @ 1..=3 => of_degree(degree),
        4 => TruthTable::from_fn(n, |_| rng.random_bool(0.05)),
        5 => TruthTable::from_fn(n, |_| rng.random_bool(0.9)),
        6 => {
            let mut balanced: Vec<bool> = (0..1 << n).map(|x| x % 2 == 0).collect();
            balanced.shuffle(rng);
            TruthTable::from_bits(&balanced)
        }
        7 => {
            let parity = TruthTable::from_fn(n / 2, |x| x.count_ones() % 2 == 1)?;
            TruthTable::random(n - n / 2, rng)?.direct_sum(&parity)
        }
        _ => TruthTable::random(n, rng),
    }
}

fn differences(f: &TruthTable, direction: usize, sage: &Value) -> anyhow::Result<Vec<String>> {
    let spectrum = Spectrum::of(f);
    let autocorrelation = Autocorrelation::of(&spectrum);
    let ours = [
        ("bits", json!(f.to_binary_f0_first())),
        ("bits_of_our_anf", json!(f.to_binary_f0_first())),
        ("derivative", json!(f.derivative(direction).to_binary_f0_first())),
        ("walsh", json!(spectrum.to_vec())),
        ("autocorrelation", json!(autocorrelation.values())),
        ("balanced", json!(f.is_balanced())),
        ("bent", json!(spectrum.is_bent())),
        ("plateaued", json!(spectrum.plateau_amplitude().is_some())),
        ("nonlinearity", json!(spectrum.nonlinearity())),
        ("degree", json!(f.degree())),
        ("resiliency", json!(spectrum.resiliency().map_or(-1, i64::from))),
        ("absolute_indicator", json!(autocorrelation.absolute_indicator())),
        ("sum_of_squares", json!(autocorrelation.sum_of_squares())),
        ("linear_dimension", json!(autocorrelation.linear_space_basis().len())),
        ("algebraic_immunity", json!(Some(f.algebraic_immunity()?).filter(|_| f.n() <= 8))),
    ];
    let unequal = ours.iter().filter(|(key, value)| sage[key] != *value);
    let mut differences: Vec<_> =
        unequal.map(|(key, value)| format!("{key} is {value}, in Sage {}", sage[key])).collect();
    let immunity = &sage["correlation_immunity"];
    if !immunities_in_sage(&spectrum).iter().any(|value| immunity == value) {
        let ours = spectrum.correlation_immunity();
        differences.push(format!("correlation_immunity is {ours}, in Sage {immunity}"));
    }
    let mut options = Options::default();
    (options.format, options.variables) = (Some(Format::AnfX0), Some(f.n()));
    let anf = sage["anf"].as_str().context("Sage gave no ANF")?;
    if boolfn_text::read(anf, &options)?.entries[0].table != *f {
        differences.push(format!("Sage's ANF reads as another function: {anf}"));
    }
    Ok(differences)
}

/// The correlation immunities that some version of Sage gives. Up to the fix of its issue 38673
/// every unbalanced function has -1, and a search that starts from `n` gives a constant `n - 1`.
fn immunities_in_sage(spectrum: &Spectrum) -> [i64; 3] {
    let by_definition = spectrum.correlation_immunity();
    let before_the_fix = spectrum.resiliency().map_or(-1, i64::from);
    [by_definition.into(), by_definition.min(spectrum.n() - 1).into(), before_the_fix]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sage_may_have_the_fix_or_not_but_must_agree_on_balanced_functions() {
        let accepted =
            |hex| immunities_in_sage(&Spectrum::of(&TruthTable::from_hex_sage(hex).unwrap()));
        assert_eq!(["24", "96", "00"].map(accepted), [[1, 1, -1], [2, 2, 2], [3, 2, -1]]);
    }
}
