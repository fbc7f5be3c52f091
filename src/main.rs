//! The `lastro` program.

/// Typst and the readers make many small allocations, at which this is quicker than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    lastro::run()
}
