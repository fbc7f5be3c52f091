//! Inspecting a copy from Word against lists of what is allowed.
//!
//! The reader is lenient, since it also serves to import edits. If a file passes these lists, the reader sees the same
//! text that a word processor shows.

mod context;
mod fields;
mod grammar;
mod package;
mod placement;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::{Document, Node};

use self::context::Context;
pub(super) use self::context::{LONGEST_CHAIN, is_default_style};
use self::fields::Fields;
use self::grammar::{INERT, has_plain_attributes, most_children, name_of};
use super::file::{WordFile, attribute};
use crate::copy::legibility::odd_space;
use crate::copy::refusal::Refusals;
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Text};
use crate::text::names::is_among;

struct Inspector<'a, 'i> {
    context: Context<'a, 'i>,
    refusals: Refusals,
    fields: Fields,
    /// The ids of the footnotes that nothing has referred to yet.
    notes: BTreeSet<&'a str>,
    /// A cache of [`most_children`], by the names of the parent and the child.
    most_children: BTreeMap<(String, String), usize>,
    path: &'a str,
}

fn words_of(node: Node<'_, '_>) -> String {
    node.descendants().filter(|element| element.tag_name().name() == "t").filter_map(|element| element.text()).collect()
}

/// How a message names an element that is refused.
fn describe(node: Node<'_, '_>) -> Text {
    let name = node.tag_name().name();
    if is_among("ins del moveFrom moveTo moveFromRangeStart moveToRangeStart", name) || name.ends_with("Change") {
        return m::tracked_changes();
    }
    if name.starts_with("comment") {
        return m::comments_in_copy();
    }
    let prefix = node
        .tag_name()
        .namespace()
        .and_then(|namespace| node.lookup_prefix(namespace))
        .map(|prefix| format!("{prefix}:"));
    let attributes: String =
        node.attributes().map(|given| format!(" {}=\"{}\"", given.name(), given.value())).collect();
    format!("<{}{name}{attributes}>", prefix.unwrap_or_default()).into()
}

/// A declaration of any other encoding would make a word processor read other letters.
fn is_declared_utf8(xml: &Document<'_>) -> bool {
    let declaration = xml.input_text().split_once("?>").map_or("", |split| split.0).to_ascii_lowercase();
    declaration
        .split_once("encoding")
        .is_none_or(|(_, name)| name.trim_start_matches([' ', '=', '"', '\'']).starts_with("utf-8"))
}

impl<'a, 'i> Inspector<'a, 'i> {
    fn refuse(&mut self, what: Text, node: Node<'_, '_>) {
        let place = || {
            let words = node.ancestors().find(|ancestor| is_among("p tbl", ancestor.tag_name().name())).map(words_of);
            let style = node
                .ancestors()
                .find_map(|ancestor| attribute(ancestor, "styleId"))
                .map(|id| format!("{}, {id}", self.path));
            words.filter(|text| !text.trim().is_empty()).or(style).unwrap_or_else(|| self.path.into())
        };
        self.refusals.add(what, place);
    }

    fn fault_of(&mut self, node: Node<'a, 'i>, name: &str, parent: &str) -> Result<(), Text> {
        let context = &self.context;
        self.fields.enter(node, name, || placement::is_in_contents(node, context))?;
        // A second reference to the same footnote would show a number with no note of its own.
        let is_placed = name != "footnoteReference" || attribute(node, "id").is_some_and(|id| self.notes.remove(id));
        if !is_placed || !has_plain_attributes(node) || !values::has_allowed_values(node, name, parent, context) {
            return Err(describe(node));
        }
        placement::check(node, name, context).map_err(|fault| fault.unwrap_or_else(|| describe(node)))?;
        (name == "p").then(|| odd_space(&words_of(node))).flatten().map_or(Ok(()), |space| Err(space.into()))
    }

