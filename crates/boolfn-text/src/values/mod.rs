//! Functions written as values. Each notation says whether a block fits it; one that fits reads
//! the block, and several are refused with the flag for each.

mod decimal;
mod digits;
mod pieces;
pub mod printed;
mod sbox;
mod support;
mod survey;
mod tables;
mod walsh;

pub use self::digits::table;
use self::survey::Survey;
use crate::{
    Format, ReadError,
    block::Block,
    document::Builder,
    label::{Meaning, has_minterms},
};

/// A notation that a block may be in.
struct Candidate {
    /// What the block would be, and the flag that says so.
    words: String,
    /// `None` if fv does not take it without the flag.
    format: Option<Format>,
}

/// Reads one block, or all under `--split none`.
pub fn read(blocks: &[Block<'_>], builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let (options, Block { span: at, label, .. }) = (builder.options, blocks[0]);
    if options.format.is_some() {
        return read_as(options.format, blocks, builder);
    }
    let survey = Survey::of(blocks)?;
    // A title may be about the function rather than about what follows it.
    let is_sure = !label.name.is_empty();
    let labelled = match label.meaning {
        _ if has_minterms(at.text) => Some(Format::Support),
        Some(Meaning::Other) => {
            builder.note(
                "other",
                at,
                format_args!(
                    "skipped the values of {:?}, which fix no function",
                    label.name.trim()
                ),
            );
            return Ok(());
        }
        Some(Meaning::Anf) if tables::is_bits(&survey) => Some(Format::AnfCoefficients),
        Some(Meaning::Anf) if is_sure => {
            return Err(at.error(
                "this ANF may be its coefficients in hex (--input-format anf-coefficients), or in \
                 digit notation (--input-format anf-digits)",
            ));
        }
        Some(Meaning::Walsh) if is_sure || walsh::fits(&survey) => Some(Format::Walsh),
        Some(Meaning::Support) if is_sure || !survey.has_non_integer => Some(Format::Support),
        Some(Meaning::Sbox) if survey.has_non_bit && survey.tokens > 2 => Some(Format::Sbox),
        Some(Meaning::Decimal) if decimal::fits(&survey) => Some(Format::Decimal),
        _ => options.likely_format.filter(|&likely| match likely {
            Format::Decimal => decimal::fits(&survey),
            _ => tables::is_bits(&survey),
        }),
    };
    if labelled.is_some() {
        return read_as(labelled, blocks, builder);
    }
    match &candidates(&survey, builder)[..] {
        [] => read_as(None, blocks, builder),
        [Candidate { format: Some(format), .. }] => read_as(Some(*format), blocks, builder),
        [only] => Err(at.error(format!("this looks like {}", only.words))),
        several => {
            let words = Vec::from_iter(several.iter().map(|candidate| candidate.words.as_str()));
            Err(at.error(format!("this may be {}", words.join(", or "))))
        }
    }
}

/// The notations that fit a block with no label. Without any, the reader of tables names the fault.
fn candidates(survey: &Survey<'_>, builder: &Builder<'_>) -> Vec<Candidate> {
    let options = builder.options;
    let taken = |format| Candidate { words: String::new(), format: Some(format) };
    let flagged = |words: String| Candidate { words, format: None };
    if survey.has_minus && !survey.has_non_sign {
        return vec![taken(Format::Signs)];
    }
    if walsh::fits(survey) {
        return vec![taken(Format::Walsh)];
    }
    let has_size =
        |count: usize| options.split.is_none() && options.variables.is_none_or(|n| count == 1 << n);
    let mut found = Vec::new();
    if sbox::fits_matrix(survey) && has_size(survey.rows) {
        let Survey { rows, columns, .. } = survey;
        let outputs =
            if *columns > 1 { format!("{columns} outputs") } else { "outputs".to_owned() };
        found.push(flagged(format!(
            "a matrix with {outputs} for each of {rows} inputs (--input-format sbox)"
        )));
        if tables::fits_rows(survey) {
            found.push(flagged(
                "a function on each line (--split lines), or one table (--split none)".into(),
            ));
        }
    } else if sbox::fits(survey) && (has_size(survey.tokens) || has_size(survey.columns)) {
        let words = format!("an S-box of {} values (--input-format sbox)", survey.tokens);
        found.push(Candidate { words, ..taken(Format::Sbox) });
        if options.variables.is_none() && tables::fits_blocks(survey) {
            found.push(flagged(
                "one table in blocks of hex (--input-format hex-sage or hex-msb)".into(),
            ));
        }
    } else if decimal::fits(survey) && decimal::is_no_table(survey) {
        found.push(flagged(
            "a decimal integer (--input-format decimal); as hex or bits it has no table's length"
                .into(),
        ));
    }
    found
}

fn read_as(
    format: Option<Format>,
    blocks: &[Block<'_>],
    builder: &mut Builder<'_>,
) -> Result<(), ReadError> {
    match format {
        Some(Format::Sbox) => sbox::read(blocks, builder),
        Some(Format::Walsh) => walsh::read(blocks, builder),
        Some(Format::Support) => support::read(blocks, builder),
        Some(Format::Decimal) => decimal::read(blocks, builder),
        _ => tables::read(blocks, format, builder),
    }
}
