//! `lastro verify`

use std::io::IsTerminal;
use std::path::PathBuf;

use super::{Console, Exit, Withheld, say};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::verify::{Report, Request, Status, Verdict, verify};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "PDF|CASE", default_value = ".", help = say(m::help_pdf_or_case()))]
    path: PathBuf,
    #[arg(long, value_name = "HASH", help = say(m::help_expect()))]
    expect: Option<String>,
    #[command(flatten)]
    withheld: Withheld,
    #[arg(long, value_name = "DIR", help = say(m::help_repo()))]
    repo: Option<PathBuf>,
    #[arg(long, value_name = "FILE", requires = "repo", help = say(m::help_signers()))]
    allowed_signers: Option<PathBuf>,
    #[arg(long, value_name = "FILE", help = say(m::help_copy()))]
    copy: Option<PathBuf>,
    #[arg(long, help = say(m::help_json()))]
    json: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Outcome<Exit> {
    let request = Request {
        expect: arguments.expect.clone(),
        supplied: arguments.withheld.supplied.clone(),
        repository: arguments.repo.clone(),
        allowed_signers: arguments.allowed_signers.clone(),
        copy: arguments.copy.clone(),
    };
    Ok(show(&verify(&arguments.path, &request)?, arguments.json, console))
}

pub(super) fn show(report: &Report, json: bool, console: &Console) -> Exit {
    if json {
        console.json(&report.to_json(console.language));
    } else {
        let mut rows = Vec::new();
        for check in &report.checks {
            rows.push([check.mark(), check.title(), check.detail.clone()].map(|text| console.text(text)).into());
            rows.extend(check.notes.iter().map(|note| vec![String::new(), String::new(), console.text(note.clone())]));
        }
        console.table(&rows, &[]);
        console.line("");
        if !report.fingerprint.is_empty() {
            console.line(format!("{} {}", console.text(m::fingerprint()), report.fingerprint));
        }
        report.conclusion().into_iter().for_each(|line| console.say(line));
    }
    // A script that keeps only standard error still learns what failed.
    if !std::io::stdout().is_terminal() {
        let failed = report.checks.iter().filter(|check| check.status == Status::Failed);
        console.report(&failed.map(|check| error(check.detail.clone())).collect());
    }
    match report.verdict() {
        Verdict::Verified => Exit::Done,
        Verdict::Failed => Exit::CheckFailed,
        Verdict::Incomplete => Exit::CouldNotCheck,
    }
}
