//! Reading a calculation without changing it: each parameter, where it comes from, and what another choice would give.

use std::path::PathBuf;
use std::sync::Arc;

use super::{correction, evidence, value_detail, withheld};
use crate::analysis::alternatives;
use crate::case::Choice;
use crate::document::Explanation;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::reopen;
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Detail, Note, Page, Row, Shortcut, Tone, problem_notes};

/// Opens a received PDF.
pub(in crate::tui) fn open(app: &mut App, path: PathBuf, supplied: Vec<PathBuf>) {
    let (again, before) = (path.clone(), supplied.clone());
    let work = move |_: &dyn Fn(Text)| reopen::calculate_any(&path, &supplied).map(Arc::new);
    app.spawn(m::explain_pdf(), work, move |app, calculation| {
        let correct = correction::row_for(&calculation, &again);
        let supply = withheld::supply_shortcut(&before, move |app, files| open(app, again.clone(), files));
        let supply = Row { action: Some(supply.action), ..Row::new(m::supply_files_row(), |_| {}) };
        let lacks_files = !calculation.study.snapshot.withheld.is_empty();
        app.push(move |app| {
            let mut page = parameters_page(app, &calculation);
            let how_sure = evidence::row(app, evidence::Subject::Received(calculation.clone()));
            page.rows.extend(how_sure.into_iter().chain(correct.clone()).filter(|_| app.search_text().is_empty()));
            page.rows.extend(lacks_files.then(|| supply.clone()));
            page
        });
    });
}

/// The key that leads from a value of the open case to where it comes from.
pub(super) fn explain_shortcut(calculation: &Arc<Calculation>, name: &str) -> Shortcut {
    let (calculation, name) = (calculation.clone(), name.to_owned());
    Shortcut::new('e', m::key_explain(), move |app| open_explanation(app, &calculation, &name))
}

fn facts(calculation: &Calculation, name: &str) -> Vec<Note> {
    match Explanation::of(calculation, name) {
        Ok(explanation) => explanation.facts.into_iter().map(|fact| Tone::Plain.note(fact)).collect(),
        Err(problems) => problem_notes(&problems),
    }
}

fn row(calculation: &Arc<Calculation>, name: &str) -> Row {
    let (opened, shown) = ((calculation.clone(), name.to_owned()), (calculation.clone(), name.to_owned()));
    Row::new(calculation.profile().label(name), move |app| open_explanation(app, &opened.0, &opened.1))
        .cells(calculation.show_briefly(name).filter(|shown| shown.chars().count() < 24))
        .preview(move |_| facts(&shown.0, &shown.1).into())
}

/// Lists the main parameters. Once the user types a filter, all values and sets of data are searched.
fn parameters_page(app: &App, calculation: &Arc<Calculation>) -> Page {
    let ([main, others], words) = (calculation.parameters(), app.search_words());
    let matches = |name: &&str| words.iter().all(|word| fold(calculation.profile().label(name)).contains(word));
    let names = main.into_iter().chain(others.into_iter().filter(|_| !words.is_empty())).filter(matches);
    let rows: Vec<Row> = names.map(|name| row(calculation, name).attracts_cursor(true)).collect();
    let detail = rows
        .is_empty()
        .then(|| Tone::Warn.note(m::no_parameter_matches(app.search_text())))
        .into_iter()
        .collect::<Vec<_>>();
    let title = format!(
        "{} {}",
        calculation.study.kind().title(),
        calculation.study.case.header.number.as_deref().unwrap_or_default()
    );
    Page { has_search_field: true, wide: true, detail: detail.into(), ..Page::new(title, m::reviewing_intro(), rows) }
}

fn what_if_dialog(calculation: &Arc<Calculation>, name: &str) -> Dialog {
    let (adopted, tried) = (calculation.clone(), name.to_owned());
    let check = move |_: &App, text: &str| {
        let other = Choice::parse_setting(adopted.profile(), &format!("{tried}={text}"))
            .and_then(|choice| adopted.vary([choice]).require_result());
        match other {
            _ if text.is_empty() => Feedback::default(),
            Ok(other) => Feedback {
                notes: value_detail::effect_note(&adopted, &other, &tried).into_iter().collect(),
                refused: false,
            },
            // Names become labels here, because the screen does that only for an open case, and there may be none.
            Err(problems) => {
                let mut feedback = Feedback::refusing(&problems);
                for Note(_, text) in &mut feedback.notes {
                    *text = text.map(|text, _| adopted.profile().in_labels(text));
                }
                feedback
            }
        }
    };
    Dialog::new(FieldKind::Line, calculation.profile().label(name), m::trial_help(), "", |_, _| true).checked(check)
}

fn open_explanation(app: &mut App, calculation: &Arc<Calculation>, name: &str) {
    let Some(explanation) = app.ok_or_show_problems(Explanation::of(calculation, name)) else { return };
    let (profile, notes) = (calculation.profile(), facts(calculation, name));
    let Some(spec) = profile.values.get(name) else { return app.show_text(profile.label(name).into(), notes) };
    let chosen = calculation.get(name).and_then(|computed| computed.rule.method());
    let cells = |variant: &Calculation| {
        [name, &profile.results[0]].map(|name| variant.show_briefly(name).unwrap_or_else(|| DASH.into()))
    };
    let detail = |variant: &Calculation| Detail {
        notes: facts(variant, name),
        essential: true,
        ..value_detail::of_value(variant, name)
    };
    let described = |label: Text, variant: &Calculation| {
        let (title, whole, below) = (Text::from(&spec.label), detail(variant), detail(variant));
        Row::new(label, move |app| app.show_text(title.clone(), whole.clone()))
            .cells(cells(variant))
            .preview(move |_| below.clone())
    };
    let method = |(method, other): (String, Calculation)| {
        let is_chosen = chosen == Some(&method);
        described((&spec.methods[&method].label).into(), if is_chosen { calculation } else { &other })
            .radio(is_chosen)
            .attracts_cursor(is_chosen)
    };
    let mut rows: Vec<Row> = alternatives(calculation, name).into_iter().map(method).collect();
    rows.splice(..0, chosen.is_none().then(|| described(m::as_adopted(), calculation).radio(true)));
    let dialog = what_if_dialog(calculation, name);
    rows.extend(calculation.can_be_typed(name).then(|| Row::new(m::trial_row(), move |app| dialog.clone().open(app))));
    rows.extend(explanation.inputs.first().map(|_| Row::heading(m::computed_from())));
    rows.extend(explanation.inputs.iter().map(|input| row(calculation, input)));
    let headers = vec![m::value_header(), profile.headline().short().into()];
    let page = Page { headers, wide: true, detail: notes.into(), ..Page::new(&spec.label, "", rows) };
    app.push(move |_| page.clone());
}
