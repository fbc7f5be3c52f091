//! What a document is made of. The layout receives these as JSON, so no text ever becomes Typst source.

use serde::{Deserialize, Serialize};

use super::chart::Scene;
use super::math::{Equation, Math};
use super::table::Table;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "is", rename_all = "snake_case")]
pub(crate) enum Inline {
    Text {
        text: String,
    },
    Code {
        text: String,
    },
    Emphasis {
        body: Vec<Inline>,
    },
    Strong {
        body: Vec<Inline>,
    },
    Link {
        url: String,
        body: Vec<Inline>,
    },
    Footnote {
        body: Vec<Inline>,
    },
    Math {
        math: Math,
        alt: String,
    },
    /// The number of a section or an equation, filled in once the document is whole.
    Reference {
        target: String,
        text: String,
    },
    Break,
}

impl Inline {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text { text: text.into() }
    }

    pub fn math(math: Math) -> Self {
        Self::Math { alt: math.aloud(), math }
    }

    pub fn body_mut(&mut self) -> Option<&mut Vec<Inline>> {
        match self {
            Self::Emphasis { body } | Self::Strong { body } | Self::Link { body, .. } | Self::Footnote { body } => {
                Some(body)
            }
            _ => None,
        }
    }

    /// The words without their styles and footnotes.
    pub fn plain(inlines: &[Self]) -> String {
        let own = |inline: &Self| match inline {
            Self::Reference { text, .. } if text.is_empty() => "…".into(),
            Self::Text { text } | Self::Code { text } | Self::Reference { text, .. } => text.clone(),
            Self::Emphasis { body } | Self::Strong { body } | Self::Link { body, .. } => Self::plain(body),
            Self::Math { math, .. } => math.linear(),
            Self::Break => " ".into(),
            Self::Footnote { .. } => String::new(),
        };
        inlines.iter().map(own).collect()
    }
}

/// The title above a table or a figure, and the lines below it. One without a title has no number.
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
    /// One without an `id` is a subheading within a section, with no number.
    Heading {
        level: u32,
        id: Option<String>,
        annex: bool,
        /// It opens a page before the contents, and has no number either.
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

    /// Its text, a paragraph at a time. A table or a figure is told by its title in brackets.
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
