//! A note under public consultation, and the proposals set over it.
//!
//! The study of a contribution is the note with the proposals of its first scenario, and that of a report is the
//! note with what was accepted. So every command that reads a case reads these too.

mod checks;
mod final_note;
mod groups;
pub(super) mod open;
mod received;
mod scenarios;

use indexmap::IndexMap;

use super::Study;
use crate::case::consultation::{Changes, Medium, Proposal, Scenario};
use crate::case::{Choices, DataChoice, Kind};
use crate::snapshot::Role;
use crate::snapshot::manifest::MANIFEST;
use crate::text::names::fold;

#[derive(Clone, Debug, Default)]
pub(crate) struct Participant {
    pub name: String,
    pub contact: String,
    /// The consultation that a contribution says it is for.
    pub consultation: Option<String>,
    /// The fingerprint of the contribution's PDF, or `None` if the contribution was typed in.
    pub fingerprint: Option<String>,
    /// Whether personal data was removed from the report's copy of the contribution.
    pub is_redacted: bool,
    pub protocol: String,
    /// The kind of form or document in which the contribution came, and that file's hash.
    pub medium: Option<(Medium, String)>,
    /// The title and the Markdown of each section that opens a received contribution.
    pub openings: Vec<(String, String)>,
}

#[derive(Debug)]
pub(crate) struct Consultation {
    pub kind: Kind,
    /// The note under consultation as it was issued, with its own paths.
    pub note: Study,
    /// The note's fingerprint, or `None` if the note was not made with Lastro and its figures were typed.
    pub fingerprint: Option<String>,
    /// The note's data, at its paths in this case.
    data: IndexMap<String, DataChoice>,
    pub participants: Vec<Participant>,
    pub proposals: Vec<Proposal>,
    pub scenarios: Vec<Scenario>,
    /// What the agency changes of its own accord.
    pub agency_changes: Changes,
    /// The inputs that the case gives only to show effects in money. They apply to the note and to every proposal.
    stake_inputs: Choices,
}

/// Changes that count toward a result, with the proposal that they come from.
pub(crate) type InForce<'a> = (Option<&'a Proposal>, &'a Changes);

impl Consultation {
    pub fn in_force(&self, scenario: &Scenario) -> Vec<InForce<'_>> {
        let proposed = self.proposals.iter().filter_map(|proposal| match self.kind {
            Kind::Report => Some((Some(proposal), proposal.granted()?)),
            _ => proposal.belongs_to(&scenario.name).then_some((Some(proposal), &proposal.changes)),
        });
        proposed.chain([(None, &self.agency_changes)]).filter(|(_, changes)| !changes.is_empty()).collect()
    }

    /// The note's choices and data with these changes over them.
    pub(super) fn choices_and_data_with<'a>(
        &self,
        all: impl IntoIterator<Item = &'a Changes>,
    ) -> (Choices, IndexMap<String, DataChoice>) {
        let (mut choices, mut data) = (self.note.case.choices.clone(), self.data.clone());
        choices.extend(self.stake_inputs.clone());
        for changes in all {
            changes.set_over(&mut choices, &mut data, &self.data);
        }
        (choices, data)
    }

    /// Names a proposal by its number, its author and its provision.
    pub fn name(&self, proposal: &Proposal) -> String {
        let author = self.participants.get(proposal.author).filter(|_| self.kind == Kind::Report);
        let about = author.map(|author| author.name.as_str()).into_iter().chain([proposal.provision.as_str()]);
        match about.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ") {
            about if about.is_empty() => proposal.number.clone(),
            about => format!("{} ({about})", proposal.number),
        }
    }
}

impl Study {
    /// Whether a contribution or a report only carries this file, and does not print it as its logo or prose.
    pub fn only_carries(&self, path: &str) -> bool {
        let texts = self.profile.sections.values().filter_map(|section| section.text.as_ref());
        let is_run = texts.chain(&self.profile.macros).any(|text| text.source.name == path);
        self.consultation.is_some() && !is_run && self.case.header.logo.as_ref().is_none_or(|(logo, _)| logo != path)
    }

    /// Whether a file came with another document, whose manifest this case keeps beside it.
    pub fn was_received(&self, path: &str) -> bool {
        let mut manifests = path.match_indices('/').map(|(end, _)| format!("{}/{MANIFEST}", &path[..end]));
        manifests.any(|manifest| self.snapshot.inputs.get(&manifest).is_some_and(|input| input.role == Role::Basis))
    }

    /// Whether a report puts a proposal's wording in its final note: in the place of its quotation, or in a new text.
    pub fn carries_wording(&self, proposal: &Proposal) -> bool {
        let sections = self.consultation.iter().flat_map(|consultation| consultation.note.profile.sections.keys());
        let mut texts = sections.filter_map(|name| self.texts.get(name));
        let wording = fold(&proposal.wording);
        proposal.is_applied() || !wording.is_empty() && texts.any(|text| fold(text.text()).contains(&wording))
    }

    pub fn kind(&self) -> Kind {
        self.consultation.as_ref().map_or(Kind::Note, |consultation| consultation.kind)
    }
}
