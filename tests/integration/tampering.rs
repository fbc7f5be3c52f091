//! Each way of altering a PDF, and the check that must catch it.

use lopdf::{Document, IncrementalDocument, Object, ObjectId, Stream, dictionary};

use crate::bench::{Bench, PDF, Ran, ran};

type Alteration = fn(&mut Document);

fn attachment(document: &Document, holding: &str) -> ObjectId {
    let holds = |stream: &Stream| {
        stream.dict.has_type(b"EmbeddedFile")
            && String::from_utf8_lossy(&stream.get_plain_content().unwrap()).contains(holding)
    };
    *document.objects.iter().find(|(_, object)| object.as_stream().is_ok_and(holds)).unwrap().0
}

fn rewrite(document: &mut Document, holding: &str, old: &str, new: &str) {
    let id = attachment(document, holding);
    let stream = document.get_object_mut(id).unwrap().as_stream_mut().unwrap();
    let text = String::from_utf8(stream.get_plain_content().unwrap()).unwrap();
    assert!(text.contains(old));
    stream.set_plain_content(text.replace(old, new).into_bytes());
}

fn page(document: &Document, number: u32) -> ObjectId {
    document.get_pages()[&number]
}

fn edit_page(document: &mut Document) {
    let id = document.get_page_contents(page(document, 3))[0];
    let stream = document.get_object_mut(id).unwrap().as_stream_mut().unwrap();
    stream.set_plain_content([stream.get_plain_content().unwrap(), b"\n1 g 400 600 120 60 re f".to_vec()].concat());
}

fn swap_pages(document: &mut Document) {
    let [one, other] = [3, 4].map(|number| page(document, number));
    let [first, second] = [one, other].map(|id| document.get_dictionary(id).unwrap().get(b"Contents").unwrap().clone());
    document.get_dictionary_mut(one).unwrap().set("Contents", second);
    document.get_dictionary_mut(other).unwrap().set("Contents", first);
}

fn annotate(document: &mut Document) {
    let note = dictionary! { "Type" => "Annot", "Subtype" => "FreeText", "Contents" => Object::string_literal("9,99%"), "Rect" => [400, 600, 520, 660].map(Object::from).to_vec() };
    let (note, page) = (document.add_object(note), page(document, 3));
    let page = document.get_dictionary_mut(page).unwrap();
    let annotations = page.get(b"Annots").and_then(Object::as_array).cloned().unwrap_or_default();
    page.set("Annots", [annotations, vec![note.into()]].concat());
}

fn change_font(document: &mut Document) {
    let fonts = document
        .objects
        .values_mut()
        .filter_map(|object| object.as_dict_mut().ok())
        .filter(|table| table.has(b"FontFile3"));
    fonts.for_each(|font| drop(font.remove(b"FontFile3")));
}

/// Each with the check that fails and words of its message.
const ALTERATIONS: [(Alteration, &str, &str); 9] = [
    (edit_page, "pages", "page(s) 3 differ"),
    (swap_pages, "pages", "page(s) 3, 4 differ"),
    (annotate, "pages", "laid over page(s) 3"),
    (change_font, "pages", "the file"),
    (|document| rewrite(document, "13/01/2020;2,0", "7,0", "8,0"), "inputs", "data/série.csv does not match"),
    (|document| rewrite(document, "\"headline\"", "\"0.03\"", "\"0.09\""), "numbers", "`rate`"),
    (|document| rewrite(document, "\"headline\"", "7/2026", "8/2026"), "numbers", "manifest is not the one"),
    (|document| rewrite(document, "\"headline\"", "\"data/série.csv\"", "\"../série.csv\""), "inputs", "stay inside"),
    (|document| rewrite(document, "\"headline\"", "\"inputs\"", "inputs"), "inputs", "manifest is not valid"),
];

fn saved_again(pdf: &[u8], alter: Alteration) -> Vec<u8> {
    let (mut document, mut bytes) = (Document::load_mem(pdf).unwrap(), Vec::new());
    alter(&mut document);
    document.save_to(&mut bytes).unwrap();
    bytes
}

fn appended(pdf: &[u8], alter: Alteration) -> Vec<u8> {
    let (before, mut after) = (Document::load_mem(pdf).unwrap(), Document::load_mem(pdf).unwrap());
    alter(&mut after);
    after.objects.retain(|id, object| before.objects.get(id) != Some(object));
    let (mut update, mut bytes) = (IncrementalDocument::create_from(pdf.to_vec(), before), Vec::new());
    (update.new_document.objects, update.new_document.max_id) = (after.objects, after.max_id);
    update.save_to(&mut bytes).unwrap();
    bytes
}

#[track_caller]
fn fails(bench: &Bench, pdf: &[u8], check: &str, words: &str) {
    let report = bench.write("x.pdf", pdf).run(&["verify", "x.pdf", "--json"]).exits(1).json();
    let failed: Vec<_> = report["checks"].as_array().unwrap().iter().filter(|own| own["status"] == "failed").collect();
    assert!(
        failed.len() == 1 && failed[0]["name"] == check && failed[0]["detail"].as_str().unwrap().contains(words),
        "{words}: {report:#}"
    );
}

