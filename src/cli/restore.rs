//! `lastro restore`

use std::path::PathBuf;

use super::{Console, Exit, say};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::reopen::as_revision;
use crate::revise::restore;
use crate::snapshot::Folder;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "CASE@REVISION", help = say(m::help_version_to_restore()))]
    version: PathBuf,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let refusal = || error(m::not_a_version(&arguments.version)).hint(m::unknown_revision_hint());
    let (case, revision) = as_revision(&arguments.version).ok_or_else(refusal)?;
    let (paths, warnings) = restore(&Folder::of_case(&case)?, &revision)?;
    console.report(&warnings);
    console.say(if paths.is_empty() { m::already_as_version() } else { m::restored(paths.join(", ")) });
    Ok(Exit::Done)
}
