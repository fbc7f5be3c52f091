//! Reports long work on standard error, with a progress bar and optional timings.

use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

static WANTED: AtomicBool = AtomicBool::new(false);

/// Turns progress bars on or off. The command line wants them, and the wizard and the library do not.
pub(crate) fn show(wanted: bool) {
    WANTED.store(wanted, Ordering::Relaxed);
}

/// Returns a function that moves a progress bar over a file's bytes. The bar is cleared when the function is dropped.
pub(crate) fn reading(name: &str, bytes: usize) -> impl Fn(usize) + Sync {
    let bar = bar(name, bytes);
    move |position| bar.set_position(position as u64)
}

fn bar(name: &str, bytes: usize) -> ProgressBar {
    if !WANTED.load(Ordering::Relaxed) {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {bytes} / {total_bytes}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(bytes as u64)
        .with_style(style)
        .with_prefix(name.replace(char::is_control, " "))
        .with_finish(ProgressFinish::AndClear)
}

/// Runs one stage of a build. With `LASTRO_TIMINGS` set, says how many seconds it took, for benchmarks.
pub(crate) fn timed<T>(stage: &str, work: impl FnOnce() -> T) -> T {
    let started = std::time::Instant::now();
    let result = work();
    if WANTED.load(Ordering::Relaxed) && std::env::var_os("LASTRO_TIMINGS").is_some() {
        eprintln!("timing {stage} {:.3}", started.elapsed().as_secs_f64());
    }
    result
}
