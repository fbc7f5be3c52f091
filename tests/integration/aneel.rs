//! The aneel-2020 profile. The example's figures come from `tools/independent_aneel.py`, which uses pandas.

use serde_json::{Value, json};

use crate::bench::{Bench, PDF};

const NEXT: &str = "n/outputs/nota-tecnica.pdf";

/// The yearly inputs of ANEEL's 2026 rate for transmission, as a third party's replication gives them.
const PUBLISHED: &str = r#"format = 3
profile = "aneel-2020"

[values]
application_year = 2026
ntnb_year.rows = { 2021 = "4,863%", 2022 = "5,050%", 2023 = "5,177%", 2024 = "5,235%", 2025 = "5,363%" }
premium_year.rows = { 2021 = "6,8831%", 2022 = "6,7531%", 2023 = "6,7300%", 2024 = "6,9100%", 2025 = "6,9640%" }
"#;

fn calc(bench: &Bench, case: &str) -> Value {
    bench.run(&["calc", case, "--json"]).exits(0).json()
}

#[track_caller]
fn assert_near(figure: &Value, expected: f64, tolerance: f64) {
    let found: f64 = figure["value"].as_str().unwrap().parse().unwrap();
    assert!((found - expected).abs() < tolerance, "{found} is not {expected}");
}

/// Removes from a file each line that holds any of `texts`.
fn drop_lines(bench: &Bench, path: &str, texts: &[&str]) {
    let text = bench.text(path);
    let kept: Vec<&str> = text.lines().filter(|line| !texts.iter().any(|unwanted| line.contains(unwanted))).collect();
    assert!(kept.len() < text.lines().count(), "nothing left {path}");
    bench.write(path, kept.join("\n") + "\n");
}

#[test]
fn the_example_agrees_with_pandas_under_both_readings() {
    let bench = Bench::example("aneel-2020");
    let result = calc(&bench, "c");
    for (name, first, last) in [
        ("ntnb_year", 0.050434108855, 0.052745030968),
        ("premium_year", 0.068365816797, 0.064712219086),
        ("unlevered_year", 0.457720909297, 0.443724953534),
        ("debt_year", 0.064066666667, 0.064745833333),
        ("debt_share_year", 0.432358008015, 0.425061686189),
        ("beta_year", 0.687819352014, 0.660240207081),
    ] {
        assert_near(&result["columns"][name]["2020"], first, 1e-11);
        assert_near(&result["columns"][name]["2024"], last, 1e-11);
    }
    assert_near(&result["values"]["equity_real"], 0.096351468174, 1e-11);
    assert_near(&result["values"]["wacc_real"], 0.073559992885, 1e-11);
    assert_near(&result["values"]["wacc_real_pretax"], 0.111454534674, 1e-11);

    bench.append("c/case.toml", "ntnb_year = { method = \"by_bond\" }\n");
    let result = calc(&bench, "c");
    assert_near(&result["values"]["risk_free"], 0.049856061862, 1e-11);
    assert_eq!(result["departures"], json!([]));
}

#[test]
fn the_published_inputs_give_the_published_rates() {
    let bench = Bench::empty();
    bench
        .write("c/case.toml", PUBLISHED)
        .append("c/case.toml", "beta = \"0,769239\"\ndebt_real = \"6,5866%\"\ndebt_share = \"39,7739%\"\n");
    let result = calc(&bench, "c");
    assert_near(&result["values"]["equity_real"], 0.104055, 2e-6);
    assert_eq!(result["values"]["wacc_real"]["display"], "8,00%");
    assert_eq!(result["values"]["wacc_real_pretax"]["display"], "12,11%");
}

#[test]
fn the_published_inputs_of_2025_give_its_debt_share() {
    let bench = Bench::empty();
    let case = r#"format = 3
profile = "aneel-2020"
data.depreciation.file = "depreciacao.csv"

[values]
application_year = 2026
reference_years = 1
ntnb_year.rows = { 2025 = "5,363%" }
premium_year.rows = { 2025 = "6,9640%" }
unlevered_year.rows = { 2025 = "0,293106" }
debt_year.rows = { 2025 = "6,5866%" }
"#;
    bench.write("c/case.toml", case).write("c/depreciacao.csv", "Ano;Taxa de depreciação\n2025;3,07%\n");
    // The inputs are rounded, which explains the last digit.
    assert_near(&calc(&bench, "c")["values"]["debt_share"], 0.397739, 3e-6);
}

#[test]
fn the_distribution_premium_is_zero_until_it_is_typed_and_is_no_departure() {
    let bench = Bench::example("aneel-2020");
    bench.replace("c/case.toml", "\"transmission\"", "\"distribution\"");
    assert_near(&calc(&bench, "c")["values"]["equity_real"], 0.096351468174, 1e-11);
    bench.append("c/case.toml", "distribution_premium = \"0,5%\"\n");
    let result = calc(&bench, "c");
    assert_near(&result["values"]["equity_real"], 0.101351468174, 1e-11);
    assert_eq!(result["departures"], json!([]));
}

#[test]
fn a_departure_that_stays_in_the_carried_years_is_named_and_its_effect_is_not_measured() {
    let (bench, line) = (Bench::example("aneel-2020"), "premium_from = { value = 1995-01-01, why = 'Teste.' }\n");
    bench.append("c/case.toml", line).build().prints(PDF, &["Sem afastamento algum, o resultado seria de 7,36%"]);
    bench.run(&["new", "n", "--from", PDF]).exits(0);
    bench.run(&["build", "n", "--no-commit"]).exits(0);
    bench.prints(
        NEXT,
        &["não mede o efeito desse afastamento", "que nisso se afastou da metodologia", "não são refeitas"],
    );
}

#[test]
fn the_yearly_update_carries_four_years_and_needs_data_only_for_the_fifth() {
    let bench = Bench::example("aneel-2020");
    bench.build().run(&["new", "n", "--from", PDF]).exits(0).says("were carried over");
    for file in ["empresas", "custo-de-emissao", "depreciacao"] {
        drop_lines(&bench, &format!("n/data/{file}.csv"), &["2020;", "2021;", "2022;", "2023;", "2024;"]);
    }
    for file in ["ntnb-compra", "ntnb-venda"] {
        drop_lines(&bench, &format!("n/data/{file}.csv"), &["/2011;", "/2012;", "/2013;", "/2014;", "/2015;"]);
    }
    for file in ["acoes", "indice"] {
        drop_lines(&bench, &format!("n/data/{file}.csv"), &["/2015;", "/2016;", "/2017;", "/2018;", "/2019;"]);
    }
    let result = calc(&bench, "n");
    assert_near(&result["columns"]["debt_share_year"]["2025"], 0.428479215679, 1e-11);
    assert_near(&result["values"]["wacc_real"], 0.073761813741, 1e-11);
    assert_eq!(result["departures"], json!([]));
    bench.run(&["build", "n", "--no-commit"]).exits(0);
    bench.prints(NEXT, &["elétrica para 2026", "acima do anterior, de 7,36%", "Amostra de 2025", "sem afastamentos"]);
    bench.run(&["verify", NEXT]).exits(0);

    drop_lines(&bench, "n/data/acoes.csv", &["/2025;"]);
    bench.run(&["calc", "n"]).exits(2).says("the window runs to 2025-09-30");
}
