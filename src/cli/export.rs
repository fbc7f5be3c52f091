//! `lastro export`

use std::path::PathBuf;

use super::{Console, Exit, say};
use crate::diagnostic::Outcome;
use crate::editing;
use crate::messages as m;
use crate::support::paths;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "CASE|PDF", help = say(m::help_export_source()))]
    source: PathBuf,
    #[arg(value_name = "FILE.docx|FILE.html|FILE.xlsx", help = say(m::help_export_target()))]
    target: PathBuf,
    #[arg(long = "final", help = say(m::help_final()))]
    is_final: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    if !arguments.is_final
        && arguments.target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"))
    {
        editing::export_decisions(&arguments.source, &arguments.target)?;
        console.say(m::decisions_exported(&arguments.target));
        return Ok(Exit::Done);
    }
    let exported = editing::export(&arguments.source, &arguments.target, arguments.is_final)?;
    console.report(&exported.warnings);
    let rows = [
        vec![console.text(m::written()), paths::shown(&arguments.target)],
        vec![console.text(m::fingerprint()), exported.stamp.fingerprint],
    ];
    console.table(&rows, &[]);
    Ok(Exit::Done)
}
