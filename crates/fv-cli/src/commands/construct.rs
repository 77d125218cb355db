//! `fv construct`: functions by algebra.

use std::{ffi::OsString, fmt, io::Write, str::FromStr};

use anyhow::{Context, bail};
use boolfn_construct::{Error, Method};
use boolfn_core::TruthTable;
use fitness_fivevalued::{Class, UnknownName};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use serde::Serialize;

use super::quality::{Quality, note_better};
use crate::{
    function::{field, json_line},
    input::Reading,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, group = clap::ArgGroup::new("source"))]
pub struct Args {
    /// The number of variables of the result, 5 to 24
    #[arg(short, required_unless_present_any = ["decompose", "compose"])]
    #[arg(conflicts_with_all = ["decompose", "compose"])]
    n: Option<u32>,

    /// any, symmetric or strict. --method tiling is symmetric; the others are strict, so in all three
    #[arg(long, default_value = "any")]
    class: Class,

    /// product, concatenation, decomposition, or tiling for the highest nonlinearity at even
    /// n >= 10 [default: product for even n, else concatenation]
    #[arg(long, group = "source")]
    method: Option<Choice>,

    /// Lift each function of this file, of - (standard input) or of this text to n variables
    #[arg(long, value_name = "FILE", group = "source")]
    lift: Option<OsString>,

    /// With --lift: the order of resiliency to keep or reach, at the cost of more peaks
    #[arg(long, value_name = "ORDER", requires = "lift")]
    #[arg(conflicts_with_all = ["method", "decompose", "compose"])]
    resiliency: Option<u32>,

    /// Split each bent function of this file into four five-valued ones
    #[arg(long, value_name = "FILE", group = "source")]
    decompose: Option<OsString>,

    /// Join the four functions of this file, or of these four, into a bent one
    #[arg(long, value_name = "FILE", group = "source", num_args = 1..=4)]
    compose: Vec<OsString>,

    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,

    /// Print JSON, one object a line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Debug)]
enum Choice {
    Strict(Method),
    Tiling,
}

impl Choice {
    fn build(self, n: u32, class: Class, rng: &mut Pcg64) -> anyhow::Result<TruthTable> {
        match self {
            Self::Tiling if class == Class::Strict => {
                bail!("--method tiling is not in class strict; drop --class or use another method")
            }
            Self::Tiling => Ok(boolfn_tiling::build(n, rng)?),
            Self::Strict(method) => match method.build(n, rng) {
                Err(Error::Odd(_)) => bail!("--method {method} needs an even n; use concatenation"),
                built => Ok(built?),
            },
        }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Strict(method) => method.fmt(f),
            Self::Tiling => f.pad("tiling"),
        }
    }
}

impl FromStr for Choice {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let all = Method::ALL.iter().map(|&method| Self::Strict(method)).chain([Self::Tiling]);
        UnknownName::find(text, &Vec::from_iter(all))
    }
}

#[derive(Serialize)]
struct Built {
    #[serde(flatten)]
    quality: Quality,
    construction: String,
    seed: Option<u64>,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let seed = super::seed_or_fresh(args.seed)?;
    let rng = &mut Pcg64::seed_from_u64(seed);
    let mut printed = false;
    let mut print = |quality: Quality, construction: String| -> anyhow::Result<()> {
        let seed = args.compose.is_empty().then_some(seed);
        if args.json {
            return json_line(out, &Built { quality, construction, seed });
        }
        if std::mem::replace(&mut printed, true) {
            writeln!(out)?;
        }
        quality.write(out)?;
        field(out, "construction", construction)?;
        Ok(seed.map_or(Ok(()), |seed| field(out, "seed", seed))?)
    };

    match (args.n, &args.lift, &args.decompose) {
        (Some(n), Some(source), _) => {
            for entry in args.reading.read(source, None)? {
                let (f, order) = (&entry.table, args.resiliency.unwrap_or(0));
                let lifted = boolfn_construct::lift(f, n, args.class, order, rng);
                let (lifted, lift) = lifted.with_context(|| format!("line {}", entry.line))?;
                print(Quality::of(&lifted).lifted(f, lift), "lift".to_owned())?;
            }
        }
        (Some(n), ..) => {
            let method = args.method.unwrap_or(Choice::Strict(Method::best_for(n)));
            let quality = Quality::of(&method.build(n, args.class, rng)?);
            let nonlinearity = quality.nonlinearity();
            print(quality, method.to_string())?;
            if !args.json {
                note_better(n, args.class, nonlinearity);
            }
        }
        (None, _, Some(source)) => {
            for entry in args.reading.read(source, None)? {
                let quarters = boolfn_construct::decompose(&entry.table, rng);
                let quarters = quarters.with_context(|| format!("line {}", entry.line))?;
                for (index, f) in quarters.iter().enumerate() {
                    print(Quality::of(f), format!("quarter {} of 4", index + 1))?;
                }
            }
        }
        (None, ..) => print(Quality::of(&compose(&args)?), "bent from four quarters".to_owned())?,
    }
    Ok(())
}

fn compose(args: &Args) -> anyhow::Result<TruthTable> {
    let mut entries = Vec::new();
    for source in &args.compose {
        entries.extend(args.reading.read(source, None)?);
    }
    let [a, b, c, d] = entries.as_slice() else {
        bail!("--compose needs four functions, and found {}", entries.len());
    };
    Ok(boolfn_construct::compose([a, b, c, d].map(|entry| &entry.table))?)
}
