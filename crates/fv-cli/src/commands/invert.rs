//! `fv invert`: a function from the magnitudes of its spectrum.

use std::{io::Write, num::NonZeroU64};

use fivevalued::{
    Inverted, Inverting,
    invert::{Counts, Magnitudes, Spec},
};

use crate::{
    function::{field, json_line, write_quality},
    signals,
    stepwise::{self, Common},
    terminal,
};

#[derive(Debug, clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Args {
    /// The number of variables, 5 to 14
    #[arg(short)]
    n: u32,

    /// The magnitudes: 32,64 for {0, ±32, ±64}, or one for a plateaued function [default: those of
    /// the highest strict nonlinearity]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    values: Option<Magnitudes>,

    /// The exact number of zeros in the spectrum [default: any]
    #[arg(long, value_name = "Z")]
    zeros: Option<u32>,

    /// The least order of resiliency; 0 is balance alone
    #[arg(long, value_name = "ORDER", default_value_t = 0)]
    resiliency: u32,

    /// List how often each magnitude can occur, and search nothing
    #[arg(long, visible_alias = "list")]
    counts: bool,

    #[command(flatten)]
    common: Common,

    /// Stop after this many trials [default: 400 to 2500, by n, and more until a function
    /// is found; no limit with --time-limit]
    #[arg(long, value_name = "N", help_heading = "Budget")]
    trials: Option<NonZeroU64>,

    /// The number of the first trial, to resume or to repeat one trial
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Budget")]
    first_trial: u64,
}

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut spec = Spec::new(args.n, args.common.seed()?);
    spec.values = args.values.unwrap_or(spec.values);
    (spec.zeros, spec.resiliency) = (args.zeros, args.resiliency);
    if args.counts {
        return list_counts(out, &spec, args.common.json);
    }
    let mut inverting = Inverting::new(&spec, args.common.budget(args.trials), args.first_trial)?;
    stepwise::finish(&mut inverting);

    let (trials, seed) = (inverting.trials(), spec.seed);
    let next = args.first_trial.wrapping_add(trials);
    let resume = format!("go on with --seed {seed} --first-trial {next}");
    let Some(best) = inverting.best() else {
        return stepwise::nothing_found(format!(
            "no function found in {trials} trials, and there may be none; loosen the settings, or \
             {resume} and a larger --time-limit"
        ));
    };
    if signals::received() {
        terminal::note(format_args!("interrupted; this is the best so far; {resume}"));
    }
    let found = inverting.found(best)?;
    if args.common.json {
        return json_line(out, &found);
    }
    let Inverted { group, orbits, trial, .. } = &found;
    write_quality(out, &found.quality)?;
    field(out, "highest possible degree", spec.most_degree())?;
    field(out, "algebraic immunity", found.algebraic_immunity)?;
    field(out, "absolute indicator", found.absolute_indicator)?;
    field(out, "group", format_args!("{group}; {orbits} orbits"))?;
    field(out, "trials", format_args!("{trials} (found in trial {trial})"))?;
    field(out, "seed", seed)?;
    Ok(field(out, "repeat with", &found.command)?)
}

fn list_counts(out: &mut dyn Write, spec: &Spec, is_json: bool) -> anyhow::Result<()> {
    let all = Counts::feasible(spec).map_err(fivevalued::Error::from)?;
    let Magnitudes { small, large } = spec.values;
    for counts in all {
        let pairs = [(0, counts.zeros), (small, counts.small), (large, counts.large)];
        let pairs = &pairs[..if small == large { 2 } else { 3 }];
        if is_json {
            json_line(out, &serde_json::json!({"zeros": counts.zeros, "magnitudes": pairs}))?;
        } else {
            let words =
                pairs.iter().map(|(magnitude, count)| format!("|W| = {magnitude}: {count}"));
            writeln!(out, "{}", Vec::from_iter(words).join(", "))?;
        }
    }
    Ok(())
}
