//! Running prose and templates that are not Lastro's own, which could loop for ever or eat all the memory.
//!
//! A thread cannot be stopped, and a failed allocation ends the whole process. So the program does this work in
//! a child process, which watches itself. As a library, Lastro can only watch a thread and stop waiting for it.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::sync::{Arc, OnceLock};

use super::Edition;
use super::job::{Job, Task};
use super::watch::{Stop, run_within_limits};
use crate::copy::Format;
use crate::diagnostic::Outcome;
use crate::engine::{Calculation, Study};
use crate::snapshot::Bytes;
use crate::snapshot::manifest::ISSUED_MANIFEST;
use crate::text::names::word_for;

/// The argument that makes the program a child.
pub(crate) const CHILD: &str = "--typeset-from-stdin";
/// The second argument of a child, which names its task.
const TASKS: [(&str, Task); 6] = [
    ("typeset", Task::Typeset),
    ("state", Task::Statements),
    ("recite", Task::Passages),
    ("draft", Task::Copy(None)),
    ("word", Task::Copy(Some(Format::Word))),
    ("web", Task::Copy(Some(Format::Web))),
];
/// The exit code of a child whose job ended in an ordinary error.
const FAILED: u8 = 2;

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// Says that this process is the `lastro` program, and so can start itself as a child.
pub(crate) fn enable_children() {
    std::env::current_exe().into_iter().for_each(|program| _ = PROGRAM.set(program));
}

pub(crate) fn run(job: Job) -> Outcome<Vec<u8>> {
    if job.is_trusted() {
        return job.perform();
    }
    match PROGRAM.get().and_then(|program| run_in_child(program, &job).ok()) {
        Some(output) if output.status.success() => Ok(output.stdout),
        Some(output) if output.status.code() != Some(FAILED.into()) => {
            Err(Stop::from_exit_code(output.status.code()).problem())
        }
        // If the child met an ordinary error or did not start, the job runs here, where an error can be reported in
        // full.
        _ => run_within_limits(move || job.perform()).map_err(Stop::problem)?,
    }
}

/// Sends the job's files on standard input. Each name and each content is preceded by its length.
fn run_in_child(program: &PathBuf, job: &Job) -> io::Result<std::process::Output> {
    let inputs = job.calculation.study.snapshot.inputs.iter().map(|(path, input)| (path.as_str(), &input.bytes));
    let files = inputs.chain([(ISSUED_MANIFEST, &job.edition.manifest_bytes)]);
    let mut child = Command::new(program)
        .arg(CHILD)
        .arg(word_for(&TASKS, job.task))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    if let Some(mut pipe) = child.stdin.take() {
        // A failed write is ignored, because the exit status reports a child that has died.
        let _ = files.flat_map(|(name, bytes)| [name.as_bytes(), bytes]).try_for_each(|part| {
            pipe.write_all(&(part.len() as u64).to_le_bytes()).and_then(|()| pipe.write_all(part))
        });
    }
    child.wait_with_output()
}

/// Runs as the child: reads the files from standard input, and writes the job's result to standard output.
pub(crate) fn serve() -> ExitCode {
    let mut input = io::stdin().lock();
    let mut part = || {
        let (mut length, mut bytes) = ([0; 8], Vec::new());
        input
            .read_exact(&mut length)
            .and_then(|()| (&mut input).take(u64::from_le_bytes(length)).read_to_end(&mut bytes))
            .ok()
            .map(|_| bytes)
    };
    let files = std::iter::from_fn(|| Some((String::from_utf8(part()?).ok()?, Bytes::from(part()?))));
    let files: BTreeMap<String, Bytes> = files.collect();
    let task = TASKS
        .into_iter()
        .find(|(name, _)| std::env::args_os().any(|word| word == *name))
        .map_or(Task::Typeset, |named| named.1);
    let work = move || {
        let edition = Edition::parse(files.get(ISSUED_MANIFEST).cloned().unwrap_or_default())?;
        let study = Study::open_in(&files, edition.manifest.release().unwrap_or_default(), Arc::default())?;
        Job { task, edition, calculation: Arc::new(Calculation::of(study)) }.perform()
    };
    ExitCode::from(match run_within_limits(work) {
        Ok(Ok(made)) if io::stdout().write_all(&made).and_then(|()| io::stdout().flush()).is_ok() => 0,
        Ok(_) => FAILED,
        Err(stop) => stop as u8,
    })
}
