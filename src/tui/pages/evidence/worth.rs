//! Effects in reais a year, from a base that stays out of the case unless the user puts it there.

use std::sync::Arc;

use super::{Subject, checkbox, picking, sentences};
use crate::analysis::evidence::Worth;
use crate::case::Choice;
use crate::diagnostic::Outcome;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Detail, MISSING_MARK, Page, Row, Tone};
use crate::tui::pages::{missing_subject_page, toml_text};

fn with_input(calculation: &Calculation, name: &str, text: &str) -> Outcome<Calculation> {
    let tried = calculation.vary([Choice::parse_setting(calculation.profile(), &format!("{name}={text}"))?]);
    tried.get_or_compute(name).map(|_| tried)
}

fn input_row(app: &App, calculation: &Arc<Calculation>, name: &str, is_in_case: bool) -> Row {
    let spec = &calculation.profile().values[name];
    let written = calculation.choices.get(name).map(|choice| picking::written(spec, choice));
    let current = app.private_inputs.get(name).cloned().or(written).unwrap_or_default();
    let (saved, checked, adopted) = (name.to_owned(), name.to_owned(), calculation.clone());
    let accept = move |app: &mut App, text: &str| {
        if is_in_case {
            return app.edit(|case| case.set_choice(&["values"], &saved, "value", toml_text(text)));
        }
        app.private_inputs.insert(saved.clone(), text.into());
        app.refresh();
        true
    };
    let check = move |_: &App, text: &str| {
        let refused = with_input(&adopted, &checked, text).err().filter(|_| !text.is_empty());
        refused.map(|problems| Feedback::refusing(&problems)).unwrap_or_default()
    };
    let help = if is_in_case { m::base_in_case_help() } else { m::base_help() };
    let dialog = Dialog::new(FieldKind::Line, &spec.label, help.clone(), &current, accept).checked(check);
    let row = Row::new(&spec.label, move |app| dialog.clone().open(app));
    match calculation.show_any(name) {
        Some(shown) => row.with_content(shown),
        None => row.marked(Tone::Plain, MISSING_MARK).with_notes(vec![Tone::Plain.note(help)]),
    }
}

/// Moves the inputs from the wizard's memory into the case, or back.
fn printing_row(priced: &Calculation, is_in_case: bool) -> Row {
    let profile = priced.profile();
    let written =
        |name: &str| Some((name.to_owned(), picking::written(&profile.values[name], priced.choices.get(name)?)));
    let inputs: Vec<(String, String)> = profile.stake_inputs().into_iter().filter_map(written).collect();
    checkbox(m::print_base(), is_in_case, move |app| {
        app.private_inputs = inputs.iter().filter(|_| is_in_case).cloned().collect();
        app.edit(|case| {
            inputs.iter().for_each(|(name, text)| case.set(&["values"], name, toml_text(text).filter(|_| !is_in_case)))
        });
    })
}

pub(super) fn page(app: &App, subject: &Subject) -> Page {
    let Some(calculation) = subject.calculation(app) else { return missing_subject_page() };
    let (inputs, is_open) = (calculation.profile().stake_inputs(), matches!(subject, Subject::OpenCase));
    // If the note under consultation gives the base, this case cannot change it.
    let of_note = calculation.study.consultation.as_ref().map(|found| &found.note.case.choices);
    let is_of_note = of_note.is_some_and(|choices| inputs.iter().any(|name| choices.contains_key(*name)));
    let is_in_case = is_open && !is_of_note && calculation.stake().is_some();
    let private =
        inputs.iter().filter(|_| !is_in_case).filter_map(|name| Some((*name, app.private_inputs.get(*name)?)));
    let priced = private.fold(Calculation::clone(&calculation), |so_far, (name, text)| {
        with_input(&so_far, name, text).unwrap_or(so_far)
    });
    let priced = Arc::new(priced);
    let mut rows: Vec<Row> = inputs.iter().map(|name| input_row(app, &priced, name, is_in_case)).collect();
    let Some(told) = Worth::of(&priced).map(|worth| worth.tell(&priced)) else {
        return Page { wide: true, ..Page::new(m::worth_question(), m::worth_about(), rows) };
    };
    rows.extend((is_open && !is_of_note).then(|| printing_row(&priced, is_in_case)));
    let line = |cells: &Vec<Text>| Row::new(cells[0].clone(), |_| {}).cells(cells[1..].to_vec());
    rows.extend(told.table.iter().skip(1).map(line));
    let (headers, detail) = (told.table[0][1..].to_vec(), Detail::essential(sentences(&told)));
    Page { headers, detail, wide: true, ..Page::new(m::worth_question(), "", rows) }
}
