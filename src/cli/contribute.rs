//! `lastro contribute`

use std::path::PathBuf;

use super::consultation_flags::ConsultationFlags;
use super::{Console, Exit, say};
use crate::consult;
use crate::diagnostic::Outcome;
use crate::messages as m;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "PDF|CASE", help = say(m::help_note()))]
    note: PathBuf,
    #[arg(value_name = "DIR", help = say(m::help_empty_folder()))]
    folder: PathBuf,
    #[arg(long, value_name = "NAME", help = say(m::field_participant_help()))]
    participant: Option<String>,
    #[arg(long, value_name = "TEXT", help = say(m::field_contact_help()))]
    contact: Option<String>,
    #[command(flatten)]
    shared: ConsultationFlags,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let start =
        arguments.shared.start(&[("participant", &arguments.participant), ("contact", &arguments.contact)], console);
    let (_, warnings) = consult::contribute(&arguments.note, &arguments.folder, &start)?;
    console.report(&warnings);
    console.say(m::contribution_started(&arguments.folder));
    Ok(Exit::Done)
}
