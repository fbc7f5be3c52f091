//! What `verify` tells of a document beyond its checks, and of an author's own figures.

use crate::bench::{Bench, PDF};
use crate::editing::{is_judged, report};

/// The lines of one kind of remark about the built note.
fn remarks(bench: &Bench, name: &str) -> String {
    let report = report(&bench.read(PDF));
    let found = report["remarks"].as_array().unwrap().iter().find(|remark| remark["name"] == name);
    found.map(|remark| remark["lines"].to_string()).unwrap_or_default()
}

fn has_wording_check(bench: &Bench) -> bool {
    report(&bench.read(PDF))["checks"].as_array().unwrap().iter().any(|check| check["name"] == "wording")
}

#[test]
fn departures_and_warnings_are_listed() {
    let bench = Bench::small();
    assert_eq!(report(&bench.build().read(PDF))["remarks"], serde_json::json!([]));
    bench.append("c/case.toml", "base = { method = \"median\", why = \"Há um valor extremo.\" }\n");
    bench.replace("c/data/série.csv", "15/01/2020;7,0\n", "").build();
    assert_eq!(report(&bench.read(PDF))["departures"], serde_json::json!(["base"]));
    assert!(remarks(&bench, "departures").contains("Taxa básica: adopted “2,50%” in place"));
    assert!(remarks(&bench, "departures").contains("“Há um valor extremo.”"));
    bench.replace("c/data/série.csv", "2,0", "200,0").replace("c/data/série.csv", "3,0", "300,0").build();
    assert!(remarks(&bench, "warnings").contains("Série de teste"), "{}", remarks(&bench, "warnings"));
}

#[test]
fn an_authors_sections_are_named_and_true_figures_in_them_are_no_fault() {
    let bench = Bench::example("arsesp-2018");
    bench.write("c/text/objective.md", "{{ original }}\n\nA rede cresceu 12,5% no ciclo.\n");
    bench
        .write("c/text/conclusion.md", "{{ highlight('A taxa', v.wacc_real, 'Ao ano') }}\n\nO mercado cresceu 3,1%.\n")
        .build();
    let lines = remarks(&bench, "own_words");
    assert!(lines.contains("added to the standard text") && lines.contains("written by the author"), "{lines}");
    assert!(!has_wording_check(&bench));
}

#[test]
fn a_false_result_box_or_a_typed_result_is_a_note_in_build_and_verify() {
    let bench = Bench::example("arsesp-2018");
    for (text, words) in [
        (
            "{{ original }}\n\n{{ highlight('Taxa', '12,44%', 'Ao ano') }}",
            "result box with a figure that is not a result (“Taxa: 12,44%”)",
        ),
        ("{{ highlight('Taxa', v.wacc_real, 'Leia-se 12,44%') }}", "result box"),
        ("A taxa fica fixada em 12,44% ao ano.", "have 12,44% in place of the computed"),
    ] {
        bench.write("c/text/conclusion.md", text).run(&["build", "c"]).exits(0).says(words);
        is_judged(&bench.read(PDF), "verified", ("wording", "warning"), words);
    }
}

#[test]
fn a_rewording_that_changes_a_computed_figure_is_a_note() {
    let bench = Bench::small();
    bench.append("c/p/profile.toml", "\n[sections.act]\ntitle = \"Ato\"\n");
    bench.write("c/p/text/act.md", "Fica fixada a taxa de {{ v.rate }} ao ano, nos termos do item 4.");
    let case = bench.text("c/case.toml");
    let reword = |changes: &[(&str, &str)]| {
        let entry = |(old, new): &(&str, &str)| {
            format!("\n[[rewordings]]\nsection = \"act\"\nold = \"{old}\"\nnew = \"{new}\"\n")
        };
        bench.write("c/case.toml", case.clone() + &changes.iter().map(entry).collect::<String>()).build()
    };
    for (changes, printed) in [
        (&[("taxa de 3,00%", "taxa de 3,50%")][..], "3,50%"),
        (&[("taxa de 3,00%", "taxa de 1\u{200B}3,00%")], "13,00%"),
        (&[("taxa de 3,00%", "taxa de nove por cento")], "nove"),
        (&[("a taxa de 3,00% ao", "a taxa ao"), ("nos termos", "em 9,00%, nos termos")], "9,00%"),
    ] {
        let words = format!("in “Ato”, the author's words have {printed} in place of the computed 3,00%");
        is_judged(&reword(changes).read(PDF), "verified", ("wording", "warning"), &words);
    }
    assert!(!has_wording_check(reword(&[
        ("Fica fixada a taxa de 3,00%", "Fixa-se em 3,00% a taxa"),
        ("item 4", "item 5")
    ])));
    assert!(remarks(&bench, "own_words").contains("Ato: the author changed words"));
}

#[test]
fn a_value_does_not_credit_one_publisher_for_data_that_has_no_source() {
    let bench = Bench::example("arsesp-2024");
    let mut case: toml_edit::DocumentMut = bench.text("c/case.toml").parse().unwrap();
    case["data"]["igpm"]["source"] = toml_edit::value("Editora Fictícia");
    let credits = |case: &toml_edit::DocumentMut| {
        bench.write("c/case.toml", case.to_string()).build().words(crate::bench::PDF).matches("EditoraFictícia").count()
    };
    assert!(credits(&case) > 1);
    case["data"]["concessions"].as_table_like_mut().unwrap().remove("source").unwrap();
    // The annex of data still gives the source of the series itself.
    assert_eq!(credits(&case), 1);
}
