//! What a PDF shows or does apart from drawing its pages.
//!
//! Saving a file again may lose its bookmarks, links, tags or title, which tells a reader nothing false. Anything
//! that was added to those, or changed in them, is an alteration. Keys that are not read here are refused by
//! `inventory`.

use std::collections::{BTreeMap, BTreeSet};

use lopdf::{Dictionary, Object};
use quick_xml::events::Event;

use super::stamps::{fields, is_signature_field, states_figure};
use crate::messages::{self as m, Text};
use crate::support::limits::FILE_BYTES;
use crate::text::names::list;
use crate::verify::pdf::{Attached, Likeness, Page, Pdf, STREAM_BYTES};

/// Where a link or a bookmark leads.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Target {
    Page(usize),
    Address(String),
    Nowhere,
    /// Any other action.
    Elsewhere,
}

/// The entries of a tag that bear on what a screen reader says.
const SPOKEN: [&str; 6] = ["S", "Alt", "ActualText", "E", "T", "Lang"];

/// What a screen reader is given, in order.
#[derive(PartialEq)]
enum Spoken {
    /// A marked part of a page, or an annotation.
    Content(Option<usize>, i64),
    /// A tag with its `SPOKEN` entries. It holds what follows, until its `End`.
    Tag([Option<String>; 6]),
    End,
}

struct Viewed<'a> {
    pdf: &'a Pdf,
    catalogue: &'a Dictionary,
    pages: Vec<&'a Dictionary>,
    numbers: BTreeMap<*const Dictionary, usize>,
    destinations: BTreeMap<&'a [u8], &'a Object>,
}

impl<'a> Viewed<'a> {
    fn new(pdf: &'a Pdf, pages: Vec<&'a Dictionary>) -> Option<Self> {
        let named = pdf.name_tree("Dests").into_iter().filter_map(|(name, place)| Some((name.as_str().ok()?, place)));
        let numbers = pages.iter().zip(1..).map(|(page, number)| (std::ptr::from_ref(*page), number)).collect();
        Some(Self { pdf, catalogue: pdf.catalogue()?, pages, numbers, destinations: named.collect() })
    }

    fn page_number(&self, page: &Object) -> Option<usize> {
        self.numbers.get(&std::ptr::from_ref(self.pdf.as_table(page)?)).copied()
    }

    fn destination_page(&self, destination: &Object) -> Option<usize> {
        let place = match self.pdf.resolve(destination)? {
            Object::String(name, _) | Object::Name(name) => self.pdf.resolve(self.destinations.get(&name[..])?)?,
            direct => direct,
        };
        let place = place.as_dict().map_or(Some(place), |table| self.pdf.entry(table, "D"))?;
        self.page_number(place.as_array().ok()?.first()?)
    }

    fn action(&self, action: &Dictionary) -> Target {
        match self.pdf.name(action, "S") {
            b"GoTo" => self
                .pdf
                .entry(action, "D")
                .and_then(|to| self.destination_page(to))
                .map_or(Target::Nowhere, Target::Page),
            b"URI" => Target::Address(self.pdf.text(action, "URI").unwrap_or_default()),
            _ => Target::Elsewhere,
        }
    }

    fn target(&self, link: &Dictionary) -> Target {
        match (self.pdf.table(link, "A"), self.pdf.entry(link, "Dest")) {
            (Some(action), None) => self.action(action),
            (None, to) => to.and_then(|to| self.destination_page(to)).map_or(Target::Nowhere, Target::Page),
            (Some(_), Some(_)) => Target::Elsewhere,
        }
    }

    /// Each link's page, its place, its description and its target.
    fn links(&self) -> Vec<(usize, [f64; 4], Option<String>, Target)> {
        let annotations = self.pages.iter().zip(1..).flat_map(|(page, number)| {
            self.pdf.list(page, "Annots").iter().filter_map(move |link| Some((number, self.pdf.as_table(link)?)))
        });
        let links = annotations.filter(|(_, link)| self.pdf.name(link, "Subtype") == b"Link");
        let describe = |(number, link): (usize, &Dictionary)| {
            let area = self.pdf.area(link, "Rect").unwrap_or_default();
            (number, [area.x0, area.y0, area.x1, area.y1], self.pdf.text(link, "Contents"), self.target(link))
        };
        links.map(describe).collect()
    }

