//! Compares a copy with its original, to tell whether the two say the same.

use std::collections::BTreeSet;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::likeness::looks_the_same;
use super::pairing::pair;
use super::part::{CONTENTS_TITLE, Part, Role, normalised};
use super::refusal::Refusal;
use super::sei::{self, Outside};
use super::{Format, Reading};
use crate::document::rewording::hunks::hunks;
use crate::document::rewording::tokens::{shown, words};

/// A difference is shown with `CONTEXT` words on each side, and is cut to `EXCERPT` characters.
const CONTEXT: usize = 4;
const EXCERPT: usize = 160;
/// A copy names its issuer, itself and its subject within its first `OPENING_LINES` lines. SEI adds at most
/// `MOST_LINES_BELOW` lines below the text.
const OPENING_LINES: usize = 6;
const MOST_LINES_BELOW: usize = 200;

#[derive(Clone, Debug, Default)]
pub(crate) struct Comparison {
    /// The number of paragraphs and table rows that are the same in both files.
    pub same: usize,
    /// Each difference holds the original's words and then the copy's. One side is empty where words were only added or
    /// only removed.
    pub differences: Vec<(String, String)>,
    /// These lines were taken for the heading and the signatures that SEI adds.
    pub ignored: Vec<String>,
    /// These lines have the form of SEI's heading or signatures, but hold words or a picture that a person must check.
    pub unusual: Vec<String>,
    pub same_pictures: usize,
    /// The alternative texts of the pictures that differ and, in the next field, of those that could not be compared.
    pub other_pictures: Vec<String>,
    pub unseen_pictures: Vec<String>,
    /// The copy holds these things, which are not on the allowed lists and could change the words that it shows.
    pub refused: Vec<Refusal>,
}

struct Line<'a> {
    text: String,
    /// The normalised text by which lines are compared.
    key: String,
    part: &'a Part,
}

pub(super) fn excerpt(text: &str) -> String {
    let opening: String =
        text.chars().take(EXCERPT).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if text.chars().count() > EXCERPT { opening + "…" } else { opening }
}

/// A heading's line includes its level, which decides the section numbers that the text refers to.
fn lines(parts: &[Part]) -> Vec<Line<'_>> {
    let mut found = Vec::new();
    for part in parts {
        let mark = match part.role {
            Role::Heading(level) => "#".repeat(level.min(9) as usize) + " ",
            Role::Contents(_) => format!("{CONTENTS_TITLE}: "),
            _ => String::new(),
        };
        let texts = part.lines().into_iter().map(|text| format!("{mark}{text}"));
        found.extend(texts.map(|text| Line { key: normalised(&text), text, part }));
    }
    found
}

/// Leaves out each line of the table of contents that only repeats one of the original's headings with a page number. A
/// word processor regenerates those lines whenever it is asked to.
fn without_listed_headings(parts: &[Part], original: &[Part]) -> Vec<Part> {
    let is_heading = |part: &&Part| matches!(part.role, Role::Heading(_) | Role::Subheading);
    let headings: BTreeSet<String> =
        original.iter().filter(is_heading).map(|heading| normalised(&heading.text())).collect();
    let is_entry = |part: &Part| matches!(part.role, Role::Contents(_));
    let start = parts.iter().position(is_entry).filter(|at| *at > 0 && parts[at - 1].text() == CONTENTS_TITLE);
    let (before, rest) = parts.split_at(start.unwrap_or(parts.len()));
    let (entries, after) = rest.split_at(rest.iter().take_while(|part| is_entry(part)).count());
    let is_listed = |entry: &Part| {
        let (text, is_page) =
            (entry.text(), |page: &str| page.len() <= 4 && page.bytes().all(|byte| byte.is_ascii_digit()));
        let title = text.rsplit_once(' ').filter(|(_, page)| is_page(page)).map_or(text.as_str(), |split| split.0);
        [&text, title].iter().any(|wording| headings.contains(&normalised(wording)))
    };
    before.iter().chain(entries.iter().filter(|entry| !is_listed(entry))).chain(after).cloned().collect()
}

