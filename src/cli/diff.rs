//! `lastro diff`

use std::path::{Path, PathBuf};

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
    #[arg(long, value_name = "NAME=VALUE", help = say(m::help_set_on_both()))]
    set: Vec<String>,
    #[command(flatten)]
    withheld: Withheld,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let supplied = &arguments.withheld.supplied;
    let side = |path: &Path| match arguments.set.is_empty() {
        true => calculate_any(path, supplied),
        false => super::calc::open(path, &arguments.set, supplied)?.require_result(),
    };
    let (from, to) = (side(&arguments.from)?, side(&arguments.to)?);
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
    let effects =
        |shares: &[(String, Decimal)]| shares.iter().map(|(name, by)| (name.clone(), json!(plain(*by)))).collect();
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
        "stake": comparison.money.as_ref().map(|money| {
            let [from, to] = money.ends.map(|end| end.map(plain));
            json!({ "name": money.name, "from": from, "to": to, "effects": effects(&money.effects) })
        }),
        "method": if comparison.sequential { "sequential" } else { "shapley" },
        "changes": comparison.differences.iter().map(change).collect::<Vec<_>>(),
    }));
    Ok(Exit::Done)
}
