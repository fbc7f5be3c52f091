//! `lastro diff`

use std::path::PathBuf;

use rust_decimal::Decimal;
use serde_json::json;

use super::{Console, Exit, Withheld, say};
use crate::analysis::{Difference, compare};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::number::plain;
use crate::reopen::calculate_any;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "A", help = say(m::help_side()))]
    from: PathBuf,
    #[arg(value_name = "B", default_value = ".", help = say(m::help_other_side()))]
    to: PathBuf,
    #[command(flatten)]
    withheld: Withheld,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let supplied = &arguments.withheld.supplied;
    let (from, to) = (calculate_any(&arguments.from, supplied)?, calculate_any(&arguments.to, supplied)?);
    let comparison = compare(&from, &to);
    if !arguments.json {
        for (index, (is_heading, line)) in comparison.lines(&from, &to).into_iter().enumerate() {
            console.line(format!("{}{}", if is_heading && index > 0 { "\n" } else { "" }, console.text(line)));
        }
        return Ok(Exit::Done);
    }
    let change = |change: &Difference| {
        let rows: Vec<_> =
            change.rows.iter().map(|row| json!({ "key": row.key, "from": row.before, "to": row.after })).collect();
        let details: Vec<&str> = change.details.iter().map(|line| line.get(console.language)).collect();
        json!({ "kind": change.part, "name": change.name, "summary": change.summary.get(console.language), "details": details, "rows": rows })
    };
    let effects = |own: &[(String, Decimal)]| own.iter().map(|(name, by)| (name.clone(), json!(plain(*by)))).collect();
    let (mut columns, mut single) = (json!({}), serde_json::Map::new());
    for shift in &comparison.shifts {
        if shift.row.keys.is_empty() {
            single = effects(&shift.effects);
        } else {
            let [from, to] = shift.ends.map(|end| end.map(plain));
            *shift.row.keys.iter().fold(&mut columns[&shift.name], |group, key| &mut group[key]) =
                json!({ "from": from, "to": to, "effects": effects(&shift.effects) });
        }
    }
    console.json(&json!({
        "from": from.headline().map(plain),
        "to": to.headline().map(plain),
        "effects": single,
        "columns": columns,
        "method": if comparison.sequential { "sequential" } else { "shapley" },
        "changes": comparison.differences.iter().map(change).collect::<Vec<_>>(),
    }));
    Ok(Exit::Done)
}
