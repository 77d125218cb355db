//! The genome.

use std::fmt;

use boolfn_core::{MAX_VARIABLES, TruthTable};
use gp_netlist::{Gate, variable_word};
use serde::{Deserialize, Serialize};

/// Its arguments are addresses: first the variables, then the nodes.
pub(crate) type Node = Gate<u16>;

/// A circuit as a row of nodes, of which the last is the output.
///
/// It displays as its active nodes: `t0 = AND(x0, x1); t3 = XOR(t0, x2); f = t3`.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Graph {
    pub(crate) variables: u16,
    /// Never empty; every address is below its node's own.
    pub(crate) nodes: Vec<Node>,
}

impl Graph {
    /// Sets `active[address]` for each address that the output depends on.
    #[inline]
    pub(crate) fn mark_active(&self, active: &mut Vec<bool>) {
        let variables = usize::from(self.variables);
        active.clear();
        active.resize(variables + self.nodes.len(), false);
        active[variables + self.nodes.len() - 1] = true;
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if active[variables + index] {
                for &address in node.arguments() {
                    active[usize::from(address)] = true;
                }
            }
        }
    }

    /// The displayed text, with `output` applied to what stands after `f =`.
    pub fn formula(&self, output: impl FnOnce(String) -> String) -> String {
        let name = |&address: &u16| match address.checked_sub(self.variables) {
            Some(node) => format!("t{node}"),
            None => format!("x{address}"),
        };
        let (mut active, mut text) = (Vec::new(), String::new());
        self.mark_active(&mut active);
        for (index, node) in self.nodes.iter().enumerate() {
            if active[usize::from(self.variables) + index] {
                let arguments: Vec<_> = node.arguments().iter().map(name).collect();
                text += &format!("t{index} = {}({}); ", node.0, arguments.join(", "));
            }
        }
        format!("{text}f = {}", output(format!("t{}", self.nodes.len() - 1)))
    }

    /// Overwrites `f` with the graph's function, every node a word at a time: the oracle for
    /// [`Compiler`](crate::Compiler). Variables that `f` lacks are 0.
    pub fn evaluate_plainly(&self, f: &mut TruthTable) {
        let mut values = Vec::new();
        f.edit_words(|words| {
            for (index, word) in words.iter_mut().enumerate() {
                values.clear();
                values.extend((0..self.variables).map(|i| variable_word(i.into(), index)));
                for Gate(function, addresses) in &self.nodes {
                    *word = function.apply(addresses.map(|address| values[usize::from(address)]));
                    values.push(*word);
                }
            }
        });
    }
}

impl Clone for Graph {
    fn clone(&self) -> Self {
        Self { variables: self.variables, nodes: self.nodes.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.variables = source.variables;
        self.nodes.clone_from(&source.nodes);
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.formula(|output| output))
    }
}

#[derive(Deserialize)]
struct Unchecked {
    variables: u16,
    nodes: Vec<Node>,
}

impl TryFrom<Unchecked> for Graph {
    type Error = &'static str;

    fn try_from(Unchecked { variables, nodes }: Unchecked) -> Result<Self, Self::Error> {
        let mut addressed = nodes.iter().zip(u32::from(variables)..);
        let sound = u32::from(variables) <= MAX_VARIABLES
            && !nodes.is_empty()
            && addressed.all(|(node, own)| node.1.iter().all(|&address| u32::from(address) < own));
        sound.then_some(Self { variables, nodes }).ok_or("the graph is damaged")
    }
}
