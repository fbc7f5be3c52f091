//! What differs between two cases.

use indexmap::IndexSet;
use jiff::civil::Date;

use crate::analysis::Lineage;
use crate::analysis::rows::{RowChange, row_changes};
use crate::case::evidence::{COMPARABLES, RANGE, SCENARIOS};
use crate::case::hearing::HEARING;
use crate::case::{CaseText, PREDECESSOR, Rewording};
use crate::engine::{Calculation, Rule, Study};
use crate::messages::{self as m, Text};
use crate::number::DASH;
use crate::profile::arranging::SECTIONS;
use crate::snapshot::{CASE_FILE, Role};
use crate::text::encoding;

pub(super) const PROFILE: &str = "profile";

/// Changed rows or lines listed for one difference.
const MOST_LISTED: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Part {
    Value,
    Data,
    Profile,
    Reason,
    Document,
    Text,
    Layout,
}

#[derive(Clone, Debug)]
pub(crate) struct Difference {
    pub part: Part,
    pub name: String,
    pub summary: Text,
    pub details: Vec<Text>,
    pub rows: Vec<RowChange>,
}

/// The lines removed and added between two texts, the first few of them.
pub(crate) fn changed_lines(before: &[u8], after: &[u8]) -> Vec<Text> {
    let text = |bytes| encoding::source("", bytes).map(|source| source.text().to_owned()).unwrap_or_default();
    let (before, after) = (text(before), text(after));
    let diff = similar::TextDiff::configure().timeout(std::time::Duration::from_secs(2)).diff_lines(&before, &after);
    let changed = diff
        .iter_all_changes()
        .filter(|change| change.tag() != similar::ChangeTag::Equal && !change.value().trim().is_empty());
    first_few(
        changed
            .map(|change| {
                format!("{} {}", change.tag(), change.value().trim_end().chars().take(300).collect::<String>()).into()
            })
            .collect(),
    )
}

fn first_few(mut lines: Vec<Text>) -> Vec<Text> {
    let more = lines.len().saturating_sub(MOST_LISTED);
    lines.truncate(MOST_LISTED);
    lines.extend((more > 0).then(|| m::more_lines(more)));
    lines
}

pub(super) fn difference(part: Part, name: &str, summary: Text, details: Vec<Text>) -> Difference {
    Difference { part, name: name.into(), summary, details, rows: Vec::new() }
}

pub(super) fn values(from: &Calculation, to: &Calculation) -> Vec<Difference> {
    let describe = |calculation: &Calculation, name: &str| {
        let shown = calculation.show_any(name);
        let how = match calculation.rule(name) {
            Some(Rule::Method(method, _)) => Some(method),
            Some(Rule::Custom(formula)) => Some(formula.tree.to_string()),
            _ => None,
        };
        Text::from(match (shown, how) {
            (Some(shown), Some(how)) => format!("{shown} ({how})"),
            (shown, how) => shown.or(how).unwrap_or_else(|| DASH.into()),
        })
    };
    let mut found = Vec::new();
    for name in from.choices.keys().chain(to.choices.keys()).collect::<IndexSet<_>>() {
        let [old, new] = [from, to].map(|side| side.choices.get(name).cloned().unwrap_or_default());
        if (old.entry != new.entry || old.rows != new.rows) && from.rule(name) != to.rule(name) {
            found.push(difference(Part::Value, name, m::from_to(describe(from, name), describe(to, name)), Vec::new()));
        }
        for (key, old, new) in [("why", old.why, new.why), ("source", old.source, new.source)]
            .into_iter()
            .filter(|(_, old, new)| old != new)
        {
            found.push(difference(
                Part::Reason,
                &format!("{name}.{key}"),
                Text::default(),
                changed_lines(old.unwrap_or_default().as_bytes(), new.unwrap_or_default().as_bytes()),
            ));
        }
    }
    found
}

/// The windows of the values that read some data.
fn windows_on(calculation: &Calculation, data: &str) -> Vec<(Date, Date)> {
    let lineages = calculation.values().map(|(name, _)| Lineage::of(calculation, name));
    lineages.filter(|lineage| lineage.data.contains(data)).flat_map(|lineage| lineage.windows).collect()
}

