//! One proposal: its texts, what it changes and, in a report, the answer to it.

use std::sync::Arc;

use super::consult::{decision_name, delete, faults, pending};
use super::{Owner, data, gone, onward, optional, value};
use crate::case::consultation::{ADOPTED, Answer, Changes, Decision, Proposal};
use crate::case::{CaseText, Kind};
use crate::engine::{Calculation, Consultation};
use crate::messages::{self as m, Text};
use crate::snapshot::CASE_FILE;
use crate::tui::App;
use crate::tui::dialog::{Dialog, Shape};
use crate::tui::page::{Detail, MISSING, Note, Page, Row, Shortcut, Tone, problem_notes};

pub(super) fn open(app: &mut App, index: usize) {
    app.push(move |app| page(app, index));
}

pub(super) fn path(table: &[String]) -> Vec<&str> {
    table.iter().map(String::as_str).collect()
}

/// A text of the table at `table`. `lacks` if it is required and empty.
pub(super) fn field(
    table: &[String],
    key: &'static str,
    (label, help): (Text, Text),
    content: &str,
    lacks: bool,
) -> Row {
    let (table, shape) = (
        table.to_vec(),
        match key {
            "provision" | "scenario" | "participant" | "contact" => Shape::Line,
            "argument" | "reason" => Shape::Markdown,
            _ => Shape::Prose,
        },
    );
    let accept = move |app: &mut App, text: &str| {
        let names: Vec<String> =
            text.split(',').map(|name| name.trim().into()).filter(|name: &String| !name.is_empty()).collect();
        let value = if key == "scenario" && names.len() > 1 { Some(CaseText::list(&names)) } else { optional(text) };
        let saved = app.edit(|case| case.set(&path(&table), key, value));
        if lacks {
            app.advance();
        }
        saved
    };
    let dialog = Dialog::new(shape, label.clone(), help.clone(), content, accept);
    let row = Row::new(label, move |app| dialog.clone().open(app)).explained(vec![if content.is_empty() {
        Tone::Dim.note(help)
    } else {
        Tone::Plain.note(content)
    }]);
    if lacks { row.marked(Tone::Plain, MISSING).holding(m::required()).wanted(true) } else { row.holding(content) }
}

fn texts(proposal: &Proposal, kind: Kind) -> Vec<Row> {
    let table = &proposal.changes.table;
    let scenarios = proposal.scenarios.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(", ");
    let needs_wording = proposal.wording.is_empty() && proposal.changes.is_empty();
    let mut rows = vec![
        field(
            table,
            "provision",
            (m::field_provision(), m::field_provision_help()),
            &proposal.provision,
            proposal.provision.is_empty(),
        ),
        field(table, "quote", (m::field_quote(), m::field_quote_help()), &proposal.quote, false),
        field(
            table,
            "argument",
            (m::field_argument(), m::field_argument_help()),
            &proposal.argument,
            proposal.argument.is_empty(),
        ),
        field(table, "wording", (m::field_wording(), m::field_wording_help()), &proposal.wording, needs_wording),
    ];
    if let Some(wording) = rows.pop() {
        // What it changes is asked for first, since the wording can be made from that.
        rows.push(if needs_wording { wording.holding(m::wording_or_change()).wanted(false) } else { wording });
    }
    if kind == Kind::Contribution {
        rows.push(field(table, "scenario", (m::field_scenario(), m::field_scenario_help()), &scenarios, false));
    }
    rows
}

/// A value before and after, or that data is replaced.
fn change(note: &Calculation, after: &Calculation, name: &str) -> Text {
    if note.profile().data.contains_key(name) {
        m::other_data()
    } else {
        m::from_to(note.show_or_dash(name), after.show_or_dash(name))
    }
}

/// The steps of the methodology, and then every other value that the note uses.
fn choose_value(note: &Arc<Calculation>, owner: Owner) -> Page {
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
    let steps = profile.steps.iter().map(|name| row(name));
    let rows = steps.chain([Row::heading(m::other_values())]).chain(others.map(row)).collect();
    Page::new(m::which_value(), "", rows)
}

fn short_label(note: &Calculation, name: &str) -> Text {
    note.profile().short(name).into()
}

fn opener(note: &Calculation, owner: Owner, name: &str) -> impl Fn(&mut App) + use<> {
    let (is_data, name) = (note.profile().data.contains_key(name), name.to_owned());
    move |app| if is_data { data::open(app, owner, &name) } else { value::open(app, owner, &name) }
}

fn change_rows(note: &Arc<Calculation>, changes: &Changes, lacks: bool) -> Vec<Row> {
    let (after, owner) = (note.under([changes]), Owner::of(changes));
    let row = |name: &String| {
        let (is_data, removed) = (changes.data.contains_key(name), name.clone());
        let table = [changes.table.clone(), vec![if is_data { "data" } else { "values" }.into()]].concat();
        let remove = move |app: &mut App| _ = app.edit(|case| case.set(&path(&table), &removed, None));
        Row::new(short_label(note, name), opener(note, owner, name))
            .holding(change(note, &after, name))
            .shortcut(Shortcut::new('x', m::key_remove(), remove))
    };
    let listed = note.clone();
    let choose = move |app: &mut App| {
        let note = listed.clone();
        app.push(move |_| choose_value(&note, owner));
    };
    changes
        .names()
        .map(row)
        .chain([Row::new(m::change_a_value(), choose).marked(Tone::Plain, "+").wanted(lacks)])
        .collect()
}

