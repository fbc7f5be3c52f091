//! `lastro demo`

use std::path::{Path, PathBuf};

use super::{Console, Exit, say};
use crate::case::consultation::NOTE_FOLDER;
use crate::case::scaffold::{Files, new_case, write_new};
use crate::consult;
use crate::consult::Start;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::snapshot::built_in::PROFILES;
use crate::snapshot::{CASE_FILE, Folder, built_in, read_file};
use crate::support::environment;
use crate::text::encoding;
use crate::text::fields::Toml;
use crate::verify::{Request, verify};

const DEMO_FILE: &str = "profiles/demo.toml";
const REPORT: &str = "relatorio";

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "DIR", help = say(m::help_demo_folder()))]
    folder: Option<PathBuf>,
    #[arg(long, help = say(m::help_demo_consultation()))]
    consultation: bool,
}

/// The profile that `key` names for the demo.
fn demo_profile(key: &str) -> Outcome<String> {
    let toml = Toml::versioned(&encoding::source(DEMO_FILE, built_in::file(DEMO_FILE).unwrap_or_default())?)?;
    toml.root().text(key).ok_or_else(|| error(m::key_required(key, DEMO_FILE)))
}

/// Writes an example into `folder`. A second run restores missing files and keeps those that the user has changed.
fn write_example(folder: &Path, mut files: Files) -> Outcome<()> {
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
fn build_and_verify(folder: &Path, console: &Console) -> Outcome<Result<PathBuf, Exit>> {
    let pdf = super::build::build(folder, &crate::build::Recording::plain(true), console)?;
    console.line("");
    Ok(match super::verify::show(&verify(&pdf, &Request::default())?, false, console) {
        Exit::Done => Ok(pdf),
        failed => Err(failed),
    })
}

/// Starts a case as a user would, unless it is there already, and fills it with the files of `example`.
fn start_from_example(
    folder: &Path,
    example: &str,
    start: impl FnOnce() -> Outcome<(Folder, Problems)>,
) -> Outcome<()> {
    let files: Files = built_in::copies(example);
    if folder.join(CASE_FILE).exists() {
        return write_example(folder, files);
    }
    let (started, _) = start()?;
    files.iter().try_for_each(|(path, bytes)| started.write(path, bytes))
}

fn consultation(root: &Path, console: &Console) -> Outcome<Exit> {
    let (profile, start) = (demo_profile("consulted")?, Start::new(environment::today(), console.language));
    let examples = format!("{PROFILES}/{profile}/consultation");
    let files = built_in::tree(&examples);
    let answers = files.iter().filter_map(|(path, _)| path.strip_suffix(CASE_FILE)?.strip_suffix('/'));
    let mut pdfs: Vec<PathBuf> = Vec::new();
    for name in [NOTE_FOLDER].into_iter().chain(answers.filter(|name| *name != REPORT)).chain([REPORT]) {
        let (folder, example) = (root.join(name), format!("{examples}/{name}"));
        match pdfs.split_first() {
            None => write_example(&folder, new_case(&profile, true, console.language)?)?,
            Some((_, sent)) if name == REPORT => {
                let arrivals = consult::Arrivals { pdfs: sent.to_vec(), ..Default::default() };
                start_from_example(&folder, &example, || consult::respond(&folder, &arrivals, &start))?
            }
            Some((note, _)) => start_from_example(&folder, &example, || consult::contribute(note, &folder, &start))?,
        }
        match build_and_verify(&folder, console)? {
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
    write_example(folder, new_case(&demo_profile("note")?, true, console.language)?)?;
    Ok(build_and_verify(folder, console)?.err().unwrap_or(Exit::Done))
}
