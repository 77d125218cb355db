//! Search for balanced five-valued Boolean functions among those with a symmetry group.
//!
//! A function that is constant on the orbits of a group has a short spectrum, one value for each
//! dual orbit, and complementing an orbit adds a fixed row to it. A *trial* draws a size, a group
//! and a target spectrum, walks through such functions, then balances and lifts the best. A trial
//! depends only on the seed and its number, never on threads or the instruction set.
//!
//! ```
//! use orbit_search::{Search, Spec};
//!
//! let mut search = Search::new(&Spec::new(16, 1))?;
//! search.advance(20);
//! let f = search.best().expect("a hit").build()?;
//! assert!(f.is_balanced());
//! assert_eq!(boolfn_core::Spectrum::of(&f).distinct_values(), 5);
//! # Ok::<(), orbit_search::Error>(())
//! ```

mod check;
mod error;
mod hit;
mod judge;
mod plan;
mod search;
mod space;
mod spec;
mod target;
mod trial;
mod walk;

pub use error::Error;
pub use fitness_fivevalued::bounds;
pub use hit::Hit;
pub use search::Search;
pub use spec::{Groups, Spec, Targets};
