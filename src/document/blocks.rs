//! What a document is made of. The layout receives these as JSON, so no text ever becomes Typst source.

use serde::{Deserialize, Serialize};

use super::Inline;
use super::chart::Scene;
use super::math::Equation;
use super::table::Table;

/// A caption holds the title above a table or a figure, and the lines below it. A caption without a title has no
/// number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Caption {
    pub number: usize,
    pub title: Vec<Inline>,
    pub source: Vec<Inline>,
    pub note: Vec<Inline>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "is", rename_all = "snake_case")]
pub(crate) enum Block {
    /// A heading without an `id` is a subheading within a section, and has no number.
    Heading {
        level: u32,
        id: Option<String>,
        annex: bool,
        /// A front heading opens a page before the contents, and has no number.
        front: bool,
        number: String,
        body: Vec<Inline>,
    },
    Paragraph {
        body: Vec<Inline>,
    },
    List {
        start: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    Quote {
        blocks: Vec<Block>,
    },
    Code {
        text: String,
    },
    Equation(Equation),
    Table {
        caption: Caption,
        table: Table,
    },
    Figure {
        caption: Caption,
        scene: Scene,
        alt: String,
    },
    /// A picture among the case's inputs.
    Image {
        caption: Caption,
        path: String,
        alt: String,
    },
    /// A result set apart.
    Highlight {
        label: Vec<Inline>,
        value: Vec<Inline>,
        note: Vec<Inline>,
    },
    Signatures,
}

impl Block {
    /// The name of the section whose heading this is.
    pub fn opened_section(&self) -> Option<&str> {
        if let Self::Heading { id: Some(id), .. } = self { id.strip_prefix("section:") } else { None }
    }

    /// Returns the block's text, one string for each paragraph. A table or a figure is given as its title in brackets.
    pub fn words(&self) -> Vec<String> {
        match self {
            Self::Heading { body, .. } | Self::Paragraph { body } => vec![Inline::plain(body)],
            Self::List { items, .. } => {
                items.iter().flatten().flat_map(Self::words).map(|item| format!("- {item}")).collect()
            }
            Self::Quote { blocks } => blocks.iter().flat_map(Self::words).collect(),
            Self::Code { text } => vec![text.clone()],
            Self::Equation(equation) => vec![equation.numbers.as_ref().unwrap_or(&equation.symbols).linear()],
            Self::Table { caption, .. } | Self::Figure { caption, .. } | Self::Image { caption, .. } => {
                vec![format!("[{}]", Inline::plain(&caption.title))]
            }
            Self::Highlight { label, value, .. } => vec![format!("{}: {}", Inline::plain(label), Inline::plain(value))],
            Self::Signatures => Vec::new(),
        }
    }
}
