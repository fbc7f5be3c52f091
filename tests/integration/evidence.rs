//! Scenarios, the range of choices, statistical error and effects in money, from the case to a verified PDF.

use serde_json::json;

use crate::bench::{Bench, PDF, squeezed};

const EVERYTHING: &str = r#"
[scenarios.mediana]
title = "Mediana do risco país"
values.country_risk = "median"

[scenarios.tamanho]
title = "Com prêmio de tamanho"
values.size = { label = "Prêmio de tamanho", unit = "percent", value = "1%" }
values.equity_nominal = { formula = "standard + size" }

[range]
sampling = true

[range.vary]
country_risk = ["mean_sigma", "median"]
country_risk_from = [2000-01-01, 2007-07-01, 1900-01-01]

[[comparables]]
label = "Agência inventada"
value = "7,5%"
source = "inventada"
"#;

fn with_base(bench: &Bench) -> &Bench {
    bench.replace("c/case.toml", "[values]", "[values]\nregulated_base = 660000000")
}

fn number(figure: &serde_json::Value) -> f64 {
    figure.as_str().unwrap().parse().unwrap()
}

#[test]
fn each_part_is_printed_only_when_asked_for_and_the_note_verifies() {
    let bench = Bench::example("aresc-2017");
    let titles = [
        "Cenários lado a lado",
        "Quanto pesam as escolhas",
        "Erro estatístico",
        "Quanto vale a taxa",
        "referências externas",
        "Beta móvel",
    ];
    let plain = bench.build().words(PDF);
    assert!(titles.iter().all(|title| !plain.contains(&squeezed(title))));

    with_base(&bench).append("c/case.toml", EVERYTHING).build().prints(PDF, &titles);
    bench.prints(
        PDF,
        &[
            "Cada 0,10 ponto percentual no resultado desta nota vale R$ 1.000.000 por ano",
            "2 combinações não puderam ser calculadas",
        ],
    );
    assert!(!bench.words(PDF).contains("**"));
    bench.run(&["verify", "c"]).exits(0);

    let (values, range) =
        (bench.run(&["calc", PDF, "--json"]).json(), bench.run(&["range", PDF, "--json"]).exits(0).json());
    let tried = bench.run(&["calc", PDF, "--json", "--set", "country_risk=median"]).json();
    assert_eq!(values["scenarios"]["mediana"]["value"], tried["values"]["wacc_real"]["value"]);
    assert_eq!([&range["choices"]["count"], &range["choices"]["within_rule"]["count"]], [&json!(4), &json!(1)]);
}

#[test]
fn a_note_that_withholds_its_series_verifies_and_gives_the_range_that_it_printed() {
    let bench = Bench::example("aresc-2017");
    with_base(&bench).append("c/case.toml", EVERYTHING);
    for data in ["embi", "peer_prices"] {
        bench.replace("c/case.toml", &format!("[data.{data}]"), &format!("[data.{data}]\nembed = false"));
    }
    let whole = bench.build().run(&["range", "c", "--json"]).exits(0).json();
    bench.write("nota.pdf", bench.read(PDF)).run(&["verify", "nota.pdf", "--with", "c/data"]).exits(0);
    let received = bench.run(&["range", "nota.pdf", "--json"]).exits(0).json();
    assert_eq!((&received["choices"], &received["sampling"]), (&whole["choices"], &whole["sampling"]));
}

#[test]
fn a_range_that_the_note_did_not_print_leaves_out_what_needs_a_withheld_file() {
    let bench = Bench::example("aresc-2017");
    bench
        .replace("c/case.toml", "[data.embi]", "[data.embi]\nembed = false")
        .build()
        .write("nota.pdf", bench.read(PDF));
    let ran = bench.run(&["range", "nota.pdf"]).exits(0).says("The withheld files would let more be computed");
    ran.says("Retorno do mercado").says("Taken as exact");
}

