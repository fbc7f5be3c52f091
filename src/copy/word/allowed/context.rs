//! What the paragraphs of a copy from Word take from its styles and its theme.

use std::collections::BTreeMap;

use roxmltree::Node;

use crate::copy::legibility::{Colour, colour};
use crate::copy::word::file::{attribute, child, value};

/// A style may be based on others in a chain of at most this many styles.
pub(in crate::copy::word) const LONGEST_CHAIN: usize = 12;

#[derive(Default)]
pub(super) struct Context<'a, 'i> {
    styles: BTreeMap<&'a str, Node<'a, 'i>>,
    /// The style of a paragraph that names none.
    usual: Option<&'a str>,
    theme: Option<Node<'a, 'i>>,
}

pub(in crate::copy::word) fn is_default_style(style: Node<'_, '_>) -> bool {
    attribute(style, "default").is_some_and(|flag| !matches!(flag, "0" | "false" | "off"))
}

impl<'a, 'i> Context<'a, 'i> {
    /// `styles` and `theme` are the root elements of the styles file and the theme file.
    pub fn new(styles: Option<Node<'a, 'i>>, theme: Option<Node<'a, 'i>>) -> Self {
        let all = styles.into_iter().flat_map(|root| root.children());
        let styles: BTreeMap<_, _> = all.filter_map(|style| Some((attribute(style, "styleId")?, style))).collect();
        let is_usual =
            |style: &Node<'_, '_>| is_default_style(*style) && attribute(*style, "type") == Some("paragraph");
        let usual = styles.iter().find(|(_, style)| is_usual(style)).map(|(id, _)| *id);
        Self { styles, usual, theme: theme.and_then(|root| child(root, "themeElements")) }
    }

    pub fn style(&self, id: &str) -> Option<Node<'a, 'i>> {
        self.styles.get(id).copied()
    }

    /// Returns a style and those that it is based on, the nearest first. A chain that is too long is cut at
    /// `LONGEST_CHAIN + 1`, so that the caller can detect it.
    pub fn chain(&self, id: Option<&str>) -> impl Iterator<Item = Node<'a, 'i>> + use<'_, 'a, 'i> {
        let first = id.and_then(|id| self.style(id));
        std::iter::successors(first, |style| self.style(value(*style, "basedOn")?)).take(LONGEST_CHAIN + 1)
    }

    /// Returns every element that sets `property` for a paragraph, directly or through its styles.
    pub fn of_paragraph(&self, paragraph: Node<'a, 'i>, property: &str) -> Vec<Node<'a, 'i>> {
        let named = child(paragraph, "pPr")
            .and_then(|properties| value(properties, "pStyle"))
            .filter(|id| self.style(id).is_some());
        let owners = std::iter::once(paragraph).chain(self.chain(named.or(self.usual)));
        owners.filter_map(|owner| child(child(owner, "pPr")?, property)).collect()
    }

    pub fn is_raised(&self, run: Node<'a, 'i>) -> bool {
        let styles = self.chain(child(run, "rPr").and_then(|properties| value(properties, "rStyle")));
        std::iter::once(run).chain(styles).find_map(|owner| value(child(owner, "rPr")?, "vertAlign"))
            == Some("superscript")
    }

    pub fn theme_colour(&self, name: &str) -> Option<Colour> {
        let slots = [("text1", "dk1"), ("text2", "dk2"), ("hyperlink", "hlink"), ("followedHyperlink", "folHlink")];
        let slot = slots.iter().find(|alias| alias.0 == name).map_or(name, |alias| alias.1);
        let given = child(child(self.theme?, "clrScheme")?, slot)?
            .first_element_child()
            .filter(|element| !element.has_children())?;
        match (given.tag_name().name(), attribute(given, "val")?) {
            ("sysClr", "windowText") => colour(attribute(given, "lastClr").unwrap_or("000000")),
            ("srgbClr", digits) => colour(digits),
            _ => None,
        }
    }

    /// Resolves a theme font such as `minorHAnsi`. A file with no theme gives an empty name, which stands for the word
    /// processor's default font.
    pub fn theme_font(&self, name: &str) -> Option<&'a str> {
        let Some(theme) = self.theme else { return Some("") };
        let fonts = child(child(theme, "fontScheme")?, &format!("{}Font", name.get(..5)?))?;
        let script = [("EastAsia", "ea"), ("Bidi", "cs")].into_iter().find(|suffix| name.ends_with(suffix.0));
        attribute(child(fonts, script.map_or("latin", |suffix| suffix.1))?, "typeface")
    }
}
