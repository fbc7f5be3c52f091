//! Typing a value, a formula, a source or a reason, with what it would do shown at every key.

use super::Subject;
use crate::case::{CaseText, Entry};
use crate::diagnostic::{Diagnostic, Outcome, Severity, Span};
use crate::engine::Rule;
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::number::{Ties, Typed, Unit};
use crate::profile::{ValueSpec, parse_typed};
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::{Tone, problem_notes};
use crate::tui::pages::{Owner, insight, optional};

impl Subject {
    /// What an entry would do. It is refused only for faults of its own, so that a window can be moved end by end.
    fn consequence(&self, entry: Outcome<Entry>) -> Feedback {
        let entry = match entry {
            Ok(entry) => entry,
            Err(problems) => return Feedback::refusing(&problems.about(&self.name)),
        };
        let trial = self.calculation.trying(&self.name, entry);
        let known = self.calculation.problems();
        let is_fresh =
            |found: &Diagnostic| found.severity == Severity::Error || (!found.is_error() && !known.says(found));
        let fresh = trial.problems().filtered(is_fresh);
        match trial.demand(&self.name) {
            Err(problems) if !problems.only_missing() => Feedback::refusing(&problems),
            _ => Feedback {
                notes: insight::outcome(&self.calculation, &trial, &self.name)
                    .into_iter()
                    .chain(problem_notes(&fresh))
                    .collect(),
                refused: false,
            },
        }
    }

    fn left_empty(&self) -> Feedback {
        let outcome = match Rule::of(self.spec(), None) {
            _ if self.calculation.study.consultation.is_some() => m::empty_keeps_note(),
            Ok(_) => m::empty_clears(),
            Err(_) => m::empty_lacks(),
        };
        Feedback::saying(Tone::Dim, outcome)
    }

    pub(super) fn typing(&self) -> Dialog {
        let (spec, subject, checker) = (self.spec(), self.clone(), self.clone());
        let parse = |spec: &ValueSpec, text: &str| {
            parse_typed(&spec.name, spec.format.unit, &Literal::quoted(text, Span::whole("", text)))
        };
        let current = match (self.entry(), &spec.default) {
            (Entry::Typed(Scalar::Number(number)), _) => spec.format.bare().show_as_typed(number).replace('.', ""),
            (Entry::Typed(other), _) => other.show(&spec.format, Ties::default()),
            (Entry::Standard, Some(date @ Scalar::Date(_))) => date.show(&spec.format, Ties::default()),
            _ => String::new(),
        };
        let (asks_source, old) = (self.owner == Owner::Case && spec.format.unit.is_numeric(), current.clone());
        let accept = move |app: &mut App, text: &str| {
            let written = match parse(subject.spec(), text) {
                Ok(Scalar::Date(date)) => Some(CaseText::literal(&date.to_string())),
                _ => optional(text),
            };
            // The old source was that of the old value, so it stays only if it is confirmed.
            let needs_source = asks_source && (text != old || subject.is_cited());
            let saved = app.edit(|case| {
                subject.owner.set_choice(case, &subject.name, "value", written);
                if needs_source {
                    subject.owner.set_choice(case, &subject.name, "source", None);
                }
            });
            app.advance();
            if saved && needs_source && !text.is_empty() {
                subject.source().open(app);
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
            "" => checker.left_empty(),
            _ => checker.consequence(parse(checker.spec(), text).map(Entry::Typed)),
        };
        let help = [m::typing_help(&spec.help, example)].into_iter().chain(asks_source.then(m::source_follows));
        Dialog::new(Shape::Line, &spec.label, Text::join(&help.collect::<Vec<_>>(), " "), &current, accept)
            .checked(check)
    }

    pub(super) fn own_formula(&self) -> Dialog {
        let (subject, checker) = (self.clone(), self.clone());
        let rule = self.calculation.rule(&self.name);
        let current = rule.as_ref().and_then(Rule::formula).map(|formula| formula.tree.to_string()).unwrap_or_default();
        let accept =
            move |app: &mut App, text: &str| subject.set(app, "formula", optional(text.trim_start_matches('=')));
        let check = move |_: &App, text: &str| match text.trim_start_matches('=') {
            "" => checker.left_empty(),
            text => checker.consequence(Entry::parse(
                checker.calculation.profile(),
                checker.spec(),
                &Literal::quoted(&format!("={text}"), Span::whole("", text)),
            )),
        };
        Dialog::new(Shape::Line, &self.spec().label, m::formula_help(), &current, accept).checked(check)
    }

    pub(super) fn source(&self) -> Dialog {
        let (subject, current) = (
            self.clone(),
            self.calculation
                .choices
                .get(&self.name)
                .and_then(|choice| choice.source.clone())
                .filter(|_| !self.is_cited()),
        );
        Dialog::new(
            Shape::Line,
            m::source_of(&self.spec().label),
            m::source_help(),
            &current.unwrap_or_default(),
            move |app, text| subject.set(app, "source", optional(text)),
        )
        .checked(|_, text| match Typed::parse(text) {
            Some(_) => Feedback::saying(Tone::Warn, m::number_as_source()),
            None => Feedback::default(),
        })
    }

    pub(super) fn justification(&self) -> Dialog {
        let subject = self.clone();
        let accept = move |app: &mut App, text: &str| {
            let saved = subject.set(app, "why", optional(text));
            app.point_at(usize::MAX - 1);
            saved
        };
        Dialog::new(
            Shape::Prose,
            m::why_of(&self.spec().label),
            m::why_help(),
            self.calculation.why(&self.name).unwrap_or_default(),
            accept,
        )
    }
}
