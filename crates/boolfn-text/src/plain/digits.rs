//! The digits of one truth table.

use boolfn_core::{MAX_VARIABLES, TruthTable};

use crate::{Format, ReadError, span::Span};

/// The digits of one piece of a line, and what their spelling shows.
#[derive(Debug, Default)]
pub(super) struct Digits {
    pub text: String,
    pub blocks: usize,
    /// A `0x`, or a digit above 1.
    pub is_hex: bool,
    /// A `0b`, `True` or `False`, or commas between single digits.
    pub is_bits: bool,
    /// Commas or repeated prefixes, which may as well part whole functions.
    pub is_sequence: bool,
}

impl Digits {
    pub fn of(span: Span<'_>, format: Option<Format>) -> Result<Self, ReadError> {
        let is_separator = |c: char| c.is_whitespace() || ",;_|&$\\\"'“”‘’[](){}".contains(c);
        let text = span.text.strip_suffix('.').unwrap_or(span.text);
        let tokens = || text.split(is_separator).filter(|token| !token.is_empty());
        let has_commas = text.trim_end_matches([',', ';']).contains([',', ';']);
        let may_be_bits = matches!(format, None | Some(Format::Bits));
        let is_list = has_commas && tokens().nth(1).is_some() && tokens().all(|t| t.len() == 1);
        let only_bits = format == Some(Format::Bits) || may_be_bits && is_list;
        let mut digits = Self { is_bits: only_bits, ..Self::default() };
        for token in tokens() {
            let hex = token.strip_prefix("0x").or(token.strip_prefix("0X")).filter(|_| !only_bits);
            // As hex, `0b` and 2^k more digits have an impossible length, but for k = 1.
            let binary = token.strip_prefix("0b").filter(|rest| {
                let fits = only_bits || rest.len() > 2 && rest.len().is_power_of_two();
                may_be_bits && fits && rest.bytes().all(|digit| b"01".contains(&digit))
            });
            let word = ["false", "true"].iter().position(|word| word.eq_ignore_ascii_case(token));
            let binary = binary.or(word.filter(|_| may_be_bits).map(|value| ["0", "1"][value]));
            let body = hex.or(binary).unwrap_or(token);
            let radix = if only_bits { 2 } else { 16 };
            if let Some((at, found)) = body.char_indices().find(|(_, c)| !c.is_digit(radix)) {
                return Err(span.part(&body[at..]).error(bad_digit(found, only_bits)));
            }
            digits.is_hex |= hex.is_some() || body.bytes().any(|digit| digit > b'1');
            digits.is_bits |= binary.is_some();
            digits.is_sequence |=
                digits.blocks > 0 && body.len() > 1 && (has_commas || hex.is_some());
            digits.blocks += 1;
            digits.text += body;
            if digits.is_bits && digits.is_hex {
                return Err(span.part(token).error("bits and hex are mixed here; keep to one"));
            }
            if digits.text.len() > 1 << MAX_VARIABLES {
                return Err(span.error(bad_length(digits.text.len(), true)));
            }
        }
        Ok(digits)
    }
}

fn bad_digit(found: char, only_bits: bool) -> String {
    let mend = match found {
        '-' | '−' => "; values must be 0 and 1, not signs or a spectrum",
        '.' | '+' => "; if a spreadsheet made a number of the table, copy it from the original",
        'O' | 'o' => "; is it a zero?",
        'l' | 'I' => "; is it a one?",
        _ if only_bits && found.is_ascii_hexdigit() => {
            "; for hex pass --input-format hex-sage or hex-msb"
        }
        _ => "; remove it, or start a comment with #",
    };
    format!("{found:?} is not a {} digit{mend}", if only_bits { "binary" } else { "hex" })
}

fn bad_length(digits: usize, is_bits: bool) -> String {
    let (unit, shift) = if is_bits { ("bits", 0) } else { ("hex digits", 2) };
    let size = |digits: usize| format!("{digits} (n = {})", digits.ilog2() + shift);
    let most = 1 << (MAX_VARIABLES - shift);
    if digits > most {
        format!("the table is over the limit of {most} {unit}, which is n = {MAX_VARIABLES}")
    } else if digits < 2 {
        format!(
            "the table is too short; the smallest has {} {unit}",
            size(if is_bits { 2 } else { 1 })
        )
    } else {
        let (below, above) = (size(1 << digits.ilog2()), size(digits.next_power_of_two()));
        format!("{digits} {unit} is no power of two; the nearest sizes are {below} and {above}")
    }
}

/// The table that bare digits spell.
pub(crate) fn table(digits: &str, format: Format, at: Span<'_>) -> Result<TruthTable, ReadError> {
    let is_bits = format == Format::Bits;
    let table = match format {
        Format::Bits => TruthTable::from_binary_f0_first(digits),
        Format::HexMsb => TruthTable::from_hex_msb(digits),
        _ => TruthTable::from_hex_sage(digits),
    };
    table.map_err(|error| match error {
        boolfn_core::Error::Digit { found, .. } => at.error(bad_digit(found, is_bits)),
        _ => at.error(bad_length(digits.len(), is_bits)),
    })
}
