//! Running another library's reader, which may panic on a damaged file.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static IS_CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`, and returns `None` if it panics. `read` must not change anything that outlives it.
pub(crate) fn contain_panic<T>(read: impl FnOnce() -> T) -> Option<T> {
    let before = IS_CONTAINED.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(read));
    IS_CONTAINED.set(before);
    outcome.ok()
}

/// Whether this thread is inside [`contain_panic`]. A panic hook then stays silent, as the panic becomes an error.
#[cfg(feature = "system")]
pub(crate) fn is_contained() -> bool {
    IS_CONTAINED.get()
}
