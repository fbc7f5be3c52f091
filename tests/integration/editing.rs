//! Changing a PDF as other programs do: saving it again, appending to it, signing it and merging it.

use lopdf::{Dictionary, Document, IncrementalDocument, Object, ObjectId, Stream, dictionary};

use crate::bench::{Bench, PDF};
use crate::signer::{SIGNER, signature};

pub type Edit = fn(&mut Document);

/// A note with a chart, as this release builds it and as 0.1.0 did. Page 3 has the result.
pub fn notes() -> [Vec<u8>; 2] {
    [Bench::small().build().read(PDF), crate::releases::fixture("format-1/nota-tecnica.pdf")]
}

pub fn numbers(numbers: &[f64]) -> Object {
    numbers.iter().map(|number| Object::Real(*number)).collect::<Vec<_>>().into()
}

pub fn page(document: &Document, number: u32) -> ObjectId {
    document.get_pages()[&number]
}

pub fn page_mut(document: &mut Document, number: u32) -> &mut Dictionary {
    document.get_dictionary_mut(page(document, number)).unwrap()
}

pub fn tables(document: &mut Document) -> impl Iterator<Item = &mut Dictionary> {
    document.objects.values_mut().filter_map(|object| object.as_dict_mut().ok())
}

fn push(table: &mut Dictionary, key: &str, item: impl Into<Object>) {
    let items = table.get(key.as_bytes()).and_then(Object::as_array).cloned().unwrap_or_default();
    table.set(key, [items, vec![item.into()]].concat());
}

pub fn annotate(document: &mut Document, number: u32, annotation: Dictionary) -> ObjectId {
    let id = document.add_object(annotation);
    push(page_mut(document, number), "Annots", id);
    id
}

/// Changes the operators of a page, as text.
pub fn redraw(document: &mut Document, number: u32, change: impl FnOnce(String) -> String) {
    let id = document.get_page_contents(page(document, number))[0];
    let stream = document.get_object_mut(id).unwrap().as_stream_mut().unwrap();
    let text: String = stream.get_plain_content().unwrap().into_iter().map(char::from).collect();
    let changed = change(text.clone());
    assert_ne!(changed, text);
    stream.set_plain_content(changed.chars().map(|letter| letter as u8).collect());
}

/// A form that draws these operators, with Helvetica as `/H`.
pub fn form(document: &mut Document, area: [f64; 4], operators: &str) -> ObjectId {
    let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica", "Encoding" => "WinAnsiEncoding" };
    let resources = dictionary! { "Font" => dictionary! { "H" => font } };
    let table = dictionary! { "Subtype" => "Form", "BBox" => numbers(&area), "Resources" => resources };
    document.add_object(Stream::new(table, operators.into()))
}

/// Wraps a page in a form and draws these operators over it, as programs that stamp do.
pub fn overlay(document: &mut Document, number: u32, operators: &str) {
    let (whole, id) = ([0.0, 0.0, 595.2756, 841.8898], page(document, number));
    let resources = document.get_dictionary(id).unwrap().get(b"Resources").unwrap().clone();
    let table = dictionary! { "Subtype" => "Form", "BBox" => numbers(&whole), "Resources" => resources };
    let original = document.add_object(Stream::new(table, document.get_page_content(id)));
    let stamp = form(document, whole, operators);
    let contents = document.add_object(Stream::new(Dictionary::new(), "q 1 0 0 1 0 0 cm /A Do Q q /B Do Q".into()));
    let page = page_mut(document, number);
    page.set("Resources", dictionary! { "XObject" => dictionary! { "A" => original, "B" => stamp } });
    page.set("Contents", contents);
}

/// Puts a page of another document before the others.
pub fn merge(document: &mut Document) {
    let root = document.catalog().unwrap().get(b"Pages").and_then(Object::as_reference).unwrap();
    let cover = dictionary! { "Type" => "Page", "Parent" => root, "MediaBox" => numbers(&[0.0, 0.0, 595.0, 842.0]) };
    let cover = document.add_object(cover);
    let root = document.get_dictionary_mut(root).unwrap();
    root.get_mut(b"Kids").unwrap().as_array_mut().unwrap().insert(0, cover.into());
    root.set("Count", root.get(b"Count").unwrap().as_i64().unwrap() + 1);
}

/// A signature field with this rectangle, on no page and in no form yet.
pub fn widget(area: [f64; 4]) -> Dictionary {
    // PDFium draws no field that lacks a name.
    let name = Object::string_literal("Assinatura");
    dictionary! { "Type" => "Annot", "Subtype" => "Widget", "FT" => "Sig", "T" => name, "F" => 132, "Rect" => numbers(&area) }
}

