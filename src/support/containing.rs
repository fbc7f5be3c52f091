//! Running another library's reader, which may panic on a damaged file.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static IS_CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// `None` if `read` panics. It must change nothing that outlives it.
pub(crate) fn contain_panic<T>(read: impl FnOnce() -> T) -> Option<T> {
    let before = IS_CONTAINED.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(read));
    IS_CONTAINED.set(before);
    outcome.ok()
}

/// For a panic hook, which should pass over a panic that will be reported as an ordinary error.
#[cfg(feature = "system")]
pub(crate) fn is_contained() -> bool {
    IS_CONTAINED.get()
}
