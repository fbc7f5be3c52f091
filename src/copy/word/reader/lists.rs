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
    /// The pattern of the marker, such as `%1.` or `Art. %1º`.
    pattern: String,
    start: u64,
    /// The number of the last item that was read at this level.
    number: Option<u64>,
}

/// By the id of each list, its levels.
#[derive(Default)]
pub(super) struct Lists(BTreeMap<String, [Level; LEVELS]>);

pub(super) enum Marker {
    Bullet,
    /// The item has a plain number, and its list starts at this number.
    Counted(u64),
    /// A marker that Lastro's lists cannot print, such as "II –" or "a)". It becomes part of the text.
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
    /// Reads the lists from the root element of `numbering.xml`.
    pub fn read(root: Node<'_, '_>) -> Self {
        let kinds: BTreeMap<_, _> =
            all_named(root, "abstractNum").map(|kind| (attribute(kind, "abstractNumId"), kind)).collect();
        let list = |node: Node<'_, '_>| {
            let mut levels: [Level; LEVELS] = Default::default();
            let kind = kinds.get(&value(node, "abstractNumId"))?;
            for level in kind.children().take(40).chain(node.children()) {
                let Some(slot) =
                    attribute(level, "ilvl").and_then(|depth| levels.get_mut(depth.parse::<usize>().ok()?))
                else {
                    continue;
                };
                let start =
                    value(level, "start").or(value(level, "startOverride")).and_then(|digits| digits.parse().ok());
                slot.start = start.unwrap_or(1);
                value(level, "numFmt").into_iter().for_each(|format| slot.format = format.into());
                value(level, "lvlText")
                    .into_iter()
                    .for_each(|pattern| slot.pattern = pattern.chars().take(40).collect());
            }
            Some((attribute(node, "numId")?.into(), levels))
        };
        Self(all_named(root, "num").filter_map(list).collect())
    }

    /// Counts one more item of a list, and returns its marker.
    pub fn next(&mut self, list: &str, depth: usize) -> Marker {
        let Some(levels) = self.0.get_mut(list).filter(|_| depth < LEVELS) else { return Marker::Bullet };
        levels[depth].number = Some(levels[depth].number.map_or(levels[depth].start, |last| last.saturating_add(1)));
        levels[depth + 1..].iter_mut().for_each(|deeper| deeper.number = None);
        let level = &levels[depth];
        match level.format.as_str() {
            "" | "bullet" | "none" => Marker::Bullet,
            "decimal" if level.pattern == format!("%{}.", depth + 1) => Marker::Counted(level.start),
            _ => Marker::Written(filled(&level.pattern, levels)),
        }
    }

    /// Counts one more item, and returns the text shown before it. All the usual bullets are returned as "•".
    pub fn next_shown(&mut self, list: &str, depth: usize) -> String {
        self.next(list, depth);
        let Some(levels) = self.0.get(list).filter(|_| depth < LEVELS) else { return String::new() };
        match &levels[depth] {
            level if level.format == "bullet" && is_among("• – ◦ ▪ o \u{F0B7} \u{F0A7} \u{F02D}", &level.pattern) => {
                "•".into()
            }
            level if level.format == "bullet" => level.pattern.clone(),
            level => filled(&level.pattern, levels),
        }
    }
}
