//! ANFs in digit notation, where `124 + 35` is `x1·x2·x4 + x3·x5`.

use super::statement::Statement;
use crate::{Entry, Format, ReadError, document::Builder, variables::Naming};

/// Whether the text is rising digits.
pub fn is_term(text: &str) -> bool {
    let digits = text.trim().as_bytes();
    !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) && digits.is_sorted_by(|a, b| a < b)
}

/// Whether the text is a sum of such terms, one of them a product.
pub fn fits(text: &str) -> bool {
    let terms = || text.trim_matches(['+', '⊕', '.']).split(['+', '⊕']);
    text.contains(['+', '⊕']) && terms().all(is_term) && terms().any(|term| term.trim().len() > 1)
}

/// Whether the text is like `+124+135`.
pub fn has_leading_plus(text: &str) -> bool {
    text.starts_with('+') && fits(text)
}

pub fn read(statement: &Statement<'_>, builder: &mut Builder<'_>) -> Result<Entry, ReadError> {
    let (monomials, used) = match statement.text.text.as_str() {
        "0" => (Vec::new(), 0),
        _ => statement.polynomial(Naming::Digits)?,
    };
    let first = u32::from(used & 1 == 0);
    if monomials.contains(&0b10) {
        builder.note("digit 1", statement.at, "took the term 1 as a variable, not as the constant");
    }
    let n =
        statement.variables((u32::BITS - used.leading_zeros()).saturating_sub(first), builder)?;
    statement.entry(&monomials, first, n, Format::AnfDigits)
}
