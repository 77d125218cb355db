//! The built-in methods. Each uses only what any other [`Method`](crate::Method) can.

mod annealing;
mod plus;
mod polish;
mod random;
mod tabu;
mod tournament;

pub use annealing::{Annealing, Cooling};
pub use plus::Plus;
pub use polish::Polished;
pub use random::RandomSearch;
pub use tabu::Tabu;
pub use tournament::Tournament;

use crate::neighbours::largest;

/// The index of the highest value, and that value. A uniform `luck` picks among equals.
fn highest(values: &[f64], luck: u32) -> (usize, f64) {
    let most = largest(values);
    let ties = values.iter().filter(|&&value| value == most).count();
    let chosen = ((u64::from(luck) * ties as u64) >> 32) as usize;
    let mut indices = (0..values.len()).filter(|&index| values[index] == most);
    (indices.nth(chosen).unwrap_or(0), most)
}
