//! What honest programs do to a PDF: signing it, saving it again, merging it and stamping its margin.

use lopdf::{Document, Object, dictionary};

use crate::bench::{Bench, PDF, Ran, ran};
use crate::editing::*;
use crate::signer::{SIGNER, signature};

const MARGIN: [f64; 4] = [300.0, 790.0, 500.0, 830.0];
const NAME: &str = "BT /H 9 Tf 4 20 Td (Assinado em 15/01/2026) Tj ET";

fn sign_visibly(document: &mut Document) -> lopdf::ObjectId {
    let stamp = stamp(document, MARGIN, NAME);
    let field = place_field(document, 1, stamp);
    fill(document, field);
    field
}

/// Each way in which a signer is known to write its revision.
const SIGNERS: [Edit; 8] = [
    sign,
    |document| _ = sign_visibly(document),
    // The field is on no page.
    |document| {
        let field = document.add_object(widget([0.0; 4]));
        add_field(document, field);
        fill(document, field);
    },
    // The page tree is marked.
    |document| {
        tables(document).filter(|table| table.has_type(b"Pages")).for_each(|tree| tree.set("ITXT", "2.1.7"));
        sign(document);
    },
    // The widget is tagged.
    |document| {
        let field = sign_visibly(document);
        let kid = dictionary! { "Type" => "OBJR", "Obj" => field };
        let tag = document
            .add_object(dictionary! { "S" => "Form", "K" => kid, "Alt" => Object::string_literal("Assinatura") });
        let root = tables(document).find(|tag| tag.get(b"S").ok() == Some(&"Document".into())).unwrap();
        root.get_mut(b"K").unwrap().as_array_mut().unwrap().push(tag.into());
    },
    // The page's size is rounded.
    |document| {
        page_mut(document, 1).set("MediaBox", numbers(&[0.0, 0.0, 595.0, 842.0]));
        sign(document);
    },
    // A field is left for the next signer.
    |document| {
        let frame = stamp(document, MARGIN, "0.9 g 0 0 200 40 re f 0 G 0 0 200 40 re S");
        place_field(document, 1, frame);
        sign(document);
    },
    // The field has a parent, which holds its type.
    |document| {
        let mut child = widget([0.0; 4]);
        let parent = document.add_object(dictionary! { "FT" => child.remove(b"FT").unwrap() });
        child.set("Parent", parent);
        let child = annotate(document, 1, child);
        document.get_dictionary_mut(parent).unwrap().set("Kids", vec![child.into()]);
        add_field(document, parent);
        fill(document, child);
    },
];

