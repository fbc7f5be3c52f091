//! A value taken from a verified note.

use crate::bench::{Bench, CASE, PDF, PROFILE};

const MANIFEST: &str = "d/data/nota-7-2026.json";

/// A note in `c` whose rate of 2.333…% is printed as 2,33%, and a case in `d` that has not cited it yet.
fn bench() -> Bench {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = { value = 3, why = \"Teste.\" }\n").build();
    let case = CASE.replace("7/2026", "8/2026").replace("[data.series]\nfile = \"data/série.csv\"", "");
    bench.write("d/case.toml", case).write("d/p/profile.toml", PROFILE);
    bench
}

#[test]
fn the_printed_figure_is_taken_and_the_new_note_cites_the_fingerprint() {
    let bench = bench();
    bench.run(&["cite", PDF, "d"]).exits(0).says("rate = 2,33%").says("not a final note");
    assert_eq!(bench.read(MANIFEST), bench.read("c/outputs/manifest.json"));
    assert!(bench.text("d/case.toml").contains("rate = { note = \"data/nota-7-2026.json\" }"));
    assert_eq!(bench.run(&["calc", "d", "--json"]).exits(0).json()["values"]["rate"]["value"], "0.0233");

    bench.run(&["build", "d"]).exits(0);
    let note = "d/outputs/nota-tecnica.pdf";
    let fingerprint = bench.fingerprint(PDF);
    let source = format!("nº7/2026(minuta),AgênciadeTeste,impressãodigital{fingerprint}");
    assert!(bench.words(note).contains(&source), "{}", bench.words(note));
    bench.run(&["verify", note]).exits(0);

    // Changing the cited figure also changes the fingerprint that the note prints for its source.
    bench.replace(MANIFEST, "2,33%", "9,99%").run(&["build", "d"]).exits(0);
    assert!(bench.words(note).contains("9,99%") && !bench.words(note).contains(&fingerprint));
}

#[test]
fn a_result_may_go_to_a_value_of_another_name_but_not_of_another_kind() {
    let bench = bench();
    bench.write("d/p/profile.toml", PROFILE.replace("\"rate\"", "\"total\"").replace("values.rate", "values.total"));
    bench.run(&["cite", PDF, "d"]).exits(2).says("--value");
    bench.run(&["cite", PDF, "d", "--value", "weight", "--result", "rate"]).exits(2).says("not of the kind");
    bench.run(&["cite", PDF, "d", "--value", "base", "--result", "rat"]).exits(2).says("did you mean `rate`");
    assert!(!bench.path(MANIFEST).exists());
    bench.run(&["cite", PDF, "d", "--value", "base", "--result", "rate"]).exits(0);
    assert_eq!(bench.run(&["calc", "d", "--json"]).exits(0).json()["values"]["total"]["value"], "0.02165");
    bench.replace("d/case.toml", "note =", "value = \"1%\", note =").run(&["calc", "d"]).exits(2).says("only one of");
    bench.replace("d/case.toml", "value = \"1%\", ", "").write(MANIFEST, "[]");
    bench.run(&["calc", "d"]).exits(2).says("is not the manifest of a note");
}

#[test]
fn last_years_figures_are_taken_from_its_results_and_not_from_its_own_inputs() {
    let bench = Bench::empty();
    for folder in ["c", "d"] {
        bench.run(&["new", folder, "--profile", "cspe-2003-adjustment", "--example"]).exits(0);
    }
    bench.build();
    let shown =
        |folder: &str, name: &str| bench.run(&["calc", folder, "--json"]).json()["values"][name]["display"].clone();
    for (value, result) in [("previous_cap", "max_margin"), ("previous_price", "price")] {
        assert_ne!(shown("c", value), shown("c", result));
        bench.run(&["cite", PDF, "d", "--value", value]).exits(0);
        assert_eq!(shown("d", value), shown("c", result));
    }
}

#[test]
fn a_citation_that_changes_nothing_or_that_cannot_be_of_an_earlier_note_draws_a_warning() {
    let bench = bench();
    let first = bench.run(&["cite", PDF, "d"]).exits(0);
    assert!(!first.err.contains("is cited from") && !first.err.contains("changes nothing"), "{}", first.err);
    bench.run(&["cite", PDF, "d", "--value", "base"]).exits(0).says("changes nothing");
    bench.replace("d/case.toml", "8/2026", "7/2026").run(&["build", "d"]).exits(0).says("this note's own number");
    bench.replace("d/case.toml", "7/2026", "8/2026").replace("d/case.toml", "date = 2026", "date = 2025");
    bench.run(&["build", "d"]).exits(0).says("later than this one");
}

#[test]
fn a_note_that_does_not_verify_is_refused_and_a_revised_one_replaces_nothing() {
    let bench = bench();
    bench.run(&["cite", PDF, "d"]).exits(0);
    let (first, case) = (bench.read(MANIFEST), bench.text("d/case.toml"));
    bench.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false").build();
    bench.run(&["cite", PDF, "d"]).exits(2).says("does not verify");
    assert_eq!(bench.text("d/case.toml"), case);
    bench.run(&["cite", PDF, "d", "--value", "base", "--with", "c/data"]).exits(0).says("base = 4,00%");
    assert_eq!((bench.read(MANIFEST), bench.files("d/data").len()), (first, 2));
}

#[test]
fn a_contribution_rests_on_a_cited_value_but_cannot_cite() {
    let bench = bench();
    bench.run(&["cite", PDF, "d"]).exits(0);
    bench.run(&["build", "d"]).exits(0);
    bench.run(&["contribute", "d/outputs/nota-tecnica.pdf", "e"]).exits(0);
    assert_eq!(bench.run(&["calc", "e", "--json"]).exits(0).json()["values"]["rate"]["value"], "0.0233");
    bench.run(&["cite", PDF, "e"]).exits(2).says("only the `[values]` of a note");
}
