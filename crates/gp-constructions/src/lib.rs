#![doc = include_str!("../README.md")]

mod canonical;
mod construction;
mod discovery;
mod error;
mod family;
mod proof;
mod row;

pub use construction::{Construction, MAX_ADDED};
pub use discovery::{Discovery, Hit, Spec};
pub use error::Error;
pub use family::Family;
pub use proof::Enumeration;
pub use row::{MAX_SEEDS, Row};
