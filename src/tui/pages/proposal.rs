//! One proposal: its texts, what it changes and, in a report, the answer to it.

use std::sync::Arc;

use super::consultation::{decision_name, delete_entry, proposal_faults, still_lacking};
use super::{Owner, contributing, data, missing_subject_page, next_step_row, toml_text, value};
use crate::case::consultation::{ADOPTED, Answer, Changes, Decision, GROUP, Proposal, Writing};
use crate::case::{CaseText, Kind};
use crate::engine::{Calculation, Consultation};
use crate::messages::{self as m, Text};
use crate::snapshot::CASE_FILE;
use crate::text::names::fold;
use crate::tui::App;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Detail, MISSING_MARK, Note, Page, Row, Shortcut, Tone, problem_notes};

pub(super) fn open(app: &mut App, index: usize) {
    app.push(move |app| page(app, index));
}

pub(super) fn table_path(table: &[String]) -> Vec<&str> {
    table.iter().map(String::as_str).collect()
}

/// The row that edits `key` in the TOML table at `table`. `lacks` means that it is required and empty.
pub(super) fn text_row(
    table: &[String],
    key: &'static str,
    (label, help): (Text, Text),
    content: &str,
    lacks: bool,
) -> Row {
    let (table, kind) = (
        table.to_vec(),
        match key {
            "provision" | "scenario" | "participant" | "contact" | "protocol" | "act" | "title" => FieldKind::Line,
            "argument" | "reason" | "summary" => FieldKind::Markdown,
            _ => FieldKind::Prose,
        },
    );
    let accept = move |app: &mut App, text: &str| {
        let names: Vec<String> =
            text.split(',').map(|name| name.trim().into()).filter(|name: &String| !name.is_empty()).collect();
        let value = if key == "scenario" && names.len() > 1 { Some(CaseText::list(&names)) } else { toml_text(text) };
        let saved = app.edit(|case| case.set(&table_path(&table), key, value));
        if lacks {
            app.point_at_next_gap();
        }
        saved
    };
    let dialog = Dialog::new(kind, label.clone(), help.clone(), content, accept);
    let row = Row::new(label, move |app| dialog.clone().open(app)).with_notes(vec![if content.is_empty() {
        Tone::Dim.note(help)
    } else {
        Tone::Plain.note(content)
    }]);
    if lacks {
        row.marked(Tone::Plain, MISSING_MARK).with_content(m::required()).attracts_cursor(true)
    } else {
        row.with_content(content)
    }
}

fn text_rows(proposal: &Proposal, kind: Kind) -> Vec<Row> {
    let table = &proposal.changes.table;
    let scenarios = proposal.scenarios.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(", ");
    let needs_wording = proposal.needs_wording();
    let mut rows = vec![
        text_row(
            table,
            "provision",
            (m::field_provision(), m::field_provision_help()),
            &proposal.provision,
            proposal.provision.is_empty(),
        ),
        text_row(table, "quote", (m::field_quote(), m::field_quote_help()), &proposal.quote, false),
        text_row(
            table,
            "argument",
            (m::field_argument(), m::field_argument_help()),
            &proposal.argument,
            proposal.needs_argument(),
        ),
        text_row(table, "wording", (m::field_wording(), m::field_wording_help()), &proposal.wording, needs_wording),
    ];
    if let Some(wording) = rows.pop() {
        // The cursor skips the wording and goes to the changed values, because a wording can be generated from them.
        rows.push(if needs_wording {
            wording.with_content(m::wording_or_change()).attracts_cursor(false)
        } else {
            wording
        });
    }
    if kind == Kind::Contribution {
        rows.push(text_row(table, "scenario", (m::field_scenario(), m::field_scenario_help()), &scenarios, false));
        rows.push(text_row(table, "request", (m::field_request(), m::field_request_help()), &proposal.request, false));
        rows.extend((proposal.writing == Writing::Live).then(|| contributing::figure_row(proposal)));
    }
    rows
}

/// A value before and after the proposal or, for data, a note that it is replaced.
fn change_summary(note: &Calculation, after: &Calculation, name: &str) -> Text {
    if note.profile().data.contains_key(name) {
        m::other_data()
    } else {
        m::from_to(note.show_or_dash(name), after.show_or_dash(name))
    }
}

