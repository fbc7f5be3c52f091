//! The review step, which shows all problems and figures before the document is built.

mod building;
mod comments;
mod copies;

use std::sync::Arc;

use self::building::{build, build_named};
pub(super) use self::copies::{free_output, show_export};
use super::steps::StepKind;
use super::{
    Owner, consultation, data, doubt, downloads, evidence, explanation, history, missing_subject_page, proposal,
    standing_rule, texts, tools, value, value_detail, withheld,
};
use crate::analysis::{Sensitivity, sensitivities};
use crate::build::Recording;
use crate::case::Kind;
use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::engine::{Calculation, NEEDS_FILE, ResultRow};
use crate::fetch::READING_KEYS;
use crate::messages::{self as m, Text};
use crate::number::{DASH, Unit};
use crate::snapshot::OUTPUTS;
use crate::tui::page::{Page, Row, Tone, problem_notes};
use crate::tui::{App, screen_words};

pub(super) fn page(app: &App) -> Page {
    let Some(session) = &app.session else { return missing_subject_page() };
    let pending = session.problems.iter().filter(|found| found.is_error()).count();
    // Verifying, versions and merging mean nothing to a case that was never built.
    let was_built = [OUTPUTS, ".git"].iter().any(|folder| session.folder.root.join(folder).exists());
    let mut rows = Vec::from_iter(downloads::row(app));
    if pending == 0 {
        rows.push(
            Row::new(m::build_row(), |app| build(app, Recording::plain(true)))
                .marked(Tone::Strong, "→")
                .with_notes(vec![Tone::Plain.note(m::build_about())]),
        );
        rows.push(
            Row::new(m::build_only_row(), |app| build(app, Recording::plain(false)))
                .marked(Tone::Plain, "→")
                .with_notes(vec![Tone::Plain.note(m::build_only_about())]),
        );
        rows.push(Row::described(m::build_named_row(), m::version_name_help(), build_named).marked(Tone::Plain, "→"));
    }
    for (heading, errors) in [(m::pending_heading(), true), (m::warnings_heading(), false)] {
        let found: Vec<Row> = session
            .problems
            .iter()
            .filter(|found| found.is_error() == errors)
            .map(|found| problem_row(app, found))
            .collect();
        rows.extend((!found.is_empty()).then(|| Row::heading(heading)).into_iter().chain(found));
    }
    rows.push(Row::heading(m::more_heading()));
    rows.extend(withheld::row(app));
    rows.extend(
        evidence::row(app, evidence::Subject::OpenCase)
            .filter(|_| app.calculation().is_some_and(|calculation| calculation.has_result())),
    );
    rows.extend(standing_rule::row(app));
    rows.extend(tools::case_rows(app, was_built));
    rows.extend(history::rows().into_iter().filter(|_| was_built));
    rows.extend(copies::rows(app).into_iter().filter(|_| pending == 0));
    rows.extend(comments::row(app));
    rows.push(Row::new(m::edit_case_row(), texts::edit_case));
    if let Ok(calculation) = &session.calculation {
        rows.extend(figure_rows(calculation));
    }
    let intro = match (pending, session.problems.iter().filter(|found| is_reading_question(found)).count()) {
        (0, 0) if !session.problems.is_empty() => m::review_ready_with_warnings(),
        (0, 0) => m::review_ready(),
        (0, doubts) => m::review_doubts(doubts),
        _ => m::review_pending(pending),
    };
    Page::new(m::review_title(), intro, rows)
}

/// Whether the problem is about how a file is read, so that answering a question would settle it.
fn is_reading_question(found: &Diagnostic) -> bool {
    found.doubt.is_some() || found.key.is_some_and(|key| READING_KEYS.contains(&key))
}

