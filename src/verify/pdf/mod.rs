//! Reading a PDF that someone else may have written. Nothing that it says of itself is trusted.

mod attachments;
mod content;
mod fonts;
mod ink;
mod likeness;
mod soundness;
mod syntax;
mod tree;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Read;
use std::sync::atomic::AtomicUsize;

use kurbo::Rect;
use lopdf::{Dictionary, Document, LoadOptions, Object, ObjectId, Stream};

pub(super) use self::attachments::Attached;
pub(super) use self::content::{Drawing, Step};
pub(super) use self::ink::{Ink, Painter};
pub(super) use self::likeness::{IMPLIED_SPACES, Likeness, STORAGE};
pub(super) use self::soundness::Flaw;
pub(super) use self::tree::Page;
use crate::messages::{self as m, Text};
use crate::support::limits::DRAWING_BYTES;

/// The most that a page, a font, a cross-reference or an object stream may expand to.
pub(super) const STREAM_BYTES: usize = 32 << 20;

pub(super) struct Pdf {
    document: Document,
    /// The bytes of operators that may still be read, since many pages can share one vast stream.
    bytes_left: AtomicUsize,
}

impl Pdf {
    pub fn load(bytes: &[u8]) -> Result<Self, Text> {
        let options = LoadOptions { max_decompressed_size: Some(STREAM_BYTES), ..LoadOptions::default() };
        let document = Document::load_mem_with_options(bytes, options).map_err(|_| m::pdf_structure_damaged())?;
        Ok(Self { document, bytes_left: DRAWING_BYTES.into() })
    }

    /// Whether its content is encrypted with a password that is needed to open it.
    pub fn is_locked(&self) -> bool {
        self.document.trailer.has(b"Encrypt") && self.document.encryption_state.is_none()
    }

    /// Whether it is encrypted at all, as a file that only restricts printing or copying is.
    pub fn is_encrypted(&self) -> bool {
        self.document.trailer.has(b"Encrypt") || self.document.encryption_state.is_some()
    }

    pub fn trailer(&self) -> &Dictionary {
        &self.document.trailer
    }

    pub fn object(&self, id: ObjectId) -> Option<&Object> {
        self.document.objects.get(&id)
    }

