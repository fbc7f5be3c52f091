//! Starting a contribution or a report, and the list of its proposals.

use std::path::PathBuf;

use super::browser::{self, Selection};
use super::steps::{StepKind, StepState};
use super::{
    contributing, missing_subject_page, next_step_row, proposal, receiving, start, toml_text, transcription, withheld,
};
use crate::case::Kind;
use crate::case::consultation::{CONTRIBUTIONS, Decision, Medium, NOTE_FOLDER, PROPOSALS, Proposal};
use crate::consult;
use crate::consult::Start;
use crate::diagnostic::{Diagnostic, Outcome, Problems, Severity};
use crate::engine::{Calculation, Consultation};
use crate::messages::{self as m, Text};
use crate::snapshot::{CASE_FILE, Folder};
use crate::tui::App;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Detail, Page, Row, Shortcut, Tone, problem_notes};

/// Verifies documents off the drawing thread, then opens the case made of them.
pub(super) fn verify_and_open(
    app: &mut App,
    work: impl FnOnce(&Start) -> Outcome<(Folder, Problems)> + Send + 'static,
) {
    let start = Start::new(app.today, app.language);
    app.spawn(
        m::verifying_documents(),
        move |_| work(&start),
        |app, (folder, warnings)| {
            let is_new = app.root().as_ref() != Some(&folder.root);
            app.open(folder);
            app.go_to_step(if is_new {
                0
            } else {
                app.steps.iter().position(|step| step.kind == StepKind::Proposals).unwrap_or(0)
            });
            if !warnings.is_empty() {
                let supply = |app: &mut App, files: Vec<PathBuf>| withheld::copy_into_case(app, &files);
                let shortcuts = withheld::case_lacks_files(app).then(|| withheld::supply_shortcut(&[], supply));
                let page = Page::text(m::warnings_heading(), problem_notes(&warnings));
                let page = Page { shortcuts: shortcuts.into_iter().collect(), ..page };
                app.push(move |_| page.clone());
            }
        },
    );
}

fn contribute(app: &mut App, selection: Selection) {
    browser::open(app, m::choose_note(), selection, |app, files| {
        let note = files[0].clone();
        start::ask_folder_name(app, "contribuicao", move |app, folder| {
            let (note, folder) = (note.clone(), folder.to_owned());
            verify_and_open(app, move |start| consult::contribute(&note, &folder, start));
        });
    });
}

/// The start screen's rows for contributing and for answering.
pub(super) fn start_screen_rows() -> [Row; 2] {
    let origins = |_: &App| {
        let rows = vec![
            Row::described(m::from_lastro_pdf(), m::from_lastro_pdf_about(), |app| contribute(app, Selection::File)),
            Row::described(m::from_other_note(), m::from_other_note_about(), transcription::begin),
            Row::described(m::from_typed_case(), m::from_typed_case_about(), |app| {
                contribute(app, Selection::Folder(CASE_FILE))
            }),
        ];
        Page::new(m::contribute_row(), m::how_was_note_made(), rows)
    };
    [
        Row::described(m::contribute_row(), m::contribute_about(), move |app| app.push(origins)),
        Row::described(m::respond_row(), m::respond_about(), |app| {
            browser::open(app, m::choose_contributions(), Selection::Files, |app, files| {
                let files = files.to_vec();
                start::ask_folder_name(app, "relatorio", move |app, folder| receiving::receive(app, folder, &files));
            });
        }),
    ]
}

pub(super) fn decision_name(decision: Decision) -> Text {
    match decision {
        Decision::Accepted => m::decision_accepted(),
        Decision::Partly => m::decision_partly(),
        Decision::Rejected => m::decision_rejected(),
    }
}

/// What a proposal still lacks.
pub(super) fn still_lacking(consultation: &Consultation, proposal: &Proposal) -> Problems {
    let mut problems = proposal.lacking();
    if consultation.kind == Kind::Report {
        problems.add(proposal.answer_problems(&proposal.number));
    }
    problems
}

/// Whether a problem of the case is about this proposal. A conflict has one place, but names both sides.
pub(super) fn is_about_proposal(consultation: &Consultation, proposal: &Proposal, found: &Diagnostic) -> bool {
    let mut places = proposal.answer.iter().map(|answer| &answer.place).chain([&proposal.place]);
    places.any(|place| found.place.as_ref() == Some(place))
        || found.message.pt().contains(m::the_proposal(consultation.name(proposal)).pt())
}

