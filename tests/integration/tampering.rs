//! Each way of altering a PDF, and the check that must catch it.

use lopdf::{Document, Object, ObjectId, Stream, dictionary};

use crate::bench::{Bench, PDF};
use crate::editing::*;
use crate::testing::sweep;

/// This rectangle covers the result on page 3.
const RESULT: [f64; 4] = [400.0, 660.0, 530.0, 720.0];
const CLEAR: [f64; 4] = [300.0, 600.0, 500.0, 680.0];
const OTHER_RATE: &str = "1 g 0 0 130 60 re f 0 g BT /H 20 Tf 9 20 Td (9,44) Tj ET";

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

fn swap_pages(document: &mut Document) {
    let [one, other] = [3, 4].map(|number| page(document, number));
    let [first, second] = [one, other].map(|id| document.get_dictionary(id).unwrap().get(b"Contents").unwrap().clone());
    document.get_dictionary_mut(one).unwrap().set("Contents", second);
    document.get_dictionary_mut(other).unwrap().set("Contents", first);
}

/// The digits of one font are drawn with another's shapes, and the text that can be extracted stays.
fn exchange_fonts(document: &mut Document) {
    let mut fonts: Vec<_> = tables(document).filter(|table| table.has(b"FontFile3")).collect();
    let last = fonts.last().unwrap().get(b"FontFile3").unwrap().clone();
    fonts[0].set("FontFile3", last);
}

fn redraw_chart(document: &mut Document) {
    let has_curve = |id: &ObjectId| String::from_utf8_lossy(&document.get_page_content(*id)).contains(" j ");
    let (number, _) = document.get_pages().into_iter().find(|(_, id)| has_curve(id)).unwrap();
    redraw(document, number, |text| {
        let at = text.find(" j ").unwrap();
        format!("{}{}", &text[..at], text[at..].replacen(" l", "9 l", 1).replacen(" m ", " m 1", 1))
    });
}

fn set_in_catalogue(document: &mut Document, key: &str, value: impl Into<Object>) {
    document.catalog_mut().unwrap().set(key, value);
}

fn script() -> lopdf::Dictionary {
    dictionary! { "S" => "JavaScript", "JS" => Object::string_literal("app.alert('9,44%')") }
}

/// Alterations that change a page, each with words that the failure's message must have.
const TO_PAGES: [(Edit, &str); 17] = [
    (|document| redraw(document, 3, |text| text + "\n1 g 400 600 120 60 re f"), "laid over page(s) 3"),
    (|document| redraw(document, 3, |text| text.replacen("0 Tr", "3 Tr", 9)), "page(s) 3"),
    (|document| redraw(document, 3, |text| format!("0 0 595 600 re W n {text}")), "laid over page(s) 3"),
    (|document| redraw(document, 3, |text| format!("1 0 0 1 0 200 cm {text}")), "laid over page(s) 3"),
    (|document| redraw(document, 3, |text| text.replacen("0 0 -1", "0 0-1", 1)), "laid over page(s) 3"),
    (|document| overlay(document, 3, "BT 3 Tr /H 9 Tf 100 400 Td (9,44%) Tj ET"), "laid over page(s) 3"),
    (
        |document| overlay(document, 3, "BT /H 9 Tf 10 400 Td (A taxa passa a ser de 9,44%) Tj ET"),
        "laid over page(s) 3",
    ),
    (|document| overlay(document, 3, "1 g 0 0 595 67 re f"), "laid over page(s) 3"),
    (redraw_chart, "page(s)"),
    (exchange_fonts, "were exchanged"),
    (swap_pages, "page(s) 3"),
    (|document| page_mut(document, 3).set("CropBox", numbers(&[0.0, 0.0, 595.0, 600.0])), "page(s) 3 were cropped"),
    (|document| page_mut(document, 3).set("MediaBox", numbers(&[0.0, 0.0, 400.0, 842.0])), "page(s) 3 were cropped"),
    (|document| page_mut(document, 3).set("Rotate", 180), "page(s) 3 were cropped"),
    (|document| page_mut(document, 3).set("AA", dictionary! { "O" => script() }), "laid over page(s) 3"),
    (
        |document| _ = annotate(document, 3, dictionary! { "Subtype" => "FreeText", "Rect" => numbers(&RESULT) }),
        "laid over page(s) 3",
    ),
    (|document| document.delete_pages(&[4]), "page(s) 4 are missing"),
];