#[test]
fn every_honest_signer_leaves_a_note_verified() {
    for pdf in notes() {
        for signer in SIGNERS {
            is_judged(&appended(&pdf, signer), "verified", ("signatures", "passed"), "(1)");
        }
        let twice = appended(&appended(&pdf, sign), SIGNERS[1]);
        is_judged(&twice, "verified", ("pages", "passed"), "byte for byte");
        is_judged(&twice, "verified", ("signatures", "passed"), "page 1, in the margin");

        // The pointer to the cross-reference is one byte early.
        let signed = revised(&pdf, sign);
        let at = memchr::memmem::rfind(&signed, b"startxref\n").unwrap() + 10;
        let digits = signed[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let early = str::from_utf8(&signed[at..at + digits]).unwrap().parse::<usize>().unwrap() - 1;
        let early = [&signed[..at], format!("{early:0digits$}").as_bytes(), &signed[at + digits..]].concat();
        is_judged(&sealed(early, |content| signature(content, SIGNER)), "verified", ("signatures", "passed"), "(1)");
    }
}

#[test]
fn a_file_saved_again_is_verified_with_a_note() {
    let savers: [Edit; 4] = [
        |document| document.renumber_objects_with(7),
        Document::decompress,
        |document| overlay(document, 3, ""),
        |document| {
            let catalogue = document.catalog_mut().unwrap();
            ["StructTreeRoot", "Outlines", "Metadata"].iter().for_each(|key| drop(catalogue.remove(key.as_bytes())));
            redraw(document, 3, |text| format!("q\n{}\nQ", text.replace(" cm", "  cm ")));
        },
    ];
    for pdf in notes() {
        for saver in savers {
            is_judged(&saved_again(&pdf, saver), "verified", ("pages", "warning"), "saved the file again");
        }
        is_judged(&appended(&saved_again(&pdf, savers[0]), sign), "verified", ("signatures", "passed"), "(1)");
    }
}

#[test]
fn a_merged_or_stamped_file_is_incomplete_and_says_which_pages_are_the_note() {
    for pdf in notes() {
        let last = Document::load_mem(&pdf).unwrap().get_pages().len() + 1;
        let merged = saved_again(&pdf, merge);
        is_judged(&merged, "incomplete", ("pages", "not_run"), &format!("page(s) 2–{last} are this document's"));
        is_judged(&merged, "incomplete", ("pages", "not_run"), "merged with page(s) 1,");
        for stamp in ["1 0 0 1 150 8", "0 1 -1 0 585 100"] {
            let operators = format!("BT /H 8 Tf {stamp} Tm (SEI 0001/2026 / pg. 3) Tj ET");
            let stamped = saved_again(&pdf, |document| overlay(document, 3, &operators));
            is_judged(&stamped, "incomplete", ("pages", "not_run"), "margin of page(s) 3 (“SEI 0001/2026 / pg. 3”)");
        }
        let bare = saved_again(&merged, |document| {
            ["Names", "AF"].iter().for_each(|key| drop(document.catalog_mut().unwrap().remove(key.as_bytes())))
        });
        is_judged(&bare, "incomplete", ("inputs", "not_run"), &format!("page(s) 2–{last} bear the fingerprint"));
        let bench = Bench::empty();
        bench.write("x.pdf", bare).run(&["verify", "x.pdf", "--expect", &"0".repeat(16)]).exits(2).says("SEI");
        bench.run(&["calc", "x.pdf"]).exits(2).says("merging or printing");
    }
}

fn sign_with_pyhanko(bench: &Bench, arguments: &[&str]) -> Ran {
    let mut python = std::process::Command::new("python3");
    ran(python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/sign.py")).args(arguments).current_dir(bench.path("")))
        .exits(0);
    bench.run(&["verify", arguments[1]])
}

#[test]
#[ignore = "needs pyHanko, qpdf and pdfunite"]
fn real_programs_sign_save_and_merge() {
    let bench = Bench::small();
    bench.build();
    for way in ["rsa", "rsa-pss", "p256", "p384", "p521", "long-term"] {
        sign_with_pyhanko(&bench, &[PDF, "one.pdf", way]).exits(0).says("signed by “Certificado de teste”");
        // A change to the field's name leaves the file whole, and only the digest can tell.
        let mut signed = bench.read("one.pdf");
        let at = memchr::memmem::rfind(&signed, b"/T (").unwrap();
        signed[at + 4] ^= 1;
        bench.write("changed.pdf", signed).run(&["verify", "changed.pdf"]).exits(1).says("over other content");
    }
    bench.run(&["verify", "one.pdf"]).says("time-stamped by");
    sign_with_pyhanko(&bench, &[PDF, "ed.pdf", "ed25519"]).exits(2).says("cannot check");
    sign_with_pyhanko(&bench, &["one.pdf", "two.pdf", "p256", "1", "300", "600", "500", "680"])
        .exits(0)
        .says("every signature (3)")
        .says("page 1, away from the signature lines");
    sign_with_pyhanko(&bench, &[PDF, "over.pdf", "rsa", "3", "70", "500", "520", "740"]).exits(1).says("on page 3");

    ran(&mut bench.command("qpdf", &["--linearize", "--object-streams=generate", PDF, "saved.pdf"])).exits(0);
    bench.run(&["verify", "saved.pdf"]).exits(0).says("saved the file again");
    sign_with_pyhanko(&bench, &["saved.pdf", "signed.pdf", "rsa"]).exits(0).says("every signature (1)");
    for (password, words) in [("segredo", "locked with a password"), ("", "was encrypted")] {
        ran(&mut bench.command("qpdf", &["--encrypt", password, "dono", "256", "--", PDF, "locked.pdf"])).exits(0);
        bench.run(&["verify", "locked.pdf"]).exits(2).says(words);
    }
    ran(&mut bench.command("pdfunite", &[PDF, "one.pdf", "merged.pdf"])).exits(0);
    assert!(bench.run(&["verify", "merged.pdf"]).exits(2).says("Gerar PDF do processo").out.len() < 1000);
}
