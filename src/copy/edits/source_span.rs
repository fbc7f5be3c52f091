//! Making an edit in what the author wrote: a text file, or a reason or an argument in `case.toml`.
//!
//! The place is found by its words, which is a guess. So the caller composes the document again, and keeps the change
//! only if that prints what was wanted.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::Files;
use crate::case::CaseText;
use crate::document::rewording::tokens::{Token, occurrences, texts, words};
use crate::engine::Study;
use crate::snapshot::CASE_FILE;

/// A place must match at least this many words of the line, counting those around it, unless the line is shorter.
const LEAST_AGREEMENT: usize = 4;
/// At most this many places are tried when several match equally well.
const MOST_TRIED: usize = 4;

/// Some words in one of the author's texts.
pub(super) struct SourceSpan {
    /// `Ok` holds a text file's path, and `Err` holds the index of a prose string in `case.toml`.
    location: Result<String, usize>,
    text: Rc<str>,
    range: Range<usize>,
    /// The same range, widened to include the spaces on each side.
    wide: Range<usize>,
}

fn is_in_placeholder(before: &str) -> bool {
    ["{{", "{%", "{#"].iter().filter_map(|delimiter| before.rfind(delimiter)).max()
        > ["}}", "%}", "#}"].iter().filter_map(|delimiter| before.rfind(delimiter)).max()
}

/// A candidate place: the number of matching tokens, its byte range, and that range with the spaces around it.
type Place = (usize, Range<usize>, Range<usize>);

/// One of the author's texts, with each of its words and that word's bytes.
struct SplitText {
    location: Result<String, usize>,
    text: Rc<str>,
    words: Vec<Token>,
    bounds: Vec<Range<usize>>,
}

/// A cache of the author's texts, split into words. It is valid until the case changes.
#[derive(Default)]
pub(super) struct Texts {
    files: RefCell<BTreeMap<String, Option<Rc<SplitText>>>>,
    strings: OnceCell<Vec<SplitText>>,
}

impl SplitText {
    fn new(location: Result<String, usize>, text: &str) -> Option<Self> {
        let (words, mut end) = (words(text), 0);
        let bounds = words.iter().map(|word| {
            let start = end + text[end..].find(&word.text)?;
            end = start + word.text.len();
            Some(start..end)
        });
        Some(Self { location, text: text.into(), bounds: bounds.collect::<Option<_>>()?, words })
    }
}

/// The places in a text that agree with `line` around `range`.
fn places_in(SplitText { text, words, bounds, .. }: &SplitText, line: &[&str], range: &Range<usize>) -> Vec<Place> {
    let written = texts(words);
    let places = match range.is_empty() {
        true => (0..=written.len()).map(|at| at..at).collect(),
        false => occurrences(&written, &line[range.clone()]),
    };
    let agreement = |place: &Range<usize>| {
        let before = written[..place.start]
            .iter()
            .rev()
            .zip(line[..range.start].iter().rev())
            .take_while(|(one, other)| one == other);
        let after = written[place.end..].iter().zip(&line[range.end..]).take_while(|(one, other)| one == other);
        (before.count(), after.count())
    };
    let measured = |place: Range<usize>| {
        let (before, after) = agreement(&place);
        let last = place.start.checked_sub(1).map_or(0, |previous| bounds[previous].end);
        let next = bounds.get(place.end).map_or(text.len(), |word| word.start);
        let tight = match place.is_empty() {
            true if before > 0 => last..last,
            true => next..next,
            false => bounds[place.start].start..bounds[place.end - 1].end,
        };
        let wide = (if before > 0 { last } else { tight.start })..(if after > 0 { next } else { tight.end });
        (before + place.len() + after, tight, wide)
    };
    let least = LEAST_AGREEMENT.min(line.len()).max(1);
    let agreeing = places.into_iter().map(measured).filter(|(agreement, ..)| *agreement >= least);
    let mut found: Vec<Place> = agreeing.collect();
    found.sort_by_key(|(agreement, ..)| std::cmp::Reverse(*agreement));
    found.into_iter().filter(|(_, tight, _)| !is_in_placeholder(&text[..tight.start])).take(MOST_TRIED).collect()
}

impl SourceSpan {
    /// Finds where the author most likely wrote the words at `range` of a printed line of `section`.
    pub fn find(
        (study, case, split): (&Study, &CaseText, &Texts),
        section: &str,
        line: &[Token],
        range: &Range<usize>,
    ) -> Vec<Self> {
        let read = || {
            study
                .texts
                .get(section)
                .and_then(|file| SplitText::new(Ok(file.source.name.clone()), &file.source.text))
                .map(Rc::new)
        };
        let file = split.files.borrow_mut().entry(section.into()).or_insert_with(read).clone();
        let strings = split.strings.get_or_init(|| {
            case.prose().iter().enumerate().filter_map(|(index, text)| SplitText::new(Err(index), text)).collect()
        });
        let (line, mut found) = (texts(line), Vec::new());
        for split in file.as_deref().into_iter().chain(strings) {
            let span = |(agreement, range, wide)| {
                (agreement, Self { location: split.location.clone(), text: split.text.clone(), range, wide })
            };
            found.extend(places_in(split, &line, range).into_iter().map(span));
        }
        found.sort_by_key(|(agreement, _)| std::cmp::Reverse(*agreement));
        let best = found.first().map(|(agreement, _)| *agreement);
        found
            .into_iter()
            .take_while(|(agreement, _)| Some(*agreement) == best)
            .take(MOST_TRIED)
            .map(|(_, span)| span)
            .collect()
    }

