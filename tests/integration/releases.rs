//! What an earlier release issued is built again to the same bytes, and serves every command.

use crate::bench::{Bench, PDF};
use crate::editing::{is_judged, report};

pub fn fixture(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn with_earlier(name: &str) -> Bench {
    let bench = Bench::empty();
    bench.write("old.pdf", fixture(&format!("release-0.1.0/{name}")));
    bench
}

const PROPOSAL: &str =
    "\n[[proposals]]\nprovision = \"Inflação\"\nargument = \"Porque sim.\"\nvalues.inflation = \"2,5%\"\n";

impl Bench {
    /// Makes a contribution to `old.pdf` in `a` and a report that accepts it in `r`, with these further arguments.
    fn consult(&self, more: &[&str]) -> &Self {
        self.run(&["contribute", "old.pdf", "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
        self.append("a/case.toml", PROPOSAL).run(&["build", "a"]).exits(0);
        self.run(&[&["respond", "r", "a/outputs/contribuicao.pdf"], more].concat()).exits(0);
        self.replace("r/case.toml", "decision = \"\"\nreason = \"\"", "decision = \"accepted\"\nreason = \"Sim.\"");
        self.run(&["build", "r"]).exits(0);
        self
    }
}

#[test]
fn an_earlier_built_in_profile_is_still_lastros_own_in_all_that_follows_from_it() {
    let bench = with_earlier("built-in.pdf");
    is_judged(&bench.read("old.pdf"), "verified", ("pages", "passed"), "byte for byte");
    bench.run(&["explain", "country_risk", "old.pdf"]).exits(0).says("risco-pais.csv");
    bench.run(&["extract", "old.pdf", "c"]).exits(0);
    bench.build().run(&["diff", "old.pdf", PDF]).exits(0).says("0,0000");
    bench.run(&["new", "t", "--profile", "cspe-2003-tariff", "--example"]).exits(0);
    bench.run(&["cite", "old.pdf", "t"]).exits(0);
    bench.consult(&[]);
    for pdf in ["old.pdf", PDF, "a/outputs/contribuicao.pdf", "r/outputs/relatorio.pdf", "r/outputs/nota-tecnica.pdf"] {
        is_judged(&bench.read(pdf), "verified", ("profile", "passed"), "Lastro's own");
    }
}

#[test]
fn a_reworded_file_of_an_earlier_profile_is_custom() {
    let bench = with_earlier("built-in.pdf");
    bench.run(&["extract", "old.pdf", "c"]).exits(0);
    bench.append("c/profiles/arsesp-2018/text/objective.md", "\nUma frase a mais.\n").build();
    is_judged(&bench.read(PDF), "verified", ("profile", "warning"), "+ Uma frase a mais.");
}

#[test]
fn an_earlier_note_without_its_withheld_file_has_its_numbers_checked_and_can_be_answered() {
    let bench = with_earlier("withheld.pdf");
    bench.write("yields.csv", fixture("release-0.1.0/rendimentos.csv"));
    let pdf = bench.read("old.pdf");
    is_judged(&pdf, "incomplete", ("numbers", "passed"), "stated, not recomputed");
    is_judged(&pdf, "incomplete", ("pages", "not_run"), "did not record");
    assert_eq!(report(&pdf)["stated"], serde_json::json!(["corporate_yield", "treasury_yield"]));
    bench.run(&["verify", "old.pdf", "--with", "yields.csv"]).exits(0);
    bench.run(&["calc", "old.pdf", "--set", "inflation=3%"]).exits(0).says("as stated");
    bench.run(&["calc", "old.pdf", "--set", "credit_spread_from=2014-01-01"]).exits(2).says("which is withheld");
    bench.consult(&["--with", "yields.csv"]);
    bench.prints("a/outputs/contribuicao.pdf", &["que não são anexados: “Rendimento de títulos"]);
    for pdf in ["a/outputs/contribuicao.pdf", "r/outputs/relatorio.pdf", "r/outputs/nota-tecnica.pdf"] {
        is_judged(&bench.read(pdf), "incomplete", ("pages", "passed"), "byte for byte");
        bench.run(&["verify", pdf, "--with", "yields.csv"]).exits(0);
    }
}

#[test]
fn an_earlier_misreading_is_reproduced_and_pointed_out() {
    let bench = with_earlier("misread.pdf");
    let pdf = bench.read("old.pdf");
    is_judged(&pdf, "verified", ("pages", "passed"), "byte for byte");
    is_judged(&pdf, "verified", ("reading", "warning"), "is 8,23%, and the document has 8,22%");
    bench.run(&["calc", "old.pdf"]).exits(0).says("8,22%");
    bench.run(&["extract", "old.pdf", "c"]).exits(0);
    bench.run(&["calc", "c"]).exits(0).says("8,23%");
    bench.run(&["contribute", "old.pdf", "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    bench.append("a/case.toml", PROPOSAL).run(&["build", "a"]).exits(0);
    bench.prints("a/outputs/contribuicao.pdf", &["chega ao resultado de 8,22%"]);
}

#[test]
fn each_document_of_0_2_0_is_built_again_to_the_same_bytes() {
    for name in ["built-in.pdf", "tariff.pdf", "contribution.pdf", "report.pdf", "final.pdf"] {
        let pdf = fixture(&format!("release-0.2.0/{name}"));
        is_judged(&pdf, "verified", ("pages", "passed"), "byte for byte");
    }
}

/// The check of a folder builds its workbook again, and compares the bytes.
#[test]
fn each_folder_that_an_earlier_release_built_verifies_with_its_workbook() {
    let folders =
        ["0.1.0/rate", "0.1.0/tariff", "0.1.0/structure", "0.2.0/rate", "0.2.0/tariff", "0.3.0/rate", "0.3.0/tariff"];
    for folder in folders.map(|name| format!("{}/tests/fixtures/release-{name}-folder", env!("CARGO_MANIFEST_DIR"))) {
        let report = Bench::empty().run(&["verify", &folder, "--json"]).exits(0).json();
        let checks = report["checks"].as_array().unwrap();
        assert!(checks[0]["name"] == "folder" && checks.iter().all(|check| check["status"] == "passed"), "{report:#}");
    }
}

#[test]
fn a_note_of_0_2_0_is_checked_without_its_withheld_file_and_keeps_its_workbook() {
    let (bench, pdf) = (crate::formats::with_case_of_format(2), fixture("release-0.2.0/withheld.pdf"));
    is_judged(&pdf, "incomplete", ("pages", "passed"), "byte for byte");
    bench.write("old.pdf", &pdf).run(&["verify", "old.pdf", "--with", "c/data/pares.csv"]).exits(0);
    bench.run(&["extract", "old.pdf", "old", "--with", "c/data/pares.csv"]).exits(0);
    bench.write("old/outputs/nota-tecnica.pdf", &pdf);
    for name in ["manifest.json", "memoria.xlsx", "SHA256SUMS"] {
        bench.write(&format!("old/outputs/{name}"), fixture(&format!("release-0.2.0/withheld/{name}")));
    }
    bench.run(&["verify", "old"]).exits(0);
}

#[test]
fn a_note_of_0_2_0_has_lastros_own_profile_and_can_be_answered() {
    let bench = Bench::empty();
    bench.write("old.pdf", fixture("release-0.2.0/built-in.pdf")).consult(&[]);
    for pdf in ["old.pdf", "r/outputs/relatorio.pdf"] {
        is_judged(&bench.read(pdf), "verified", ("profile", "passed"), "Lastro's own");
    }
}

#[test]
fn each_document_of_0_3_0_is_built_again_to_the_same_bytes_by_lastros_own_profile() {
    for name in ["built-in.pdf", "contribution.pdf", "report.pdf", "final.pdf", "correction.pdf"] {
        let pdf = fixture(&format!("release-0.3.0/{name}"));
        is_judged(&pdf, "verified", ("pages", "passed"), "byte for byte");
        is_judged(&pdf, "verified", ("profile", "passed"), "Lastro's own");
    }
    let bench = crate::formats::with_case_of_format(3);
    bench.write("old.pdf", fixture("release-0.3.0/withheld.pdf"));
    bench.run(&["verify", "old.pdf", "--with", "c/data/pares.csv"]).exits(0).says("byte for byte");
}
