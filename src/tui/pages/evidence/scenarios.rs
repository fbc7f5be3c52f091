//! A note's scenarios, and keeping a trial as one.

use std::rc::Rc;
use std::sync::Arc;

use super::picking::{self, Picked};
use crate::analysis::evidence::option_label;
use crate::case::evidence::{NoteScenario, SCENARIOS};
use crate::case::{CaseText, Kind};
use crate::diagnostic::error;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::pages::{missing_subject_page, next_step_row, toml_text};

/// Writes a method's name, a typed value or `=` and a formula into a scenario.
fn set_value(case: &mut CaseText, scenario: &str, name: &str, written: &str) {
    case.set(&[SCENARIOS, scenario, "values"], name, Some(CaseText::literal(written)));
}

fn title_dialog(current: &str, accept: impl Fn(&mut App, &str) -> bool + 'static) -> Dialog {
    let check = |_: &App, title: &str| {
        if title.is_empty() { Feedback::refusing(&error(m::title_is_needed())) } else { Feedback::default() }
    };
    Dialog::new(FieldKind::Line, m::scenario_title_label(), m::scenario_title_help(), current, accept).checked(check)
}

/// Asks for a title, saves the scenario with `change` if there is one, and passes its name on.
fn ask_new(app: &mut App, change: Option<(String, String)>, saved: impl Fn(&mut App, &str, &str) + 'static) {
    let accept = move |app: &mut App, title: &str| {
        let taken =
            app.calculation().map(|calculation| calculation.study.case.evidence.scenarios.clone()).unwrap_or_default();
        let stem: String = fold(title).chars().filter(char::is_ascii_alphabetic).take(20).collect();
        let stem = if stem.is_empty() { "cenario".into() } else { stem };
        let mut names =
            std::iter::once(stem.clone()).chain((2..=taken.len() + 1).map(|number| format!("{stem}{number}")));
        let name = names.find(|name| taken.iter().all(|other| other.name != *name)).unwrap_or_default();
        let is_saved = app.edit(|case| {
            case.set(&[SCENARIOS, &name], "title", toml_text(title));
            change.iter().for_each(|(value, written)| set_value(case, &name, value, written));
        });
        is_saved.then(|| saved(app, &name, title)).is_some()
    };
    title_dialog("", accept).open(app);
}

/// Puts a trial in a new scenario, or in one that the user picks.
fn keep(app: &mut App, name: &str, written: &str) {
    let change = (name.to_owned(), written.to_owned());
    let tell = |app: &mut App, title: &str| app.set_status(Tone::Good, m::kept_in_scenario(title));
    let existing =
        app.calculation().map(|calculation| calculation.study.case.evidence.scenarios.clone()).unwrap_or_default();
    if existing.is_empty() {
        return ask_new(app, Some(change), move |app, _, title| tell(app, title));
    }
    let into = |scenario: NoteScenario| {
        let (name, written) = change.clone();
        Row::new(scenario.title.clone(), move |app| {
            app.back();
            if app.edit(|case| set_value(case, &scenario.name, &name, &written)) {
                tell(app, &scenario.title);
            }
        })
    };
    let mut rows: Vec<Row> = existing.into_iter().map(into).collect();
    let new = move |app: &mut App| {
        app.back();
        ask_new(app, Some(change.clone()), move |app, _, title| tell(app, title));
    };
    rows.insert(0, Row::new(m::new_scenario(), new));
    let page = Page::new(m::keep_in_which(), "", rows);
    app.push(move |_| page.clone());
}

/// The key that saves a method in a scenario. With no method, the key asks for a figure and saves that.
pub(in crate::tui::pages) fn keep_shortcut(
    calculation: &Arc<Calculation>,
    name: &str,
    method: Option<&str>,
) -> Option<Shortcut> {
    let (calculation, name, method) = (calculation.clone(), name.to_owned(), method.map(String::from));
    (calculation.study.kind() == Kind::Note && calculation.has_result()).then(|| {
        Shortcut::new('k', m::key_keep_scenario(), move |app| match &method {
            Some(method) => keep(app, &name, method),
            None => {
                let kept = name.clone();
                picking::typed_dialog(&calculation, &name, Rc::new(move |app, text| keep(app, &kept, text))).open(app)
            }
        })
    })
}

fn open(app: &mut App, name: &str) {
    let name = name.to_owned();
    app.push(move |app| scenario_page(app, &name));
}

