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

/// A case's document.
#[derive(Clone)]
pub(crate) struct Composed {
    pub calculation: Arc<Calculation>,
    pub draft: Draft,
    pub parts: Vec<Part>,
}

/// Which words of a part.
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
    /// These parts go after it.
    Add(Vec<Part>),
    /// It is a section's heading, and all of that section was removed: so many parts.
    Omit(usize),
    Move(Move),
    /// It is a table, and these rows of cells go after its row at this place.
    AddRows(usize, Vec<Vec<Vec<Token>>>),
    /// These parts were added, and cannot be taken for this reason.
    Unwritable(Vec<Part>, Text),
    /// A new section goes after it. The first part is the heading.
    Section(Vec<Part>),
    Refused(Text),
}

#[derive(Clone, Debug)]
pub(crate) struct Edit {
    /// The heading that it falls under.
    pub place: String,
    /// The words before and after it, with a few around them. One is empty if it adds or removes a whole part.
    pub before: String,
    pub after: String,
    pub authors: Vec<String>,
    /// The part of the exported text that it is about.
    part: usize,
    action: Action,
}

/// What became of an edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// With anything that its reader should know.
    Taken(Vec<Text>),
    /// The case says that already.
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
