//! Verifying what is on a disk, with the further checks that a user asks for.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::copy::Copy;
use super::files::{Downloads, offered};
use super::{Batch, Examined, Kind, Received, Report, check_sources, document, folder, parse_fingerprint, repository};
use crate::diagnostic::Outcome;
use crate::edition::guard;
use crate::engine::Calculation;
use crate::snapshot::{Bytes, Folder, read_file, sha256};
use crate::support::paths;

/// Documents that are verified at once. Each keeps a core busy, and takes its own memory.
const MOST_AT_ONCE: usize = 4;
/// Workers get as much stack as the main thread, since a formula within the limits needs more than the default.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    pub expect: Option<String>,
    /// Withheld data files, or folders that hold them. They are recognised by their hashes.
    pub supplied: Vec<PathBuf>,
    pub repository: Option<PathBuf>,
    pub allowed_signers: Option<PathBuf>,
    /// A file from Word or SEI that should say what the PDF does.
    pub copy: Option<PathBuf>,
    /// The reviewer's own downloads: files, folders of them, or `NAME=FILE`.
    pub against: Vec<PathBuf>,
}

/// A request whose files have been read, so that any fault in it is told before a document is looked at.
struct Examiner<'a> {
    request: &'a Request,
    expect: Option<String>,
    /// The copy to compare, with the name and the SHA-256 of its file.
    copy: Option<(Copy, (String, String))>,
    downloads: Option<Downloads>,
    batch: Batch,
}

impl<'a> Examiner<'a> {
    fn new(request: &'a Request) -> Outcome<Self> {
        let read_copy = |path: &PathBuf| {
            let (name, bytes) = (paths::shown(path), read_file(path)?);
            Copy::read(&name, &bytes).map(|copy| (copy, (name, sha256(&bytes))))
        };
        Ok(Self {
            request,
            expect: request.expect.as_deref().map(parse_fingerprint).transpose()?,
            copy: request.copy.as_ref().map(read_copy).transpose()?,
            downloads: request.against.first().map(|_| Downloads::read(&request.against)).transpose()?,
            batch: Batch::default(),
        })
    }

    /// Adds the checks that need the PDF or its calculation.
    fn compare(&self, report: &mut Report, received: &Received, calculation: Option<&Arc<Calculation>>) {
        report.checks.extend(self.copy.as_ref().map(|(copy, _)| copy.check(received, calculation, guard::run)));
        let sources = |downloads: &Downloads| {
            check_sources(calculation.map(|shared| &**shared), &downloads.files, &downloads.given_as)
        };
        report.checks.extend(self.downloads.as_ref().map(sources));
    }

    fn verify_pdf(&self, name: &str, bytes: Bytes) -> Outcome<Report> {
        let mut received = Received::parse(name, bytes)?;
        received.batch = self.batch.clone();
        let (mut report, calculation) = document(&received, &received.offered(&self.request.supplied)?, guard::run)?;
        self.compare(&mut report, &received, calculation.as_ref());
        // Freeing these takes long enough to notice, and nobody need wait for it.
        rayon::spawn(move || {
            calculation.iter().for_each(|shared| shared.study.free_parsed_files());
            drop((received, calculation));
        });
        Ok(report)
    }

    /// Adds the checks that tie a document to its issuer.
    fn anchor(&self, mut report: Report) -> Outcome<Report> {
        self.expect.iter().for_each(|wanted| report.check_fingerprint(wanted));
        match &self.request.repository {
            Some(_) if report.fingerprint.is_empty() => report.mark_not_run(&[Kind::Repository]),
            Some(path) => {
                let signers = self.request.allowed_signers.as_deref();
                report.checks.extend(repository::check(path, &report.fingerprint, signers)?);
            }
            None => {}
        }
        Ok(report)
    }