    /// Every object that `roots` refer to, directly or through others, whether or not it exists.
    pub fn references<'a>(&'a self, roots: Vec<&'a Object>) -> BTreeSet<ObjectId> {
        let (mut pending, mut found) = (roots, BTreeSet::new());
        while let Some(object) = pending.pop() {
            match object {
                Object::Reference(id) if found.insert(*id) => pending.extend(self.object(*id)),
                Object::Array(items) => pending.extend(items),
                Object::Dictionary(table) | Object::Stream(Stream { dict: table, .. }) => {
                    pending.extend(table.iter().map(|(_, object)| object))
                }
                _ => {}
            }
        }
        found
    }

    pub fn catalogue(&self) -> Option<&Dictionary> {
        self.table(&self.document.trailer, "Root")
    }

    pub fn properties(&self) -> Option<&Dictionary> {
        self.table(&self.document.trailer, "Info")
    }

    /// What an object is, after any reference. `None` for null, which a PDF takes as absent.
    pub fn resolve<'a>(&'a self, object: &'a Object) -> Option<&'a Object> {
        Some(self.document.dereference(object).ok()?.1).filter(|object| !matches!(object, Object::Null))
    }

    pub fn as_table<'a>(&'a self, object: &'a Object) -> Option<&'a Dictionary> {
        self.resolve(object)?.as_dict().ok()
    }

    pub fn as_number(&self, object: &Object) -> Option<f64> {
        match self.resolve(object)? {
            Object::Integer(whole) => Some(*whole as f64),
            Object::Real(real) => Some(*real).filter(|real| real.is_finite()),
            _ => None,
        }
    }

    pub fn as_numbers<const N: usize>(&self, objects: &[Object]) -> Option<[f64; N]> {
        objects.iter().map(|object| self.as_number(object)).collect::<Option<Vec<f64>>>()?.try_into().ok()
    }

    pub fn entry<'a>(&'a self, table: &'a Dictionary, key: &str) -> Option<&'a Object> {
        self.resolve(table.get(key.as_bytes()).ok()?)
    }

    pub fn has_any(&self, table: &Dictionary, keys: &[&str]) -> bool {
        keys.iter().any(|key| self.entry(table, key).is_some())
    }

    pub fn table<'a>(&'a self, table: &'a Dictionary, key: &str) -> Option<&'a Dictionary> {
        self.entry(table, key)?.as_dict().ok()
    }

    pub fn list<'a>(&'a self, table: &'a Dictionary, key: &str) -> &'a [Object] {
        self.entry(table, key).and_then(|object| object.as_array().ok()).map_or(&[], Vec::as_slice)
    }

    /// The items of a list, or the entry itself where a PDF allows one in place of a list.
    pub fn one_or_many<'a>(&'a self, table: &'a Dictionary, key: &str) -> &'a [Object] {
        match self.entry(table, key) {
            Some(Object::Array(items)) => items,
            Some(one) => std::slice::from_ref(one),
            None => &[],
        }
    }

    /// Returns an entry that is a name, or an empty slice if the entry is anything else.
    pub fn name<'a>(&'a self, table: &'a Dictionary, key: &str) -> &'a [u8] {
        self.entry(table, key).and_then(|object| object.as_name().ok()).unwrap_or_default()
    }

    pub fn number(&self, table: &Dictionary, key: &str) -> Option<f64> {
        self.as_number(self.entry(table, key)?)
    }

    /// A string as text, whichever of a PDF's encodings it is in.
    pub fn text(&self, table: &Dictionary, key: &str) -> Option<String> {
        let string = self.entry(table, key)?;
        let decoded = lopdf::decode_text_string(string).ok();
        let text = decoded.or_else(|| Some(String::from_utf8_lossy(string.as_str().ok()?).into_owned()))?;
        Some(text.trim_start_matches('\u{FEFF}').into())
    }

    pub fn area(&self, table: &Dictionary, key: &str) -> Option<Rect> {
        self.as_numbers(self.list(table, key)).map(|[x0, y0, x1, y1]| Rect::new(x0, y0, x1, y1).abs())
    }

    /// A table and those above it, nearest first, from which a page or a form's field inherits.
    pub fn with_ancestors<'a>(&'a self, table: &'a Dictionary) -> impl Iterator<Item = &'a Dictionary> {
        std::iter::successors(Some(table), |table| self.table(table, "Parent")).take(tree::DEEPEST)
    }

    /// The table itself if it has the key, or else its nearest ancestor that does.
    pub fn nearest_with_key<'a>(&'a self, table: &'a Dictionary, key: &str) -> Option<&'a Dictionary> {
        self.with_ancestors(table).find(|table| self.entry(table, key).is_some())
    }

    /// Every table reached from `roots` through `keys`, each once and before those that it leads to.
    pub fn reachable_tables<'a>(&'a self, roots: &'a [Object], keys: &[&str]) -> Vec<&'a Dictionary> {
        let (mut pending, mut seen, mut found) = (Vec::from_iter(roots.iter().rev()), BTreeSet::new(), Vec::new());
        while let Some(object) = pending.pop() {
            if let Some(table) = self.as_table(object).filter(|table| seen.insert(std::ptr::from_ref(*table))) {
                pending.extend(keys.iter().flat_map(|key| self.one_or_many(table, key)).rev());
                found.push(table);
            }
        }
        found
    }

    /// The keys and values of one of the catalogue's name trees.
    pub fn name_tree(&self, tree: &str) -> Vec<(&Object, &Object)> {
        let names = self.catalogue().and_then(|catalogue| self.table(catalogue, "Names"));
        let nodes = self.reachable_tables(names.map_or(&[], |names| self.one_or_many(names, tree)), &["Kids"]);
        let pairs = nodes.into_iter().flat_map(|node| self.list(node, "Names").chunks_exact(2));
        pairs.filter_map(|pair| Some((self.resolve(&pair[0])?, &pair[1]))).collect()
    }

    /// A stream's content, if it is in this file, is plain or deflated, and is no longer than `most`.
    ///
    /// Viewers decode damaged data under the other filters and predictors in different ways.
    pub fn unpack<'a>(&self, stream: &'a Stream, most: usize) -> Option<Cow<'a, [u8]>> {
        let is_deflate = |filter: &Object| self.resolve(filter) == Some(&Object::Name(b"FlateDecode".into()));
        let unpacked: Cow<'_, [u8]> = match self.one_or_many(&stream.dict, "Filter") {
            _ if self.has_any(&stream.dict, &["F"]) => return None,
            [] => stream.content.as_slice().into(),
            // The library would mend a damaged stream, of which a viewer shows only a part.
            [only] if is_deflate(only) && !self.has_any(&stream.dict, &["DecodeParms", "DP"]) => {
                let (mut bytes, decoder) = (Vec::new(), flate2::bufread::ZlibDecoder::new(&stream.content[..]));
                (stream.content.is_empty() || decoder.take(most as u64 + 1).read_to_end(&mut bytes).is_ok())
                    .then_some(bytes)?
                    .into()
            }
            _ => return None,
        };
        (unpacked.len() <= most).then_some(unpacked)
    }
}
