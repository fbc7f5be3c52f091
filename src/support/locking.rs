//! Sharing between threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// What Lastro shares is only ever added to or replaced whole, so it is still sound after a panic elsewhere.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
