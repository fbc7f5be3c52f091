//! Numbering sections, equations, tables and figures, and filling in the references to them.

use std::collections::BTreeMap;

use super::inline::caption_id;
use super::{Block, Inline};

pub(super) fn walk(blocks: &mut [Block], visit: &mut impl FnMut(&mut Block)) {
    for block in blocks {
        visit(block);
        match block {
            Block::Quote { blocks } => walk(blocks, visit),
            Block::List { items, .. } => items.iter_mut().for_each(|item| walk(item, visit)),
            _ => {}
        }
    }
}

/// Calls `visit` on each run of inline content.
fn each_line(block: &mut Block, visit: &mut impl FnMut(&mut Vec<Inline>)) {
    match block {
        Block::Heading { body, .. } | Block::Paragraph { body } => visit(body),
        Block::Highlight { label, value, note } => [label, value, note].into_iter().for_each(visit),
        Block::Table { caption, table } => {
            table.rows.iter_mut().flat_map(|row| &mut row.cells).for_each(|cell| visit(&mut cell.body));
            table.columns.iter_mut().for_each(|column| visit(&mut column.header));
            [&mut caption.title, &mut caption.source, &mut caption.note].into_iter().for_each(visit);
        }
        Block::Figure { caption, .. } | Block::Image { caption, .. } => {
            [&mut caption.title, &mut caption.source, &mut caption.note].into_iter().for_each(visit)
        }
        _ => {}
    }
}

/// This function gives the words that replace the number of something that the case left out.
pub(super) type LeftOut<'a> = &'a dyn Fn(&str) -> Option<String>;
/// Makes the words of a reference that has no place to link to.
pub(super) type StandIn<'a> = &'a dyn Fn(String) -> Inline;

fn resolve_references(
    inlines: &mut [Inline],
    numbers: &BTreeMap<String, String>,
    (left_out, stand_in): (LeftOut<'_>, StandIn<'_>),
    dangling: &mut Vec<String>,
) {
    for inline in inlines {
        if let Inline::Reference { target, text } = inline {
            match (numbers.get(target), left_out(target)) {
                (Some(number), _) if target.starts_with("table:") || target.starts_with("figure:") => {
                    *inline = stand_in(number.clone())
                }
                (Some(number), _) => text.clone_from(number),
                (None, Some(words)) => *inline = stand_in(words),
                (None, None) => dangling.push(target.clone()),
            }
        } else if let Some(body) = inline.body_mut() {
            resolve_references(body, numbers, (left_out, stand_in), dangling);
        }
    }
}

/// Numbers the blocks and fills in the references to them. Returns the targets of references that lead nowhere.
pub(super) fn assign_numbers(blocks: &mut [Block], left_out: LeftOut<'_>, stand_in: StandIn<'_>) -> Vec<String> {
    let mut numbers = BTreeMap::new();
    let (mut body, mut annexes) = ([0_usize; 3], [0_usize; 3]);
    let (mut equations, mut tables, mut figures) = (0, 0, 0);
    let next = |count: &mut usize| {
        *count += 1;
        *count
    };
    walk(blocks, &mut |block| match block {
        Block::Heading { id: Some(id), front: true, body, .. } => {
            numbers.insert(id.clone(), format!("“{}”", Inline::plain(body)));
        }
        Block::Heading { level, id: Some(id), annex, number, .. } => {
            let (counts, depth) = (if *annex { &mut annexes } else { &mut body }, (*level as usize).clamp(1, 3));
            counts[depth - 1] += 1;
            counts[depth..].fill(0);
            let mut parts: Vec<String> = counts[..depth].iter().map(usize::to_string).collect();
            if *annex {
                parts[0] = char::from(b'A' + (counts[0].saturating_sub(1) % 26) as u8).into();
            }
            *number = parts.join(".");
            numbers.insert(id.clone(), number.clone());
        }
        Block::Equation(equation) => {
            equation.number = next(&mut equations);
            // A value may be shown twice; references lead to the first.
            equation.id = equation.id.take().filter(|id| !numbers.contains_key(id));
            numbers.extend(equation.id.clone().map(|id| (id, equation.number.to_string())));
        }
        Block::Table { caption, .. } if !caption.title.is_empty() => {
            caption.number = next(&mut tables);
            numbers.entry(caption_id("table", &Inline::plain(&caption.title))).or_insert(caption.number.to_string());
        }
        Block::Figure { caption, .. } | Block::Image { caption, .. } if !caption.title.is_empty() => {
            caption.number = next(&mut figures);
            numbers.entry(caption_id("figure", &Inline::plain(&caption.title))).or_insert(caption.number.to_string());
        }
        _ => {}
    });
    let mut dangling = Vec::new();
    walk(blocks, &mut |block| {
        each_line(block, &mut |inlines| resolve_references(inlines, &numbers, (left_out, stand_in), &mut dangling))
    });
    dangling
}
