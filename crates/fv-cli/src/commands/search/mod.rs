//! `fv search`: the progress bar and Ctrl-C around an orbit search.

mod args;

use std::{collections::HashSet, io::Write};

use anyhow::bail;
pub use args::Args;
use fivevalued::{Found, Searching, Stepwise, search::Spec};

use crate::{
    function::{field, json_line, note_better, write_quality},
    signals::{self, Interruptible},
    terminal::{self, Bar},
};

pub fn run(args: Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let spec = args.spec(args.common.seed()?);
    let mut searching = Searching::new(&spec, args.budget())?;
    let (work, bar, mut seen) = (Interruptible::begin(), Bar::new(), HashSet::new());
    tracing::debug!("started with seed {}", spec.seed);
    while let Some(hits) = searching.advance(work.stop()) {
        for hit in hits.iter().filter(|_| args.all) {
            if seen.insert((hit.values().to_vec(), hit.peak().count)) {
                if seen.len() > 1 && !args.common.json {
                    writeln!(out)?;
                }
                bar.suspend(|| print(out, &searching.found(hit)?, args.common.json))?;
            }
        }
        let (fraction, words) = searching.progress();
        bar.show(fraction, words);
    }
    drop((work, bar));

    let (search, next) = (searching.search(), searching.next_trial());
    let (trials, resume) =
        (search.trials(), format!("go on with --seed {} --first-trial {next}", spec.seed));
    let Some(best) = search.best() else {
        if signals::received() {
            terminal::note(format_args!("interrupted with no function found; {resume}"));
            return Ok(());
        }
        bail!(
            "no function found in {trials} trials, and there may be none; loosen the settings, \
             or {resume} and a larger --time-limit"
        );
    };
    if signals::received() {
        terminal::note(format_args!("interrupted; this is the best so far; {resume}"));
    } else if args.all && !search.is_optimal() {
        terminal::note(format_args!("{trials} trials; {resume}"));
    }
    if !args.all {
        print(out, &searching.found(best)?, args.common.json)?;
    }
    let usual = Spec::new(spec.n, spec.seed);
    let asks = |spec: &Spec| (spec.min_degree, spec.resiliency, spec.group, spec.target.clone());
    if !args.common.json && asks(&spec) == asks(&usual) && spec.n > 8 {
        note_better(spec.n, spec.class, best.peak().nonlinearity(spec.n));
    }
    Ok(())
}

fn print(out: &mut dyn Write, found: &Found, json: bool) -> anyhow::Result<()> {
    if json {
        return json_line(out, found);
    }
    let Found { quality, group, orbits, seed, trial, trials, command, .. } = found;
    write_quality(out, quality)?;
    field(out, "group", format_args!("{group}; {orbits} orbits"))?;
    field(out, "trials", format_args!("{trials} (found in trial {trial})"))?;
    field(out, "seed", seed)?;
    Ok(field(out, "repeat with", command)?)
}
