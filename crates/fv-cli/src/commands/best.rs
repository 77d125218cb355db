//! `fv best`: the highest nonlinearity that any method gives.

use std::io::Write;

use fivevalued::{Choosing, Class, Request, Value};

use crate::{
    choice::Choice,
    function::{field, json_line, write_quality},
    stepwise::{self, Common},
    terminal,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(mut_arg("time_limit", |arg| arg.help("Stop after this time [default: 60]")))]
pub struct Args {
    /// The number of variables, 5 to 24
    #[arg(short)]
    n: u32,

    /// any (five values), symmetric {0, ±A, ±B}, or strict {0, ±2^a, ±2^b}
    #[arg(long, default_value = "any", value_parser = Choice::of(Class::ALL))]
    class: Class,

    #[command(flatten)]
    common: Common,

    /// The least order of resiliency; 0 is balance alone
    #[arg(long, value_name = "ORDER", default_value_t = 0, help_heading = "Filters")]
    resiliency: u32,

    /// The least algebraic degree
    #[arg(long, value_name = "D", default_value_t = 0, help_heading = "Filters")]
    min_degree: u32,

    /// The least algebraic immunity, for n up to 18
    #[arg(long, value_name = "AI", default_value_t = 0, help_heading = "Filters")]
    min_algebraic_immunity: u32,

    /// The largest absolute indicator
    #[arg(long, value_name = "DELTA", help_heading = "Filters")]
    max_absolute_indicator: Option<u32>,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut request = Request::new(args.n, args.common.seed()?);
    (request.class, request.resiliency) = (args.class, args.resiliency);
    request.min_degree = args.min_degree;
    request.min_algebraic_immunity = args.min_algebraic_immunity;
    request.max_absolute_indicator = args.max_absolute_indicator;
    let mut choosing = Choosing::new(&request, args.common.budget(None))?;
    stepwise::finish(&mut choosing);

    let Some(best) = choosing.best()? else {
        return stepwise::nothing_found(format!(
            "no method met the filters with seed {}, though no proof here excludes them; loosen \
             them, or try another seed",
            request.seed
        ));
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
    let bound = best.nonlinearity_bound;
    field(out, "upper bound", format_args!("nonlinearity {bound}, for this request"))?;
    field(out, "method", &best.method)?;
    Ok(field(out, "seed", best.seed)?)
}
