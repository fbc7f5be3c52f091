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
    /// Caches comparisons by the two objects' addresses. Comparing ends because the rebuilt resources have no cycles.
    known: BTreeMap<(*const Object, *const Object), bool>,
}

impl<'a> Likeness<'a> {
    pub fn new(received: &'a Pdf, rebuilt: &'a Pdf) -> Self {
        Self { received, rebuilt, known: BTreeMap::new() }
    }

    /// Compares objects that are stored in the two files, such as fonts. The result is cached by their addresses.
    pub fn of_entries(&mut self, theirs: Option<&'a Object>, ours: Option<&'a Object>) -> bool {
        let (Some(theirs), Some(ours)) = (theirs, ours) else { return theirs.is_none() && ours.is_none() };
        let key = (std::ptr::from_ref(theirs), std::ptr::from_ref(ours));
        let alike = self.known.get(&key).copied().unwrap_or_else(|| self.of_objects(theirs, ours));
        self.known.insert(key, alike);
        alike
    }

    /// Whether two steps do the same, leaving aside what the resources that they name are. Merging renames those.
    pub fn of_operators(&self, theirs: &Step<'a>, ours: &Step<'a>) -> bool {
        let is_name = |index: usize| ours.resource.is_some_and(|(named, _)| named == index);
        let mut operands = theirs.operands.iter().zip(&ours.operands).enumerate();
        theirs.operator == ours.operator
            && theirs.operands.len() == ours.operands.len()
            && operands.all(|(index, (theirs, ours))| is_name(index) || self.of_objects(theirs, ours))
    }

    /// Whether two such steps use the same font, image or colours.
    pub fn of_resources(&mut self, theirs: &Step<'a>, ours: &Step<'a>) -> bool {
        self.of_entries(theirs.resource.map(|(_, object)| object), ours.resource.map(|(_, object)| object))
            && (!ours.sets_colour()
                || IMPLIED_SPACES.iter().all(|name| {
                    let ours = self.rebuilt.resource(ours.resources, "ColorSpace", name.as_bytes());
                    self.of_entries(self.received.resource(theirs.resources, "ColorSpace", name.as_bytes()), ours)
                }))
    }

    fn of_objects(&self, theirs: &Object, ours: &Object) -> bool {
        if let (Some(theirs), Some(ours)) = (self.received.as_number(theirs), self.rebuilt.as_number(ours)) {
            return (theirs - ours).abs() <= ours.abs().min(1000.0) * PRECISION;
        }
        match (self.received.resolve(theirs), self.rebuilt.resolve(ours)) {
            (Some(Object::String(theirs, _)), Some(Object::String(ours, _))) => theirs == ours,
            (Some(Object::Array(theirs)), Some(Object::Array(ours))) => {
                theirs.len() == ours.len()
                    && theirs.iter().zip(ours).all(|(theirs, ours)| self.of_objects(theirs, ours))
            }
            (Some(Object::Dictionary(theirs)), Some(Object::Dictionary(ours))) => self.of_tables(theirs, ours, &[]),
            (Some(Object::Stream(theirs)), Some(Object::Stream(ours))) => {
                self.of_tables(&theirs.dict, &ours.dict, &STORAGE) && self.of_contents(theirs, ours, STREAM_BYTES)
            }
            (theirs, ours) => theirs == ours,
        }
    }

    fn of_tables(&self, theirs: &Dictionary, ours: &Dictionary, ignored: &[&str]) -> bool {
        let added = theirs.iter().filter(|(key, _)| !ours.has(key));
        ours.iter().chain(added).all(|(key, _)| {
            let [theirs, ours] = [theirs, ours].map(|table| table.get(key).unwrap_or(&Object::Null));
            ignored.iter().any(|name| name.as_bytes() == key) || self.of_objects(theirs, ours)
        })
    }

    /// Whether two streams hold the same bytes, of which the rebuilt one has at most `most`.
    pub fn of_contents(&self, theirs: &Stream, ours: &Stream, most: usize) -> bool {
        let is_stored_alike = ["Filter", "DecodeParms", "DP", "F"].iter().all(|key| {
            let [theirs, ours] = [theirs, ours].map(|stream| stream.dict.get(key.as_bytes()).unwrap_or(&Object::Null));
            self.of_objects(theirs, ours)
        });
        (is_stored_alike && theirs.content == ours.content)
            || self
                .rebuilt
                .unpack(ours, most)
                .is_some_and(|ours| self.received.unpack(theirs, ours.len()) == Some(ours))
    }
}