impl Comparison {
    fn record_differences(&mut self, original: &[Line<'_>], copy: &[Line<'_>]) {
        let joined = |lines: &[Line<'_>]| lines.iter().map(|line| line.key.as_str()).collect::<Vec<_>>().join(" ");
        // Splitting or joining paragraphs is no difference. In a table it would move a figure to another row.
        let is_prose = |line: &Line<'_>| line.part.picture.is_none() && line.part.role != Role::Table;
        if joined(original) == joined(copy) && original.iter().chain(copy).all(is_prose) {
            self.same += original.len();
            return;
        }
        let as_parts = |lines: &[Line<'_>]| {
            lines.iter().map(|line| Part::of_text(Role::Paragraph, &line.text)).collect::<Vec<_>>()
        };
        let pairs = match original.len() == copy.len() {
            true => (0..copy.len()).map(|index| (Some(index), Some(index))).collect(),
            false => pair(&as_parts(original), &as_parts(copy)),
        };
        for (one, other) in pairs {
            let [one, other] =
                [(original, one), (copy, other)].map(|(lines, at)| at.map_or("", |index| lines[index].text.as_str()));
            let (old, new) = (words(one), words(other));
            let found =
                [&old, &new].iter().all(|side| (1..5000).contains(&side.len())).then(|| hunks(&old, &new, &|_| false));
            let Some(found) = found.filter(|changes| (1..=4).contains(&changes.len())) else {
                self.differences.push((excerpt(one), excerpt(other)));
                continue;
            };
            for hunk in found {
                let sides = [(&old, hunk.old), (&new, hunk.new)].map(|(all, range)| {
                    excerpt(&shown(&all[range.start.saturating_sub(CONTEXT)..(range.end + CONTEXT).min(all.len())]))
                });
                self.differences.push(sides.into());
            }
        }
    }

    fn record_matching_lines(&mut self, original: &Line<'_>, copy: &Line<'_>) {
        match (original.part.picture.as_ref(), copy.part.picture.as_ref()) {
            (None, None) => self.same += 1,
            (one, other) => match one.zip(other).map_or(Some(false), |(one, other)| looks_the_same(one, other)) {
                Some(true) if original.part.role != copy.part.role => {
                    self.unseen_pictures.push(excerpt(&original.text))
                }
                Some(true) => self.same_pictures += 1,
                Some(false) => self.other_pictures.push(excerpt(&original.text)),
                None => self.unseen_pictures.push(excerpt(&original.text)),
            },
        }
    }
}

/// Judges a line that stands above or below the copy's text. SEI's heading may repeat one of the document's opening
/// lines.
fn judge_outside(copy: &[Line<'_>], index: usize, is_above: bool, original: &[Line<'_>]) -> Outside {
    let line = &copy[index];
    match line.part.picture {
        Some(_) => sei::judge_picture(line.part, index == 0, copy.get(index + 1).map_or("", |next| &next.text)),
        None if is_above
            && original
                .iter()
                .take(OPENING_LINES)
                .any(|opening| opening.text.to_lowercase() == line.text.to_lowercase()) =>
        {
            Outside::Usual
        }
        None => sei::judge(&line.text, is_above),
    }
}

/// `original` and `copy` must both have been read from files of this format.
pub(crate) fn compare(original: &Reading, copy: &Reading, format: Format) -> Comparison {
    let mut found = Comparison { refused: copy.refusals.beyond(&original.refusals), ..Comparison::default() };
    let [original, copy] = [original, copy].map(|reading| without_listed_headings(&reading.parts, &original.parts));
    let (original, copy) = (lines(&original), lines(&copy));
    // The document's text runs from the line that best matches the original's opening to the last line that matches its
    // ending. In HTML, the lines outside that range may be SEI's additions.
    let judge = |index: usize, is_above: bool| match format {
        Format::Word => Outside::Added,
        Format::Web => judge_outside(&copy, index, is_above, &original),
    };
    let above = (0..copy.len().min(100)).take_while(|index| judge(*index, true) != Outside::Added).count();
    let opening =
        |from: &usize| copy[*from..].iter().zip(&original).take_while(|(one, other)| one.key == other.key).count();
    let first = (0..=above).rev().max_by_key(opening).unwrap_or(0);
    let closing = original.last().and_then(|last| copy.iter().rposition(|line| line.key == last.key));
    let end = closing.filter(|_| format == Format::Web).map_or(copy.len(), |at| at + 1).max(first);
    for (index, line) in copy.iter().enumerate().filter(|(index, _)| !(first..end).contains(index)) {
        let text = line.text.trim_matches([' ', '|']).to_owned();
        match if index < end + MOST_LINES_BELOW { judge(index, index < first) } else { Outside::Added } {
            Outside::Usual => found.ignored.push(text),
            Outside::Unusual => found.unusual.push(text),
            Outside::Added => found.differences.push((String::new(), excerpt(&text))),
        }
    }
    let copy = &copy[first..end];
    let [old, new] = [&original[..], copy].map(|lines| lines.iter().map(|line| line.key.as_str()).collect::<Vec<_>>());
    for change in capture_diff_slices(Algorithm::Patience, &old, &new) {
        match change.as_tag_tuple() {
            (DiffTag::Equal, from, to) => {
                original[from].iter().zip(&copy[to]).for_each(|(one, other)| found.record_matching_lines(one, other))
            }
            (_, from, to) => found.record_differences(&original[from], &copy[to]),
        }
    }
    found
}
