//! The tariff review, and the helpers and refusals that the tariff profiles share.
//!
//! The figures of the small cases in `tests/fixtures/tariffs` were computed apart from Lastro; that working is not kept.

use std::fmt::Write;

use proptest::prelude::*;

use crate::bench::{Bench, PDF, Ran, ran};
use crate::testing::seeded;

pub fn fixture(name: &str) -> Bench {
    let (bench, from) = (Bench::empty(), format!("{}/tests/fixtures/tariffs/{name}", env!("CARGO_MANIFEST_DIR")));
    for folder in ["", "data"] {
        for (file, bytes) in bench.files(&format!("{from}/{folder}")) {
            bench.write(&format!("c/{folder}/{file}"), String::from_utf8(bytes).unwrap().replace("\r\n", "\n"));
        }
    }
    bench
}

pub fn calc(bench: &Bench, settings: &[&str]) -> Ran {
    ran(bench.lastro(&["calc", "c", "--json"]).args(settings.iter().flat_map(|setting| ["--set", setting])))
}

/// Calculates the case, and returns a function that looks a value up by name.
#[track_caller]
pub fn values(bench: &Bench, settings: &[&str]) -> impl Fn(&str) -> f64 + use<> {
    let json = calc(bench, settings).exits(0).json();
    move |name| json["values"][name]["value"].as_str().unwrap_or_else(|| panic!("no {name}")).parse().unwrap()
}

#[track_caller]
pub fn assert_close(what: &str, found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-10 * expected.abs().max(1.0), "{what} is {found}, not {expected}");
}

#[track_caller]
pub fn gives(bench: &Bench, settings: &[&str], expected: &[(&str, f64)]) {
    let found = values(bench, settings);
    for (name, figure) in expected {
        assert_close(&format!("{name} under {settings:?}"), found(name), *figure);
    }
}

/// Returns the present value of flows at the end of each year, which shrink by `decline` a year from the second on.
pub fn present_value(rate: f64, decline: f64, flows: impl IntoIterator<Item = f64>) -> f64 {
    let weights =
        std::iter::successors(Some(1.0 / (1.0 + rate)), |weight| Some(weight * (1.0 - decline) / (1.0 + rate)));
    flows.into_iter().zip(weights).map(|(flow, weight)| flow * weight).sum()
}

#[test]
fn a_review_with_computed_tax_and_both_glide_paths() {
    let bench = fixture("computed-tax");
    let review = [("closing_base", 1030.0), ("p0", 0.44174861878453), ("x_factor", 0.015632626376775), ("irr", 0.1)];
    gives(&bench, &[], &review);
    gives(&bench, &[], &[("glide_x", -0.08507996652502), ("glide_p0", 0.443688209498687)]);
    gives(&bench, &["glide_basis=plan"], &[("glide_x", -0.101252757589119), ("glide_p0", 0.450677511357616)]);
}

#[test]
fn a_review_rolled_up_from_detail_in_which_side_activities_lower_the_cap() {
    let bench = fixture("roll-up");
    gives(&bench, &[], &[("gross_base", 1240.0), ("opening_base", 735.0), ("closing_base", 798.75)]);
    gives(&bench, &[], &[("p0", 0.258995856353591), ("x_factor", 0.020842277777608), ("npv", 0.0), ("irr", 0.1)]);
    for price in [",100,", ",110,", ",120,"] {
        bench.replace("c/data/activities.csv", price, ",0,");
    }
    gives(&bench, &[], &[("p0", 0.289852209945)]);
}

#[test]
fn a_retired_asset_stops_depreciating_and_leaves_the_base_at_its_net_value() {
    let bench = Bench::example("cspe-2003-tariff");
    let before = values(&bench, &[])("closing_base");
    let assets = bench.text("c/data/ativos.csv");
    let retired = |line: &str| match line.split(';').next().unwrap() {
        "Ativo" => format!("{line};Ano de baixa\n"),
        "Rede de aço, primeira etapa" => format!("{line};2028\n"),
        _ => format!("{line}\n"),
    };
    bench.write("c/data/ativos.csv", assets.lines().map(retired).collect::<String>());
    // Of 420.000 over thirty years from 2008, ten years are left in 2028, and seven would have been in 2031.
    let columns = calc(&bench, &[]).exits(0).json()["columns"].clone();
    assert_eq!([&columns["retirements"]["2028"]["value"], &columns["retirements"]["2029"]["value"]], ["140000", "0"]);
    gives(&bench, &[], &[("closing_base", before - 98_000.0), ("irr", 0.0844)]);
    bench.build().prints(PDF, &["Baixas 0 −140.000 0 0 0"]);
}

