//! The note under consultation, calculated with some of the changes proposed to it, or as finally decided.

use std::sync::Arc;

use crate::case::Kind;
use crate::case::consultation::{Changes, Scenario};
use crate::diagnostic::Outcome;
use crate::engine::{Calculation, Study};

impl Calculation {
    /// The note under consultation with only these changes.
    pub fn note_with_changes<'a>(&self, changes: impl IntoIterator<Item = &'a Changes>) -> Self {
        let Some(consultation) = &self.study.consultation else { return self.clone() };
        let changes: Vec<&Changes> = changes.into_iter().collect();
        let (choices, data) = consultation.choices_and_data_with(changes.iter().copied());
        let mut study = Study::clone(&self.study);
        // Two participants may have given one name to different things.
        for change in changes.iter().filter(|change| !change.additions.is_empty()) {
            Arc::make_mut(&mut study.profile).add(&change.additions);
        }
        study.case.data = data;
        Self::run(Arc::new(study), choices, Some(self))
    }

    /// The note under consultation with all the proposals of a scenario.
    pub fn in_scenario(&self, scenario: &Scenario) -> Self {
        let in_force = self.study.consultation.iter().flat_map(|consultation| consultation.in_force(scenario));
        self.note_with_changes(in_force.map(|(_, changes)| changes))
    }

    /// The note that follows from a report. None for any other document.
    pub fn final_note(&self) -> Outcome<Option<Arc<Self>>> {
        let Some(consultation) = self.study.consultation.as_ref().filter(|found| found.kind == Kind::Report) else {
            return Ok(None);
        };
        let study = self.study.final_note(consultation, &self.note_with_changes([]))?;
        Ok(Some(Arc::new(Self::of(study))))
    }
}
