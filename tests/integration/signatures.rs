//! Whether a PDF's signatures hold, who made them, and where their stamps stand.

use lopdf::{Document, Object, ObjectId, dictionary};
use serde_json::json;

use crate::bench::{Bench, PDF};
use crate::editing::*;
use crate::signer::{SHA_256, SIGNER, identifier, signature};

const CLEAR: [f64; 4] = [300.0, 600.0, 500.0, 680.0];
const MARGIN: [f64; 4] = [5.0, 300.0, 60.0, 400.0];
const WORDS: &str = "BT /H 9 Tf 4 20 Td (Assinado digitalmente) Tj ET";

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// Changes each place where the signature's digits spell `old`.
fn respelled(pdf: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut changed = pdf.to_vec();
    for at in memchr::memmem::find_iter(pdf, &hex(old)) {
        changed[at..at + 2 * new.len()].copy_from_slice(hex(new).as_bytes());
    }
    assert_ne!(changed, pdf);
    changed
}

fn signed_widget(document: &mut Document) -> ObjectId {
    *document
        .objects
        .iter()
        .find(|(_, object)| object.as_dict().is_ok_and(|table| table.has(b"FT") && table.has(b"V")))
        .unwrap()
        .0
}

#[test]
fn a_signer_is_named_and_is_told_from_the_signatories() {
    let bench = Bench::small();
    let pdf =
        bench.replace("c/case.toml", "date =", "authors = [\"Pessoa Inventada, Gerência\"]\ndate =").build().read(PDF);
    let signers = |pdf: &[u8]| {
        let report = report(pdf);
        report["checks"].as_array().unwrap().iter().find(|check| check["name"] == "signatures").unwrap()["signers"]
            .clone()
    };
    let stranger = appended(&pdf, sign);
    let expected = json!([{
        "name": SIGNER, "issuer": "Autoridade inventada", "time": "2026-01-15T12:00:00Z", "status": "intact", "signatory": false,
    }]);
    assert_eq!(signers(&stranger), expected);
    is_judged(&stranger, "verified", ("signatures", "passed"), "none of the document's signatories");
    let author = sealed(revised(&pdf, sign), |content| signature(content, "PESSOA INVENTADA:00000000000"));
    assert_eq!(signers(&author)[0]["signatory"], true);
    assert!(!report(&author).to_string().contains("none of the document's"));
}

#[test]
fn a_signature_that_does_not_hold_fails() {
    let [pdf, _] = notes();
    let fails = |pdf: &[u8], words: &str| is_judged(pdf, "failed", ("signatures", "failed"), words);
    fails(&sealed(revised(&pdf, sign), |_| Vec::new()), "holds no signature");
    fails(&sealed(revised(&pdf, sign), |_| signature(b"another file", SIGNER)), "over other content");
    let other_value = |content: &[u8]| {
        let mut bytes = signature(content, SIGNER);
        *bytes.last_mut().unwrap() ^= 1;
        bytes
    };
    fails(&sealed(revised(&pdf, sign), other_value), "not made with the certificate");

    let signed = appended(&pdf, sign);
    fails(&respelled(&signed, b"260115", b"250115"), "not made with the certificate");
    fails(&respelled(&signed, SIGNER.as_bytes(), b"Certificado de outro"), "not made with the certificate");
    fails(&saved_again(&signed, Document::decompress), "saved again");
    let unknown = respelled(&signed, &identifier(SHA_256), &identifier("2.16.840.1.101.3.4.2.8"));
    is_judged(&unknown, "incomplete", ("signatures", "not_run"), "2.16.840.1.101.3.4.2.8");
}