/// Alterations that could pass for a signer's work.
const AS_SIGNERS: [(Edit, &str); 10] = [
    (|document| signed_stamp(document, 3, [60.0, 780.0, 530.0, 800.0], "1 g 0 0 470 20 re f"), "on page 3"),
    // PDFium draws a look that has no bounds wherever its operators say, though the field has no size.
    (
        |document| {
            let (look, mut field) =
                (document.add_object(Stream::new(dictionary! {}, OTHER_RATE.into())), widget([0.0; 4]));
            field.set("AP", dictionary! { "N" => look });
            place_field(document, 3, field);
        },
        "laid over page(s) 3",
    ),
    (
        |document| {
            let stream = document.add_object(Stream::new(widget(RESULT), Vec::new()));
            page_mut(document, 3).set("Annots", vec![stream.into()]);
        },
        "laid over page(s) 3",
    ),
    (
        |document| {
            let stamp = stamp(document, RESULT, OTHER_RATE);
            let unplaced = document.add_object(stamp);
            add_field(document, unplaced);
        },
        "belongs to no page",
    ),
    (|document| signed_stamp(document, 3, RESULT, OTHER_RATE), "text or a drawing on page 3"),
    (|document| signed_stamp(document, 1, CLEAR, "BT /H 9 Tf (Errata: 9,44%) Tj ET"), "adds a rate"),
    (
        |document| {
            let stamp = stamp(document, CLEAR, OTHER_RATE);
            place_field(document, 1, stamp);
        },
        "unsigned signature field writes",
    ),
    (
        |document| {
            let mut stamp = stamp(document, RESULT, "1 g 0 0 130 60 re f");
            stamp.set("P", page(document, 3));
            let unlisted = document.add_object(stamp);
            add_field(document, unlisted);
        },
        "unsigned signature field covers",
    ),
    (
        |document| {
            let mut text = widget(CLEAR);
            text.set("FT", "Tx");
            place_field(document, 1, text);
        },
        "laid over page(s) 1",
    ),
    (
        |document| {
            let mut button = widget([0.0; 4]);
            button.set("AA", dictionary! { "PO" => script() });
            place_field(document, 1, button);
        },
        "`Widget/AA`",
    ),
];

/// Alterations that leave the pages as they are.
const AROUND_PAGES: [(Edit, &str); 13] = [
    (|document| set_in_catalogue(document, "OpenAction", script()), "`Catalog/OpenAction`"),
    (|document| set_in_catalogue(document, "Collection", dictionary! {}), "`Catalog/Collection`"),
    (|document| set_in_catalogue(document, "NotYetInvented", 1), "`Catalog/NotYetInvented`"),
    (|document| set_in_catalogue(document, "Lang", Object::string_literal("en")), "`Catalog/Lang`"),
    // pdf.js gives a page the annotations of the tree above it.
    (
        |document| {
            let stamp = stamp(document, RESULT, OTHER_RATE);
            tables(document).find(|table| table.has_type(b"Pages")).unwrap().set("Annots", vec![stamp.into()]);
        },
        "`Pages/Annots`",
    ),
    // Some readers find tags by this index, and not by their tree.
    (
        |document| {
            let tag = document.add_object(dictionary! { "S" => "P", "ActualText" => Object::string_literal("9,44%") });
            let root = tables(document).find(|table| table.has_type(b"StructTreeRoot")).unwrap();
            root.set("ParentTree", dictionary! { "Nums" => vec![0.into(), tag.into()] });
        },
        "`ParentTree/Nums`",
    ),
    (
        |document| tables(document).find(|tag| tag.get(b"S").ok() == Some(&"P".into())).unwrap().set("S", "Private"),
        "screen reader",
    ),
    (
        |document| {
            let paragraph = tables(document).find(|tag| tag.get(b"S").ok() == Some(&"P".into())).unwrap();
            paragraph.set("ActualText", Object::string_literal("9,44%"));
        },
        "screen reader",
    ),
    (
        |document| {
            let bookmark = tables(document).find(|item| item.has(b"Title") && item.has(b"Dest")).unwrap();
            bookmark.set("Title", Object::string_literal("9,44%"));
        },
        "bookmarks",
    ),
    (
        |document| {
            let link = tables(document).find(|link| link.has(b"Border")).unwrap();
            link.remove(b"Dest");
            link.set("A", dictionary! { "S" => "URI", "URI" => Object::string_literal("https://example.org") });
        },
        "links",
    ),
    (
        |document| {
            tables(document).find(|table| table.has(b"Creator")).unwrap().set("Title", Object::string_literal("9"))
        },
        "title",
    ),
    (|document| rewrite(document, "  manifest.json", "case.toml", "caso.toml"), "`SHA256SUMS`"),
    (
        |document| {
            let hidden = document.get_dictionary(page(document, 3)).unwrap().clone();
            document.add_object(hidden);
        },
        "hidden pages",
    ),
];

