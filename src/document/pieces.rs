//! What placeholders produce, kept out of the Markdown.
//!
//! A placeholder leaves only a numbered marker in the text, and its content is put back after the Markdown
//! is parsed. So a value is never read as markup, whatever it contains.

use super::table::Row;
use super::{Block, Inline};
use crate::text::markdown::TIMES;

/// Unicode noncharacters, which no real text holds.
const OPEN: char = '\u{FDD0}';
const CLOSE: char = '\u{FDD1}';

#[derive(Clone, Debug)]
pub(super) enum Piece {
    Inlines(Vec<Inline>),
    Blocks(Vec<Block>),
    Row(Row),
}

#[derive(Debug, Default)]
pub(super) struct Pieces(Vec<Piece>);

impl Pieces {
    /// Stores a piece and gives its marker.
    pub fn mark(&mut self, piece: Piece) -> String {
        self.0.push(piece);
        format!("{OPEN}{}{CLOSE}", self.0.len() - 1)
    }

    /// Splits a text into pieces: the words that were typed, and the content that each marker stands for.
    pub fn split(&self, text: &str) -> Vec<Piece> {
        let mut found = Vec::new();
        for (index, part) in text.split(OPEN).enumerate() {
            let marked = part
                .split_once(CLOSE)
                .filter(|_| index > 0)
                .and_then(|(number, rest)| Some((self.0.get(number.parse::<usize>().ok()?)?, rest)));
            found.extend(marked.map(|(piece, _)| piece.clone()));
            let words = marked.map_or(part, |(_, rest)| rest);
            if !words.is_empty() {
                found.push(Piece::Inlines(text_with_breaks(words)));
            }
        }
        found
    }

    /// The inline content of a text; `None` if it holds a block or a row.
    pub fn inlines(&self, text: &str) -> Option<Vec<Inline>> {
        let inline = |piece| if let Piece::Inlines(inlines) = piece { Some(inlines) } else { None };
        Some(self.split(text).into_iter().map(inline).collect::<Option<Vec<_>>>()?.concat())
    }
}

/// Line ends become breaks.
fn text_with_breaks(text: &str) -> Vec<Inline> {
    let lines =
        text.split('\n').map(|line| Inline::text(line.replace('\r', "").replace('\t', " ").replace(TIMES, "*")));
    let mut inlines: Vec<Inline> = lines.flat_map(|line| [Inline::Break, line]).skip(1).collect();
    inlines.retain(|inline| *inline != Inline::text(""));
    inlines
}
