//! The files that a PDF carries.

use std::collections::BTreeSet;

use lopdf::{Dictionary, Object, Stream};

use super::Pdf;

/// A PDF can name and hold one attachment in several places, and viewers differ in which they take.
pub(in crate::verify) struct Attached<'a> {
    /// The name that most viewers show comes first.
    pub names: Vec<String>,
    pub description: Option<String>,
    pub streams: Vec<&'a Stream>,
}

impl Pdf {
    /// Lists the attachments: first those in the viewer's list, then those that are only associated with the document.
    pub fn attachments(&self) -> Vec<Attached<'_>> {
        let listed = self.name_tree("EmbeddedFiles").into_iter().filter_map(|(_, file)| self.as_table(file));
        let mut files: Vec<&Dictionary> = listed.collect();
        let known: BTreeSet<*const Dictionary> = files.iter().map(|file| std::ptr::from_ref(*file)).collect();
        let associated = self.catalogue().map_or(&[][..], |catalogue| self.one_or_many(catalogue, "AF"));
        let associated = associated.iter().filter_map(|file| self.as_table(file));
        files.extend(associated.filter(|file| !known.contains(&std::ptr::from_ref(*file))));
        files.into_iter().map(|file| self.attached(file)).collect()
    }

    fn attached<'a>(&'a self, file: &'a Dictionary) -> Attached<'a> {
        let held = self.table(file, "EF").into_iter().flat_map(Dictionary::iter);
        let mut streams: Vec<&Stream> =
            held.filter_map(|(_, stream)| self.resolve(stream).map(Object::as_stream)?.ok()).collect();
        streams.dedup_by(|one, other| std::ptr::eq(*one, *other));
        Attached {
            description: self.text(file, "Desc"),
            names: ["UF", "F"].into_iter().filter_map(|key| self.text(file, key)).collect(),
            streams,
        }
    }
}

impl Attached<'_> {
    pub fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }
}
