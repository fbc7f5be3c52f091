//! What prose reads as `correction`. `docs/prose.md` lists it.

use serde_json::{Value, json};

use super::predecessor;
use crate::case::Correction;
use crate::engine::Calculation;
use crate::number::DASH;
use crate::profile::Section;
use crate::snapshot::{Role, sha256};

/// Each figure of the corrected note that this one prints otherwise.
fn changed_figures(own: &Calculation, correction: &Correction) -> Vec<Value> {
    let (profile, old) = (own.profile(), &correction.manifest);
    let spaced = |text: &str| text.replace(' ', "\u{A0}");
    let line = |name: &String, row: &str, before: &str, after: Option<String>| {
        let (before, after) = (spaced(before), after.map_or_else(|| DASH.into(), |own| spaced(&own)));
        let label =
            if row.is_empty() { profile.label(name).to_owned() } else { format!("{}: {row}", profile.label(name)) };
        (before != after).then(
            || json!({ "label": label, "before": before, "after": after, "is_headline": *name == profile.results[0] }),
        )
    };
    let is_told = |name: &&String| profile.values.get(*name).is_some_and(|spec| !spec.working);
    let now = |name: &str| own.is_used(name).then(|| own.show(name)).flatten();
    let numbers = old.results.iter().filter(|(name, _)| is_told(name));
    let mut lines: Vec<Value> = numbers.filter_map(|(name, then)| line(name, "", &then.display, now(name))).collect();
    for (name, rows) in old.columns.iter().filter(|(name, _)| is_told(name)) {
        let now = own.numbers(name);
        for (key, then) in rows {
            let row = now.iter().map(|(row, _)| row).find(|row| row.label == *key);
            lines.extend(line(name, key, &then.display, row.map(|row| own.figure_at(name, row).display)));
        }
    }
    lines
}

pub(super) fn describe(own: &Calculation, correction: &Correction) -> Value {
    let (study, mut facts) = (&own.study, predecessor::describe(own, &correction.note));
    let hash = |path: &str| {
        let stated = study.snapshot.withheld.get(path).map(|file| file.sha256.clone());
        study.snapshot.bytes(path).map(|bytes| sha256(bytes)).or(stated)
    };
    let differs = |path: &str| hash(path).as_ref() != correction.manifest.input(path).map(|listed| &listed.sha256);
    let data = study
        .case
        .data
        .iter()
        .filter(|(name, data)| own.is_used(name) && data.files.iter().any(|(path, _)| differs(path)));
    let had_text = |path: &str| correction.manifest.input(path).is_some_and(|listed| listed.role == Role::Text);
    let texts = own.profile().sections.iter().filter(|(name, section)| {
        let path = Section::path(name);
        !section.omitted && (study.texts.contains_key(*name) || had_text(&path)) && differs(&path)
    });
    facts["reason"] = json!(correction.reason);
    facts["act"] = json!(correction.act);
    facts["result"] = json!(correction.manifest.result());
    facts["changed"] = json!(changed_figures(own, correction));
    facts["data"] = data.map(|(name, _)| own.profile().label(name)).collect();
    facts["texts"] = texts.map(|(_, section)| section.title.as_str()).collect();
    facts
}
