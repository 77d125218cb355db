//! Boolean formulas as lists of gates, to draw, compile or synthesise.
//!
//! A [`Netlist`] comes from a GP tree, from the assignments that Cartesian GP prints, or from any
//! function's ANF.
//!
//! ```
//! use gp_netlist::Netlist;
//!
//! let netlist: Netlist = "XOR(x0, AND2(x1, x2))".parse()?;
//! assert_eq!(netlist.truth_table(3)?.to_hex_sage(), "a6");
//! assert_eq!(netlist.to_string(), "t0 = AND2(x1, x2); t1 = XOR(x0, t0); f = t1");
//! assert!(netlist.verilog("f", 3)?.contains("wire t0 = x[1] & ~x[2];"));
//! # Ok::<(), gp_netlist::Error>(())
//! ```

mod export;
mod text;

use std::collections::HashMap;

use boolfn_core::{Anf, TruthTable};
pub use export::check_name;
use gp_tree::{Function, Symbol, Tree};

/// The most gates a [`Netlist`] can have.
pub const MAX_GATES: usize = Tree::MAX_NODES;

/// The most gates times inputs that [`Netlist::truth_table`] evaluates: 1024 gates at `n = 26`.
const MAX_WORK: u64 = 1 << 36;

/// Why a netlist cannot be made, evaluated or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a formula.
    #[error("{problem} (at byte {offset})")]
    Syntax {
        /// Where, in bytes from the start of the text.
        offset: usize,
        /// What was expected there.
        problem: String,
    },
    /// There are more gates than this limit.
    #[error("the circuit is over the limit of {0} gates for its size; use a truth table")]
    TooLarge(usize),
    /// The name cannot be that of a function or module.
    #[error("{0:?} cannot be a name; use a letter, then letters, digits or _, and no keyword")]
    Name(String),
    /// The number of variables does not fit.
    #[error(transparent)]
    Table(#[from] boolfn_core::Error),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Signal {
    Constant(bool),
    Variable(u32),
    Gate(usize),
}

/// Gates in an order where each reads only variables, constants and earlier gates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Netlist {
    /// Each has as many arguments as its function takes.
    gates: Vec<(Function, Vec<Signal>)>,
    output: Signal,
}

impl Netlist {
    const EMPTY: Self = Self { gates: Vec::new(), output: Signal::Constant(false) };

    /// The XOR of the monomials, with common leading factors shared.
    pub fn from_anf(anf: &Anf) -> Result<Self, Error> {
        if anf.terms() > MAX_GATES {
            return Err(Error::TooLarge(MAX_GATES));
        }
        let (mut netlist, mut products) = (Self::EMPTY, HashMap::new());
        let monomials = anf.monomials().into_iter();
        let mut terms: Vec<_> = monomials.map(|u| netlist.product(u, &mut products)).collect();
        // Adding in pairs keeps the circuit shallow.
        while terms.len() > 1 {
            let sum = |pair: &[Signal]| match pair {
                [single] => *single,
                _ => netlist.push(Function::Xor, pair.to_vec()),
            };
            terms = terms.chunks(2).map(sum).collect();
        }
        netlist.output = terms.pop().unwrap_or(Signal::Constant(false));
        if netlist.gates.len() > MAX_GATES { Err(Error::TooLarge(MAX_GATES)) } else { Ok(netlist) }
    }

    fn product(&mut self, u: usize, known: &mut HashMap<usize, Signal>) -> Signal {
        let Some(last) = u.checked_ilog2() else { return Signal::Constant(true) };
        if u.is_power_of_two() {
            return Signal::Variable(last);
        }
        if !known.contains_key(&u) {
            let rest = self.product(u ^ 1 << last, known);
            known.insert(u, self.push(Function::And, vec![rest, Signal::Variable(last)]));
        }
        known[&u]
    }

    fn push(&mut self, function: Function, arguments: Vec<Signal>) -> Signal {
        self.gates.push((function, arguments));
        Signal::Gate(self.gates.len() - 1)
    }

    /// One more than the highest variable's index.
    pub fn variables(&self) -> u32 {
        let signals = self.gates.iter().flat_map(|gate| &gate.1).chain([&self.output]);
        signals
            .map(|s| if let Signal::Variable(index) = s { index + 1 } else { 0 })
            .fold(0, u32::max)
    }

    fn check_fits(&self, n: u32) -> Result<(), boolfn_core::Error> {
        match self.variables() {
            _ if !(1..=boolfn_core::MAX_VARIABLES).contains(&n) => {
                Err(boolfn_core::Error::Variables(n))
            }
            used if used > n => Err(boolfn_core::Error::NoSuchVariable { index: used - 1, n }),
            _ => Ok(()),
        }
    }

    /// The netlist as a function of `n` variables. Gates times `2^n` may be at most `2^36`.
    pub fn truth_table(&self, n: u32) -> Result<TruthTable, Error> {
        self.check_fits(n)?;
        if self.gates.len() as u64 > MAX_WORK >> n {
            return Err(Error::TooLarge((MAX_WORK >> n) as usize));
        }
        let mut f = TruthTable::zero(n)?;
        let mut values = vec![0; self.gates.len()];
        f.edit_words(|words| {
            for (block, word) in words.iter_mut().enumerate() {
                let read = |signal, values: &[u64]| match signal {
                    Signal::Constant(value) => u64::from(value).wrapping_neg(),
                    Signal::Variable(index @ ..6) => TruthTable::VARIABLE_WORDS[index as usize],
                    Signal::Variable(index) => (block as u64 >> (index - 6) & 1).wrapping_neg(),
                    Signal::Gate(gate) => values[gate],
                };
                for (gate, (function, arguments)) in self.gates.iter().enumerate() {
                    let argument = |i| arguments.get(i).map_or(0, |&s| read(s, &values));
                    values[gate] = function.apply(std::array::from_fn(argument));
                }
                *word = read(self.output, &values);
            }
        });
        Ok(f)
    }
}

/// One gate for each inner node.
impl From<&Tree> for Netlist {
    fn from(tree: &Tree) -> Self {
        let (mut netlist, mut stack) = (Self::EMPTY, Vec::new());
        for node in tree.nodes().iter().rev() {
            let signal = match node.symbol() {
                Symbol::Variable(index) => Signal::Variable(index),
                Symbol::Function(function) => {
                    let arguments = stack.drain(stack.len() - function.arity()..).rev().collect();
                    netlist.push(function, arguments)
                }
                other => unreachable!("{other:?} has no gate"),
            };
            stack.push(signal);
        }
        netlist.output = stack[0];
        netlist
    }
}