/// The steps of the methodology, and then every other value that the note uses.
fn choose_value_page(app: &App, note: &Arc<Calculation>, owner: Owner) -> Page {
    let profile = note.profile();
    let row = |name: &str| {
        let opened = name.to_owned();
        let choose = move |app: &mut App| {
            app.back();
            value::open(app, owner, &opened);
        };
        Row::described(profile.label(name).into(), (&profile.values[name].help).into(), choose).cells(note.show(name))
    };
    let others = note.values().map(|(name, _)| name).filter(|name| profile.steps.iter().all(|step| step != name));
    let words: Vec<String> = app.search_words();
    let matches = |name: &&str| words.iter().all(|word| fold(profile.label(name)).contains(word));
    let mut rows: Vec<Row> = profile.steps.iter().map(String::as_str).filter(matches).map(row).collect();
    let others: Vec<Row> = others.filter(matches).map(row).collect();
    rows.extend((!others.is_empty()).then(|| Row::heading(m::other_values())));
    rows.extend(others);
    Page { has_search_field: true, wide: true, ..Page::new(m::which_value(), m::pick_parameter_intro(), rows) }
}

fn short_label(note: &Calculation, name: &str) -> Text {
    note.profile().short(name).into()
}

fn open_value_or_data(note: &Calculation, owner: Owner, name: &str) -> impl Fn(&mut App) + use<> {
    let (is_data, name) = (note.profile().data.contains_key(name), name.to_owned());
    move |app| if is_data { data::open(app, owner, &name) } else { value::open(app, owner, &name) }
}

fn change_rows(note: &Arc<Calculation>, changes: &Changes, lacks: bool) -> Vec<Row> {
    let (after, owner) = (note.note_with_changes([changes]), Owner::of(changes));
    let row = |name: &String| {
        let (is_data, removed) = (changes.data.contains_key(name), name.clone());
        let table = [changes.table.clone(), vec![if is_data { "data" } else { "values" }.into()]].concat();
        let remove = move |app: &mut App| _ = app.edit(|case| case.set(&table_path(&table), &removed, None));
        Row::new(short_label(note, name), open_value_or_data(note, owner, name))
            .with_content(change_summary(note, &after, name))
            .shortcut(Shortcut::new('x', m::key_remove(), remove))
    };
    let listed = note.clone();
    let choose = move |app: &mut App| {
        let note = listed.clone();
        app.push(move |app| choose_value_page(app, &note, owner));
    };
    changes
        .names()
        .map(row)
        .chain([Row::new(m::change_a_value(), choose).marked(Tone::Plain, "+").attracts_cursor(lacks)])
        .collect()
}

fn answer_rows(
    note: &Arc<Calculation>,
    consultation: &Consultation,
    proposal: &Proposal,
    answer: &Answer,
    whole: &[Note],
) -> Vec<Row> {
    // The final note's result under a decision, with the other answers as they stand.
    let result = |decision: Decision| {
        let adopted_changes = match decision {
            Decision::Accepted => Some(&proposal.changes),
            Decision::Partly if answer.adopted.is_empty() => return None,
            Decision::Partly => Some(&answer.adopted),
            Decision::Rejected => None,
        };
        let granted = consultation
            .proposals
            .iter()
            .filter_map(|one| if one.number == proposal.number { adopted_changes } else { one.granted() });
        note.note_with_changes(granted.chain([&consultation.agency_changes])).show_briefly(&note.profile().results[0])
    };
    let option = |&(name, decision): &(&'static str, Decision)| {
        let table = answer.table.clone();
        let decide = move |app: &mut App| {
            app.edit(|case| {
                case.set(&table_path(&table), "decision", Some(name.into()));
                if decision != Decision::Partly {
                    case.set(&table_path(&table), ADOPTED, None);
                }
            });
            app.point_at_next_gap();
        };
        Row::new(decision_name(decision), decide)
            .radio(answer.decision == Some(decision))
            .cells(result(decision))
            .attracts_cursor(answer.decision.is_none())
    };
    if let Some(first) = consultation.proposals.iter().position(|one| Some(&one.number) == proposal.shared_from()) {
        let table = answer.table.clone();
        let go = move |app: &mut App| {
            app.back();
            open(app, first);
        };
        let leave = move |app: &mut App| _ = app.edit(|case| case.set(&table_path(&table), GROUP, None));
        let shared = Row::new(m::open_shared_answer(&consultation.proposals[first].number), go).attracts_cursor(true);
        return vec![shared, Row::new(m::leave_group(), leave)];
    }
    let mut rows = vec![Row::heading(m::decision_and_result(note.profile().headline().short()))];
    rows.extend(Decision::NAMES.iter().map(option));
    let lacks = answer.reason.is_empty();
    let reason = text_row(&answer.table, "reason", (m::field_reason(), m::field_reason_help()), &answer.reason, lacks);
    // The proposal's text is shown below the reason, so that the user can read it while answering.
    let reason_note = if lacks { Tone::Dim.note(m::field_reason_help()) } else { Tone::Plain.note(&answer.reason) };
    rows.push(reason.with_notes([&[reason_note], whole].concat()));
    if proposal.granted().is_some() && !proposal.quote.is_empty() && !proposal.wording.is_empty() {
        let (table, applies) = (answer.table.clone(), answer.applies);
        let toggle = move |app: &mut App| {
            _ = app.edit(|case| case.set(&table_path(&table), "apply", (!applies).then(|| true.into())))
        };
        let row = Row::described(m::apply_wording(), m::from_words_to(&proposal.quote, &proposal.wording), toggle);
        rows.push(row.with_content(if applies { m::yes() } else { m::no() }));
    }
    if answer.decision == Some(Decision::Partly) {
        let lacks = answer.adopted.is_empty() && !proposal.changes.is_empty();
        rows.push(Row::heading(m::adopted_heading()));
        let after = note.note_with_changes([&proposal.changes]);
        let untouched = proposal.changes.names().filter(|name| answer.adopted.names().all(|adopted| adopted != *name));
        rows.extend(untouched.map(|name| {
            Row::new(short_label(note, name), open_value_or_data(note, Owner::of(&answer.adopted), name))
                .marked(Tone::Plain, if lacks { MISSING_MARK } else { " " })
                .with_content(if lacks { m::required() } else { m::as_in_note() })
                .with_notes(vec![Tone::Plain.note(m::as_proposed(change_summary(note, &after, name)))])
                .attracts_cursor(lacks)
        }));
        rows.extend(change_rows(note, &answer.adopted, false));
    }
    rows
}

