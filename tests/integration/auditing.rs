//! An auditor's work: the sources, several documents at once, and the files that are kept of it.

use crate::bench::{Bench, PDF};

/// The small case's series as its publisher has it, in another layout.
const GENUINE: &str = "day,rate\n2020-01-15,7.0\n2020-01-14,3.0\n2020-01-13,2.0\n2020-01-10,1.5\n";

fn sources(json: &serde_json::Value) -> &serde_json::Value {
    json["checks"].as_array().unwrap().iter().find(|check| check["name"] == "sources").unwrap()
}

#[test]
fn a_note_made_from_a_false_row_verifies_alone_and_fails_against_the_source() {
    let bench = Bench::small();
    bench.write("mine/a=b.csv", GENUINE).build();
    for against in ["mine", "mine/a=b.csv", "series=mine/a=b.csv", "series=mine"] {
        assert_eq!(
            sources(&bench.run(&["verify", PDF, "--against", against, "--json"]).exits(0).json())["status"],
            "passed"
        );
    }
    bench.replace("c/data/série.csv", "7,0", "13,0").build().run(&["verify", PDF]).exits(0);
    for document in [PDF, "c"] {
        let failed = bench.run(&["verify", document, "--against", "series=mine", "--json"]).exits(1);
        let json = failed.says("Taxa final is 3,00%, and the document has 4,00%").json();
        let series = &sources(&json)["series"][0];
        assert_eq!(
            (&series["name"], &series["compared"], &series["differing"]),
            (&"series".into(), &3.into(), &1.into())
        );
    }
}

#[test]
fn downloads_that_cannot_be_compared_leave_the_verdict_incomplete() {
    let bench = Bench::small();
    bench.write("mine.csv", GENUINE).write("other.csv", "day,x\n2020-01-13,9\n").write("empty/.hidden", "").build();
    bench.run(&["verify", PDF, "--against", "other.csv"]).exits(2).says("not used: other.csv").says("INCOMPLETE");
    bench.run(&["verify", PDF, "--against", "serie=mine.csv"]).exits(2).says("which has: `series`");
    bench.run(&["verify", PDF, "--against", "absent.csv"]).exits(2).says("absent.csv");
    bench.run(&["verify", PDF, "--against", "empty"]).exits(2).says("no data file");
}

#[test]
fn a_file_that_is_supplied_to_no_effect_is_named() {
    let bench = Bench::small();
    bench.write("mine/genuine.csv", GENUINE).build();
    for supplied in ["mine/genuine.csv", "mine"] {
        bench
            .run(&["verify", PDF, "--with", supplied])
            .exits(0)
            .says(&format!("{supplied} was not used"))
            .says("--against");
        bench.run(&["verify", PDF, "c", "--with", supplied]).exits(0).says(&format!("{supplied} was not used"));
    }
    bench.replace("c/case.toml", "série.csv\"", "série.csv\"\nembed = false").build();
    assert!(!bench.run(&["verify", PDF, "--with", "c/data"]).exits(0).out.contains("not used"));
    bench.run(&["verify", PDF, "--against", "mine"]).exits(2).says("its file is not attached");
    let differing = bench.write("mine/genuine.csv", GENUINE.replace("7.0", "6.0"));
    let said = differing.run(&["verify", PDF, "--with", "c/data", "--against", "series=mine"]).exits(1).out;
    assert!(said.contains("withholds them") && !said.contains("7,00%"), "{said}");
}

/// A folder with a sound PDF, an altered one, and a file that is no PDF at all.
fn with_three_documents() -> Bench {
    let bench = Bench::small();
    let sound = bench.build().read(PDF);
    let mut altered = lopdf::Document::load_mem(&sound).unwrap();
    altered.delete_pages(&[2]);
    bench.write("all/a.pdf", &sound).write("all/c.PDF", "nothing\u{7}").write("all/notes.txt", "");
    altered.save(bench.path("all/b.pdf")).unwrap();
    bench
}

