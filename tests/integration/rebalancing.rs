//! Rebalancing within a cycle, and the price caps of charged services.

use serde_json::Value;

use crate::bench::{Bench, PDF};
use crate::tariffs::calc;

const EVENTS: &str = "c/data/fatos.csv";
const HEADER: &str = "Fato;Ano;Investimento previsto;Investimento realizado;Vida útil;Custo imposto;Vida útil contábil";

fn number(json: &Value, name: &str) -> f64 {
    json["values"][name]["value"].as_str().unwrap().parse().unwrap()
}

/// Makes the example with its events replaced by this one row.
fn with_event(row: &str) -> Bench {
    let bench = Bench::example("cspe-2003-rebalancing");
    bench.write(EVENTS, format!("{HEADER}\n{row}\n"));
    bench
}

#[test]
fn with_nothing_changed_the_margin_is_the_review_s_own_under_every_method() {
    let (review, bench) = (Bench::example("cspe-2003-tariff"), with_event("Rede;2027;49600;49600;30;0;"));
    for setting in [
        "income_tax=computed",
        "income_tax=given",
        "plan_source=detail",
        "rounding=each_step",
        "x_factor=1%",
        "p0=0,45",
        "closing_base=1000000",
    ] {
        let (before, after) = (calc(&review, &[setting]).exits(0).json(), calc(&bench, &[setting]).exits(0).json());
        let path = &before["columns"]["margin_path"];
        assert_eq!(after["values"]["rebalanced_margin"]["value"].as_str().unwrap(), path["2030"]["value"], "{setting}");
    }
}

#[test]
fn the_margin_agrees_with_a_cash_flow_drawn_up_apart() {
    let bench = Bench::example("cspe-2003-rebalancing");
    // Printed by tools/independent_rebalancing.py.
    for (tax, year, expected) in [
        ("income_tax=computed", "rebalancing_year=2027", 0.441815711381),
        ("income_tax=computed", "rebalancing_year=2030", 0.423950404478),
        ("income_tax=computed", "rebalancing_year=2031", 0.40673314901),
        ("income_tax=given", "rebalancing_year=2030", 0.353276476231),
    ] {
        let json = calc(&bench, &[tax, year]).exits(0).json();
        assert!((number(&json, "rebalanced_margin") - expected).abs() < 1e-11, "{tax}, {year}");
        assert!(number(&json, "rebalanced_npv").abs() < 1e-6, "{tax}, {year}");
    }
}

#[test]
fn a_cut_lowers_the_base_and_the_deductions_each_over_its_own_life() {
    let json = calc(&with_event("Rede;2027;49600;19600;30;;2"), &[]).exits(0).json();
    // Of the 30.000 not invested, four yearly quotas of 1.000 would have left the base within the cycle.
    assert_eq!(number(&json, "closing_base_change"), -26_000.0);
    let deducted = |year: &str| json["columns"]["accounting_change"][year]["display"].as_str().unwrap().to_owned();
    assert_eq!(["2027", "2029", "2030"].map(deducted), ["R$ 0 mil", "−R$ 15.000 mil", "R$ 0 mil"]);
    let margin = |path: &str, year: &str| json["columns"][path][year]["display"].clone();
    assert_eq!(margin("rebalanced_path", "2029"), margin("margin_path", "2029"));
    assert_ne!(margin("rebalanced_path", "2030"), margin("margin_path", "2030"));
}

#[test]
fn the_review_s_case_becomes_a_rebalancing_by_changing_its_profile() {
    let bench = Bench::example("cspe-2003-tariff");
    bench.replace("c/case.toml", "profile = \"cspe-2003-tariff\"", "profile = \"cspe-2003-rebalancing\"");
    calc(&bench, &[]).exits(2).says("`rebalancing_year`").says("`events`");
    bench
        .write(EVENTS, Bench::example("cspe-2003-rebalancing").read(EVENTS))
        .append("c/case.toml", "rebalancing_year = 2030\n\n[data.events]\nfile = 'data/fatos.csv'\n")
        .build()
        .prints(PDF, &["R$ 0,446933 por m³", "R$ 0,423950 por m³", "será reduzida em 3,1065%"]);
}

#[test]
fn an_event_that_cannot_be_right_is_refused() {
    for (row, words) in [
        ("Rede;2033;100;0;30;;", "o ano deste fato está fora do ciclo"),
        ("Rede;2027;;100;30;;", "informe o investimento previsto e o realizado"),
        ("Rede;2027;100;0;;;", "falta a vida útil"),
        ("Rede;2027;49600000;0;30;;", "mais do que a revisão reconheceu"),
    ] {
        with_event(row).run(&["calc", "c"]).exits(2).says(words);
    }
    calc(&Bench::example("cspe-2003-rebalancing"), &["rebalancing_year=2032"]).exits(2).says("um dos anos do ciclo");
}

#[test]
fn a_typed_margin_that_leaves_an_imbalance_is_not_recommended() {
    let bench = Bench::example("cspe-2003-rebalancing");
    bench
        .append("c/case.toml", "rebalanced_margin = { value = '0,43', why = 'Teste.' }\n")
        .build()
        .prints(PDF, &["restam R$ 3.876 mil a favor da concessionária", "Não se recomenda a aprovação"]);
}

#[test]
fn a_charged_service_is_capped_at_its_efficient_cost_and_leaves_the_margin_alone() {
    let bench = Bench::example("cspe-2003-tariff");
    let with = calc(&bench, &[]).exits(0).json();
    // The benchmark, an adopted cost, and a proposal below the benchmark.
    let cap = |service: &str| with["columns"]["service_cap"][service]["display"].as_str().unwrap().to_owned();
    let caps = ["Ligação de novo usuário", "Religação", "Aferição de medidor"].map(cap);
    assert_eq!(caps, ["R$ 150,00", "R$ 80,00", "R$ 140,00"]);
    bench.replace("c/data/servicos.csv", "16000", "30000");
    bench.run(&["build", "c"]).exits(0).says("`service_gap` is 37,71%");
    bench.prints(PDF, &["valores máximos para os serviços taxados", "Religação 80,00", "pagarão duas vezes"]);

    bench.replace("c/case.toml", "[data.services]\nfile = \"data/servicos.csv\"\nsource = \"plano fictício\"\n", "");
    let without = calc(&bench, &[]).exits(0).json();
    assert!(without["columns"]["service_cap"].is_null());
    for name in ["p0", "x_factor"] {
        assert_eq!(with["values"][name], without["values"][name]);
    }
}
