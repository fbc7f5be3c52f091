//! Lists every release of Lastro, and every way in which one release's code makes a different document from the next.
//!
//! A PDF carries its own profile, prose and templates. All else that decides its bytes is a switch, asked of the
//! release that its manifest names, so that any later release builds it again to the same bytes.

mod switches;

use std::collections::BTreeMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Release {
    V0_1,
    V0_2,
    #[default]
    V0_3,
}

/// SHA-256 hashes in hexadecimal, by path.
type Hashes = BTreeMap<&'static str, &'static str>;

fn hashes(list: &'static str) -> Hashes {
    list.lines().filter_map(|line| line.split_once("  ")).map(|(hash, path)| (path, hash)).collect()
}

impl Release {
    pub const CURRENT: Self = Self::V0_3;
    pub const ALL: [Self; 3] = [Self::V0_1, Self::V0_2, Self::V0_3];

    /// Finds the release with this version. Returns `None` for a later release, or for one that never existed.
    pub fn named(version: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|release| release.version() == version)
    }

    pub fn version(self) -> &'static str {
        match self {
            Self::V0_1 => "0.1.0",
            Self::V0_2 => "0.2.0",
            Self::V0_3 => "0.3.0",
        }
    }

    /// The version of Typst that laid out this release's pages.
    pub fn typst(self) -> &'static str {
        "0.15.1"
    }

    /// The hashes of an earlier release's profiles and templates, as `tools/record_release.sh` listed them. The current
    /// release has the files themselves instead.
    pub fn built_in_hashes(self) -> Option<&'static Hashes> {
        static V0_1: LazyLock<Hashes> = LazyLock::new(|| hashes(include_str!("0.1.0.sha256")));
        static V0_2: LazyLock<Hashes> = LazyLock::new(|| hashes(include_str!("0.2.0.sha256")));
        match self {
            Self::V0_1 => Some(&V0_1),
            Self::V0_2 => Some(&V0_2),
            Self::V0_3 => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Release;

    #[test]
    fn the_current_release_is_the_package_and_each_earlier_one_has_its_hashes() {
        assert_eq!(Release::CURRENT.version(), env!("CARGO_PKG_VERSION"));
        assert_eq!(Release::CURRENT.typst(), typst::utils::version().raw());
        assert_eq!([Release::default(), Release::ALL[Release::ALL.len() - 1]], [Release::CURRENT; 2]);
        for release in Release::ALL {
            let has_templates = release.built_in_hashes().is_some_and(|all| all.contains_key("templates/note.typ"));
            assert_eq!(has_templates, release != Release::CURRENT);
        }
    }
}
