//! The numbers that a word processor puts before the items of a list.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::all_named;
use crate::copy::word::file::{attribute, value};
use crate::text::names::is_among;

const LEVELS: usize = 9;

#[derive(Clone, Default)]
struct Level {
    format: String,
    /// Such as `%1.` or `Art. %1º`.
    pattern: String,
    start: u64,
    /// Of the last item read.
    number: Option<u64>,
}

/// By the id of each list, its levels.
#[derive(Default)]
pub(super) struct Lists(BTreeMap<String, [Level; LEVELS]>);

pub(super) enum Marker {
    Bullet,
    /// A plain number, in a list that starts at this one.
    Counted(u64),
    /// One that a document's own lists cannot print, such as "II –" or "a)", so it becomes part of the text.
    Written(String),
}

fn roman(mut number: u64) -> String {
    let signs = [(100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];
    let mut text = String::new();
    for (size, sign) in signs {
        text += &sign.repeat((number / size) as usize);
        number %= size;
    }
    text
}

impl Level {
    fn shown(&self) -> String {
        let number = self.number.unwrap_or(self.start).clamp(1, 399);
        let letters = || char::from(b'A' + ((number - 1) % 26) as u8).to_string().repeat(number.div_ceil(26) as usize);
        match self.format.as_str() {
            "upperRoman" => roman(number),
            "lowerRoman" => roman(number).to_lowercase(),
            "upperLetter" => letters(),
            "lowerLetter" => letters().to_lowercase(),
            "none" | "bullet" => String::new(),
            "ordinal" => format!("{number}º"),
            _ => self.number.unwrap_or(self.start).to_string(),
        }
    }
}

fn filled(pattern: &str, levels: &[Level]) -> String {
    levels
        .iter()
        .zip(1..)
        .fold(pattern.into(), |text, (level, place)| text.replace(&format!("%{place}"), &level.shown()))
}

impl Lists {
    /// `root` is that of `numbering.xml`.
    pub fn read(root: Node<'_, '_>) -> Self {
        let kinds: BTreeMap<_, _> =
            all_named(root, "abstractNum").map(|own| (attribute(own, "abstractNumId"), own)).collect();
        let list = |node: Node<'_, '_>| {
            let mut levels: [Level; LEVELS] = Default::default();
            let kind = kinds.get(&value(node, "abstractNumId"))?;
            for level in kind.children().take(40).chain(node.children()) {
                let Some(own) = attribute(level, "ilvl").and_then(|own| levels.get_mut(own.parse::<usize>().ok()?))
                else {
                    continue;
                };
                let start = value(level, "start").or(value(level, "startOverride")).and_then(|own| own.parse().ok());
                own.start = start.unwrap_or(1);
                value(level, "numFmt").into_iter().for_each(|format| own.format = format.into());
                value(level, "lvlText")
                    .into_iter()
                    .for_each(|pattern| own.pattern = pattern.chars().take(40).collect());
            }
            Some((attribute(node, "numId")?.into(), levels))
        };
        Self(all_named(root, "num").filter_map(list).collect())
    }

    /// Counts one more item.
    pub fn next(&mut self, list: &str, depth: usize) -> Marker {
        let Some(levels) = self.0.get_mut(list).filter(|_| depth < LEVELS) else { return Marker::Bullet };
        levels[depth].number = Some(levels[depth].number.map_or(levels[depth].start, |own| own.saturating_add(1)));
        levels[depth + 1..].iter_mut().for_each(|deeper| deeper.number = None);
        let own = &levels[depth];
        match own.format.as_str() {
            "" | "bullet" | "none" => Marker::Bullet,
            "decimal" if own.pattern == format!("%{}.", depth + 1) => Marker::Counted(own.start),
            _ => Marker::Written(filled(&own.pattern, levels)),
        }
    }

    /// Counts one more item, and gives all that is shown before it. Every usual bullet is the same one.
    pub fn next_shown(&mut self, list: &str, depth: usize) -> String {
        self.next(list, depth);
        let Some(levels) = self.0.get(list).filter(|_| depth < LEVELS) else { return String::new() };
        match &levels[depth] {
            own if own.format == "bullet" && is_among("• – ◦ ▪ o \u{F0B7} \u{F0A7} \u{F02D}", &own.pattern) => {
                "•".into()
            }
            own if own.format == "bullet" => own.pattern.clone(),
            own => filled(&own.pattern, levels),
        }
    }
}