/// Makes a problem's row, which opens the screen where the problem can be corrected.
fn problem_row(app: &App, found: &Diagnostic) -> Row {
    let (tone, mark) = Tone::of(found);
    let (about, profile) =
        (found.about.clone().unwrap_or_default(), app.calculation().map(|calculation| calculation.profile()));
    let labelled =
        profile.map(|profile| screen_words::with_column_labels(&Problems::from_iter([found.clone()]), profile));
    let found = labelled.iter().flat_map(Problems::iter).next().unwrap_or(found);
    let needs_text = found.hints.contains(&m::wording_hint());
    let step = app
        .steps
        .iter()
        .position(|step| if needs_text { step.kind == StepKind::Texts } else { step.names.contains(&about) });
    let entry = app
        .consultation()
        .filter(|_| !needs_text)
        .and_then(|(_, all)| all.proposals.iter().rposition(|one| consultation::is_about_proposal(all, one, found)));
    let (is_value, is_data) = profile
        .map_or((false, false), |profile| (profile.values.contains_key(&about), profile.data.contains_key(&about)));
    let label = match profile.map(|profile| profile.label(&about)).filter(|_| is_value || is_data) {
        Some(label) if found.severity == Severity::Missing => label.into(),
        Some(label) if found.asks_why() => {
            let broken = app.calculation().and_then(|calculation| calculation.breaches(&about).into_iter().next());
            broken.map_or_else(|| m::why_missing_for(label), |breach| format!("{label}: {}", breach.adopted).into())
        }
        _ => screen_words::message(found),
    };
    let needs_file = found.key == Some(NEEDS_FILE);
    let doubts = app.calculation().filter(|calculation| is_data && calculation.study.consultation.is_none());
    let doubt = doubts.and_then(|calculation| {
        doubt::open_doubts(calculation, &about).iter().position(|open| open.doubt == found.doubt)
    });
    if let Some(index) = doubt {
        let row = Row::new(label, move |app| doubt::ask(app, Owner::Case, &about, index)).attracts_cursor(true);
        return row.marked(tone, mark).with_notes(problem_notes(&Problems::from_iter([found.clone()])));
    }
    if let Some(page) = evidence::mending_page(&about) {
        let row = Row::new(label, move |app| app.push(page));
        return row.marked(tone, mark).with_notes(problem_notes(&Problems::from_iter([found.clone()])));
    }
    let mend = move |app: &mut App| match step {
        _ if needs_file => withheld::ask_files_for_case(app),
        Some(step) => {
            app.go_to_step(step);
            entry.into_iter().for_each(|index| proposal::open(app, index));
        }
        None if is_value => value::open(app, Owner::Case, &about),
        None if is_data => data::open(app, Owner::Case, &about),
        None => texts::edit_case(app),
    };
    Row::new(label, mend).marked(tone, mark).with_notes(problem_notes(&Problems::from_iter([found.clone()])))
}

fn figure_rows(calculation: &Arc<Calculation>) -> Vec<Row> {
    let (profile, ties) = (calculation.profile(), calculation.rounding.ties);
    let row = |name: &str, label: String, cell: String| {
        let (opened, shown) = (name.to_owned(), (calculation.clone(), name.to_owned()));
        let explain = explanation::explain_shortcut(calculation, name);
        // A contribution changes values only through its proposals.
        let (is_fixed, explained) = (calculation.study.kind() == Kind::Contribution, explain.action.clone());
        let row =
            Row::new(label, move |app| if is_fixed { explained(app) } else { value::open(app, Owner::Case, &opened) })
                .cells([cell])
                .preview(move |_| value_detail::of_value(&shown.0, &shown.1));
        row.shortcut(explain)
    };
    let number = |name: &str| {
        calculation.show(name).filter(|_| profile.values[name].format.unit != Unit::Choice).unwrap_or_default()
    };
    let departure = |name: &str| {
        row(name, profile.label(name).into(), calculation.show(name).unwrap_or_default())
            .with_notes(vec![Tone::Plain.note(calculation.why(name).map_or_else(m::why_needed, Text::from))])
    };
    let steps: Vec<_> = profile.steps.iter().map(|step| calculation.names_within_step(step)).collect();
    let numbers = calculation.values().filter(|(_, computed)| computed.value.number().is_some());
    let mut names: Vec<&str> = numbers.map(|(name, _)| name).collect();
    names.sort_by_key(|name| steps.iter().position(|names| names.contains(*name)).unwrap_or(steps.len()));
    let values = names.into_iter().map(|name| row(name, profile.label(name).into(), number(name)));
    let by_row = |name: &String| {
        let rows = calculation.numbers(name).into_iter().filter(|(result_row, _)| !result_row.keys.is_empty()).take(60);
        let label = |result_row: &ResultRow| format!("{}, {}", profile.short(name), result_row.label);
        rows.map(|(result_row, _)| row(name, label(&result_row), calculation.figure_at(name, &result_row).display))
            .collect::<Vec<_>>()
    };
    let swing = |swing: Sensitivity| {
        let ends = [swing.down, swing.up]
            .map(|end| end.map_or_else(|| DASH.into(), |end| profile.headline().format.bare().show(end, ties)));
        let label = [&swing.row, &swing.short].into_iter().filter(|part| !part.is_empty()).cloned().collect::<Vec<_>>();
        row(&swing.name, format!("{} ±{}", label.join(": "), swing.size), ends.join(" "))
    };
    let groups: [(Text, Vec<Row>); 3] = [
        (
            m::departures_heading(),
            calculation
                .departures()
                .into_iter()
                .filter(|_| calculation.study.consultation.is_none())
                .map(departure)
                .collect(),
        ),
        (m::values_heading(), values.chain(profile.results.iter().flat_map(by_row)).collect()),
        (
            m::sensitivity_heading(profile.headline().short()),
            sensitivities(calculation, true).into_iter().map(swing).collect(),
        ),
    ];
    groups
        .into_iter()
        .filter(|(_, rows)| !rows.is_empty())
        .flat_map(|(heading, rows)| std::iter::once(Row::heading(heading)).chain(rows))
        .collect()
}
