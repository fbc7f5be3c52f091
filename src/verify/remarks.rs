//! What a reviewer would otherwise have to find deep in a document: its departures, the warnings about its data, and
//! which of its words are the author's.

use super::report::Remarks;
use super::{Check, Kind, Status};
use crate::diagnostic::Diagnostic;
use crate::document::OwnFigure;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};

/// Each kind of remark of which there is at least one.
pub(super) fn of(calculation: &Calculation) -> Vec<Remarks> {
    let all = [
        Remarks { name: "departures", title: m::departures_heading(), lines: departures(calculation) },
        Remarks { name: "warnings", title: m::data_warnings_heading(), lines: warnings(calculation) },
        Remarks { name: "own_words", title: m::own_words_heading(), lines: own_words(calculation) },
    ];
    all.into_iter().filter(|remarks| !remarks.lines.is_empty()).collect()
}

/// The changes in a contribution or a report are its subject, and are not listed as departures.
fn departures(calculation: &Calculation) -> Vec<Text> {
    let describe = |name: &str| {
        let breaches = calculation
            .breaches(name)
            .into_iter()
            .map(|breach| m::departure_from_rule(breach.adopted, breach.prescribed));
        let chosen = calculation.overrides(name).then(|| match calculation.profile().values[name].assumption {
            true => m::departure_from_assumption(calculation.show_or_dash(name)),
            false => m::departure_by_choice(calculation.show_or_dash(name)),
        });
        let reason = calculation
            .why(name)
            .or(calculation.rule_why(name))
            .map_or_else(m::departure_gives_no_reason, m::departure_reason);
        let parts: Vec<Text> = chosen.into_iter().chain(breaches).chain([reason]).collect();
        m::remark_on(calculation.profile().label(name), Text::join(&parts, "; "))
    };
    calculation.departures().into_iter().filter(|_| calculation.study.consultation.is_none()).map(describe).collect()
}

fn warnings(calculation: &Calculation) -> Vec<Text> {
    let in_labels = |found: &Diagnostic| found.message.map(|text, _| calculation.profile().in_labels(text));
    let mut lines: Vec<Text> = calculation.problems().iter().filter(|found| !found.asks_why()).map(in_labels).collect();
    lines.dedup();
    lines
}

fn own_words(calculation: &Calculation) -> Vec<Text> {
    let (study, mut lines) = (&calculation.study, Vec::new());
    let rewordings = &study.case.rewordings;
    for (name, section) in &calculation.profile().sections {
        let is_reworded = rewordings.iter().any(|change| change.section.as_ref() == Some(name));
        let how = match study.texts.get(name) {
            _ if section.omitted => m::section_left_out(),
            Some(text) if section.text.is_some() && (section.fixed || crate::document::keeps_original(text.text())) => {
                m::section_extended()
            }
            Some(_) => m::section_by_author(),
            None if is_reworded => m::section_reworded(),
            None => continue,
        };
        lines.push(m::remark_on(&section.title, how));
    }
    let elsewhere = |section: &Option<String>| {
        section.as_ref().is_none_or(|name| !calculation.profile().sections.contains_key(name))
    };
    let others = rewordings.iter().filter(|change| elsewhere(&change.section));
    lines.extend(others.map(|change| m::words_replaced(&change.old, &change.new)));
    lines
}

/// Makes a warning if the author's words replace a computed figure or the result box, and otherwise returns `None`.
pub(super) fn check_wording(figures: &[OwnFigure]) -> Option<Check> {
    let notes: Vec<Text> = figures.iter().map(OwnFigure::message).collect();
    (!notes.is_empty())
        .then(|| Check { notes, ..Check::new(Kind::Wording, Status::Warning, m::figures_not_computed()) })
}