    fn inspect(&mut self, node: Node<'a, 'i>, name: &str, parent: &str) {
        self.fault_of(node, name, parent).unwrap_or_else(|what| self.refuse(what, node));
        let mut counts = BTreeMap::<String, usize>::new();
        for child in node.children().filter(|_| !is_among(INERT, name)) {
            if !child.is_element() {
                // The reader takes text only from these elements, and only their first text node.
                let is_text = is_among("t m:t instrText", name) && node.first_child() == node.last_child();
                if !child.is_text() || !is_text && child.text().is_some_and(|text| !text.trim_ascii().is_empty()) {
                    self.refuse(m::stray_text(node.tag_name().name()), node);
                }
                continue;
            }
            let child_name = name_of(child);
            let most = *self
                .most_children
                .entry((name.into(), child_name.clone()))
                .or_insert_with(|| most_children(name, &child_name));
            let count = counts.entry(child_name.clone()).and_modify(|count| *count += 1).or_insert(1);
            // Properties must come first, or a word processor may not apply them to the content before them.
            let is_late = is_among("pPr tcPr", &child_name) && child.prev_sibling_element().is_some();
            match *count <= most && !is_late && !is_among("t m:t instrText", name) {
                true => self.inspect(child, &child_name, name),
                false => self.refuse(describe(child), child),
            }
        }
        self.fields.leave(name).unwrap_or_else(|what| self.refuse(what, node));
    }

    /// Checks the headers and footers. The reader takes all that the file has, so the default ones must be shown on its
    /// pages, and any other must be blank or say the same.
    fn check_margins(&mut self, file: &WordFile, main: &'a Document<'i>, all: &[XmlFile<'i>]) -> Outcome<()> {
        let related = file.relationships(self.path)?;
        for (kind, reference) in [("header", "headerReference"), ("footer", "footerReference")] {
            let references = main.descendants().filter(|element| element.tag_name().name() == reference);
            let usual: Vec<_> = references.filter(|element| attribute(*element, "type") == Some("default")).collect();
            let target = |element: &Node<'_, '_>| {
                related.get(attribute(*element, "id")?).filter(|link| link.0 == kind)?.1.as_ref().ok()
            };
            let path = usual.first().and_then(target).filter(|_| usual.len() == 1);
            let content = |margin: &XmlFile<'_>| {
                let pictures =
                    margin.xml.descendants().filter(|element| element.tag_name().name() == "drawing").count();
                (words_of(margin.xml.root()), pictures)
            };
            let shown = all.iter().find(|margin| Some(&margin.path) == path).map(content);
            let mut others = all.iter().filter(|margin| margin.kind == kind && !values::is_blank(margin.xml.root()));
            if others.any(|margin| Some(content(margin)) != shown) {
                self.refuse(m::margins_vary(), main.root());
            }
        }
        Ok(())
    }
}

/// One of the XML files inside the copy.
struct XmlFile<'i> {
    kind: String,
    path: String,
    xml: Document<'i>,
}

pub(super) fn inspect(file: &WordFile) -> Outcome<Refusals> {
    let (mut refusals, mut parts) = (Refusals::default(), Vec::new());
    let root_of =
        |kind: &str| package::INSPECTED.iter().find(|inspected| inspected.0 == kind).map(|inspected| inspected.1);
    for (kind, path) in package::check(file, &mut refusals)? {
        if root_of(&kind).is_some() || kind == "theme" {
            parts.push(XmlFile { xml: file.xml(&path)?, kind, path });
        }
    }
    let root = |kind: &str| parts.iter().find(|part| part.kind == kind).map(|part| part.xml.root_element());
    let notes = root("footnotes")
        .into_iter()
        .flat_map(|root| root.children())
        .filter(|note| attribute(*note, "type").is_none());
    let mut inspector = Inspector {
        context: Context::new(root("styles"), root("theme")),
        refusals,
        fields: Fields::default(),
        notes: notes.filter_map(|note| attribute(note, "id")).collect(),
        most_children: BTreeMap::new(),
        path: "",
    };
    for (part, wanted) in parts.iter().filter_map(|part| Some((part, root_of(&part.kind)?))) {
        let root = part.xml.root_element();
        inspector.path = &part.path;
        match name_of(root) == wanted && is_declared_utf8(&part.xml) {
            true => inspector.inspect(root, wanted, ""),
            false => inspector.refuse(describe(root), root),
        }
        if wanted == "document" {
            inspector.check_margins(file, &part.xml, &parts)?;
        }
    }
    Ok(inspector.refusals)
}
