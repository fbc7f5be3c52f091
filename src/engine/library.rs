//! What has been parsed already, so that each file is parsed once however many series and trials use it.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;

use super::Study;
use super::dataset::Dataset;
use super::request::Request;
use crate::data::Book;
use crate::diagnostic::{Outcome, Problems, error};
use crate::messages as m;
use crate::profile::DataSpec;
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::support::locking::lock;

/// Entries kept on each shelf while a case is edited. The one unused for longest goes first.
const KEPT: usize = 256;

/// A path and its content.
#[derive(Debug)]
pub(super) struct File(pub String, pub Bytes);

/// Snapshots share a buffer for as long as its file does not change, so the bytes are seldom compared.
impl PartialEq for File {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && (Arc::ptr_eq(&self.1, &other.1) || self.1 == other.1)
    }
}

type Shelf<K, V> = Mutex<Vec<(K, V)>>;

type Parsing = Arc<OnceLock<Outcome<Arc<Book>>>>;

#[derive(Debug, Default)]
pub(crate) struct Library {
    /// Data that share a file wait for the one that is parsing it.
    books: Shelf<(File, Release), Parsing>,
    datasets: Shelf<Request, Outcome<Arc<Dataset>>>,
}

/// What the shelf has for `key`, which then counts as the latest used.
fn find<K: PartialEq, V: Clone>(shelf: &mut [(K, V)], key: &K) -> Option<V> {
    let index = shelf.iter().rposition(|(known, _)| known == key)?;
    shelf[index..].rotate_left(1);
    shelf.last().map(|(_, found)| found.clone())
}

fn keep<K, V: Clone>(shelf: &mut Vec<(K, V)>, key: K, made: V) -> V {
    if shelf.len() >= KEPT {
        shelf.remove(0);
    }
    shelf.push((key, made.clone()));
    made
}

impl Library {
    fn book(&self, path: &str, bytes: &Bytes, release: Release) -> Outcome<Arc<Book>> {
        let (mut books, file) = (lock(&self.books), (File(path.into(), bytes.clone()), release));
        let slot = find(&mut books, &file).unwrap_or_else(|| keep(&mut books, file, Arc::default()));
        drop(books);
        // Waiting is safe because parsing never hands work to another thread.
        slot.get_or_init(|| Book::parse(path, bytes, release).map(Arc::new)).clone()
    }

    /// Nobody waits here: reading uses other cores, and a thread that waits for those takes up other work meanwhile.
    fn dataset(&self, spec: &DataSpec, request: Request) -> Outcome<Arc<Dataset>> {
        if let Some(known) = find(&mut lock(&self.datasets), &request) {
            return known;
        }
        let read = if spec.tally {
            Dataset::tally(spec, &request)
        } else {
            let books: Vec<_> =
                request.files.par_iter().map(|File(path, bytes)| self.book(path, bytes, request.release)).collect();
            Problems::gather(books).and_then(|books| Dataset::read(spec, &request, &books))
        };
        keep(&mut lock(&self.datasets), request, read.map(Arc::new))
    }
}

impl Study {
    pub fn book(&self, path: &str) -> Outcome<Arc<Book>> {
        let bytes = self.snapshot.bytes(path).ok_or_else(|| error(m::no_such_file(path)))?;
        self.library.book(path, bytes, self.release)
    }

    pub fn dataset(&self, name: &str) -> Outcome<Arc<Dataset>> {
        if let Some(substitute) = self.substitutes.get(name) {
            return Ok(substitute.clone());
        }
        let spec = &self.profile.data[name];
        let given = self.case.data.get(name);
        let obtain = |given| self.request(name, given).and_then(|request| self.library.dataset(spec, request));
        // A sheet left empty is as good as no file.
        let found = obtain(given).or_else(|problems| {
            if problems.only_missing() && spec.default.is_some() { obtain(None) } else { Err(problems) }
        });
        found.map_err(|problems| problems.at(given.map(|data| &data.place)).about(name))
    }

    /// Frees the cells of the parsed files, which are far larger than the data read from them.
    pub fn release_files(&self) {
        lock(&self.library.books).clear();
    }

    /// Reads these data on every core, the longest work first.
    pub(super) fn preload(&self, names: &[&str]) {
        // A workbook takes many times longer than text of its size.
        let work = |File(_, bytes): &File| bytes.len() * if bytes.starts_with(b"PK") { 20 } else { 1 };
        let mut taken = BTreeSet::new();
        // Data that share a file with earlier ones would only wait for it, so they count it as nothing.
        let mut longest = |name: &str| {
            let files = self.request(name, self.case.data.get(name)).ok()?.files;
            files.iter().filter(|File(path, _)| taken.insert(path.clone())).map(work).max()
        };
        // A tally takes every core by itself.
        let mut names: Vec<&str> = names.iter().copied().filter(|name| !self.profile.data[*name].tally).collect();
        names.sort_by_cached_key(|name| std::cmp::Reverse(longest(name)));
        // Failures are kept on the shelves, and reported if a chosen method turns out to need them.
        names.iter().par_bridge().for_each(|name| drop(self.dataset(name)));
    }
}
