//! Pairs the parts of an old text with the parts of a new text that they became.

use std::collections::BTreeMap;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::copy::part::{Part, Role};
use crate::document::rewording::tokens::words;

/// The most pairs of changed parts that are weighed against one another in one stretch.
const MOST_COMPARED: usize = 250_000;
const FIRST_WINDOW: usize = 32;

pub(super) type Pair = (Option<usize>, Option<usize>);

/// A part's kind, and how often it has each word.
struct WordCounts(u8, BTreeMap<String, usize>);

impl WordCounts {
    fn of(part: &Part) -> Self {
        let kind = match part.role {
            Role::Equation | Role::Worked => 1,
            Role::Table => 2,
            _ if part.picture.is_some() => 3,
            Role::Heading(_) => 4,
            Role::Header | Role::Footer => 5,
            _ => 0,
        };
        let mut counts = BTreeMap::new();
        for word in
            words(&part.text()).into_iter().filter(|word| kind == 1 || word.text.contains(char::is_alphanumeric))
        {
            *counts.entry(word.text.to_lowercase()).or_default() += 1;
        }
        Self(kind, counts)
    }

    /// Scores how alike two parts are, with zero if they cannot be the same part. Half of a split paragraph still
    /// matches that paragraph.
    fn likeness(&self, other: &Self) -> f64 {
        let shared: usize = self.1.iter().map(|(word, count)| *count.min(other.1.get(word).unwrap_or(&0))).sum();
        let [total, others] = [self, other].map(|sketch| sketch.1.values().sum::<usize>() as f64);
        let (both, least) =
            (2.0 * shared as f64 / (total + others).max(1.0), shared as f64 / total.min(others).max(1.0));
        match self.0 {
            kind if kind != other.0 => 0.0,
            // A heading, equation, table or picture can match by position alone, even if all its words changed.
            1..=4 => both + 0.05,
            _ if both >= 0.4 || least >= 0.8 && shared >= 3 => both,
            _ => 0.0,
        }
    }
}

/// Returns the pairing that keeps both texts in order and has the greatest total likeness.
fn likeliest(old: &[WordCounts], new: &[WordCounts]) -> Vec<Pair> {
    if old.len() * new.len() > MOST_COMPARED {
        return (0..old.len())
            .map(|index| (Some(index), None))
            .chain((0..new.len()).map(|index| (None, Some(index))))
            .collect();
    }
    let mut best = vec![vec![0.0_f64; new.len() + 1]; old.len() + 1];
    for (one, other) in (0..old.len()).rev().flat_map(|one| (0..new.len()).rev().map(move |other| (one, other))) {
        let paired = old[one].likeness(&new[other]) + best[one + 1][other + 1];
        best[one][other] = paired.max(best[one + 1][other]).max(best[one][other + 1]);
    }
    let (mut pairs, mut one, mut other) = (Vec::new(), 0, 0);
    while one < old.len() || other < new.len() {
        let pair = match () {
            () if one < old.len() && best[one][other] == best[one + 1][other] => (Some(one), None),
            () if one == old.len() || best[one][other] == best[one][other + 1] => (None, Some(other)),
            () => (Some(one), Some(other)),
        };
        (one, other) = (one + usize::from(pair.0.is_some()), other + usize::from(pair.1.is_some()));
        pairs.push(pair);
    }
    pairs
}

/// Does the work of [`likeliest`] on a stretch of any length, one window at a time. The window is doubled while it
/// yields no sure pair.
fn likeliest_by_windows(old: &[WordCounts], new: &[WordCounts]) -> Vec<Pair> {
    let (mut pairs, mut done, mut window) = (Vec::new(), (0, 0), FIRST_WINDOW);
    loop {
        let (old, new) = (&old[done.0..], &new[done.1..]);
        let is_last = old.len() * new.len() <= (2 * window).pow(2) || window * window > MOST_COMPARED;
        let mut found = if is_last {
            likeliest(old, new)
        } else {
            likeliest(&old[..window.min(old.len())], &new[..window.min(new.len())])
        };
        // A part near the window's end may belong with one beyond it, and so may a heading or a table that matched only
        // by position. Such pairs are not sure.
        let is_sure = |pair: &Pair| {
            pair.0
                .zip(pair.1)
                .is_some_and(|(one, other)| one.max(other) < window * 3 / 4 && old[one].likeness(&new[other]) > 0.5)
        };
        let kept = if is_last { found.len() } else { found.iter().rposition(is_sure).map_or(0, |last| last + 1) };
        found.truncate(kept);
        pairs.extend(found.iter().map(|(one, other)| (one.map(|at| at + done.0), other.map(|at| at + done.1))));
        if is_last {
            return pairs;
        }
        done = (
            done.0 + found.iter().filter_map(|pair| pair.0).count(),
            done.1 + found.iter().filter_map(|pair| pair.1).count(),
        );
        window = if kept == 0 { window * 2 } else { FIRST_WINDOW };
    }
}

/// Pairs the parts of two texts. Every part appears once and in order, with `None` if it has no counterpart.
pub(super) fn pair(old: &[Part], new: &[Part]) -> Vec<Pair> {
    let [one, other] = [old, new].map(|parts| parts.iter().map(Part::text).collect::<Vec<_>>());
    let (mut pairs, mut done) = (Vec::new(), (0, 0));
    let mut weigh = |from: (usize, usize), to: (usize, usize), is_same: bool| {
        let sketches = |parts: &[Part]| parts.iter().map(WordCounts::of).collect::<Vec<_>>();
        let found = match is_same {
            true => (0..to.0 - from.0).map(|index| (Some(index), Some(index))).collect(),
            false => likeliest_by_windows(&sketches(&old[from.0..to.0]), &sketches(&new[from.1..to.1])),
        };
        pairs.extend(
            found
                .into_iter()
                .map(|(one, other): Pair| (one.map(|index| index + from.0), other.map(|index| index + from.1))),
        );
    };
    for change in capture_diff_slices(Algorithm::Patience, &one, &other) {
        if let (DiffTag::Equal, from, to) = change.as_tag_tuple() {
            weigh(done, (from.start, to.start), false);
            weigh((from.start, to.start), (from.end, to.end), true);
            done = (from.end, to.end);
        }
    }
    weigh(done, (old.len(), new.len()), false);
    pairs
}

/// Returns the index in `new` of each part of `old`, even if its section has moved.
#[cfg(feature = "system")]
pub(super) fn counterparts(old: &[Part], new: &[Part]) -> Vec<Option<usize>> {
    let (order, _) = super::edits::undo_moves(old, new);
    let in_old_order: Vec<Part> = order.iter().map(|at| new[*at].clone()).collect();
    pair(old, &in_old_order).into_iter().filter_map(|(one, other)| one.map(|_| other.map(|at| order[at]))).collect()
}
