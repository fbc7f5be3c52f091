//! What a run's formatting does to the meaning of its letters, and joining runs into words.

use roxmltree::Node;

use super::{OpenParagraph, Purpose, Reader};
use crate::copy::part::UNSAYABLE;
use crate::copy::word::file::{attribute, child, value};
use crate::document::{Inline, Script};
use crate::text::names::is_among;
use crate::text::symbol_font::with_real_letters;

/// Text that is moved up or down by at least this many half-points counts as a superscript or a subscript.
const LEAST_SHIFT: i32 = 4;
/// A font whose name starts with one of these words draws pictures or signs in place of letters.
const PICTURE_FONTS: &str = "Wingdings Webdings MT Marlett ZapfDingbats Bookshelf";

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Font {
    #[default]
    Text,
    Symbol,
    Pictures,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    pub font: Font,
    pub script: Option<Script>,
    pub is_in_capitals: bool,
}

pub(super) fn is_on(properties: Option<Node<'_, '_>>, name: &str) -> bool {
    properties
        .and_then(|properties| child(properties, name))
        .is_some_and(|setting| !matches!(attribute(setting, "val"), Some("0" | "false" | "off")))
}

pub(super) fn script_in(properties: Option<Node<'_, '_>>) -> Option<Script> {
    let shift = value(properties?, "position").and_then(|shift| shift.parse::<i32>().ok()).unwrap_or(0);
    match value(properties?, "vertAlign") {
        Some("superscript") => Some(Script::Above),
        Some("subscript") => Some(Script::Below),
        _ => (shift.saturating_abs() >= LEAST_SHIFT).then_some(if shift > 0 { Script::Above } else { Script::Below }),
    }
}

impl Font {
    pub fn named(name: &str) -> Self {
        match name.split(' ').next().unwrap_or_default() {
            "Symbol" => Self::Symbol,
            first if is_among(PICTURE_FONTS, first) => Self::Pictures,
            _ => Self::Text,
        }
    }
}

impl Look {
    /// Returns `text` as a reader sees it, given the run's font and capitals.
    pub fn shown(self, text: &str) -> String {
        let seen = |letter: char| match (self.font, u32::from(letter)) {
            (Font::Text, _) | (_, 0x20) => letter,
            (Font::Symbol, code @ ..0x100) => char::from_u32(0xF000 + code).unwrap_or(UNSAYABLE),
            (Font::Symbol, _) => letter,
            (Font::Pictures, _) => UNSAYABLE,
        };
        let text = with_real_letters(text.chars().map(seen).collect());
        if self.is_in_capitals { text.to_uppercase() } else { text }
    }
}

impl Reader<'_> {
    /// Returns a run's font, script and capitals. They are ignored when comparing, where the allowed lists judge them.
    pub(super) fn look_of(&self, run: Node<'_, '_>) -> Look {
        let properties = child(run, "rPr").filter(|_| self.purpose != Purpose::Comparing);
        let by_style = || self.script_styles.get(value(properties?, "rStyle")?).copied();
        let font = properties.and_then(|properties| attribute(child(properties, "rFonts")?, "ascii"));
        Look {
            font: font.map_or(Font::Text, Font::named),
            script: script_in(properties).or_else(by_style),
            is_in_capitals: is_on(properties, "caps"),
        }
    }
}

impl OpenParagraph {
    pub(super) fn say(&mut self, text: &str, styles: &[Inline], script: Option<Script>) {
        match (script, &mut self.script) {
            _ if text.is_empty() => {}
            (Some(script), Some((open, raised))) if script == *open => raised.push_str(text),
            _ => {
                self.close_script();
                match script {
                    Some(script) => self.script = Some((script, text.into())),
                    None => append_text(&mut self.body, text, styles),
                }
            }
        }
    }

    pub(super) fn push(&mut self, inline: Inline) {
        self.close_script();
        self.body.push(inline);
    }

    /// Attaches the pending superscript or subscript to the word before it. Spaces around it become ordinary text.
    pub(super) fn close_script(&mut self) {
        let Some((script, text)) = self.script.take() else { return };
        append_text(&mut self.body, &text[..text.len() - text.trim_start().len()], &[]);
        if !text.trim().is_empty() && !script.attach(&mut self.body, text.trim()) {
            append_text(&mut self.body, &format!("{UNSAYABLE}{}", text.trim()), &[]);
        }
        append_text(&mut self.body, &text.trim_start()[text.trim().len()..], &[]);
    }
}

/// Appends a run's text to `body`. Programs split runs anywhere, so a word that changes style halfway keeps the style
/// that it started with.
fn append_text(body: &mut Vec<Inline>, text: &str, styles: &[Inline]) {
    fn last_text<'b>(body: &'b mut [Inline], found: &mut Vec<Inline>) -> Option<&'b mut String> {
        match body.last_mut()? {
            Inline::Text { text } => Some(text),
            Inline::Footnote { .. } => None,
            other => {
                let inner = std::mem::take(other.body_mut()?);
                found.push(other.clone());
                *other.body_mut()? = inner;
                last_text(other.body_mut()?, found)
            }
        }
    }
    let (mut before, mut rest) = (Vec::new(), text);
    if let Some(last) = last_text(body, &mut before) {
        let is_open = !last.ends_with(char::is_whitespace);
        let word = text.split(char::is_whitespace).next().unwrap_or_default();
        let continues = is_open && word.contains(|letter: char| letter.is_alphanumeric() || letter == '%');
        let joined = if before == styles {
            text.len()
        } else if continues {
            word.len()
        } else {
            0
        };
        last.push_str(&text[..joined]);
        rest = &text[joined..];
    }
    let styled = styles.iter().rev().fold(Inline::text(rest), |inner, style| {
        let mut style = style.clone();
        style.body_mut().into_iter().for_each(|body| body.push(inner.clone()));
        style
    });
    body.extend((!rest.is_empty()).then_some(styled));
}
