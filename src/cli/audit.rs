//! `lastro audit`

use std::path::PathBuf;

use serde_json::json;

use super::{Console, Exit, say};
use crate::analysis::{Audit, Figure, Finding, Together, audit};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::number::plain;
use crate::text::names::list;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let calculation = super::calc::open(&arguments.case, &[], &[])?;
    // An audit types in someone else's printed inputs, so it does not ask for the reasons behind them.
    console.report(&calculation.problems().filtered(|found| !found.asks_why()).into_warnings()?);
    let (Audit { figures, together }, ties) = (audit(&calculation)?, calculation.rounding.ties);
    if arguments.json {
        let (verdict, conflict) = match &together {
            Together::Possible => ("possible", &Vec::new()),
            Together::Impossible(conflict) => ("impossible", conflict),
            Together::Undecided => ("undecided", &Vec::new()),
        };
        let mut all = json!({ "figures": {}, "columns": {}, "together": { "verdict": verdict, "conflict": conflict } });
        for Figure { published, computed, reach, finding, .. } in &figures {
            let group = &mut all[if published.keys.is_empty() { "figures" } else { "columns" }][&published.name];
            *published.keys.iter().fold(group, |group, key| &mut group[key]) = json!({
                "verdict": finding,
                "published": plain(published.figure),
                "computed": plain(*computed),
                "low": plain(reach[0]),
                "high": plain(reach[1]),
            });
        }
        console.json(&all);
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
                figure.published.title(),
                figure.format.show(figure.published.figure, ties),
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
        console.say(match &together {
            Together::Possible => m::possible_together(),
            Together::Impossible(conflict) if conflict.len() == 1 => m::impossible_alone(list(conflict)),
            Together::Impossible(conflict) => m::impossible_together(list(conflict)),
            Together::Undecided => m::undecided_together(),
        });
        console.say(m::audit_legend());
    }
    Ok(if matches!(together, Together::Impossible(_)) { Exit::CheckFailed } else { Exit::Done })
}
