//! From a tree to its polynomial, mostly without a truth table.
//!
//! Trees that evolve toward high nonlinearity are sums of many small terms. Terms that are
//! products of affine subtrees are read off directly; only the others are evaluated, over just
//! their own variables.

use boolfn_core::{Simd, TruthTable};
use boolfn_reduce::{Affine, Polynomial, spread};
use gp_netlist::FIRST_FUNCTION;

use crate::{Circuit, Error, Evaluator, Function, Node, Symbol, Tree, tree::Nodes};

const ONE: u32 = Affine::ONE.0;
const NONLINEAR: u32 = 1 << 30;

/// What each code adds to an affine subtree.
const CONTRIBUTIONS: [u32; 64] = {
    let mut table = [NONLINEAR; 64];
    let mut variable = 0;
    while variable < 30 {
        table[variable] = 1 << variable;
        variable += 1;
    }
    table[FIRST_FUNCTION + Function::Xor as usize] = 0;
    table[FIRST_FUNCTION + Function::Xnor as usize] = ONE;
    table[FIRST_FUNCTION + Function::Not as usize] = ONE;
    table
};

/// Expands trees over `n` variables into polynomials, reusing its memory.
#[derive(Clone, Debug)]
pub struct Expander {
    polynomial: Polynomial,
    /// The sum of the terms that need evaluating.
    hard: Vec<Node>,
    circuit: Circuit,
    evaluator: Evaluator,
    /// One table for each size from 1 to `n`.
    tables: Vec<TruthTable>,
}

impl Expander {
    /// An expander for trees over `n` variables.
    pub fn new(n: u32) -> Result<Self, Error> {
        let tables = (1..=n.max(1)).rev().map(|size| TruthTable::zero(size.min(n)));
        let mut tables = tables.collect::<Result<Vec<_>, _>>().map_err(|_| Error::Variables(n))?;
        tables.reverse();
        let (polynomial, circuit, evaluator) = Default::default();
        Ok(Self { polynomial, hard: Vec::with_capacity(512), circuit, evaluator, tables })
    }

    /// The tree's polynomial, or `None` if it has so many monomials that a truth table is quicker.
    ///
    /// # Panics
    /// May panic if the tree has variables past `n`.
    pub fn expand(&mut self, tree: &Tree) -> Option<&Polynomial> {
        let sparse = Simd::current().vectorize(
            #[inline(always)]
            || {
                let variables = self.split_terms(tree.nodes());
                variables == 0 || self.expand_hard_terms(variables)
            },
        );
        sparse.then_some(&self.polynomial)
    }

    /// Adds the easy terms to the polynomial, gathers the hard ones, and returns their variables.
    #[inline(always)]
    fn split_terms(&mut self, mut nodes: &[Node]) -> u32 {
        self.polynomial.clear();
        self.hard.clear();
        let (mut linear, mut hard_variables, mut last_xor) = (0, 0, 0);
        while let Some((&root, rest)) = nodes.split_first() {
            if CONTRIBUTIONS[root.code()] != NONLINEAR {
                linear ^= CONTRIBUTIONS[root.code()];
                nodes = rest;
                continue;
            }
            // One running sum over the arguments, read where each of them ends.
            let term;
            (term, nodes) = nodes.split_at(root.size());
            let second = 1 + term[1].size();
            let third = second + term[second].size();
            let (mut sum, mut used, mut first_sum, mut second_sum) = (0, 0, 0, 0);
            for (index, node) in term.iter().enumerate().skip(1) {
                sum ^= CONTRIBUTIONS[node.code()];
                used |= CONTRIBUTIONS[node.code()];
                first_sum = if index < second { sum } else { first_sum };
                second_sum = if index < third { sum } else { second_sum };
            }
            if used & NONLINEAR != 0 {
                hard_variables |= used & !(NONLINEAR | ONE);
                last_xor = self.hard.len();
                self.hard.push(Node::new(Symbol::Function(Function::Xor)));
                self.hard.extend_from_slice(term);
                continue;
            }
            let (a, b, c) = (first_sum, second_sum ^ first_sum, sum ^ second_sum);
            let is = |function: Function| root.code() == FIRST_FUNCTION + function as usize;
            // OR is a·b + a + b, AND2 is a·b + a, and IF is a·(b + c) + c; elsewhere c is 0.
            linear ^= c
                ^ if is(Function::Or) { a ^ b } else { 0 }
                ^ if is(Function::And2) { a } else { 0 };
            self.polynomial.add_product(Affine(a), Affine(b ^ c));
        }
        self.polynomial.add_affine(Affine(linear));
        // The last term has nothing to be added to. Negating it only changes the constant.
        if let Some(xor) = self.hard.get_mut(last_xor) {
            *xor = Node::new(Symbol::Function(Function::Not));
        }
        hard_variables
    }

    /// Adds the monomials of the hard terms, unless they are too many.
    #[inline(always)]
    fn expand_hard_terms(&mut self, variables: u32) -> bool {
        let mut names = [0; 32];
        for node in &mut self.hard {
            let bit = CONTRIBUTIONS[node.code()] & variables;
            let index = (variables & bit.wrapping_sub(1)).count_ones();
            names[index as usize % 32] = bit;
            *node = std::hint::select_unpredictable(
                bit != 0,
                Node::new(Symbol::Variable(index)),
                *node,
            );
        }
        let most = 64 + (1 << self.tables.len()) / 64;
        let anf = &mut self.tables[variables.count_ones() as usize - 1];
        self.circuit.compile(&Nodes(&self.hard));
        self.evaluator.evaluate(&self.circuit, anf);
        anf.mobius();
        if anf.size() > most && anf.weight() > most {
            return false;
        }
        for (index, &word) in anf.words().iter().enumerate() {
            let mut word = word;
            while word != 0 {
                let monomial = 64 * index as u32 + word.trailing_zeros();
                self.polynomial.add_monomial(spread(monomial, &names));
                word &= word - 1;
            }
        }
        true
    }
}
