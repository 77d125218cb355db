//! Many evolutionary runs from one config, kept in a folder that survives any interruption.
//!
//! A [`Config`] gives a [`Plan`]. A [`Sweep`] runs what its folder lacks, and a [`Store`] reads
//! the folder back. The results depend on the plan alone: not on threads, shards or interruptions.
//!
//! ```
//! use std::sync::atomic::AtomicBool;
//! use fv_sweep::{Config, Options, Shard, Store, Sweep};
//!
//! let plan = Config::parse("sizes = 5\nruns = 2\n[algorithm]\nevaluations = 1000")?.plan()?;
//! let dir = tempfile::tempdir()?;
//! let sweep = Sweep::open(dir.path(), &plan, Shard::WHOLE)?;
//! sweep.run(&Options::default(), &AtomicBool::new(false), |_| ())?;
//!
//! let store = Store::open(dir.path())?;
//! for id in store.plan().runs() {
//!     assert_eq!(store.record(id)?.unwrap().outcome.evaluations, 1000);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod config;
mod draft;
mod error;
mod files;
mod lock;
mod merge;
mod plan;
mod shard;
mod sizes;
mod store;
mod survey;
mod sweep;

pub use cell::{Cell, RunId};
pub use config::Config;
pub use draft::{Draft, is_draft, remove_abandoned_drafts, write_atomically};
pub use error::Error;
pub use merge::{Merged, merge};
pub use plan::Plan;
pub use shard::Shard;
pub use sizes::Sizes;
pub use store::{Record, Store};
pub use sweep::{Options, Progress, Sweep};
