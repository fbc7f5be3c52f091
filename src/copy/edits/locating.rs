//! Finding some words of the exported text in the document as it is now.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::{Composed, Within, Words};
use crate::copy::Part;
use crate::document::Inline;
use crate::document::rewording::tokens::{Token, keys, occurrences, texts, tokens, words};

pub(super) fn line_of(part: &Part, within: Within) -> Vec<Token> {
    match within {
        Within::Body => part.tokens(),
        Within::Footnote(at) => part.tokens().get(at).and_then(Token::footnote).map(tokens).unwrap_or_default(),
        Within::Cell(row, column) => {
            part.cells().get(row).and_then(|cells| cells.get(column)).map(|cell| tokens(cell)).unwrap_or_default()
        }
    }
}

/// Joins the words of each reference in `known` into one token again, since a Word file holds a reference as plain
/// words.
pub(super) fn with_references(mut line: Vec<Token>, known: &[Token]) -> Vec<Token> {
    for reference in known.iter().filter(|token| matches!(token.whole, Some(Inline::Reference { .. }))) {
        let parts = words(&reference.text);
        let mut end = line.len();
        for range in occurrences(&texts(&line), &texts(&parts)).into_iter().rev().filter(|_| parts.len() > 1) {
            if range.end <= end {
                end = range.start;
                line.splice(range.clone(), [Token { space: line[range.start].space, ..reference.clone() }]);
            }
        }
    }
    line
}

/// Returns the position in `now` of each token of `old`.
pub(super) fn places(old: &[Token], now: &[Token]) -> Vec<Option<usize>> {
    let mut found = vec![None; old.len()];
    let (one, other) = (keys(old), keys(now));
    for change in capture_diff_slices(Algorithm::Myers, &one, &other) {
        if let (DiffTag::Equal, from, to) = change.as_tag_tuple() {
            from.zip(to).for_each(|(index, place)| found[index] = Some(place));
        }
    }
    found
}

/// Finds `range` of `old` in `now`, provided that its words and one neighbour on each side are still consecutive.
pub(super) fn range_now(old: &[Token], now: &[Token], range: &Range<usize>) -> Option<Range<usize>> {
    // Positions here count from one, so that the line's start and end can act as neighbouring words.
    let inner = places(old, now).into_iter().map(|found| found.map(|place| place + 1));
    let all: Vec<Option<usize>> = [Some(0)].into_iter().chain(inner).chain([Some(now.len() + 1)]).collect();
    let around = all.get(range.start..range.end + 2)?;
    let start = around[0]?;
    around.iter().zip(start..).all(|(found, place)| *found == Some(place)).then(|| start..start + range.len())
}

impl Words {
    pub(super) fn applied(&self, line: &[Token], range: Range<usize>) -> Vec<Token> {
        let mut line = line.to_vec();
        line.get_mut(range.end).into_iter().for_each(|next| next.space = self.next_space);
        line.splice(range, self.new.iter().cloned());
        line
    }

    /// Whether `now` has the new words between the same neighbours.
    pub(super) fn is_in(&self, old: &[Token], now: &[Token]) -> bool {
        range_now(&self.applied(old, self.range.clone()), now, &(self.range.start..self.range.start + self.new.len()))
            .is_some()
    }
}

impl Composed {
    /// Tells which tokens of the exported line `old` were computed. `now` is the same line in the current `part`.
    pub(super) fn computed(&self, part: Option<&Part>, old: &[Token], now: &[Token]) -> Vec<bool> {
        let marks = part.and_then(|part| self.draft.section(&part.section)).map(|section| section.computed(now));
        let one = |(token, place): (&Token, Option<usize>)| match place.zip(marks.as_ref()) {
            Some((place, marks)) => marks[place],
            None => token.is_number() || matches!(token.whole, Some(Inline::Math { .. })),
        };
        old.iter().zip(places(old, now)).map(one).collect()
    }
}
