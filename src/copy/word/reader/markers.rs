//! The number or the bullet that a word processor shows before a paragraph, whatever the paragraph's role.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::lists::Lists;
use crate::copy::word::allowed::{LONGEST_CHAIN, is_default_style};
use crate::copy::word::file::{attribute, child, value};

/// The numbering that a paragraph or a style sets itself, and the style from which it inherits the rest.
#[derive(Default)]
struct Numbered {
    list: Option<String>,
    depth: Option<usize>,
    style: Option<String>,
}

#[derive(Default)]
pub(super) struct Markers {
    styles: BTreeMap<String, Numbered>,
    /// The style of a paragraph that names none.
    usual: Option<String>,
}

impl Numbered {
    fn of(owner: Node<'_, '_>, style: Option<&str>) -> Self {
        let given = |name: &str| value(child(child(owner, "pPr")?, "numPr")?, name);
        let depth = given("ilvl").and_then(|level| level.parse().ok());
        Self { list: given("numId").map(String::from), depth, style: style.map(String::from) }
    }
}

impl Markers {
    pub fn add_style(&mut self, style: Node<'_, '_>) {
        let id = attribute(style, "styleId").unwrap_or_default();
        self.styles.insert(id.into(), Numbered::of(style, value(style, "basedOn")));
        if is_default_style(style) && attribute(style, "type") == Some("paragraph") {
            self.usual = Some(id.into());
        }
    }

    /// Counts the paragraph in its list and returns its marker, which is empty if the paragraph is in no list.
    pub fn next(&self, paragraph: Node<'_, '_>, lists: &mut Lists) -> String {
        let named = child(paragraph, "pPr").and_then(|properties| value(properties, "pStyle"));
        let direct = Numbered::of(paragraph, named.or(self.usual.as_deref()));
        let chain = std::iter::successors(Some(&direct), |numbered| self.styles.get(numbered.style.as_ref()?))
            .take(LONGEST_CHAIN + 1);
        let (list, depth) = (
            chain.clone().find_map(|numbered| numbered.list.as_ref()),
            chain.clone().find_map(|numbered| numbered.depth),
        );
        list.filter(|id| *id != "0").map(|id| lists.next_shown(id, depth.unwrap_or(0))).unwrap_or_default()
    }
}