/// Alterations of an attachment, each with the check that fails and words of its message.
const TO_INPUTS: [(Edit, &str, &str); 5] = [
    (|document| rewrite(document, "13/01/2020;2,0", "7,0", "8,0"), "inputs", "data/série.csv does not match"),
    (|document| rewrite(document, "\"headline\"", "\"0.03\"", "\"0.09\""), "numbers", "`rate`"),
    (|document| rewrite(document, "\"headline\"", "7/2026", "8/2026"), "numbers", "manifest is not the one"),
    (|document| rewrite(document, "\"headline\"", "\"data/série.csv\"", "\"../série.csv\""), "inputs", "stay inside"),
    (|document| rewrite(document, "\"headline\"", "\"inputs\"", "inputs"), "inputs", "manifest is not valid"),
];

#[track_caller]
fn fails(pdf: &[u8], check: &str, words: &str) {
    is_judged(pdf, "failed", (check, "failed"), words);
}

/// Asserts that each alteration is caught in this release's note and in the earlier release's, whether the note is
/// unsigned, signed afterwards or signed before.
fn each_fails(alterations: &[(Edit, &str)]) {
    let notes = notes();
    for (alter, words) in alterations {
        let ways = notes.iter().flat_map(|pdf| (0..3).map(move |way| (pdf, way))).collect();
        for (pdf, way) in sweep(words, ways, 2) {
            let altered = match way {
                0 => saved_again(pdf, alter),
                1 => appended(&saved_again(pdf, alter), sign),
                _ => appended(&appended(pdf, sign), alter),
            };
            fails(&altered, "pages", words);
        }
    }
}

#[test]
fn no_change_to_a_page_verifies() {
    each_fails(&TO_PAGES);
}

#[test]
fn no_change_disguised_as_a_signature_verifies() {
    each_fails(&AS_SIGNERS);
}

#[test]
fn no_change_around_the_pages_verifies() {
    each_fails(&AROUND_PAGES);
}

#[test]
fn a_page_that_was_altered_then_signed_then_restored_fails() {
    const COVER: &str = "\n1 g 400 600 120 60 re f";
    for pdf in notes() {
        let signed = appended(&appended(&pdf, |document| redraw(document, 3, |text| text + COVER)), sign);
        fails(
            &appended(&signed, |document| redraw(document, 3, |text| text.replace(COVER, ""))),
            "pages",
            "another version",
        );
    }
}

#[test]
fn merging_excuses_no_change_to_a_page() {
    let [pdf, _] = notes();
    for (alter, _) in &TO_PAGES[..16] {
        fails(&saved_again(&saved_again(&pdf, alter), merge), "pages", "page(s)");
    }
}

#[test]
fn a_change_to_an_attachment_fails_the_right_check_whether_saved_again_or_appended() {
    let [pdf, _] = notes();
    for (alter, check, words) in TO_INPUTS {
        fails(&saved_again(&pdf, alter), check, words);
        fails(&appended(&appended(&pdf, sign), alter), check, words);
    }
}

