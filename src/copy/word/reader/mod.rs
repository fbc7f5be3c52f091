//! The paragraphs, tables and pictures of a DOCX, whichever program saved it.

mod equations;
mod inlines;
mod lists;
mod markers;
mod runs;

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use roxmltree::Node;

use self::lists::{Lists, Marker};
use self::markers::Markers;
use self::runs::Look;
use super::file::{Comment, Relationships, Revisions, WordFile, attribute, child, too_large, value};
use super::names::role_of;
use crate::copy::part::{Part, Picture, Role, UNSAYABLE};
use crate::diagnostic::Outcome;
use crate::document::table::Table;
use crate::document::{Inline, Script};
use crate::messages as m;
use crate::support::limits::{COPY_PARAGRAPH_LETTERS, COPY_PARAGRAPHS};

/// Why a file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The file is read to import its edits. The numbers that a document generates are left out.
    Editing(Revisions),
    /// The file is read to compare it with its PDF. Every number and bullet is part of its paragraph, and a page number
    /// is replaced by a fixed sign.
    Comparing,
}

pub(super) struct Reader<'a> {
    file: &'a WordFile,
    purpose: Purpose,
    revisions: Revisions,
    markers: Markers,
    related: Relationships,
    /// By id, each style's name and the numbering that it gives.
    styles: BTreeMap<String, (String, Option<String>)>,
    /// The character styles that raise or lower their text, by id.
    script_styles: BTreeMap<String, Script>,
    lists: Lists,
    /// Footnotes and endnotes that have not been placed, by the element that refers to them and their id.
    notes: BTreeMap<(&'static str, String), Vec<Inline>>,
    pub comments: IndexMap<String, Comment>,
    /// For each field that is open, its instruction and whether its result has begun.
    fields: Vec<(String, bool)>,
    pictures: BTreeMap<String, Picture>,
    paragraphs: usize,
}

/// A paragraph as it is being read.
#[derive(Default)]
struct OpenParagraph {
    body: Vec<Inline>,
    /// Pictures and text boxes, which become parts of their own.
    own_parts: Vec<Part>,
    authors: BTreeSet<String>,
    comments: Vec<String>,
    bookmarks: Vec<String>,
    /// The raised or lowered text that is being read, which may come in several runs.
    script: Option<(Script, String)>,
}

fn all_named<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |element| element.tag_name().name() == name)
}

/// Returns the descendants with this name that no other such descendant holds, so wrappers like content controls are
/// passed through.
fn members<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Vec<Node<'a, 'i>> {
    node.children()
        .flat_map(|element| if element.tag_name().name() == name { vec![element] } else { members(element, name) })
        .collect()
}

fn as_one_line(parts: Vec<Part>) -> Vec<Inline> {
    let line = |part: Part| if part.body.is_empty() { vec![Inline::text(part.text())] } else { part.body };
    parts.into_iter().map(line).collect::<Vec<_>>().join(&Inline::Break)
}

impl<'a> Reader<'a> {
    pub fn new(file: &'a WordFile, purpose: Purpose) -> Self {
        let revisions = if let Purpose::Editing(revisions) = purpose { revisions } else { Revisions::Accepted };
        let (styles, lists, notes, pictures) = Default::default();
        let (related, comments, fields, markers) = Default::default();
        Self {
            file,
            purpose,
            revisions,
            markers,
            related,
            styles,
            script_styles: BTreeMap::new(),
            lists,
            notes,
            comments,
            fields,
            pictures,
            paragraphs: 0,
        }
    }

