//! The fields of the cover, and what the document says of its proceeding.

use indexmap::IndexSet;
use jiff::civil::Date;

use super::browser;
use super::culprits::problems_of;
use super::steps::StepState;
use super::{Owner, missing_subject_page, next_step_row, predecessor, style, toml_text, transcription};
use crate::case::{CaseText, Kind, MEANT, PREDECESSOR, STYLE, Status};
use crate::data::{no_such_day, parse_day};
use crate::diagnostic::error;
use crate::messages::{self as m, Text};
use crate::number::calendar;
use crate::profile::Profile;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};

const KEYS: [&str; 23] = [
    "number",
    "agency",
    "company",
    "date",
    "status",
    "subject",
    "process",
    "city",
    "authors",
    "logo",
    "notice",
    "consultation",
    "contact",
    "participant",
    "final_number",
    "consultation_from",
    "consultation_to",
    "legal_basis",
    "history",
    "term",
    MEANT,
    STYLE,
    PREDECESSOR,
];

/// The keys whose problems belong to this page. A problem about a name that the profile also uses is about its value.
pub(super) fn keys(profile: &Profile) -> IndexSet<String> {
    KEYS.into_iter().filter(|key| !profile.knows(key)).map(String::from).collect()
}

fn set(app: &mut App, key: &str, value: Option<toml_edit::Value>) -> bool {
    set_in(app, "document", key, value)
}

fn set_in(app: &mut App, table: &str, key: &str, value: Option<toml_edit::Value>) -> bool {
    let was_missing = app.row().is_some_and(|row| row.attracts_cursor);
    let chains = value.is_some() && transcription::is_open(app);
    let saved = app.edit(|case| case.set(&[table], key, value));
    if was_missing {
        app.point_at_next_gap();
        if saved && chains {
            app.open_gap();
        }
    }
    saved
}

/// A field's row, marked with the state of its key.
fn field_row(
    app: &App,
    key: &str,
    label: Text,
    help: &Text,
    content: &str,
    action: impl Fn(&mut App) + 'static,
) -> Row {
    let case = app.calculation().filter(|calculation| !calculation.profile().knows(key)).zip(app.session.as_ref());
    let problems = case
        .map(|(calculation, session)| problems_of(calculation, &session.problems, &[key.to_owned()].into()))
        .unwrap_or_default();
    let state = StepState::of(&problems, StepState::Done);
    let (tone, mark) = if content.is_empty() && state == StepState::Done { (Tone::Plain, " ") } else { state.mark() };
    let is_blank = state == StepState::Missing || state == StepState::Warning && content.is_empty();
    let content = if is_blank { m::required() } else { content.into() };
    let shown = problems.filtered(|found| found.message != m::document_lacks(key));
    let about = [problem_notes(&shown), vec![Tone::Plain.note(help.clone())]].concat();
    Row::new(label, action)
        .marked(tone, mark)
        .with_content(content)
        .with_notes(about)
        .attracts_cursor(state != StepState::Done)
}

pub(super) fn text_row(app: &App, key: &'static str, label: Text, help: Text, content: &Option<String>) -> Row {
    let content = content.clone().unwrap_or_default();
    let kind = if matches!(key, "legal_basis" | "history") { FieldKind::Markdown } else { FieldKind::Line };
    let dialog =
        Dialog::new(kind, label.clone(), help.clone(), &content, move |app, text| set(app, key, toml_text(text)));
    field_row(app, key, label, &help, &content, move |app| dialog.clone().open(app))
}

pub(super) fn date_row(
    app: &App,
    (table, key): (&'static str, &'static str),
    (label, help): (Text, Text),
    current: Option<Date>,
) -> Row {
    let literal = |date: Date| CaseText::literal(&date.to_string());
    let accept = move |app: &mut App, text: &str| set_in(app, table, key, parse_day(text).map(literal));
    // Only the document's date defaults to today, and it is the only date that cannot be left empty.
    let is_own = (table, key) == ("document", "date");
    let offered = current.or((is_own && !transcription::is_open(app)).then_some(app.today));
    let check = move |app: &App, text: &str| match parse_day(text) {
        // A date that clashes with another is accepted, so that the user can move a period one end at a time.
        Some(date) => match Owner::Case.trial(app, |case| case.set(&[table], key, Some(literal(date)))) {
            Err(problems) if !problems.only_missing() => Feedback { notes: problem_notes(&problems), refused: false },
            _ => Feedback::saying(Tone::Good, calendar::in_full(date)),
        },
        None if text.is_empty() && !is_own => Feedback::default(),
        None => Feedback::refusing(&error(no_such_day(text).unwrap_or_else(m::type_a_date))),
    };
    let dialog = Dialog::new(
        FieldKind::Line,
        label.clone(),
        help.clone(),
        &offered.map(calendar::day).unwrap_or_default(),
        accept,
    )
    .checked(check);
    field_row(app, key, label, &help, &current.map(calendar::day).unwrap_or_default(), move |app| {
        dialog.clone().open(app)
    })
}

fn status_name(status: Status) -> Text {
    match status {
        Status::Draft => m::status_draft(),
        Status::Consultation => m::status_consultation(),
        Status::Final => m::status_final(),
    }
}

