//! The lines of a section that can be reworded, and finding words in them.

use std::ops::Range;

use super::tokens::{Token, keys, occurrences, tokens};
use crate::document::numbering::walk;
use crate::document::{Block, Inline};

fn with_footnotes(body: &mut Vec<Inline>, visit: &mut dyn FnMut(&mut Vec<Inline>)) {
    visit(body);
    let mut pending: Vec<&mut Inline> = body.iter_mut().rev().collect();
    while let Some(inline) = pending.pop() {
        match inline {
            Inline::Footnote { body } => visit(body),
            other => pending.extend(other.body_mut().into_iter().flatten().rev()),
        }
    }
}

/// Visits each paragraph and subheading, and after it each of its footnotes.
pub(super) fn each_line(bodies: &mut [&mut Vec<Block>], visit: &mut dyn FnMut(&mut Vec<Inline>)) {
    for blocks in bodies {
        walk(blocks, &mut |block| match block {
            Block::Paragraph { body } | Block::Heading { body, .. } => with_footnotes(body, visit),
            _ => {}
        });
    }
}

/// Returns the tokens of each paragraph, subheading and footnote that can be reworded, in order.
pub(crate) fn lines(blocks: &[Block]) -> Vec<Vec<Token>> {
    let mut found = Vec::new();
    each_line(&mut [&mut blocks.to_vec()], &mut |body| found.push(tokens(body)));
    found
}

/// Each line that has these words, with their place in it.
pub(crate) fn places(lines: &[Vec<Token>], wanted: &[Token]) -> Vec<(usize, Range<usize>)> {
    let wanted = keys(wanted);
    let within = |(index, line): (usize, &Vec<Token>)| {
        occurrences(&keys(line), &wanted).into_iter().map(move |range| (index, range))
    };
    lines.iter().enumerate().flat_map(within).collect()
}