#[test]
fn a_file_that_viewers_could_read_in_two_ways_fails() {
    for pdf in notes() {
        fails(&[&pdf[..], b"\n% note\n"].concat(), "pages", "not a signature");
        let document = Document::load_mem(&pdf).unwrap();
        let (contents, _) = document.get_page_contents(page(&document, 3))[0];
        // An object that the cross-reference passes over, and that a viewer would find if it searched the file.
        let shadow = format!("\n{contents} 0 obj\n<</Length 0>>\nstream\n\nendstream\nendobj\n");
        let ending = format!("startxref\n{}\n%%EOF", document.xref_start);
        fails(&[&pdf[..], shadow.as_bytes(), ending.as_bytes()].concat(), "pages", "hidden pages or objects");
        // A table that has one key twice, of which some viewers take the first.
        let mut twice = appended(&pdf, |document| {
            let operators = page_mut(document, 3).remove(b"Contents").unwrap();
            page_mut(document, 3).extend(&dictionary! { "Contentz" => vec![], "Contents" => operators });
        });
        let at = memchr::memmem::rfind(&twice, b"Contentz").unwrap();
        twice[at + 7] = b's';
        fails(&twice, "pages", "read it in different ways");
        // A revision that changes nothing but the trailer: its size leaves objects out, or it has a second cross-reference.
        let root = document.trailer.get(b"Root").and_then(Object::as_reference).unwrap().0;
        let (size, previous, start) = (document.max_id + 1, document.xref_start, pdf.len() + 1);
        let with_trailer = |entries: String| {
            let end = format!(
                "\nxref\n0 1\n0000000000 65535 f \ntrailer\n<<{entries}/Root {root} 0 R/Prev {previous}>>\nstartxref\n{start}\n%%EOF"
            );
            [&pdf[..], end.as_bytes()].concat()
        };
        is_judged(&with_trailer(format!("/Size {size}")), "verified", ("pages", "warning"), "saved the file again");
        for entries in [format!("/Size {contents}"), format!("/Size {size}/XRefStm {previous}")] {
            fails(&with_trailer(entries), "pages", "read it in different ways");
        }
        // A stream of objects that the cross-reference does not list, with another form of the page's operators.
        let hidden = format!(
            "\n{size} 0 obj\n<</Type/ObjStm/N 1/First 9/Length 13>>\nstream\n{contents:6} 0 null\nendstream\nendobj\n"
        );
        fails(&[&pdf[..], hidden.as_bytes(), ending.as_bytes()].concat(), "pages", "hidden pages or objects");
        // A revision that only frees the page's operators.
        let freed = format!(
            "\nxref\n{contents} 1\n0000000000 00001 f \ntrailer\n<</Size {size}/Root {root} 0 R/Prev {previous}>>\nstartxref\n{start}\n%%EOF"
        );
        fails(&[&pdf[..], freed.as_bytes()].concat(), "pages", "page");
    }
}

#[test]
fn a_later_release_has_its_numbers_checked_and_is_never_verified() {
    let bench = Bench::small();
    let later = |document: &mut Document| {
        let version = concat!("\"lastro\": \"", env!("CARGO_PKG_VERSION"));
        rewrite(document, "\"headline\"", version, "\"lastro\": \"99.0.0");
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
        .write("x.pdf", saved_again(&pdf, TO_INPUTS[3].0))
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
    fails(&saved_again(&pdf, inflate), "inputs", "does not match");
    let boast = |document: &mut Document| rewrite(document, "\"headline\"", "\"size\": 55,", "\"size\": 99999999999,");
    bench.write("x.pdf", saved_again(&pdf, boast)).run(&["verify", "x.pdf"]).exits(2).says("claim more than");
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
    let mut pdf = appended(&bench.build().read(PDF), TO_INPUTS[0].0);
    let at = pdf.windows(10).rposition(|window| window == b"startxref\n").unwrap();
    pdf.insert(at + 9, b'\r');
    fails(&pdf, "inputs", "does not match");
}
