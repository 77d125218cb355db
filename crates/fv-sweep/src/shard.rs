//! Sharing a plan out among processes.

use std::{cmp::Reverse, collections::BinaryHeap, fmt, str::FromStr};

use crate::{Cell, Error, Plan, RunId};

const MAX_SHARDS: u32 = 100_000;

/// Part `I` of `N`, written `I/N` and counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The whole plan.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, Error> {
        if !(1..=MAX_SHARDS).contains(&count) {
            let problem = format!("{count} parts is out of range; use 1 to {MAX_SHARDS}");
            return Err(Error::config("shard", problem));
        }
        if !(1..=count).contains(&index) {
            let problem =
                format!("{index}/{count} does not exist; use 1/{count} to {count}/{count}");
            return Err(Error::config("shard", problem));
        }
        Ok(Self { index, count })
    }

    /// The `I` of `I/N`.
    pub fn index(self) -> u32 {
        self.index
    }

    pub(crate) fn count(self) -> u32 {
        self.count
    }

    /// Its runs, longest first.
    pub fn runs(self, plan: &Plan) -> impl Iterator<Item = RunId> + use<> {
        let mut dealer = Dealer::new(self.count);
        longest_first(plan).into_iter().flat_map(move |batch| {
            let mine = |_: &u32| dealer.deal(&batch) == self;
            let numbers = Vec::from_iter((1..=batch.runs).filter(mine));
            numbers.into_iter().map(move |number| batch.cell.run(number))
        })
    }
}

/// The runs of one cell.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    pub cell: Cell,
    pub runs: u32,
    /// The estimate for each run.
    nanoseconds: u64,
}

pub(crate) fn longest_first(plan: &Plan) -> Vec<Batch> {
    let nanoseconds = |cell: Cell| (plan.spec(cell.run(1)).cost() * 1e9).ceil() as u64;
    let batch = |(cell, runs)| Batch { cell, runs, nanoseconds: nanoseconds(cell) };
    let mut batches = Vec::from_iter(plan.cells().map(batch));
    batches.sort_by_key(|batch| (Reverse(batch.nanoseconds), batch.cell));
    batches
}

/// Gives each run, in the order of [`longest_first`], to the shard with the least work so far.
pub(crate) struct Dealer(BinaryHeap<Reverse<(u128, u32)>>);

impl Dealer {
    pub fn new(count: u32) -> Self {
        Self((1..=count).map(|index| Reverse((0, index))).collect())
    }

    /// The shard of the batch's next run.
    #[inline]
    pub fn deal(&mut self, batch: &Batch) -> Shard {
        let count = self.0.len() as u32;
        let Some(mut least) = self.0.peek_mut() else { return Shard::WHOLE };
        let Reverse((load, index)) = &mut *least;
        *load += u128::from(batch.nanoseconds);
        Shard { index: *index, count }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let numbers = text.split_once('/').map(|(i, n)| (i.trim().parse(), n.trim().parse()));
        match numbers {
            Some((Ok(index), Ok(count))) => Self::new(index, count),
            _ => Err(Error::config("shard", format!("`{text}` is not I/N; write, say, 2/8"))),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
