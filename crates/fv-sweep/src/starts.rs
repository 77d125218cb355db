//! The key `start` of a config, which may name files.

use std::path::Path;

use fv_evolve::Start;
use toml::{Table, Value};

use crate::{Error, Sizes};

/// Puts the functions themselves in the place of each `start`, and tells whether there was any.
pub fn read(config: &mut Table, folder: &Path) -> Result<bool, Error> {
    // Faults in the sizes are reported when the whole config is read.
    let sizes = config.get("sizes").and_then(|sizes| sizes.clone().try_into::<Sizes>().ok());
    let n = sizes.filter(|sizes| sizes.iter().count() == 1).and_then(|sizes| sizes.iter().next());
    let mut tables = Vec::new();
    for (key, value) in config.iter_mut() {
        match (key.as_str(), value) {
            ("algorithm", table) => tables.push(table),
            ("variants", Value::Table(all)) => tables.extend(all.iter_mut().map(|entry| entry.1)),
            _ => {}
        }
    }
    let mut starts = Vec::from_iter(tables.into_iter().filter_map(|table| table.get_mut("start")));
    for value in &mut starts {
        let mut start = Start::default();
        for source in value.as_array().map_or(std::slice::from_ref(&**value), Vec::as_slice) {
            let source =
                source.as_str().ok_or_else(|| "give a file or a function, in quotes".to_owned());
            let notes = source.and_then(|source| start.read(source, folder, n));
            for note in notes.map_err(|problem| Error::config("start", problem))? {
                tracing::warn!("start: {note}");
            }
        }
        **value =
            Value::try_from(start).map_err(|error| Error::config("start", error.to_string()))?;
    }
    Ok(!starts.is_empty())
}
