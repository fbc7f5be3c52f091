//! The shape of a typeset formula.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "is", rename_all = "snake_case")]
pub(crate) enum Math {
    /// One letter, set in italics.
    Letter {
        text: String,
    },
    /// Upright text. Numbers come already formatted, since a comma in maths would be spaced as punctuation.
    Word {
        text: String,
    },
    Sign {
        text: String,
    },
    Row {
        items: Vec<Math>,
    },
    Fraction {
        over: Box<Math>,
        under: Box<Math>,
    },
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Fence {
        open: char,
        close: char,
        body: Box<Math>,
    },
    Root {
        body: Box<Math>,
    },
    Cases {
        rows: Vec<Math>,
    },
}

impl Math {
    pub fn word(text: impl Into<String>) -> Self {
        Self::Word { text: text.into() }
    }

    pub fn sign(text: &str) -> Self {
        Self::Sign { text: text.into() }
    }

    /// A single letter in italics, and anything longer upright.
    pub fn name(text: &str) -> Self {
        if text.chars().count() == 1 && text.chars().all(char::is_alphabetic) {
            Self::Letter { text: text.into() }
        } else {
            Self::word(text)
        }
    }

    pub fn row(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<Self> = items.into_iter().flat_map(Self::into_items).collect();
        if items.len() == 1 { items.remove(0) } else { Self::Row { items } }
    }

    pub fn into_items(self) -> Vec<Self> {
        match self {
            Self::Row { items } => items,
            other => vec![other],
        }
    }

    pub fn joined(items: impl IntoIterator<Item = Self>, sign: &str) -> Self {
        Self::row(items.into_iter().flat_map(|item| [Self::sign(sign), item]).skip(1))
    }

    pub fn over(self, under: Self) -> Self {
        Self::Fraction { over: self.into(), under: under.into() }
    }

    /// Adds to the subscript, after a comma if there is one already.
    pub fn below(self, index: Self) -> Self {
        match self {
            Self::Scripts { base, below, above } => Self::Scripts {
                base,
                below: Some(Self::row(below.into_iter().flat_map(|old| [*old, Self::word(",")]).chain([index])).into()),
                above,
            },
            base => Self::Scripts { base: base.into(), below: Some(index.into()), above: None },
        }
    }

    pub fn above(self, power: Self) -> Self {
        match self {
            Self::Scripts { base, below, above: None } => Self::Scripts { base, below, above: Some(power.into()) },
            Self::Scripts { .. } => self.bracketed().above(power),
            base => Self::Scripts { base: base.into(), below: None, above: Some(power.into()) },
        }
    }

    /// Wraps the formula in round brackets, or in square ones if it already contains round ones.
    pub fn bracketed(self) -> Self {
        let nested = matches!(&self, Self::Row { items } if items.iter().any(|item| matches!(item, Self::Fence { open: '(', .. })));
        let (open, close) = if nested { ('[', ']') } else { ('(', ')') };
        Self::Fence { open, close, body: self.into() }
    }

    /// A sign applied to arguments, which a semicolon separates because numbers have commas.
    pub fn call(sign: &str, args: impl IntoIterator<Item = Self>) -> Self {
        Self::row([Self::word(sign), Self::Fence { open: '(', close: ')', body: Self::joined(args, ";").into() }])
    }

    /// Estimates the formula's width in ems.
    pub fn width(&self) -> f64 {
        let optional = |part: &Option<Box<Self>>| part.as_deref().map_or(0.0, Self::width);
        match self {
            Self::Letter { .. } => 0.65,
            Self::Word { text } => text.chars().count() as f64 * 0.52,
            Self::Sign { .. } => 1.25,
            Self::Row { items } => items.iter().map(Self::width).sum(),
            Self::Fraction { over, under } => over.width().max(under.width()) + 0.3,
            Self::Scripts { base, below, above } => base.width() + 0.72 * optional(below).max(optional(above)),
            Self::Fence { body, .. } | Self::Root { body } => body.width() + 0.9,
            Self::Cases { rows } => rows.iter().map(Self::width).fold(0.0, f64::max) + 1.0,
        }
    }

