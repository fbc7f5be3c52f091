//! Taking in the files that a consultation brought, whatever each one is.

mod decisions;
mod grouping;
mod passages;

use std::path::{Path, PathBuf};

pub(super) use self::passages::row as passages_row;
use super::browser::{self, Selection};
use super::consultation::verify_and_open;
use super::flag_row;
use crate::case::consultation::Medium;
use crate::case::privacy::PUBLISH_CONTACTS;
use crate::consult::{self, Arrivals, Form, Paper};
use crate::diagnostic::Problems;
use crate::engine::Calculation;
use crate::messages as m;
use crate::tui::App;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Page, Row, Tone};

/// Files on their way into a report's folder: those that are ready, and those that the user must still be asked about.
#[derive(Clone)]
struct Pending {
    folder: PathBuf,
    arrivals: Arrivals,
    unasked: Vec<(PathBuf, Medium)>,
}

/// Sorts the files by their content, asks for the senders and columns that they do not give, and opens the report.
pub(super) fn receive(app: &mut App, folder: &Path, files: &[PathBuf]) {
    let sorted = Problems::gather(files.iter().map(|file| Ok((file.clone(), consult::medium_of(file)?))));
    let Some(sorted) = app.ok_or_show_problems(sorted) else { return };
    let pdfs = sorted.iter().filter(|(_, medium)| medium.is_none()).map(|(file, _)| file.clone()).collect();
    let unasked = sorted.into_iter().rev().filter_map(|(file, medium)| Some((file, medium?))).collect();
    go_on(app, Pending { folder: folder.into(), arrivals: Arrivals { pdfs, ..Arrivals::default() }, unasked });
}

fn go_on(app: &mut App, mut pending: Pending) {
    match pending.unasked.pop() {
        Some((file, Medium::Paper)) => ask_sender(app, pending, Paper { file, ..Paper::default() }),
        Some((file, Medium::Form)) => {
            let form = Form { file, ..Form::default() };
            let Some((required, optional, headers)) = app.ok_or_show_problems(form.unmatched()) else { return };
            // A form with the usual headers needs no questions. If a required column is unmatched, the optional ones
            // are asked for too.
            let optional = optional.into_iter().filter(|_| !required.is_empty()).map(|name| (name, true));
            let asked = required.iter().map(|name| (*name, false)).chain(optional).rev().collect();
            ask_columns(app, pending, form, asked, headers);
        }
        None => verify_and_open(app, move |start| consult::respond(&pending.folder, &pending.arrivals, start)),
    }
}

/// Asks which header holds each column. `asked` is a stack of the columns left to ask for, each with whether it is
/// optional.
fn ask_columns(
    app: &mut App,
    mut pending: Pending,
    form: Form,
    mut asked: Vec<(&'static str, bool)>,
    headers: Vec<String>,
) {
    let Some((name, is_optional)) = asked.pop() else {
        pending.arrivals.forms.push(form);
        return go_on(app, pending);
    };
    let row = |header: Option<String>| {
        let (pending, mut form, asked, headers) = (pending.clone(), form.clone(), asked.clone(), headers.clone());
        form.columns.extend(header.clone().map(|header| (name.into(), header)));
        Row::new(header.map_or_else(m::no_such_column_row, Into::into), move |app| {
            app.back();
            ask_columns(app, pending.clone(), form.clone(), asked.clone(), headers.clone());
        })
    };
    let free =
        headers.iter().filter(|header| form.columns.iter().all(|(_, taken)| taken != *header)).cloned().map(Some);
    let page = Page::new(
        browser::name_of(&form.file),
        m::which_form_column(name),
        is_optional.then_some(None).into_iter().chain(free).map(row).collect(),
    );
    app.push(move |_| page.clone());
}

fn ask_sender(app: &mut App, pending: Pending, paper: Paper) {
    let (title, suggested) = (m::paper_sender_title(browser::name_of(&paper.file)), paper.name());
    let named = move |app: &mut App, name: &str| {
        let (pending, paper) =
            (pending.clone(), Paper { participant: Some(name.into()).filter(|_| !name.is_empty()), ..paper.clone() });
        let numbered = move |app: &mut App, protocol: &str| {
            let mut pending = pending.clone();
            pending.arrivals.papers.push(Paper { protocol: Some(protocol.into()), ..paper.clone() });
            go_on(app, pending);
            true
        };
        Dialog::new(FieldKind::Line, m::field_protocol(), m::field_protocol_help(), "", numbered).open(app);
        true
    };
    Dialog::new(FieldKind::Line, title, m::field_participant_help(), &suggested, named).open(app);
}

fn add_files(app: &mut App) {
    browser::open(app, m::choose_contributions(), Selection::Files, |app, files| {
        app.root().into_iter().for_each(|root| receive(app, &root, files));
    });
}

/// A report's rows for taking in files and sharing out the work.
pub(super) fn rows(report: &Calculation) -> Vec<Row> {
    let publishes = report.study.case.header.publishes_contacts;
    let mut rows = vec![
        Row::new(m::add_pdfs(), add_files).marked(Tone::Plain, "+"),
        Row::new(m::group_similar_row(), grouping::open),
    ];
    rows.extend(decisions::rows());
    rows.push(flag_row(PUBLISH_CONTACTS, (m::publish_contacts_row(), m::publish_contacts_about()), publishes));
    rows
}
