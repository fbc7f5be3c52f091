//! What differs between a paragraph and its edited form, and the rewording that makes each difference.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::places;
use super::tokens::{Token, texts, words, written};
use super::writing::Markdown;
use crate::case::Rewording;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;

/// Two differences count as one if at most this many unchanged words lie between them.
const MERGE_GAP: usize = 2;

/// The tokens at `old` in one paragraph become those at `new` in the other.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hunk {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// Finds the stretches in which two paragraphs differ. `is_kept` picks the old tokens that must stay out of every hunk
/// unless they themselves change.
pub(crate) fn hunks(old: &[Token], new: &[Token], is_kept: &dyn Fn(usize) -> bool) -> Vec<Hunk> {
    let mut found: Vec<Hunk> = Vec::new();
    let mut add = |from: Range<usize>, to: Range<usize>| match found.last_mut() {
        Some(last) if from.start - last.old.end <= MERGE_GAP && !(last.old.end..from.start).any(is_kept) => {
            (last.old.end, last.new.end) = (from.end, to.end)
        }
        _ => found.push(Hunk { old: from, new: to }),
    };
    let (mut one, mut other) = (0, 0);
    for change in capture_diff_slices(Algorithm::Myers, &texts(old), &texts(new)) {
        let (tag, from, to) = change.as_tag_tuple();
        let (from, to) = (one..one + from.len(), other..other + to.len());
        (one, other) = (from.end, to.end);
        if tag != DiffTag::Equal {
            add(from, to);
            continue;
        }
        for (index, (one, other)) in from.zip(to).enumerate() {
            let is_by_break = old[one].text == "¶" || index > 0 && old[one - 1].text == "¶";
            if new[other].styles.iter().any(|style| !old[one].styles.contains(style)) && !is_kept(one) {
                add(one..one + 1, other..other + 1);
            } else if index > 0 && !is_by_break && old[one].space.is_some() != new[other].space.is_some() {
                add(one..one, other..other);
            }
        }
    }
    found
}

/// Widens `range` to the fewest words that occur only once in `lines`. If even the whole line repeats, it also returns
/// which occurrence this is.
pub(crate) fn unique_context(lines: &[Vec<Token>], line: usize, range: &Range<usize>) -> (Range<usize>, Option<u32>) {
    let paragraph = &lines[line];
    let around = |reach: usize| range.start.saturating_sub(reach)..(range.end + reach).min(paragraph.len());
    let mut reaches = (2..12).chain([24, 48, paragraph.len()]).map(around);
    match reaches.find(|wider| places(lines, &paragraph[wider.clone()]).len() == 1) {
        Some(wider) => (wider, None),
        None => {
            let whole = 0..paragraph.len();
            let nth = places(lines, paragraph).iter().position(|(index, _)| *index == line).map(|nth| nth as u32 + 1);
            (whole, nth)
        }
    }
}

/// A change to one of a section's `lines`. `next_space` comes before the word that follows `new`.
pub(crate) struct Replacement<'a> {
    pub line: usize,
    pub range: Range<usize>,
    pub new: &'a [Token],
    pub next_space: Option<char>,
}

impl Replacement<'_> {
    pub fn rewording(&self, section: &str, lines: &[Vec<Token>]) -> Rewording {
        let (paragraph, (wider, occurrence)) = (&lines[self.line], unique_context(lines, self.line, &self.range));
        let plain = |token: &Token| Token::plain(token.stored(), token.space);
        let mut after: Vec<Token> = paragraph[self.range.end..wider.end].iter().map(plain).collect();
        after.first_mut().into_iter().for_each(|next| next.space = self.next_space);
        let before: Vec<Token> = paragraph[wider.start..self.range.start].iter().map(plain).collect();
        let mut markdown = Markdown::default();
        let words = markdown.words(&[&before, self.new, &after].concat());
        let (new, live) = markdown.finish(words);
        Rewording { old: written(&paragraph[wider]), occurrence, new, live, ..Rewording::blank(section) }
    }
}

/// Returns the rewordings that turn a line into the `typed` words. Replacing one number by another is an error.
pub(crate) fn rewordings_for_typed_line(
    section: &str,
    lines: &[Vec<Token>],
    line: usize,
    typed: &str,
) -> Outcome<Vec<Rewording>> {
    let (mut lines, new) = (lines.to_vec(), words(typed));
    let old = words(&written(&lines[line]));
    let mut found = Vec::new();
    // The hunks are applied from last to first, so that the positions of the earlier ones stay valid.
    for hunk in hunks(&old, &new, &|index| old[index].is_number()).into_iter().rev() {
        let (removed, added) = (&old[hunk.old.clone()], &new[hunk.new.clone()]);
        if let Some(number) =
            removed.iter().find(|token| token.is_number()).filter(|_| added.iter().any(Token::is_number))
        {
            return Err(error(m::rewording_changes_number(&number.text)));
        }
        let next_space = new.get(hunk.new.end).and_then(|next| next.space);
        let replacement = Replacement { line, range: hunk.old.clone(), new: added, next_space };
        found.push(replacement.rewording(section, &lines));
        lines[line].get_mut(hunk.old.end).into_iter().for_each(|next| next.space = next_space);
        lines[line].splice(hunk.old, added.iter().cloned());
    }
    Ok(found)
}
