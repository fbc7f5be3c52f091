//! One series or table: getting its files, and seeing how they are understood.

use std::sync::Arc;

use super::culprits::failures_caused_by;
use super::{Owner, doubt, files, missing_subject_page, next_step_row, reading_keys, table, toml_text, value_detail};
use crate::case::consultation::NOTE_FOLDER;
use crate::engine::Calculation;
use crate::fetch::{self, Client, Progress};
use crate::formula::{Column, Value};
use crate::history::person;
use crate::messages::{self as m, Text};
use crate::number::grouped;
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::{Folder, file_name};
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Detail, Note, Page, Row, Tone, problem_notes};
use crate::tui::screen_words::with_column_labels;

/// Rows of a table, or series of a panel, that a preview lists.
const PREVIEW_ROWS: usize = 12;

/// What the file should hold.
pub(super) fn expected_content(spec: &DataSpec) -> Vec<Note> {
    let columns: Vec<&str> = spec.read_columns().map(|(_, column)| column.label.as_str()).collect();
    let help = (!spec.help.is_empty()).then(|| Tone::Plain.note(&spec.help));
    help.into_iter()
        .chain((!columns.is_empty()).then(|| Tone::Dim.note(m::table_columns(columns.join("; ")))))
        .collect()
}

fn can_download(calculation: &Calculation, spec: &DataSpec) -> bool {
    spec.fetch.is_some() && calculation.study.consultation.is_none()
}

fn can_type(spec: &DataSpec) -> bool {
    spec.kind == DataKind::Table && !spec.tally
}

fn file_names(calculation: &Calculation, name: &str) -> String {
    let files = calculation.study.case.data.get(name).into_iter().flat_map(|data| &data.files);
    files.map(|(path, _)| file_name(path)).collect::<Vec<_>>().join(", ")
}

/// The row that leads to this data's page.
pub(super) fn row(owner: Owner, calculation: &Arc<Calculation>, name: &str) -> Row {
    let spec = &calculation.profile().data[name];
    let content = match file_names(calculation, name) {
        files if !files.is_empty() => files.into(),
        _ if spec.default.is_some() => m::profile_table(),
        _ => m::choose_file_short(),
    };
    let only_from_file = file_names(calculation, name).is_empty()
        && spec.default.is_none()
        && !can_type(spec)
        && !can_download(calculation, spec);
    let (opened, shown, calculation) = (name.to_owned(), name.to_owned(), calculation.clone());
    let action = move |app: &mut App| match only_from_file {
        true => files::browse(app, owner, &opened, &[], open),
        false => open(app, owner, &opened),
    };
    Row::new(&spec.label, action).with_content(content).preview(move |_| preview(&calculation, &shown))
}

pub(super) fn open(app: &mut App, owner: Owner, name: &str) {
    let name = name.to_owned();
    app.push(move |app| page(app, owner, &name));
}

