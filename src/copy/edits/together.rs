//! Taking many changes of words into the author's text files at once.
//!
//! Each change alone would compose the whole document again. Here all are made first, and the document is composed once.

use std::collections::BTreeMap;
use std::ops::Range;

use super::applying::{WorkingCase, with_placeholders};
use super::in_own_text::reads_as;
use super::locating::line_of;
use super::{Action, Fate, Files, Within};
use crate::copy::Part;
use crate::document::rewording::tokens::Token;
use crate::document::rewording::writing::Markdown;

/// With fewer changes than this, applying them one at a time is quick enough.
const FEWEST: usize = 4;

/// A text file, with the bytes that are replaced in it from last to first, and the footnotes that it gains.
struct ChangedText {
    text: String,
    replaced: Vec<(Range<usize>, String)>,
    footnotes: Vec<String>,
}

impl ChangedText {
    fn into_bytes(mut self) -> Vec<u8> {
        self.replaced.into_iter().for_each(|(range, new)| self.text.replace_range(range, &new));
        let footnotes: String = self.footnotes.into_iter().rev().collect();
        if footnotes.is_empty() { self.text } else { format!("{}{footnotes}\n", self.text.trim_end()) }.into_bytes()
    }
}

impl WorkingCase<'_> {
    /// Applies the word changes among `chosen` in one go, and returns the fates of those that were taken. If the
    /// document then does not print what was wanted, each half of the changes is tried separately.
    pub fn take_own_words_together(&mut self, chosen: &[usize]) -> Vec<(usize, Fate)> {
        let (edits, mut texts, mut fates) = (self.edits, BTreeMap::<String, ChangedText>::new(), Vec::new());
        // This holds the expected tokens of each changed line, and whether the line has a live number.
        let mut wanted: BTreeMap<(usize, Within), (Vec<Token>, bool)> = BTreeMap::new();
        for &index in chosen.iter().rev() {
            let Action::Words(change) = &edits.all[index].action else { continue };
            let Ok(fitted) = self.locate_words(&edits.all[index], change) else { continue };
            let spans = self.source_spans(&fitted);
            let ([span], part) = (&spans[..], &self.now.parts[fitted.part]) else { continue };
            let Some((path, text, range)) = span.in_file().filter(|_| !matches!(fitted.within, Within::Footnote(_)))
            else {
                continue;
            };
            let (mut new, mut notices) = (change.new.clone(), Vec::new());
            if self.can_reword(part) {
                edits.keep_live(&mut new, &part.section, &self.now, &mut notices);
            }
            let mut markdown = Markdown::labelled(&format!("{}{index}-", span.label()));
            let words = markdown.words(&new);
            let (footnotes, live) = markdown.into_notes();
            let file = texts.entry(path.into()).or_insert_with(|| ChangedText {
                text: text.into(),
                replaced: Vec::new(),
                footnotes: Vec::new(),
            });
            let is_before_the_others = file.replaced.last().is_none_or(|(later, _)| range.end <= later.start);
            let Some(words) = with_placeholders(&words, &live, true).filter(|_| is_before_the_others) else { continue };
            let spaces = [new.first().is_some_and(|token| token.space.is_some()), change.next_space.is_some()];
            file.replaced.push((range, span.spaced(&words, spaces)));
            file.footnotes.push(footnotes);
            let (line, has_live) = wanted.entry((fitted.part, fitted.within)).or_insert((fitted.line, false));
            (*line, *has_live) = (change.applied(line, fitted.range), *has_live || !live.is_empty());
            fates.push((index, Fate::Taken(notices)));
        }
        if fates.len() < FEWEST {
            return Vec::new();
        }
        let is_wanted = |parts: &[Part]| {
            wanted.iter().all(|((part, within), (line, has_live))| {
                parts.get(*part).is_some_and(|part| reads_as(&line_of(part, *within), line, *has_live))
            })
        };
        let files: Files = texts.into_iter().map(|(path, text)| (path, text.into_bytes().into())).collect();
        if self.try_files(files, &is_wanted).is_ok() {
            return fates;
        }
        let tried: Vec<usize> = fates.into_iter().rev().map(|(index, _)| index).collect();
        let (first, second) = tried.split_at(tried.len() / 2);
        [self.take_own_words_together(second), self.take_own_words_together(first)].concat()
    }
}
