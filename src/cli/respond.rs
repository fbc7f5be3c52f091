//! `lastro respond`

use std::path::{Path, PathBuf};

use super::consultation_flags::ConsultationFlags;
use super::{Console, Exit, say};
use crate::case::consultation::Proposal;
use crate::consult;
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::Study;
use crate::messages as m;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_report_folder()))]
    folder: PathBuf,
    #[arg(value_name = "PDF", required = true, help = say(m::help_contributions()))]
    pdfs: Vec<PathBuf>,
    #[command(flatten)]
    shared: ConsultationFlags,
}

/// A folder stands for the PDFs in it, by name. Windows's console does not expand `*.pdf`.
fn pdfs_at(path: &Path) -> Outcome<Vec<PathBuf>> {
    let Ok(entries) = std::fs::read_dir(path) else { return Ok(vec![path.into()]) };
    let is_pdf = |file: &PathBuf| file.extension().is_some_and(|own| own.eq_ignore_ascii_case("pdf"));
    let mut pdfs: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_pdf).collect();
    pdfs.sort();
    if pdfs.is_empty() { Err(error(m::no_pdf_in_folder(path)).hint(m::name_the_pdfs())) } else { Ok(pdfs) }
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let pdfs = Problems::gather(arguments.pdfs.iter().map(|path| pdfs_at(path)))?.concat();
    let (folder, warnings) = consult::respond(&arguments.folder, &pdfs, &arguments.shared.start(&[], console))?;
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
