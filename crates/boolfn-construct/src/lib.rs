//! Algebraic constructions of bent functions and of balanced functions with five spectral values.
//!
//! [`Method`] builds a function from nothing, [`Lift`] and [`lift`] carry one to more variables,
//! and [`decompose`] and [`compose`] go between a bent function and four five-valued ones.
//!
//! ```
//! use boolfn_construct::Method;
//! use boolfn_core::Spectrum;
//! use rand::SeedableRng;
//!
//! let f = Method::Product.build(12, &mut rand_pcg::Pcg64::seed_from_u64(1))?;
//! let histogram = Spectrum::of(&f).histogram();
//! assert!(f.is_balanced());
//! assert!(histogram.values().eq([-128, -64, 0, 64, 128]));
//! assert_eq!(histogram.peak().count, 32);
//! # Ok::<(), boolfn_construct::Error>(())
//! ```

mod error;
mod lift;
mod maiorana;
mod method;
mod quarters;
mod resilient;
mod signs;

pub use error::Error;
pub use lift::{Lift, Rows, lift};
pub use maiorana::random_bent;
pub use method::Method;
pub use quarters::{compose, decompose};
pub use resilient::make_resilient;
pub use signs::spread_signs;
