//! What the machine says, outside any case. Nothing that goes into a document may come from here.

use std::io::IsTerminal;

use jiff::civil::Date;

pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}

pub(crate) fn wants_colour() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Whether the terminal obeys escape codes. On Windows, this call also tries to turn them on.
pub(crate) fn obeys_escapes() -> bool {
    #[cfg(windows)]
    return crossterm::ansi_support::supports_ansi();
    #[cfg(not(windows))]
    true
}

/// Whether the window will close when the program ends, as after a double click or a file dropped on its icon. No shell
/// started it then, and `cmd` would have set `PROMPT`.
pub(crate) fn has_own_window() -> bool {
    let is_dropped = |word: std::ffi::OsString| std::path::Path::new(&word).is_absolute();
    cfg!(windows)
        && std::env::args_os().skip(1).all(is_dropped)
        && std::env::var_os("PROMPT").is_none()
        && std::io::stdin().is_terminal()
        && std::io::stderr().is_terminal()
}
