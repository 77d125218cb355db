//! What a shard has done and has left, found without changing the folder.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use crate::{
    Cell, Error, Plan, RunId, Shard, Store, draft, files,
    shard::{self, Dealer},
};

#[derive(Debug, Default)]
pub struct Survey {
    /// The shard's runs.
    pub total: u64,
    /// The numbers of those that are stored whole.
    finished: BTreeMap<Cell, BTreeSet<u32>>,
    pub damaged: Vec<RunId>,
    /// The drafts of its runs, and the checkpoints of the finished ones.
    pub leftovers: Vec<PathBuf>,
    /// The estimated seconds, and the most bytes, of the runs still to do.
    pub cost: f64,
    pub memory: u64,
}

impl Survey {
    /// Reads every file of the shard, except the runs that `earlier` has found whole.
    pub fn of(store: &Store, plan: &Plan, shard: Shard, earlier: &Self) -> Result<Self, Error> {
        let (mut survey, mut dealer) = (Self::default(), Dealer::new(shard.count()));
        for batch in shard::longest_first(plan) {
            let cell = batch.cell;
            let mine = Vec::from_iter((1..=batch.runs).filter(|_| dealer.deal(&batch) == shard));
            let mut files = store.files_of(cell)?;
            files.retain(|(number, _)| mine.binary_search(number).is_ok());

            let mut finished = BTreeSet::new();
            for (number, path) in &files {
                let id = cell.run(*number);
                if *path != store.path(id) {
                    continue;
                }
                let known = earlier.finished.get(&cell).is_some_and(|set| set.contains(number));
                if known || store.whole_record(id)?.is_some() {
                    finished.insert(*number);
                } else {
                    survey.damaged.push(id);
                }
            }
            for (number, path) in files {
                let is_checkpoint = path == store.checkpoint_path(cell.run(number));
                let is_draft = path.to_string_lossy().ends_with(draft::ENDING);
                if is_draft || is_checkpoint && finished.contains(&number) {
                    survey.leftovers.push(path);
                } else if is_checkpoint
                    && let Err(newer @ Error::Format(..)) = files::check_format(&path)
                {
                    return Err(newer);
                }
            }

            survey.total += mine.len() as u64;
            if let missing @ 1.. = mine.len() - finished.len() {
                let spec = plan.spec(cell.run(1));
                survey.cost += missing as f64 * spec.cost();
                survey.memory = spec.memory_bytes().max(survey.memory);
            }
            survey.finished.insert(cell, finished);
        }
        Ok(survey)
    }

    pub fn finished(&self) -> u64 {
        self.finished.values().map(|numbers| numbers.len() as u64).sum()
    }

    pub fn is_finished(&self, id: RunId) -> bool {
        self.finished.get(&id.cell).is_some_and(|numbers| numbers.contains(&id.number))
    }
}
