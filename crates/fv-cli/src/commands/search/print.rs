//! What `fv search` prints about a hit.

use std::io::Write;

use orbit_search::{Hit, Spec};
use serde::Serialize;

use crate::{
    commands::quality::Quality,
    function::{field, json_line},
    terminal,
};

#[derive(Serialize)]
struct Json<'a> {
    #[serde(flatten)]
    quality: Quality,
    group: &'a str,
    orbits: usize,
    seed: u64,
    trial: u64,
    trials: u64,
    interrupted: bool,
    command: String,
}

/// Builds, checks and prints a hit of a search that has run this many trials.
pub fn hit(
    out: &mut dyn Write,
    spec: &Spec,
    hit: &Hit,
    trials: u64,
    json: bool,
) -> anyhow::Result<()> {
    let quality = Quality::of(&hit.build()?).lifted(hit.base(), hit.lift());
    let (group, orbits, trial, seed) = (hit.group(), hit.orbits(), hit.trial(), spec.seed);
    let (command, interrupted) = (super::args::command(spec, trial), terminal::was_interrupted());
    if json {
        let json = Json { quality, group, orbits, seed, trial, trials, interrupted, command };
        return json_line(out, &json);
    }
    quality.write(out)?;
    field(out, "group", format_args!("{group}; {orbits} orbits"))?;
    field(out, "trials", format_args!("{trials} (found in trial {trial})"))?;
    field(out, "seed", seed)?;
    Ok(field(out, "repeat with", command)?)
}