#[test]
fn a_stamp_that_was_changed_after_signing_fails() {
    let changes: [Edit; 4] = [
        |document| {
            let (widget, look) = (signed_widget(document), form(document, [0.0, 0.0, 55.0, 100.0], "0 0 9 9 re f"));
            document.get_dictionary_mut(widget).unwrap().set("AP", dictionary! { "N" => look });
        },
        |document| {
            let is_look =
                |object: &&mut Object| object.as_stream().is_ok_and(|stream| stream.content == WORDS.as_bytes());
            let look = document.objects.values_mut().find(is_look).unwrap().as_stream_mut().unwrap();
            look.set_content(WORDS.replace("Assinado", "Anulado").into());
        },
        |document| {
            let widget = signed_widget(document);
            document.get_dictionary_mut(widget).unwrap().set("Rect", numbers(&CLEAR));
        },
        // A second stamp borrows the first one's signature.
        |document| {
            let (first, mut second) = (signed_widget(document), stamp(document, CLEAR, WORDS));
            second.set("V", document.get_dictionary(first).unwrap().get(b"V").unwrap().clone());
            place_field(document, 1, second);
        },
    ];
    let [pdf, _] = notes();
    let signed = appended(&pdf, |document| signed_stamp(document, 1, MARGIN, WORDS));
    is_judged(&signed, "verified", ("signatures", "passed"), "in the margin, reads “Assinado digitalmente”");
    for change in changes {
        is_judged(&appended(&signed, change), "failed", ("signatures", "failed"), "changed after signing");
    }
}

#[test]
fn a_stamp_away_from_the_lines_and_the_margins_is_a_note_that_quotes_it() {
    let [pdf, _] = notes();
    let words = appended(&pdf, |document| signed_stamp(document, 1, CLEAR, WORDS));
    is_judged(&words, "verified", ("signatures", "warning"), "and the margins, reads “Assinado digitalmente”");
    let drawing = appended(&pdf, |document| signed_stamp(document, 1, CLEAR, "0 0 m 50 50 l S"));
    is_judged(&drawing, "verified", ("signatures", "warning"), "is a picture");
}

/// The page and the left end of each signature line. Typst draws them from the top of the page.
fn signature_lines(pdf: &[u8]) -> Vec<(u32, f64, f64)> {
    let (document, mut found) = (Document::load_mem(pdf).unwrap(), Vec::new());
    for (number, id) in document.get_pages() {
        let mut origin = (0.0, 0.0);
        for step in lopdf::content::Content::decode(&document.get_page_content(id)).unwrap().operations {
            let figures: Vec<f64> =
                step.operands.iter().filter_map(|operand| operand.as_float().ok()).map(f64::from).collect();
            match (step.operator.as_str(), &figures[..]) {
                ("cm", [.., x, y]) => origin = (*x, *y),
                ("l", [190.0, y]) if (0.1..0.5).contains(y) => found.push((number, origin.0, origin.1)),
                _ => {}
            }
        }
    }
    found
}

#[test]
fn the_stamp_of_gov_br_fits_on_every_signature_line() {
    let bench = Bench::example("arsesp-2018");
    let case = bench.text("c/case.toml");
    let others: Vec<&str> = case.lines().filter(|line| !line.starts_with("authors")).collect();
    let authors =
        "[document]\nauthors = [\"Primeira, Cargo\", \"Segunda, Cargo\", \"Terceira, Cargo\", \"Quarta, Cargo\"]";
    let mut pdf = bench.write("c/case.toml", others.join("\n").replace("[document]", authors)).build().read(PDF);
    let lines = signature_lines(&pdf);
    assert_eq!(lines.len(), 4);
    for (page, x, y) in lines {
        pdf = appended(&pdf, |document| signed_stamp(document, page, [x + 12.0, y + 8.0, x + 177.0, y + 53.0], WORDS));
    }
    is_judged(&pdf, "verified", ("signatures", "passed"), "on a signature line");
}

#[test]
fn empty_fields_cannot_spell_a_number() {
    let [pdf, _] = notes();
    let with_fields = |areas: &[[f64; 4]], operators: &str| {
        appended(&pdf, |document| {
            for area in areas {
                let field = stamp(document, *area, operators);
                place_field(document, 1, field);
            }
        })
    };
    let blocks: Vec<[f64; 4]> =
        (0..5).map(|row| [300.0, 600.0, 350.0, 620.0].map(|at| at + f64::from(row * 20))).collect();
    is_judged(
        &with_fields(&blocks[..4], "0 0 50 20 re f"),
        "verified",
        ("signatures", "warning"),
        "awaits a signature",
    );
    let strokes = [[300.0, 600.0, 303.0, 630.0], [310.0, 600.0, 330.0, 603.0]];
    for spelled in [
        with_fields(&blocks, "0 0 50 20 re f"),
        with_fields(&strokes, "0 0 30 30 re f"),
        with_fields(&[CLEAR], "0 0 4 80 re 196 0 4 80 re 0 40 200 4 re f"),
    ] {
        is_judged(&spelled, "failed", ("signatures", "failed"), "unsigned signature field writes or draws");
    }
}
