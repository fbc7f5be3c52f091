//! Verifying an untouched document.

use crate::bench::{Bench, PDF, ran};

#[test]
fn a_pdf_verifies_alone_and_says_what_that_does_not_prove() {
    let (bench, elsewhere) = (Bench::example("aresc-2017"), Bench::empty());
    elsewhere
        .write("n.pdf", bench.build().read(PDF))
        .run(&["verify", "n.pdf"])
        .exits(0)
        .says("Lastro's own")
        .says("not authorship");
    let fingerprint = elsewhere.fingerprint("n.pdf");
    assert!(
        !elsewhere.run(&["verify", "n.pdf", "--expect", &fingerprint[..16]]).exits(0).out.contains("not authorship")
    );
    elsewhere.run(&["verify", "n.pdf", "--expect", &"0".repeat(64)]).exits(1);
    elsewhere.run(&["verify", "n.pdf", "--expect", "ab"]).exits(2);
}

#[test]
fn a_folder_that_has_changed_fails_and_names_the_file() {
    type Change = (fn(&Bench) -> &Bench, &'static str);
    let changes: [Change; 4] = [
        (|bench| bench.replace("c/data/série.csv", "7,0", "8,0"), "data/série.csv does not match"),
        (|bench| bench.append("c/case.toml", "# x\n"), "case.toml does not match"),
        (|bench| bench.write("c/text/objective.md", "x"), "text/objective.md was added"),
        (|bench| bench.append("c/outputs/manifest.json", " "), "outputs/manifest.json does not match"),
    ];
    for (change, message) in changes {
        let bench = Bench::small();
        bench.build().run(&["verify", "c"]).exits(0);
        change(&bench).run(&["verify", "c"]).exits(1).says(message);
    }
}

#[test]
fn what_is_not_a_lastro_pdf_cannot_be_checked() {
    Bench::empty().write("x.pdf", "%PDF-1.7 nothing").run(&["verify", "x.pdf"]).exits(2).says("x.pdf");
}

#[test]
fn a_custom_template_is_stated_with_what_differs() {
    let bench = Bench::example("aneel-2003");
    let style = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/templates/style.typ")).unwrap();
    bench.write("c/templates/style.typ", style.replace("#1b3a5c", "#005500")).build();
    bench
        .run(&["verify", PDF])
        .exits(0)
        .says("VERIFIED, WITH A CUSTOM")
        .says("+ #let accent = rgb(if colour == \"\" { \"#005500\" }");
}

#[test]
#[ignore = "needs pdfdetach and sha256sum"]
fn the_hashes_check_with_standard_tools() {
    let bench = Bench::small();
    bench.build().write("empty/.keep", "");
    ran(bench.command("sha256sum", &["-c", "outputs/SHA256SUMS"]).current_dir(bench.path("c"))).exits(0);
    ran(bench.command("pdfdetach", &["-saveall", &format!("../{PDF}")]).current_dir(bench.path("empty"))).exits(0);
    ran(bench.command("sha256sum", &["-c", "SHA256SUMS"]).current_dir(bench.path("empty")))
        .exits(0)
        .says("case.toml: OK")
        .says("série.csv: OK");
}
