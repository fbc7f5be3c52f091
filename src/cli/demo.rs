//! `lastro demo`

use std::path::{Path, PathBuf};

use super::{Console, Exit, say};
use crate::case::scaffold::{Files, new_case, write_new};
use crate::diagnostic::{Outcome, error};
use crate::provenance::verify::{Request, verify};
use crate::provenance::{self, Start};
use crate::snapshot::{CASE_FILE, Folder, built_in, read_file};
use crate::{environment, messages as m};

const PROFILE: &str = "aresc-2017";
/// The profile whose example goes to consultation, and the cases that answer it.
const CONSULTED: &str = "arsesp-2018";
const CONTRIBUTIONS: [&str; 2] = ["1-comgas", "2-consumidores"];
const REPORT: &str = "relatorio";

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_demo_folder()))]
    folder: Option<PathBuf>,
    #[arg(long, help = say(m::help_demo_consultation()))]
    consultation: bool,
}

/// Run again, it restores what is missing and keeps what the user has changed.
fn lay_out(folder: &Path, mut files: Files) -> Outcome<()> {
    if let Ok(existing) = read_file(&folder.join(CASE_FILE)) {
        let opening = |bytes: &[u8]| {
            String::from_utf8_lossy(bytes).trim_start_matches('\u{FEFF}').lines().next().map(String::from)
        };
        if files.iter().all(|(path, example)| path != CASE_FILE || opening(example) != opening(&existing)) {
            return Err(error(m::holds_another_case(folder)).hint(m::choose_another_folder()));
        }
        files.retain(|(path, _)| !folder.join(path).exists());
    }
    write_new(folder, &files).map(drop)
}

/// Builds and verifies, and gives the PDF if it verifies.
fn issue(folder: &Path, console: &Console) -> Outcome<Result<PathBuf, Exit>> {
    let pdf = super::build::build(folder, true, console)?;
    console.line("");
    Ok(match super::verify::show(&verify(&pdf, &Request::default())?, false, console) {
        Exit::Done => Ok(pdf),
        failed => Err(failed),
    })
}

/// Starts a case as a user would, unless it is there already, and fills it with the example's words.
fn answer(root: &Path, name: &str, start: impl FnOnce(&Path) -> Outcome<Folder>) -> Outcome<PathBuf> {
    let (folder, example) = (root.join(name), built_in::tree(&format!("profiles/{CONSULTED}/consultation/{name}")));
    let files: Files = example.into_iter().map(|(path, bytes)| (path, bytes.into())).collect();
    if folder.join(CASE_FILE).exists() {
        lay_out(&folder, files)?;
    } else {
        let started = start(&folder)?;
        files.iter().try_for_each(|(path, bytes)| started.write(path, bytes))?;
    }
    Ok(folder)
}

fn consultation(root: &Path, console: &Console) -> Outcome<Exit> {
    let start = Start::new(environment::today(), console.language);
    lay_out(&root.join("nota"), new_case(CONSULTED, true, console.language)?)?;
    let mut pdfs = Vec::new();
    for name in ["nota"].iter().chain(&CONTRIBUTIONS).chain([&REPORT]) {
        let folder = match pdfs.split_first() {
            None => root.join(name),
            Some((_, contributions)) if *name == REPORT => {
                answer(root, name, |folder| Ok(provenance::respond(folder, contributions, &start)?.0))?
            }
            Some((note, _)) => answer(root, name, |folder| Ok(provenance::contribute(note, folder, &start)?.0))?,
        };
        match issue(&folder, console)? {
            Ok(pdf) => pdfs.push(pdf),
            Err(failed) => return Ok(failed),
        }
        console.line("");
    }
    Ok(Exit::Done)
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let usual = if arguments.consultation { "outputs/consulta" } else { "outputs/demo" };
    let folder = arguments.folder.as_deref().unwrap_or(Path::new(usual));
    if arguments.consultation {
        return consultation(folder, console);
    }
    lay_out(folder, new_case(PROFILE, true, console.language)?)?;
    Ok(issue(folder, console)?.err().unwrap_or(Exit::Done))
}
