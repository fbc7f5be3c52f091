//! `lastro edit`, and `lastro` alone.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use super::{Console, Exit, say};
use crate::diagnostic::{Outcome, error};
use crate::snapshot::Folder;
use crate::{messages as m, tui};

#[derive(clap::Args, Default)]
pub(super) struct Arguments {
    #[arg(help = say(m::help_case_or_pdf_to_read()))]
    case: Option<PathBuf>,
}

/// With no case named and none in the current folder, the wizard opens at its start screen.
pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    if !std::io::stdin().is_terminal() || !std::io::stdout().is_terminal() {
        return Err(error(m::needs_terminal()).hint(m::use_commands()));
    }
    if let Some(pdf) = arguments.case.as_ref().filter(|path| path.is_file() && !Folder::is_case_path(path)) {
        return tui::read_pdf(pdf.clone(), console.language).map(|()| Exit::Done);
    }
    let case =
        arguments.case.as_deref().map(Folder::of_case).transpose()?.or_else(|| Folder::of_case(Path::new(".")).ok());
    tui::run(case, console.language).map(|()| Exit::Done)
}
