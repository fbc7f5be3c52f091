//! What must hold of proposals and answers before a document is made of them.

use std::collections::{BTreeMap, BTreeSet};

use super::{Consultation, InForce};
use crate::case::consultation::{Changes, Decision, PROPOSALS};
use crate::case::privacy::{PUBLISH_CONTACTS, masked};
use crate::case::{Case, Header, Kind, Status};
use crate::diagnostic::{Problems, Span, error, missing, warning};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::snapshot::{CASE_FILE, Snapshot};

impl Changes {
    pub(in crate::engine) fn place(&self, name: &str) -> Option<&Span> {
        self.choices.get(name).map_or(self.data.get(name).map(|data| &data.place), |choice| choice.place.as_ref())
    }

    /// Whether both sets of changes give `name` the same value or the same data.
    fn agrees(&self, other: &Self, name: &str, snapshot: &Snapshot) -> bool {
        let value =
            |changes: &Self| changes.choices.get(name).map(|choice| (choice.entry.clone(), choice.rows.clone()));
        let data = |changes: &Self| {
            let data = changes.data.get(name)?;
            Some((data.files.iter().map(|(path, _)| snapshot.bytes(path)).collect::<Vec<_>>(), data.options.clone()))
        };
        value(self) == value(other) && data(self) == data(other)
    }
}

impl Consultation {
    fn origin(&self, (proposal, _): InForce<'_>) -> Text {
        proposal.map_or_else(m::agency_change, |proposal| m::the_proposal(self.name(proposal)))
    }

    /// Reports changes that are in force together but set the same name in different ways.
    pub(super) fn conflicts(&self, snapshot: &Snapshot) -> Problems {
        let mut problems = Problems::default();
        for scenario in &self.scenarios {
            let mut first: BTreeMap<&String, InForce<'_>> = BTreeMap::new();
            for later @ (proposal, changes) in self.in_force(scenario) {
                let sets = |name: &&String| {
                    changes.choices.get(*name).is_none_or(|choice| !choice.only_annotates() || !choice.rows.is_empty())
                };
                for name in changes.names().filter(sets) {
                    let earlier = *first.entry(name).or_insert(later);
                    if earlier.1.agrees(changes, name, snapshot) {
                        continue;
                    }
                    let answer = proposal.and_then(|proposal| proposal.answer.as_ref());
                    let hint =
                        if self.kind == Kind::Report { m::conflict_in_report() } else { m::conflict_in_scenario() };
                    problems.add(
                        error(m::proposals_conflict(self.origin(earlier), self.origin(later), name))
                            .at(answer.map(|answer| &answer.place).or(changes.place(name)))
                            .hint(hint),
                    );
                }
            }
        }
        problems.about(PROPOSALS)
    }

    /// Numbers in a report that are likely slips.
    fn numbering_warnings(&self, header: &Header) -> Problems {
        let mut warnings = Problems::default();
        let digits = |number: &str| {
            number
                .split(|letter: char| !letter.is_ascii_digit())
                .filter_map(|part| part.parse().ok())
                .collect::<Vec<u64>>()
        };
        for participant in &self.participants {
            if let (Some(theirs), Some(ours)) = (&participant.consultation, &header.consultation)
                && digits(theirs) != digits(ours)
            {
                warnings.add(
                    warning(m::names_another_consultation(&participant.name, theirs, ours)).at(&Span::file(CASE_FILE)),
                );
            }
        }
        if header.status == Status::Final && (header.consultation_from.is_none() || header.consultation_to.is_none()) {
            let hint = m::add_under("document", "consultation_from = …, consultation_to = …");
            warnings
                .add(warning(m::period_not_given()).at(&Span::file(CASE_FILE)).hint(hint).about("consultation_from"));
        }
        let repeats = header.final_number.is_none() || header.final_number == self.note.case.header.number;
        if repeats && header.status == Status::Final {
            let repeated = warning(m::final_number_repeats()).at(&Span::file(CASE_FILE)).hint(m::final_number_hint());
            warnings.add(repeated.about("final_number"));
        }
        warnings
    }

