//! Reads the decisions sheet when it comes back. A row that cannot be used is reported, and never guessed at.

use std::collections::BTreeMap;
use std::path::Path;

use indexmap::IndexMap;

use super::{WORDS, answer_digest, parse_decision, proposal_digest, read_sheet, reason_of, report_of};
use crate::case::CaseText;
use crate::case::consultation::{ADOPTED, Decision, GROUP, Proposal};
use crate::diagnostic::{Outcome, Problems, Span, warning};
use crate::engine::{Consultation, Study};
use crate::messages::{self as m, Text};
use crate::support::paths;
use crate::text::names::list;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Reply {
    decision: Option<Decision>,
    reason: String,
}

pub(crate) struct ReturnedDecisions {
    /// The report's `case.toml` with the answers in it.
    pub case: CaseText,
    /// How many proposals have a new answer.
    pub taken: usize,
    /// A warning for each row that was not taken.
    pub left: Problems,
}

/// The proposals by their numbers and by their digests.
struct Index<'a> {
    report: &'a Consultation,
    by_number: BTreeMap<&'a str, usize>,
    by_digest: BTreeMap<String, Vec<usize>>,
}

impl<'a> Index<'a> {
    fn of(report: &'a Consultation) -> Self {
        let mut lookup = Self { report, by_number: BTreeMap::new(), by_digest: BTreeMap::new() };
        for (index, proposal) in report.proposals.iter().enumerate() {
            lookup.by_number.insert(&proposal.number, index);
            lookup.by_digest.entry(proposal_digest(report, proposal)).or_default().push(index);
        }
        lookup
    }

    /// Returns the index of a row's proposal with the row's answer, or `None` if the row brings no new answer.
    fn reply(&self, row: &[String]) -> Result<Option<(usize, Reply)>, Text> {
        // A spreadsheet in Portuguese that takes `1.1` for a number writes it back as `1,1`.
        let (number, control) =
            (&row[0].replace(',', "."), row[3].strip_prefix('p').and_then(|digests| digests.split_once("-r")));
        let numbered = self.by_number.get(number.as_str()).copied();
        let index = match control.map(|(digest, _)| self.by_digest.get(digest).map_or(&[][..], Vec::as_slice)) {
            // The number must agree with the hidden column. If it does not, it was typed over, or proposals were renumbered.
            Some(all) => numbered.filter(|index| all.contains(index)),
            None => numbered,
        };
        let index = index.ok_or_else(|| m::row_matches_nothing(number))?;
        let offered = || m::not_a_decision(&row[1], list(WORDS[..3].iter().map(|(word, _)| word)));
        let (decision, proposal) = (parse_decision(&row[1]).ok_or_else(offered)?, &self.report.proposals[index]);
        let (written, now) =
            (answer_digest(decision, &row[2]), answer_digest(proposal.decision(), &reason_of(proposal)));
        let exported = control.map(|(_, answer)| answer);
        if written == now || exported == Some(&written) || decision.is_none() && row[2].is_empty() {
            return Ok(None);
        }
        if exported.is_some_and(|then| then != now) && proposal.answer.as_ref().is_some_and(|answer| !answer.is_blank())
        {
            return Err(m::answer_changed_meanwhile(&proposal.number, &row[1], &row[2]));
        }
        let Some(answer) = &proposal.answer else { return Err(m::unanswered(&proposal.number)) };
        // A blank cell erases nothing, and a reason too long for its cell stays whole.
        let is_kept = row[2].is_empty() || answer_digest(None, &row[2]) == answer_digest(None, &reason_of(proposal));
        let reason = if is_kept { answer.reason.clone() } else { row[2].clone() };
        Ok(Some((index, Reply { decision: decision.or(answer.decision), reason })))
    }
}

fn write_reply(case: &mut CaseText, proposal: &Proposal, reply: &Reply, leaves_group: bool) {
    let table: Vec<&str> = proposal.answer.iter().flat_map(|answer| &answer.table).map(String::as_str).collect();
    case.set(&table, "decision", Some(reply.decision.map_or("", Decision::name).into()));
    case.set(&table, "reason", Some(reply.reason.as_str().into()));
    if reply.decision != Some(Decision::Partly) {
        case.set(&table, ADOPTED, None);
    }
    if leaves_group {
        case.set(&table, GROUP, None);
    }
}

impl ReturnedDecisions {
    /// Reads the sheet's answers into a copy of `case.toml`, and writes nothing to disk. An answer in any row of an
    /// unanswered group applies to the whole group, and a proposal whose row gives a different answer leaves its group.
    pub fn read(file: &Path, study: &Study) -> Outcome<Self> {
        let (report, place) = (report_of(study)?, Span::file(paths::shown(file)));
        let (index, mut left) = (Index::of(report), Problems::default());
        let mut replies: IndexMap<usize, Reply> = IndexMap::new();
        for (line, row) in read_sheet(file)?.rows {
            let cause = match index.reply(&row) {
                Ok(Some((at, reply))) if *replies.entry(at).or_insert(reply.clone()) != reply => {
                    m::row_repeats_proposal(&row[0], &row[1], &row[2])
                }
                Ok(_) => continue,
                Err(cause) => cause,
            };
            left.add(warning(m::row_not_taken(line, cause)).at(&place));
        }
        let first_of =
            |at: usize| report.proposals[at].shared_from().map_or(at, |first| index.by_number[first.as_str()]);
        let mut shared: IndexMap<usize, &Reply> =
            replies.iter().filter(|(at, _)| first_of(**at) == **at).map(|(at, reply)| (*at, reply)).collect();
        let (mut case, followers) = (CaseText::parse(study.case.source.text().as_bytes())?, report.followers());
        for (at, reply) in &replies {
            // A group that had its answer keeps it when only one member's row changes.
            let is_open = report.proposals[*at].answer.as_ref().is_some_and(|answer| answer.is_blank());
            let of_group = if is_open {
                Some(*shared.entry(first_of(*at)).or_insert(reply))
            } else {
                shared.get(&first_of(*at)).copied()
            };
            if of_group != Some(reply) {
                write_reply(&mut case, &report.proposals[*at], reply, true);
            }
        }
        shared.iter().for_each(|(at, reply)| write_reply(&mut case, &report.proposals[*at], reply, false));
        let reached = shared.keys().flat_map(|at| followers.get(report.proposals[*at].number.as_str())).flatten();
        let reached = reached.map(|follower| index.by_number[follower.number.as_str()]).chain(shared.keys().copied());
        Ok(Self { case, taken: replies.len() + reached.filter(|at| !replies.contains_key(at)).count(), left })
    }
}
