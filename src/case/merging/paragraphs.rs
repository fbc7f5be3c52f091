//! Merging a text paragraph by paragraph.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::{Merger, Sides};

fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    lines
        .split(|line| line.trim().is_empty())
        .filter(|paragraph| !paragraph.is_empty())
        .map(|paragraph| paragraph.join("\n"))
        .collect()
}

/// One copy replaced the paragraphs `old` of the common text with `new`.
struct Edit<'a> {
    old: Range<usize>,
    new: &'a [String],
    is_theirs: bool,
}

fn edits<'a>(base: &[String], side: &'a [String], is_theirs: bool) -> Vec<Edit<'a>> {
    let mut found = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, base, side) {
        let (tag, old, new) = operation.as_tag_tuple();
        if tag == DiffTag::Equal {
            continue;
        }
        // If the number of paragraphs is unchanged, each was rewritten, and each can be taken alone.
        if old.len() == new.len() {
            found.extend(old.zip(new).map(|(old, new)| Edit { old: old..old + 1, new: &side[new..=new], is_theirs }));
        } else {
            found.push(Edit { old, new: &side[new], is_theirs });
        }
    }
    found
}

/// Returns a stretch of the common text with one copy's edits applied.
fn edited(base: &[String], stretch: &Range<usize>, all: &[Edit<'_>], is_theirs: bool) -> Vec<String> {
    let (mut text, mut at) = (Vec::new(), stretch.start);
    for edit in all.iter().filter(|edit| edit.is_theirs == is_theirs) {
        text.extend(base[at..edit.old.start].iter().chain(edit.new).cloned());
        at = edit.old.end;
    }
    [&text[..], &base[at..stretch.end]].concat()
}

impl Merger<'_> {
    /// Merges three versions of a text. If no edit of theirs is taken, our text is returned exactly as it was written.
    pub(super) fn prose(&mut self, sides: Sides<&str>) -> String {
        let [base, ours, theirs] = sides.map(paragraphs);
        let mut all: Vec<Edit<'_>> =
            edits(&base, &ours, false).into_iter().chain(edits(&base, &theirs, true)).collect();
        all.sort_by_key(|edit| (edit.old.start, edit.old.end));
        let (mut merged, mut at, mut rest) = (Vec::new(), 0, &all[..]);
        while let Some(first) = rest.first() {
            // Edits that overlap are decided together, and so are two insertions at one place.
            let (mut stretch, mut count) = (first.old.clone(), 1);
            while let Some(next) = rest.get(count).filter(|next| next.old.start < stretch.end || next.old == stretch) {
                (stretch.end, count) = (stretch.end.max(next.old.end), count + 1);
            }
            let before = base[stretch.clone()].to_vec();
            let [our_text, other] = [false, true].map(|is_theirs| edited(&base, &stretch, &rest[..count], is_theirs));
            let is_taken = other != before
                && other != our_text
                && self.offer([&before, &our_text, &other].map(|text| text.join("\n\n")), our_text != before);
            merged.extend(base[at..stretch.start].iter().cloned().chain(if is_taken { other } else { our_text }));
            (at, rest) = (stretch.end, &rest[count..]);
        }
        merged.extend_from_slice(&base[at..]);
        let ending = if sides[1].ends_with('\n') { "\n" } else { "" };
        if merged == ours { sides[1].into() } else { merged.join("\n\n") + ending }
    }
}
