//! The articles of a draft act, which number themselves however many are added or removed.

use super::rewording::tokens::{Token, assemble, tokens, words};
use super::{Block, Inline};

/// How many tokens an article's own number takes at the start of a paragraph: `Art. 3º`, `Art. 10.` or `Art. #`.
fn opening_length(line: &[Token]) -> Option<usize> {
    let [word, point, number, rest @ ..] = line else { return None };
    let is_number = number.text == "#" || number.text.starts_with(|first: char| first.is_ascii_digit());
    let closes = rest.first().is_some_and(|sign| sign.space.is_none() && ["°", "."].contains(&sign.text.as_str()));
    (word.text == "Art" && point.text == "." && is_number).then_some(3 + usize::from(closes))
}

/// How the article at this place opens. The first nine are ordinals.
pub(super) fn heading(count: usize) -> String {
    format!("Art. {count}{}", if count < 10 { "º" } else { "." })
}

/// Numbers the articles of an act in order. An article inside a quotation keeps its number.
pub(super) fn renumber(blocks: &mut [Block]) {
    let mut count = 0;
    for block in blocks {
        let Block::Paragraph { body } = block else { continue };
        let mut line = tokens(body);
        let Some(length) = opening_length(&line) else { continue };
        count += 1;
        let number = words(&heading(count));
        let bold = |token: Token| Token { styles: vec![Inline::Strong { body: Vec::new() }], ..token };
        line.splice(..length, number.into_iter().map(bold));
        *body = assemble(&line);
    }
}
