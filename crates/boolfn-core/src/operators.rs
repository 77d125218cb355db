//! `^`, `&`, `|` and `!`, value by value.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

use crate::TruthTable;

macro_rules! binary_operator {
    ($Operator:ident, $method:ident, $Assign:ident, $assign:ident) => {
        /// # Panics
        /// If the numbers of variables differ; see [`TruthTable::extended`].
        impl $Assign<&TruthTable> for TruthTable {
            fn $assign(&mut self, other: &TruthTable) {
                assert_eq!(self.n(), other.n(), "the numbers of variables differ");
                self.edit_words(|words| {
                    words.iter_mut().zip(other.words()).for_each(|(a, b)| a.$assign(b));
                });
            }
        }

        binary_operator!($Operator, $method, $assign: TruthTable, TruthTable);
        binary_operator!($Operator, $method, $assign: TruthTable, &TruthTable);
        binary_operator!($Operator, $method, $assign: &TruthTable, TruthTable);
        binary_operator!($Operator, $method, $assign: &TruthTable, &TruthTable);
    };
    ($Operator:ident, $method:ident, $assign:ident: $Left:ty, $Right:ty) => {
        /// # Panics
        /// If the numbers of variables differ.
        impl $Operator<$Right> for $Left {
            type Output = TruthTable;

            fn $method(self, other: $Right) -> TruthTable {
                let mut result = TruthTable::from(self);
                result.$assign(&other);
                result
            }
        }
    };
}

binary_operator!(BitXor, bitxor, BitXorAssign, bitxor_assign);
binary_operator!(BitAnd, bitand, BitAndAssign, bitand_assign);
binary_operator!(BitOr, bitor, BitOrAssign, bitor_assign);

impl From<&TruthTable> for TruthTable {
    fn from(f: &TruthTable) -> Self {
        f.clone()
    }
}

impl Not for TruthTable {
    type Output = Self;

    fn not(mut self) -> Self {
        self.edit_words(|words| words.iter_mut().for_each(|word| *word = !*word));
        self
    }
}

impl Not for &TruthTable {
    type Output = TruthTable;

    fn not(self) -> TruthTable {
        !self.clone()
    }
}
