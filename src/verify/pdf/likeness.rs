//! Whether objects of two PDFs mean the same, however each file numbers, compresses and spells them.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, Stream};

use super::{Pdf, STREAM_BYTES, Step};

/// Keys that say how a stream is stored, and nothing of what it holds.
pub(in crate::verify) const STORAGE: [&str; 4] = ["Length", "Filter", "DecodeParms", "DL"];
/// A colour space of one of these names replaces the device's, though no operator names it.
pub(in crate::verify) const IMPLIED_SPACES: [&str; 3] = ["DefaultGray", "DefaultRGB", "DefaultCMYK"];
/// Programs write a number again with six or more significant digits.
const PRECISION: f64 = 1e-5;

pub(in crate::verify) struct Likeness<'a> {
    pub received: &'a Pdf,
    pub rebuilt: &'a Pdf,
    /// By the addresses of the two objects. The rebuilt PDF has no cycles among its resources, so comparing ends.
    known: BTreeMap<(*const Object, *const Object), bool>,
}

impl<'a> Likeness<'a> {
    pub fn new(received: &'a Pdf, rebuilt: &'a Pdf) -> Self {
        Self { received, rebuilt, known: BTreeMap::new() }
    }

    /// For objects that belong to the two files, such as fonts, which are then compared only once.
    pub fn of_entries(&mut self, theirs: Option<&'a Object>, own: Option<&'a Object>) -> bool {
        let (Some(theirs), Some(own)) = (theirs, own) else { return theirs.is_none() && own.is_none() };
        let key = (std::ptr::from_ref(theirs), std::ptr::from_ref(own));
        let alike = self.known.get(&key).copied().unwrap_or_else(|| self.of_objects(theirs, own));
        self.known.insert(key, alike);
        alike
    }

    /// Whether two steps do the same, leaving aside what the resources that they name are. Merging renames those.
    pub fn of_operators(&self, theirs: &Step<'a>, own: &Step<'a>) -> bool {
        let is_name = |index: usize| own.resource.is_some_and(|(named, _)| named == index);
        let mut operands = theirs.operands.iter().zip(&own.operands).enumerate();
        theirs.operator == own.operator
            && theirs.operands.len() == own.operands.len()
            && operands.all(|(index, (theirs, own))| is_name(index) || self.of_objects(theirs, own))
    }

    /// Whether two such steps use the same font, image or colours.
    pub fn of_resources(&mut self, theirs: &Step<'a>, own: &Step<'a>) -> bool {
        self.of_entries(theirs.resource.map(|(_, object)| object), own.resource.map(|(_, object)| object))
            && (!own.sets_colour()
                || IMPLIED_SPACES.iter().all(|name| {
                    let own = self.rebuilt.resource(own.resources, "ColorSpace", name.as_bytes());
                    self.of_entries(self.received.resource(theirs.resources, "ColorSpace", name.as_bytes()), own)
                }))
    }

    fn of_objects(&self, theirs: &Object, own: &Object) -> bool {
        if let (Some(theirs), Some(own)) = (self.received.as_number(theirs), self.rebuilt.as_number(own)) {
            return (theirs - own).abs() <= own.abs().min(1000.0) * PRECISION;
        }
        match (self.received.resolve(theirs), self.rebuilt.resolve(own)) {
            (Some(Object::String(theirs, _)), Some(Object::String(own, _))) => theirs == own,
            (Some(Object::Array(theirs)), Some(Object::Array(own))) => {
                theirs.len() == own.len() && theirs.iter().zip(own).all(|(theirs, own)| self.of_objects(theirs, own))
            }
            (Some(Object::Dictionary(theirs)), Some(Object::Dictionary(own))) => self.of_tables(theirs, own, &[]),
            (Some(Object::Stream(theirs)), Some(Object::Stream(own))) => {
                self.of_tables(&theirs.dict, &own.dict, &STORAGE) && self.of_contents(theirs, own, STREAM_BYTES)
            }
            (theirs, own) => theirs == own,
        }
    }

    fn of_tables(&self, theirs: &Dictionary, own: &Dictionary, ignored: &[&str]) -> bool {
        let added = theirs.iter().filter(|(key, _)| !own.has(key));
        own.iter().chain(added).all(|(key, _)| {
            let [theirs, own] = [theirs, own].map(|table| table.get(key).unwrap_or(&Object::Null));
            ignored.iter().any(|name| name.as_bytes() == key) || self.of_objects(theirs, own)
        })
    }

    /// Whether two streams hold the same bytes, of which the rebuilt one has at most `most`.
    pub fn of_contents(&self, theirs: &Stream, own: &Stream, most: usize) -> bool {
        let is_stored_alike = ["Filter", "DecodeParms", "DP", "F"].iter().all(|key| {
            let [theirs, own] = [theirs, own].map(|stream| stream.dict.get(key.as_bytes()).unwrap_or(&Object::Null));
            self.of_objects(theirs, own)
        });
        (is_stored_alike && theirs.content == own.content)
            || self.rebuilt.unpack(own, most).is_some_and(|own| self.received.unpack(theirs, own.len()) == Some(own))
    }
}
