//! `lastro explain`

use std::path::PathBuf;

use super::{Console, Exit, Withheld, say};
use crate::diagnostic::Outcome;
use crate::{document, messages as m};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(help = say(m::help_value_name()))]
    name: String,
    #[arg(default_value = ".", help = say(m::help_pdf_or_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_all_points()))]
    all: bool,
    #[command(flatten)]
    withheld: Withheld,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let calculation = super::calc::open(&arguments.case, &[], &arguments.withheld.supplied)?;
    calculation.study.problems.clone().or(())?;
    document::explain(&calculation, &arguments.name, arguments.all)?.into_iter().for_each(|line| console.say(line));
    Ok(Exit::Done)
}