    fn bookmarks(&self) -> Vec<(Option<String>, Target)> {
        let all = self.pdf.reachable_tables(self.pdf.one_or_many(self.catalogue, "Outlines"), &["First", "Next"]);
        all.into_iter().skip(1).map(|item| (self.pdf.text(item, "Title"), self.target(item))).collect()
    }

    /// Lists what a screen reader is given, and each tag's attributes. Tags that a signer adds for its fields are left
    /// out.
    fn screen_reader_content(&self) -> (Vec<Spoken>, Vec<Option<&'a Object>>) {
        let pdf = self.pdf;
        let is_field = |kid: &Object| {
            let field = pdf.as_table(kid).and_then(|kid| pdf.table(kid, "Obj"));
            field.is_some_and(|field| is_signature_field(pdf, field))
        };
        let mut pending = vec![(pdf.entry(self.catalogue, "StructTreeRoot"), None)];
        let (mut spoken, mut attributes, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        while let Some((object, page)) = pending.pop() {
            let tag = match object {
                Some(Object::Dictionary(tag)) if seen.insert(std::ptr::from_ref(tag)) => tag,
                Some(content) => {
                    spoken.push(Spoken::Content(page, content.as_i64().unwrap_or(-1)));
                    continue;
                }
                None => {
                    spoken.push(Spoken::End);
                    continue;
                }
            };
            let page = tag.get(b"Pg").map_or(page, |named| self.page_number(named));
            let kids = pdf.one_or_many(tag, if tag.has(b"MCID") { "MCID" } else { "K" });
            let mut words = SPOKEN.map(|key| pdf.text(tag, key));
            let describes_field = !kids.is_empty() && kids.iter().all(is_field);
            if describes_field && !words.iter().flatten().any(|words| states_figure(words)) {
                continue;
            }
            if pdf.has_any(tag, &SPOKEN) {
                words[0] = Some(pdf.name(tag, "S").escape_ascii().to_string());
                spoken.push(Spoken::Tag(words));
                attributes.push(pdf.entry(tag, "A"));
                pending.push((None, page));
            }
            pending.extend(kids.iter().rev().filter_map(|kid| Some((Some(pdf.resolve(kid)?), page))));
        }
        (spoken, attributes)
    }

    /// Which standard tag each kind of tag is read as.
    fn roles(&self) -> BTreeSet<(&[u8], &[u8])> {
        let map = self.pdf.table(self.catalogue, "StructTreeRoot").and_then(|root| self.pdf.table(root, "RoleMap"));
        let roles = map.into_iter().flat_map(Dictionary::iter);
        roles.filter_map(|(tag, role)| Some((&tag[..], self.pdf.resolve(role)?.as_name().ok()?))).collect()
    }

    /// The title, the author and the subject, wherever they are stated.
    fn stated_metadata(&self) -> BTreeSet<String> {
        let keys = ["Title", "Author", "Subject"].into_iter();
        let mut said: BTreeSet<String> = keys.filter_map(|key| self.pdf.text(self.pdf.properties()?, key)).collect();
        let stream = self.pdf.entry(self.catalogue, "Metadata").and_then(|object| object.as_stream().ok());
        let metadata = stream.and_then(|stream| self.pdf.unpack(stream, STREAM_BYTES)).unwrap_or_default();
        let metadata = String::from_utf8_lossy(&metadata);
        let mut reader = quick_xml::Reader::from_str(&metadata);
        let mut is_inside = false;
        while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
            let is_identity =
                |name: &str| ["title", "creator", "description"].contains(&name.rsplit(':').next().unwrap_or(name));
            match event {
                Event::Start(tag) if is_identity(tag.name().0) => is_inside = true,
                Event::End(tag) if is_identity(tag.name().0) => is_inside = false,
                Event::Start(tag) if is_inside && tag.name().0.ends_with(":li") => {
                    let written = reader.read_text(tag.name()).map(|text| text.to_string()).unwrap_or_default();
                    said.insert(quick_xml::escape::unescape(&written).map_or(written.clone(), String::from));
                }
                _ => {}
            }
        }
        said.into_iter()
            .map(|text| text.split_whitespace().collect())
            .filter(|text: &String| !text.is_empty())
            .collect()
    }
}