fn status_page(current: Status) -> Page {
    let row = |&(name, status): &(&'static str, Status)| {
        let choose = move |app: &mut App| {
            app.back();
            app.edit(|case| case.set(&["document"], "status", Some(name.into())));
        };
        Row::new(status_name(status), choose).radio(status == current).attracts_cursor(status == current)
    };
    Page::new(m::field_status(), m::field_status_help(), Status::NAMES.iter().map(row).collect())
}

fn choose_logo(app: &mut App) {
    browser::open_image(app, m::field_logo(), |app, file| {
        let brought = app.session.as_ref().map(|session| session.import_file(file, "images"));
        if let Some((path, copy)) = brought.and_then(|brought| app.ok_or_show_problems(brought)) {
            app.edit_with(copy, |case| case.set(&["document"], "logo", Some(path.into())));
        }
    });
}

pub(super) fn page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return missing_subject_page() };
    let header = &calculation.study.case.header;
    let status = header.status;
    let authors = Dialog::new(
        FieldKind::Prose,
        m::field_authors(),
        m::field_authors_help(),
        &header.authors.join("\n"),
        |app, text| set(app, "authors", super::toml_lines(text)),
    );
    let logo = header.logo.as_ref().map_or("", |(path, _)| path);
    let number = text_row(app, "number", m::field_number(), m::field_number_help(), &header.number);
    let consultation =
        text_row(app, "consultation", m::field_consultation(), m::field_consultation_help(), &header.consultation);
    let mut rows = match calculation.study.kind() {
        Kind::Note => vec![number],
        Kind::Contribution => vec![
            consultation,
            text_row(app, "participant", m::field_participant(), m::field_participant_help(), &header.participant),
            text_row(app, "contact", m::field_contact(), m::field_contact_help(), &header.contact),
        ],
        Kind::Report => vec![
            consultation,
            date_row(
                app,
                ("document", "consultation_from"),
                (m::field_opened(), m::field_period_help()),
                header.consultation_from,
            ),
            date_row(
                app,
                ("document", "consultation_to"),
                (m::field_closed(), m::field_period_help()),
                header.consultation_to,
            ),
            number,
            text_row(app, "final_number", m::field_final_number(), m::field_final_number_help(), &header.final_number),
        ],
    };
    rows.extend([
        text_row(app, "agency", m::field_agency(), m::field_agency_help(), &header.agency),
        date_row(app, ("document", "date"), (m::field_date(), m::field_date_help()), header.date),
        text_row(app, "company", m::field_company(), m::field_company_help(), &header.company),
        field_row(
            app,
            "status",
            m::field_status(),
            &m::field_status_help(),
            status_name(status).get(app.language),
            move |app| app.push(move |_| status_page(status)),
        ),
        text_row(
            app,
            "subject",
            m::field_subject(),
            m::field_subject_help(&calculation.profile().title),
            &header.subject,
        ),
        text_row(app, "process", m::field_process(), m::field_process_help(), &header.process),
        text_row(app, "city", m::field_city(), m::field_city_help(), &header.city),
        field_row(
            app,
            "authors",
            m::field_authors(),
            &m::field_authors_help(),
            &header.authors.join("; "),
            move |app| authors.clone().open(app),
        ),
        field_row(app, "logo", m::field_logo(), &m::field_logo_help(), logo, choose_logo).shortcut(Shortcut::new(
            'x',
            m::key_remove(),
            |app| _ = set(app, "logo", None),
        )),
        text_row(app, "notice", m::field_notice(), m::field_notice_help(), &header.notice),
        field_row(app, STYLE, m::field_style(), &m::field_style_help(), &header.style.path, |app| {
            app.push(style::page)
        }),
    ]);
    if calculation.study.kind() == Kind::Note {
        let earlier = calculation.study.case.predecessor.as_ref().map_or("", |note| &note.name);
        rows.extend([
            text_row(app, "legal_basis", m::field_legal_basis(), m::field_legal_basis_help(), &header.legal_basis),
            text_row(app, "history", m::field_history(), m::field_history_help(), &header.history),
            text_row(app, "term", m::field_term(), m::field_term_help(), &header.term),
            field_row(app, PREDECESSOR, m::field_predecessor(), &m::predecessor_intro(), earlier, |app| {
                app.push(predecessor::page)
            }),
        ]);
    }
    if calculation.study.kind() == Kind::Report {
        rows.extend([
            text_row(app, "legal_basis", m::field_legal_basis(), m::field_legal_basis_help(), &header.legal_basis),
            text_row(app, "term", m::field_term(), m::field_term_help(), &header.term),
        ]);
    }
    if !header.meant.is_empty()
        || app
            .session
            .iter()
            .flat_map(|session| session.problems.iter())
            .any(|found| found.about.as_deref() == Some(MEANT))
    {
        let accept = |app: &mut App, text: &str| set(app, MEANT, super::toml_lines(text));
        let dialog =
            Dialog::new(FieldKind::Prose, m::field_meant(), m::field_meant_help(), &header.meant.join("\n"), accept);
        let listed = header.meant.join("; ");
        rows.push(field_row(app, MEANT, m::field_meant(), &m::field_meant_help(), &listed, move |app| {
            dialog.clone().open(app)
        }));
    }
    rows.extend(super::downloads::row(app).map(|row| row.attracts_cursor(true)));
    rows.push(next_step_row(app).attracts_cursor(true));
    let intro =
        if calculation.study.kind() == Kind::Note { m::document_intro() } else { m::consultation_cover_intro() };
    Page::new(m::document_title(), intro, rows)
}