fn answer_rows(note: &Arc<Calculation>, consultation: &Consultation, proposal: &Proposal, answer: &Answer) -> Vec<Row> {
    // The final note's result under a decision, with the other answers as they stand.
    let result = |decision: Decision| {
        let own = match decision {
            Decision::Accepted => Some(&proposal.changes),
            Decision::Partly if answer.adopted.is_empty() => return None,
            Decision::Partly => Some(&answer.adopted),
            Decision::Rejected => None,
        };
        let granted = consultation
            .proposals
            .iter()
            .filter_map(|one| if one.number == proposal.number { own } else { one.granted() });
        note.under(granted.chain([&consultation.own])).show_briefly(&note.profile().results[0])
    };
    let option = |&(name, decision): &(&'static str, Decision)| {
        let table = answer.table.clone();
        let decide = move |app: &mut App| {
            app.edit(|case| {
                case.set(&path(&table), "decision", Some(name.into()));
                if decision != Decision::Partly {
                    case.set(&path(&table), ADOPTED, None);
                }
            });
            app.advance();
        };
        Row::new(decision_name(decision), decide)
            .radio(answer.decision == Some(decision))
            .cells(result(decision))
            .wanted(answer.decision.is_none())
    };
    let mut rows = vec![Row::heading(m::decision_and_result(note.profile().headline().short()))];
    rows.extend(Decision::NAMES.iter().map(option));
    let lacks = answer.reason.is_empty();
    rows.push(field(&answer.table, "reason", (m::field_reason(), m::field_reason_help()), &answer.reason, lacks));
    if proposal.granted().is_some() && !proposal.quote.is_empty() && !proposal.wording.is_empty() {
        let (table, applies) = (answer.table.clone(), answer.applies);
        let toggle =
            move |app: &mut App| _ = app.edit(|case| case.set(&path(&table), "apply", (!applies).then(|| true.into())));
        let row = Row::described(m::apply_wording(), m::from_words_to(&proposal.quote, &proposal.wording), toggle);
        rows.push(row.holding(if applies { m::yes() } else { m::no() }));
    }
    if answer.decision == Some(Decision::Partly) {
        let lacks = answer.adopted.is_empty() && !proposal.changes.is_empty();
        rows.push(Row::heading(m::adopted_heading()));
        let after = note.under([&proposal.changes]);
        let untouched = proposal.changes.names().filter(|name| answer.adopted.names().all(|own| own != *name));
        rows.extend(untouched.map(|name| {
            Row::new(short_label(note, name), opener(note, Owner::of(&answer.adopted), name))
                .marked(Tone::Plain, if lacks { MISSING } else { " " })
                .holding(if lacks { m::required() } else { m::as_in_note() })
                .explained(vec![Tone::Plain.note(m::as_proposed(change(note, &after, name)))])
                .wanted(lacks)
        }));
        rows.extend(change_rows(note, &answer.adopted, false));
    }
    rows
}

/// A received proposal, to be read.
fn in_full(note: &Calculation, after: &Calculation, proposal: &Proposal) -> Vec<Note> {
    let changes = proposal.changes.names().map(|name| {
        Tone::Strong.note(Text::join(&[note.profile().label(name).into(), change(note, after, name)], ": "))
    });
    let texts = [
        (m::field_argument(), &proposal.argument),
        (m::field_quote(), &proposal.quote),
        (m::field_wording(), &proposal.wording),
    ];
    let told = texts.into_iter().filter(|(_, text)| !text.is_empty()).flat_map(|(label, text)| {
        std::iter::once(Tone::Dim.note(label)).chain(text.lines().map(|line| Tone::Plain.note(line)))
    });
    changes.chain(told).collect()
}

fn page(app: &App, index: usize) -> Page {
    let Some((own, consultation)) = app.consultation().filter(|(_, all)| index < all.proposals.len()) else {
        return gone();
    };
    let (proposal, note) = (&consultation.proposals[index], Arc::new(own.under([])));
    let (after, is_own) = (own.under([&proposal.changes]), proposal.changes.source.source.name == CASE_FILE);
    let (mut rows, mut shortcuts, whole) = (Vec::new(), Vec::new(), in_full(&note, &after, proposal));
    let title = m::proposal_title(consultation.name(proposal));
    if is_own {
        rows.extend(texts(proposal, consultation.kind));
        let undecided = proposal.changes.is_empty() && proposal.wording.is_empty();
        rows.push(Row::heading(m::changes_heading()));
        rows.extend(change_rows(&note, &proposal.changes, undecided));
    } else {
        let (title, whole) = (title.clone(), whole.clone());
        shortcuts.push(Shortcut::new('v', m::key_read(), move |app| app.read(title.clone(), whole.clone())));
    }
    rows.extend(proposal.answer.iter().flat_map(|answer| answer_rows(&note, consultation, proposal, answer)));
    let count = consultation.proposals.len();
    let mut later = (1..count).map(|step| (index + step) % count).filter(|_| consultation.kind == Kind::Report);
    if let Some(next) = later.find(|next| !pending(consultation, &consultation.proposals[*next]).is_empty()) {
        let go = move |app: &mut App| {
            app.back();
            open(app, next);
        };
        rows.push(Row::new(m::next_unanswered(), go).marked(Tone::Plain, "→").wanted(true));
    }
    rows.push(onward(app).wanted(true));
    let table = proposal.changes.table.clone();
    rows.extend(is_own.then(|| {
        Row::new(m::delete_proposal(), move |app| {
            app.back();
            delete(app, &table);
        })
    }));
    let headline = &own.profile().results[0];
    let effect = match proposal.changes.is_empty() {
        true => m::changes_no_value(),
        false => m::proposal_effect(change(&note, &after, headline), after.show_effect_over(&note)),
    };
    let faults = problem_notes(&faults(app, consultation, proposal, &after));
    let detail = if faults.is_empty() { whole.into() } else { Detail::essential(faults) };
    Page { shortcuts, detail, ..Page::new(title, effect, rows) }
}