/// Lists a proposal's problems, other than missing fields. `after` is the note with only this proposal applied.
pub(super) fn proposal_faults(
    app: &App,
    consultation: &Consultation,
    proposal: &Proposal,
    after: &Calculation,
) -> Problems {
    let known = app.session.iter().flat_map(|session| session.problems.iter());
    let about_proposal =
        known.filter(|found| found.severity != Severity::Missing && is_about_proposal(consultation, proposal, found));
    let mut faults: Problems = about_proposal.cloned().collect();
    if !after.has_result() {
        faults.add(after.problems().filtered(|found| found.about.as_deref() != Some(PROPOSALS)));
    }
    faults
}

/// Removes a proposal, or a contribution that was typed in.
pub(super) fn delete_entry(app: &mut App, table: &[String]) {
    if app.edit(|case| case.remove(&proposal::table_path(table))) {
        app.set_status(Tone::Good, m::deleted());
    }
}

/// Adds a proposal and opens it over the list. Says whether it was saved.
pub(super) fn start_proposal(app: &mut App, author: usize, provision: &str, argument: Option<&str>) -> bool {
    let is_report = app.consultation().is_some_and(|(_, consultation)| consultation.kind == Kind::Report);
    let parent = if is_report { vec![CONTRIBUTIONS.to_owned(), author.to_string()] } else { Vec::new() };
    let parent = proposal::table_path(&parent);
    let saved = app.edit(|case| {
        let entry = case.push(&parent, PROPOSALS, "").to_string();
        for (key, text) in [("provision", provision), ("argument", argument.unwrap_or_default())] {
            case.set(&[&parent[..], &[PROPOSALS, &entry]].concat(), key, toml_text(text));
        }
    });
    let last = app
        .consultation()
        .and_then(|(_, consultation)| consultation.proposals.iter().rposition(|one| one.author == author));
    if let Some(index) = last.filter(|_| saved) {
        app.screens.truncate(1);
        proposal::open(app, index);
    }
    saved
}

/// Asks what a new proposal is about. Giving up at the question leaves no empty entry.
pub(super) fn add_proposal(app: &mut App, author: usize, argument: Option<String>) {
    let accept = move |app: &mut App, provision: &str| start_proposal(app, author, provision, argument.as_deref());
    Dialog::new(FieldKind::Line, m::new_proposal_title(), m::field_provision_help(), "", accept).open(app);
}

fn add_paper_contribution(app: &mut App) {
    let accept = |app: &mut App, name: &str| {
        let mut author = 0;
        let named = toml_text(name).is_some()
            && app.edit(|case| {
                author = case.push(&[], CONTRIBUTIONS, "");
                case.set(&[CONTRIBUTIONS, &author.to_string()], "participant", toml_text(name));
            });
        if named {
            add_proposal(app, author, None);
        }
        named || name.is_empty()
    };
    Dialog::new(FieldKind::Line, m::field_participant(), m::field_participant_help(), "", accept).open(app);
}

/// The page that edits the sender's details, for a contribution that was not made with Lastro.
fn sender_page(app: &App, author: usize) -> Page {
    let found = app.consultation().and_then(|(_, consultation)| consultation.participants.get(author));
    let Some(sender) = found.filter(|one| one.fingerprint.is_none()) else { return missing_subject_page() };
    let table = vec![CONTRIBUTIONS.to_owned(), author.to_string()];
    let name = (m::field_participant(), m::field_participant_help());
    let mut rows = vec![
        proposal::text_row(&table, "participant", name, &sender.name, sender.name.is_empty()),
        proposal::text_row(
            &table,
            "protocol",
            (m::field_protocol(), m::field_protocol_help()),
            &sender.protocol,
            false,
        ),
    ];
    // Whatever is typed here is attached to the PDF, so a contact is asked for only if contacts are published.
    if !sender.contact.is_empty()
        || app.calculation().is_some_and(|calculation| calculation.study.case.header.publishes_contacts)
    {
        rows.push(proposal::text_row(
            &table,
            "contact",
            (m::field_contact(), m::field_contact_help()),
            &sender.contact,
            false,
        ));
    }
    rows.extend([
        next_step_row(app),
        Row::new(m::delete_contribution(), move |app| {
            app.back();
            delete_entry(app, &table);
        }),
    ]);
    Page::new(m::field_participant(), "", rows)
}