#[test]
fn each_alteration_fails_the_right_check_whether_saved_again_or_appended() {
    let bench = Bench::small();
    let pdf = bench.build().read(PDF);
    for (alter, check, words) in ALTERATIONS {
        fails(&bench, &saved_again(&pdf, alter), check, words);
        fails(&bench, &appended(&pdf, alter), check, words);
    }
    fails(&bench, &saved_again(&pdf, |_| {}), "pages", "saved again");
    fails(&bench, &appended(&pdf, |document| _ = document.add_object(1)), "pages", "signs nothing");
    fails(&bench, &[&pdf[..], b"\n% note\n"].concat(), "pages", "not a signature");
}

#[test]
fn a_later_release_has_its_numbers_checked_and_is_never_verified() {
    let bench = Bench::small();
    let later = |document: &mut Document| {
        let own = concat!("\"lastro\": \"", env!("CARGO_PKG_VERSION"));
        rewrite(document, "\"headline\"", own, "\"lastro\": \"99.0.0");
    };
    bench.write("x.pdf", saved_again(&bench.build().read(PDF), later));
    let report = bench.run(&["verify", "x.pdf", "--json"]).exits(2).says("made by Lastro 99.0.0").json();
    assert!(report["verdict"] == "incomplete" && report["checks"][1]["status"] == "passed", "{report:#}");
}

#[test]
fn an_attachment_cannot_escape_on_extract_or_expand_without_bound() {
    let bench = Bench::small();
    let pdf = bench.build().read(PDF);
    bench
        .write("x.pdf", saved_again(&pdf, ALTERATIONS[7].0))
        .run(&["extract", "x.pdf", "a/b"])
        .exits(2)
        .says("stay inside");
    assert!(!bench.path("a").exists());
    let inflate = |document: &mut Document| {
        let id = attachment(document, "13/01/2020;2,0");
        let stream = document.get_object_mut(id).unwrap().as_stream_mut().unwrap();
        stream.set_plain_content(vec![0; 50 << 20]);
        stream.compress().unwrap();
    };
    fails(&bench, &saved_again(&pdf, inflate), "inputs", "does not match");
    let boast = |document: &mut Document| rewrite(document, "\"headline\"", "\"size\": 55,", "\"size\": 99999999999,");
    bench.write("x.pdf", saved_again(&pdf, boast)).run(&["verify", "x.pdf"]).exits(2).says("claim more than");
}

fn sign(bench: &Bench, arguments: &[&str]) -> Ran {
    let mut python = std::process::Command::new("python3");
    ran(python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sign.py")).args(arguments).current_dir(bench.path("")))
        .exits(0);
    bench.run(&["verify", arguments[1]])
}

#[test]
#[ignore = "needs pyHanko"]
fn pades_signatures_verify_and_nothing_else_rides_along_with_them() {
    let bench = Bench::small();
    bench.build();
    sign(&bench, &[PDF, "one.pdf", "A"]).exits(0).says("only signatures were appended (1)").says("official validator");
    sign(&bench, &["one.pdf", "two.pdf", "B", "1", "300", "600", "500", "680"])
        .exits(0)
        .says("only signatures were appended (2)")
        .says("page 1, clear of the text");
    sign(&bench, &[PDF, "over.pdf", "A", "3", "70", "500", "520", "740"])
        .exits(0)
        .says("OVERLAPS TEXT on page 3")
        .says("WITH");
    for (alter, check, words) in &ALTERATIONS[..5] {
        fails(&bench, &appended(&bench.read("two.pdf"), *alter), check, words);
        bench.write("altered.pdf", appended(&bench.read(PDF), *alter));
        sign(&bench, &["altered.pdf", "signed.pdf", "A"]).exits(1);
    }
    fails(&bench, &[bench.read("one.pdf"), b"x".to_vec()].concat(), "pages", "not a signature");
}

#[test]
fn a_page_tree_that_claims_too_many_pages_is_refused() {
    let bench = Bench::small();
    let boast = |document: &mut Document| {
        let branch = document.add_object(dictionary! { "Type" => "Pages", "Count" => 1_i64 << 60 });
        let root = document.catalog().unwrap().get(b"Pages").and_then(Object::as_reference).unwrap();
        document
            .get_dictionary_mut(root)
            .unwrap()
            .get_mut(b"Kids")
            .unwrap()
            .as_array_mut()
            .unwrap()
            .push(branch.into());
    };
    bench
        .write("x.pdf", saved_again(&bench.build().read(PDF), boast))
        .run(&["verify", "x.pdf"])
        .exits(2)
        .says("100000");
}

#[test]
fn a_revision_is_seen_however_it_ends_its_lines() {
    let bench = Bench::small();
    let mut pdf = appended(&bench.build().read(PDF), ALTERATIONS[4].0);
    let at = pdf.windows(10).rposition(|window| window == b"startxref\n").unwrap();
    pdf.insert(at + 9, b'\r');
    fails(&bench, &pdf, "inputs", "does not match");
}