    /// Returns the number of spaces that indent the span's line.
    pub fn indent(&self) -> usize {
        let line = self.text[..self.range.start].rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start_matches(' ').len()
    }

    /// Whether the span is in a text file, where placeholders are expanded.
    pub fn is_in_file(&self) -> bool {
        self.location.is_ok()
    }

    /// A prefix that keeps the labels of new footnotes apart from those that the text has.
    pub fn label(&self) -> String {
        format!("n{}-", self.text.len())
    }

    fn with_range_replaced(&self, case: &CaseText, range: Range<usize>, new: &str, footnotes: &str) -> Files {
        let mut text = self.text.to_string();
        text.replace_range(range, new);
        if !footnotes.is_empty() {
            text = format!("{}{footnotes}\n", text.trim_end());
        }
        let (path, bytes) = match &self.location {
            Ok(path) => (path.clone(), text.into_bytes()),
            Err(index) => {
                let mut case = case.clone();
                case.set_prose(*index, &text);
                (CASE_FILE.into(), case.to_bytes())
            }
        };
        Files::from([(path, bytes.into())])
    }

    /// Returns the files with the span replaced by `new`. `spaces` says whether a space goes before and after it.
    pub fn replaced(&self, case: &CaseText, new: &str, footnotes: &str, spaces: [bool; 2]) -> Files {
        self.with_range_replaced(case, self.wide.clone(), &self.spaced(new, spaces), footnotes)
    }

    /// If the span is in a text file, returns the file's path, its text and the byte range that new words replace.
    pub fn in_file(&self) -> Option<(&str, &str, Range<usize>)> {
        Some((self.location.as_deref().ok()?, &self.text, self.wide.clone()))
    }

    /// Inserts `lines` below the table row that holds the span. Below a header, they go after the header's rule.
    pub fn below_row(&self, case: &CaseText, lines: &str, is_header: bool) -> Files {
        let ends = self.text[self.range.end..].match_indices('\n').nth(is_header.into());
        let end = ends.map_or(self.text.len(), |(at, _)| self.range.end + at);
        self.with_range_replaced(case, end..end, &format!("\n{lines}"), "")
    }

    /// Returns `new` with the spaces that it needs on each side.
    pub fn spaced(&self, new: &str, spaces: [bool; 2]) -> String {
        let gaps = [&self.text[self.wide.start..self.range.start], &self.text[self.range.end..self.wide.end]];
        let outside = [self.text[..self.wide.start].chars().next_back(), self.text[self.wide.end..].chars().next()];
        let gap = |side: usize| match gaps[side] {
            _ if !spaces[side] => "",
            "" if outside[side].is_none_or(char::is_whitespace) => "",
            "" => " ",
            existing => existing,
        };
        [if new.is_empty() { "" } else { gap(0) }, new, gap(1)].concat()
    }

    /// Returns the files without the span's words, their line's Markdown markers and the blank line after them.
    pub fn removed(&self, case: &CaseText) -> Files {
        let start = self.text[..self.range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let has_only_marks = self.text[start..self.range.start]
            .chars()
            .all(|letter| letter.is_ascii_digit() || "-*+>#.) ".contains(letter));
        let end = self.text.len() - self.text[self.range.end..].trim_start_matches([' ', '\r', '\n']).len();
        let is_in_block = self.text[..start]
            .trim_end_matches([' ', '\r'])
            .strip_suffix('\n')
            .is_some_and(|above| !above.trim_end_matches('\r').ends_with('\n'));
        let kept = if is_in_block && self.text[self.range.end..end].matches('\n').count() > 1 { "\n" } else { "" };
        self.with_range_replaced(case, (if has_only_marks { start } else { self.range.start })..end, kept, "")
    }

    /// Inserts `blocks` after the span's line, or before it.
    pub fn beside(&self, case: &CaseText, blocks: &str, is_after: bool) -> Files {
        let start = self.text[..self.range.start].rfind('\n').map_or(0, |newline| newline + 1);
        let end =
            self.text[self.range.end..].find(['\r', '\n']).map_or(self.text.len(), |newline| self.range.end + newline);
        let closing = if self.text[end..].trim().is_empty() || self.text[end..].replace('\r', "").starts_with("\n\n") {
            ""
        } else {
            "\n"
        };
        match is_after {
            true => self.with_range_replaced(case, end..end, &format!("\n\n{blocks}{closing}"), ""),
            false => self.with_range_replaced(case, start..start, &format!("{blocks}\n\n"), ""),
        }
    }
}
