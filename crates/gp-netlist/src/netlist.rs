//! A circuit as a list of gates.

use std::collections::HashMap;

use boolfn_core::{Anf, TruthTable};

use crate::{Error, FIRST_FUNCTION, Function, Gate, MAX_GATES, Prefix, Term, variable_word};

/// The most gates times inputs that [`Netlist::truth_table`] evaluates: 1024 gates at `n = 26`.
const MAX_WORK: u64 = 1 << 36;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Signal {
    Constant(bool),
    Variable(u32),
    Gate(usize),
}

/// Gates in an order where each reads only variables, constants and earlier gates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Netlist {
    pub(crate) gates: Vec<Gate<Signal>>,
    pub(crate) output: Signal,
}

impl Netlist {
    pub(crate) const EMPTY: Self = Self { gates: Vec::new(), output: Signal::Constant(false) };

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
                _ => netlist.push(Function::Xor, pair),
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
            known.insert(u, self.push(Function::And, &[rest, Signal::Variable(last)]));
        }
        known[&u]
    }

    fn push(&mut self, function: Function, arguments: &[Signal]) -> Signal {
        let argument = |i| arguments.get(i).copied().unwrap_or(Signal::Constant(false));
        self.gates.push(Gate(function, std::array::from_fn(argument)));
        Signal::Gate(self.gates.len() - 1)
    }

    /// One gate for each function of the formula.
    pub fn from_prefix(formula: &(impl Prefix + ?Sized)) -> Self {
        let term = |code: usize| match code.checked_sub(FIRST_FUNCTION) {
            Some(index) => Term::Function(Function::ALL[index]),
            None => Term::Leaf(Signal::Variable(code as u32)),
        };
        let mut netlist = Self::EMPTY;
        netlist.append(formula.codes().map(term));
        netlist
    }

    /// Adds the gates of a whole formula in prefix order, and makes its value the output.
    pub(crate) fn append(&mut self, terms: impl DoubleEndedIterator<Item = Term<Signal>>) {
        let mut stack = Vec::new();
        for term in terms.rev() {
            self.output = match term {
                Term::Leaf(signal) => signal,
                Term::Function(function) => {
                    let arguments = stack.drain(stack.len() - function.arity()..).rev();
                    self.push(function, &Vec::from_iter(arguments))
                }
            };
            stack.push(self.output);
        }
    }

    /// One more than the highest variable's index.
    pub fn variables(&self) -> u32 {
        let signals = self.gates.iter().flat_map(Gate::arguments).chain([&self.output]);
        signals
            .map(|s| if let Signal::Variable(index) = s { index + 1 } else { 0 })
            .fold(0, u32::max)
    }

    pub(crate) fn check_fits(&self, n: u32) -> Result<(), boolfn_core::Error> {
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
        self.evaluate(&mut f);
        Ok(f)
    }

    /// Overwrites `f` with the netlist's function, a gate and a word at a time however long that
    /// takes. Variables that `f` lacks are 0.
    pub fn evaluate(&self, f: &mut TruthTable) {
        let mut values = vec![0; self.gates.len()];
        f.edit_words(|words| {
            for (index, word) in words.iter_mut().enumerate() {
                let read = |signal, values: &[u64]| match signal {
                    Signal::Constant(value) => u64::from(value).wrapping_neg(),
                    Signal::Variable(variable) => variable_word(variable, index),
                    Signal::Gate(gate) => values[gate],
                };
                for (gate, Gate(function, arguments)) in self.gates.iter().enumerate() {
                    values[gate] = function.apply(arguments.map(|signal| read(signal, &values)));
                }
                *word = read(self.output, &values);
            }
        });
    }
}
