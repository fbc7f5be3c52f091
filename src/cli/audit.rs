//! `lastro audit`

use std::path::PathBuf;

use serde_json::json;

use super::{Console, Exit, say};
use crate::analysis::{Figure, Finding, audit};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::number::plain;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let calculation = super::calc::open(&arguments.case, &[], &[])?;
    // Typing someone's printed inputs is the whole point here, so it needs no reasons.
    console.report(&calculation.problems().filtered(|found| !found.asks_why()).into_warnings()?);
    let (figures, ties) = (audit(&calculation)?, calculation.rounding.ties);
    if arguments.json {
        let entry = |figure: &Figure| {
            let [low, high] = figure.reach.map(plain);
            (
                figure.name.clone(),
                json!({ "verdict": figure.finding, "published": plain(figure.published), "computed": plain(figure.computed), "low": low, "high": high }),
            )
        };
        console.json(&json!({ "figures": figures.iter().map(entry).collect::<serde_json::Value>() }));
    } else {
        let row = |figure: &Figure| {
            let fine = figure.format.with_decimals(figure.format.decimals + 2);
            let finding = match figure.finding {
                Finding::Exact => m::finding_exact(),
                Finding::Rounding => m::finding_rounding(),
                Finding::Inconsistent => m::finding_inconsistent(),
            };
            let reach = figure.reach.map(|end| fine.show(end, ties)).join(" … ");
            vec![
                figure.name.clone(),
                figure.format.show(figure.published, ties),
                fine.show(figure.computed, ties),
                reach,
                console.text(finding),
            ]
        };
        let header = [
            m::figure_heading(),
            m::published_heading(),
            m::computed_heading(),
            m::reach_heading(),
            m::verdict_heading(),
        ]
        .map(|text| console.text(text));
        console.table(&std::iter::once(header.into()).chain(figures.iter().map(row)).collect::<Vec<_>>(), &[1, 2, 3]);
        console.say(m::audit_legend());
    }
    Ok(if figures.iter().any(|figure| figure.finding == Finding::Inconsistent) {
        Exit::CheckFailed
    } else {
        Exit::Done
    })
}
