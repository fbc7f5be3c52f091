//! The statistical error, and typing that of a parameter.

use std::rc::Rc;
use std::sync::Arc;

use super::{Subject, checkbox, edit_range, picking, sentences};
use crate::analysis::evidence::Sampling;
use crate::case::evidence::{RANGE, TypedError, parse_error};
use crate::diagnostic::Span;
use crate::engine::Calculation;
use crate::messages as m;
use crate::profile::ValueSpec;
use crate::text::fields::Literal;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Detail, Page, Row, problem_notes};
use crate::tui::pages::{missing_subject_page, toml_text};

fn ask_error(app: &mut App, calculation: &Arc<Calculation>, name: &str) {
    let current = match calculation.study.case.evidence.range.errors.get(name) {
        Some((TypedError::Number(size), _)) => {
            calculation.profile().values[name].format.bare().show_as_typed(*size).replace('.', "")
        }
        Some((TypedError::Formula(formula), _)) => format!("={}", formula.tree),
        None => String::new(),
    };
    let (checked, saved, calculation, title) =
        (name.to_owned(), name.to_owned(), calculation.clone(), m::error_of(calculation.profile().label(name)));
    let accept = move |app: &mut App, text: &str| {
        edit_range(app, [None; 2], |case| case.set(&[RANGE, "errors"], &saved, toml_text(text)))
    };
    let check = move |_: &App, text: &str| {
        let parsed = parse_error(
            calculation.profile(),
            &calculation.profile().values[&checked],
            &Literal::quoted(text, Span::whole("", text)),
        );
        parsed.err().filter(|_| !text.is_empty()).map(|problems| Feedback::refusing(&problems)).unwrap_or_default()
    };
    Dialog::new(FieldKind::Line, title, m::error_help(), &current, accept).checked(check).open(app);
}

fn can_have_error(calculation: &Calculation, spec: &ValueSpec) -> bool {
    let is_under_result = calculation.rests_on(&calculation.profile().results[0]).contains(&spec.name);
    is_under_result && calculation.number(&spec.name).is_some() && !spec.format.unit.is_whole()
}

pub(super) fn page(app: &App, subject: &Subject) -> Page {
    let Some(calculation) = subject.calculation(app) else { return missing_subject_page() };
    let (is_own_note, request, found) =
        (subject.is_own_note(&calculation), &calculation.study.case.evidence.range, Sampling::of(&calculation));
    let row = |name: &String| {
        let (calculation, name) = (calculation.clone(), name.clone());
        Row::new(calculation.profile().short(&name).to_owned(), move |app| {
            _ = is_own_note.then(|| ask_error(app, &calculation, &name))
        })
    };
    let estimates = found
        .iter()
        .flat_map(|sampling| sampling.estimates.iter().enumerate().map(move |(at, one)| (sampling, at, one)));
    let mut rows: Vec<Row> =
        estimates.clone().map(|(sampling, at, one)| row(&one.name).cells(sampling.cells(&calculation, at))).collect();
    // A typed error that no estimate uses still needs a row, so that the user can clear it.
    let idle = request.errors.keys().filter(|name| estimates.clone().all(|(.., one)| one.name != **name));
    rows.extend(idle.map(row));
    if is_own_note {
        let (adopted, is_printed) = (calculation.clone(), request.prints_sampling);
        rows.push(Row::new(m::error_for_another(), move |app| {
            let calculation = adopted.clone();
            picking::parameter(
                app,
                &adopted,
                can_have_error,
                Rc::new(move |app, name| ask_error(app, &calculation, name)),
            );
        }));
        rows.push(checkbox(m::print_in_note(), is_printed, move |app| {
            _ = edit_range(app, [None, Some(!is_printed)], |_| {})
        }));
    }
    let notes = found.as_ref().map_or_else(problem_notes, |sampling| sentences(&sampling.tell(&calculation)));
    let headers = vec![m::estimate_heading(), m::error_heading(), m::effect_heading(), m::share_heading()];
    Page { headers, detail: Detail::essential(notes), wide: true, ..Page::new(m::sampling_question(), "", rows) }
}
