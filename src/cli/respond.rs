//! `lastro respond`

use std::path::{Path, PathBuf};

use super::consultation_flags::ConsultationFlags;
use super::{Console, Exit, say};
use crate::case::consultation::{Medium, Proposal};
use crate::consult::{self, Arrivals, Form, Paper};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::Study;
use crate::messages as m;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_report_folder()))]
    folder: PathBuf,
    #[arg(value_name = "PDF", required_unless_present_any = ["form", "paper", "group_similar"], help = say(m::help_contributions()))]
    pdfs: Vec<PathBuf>,
    #[arg(long, value_name = "FILE", help = say(m::help_form()))]
    form: Vec<PathBuf>,
    #[arg(long, value_name = "NAME=HEADER", requires = "form", help = say(m::help_form_column()))]
    column: Vec<String>,
    #[arg(long, value_name = "NAME", requires = "form", help = say(m::help_form_sheet()))]
    sheet: Option<String>,
    #[arg(long, value_name = "FILE", num_args = 1.., help = say(m::help_paper()))]
    paper: Vec<PathBuf>,
    #[arg(long, value_name = "NAME", requires = "paper", help = say(m::help_paper_participant()))]
    participant: Vec<String>,
    #[arg(long, value_name = "NUMBER", requires = "paper", help = say(m::help_protocol()))]
    protocol: Vec<String>,
    #[arg(long, help = say(m::help_group_similar()))]
    group_similar: bool,
    #[arg(long, help = say(m::help_publish_contacts()))]
    publish_contacts: bool,
    #[command(flatten)]
    shared: ConsultationFlags,
}

/// Expands a folder into its PDFs, sorted by name, since Windows's console does not expand `*.pdf`.
fn pdfs_at(path: &Path) -> Outcome<Vec<PathBuf>> {
    let Ok(entries) = std::fs::read_dir(path) else { return Ok(vec![path.into()]) };
    let is_pdf = |file: &PathBuf| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf"));
    let mut pdfs: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_pdf).collect();
    pdfs.sort();
    if pdfs.is_empty() { Err(error(m::no_pdf_in_folder(path)).hint(m::name_the_pdfs())) } else { Ok(pdfs) }
}

fn arrivals(arguments: &Arguments) -> Outcome<Arrivals> {
    let pair = |text: &String| {
        let (name, header) = text.split_once('=').ok_or_else(|| error(m::column_needs_pair(text)))?;
        Ok((name.trim().to_owned(), header.trim().to_owned()))
    };
    let columns = Problems::gather(arguments.column.iter().map(pair))?;
    if [&arguments.participant, &arguments.protocol]
        .iter()
        .any(|all| !all.is_empty() && all.len() != arguments.paper.len())
    {
        return Err(error(m::one_for_each_paper()));
    }
    let form = |file: &PathBuf| Form { file: file.clone(), sheet: arguments.sheet.clone(), columns: columns.clone() };
    let paper = |(at, file): (usize, &PathBuf)| {
        let [participant, protocol] = [&arguments.participant, &arguments.protocol].map(|all| all.get(at).cloned());
        Paper { file: file.clone(), participant, protocol }
    };
    Ok(Arrivals {
        pdfs: Problems::gather(arguments.pdfs.iter().map(|path| pdfs_at(path)))?.concat(),
        forms: arguments.form.iter().map(form).collect(),
        papers: arguments.paper.iter().enumerate().map(paper).collect(),
        publishes_contacts: arguments.publish_contacts,
        groups_similar: arguments.group_similar,
    })
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let (folder, warnings) =
        consult::respond(&arguments.folder, &arrivals(arguments)?, &arguments.shared.start(&[], console))?;
    console.report(&warnings);
    if let Some(consultation) = Study::of_folder(&folder)?.consultation {
        let row = |proposal: &Proposal| {
            let shared = proposal.shared_from().map(|first| console.text(m::answered_with(first))).unwrap_or_default();
            vec![
                proposal.number.clone(),
                consultation.participants[proposal.author].name.clone(),
                proposal.provision.clone(),
                shared,
            ]
        };
        console.table(&consultation.proposals.iter().map(row).collect::<Vec<_>>(), &[]);
        for (index, participant) in consultation.participants.iter().enumerate() {
            if let Some((Medium::Paper, hash)) = &participant.medium
                && consultation.proposals.iter().all(|one| one.author != index)
            {
                console.say(m::paper_text_is_in(&participant.name, arguments.folder.join(consult::text_path(hash))));
            }
        }
    }
    console.say(m::report_started(&arguments.folder));
    Ok(Exit::Done)
}
