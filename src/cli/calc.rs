//! `lastro calc`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Console, Exit, Withheld, say};
use crate::case::Choice;
use crate::diagnostic::{Outcome, Problems, warning};
use crate::engine::{Calculation, Rule};
use crate::number::Unit;
use crate::{messages as m, provenance};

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

/// A case, a PDF or a revision, with some settings over it.
pub(super) fn open(path: &Path, settings: &[String], supplied: &[PathBuf]) -> Outcome<Calculation> {
    let study = Arc::new(provenance::open_study(path, supplied)?);
    let mut choices = study.case.choices.clone();
    choices.extend(Problems::gather(settings.iter().map(|setting| Choice::parse_setting(&study.profile, setting)))?);
    Ok(Calculation::run(study, choices, None))
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    // The program ends here, and freeing the parsed files one by one would only delay it.
    let calculation = std::mem::ManuallyDrop::new(open(&arguments.case, &arguments.set, &arguments.withheld.supplied)?);
    let mut warnings = calculation.check()?;
    for (name, choice) in calculation.choices.iter().filter(|(name, choice)| choice.trial && !calculation.is_used(name))
    {
        warnings.add(warning(m::setting_has_no_effect(name)).at(&choice.place));
    }
    console.report(&warnings);
    let values = provenance::values(&calculation);
    if arguments.json {
        console.json(&serde_json::json!({ "values": values, "stated": calculation.stated_values() }));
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
        Some(vec![name.into(), shown, format!("{}{how}", profile.label(name))])
    };
    let others = values.keys().filter(|name| **name != profile.results[0]).filter_map(|name| row(name));
    console.table(&others.chain([Vec::new()]).chain(row(&profile.results[0])).collect::<Vec<_>>(), &[1]);
    Ok(Exit::Done)
}
