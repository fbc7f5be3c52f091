//! A small table, typed or pasted from a spreadsheet.

use super::{Owner, data, files, reading_keys};
use crate::diagnostic::{Diagnostic, Outcome, error};
use crate::engine::Calculation;
use crate::fetch::READING_KEYS;
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::{Format, Mark, Ties};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::Tone;
use crate::tui::screen_words::{message, with_column_labels};
use crate::tui::session::Change;

/// The most rows that are loaded into the grid. A larger table is better edited in its file.
const MOST_ROWS: usize = 500;
/// The end of the file name under which a typed table is saved.
const TYPED_FILE_SUFFIX: &str = "-digitada.csv";

/// The path of the table's file, if it was typed here.
pub(super) fn typed_file<'a>(calculation: &'a Calculation, name: &str) -> Option<&'a String> {
    let (path, _) = calculation.study.case.data.get(name)?.files.first()?;
    path.ends_with(TYPED_FILE_SUFFIX).then_some(path)
}

/// Writes the table's header and current rows as text for the grid, without rounding any number.
fn as_text(calculation: &Calculation, name: &str) -> String {
    let spec = &calculation.profile().data[name];
    let quoted =
        |text: String| if text.contains([';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text };
    let mut lines =
        vec![spec.columns.values().map(|column| quoted(column.label.clone())).collect::<Vec<_>>().join(";")];
    let dataset = calculation.study.dataset(name);
    // A typed table that cannot be read yet, as when a question about it is open, is returned exactly as it was typed.
    let typed = typed_file(calculation, name).filter(|_| dataset.is_err());
    if let Some(bytes) = typed.and_then(|path| calculation.study.snapshot.bytes(path)) {
        return String::from_utf8_lossy(bytes).into();
    }
    if let Ok(dataset) = dataset {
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
                .map(|(column, column_spec)| cell(&column.cells[row], &column_spec.format))
                .collect::<Vec<_>>()
                .join(";")
        };
        lines.extend(
            (0..columns.first().map_or(0, |column| column.len())).filter(|_| columns[0].len() <= MOST_ROWS).map(line),
        );
    }
    lines.join("\n") + "\n"
}

/// Makes the change that saves a typed table. It goes to a separate file, so an imported original stays untouched.
fn change_saving_table(app: &App, owner: Owner, name: &str, text: &str) -> Outcome<Change> {
    let session = app.session.as_ref().ok_or_else(|| error(m::screen_gone()))?;
    let file = format!("{name}{TYPED_FILE_SUFFIX}");
    let calculation = owner.calculation(app).ok_or_else(|| error(m::screen_gone()))?;
    let spec = calculation.profile().data.get(name).ok_or_else(|| error(m::screen_gone()))?;
    let current = calculation.study.case.data.get(name).and_then(|data| Some(data.files.first()?.0.clone()));
    let typed = current.filter(|path| path.ends_with(&file));
    let answered =
        calculation.study.case.data.get(name).and_then(|data| data.options.decimal).filter(|_| typed.is_some());
    let path = typed.filter(|_| owner == Owner::Case).map_or_else(|| session.free_path("data", &file, None), Ok)?;
    let has_decimal_comma = text.as_bytes().windows(3).any(|bytes| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']));
    let mut change = session.edited(|case| {
        files::set_files(case, owner, spec, std::slice::from_ref(&path), &READING_KEYS);
        let mark = has_decimal_comma.then_some(Mark::Comma).or(answered);
        owner.set_data(case, name, "decimal", mark.map(|mark| mark.sign().to_string().into()));
    })?;
    change.insert(path, Some(format!("{}\n", text.trim()).into_bytes().into()));
    Ok(change)
}

/// Whether the wizard will ask a question that settles this problem once the table is saved.
fn is_asked_on_saving(found: &Diagnostic) -> bool {
    found.doubt.is_some() || matches!(found.key, Some("decimal" | "date_order"))
}

pub(super) fn open(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let (saved, tried) = (name.to_owned(), name.to_owned());
    let accept = move |app: &mut App, text: &str| {
        let done = app.save(change_saving_table(app, owner, &saved, text));
        app.point_at_next_gap();
        if done {
            reading_keys::ask_next_question(app, owner, &saved);
        }
        done
    };
    let labels = calculation.profile().data[name].columns.values().enumerate();
    let numbered: Vec<String> = labels.map(|(index, column)| format!("{}\u{A0}{}", index + 1, column.label)).collect();
    let in_order = m::columns_in_order(numbered.join(" · "));
    let check = move |app: &App, text: &str| {
        let case = change_saving_table(app, owner, &tried, text)
            .ok()
            .zip(app.session.as_ref())
            .and_then(|(change, session)| session.trial(&change).ok());
        match case
            .and_then(|case| owner.calculation_in(case))
            .map(|calculation| (calculation.study.dataset(&tried), calculation))
        {
            _ if text.trim().lines().count() < 2 => Feedback {
                refused: true,
                notes: vec![Tone::Dim.note(m::add_rows()), Tone::Plain.note(in_order.clone())],
            },
            Some((Ok(_), calculation)) => Feedback { notes: data::preview(&calculation, &tried).notes, refused: false },
            Some((Err(problems), _)) if problems.iter().all(is_asked_on_saving) => {
                let found = problems.iter().take(1).map(|found| Tone::Warn.note(message(found)));
                Feedback { notes: found.chain([Tone::Good.note(m::asked_on_saving())]).collect(), refused: false }
            }
            Some((Err(problems), calculation)) => {
                Feedback::refusing(&with_column_labels(&problems, calculation.profile()))
            }
            None => Feedback::refusing(&error(m::screen_gone())),
        }
    };
    Dialog::new(
        FieldKind::Table,
        &calculation.profile().data[name].label,
        m::table_help(),
        &as_text(&calculation, name),
        accept,
    )
    .checked(check)
    .open(app);
}