    /// Reads one of the files that the text refers to: its styles, numbering, notes or comments.
    pub fn read_related_file(&mut self, kind: &str, root: Node<'_, '_>, related: Relationships) -> Outcome<()> {
        self.related = related;
        let id = |node: Node<'_, '_>, name: &str| attribute(node, name).unwrap_or_default().to_owned();
        if kind == "numbering" {
            self.lists = Lists::read(root);
        }
        for node in root.children().filter(Node::is_element) {
            match (kind, node.tag_name().name()) {
                ("styles", "style") => {
                    self.markers.add_style(node);
                    self.script_styles
                        .extend(runs::script_in(child(node, "rPr")).map(|script| (id(node, "styleId"), script)));
                    let numbering = all_named(node, "numId").next().map(|element| id(element, "val"));
                    self.styles
                        .insert(id(node, "styleId"), (value(node, "name").unwrap_or_default().into(), numbering));
                }
                ("footnotes" | "endnotes", _) => {
                    let reference = if kind == "footnotes" { "footnoteReference" } else { "endnoteReference" };
                    // A note cannot hold another note, so the earlier notes are set aside while this one is read.
                    let earlier = std::mem::take(&mut self.notes);
                    let body = as_one_line(self.blocks(node)?);
                    self.notes = earlier;
                    self.notes.insert((reference, id(node, "id")), body);
                }
                ("comments", _) => {
                    let text = self.blocks(node)?.iter().map(Part::text).collect::<Vec<_>>().join(" ");
                    self.comments
                        .insert(id(node, "id"), Comment { author: id(node, "author"), text, about: String::new() });
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn parts(&mut self, root: Node<'_, '_>, related: Relationships) -> Outcome<Vec<Part>> {
        (self.related, self.fields) = (related, Vec::new());
        self.blocks(root)
    }

    /// Whether tracked changes remove the paragraph mark or the table row that has these properties.
    fn is_tracked_away(&self, properties: Option<Node<'_, '_>>) -> bool {
        properties
            .is_some_and(|properties| properties.children().any(|mark| self.revisions.hides(mark.tag_name().name())))
    }

    /// Returns a paragraph's role and its label. The label is the marker that Word shows before the paragraph, except
    /// that an imported item with a plain number gets its list's first number.
    fn role(&mut self, paragraph: Node<'_, '_>) -> (Role, String) {
        let properties = child(paragraph, "pPr");
        let style = properties.and_then(|properties| self.styles.get(value(properties, "pStyle")?));
        if self.purpose == Purpose::Comparing {
            let role = style.and_then(|(name, _)| role_of(name)).unwrap_or_default();
            return (role, self.markers.next(paragraph, &mut self.lists));
        }
        let direct = properties.and_then(|properties| child(properties, "numPr"));
        let numbering =
            direct.and_then(|direct| value(direct, "numId")).or(style.and_then(|(_, by_style)| by_style.as_deref()));
        let level = direct.and_then(|direct| value(direct, "ilvl")).unwrap_or("0");
        match (style.and_then(|(name, _)| role_of(name)), numbering.filter(|id| *id != "0")) {
            (Some(Role::Quote | Role::Continued(_)) | None, Some(numbering)) => {
                let depth: u32 = level.parse().unwrap_or(0);
                match self.lists.next(numbering, depth as usize) {
                    Marker::Bullet => (Role::Item(depth.min(5)), String::new()),
                    Marker::Counted(start) => (Role::Item(depth.min(5)), format!("{start}.")),
                    Marker::Written(marker) => (Role::Paragraph, marker),
                }
            }
            (role, _) => (role.unwrap_or_default(), String::new()),
        }
    }

    fn blocks(&mut self, container: Node<'_, '_>) -> Outcome<Vec<Part>> {
        let (mut parts, mut gathered, mut first) = (Vec::new(), OpenParagraph::default(), None);
        let mut nodes = container.children().filter(Node::is_element).peekable();
        while let Some(node) = nodes.next() {
            self.paragraphs += 1;
            if self.paragraphs > COPY_PARAGRAPHS {
                return Err(too_large(self.file.name(), m::so_many_paragraphs(COPY_PARAGRAPHS)));
            }
            match node.tag_name().name() {
                "p" => {
                    self.inlines(node, &[], Look::default(), &mut gathered)?;
                    gathered.close_script();
                    first = first.or((!gathered.body.is_empty()).then_some(node));
                    let joins_next =
                        self.is_tracked_away(child(node, "pPr").and_then(|properties| child(properties, "rPr")));
                    let next = nodes
                        .clone()
                        .map(|sibling| sibling.tag_name().name())
                        .find(|name| matches!(*name, "p" | "tbl" | "sdt"));
                    if !joins_next || next != Some("p") {
                        parts.extend(
                            self.finish_paragraph(std::mem::take(&mut gathered), first.take().unwrap_or(node))?,
                        );
                    }
                }
                "tbl" => parts.extend(self.table(node)?),
                "altChunk" => {
                    parts.push(Part { picture: Some(Picture::default()), ..Part::new(Role::Figure, Vec::new()) })
                }
                name if self.revisions.hides(name) || name.ends_with("Pr") => {}
                _ => parts.extend(self.blocks(node)?),
            }
        }
        Ok(parts)
    }

    fn finish_paragraph(&mut self, mut gathered: OpenParagraph, paragraph: Node<'_, '_>) -> Outcome<Vec<Part>> {
        let is_compared = self.purpose == Purpose::Comparing;
        let (role, mut label) =
            if is_compared || !gathered.body.is_empty() { self.role(paragraph) } else { Default::default() };
        if (is_compared || role == Role::Paragraph) && !label.is_empty() {
            gathered.body.insert(0, Inline::text(std::mem::take(&mut label) + " "));
        }
        if matches!(role, Role::Contents(_)) {
            // A line of the contents ends with a page reference, which is dropped.
            gathered.body.retain(|inline| *inline != Inline::text(UNSAYABLE));
        }
        let (authors, bookmarks) = (gathered.authors.into_iter().collect(), gathered.bookmarks);
        let part = Part { label, authors, bookmarks, ..Part::new(role, gathered.body) };
        let text = part.text();
        if text.chars().count() > COPY_PARAGRAPH_LETTERS {
            return Err(too_large(self.file.name(), m::so_long_a_paragraph(COPY_PARAGRAPH_LETTERS)));
        }
        for id in gathered.comments {
            self.comments.entry(id).and_modify(|comment| comment.about.clone_from(&text));
        }
        Ok([part].into_iter().chain(gathered.own_parts).filter(|part| !part.is_empty()).collect())
    }

    fn table(&mut self, table: Node<'_, '_>) -> Outcome<Option<Part>> {
        let (mut rows, mut authors): (Vec<Vec<Vec<Inline>>>, BTreeSet<String>) = Default::default();
        for row in members(table, "tr") {
            let mut cells = Vec::new();
            for cell in members(row, "tc") {
                let parts = self.blocks(cell)?;
                authors.extend(parts.iter().flat_map(|part| part.authors.clone()));
                let span =
                    child(cell, "tcPr").and_then(|properties| value(properties, "gridSpan")?.parse::<usize>().ok());
                cells.push(as_one_line(parts));
                cells.resize(cells.len() + span.unwrap_or(1).clamp(1, 64) - 1, Vec::new());
            }
            rows.extend((!self.is_tracked_away(child(row, "trPr"))).then_some(cells));
        }
        let part = match rows.as_slice() {
            [only] if only.len() == 2 && matches!(only[0].first(), Some(Inline::Math { .. })) => {
                Part::new(Role::Equation, only.join(&Inline::text(" ")))
            }
            _ => Part { table: Some(Table::of_cells(rows)), ..Part::new(Role::Table, Vec::new()) },
        };
        Ok(Some(Part { authors: authors.into_iter().collect(), ..part }).filter(|part| !part.is_empty()))
    }
}
