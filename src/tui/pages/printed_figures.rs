//! Typing the figures that another document printed.

use indexmap::IndexSet;

use crate::case::CaseText;
use crate::diagnostic::Span;
use crate::messages::{self as m, Text};
use crate::number::Unit;
use crate::profile::{Profile, ValueSpec, parse_typed};
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{MISSING_MARK, Row, Tone};

/// The figures that a note is likely to print: the single numbers from which arithmetic alone gives the results
/// (`parameters`), and the values computed from them (`derived`).
#[derive(Default)]
pub(super) struct PrintedFigures<'a> {
    pub parameters: IndexSet<&'a str>,
    pub derived: IndexSet<&'a str>,
}

impl<'a> PrintedFigures<'a> {
    pub fn of(profile: &'a Profile) -> Self {
        let mut figures = Self::default();
        profile.results.iter().for_each(|name| figures.visit(profile, name));
        figures
            .parameters
            .sort_by_cached_key(|name| profile.steps.iter().position(|step| step == name).unwrap_or(usize::MAX));
        figures
    }

    fn visit(&mut self, profile: &'a Profile, name: &'a str) {
        let is_figure = |name: &str| {
            profile.values.get(name).is_some_and(|spec| spec.per.is_none() && spec.format.unit.is_numeric())
        };
        let Some(spec) = profile.values.get(name).filter(|_| is_figure(name) && !self.derived.contains(name)) else {
            return;
        };
        let usual =
            spec.default_method.as_ref().and_then(|method| spec.methods.get(method)).map(|method| &method.formula);
        let names = spec
            .formula
            .as_ref()
            .or(usual)
            .map(|formula| formula.tree.names().into_iter().map(|(name, _)| name).collect::<Vec<_>>());
        match names.filter(|names| !names.is_empty() && names.iter().all(|name| is_figure(name))) {
            Some(names) => {
                names.into_iter().for_each(|name| self.visit(profile, name));
                self.derived.insert(name);
            }
            None => _ = self.parameters.insert(name),
        }
    }
}

/// What the case has written at `path`, as it was typed.
pub(super) fn typed_at(app: &App, path: &[&str]) -> String {
    let case =
        app.session.as_ref().and_then(|session| CaseText::parse(&session.read(crate::snapshot::CASE_FILE)?).ok());
    let value = case.and_then(|case| case.value(&[path, &["value"]].concat()).or(case.value(path)));
    value.map(|value| value.as_str().map_or_else(|| value.to_string(), String::from)).unwrap_or_default()
}

/// A row that types a figure into `table`. Typing a required figure opens the field of the next one.
pub(super) fn row(app: &App, table: &'static [&'static str], spec: &ValueSpec, label: Text, is_needed: bool) -> Row {
    let (content, name, unit): (_, _, Unit) =
        (typed_at(app, &[table, &[&spec.name]].concat()), spec.name.clone(), spec.format.unit);
    let (lacks, checked) = (is_needed && content.is_empty(), name.clone());
    let accept = move |app: &mut App, text: &str| {
        let saved = app.edit(|case| case.set(table, &name, super::toml_text(text)));
        if saved && lacks && !text.is_empty() {
            app.point_at_next_gap();
            app.open_gap();
        }
        saved
    };
    let check =
        move |_: &App, text: &str| match parse_typed(&checked, unit, &Literal::quoted(text, Span::whole("", text))) {
            Err(problems) if !text.is_empty() => Feedback::refusing(&problems),
            _ => Feedback::default(),
        };
    let dialog = Dialog::new(FieldKind::Line, label.clone(), m::as_printed_help(), &content, accept).checked(check);
    let row = Row::described(label, (&spec.help).into(), move |app| dialog.clone().open(app));
    if lacks {
        row.marked(Tone::Plain, MISSING_MARK).with_content(m::required()).attracts_cursor(true)
    } else {
        row.with_content(content)
    }
}
