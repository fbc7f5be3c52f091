//! The `lastro` program.

fn main() -> std::process::ExitCode {
    lastro::run()
}
