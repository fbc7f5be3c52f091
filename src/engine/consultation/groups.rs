//! Comments that say the same, and are answered once.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::{IndexMap, IndexSet};

use super::Consultation;
use crate::case::CaseText;
use crate::case::consultation::{Answer, GROUP, Proposal};
use crate::text::names::fold;

/// Two comments are similar if they share this many tenths of their pairs of neighbouring words.
const SHARED_TENTHS: usize = 6;

/// Returns a proposal's answer if the proposal is only a comment. One that changes a value is always decided alone.
fn as_comment(proposal: &Proposal) -> Option<&Answer> {
    proposal.answer.as_ref().filter(|_| proposal.changes.is_empty())
}

/// Copies each group's answer to the members of the group that have none.
pub(super) fn share_answers(proposals: &mut [Proposal]) {
    let mut groups: BTreeMap<String, Vec<(usize, bool)>> = BTreeMap::new();
    for (index, proposal) in proposals.iter().enumerate() {
        if let Some(answer) = as_comment(proposal).filter(|answer| !answer.group.is_empty()) {
            groups.entry(answer.group.clone()).or_default().push((index, answer.is_blank()));
        }
    }
    for members in groups.into_values() {
        let first = members.iter().find(|(_, is_blank)| !is_blank).unwrap_or(&members[0]).0;
        let (number, Some(shared)) = (proposals[first].number.clone(), proposals[first].answer.clone()) else {
            continue;
        };
        for (index, _) in members.into_iter().filter(|(index, is_blank)| *is_blank && *index != first) {
            if let Some(answer) = &mut proposals[index].answer {
                (answer.decision, answer.reason, answer.shared_from) =
                    (shared.decision, shared.reason.clone(), Some(number.clone()));
            }
        }
    }
}

impl Proposal {
    /// Returns the proposal's words, without case, accents or the punctuation around them.
    pub fn words(&self) -> Vec<String> {
        let all = [&self.quote, &self.argument, &self.request, &self.wording]
            .into_iter()
            .flat_map(|text| text.split_whitespace());
        all.map(|word| fold(word.trim_matches(|letter| ".,;:!?\"“”()".contains(letter))))
            .filter(|word| !word.is_empty())
            .collect()
    }
}

impl Consultation {
    /// Maps each proposal's number to the proposals that share its answer.
    pub fn followers(&self) -> BTreeMap<&str, Vec<&Proposal>> {
        let mut all: BTreeMap<&str, Vec<&Proposal>> = BTreeMap::new();
        for proposal in &self.proposals {
            proposal.shared_from().into_iter().for_each(|first| all.entry(first).or_default().push(proposal));
        }
        all
    }

    /// Finds unanswered comments that repeat an earlier comment on the same provision, as pairs of positions (earlier,
    /// repeat). With `is_loose`, similar comments count too; someone must check those, since one word can reverse the
    /// sense.
    pub fn repetitions(&self, is_loose: bool) -> Vec<(usize, usize)> {
        type Known = (usize, BTreeSet<(usize, usize)>);
        let (mut found, mut vocabulary) = (Vec::new(), IndexSet::new());
        let mut earlier: BTreeMap<String, IndexMap<Vec<usize>, Known>> = BTreeMap::new();
        for (index, proposal) in self.proposals.iter().enumerate() {
            let Some(answer) = as_comment(proposal).filter(|answer| answer.shared_from.is_none()) else { continue };
            let words: Vec<usize> = proposal.words().into_iter().map(|word| vocabulary.insert_full(word).0).collect();
            let pairs: BTreeSet<_> = words.windows(2).filter(|_| is_loose).map(|pair| (pair[0], pair[1])).collect();
            let known = earlier.entry(fold(&proposal.provision)).or_default();
            let is_similar = |(_, other): &&Known| {
                let shared = pairs.intersection(other).count();
                shared > 0 && shared * 10 >= (pairs.len() + other.len() - shared) * SHARED_TENTHS
            };
            let first = known.get(&words).or_else(|| is_loose.then(|| known.values().find(is_similar)).flatten());
            match first.filter(|_| answer.is_blank() && !words.is_empty()) {
                Some((first, _)) => found.push((*first, index)),
                None => drop(known.entry(words).or_insert((index, pairs))),
            }
        }
        found
    }

    /// Writes the second proposal of each pair, and those that share its answer, into the group of the first.
    pub fn write_groups(&self, pairs: &[(usize, usize)], case: &mut CaseText) {
        let followers = self.followers();
        let taken: BTreeSet<&str> =
            self.proposals.iter().filter_map(as_comment).map(|answer| answer.group.as_str()).collect();
        let (mut free, mut named) =
            ((1..).map(|count| format!("G{count}")).filter(|name| !taken.contains(name.as_str())), BTreeMap::new());
        for (first, other) in pairs.iter().map(|(first, other)| (&self.proposals[*first], &self.proposals[*other])) {
            let existing = as_comment(first)
                .map(|answer| answer.group.clone())
                .filter(|_| followers.contains_key(first.number.as_str()));
            let group =
                named.entry(&first.number).or_insert_with(|| existing.or_else(|| free.next()).unwrap_or_default());
            let members =
                [first, other].into_iter().chain(followers.get(other.number.as_str()).into_iter().flatten().copied());
            for answer in members.filter_map(as_comment) {
                case.set(
                    &answer.table.iter().map(String::as_str).collect::<Vec<_>>(),
                    GROUP,
                    Some(group.as_str().into()),
                );
            }
        }
    }
}