/// Lays out a proposal's changes and texts for reading.
fn full_text(note: &Calculation, after: &Calculation, proposal: &Proposal) -> Vec<Note> {
    let changes = proposal.changes.names().map(|name| {
        Tone::Strong.note(Text::join(&[note.profile().label(name).into(), change_summary(note, after, name)], ": "))
    });
    let texts = [
        (m::field_argument(), &proposal.argument),
        (m::field_request(), &proposal.request),
        (m::field_quote(), &proposal.quote),
        (m::field_wording(), &proposal.wording),
    ];
    let told = texts.into_iter().filter(|(_, text)| !text.is_empty()).flat_map(|(label, text)| {
        std::iter::once(Tone::Dim.note(label)).chain(text.lines().map(|line| Tone::Plain.note(line)))
    });
    changes.chain(told).collect()
}

fn page(app: &App, index: usize) -> Page {
    let Some((calculation, consultation)) = app.consultation().filter(|(_, all)| index < all.proposals.len()) else {
        return missing_subject_page();
    };
    let (proposal, note) = (&consultation.proposals[index], Arc::new(calculation.note_with_changes([])));
    let (after, is_own) =
        (calculation.note_with_changes([&proposal.changes]), proposal.changes.source.source.name == CASE_FILE);
    let (mut rows, mut shortcuts, whole) = (Vec::new(), Vec::new(), full_text(&note, &after, proposal));
    let title = m::proposal_title(consultation.name(proposal));
    if is_own {
        rows.extend(text_rows(proposal, consultation.kind));
        rows.push(Row::heading(m::changes_heading()));
        rows.extend(change_rows(&note, &proposal.changes, proposal.needs_wording()));
    }
    if !is_own || consultation.kind == Kind::Report {
        let (title, whole) = (title.clone(), whole.clone());
        shortcuts.push(Shortcut::new('v', m::key_read(), move |app| app.show_text(title.clone(), whole.clone())));
    }
    rows.extend(proposal.answer.iter().flat_map(|answer| answer_rows(&note, consultation, proposal, answer, &whole)));
    let count = consultation.proposals.len();
    let mut later = (1..count).map(|step| (index + step) % count).filter(|_| consultation.kind == Kind::Report);
    if let Some(next) = later.find(|next| !still_lacking(consultation, &consultation.proposals[*next]).is_empty()) {
        let go = move |app: &mut App| {
            app.back();
            open(app, next);
        };
        rows.push(Row::new(m::next_unanswered(), go).marked(Tone::Plain, "→").attracts_cursor(true));
    }
    rows.push(next_step_row(app).attracts_cursor(true));
    let table = proposal.changes.table.clone();
    rows.extend(is_own.then(|| {
        Row::new(m::delete_proposal(), move |app| {
            app.back();
            delete_entry(app, &table);
        })
    }));
    let headline = &calculation.profile().results[0];
    let effect = match proposal.changes.is_empty() {
        true => match consultation.followers().get(proposal.number.as_str()) {
            Some(others) => m::answers_a_group(others.len()),
            None => m::changes_no_value(),
        },
        false => m::proposal_effect(change_summary(&note, &after, headline), after.show_effect_over(&note)),
    };
    let faults = problem_notes(&proposal_faults(app, consultation, proposal, &after));
    let detail = if faults.is_empty() { whole.into() } else { Detail::essential(faults) };
    Page { shortcuts, detail, ..Page::new(title, effect, rows) }
}
