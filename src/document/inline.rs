//! What a line of text is made of, and the targets that its references name.

use serde::{Deserialize, Serialize};

use super::math::Math;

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
        Self::Text { text: crate::text::symbol_font::with_real_letters(text.into()) }
    }

    pub fn math(math: Math) -> Self {
        Self::Math { alt: math.read_aloud(), math }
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
        let text_of = |inline: &Self| match inline {
            Self::Reference { text, .. } if text.is_empty() => "…".into(),
            Self::Text { text } | Self::Code { text } | Self::Reference { text, .. } => text.clone(),
            Self::Emphasis { body } | Self::Strong { body } | Self::Link { body, .. } => Self::plain(body),
            Self::Math { math, .. } => math.linear(),
            Self::Break => " ".into(),
            Self::Footnote { .. } => String::new(),
        };
        inlines.iter().map(text_of).collect()
    }
}

pub(super) fn section_id(name: &str) -> String {
    format!("section:{name}")
}

pub(super) fn equation_id(name: &str) -> String {
    format!("equation:{name}")
}

/// Returns the id by which a reference names a table or a figure: `kind` and the words of its title. Numbers in the
/// title are left out, since they change with the calculation.
pub(crate) fn caption_id(kind: &str, title: &str) -> String {
    let all = super::rewording::tokens::words(title);
    let words = all.iter().filter(|word| word.key() != "0" && word.text.contains(char::is_alphabetic));
    format!("{kind}:{}", words.map(|word| crate::text::names::fold(&word.text)).collect::<Vec<_>>().join("-"))
}
