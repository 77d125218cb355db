//! Text written or pasted by people: from comments, through its layout, to each notation.

use crate::{
    ReadError, Split,
    block::Kind,
    document::Builder,
    expressions,
    layout::{self, comments, latex, names::Names},
    sage, tabular,
    values::{self, printed},
};

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let text = comments::blank(text, builder)?;
    if sage::read(&text, builder)? {
        return Ok(());
    }
    let text = latex::blank(&text);
    let (text, commands) = printed::without_wrapping(&text, builder)?;
    let (context, names) = (layout::context(&text), Names::new(&text));
    commands.into_iter().try_for_each(|command| names.check_skipped(command))?;
    let tables = tabular::find(&text, builder.options)?;
    let spans = tables.iter().map(|table| table.span);
    let blocks = layout::blocks(&text, spans, &context, &names, builder)?;

    let is_one_function = builder.options.split == Some(Split::None) && tables.is_empty();
    let groups = blocks.chunk_by(|_, _| is_one_function);
    let lines = Vec::from_iter(groups.clone().map(|blocks| blocks[0].span.line));
    for (blocks, size) in groups.zip(builder.evidence.sizes_for(&lines)) {
        builder.size = size;
        match blocks[0].kind {
            Kind::Values => values::read(blocks, builder)?,
            Kind::Expression => expressions::read(blocks, &context, builder)?,
            Kind::Tabular(index) => tables[index].push(builder)?,
        }
    }
    Ok(())
}
