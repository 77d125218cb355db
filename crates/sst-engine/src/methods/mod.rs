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

/// The index of the highest value, and that value. A uniform `luck` picks among equals.
fn highest(values: &[f64], luck: u32) -> (usize, f64) {
    // Four maxima side by side do not wait for each other.
    let larger = |a: f64, b: f64| if b > a { b } else { a };
    let (fours, rest) = values.as_chunks::<4>();
    let most = fours.iter().fold([f64::NEG_INFINITY; 4], |most, four| {
        std::array::from_fn(|i| larger(most[i], four[i]))
    });
    let most = most.iter().chain(rest).copied().fold(f64::NEG_INFINITY, larger);
    let ties = values.iter().filter(|&&value| value == most).count();
    let chosen = ((u64::from(luck) * ties as u64) >> 32) as usize;
    let mut indices = (0..values.len()).filter(|&index| values[index] == most);
    (indices.nth(chosen).unwrap_or(0), most)
}
