//! `lastro calc`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::{Console, Exit, Withheld, say};
use crate::case::Choice;
use crate::case::evidence::NoteScenario;
use crate::diagnostic::{Outcome, Problems, warning};
use crate::engine::{Calculation, ResultRow, Rule};
use crate::messages as m;
use crate::number::Unit;
use crate::reopen;

/// The table prints at most this many rows of a column. The JSON has them all.
const MOST_PRINTED: usize = 60;
/// The JSON lists a column that is not a result only if it has at most this many cells.
const MOST_INTERMEDIATE_CELLS: usize = 1000;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_pdf_or_case()))]
    case: PathBuf,
    #[arg(long, value_name = "NAME=VALUE", help = say(m::help_set()))]
    set: Vec<String>,
    #[command(flatten)]
    withheld: Withheld,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

/// Opens a case, a PDF or a revision, and calculates it with `settings` applied.
pub(super) fn open(path: &Path, settings: &[String], supplied: &[PathBuf]) -> Outcome<Calculation> {
    let study = Arc::new(reopen::open_study(path, supplied)?);
    let mut choices = study.case.choices.clone();
    let settings = Problems::gather(settings.iter().map(|setting| Choice::parse_setting(&study.profile, setting)))?;
    settings.into_iter().for_each(|(name, choice)| choice.set_in(&mut choices, name));
    Ok(Calculation::run(study, choices, None))
}

/// Returns as JSON every result that is a column, and every short intermediate column whose rows are not dates.
fn columns(calculation: &Calculation) -> serde_json::Value {
    let (profile, mut all) = (calculation.profile(), json!({}));
    for (name, computed) in calculation.values().filter(|(_, computed)| computed.value.scalar().is_none()) {
        let held = computed.value.columns();
        let is_short = held.iter().all(|one| one.dates().is_none())
            && held.iter().map(|one| one.len()).sum::<usize>() <= MOST_INTERMEDIATE_CELLS;
        if is_short || profile.results.iter().chain(&profile.extras).any(|result| result == name) {
            for row in calculation.rows(name) {
                *row.keys.iter().fold(&mut all[name], |group, key| &mut group[key]) =
                    json!(calculation.figure_at(name, &row));
            }
        }
    }
    all
}

/// Each scenario of a note, with its headline as `value` and `display` if that is a single figure.
fn scenarios(calculation: &Calculation) -> serde_json::Value {
    let describe = |(scenario, other): (&NoteScenario, Calculation)| {
        let headline = other.figure(&other.profile().results[0]);
        let described = json!({
            "title": scenario.title,
            "value": headline.as_ref().map(|figure| &figure.value),
            "display": headline.as_ref().map(|figure| &figure.display),
            "values": other.figures(),
            "columns": columns(&other),
            "departures": other.departures(),
        });
        (scenario.name.clone(), described)
    };
    calculation.scenarios().into_iter().map(describe).collect()
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    // The program ends here, and freeing the parsed files one by one would only delay it.
    let calculation = std::mem::ManuallyDrop::new(open(&arguments.case, &arguments.set, &arguments.withheld.supplied)?);
    let mut warnings = calculation.check()?;
    warnings.add(calculation.scenario_problems().into_warnings()?);
    for (name, choice) in calculation.choices.iter().filter(|(name, choice)| choice.trial && !calculation.is_used(name))
    {
        warnings.add(warning(m::setting_has_no_effect(name)).at(&choice.place));
    }
    console.report(&warnings);
    let values = calculation.figures();
    if arguments.json {
        let (stated, departures) = (calculation.stated_values(), calculation.departures());
        console.json(&json!({
            "values": values,
            "columns": columns(&calculation),
            "departures": departures,
            "stated": stated,
            "scenarios": scenarios(&calculation),
        }));
        return Ok(Exit::Done);
    }
    let profile = calculation.profile();
    let row = |name: &str| {
        let computed = calculation.get(name)?;
        let (shown, how) = match (&computed.rule, computed.format.unit) {
            (Rule::Method(method, _), Unit::Choice) => (method.clone(), String::new()),
            _ if computed.is_stated => {
                (values.get(name)?.display.clone(), format!(" ({})", console.text(m::stated_mark())))
            }
            (Rule::Method(method, _), _) => (values.get(name)?.display.clone(), format!(" ({method})")),
            (Rule::Typed(_), _) => (values.get(name)?.display.clone(), format!(" ({})", console.text(m::typed_mark()))),
            _ => (values.get(name)?.display.clone(), String::new()),
        };
        // A paragraph would push every other column off the screen.
        let shown = if shown.chars().count() > 40 { shown.chars().take(29).chain(['…']).collect() } else { shown };
        Some(vec![name.into(), shown, format!("{}{how}", profile.label(name))])
    };
    let by_row = |name: &String| {
        let rows =
            if calculation.is_used(name) && !values.contains_key(name) { calculation.rows(name) } else { Vec::new() };
        let line = |row: &ResultRow| {
            vec![format!("{name}[{}]", row.label), calculation.figure_at(name, row).display, profile.label(name).into()]
        };
        let more = rows
            .len()
            .checked_sub(MOST_PRINTED + 1)
            .map(|more| vec!["…".into(), String::new(), console.text(m::more_lines(more + 1))]);
        rows.iter().take(MOST_PRINTED).map(line).chain(more).collect::<Vec<_>>()
    };
    let headline = &profile.results[0];
    let singles = values.keys().filter(|name| *name != headline).filter_map(|name| row(name));
    let others = singles.chain(profile.results[1..].iter().chain(&profile.extras).flat_map(by_row));
    console.table(&others.chain([Vec::new()]).chain(row(headline)).chain(by_row(headline)).collect::<Vec<_>>(), &[1]);
    let scenario = |(scenario, other): (&NoteScenario, Calculation)| {
        let money = other.show_money_over(&calculation).map(|money| console.text(m::a_year(money)));
        vec![scenario.title.clone(), other.result(), other.show_effect_over(&calculation), money.unwrap_or_default()]
    };
    let scenarios: Vec<_> = calculation.scenarios().into_iter().map(scenario).collect();
    if !scenarios.is_empty() {
        console.line("");
        console.say(m::scenarios_title());
        console.table(&scenarios, &[1, 2, 3]);
    }
    Ok(Exit::Done)
}
