//! Waiting for work on another thread, until it ends or passes a limit of time or memory.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::diagnostic::{Problems, error};
use crate::messages as m;
use crate::support::limits::{TEMPLATE_MEGABYTES, TEMPLATE_SECONDS};

/// Why the work gave no result. Each number is the exit code with which a child process says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    OutOfTime = 3,
    OutOfMemory = 4,
    Panicked = 5,
}

impl Stop {
    /// Maps a child's exit code to a cause. Any other ending counts as out of memory, since it comes from a failed
    /// allocation, a full stack or a system short of memory.
    pub fn from_exit_code(code: Option<i32>) -> Self {
        let is_meant = |stop: &Self| code == Some(*stop as i32);
        [Self::OutOfTime, Self::Panicked].into_iter().find(is_meant).unwrap_or(Self::OutOfMemory)
    }

    pub fn problem(self) -> Problems {
        match self {
            Self::OutOfTime => error(m::template_out_of_time(time_limit_seconds())).hint(m::template_stopped_hint()),
            Self::OutOfMemory => error(m::template_out_of_memory(TEMPLATE_MEGABYTES)).hint(m::template_stopped_hint()),
            Self::Panicked => error(m::template_broke_off()).hint(m::template_broke_off_hint()),
        }
        .settled_by(super::STOPPED)
    }
}

fn time_limit_seconds() -> u64 {
    std::env::var("LASTRO_TEMPLATE_SECONDS").ok().and_then(|text| text.parse().ok()).unwrap_or(TEMPLATE_SECONDS)
}

pub(super) fn run_within_limits<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, Stop> {
    let used_megabytes = || memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem >> 20);
    watch(work, Duration::from_secs(time_limit_seconds()), used_megabytes)
}

fn watch<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
    time_limit: Duration,
    mut used_megabytes: impl FnMut() -> usize,
) -> Result<T, Stop> {
    let (start, most) = (Instant::now(), used_megabytes() + TEMPLATE_MEGABYTES);
    let (sender, receiver) = channel();
    // The work gets a new thread pool, so it does not wait for a busy thread, nor block other work if it never ends.
    let threads = rayon::ThreadPoolBuilder::new().stack_size(16 << 20).panic_handler(drop);
    threads.build().map_err(|_| Stop::OutOfMemory)?.spawn(move || _ = sender.send(work()));
    loop {
        match receiver.recv_timeout(Duration::from_millis(15)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Err(Stop::Panicked),
            Err(RecvTimeoutError::Timeout) if used_megabytes() > most => return Err(Stop::OutOfMemory),
            Err(RecvTimeoutError::Timeout) if start.elapsed() >= time_limit => return Err(Stop::OutOfTime),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Watches work that does not finish. The memory in use is taken from `readings` in turn, and is zero afterwards.
    fn watch_unending_work(time_limit: Duration, readings: &[usize]) -> Result<(), Stop> {
        let (_held, receiver) = channel::<()>();
        let mut readings = readings.iter().copied();
        watch(move || _ = receiver.recv(), time_limit, || readings.next().unwrap_or(0))
    }

    #[test]
    fn the_limit_that_was_passed_is_the_one_named() {
        let peak = 100 + TEMPLATE_MEGABYTES;
        assert_eq!(watch_unending_work(Duration::MAX, &[100, peak, peak + 1, 100]), Err(Stop::OutOfMemory));
        assert_eq!(watch_unending_work(Duration::ZERO, &[100, peak]), Err(Stop::OutOfTime));
    }

    #[test]
    fn a_panic_is_not_taken_for_a_limit() {
        assert_eq!(watch(|| panic!("on purpose"), Duration::MAX, || 0), Err::<(), _>(Stop::Panicked));
    }
}
