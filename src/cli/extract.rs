//! `lastro extract`

use std::path::PathBuf;

use super::{Console, Exit, Withheld, say};
use crate::diagnostic::{Outcome, warning};
use crate::messages as m;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "PDF|CASE@REVISION", help = say(m::help_pdf_or_version()))]
    pdf: PathBuf,
    #[arg(value_name = "DIR", help = say(m::help_empty_folder()))]
    folder: PathBuf,
    #[command(flatten)]
    withheld: Withheld,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    for path in crate::reopen::extract(&arguments.pdf, &arguments.folder, &arguments.withheld.supplied)? {
        console.report(&warning(m::withheld_file(&path)).hint(m::put_file_at(arguments.folder.join(&path))));
    }
    console.say(m::extracted(&arguments.folder));
    Ok(Exit::Done)
}
