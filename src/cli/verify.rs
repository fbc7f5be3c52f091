//! `lastro verify`

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::{Console, Exit, Withheld, say};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::messages::{self as m, Text};
use crate::support::environment;
use crate::verify::{self, Examined, Output, Report, Request, Status, Verdict};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_name = "PDF|FOLDER|CASE", default_value = ".", help = say(m::help_documents()))]
    paths: Vec<PathBuf>,
    #[arg(long, value_name = "HASH", help = say(m::help_expect()))]
    expect: Option<String>,
    #[command(flatten)]
    withheld: Withheld,
    #[arg(long, value_name = "FILE|FOLDER|NAME=FILE", help = say(m::help_against()))]
    against: Vec<PathBuf>,
    #[arg(long, value_name = "DIR", help = say(m::help_repo()))]
    repo: Option<PathBuf>,
    #[arg(long, value_name = "FILE", requires = "repo", help = say(m::help_signers()))]
    allowed_signers: Option<PathBuf>,
    #[arg(long, value_name = "FILE", help = say(m::help_copy()))]
    copy: Option<PathBuf>,
    #[arg(long, value_name = "FILE.pdf", help = say(m::help_report()))]
    report: Option<PathBuf>,
    #[arg(long, value_name = "FILE.pdf", help = say(m::help_original()))]
    original: Option<PathBuf>,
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
        against: arguments.against.clone(),
    };
    let paths = verify::documents(&arguments.paths, arguments.report.as_deref());
    let mut taken = [&paths[..], &request.supplied, &request.against, request.copy.as_slice()].concat();
    let original = arguments.original.as_deref().map(|path| Output::new(path, &taken)).transpose()?;
    taken.extend(arguments.original.clone());
    let record = arguments.report.as_deref().map(|path| Output::new(path, &taken)?.for_record()).transpose()?;

    let (documents, mut problems) = match &arguments.paths[..] {
        [only] if verify::pdfs_in(only).is_none() => verify_one(only, &request, arguments.json, console)?,
        _ => (verify_several(&paths, &request, arguments, console)?, Problems::default()),
    };
    let tell = |text: Text| _ = (!arguments.json).then(|| console.say(text));
    if let Some(output) = &record {
        let written = verify::record(&documents, environment::today()).and_then(|pdf| output.write_record(&pdf));
        problems.keep(written).into_iter().for_each(|path| tell(m::report_written(path)));
    }
    for (output, report) in original.iter().zip(documents.iter().flat_map(|document| &document.outcome)) {
        problems.keep(output.write_original(report)).into_iter().for_each(|path| tell(m::original_written(path)));
    }
    match exit_for(verify::worst_verdict(&documents)) {
        // A script must learn that a document failed, even if an output could not be written.
        Exit::CheckFailed => {
            console.report(&problems);
            Ok(Exit::CheckFailed)
        }
        exit => problems.or(exit),
    }
}

/// Verifies one document. Any problem that kept it from being read is returned, to be shown after the report is
/// written.
fn verify_one(path: &Path, request: &Request, json: bool, console: &Console) -> Outcome<(Vec<Examined>, Problems)> {
    let examined = verify::examine(path, request)?;
    let mut problems = Problems::default();
    match &examined.outcome {
        Ok(report) => _ = show(report, json, console),
        Err(refusal) if examined.sha256.is_none() => return Err(refusal.clone()),
        Err(refusal) => problems.add(refusal.clone()),
    }
    Ok((vec![examined], problems))
}

fn verify_several(
    paths: &[PathBuf],
    request: &Request,
    arguments: &Arguments,
    console: &Console,
) -> Outcome<Vec<Examined>> {
    let given = [
        ("--expect", request.expect.is_some()),
        ("--copy", request.copy.is_some()),
        ("--original", arguments.original.is_some()),
    ];
    let misplaced = given.into_iter().filter(|(_, is_given)| *is_given);
    let refusal = |(flag, _)| error(m::only_for_one_document(flag)).hint(m::verify_each_alone());
    misplaced.map(refusal).collect::<Problems>().or(())?;

    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(paths.len() as u64).with_style(style);
    let examined = verify::examine_all(paths, request, &|| bar.inc(1));
    bar.finish_and_clear();
    let (documents, unused) = examined?;
    if arguments.json {
        let each: Vec<_> = documents.iter().map(|document| document.to_json(console.language)).collect();
        console.json(&serde_json::json!({ "verdict": verify::worst_verdict(&documents), "documents": each }));
    } else {
        let row = |document: &Examined| {
            vec![console.text(document.standing()), document.name.clone(), console.text(document.summary())]
        };
        console.table(&documents.iter().map(row).collect::<Vec<_>>(), &[]);
        console.line("");
        console.say(Text::join(&verify::overall(&documents), ". "));
        if request.repository.is_none() {
            console.say(m::consistency_not_authorship());
        }
    }
    console.report(&unused.iter().map(|path| warning(m::supplied_not_used(path))).collect());
    if !std::io::stdout().is_terminal() {
        let failed = documents.iter().filter(|document| document.verdict() == Verdict::Failed);
        console.report(&failed.map(|document| error(m::in_file(&document.name, document.summary()))).collect());
    }
    Ok(documents)
}

fn exit_for(verdict: Verdict) -> Exit {
    match verdict {
        Verdict::Verified => Exit::Done,
        Verdict::Failed => Exit::CheckFailed,
        Verdict::Incomplete => Exit::CouldNotCheck,
    }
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
        for remarks in &report.remarks {
            console.line("");
            console.say(remarks.title.clone());
            // An author's line break must not start a line that looks like Lastro's own.
            remarks.lines.iter().for_each(|line| console.line(console.text(m::indented(line)).replace('\n', " ")));
        }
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
    exit_for(report.verdict())
}
