//! `lastro respond`

use std::path::PathBuf;

use super::consultation_flags::ConsultationFlags;
use super::{Console, Exit, say};
use crate::case::consultation::Proposal;
use crate::diagnostic::Outcome;
use crate::engine::Study;
use crate::{messages as m, provenance};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_report_folder()))]
    folder: PathBuf,
    #[arg(value_name = "PDF", required = true, help = say(m::help_contributions()))]
    pdfs: Vec<PathBuf>,
    #[command(flatten)]
    shared: ConsultationFlags,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let (folder, warnings) =
        provenance::respond(&arguments.folder, &arguments.pdfs, &arguments.shared.start(&[], console))?;
    console.report(&warnings);
    if let Some(own) = Study::of_folder(&folder)?.consultation {
        let row = |proposal: &Proposal| {
            vec![proposal.number.clone(), own.participants[proposal.author].name.clone(), proposal.provision.clone()]
        };
        console.table(&own.proposals.iter().map(row).collect::<Vec<_>>(), &[]);
    }
    console.say(m::report_started(&arguments.folder));
    Ok(Exit::Done)
}
