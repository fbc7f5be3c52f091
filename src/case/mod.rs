//! `case.toml`: the analyst's document fields, data files and choices.

mod choice;
mod citation;
#[cfg(feature = "system")]
pub(crate) mod comments;
pub(crate) mod consultation;
mod correction;
mod data;
mod edit;
pub(crate) mod evidence;
mod form;
mod header;
pub(crate) mod hearing;
mod kind;
#[cfg(feature = "system")]
pub(crate) mod merging;
pub(crate) mod opening;
mod predecessor;
pub(crate) mod privacy;
mod published;
pub(crate) mod rewording;
mod rows;
#[cfg(feature = "system")]
pub(crate) mod scaffold;
mod style;

pub(crate) use choice::{Choice, Choices, Entry};
pub(crate) use citation::Cited;
pub(crate) use correction::{AMENDING_ACT, CORRECTION, Correction};
pub(crate) use data::DataChoice;
pub(crate) use edit::CaseText;
pub(crate) use header::{Header, MEANT, Status};
use indexmap::IndexMap;
pub(crate) use kind::Kind;
pub(crate) use predecessor::{PREDECESSOR, Predecessor};
pub(crate) use published::Published;
pub(crate) use rewording::{REWORDINGS, Rewording};
pub(crate) use rows::{ROWS, rows_value};
pub(crate) use style::{STYLE, Style, TYPEFACES};

use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::profile::Profile;
use crate::snapshot::CASE_FILE;
use crate::text::fields::{Fields, Literal};

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub source: Span,
    /// From format 2, an open doubt is an error, and so is a file with no source in a final document.
    pub is_strict: bool,
    /// The format that it is written in.
    pub format: i64,
    pub header: Header,
    pub data: IndexMap<String, DataChoice>,
    pub choices: Choices,
    pub published: Vec<Published>,
    pub rewordings: Vec<Rewording>,
    pub predecessor: Option<Predecessor>,
    pub correction: Option<Correction>,
    pub hearing: Option<hearing::Hearing>,
    /// Only a note has evidence. It is empty for the other kinds.
    pub evidence: evidence::Evidence,
}

pub(crate) fn profile_name(root: &Fields<'_>) -> Outcome<Literal> {
    root.literal("profile")
        .ok_or_else(|| error(m::key_required("profile", CASE_FILE)).at(&root.place).hint(m::see_profiles()))
}

impl Case {
    /// Reads what it can. Problems go to the file's list, so that a broken case still opens in the wizard.
    pub fn read(root: &Fields<'_>, profile: &Profile, kind: Kind) -> Self {
        Self {
            source: root.source().clone(),
            format: root.format(),
            is_strict: root.format() >= 2,
            header: root.table("document").map(|fields| Header::read(&fields, kind)).unwrap_or_default(),
            data: data::read_all(root, profile),
            choices: choice::read_all(root, profile),
            published: published::read_table(root, "published", profile),
            rewordings: rewording::read_all(root),
            predecessor: None,
            correction: None,
            evidence: Default::default(),
            hearing: (kind == Kind::Note)
                .then(|| root.table(hearing::HEARING))
                .flatten()
                .map(|fields| hearing::Hearing::read(&fields)),
        }
    }
}
