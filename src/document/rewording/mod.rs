//! Changing the printed prose in place. A number in a rewording matches whatever number is printed there, so that the
//! rewording survives a new calculation and the number stays up to date.

pub(crate) mod hunks;
mod lines;
mod placing;
pub(crate) mod tokens;
pub(crate) mod writing;

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use self::lines::each_line;
pub(crate) use self::lines::{lines, places};
use self::tokens::{Token, assemble, keys, tokens, words};
use super::pieces::{Piece, Pieces};
use super::{Block, Inline, markdown};
use crate::case::{REWORDINGS, Rewording};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::Calculation;
use crate::messages as m;
use crate::snapshot::sha256;

/// What a rewording draws its live numbers and symbols from.
pub(crate) struct Origin<'a> {
    pub calculation: &'a Calculation,
    /// The section before any rewording.
    pub standard: &'a [Block],
    pub level: u32,
}

fn digest(line: &[Token]) -> String {
    sha256(keys(line).join(" ").as_bytes())[..8].into()
}

/// A hash of the standard paragraph that `line` comes from. It covers the words and ignores the numbers.
pub(crate) fn standard_digest(standard: &[Block], line: &[Token]) -> Option<String> {
    let (standard, wanted) = (lines(standard), keys(line));
    let likeness = |candidate: &Vec<Token>| {
        let candidate_keys = keys(candidate);
        200 * candidate_keys.iter().filter(|word| wanted.contains(word)).count().min(wanted.len())
            / (candidate_keys.len() + wanted.len()).max(1)
    };
    let same = standard.iter().find(|candidate| keys(candidate) == wanted);
    same.or_else(|| {
        standard.iter().max_by_key(|candidate| likeness(candidate)).filter(|candidate| likeness(candidate) > 50)
    })
    .map(|candidate| digest(candidate))
}

/// Whether the standard paragraph no longer reads as it did when it was reworded.
pub(crate) fn is_outdated(change: &Rewording, standard: &[Block]) -> bool {
    change.standard.as_ref().is_some_and(|recorded| lines(standard).iter().all(|line| digest(line) != *recorded))
}

pub(crate) fn outdated_warning(change: &Rewording) -> Problems {
    warning(m::standard_changed(&change.old)).hint(m::standard_changed_hint()).at(&change.place).about(REWORDINGS)
}

fn words_not_found(words: &str) -> Problems {
    error(m::rewording_lost(words)).hint(m::rewording_lost_hint())
}

impl Origin<'_> {
    /// Returns the value or the token of the standard text that an entry of a rewording's `live` names.
    pub fn borrow(&self, source: &str) -> Outcome<Inline> {
        if let Some(name) = source.strip_prefix("v.") {
            return self.calculation.show(name).map(Inline::text).ok_or_else(|| error(m::value_not_computed(name)));
        }
        let marked = source.split_once('«').and_then(|(before, rest)| Some((before, rest.split_once('»')?)));
        let (before, (wanted, after)) = marked.ok_or_else(|| error(m::live_unmarked(source)))?;
        let (lines, before) = (lines(self.standard), words(before));
        match places(&lines, &[&before[..], &words(wanted), &words(after)].concat()).as_slice() {
            [(line, range)] => {
                let token = lines[*line].get(range.start + before.len()).ok_or_else(|| words_not_found(source))?;
                Ok(token.whole.clone().unwrap_or_else(|| Inline::text(&token.text)))
            }
            [] => Err(words_not_found(source)),
            _ => Err(error(m::rewording_ambiguous(source))),
        }
    }

    /// The blocks of a rewording's new text, after `lead`.
    fn parse(&self, lead: &str, change: &Rewording) -> Outcome<Vec<Block>> {
        let (mut text, mut pieces) = (format!("{lead}{}", change.new), Pieces::default());
        for (source, number) in change.live.iter().zip(1..) {
            text = text.replace(&format!("{{{number}}}"), &pieces.mark(Piece::Inlines(vec![self.borrow(source)?])));
        }
        markdown::blocks(&text, &pieces, self.level, &self.calculation.study).map_err(error)
    }

    /// Parses a rewording's new text as words within a line. A dummy word goes first, so that nothing is read as the
    /// start of a list or a heading.
    fn parse_words(&self, change: &Rewording) -> Outcome<Vec<Token>> {
        match self.parse("x ", change)?.as_slice() {
            [Block::Paragraph { body }] => Ok(tokens(body).into_iter().skip(1).collect()),
            _ => Err(error(m::rewording_has_paragraphs())),
        }
    }
}

