//! The house style: taking an agency's file, or writing one.

use std::path::Path;

use super::browser::{self, Selection};
use super::{missing_subject_page, next_step_row, toml_text};
use crate::case::{CaseText, STYLE, TYPEFACES};
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages::{self as m, Text};
use crate::snapshot::{case_path, read_file};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};
use crate::tui::session::{Change, Session};

/// The style gets a separate folder, so that it can be copied together with its logo.
const DEFAULT_STYLE_PATH: &str = "estilo/estilo.toml";

/// The style's path in the case, and its text.
fn current_style(session: &Session) -> (String, Outcome<CaseText>) {
    let case = session.read(crate::snapshot::CASE_FILE).and_then(|bytes| CaseText::parse(&bytes).ok());
    let path = case
        .and_then(|case| case_path(case.value(&[STYLE])?.as_str()?).ok())
        .unwrap_or_else(|| DEFAULT_STYLE_PATH.into());
    let text = CaseText::parse(&session.read(&path).unwrap_or_default());
    (path, text)
}

/// The change that sets one key, and that gives the case a style if it has none.
fn change_setting_key(app: &App, key: &str, value: Option<toml_edit::Value>) -> Outcome<Change> {
    let session = app.session.as_ref().ok_or_else(|| error(m::screen_gone()))?;
    let (path, text) = current_style(session);
    let mut text = text?;
    text.set(&[], key, value);
    let mut change = session.edited(|case| case.set(&[], STYLE, Some(path.as_str().into())))?;
    change.insert(path, Some(text.to_bytes().into()));
    Ok(change)
}

fn sibling_path(style: &str, name: &str) -> String {
    style.rsplit_once('/').map_or_else(|| name.into(), |(folder, _)| format!("{folder}/{name}"))
}

fn choose_logo(app: &mut App) {
    browser::open_image(app, m::field_logo(), |app, file| {
        let name = browser::name_of(file);
        let change = || {
            let style = app.session.as_ref().map(|session| current_style(session).0).unwrap_or_default();
            let mut change = change_setting_key(app, "logo", Some(name.as_str().into()))?;
            change.insert(case_path(&sibling_path(&style, &name))?, Some(read_file(file)?));
            Ok(change)
        };
        app.save(change());
    });
}

fn choose_typeface(app: &mut App) {
    let carried = |name: &'static str| {
        Row::new(name, move |app| {
            app.back();
            app.save(change_setting_key(app, "typeface", (name != TYPEFACES[0]).then(|| name.into())));
        })
    };
    let from_files = Row::described(m::typeface_from_files(), m::typeface_help(), |app| {
        app.back();
        browser::open(app, m::typeface_help(), Selection::Files, |app, files| {
            let Some(session) = &app.session else { return };
            let (style, names): (_, Vec<String>) =
                (current_style(session).0, files.iter().map(|file| browser::name_of(file)).collect());
            let change = || {
                let mut change = change_setting_key(app, "typeface", Some(CaseText::list(&names)))?;
                for (name, file) in names.iter().zip(files) {
                    change.insert(case_path(&sibling_path(&style, name))?, Some(read_file(file)?));
                }
                style_faults(session, &change).or(change)
            };
            app.save(change());
        })
    });
    let page = Page::new(m::field_typeface(), "", TYPEFACES.into_iter().map(carried).chain([from_files]).collect());
    app.push(move |_| page.clone());
}

/// A key's text, or each text or number of its list.
fn entries(style: &CaseText, key: &str) -> Vec<String> {
    let shown = |value: &toml_edit::Value| {
        value.as_str().map_or_else(|| value.clone().decorated("", "").to_string(), String::from)
    };
    match style.value(&[key]) {
        Some(toml_edit::Value::Array(list)) => list.iter().map(shown).collect(),
        other => other.iter().map(shown).collect(),
    }
}

/// Makes the change that copies a style into the case with its logo and fonts. It fails if the style is not valid.
fn change_importing(session: &Session, file: &Path) -> Outcome<Change> {
    let bytes = read_file(file)?;
    let text = CaseText::parse(&bytes).ok().filter(|text| text.value(&["profile"]).is_none());
    let text = text.ok_or_else(|| error(m::not_a_style(browser::name_of(file))).hint(m::style_file_hint()))?;
    let mut change = session.edited(|case| case.set(&[], STYLE, Some(DEFAULT_STYLE_PATH.into())))?;
    for name in entries(&text, "logo")
        .into_iter()
        .chain(entries(&text, "typeface").into_iter().filter(|name| name.contains('.')))
    {
        let path = case_path(&name)?;
        change.insert(sibling_path(DEFAULT_STYLE_PATH, &path), Some(read_file(&file.with_file_name(&path))?));
    }
    change.insert(DEFAULT_STYLE_PATH.into(), Some(bytes));
    style_faults(session, &change).or(change)
}

