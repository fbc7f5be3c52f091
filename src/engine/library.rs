//! What has been parsed already, so that each file is parsed once however many series and trials use it.

use std::sync::{Arc, Mutex, OnceLock};

use rayon::prelude::*;

use super::dataset::Dataset;
use super::request::{File, Request};
use crate::data::Book;
use crate::diagnostic::{Outcome, Problems};
use crate::profile::DataSpec;
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::support::locking::lock;

/// Entries kept in each cache while a case is edited. The one unused for longest goes first.
const CACHE_ENTRIES: usize = 256;

type Cache<K, V> = Mutex<Vec<(K, V)>>;

type BookSlot = Arc<OnceLock<Outcome<Arc<Book>>>>;

#[derive(Debug, Default)]
pub(crate) struct Library {
    /// The parsed files. Data that share a file wait for the thread that is parsing it.
    books: Cache<(File, Release), BookSlot>,
    datasets: Cache<Request, Outcome<Arc<Dataset>>>,
    /// The compressed files, cached because a report, its final note and each contribution all attach the note's data.
    compressed: Cache<File, Arc<OnceLock<Option<Bytes>>>>,
}

/// What the cache has for `key`, which then counts as the latest used.
fn cached<K: PartialEq, V: Clone>(cache: &mut [(K, V)], key: &K) -> Option<V> {
    let index = cache.iter().rposition(|(known, _)| known == key)?;
    cache[index..].rotate_left(1);
    cache.last().map(|(_, found)| found.clone())
}

fn remember<K, V: Clone>(cache: &mut Vec<(K, V)>, key: K, made: V) -> V {
    if cache.len() >= CACHE_ENTRIES {
        cache.remove(0);
    }
    cache.push((key, made.clone()));
    made
}

/// What the cache has for `key`, or else `fresh`, which it then keeps.
fn cached_or<K: PartialEq, V: Clone>(cache: &Cache<K, V>, key: K, fresh: V) -> V {
    let mut entries = lock(cache);
    cached(&mut entries, &key).unwrap_or_else(|| remember(&mut entries, key, fresh))
}

impl Library {
    /// Returns the buffer of an already read file with the same bytes, or else `bytes`. Shared buffers compare quickly.
    pub fn known_buffer(&self, bytes: Bytes) -> Bytes {
        let datasets = lock(&self.datasets);
        let mut known = datasets.iter().flat_map(|(request, _)| &request.files);
        known.find(|File(_, buffer)| *buffer == bytes).map_or(bytes, |File(_, buffer)| buffer.clone())
    }

    /// Compresses bytes, with a cache. `compress` must be deterministic and must hand no work to another thread.
    pub(super) fn compressed(&self, bytes: &Bytes, compress: fn(&[u8]) -> Option<Bytes>) -> Option<Bytes> {
        let slot = cached_or(&self.compressed, File(String::new(), bytes.clone()), Arc::default());
        slot.get_or_init(|| compress(bytes)).clone()
    }

    pub(super) fn forget_books(&self) {
        lock(&self.books).clear();
    }

    pub(super) fn book(&self, path: &str, bytes: &Bytes, release: Release) -> Outcome<Arc<Book>> {
        let slot = cached_or(&self.books, (File(path.into(), bytes.clone()), release), Arc::default());
        // Waiting is safe because parsing never hands work to another thread.
        slot.get_or_init(|| Book::parse(path, bytes, release).map(Arc::new)).clone()
    }

    /// Two threads may read the same data at once. Waiting could deadlock: reading runs on the pool, and a thread
    /// that waits for the pool takes up other work, which may ask for this same data.
    pub(super) fn dataset(&self, spec: &DataSpec, request: Request) -> Outcome<Arc<Dataset>> {
        if let Some(known) = cached(&mut lock(&self.datasets), &request) {
            return known;
        }
        let read = if spec.tally {
            Dataset::tally(spec, &request)
        } else {
            let books: Vec<_> =
                request.files.par_iter().map(|File(path, bytes)| self.book(path, bytes, request.release)).collect();
            Problems::gather(books).and_then(|books| Dataset::read(spec, &request, &books))
        };
        // The first to finish wins, since columns are compared by their address.
        cached_or(&self.datasets, request, read.map(Arc::new))
    }
}