/// Returns the tokens that replace `live`, the printed text that matched `old`. Tokens that `old` and `new` share are
/// taken from `live`, so that its numbers stay current.
fn merge_keeping_live(live: &[Token], old: &[Token], new: &[Token]) -> Vec<Token> {
    // A symbol, a break or a footnote in the new text never matches an old token.
    let typed: Vec<&str> = new.iter().map(|token| if token.whole.is_some() { "" } else { &token.text }).collect();
    let mut merged: Vec<Token> = Vec::new();
    for change in capture_diff_slices(Algorithm::Myers, &tokens::texts(old), &typed) {
        let (tag, from, to) = change.as_tag_tuple();
        let replaced = live[from].iter();
        let shared =
            replaced.clone().map(|token| &token.styles).min_by_key(|styles| styles.len()).cloned().unwrap_or_default();
        let mut kept = replaced.filter(|_| tag == DiffTag::Equal);
        for token in &new[to] {
            let mut word = kept.next().cloned().unwrap_or_else(|| Token { styles: shared.clone(), ..token.clone() });
            word.space = token.space.map(|typed| word.space.unwrap_or(typed));
            let added: Vec<Inline> =
                token.styles.iter().filter(|style| !word.styles.contains(style)).cloned().collect();
            word.styles.splice(..0, added);
            merged.push(word);
        }
    }
    merged.first_mut().into_iter().for_each(|first| first.space = live[0].space);
    merged
}

/// The line and the place in it that a rewording names.
fn locate(bodies: &mut [&mut Vec<Block>], change: &Rewording) -> Outcome<(usize, Range<usize>)> {
    let mut all = Vec::new();
    each_line(bodies, &mut |body| all.push(tokens(body)));
    let found = places(&all, &words(&change.old));
    match change.occurrence {
        None if found.len() > 1 => Err(error(m::rewording_ambiguous(&change.old)).hint(m::rewording_ambiguous_hint())),
        nth => {
            found.get(nth.map_or(0, |number| number as usize - 1)).cloned().ok_or_else(|| words_not_found(&change.old))
        }
    }
}

fn change_blocks(bodies: &mut [&mut Vec<Block>], change: &Rewording, origin: &Origin<'_>) -> Outcome<()> {
    if change.adds {
        let anchor = (!change.old.is_empty()).then(|| locate(bodies, change)).transpose()?.map(|(line, _)| line);
        let blocks =
            bodies.first_mut().ok_or_else(|| words_not_found(change.section.as_deref().unwrap_or_default()))?;
        placing::insert_blocks(blocks, anchor, change.skip as usize, origin.parse("", change)?);
        return Ok(());
    }
    let ((line, range), new, mut index) = (locate(bodies, change)?, origin.parse_words(change)?, 0);
    each_line(bodies, &mut |body| {
        if index == line {
            let mut paragraph = tokens(body);
            paragraph.splice(range.clone(), merge_keeping_live(&paragraph[range.clone()], &words(&change.old), &new));
            *body = assemble(&paragraph);
        }
        index += 1;
    });
    bodies.iter_mut().for_each(|blocks| placing::remove_empty_blocks(blocks));
    Ok(())
}

/// Applies a rewording. Its words must occur once in all of `bodies`, unless it says which occurrence it means.
pub(crate) fn apply(bodies: &mut [&mut Vec<Block>], change: &Rewording, origin: &Origin<'_>) -> Outcome<()> {
    change_blocks(bodies, change, origin).map_err(|problems| problems.at(&change.place).about(REWORDINGS))
}
