//! How each method spends one evaluation once its population stands.

mod annealing;
mod random;
mod tournament;
