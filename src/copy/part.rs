//! A paragraph, a table or a picture of a copy.

use serde::{Deserialize, Serialize};

use crate::document::Inline;
use crate::document::rewording::tokens::{Token, tokens, words};
use crate::document::table::Table;
use crate::snapshot::{Bytes, sha256};

pub(super) const CONTENTS_TITLE: &str = "Sumário";
/// This character marks imported content that a case's prose cannot express. An edit that has it is listed but not
/// taken.
pub(super) const UNSAYABLE: char = '\u{FFFC}';
/// The target of a Word cross-reference has this prefix until its bookmark is resolved.
pub(super) const BOOKMARK: &str = "bookmark:";

/// What a part is for. A reader can tell only the roles that the file's styles reveal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    /// The text at the top of each page.
    Header,
    Footer,
    Issuer,
    Status,
    Title,
    Subject,
    Detail,
    ContentsTitle,
    Contents(u32),
    /// A section's heading, with its level.
    Heading(u32),
    Subheading,
    #[default]
    Paragraph,
    /// A list's item, with its depth from zero. An ordered one has a label.
    Item(u32),
    /// A further paragraph of an item.
    Continued(u32),
    Quote,
    Code,
    Equation,
    Term,
    /// An equation with numbers in place of its symbols.
    Worked,
    Caption,
    Table,
    Figure,
    Source,
    ResultLabel,
    Result,
    ResultNote,
    Date,
    Signer,
    Closing,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Picture {
    pub alt: String,
    /// The width and the height, in points.
    pub size: (f64, f64),
    pub digest: String,
    /// The bytes are empty if the file only links to the picture.
    #[serde(skip)]
    pub bytes: Bytes,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Part {
    pub role: Role,
    /// The number that a word processor puts before the part.
    pub label: String,
    pub body: Vec<Inline>,
    pub table: Option<Table>,
    pub picture: Option<Picture>,
    pub opens_page: bool,
    /// `section` and `block` say where in the draft the part comes from. `line` is its index among the section's lines
    /// that can be reworded.
    pub section: String,
    pub block: usize,
    pub line: Option<usize>,
    /// The authors of the part's tracked changes.
    pub authors: Vec<String>,
    /// The bookmarks in the part, to which Word's cross-references lead.
    #[serde(skip)]
    pub bookmarks: Vec<String>,
}

impl Picture {
    pub fn new(alt: &str, size: (f64, f64), bytes: Bytes) -> Self {
        Self { alt: alt.into(), size, digest: sha256(&bytes), bytes }
    }
}

/// Returns the text of a line and its footnotes, with each run of white space reduced to one space.
pub(super) fn text_of(line: &[Token]) -> String {
    let mut text = String::new();
    for token in line {
        text.extend(token.space.map(|_| ' '));
        match (token.footnote(), &token.whole) {
            (Some(body), _) => text += &format!("†[{}]", text_of(&tokens(body))),
            (_, Some(Inline::Break)) => text += " ¶ ",
            _ => text += &token.text,
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Returns a form of `text` for comparison, which ignores line breaks and the spaces around punctuation.
pub(super) fn normalised(text: &str) -> String {
    let kept = words(text)
        .into_iter()
        .map(|token| token.text)
        .filter(|word| !matches!(word.as_str(), "¶" | "\u{AD}" | "\u{200B}"));
    kept.collect::<Vec<_>>().join(" ")
}

impl Part {
    pub fn new(role: Role, body: Vec<Inline>) -> Self {
        Self { role, body, ..Self::default() }
    }

    pub fn of_text(role: Role, text: &str) -> Self {
        Self::new(role, vec![Inline::text(text)])
    }

    pub fn tokens(&self) -> Vec<Token> {
        tokens(&self.body)
    }

    /// Returns the tokens of the part's table cells and of its body.
    #[cfg(feature = "system")]
    pub fn all_tokens(&self) -> Vec<Token> {
        self.cells().concat().into_iter().flat_map(tokens).chain(self.tokens()).collect()
    }

    /// A table's cells, the header first.
    pub fn cells(&self) -> Vec<Vec<&[Inline]>> {
        let Some(table) = &self.table else { return Vec::new() };
        let header = table.columns.iter().map(|column| &column.header[..]).collect();
        let rows = table.rows.iter().map(|row| row.cells.iter().map(|cell| &cell.body[..]).collect());
        std::iter::once(header).chain(rows).collect()
    }

    /// Returns the part as text: a line for each row of a table, and a single line for anything else.
    pub fn lines(&self) -> Vec<String> {
        let row = |cells: Vec<&[Inline]>| {
            let texts: Vec<String> = cells.iter().map(|cell| text_of(&tokens(cell))).collect();
            texts.join(" | ").trim_end_matches([' ', '|']).to_owned()
        };
        match (&self.table, &self.picture) {
            (Some(_), _) => self.cells().into_iter().map(row).collect(),
            (_, Some(picture)) if self.body.is_empty() => {
                vec![format!("[Imagem: {}]", text_of(&words(&picture.alt))).replace(": ]", "]")]
            }
            _ => vec![text_of(&self.tokens())],
        }
    }

    pub fn text(&self) -> String {
        self.lines().join("\n")
    }

    pub fn is_empty(&self) -> bool {
        self.picture.is_none() && self.text().trim_matches([' ', '¶', '\n']).is_empty()
    }
}

/// Leaves out each line of the table of contents that only repeats a heading from one of the texts in `all`, with its
/// number and page. A word processor regenerates those lines whenever it is asked to.
pub(super) fn without_contents(parts: &[Part], all: &[&[Part]]) -> Vec<Part> {
    let is_heading = |part: &&Part| matches!(part.role, Role::Heading(_) | Role::Subheading);
    let headings: Vec<String> = all.iter().copied().flatten().filter(is_heading).map(Part::text).collect();
    let is_number = |text: &str| {
        let number = text.trim().trim_start_matches("Anexo").trim_matches([' ', '–']);
        number.len() <= 8
            && number
                .chars()
                .enumerate()
                .all(|(at, letter)| letter.is_ascii_digit() || letter == '.' || at == 0 && letter.is_ascii_uppercase())
    };
    let lists_heading = |text: String| {
        headings.iter().any(|heading| {
            text.rsplit_once(heading.as_str()).is_some_and(|(number, page)| is_number(number) && is_number(page))
        })
    };
    parts
        .iter()
        .filter(|part| !matches!(part.role, Role::Contents(_)) || !lists_heading(part.text()))
        .cloned()
        .collect()
}
