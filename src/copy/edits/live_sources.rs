//! Keeping a computed number, a symbol or a reference live when an edit moves it or repeats it.

use super::locating::{places, with_references};
use super::{Action, Composed, Edit, Edits, Within};
use crate::copy::part::{Part, text_of};
use crate::document::Inline;
use crate::document::rewording::hunks::unique_context;
use crate::document::rewording::lines;
use crate::document::rewording::tokens::{Token, written};
use crate::messages::{self as m, Text};

/// The words compared on each side, to tell equal numbers apart.
const NEIGHBOURS: usize = 8;

/// A token of the exported text, with its line and its place as the document has them now.
#[derive(Clone, Debug)]
pub(super) struct LiveSource {
    text: String,
    was_removed: bool,
    section: String,
    line: Vec<Token>,
    at: usize,
}

/// Collects the computed tokens that an edit may have moved or repeated. These are the tokens that an edit removed and,
/// of those still in place, only the symbols and the main result.
pub(super) fn live_sources(
    exported: &[Part],
    edits: &[Edit],
    counterparts: &[Option<usize>],
    now: &Composed,
) -> Vec<LiveSource> {
    let mut found = Vec::new();
    for (index, (part, present)) in exported.iter().zip(counterparts).enumerate() {
        let Some(present) = present.map(|place| &now.parts[place]).filter(|current| current.line.is_some()) else {
            continue;
        };
        let line = present.tokens();
        let old = with_references(part.tokens(), &line);
        let computed = now.computed(Some(present), &old, &line);
        let edits: Vec<&Edit> = edits.iter().filter(|edit| edit.part == index).collect();
        for (at, place) in places(&old, &line).into_iter().enumerate() {
            let was_removed = edits.iter().any(|edit| match &edit.action {
                Action::Words(words) => words.within == Within::Body && words.range.contains(&at),
                action => matches!(action, Action::Remove),
            });
            let token = &old[at];
            let is_result = |name: &String| now.calculation.show(name).as_ref() == Some(&token.text);
            let is_telling = token.text.starts_with('⟨')
                || token.text.contains(',') && now.calculation.profile().results.iter().take(1).any(is_result);
            let is_live = computed[at] && (token.whole.is_some() || token.key() != token.text || token.is_number())
                || token.footnote().is_some();
            if let Some(place) = place.filter(|_| is_live && (was_removed || is_telling)) {
                let (text, section) = (text_of(std::slice::from_ref(token)), present.section.clone());
                found.push(LiveSource { text, was_removed, section, line: line.clone(), at: place });
            }
        }
    }
    found
}

impl LiveSource {
    /// Whether a typed token is this source. A rate or a symbol is recognised alone. `A`, `5` and `dois` are also
    /// ordinary words, so they need a matching neighbour, as in `Anexo A` or `5 anos`. `beside` holds the words on each
    /// side of the typed token.
    fn is_recognised(&self, beside: [Option<&String>; 2]) -> bool {
        let token = &self.line[self.at];
        let stands = |word: Option<&String>, at: Option<usize>| {
            word.zip(at.and_then(|at| self.line.get(at)))
                .is_some_and(|(word, was)| word.to_lowercase() == was.text.to_lowercase())
        };
        match &token.whole {
            Some(Inline::Reference { text, .. }) => text.contains(' ') || stands(beside[0], self.at.checked_sub(1)),
            Some(_) => true,
            None => {
                token.text.contains([',', '/', '%'])
                    || stands(beside[0], self.at.checked_sub(1))
                    || stands(beside[1], Some(self.at + 1))
            }
        }
    }

    fn by_name(&self, now: &Composed) -> Option<String> {
        let text = &self.line[self.at].text;
        let mut names = now.draft.section(&self.section)?.named.iter().filter(|figure| figure.text == *text);
        let name = names.next().filter(|_| names.next().is_none())?.value.as_ref()?;
        (now.calculation.show(name).as_ref() == Some(text) && self.line[self.at].whole.is_none())
            .then(|| format!("v.{name}"))
    }

    /// Names the token by its words in the section's prose before any rewording.
    fn by_words(&self, now: &Composed) -> Option<String> {
        let (standard, wanted) = (lines(&now.draft.section(&self.section)?.standard), &self.line[self.at]);
        let is_it = |token: &Token| match (&token.whole, &wanted.whole) {
            (Some(Inline::Reference { target, .. }), Some(Inline::Reference { target: other, .. })) => target == other,
            _ => token.text == wanted.text,
        };
        let agreement = |(line, at): &(usize, usize)| {
            let (candidate, same) = (&standard[*line], |(one, other): &(&Token, &Token)| one.key() == other.key());
            let before =
                candidate[..*at].iter().rev().zip(self.line[..self.at].iter().rev()).take(NEIGHBOURS).take_while(same);
            before.count()
                + candidate[*at..].iter().zip(&self.line[self.at..]).take(NEIGHBOURS).take_while(same).count()
        };
        let all = standard.iter().enumerate().flat_map(|(line, tokens)| (0..tokens.len()).map(move |at| (line, at)));
        let (line, at) = all.filter(|(line, at)| is_it(&standard[*line][*at])).max_by_key(agreement)?;
        let (standard_line, (wider, occurrence)) = (&standard[line], unique_context(&standard, line, &(at..at + 1)));
        let [before, token, after] =
            [wider.start..at, at..at + 1, at + 1..wider.end].map(|range| written(&standard_line[range]));
        (occurrence.is_none() && !before.contains('«')).then(|| format!("{before} «{token}» {after}").trim().into())
    }
}

impl Edits {
    /// Marks each token of `line` that can stay live in `section`. Adds a notice when a typed number becomes live, and
    /// when a moved number stops being live.
    pub(super) fn keep_live(&self, line: &mut [Token], section: &str, now: &Composed, notices: &mut Vec<Text>) {
        let words: Vec<String> = line.iter().map(|token| token.text.clone()).collect();
        for (at, token) in line.iter_mut().enumerate() {
            // A cross-reference made in Word already names its target, so it needs no source.
            if matches!(&token.whole, Some(Inline::Reference { target, .. }) if !target.is_empty())
                && token.source.is_none()
                && !token.text.contains(' ')
            {
                continue;
            }
            let text = text_of(std::slice::from_ref(token));
            let mut known: Vec<&LiveSource> = self.live_sources.iter().filter(|source| source.text == text).collect();
            known.sort_by_key(|source| (!source.was_removed, source.section != section));
            // A whole number is taken for a moved one only if it stayed in the same section.
            known.retain(|source| source.section == section || !text.chars().all(|letter| letter.is_ascii_digit()));
            let beside = [at.checked_sub(1).map(|before| &words[before]), words.get(at + 1)];
            known.retain(|source| source.is_recognised(beside));
            let source = |candidate: &&LiveSource| {
                candidate.by_name(now).or_else(|| candidate.by_words(now).filter(|_| candidate.section == section))
            };
            token.source = known.iter().find_map(source);
            let has_moved_here = known.first().is_some_and(|origin| origin.was_removed && origin.section == section);
            notices.extend(
                (token.source.is_some() && token.is_number() && !has_moved_here).then(|| m::number_now_live(&text)),
            );
            if token.source.is_none() && token.is_number() && known.iter().any(|origin| origin.was_removed) {
                notices.push(m::number_now_typed(&text));
            }
        }
    }

    /// Returns the live tokens that edits removed, so that references among them can be recognised in added parts.
    pub(super) fn removed_references(&self) -> Vec<Token> {
        self.live_sources
            .iter()
            .filter(|source| source.was_removed)
            .map(|source| source.line[source.at].clone())
            .collect()
    }
}
