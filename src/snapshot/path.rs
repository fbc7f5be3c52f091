//! Paths inside a case: relative, with `/`, and with composed accents.

use super::OUTPUTS;
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::text::names::compose;

/// The one spelling of a written path. It refuses any that could leave the case on any system, or reach
/// the repository or the outputs, which change as a note is built.
pub(crate) fn case_path(written: &str) -> Outcome<String> {
    let unified = compose(written.trim()).replace('\\', "/");
    let parts: Vec<&str> = unified.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
    // Windows ignores trailing dots and spaces, so `.. ` climbs and `.git.` is the repository.
    let bare = |part: &str| part.trim_end_matches(['.', ' ']).to_ascii_lowercase();
    let unsafe_part = |part: &&str| {
        part.contains(|letter: char| letter == ':' || letter.is_control())
            || matches!(bare(part).as_str(), "" | ".git" | "git~1")
    };
    if unified.starts_with(['/', '~']) || parts.is_empty() || parts.iter().any(unsafe_part) || bare(parts[0]) == OUTPUTS
    {
        return Err(error(m::path_leaves_case(written)).hint(m::copy_file_in()));
    }
    Ok(parts.join("/"))
}

pub(crate) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub(crate) fn stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_get_one_spelling() {
        assert_eq!(case_path(".\\data//se\u{301}rie.csv").unwrap(), "data/série.csv");
    }

    #[test]
    fn paths_that_could_leave_the_case_are_refused() {
        for path in [
            "../x",
            "data/../../x",
            "/x",
            "\\\\host\\x",
            "C:\\x",
            "C:x",
            "~/x",
            ".git/config",
            "a/.GIT./x",
            ".. /x",
            "",
            "outputs/x",
            "a\nb",
        ] {
            assert!(case_path(path).is_err(), "{path}");
        }
    }
}
