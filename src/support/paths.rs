//! Paths as their system's users write them.

use std::path::Path;

/// Formats a path for the user. On Windows it gets backslashes only, and loses the `\\?\` prefix.
pub(crate) fn shown(path: &Path) -> String {
    let text = path.display().to_string();
    if cfg!(windows) { as_on_windows(&text) } else { text }
}

fn as_on_windows(path: &str) -> String {
    let shared = path.strip_prefix(r"\\?\UNC\").map(|rest| format!(r"\\{rest}"));
    shared.unwrap_or_else(|| path.trim_start_matches(r"\\?\").into()).replace('/', r"\")
}

#[cfg(test)]
mod tests {
    use super::as_on_windows;

    #[test]
    fn a_windows_path_has_one_separator_and_no_prefix() {
        let paths = [r"wd\outputs/nota.pdf", r"\\?\C:\casos\a", r"\\?\UNC\servidor\casos"];
        assert_eq!(paths.map(as_on_windows), [r"wd\outputs\nota.pdf", r"C:\casos\a", r"\\servidor\casos"]);
    }
}