pub(super) fn list_page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let row = |(scenario, other): (&NoteScenario, Calculation)| {
        let name = scenario.name.clone();
        let cells =
            [other.result(), other.show_effect_over(calculation)].into_iter().chain(other.show_money_over(calculation));
        let row = Row::new(&scenario.title, move |app| open(app, &name)).cells(cells);
        if other.has_result() { row } else { row.marked(Tone::Bad, "✗") }
    };
    let mut rows: Vec<Row> = calculation.scenarios().into_iter().map(row).collect();
    rows.push(Row::new(m::new_scenario(), |app| ask_new(app, None, |app, name, _| open(app, name))));
    rows.push(next_step_row(app));
    let headers = [calculation.profile().headline().short().into(), m::effect_heading()];
    let headers = headers.into_iter().chain(calculation.stake().map(|_| m::a_year_heading())).collect();
    let detail = problem_notes(&calculation.scenario_problems()).into();
    Page { headers, detail, wide: true, ..Page::new(m::scenarios_title(), m::scenarios_about(), rows) }
}

fn scenario_page(app: &App, key: &str) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let Some((scenario, other)) = calculation.scenarios().into_iter().find(|(one, _)| one.name == key) else {
        return missing_subject_page();
    };
    let ask_alternative: Picked = {
        let (calculation, key) = (calculation.clone(), key.to_owned());
        Rc::new(move |app, name| {
            let (key, changed) = (key.clone(), name.to_owned());
            let save =
                move |app: &mut App, written: &str| _ = app.edit(|case| set_value(case, &key, &changed, written));
            picking::alternative(app, &calculation, name, Rc::new(save));
        })
    };
    let change_row = |name: &String| {
        let (part, told) = match other.choices.get(name).filter(|_| scenario.changes.choices.contains_key(name)) {
            Some(choice) => ("values", option_label(&other, name, choice)),
            None => ("data", other.study.data_source(name).unwrap_or_default().into()),
        };
        let (ask, asked, removed, key) = (ask_alternative.clone(), name.clone(), name.clone(), key.to_owned());
        let remove = move |app: &mut App| _ = app.edit(|case| case.set(&[SCENARIOS, &key, part], &removed, None));
        let row =
            Row::new(calculation.profile().label(name), move |app| _ = (part == "values").then(|| ask(app, &asked)));
        row.with_content(told).shortcut(Shortcut::new('x', m::key_take_out(), remove))
    };
    let field = |label: Text, current: &str, dialog: Dialog| {
        Row::new(label, move |app| dialog.clone().open(app)).with_content(current)
    };
    let save = |field: &'static str| {
        let key = key.to_owned();
        move |app: &mut App, text: &str| app.edit(|case| case.set(&[SCENARIOS, &key], field, toml_text(text)))
    };
    let (label, help) = (m::scenario_summary_label(), m::scenario_summary_help());
    let mut rows: Vec<Row> = scenario.changes.names().map(change_row).collect();
    let (adopted, removed, is_empty) = (calculation.clone(), key.to_owned(), rows.is_empty());
    let add =
        move |app: &mut App| picking::parameter(app, &adopted, picking::has_alternatives, ask_alternative.clone());
    let remove = move |app: &mut App| {
        app.back();
        app.edit(|case| case.set(&[SCENARIOS], &removed, None));
    };
    rows.extend([
        Row::new(m::change_a_parameter(), add).attracts_cursor(is_empty),
        field(m::scenario_title_label(), &scenario.title, title_dialog(&scenario.title, save("title"))),
        field(
            label.clone(),
            &scenario.summary,
            Dialog::new(FieldKind::Markdown, label, help, &scenario.summary, save("summary")),
        ),
        Row::new(m::remove_scenario(), remove),
        next_step_row(app),
    ]);
    let money = other.show_money_over(calculation).map(|money| Text::join(&[Text::default(), m::a_year(money)], ", "));
    let result = format!(
        "{}: {} ({}",
        calculation.profile().headline().short(),
        other.result(),
        other.show_effect_over(calculation)
    );
    let intro = Text::join(&[result.into(), money.unwrap_or_default(), ")".into()], "");
    let detail = problem_notes(&other.problems().filtered(|found| found.is_error() && !found.asks_why())).into();
    Page { detail, wide: true, ..Page::new(&scenario.title, intro, rows) }
}
