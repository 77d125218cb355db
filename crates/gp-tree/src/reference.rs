//! The plain evaluator, 64 inputs at a time: the oracle for [`Evaluator`](crate::Evaluator).

use boolfn_core::TruthTable;

use crate::{Node, Symbol, Tree};

/// Overwrites `f` with the tree's function. Variables that `f` lacks are 0.
pub fn evaluate(tree: &Tree, f: &mut TruthTable) {
    f.edit_words(|words| {
        for (index, value) in words.iter_mut().enumerate() {
            *value = word(tree.nodes(), index);
        }
    });
}

/// The values of `x_variable` at the inputs `64 * index..64 * (index + 1)`.
#[inline]
pub fn variable_word(variable: u32, index: usize) -> u64 {
    match variable.checked_sub(6) {
        Some(high) => 0_u64.wrapping_sub((index >> high & 1) as u64),
        None => TruthTable::VARIABLE_WORDS[variable as usize],
    }
}

/// The same for the subtree that `nodes` starts with.
pub(crate) fn word(nodes: &[Node], index: usize) -> u64 {
    match nodes[0].symbol() {
        Symbol::Variable(variable) => variable_word(variable, index),
        Symbol::Function(function) => {
            let (mut arguments, mut child) = ([0; 3], 1);
            for argument in &mut arguments[..function.arity()] {
                *argument = word(&nodes[child..], index);
                child += nodes[child].size();
            }
            function.apply(arguments)
        }
    }
}
