//! Other regulators' decisions and real costs, which the note sets beside its own figures.

use std::rc::Rc;

use super::picking;
use crate::case::evidence::{COMPARABLES, Comparable};
use crate::diagnostic::Span;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::profile::{ValueSpec, parse_entered};
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{MISSING_MARK, Page, Row, Tone};
use crate::tui::pages::{missing_subject_page, next_step_row, toml_text};

fn open(app: &mut App, index: usize) {
    app.push(move |app| entry_page(app, index));
    app.open_gap();
}

fn shown(calculation: &Calculation, other: &Comparable) -> Option<String> {
    Some(calculation.profile().values[&other.compares].format.bare().show_as_typed(other.figure?))
}

pub(super) fn list_page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let all = &calculation.study.case.evidence.comparables;
    let row = |(index, other): (usize, &Comparable)| {
        let cells =
            [shown(calculation, other).unwrap_or_else(|| DASH.into()), calculation.show_or_dash(&other.compares)];
        let lacks = other.label.is_empty() || other.source.is_empty() || other.figure.is_none();
        Row::new(&other.label, move |app| open(app, index))
            .cells(cells)
            .marked(Tone::Plain, if lacks { MISSING_MARK } else { " " })
    };
    let (mut rows, count): (Vec<Row>, _) = (all.iter().enumerate().map(row).collect(), all.len());
    rows.push(Row::new(m::new_comparable(), move |app| {
        if app.edit(|case| _ = case.push(&[], COMPARABLES, "")) {
            open(app, count);
        }
    }));
    rows.push(next_step_row(app));
    let headers = vec![m::comparable_value(), m::is_in_the_note()];
    Page { headers, wide: true, ..Page::new(m::comparables_title(), m::comparables_about(), rows) }
}

fn entry_page(app: &App, index: usize) -> Page {
    let Some(calculation) = app.calculation().cloned() else { return missing_subject_page() };
    let Some(other) = calculation.study.case.evidence.comparables.get(index) else { return missing_subject_page() };
    let set = move |app: &mut App, key: &str, text: &str| {
        app.edit(|case| case.set(&[COMPARABLES, &index.to_string()], key, toml_text(text)))
    };
    let field = |key: &'static str, (label, help): (Text, Text), current: &str, is_needed: bool| {
        let accept = move |app: &mut App, text: &str| {
            let saved = set(app, key, text);
            app.point_at_next_gap();
            saved
        };
        let spec = calculation.profile().values[&other.compares].clone();
        let check = move |_: &App, text: &str| {
            let refused = parse_entered(&spec, &Literal::quoted(text, Span::whole("", text))).err();
            refused.filter(|_| key == "value").map(|problems| Feedback::refusing(&problems)).unwrap_or_default()
        };
        let dialog = Dialog::new(FieldKind::Line, label.clone(), help, current, accept).checked(check);
        let (row, lacks) = (
            Row::new(label, move |app| dialog.clone().open(app)).with_content(current),
            is_needed && current.is_empty(),
        );
        row.marked(Tone::Plain, if lacks { MISSING_MARK } else { " " }).attracts_cursor(lacks)
    };
    let (figure, adopted) = (shown(&calculation, other).unwrap_or_default().replace('.', ""), calculation.clone());
    let is_figure = |calculation: &Calculation, spec: &ValueSpec| {
        calculation.number(&spec.name).is_some() && !spec.format.unit.is_whole()
    };
    let pick = move |app: &mut App| {
        picking::parameter(app, &adopted, is_figure, Rc::new(move |app, name| _ = set(app, "compares", name)))
    };
    let remove = move |app: &mut App| {
        app.back();
        app.edit(|case| case.remove(&[COMPARABLES, &index.to_string()]));
    };
    let rows = vec![
        field("label", (m::comparable_label(), m::comparable_label_help()), &other.label, true),
        Row::new(m::comparable_compares(), pick).with_content(calculation.profile().label(&other.compares)),
        field("value", (m::comparable_value(), m::comparable_value_help()), &figure, true),
        field("source", (m::source_label(), m::source_help()), &other.source, true),
        field("year", (m::comparable_year(), m::comparable_optional()), &other.year, false),
        field("method", (m::comparable_method(), m::comparable_optional()), &other.method, false),
        Row::new(m::remove_comparable(), remove),
        next_step_row(app).attracts_cursor(true),
    ];
    Page { wide: true, ..Page::new(m::comparables_title(), "", rows) }
}
