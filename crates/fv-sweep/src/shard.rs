//! Sharing a plan out among processes.

use std::{cmp::Reverse, collections::BinaryHeap, fmt, str::FromStr};

use crate::{Error, Plan, RunId};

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
        self.deal(plan).filter(move |&(_, shard)| shard == self).map(|(id, _)| id)
    }

    /// Every run, longest first, with the one of the `N` shards that had the least work so far.
    pub(crate) fn deal(self, plan: &Plan) -> impl Iterator<Item = (RunId, Self)> + use<> {
        let weigh = |(cell, runs): (crate::Cell, u32)| {
            (Reverse((plan.spec(cell.run(1)).cost() * 1e9).ceil() as u64), cell, runs)
        };
        let mut cells: Vec<_> = plan.cells().map(weigh).collect();
        cells.sort();
        let mut loads: BinaryHeap<_> = (1..=self.count).map(|i| Reverse((0_u128, i))).collect();
        let runs = cells.into_iter().flat_map(|(Reverse(cost), cell, runs)| {
            (1..=runs).map(move |number| (cell.run(number), cost))
        });
        runs.filter_map(move |(id, cost)| {
            let Reverse((load, index)) = &mut *loads.peek_mut()?;
            *load += u128::from(cost);
            Some((id, Self { index: *index, ..self }))
        })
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
