//! One appended revision against the one before it: what a signature may touch.

use std::collections::BTreeSet;

use lopdf::{Dictionary, Document, Object, ObjectId};

use super::{is_name, is_signature_field, signature_of, widgets};
use crate::messages::{self as m, Text};
use crate::provenance::dictionary::{entry, list, table};
use crate::provenance::verify::pages::changed_pages;

/// Equal in meaning: a signer writes what it copies in its own spelling.
fn same(one: &Object, other: &Object) -> bool {
    match (one, other) {
        (Object::String(one, _), Object::String(other, _)) => one == other || text_of(one) == text_of(other),
        (Object::Array(one), Object::Array(other)) => {
            one.len() == other.len() && one.iter().zip(other).all(|(one, other)| same(one, other))
        }
        (Object::Dictionary(one), Object::Dictionary(other)) => agree(one, other, &[]),
        (Object::Stream(one), Object::Stream(other)) => {
            agree(&one.dict, &other.dict, &[]) && one.content == other.content
        }
        _ => one == other || one.as_float().is_ok_and(|number| other.as_float().ok() == Some(number)),
    }
}

/// A string as text, whichever of a PDF's encodings it is in.
fn text_of(bytes: &[u8]) -> Result<String, &[u8]> {
    lopdf::decode_text_string(&Object::string_literal(bytes)).map_err(|_| bytes)
}

/// Whether two dictionaries agree in all but some keys.
fn agree(one: &Dictionary, other: &Dictionary, except: &[&str]) -> bool {
    one.iter().chain(other.iter()).all(|(key, _)| {
        except.iter().any(|free| free.as_bytes() == key)
            || one.get(key).ok().zip(other.get(key).ok()).is_some_and(|(one, other)| same(one, other))
    })
}

pub(super) struct Revision<'a> {
    pub before: &'a Document,
    pub after: &'a Document,
}

