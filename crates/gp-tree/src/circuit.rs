//! Straight-line code in which every function is one kind of gate, so that no step branches.

use std::hint::select_unpredictable;

use boolfn_core::MAX_VARIABLES;

use crate::{Function, Node, Tree, node::FIRST_FUNCTION};

/// A value in a [`Circuit`]: a variable, or the result of a gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wire(pub(crate) u32);

impl Wire {
    pub(crate) const ZERO: Self = Self(MAX_VARIABLES);
    const FIRST_RESULT: u32 = MAX_VARIABLES + 1;

    /// The variable `x_index`.
    ///
    /// # Panics
    /// If no function has such a variable.
    #[inline]
    pub fn variable(index: u32) -> Self {
        assert!(index < MAX_VARIABLES, "there is no variable x{index}");
        Self(index)
    }
}

/// `out = if select { then ^ flips[0] } else { otherwise ^ flips[1] }`, bit by bit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gate {
    pub select: Wire,
    pub then: Wire,
    pub otherwise: Wire,
    pub out: Wire,
    /// Zero or all ones.
    pub flips: [i16; 2],
}

/// How a function becomes a gate: which of `[a, b, c, 0]` each branch takes, and its flip.
const SHAPES: [([usize; 2], [i16; 2]); 8] = [
    ([3, 1], [-1, 0]), // OR
    ([1, 1], [-1, 0]), // XOR
    ([1, 3], [0, 0]),  // AND
    ([1, 3], [-1, 0]), // AND2
    ([1, 1], [0, -1]), // XNOR
    ([1, 2], [0, 0]),  // IF
    ([3, 3], [0, -1]), // NOT
    ([3, 3], [0, 0]),  // unused
];

impl Gate {
    const BLANK: Self = Self::new(7, [Wire::ZERO; 3], Wire::ZERO);

    #[inline]
    const fn new(function: usize, [a, b, c]: [Wire; 3], out: Wire) -> Self {
        let ([then, otherwise], flips) = SHAPES[function % 8];
        let wires = [a, b, c, Wire::ZERO];
        Self { select: a, then: wires[then % 4], otherwise: wires[otherwise % 4], out, flips }
    }
}

/// A formula made ready for an [`Evaluator`](crate::Evaluator). Its memory is reused.
#[derive(Clone, Debug)]
pub struct Circuit {
    /// The first `len` are in use.
    gates: Vec<Gate>,
    len: usize,
    /// One more than the highest wire.
    pub(crate) wires: u32,
    pub(crate) output: Wire,
    stack: Vec<Wire>,
}

/// The constant 0.
impl Default for Circuit {
    fn default() -> Self {
        let (wires, output) = (Wire::FIRST_RESULT, Wire::ZERO);
        Self { gates: Vec::new(), len: 0, wires, output, stack: Vec::new() }
    }
}

impl Circuit {
    /// Becomes the constant 0.
    pub fn clear(&mut self) {
        (self.len, self.wires, self.output) = (0, Wire::FIRST_RESULT, Wire::ZERO);
    }

    /// Adds a gate, ignoring arguments past the arity. The wire is valid until the next `clear`
    /// or `compile`.
    #[inline]
    pub fn push(&mut self, function: Function, arguments: [Wire; 3]) -> Wire {
        let out = Wire(self.wires);
        self.gates.truncate(self.len);
        self.gates.push(Gate::new(function as usize, arguments, out));
        (self.len, self.wires) = (self.len + 1, self.wires + 1);
        out
    }

    /// Chooses the wire that holds the circuit's value.
    pub fn set_output(&mut self, output: Wire) {
        self.output = output;
    }

    /// Becomes the circuit of `tree`.
    pub fn compile(&mut self, tree: &Tree) {
        self.compile_nodes(tree.nodes());
    }

    /// A result's wire is its height on the evaluation stack, so few wires serve a large tree.
    pub(crate) fn compile_nodes(&mut self, nodes: &[Node]) {
        if self.stack.len() < nodes.len() + 3 || self.gates.len() < nodes.len() {
            let room = (nodes.len() + 3).next_power_of_two().max(512);
            self.gates.resize(room, Gate::BLANK);
            self.stack.resize(room, Wire::ZERO);
        }
        // Three spare entries lie under the stack, as every node reads three arguments.
        let (mut height, mut highest, mut len) = (0, 0, 0);
        for node in nodes.iter().rev() {
            let [c, b, a] = self.stack[height..height + 3] else { unreachable!() };
            height = height + 1 - node.arity();
            highest = height.max(highest);
            let is_gate = node.code() >= FIRST_FUNCTION;
            let result = Wire(Wire::FIRST_RESULT + height as u32 - 1);
            // A leaf writes a gate too, which the next node overwrites.
            self.gates[len] = Gate::new(node.code(), [a, b, c], result);
            len += usize::from(is_gate);
            self.stack[height + 2] =
                select_unpredictable(is_gate, result, Wire(node.code() as u32));
        }
        (self.len, self.output) = (len, self.stack[3]);
        self.wires = Wire::FIRST_RESULT + highest as u32;
    }

    #[inline]
    pub(crate) fn gates(&self) -> &[Gate] {
        &self.gates[..self.len]
    }
}