    /// Reports personal data that the report would publish, and received documents that yielded no proposal. These are
    /// errors in a report of format 3 or later that is not a draft, and warnings otherwise.
    fn participant_problems(&self, case: &Case) -> Problems {
        let (mut problems, mut has_proposals, mut is_exposed) = (Problems::default(), BTreeSet::new(), BTreeSet::new());
        let is_personal = |text: &String| !case.header.publishes_contacts && masked(text) != *text;
        for proposal in &self.proposals {
            has_proposals.insert(proposal.author);
            let texts =
                [&proposal.provision, &proposal.quote, &proposal.argument, &proposal.request, &proposal.wording];
            is_exposed.extend(texts.into_iter().any(is_personal).then_some(proposal.author));
        }
        for (index, participant) in
            self.participants.iter().enumerate().filter(|(_, participant)| !participant.is_redacted)
        {
            let has_contact = !participant.contact.is_empty() && !case.header.publishes_contacts;
            if has_contact || is_exposed.contains(&index) || is_personal(&participant.name) {
                let hint = m::add_under("document", format!("{PUBLISH_CONTACTS} = true"));
                problems.add(
                    warning(m::carries_contact(index + 1, &participant.name))
                        .hint(m::carries_contact_hint())
                        .hint(hint),
                );
            }
            if participant.medium.is_some() && !has_proposals.contains(&index) {
                problems
                    .add(warning(m::paper_has_no_proposals(&participant.name)).hint(m::paper_has_no_proposals_hint()));
            }
        }
        let problems = problems.at(&Span::file(CASE_FILE));
        if case.format >= 3 && case.header.status != Status::Draft { problems.into_errors() } else { problems }
    }

    /// Reports what is still to be written, and what fails under any scenario. `current` is this case's calculation.
    pub(in crate::engine) fn blockers(&self, current: &Calculation) -> Problems {
        let mut problems = Problems::default();
        if self.proposals.is_empty() && self.kind == Kind::Contribution {
            problems.add(missing(m::no_proposals()).at(&Span::file(CASE_FILE)).hint(m::proposal_hint()));
        }
        if self.kind == Kind::Report {
            problems.add(self.numbering_warnings(&current.study.case.header));
            problems.add(self.participant_problems(&current.study.case));
        }
        for proposal in &self.proposals {
            problems.add(proposal.lacking());
            if self.kind != Kind::Report || proposal.shared_from().is_some() {
                continue;
            }
            problems.add(proposal.answer_problems(&self.name(proposal)));
            let ends_sentence = |text: &str| text.trim_end().ends_with(['.', '!', '?']);
            if proposal.is_applied() && ends_sentence(&proposal.wording) && !ends_sentence(&proposal.quote) {
                let place = proposal.answer.as_ref().map(|answer| &answer.place);
                problems
                    .add(warning(m::wording_ends_early(self.name(proposal))).at(place).hint(m::wording_seam_hint()));
            }
            let taken = proposal.decision().is_some_and(|decision| decision != Decision::Rejected);
            if taken && proposal.changes.is_empty() && !current.study.carries_wording(proposal) {
                let place = proposal.answer.as_ref().map(|answer| &answer.place);
                problems.add(warning(m::wording_not_applied(self.name(proposal))).at(place).hint(m::wording_hint()));
            }
        }
        for scenario in &self.scenarios {
            let calculation = current.in_scenario(scenario);
            problems.add(calculation.problems());
            for change @ (_, changes) in self.in_force(scenario).into_iter().filter(|_| calculation.has_result()) {
                for name in changes.names().filter(|name| !calculation.is_used(name)) {
                    problems.add(warning(m::change_has_no_effect(self.origin(change), name)).at(changes.place(name)));
                }
            }
        }
        problems.about(PROPOSALS)
    }
}
