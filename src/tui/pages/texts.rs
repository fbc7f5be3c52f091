//! The document's sections, and editing a text file in place.

use std::sync::Arc;

use indexmap::IndexSet;

use super::steps::StepState;
use super::{missing_subject_page, next_step_row, section};
use crate::case::Kind;
use crate::diagnostic::{Diagnostic, Problems, Span, error};
use crate::document::try_text;
use crate::messages::{self as m, Text};
use crate::profile::{Profile, Section};
use crate::snapshot::{Bytes, CASE_FILE, file_name};
use crate::text::encoding;
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Detail, Note, Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::session::Change;

const STANDARD_TEXT_PLACEHOLDER: &str = "{{ original }}\n\n";

/// Opens a file of the case. If another program changes it meanwhile, the text typed here is saved beside it.
/// `extra_files` are those that the text needs, such as an image, and are saved only with it.
fn edit_file(
    app: &mut App,
    (title, help): (Text, Text),
    (path, blank): (&str, &'static str),
    extra_files: Change,
    check: impl Fn(&App, &str) -> Feedback + 'static,
) {
    let opened = app.session.as_ref().and_then(|session| session.read(path));
    let Some(current) = app.ok_or_show_problems(opened.as_ref().map(|bytes| encoding::source(path, bytes)).transpose())
    else {
        return;
    };
    let (path, initial) = (path.to_owned(), current.map_or_else(|| blank.to_owned(), |source| source.text().into()));
    let kind = if path.ends_with(".md") { FieldKind::Markdown } else { FieldKind::Prose };
    let unchanged = initial.clone();
    let accept = move |app: &mut App, text: &str| {
        let Some(session) = app.session.as_mut().filter(|_| text != unchanged) else { return true };
        session.reload_if_changed();
        let bytes = Bytes::from(format!("{}\n", text.trim_end()).into_bytes());
        if session.read(&path) == opened {
            let is_empty = kind == FieldKind::Markdown && [blank.trim(), ""].contains(&text.trim());
            return app.save(Ok(extra_files
                .clone()
                .into_iter()
                .chain([(path.clone(), (!is_empty).then_some(bytes))])
                .collect()));
        }
        let aside = session.free_path("rascunhos", file_name(&path), Some(&bytes));
        let saved = app.save(aside.clone().map(|aside| Change::from([(aside, Some(bytes))])));
        aside.into_iter().filter(|_| saved).for_each(|aside| app.set_status(Tone::Warn, m::saved_aside(&path, aside)));
        saved
    };
    Dialog::new(kind, title, help, &initial, accept).checked(check).open(app);
}

pub(super) fn edit_case(app: &mut App) {
    edit_toml(app, CASE_FILE, m::case_file_help());
}

/// Opens one of the case's TOML files, at its first problem.
pub(super) fn edit_toml(app: &mut App, path: &str, help: Text) {
    let edited = path.to_owned();
    let check = move |app: &App, text: &str| {
        let tried = app
            .session
            .as_ref()
            .map(|session| session.trial(&Change::from([(edited.clone(), Some(text.as_bytes().into()))])));
        match tried.unwrap_or_else(|| Err(error(m::screen_gone()))) {
            Ok(case) if case.study.problems.is_empty() => Feedback::saying(Tone::Good, m::reads_well()),
            Ok(case) => Feedback { notes: problem_notes(&case.study.problems), refused: false },
            Err(problems) => Feedback::refusing(&problems),
        }
    };
    let line = app.session.as_ref().and_then(|session| {
        session
            .problems
            .iter()
            .filter_map(|found| found.place.as_ref())
            .find(|place| place.source.name == path)
            .map(Span::line)
    });
    edit_file(app, (path.into(), help), (path, ""), Change::new(), check);
    if let Some(dialog) = &mut app.dialog {
        dialog
            .field
            .move_cursor(ratatui_textarea::CursorMove::Jump(u16::try_from(line.unwrap_or(1) - 1).unwrap_or(0), 0));
    }
}

/// If the text has an unclosed `{{ v.`, lists the values whose name or label contains what follows, results first.
fn values_to_cite(profile: &Profile, text: &str) -> Option<Vec<Note>> {
    let mut unclosed = text.split("{{").skip(1).filter(|rest| !rest.contains("}}"));
    let rest = unclosed.find_map(|rest| rest.trim_start().strip_prefix("v."))?;
    let typed = fold(rest.split(char::is_whitespace).next().unwrap_or_default());
    let names: IndexSet<&String> = profile.results.iter().chain(&profile.steps).chain(profile.values.keys()).collect();
    let matching =
        names.into_iter().filter(|name| [name, profile.label(name)].iter().any(|text| fold(text).contains(&typed)));
    let notes: Vec<Note> =
        matching.map(|name| Tone::Plain.note(format!("{{{{ v.{name} }}}}  {}", profile.label(name)))).collect();
    (!notes.is_empty()).then_some(notes)
}

/// Previews a section's text as it is typed. A value may still be missing, so a text that does not render yet can be saved.
/// `extra_files` are those that the case does not have yet.
fn check_text(app: &App, section: &str, text: &Span, extra_files: &Change) -> Feedback {
    let (Some(session), Some(saved)) = (&app.session, app.calculation()) else { return Feedback::default() };
    let report = saved.study.consultation.as_ref().filter(|_| !saved.profile().sections.contains_key(section));
    if let Some(notes) = values_to_cite(report.map_or(saved.profile(), |report| &report.note.profile), text.text()) {
        return Feedback { notes, refused: false };
    }
    // A case loads only the images that its texts show, so a text with an image is tried in a case that includes it.
    let files = || {
        extra_files.clone().into_iter().chain([(text.source.name.clone(), Some(text.source.text.as_bytes().into()))])
    };
    let tried = text.text().contains("![").then(|| session.trial(&files().collect()).ok()).flatten();
    match try_text(&tried.map_or_else(|| saved.clone(), Arc::new), section, Some(text), true) {
        Err(problems) => Feedback { notes: problem_notes(&problems), refused: false },
        Ok(paragraphs) => Feedback::saying(Tone::Dim, paragraphs.last().cloned().unwrap_or_default()),
    }
}

/// Opens the analyst's text for a section, with `more` typed at its end.
pub(super) fn edit_text(app: &mut App, name: &str, section: &Section, more: &str, extra_files: Change) {
    let (path, blank) =
        (Section::path(name), if section.fixed || section.text.is_none() { "" } else { STANDARD_TEXT_PLACEHOLDER });
    let (name, shown, files) = (name.to_owned(), path.clone(), extra_files.clone());
    let check = move |app: &App, text: &str| check_text(app, &name, &Span::whole(&shown, text), &files);
    let help = if blank.is_empty() { m::own_text_help() } else { m::text_help() };
    edit_file(app, ((&section.title).into(), help), (&path, blank), extra_files, check);
    if let Some(mut dialog) = app.dialog.take_if(|_| !more.is_empty()) {
        dialog.fill(format!("{}\n\n{more}", dialog.text().trim_end()).trim_start());
        dialog.open(app);
    }
}

/// Edits an opening section that the author wrote, whose file begins with its title.
fn edit_opening(app: &mut App, name: &str, title: &str) {
    let (name, path) = (name.to_owned(), Section::path(name));
    let shown = path.clone();
    let check = move |app: &App, text: &str| match Section::titled(&Span::whole(&shown, format!("{text}\n"))) {
        Some((_, body)) => check_text(app, &name, &body, &Change::new()),
        None => Feedback::refusing(&error(m::keep_the_title())),
    };
    edit_file(app, (title.into(), m::opening_help()), (&path, ""), Change::new(), check);
}

fn paragraphs_or_problems(read: Result<Vec<String>, Problems>) -> Detail {
    read.map_or_else(
        |problems| problem_notes(&problems),
        |paragraphs| paragraphs.into_iter().map(|text| Tone::Plain.note(text)).collect(),
    )
    .into()
}

pub(super) fn page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let row = |(name, section): (&String, &Section)| {
        let (path, own_text) = (Section::path(name), calculation.study.texts.get(name).cloned());
        let rewordings =
            || calculation.study.case.rewordings.iter().filter(|rewording| rewording.section.as_ref() == Some(name));
        let is_here = |found: &Diagnostic| {
            let is_in =
                |place: &Span| place.source.name == path || rewordings().any(|rewording| rewording.place == *place);
            found.place.as_ref().is_some_and(is_in)
        };
        let problems = app.session.as_ref().map(|session| session.problems.filtered(is_here)).unwrap_or_default();
        let (tone, mark) = StepState::of(&problems, StepState::Done).mark();
        let is_opening = section.text.is_none() && own_text.as_ref().is_some_and(|body| body.range.start > 0);
        let (is_own, is_in_this) = (own_text.is_some(), calculation.profile().sections.contains_key(name));
        let (edited, shown) = ((name.clone(), section.clone()), (calculation.clone(), name.clone()));
        let edit = move |app: &mut App| match &edited {
            (name, section) if is_opening => edit_opening(app, name, &section.title),
            (name, _) if is_in_this => section::open(app, name),
            (name, section) => edit_text(app, name, section, "", Change::new()),
        };
        let preview = move |_: &App| match shown.0.has_result() {
            true => paragraphs_or_problems(try_text(&shown.0, &shown.1, own_text.as_ref(), false)),
            false => vec![Tone::Dim.note(m::text_needs_result())].into(),
        };
        let label = format!("{}{}", "\u{A0}\u{A0}".repeat(section.level as usize - 1), section.title);
        let mut row = Row::new(label, edit).preview(preview);
        if is_own && !section.added {
            let label = if is_opening { m::key_remove() } else { m::key_standard_text() };
            row = row
                .shortcut(Shortcut::new('x', label, move |app| _ = app.save(Ok(Change::from([(path.clone(), None)])))));
        }
        match () {
            _ if section.omitted => row.marked(Tone::Dim, "–").cells([m::left_out()]),
            _ if section.added && !is_own => row.marked(Tone::Warn, "!").cells([m::no_text_yet()]),
            _ if is_own
                || is_in_this
                    && calculation
                        .study
                        .case
                        .rewordings
                        .iter()
                        .any(|rewording| rewording.section.as_ref() == Some(name)) =>
            {
                row.marked(tone, mark).attracts_cursor(problems.has_errors()).cells([m::own_text()])
            }
            _ => row,
        }
    };
    let sections = calculation.profile().sections.iter().filter(|(_, section)| section.each.is_none());
    let another = Row::new(m::add_section(), |app| section::add(app, None)).marked(Tone::Plain, "+");
    let mut rows: Vec<Row> = [next_step_row(app), another].into_iter().chain(sections.map(row)).collect();
    if let Some(report) =
        calculation.study.consultation.as_ref().filter(|consultation| consultation.kind == Kind::Report)
    {
        rows.push(Row::heading(m::field_final_number()));
        rows.extend(report.note.profile.sections.iter().filter(|(_, section)| !section.fixed).map(row));
    }
    Page::new(m::texts_title(), m::texts_intro(), rows)
}
