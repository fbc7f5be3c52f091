//! Every release of Lastro, and every way in which the Rust of one makes another document than that of the next.
//!
//! A PDF carries its own profile, prose and templates. All else that decides its bytes is asked here, by the release
//! that its manifest names, so that any later release builds it again to the same bytes.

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

    /// `None` for a later release, or for one that never existed.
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

    /// The Typst that laid out its pages.
    pub fn typst(self) -> &'static str {
        "0.15.1"
    }

    /// What `tools/record_release.sh` listed of its profiles and templates. The current release has the files instead.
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

/// The differences. Each is true from the release that brought it.
impl Release {
    /// The manifest states all that the pages take from withheld files, and the pages are made from that alone. So a
    /// contribution or a report, whose author may lack those files, takes nothing from them but single values.
    pub fn states_withheld_figures(self) -> bool {
        self >= Self::V0_2
    }

    /// Data files are read with an eye for what `docs/data.md` lists under "Doubts", and in more formats and layouts.
    /// Before, the leftmost dates served every column, any row with a number was a record, a table ended at its
    /// second header, and only an XLSX's percent format counted. `data` asks this through `Grid::is_wary`.
    pub fn reads_warily(self) -> bool {
        self >= Self::V0_2
    }

    /// The manifest lists the results that are columns, and the sensitivities of a profile that declares no shock
    /// take in every input. Before, they took only the wizard's steps.
    pub fn tells_columns(self) -> bool {
        self >= Self::V0_2
    }

    /// In an equation, rows that are years go by `t`, a row that is looked up is a subscript, and a search is told
    /// as such under any checks. Before, all named rows went by `i`, and a lookup was a phrase among the terms.
    pub fn writes_subscripts(self) -> bool {
        self >= Self::V0_2
    }

    /// The workbook groups its columns by subject, has a sheet of inputs, and redoes searches. Before, each value had
    /// a sheet, and whatever a search rested on was no input.
    pub fn has_working_model(self) -> bool {
        self >= Self::V0_2
    }

    /// The numbers of an equation have the digits that it takes to reach its result, and a statistic of many rows is
    /// only its result. A table's differences are those of its printed results. Before, each number had its usual
    /// decimals, a mean was a sum over a count, and a difference was rounded by itself.
    pub fn closes_arithmetic(self) -> bool {
        self >= Self::V0_2
    }

    /// Markdown is read as someone who knows Word would mean it, and may have images. Before, it was CommonMark.
    pub fn keeps_all_text(self) -> bool {
        self >= Self::V0_2
    }

    /// A line that opens with `:::` marks a passage of prose. Before, it was text.
    pub fn has_passages(self) -> bool {
        self >= Self::V0_3
    }

    /// A case of printed figures departs from nothing, and a final note tells of its consultation. Before, each typed
    /// figure was a departure, and a final note had only the decisions as reasons.
    pub fn tells_origins(self) -> bool {
        self >= Self::V0_2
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
