//! Bringing what was edited in Word back into a case.
//!
//! Edits are found between the text as it was exported and the file as it came back. Each is then fitted to the
//! document as the case has it now: into the author's own text where the words are theirs, and otherwise as a rewording.

mod applying;
mod as_rewording;
mod blocks;
mod figures;
mod finding;
mod in_own_text;
mod live_sources;
mod locating;
mod matching;
mod moves;
mod normalising;
mod refusals;
mod sections;
mod source_span;
mod together;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::applying::Applied;
use self::moves::Move;
pub(super) use self::moves::undo_moves;
use super::Part;
use crate::diagnostic::Outcome;
use crate::document::draft::Draft;
use crate::document::rewording::tokens::Token;
use crate::engine::Calculation;
use crate::messages::Text;
use crate::snapshot::Bytes;

/// New contents for some of a case's files.
pub(crate) type Files = BTreeMap<String, Bytes>;
/// Composes the case as it would be with these files.
pub(crate) type Composer<'a> = &'a dyn Fn(&Files) -> Outcome<Composed>;

/// The document composed from a case, with the calculation behind it.
#[derive(Clone)]
pub(crate) struct Composed {
    pub calculation: Arc<Calculation>,
    pub draft: Draft,
    pub parts: Vec<Part>,
}

/// Where in a part some words are: in its body, in a footnote or in a table cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Within {
    Body,
    /// The footnote at this token.
    Footnote(usize),
    Cell(usize, usize),
}

#[derive(Clone, Debug)]
struct Words {
    within: Within,
    range: Range<usize>,
    new: Vec<Token>,
    /// The space before the word that follows.
    next_space: Option<char>,
}

#[derive(Clone, Debug)]
enum Action {
    Words(Words),
    Remove,
    /// These parts were added after the edit's part.
    Add(Vec<Part>),
    /// A whole section was removed. The edit's part is its heading, and the number counts its parts.
    Omit(usize),
    Move(Move),
    /// These rows of cells were added to the edit's table, after the row at this index.
    AddRows(usize, Vec<Vec<Vec<Token>>>),
    /// These parts were added, and cannot be taken for this reason.
    Unwritable(Vec<Part>, Text),
    /// A new section was added after the edit's part. The first of these parts is its heading.
    Section(Vec<Part>),
    Refused(Text),
}

#[derive(Clone, Debug)]
pub(crate) struct Edit {
    /// The heading under which the edit falls.
    pub place: String,
    /// `before` and `after` hold the old and the new words, with a few words of context. One of them is empty if the
    /// edit adds or removes a whole part.
    pub before: String,
    pub after: String,
    pub authors: Vec<String>,
    /// The index of the exported part that the edit concerns.
    part: usize,
    action: Action,
}

/// What became of an edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// The edit was applied, with these notices for the user.
    Taken(Vec<Text>),
    /// The case already has the edited text.
    AlreadyThere,
    NotTaken(Text),
}

/// All the edits in one file.
#[derive(Clone)]
pub(crate) struct Edits {
    pub all: Vec<Edit>,
    exported: Vec<Part>,
    edited: Vec<Part>,
    /// The computed words that an edit may have moved or repeated.
    live_sources: Vec<live_sources::LiveSource>,
    now: Composed,
}