/// Summarises the data as it was read, or explains why it could not be read.
pub(super) fn preview(calculation: &Calculation, name: &str) -> Detail {
    let (spec, ties) = (&calculation.profile().data[name], calculation.rounding.ties);
    let dataset = match calculation.study.dataset(name) {
        Ok(dataset) => dataset,
        Err(problems) if problems.only_missing() => {
            return Detail::essential([vec![Tone::Strong.note(&spec.label)], expected_content(spec)].concat());
        }
        Err(problems) => {
            return Detail::essential(problem_notes(&with_column_labels(&problems, calculation.profile())));
        }
    };
    let mut problems = failures_caused_by(calculation, &calculation.problems(), name);
    problems.add(dataset.warnings.clone().about(name));
    let mut notes = problem_notes(&with_column_labels(&problems, calculation.profile()));
    let columns = dataset.value.columns();
    match (dataset.extent(), &dataset.value) {
        (Some((first, last, count, period)), value) => {
            notes.push(Tone::Good.note(m::read_well(m::series_extent(
                grouped(count),
                period.describe(),
                period.show(first),
                period.show(last),
            ))));
            let ends = |column: &Column| {
                let shown =
                    |row: usize| format!("{} = {}", column.keys.show(row), column.cells[row].show(&spec.format, ties));
                format!("{} … {}", shown(0), shown(column.len() - 1))
            };
            match value {
                Value::Panel(panel) => notes.extend(
                    panel
                        .columns
                        .iter()
                        .take(PREVIEW_ROWS)
                        .map(|(name, column)| Tone::Plain.note(format!("{name}: {}", ends(column)))),
                ),
                _ => notes.extend(columns.iter().map(|column| Tone::Plain.note(ends(column)))),
            }
        }
        _ => {
            let count = columns.first().map_or(0, |column| column.len());
            let tallied = dataset.tallied(spec).map(|rows| m::tally_read(grouped(rows), grouped(count)));
            notes.push(Tone::Good.note(tallied.unwrap_or_else(|| m::table_read(count))));
            let line = |row: usize| {
                columns
                    .iter()
                    .zip(spec.columns.values())
                    .map(|(column, column_spec)| column.cells[row].show(&column_spec.format, ties))
                    .collect::<Vec<_>>()
                    .join(" │ ")
            };
            notes.extend((0..count.min(PREVIEW_ROWS)).map(|row| Tone::Plain.note(line(row))));
        }
    }
    let facts = dataset.readings.iter().take(1).flat_map(|reading| reading.facts());
    let facts: Vec<Text> = facts.map(|(name, fact)| Text::join(&[name, fact], ": ")).collect();
    notes.push(Tone::Dim.note(Text::join(&facts, " · ")));
    Detail {
        notes,
        essential: false,
        plot: dataset
            .value
            .column()
            .and_then(|column| value_detail::plot((&spec.label).into(), &column.points(), None, &spec.format)),
    }
}

/// The row that opens the case's workbook, if this table is one of its sheets.
fn workbook_row(app: &App, calculation: &Calculation, spec: &DataSpec) -> Option<Row> {
    let (given, sheet) = (calculation.study.case.data.get(&spec.name)?, spec.form.as_ref()?);
    let (path, _) = given.files.first().filter(|(path, _)| path.ends_with(".xlsx"))?;
    let file = app.root()?.join(path);
    let about = m::open_form_about(&file, sheet);
    let is_blank = calculation.study.dataset(&spec.name).is_err();
    Some(
        Row::described(m::open_form(), about, move |app| app.effect = Some(Effect::Open(file.clone())))
            .attracts_cursor(is_blank),
    )
}

fn contact_row(app: &App) -> Option<Row> {
    let settings = app.settings.clone()?;
    let contact = person::contact(&settings).unwrap_or_default();
    let keep =
        move |app: &mut App, text: &str| app.ok_or_show_problems(person::keep_contact(&settings, text)).is_some();
    let dialog = Dialog::new(FieldKind::Line, m::download_contact(), m::download_contact_help(), &contact, keep);
    Some(
        Row::described(m::download_contact(), m::download_contact_help(), move |app| dialog.clone().open(app))
            .with_content(contact),
    )
}