/// The names of the attachments that were added, changed or removed.
fn changed_attachments(likeness: &Likeness<'_>) -> BTreeSet<String> {
    let (theirs, ours) = (likeness.received.attachments(), likeness.rebuilt.attachments());
    let by_name: BTreeMap<&str, &Attached<'_>> = ours.iter().map(|file| (file.name(), file)).collect();
    let is_faithful = |file: &&Attached<'_>| {
        by_name.get(file.name()).is_some_and(|ours| {
            let is_same =
                |stream| ours.streams.iter().all(|original| likeness.of_contents(stream, original, FILE_BYTES));
            // A name with accents is not compared, because each program spells its legacy `F` entry differently.
            (!file.name().is_ascii() || file.names.iter().all(|name| name == ours.name()))
                && (file.description.is_none() || file.description == ours.description)
                && !file.streams.is_empty()
                && file.streams.iter().copied().all(is_same)
        })
    };
    let present: BTreeSet<&str> = theirs.iter().map(Attached::name).collect();
    let removed = ours.iter().filter(|file| !present.contains(file.name()));
    theirs.iter().filter(|file| !is_faithful(file)).chain(removed).map(|file| file.name().into()).collect()
}

/// What was altered, in a file whose pages are those of the rebuilt one and no others.
pub(super) fn alterations<'a>(likeness: &mut Likeness<'a>, theirs: &[Page<'a>], ours: &[&Page<'a>]) -> Vec<Text> {
    let theirs = Viewed::new(likeness.received, theirs.iter().map(|page| page.table).collect());
    let ours = Viewed::new(likeness.rebuilt, ours.iter().map(|page| page.table).collect());
    let (Some(theirs), Some(ours)) = (theirs, ours) else { return vec![m::file_ambiguous()] };
    let (bookmarks, own_links) = (theirs.bookmarks(), ours.links());
    let is_own_link = |(page, area, words, target): &(usize, [f64; 4], Option<String>, Target)| {
        own_links.iter().any(|link| {
            (link.0 == *page && link.1.iter().zip(area).all(|(ours, theirs)| (ours - theirs).abs() <= 1.0))
                && (words.is_none() || *words == link.2)
                && (*target == Target::Nowhere || *target == link.3)
        })
    };
    let ((spoken, attributes), (own_spoken, own_attributes)) =
        (theirs.screen_reader_content(), ours.screen_reader_content());
    let has_own_attributes =
        attributes.iter().zip(own_attributes).all(|(theirs, ours)| likeness.of_entries(*theirs, ours));
    let is_spoken_otherwise =
        spoken.iter().any(|part| *part != Spoken::End) && !(spoken == own_spoken && has_own_attributes);
    let attachments = changed_attachments(likeness);
    let faults = [
        (!attachments.is_empty(), m::attachments_changed(list(&attachments))),
        (!fields(theirs.pdf).into_iter().all(|field| is_signature_field(theirs.pdf, field)), m::form_added()),
        (!theirs.links().iter().all(is_own_link), m::links_changed()),
        (!bookmarks.is_empty() && bookmarks != ours.bookmarks(), m::bookmarks_changed()),
        (is_spoken_otherwise || !theirs.roles().is_subset(&ours.roles()), m::tags_changed()),
        (!theirs.stated_metadata().is_subset(&ours.stated_metadata()), m::identity_changed()),
    ];
    faults.into_iter().filter_map(|(holds, fault)| holds.then_some(fault)).collect()
}
