//! Documents that leave out a licensed or confidential file.

use serde_json::json;

use crate::bench::{Bench, PDF, squeezed};
use crate::editing::{is_judged, redraw, report, saved_again};

const SERIES: &str = "c/data/série.csv";

/// The small note, whose `base` is the mean of a withheld series.
fn withholding() -> Bench {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false").build();
    bench
}

#[test]
fn all_else_is_recomputed_and_the_pages_are_checked() {
    let bench = withholding();
    let pdf = bench.read(PDF);
    is_judged(&pdf, "incomplete", ("numbers", "passed"), "Taxa básica (`base`), 4,00%");
    is_judged(&pdf, "incomplete", ("pages", "passed"), "byte for byte");
    assert_eq!(report(&pdf)["stated"], json!(["base"]));
    let altered = saved_again(&pdf, |document| redraw(document, 3, |text| text + " 1 g 400 600 99 99 re f"));
    is_judged(&altered, "failed", ("pages", "failed"), "page(s) 3");

    bench
        .write("other.csv", "x")
        .run(&["verify", PDF, "--with", "other.csv"])
        .exits(2)
        .says("other.csv is not the file");
    for supplied in [SERIES, "c/data"] {
        assert_eq!(bench.run(&["verify", PDF, "--with", supplied, "--json"]).exits(0).json()["stated"], json!([]));
    }
    assert_eq!(lastro::verify_bytes(&pdf, &[&bench.read(SERIES)]).unwrap().verdict(), lastro::Verdict::Verified);
}

#[test]
fn a_trial_works_on_the_stated_figures_and_says_when_it_needs_the_file() {
    let bench = withholding();
    let trial = |setting: &str, more: &[&str]| bench.run(&[&["calc", PDF, "--json", "--set", setting], more].concat());
    let rate = |setting, more| trial(setting, more).exits(0).json()["values"]["rate"]["display"].clone();
    assert_eq!([rate("weight=4", &[]), rate("base=median", &[]), rate("base=6%", &[])], ["2,00%", "2,50%", "4,00%"]);
    trial("weight=4", &[]).says("not recomputed: `base`");
    for setting in ["base_to=2020-01-14", "base==max(series)"] {
        trial(setting, &[]).exits(2).says("`data/série.csv`, which is withheld").says("--with");
    }
    assert_eq!(rate("base_to=2020-01-14", &["--with", SERIES]), "2,25%");
    bench.run(&["explain", "rate", PDF]).exits(0).says("as the issuer stated it").says("data/série.csv  SHA-256");
    bench.run(&["explain", "rate", PDF, "--with", SERIES]).exits(0).says("3 of 3 observations");
}

#[test]
fn an_extracted_case_calculates_without_the_file_and_is_issued_only_with_it() {
    let bench = withholding();
    bench.run(&["extract", PDF, "x"]).exits(0).says("does not carry it");
    assert_eq!(bench.rate("x"), "3,00%");
    bench.run(&["build", "x"]).exits(2).says("only with its own data at hand");
    // The figure was stated for another reading of the file.
    bench.replace("x/case.toml", "embed = false", "embed = false\nunit = \"bp\"");
    bench.run(&["calc", "x"]).exits(2).says("which is withheld");
    bench.run(&["extract", PDF, "y", "--with", SERIES]).exits(0);
    bench.run(&["build", "y", "--no-commit"]).exits(0);
    assert!(bench.read("y/outputs/nota-tecnica.pdf") == bench.read(PDF));
}

#[test]
fn two_notes_are_compared_by_their_stated_figures() {
    let bench = withholding();
    bench
        .write("first.pdf", bench.read(PDF))
        .replace(SERIES, "7,0", "13,0")
        .append("c/case.toml", "weight = 4")
        .build();
    let difference = bench.run(&["diff", "first.pdf", PDF, "--json"]).exits(0).says("its rows are withheld").json();
    assert_eq!(difference["effects"], json!({ "weight": "-0.0125", "base": "0.0075" }));
}

/// The issuer states a figure that its file does not give, and makes the pages from that.
#[test]
fn a_false_statement_is_caught_by_whoever_has_the_file() {
    let bench = withholding();
    bench.run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    bench.replace("a/nota/manifest.json", "\"value\": \"0.03\"\n        }", "\"value\": \"0.05\"\n        }").append(
        "a/case.toml",
        "[[proposals]]\nprovision = \"Critério\"\nargument = \"Sim.\"\nvalues.base = \"median\"\n",
    );
    bench.run(&["build", "a"]).exits(0).says("3,50%");
    bench.run(&["verify", "a/outputs/contribuicao.pdf", "--with", SERIES]).exits(1).says("`base`");
}

/// Each text of a JSON value that has a decimal comma, as printed figures do.
fn figures(json: &serde_json::Value, found: &mut Vec<String>) {
    match json {
        serde_json::Value::String(text) => {
            let words =
                text.split([' ', '\u{A0}', ';']).map(|word| word.trim_matches(|one: char| !one.is_ascii_digit()));
            found.extend(words.filter(|word| word.contains(',')).map(String::from));
        }
        serde_json::Value::Array(items) => items.iter().for_each(|item| figures(item, found)),
        serde_json::Value::Object(table) => table.values().for_each(|item| figures(item, found)),
        _ => {}
    }
}

#[test]
fn every_profile_withholds_all_its_data_and_states_only_what_it_prints() {
    let mut unprinted = Vec::new();
    for profile in crate::profiles::names() {
        let bench = Bench::example(&profile);
        let case = bench.text("c/case.toml");
        let lines =
            case.lines().filter(|line| !line.starts_with("embed")).map(|line| match line.starts_with("[data.") {
                true => format!("{line}\nembed = false\n"),
                false => format!("{line}\n"),
            });
        bench.write("c/case.toml", lines.collect::<String>()).run(&["build", "c", "--no-commit"]).exits(0);
        is_judged(&bench.read(PDF), "incomplete", ("pages", "passed"), "byte for byte");
        bench.run(&["verify", PDF, "--with", "c/data"]).exits(0);

        let manifest: serde_json::Value = serde_json::from_slice(&bench.read("c/outputs/manifest.json")).unwrap();
        let (pages, mut stated) = (bench.words(PDF), Vec::new());
        figures(&manifest["stated"]["printed"], &mut stated);
        // A total of shares is always 100%, so it reveals nothing.
        stated.retain(|figure| !pages.contains(&squeezed(figure)) && !figure.starts_with("100,0"));
        unprinted.extend(stated.into_iter().map(|figure| (profile.clone(), figure)));
    }
    assert!(unprinted.is_empty(), "stated and not printed: {unprinted:?}");
}