fn row(app: &App, note: &Calculation, consultation: &Consultation, index: usize) -> Row {
    let proposal = &consultation.proposals[index];
    let changed = (!proposal.changes.is_empty()).then(|| note.note_with_changes([&proposal.changes]));
    let after = changed.as_ref().unwrap_or(note);
    let faults = proposal_faults(app, consultation, proposal, after);
    let about = [problem_notes(&faults), vec![Tone::Plain.note(&proposal.argument)]].concat();
    let about = Detail { essential: !faults.is_empty(), ..about.into() };
    let state = StepState::of(
        &faults.iter().chain(still_lacking(consultation, proposal).iter()).cloned().collect(),
        StepState::Done,
    );
    let scenarios: String = proposal.scenarios.iter().map(|name| format!(" [{}]", name.text)).collect();
    let effect = if proposal.changes.is_empty() { m::text_only() } else { after.show_effect_over(note).into() };
    let brief = |decision| if decision == Decision::Partly { m::in_part() } else { decision_name(decision) };
    let decision = (consultation.kind == Kind::Report).then(|| proposal.decision().map(brief).unwrap_or_default());
    let (tone, mark) = state.mark();
    let shared = proposal.shared_from().map(|first| format!(" = {first}")).unwrap_or_default();
    let label = format!("{}{shared} · {}{scenarios}", proposal.number, proposal.provision);
    let row = Row::new(label, move |app| proposal::open(app, index))
        .marked(tone, mark)
        .cells(std::iter::once(effect).chain(decision))
        .preview(move |_| about.clone())
        .attracts_cursor(matches!(state, StepState::Missing | StepState::Invalid));
    if proposal.changes.source.source.name != CASE_FILE {
        return row;
    }
    let table = proposal.changes.table.clone();
    row.shortcut(Shortcut::new('x', m::key_delete_proposal(), move |app| delete_entry(app, &table)))
}

pub(super) fn page(app: &App) -> Page {
    let Some((calculation, consultation)) = app.consultation() else { return missing_subject_page() };
    let (note, is_report) = (calculation.note_with_changes([]), consultation.kind == Kind::Report);
    let mut rows = Vec::new();
    for (author, participant) in consultation.participants.iter().enumerate() {
        rows.extend(is_report.then(|| Row::heading(&participant.name)));
        let own_proposals =
            (0..consultation.proposals.len()).filter(|index| consultation.proposals[*index].author == author);
        rows.extend(own_proposals.map(|index| row(app, &note, consultation, index)));
        let sender = move |app: &mut App| app.push(move |app| sender_page(app, author));
        match &participant.medium {
            _ if participant.fingerprint.is_some() => continue,
            // A form has many participants, so each gets a shortcut on their last proposal instead of extra rows.
            Some((Medium::Form, _)) if rows.last().is_some_and(|row| row.action.is_some()) => {
                let last = rows.pop().map(|row| row.shortcut(Shortcut::new('p', m::key_sender(), sender)));
                rows.extend(last);
                continue;
            }
            Some((Medium::Paper, hash)) => {
                let is_untouched = rows.last().is_some_and(|row| row.action.is_none());
                rows.push(receiving::passages_row(author, hash).attracts_cursor(is_untouched));
            }
            _ => {}
        }
        let another = Row::new(m::add_proposal(), move |app| add_proposal(app, author, None)).marked(Tone::Plain, "+");
        // An author may well add another, so the cursor waits on that row and not on the next step.
        rows.push(another.attracts_cursor(!is_report));
        rows.extend(if is_report {
            Some(Row::new(m::sender_row(), sender))
        } else {
            contributing::item_row(consultation)
        });
    }
    if is_report {
        rows.push(Row::heading(m::more_heading()));
        rows.push(Row::new(m::add_paper(), add_paper_contribution).marked(Tone::Plain, "+"));
        rows.extend(receiving::rows(calculation));
    } else {
        rows.extend(contributing::rows(calculation, consultation));
    }
    if consultation.fingerprint.is_none() && consultation.note.case.header.transcribed == Some(true) {
        let revise = |app: &mut App| app.root().into_iter().for_each(|root| start::open(app, &root.join(NOTE_FOLDER)));
        rows.push(Row::new(m::revise_transcription(), revise));
    }
    let named = consultation.scenarios.iter().filter(|scenario| !scenario.name.is_empty());
    rows.extend(named.map(|one| Row::heading(m::scenario_result(&one.name, calculation.in_scenario(one).result()))));
    rows.push(next_step_row(app).attracts_cursor(true));
    let mut page = Page::new(
        m::proposals_title(),
        m::proposals_intro(consultation.note.case.header.number.clone().unwrap_or_default(), note.result()),
        rows,
    );
    page.headers = std::iter::once(m::effect_header()).chain(is_report.then(m::decision_heading)).collect();
    page
}
