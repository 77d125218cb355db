//! A stack machine that runs a formula as it reads it. For a table of a few vectors, that is
//! quicker than compiling a circuit first.

use simd_lanes::{Backend, Buffer, Kernel};

use crate::{FIRST_FUNCTION, Function, Prefix, variable_word};

/// The words of a slot: four of the widest vectors.
const SLOT_WORDS: usize = 32;

/// The slots hold the variables, two constants, and then the stack.
const SLOTS: usize = 128;
const ZEROS: usize = FIRST_FUNCTION;
const ONES: usize = ZEROS + 1;
const BOTTOM: usize = SLOTS / 2;

/// The slot `(top & mask) + offset`, where `top` is that of the first argument.
#[derive(Clone, Copy)]
struct Operand {
    mask: usize,
    offset: usize,
    /// Zero, or all ones to complement the value.
    flip: i16,
}

impl Operand {
    const SECOND: Self = Self { mask: !0, offset: 1_usize.wrapping_neg(), flip: 0 };
    const NOT_SECOND: Self = Self { flip: -1, ..Self::SECOND };
    const THIRD: Self = Self { mask: !0, offset: 2_usize.wrapping_neg(), flip: 0 };

    const fn slot(offset: usize) -> Self {
        Self { mask: 0, offset, flip: 0 }
    }
}

/// Every symbol is `if top of the stack { then } else { otherwise }`, so that nothing branches.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Instruction {
    then: Operand,
    otherwise: Operand,
    /// What it adds to the height of the stack.
    growth: isize,
}

/// By node code.
const INSTRUCTIONS: &[Instruction; 64] = &{
    let (zeros, ones) = (Operand::slot(ZEROS), Operand::slot(ONES));
    let mut table = [Instruction { then: zeros, otherwise: zeros, growth: 1 }; 64];
    let mut code = 0;
    while code < FIRST_FUNCTION {
        (table[code].then, table[code].otherwise) = (Operand::slot(code), Operand::slot(code));
        code += 1;
    }
    while code < FIRST_FUNCTION + Function::ALL.len() {
        let function = Function::ALL[code - FIRST_FUNCTION];
        let (then, otherwise) = match function {
            Function::Or => (ones, Operand::SECOND),
            Function::Xor => (Operand::NOT_SECOND, Operand::SECOND),
            Function::And => (Operand::SECOND, zeros),
            Function::And2 => (Operand::NOT_SECOND, zeros),
            Function::Xnor => (Operand::SECOND, Operand::NOT_SECOND),
            Function::If => (Operand::SECOND, Operand::THIRD),
            Function::Not => (zeros, ones),
        };
        table[code] = Instruction { then, otherwise, growth: 1 - function.arity() as isize };
        code += 1;
    }
    table
};

/// The memory of the machine.
pub fn slots() -> Buffer<u64> {
    let mut slots = Buffer::filled(SLOTS * SLOT_WORDS, 0);
    for (index, word) in slots[..FIRST_FUNCTION * SLOT_WORDS].iter_mut().enumerate() {
        *word = variable_word((index / SLOT_WORDS) as u32, index % SLOT_WORDS);
    }
    slots[ONES * SLOT_WORDS..][..SLOT_WORDS].fill(u64::MAX);
    slots
}

/// Writes the formula's table to `out`. Gives `false` if the table or the stack would not fit.
pub struct Interpret<'a, P: ?Sized> {
    pub formula: &'a P,
    pub slots: &'a mut [u64],
    pub out: &'a mut [u64],
}

impl<P: Prefix + ?Sized> Kernel for Interpret<'_, P> {
    type Output = bool;

    #[inline(always)]
    fn run<B: Backend>(self, b: B) -> bool {
        match self.out.len().div_ceil(B::LANES / 4) {
            1 => self.in_vectors::<B, 1>(b),
            2 => self.in_vectors::<B, 2>(b),
            4 => self.in_vectors::<B, 4>(b),
            _ => false,
        }
    }
}

impl<P: Prefix + ?Sized> Interpret<'_, P> {
    #[inline(always)]
    fn in_vectors<B: Backend, const VECTORS: usize>(self, b: B) -> bool {
        let stride = 4 * SLOT_WORDS / B::LANES;
        let slots = &mut b.vectors_mut(self.slots)[..SLOTS * stride];
        let (mut value, mut top) = ([b.splat(0); VECTORS], BOTTOM);
        for code in self.formula.codes().rev() {
            let Instruction { then, otherwise, growth } = &INSTRUCTIONS[code % INSTRUCTIONS.len()];
            let place = |operand: &Operand| (top & operand.mask).wrapping_add(operand.offset);
            let places = [place(then) % SLOTS * stride, place(otherwise) % SLOTS * stride];
            top = top.wrapping_add_signed(*growth);
            if top >= SLOTS {
                return false;
            }
            for (i, value) in value.iter_mut().enumerate() {
                let yes = b.xor(slots[places[0] + i], b.splat(then.flip));
                let no = b.xor(slots[places[1] + i], b.splat(otherwise.flip));
                *value = b.xor(no, b.and(*value, b.xor(yes, no)));
                slots[top * stride + i] = *value;
            }
        }
        let words: &[u64] = bytemuck::cast_slice(&value);
        // A constant length spares the call to `memcpy`.
        match self.out.len() {
            1 => self.out[0] = words[0],
            2 => self.out.copy_from_slice(&words[..2]),
            4 => self.out.copy_from_slice(&words[..4]),
            _ => self.out.copy_from_slice(words),
        }
        true
    }
}
