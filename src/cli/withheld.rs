//! The flag of every command that reads a document whose data may be withheld.

use std::path::PathBuf;

use super::say;
use crate::messages as m;

#[derive(clap::Args)]
pub(super) struct Withheld {
    #[arg(long = "with", value_name = "FILE", help = say(m::help_with()))]
    pub supplied: Vec<PathBuf>,
}
