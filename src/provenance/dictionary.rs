//! Following references in the dictionaries of a PDF.

use lopdf::{Dictionary, Document, Object};

pub(super) fn entry<'a>(document: &'a Document, table: &'a Dictionary, key: &[u8]) -> Option<&'a Object> {
    Some(document.dereference(table.get(key).ok()?).ok()?.1)
}

pub(super) fn table<'a>(document: &'a Document, object: &'a Object) -> Option<&'a Dictionary> {
    document.dereference(object).ok()?.1.as_dict().ok()
}

pub(super) fn list<'a>(document: &'a Document, table: &'a Dictionary, key: &[u8]) -> &'a [Object] {
    entry(document, table, key).and_then(|object| object.as_array().ok()).map_or(&[], Vec::as_slice)
}
