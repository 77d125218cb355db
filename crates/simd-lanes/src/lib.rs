#![doc = include_str!("../README.md")]

#[allow(unsafe_code)]
mod arch;
mod backend;
mod buffer;
mod level;

pub use arch::Simd;
pub use backend::{Backend, Kernel};
pub use buffer::Buffer;
pub use level::{Level, LevelError};