fn style_faults(session: &Session, change: &Change) -> Problems {
    let about_style = |problems: &Problems| problems.filtered(|found| found.about.as_deref() == Some(STYLE));
    session.trial(change).map_or_else(|problems| problems, |case| about_style(&case.study.problems))
}

fn import(app: &mut App) {
    browser::open(app, m::take_style(), Selection::File, |app, files| {
        let change = app.session.as_ref().map(|session| change_importing(session, &files[0]));
        if let Some(change) = change.and_then(|change| app.ok_or_show_problems(change)) {
            app.save(Ok(change));
        }
    });
}

/// Makes the row that edits a key of the style. The key holds a text or, if `kind` is `Prose`, a list of lines.
fn text_row(style: &CaseText, key: &'static str, kind: FieldKind, label: Text, help: Text) -> Row {
    let content = entries(style, key).join("\n");
    let change = move |app: &App, text: &str| {
        change_setting_key(app, key, if kind == FieldKind::Prose { super::toml_lines(text) } else { toml_text(text) })
    };
    let check = move |app: &App, text: &str| match (&app.session, change(app, text)) {
        (Some(session), Ok(change)) => {
            match style_faults(session, &change).filtered(|found| !session.problems.has_message_of(found)) {
                fresh if fresh.has_errors() => Feedback::refusing(&fresh),
                _ => Feedback::default(),
            }
        }
        _ => Feedback::default(),
    };
    let dialog = Dialog::new(kind, label.clone(), help.clone(), &content, move |app, text| app.save(change(app, text)))
        .checked(check);
    Row::described(label, help, move |app| dialog.clone().open(app)).with_content(content.replace('\n', " · "))
}

pub(super) fn page(app: &App) -> Page {
    let Some(session) = &app.session else { return missing_subject_page() };
    let (path, style) = current_style(session);
    let mut rows = vec![Row::described(m::take_style(), m::take_style_about(), import)];
    if let Ok(style) = &style {
        let text =
            |key: &str| style.value(&[key]).as_ref().and_then(toml_edit::Value::as_str).unwrap_or_default().to_owned();
        let setting = |key: &'static str, value: Option<toml_edit::Value>| {
            move |app: &mut App| _ = app.save(change_setting_key(app, key, value.clone()))
        };
        let has_heading = text("opening") == "heading";
        let is_numbered = style.value(&["numbered_paragraphs"]).and_then(|value| value.as_bool()) == Some(true);
        rows.extend([
            text_row(style, "agency", FieldKind::Line, m::field_agency(), m::field_agency_help()),
            text_row(style, "city", FieldKind::Line, m::field_city(), m::field_city_help()),
            Row::described(m::field_logo(), m::field_logo_help(), choose_logo)
                .with_content(text("logo"))
                .shortcut(Shortcut::new('x', m::key_remove(), setting("logo", None))),
            text_row(style, "letterhead", FieldKind::Prose, m::field_letterhead(), m::field_letterhead_help()),
            text_row(style, "verifier", FieldKind::Line, m::field_verifier(), m::field_verifier_help()),
            text_row(style, "footer", FieldKind::Line, m::field_footer(), m::field_footer_help()),
            text_row(style, "colour", FieldKind::Line, m::field_colour(), m::field_colour_help()),
            Row::new(m::field_typeface(), choose_typeface).with_content(entries(style, "typeface").join(", ")),
            text_row(style, "size", FieldKind::Line, m::field_type_size(), m::field_type_size_help()),
            text_row(style, "margins", FieldKind::Prose, m::field_margins(), m::field_margins_help()),
            Row::new(m::field_opening(), setting("opening", (!has_heading).then(|| "heading".into())))
                .with_content(if has_heading { m::opening_heading() } else { m::opening_cover() }),
            Row::new(m::field_numbered(), setting("numbered_paragraphs", (!is_numbered).then(|| true.into())))
                .with_content(if is_numbered { m::yes() } else { m::no() }),
            text_row(style, "signatories", FieldKind::Prose, m::field_authors(), m::field_authors_help()),
            text_row(style, "legal_basis", FieldKind::Markdown, m::field_legal_basis(), m::style_legal_basis_help()),
            text_row(style, "act", FieldKind::Line, m::field_act(), m::field_act_help()),
            text_row(style, "board", FieldKind::Line, m::field_board(), m::field_board_help()),
            text_row(style, "powers", FieldKind::Line, m::field_powers(), m::field_powers_help()),
        ]);
    }
    let (faults, edited) = (session.problems.filtered(|found| found.about.as_deref() == Some(STYLE)), path.clone());
    let edit = Row::new(m::edit_style_row(), move |app| super::texts::edit_toml(app, &edited, m::style_file_help()));
    rows.extend(session.read(&path).map(|_| edit.attracts_cursor(style.is_err())));
    rows.push(next_step_row(app));
    let mut page = Page::new(m::field_style(), m::style_intro(path), rows);
    page.intro.extend(problem_notes(&faults));
    page.intro.extend(style.err().filter(|_| faults.is_empty()).map(|problems| Tone::Bad.note(problems.headline())));
    page
}