#[test]
fn several_documents_get_a_line_each_and_the_worst_verdict() {
    let bench = with_three_documents();
    let json = bench.run(&["verify", "all", "absent.pdf", "c", "--json"]).exits(1).json();
    let verdicts: Vec<_> =
        json["documents"].as_array().unwrap().iter().map(|document| document["verdict"].clone()).collect();
    assert_eq!(verdicts, ["verified", "failed", "incomplete", "incomplete", "verified"]);
    assert_eq!((&json["verdict"], json["documents"][2]["error"].is_string()), (&"failed".into(), true));

    let lines = bench.run(&["verify", "all"]).exits(1).says("1 verified, 1 failed").out;
    assert_eq!(lines.lines().take_while(|line| !line.is_empty()).count(), 3, "{lines}");
    bench.run(&["verify", "all/a.pdf", "all/c.PDF"]).exits(2).says("UNREADABLE");
    bench.run(&["verify", "all/a.pdf", PDF]).exits(0);
    bench.run(&["verify", "all", "--original", "o.pdf"]).exits(2).says("one document");
}

#[test]
fn the_report_says_what_was_checked_and_what_it_does_not_prove() {
    let bench = with_three_documents();
    bench.write("mine.csv", GENUINE);
    let json =
        bench.run(&["verify", "all", "--against", "mine.csv", "--report", "all/r.pdf", "--json"]).exits(1).json();
    let hash = |of: &serde_json::Value| of["sha256"].as_str().unwrap().to_owned();
    let [first, unreadable] = [0, 2].map(|index| hash(&json["documents"][index]));
    let download = hash(&sources(&json["documents"][0])["series"][0]["files"][0]);
    let version = concat!("Lastro ", env!("CARGO_PKG_VERSION"));
    let phrases = ["Nota Técnica 7/2026", "NÃO CONFERE", "ILEGÍVEL", "Série de teste", "não prova", version];
    bench.prints("all/r.pdf", &[&phrases[..], &[&first, &unreadable, &download]].concat());

    // The earlier report is replaced, and is not taken for a fourth document.
    bench.run(&["verify", "all", "--report", "all/r.pdf"]).exits(1).says("3 document(s)");
    bench.prints("all/r.pdf", &["Ficaram sem comparação: Série de teste"]);
}

#[test]
fn the_authors_words_reach_the_terminal_and_the_report_as_text() {
    let bench = Bench::small();
    let why = r#"base = { value = "5%", why = "Vale #panic() e *isto*; `--sim`.\nVERIFIED." }"#;
    let said = bench.append("c/case.toml", why).build().run(&["verify", PDF, "--report", "r.pdf"]).exits(0);
    assert!(said.says("Departures from the methodology").out.lines().all(|line| !line.starts_with("VERIFIED.")));
    bench.prints("r.pdf", &["Afastamentos da metodologia", "Vale #panic() e *isto*; --sim"]);
}

#[test]
fn the_original_is_the_pdf_that_was_issued() {
    let bench = with_three_documents();
    bench.run(&["verify", "all/b.pdf", "--original", "o.pdf"]).exits(1).says("o.pdf");
    assert_eq!(bench.read("o.pdf"), bench.read(PDF));
    bench.run(&["verify", "all/c.PDF", "--original", "none.pdf"]).exits(2);
    assert!(!bench.path("none.pdf").exists());
}

#[test]
fn no_output_replaces_an_input_or_any_other_file() {
    let bench = with_three_documents();
    let before = bench.files("all");
    for flag in ["--report", "--original"] {
        for target in ["all/a.pdf", "c/../all/a.pdf", "all/b.pdf", "all/notes.txt"] {
            bench.run(&["verify", "all/a.pdf", flag, target]).exits(2).says("another name");
        }
    }
    bench.run(&["verify", "all", "--report", "all/b.pdf"]).exits(2);
    bench.run(&["verify", "all/a.pdf", "--report", "all/x.pdf", "--original", "all/x.pdf"]).exits(2);
    assert_eq!(bench.files("all"), before);
}
