//! A table as one decimal integer.

use boolfn_core::TruthTable;

use super::{pieces::each_piece, survey::Survey};
use crate::{Entry, Format, ReadError, Split, block::Block, document::Builder, span::Span};

/// The digits of a table of 20 variables. The time grows with their square.
const MAX_DIGITS: usize = 315_653;

fn is_digits(token: &str) -> bool {
    token.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether each line is one number.
pub fn fits(survey: &Survey<'_>) -> bool {
    survey.tokens == survey.rows && survey.first.iter().all(|token| is_digits(token))
}

/// Whether the numbers cannot be hex or bits, on one line each or joined.
pub fn is_no_table(survey: &Survey<'_>) -> bool {
    let lengths = || survey.first.iter().map(|token| token.len());
    survey.first.iter().any(|token| token.bytes().any(|digit| digit > b'1'))
        && !lengths().all(usize::is_power_of_two)
        && !lengths().sum::<usize>().is_power_of_two()
}

pub fn read(blocks: &[Block<'_>], builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let (split, mut numbers) =
        (builder.options.split.unwrap_or(Split::Lines), Vec::<(Span<'_>, String)>::new());
    each_piece(blocks, |piece| {
        for (index, token) in piece.tokens().enumerate() {
            let at = piece.span.part(token);
            if !is_digits(token) {
                return Err(at.error(format!("{} is not a decimal integer", at.quoted())));
            }
            match numbers.last_mut().filter(|_| piece.gap.joins(split)) {
                Some((_, digits)) => digits.push_str(token),
                None if index > 0 && piece.has_commas() && token.len() == 3 => {
                    return Err(
                        at.error("these commas may part thousands or functions; remove them")
                    );
                }
                None => numbers.push((at, token.to_owned())),
            }
        }
        Ok(())
    })?;
    for (at, digits) in numbers {
        if digits.len() > MAX_DIGITS {
            return Err(at.error("a decimal table is limited to 20 variables; give it in hex"));
        }
        let words = to_words(&digits);
        let bits = words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize);
        let least = bits.next_power_of_two().ilog2().max(1);
        let n = builder.options.variables.unwrap_or_else(|| {
            builder.note(
                "decimal",
                at,
                format_args!("took n = {least}, the least that holds the integer; -n sets more"),
            );
            least
        });
        if n < least {
            return Err(at.error(format!("this needs {least} variables, but -n is {n}")));
        }
        let mut table = TruthTable::zero(n).map_err(|error| at.error(error))?;
        table.edit_words(|all| all[..words.len()].copy_from_slice(&words));
        builder.push(Entry::new(table, Format::Decimal, at), at)?;
    }
    Ok(())
}

/// The number in base 2^64, lowest word first and with no zero word on top.
fn to_words(digits: &str) -> Vec<u64> {
    let mut words: Vec<u64> = Vec::new();
    for chunk in digits.as_bytes().chunks(19) {
        let mut carry = chunk.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
        let factor = 10_u128.pow(chunk.len() as u32);
        for word in &mut words {
            let product = u128::from(*word) * factor + u128::from(carry);
            (*word, carry) = (product as u64, (product >> 64) as u64);
        }
        words.extend((carry > 0).then_some(carry));
    }
    words
}
