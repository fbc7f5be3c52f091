//! A small table, typed or pasted from a spreadsheet.

use super::{Owner, data};
use crate::diagnostic::{Outcome, error};
use crate::engine::Calculation;
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::{Format, Ties};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::Tone;
use crate::tui::session::Change;
use crate::tui::wording::with_column_labels;

/// A larger table is better kept in its own file.
const MOST_ROWS: usize = 500;

/// The header and the present rows, with every digit.
fn as_text(calculation: &Calculation, name: &str) -> String {
    let spec = &calculation.profile().data[name];
    let quoted =
        |text: String| if text.contains([';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text };
    let mut lines =
        vec![spec.columns.values().map(|column| quoted(column.label.clone())).collect::<Vec<_>>().join(";")];
    if let Ok(dataset) = calculation.study.dataset(name) {
        let columns = dataset.value.columns();
        let cell = |cell: &Scalar, format: &Format| match cell {
            Scalar::Blank => String::new(),
            Scalar::Number(number) => format.bare().fitting(*number).show(*number, Ties::default()).replace('.', ""),
            other => quoted(other.show(format, Ties::default())),
        };
        let line = |row: usize| {
            columns
                .iter()
                .zip(spec.columns.values())
                .map(|(column, own)| cell(&column.cells[row], &own.format))
                .collect::<Vec<_>>()
                .join(";")
        };
        lines.extend(
            (0..columns.first().map_or(0, |column| column.len())).filter(|_| columns[0].len() <= MOST_ROWS).map(line),
        );
    }
    lines.join("\n") + "\n"
}

/// The table goes to a file of its own, so an original that the user brought in stays as it came.
fn change(app: &App, owner: Owner, name: &str, text: &str) -> Outcome<Change> {
    let session = app.session.as_ref().ok_or_else(|| error(m::screen_gone()))?;
    let file = format!("{name}-digitada.csv");
    let calculation = owner.calculation(app).ok_or_else(|| error(m::screen_gone()))?;
    let spec = calculation.profile().data.get(name).ok_or_else(|| error(m::screen_gone()))?;
    let current = calculation.study.case.data.get(name).and_then(|data| Some(data.files.first()?.0.clone()));
    let path = current
        .filter(|path| path.ends_with(&file) && owner == Owner::Case)
        .map_or_else(|| session.free_path("data", &file, None), Ok)?;
    let mut change = session.edited(|case| {
        data::point_at(case, owner, spec, std::slice::from_ref(&path));
        owner.set_data(case, name, "decimal", text.contains(',').then(|| ",".into()));
    })?;
    change.insert(path, Some(format!("{}\n", text.trim()).into_bytes().into()));
    Ok(change)
}

pub(super) fn open(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let (saved, tried) = (name.to_owned(), name.to_owned());
    let accept = move |app: &mut App, text: &str| {
        let done = app.save(change(app, owner, &saved, text));
        app.advance();
        done
    };
    let check = move |app: &App, text: &str| {
        let case = change(app, owner, &tried, text)
            .ok()
            .zip(app.session.as_ref())
            .and_then(|(change, session)| session.trial(&change).ok());
        match case
            .and_then(|case| owner.within(case))
            .map(|calculation| (calculation.study.dataset(&tried), calculation))
        {
            _ if text.trim().lines().count() < 2 => {
                Feedback { refused: true, ..Feedback::saying(Tone::Dim, m::add_rows()) }
            }
            Some((Ok(_), calculation)) => Feedback { notes: data::preview(&calculation, &tried).notes, refused: false },
            Some((Err(problems), calculation)) => {
                Feedback::refusing(&with_column_labels(&problems, calculation.profile()))
            }
            None => Feedback::refusing(&error(m::screen_gone())),
        }
    };
    Dialog::new(
        Shape::Table,
        &calculation.profile().data[name].label,
        m::table_help(),
        &as_text(&calculation, name),
        accept,
    )
    .checked(check)
    .open(app);
}
