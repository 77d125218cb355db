//! Text written or pasted by people: from comments, through its layout, to each notation.

use crate::{
    ReadError, Split,
    block::Kind,
    document::Builder,
    expressions,
    files::{rows, sage},
    layout::{self, comments},
    values::{self, printed},
};

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), ReadError> {
    let text = comments::blank(text, builder)?;
    if sage::read(&text, builder)? {
        return Ok(());
    }
    let text = printed::without_wrapping(&text, builder)?;
    if rows::read(&text, builder)? {
        return Ok(());
    }
    let context = layout::context(&text);
    let blocks = layout::blocks(&text, &context, builder)?;
    let is_one_function = builder.options.split == Some(Split::None);
    for blocks in blocks.chunk_by(|_, _| is_one_function) {
        match blocks[0].kind {
            Kind::Values => values::read(blocks, builder)?,
            Kind::Expression => expressions::read(blocks, &context, builder)?,
        }
    }
    Ok(())
}
