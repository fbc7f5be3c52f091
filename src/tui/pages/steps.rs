//! The steps of a case, and the state of each.

use indexmap::IndexSet;

use super::culprits::problems_of;
use super::relevance::Relevance;
use super::{Owner, consultation, correction, document, review, texts, transcription, value};
use crate::case::consultation::PROPOSALS;
use crate::case::{CORRECTION, REWORDINGS};
use crate::diagnostic::{Problems, Severity};
use crate::document::TEXTS;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::profile::TIES;
use crate::profile::arranging::SECTIONS;
use crate::tui::App;
use crate::tui::page::{MISSING_MARK, Page, Tone};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum StepKind {
    Document,
    Correction,
    Transcription,
    Value(String),
    Proposals,
    Texts,
    Review,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum StepState {
    Done,
    Default,
    Missing,
    Warning,
    Invalid,
    /// The step is optional, or a value typed elsewhere makes it unnecessary.
    Unused,
}

impl StepState {
    pub fn mark(self) -> (Tone, &'static str) {
        match self {
            Self::Done => (Tone::Good, "✓"),
            Self::Default => (Tone::Good, "="),
            Self::Missing => (Tone::Plain, MISSING_MARK),
            Self::Warning => (Tone::Warn, "!"),
            Self::Invalid => (Tone::Bad, "✗"),
            Self::Unused => (Tone::Dim, "–"),
        }
    }

    /// Returns the state for the most severe of the problems, or `otherwise` if there are none.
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
    pub kind: StepKind,
    pub title: Text,
    pub state: StepState,
    /// The names whose problems are mended here.
    pub names: IndexSet<String>,
}

impl Step {
    pub fn is_pending(&self) -> bool {
        matches!(self.state, StepState::Missing | StepState::Invalid)
    }
}

/// Whether a step that the calculation has not reached yet is missing one of the inputs that it asks for.
fn lacks_own_input(calculation: &Calculation, name: &str) -> bool {
    let wider = calculation.also_computing(name);
    let names = wider.names_within_step(name);
    let Some(Err(problems)) = wider.attempt(name) else { return false };
    let mut lacking = problems.iter().filter(|found| found.severity == Severity::Missing);
    lacking.any(|found| found.about.as_ref().is_some_and(|about| names.contains(about)))
}

pub(in crate::tui) fn all(app: &App) -> Vec<Step> {
    let Some(session) = &app.session else { return Vec::new() };
    let review = Step {
        kind: StepKind::Review,
        title: m::review_title(),
        state: StepState::of(&session.problems, StepState::Done),
        names: IndexSet::new(),
    };
    let Ok(calculation) = &session.calculation else { return vec![review] };
    if transcription::is_open(app) {
        return vec![Step { kind: StepKind::Transcription, title: m::transcription_title(), ..review }];
    }
    let step = |kind, title, names: IndexSet<String>, otherwise| Step {
        kind,
        title,
        state: StepState::of(&problems_of(calculation, &session.problems, &names), otherwise),
        names,
    };
    let (profile, study) = (calculation.profile(), &calculation.study);
    let mut steps = vec![step(StepKind::Document, m::document_title(), document::keys(profile), StepState::Done)];
    steps.extend(
        study
            .case
            .correction
            .iter()
            .map(|_| step(StepKind::Correction, m::correction_title(), [CORRECTION.into()].into(), StepState::Done)),
    );
    if study.consultation.is_some() {
        let names = profile.names().cloned().chain([PROPOSALS.into()]).collect();
        steps.push(step(StepKind::Proposals, m::proposals_title(), names, StepState::Done));
    }
    // Ties are chosen on the page of rounding.
    let asked = profile.steps.iter().filter(|name| study.consultation.is_none() && *name != TIES);
    let asked: Vec<_> = asked.map(|name| (name, Relevance::of(calculation, name))).collect();
    let used = asked.iter().filter(|(_, relevance)| *relevance == Relevance::Used);
    let within_used: IndexSet<String> = used.flat_map(|(name, _)| calculation.names_within_step(name)).collect();
    for (name, relevance) in asked {
        let mut names = value::names_on_page(calculation, name);
        // An input that an optional step shares with a needed step is asked for in the needed step only.
        names.retain(|inner| relevance.is_needed() || !within_used.contains(inner));
        let given =
            names.iter().any(|name| calculation.choices.contains_key(name) || study.case.data.contains_key(name));
        let otherwise = if !relevance.is_needed() {
            StepState::Unused
        } else if relevance == Relevance::Awaited && lacks_own_input(calculation, name) {
            StepState::Missing
        } else if given {
            StepState::Done
        } else {
            StepState::Default
        };
        steps.push(step(StepKind::Value(name.clone()), profile.values[name].short().into(), names, otherwise));
    }
    steps.extend([
        step(
            StepKind::Texts,
            m::texts_title(),
            [TEXTS, SECTIONS, REWORDINGS].map(String::from).into(),
            if study.texts.is_empty() && study.case.rewordings.is_empty() {
                StepState::Default
            } else {
                StepState::Done
            },
        ),
        review,
    ]);
    steps
}

pub(in crate::tui) fn page(app: &App) -> Page {
    match app.steps.get(app.step).map(|step| &step.kind) {
        Some(StepKind::Document) => document::page(app),
        Some(StepKind::Correction) => correction::page(app),
        Some(StepKind::Value(name)) => value::page(app, Owner::Case, name),
        Some(StepKind::Transcription) => transcription::page(app),
        Some(StepKind::Proposals) => consultation::page(app),
        Some(StepKind::Texts) => texts::page(app),
        Some(StepKind::Review) | None => review::page(app),
    }
}