    fn examine(&self, path: &Path) -> Examined {
        let (name, mut hash) = (paths::shown(path), None);
        let outcome = if Folder::is_case_path(path) {
            folder::verify(path, &self.request.supplied, |report, received, calculation| {
                hash = Some(sha256(&received.bytes));
                self.compare(report, received, calculation);
            })
        } else {
            read_file(path).and_then(|bytes| {
                rayon::in_place_scope(|scope| {
                    scope.spawn(|_| hash = Some(sha256(&bytes)));
                    self.verify_pdf(&name, bytes.clone())
                })
            })
        };
        let copy = self.copy.as_ref().map(|(_, file)| file.clone());
        Examined { name, sha256: hash, copy, outcome: outcome.and_then(|report| self.anchor(report)) }
    }

    /// The files and folders given as withheld data that served none of these documents.
    fn unused_supplies(&self, documents: &[Examined]) -> Vec<String> {
        let reports = || documents.iter().flat_map(|examined| &examined.outcome);
        let was_used =
            |path: &Path| reports().flat_map(|report| &report.supplied).any(|name| Path::new(name).starts_with(path));
        self.request.supplied.iter().filter(|path| !was_used(path)).map(|path| paths::shown(path)).collect()
    }
}

/// Examines a PDF, or a case folder together with its outputs. Only a fault in the request is returned as an error.
pub(crate) fn examine(path: &Path, request: &Request) -> Outcome<Examined> {
    let examiner = Examiner::new(request)?;
    let mut examined = examiner.examine(path);
    let unused = examiner.unused_supplies(std::slice::from_ref(&examined));
    examined.outcome.iter_mut().for_each(|report| report.name_unused_supplies(&unused));
    Ok(examined)
}

/// Does what [`examine`] does, but also returns an error if the document cannot be read.
pub(crate) fn verify(path: &Path, request: &Request) -> Outcome<Report> {
    examine(path, request)?.outcome
}

/// Examines each of `paths`, and returns the results in order with the supplied files that no document used. `progress`
/// is called as each document is finished.
pub(crate) fn examine_all(
    paths: &[PathBuf],
    request: &Request,
    progress: &(dyn Fn() + Sync),
) -> Outcome<(Vec<Examined>, Vec<String>)> {
    let (examiner, next) = (Examiner::new(request)?, AtomicUsize::new(0));
    let take_next = || {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let mut examined = examiner.examine(paths.get(index)?);
        examined.outcome.iter_mut().for_each(|report| report.rebuilt = None);
        progress();
        Some((index, examined))
    };
    let cores = rayon::current_num_threads();
    let workers = cores.min(MOST_AT_ONCE).min(paths.len()).max(1);
    // Each worker has its own pool. In a shared pool, a waiting thread would take up another document and delay its
    // own.
    let work = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores / workers).stack_size(STACK_BYTES).build();
        let take = || pool.as_ref().map_or_else(|_| take_next(), |pool| pool.install(take_next));
        std::iter::from_fn(take).collect::<Vec<_>>()
    };
    let mut done = std::thread::scope(|scope| {
        let start = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        let (helpers, done_here) = ((1..workers).filter_map(start).collect::<Vec<_>>(), work());
        let theirs =
            helpers.into_iter().map(|helper| helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        theirs.flatten().chain(done_here).collect::<Vec<_>>()
    });
    done.sort_by_key(|(index, _)| *index);
    let documents: Vec<Examined> = done.into_iter().map(|(_, examined)| examined).collect();
    let unused = examiner.unused_supplies(&documents);
    Ok((documents, unused))
}

impl Received {
    pub fn open(path: &Path) -> Outcome<Self> {
        Self::parse(&paths::shown(path), read_file(path)?)
    }

    /// Reads the supplied files, and those in supplied folders that have the size of a file that this PDF withholds.
    pub fn offered(&self, supplied: &[PathBuf]) -> Outcome<Vec<(String, Bytes)>> {
        let edition = supplied.first().and_then(|_| self.edition().ok());
        let sizes = edition.iter().flat_map(|edition| edition.manifest.withheld()).map(|input| input.size);
        offered(supplied, &sizes.collect::<Vec<_>>())
    }
}