pub(super) fn data(from: &Calculation, to: &Calculation) -> Vec<Difference> {
    let compare = |name: &String| {
        let read = |side: &Calculation| {
            side.profile().data.contains_key(name).then(|| side.study.dataset(name).ok()).flatten()
        };
        let files = |side: &Calculation| {
            side.study.case.data.get(name).map(|data| {
                data.files.iter().map(|(path, _)| side.study.snapshot.bytes(path).cloned()).collect::<Vec<_>>()
            })
        };
        let source = |side: &Calculation| side.study.data_source(name).unwrap_or(DASH).to_owned();
        if from.study.lacks_withheld_file(name) || to.study.lacks_withheld_file(name) {
            let [old, new] = [from, to].map(|side| {
                let hashes: Vec<String> = side.study.hashes_of(name).into_iter().map(|(_, hash)| hash).collect();
                (hashes, side.study.case.data.get(name).map(|data| data.options.canonical()))
            });
            let summary = if old != new { m::withheld_data_differs() } else { m::from_to(source(from), source(to)) };
            return (old != new || source(from) != source(to))
                .then(|| difference(Part::Reason, &format!("data.{name}"), summary, Vec::new()));
        }
        if read(from).as_ref().map(|dataset| &dataset.value) == read(to).as_ref().map(|dataset| &dataset.value) {
            let summary =
                if source(from) != source(to) { m::from_to(source(from), source(to)) } else { m::same_values() };
            return (files(from) != files(to) || source(from) != source(to))
                .then(|| difference(Part::Reason, &format!("data.{name}"), summary, Vec::new()));
        }
        let rows = row_changes(from, to, name);
        let [added, removed, changed] = RowChange::tally(&rows);
        let line = |row: &RowChange| match (&row.before, &row.after) {
            (Some(before), Some(after)) => format!("~ {}: {before} → {after}", row.key).into(),
            (Some(before), None) => format!("- {}: {before}", row.key).into(),
            (None, after) => format!("+ {}: {}", row.key, after.as_deref().unwrap_or_default()).into(),
        };
        // The rows that could have moved the result come first, and among those the ones whose value changed.
        let windows: Vec<(Date, Date)> = [from, to].into_iter().flat_map(|side| windows_on(side, name)).collect();
        let is_used = |row: &RowChange| {
            row.date.is_none_or(|date| {
                windows.is_empty() || windows.iter().any(|window| (window.0..=window.1).contains(&date))
            })
        };
        let summary = match rows.iter().filter(|row| is_used(row)).count() {
            count if count == rows.len() => m::rows_changed(added, removed, changed),
            count => m::rows_in_window(m::rows_changed(added, removed, changed), count),
        };
        let rows = if from.study.hides_rows(name) || to.study.hides_rows(name) { Vec::new() } else { rows };
        let mut listed: Vec<&RowChange> = rows.iter().collect();
        listed.sort_by_key(|row| (!is_used(row), row.before.is_none() || row.after.is_none()));
        Some(Difference {
            part: Part::Data,
            name: name.clone(),
            summary,
            details: first_few(listed.into_iter().map(line).collect()),
            rows,
        })
    };
    from.study
        .case
        .data
        .keys()
        .chain(to.study.case.data.keys())
        .collect::<IndexSet<_>>()
        .into_iter()
        .filter_map(compare)
        .collect()
}

/// What a note's case says of its text, a line for each entry.
fn text_settings_lines(study: &Study) -> String {
    let reworded = |rewording: &Rewording| {
        let (section, sign) =
            (rewording.section.as_deref().unwrap_or_default(), if rewording.adds { "+" } else { "→" });
        format!(
            "{section}: “{}” {sign} “{}” {}",
            rewording.old,
            rewording.new.replace('\n', " "),
            rewording.live.join("; ")
        )
    };
    let case = CaseText::parse(study.case.source.text().as_bytes()).ok();
    let table = |key: &'static str| {
        let entries =
            case.as_ref().and_then(|case| case.value(&[key])).and_then(|value| value.as_inline_table().cloned());
        entries.into_iter().flatten().map(move |(name, value)| format!("{key}.{name} = {}", value.to_string().trim()))
    };
    let tables = [SECTIONS, PREDECESSOR, HEARING, SCENARIOS, RANGE].into_iter().flat_map(table);
    let comparables =
        case.as_ref().and_then(|case| case.value(&[COMPARABLES])).and_then(|value| value.as_array().cloned());
    let tables =
        tables.chain(comparables.into_iter().flatten().map(|one| format!("{COMPARABLES}: {}", one.to_string().trim())));
    study.case.rewordings.iter().map(reworded).chain(tables).map(|line| line + "\n").collect()
}

fn text_settings_difference(from: &Study, to: &Study) -> Option<Difference> {
    let lines = changed_lines(text_settings_lines(from).as_bytes(), text_settings_lines(to).as_bytes());
    (!lines.is_empty()).then(|| difference(Part::Text, CASE_FILE, Text::default(), lines))
}

pub(super) fn files(from: &Study, to: &Study) -> Vec<Difference> {
    let mut found = Vec::new();
    for ((key, old), (_, new)) in
        from.case.header.fields().into_iter().zip(to.case.header.fields()).filter(|(old, new)| old != new)
    {
        found.push(difference(
            Part::Document,
            &format!("document.{key}"),
            m::from_to(format!("“{old}”"), format!("“{new}”")),
            Vec::new(),
        ));
    }
    // Against a document of another kind, what counts is the note that a contribution or a report rests on.
    let mixed = from.kind() != to.kind();
    let [from, to] = [from, to]
        .map(|study| study.consultation.as_ref().filter(|_| mixed).map_or(study, |consultation| &consultation.note));
    let same_profile = from.profile.folder == to.profile.folder;
    let is_built_in = |path: &str| path.starts_with("profiles/common/text/");
    let mut rules = Vec::new();
    for (path, input) in from
        .snapshot
        .inputs
        .iter()
        .chain(to.snapshot.inputs.iter().filter(|(path, _)| from.snapshot.bytes(path).is_none()))
    {
        let [old, new] = [from, to].map(|study| study.snapshot.bytes(path).cloned().unwrap_or_default());
        match input.role {
            _ if old == new => {}
            Role::Text => found.push(difference(Part::Text, path, Text::default(), changed_lines(&old, &new))),
            Role::Logo | Role::Image | Role::Style | Role::Template => {
                found.push(difference(Part::Layout, path, Text::default(), changed_lines(&old, &new)))
            }
            // A built-in section that only one side prints, such as the scenarios, is not a difference in the rules.
            Role::Profile if path.ends_with(".md") && (old.is_empty() || new.is_empty()) && is_built_in(path) => {}
            Role::Profile if same_profile => {
                rules.extend(std::iter::once(path.into()).chain(changed_lines(&old, &new)))
            }
            Role::Case if from.consultation.is_some() => {
                found.push(difference(Part::Text, path, Text::default(), changed_lines(&old, &new)))
            }
            Role::Case => found.extend(text_settings_difference(from, to)),
            _ => {}
        }
    }
    if !same_profile || !rules.is_empty() {
        found.push(difference(Part::Profile, PROFILE, m::from_to(&from.profile.name, &to.profile.name), rules));
    }
    found
}
