//! Text written by people, as titles, labels and blocks of data. No notation is read here.

pub mod comments;
pub mod labels;
pub mod lines;

use self::labels::Named;
use crate::{
    ReadError, Split,
    block::{Block, Kind, is_bare_hex, is_decoration},
    document::Builder,
    expressions::{Context, is_tied},
    label::Label,
    span::Span,
};

/// What the lines of a text say about each other's expressions.
pub fn context(text: &str) -> Context {
    let mut context = Context::default();
    for line in text.lines().map(str::trim).filter(|line| !is_bare_hex(line)) {
        let (name, value) = labels::name_and_value(line).unwrap_or(("", line));
        context.add(name, value, lines::is_title(value, name));
    }
    context
}

/// Cuts a text without comments into blocks. Each title or remark that is skipped leaves a note.
pub fn blocks<'a>(
    text: &'a str,
    context: &Context,
    builder: &mut Builder<'_>,
) -> Result<Vec<Block<'a>>, ReadError> {
    let options = builder.options;
    let siblings = labels::table_lengths(text);
    let mut blocks: Vec<Block<'a>> = Vec::new();
    // The label for the next data, and the last line of the block that they may join.
    let (mut label, mut above): (Label<'a>, Option<Span<'a>>) = Default::default();
    let (mut first_title, mut open_brackets) = (None, 0);
    for line in Span::lines(text).filter(|line| !is_decoration(line.text)) {
        let kind_above = above.and(blocks.last()).map(|block| block.kind);
        let is_tied = kind_above == Some(Kind::Expression)
            && above.is_some_and(|above| is_tied(above.text, line.text));
        let in_list = kind_above == Some(Kind::Values) && open_brackets > 0;
        let named = match is_tied && lines::is_circuit(above, line) || in_list {
            true => Named::Unnamed(line),
            false => labels::split(line, &siblings)?,
        };
        let data = match named {
            Named::Unnamed(data) if is_tied || in_list || !lines::is_title(data.text, "") => data,
            Named::Data(name, data) => {
                (label, above) = (Label::of(name), None);
                data
            }
            Named::Heading(name) => {
                (label, above) = (Label::of(name), None);
                continue;
            }
            Named::Unnamed(_) | Named::Remark => {
                (label, above) = (Label::of_title(line.text), None);
                first_title = first_title.or(Some(line));
                builder.skip(line);
                continue;
            }
        };
        let kind = match above.filter(|_| is_tied || in_list).and(kind_above) {
            Some(kind) => kind,
            None => lines::kind_of(data.text, label, options.format, context),
        };
        match blocks.last_mut().filter(|block| above.is_some() && block.kind == kind) {
            Some(block) => block.span = block.span.up_to(data),
            None => {
                blocks.push(Block { span: data, kind, label: std::mem::take(&mut label) });
                open_brackets = 0;
            }
        }
        open_brackets += lines::bracket_balance(data.text);
        above = Some(data);
    }
    if let Some(title) = first_title.filter(|_| blocks.is_empty()) {
        let shown = title.quoted();
        return Err(title.error(format!(
            "no function found; {shown} is not a table, an ANF or a formula. If it holds hex, put \
             0x before that"
        )));
    }
    if options.split == Some(Split::None) && blocks.iter().any(|b| b.kind != blocks[0].kind) {
        blocks.iter_mut().for_each(|block| block.kind = Kind::Expression);
    }
    Ok(blocks)
}
