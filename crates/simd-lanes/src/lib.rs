//! Write a vector algorithm once and run it on the best instruction set the CPU has.
//!
//! A [`Kernel`] is generic over a [`Backend`]; [`Simd::run`] compiles it for AVX-512, AVX2, NEON
//! and any CPU, and picks one at run time. No `target-cpu` flag is needed. Loops that the
//! compiler can vectorise by itself only need [`Simd::vectorize`].
//!
//! ```
//! use simd_lanes::{Backend, Buffer, Kernel, Simd};
//!
//! struct Double<'a>(&'a mut Buffer<i16>);
//!
//! impl Kernel for Double<'_> {
//!     type Output = ();
//!     #[inline(always)]
//!     fn run<B: Backend>(self, b: B) {
//!         for v in b.vectors_mut(self.0) {
//!             *v = b.add(*v, *v);
//!         }
//!     }
//! }
//!
//! let mut data = Buffer::filled(64, 21);
//! Simd::current().run(Double(&mut data));
//! assert!(data.iter().all(|&x| x == 42));
//! ```

#[allow(unsafe_code)]
mod arch;
mod backend;
mod buffer;
mod level;

pub use arch::Simd;
pub use backend::{Backend, Kernel};
pub use buffer::Buffer;
pub use level::{Level, LevelError};
