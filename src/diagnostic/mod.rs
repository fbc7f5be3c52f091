//! What is wrong, where, and what to do. A failure is a list of these.

mod doubt;
mod span;

use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

pub(crate) use self::doubt::{Answer, Doubt, Setting};
pub(crate) use self::span::Span;
use crate::messages::{self as m, Language, Text};

pub(crate) type Outcome<T> = Result<T, Problems>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    /// An error that only means the case is unfinished.
    Missing,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    pub message: Text,
    pub place: Option<Span>,
    pub hints: Vec<Text>,
    /// The value, data or document field that the problem concerns.
    pub about: Option<String>,
    /// The part of a formula that failed. The command line shows it, and the wizard does not.
    pub step: Option<String>,
    /// Other names that play a part in the problem, such as a series and the two ends of its window.
    pub involved: Vec<String>,
    /// The case key that would settle the problem, so that a screen can ask for just that key.
    pub key: Option<&'static str>,
    /// The question to ask, if the problem is about a file that could be read another way.
    pub doubt: Option<Arc<Doubt>>,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity != Severity::Warning
    }

    /// Whether the problem only asks for the reason for a departure, which a reader of someone else's case cannot give.
    pub fn asks_why(&self) -> bool {
        self.key == Some("why")
    }

    fn render(&self, language: Language, renderer: &Renderer) -> String {
        let (level, name) = if self.is_error() { (Level::ERROR, m::error()) } else { (Level::WARNING, m::warning()) };
        let hint = m::hint();
        let title = self.step.as_ref().map_or_else(|| self.message.clone(), |step| m::in_step(&self.message, step));
        let mut group = Group::with_title(level.with_name(name.get(language)).primary_title(title.get(language)));
        match &self.place {
            Some(Span { source, .. }) if source.text.is_empty() => group = group.element(Origin::path(&source.name)),
            Some(Span { source, range }) => {
                let snippet = Snippet::source(&source.text).path(&source.name).line_start(source.first_line);
                group = group.element(snippet.annotation(AnnotationKind::Primary.span(range.clone())));
            }
            None => {}
        }
        let answers = self
            .doubt
            .iter()
            .flat_map(|doubt| &doubt.answers)
            .map(|answer| m::doubt_answer(&answer.label, answer.written()));
        let hints = answers.chain(self.hints.iter().cloned());
        let hints = hints.map(|text| Level::HELP.with_name(hint.get(language)).message(text.get(language).to_owned()));
        renderer.render(&[group.elements(hints)])
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Problems(Vec<Diagnostic>);

fn one(severity: Severity, message: Text) -> Problems {
    Problems(vec![Diagnostic {
        severity,
        message,
        place: None,
        hints: Vec::new(),
        about: None,
        step: None,
        involved: Vec::new(),
        key: None,
        doubt: None,
    }])
}

pub(crate) fn error(message: Text) -> Problems {
    one(Severity::Error, message)
}

pub(crate) fn missing(message: Text) -> Problems {
    one(Severity::Missing, message)
}

pub(crate) fn warning(message: Text) -> Problems {
    one(Severity::Warning, message)
}

impl Problems {
    fn each(mut self, change: impl Fn(&mut Diagnostic)) -> Self {
        self.0.iter_mut().for_each(change);
        self
    }

    /// Places the problems that have no place yet.
    pub fn at<'a>(self, place: impl Into<Option<&'a Span>>) -> Self {
        let place = place.into();
        self.each(|found| found.place = found.place.take().or_else(|| place.cloned()))
    }

    pub fn hint(self, hint: impl Into<Option<Text>>) -> Self {
        let hint = hint.into();
        self.each(|found| found.hints.extend(hint.clone()))
    }

    /// Names the subject of the problems that have none yet.
    pub fn about(self, name: &str) -> Self {
        self.each(|found| found.about = found.about.take().or_else(|| Some(name.into())))
    }

    pub fn in_step(self, step: &str) -> Self {
        self.each(|found| found.step = Some(step.into()))
    }

    pub fn involving(self, names: &[&str]) -> Self {
        self.each(|found| found.involved = names.iter().copied().map(String::from).collect())
    }

    pub fn settled_by(self, key: &'static str) -> Self {
        self.each(|found| found.key = Some(key))
    }

    /// Turns each problem into a question with these answers, about these lines of a file.
    pub fn doubt(self, answers: Vec<Answer>, rows: Vec<String>) -> Self {
        let (key, doubt) =
            (answers.first().map(|answer| answer.key), Arc::new(Doubt { answers, rows, stops_from_format: 2 }));
        self.each(|found| (found.key, found.doubt) = (key, Some(doubt.clone())))
    }

    /// Turns every doubt into an error.
    pub fn allowing_no_doubt(self) -> Self {
        self.each(|found| found.doubt.iter().for_each(|_| found.severity = Severity::Error))
    }

    /// Marks doubts that release 0.2.0 did not raise, so that its cases still build.
    pub fn only_warning_before_format_3(self) -> Self {
        self.each(|found| found.doubt.iter_mut().for_each(|doubt| Arc::make_mut(doubt).stops_from_format = 3))
    }

    /// Turns into errors the doubts that stop a case of this format.
    pub fn in_case_of_format(self, format: i64) -> Self {
        self.each(|found| {
            if found.doubt.as_ref().is_some_and(|doubt| doubt.stops_from_format <= format) {
                found.severity = Severity::Error;
            }
        })
    }

    /// Turns every problem into an error.
    pub fn into_errors(self) -> Self {
        self.iter().map(|found| Diagnostic { severity: Severity::Error, ..found.clone() }).collect()
    }

    /// Adds problems, leaving out repeats: one bad input is often reached by several paths.
    pub fn add(&mut self, other: Problems) {
        for found in other.0 {
            let file = |found: &Diagnostic| found.place.as_ref().map(|place| place.source.name.clone());
            // One answer settles the decimal mark of a whole file, so it is asked once.
            let asked = |known: &Diagnostic| {
                found.key == Some("decimal") && known.key == found.key && file(known) == file(&found)
            };
            if !self
                .0
                .iter()
                .any(|known| asked(known) || (known.message == found.message && known.place == found.place))
            {
                self.0.push(found);
            }
        }
    }

    /// Takes the value out of an outcome, or notes its problems and goes on.
    pub fn keep<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|problems| self.add(problems)).ok()
    }

    /// Collects the values of all the outcomes or, if any has an error, the problems of all of them.
    pub fn gather<T>(outcomes: impl IntoIterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
        let mut problems = Self::default();
        let values = outcomes.into_iter().filter_map(|outcome| problems.keep(outcome)).collect();
        problems.or(values)
    }

    /// Returns `value`, or fails with these problems if any of them is an error.
    pub fn or<T>(self, value: T) -> Outcome<T> {
        if self.has_errors() { Err(self) } else { Ok(value) }
    }

    /// The warnings, unless there is an error among them.
    pub fn into_warnings(self) -> Outcome<Self> {
        if self.has_errors() { Err(self) } else { Ok(self) }
    }

    pub fn filtered(&self, keep: impl Fn(&Diagnostic) -> bool) -> Self {
        self.0.iter().filter(|found| keep(found)).cloned().collect()
    }

    /// Whether any of these problems has the same message as `other`, regardless of its place.
    pub fn has_message_of(&self, other: &Diagnostic) -> bool {
        self.0.iter().any(|known| known.message == other.message)
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(Diagnostic::is_error)
    }

    pub fn is_newer_format(&self) -> bool {
        self.0.iter().any(|found| found.key == Some("format"))
    }

    pub fn only_missing(&self) -> bool {
        self.0.iter().all(|found| found.severity != Severity::Error)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    /// The first error's words, for where only one line fits.
    pub fn headline(&self) -> Text {
        let first = self.0.iter().find(|found| found.is_error()).or(self.0.first());
        first.map(|found| found.message.clone()).unwrap_or_default()
    }

    /// Warnings, then errors, so that what stopped the command is read last.
    pub fn render(&self, language: Language, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let (errors, warnings): (Vec<_>, Vec<_>) = self.0.iter().partition(|found| found.is_error());
        warnings.iter().chain(&errors).map(|found| found.render(language, &renderer) + "\n\n").collect()
    }
}

impl From<Text> for Problems {
    fn from(message: Text) -> Self {
        error(message)
    }
}

impl FromIterator<Problems> for Problems {
    fn from_iter<I: IntoIterator<Item = Problems>>(lists: I) -> Self {
        let mut all = Self::default();
        lists.into_iter().for_each(|problems| all.add(problems));
        all
    }
}

impl FromIterator<Diagnostic> for Problems {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(found: I) -> Self {
        Self(found.into_iter().collect())
    }
}