impl Revision<'_> {
    pub(super) fn check(&self, end: usize) -> Result<(), Text> {
        let (before, after) = (self.before, self.after);
        let (old, new) = before.catalog().ok().zip(after.catalog().ok()).ok_or_else(m::appended_bytes)?;
        let same_root = before.trailer.get(b"Root").ok() == after.trailer.get(b"Root").ok()
            && !after.trailer.has(b"Encrypt")
            && !after.trailer.has(b"XRefStm");
        if !same_root
            || before.get_pages() != after.get_pages()
            || !agree(old, new, &["AcroForm", "DSS", "Extensions", "Perms", "Version", "Metadata"])
        {
            return Err(m::appended_changes_document());
        }
        let mut free: Vec<ObjectId> = before.trailer.get(b"Root").and_then(Object::as_reference).into_iter().collect();
        for (number, id) in before.get_pages() {
            free.extend(
                self.page(id).ok_or_else(|| changed_pages(after, before).unwrap_or_else(|| m::pages_differ(number)))?,
            );
        }
        free.extend(self.form(old, new).ok_or_else(m::appended_changes_document)?);
        free.extend(self.metadata(old, new).ok_or_else(m::appended_changes_document)?);
        let is_kept = |id: &ObjectId, old: &Object| after.objects.get(id).is_some_and(|new| same(old, new));
        let is_bookkeeping =
            |object: &Object| object.as_stream().is_ok_and(|stream| is_name(stream.dict.get(b"Type").ok(), b"XRef"));
        if before
            .objects
            .iter()
            .any(|(id, object)| !free.contains(id) && !is_kept(id, object) && !is_bookkeeping(object))
        {
            return Err(changed_pages(after, before).unwrap_or_else(m::appended_changes_document));
        }

        // A signature covers the file from its start to the end of its own revision.
        let covers = |signature: &Dictionary| match list(after, signature, b"ByteRange")
            .iter()
            .map(|bound| bound.as_i64().ok())
            .collect::<Option<Vec<_>>>()
            .as_deref()
        {
            Some(&[0, _, start, length]) => {
                start.checked_add(length).is_some_and(|reach| reach.abs_diff(end as i64) <= 2)
            }
            _ => false,
        };
        let signs = widgets(after).iter().filter_map(|(_, widget)| signature_of(after, widget)).any(covers);
        let prepares = widgets(after).len() > widgets(before).len();
        let adds_proofs = new.has(b"DSS") && !widgets(before).is_empty();
        if signs || prepares || adds_proofs { Ok(()) } else { Err(m::appended_without_signature()) }
    }

    /// The objects of a page that may change, provided that it only gained signature widgets or had one signed.
    fn page(&self, id: ObjectId) -> Option<Vec<ObjectId>> {
        let (before, after) = (self.before, self.after);
        let (old, new) = (before.get_dictionary(id).ok()?, after.get_dictionary(id).ok()?);
        let added = list(after, new, b"Annots").strip_prefix(list(before, old, b"Annots"))?;
        let is_widget = |annotation: &Object| {
            table(after, annotation).is_some_and(|widget| {
                is_name(widget.get(b"Subtype").ok(), b"Widget") && is_signature_field(after, widget)
            })
        };
        let is_unsigned = |annotation: &&Object| {
            is_widget(annotation)
                && table(before, annotation)
                    .is_some_and(|widget| is_signature_field(before, widget) && signature_of(before, widget).is_none())
        };
        let mut free = vec![id];
        free.extend(old.get(b"Annots").and_then(Object::as_reference));
        free.extend(
            list(before, old, b"Annots")
                .iter()
                .filter(is_unsigned)
                .filter_map(|annotation| annotation.as_reference().ok()),
        );
        (agree(old, new, &["Annots", "Tabs"]) && added.iter().all(is_widget)).then_some(free)
    }

    /// The objects of the form and of the store of validation data, provided that the form has only signatures.
    fn form(&self, old: &Dictionary, new: &Dictionary) -> Option<Vec<ObjectId>> {
        let after = self.after;
        let form = entry(after, new, b"AcroForm").map(Object::as_dict).transpose().ok()?;
        let only_signatures = |form: &Dictionary| {
            list(after, form, b"Fields")
                .iter()
                .all(|field| table(after, field).is_some_and(|field| is_signature_field(after, field)))
        };
        let mut free = Vec::new();
        for key in [&b"AcroForm"[..], b"DSS", b"Extensions", b"Perms"] {
            let inner = entry(self.before, old, key)
                .and_then(|object| object.as_dict().ok())
                .into_iter()
                .flat_map(|table| table.iter().map(|(_, object)| object));
            // Only what a signer added can be free, never an object of the document that it merely points at.
            free.extend(
                old.get(key)
                    .into_iter()
                    .chain(inner)
                    .filter_map(|object| object.as_reference().ok())
                    .filter(|id| !self.belongs_to_document(old, *id)),
            );
        }
        form.is_none_or(|form| !form.has(b"XFA") && only_signatures(form)).then_some(free)
    }

    /// Whether an object can be reached from the catalogue other than through what signers add.
    fn belongs_to_document(&self, catalogue: &Dictionary, sought: ObjectId) -> bool {
        let is_signers = |key: &Vec<u8>| [&b"AcroForm"[..], b"DSS", b"Extensions", b"Perms"].contains(&key.as_slice());
        let mut pending: Vec<&Object> =
            catalogue.iter().filter(|(key, _)| !is_signers(key)).map(|(_, object)| object).collect();
        let mut seen = BTreeSet::new();
        while let Some(object) = pending.pop() {
            match object {
                Object::Reference(id) if seen.insert(*id) => pending.extend(self.before.objects.get(id)),
                Object::Array(items) => pending.extend(items),
                Object::Dictionary(table) | Object::Stream(lopdf::Stream { dict: table, .. }) => {
                    pending.extend(table.iter().map(|(_, object)| object))
                }
                _ => {}
            }
        }
        seen.contains(&sought)
    }

    /// The objects in which a signer notes itself and the date, provided that the title and the author stay.
    fn metadata(&self, old: &Dictionary, new: &Dictionary) -> Option<Vec<ObjectId>> {
        let [(old_id, old_info), (_, new_info)] = [self.before, self.after].map(|document| {
            document
                .trailer
                .get(b"Info")
                .ok()
                .map(|info| (info.as_reference().ok(), table(document, info)))
                .unwrap_or_default()
        });
        let said = |info: Option<&Dictionary>, key: &[u8]| lopdf::decode_text_string(info?.get(key).ok()?).ok();
        let kept = [&b"Title"[..], b"Author", b"Subject"].iter().all(|key| said(old_info, key) == said(new_info, key));
        (kept && new.has(b"Metadata"))
            .then(|| old_id.into_iter().chain(old.get(b"Metadata").and_then(Object::as_reference)).collect())
    }
}
