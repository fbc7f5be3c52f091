//! `lastro build`

use std::path::{Path, PathBuf};

use super::{Console, Exit, Withheld, say};
use crate::build::{self, Recording};
use crate::case::comments::Comments;
use crate::diagnostic::{Outcome, warning};
use crate::engine::Study;
use crate::history::labelled_fingerprints;
use crate::messages as m;
use crate::reopen;
use crate::snapshot::{CASE_FILE, Folder};
use crate::support::paths;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(default_value = ".", help = say(m::help_case()))]
    case: PathBuf,
    #[arg(long, help = say(m::help_no_commit()))]
    no_commit: bool,
    #[arg(long, value_name = "TEXT", conflicts_with = "no_commit", help = say(m::help_version_name()))]
    name: Option<String>,
    #[arg(long, help = say(m::help_reissue()))]
    reissue: bool,
    #[command(flatten)]
    withheld: Withheld,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    if !arguments.withheld.supplied.is_empty() {
        let folder = Folder::of_case(&arguments.case)?;
        let files = reopen::supply(&Study::of_folder(&folder)?, &arguments.withheld.supplied)?;
        files.iter().try_for_each(|(path, bytes)| folder.write(path, bytes))?;
    }
    let recording =
        Recording { commits: !arguments.no_commit, name: arguments.name.clone(), reissues: arguments.reissue };
    build(&arguments.case, &recording, console).map(|_| Exit::Done)
}

/// Returns the path of the main PDF.
pub(super) fn build(case: &Path, recording: &Recording, console: &Console) -> Outcome<PathBuf> {
    let folder = Folder::of_case(case)?;
    let built = build::build(&folder, recording, &|_| {})?;
    console.report(&built.warnings);
    console.report(&Comments::read(&folder).map(|comments| comments.reminder()).unwrap_or_default());
    let folder = case.parent().filter(|_| case.ends_with(CASE_FILE)).unwrap_or(case);
    let shown = |path: &String| paths::shown(&folder.strip_prefix(".").unwrap_or(folder).join(path));
    let mut rows = vec![vec![built.result.0.clone(), built.result.1.clone()]];
    rows.extend(
        built.outputs.iter().enumerate().map(|(index, path)| {
            vec![if index == 0 { console.text(m::written()) } else { String::new() }, shown(path)]
        }),
    );
    let fingerprints = labelled_fingerprints(&built.fingerprint, built.final_note.as_deref());
    rows.extend(fingerprints.into_iter().map(|(label, digits)| vec![console.text(label), digits]));
    rows.extend(built.signed.iter().map(|path| vec![console.text(m::signed_pdf()), shown(path)]));
    if let Some(Ok(commit)) = &built.commit {
        let state = if commit.is_new { String::new() } else { console.text(m::nothing_changed()) };
        rows.push(vec![console.text(m::commit()), format!("{} {state}", &commit.id[..12])]);
        commit.exposed.iter().for_each(|path| {
            console.report(&warning(m::confidential_in_history(path)).hint(m::confidential_in_history_hint()))
        });
    }
    console.table(&rows, &[]);
    built.commit.transpose().map_err(|problems| problems.hint(m::outputs_kept()))?;
    Ok(built.pdf)
}