    /// Writes the formula on one line of plain text, for a terminal or a table cell.
    pub fn linear(&self) -> String {
        let grouped = |part: &Self| match part {
            Self::Row { items } if items.iter().any(|item| matches!(item, Self::Sign { .. })) => {
                format!("({})", part.linear())
            }
            Self::Fraction { .. } => format!("({})", part.linear()),
            _ => part.linear(),
        };
        match self {
            Self::Letter { text } | Self::Word { text } => text.clone(),
            Self::Sign { text } if text == ";" => "; ".into(),
            Self::Sign { text } if text == "∑" => "Σ".into(),
            Self::Sign { text } => format!(" {text} "),
            Self::Row { items } => {
                let spaced = |item: &Self| match item {
                    Self::Scripts { base, below: Some(below), .. } if **base == Self::sign("∑") => match **below {
                        Self::Letter { .. } => " Σ ".into(),
                        _ => format!(" {} ", item.linear()),
                    },
                    _ => item.linear(),
                };
                items.iter().map(spaced).collect::<String>().replace("  ", " ").trim().into()
            }
            Self::Fraction { over, under } => format!("{} / {}", grouped(over), grouped(under)),
            Self::Scripts { base, below, above } => {
                let part = |mark: char, part: &Option<Box<Self>>| {
                    part.as_deref().map(|part| format!("{mark}{}", grouped(part))).unwrap_or_default()
                };
                format!("{}{}{}", base.linear(), part('_', below), part('^', above))
            }
            Self::Fence { open, close, body } => format!("{open}{}{close}", body.linear()),
            Self::Root { body } => format!("√({})", body.linear()),
            Self::Cases { rows } => format!("{{{}}}", rows.iter().map(Self::linear).collect::<Vec<_>>().join("; ")),
        }
    }

    /// Returns the formula's letters and signs with no spaces, which is all that a word processor is sure to keep.
    pub fn compact_text(&self) -> String {
        let grouped = |part: &Self| match part.compact_text() {
            text if text.chars().all(|letter| letter.is_alphanumeric() || letter == ',') => text,
            text => format!("({text})"),
        };
        let script = |mark: char, part: &Option<Box<Self>>| {
            part.as_deref().map(|part| format!("{mark}{}", grouped(part))).unwrap_or_default()
        };
        match self {
            Self::Letter { text } | Self::Word { text } | Self::Sign { text } => text.split_whitespace().collect(),
            Self::Row { items } => items.iter().map(Self::compact_text).collect(),
            Self::Fraction { over, under } => format!("[{}/{}]", grouped(over), grouped(under)),
            Self::Scripts { base, below, above } => {
                format!("{}{}{}", base.compact_text(), script('_', below), script('^', above))
            }
            Self::Fence { open, close, body } => format!("{open}{}{close}", body.compact_text()),
            Self::Root { body } => format!("√({})", body.compact_text()),
            Self::Cases { rows } => {
                format!("{{{}}}", rows.iter().map(Self::compact_text).collect::<Vec<_>>().join(";"))
            }
        }
    }

    /// Reads the formula out in Portuguese words, for use as alternative text.
    pub fn read_aloud(&self) -> String {
        let said = match self {
            Self::Letter { text } => super::greek::spoken_name(text).into(),
            Self::Word { text } => text.clone(),
            Self::Sign { text } => {
                const SPOKEN: [(&str, &str); 12] = [
                    ("+", "mais"),
                    ("−", "menos"),
                    ("×", "vezes"),
                    ("=", "igual a"),
                    ("≠", "diferente de"),
                    ("<", "menor que"),
                    ("≤", "menor ou igual a"),
                    (">", "maior que"),
                    ("≥", "maior ou igual a"),
                    ("∑", "somatório"),
                    ("∏", "produtório"),
                    (";", "e"),
                ];
                SPOKEN.iter().find(|(sign, _)| sign == text).map_or(text.as_str(), |(_, words)| words).into()
            }
            Self::Row { items } => items.iter().map(Self::read_aloud).collect::<Vec<_>>().join(" "),
            Self::Fraction { over, under } => {
                format!("fração de numerador {} e denominador {}, fim da fração", over.read_aloud(), under.read_aloud())
            }
            Self::Scripts { base, below, above } => {
                let part = |words: &str, part: &Option<Box<Self>>| {
                    part.as_deref().map(|part| format!(" {words} {}", part.read_aloud())).unwrap_or_default()
                };
                format!("{}{}{}", base.read_aloud(), part("índice", below), part("elevado a", above))
            }
            Self::Fence { open: '|', body, .. } => format!("módulo de {}, fim do módulo", body.read_aloud()),
            Self::Fence { body, .. } => format!("abre parêntese {} fecha parêntese", body.read_aloud()),
            Self::Root { body } => format!("raiz quadrada de {}, fim da raiz", body.read_aloud()),
            Self::Cases { rows } => rows.iter().map(Self::read_aloud).collect::<Vec<_>>().join("; "),
        };
        said.split_whitespace().collect::<Vec<_>>().join(" ")
    }
}
