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
    #[arg(value_name = "FILE.docx|FILE.html", help = say(m::help_export_target()))]
    target: PathBuf,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let exported = editing::export(&arguments.source, &arguments.target)?;
    console.report(&exported.warnings);
    let rows = [
        vec![console.text(m::written()), paths::shown(&arguments.target)],
        vec![console.text(m::fingerprint()), exported.stamp.fingerprint],
    ];
    console.table(&rows, &[]);
    Ok(Exit::Done)
}
