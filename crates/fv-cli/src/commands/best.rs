//! `fv best`: the highest nonlinearity that any method gives.

use std::io::Write;

use fivevalued::{Choosing, Value, options::BestOptions};

use crate::{
    flags::Flags,
    function::{field, json_line, write_bound, write_quality},
    stepwise::{self, Common},
    terminal,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The number of variables, 5 to 24
    #[arg(short)]
    n: u32,

    #[command(flatten)]
    common: Common,

    #[command(flatten)]
    flags: Flags<BestOptions>,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let BestOptions { request, condition, budget, .. } =
        args.flags.options(args.n, args.common.seed()?)?;
    let mut choosing = Choosing::with_condition(&request, condition.as_ref(), budget)?;
    stepwise::finish(&mut choosing)?;

    let Some(best) = choosing.best()? else {
        return stepwise::nothing_found(choosing.why_nothing());
    };
    if best.interrupted {
        terminal::note("stopped before every method had its turn; this is the best so far");
    }
    if args.common.json {
        return json_line(out, &best);
    }
    write_quality(out, &best.quality)?;
    if best.algebraic_immunity != Value::None {
        field(out, "algebraic immunity", &best.algebraic_immunity)?;
    }
    field(out, "absolute indicator", &best.absolute_indicator)?;
    write_bound(out, best.nonlinearity_bound)?;
    field(out, "method", &best.method)?;
    Ok(field(out, "seed", best.seed)?)
}
