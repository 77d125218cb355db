//! Scores and classes for Boolean functions whose Walsh spectrum takes five values.
//!
//! The fitness functions follow Carlet, Đurasević, Jakobović, Mariot and Picek, "The More the
//! Merrier: On Evolving Five-valued Spectra Boolean Functions".
//!
//! ```
//! use boolfn_core::{Spectrum, TruthTable};
//! use fitness_fivevalued::{Class, Fitness, Scorer};
//!
//! let f = TruthTable::from_hex_sage("04673b75")?;
//! assert_eq!(Class::of(&Spectrum::of(&f).histogram()), Some(Class::Strict));
//! assert_eq!(Scorer::new(Fitness::F1).score(&f), 12.625);
//! # Ok::<(), boolfn_core::Error>(())
//! ```

pub mod bounds;
mod class;
mod fitness;
pub mod published;
mod scorer;

pub use boolfn_objective::{UnknownName, refined_nonlinearity};
pub use class::Class;
pub use fitness::Fitness;
pub use scorer::{PlainScorer, Scorer, repair};
