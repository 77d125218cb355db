//! Joining the folders of several shards.

use std::{collections::BTreeSet, path::Path};

use crate::{Error, Record, RunId, Shard, Store};

const EXAMPLES: usize = 5;

/// What a merge found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// The runs that the folders' plans ask for.
    pub total: u64,
    /// Those copied to the destination, which lacked them.
    pub copied: u64,
    /// Those that two or more sources hold, with the same result.
    pub duplicates: u64,
    /// Those that no folder holds whole.
    pub missing: u64,
    /// The first few missing runs.
    pub missing_examples: Vec<RunId>,
}

/// Copies the runs of `sources` to `out`, which may be new, or one of them.
///
/// Everything is checked first: after a foreign run, or duplicates that differ, nothing has been
/// written. The sources are never changed. `out` gets the columns of all, and keeps its own.
pub fn merge(sources: &[impl AsRef<Path>], out: &Path) -> Result<Merged, Error> {
    let open = sources.iter().map(|dir| Store::open(dir.as_ref()));
    let sources = open.collect::<Result<Vec<_>, _>>()?;
    let first =
        sources.first().ok_or_else(|| Error::config("merge", "name at least one folder"))?;
    let mut plan = first.plan().clone();
    for source in &sources {
        plan = source.plan().union(&plan).map_err(|why| {
            let why = format!("{why} as in {}", first.dir().display());
            Error::Foreign(source.dir().to_owned(), why)
        })?;
        source.check_strays()?;
    }
    // An `out` that cannot be opened is new, or else is refused just below.
    for store in sources.iter().chain(&Store::open(out).ok()) {
        plan.add_columns(store.plan().columns()).map_err(|error| {
            let dir = store.dir().display();
            Error::Config(format!("{dir}: {error} in its config, and repeat its sweep"))
        })?;
    }
    let target = Store::preview(out, &plan)?;
    target.check_strays()?;

    let mut merged = Merged::default();
    let mut to_copy = Vec::new();
    for (cell, runs) in target.plan().cells() {
        let mut stored = BTreeSet::new();
        for store in sources.iter().chain([&target]) {
            stored.extend(store.stored(cell)?.into_iter().map(|id| id.number));
        }
        let mut whole = BTreeSet::new();
        for id in stored.into_iter().map(|number| cell.run(number)) {
            let (record, copies) = agreed(&target, &sources, id)?;
            merged.duplicates += u64::from(copies > 1);
            whole.extend(record.map(|_| id.number));
        }
        merged.total += u64::from(runs);
        merged.missing += u64::from(runs) - whole.len() as u64;
        let missing = (1..=runs).filter(|number| !whole.contains(number));
        let room = EXAMPLES - merged.missing_examples.len();
        merged.missing_examples.extend(missing.take(room).map(|number| cell.run(number)));
        to_copy.push((cell, whole));
    }

    let (target, _claim) = Store::claim(out, &plan, Shard::WHOLE)?;
    for (cell, numbers) in to_copy {
        for id in numbers.into_iter().map(|number| cell.run(number)) {
            if !target.set_aside_unless_whole(id)?
                && let (Some(record), _) = agreed(&target, &sources, id)?
            {
                target.save(id, &record)?;
                merged.copied += 1;
            }
        }
    }
    Ok(merged)
}

/// The record that all folders with this run agree on, and how many of the sources hold it.
fn agreed(target: &Store, sources: &[Store], id: RunId) -> Result<(Option<Record>, u32), Error> {
    let mut first = target.whole_record(id)?.map(|record| (target, record));
    let mut copies = 0;
    for source in sources {
        let Some(record) = source.whole_record(id)? else { continue };
        copies += 1;
        match &first {
            None => first = Some((source, record)),
            Some((_, earlier)) if earlier.same_result(&record) => {}
            Some((holder, _)) => return Err(Error::Duplicate(holder.path(id), source.path(id))),
        }
    }
    Ok((first.map(|(_, record)| record), copies))
}
