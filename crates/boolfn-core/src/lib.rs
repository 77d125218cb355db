//! Boolean functions of 1 to 26 variables: packed truth tables, their transforms and their
//! cryptographic properties.
//!
//! An input is an index whose low bit is `x0`. The transforms use the CPU's best vector
//! instructions (see [`Simd`]), and [`reference`](mod@reference) holds the plain versions they
//! are tested against.
//!
//! ```
//! use boolfn_core::{Spectrum, TruthTable};
//!
//! let f = TruthTable::from_hex_sage("a6")?;
//! let spectrum = Spectrum::of(&f);
//! assert_eq!(spectrum.to_vec(), [0, 4, 0, 4, 0, -4, 0, 4]);
//! assert_eq!(spectrum.nonlinearity(), 2);
//! assert_eq!(f.degree(), 2);
//! assert_eq!(f.algebraic_immunity()?, 2);
//!
//! let x = |index| TruthTable::variable(3, index);
//! assert_eq!(x(0)? ^ (x(1)? & !x(2)?), f);
//! # Ok::<(), boolfn_core::Error>(())
//! ```

mod anf;
mod autocorrelation;
mod compose;
mod constants;
mod error;
mod hex;
mod histogram;
mod immunity;
mod operators;
mod properties;
pub mod reference;
mod spectrum;
mod table;
mod transform;

pub use anf::Anf;
pub use autocorrelation::Autocorrelation;
pub use constants::{MAX_ANNIHILATOR_VARIABLES, MAX_VARIABLES};
pub use error::Error;
pub use histogram::{Histogram, Peak};
pub use simd_lanes::{Level, Simd};
pub use spectrum::Spectrum;
pub use table::TruthTable;
