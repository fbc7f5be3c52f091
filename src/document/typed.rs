//! The lists, tables and images that someone types into a text.

use super::blocks::Caption;
use super::{Block, Inline};
use crate::engine::Study;
use crate::messages::{self as m, Text};
use crate::snapshot::{Role, case_path};

/// Groups items into numbered lists. Items keep the numbers that they were written with, unless every number is 1.
pub(super) fn numbered_lists(items: Vec<(&str, Vec<Block>)>) -> Vec<Block> {
    let number = |written: &str| {
        written
            .trim_start()
            .split(|letter: char| !letter.is_ascii_digit())
            .next()
            .and_then(|digits| digits.parse::<u64>().ok())
    };
    let numbers: Vec<Option<u64>> = items.iter().map(|(written, _)| number(written)).collect();
    let is_all_ones = numbers.iter().all(|written| *written == Some(1));
    let mut lists: Vec<(u64, Vec<Vec<Block>>)> = Vec::new();
    for ((_, item), number) in items.into_iter().zip(numbers) {
        match lists.last_mut() {
            Some((start, list)) if is_all_ones || number.is_none_or(|number| number == *start + list.len() as u64) => {
                list.push(item)
            }
            _ => lists.push((number.unwrap_or(1), vec![item])),
        }
    }
    lists.into_iter().map(|(start, items)| Block::List { start: Some(start), items }).collect()
}

pub(super) fn image(study: &Study, written: &str, title: Vec<Inline>, source: Vec<Inline>) -> Result<Block, Text> {
    let is_input = |path: &String| {
        study.snapshot.inputs.get(path).is_some_and(|input| matches!(input.role, Role::Image | Role::Logo))
    };
    let path = case_path(written).ok().filter(is_input).ok_or_else(m::no_images)?;
    match Inline::plain(&title) {
        alt if alt.trim().is_empty() => Err(m::image_needs_caption(written)),
        alt => Ok(Block::Image { caption: Caption { title, source, ..Caption::default() }, path, alt }),
    }
}

/// A paragraph's words after its opening, if it has that opening.
fn text_after_prefix(block: Option<&Block>, opening: &str) -> Option<Vec<Inline>> {
    let Block::Paragraph { body } = block? else { return None };
    let (Inline::Text { text }, rest) = body.split_first()? else { return None };
    Some([&[Inline::text(text.strip_prefix(opening)?.trim_start())], rest].concat())
}

/// A typed table takes `Tabela:` above it as its title, and a table or an image takes `Fonte:` below as its source.
/// A table too wide for the page is split into several.
pub(super) fn attach_captions(blocks: Vec<Block>) -> Vec<Block> {
    let (mut found, mut blocks) = (Vec::<Block>::new(), blocks.into_iter().peekable());
    while let Some(mut block) = blocks.next() {
        if let Block::Table { caption, .. } | Block::Image { caption, .. } = &mut block
            && caption.source.is_empty()
            && let Some(source) = text_after_prefix(blocks.peek(), "Fonte:")
        {
            caption.source = source;
            blocks.next();
        }
        let Block::Table { mut caption, table } = block else {
            found.push(block);
            continue;
        };
        if let Some(title) = text_after_prefix(found.last(), "Tabela:").filter(|_| caption.title.is_empty()) {
            caption.title = title;
            found.pop();
        }
        let parts = table.split_to_fit_page();
        let last = parts.len() - 1;
        for (index, table) in parts.into_iter().enumerate() {
            let title = if index == 0 { std::mem::take(&mut caption.title) } else { Vec::new() };
            let below = if index == last { std::mem::take(&mut caption) } else { Caption::default() };
            found.push(Block::Table { caption: Caption { title, ..below }, table });
        }
    }
    found
}
