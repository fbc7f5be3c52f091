//! The steps of a case, and the state of each.

use indexmap::IndexSet;

use super::culprits::problems_of;
use super::{Owner, consult, document, review, texts, transcription, value};
use crate::case::REWORDINGS;
use crate::case::consultation::PROPOSALS;
use crate::case::sections::SECTIONS;
use crate::diagnostic::{Problems, Severity};
use crate::document::TEXTS;
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::page::{MISSING, Page, Tone};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Subject {
    Document,
    Transcription,
    Value(String),
    Proposals,
    Texts,
    Review,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum State {
    Done,
    Default,
    Missing,
    Warning,
    Invalid,
    /// Optional, or cut off by a value typed elsewhere.
    Unused,
}

impl State {
    pub fn mark(self) -> (Tone, &'static str) {
        match self {
            Self::Done => (Tone::Good, "✓"),
            Self::Default => (Tone::Good, "="),
            Self::Missing => (Tone::Plain, MISSING),
            Self::Warning => (Tone::Warn, "!"),
            Self::Invalid => (Tone::Bad, "✗"),
            Self::Unused => (Tone::Dim, "–"),
        }
    }

    /// The worst of some problems, or `otherwise`.
    pub fn of(problems: &Problems, otherwise: Self) -> Self {
        let ranks =
            [(Severity::Error, Self::Invalid), (Severity::Missing, Self::Missing), (Severity::Warning, Self::Warning)];
        ranks
            .into_iter()
            .find(|(severity, _)| problems.iter().any(|found| found.severity == *severity))
            .map_or(otherwise, |(_, state)| state)
    }
}

#[derive(Clone, Debug)]
pub(in crate::tui) struct Step {
    pub subject: Subject,
    pub title: Text,
    pub state: State,
    /// The names whose problems are mended here.
    pub owns: IndexSet<String>,
}

impl Step {
    pub fn is_pending(&self) -> bool {
        matches!(self.state, State::Missing | State::Invalid)
    }
}

pub(in crate::tui) fn of(app: &App) -> Vec<Step> {
    let Some(session) = &app.session else { return Vec::new() };
    let review = Step {
        subject: Subject::Review,
        title: m::review_title(),
        state: State::of(&session.problems, State::Done),
        owns: IndexSet::new(),
    };
    let Ok(calculation) = &session.calculation else { return vec![review] };
    if transcription::is_open(app) {
        return vec![Step { subject: Subject::Transcription, title: m::transcription_title(), ..review }];
    }
    let step = |subject, title, owns: IndexSet<String>, otherwise| Step {
        subject,
        title,
        state: State::of(&problems_of(calculation, &session.problems, &owns), otherwise),
        owns,
    };
    let (profile, study) = (calculation.profile(), &calculation.study);
    let mut steps = vec![step(Subject::Document, m::document_title(), document::keys(profile), State::Done)];
    if study.consultation.is_some() {
        let owns = profile.names().cloned().chain([PROPOSALS.into()]).collect();
        steps.push(step(Subject::Proposals, m::proposals_title(), owns, State::Done));
    }
    for name in profile.steps.iter().filter(|_| study.consultation.is_none()) {
        let owns = calculation.gathered(name);
        let given =
            owns.iter().any(|name| calculation.choices.contains_key(name) || study.case.data.contains_key(name));
        let otherwise = if !calculation.is_used(name) {
            State::Unused
        } else if given {
            State::Done
        } else {
            State::Default
        };
        steps.push(step(Subject::Value(name.clone()), profile.values[name].short().into(), owns, otherwise));
    }
    steps.extend([
        step(
            Subject::Texts,
            m::texts_title(),
            [TEXTS, SECTIONS, REWORDINGS].map(String::from).into(),
            if study.texts.is_empty() && study.case.rewordings.is_empty() { State::Default } else { State::Done },
        ),
        review,
    ]);
    steps
}

pub(in crate::tui) fn page(app: &App) -> Page {
    match app.steps.get(app.step).map(|step| &step.subject) {
        Some(Subject::Document) => document::page(app),
        Some(Subject::Value(name)) => value::page(app, Owner::Case, name),
        Some(Subject::Transcription) => transcription::page(app),
        Some(Subject::Proposals) => consult::page(app),
        Some(Subject::Texts) => texts::page(app),
        Some(Subject::Review) | None => review::page(app),
    }
}
