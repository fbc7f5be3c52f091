//! What changed in a copy of a case, set against what changed in this one. It reads and writes no file.

mod paragraphs;
mod settings;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::snapshot::{Bytes, Change, sha256};
use crate::text::encoding::decode;

pub(crate) type Contents = BTreeMap<String, Bytes>;

/// One thing that the other copy changed: a choice, a field, some paragraphs or a file.
#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub path: String,
    /// In a TOML file, these keys lead to the difference.
    pub keys: Vec<String>,
    pub before: String,
    pub theirs: String,
    /// If this copy changed the same thing, this is what it has there.
    pub ours: Option<String>,
}

impl Difference {
    /// Each side's text under its label.
    pub fn sides(&self) -> Vec<(Text, &str)> {
        let all = [
            (m::side_before(), Some(&self.before)),
            (m::side_ours(), self.ours.as_ref()),
            (m::side_theirs(), Some(&self.theirs)),
        ];
        all.into_iter()
            .filter_map(|(label, text)| Some((label, text.map(|words| if words.is_empty() { DASH } else { words })?)))
            .collect()
    }

    pub fn place(&self) -> String {
        if self.keys.is_empty() { self.path.clone() } else { self.keys.join(".") }
    }
}

/// Says whether to take a difference, given its position among all and whether both copies changed it.
pub(crate) type Chooser<'a> = &'a dyn Fn(usize, bool) -> bool;

/// The three sides are the thing as it was when the copies parted, as it is in this copy, and as it is in the other.
type Sides<T> = [T; 3];

struct Merger<'a> {
    takes: Chooser<'a>,
    path: String,
    keys: Vec<String>,
    found: Vec<Difference>,
}

impl Merger<'_> {
    /// Lists a difference, and says whether the other copy's side is taken.
    fn offer(&mut self, [before, ours, theirs]: Sides<String>, is_conflict: bool) -> bool {
        let (path, keys) = (self.path.clone(), self.keys.clone());
        self.found.push(Difference { path, keys, before, theirs, ours: is_conflict.then_some(ours) });
        (self.takes)(self.found.len() - 1, is_conflict)
    }

    /// Merges one file. Returns `None` if our file stays, and otherwise its new contents, which are `None` to remove
    /// it.
    fn file(&mut self, sides: Sides<Option<&Bytes>>) -> Option<Option<Bytes>> {
        let [base, ours, theirs] = sides;
        if theirs == base || theirs == ours {
            return None;
        }
        let is_prose = self.path.ends_with(".md");
        let text = |bytes: &Bytes| decode(&self.path, bytes).ok().map(|(text, _)| text.replace("\r\n", "\n"));
        let texts = sides.map(|side| side.filter(|_| is_prose || self.path.ends_with(".toml")).and_then(text));
        if let [base, Some(ours), Some(theirs)] = &texts {
            let sides = [base.as_deref().unwrap_or_default(), ours, theirs];
            let merged = if is_prose { Some(self.prose(sides)) } else { self.settings(sides) };
            if let Some(merged) = merged {
                return (merged != *ours).then(|| Some(merged.into_bytes().into()));
            }
        }
        let shown = |at: usize| {
            let summary = || sides[at].map(|bytes| format!("{} B, SHA-256 {}…", bytes.len(), &sha256(bytes)[..12]));
            texts[at].clone().or_else(summary).unwrap_or_default()
        };
        self.offer([0, 1, 2].map(shown), ours != base).then(|| theirs.cloned())
    }
}

/// Returns every difference, and the change that taking the chosen ones makes to our files.
pub(crate) fn merge([base, ours, theirs]: Sides<&Contents>, takes: Chooser<'_>) -> (Vec<Difference>, Change) {
    let mut merger = Merger { takes, path: String::new(), keys: Vec::new(), found: Vec::new() };
    let mut change = Change::new();
    for path in base.keys().chain(theirs.keys()).collect::<BTreeSet<_>>() {
        merger.path = path.clone();
        change.extend(merger.file([base, ours, theirs].map(|side| side.get(path))).map(|new| (path.clone(), new)));
    }
    (merger.found, change)
}

/// Returns all that `after` has newly written in the field or the text where the difference `place` lies.
pub(crate) fn written_at(before: &Contents, after: &Contents, place: &Difference) -> String {
    let all = differences(before, after).into_iter();
    let overlapping = all.filter(|change| {
        change.path == place.path && (change.keys.starts_with(&place.keys) || place.keys.starts_with(&change.keys))
    });
    overlapping.map(|change| change.theirs).collect::<Vec<_>>().join("\n\n")
}

/// What changed from one state of a case to the next.
pub(crate) fn differences(before: &Contents, after: &Contents) -> Vec<Difference> {
    merge([before, before, after], &|_, _| false).0
}
