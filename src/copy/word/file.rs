//! Opening a DOCX, which may be damaged or hostile. Nothing that it links to is ever opened.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use quick_xml::events::Event;
use roxmltree::{Document, Node};
use zip::ZipArchive;

use crate::diagnostic::{Outcome, Problems, error};
use crate::messages::{self as m, Text};
use crate::snapshot::Bytes;
use crate::support::limits::{ARCHIVED_FILES, COPY_BYTES, COPY_DEPTH, COPY_TEXT_BYTES};

/// How tracked changes are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Revisions {
    Accepted,
    Rejected,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Comment {
    pub author: String,
    pub text: String,
    /// The text of the paragraph that the comment is on.
    pub about: String,
}

impl Comment {
    /// Returns the first words of the paragraph that the comment is on.
    pub fn opening(&self) -> String {
        crate::copy::comparison::excerpt(&self.about)
    }
}

pub(crate) struct WordFile {
    name: String,
    files: BTreeMap<String, Bytes>,
    /// The number of files that the ZIP declares. The ZIP reader keeps only one of several files with the same name, so
    /// this count is what reveals duplicates.
    declared_files: Option<usize>,
}

/// One file's references to others, by id. Each has a kind and either a path in the package (`Ok`) or an external
/// address (`Err`).
pub(super) type Relationships = BTreeMap<String, (String, Result<String, String>)>;

impl Revisions {
    /// Whether the content of a tracked-change element with this name is left out in this mode.
    pub(super) fn hides(self, name: &str) -> bool {
        match self {
            Self::Accepted => matches!(name, "del" | "moveFrom"),
            Self::Rejected => matches!(name, "ins" | "moveTo"),
        }
    }
}

/// Finds a child by its local name, which is the same in the strict and the transitional forms of the format.
pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|element| element.tag_name().name() == name)
}

pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|given| given.name() == name).map(|given| given.value())
}

/// Returns the `val` attribute of the child with this name.
pub(super) fn value<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    attribute(child(node, name)?, "val")
}

fn is_too_deep(xml: &str) -> bool {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(xml), 0_usize);
    while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof && depth <= COPY_DEPTH) {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth > COPY_DEPTH
}

fn damaged(name: &str, cause: impl Into<Text>) -> Problems {
    error(m::damaged_word_file(name, cause.into())).hint(m::save_as_docx())
}

pub(super) fn too_large(name: &str, limit: Text) -> Problems {
    error(m::copy_too_large(name, limit)).hint(m::copy_too_large_hint())
}

impl WordFile {
    pub fn open(name: &str, bytes: &[u8]) -> Outcome<Self> {
        if !bytes.starts_with(b"PK") {
            return Err(error(m::not_a_word_file(name)).hint(m::save_as_docx()));
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(name, cause.to_string()))?;
        if archive.len() > ARCHIVED_FILES {
            return Err(too_large(name, m::so_many_files(ARCHIVED_FILES)));
        }
        let (mut files, mut room) = (BTreeMap::new(), COPY_BYTES);
        for index in 0..archive.len() {
            let file = archive.by_index(index).map_err(|cause| damaged(name, cause.to_string()))?;
            let (path, mut bytes) =
                (file.name().map_err(|cause| damaged(name, cause.to_string()))?.to_lowercase(), Vec::new());
            file.take(room as u64 + 1).read_to_end(&mut bytes).map_err(|cause| damaged(name, cause.to_string()))?;
            room =
                room.checked_sub(bytes.len()).ok_or_else(|| too_large(name, m::so_many_megabytes(COPY_BYTES >> 20)))?;
            // Programs would not agree on which of two files with the same name to show.
            if files.insert(path.clone(), Bytes::from(bytes)).is_some() {
                return Err(damaged(name, m::file_twice(path)));
            }
        }
        let count = memchr::memmem::rfind(bytes, b"PK\x05\x06").and_then(|end| bytes.get(end + 10..)?.first_chunk());
        Ok(Self { name: name.into(), files, declared_files: count.map(|count| u16::from_le_bytes(*count).into()) })
    }

    pub(super) fn lists_each_file_once(&self) -> bool {
        self.declared_files == Some(self.files.len())
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn bytes(&self, path: &str) -> Option<&Bytes> {
        self.files.get(path)
    }

    /// Parses one of the XML files. The parser refuses a document type declaration, which could define entities.
    pub(super) fn xml(&self, path: &str) -> Outcome<Document<'_>> {
        let bytes = self.files.get(path).ok_or_else(|| damaged(&self.name, m::no_such_file(path)))?;
        let text = std::str::from_utf8(bytes).map_err(|cause| damaged(&self.name, format!("{path}: {cause}")))?;
        if text.len() > COPY_TEXT_BYTES {
            return Err(too_large(&self.name, m::so_much_markup(COPY_TEXT_BYTES >> 20)));
        }
        if is_too_deep(text) {
            return Err(too_large(&self.name, m::so_many_levels(COPY_DEPTH)));
        }
        Document::parse(text).map_err(|cause| damaged(&self.name, format!("{path}: {cause}")))
    }

    pub(super) fn relationships(&self, path: &str) -> Outcome<Relationships> {
        let (folder, file) = path.rsplit_once('/').unwrap_or(("", path));
        let listing = format!("{folder}/_rels/{file}.rels").trim_start_matches('/').to_owned();
        let Some(listing) = self.files.contains_key(&listing).then(|| self.xml(&listing)).transpose()? else {
            return Ok(Relationships::new());
        };
        let located = |target: &str| {
            let mut names: Vec<&str> = Vec::new();
            for name in (if target.starts_with('/') { "" } else { folder }).split('/').chain(target.split('/')) {
                match name {
                    ".." => drop(names.pop()),
                    "" | "." => {}
                    _ => names.push(name),
                }
            }
            names.join("/").to_lowercase()
        };
        let entry = |node: Node<'_, '_>| {
            let (kind, target) = (attribute(node, "Type")?.rsplit('/').next()?, attribute(node, "Target")?);
            let target = if attribute(node, "TargetMode") == Some("External") {
                Err(target.into())
            } else {
                Ok(located(target))
            };
            Some((attribute(node, "Id")?.into(), (kind.into(), target)))
        };
        Ok(listing.root_element().children().filter_map(entry).collect())
    }
}
