//! The function set and the packed node.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A Boolean operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Function {
    /// `a ∨ b`.
    #[serde(alias = "OR")]
    Or,
    /// `a ⊕ b`.
    #[serde(alias = "XOR")]
    Xor,
    /// `a ∧ b`.
    #[serde(alias = "AND")]
    And,
    /// `a ∧ ¬b`.
    #[serde(alias = "AND2")]
    And2,
    /// `¬(a ⊕ b)`.
    #[serde(alias = "XNOR")]
    Xnor,
    /// `b` if `a`, else `c`.
    #[serde(alias = "IF")]
    If,
    /// `¬a`.
    #[serde(alias = "NOT")]
    Not,
}

impl Function {
    /// Every function.
    pub const ALL: &[Self] =
        &[Self::Or, Self::Xor, Self::And, Self::And2, Self::Xnor, Self::If, Self::Not];

    /// The number of arguments.
    #[inline]
    pub const fn arity(self) -> usize {
        match self {
            Self::Not => 1,
            Self::If => 3,
            _ => 2,
        }
    }

    /// The name in formulas.
    pub fn name(self) -> &'static str {
        ["OR", "XOR", "AND", "AND2", "XNOR", "IF", "NOT"][self as usize]
    }

    /// Applies the function to 64 inputs at once, ignoring arguments past its arity.
    #[inline]
    pub fn apply(self, [a, b, c]: [u64; 3]) -> u64 {
        match self {
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::And => a & b,
            Self::And2 => a & !b,
            Self::Xnor => !(a ^ b),
            Self::If => a & b | !a & c,
            Self::Not => !a,
        }
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symbol {
    /// `x_i`.
    Variable(u32),
    /// A function of the subtrees that follow.
    Function(Function),
}

/// A symbol with its depth and the size of its subtree, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct Node(u32);

/// Codes below this are variables; functions follow.
pub(crate) const FIRST_FUNCTION: usize = 32;
const DEPTH_SHIFT: u32 = 6;
const SIZE_SHIFT: u32 = 14;

const ARITIES: [u8; 64] = {
    let mut arities = [0; 64];
    let mut index = 0;
    while index < Function::ALL.len() {
        arities[FIRST_FUNCTION + index] = Function::ALL[index].arity() as u8;
        index += 1;
    }
    arities
};

impl Node {
    /// A node at the root, whose size is still to be set unless it is a leaf.
    #[inline]
    pub(crate) fn new(symbol: Symbol) -> Self {
        let code = match symbol {
            Symbol::Variable(index) => index,
            Symbol::Function(function) => FIRST_FUNCTION as u32 + function as u32,
        };
        Self(code | 1 << SIZE_SHIFT)
    }

    #[inline]
    pub(crate) fn code(self) -> usize {
        (self.0 % (1 << DEPTH_SHIFT)) as usize
    }

    /// What the node stands for.
    #[inline]
    pub fn symbol(self) -> Symbol {
        match self.code().checked_sub(FIRST_FUNCTION) {
            Some(index) => Symbol::Function(Function::ALL[index]),
            None => Symbol::Variable(self.code() as u32),
        }
    }

    /// The number of children.
    #[inline]
    pub fn arity(self) -> usize {
        usize::from(ARITIES[self.code()])
    }

    /// The distance from the root.
    #[inline]
    pub fn depth(self) -> u32 {
        self.0 >> DEPTH_SHIFT & 0xff
    }

    /// The number of nodes in the subtree, this one included.
    #[inline]
    pub fn size(self) -> usize {
        (self.0 >> SIZE_SHIFT) as usize
    }

    /// The node with a wrapping difference added to its depth.
    #[inline]
    pub(crate) fn deepened(self, by: u32) -> Self {
        Self(self.0.wrapping_add(by << DEPTH_SHIFT))
    }

    /// The node at `index` after the subtree at a later `cut` has grown by a wrapping difference.
    #[inline]
    pub(crate) fn around(self, index: usize, cut: usize, growth: u32) -> Self {
        let is_ancestor = (index + self.size()) as i32 > cut as i32;
        Self(self.0.wrapping_add(if is_ancestor { growth << SIZE_SHIFT } else { 0 }))
    }

    #[inline]
    pub(crate) fn with_size(self, size: u32) -> Self {
        Self((self.0 % (1 << SIZE_SHIFT)) | (size << SIZE_SHIFT))
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at depth {}, size {}", self.symbol(), self.depth(), self.size())
    }
}
