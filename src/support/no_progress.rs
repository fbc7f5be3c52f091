//! What stands for `progress` in the core, which has no terminal and no clock.

pub(crate) fn reading(_name: &str, _bytes: usize) -> impl Fn(usize) + Sync {
    |_| {}
}

pub(crate) fn timed<T>(_stage: &str, work: impl FnOnce() -> T) -> T {
    work()
}
