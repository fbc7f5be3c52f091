//! Putting new blocks among a section's own, and clearing away those that were emptied.

use super::lines;
use crate::document::Block;

fn line_count(blocks: &[Block]) -> usize {
    lines(blocks).len()
}

/// Joins two lists of the same kind, or two quotations, that meet at `seam`.
fn join_at_seam(blocks: &mut Vec<Block>, seam: usize) {
    let Some([one, next]) = seam.checked_sub(1).and_then(|before| blocks.get_mut(before..=seam)) else { return };
    match (one, next) {
        (Block::List { start, items }, Block::List { start: other, items: more })
            if start.is_some() == other.is_some() =>
        {
            items.append(more)
        }
        (Block::Quote { blocks }, Block::Quote { blocks: more }) => blocks.append(more),
        _ => return,
    }
    blocks.remove(seam);
}

/// Given the number of lines in each block, finds the block that holds `line` and the line's index within it.
fn find_line(counts: impl Iterator<Item = usize>, mut line: usize) -> Option<(usize, usize)> {
    for (index, count) in counts.enumerate() {
        match line.checked_sub(count) {
            Some(rest) => line = rest,
            None => return Some((index, line)),
        }
    }
    None
}

/// Inserts `new` after the paragraph that has the line `anchor`, passing first over up to `skip` blocks that have no
/// lines.
pub(super) fn insert_blocks(blocks: &mut Vec<Block>, anchor: Option<usize>, skip: usize, new: Vec<Block>) {
    let counts = blocks.iter().map(|block| line_count(std::slice::from_ref(block)));
    let mut at = 0;
    if let Some((index, line)) = anchor.and_then(|line| find_line(counts, line)) {
        at = index + 1;
        let rest = match &mut blocks[index] {
            Block::List { start, items } => {
                let (item, line) = find_line(items.iter().map(|item| line_count(item)), line).unwrap_or_default();
                let first = items[item].first().map_or(0, |first| line_count(std::slice::from_ref(first)));
                // If the list item has several blocks, the new blocks go inside the item.
                if items[item].len() > 1 && (line >= first || matches!(new[..], [Block::List { .. }])) {
                    return insert_blocks(&mut items[item], Some(line), skip, new);
                }
                let (start, items) = (start.map(|first| first + item as u64 + 1), items.split_off(item + 1));
                (!items.is_empty()).then_some(Block::List { start, items })
            }
            Block::Quote { blocks: inner } => {
                let counts = inner.iter().map(|block| line_count(std::slice::from_ref(block)));
                let rest = inner.split_off(find_line(counts, line).map_or(inner.len(), |(index, _)| index + 1));
                (!rest.is_empty()).then_some(Block::Quote { blocks: rest })
            }
            _ => None,
        };
        blocks.splice(at..at, rest);
    }
    at += blocks[at..].iter().take(skip).take_while(|block| line_count(std::slice::from_ref(block)) == 0).count();
    let end = at + new.len();
    blocks.splice(at..at, new);
    join_at_seam(blocks, end);
    join_at_seam(blocks, at);
}

pub(super) fn remove_empty_blocks(blocks: &mut Vec<Block>) {
    blocks.retain_mut(|block| match block {
        Block::Paragraph { body } | Block::Heading { body, .. } => !body.is_empty(),
        Block::Quote { blocks } => {
            remove_empty_blocks(blocks);
            !blocks.is_empty()
        }
        Block::List { items, .. } => {
            items.iter_mut().for_each(remove_empty_blocks);
            items.retain(|item| !item.is_empty());
            !items.is_empty()
        }
        _ => true,
    });
}