#[test]
fn the_review_says_what_a_company_earns_under_x_and_what_held_tax_hides() {
    let bench = Bench::example("cspe-2003-tariff");
    bench.build().prints(
        PDF,
        &["e não os eficientes, seu retorno será de 8,18%", "a preços de jun/2026", "Economias de escala"],
    );
    // With the tax computed at a higher rate, P0 moves as the corrected line says it would with that tax typed in.
    let columns = calc(&bench, &[]).json()["columns"].clone();
    let moved = calc(&bench, &["wacc_real=8,94%"]).json()["values"]["p0"]["display"].as_str().unwrap().to_owned();
    let with_tax = |line: &str| {
        let mut cells: Vec<String> = line.split(';').map(String::from).collect();
        if let Some(tax) = columns["tax_due"][&cells[0]]["value"].as_str() {
            cells[2] =
                format!("{:.6}", cells[2].parse::<f64>().unwrap() + tax.parse::<f64>().unwrap()).replace('.', ",");
        }
        cells.join(";") + "\n"
    };
    bench.write("c/data/plano.csv", bench.text("c/data/plano.csv").lines().map(with_tax).collect::<String>());
    bench
        .replace("c/case.toml", "method = \"computed\"", "method = \"given\"")
        .build()
        .prints(PDF, &["subestima", &moved]);
}

#[test]
fn comgas_s_review_reaches_its_figures_and_balances_both_flows_at_any_rate() {
    let bench = Bench::example("arsesp-2019-tariff");
    let found = values(&bench, &[]);
    for (name, figure) in [
        ("network_margin", 0.428962848634),
        ("trading_margin", 0.054818325635),
        ("p0", 0.475711038229),
        ("x_factor", 0.005714145336),
        ("closing_base", 7839146.504852),
    ] {
        assert!((found(name) - figure).abs() < 1e-9 * f64::max(figure, 1.0), "{name} is {}", found(name));
    }
    // The flows are drawn up line by line, apart from the closed forms that give the margins.
    for rate in ["4%", "12%"] {
        gives(&bench, &[&format!("wacc_real={rate}")], &[("network_npv", 0.0), ("trading_npv", 0.0)]);
    }
}

#[test]
fn a_plan_is_read_from_a_model_s_sheet_with_its_years_across() {
    let bench = Bench::example("arsesp-2019-tariff");
    let before = values(&bench, &[])("p0");
    let rows: Vec<Vec<String>> = bench
        .text("c/data/comercializacao.csv")
        .lines()
        .skip(2)
        .map(|line| line.split(';').map(Into::into).collect())
        .collect();
    let across = |column: usize| rows.iter().map(|row| row[column].as_str()).collect::<Vec<_>>().join(";");
    let sheet = format!(
        ";FLUXO DE CAIXA\n;Discriminação;Sigla;Valor presente;Ciclo\n;;;;{};Total\n;Volume;VF;9;{};9\n\n;Custos\n;(-) Despesas Operacionais;PMSO;9;{};9\n;(-) Ligações;DC;9;{};9\n;TIR;0,08\n",
        across(0),
        across(1),
        across(2),
        across(3)
    );
    bench.write("c/data/comercializacao.csv", sheet);
    calc(&bench, &[]).exits(2).says("`connections`").says("Ligações");
    bench.replace("c/case.toml", "[data.trading]\n", "[data.trading]\ncolumns = { connections = 'DC' }\n");
    gives(&bench, &[], &[("p0", before)]);
    // A year that cannot be read is not dropped from the cycle.
    calc(bench.replace("c/data/comercializacao.csv", "2023/2024", "2023 prev"), &[]).exits(2).says("2023 prev");
}

#[test]
fn a_step_that_was_replaced_still_opens_with_a_warning() {
    let bench = fixture("roll-up");
    calc(bench.append("c/case.toml", "asset_quota_total = 1\n"), &[])
        .exits(0)
        .says("make this change in `existing_depreciation`");
}

#[test]
fn a_bad_table_is_refused_with_its_cause_and_its_row() {
    for (case, file, old, new, said) in [
        ("computed-tax", "plan", "2028,1100,220,212,10,5,100,90,20,9,75,4\n", "", ["falta um ano", "2029"]),
        ("computed-tax", "plan", "2028,1100", "2028,0", ["o volume deste ano é zero", "2028"]),
        ("computed-tax", "plan", "220,212", "220,9999", ["nenhum Fator X entre", "x_factor"]),
        ("roll-up", "market", "Residencial,2028,250\n", "", ["falta um ano deste segmento", "Residencial"]),
        ("roll-up", "costs", "taxado", "taxa", ["o tratamento deve ser", "Religação"]),
        ("adjustment", "igpm", "2028-06-01,0.5\n", "", ["jun/2028", "index_change"]),
        ("structure", "market", "Casas,2027,110,23000,\n", "", ["falta um ano", "Casas"]),
        ("structure", "market", "20000,\nCasas,2027,110,23000", "0,\nCasas,2027,110,0", ["volume zero", "Casas"]),
        ("structure", "bands", "Casas,0,10,", "Casas,0,12,", ["faixas sobrepostas", "Casas 10"]),
        ("structure", "bands", "Casas,0,10,", "Casas,0,8,", ["lacuna entre as faixas", "Casas 10"]),
        ("structure", "current_tariffs", "Casas,0,20,", "Casas,0,25,", ["faixas sobrepostas", "Casas 20"]),
        ("structure", "bands", "55%", "50%", ["devem somar 100%", "Casas"]),
        ("structure", "shared_costs", "2027", "2028", ["falta um ano", "2028"]),
        ("structure", "customers", "9000,400", "9000,", ["sem capacidade contratada", "linha 9"]),
        ("structure", "customers", "9003,Casas", "9003,Lojas", ["segmento desconhecido", "Lojas"]),
    ] {
        let bench = fixture(case);
        let refusal = calc(bench.replace(&format!("c/data/{file}.csv"), old, new), &[]).exits(2);
        assert!(!said.into_iter().fold(refusal, Ran::says).err.contains("UC-9"));
    }
}

