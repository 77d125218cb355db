//! From a config's name to its report.

use std::{fs::File, io, path::Path, sync::atomic::AtomicBool};

use fv_evolve::CustomObjective;
use fv_report::Report;
use fv_sweep::{Config, Options, Shard, Sweep};

use crate::Error;

/// The names of the built-in configs, parted by commas.
pub fn preset_names() -> String {
    Config::PRESETS.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}

/// Reads a config file in any common text encoding, or else the built-in config of that name. Its
/// `fitness` may also name the `known` objectives.
pub fn load_config(path: &Path, known: &[CustomObjective]) -> Result<Config, Error> {
    let (shown, preset) = (path.display(), Config::PRESETS.iter().find(|p| path == Path::new(p.0)));
    let text = match (preset.filter(|_| !path.is_file()), File::open(path)) {
        (Some((_, text)), _) => Ok((*text).to_owned()),
        (_, Err(error)) if error.kind() == io::ErrorKind::NotFound => {
            Err(format!("{shown} is neither a file nor a built-in config ({})", preset_names()))
        }
        (_, file) => {
            let text = file.map_err(Into::into).and_then(text_decode::read);
            text.map_err(|error| format!("cannot read the config {shown}: {error}"))
        }
    };
    let config =
        Config::parse_in(&text.map_err(Error::Config)?, known, path.parent().unwrap_or(path));
    config.map_err(|error| Error::Config(format!("{shown}: {error}")))
}

/// Gives every run of a config this budget, in every variant.
pub fn set_evaluations(config: &mut Config, evaluations: u64) {
    config.algorithm.evaluations = evaluations;
    config.variants.values_mut().for_each(|variant| variant.evaluations = None);
}

/// Runs on all cores what the folder lacks of a config, and writes the report.
///
/// For progress, shards or a way to stop, use [`Sweep`] and [`Report`] themselves.
pub fn sweep_and_report(config: &Config, dir: &Path) -> Result<Report, Error> {
    let sweep = Sweep::open(dir, &config.plan()?, Shard::WHOLE)?;
    sweep.run(&Options::default(), &AtomicBool::new(false), |_| ())?;
    Ok(Report::write_with(dir, &config.objectives)?)
}
