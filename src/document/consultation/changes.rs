//! What a set of changes does to the note, as facts for prose.

use serde_json::{Value, json};

use crate::analysis::{self, Sample};
use crate::case::consultation::Changes;
use crate::engine::{Calculation, Rule};
use crate::number::{DASH, Unit, grouped};

/// At most this many rows of data are listed for one change.
const MOST_ROWS: usize = 15;

/// Says in words how a value is set. The text is empty for a choice, whose value already says it.
fn rule_in_words(calculation: &Calculation, name: &str) -> String {
    let spec = &calculation.profile().values[name];
    match Rule::of(spec, calculation.choices.get(name)) {
        _ if spec.format.unit == Unit::Choice => String::new(),
        Ok(Rule::Method(method, _)) => spec.methods[&method].label.clone(),
        Ok(Rule::Typed(_)) => "Valor informado".into(),
        Ok(Rule::Default(_)) => "Fixado na metodologia".into(),
        Ok(_) if !calculation.typed_rows(name).is_empty() => typed_rows(calculation, name),
        Ok(Rule::Custom(_)) => "Fórmula própria".into(),
        Ok(Rule::Standard(_)) if spec.how.is_empty() => "Fórmula da metodologia".into(),
        Ok(Rule::Standard(_)) => spec.how.clone(),
        Err(_) if spec.added => "Não previsto".into(),
        Err(_) => String::new(),
    }
}

fn typed_rows(calculation: &Calculation, name: &str) -> String {
    let format = &calculation.profile().values[name].format;
    let rows = calculation
        .typed_rows(name)
        .iter()
        .map(|row| format!("{} em {}", format.show_as_typed(row.number), row.keys.join(", ")));
    rows.collect::<Vec<_>>().join("; ")
}

fn value_change(note: &Calculation, after: &Calculation, name: &str) -> Value {
    let format = &after.profile().values[name].format;
    let difference = after.number(name).zip(note.number(name)).and_then(|(after, before)| after.checked_sub(before));
    let is_headline = name == note.profile().results[0];
    let shown = |side: &Calculation| if is_headline { side.result() } else { side.show_or_dash(name) };
    let by_row =
        || after.show_changes_from(note, |by| format.show_change(by, after.rounding.ties)).filter(|_| is_headline);
    json!({
        "name": name,
        "label": after.profile().label(name),
        "before": shown(note),
        "after": shown(after),
        "before_how": rule_in_words(note, name),
        "after_how": rule_in_words(after, name),
        "source": after.choices.get(name).and_then(|choice| choice.source.as_deref()).unwrap_or_default(),
        "why": after.why(name).unwrap_or_default(),
        "difference": difference.map(|by| format.show_change(by, after.rounding.ties)).or_else(by_row).unwrap_or_else(|| DASH.into()),
    })
}

/// `gives_files` is false for a change that only says how to read or to credit the note's own files.
fn data_change(note: &Calculation, after: &Calculation, name: &str, gives_files: bool) -> Value {
    let confidential = note.study.is_confidential(name) || after.study.is_confidential(name);
    let compared = !confidential || note.study.describes_withheld_files();
    let rows = if compared { analysis::row_changes(note, after, name) } else { Vec::new() };
    let [added, removed, changed] = analysis::RowChange::tally(&rows);
    let listed = rows.iter().take(if confidential { 0 } else { MOST_ROWS });
    let cell = |text: &Option<String>| text.clone().unwrap_or_else(|| "ausente".into());
    json!({
        "label": after.profile().label(name),
        "source": after.study.data_source(name).unwrap_or_default(),
        "confidential": confidential,
        "compared": compared,
        "is_new": !note.study.gives_data(name) && note.profile().data[name].default.is_none(),
        "is_kept": !gives_files && rows.is_empty(),
        "added": grouped(added),
        "removed": grouped(removed),
        "changed": grouped(changed),
        "more": (rows.len() > MOST_ROWS).then(|| grouped(rows.len() - MOST_ROWS)),
        "rows": listed.map(|row| [row.key.clone(), cell(&row.before), cell(&row.after)]).collect::<Vec<_>>(),
    })
}

/// Each value and each data that the changes name, before and after.
pub(super) fn before_and_after(note: &Calculation, after: &Calculation, changes: &Changes) -> Value {
    json!({
        "values": changes.choices.keys().map(|name| value_change(note, after, name)).collect::<Vec<_>>(),
        "data": changes.data.iter().map(|(name, data)| data_change(note, after, name, !data.files.is_empty())).collect::<Vec<_>>(),
    })
}

/// Returns the statistics of each sample that the changes touch, for the note and for the proposal, where each has that
/// sample.
pub(super) fn samples(note: &Calculation, after: &Calculation, changes: &Changes) -> Vec<Value> {
    let describe = |name: &str| {
        let sides = [note, after].map(|side| Sample::of(side, name).filter(|_| !side.is_sealed(name)));
        let kept = sides.each_ref().map(|side| side.as_ref().map(|sample| &sample.kept));
        let label = &sides.iter().flatten().next()?.label;
        if !changes.choices.contains_key(name) && kept[0] == kept[1] {
            return None;
        }
        let column = |(header, sample): (&str, &Option<Sample>)| {
            let sample = sample.as_ref()?;
            let rows = analysis::statistics(&sample.kept, &sample.format, after.rounding.ties);
            let rows: Vec<_> = rows.iter().map(|(label, value)| [label.pt(), value]).collect();
            Some(json!({ "header": header, "rows": rows }))
        };
        let columns: Vec<Value> = ["Nota Técnica", "Proposta"].into_iter().zip(&sides).filter_map(column).collect();
        Some(json!({ "name": name, "label": label, "columns": columns }))
    };
    after.values().filter_map(|(name, _)| describe(name)).collect()
}

/// Lists the single values that differ from the note's. Each comes after the values that it uses, and the headline is
/// last.
pub(super) fn side_by_side(note: &Calculation, after: &Calculation) -> Vec<Value> {
    let headline = note.profile().results[0].as_str();
    let under = after.rests_on(headline);
    let differs = |name: &&str| {
        let [before, now] = [note, after].map(|side| side.get_or_compute(name).ok()?.value.scalar().cloned());
        *name != headline && under.contains(*name) && now.is_some() && before != now
    };
    after
        .values()
        .map(|(name, _)| name)
        .filter(differs)
        .chain([headline])
        .map(|name| value_change(note, after, name))
        .collect()
}

/// Lists the data that a scenario reads and the first scenario does not, or reads from other files.
pub(super) fn other_data(first: &Calculation, scenario: &Calculation) -> Vec<Value> {
    let files = |side: &Calculation, name: &str| -> Vec<String> {
        side.study.case.data.get(name).iter().flat_map(|data| &data.files).map(|(path, _)| path.clone()).collect()
    };
    let is_other = |name: &&String| {
        scenario.is_used(name) && (!first.is_used(name) || files(first, name) != files(scenario, name))
    };
    let describe = |name: &String| {
        let source = scenario.study.data_source(name).unwrap_or_default();
        json!({ "label": scenario.profile().label(name), "files": files(scenario, name), "source": source })
    };
    scenario.profile().data.keys().filter(is_other).map(describe).collect()
}

/// The numbers that the headline rests on, with how each is set.
pub(super) fn headline_inputs(calculation: &Calculation) -> Vec<Value> {
    let under = calculation.rests_on(&calculation.profile().results[0]);
    let numbers = under.iter().filter(|name| calculation.number(name).is_some());
    numbers.map(|name| json!({ "name": name, "how": rule_in_words(calculation, name) })).collect()
}
