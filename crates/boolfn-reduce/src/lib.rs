//! Shrinks a sparse Boolean polynomial to the few variables that shape its Walsh spectrum.
//!
//! A linear change of variables only reorders a spectrum. Under one, a polynomial with few terms
//! above degree 2 becomes, as in Dickson's theorem on quadratic forms,
//!
//! ```text
//! core(z) + u1·v1 + … + up·vp + (an affine function of idle variables)
//! ```
//!
//! Each pair `u·v` turns a value `w` into `2w, 2w, 2w, -2w`, and each idle variable turns it into
//! `2w, 0`. So the transform of the small core gives the whole histogram, up to one overall sign.
//!
//! ```
//! use boolfn_reduce::{Polynomial, Reducer};
//!
//! // x0·x1·x2 + x2·x3 + x4·x5 + x6·x7 + x8·x9 + x15
//! let mut polynomial = Polynomial::default();
//! for monomial in [0b111, 0b1100, 0b11 << 4, 0b11 << 6, 0b11 << 8, 1 << 15] {
//!     polynomial.add_monomial(monomial);
//! }
//! let mut reducer = Reducer::new(16)?;
//! let reduced = reducer.reduce(&polynomial);
//! assert_eq!((reduced.core.n(), reduced.pairs, reduced.idle), (5, 3, 5));
//! assert!(reduced.is_balanced());
//! # Ok::<(), boolfn_core::Error>(())
//! ```

mod polynomial;
mod reducer;

pub use polynomial::{Affine, Polynomial, spread};
pub use reducer::{Reduced, Reducer};
