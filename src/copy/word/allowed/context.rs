//! What the paragraphs of a copy from Word take from its styles and its theme.

use std::collections::BTreeMap;

use roxmltree::Node;

use crate::copy::legibility::{Colour, colour};
use crate::copy::word::file::{attribute, child, value};

/// The styles that may be based one on another.
pub(in crate::copy::word) const LONGEST_CHAIN: usize = 12;

#[derive(Default)]
pub(super) struct Context<'a, 'i> {
    styles: BTreeMap<&'a str, Node<'a, 'i>>,
    /// The style of a paragraph that names none.
    usual: Option<&'a str>,
    theme: Option<Node<'a, 'i>>,
}

pub(in crate::copy::word) fn is_default_style(style: Node<'_, '_>) -> bool {
    attribute(style, "default").is_some_and(|own| !matches!(own, "0" | "false" | "off"))
}

impl<'a, 'i> Context<'a, 'i> {
    /// Takes the roots of the two files.
    pub fn new(styles: Option<Node<'a, 'i>>, theme: Option<Node<'a, 'i>>) -> Self {
        let all = styles.into_iter().flat_map(|own| own.children());
        let styles: BTreeMap<_, _> = all.filter_map(|own| Some((attribute(own, "styleId")?, own))).collect();
        let is_usual =
            |style: &Node<'_, '_>| is_default_style(*style) && attribute(*style, "type") == Some("paragraph");
        let usual = styles.iter().find(|(_, style)| is_usual(style)).map(|(id, _)| *id);
        Self { styles, usual, theme: theme.and_then(|own| child(own, "themeElements")) }
    }

    pub fn style(&self, id: &str) -> Option<Node<'a, 'i>> {
        self.styles.get(id).copied()
    }

    /// A style and those that it is based on, the nearest first. It has one too many if they go on.
    pub fn chain(&self, id: Option<&str>) -> impl Iterator<Item = Node<'a, 'i>> + use<'_, 'a, 'i> {
        let first = id.and_then(|own| self.style(own));
        std::iter::successors(first, |own| self.style(value(*own, "basedOn")?)).take(LONGEST_CHAIN + 1)
    }

    /// Each setting of a paragraph's property, in itself and in its styles.
    pub fn of_paragraph(&self, paragraph: Node<'a, 'i>, property: &str) -> Vec<Node<'a, 'i>> {
        let named = child(paragraph, "pPr").and_then(|own| value(own, "pStyle")).filter(|id| self.style(id).is_some());
        let owners = std::iter::once(paragraph).chain(self.chain(named.or(self.usual)));
        owners.filter_map(|own| child(child(own, "pPr")?, property)).collect()
    }

    pub fn is_raised(&self, run: Node<'a, 'i>) -> bool {
        let styles = self.chain(child(run, "rPr").and_then(|own| value(own, "rStyle")));
        std::iter::once(run).chain(styles).find_map(|own| value(child(own, "rPr")?, "vertAlign")) == Some("superscript")
    }

    pub fn theme_colour(&self, name: &str) -> Option<Colour> {
        let slots = [("text1", "dk1"), ("text2", "dk2"), ("hyperlink", "hlink"), ("followedHyperlink", "folHlink")];
        let slot = slots.iter().find(|own| own.0 == name).map_or(name, |own| own.1);
        let given =
            child(child(self.theme?, "clrScheme")?, slot)?.first_element_child().filter(|own| !own.has_children())?;
        match (given.tag_name().name(), attribute(given, "val")?) {
            ("sysClr", "windowText") => colour(attribute(given, "lastClr").unwrap_or("000000")),
            ("srgbClr", digits) => colour(digits),
            _ => None,
        }
    }

    /// `name` is such as `minorHAnsi`. A file with no theme has the word processor's own fonts.
    pub fn theme_font(&self, name: &str) -> Option<&'a str> {
        let Some(theme) = self.theme else { return Some("") };
        let fonts = child(child(theme, "fontScheme")?, &format!("{}Font", name.get(..5)?))?;
        let script = [("EastAsia", "ea"), ("Bidi", "cs")].into_iter().find(|own| name.ends_with(own.0));
        attribute(child(fonts, script.map_or("latin", |own| own.1))?, "typeface")
    }
}
