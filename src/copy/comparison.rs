//! Whether a copy says what its original does.

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::Format;
use super::pairing::pair;
use super::part::{Part, Picture, Role, normalised, without_contents};
use super::sei::{self, Outside};
use crate::document::rewording::hunks::hunks;
use crate::document::rewording::tokens::{shown, words};

/// The words shown on each side of a difference, and the most shown of the difference itself.
const CONTEXT: usize = 4;
const EXCERPT: usize = 160;

#[derive(Clone, Debug, Default)]
pub(crate) struct Comparison {
    /// The paragraphs and table rows that are the same.
    pub same: usize,
    /// The original's words and the copy's. One of the two is empty where only the other has any.
    pub differences: Vec<(String, String)>,
    /// What was taken for SEI's own heading and signatures.
    pub ignored: Vec<String>,
    /// What stands where those do, and does not read like them.
    pub unusual: Vec<String>,
    pub same_pictures: usize,
    /// By alternative text, the pictures that show something else, and those that could not be compared.
    pub other_pictures: Vec<String>,
    pub unseen_pictures: Vec<String>,
}

struct Line<'a> {
    text: String,
    /// What it is compared by.
    key: String,
    picture: Option<&'a Picture>,
}

pub(super) fn excerpt(text: &str) -> String {
    let own: String = text.chars().take(EXCERPT).map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if text.chars().count() > EXCERPT { own + "…" } else { own }
}

/// A heading's line includes its level, which decides the section numbers that the text refers to.
fn lines(parts: &[Part]) -> Vec<Line<'_>> {
    let mut found = Vec::new();
    for part in parts {
        let mark = match part.role {
            Role::Heading(level) => "#".repeat(level.min(9) as usize) + " ",
            _ => String::new(),
        };
        let texts = part.lines().into_iter().map(|text| format!("{mark}{text}"));
        found.extend(texts.map(|text| Line { key: normalised(&text), text, picture: part.picture.as_ref() }));
    }
    found
}

/// Each pixel's lightness on white paper.
fn lightness(bytes: &[u8]) -> Option<((u32, u32), Vec<u8>)> {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let mut pixels = vec![0; reader.output_buffer_size().filter(|size| *size <= 64 << 20)?];
    let frame = reader.next_frame(&mut pixels).ok()?;
    let one = |pixel: &[u8]| {
        let (colours, opacity) = if pixel.len().is_multiple_of(2) {
            (&pixel[..pixel.len() - 1], pixel[pixel.len() - 1])
        } else {
            (pixel, 255)
        };
        let grey = colours.iter().map(|own| usize::from(*own)).sum::<usize>() / colours.len();
        (255 - (255 - grey) * usize::from(opacity) / 255) as u8
    };
    Some(((frame.width, frame.height), pixels.chunks_exact(frame.color_type.samples()).map(one).collect()))
}

/// `None` if one was resized, stored in another format or only linked to.
fn looks_the_same(one: &Picture, other: &Picture) -> Option<bool> {
    if one.digest == other.digest {
        return Some(true);
    }
    let ((size, own), (other_size, others)) = (lightness(&one.bytes)?, lightness(&other.bytes)?);
    (size == other_size).then(|| own.iter().zip(others).all(|(one, other)| one.abs_diff(other) < 64))
}

impl Comparison {
    fn record_differences(&mut self, original: &[Line<'_>], copy: &[Line<'_>]) {
        let joined = |lines: &[Line<'_>]| lines.iter().map(|own| own.key.as_str()).collect::<Vec<_>>().join(" ");
        // Splitting or joining paragraphs is no difference.
        if joined(original) == joined(copy) && original.iter().chain(copy).all(|own| own.picture.is_none()) {
            self.same += original.len();
            return;
        }
        let as_parts =
            |lines: &[Line<'_>]| lines.iter().map(|own| Part::of_text(Role::Paragraph, &own.text)).collect::<Vec<_>>();
        let pairs = match original.len() == copy.len() {
            true => (0..copy.len()).map(|index| (Some(index), Some(index))).collect(),
            false => pair(&as_parts(original), &as_parts(copy)),
        };
        for (one, other) in pairs {
            let [one, other] =
                [(original, one), (copy, other)].map(|(lines, at)| at.map_or("", |own| lines[own].text.as_str()));
            let (old, new) = (words(one), words(other));
            let found =
                [&old, &new].iter().all(|own| (1..5000).contains(&own.len())).then(|| hunks(&old, &new, &|_| false));
            let Some(found) = found.filter(|own| (1..=4).contains(&own.len())) else {
                self.differences.push((excerpt(one), excerpt(other)));
                continue;
            };
            for hunk in found {
                let sides = [(&old, hunk.old), (&new, hunk.new)].map(|(all, own)| {
                    excerpt(&shown(&all[own.start.saturating_sub(CONTEXT)..(own.end + CONTEXT).min(all.len())]))
                });
                self.differences.push(sides.into());
            }
        }
    }

    fn record_matching_lines(&mut self, original: &Line<'_>, copy: &Line<'_>) {
        match (original.picture, copy.picture) {
            (None, None) => self.same += 1,
            (one, other) => match one.zip(other).map_or(Some(false), |(one, other)| looks_the_same(one, other)) {
                Some(true) => self.same_pictures += 1,
                Some(false) => self.other_pictures.push(excerpt(&original.text)),
                None => self.unseen_pictures.push(excerpt(&original.text)),
            },
        }
    }
}

/// `original` and `copy` must both have been read from files of this format.
pub(crate) fn compare(original: &[Part], copy: &[Part], format: Format) -> Comparison {
    let [original, copy] = [original, copy].map(|own| without_contents(own, &[original]));
    let (original, copy, mut found) = (lines(&original), lines(&copy), Comparison::default());
    // The copy's own text runs from the last line that could open it to the last that could close it.
    let judge = |line: &Line<'_>, is_above: bool| match (format, line.picture) {
        (Format::Word, _) => Outside::Added,
        (_, Some(_)) => Outside::Usual,
        _ => sei::judge(&line.text, is_above),
    };
    let is_outside = |line: &&Line<'_>| judge(line, true) != Outside::Added;
    let opening =
        |from: &usize| copy[*from..].iter().zip(&original).take_while(|(one, other)| one.key == other.key).count();
    let first = (0..=copy.iter().take(100).take_while(is_outside).count()).rev().max_by_key(opening).unwrap_or(0);
    let closing = original.last().and_then(|last| copy.iter().rposition(|own| own.key == last.key));
    let end = closing.filter(|_| format == Format::Web).map_or(copy.len(), |at| at + 1).max(first);
    for (index, line) in copy.iter().enumerate().filter(|(index, _)| !(first..end).contains(index)) {
        let text = line.text.trim_matches([' ', '|']).to_owned();
        match judge(line, index < first) {
            Outside::Usual => found.ignored.push(text),
            Outside::Unusual => found.unusual.push(text),
            Outside::Added => found.differences.push((String::new(), excerpt(&text))),
        }
    }
    let copy = &copy[first..end];
    let [old, new] = [&original[..], copy].map(|lines| lines.iter().map(|own| own.key.as_str()).collect::<Vec<_>>());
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
