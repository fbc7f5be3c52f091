//! Explains why something cannot be edited in Word, and where the user can change it.

use super::Composed;
use crate::copy::{Part, Role};
use crate::document::Block;
use crate::document::rewording::tokens::words;
use crate::messages::{self as m, Text};
use crate::text::names::list;

impl Composed {
    /// Names the wizard's steps that decide these values, or else the steps from which they are computed.
    fn steps_of(&self, names: &[&str]) -> Text {
        let (calculation, profile) = (&self.calculation, self.calculation.profile());
        if calculation.study.consultation.is_some() {
            return m::set_at_step(m::proposals_title());
        }
        let title = |step: &String| format!("“{}”", profile.values[step].short());
        let owns = |step: &&String| names.iter().any(|name| calculation.names_within_step(step).contains(*name));
        let feeds = |step: &&String| {
            names.iter().any(|name| {
                calculation.names_within_step(name).iter().any(|inner| calculation.uses(inner).contains(*step))
            })
        };
        let deciding_step =
            profile.steps.iter().find(|step| names == [step.as_str()]).or_else(|| profile.steps.iter().find(owns));
        match (deciding_step, profile.steps.iter().filter(feeds).map(title).collect::<Vec<_>>()) {
            (Some(step), _) if names.len() == 1 => m::set_at_step(profile.values[step].short()),
            (None, sources) if !sources.is_empty() => m::computed_from_steps(sources.join(", ")),
            (Some(_), _) => {
                m::computed_from_steps(profile.steps.iter().filter(owns).map(title).collect::<Vec<_>>().join(", "))
            }
            (None, _) => m::computed_from_choices(),
        }
    }

    /// Explains why a computed figure cannot be edited. `figure` is its text in `part` of the current document.
    pub(super) fn why_computed(&self, part: Option<&Part>, figure: &str) -> Text {
        let calculation = &self.calculation;
        let prints = |text: &str| words(text).iter().any(|token| token.text == figure);
        let section = part.and_then(|part| self.draft.section(&part.section));
        let named = || {
            section
                .iter()
                .flat_map(|workings| &workings.named)
                .filter_map(|printed| Some((printed.value.as_deref()?, printed.text.as_str())))
        };
        let shown = || {
            calculation
                .values()
                .map(|(name, _)| name)
                .find(|name| calculation.show(name).is_some_and(|text| prints(&text)))
        };
        let cover = &self.draft.document.cover;
        match named().find(|(_, text)| prints(text)).map(|(name, _)| name).or_else(shown) {
            Some(name) => m::figure_is_value(figure, calculation.profile().label(name), self.steps_of(&[name])),
            None if [&cover.number, &cover.date, &cover.process].iter().any(|text| prints(text)) => {
                m::set_with_document(m::document_title())
            }
            None if figure.starts_with('⟨') => m::symbol_is_generated(),
            None => m::figure_is_computed(figure, self.steps_of(&named().map(|(name, _)| name).collect::<Vec<_>>())),
        }
    }

    /// Explains why a generated part, such as an equation or a table, cannot be edited.
    pub(super) fn why_generated(&self, part: &Part) -> Text {
        let named = self
            .draft
            .section(&part.section)
            .iter()
            .flat_map(|workings| &workings.named)
            .filter_map(|printed| printed.value.as_deref())
            .collect::<Vec<_>>();
        match (self.draft.body(&part.section).get(part.block), part.role) {
            (_, Role::Date | Role::Signer) => m::set_with_document(m::document_title()),
            (_, Role::Closing) => m::closing_is_generated(),
            _ if part.section.is_empty() || matches!(part.role, Role::Contents(_)) => {
                m::set_with_document(m::document_title())
            }
            (_, Role::Heading(_)) => m::heading_stays(m::texts_title()),
            _ if part.line.is_some() => m::section_is_fixed(),
            (Some(Block::Equation(equation)), _) => match equation.id.as_deref().and_then(|id| id.split_once(':')) {
                Some((_, name)) => m::equation_is_generated(self.steps_of(&[name])),
                None => m::equation_is_generated(self.steps_of(&named)),
            },
            (Some(Block::Image { path, .. }), _) => m::image_is_a_file(list([path])),
            _ => m::block_is_generated(self.steps_of(&named)),
        }
    }
}
