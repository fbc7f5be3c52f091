//! The fields of the cover.

use jiff::civil::Date;

use super::browser::{self, Wanted};
use super::steps::{State, concerning};
use super::{gone, onward, optional};
use crate::case::{CaseText, Kind, Status};
use crate::data::parse_day;
use crate::diagnostic::error;
use crate::messages::{self as m, Text};
use crate::number::calendar;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, Shape};
use crate::tui::page::{Page, Row, Shortcut, Tone, problem_notes};

pub(super) const KEYS: [&str; 15] = [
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
];

fn set(app: &mut App, key: &str, value: Option<toml_edit::Value>) -> bool {
    let was_missing = app.row().is_some_and(|row| row.wanted);
    let saved = app.edit(|case| case.set(&["document"], key, value));
    if was_missing {
        app.advance();
    }
    saved
}

/// A field's row, marked with the state of its key.
fn field(app: &App, key: &str, label: Text, help: &Text, content: &str, action: impl Fn(&mut App) + 'static) -> Row {
    let problems =
        app.session.as_ref().map(|session| concerning(&session.problems, &[key.to_owned()].into())).unwrap_or_default();
    let state = State::of(&problems, State::Done);
    let (tone, mark) = if content.is_empty() && state == State::Done { (Tone::Plain, " ") } else { state.mark() };
    let content = if state == State::Missing || state == State::Warning && content.is_empty() {
        m::required()
    } else {
        content.into()
    };
    let about = [
        vec![Tone::Plain.note(help.clone())],
        if state == State::Invalid { problem_notes(&problems) } else { Vec::new() },
    ]
    .concat();
    Row::new(label, action).marked(tone, mark).holding(content).explained(about).wanted(state != State::Done)
}

fn line(app: &App, key: &'static str, label: Text, help: Text, content: &Option<String>) -> Row {
    let content = content.clone().unwrap_or_default();
    let dialog =
        Dialog::new(Shape::Line, label.clone(), help.clone(), &content, move |app, text| set(app, key, optional(text)));
    field(app, key, label, &help, &content, move |app| dialog.clone().open(app))
}

fn date(app: &App, current: Option<Date>) -> Row {
    let accept = move |app: &mut App, text: &str| {
        set(app, "date", parse_day(text).map(|date| CaseText::literal(&date.to_string())))
    };
    let dialog = Dialog::new(
        Shape::Line,
        m::field_date(),
        m::field_date_help(),
        &calendar::day(current.unwrap_or(app.today)),
        accept,
    )
    .checked(move |_, text| match parse_day(text) {
        Some(date) => Feedback::saying(Tone::Good, calendar::in_full(date)),
        None => Feedback::refusing(&error(m::type_a_date())),
    });
    field(
        app,
        "date",
        m::field_date(),
        &m::field_date_help(),
        &current.map(calendar::day).unwrap_or_default(),
        move |app| dialog.clone().open(app),
    )
}

fn status_name(status: Status) -> Text {
    match status {
        Status::Draft => m::status_draft(),
        Status::Consultation => m::status_consultation(),
        Status::Final => m::status_final(),
    }
}

fn statuses(current: Status) -> Page {
    let row = |&(name, status): &(&'static str, Status)| {
        let choose = move |app: &mut App| {
            app.back();
            app.edit(|case| case.set(&["document"], "status", Some(name.into())));
        };
        Row::new(status_name(status), choose).radio(status == current).wanted(status == current)
    };
    Page::new(m::field_status(), m::field_status_help(), Status::NAMES.iter().map(row).collect())
}

fn choose_logo(app: &mut App) {
    browser::open(app, m::field_logo(), Wanted::File, |app, files| {
        let brought = app.session.as_ref().map(|session| session.bring_in(&files[0], "images"));
        if let Some((path, copy)) = brought.and_then(|brought| app.attempt(brought)) {
            app.edit_with(copy, |case| case.set(&["document"], "logo", Some(path.into())));
        }
    });
}

pub(super) fn page(app: &App) -> Page {
    let Some(calculation) = app.calculation() else { return gone() };
    let header = &calculation.study.case.header;
    let status = header.status;
    let authors = Dialog::new(
        Shape::Prose,
        m::field_authors(),
        m::field_authors_help(),
        &header.authors.join("\n"),
        |app, text| {
            let names: Vec<String> =
                text.lines().map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect();
            set(app, "authors", (!names.is_empty()).then(|| CaseText::list(&names)))
        },
    );
    let logo = header.logo.as_ref().map_or("", |(path, _)| path);
    let number = line(app, "number", m::field_number(), m::field_number_help(), &header.number);
    let consultation =
        line(app, "consultation", m::field_consultation(), m::field_consultation_help(), &header.consultation);
    let mut rows = match calculation.study.kind() {
        Kind::Note => vec![number],
        Kind::Contribution => vec![
            consultation,
            line(app, "participant", m::field_participant(), m::field_participant_help(), &header.participant),
            line(app, "contact", m::field_contact(), m::field_contact_help(), &header.contact),
        ],
        Kind::Report => vec![
            consultation,
            number,
            line(app, "final_number", m::field_final_number(), m::field_final_number_help(), &header.final_number),
        ],
    };
    rows.extend([
        line(app, "agency", m::field_agency(), m::field_agency_help(), &header.agency),
        date(app, header.date),
        line(app, "company", m::field_company(), m::field_company_help(), &header.company),
        field(
            app,
            "status",
            m::field_status(),
            &m::field_status_help(),
            status_name(status).get(app.language),
            move |app| app.push(move |_| statuses(status)),
        ),
        line(app, "subject", m::field_subject(), m::field_subject_help(&calculation.profile().title), &header.subject),
        line(app, "process", m::field_process(), m::field_process_help(), &header.process),
        line(app, "city", m::field_city(), m::field_city_help(), &header.city),
        field(app, "authors", m::field_authors(), &m::field_authors_help(), &header.authors.join("; "), move |app| {
            authors.clone().open(app)
        }),
        field(app, "logo", m::field_logo(), &m::field_logo_help(), logo, choose_logo).shortcut(Shortcut::new(
            'x',
            m::key_remove(),
            |app| _ = set(app, "logo", None),
        )),
        line(app, "notice", m::field_notice(), m::field_notice_help(), &header.notice),
        onward(app).wanted(true),
    ]);
    let intro =
        if calculation.study.kind() == Kind::Note { m::document_intro() } else { m::consultation_cover_intro() };
    Page::new(m::document_title(), intro, rows)
}
