//! From a graph to a circuit for `gp_netlist::Evaluator`.

use gp_netlist::{Circuit, Wire};

use crate::Graph;

/// Compiles the active nodes of graphs, reusing its memory.
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    circuit: Circuit,
    active: Vec<bool>,
    /// The wire of each active address.
    wires: Vec<Wire>,
}

impl Compiler {
    /// The circuit of `graph`.
    pub fn compile(&mut self, graph: &Graph) -> &Circuit {
        graph.mark_active(&mut self.active);
        self.circuit.clear();
        self.wires.clear();
        self.wires.extend((0..graph.variables).map(|index| Wire::variable(index.into())));
        self.wires.resize(self.active.len(), Wire::variable(0));
        for (node, address) in graph.nodes.iter().zip(usize::from(graph.variables)..) {
            if self.active[address] {
                let arguments = node.1.map(|argument| self.wires[usize::from(argument)]);
                self.wires[address] = self.circuit.push(node.0, arguments);
            }
        }
        self.circuit.set_output(self.wires[self.wires.len() - 1]);
        &self.circuit
    }
}
