//! Straight-line code in which every function is one kind of step, so that nothing branches.

use std::{hint::select_unpredictable, ops::Deref};

use boolfn_core::MAX_VARIABLES;

use crate::Function;

/// The code of the first [`Function`] in a [`Prefix`] formula; the others follow in order.
pub const FIRST_FUNCTION: usize = 32;

/// A formula in prefix order: each function is followed by its arguments.
pub trait Prefix {
    /// For each symbol, a variable's index or [`FIRST_FUNCTION`] plus the function's position in
    /// [`Function::ALL`]. The formula must be whole, and nested at most
    /// [`MAX_DEPTH`](crate::MAX_DEPTH) deep.
    fn codes(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator;
}

impl<P: Deref<Target: Prefix>> Prefix for P {
    #[inline]
    fn codes(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        self.deref().codes()
    }
}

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
pub(crate) struct Step {
    pub select: Wire,
    pub then: Wire,
    pub otherwise: Wire,
    pub out: Wire,
    /// Zero or all ones.
    pub flips: [i16; 2],
}

/// An argument's place among the top three entries of the evaluation stack.
#[derive(Clone, Copy)]
#[repr(u32)]
enum Argument {
    Third,
    Second,
    First,
}

/// How a node becomes a step, whose `select` is always the first argument.
#[derive(Clone, Copy)]
struct Shape {
    /// What it adds to the height of the evaluation stack.
    growth: i32,
    /// The arguments that `then` and `otherwise` take.
    branches: [Argument; 2],
    flips: [i16; 2],
}

/// By node code. Within a branch the first argument is a constant, which AND and OR use.
const SHAPES: &[Shape; 64] = &{
    use Argument::{First, Second, Third};
    let mut shapes = [Shape { growth: 1, branches: [First; 2], flips: [0; 2] }; 64];
    let mut index = 0;
    while index < Function::ALL.len() {
        let function = Function::ALL[index];
        let (branches, flips) = match function {
            Function::Or => ([First, Second], [0, 0]),
            Function::Xor => ([Second, Second], [-1, 0]),
            Function::And => ([Second, First], [0, 0]),
            Function::And2 => ([Second, First], [-1, 0]),
            Function::Xnor => ([Second, Second], [0, -1]),
            Function::If => ([Second, Third], [0, 0]),
            Function::Not => ([First, First], [-1, -1]),
        };
        shapes[FIRST_FUNCTION + index] =
            Shape { growth: 1 - function.arity() as i32, branches, flips };
        index += 1;
    }
    shapes
};

impl Shape {
    #[inline(always)]
    fn step(&self, arguments: &[Wire; 3], out: Wire) -> Step {
        let [then, otherwise] = self.branches.map(|argument| arguments[argument as usize]);
        Step { select: arguments[2], then, otherwise, out, flips: self.flips }
    }
}

/// More than the evaluation stack of any tree holds: two waiting arguments for each level.
const STACK: usize = 1024;

/// A formula made ready for an [`Evaluator`](crate::Evaluator). Its memory is reused.
#[derive(Clone, Debug)]
pub struct Circuit {
    /// The first `len` are in use.
    steps: Vec<Step>,
    len: usize,
    /// More than the highest wire.
    pub(crate) wires: u32,
    pub(crate) output: Wire,
    stack: Box<[Wire; STACK + 2]>,
}

/// The constant 0.
impl Default for Circuit {
    fn default() -> Self {
        let (wires, output) = (Wire::FIRST_RESULT, Wire::ZERO);
        Self { steps: Vec::new(), len: 0, wires, output, stack: Box::new([Wire::ZERO; STACK + 2]) }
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
    pub fn push(&mut self, function: Function, [a, b, c]: [Wire; 3]) -> Wire {
        let out = Wire(self.wires);
        self.steps.truncate(self.len);
        self.steps.push(SHAPES[FIRST_FUNCTION + function as usize].step(&[c, b, a], out));
        (self.len, self.wires) = (self.len + 1, self.wires + 1);
        out
    }

    /// Chooses the wire that holds the circuit's value.
    pub fn set_output(&mut self, output: Wire) {
        self.output = output;
    }

    /// Becomes the circuit of a formula, such as a `gp_tree::Tree`.
    ///
    /// A result's wire is its height on the evaluation stack, so few wires serve a large formula.
    pub fn compile(&mut self, formula: &(impl Prefix + ?Sized)) {
        let codes = formula.codes();
        if self.steps.len() < codes.len() {
            let blank = SHAPES[0].step(&[Wire::ZERO; 3], Wire::ZERO);
            self.steps.resize(codes.len().next_power_of_two().max(512), blank);
        }
        let (stack, steps) = (&mut *self.stack, &mut self.steps[..]);
        // The wire of the top entry, which is at index `top + 2` so that there always are three.
        let (mut top, mut any_top, mut len) = (Wire::ZERO.0, Wire::ZERO.0, 0);
        for code in codes.rev() {
            let (shape, arguments) = (&SHAPES[code % SHAPES.len()], &stack[top as usize % STACK..]);
            let arguments = arguments.first_chunk().unwrap_or(&[Wire::ZERO; 3]);
            top = top.wrapping_add_signed(shape.growth);
            any_top |= top;
            // A leaf writes a step too, which the next node overwrites.
            steps[len] = shape.step(arguments, Wire(top));
            let is_gate = code >= FIRST_FUNCTION;
            len += usize::from(is_gate);
            stack[top as usize % STACK + 2] = Wire(select_unpredictable(is_gate, top, code as u32));
        }
        (self.len, self.output) = (len, stack[Wire::FIRST_RESULT as usize + 2]);
        self.wires = any_top + 1;
    }

    #[inline]
    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps[..self.len]
    }
}
