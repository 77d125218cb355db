//! Boolean functions of 1 to 26 variables: packed truth tables and their transforms.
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
//! # Ok::<(), boolfn_core::Error>(())
//! ```

mod error;
mod hex;
mod histogram;
pub mod reference;
mod spectrum;
mod table;
mod transform;

pub use error::Error;
pub use histogram::Histogram;
pub use simd_lanes::{Level, Simd};
pub use spectrum::{Peak, Spectrum};
pub use table::{MAX_VARIABLES, TruthTable};
