//! Typing a value, a formula, a source or a reason, with what it would do shown at every key.

use std::sync::Arc;

use super::ValuePage;
use crate::case::{CaseText, Choice, Entry};
use crate::data::no_such_day;
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span};
use crate::engine::Rule;
use crate::formula::{Formula, Scalar};
use crate::messages::{self as m, Text};
use crate::number::{Ties, Typed, Unit};
use crate::profile::{ValueSpec, parse_entered};
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Tone, problem_notes};
use crate::tui::pages::{Owner, toml_text, value_detail};

impl ValuePage {
    /// Previews an entry. It is refused only if this value itself fails, so that a window can be moved one end at a
    /// time.
    fn feedback_for(&self, entry: Outcome<Entry>) -> Feedback {
        let entry = match entry {
            Ok(entry) => entry,
            Err(problems) => return Feedback::refusing(&problems.about(&self.name)),
        };
        let trial = self.calculation.with_entry(&self.name, entry);
        let known = self.calculation.problems();
        let is_fresh = |found: &Diagnostic| {
            found.severity == Severity::Error || (!found.is_error() && !known.has_message_of(found))
        };
        let fresh = trial.problems().filtered(is_fresh);
        match trial.get_or_compute(&self.name) {
            Err(problems) if !problems.only_missing() => Feedback::refusing(&problems),
            _ => Feedback {
                notes: value_detail::effect_note(&self.calculation, &trial, &self.name)
                    .into_iter()
                    .chain(problem_notes(&fresh))
                    .collect(),
                refused: false,
            },
        }
    }

    fn feedback_when_empty(&self) -> Feedback {
        let outcome = match Rule::of(self.spec(), None) {
            _ if self.calculation.study.consultation.is_some() => m::empty_keeps_note(),
            Ok(_) => m::empty_clears(),
            Err(_) => m::empty_lacks(),
        };
        Feedback::saying(Tone::Dim, outcome)
    }

    pub(super) fn value_dialog(&self) -> Dialog {
        let (spec, page, checker) = (self.spec(), self.clone(), self.clone());
        let parse = |spec: &ValueSpec, text: &str| parse_entered(spec, &Literal::quoted(text, Span::whole("", text)));
        let current = match (self.entry(), &spec.default) {
            (Entry::Typed(Scalar::Number(number)), _) => spec.format.bare().show_as_typed(number).replace('.', ""),
            (Entry::Typed(other), _) => other.show(&spec.format, Ties::default()),
            (Entry::Standard, Some(date @ Scalar::Date(_))) => date.show(&spec.format, Ties::default()),
            _ => String::new(),
        };
        let (asks_source, old) = (
            self.owner == Owner::Case && spec.format.unit.is_numeric() && !spec.format.unit.is_whole(),
            current.clone(),
        );
        let accept = move |app: &mut App, text: &str| {
            let written = match parse(page.spec(), text) {
                Ok(Scalar::Date(date)) => Some(CaseText::literal(&date.to_string())),
                _ => toml_text(text),
            };
            // The old source described the old value, so it is cleared, and the user is asked to confirm or replace it.
            let needs_source = asks_source && (text != old || page.is_cited());
            let saved = app.edit(|case| {
                if text != old {
                    page.release_reason(case);
                }
                page.owner.set_choice(case, &page.name, "value", written);
                if needs_source {
                    page.owner.set_choice(case, &page.name, "source", None);
                }
            });
            app.point_at_next_gap();
            if saved && needs_source && !text.is_empty() {
                page.source_dialog().open(app);
            }
            saved
        };
        let example = match spec.format.unit {
            unit if unit.is_date() => "30/06/2017, jun/2017",
            unit if unit.is_rate() => "4,80%",
            Unit::Year => "2023",
            Unit::Integer => "25",
            Unit::Money => "1.234,56",
            _ => "0,94",
        };
        let check = move |_: &App, text: &str| match text {
            "" => checker.feedback_when_empty(),
            _ => match no_such_day(text).filter(|_| checker.spec().format.unit.is_date()) {
                Some(message) => Feedback::refusing(&crate::diagnostic::error(message)),
                None => checker.feedback_for(parse(checker.spec(), text).map(Entry::Typed)),
            },
        };
        let help = [m::typing_help(&spec.help, example)].into_iter().chain(asks_source.then(m::source_follows));
        Dialog::new(FieldKind::Line, &spec.label, Text::join(&help.collect::<Vec<_>>(), " "), &current, accept)
            .checked(check)
    }

    pub(super) fn formula_dialog(&self) -> Dialog {
        let (page, checker) = (self.clone(), self.clone());
        let written = |formula: &Arc<Formula>| formula.tree.under_indices(self.spec().frame.indices()).to_string();
        let current = match self.entry() {
            Entry::Formula(formula) => formula.place.text().trim().to_owned(),
            entry => Rule::of(self.spec(), Some(&Choice::trial(entry)))
                .ok()
                .as_ref()
                .and_then(Rule::formula)
                .map(written)
                .unwrap_or_default(),
        };
        let profile = self.calculation.profile();
        let added = profile.values.values().filter(|spec| spec.added).map(|spec| spec.name.as_str());
        let added: Vec<&str> =
            added.chain(profile.data.values().filter(|spec| spec.added).map(|spec| spec.name.as_str())).collect();
        let help = [m::formula_help(), m::standard_in_formula()]
            .into_iter()
            .chain((!added.is_empty()).then(|| m::added_names(added.join(", "))));
        let help = Text::join(&help.collect::<Vec<_>>(), " ");
        let accept = move |app: &mut App, text: &str| page.set(app, "formula", toml_text(text.trim_start_matches('=')));
        let check = move |_: &App, text: &str| match text.trim_start_matches('=') {
            "" => checker.feedback_when_empty(),
            text => checker.feedback_for(Entry::parse(
                checker.calculation.profile(),
                checker.spec(),
                &Literal::quoted(&format!("={text}"), Span::whole("", text)),
            )),
        };
        Dialog::new(FieldKind::Line, &self.spec().label, help, &current, accept).checked(check)
    }

    pub(super) fn source_dialog(&self) -> Dialog {
        let (page, current) = (
            self.clone(),
            self.calculation
                .choices
                .get(&self.name)
                .and_then(|choice| choice.source.clone())
                .filter(|_| !self.is_cited()),
        );
        Dialog::new(
            FieldKind::Line,
            m::source_of(&self.spec().label),
            m::source_help(),
            &current.unwrap_or_default(),
            move |app, text| page.set(app, "source", toml_text(text)),
        )
        .checked(|_, text| match Typed::parse(text) {
            Some(_) => Feedback::saying(Tone::Warn, m::number_as_source()),
            None => Feedback::default(),
        })
    }

    pub(super) fn reason_dialog(&self) -> Dialog {
        let page = self.clone();
        let accept = move |app: &mut App, text: &str| {
            let saved = page.set(app, "why", toml_text(text));
            app.point_at(usize::MAX - 1);
            saved
        };
        Dialog::new(
            FieldKind::Prose,
            m::why_of(&self.spec().label),
            m::why_help(),
            self.calculation.why(&self.name).unwrap_or_default(),
            accept,
        )
    }
}
