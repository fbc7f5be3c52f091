//! What prose reads as `correction`. `docs/prose.md` lists it.

use serde_json::{Value, json};

use super::predecessor;
use crate::case::Correction;
use crate::engine::Calculation;
use crate::number::DASH;
use crate::profile::Section;
use crate::snapshot::{Role, sha256};

/// Lists each figure of the corrected note that the new note prints differently.
fn changed_figures(calculation: &Calculation, correction: &Correction) -> Vec<Value> {
    let (profile, old) = (calculation.profile(), &correction.manifest);
    let spaced = |text: &str| text.replace(' ', "\u{A0}");
    let line = |name: &String, row: &str, before: &str, after: Option<String>| {
        let (before, after) = (spaced(before), after.map_or_else(|| DASH.into(), |text| spaced(&text)));
        let label =
            if row.is_empty() { profile.label(name).to_owned() } else { format!("{}: {row}", profile.label(name)) };
        (before != after).then(
            || json!({ "label": label, "before": before, "after": after, "is_headline": *name == profile.results[0] }),
        )
    };
    let is_told = |name: &&String| profile.values.get(*name).is_some_and(|spec| !spec.working);
    let now = |name: &str| calculation.is_used(name).then(|| calculation.show(name)).flatten();
    let numbers = old.results.iter().filter(|(name, _)| is_told(name));
    let mut lines: Vec<Value> = numbers.filter_map(|(name, then)| line(name, "", &then.display, now(name))).collect();
    for (name, rows) in old.columns.iter().filter(|(name, _)| is_told(name)) {
        let now = calculation.numbers(name);
        for (key, then) in rows {
            let row = now.iter().map(|(row, _)| row).find(|row| row.label == *key);
            lines.extend(line(name, key, &then.display, row.map(|row| calculation.figure_at(name, row).display)));
        }
    }
    lines
}

pub(super) fn describe(calculation: &Calculation, correction: &Correction) -> Value {
    let (study, mut facts) = (&calculation.study, predecessor::describe(calculation, &correction.note));
    let hash = |path: &str| {
        let stated = study.snapshot.withheld.get(path).map(|file| file.sha256.clone());
        study.snapshot.bytes(path).map(|bytes| sha256(bytes)).or(stated)
    };
    let differs = |path: &str| hash(path).as_ref() != correction.manifest.input(path).map(|listed| &listed.sha256);
    let data = study
        .case
        .data
        .iter()
        .filter(|(name, data)| calculation.is_used(name) && data.files.iter().any(|(path, _)| differs(path)));
    let had_text = |path: &str| correction.manifest.input(path).is_some_and(|listed| listed.role == Role::Text);
    let texts = calculation.profile().sections.iter().filter(|(name, section)| {
        let path = Section::path(name);
        !section.omitted && (study.texts.contains_key(*name) || had_text(&path)) && differs(&path)
    });
    facts["reason"] = json!(correction.reason);
    facts["act"] = json!(correction.act);
    facts["result"] = json!(correction.manifest.result());
    facts["changed"] = json!(changed_figures(calculation, correction));
    facts["data"] = data.map(|(name, _)| calculation.profile().label(name)).collect();
    facts["texts"] = texts.map(|(_, section)| section.title.as_str()).collect();
    facts
}
