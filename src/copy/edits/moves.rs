//! Detects the sections and paragraphs that were moved in Word.

use std::collections::BTreeMap;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::applying::wording;
use super::{Action, Edits};
use crate::copy::part::{Part, Role};

/// A section that was moved, and the heading beside which it now stands. Both are indices into the old text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub heading: usize,
    pub anchor: usize,
    pub is_after: bool,
}

/// Each heading's place and title.
fn headings(parts: &[Part]) -> (Vec<usize>, Vec<String>) {
    let all = parts.iter().enumerate().filter(|(_, part)| matches!(part.role, Role::Heading(_)));
    all.map(|(at, part)| (at, part.text())).unzip()
}

/// Returns the parent of each heading, which is the nearest earlier heading of a higher level.
fn parents(parts: &[Part], places: &[usize]) -> Vec<Option<usize>> {
    let level = |place: &usize| if let Role::Heading(level) = parts[*place].role { level } else { 0 };
    (0..places.len()).map(|at| places[..at].iter().rposition(|other| level(other) < level(&places[at]))).collect()
}

/// Returns the indices of `new` in the order that they would have if no section had moved, and the moves from first to
/// last. A section is identified by its title, so one that was also renamed counts as removed and added.
pub(crate) fn undo_moves(old: &[Part], new: &[Part]) -> (Vec<usize>, Vec<Move>) {
    let ((old_places, old_titles), (new_places, new_titles)) = (headings(old), headings(new));
    let only = |titles: &[String], title: &String| {
        titles.iter().position(|other| other == title).filter(|at| !titles[at + 1..].contains(title))
    };
    // This maps each heading of the new text to the same heading in the old text.
    let known: Vec<Option<usize>> =
        new_titles.iter().map(|title| only(&new_titles, title).and(only(&old_titles, title))).collect();
    // A subsection with a new parent has moved. Among the other sections, the smallest set that explains the new order
    // is taken to have moved.
    let (old_parents, new_parents) = (parents(old, &old_places), parents(new, &new_places));
    let keeps_parent = |at: usize, was: usize| {
        new_parents[at].and_then(|parent| known[parent]).is_none_or(|parent| old_parents[was] == Some(parent))
    };
    let kept: Vec<Option<usize>> =
        known.iter().enumerate().map(|(at, was)| was.filter(|was| keeps_parent(at, *was))).collect();
    let changes = capture_diff_slices(Algorithm::Myers, &(0..old_places.len()).map(Some).collect::<Vec<_>>(), &kept);
    let displaced =
        changes.iter().filter(|change| change.tag() != DiffTag::Equal).flat_map(|change| change.new_range());
    let moved: Vec<(usize, usize)> = displaced.filter_map(|at| Some((at, known[at]?))).collect();
    let extent = |heading: usize| {
        let ends = |part: &Part| {
            matches!(part.role, Role::Heading(_) | Role::Closing | Role::ContentsTitle | Role::Header | Role::Footer)
        };
        let start = new_places[heading];
        start..start + 1 + new[start + 1..].iter().take_while(|part| !ends(part)).count()
    };
    let mut order: Vec<usize> =
        (0..new.len()).filter(|at| moved.iter().all(|(heading, _)| !extent(*heading).contains(at))).collect();
    let mut from_last = moved.clone();
    from_last.sort_by_key(|(_, was)| std::cmp::Reverse(*was));
    for (heading, was) in from_last {
        // The moved section goes back before the section that used to follow it.
        let next = (was + 1..old_places.len()).find_map(|later| known.iter().position(|other| *other == Some(later)));
        let is_next = |at: &usize| next.map_or(matches!(new[*at].role, Role::Closing), |next| *at == new_places[next]);
        let place = order.iter().position(is_next).unwrap_or(order.len());
        order.splice(place..place, extent(heading));
    }
    let as_move = |&(at, was): &(usize, usize)| {
        // The unnumbered page for the board stays before the contents, so no section is placed after it.
        let before = known[..at]
            .iter()
            .rev()
            .find_map(|other| *other)
            .filter(|other| *other > 0 || !old[old_places[0]].label.is_empty());
        let stays = |later: &usize| moved.iter().all(|(other, _)| other != later);
        let anchor = before.or_else(|| (at + 1..known.len()).filter(stays).find_map(|later| known[later]))?;
        Some(Move { heading: old_places[was], anchor: old_places[anchor], is_after: before.is_some() })
    };
    (order, moved.iter().filter_map(as_move).collect())
}

impl Edits {
    /// Pairs each edit that removes a part with the edit that adds the same words elsewhere.
    pub(super) fn halves_of_moves(&self) -> Vec<[usize; 2]> {
        let mut removed = BTreeMap::new();
        for (index, edit) in self.all.iter().enumerate() {
            let count = match edit.action {
                Action::Remove => 1,
                Action::Omit(count) => count,
                _ => 0,
            };
            removed.extend(self.exported.iter().skip(edit.part).take(count).map(|part| (wording(part), index)));
        }
        let added = self.all.iter().enumerate().flat_map(|(index, edit)| match &edit.action {
            Action::Add(parts) | Action::Section(parts) | Action::Unwritable(parts, _) => {
                parts.iter().map(|part| (wording(part), index)).collect()
            }
            _ => Vec::new(),
        });
        added.filter_map(|(words, index)| Some([*removed.get(&words)?, index])).collect()
    }
}
