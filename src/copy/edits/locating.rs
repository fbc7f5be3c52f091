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
            part.cells().get(row).and_then(|own| own.get(column)).map(|own| tokens(own)).unwrap_or_default()
        }
    }
}

/// A file has a reference as plain words, which may be several. Each of those in `known` becomes one token again.
pub(super) fn with_references(mut line: Vec<Token>, known: &[Token]) -> Vec<Token> {
    for reference in known.iter().filter(|own| matches!(own.whole, Some(Inline::Reference { .. }))) {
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

/// For each token of `old`, its place in `now`.
pub(super) fn places(old: &[Token], now: &[Token]) -> Vec<Option<usize>> {
    let mut found = vec![None; old.len()];
    let (one, other) = (keys(old), keys(now));
    for change in capture_diff_slices(Algorithm::Myers, &one, &other) {
        if let (DiffTag::Equal, from, to) = change.as_tag_tuple() {
            from.zip(to).for_each(|(own, place)| found[own] = Some(place));
        }
    }
    found
}

/// Where `range` is in `now`, if its words and the one on each side still stand together there.
pub(super) fn range_now(old: &[Token], now: &[Token], range: &Range<usize>) -> Option<Range<usize>> {
    // Counted from one, with the line's start and its end as words.
    let inner = places(old, now).into_iter().map(|own| own.map(|place| place + 1));
    let all: Vec<Option<usize>> = [Some(0)].into_iter().chain(inner).chain([Some(now.len() + 1)]).collect();
    let around = all.get(range.start..range.end + 2)?;
    let start = around[0]?;
    around.iter().zip(start..).all(|(own, place)| *own == Some(place)).then(|| start..start + range.len())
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
    /// Which tokens of an exported line were computed. `now` is that line in this part of the document.
    pub(super) fn computed(&self, part: Option<&Part>, old: &[Token], now: &[Token]) -> Vec<bool> {
        let marks = part.and_then(|own| self.draft.section(&own.section)).map(|section| section.computed(now));
        let one = |(token, place): (&Token, Option<usize>)| match place.zip(marks.as_ref()) {
            Some((place, marks)) => marks[place],
            None => token.is_number() || matches!(token.whole, Some(Inline::Math { .. })),
        };
        old.iter().zip(places(old, now)).map(one).collect()
    }
}
