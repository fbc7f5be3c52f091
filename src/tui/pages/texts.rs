//! The document's sections, and editing a text file in place.

use super::steps::State;
use super::{gone, onward};
use crate::case::Kind;
use crate::diagnostic::{Diagnostic, Problems, Span, error};
use crate::document::try_text;
use crate::messages::{self as m, Text};
use crate::profile::Section;
use crate::snapshot::{Bytes, CASE_FILE, file_name};
use crate::text::encoding;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::{Detail, Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::session::Change;

const ORIGINAL: &str = "{{ original }}\n\n";

/// Opens a file of the case. If another program changes it meanwhile, the text typed here is saved beside it.
fn edit_file(
    app: &mut App,
    title: Text,
    help: Text,
    path: &str,
    blank: &'static str,
    check: impl Fn(&App, &str) -> Feedback + 'static,
) {
    let opened = app.session.as_ref().and_then(|session| session.read(path));
    let Some(current) = app.attempt(opened.as_ref().map(|bytes| encoding::source(path, bytes)).transpose()) else {
        return;
    };
    let (path, initial) = (path.to_owned(), current.map_or_else(|| blank.to_owned(), |source| source.text().into()));
    let unchanged = initial.clone();
    let accept = move |app: &mut App, text: &str| {
        let Some(session) = app.session.as_mut().filter(|_| text != unchanged) else { return true };
        session.notice_changes();
        let bytes = Bytes::from(format!("{}\n", text.trim_end()).into_bytes());
        if session.read(&path) == opened {
            let is_empty = path != CASE_FILE && [blank.trim(), ""].contains(&text.trim());
            return app.save(Ok(Change::from([(path.clone(), (!is_empty).then_some(bytes))])));
        }
        let aside = session.free_path("rascunhos", file_name(&path), Some(&bytes));
        let saved = app.save(aside.clone().map(|aside| Change::from([(aside, Some(bytes))])));
        aside.into_iter().filter(|_| saved).for_each(|aside| app.tell(Tone::Warn, m::saved_aside(&path, aside)));
        saved
    };
    Dialog::new(Shape::Prose, title, help, &initial, accept).checked(check).open(app);
}

pub(super) fn edit_case(app: &mut App) {
    let check = |app: &App, text: &str| {
        let tried = app
            .session
            .as_ref()
            .map(|session| session.trial(&Change::from([(CASE_FILE.into(), Some(text.as_bytes().into()))])));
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
            .find(|place| place.source.name == CASE_FILE)
            .map(Span::line)
    });
    edit_file(app, CASE_FILE.into(), m::case_file_help(), CASE_FILE, "", check);
    if let Some(dialog) = &mut app.dialog {
        dialog
            .field
            .move_cursor(ratatui_textarea::CursorMove::Jump(u16::try_from(line.unwrap_or(1) - 1).unwrap_or(0), 0));
    }
}

/// What a section's text gives. A value may still be missing, so a text that does not render yet can be saved.
fn check_text(app: &App, section: &str, text: &Span) -> Feedback {
    match app.calculation().map(|calculation| try_text(calculation, section, Some(text), true)) {
        Some(Err(problems)) => Feedback { notes: problem_notes(&problems), refused: false },
        Some(Ok(paragraphs)) => Feedback::saying(Tone::Dim, paragraphs.last().cloned().unwrap_or_default()),
        None => Feedback::default(),
    }
}

/// An opening section of the author's own, which is a file that begins with its title.
fn edit_opening(app: &mut App, name: &str, title: &str) {
    let (name, path) = (name.to_owned(), Section::path(name));
    let shown = path.clone();
    let check = move |app: &App, text: &str| match Section::titled(&Span::whole(&shown, format!("{text}\n"))) {
        Some((_, body)) => check_text(app, &name, &body),
        None => Feedback::refusing(&error(m::keep_the_title())),
    };
    edit_file(app, title.into(), m::opening_help(), &path, "", check);
}

fn add_section(app: &mut App) {
    let accept = |app: &mut App, title: &str| {
        let mut names = (1..100).map(|number| format!("abertura-{number:02}"));
        let free =
            names.find(|name| app.session.as_ref().is_some_and(|session| session.read(&Section::path(name)).is_none()));
        let Some(name) = free.filter(|_| !title.is_empty()) else { return true };
        let saved =
            app.save(Ok(Change::from([(Section::path(&name), Some(format!("# {title}\n\n").into_bytes().into()))])));
        if saved {
            edit_opening(app, &name, title);
        }
        saved
    };
    Dialog::new(Shape::Line, m::add_section(), m::opening_title_help(), "", accept).open(app);
}

fn as_notes(read: Result<Vec<String>, Problems>) -> Detail {
    read.map_or_else(
        |problems| problem_notes(&problems),
        |paragraphs| paragraphs.into_iter().map(|text| Tone::Plain.note(text)).collect(),
    )
    .into()
}

pub(super) fn page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return gone() };
    let row = |(name, section): (&String, &Section)| {
        let (path, title, blank) = (
            Section::path(name),
            section.title.clone(),
            if section.fixed || section.text.is_none() { "" } else { ORIGINAL },
        );
        let own = calculation.study.texts.get(name).cloned();
        let (is_own, removed, shown) = (own.is_some(), path.clone(), (calculation.clone(), name.clone()));
        let is_here = |found: &Diagnostic| found.place.as_ref().is_some_and(|place| place.source.name == path);
        let problems = app.session.as_ref().map(|session| session.problems.filtered(is_here)).unwrap_or_default();
        let (tone, mark) = State::of(&problems, State::Done).mark();
        let section_name = name.clone();
        let is_opening = calculation.study.consultation.is_some()
            && section.text.is_none()
            && own.as_ref().is_some_and(|body| body.range.start > 0);
        let edit = move |app: &mut App| {
            if is_opening {
                return edit_opening(app, &section_name, &title);
            }
            let (name, section_name) = (path.clone(), section_name.clone());
            let check = move |app: &App, text: &str| check_text(app, &section_name, &Span::whole(&name, text));
            edit_file(app, (&title).into(), m::text_help(), &path, blank, check);
        };
        let preview = move |_: &App| match shown.0.has_result().then_some(()) {
            Some(_) => as_notes(try_text(&shown.0, &shown.1, own.as_ref(), false)),
            None => vec![Tone::Dim.note(m::text_needs_result())].into(),
        };
        let label = format!("{}{}", "\u{A0}\u{A0}".repeat(section.level as usize - 1), section.title);
        let row = Row::new(label, edit).preview(preview);
        let remove =
            Shortcut::new('x', if is_opening { m::key_remove() } else { m::key_standard_text() }, move |app| {
                _ = app.save(Ok(Change::from([(removed.clone(), None)])))
            });
        if is_own {
            row.marked(tone, mark).wanted(problems.has_errors()).cells([m::own_text()]).shortcut(remove)
        } else {
            row
        }
    };
    let sections = calculation.profile().sections.iter().filter(|(_, section)| section.each.is_none());
    let mut rows: Vec<Row> = std::iter::once(onward(app)).chain(sections.map(row)).collect();
    if let Some(consultation) = &calculation.study.consultation {
        rows.insert(1, Row::new(m::add_section(), add_section).marked(Tone::Plain, "+"));
        if consultation.kind == Kind::Report {
            rows.push(Row::heading(m::field_final_number()));
            rows.extend(consultation.note.profile.sections.iter().filter(|(_, section)| !section.fixed).map(row));
        }
    }
    Page::new(m::texts_title(), m::texts_intro(), rows)
}
