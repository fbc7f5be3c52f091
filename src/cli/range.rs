//! `lastro range`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{Console, Exit, Withheld, say};
use crate::analysis::evidence::{ChoiceRange, Sampling, Telling, Worth, idle_range_entries};
use crate::diagnostic::Outcome;
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::plain;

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

fn choices_json(range: &ChoiceRange) -> Value {
    let ends = [range.combinations.first(), range.combinations.last()];
    let ([min, max], [below, above]) = (ends.map(|end| end.map(|end| plain(end.figure))), range.around_adopted());
    let factors = range.factors.iter().map(|factor| {
        let [lowest, highest] = ends.map(|end| end.map(|end| &factor.options[range.option(factor, end)]));
        let weight = plain(factor.weight);
        (&factor.name, json!({ "options": factor.options, "weight": weight, "lowest": lowest, "highest": highest }))
    });
    let within_rule = range.within_rule();
    let [least, most] = [0, 1].map(|end| within_rule.map(|(_, ends)| plain(ends[end])));
    json!({
        "count": range.combinations.len(),
        "not_computed": range.not_computed,
        "min": min,
        "median": range.median().map(plain),
        "max": max,
        "below": below,
        "above": above,
        "sampled_from": range.sampled_from,
        "within_rule": { "count": within_rule.map_or(0, |(count, _)| count), "min": least, "max": most },
        "varied": Value::from_iter(factors),
        "unavailable": range.unavailable.iter().map(|(name, option)| json!({ "name": name, "option": option })).collect::<Value>(),
    })
}

fn sampling_json(sampling: &Sampling) -> Value {
    let estimates = sampling.estimates.iter().map(|estimate| {
        let [value, error, effect, share] = [estimate.value, estimate.error, estimate.effect, estimate.share].map(plain);
        let could_be_zero = estimate.could_be_zero();
        (&estimate.name, json!({ "value": value, "error": error, "effect": effect, "share": share, "typed": estimate.is_typed, "could_be_zero": could_be_zero }))
    });
    let [low, high] = [0, 1].map(|end| sampling.interval().map(|ends| plain(ends[end])));
    json!({
        "error": sampling.interval().map(|_| plain(sampling.error)),
        "low": low,
        "high": high,
        "estimates": Value::from_iter(estimates),
        "left_out": sampling.left_out,
    })
}

fn worth_json(worth: &Worth) -> Value {
    let mut all = json!({ "stake": plain(worth.stake), "tenth": worth.tenth.map(plain) });
    for (key, changes) in [
        ("sensitivities", &worth.sensitivities),
        ("departures", &worth.departures),
        ("scenarios", &worth.scenarios),
        ("proposals", &worth.proposals),
    ] {
        all[key] =
            changes.iter().map(|change| json!({ "label": change.label, "money": plain(change.money) })).collect();
    }
    all
}

fn print(told: Telling, figures: &[usize], console: &Console) {
    console.say(told.title);
    for sentence in told.sentences {
        console.line(textwrap::fill(
            &console.text(sentence),
            textwrap::Options::new(100).initial_indent("  ").subsequent_indent("  "),
        ));
    }
    let indented =
        |row: Vec<_>| std::iter::once(String::new()).chain(row.into_iter().map(|cell| console.text(cell))).collect();
    let rows: Vec<Vec<String>> = told.table.into_iter().map(indented).collect();
    if !rows.is_empty() {
        console.line("");
        console.table(&rows, figures);
    }
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let calculation: Calculation =
        super::calc::open(&arguments.case, &arguments.set, &arguments.withheld.supplied)?.require_result()?;
    console.report(&[calculation.stated_warning(), idle_range_entries(&calculation)].into_iter().collect());
    let (range, sampling, worth) =
        (ChoiceRange::of(&calculation)?, Sampling::of(&calculation)?, Worth::of(&calculation));
    if arguments.json {
        console.json(&json!({
            "result": plain(range.target.adopted),
            "choices": choices_json(&range),
            "sampling": sampling_json(&sampling),
            "worth": worth.as_ref().map(worth_json),
        }));
        return Ok(Exit::Done);
    }
    print(range.tell(&calculation), &[2], console);
    console.line("");
    print(sampling.tell(&calculation), &[2, 3, 4, 5], console);
    if let Some(worth) = worth {
        console.line("");
        print(worth.tell(&calculation), &[2, 3], console);
    }
    Ok(Exit::Done)
}