#[test]
fn a_bad_setting_is_refused_with_its_cause() {
    for (case, setting, said) in [
        ("computed-tax", "chosen_p0=5", "nenhum fator entre"),
        ("adjustment", "expected_volume=0", "expected_volume"),
        ("adjustment", "adjustment_date=2030-01-01", "falta um ano entre"),
    ] {
        calc(&fixture(case), &[setting]).exits(2).says(said);
    }
}

#[derive(Clone, Debug)]
struct Year {
    volume: f64,
    opex: f64,
    efficient: f64,
    capex: f64,
    depreciation: f64,
    expenses: f64,
    other_revenue: f64,
}

/// Generates yearly plans for a base of about a million. Every such plan has a Fator X.
fn years() -> impl Strategy<Value = Vec<Year>> {
    let amount = |range: std::ops::Range<u32>| range.prop_map(f64::from);
    let amounts = [500_000..1_000_000, 50_000..150_000, 0..5_000, 30_000..200_000, 0..30_000, 0..50_000, 0..2_500];
    let year = amounts.map(amount).prop_map(|[volume, opex, saving, capex, depreciation, expenses, other_revenue]| {
        Year { volume, opex, efficient: opex - saving, capex, depreciation, expenses, other_revenue }
    });
    prop::collection::vec(year, 2..=30)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 30, ..seeded(16) })]

    /// The cash flows are drawn up here, so that nothing rests on the profile's own proof.
    #[test]
    fn p0_and_every_glide_path_return_exactly_the_rate(
        years in years(),
        (base, points) in (500_000..1_500_000_i32, 400..1800_i32),
        (taxed, from_plan) in (any::<bool>(), any::<bool>()),
        (step, chosen_x) in (0.9..1.1_f64, -500..500_i32),
    ) {
        let mut plan = String::from("year,volume,opex,opex_efficient,capex,depreciation,other_expenses,other_revenue\n");
        for (year, Year { volume, opex, efficient, capex, depreciation, expenses, other_revenue }) in (2027..).zip(&years) {
            writeln!(plan, "{year},{volume},{opex},{efficient},{capex},{depreciation},{expenses},{other_revenue}").unwrap();
        }
        let bench = fixture("computed-tax");
        bench.write("c/data/plan.csv", plan).write("c/case.toml", format!(
            "format = 1\nprofile = 'cspe-2003-tariff'\ndata.plan.file = 'data/plan.csv'\n[values]\n\
            wacc_real = '{points}bp'\nopening_base = {base}\nincome_tax = '{}'\nglide_basis = '{}'\n",
            if taxed { "computed" } else { "given" },
            if from_plan { "plan" } else { "efficient" },
        ));
        let (rate, base, tax) = (f64::from(points) / 1e4, f64::from(base), if taxed { 0.34 } else { 0.0 });
        // What the investor gets back for each real of the opening base, discounted at the rate.
        let returned = |first: f64, x: f64, efficient: bool| {
            let margins = std::iter::successors(Some(first), |margin| Some(margin * (1.0 - x)));
            let mut flows: Vec<f64> = years.iter().zip(margins).map(|(year, margin)| {
                let opex = if efficient { year.efficient } else { year.opex };
                let earnings = margin * year.volume + year.other_revenue - opex - year.expenses;
                earnings - tax * (earnings - year.depreciation) - year.capex
            }).collect();
            flows[years.len() - 1] += base + years.iter().map(|year| year.capex - year.depreciation).sum::<f64>();
            present_value(rate, 0.0, flows) / base
        };
        let chosen_p0 = format!("{:.6}", values(&bench, &[])("p0") * step);
        let found = values(&bench, &[&format!("chosen_p0={chosen_p0}"), &format!("chosen_x={chosen_x}bp")]);
        assert_close("the flow at P0", returned(found("p0"), 0.0, false), 1.0);
        assert_close("the efficient flow under X", returned(found("p0"), found("x_factor"), true), 1.0);
        assert_close("the path from a chosen P0", returned(chosen_p0.parse().unwrap(), found("glide_x"), !from_plan), 1.0);
        assert_close("the path under a chosen X", returned(found("glide_p0"), f64::from(chosen_x) / 1e4, !from_plan), 1.0);
        assert_close("irr", found("irr"), rate);
        for proof in ["npv", "npv_efficient", "glide_x_npv", "glide_p0_npv"] {
            assert_close(proof, found(proof) / base, 0.0);
        }
    }
}