/// Makes a signature field like [`widget`], with an appearance that draws these operators.
pub fn stamp(document: &mut Document, area: [f64; 4], operators: &str) -> Dictionary {
    let look = form(document, [0.0, 0.0, area[2] - area[0], area[3] - area[1]], operators);
    let mut widget = widget(area);
    widget.set("AP", dictionary! { "N" => look });
    widget
}

pub fn add_field(document: &mut Document, field: ObjectId) {
    let catalogue = document.catalog_mut().unwrap();
    let mut form = catalogue.get(b"AcroForm").and_then(Object::as_dict).cloned().unwrap_or_default();
    push(&mut form, "Fields", field);
    catalogue.set("AcroForm", form);
}

pub fn place_field(document: &mut Document, number: u32, widget: Dictionary) -> ObjectId {
    let id = annotate(document, number, widget);
    add_field(document, id);
    id
}

const RANGE: [i64; 4] = [0, 1_111_111_111, 1_222_222_222, 1_333_333_333];

/// Reserves room in a field for a signature, which [`appended`] then writes.
pub fn fill(document: &mut Document, field: ObjectId) {
    let digits = Object::String(vec![0; 1000], lopdf::StringFormat::Hexadecimal);
    let signature =
        dictionary! { "Type" => "Sig", "ByteRange" => RANGE.map(Object::from).to_vec(), "Contents" => digits };
    let signature = document.add_object(signature);
    document.get_dictionary_mut(field).unwrap().set("V", signature);
}

/// An invisible signature on the first page.
pub fn sign(document: &mut Document) {
    let field = place_field(document, 1, widget([0.0; 4]));
    fill(document, field);
}

/// A signed stamp with these operators.
pub fn signed_stamp(document: &mut Document, number: u32, area: [f64; 4], operators: &str) {
    let stamp = stamp(document, area, operators);
    let field = place_field(document, number, stamp);
    fill(document, field);
}

pub fn saved_again(pdf: &[u8], edit: impl FnOnce(&mut Document)) -> Vec<u8> {
    let (mut document, mut bytes) = (Document::load_mem(pdf).unwrap(), Vec::new());
    edit(&mut document);
    document.save_to(&mut bytes).unwrap();
    bytes
}

pub fn appended(pdf: &[u8], edit: impl FnOnce(&mut Document)) -> Vec<u8> {
    sealed(revised(pdf, edit), |content| signature(content, SIGNER))
}

/// Appends a revision, and leaves any room for a signature empty.
pub fn revised(pdf: &[u8], edit: impl FnOnce(&mut Document)) -> Vec<u8> {
    let (before, mut after) = (Document::load_mem(pdf).unwrap(), Document::load_mem(pdf).unwrap());
    edit(&mut after);
    after.objects.retain(|id, object| before.objects.get(id) != Some(object));
    let (mut update, mut bytes) = (IncrementalDocument::create_from(pdf.to_vec(), before), Vec::new());
    (update.new_document.objects, update.new_document.max_id) = (after.objects, after.max_id);
    update.save_to(&mut bytes).unwrap();
    bytes
}

/// Fills the room for a signature, if there is one, with what `sign` makes of the bytes around it.
pub fn sealed(mut bytes: Vec<u8>, sign: impl FnOnce(&[u8]) -> Vec<u8>) -> Vec<u8> {
    let written = format!("{} {} {}", RANGE[1], RANGE[2], RANGE[3]);
    let find = |wanted: &str| memchr::memmem::rfind(&bytes, wanted.as_bytes());
    if let Some((at, opens)) = find(&written).zip(find(&format!("<{}>", "0".repeat(2000)))) {
        let closes = opens + 2001;
        let range = format!("{opens:10} {:10} {:10}", closes + 1, bytes.len() - closes - 1);
        bytes[at..at + written.len()].copy_from_slice(range.as_bytes());
        let made = sign(&[&bytes[..opens], &bytes[closes + 1..]].concat());
        let digits: String = made.iter().map(|byte| format!("{byte:02X}")).collect();
        bytes[opens + 1..][..digits.len()].copy_from_slice(digits.as_bytes());
    }
    bytes
}

/// What `verify --json` says of a PDF.
pub fn report(pdf: &[u8]) -> serde_json::Value {
    serde_json::from_str(&lastro::verify_bytes(pdf, &[]).unwrap().to_json(lastro::Language::English)).unwrap()
}

/// Asserts that the PDF has this verdict, and that its check `name` has this status and says these words.
#[track_caller]
pub fn is_judged(pdf: &[u8], verdict: &str, (name, status): (&str, &str), words: &str) {
    let report = report(pdf);
    let check = report["checks"].as_array().unwrap().iter().find(|check| check["name"] == name);
    let holds = check.is_some_and(|check| check["status"] == status && check.to_string().contains(words));
    assert!(report["verdict"] == verdict && holds, "{words}: {report:#}");
}