#[test]
fn diff_and_a_contribution_give_each_effect_in_reais() {
    let bench = Bench::example("arsesp-2018");
    bench.build().run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    let proposal = "[[proposals]]\nprovision = \"Tributos\"\nargument = \"Sim.\"\nvalues.tax = \"40%\"\nvalues.size_premium = \"1%\"\n";
    bench.append("a/case.toml", proposal);
    let stake = &bench.run(&["diff", PDF, "a", "--set", "regulated_base=660000000", "--json"]).exits(0).json()["stake"];
    let effects: f64 = stake["effects"].as_object().unwrap().values().map(number).sum();
    assert!(effects > 1e6 && (number(&stake["to"]) - number(&stake["from"]) - effects).abs() < 1e-3, "{stake}");

    let worth = &bench.run(&["range", "a", "--set", "regulated_base=660000000", "--json"]).exits(0).json()["worth"];
    assert!((number(&worth["proposals"][0]["money"]) - effects).abs() < 1e-3, "{worth}");

    bench
        .append("a/case.toml", "\n[values]\nregulated_base = 660000000\n")
        .run(&["build", "a", "--no-commit"])
        .exits(0);
    bench.prints("a/outputs/contribuicao.pdf", &["A remuneração varia +R$", "Dada a base informada"]);
}

#[test]
fn a_review_and_an_adjustment_show_the_change_in_typical_bills() {
    for (profile, change) in [
        ("arsesp-2019-tariff", "repositioning"),
        ("cspe-2003-tariff", "repositioning"),
        ("cspe-2003-adjustment", "table_change"),
    ] {
        let bench = Bench::example(profile);
        bench.write("c/data/contas.csv", "customer;volume;bill;margin\nResidência;12;80,00;50,00\n");
        bench.append("c/case.toml", "\n[data.typical_bills]\nfile = \"data/contas.csv\"\nsource = \"inventada\"\n");
        let found = bench.run(&["calc", "c", "--json"]).exits(0).json();
        let bill = &found["columns"]["bill_changes"]["Residência"];
        assert!((number(&bill["value"]) - number(&found["values"][change]["value"]) * 50.0 / 80.0).abs() < 1e-12);
        bench.build().prints(PDF, &["Efeito nas contas típicas", bill["display"].as_str().unwrap()]);
    }
}

#[test]
fn the_manuals_percentile_comes_out_nearly_the_same_both_ways() {
    let manual = include_str!("../../docs/evidence.md");
    let blocks = manual.split("```toml\n").skip(1).map(|block| block.split("```").next().unwrap());
    let rate = |block: &str| {
        let bench = Bench::example("aresc-2017");
        let headline = || number(&bench.run(&["calc", "c", "--json"]).json()["values"]["wacc_real"]["value"]);
        let plain = headline();
        bench
            .write("c/regra/profile.toml", block)
            .replace("c/case.toml", "\"aresc-2017\"", "\"regra\"")
            .build()
            .run(&["verify", PDF])
            .exits(0);
        headline() - plain
    };
    let uplifts: Vec<f64> = blocks.filter(|block| block.contains("67%")).map(rate).collect();
    assert!(uplifts.len() == 2 && uplifts[0] > 0.003 && (uplifts[0] - uplifts[1]).abs() < 0.0005, "{uplifts:?}");
}

#[test]
fn faulty_requests_are_told_with_their_place() {
    let bench = Bench::example("arsesp-2018");
    let case = bench.text("c/case.toml");
    for (text, told) in [
        ("[range.vary]\ncountry_risk = [\"mediann\"]", "median"),
        ("[range.vary]\ncountry_risk = [\"mean\", \"mean\"]", "listed twice"),
        ("[range.vary]\ncountry_risk = []", "is empty"),
        ("[range.vary]\ncountri_risk = [\"mean\"]", "country_risk"),
        ("[range.errors]\ncountry_risk = 0.5", "has no unit"),
        ("[range.errors]\ncountry_risk = \"-1%\"", "cannot be negative"),
        ("[range.errors]\ncountry_risk_from = 2000-01-01", "has no standard error"),
        ("[range]\nrow = \"a\"", "no row to name"),
        ("[scenarios.a]\nvalues.debt_share = \"140%\"", "in the scenario “a”"),
        ("[scenarios.a]\nvalues.country_risk_from = 1900-01-01", "in the scenario “a”"),
        ("[[comparables]]\nlabel = \"A\"\nvalue = \"7%\"", "lacks its `source`"),
    ] {
        bench.write("c/case.toml", format!("{case}\n{text}\n"));
        bench.run(&["build", "c", "--no-commit"]).exits(2).says(told).says("case.toml:");
    }
    bench.write("c/case.toml", format!("{case}\n[range.errors]\nutilities_yield = \"1%\"\n"));
    bench.run(&["range", "c"]).exits(0).says("does not rest on `utilities_yield`");
}