fn page(app: &App, owner: Owner, name: &str) -> Page {
    let Some(calculation) = owner.calculation(app).filter(|calculation| calculation.profile().data.contains_key(name))
    else {
        return missing_subject_page();
    };
    let (spec, given) = (
        &calculation.profile().data[name],
        calculation.study.case.data.get(name).filter(|data| !data.files.is_empty()),
    );
    let act = |action: fn(&mut App, Owner, &str)| {
        let name = name.to_owned();
        move |app: &mut App| action(app, owner, &name)
    };
    let is_received = calculation.study.consultation.is_some()
        && given.is_some_and(|given| given.files[0].0.starts_with(&format!("{NOTE_FOLDER}/")));
    let label = if spec.kind == DataKind::Panel { m::choose_files() } else { m::choose_file() };
    let mut rows = vec![if given.is_some() {
        Row::new(m::file_label(), act(files::choose))
            .with_content(file_names(&calculation, name))
            .attracts_cursor(is_received)
    } else {
        Row::new(label, act(files::choose)).attracts_cursor(true)
    }];
    rows.extend(workbook_row(app, &calculation, spec));
    let count = given.map_or(0, |given| given.files.len());
    rows.extend((count > 0 && spec.kind != DataKind::Table).then(|| Row::new(m::add_files(), act(files::add))));
    rows.extend((count > 1).then(|| Row::new(m::remove_file(), act(files::remove))));
    rows.extend(can_download(&calculation, spec).then(|| Row::new(m::download_row(), act(download))));
    rows.extend(contact_row(app).filter(|_| can_download(&calculation, spec)));
    rows.extend(can_type(spec).then(|| Row::new(m::type_table(), act(table::open))));
    if let Some(given) = given {
        let name = name.to_owned();
        let source = Dialog::new(
            FieldKind::Line,
            m::source_of(&spec.label),
            m::source_help(),
            given.source.as_deref().unwrap_or_default(),
            {
                let name = name.clone();
                move |app, text| {
                    let saved = app.edit(|case| owner.set_data(case, &name, "source", toml_text(text)));
                    app.point_at_next_gap();
                    saved
                }
            },
        );
        let reads = calculation.study.dataset(&name).is_ok();
        let doubts = doubt::rows(owner, &calculation, &name);
        let is_clear = doubts.is_empty();
        let source = Row::new(m::source_label(), move |app| source.clone().open(app));
        rows.push(match &given.source {
            Some(given) => source.with_content(given),
            None if is_received => source.with_content(m::no_source_yet()),
            None => source.with_content(m::no_source_yet()).marked(Tone::Warn, "!").attracts_cursor(reads && is_clear),
        });
        rows.extend(doubts);
        rows.push(next_step_row(app).attracts_cursor(reads && is_clear));
        rows.push(Row::heading(m::how_it_is_read()));
        rows.extend(reading_keys::rows(owner, &calculation, &name));
        let embed = given.embed;
        // `embed` is written to the case only if it differs from the profile's default.
        let written = (embed != spec.confidential).then_some(!embed);
        let toggle =
            move |app: &mut App| _ = app.edit(|case| owner.set_data(case, &name, "embed", written.map(Into::into)));
        // A file of the note under consultation gets no such row: its confidentiality was settled when the note was
        // issued.
        rows.extend((!is_received).then(|| {
            Row::new(m::confidential_label(), toggle)
                .with_content(if embed { m::no() } else { m::yes() })
                .with_notes(vec![Tone::Plain.note(m::confidential_about())])
        }));
    }
    let detail = if given.is_some() || spec.default.is_some() {
        preview(&calculation, name)
    } else {
        Detail::essential(expected_content(spec))
    };
    Page {
        detail,
        ..Page::new(&spec.label, if given.is_some() { Text::default() } else { m::where_is_the_data() }, rows)
    }
}

fn download(app: &mut App, owner: Owner, name: &str) {
    let (Some(calculation), Some(root)) = (owner.calculation(app), app.root()) else {
        return;
    };
    let name = name.to_owned();
    let work = move |report: &dyn Fn(Text)| {
        let shown = std::cell::Cell::new(u64::MAX);
        let progress = |step| match step {
            Progress::Received(bytes, _) if shown.replace(bytes >> 20) != bytes >> 20 => {
                report(m::received_megabytes(bytes >> 20))
            }
            Progress::Waiting(seconds) if seconds % 10 == 0 => report(m::waiting_for_service(seconds)),
            Progress::Received(..) | Progress::Waiting(_) => {}
            Progress::Retrying(cause) => report(m::trying_again(cause)),
        };
        fetch::download(&Client::from_environment(), &Folder::open(&root)?, &calculation, &name, &progress)
    };
    app.spawn(m::download_row(), work, |app, download| {
        app.edit_with(
            download.files.iter().map(|(path, bytes)| (path.clone(), Some(bytes.clone()))).collect(),
            |case| download.record(case),
        );
        app.point_at_next_gap();
    });
}
