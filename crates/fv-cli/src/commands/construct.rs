//! `fv construct`: functions by algebra.

use std::{ffi::OsString, io::Write};

use anyhow::{Context, bail};
use fivevalued::{
    Builder, Built, Class, TruthTable,
    construct::Method,
    discover::{Construction, Family},
};

use crate::{
    choice::Choice,
    function::{field, json_line, note_better, write_quality},
    input::Reading,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true, group = clap::ArgGroup::new("source"))]
pub struct Args {
    /// The number of variables of the result, 5 to 24
    #[arg(short, required_unless_present_any = ["decompose", "compose", "seeds"])]
    #[arg(conflicts_with_all = ["decompose", "compose", "seeds"])]
    n: Option<u32>,

    /// The class of the result. The tilings are symmetric; the others are strict, so in all three
    #[arg(long, default_value = "any", value_parser = Choice::of(Class::ALL))]
    class: Class,

    /// The construction; tiling has the highest nonlinearity at even n >= 10, and octahedral at
    /// n = 20 [default: product for even n, else concatenation]
    #[arg(long, group = "source", value_parser = Choice::of(Method::OF_EVERY_CLASS))]
    method: Option<Method>,

    /// Lift each function of this file, of - (standard input) or of this text to n variables
    #[arg(long, value_name = "FILE", group = "source")]
    lift: Option<OsString>,

    /// With --lift: the order of resiliency to keep or reach, at the cost of more peaks
    #[arg(long, value_name = "ORDER", requires = "lift")]
    #[arg(conflicts_with_all = ["method", "decompose", "compose", "rows"])]
    resiliency: Option<u32>,

    /// Split each bent function of this file into four five-valued ones
    #[arg(long, value_name = "FILE", group = "source")]
    decompose: Option<OsString>,

    /// Join the four functions of this file, or of these four, into a bent one
    #[arg(long, value_name = "FILE", group = "source", num_args = 1..=4)]
    compose: Vec<OsString>,

    /// Apply a construction of `fv discover`, given by its rows, such as 'g0,g0,g0,g1'
    #[arg(long, value_name = "ROWS", group = "source")]
    rows: Option<Construction>,

    /// With --rows: the kind of the random seed functions [default: bent]
    #[arg(long, value_name = "FAMILY", requires = "rows", value_parser = Choice::of(Family::ALL))]
    #[arg(conflicts_with_all = ["method", "lift", "decompose", "compose"])]
    from: Option<Family>,

    /// With --rows: take g0, g1, ... from these files or texts instead
    #[arg(long, value_name = "FILE", requires = "rows", num_args = 1..=3)]
    #[arg(conflicts_with_all = ["method", "lift", "decompose", "compose", "from"])]
    seeds: Vec<OsString>,

    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,

    /// Print JSON, one object a line
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut builder = Builder::new(fivevalued::seed_or_fresh(args.seed)?);
    let mut printed = false;
    let mut print = |built: &Built| -> anyhow::Result<()> {
        if args.json {
            return json_line(out, built);
        }
        if std::mem::replace(&mut printed, true) {
            writeln!(out)?;
        }
        write_quality(out, &built.quality)?;
        field(out, "construction", &built.construction)?;
        Ok(built.seed.map_or(Ok(()), |seed| field(out, "seed", seed))?)
    };

    if let Some(rows) = &args.rows {
        return print(&match args.n {
            Some(n) => builder.apply(rows, args.from.unwrap_or(Family::Bent), n, args.class)?,
            None => Built::from_rows(rows, &tables(&args, &args.seeds)?)?,
        });
    }
    match (args.n, &args.lift, &args.decompose) {
        (Some(n), Some(source), _) => {
            for entry in args.reading.read(source)? {
                let lifted =
                    builder.lift(&entry.table, n, args.class, args.resiliency.unwrap_or(0));
                print(&lifted.with_context(|| format!("line {}", entry.line))?)?;
            }
        }
        (Some(n), ..) => {
            let built = builder.build(n, args.class, args.method)?;
            print(&built)?;
            if !args.json {
                note_better(n, args.class, built.quality.summary.nonlinearity);
            }
        }
        (None, _, Some(source)) => {
            for entry in args.reading.read(source)? {
                let quarters = builder.quarters(&entry.table);
                let quarters = quarters.with_context(|| format!("line {}", entry.line))?;
                quarters.iter().try_for_each(&mut print)?;
            }
        }
        (None, ..) => print(&compose(&args)?)?,
    }
    Ok(())
}

/// Every function of these sources.
fn tables(args: &Args, sources: &[OsString]) -> anyhow::Result<Vec<TruthTable>> {
    let mut tables = Vec::new();
    for source in sources {
        tables.extend(args.reading.read(source)?.into_iter().map(|entry| entry.table));
    }
    Ok(tables)
}

fn compose(args: &Args) -> anyhow::Result<Built> {
    let tables = tables(args, &args.compose)?;
    let [a, b, c, d] = tables.as_slice() else {
        bail!("--compose needs four functions, and found {}", tables.len());
    };
    Ok(Built::from_quarters([a, b, c, d])?)
}
