//! The readings of `arsesp-2024`, its spliced country risk, and the rate that ARSESP approved under `arsesp-2018`.
//! The figures expected of the example come from a separate calculation in pandas.

use serde_json::Value;

use crate::bench::{Bench, PDF, squeezed};

/// The inputs on the sheet `WACC` of the model of Comgás's fourth review.
const APPROVED: &str = r#"format = 3
profile = "arsesp-2018"

[document]
number = "001/2026"
agency = "Agência de Exemplo"
date = 2026-01-15

[values]
debt_share = "44,52786867801075%"
risk_free = "4,918905272374264%"
market_return = "12,033696978924206%"
beta_unlevered = "0,5345126642646556"
country_risk = "2,5%"
credit_spread = "3,4242125227154405%"
inflation = "2,0906666666666667%"
"#;

fn calculated(bench: &Bench) -> Value {
    bench.run(&["calc", "c", "--json"]).exits(0).json()
}

#[track_caller]
fn assert_near(figure: &Value, expected: f64) {
    let found: f64 = figure["value"].as_str().unwrap().parse().unwrap();
    assert!((found - expected).abs() < 1e-11, "{found} is not {expected}");
}

/// Empties one column of a file of the example, on the dates chosen.
fn blank_column(bench: &Bench, file: &str, column: usize, is_chosen: impl Fn(&str) -> bool) {
    let path = format!("c/data/{file}");
    let mut lines = Vec::new();
    for line in bench.text(&path).lines() {
        let mut cells: Vec<&str> = line.split(';').collect();
        if line.starts_with(|first: char| first.is_ascii_digit()) && is_chosen(cells[0]) {
            cells[column] = "";
        }
        lines.push(cells.join(";"));
    }
    bench.write(&path, lines.join("\n"));
}

#[test]
fn the_order_of_the_ntnb_means_matters_when_a_bond_is_quoted_for_part_of_the_year() {
    let bench = Bench::example("arsesp-2024");
    blank_column(&bench, "ntnb-compra.csv", 2, |date| &date[3..5] > "06");
    let by_bond = calculated(&bench);
    assert_near(&by_bond["values"]["brazil_rate"], 0.059_352_378_726);
    assert_near(&by_bond["columns"]["review_ntnb_rates"]["Sul 2018"], 0.048_565_028_249);

    let by_day = calculated(bench.append("c/case.toml", "ntnb_order = { method = \"by_day\" }\n"));
    assert_near(&by_day["values"]["brazil_rate"], 0.059_716_610_169);
    assert_near(&by_day["columns"]["review_ntnb_rates"]["Sul 2018"], 0.048_532_344_633);
    assert_eq!(by_day["departures"], serde_json::json!([]));
    bench.build().prints(PDF, &["Média dos títulos de cada dia e, depois, dos dias (adotada)"]);

    let earlier = calculated(bench.append("c/case.toml", "brazil_rate = { method = \"before_cutoff\" }\n"));
    assert_near(&earlier["values"]["brazil_rate"], 0.060_067_033_898);
}

#[test]
fn dividends_in_the_market_return_are_a_reading() {
    let bench = Bench::example("arsesp-2024");
    assert_near(&calculated(&bench)["values"]["market_return"], 0.094_024_852_864);
    let total = calculated(bench.append("c/case.toml", "market_returns = { method = \"with_dividends\" }\n"));
    assert_near(&total["values"]["market_return"], 0.112_954_207_215);
    assert_eq!(total["departures"], serde_json::json!([]));
    bench.build().prints(PDF, &["Variação em doze meses, sem dividendos 9,40%", "com dividendos (adotada) 11,30%"]);
}

#[test]
fn a_splice_shows_the_gap_between_its_series_and_can_adjust_for_it() {
    let bench = Bench::example("arsesp-2024");
    bench.append("c/case.toml", "country_risk = { method = \"spliced\", why = \"Teste.\" }\n");
    assert_near(&calculated(&bench)["values"]["country_risk"], 0.037_645_666_667);
    bench.build().prints(PDF, &["24 meses, de jan/2022 a dez/2023", "37,1 p.b. abaixo", "Não se faz ajuste"]);

    let adjusted =
        calculated(bench.replace("c/case.toml", "{ method = \"spliced\"", "{ method = \"spliced_adjusted\""));
    assert_near(&adjusted["values"]["successor_gap"], 0.003_708_333_333);
    assert_near(&adjusted["values"]["country_risk"], 0.037_794);
}

#[test]
fn series_that_do_not_overlap_can_be_spliced_but_not_adjusted() {
    let bench = Bench::example("arsesp-2024");
    blank_column(&bench, "cds.csv", 1, |date| date.ends_with("2022"));
    blank_column(&bench, "mercado.csv", 3, |date| date.ends_with("2023"));
    bench.append("c/case.toml", "country_risk = { method = \"spliced\", why = \"Teste.\" }\n");
    bench.build().prints(PDF, &["não têm nenhum mês em comum"]);
    bench.run(&["calc", "c", "--set", "country_risk=spliced_adjusted"]).exits(2).says("não têm mês em comum");
}

#[test]
fn a_rule_over_other_series_keeps_their_charts_and_names_none_of_the_old_ones() {
    let bench = Bench::example("arsesp-2024");
    let rule = r#"format = 3
extends = "arsesp-2024"
reference = "Resolução Inventada nº 1"
values.window_years.default = 10
values.risk_free.formula = "mean(yearly_mean(month_end(window(ust10, window_from, cutoff_date))))"
data.embi.label = "Spread soberano"
"#;
    bench.write("c/r/profile.toml", rule).replace("c/case.toml", "profile = \"arsesp-2024\"", "profile = \"r\"");
    bench.build().prints(PDF, &["Taxa livre de risco: série, médias anuais e valor apurado", "Spread soberano"]);
    let words = bench.words(PDF);
    for foreign in ["trinta anos", "EMBI+", "paulistas", "Comgás", "item 3", "itens 3"] {
        assert!(!words.contains(&squeezed(foreign)), "{foreign}");
    }
}

#[test]
fn the_inputs_of_the_fourth_review_give_the_rate_that_arsesp_approved() {
    let bench = Bench::empty();
    let values = &calculated(bench.write("c/case.toml", APPROVED))["values"];
    assert_near(&values["beta"], 0.817_690_325_580);
    assert_near(&values["equity_real"], 0.109_176_826_017);
    assert_near(&values["debt_real_after_tax"], 0.049_620_511_292);
    assert_near(&values["wacc_real"], 0.082_657_668_407);
}

#[test]
fn a_figure_that_would_break_a_rule_is_not_credited_to_the_methodology() {
    let bench = Bench::example("arsesp-2024");
    bench.append("c/case.toml", "debt_share = { value = '50%', source = 'Inventada', why = 'Teste.' }\n").build();
    bench.prints(PDF, &["A metodologia levaria a", "datas esparsas"]);
    // With a year of balance sheets missing, the formula's result would be a departure too.
    let sheets = bench.text("c/data/balancos.csv");
    let kept: Vec<&str> = sheets.lines().filter(|line| !line.contains(";2019;")).collect();
    bench.write("c/data/balancos.csv", kept.join("\n")).build().prints(PDF, &["não mede o efeito desse afastamento"]);
}

#[test]
fn a_typed_value_that_only_a_scenario_reads_is_not_called_unread() {
    let bench = Bench::example("arsesp-2018");
    bench.replace("c/case.toml", "[values]\n", "[values]\ndebt_share = { value = '55%', why = 'Teste.' }\n");
    bench.run(&["build", "c", "--no-commit"]).exits(0).says("asset_base");
    bench.append("c/case.toml", "[scenarios.bruta]\ntitle = 'Dívida bruta'\nvalues.debt_share = 'gross'\n");
    assert!(!bench.run(&["build", "c", "--no-commit"]).exits(0).err.contains("asset_base"));
}

#[test]
fn a_note_that_rounds_each_step_is_traced_to_the_parameters_of_one_that_did_not() {
    let bench = Bench::example("arsesp-2018");
    bench.build().run(&["new", "n", "--from", PDF, "--years", "0"]).exits(0);
    bench.replace("n/case.toml", "[values]\n", "[values]\nrounding = { method = 'each_step', why = 'Teste.' }\n");
    bench.replace("n/case.toml", "\ninflation = ", "\ninflation = '2,50%'\n# ");
    bench.run(&["build", "n", "--no-commit"]).exits(0);
    let words = bench.words("n/outputs/nota-tecnica.pdf");
    let compared = &words[words.rfind("Valoresanterioreseatuais").unwrap()..][..900];
    assert!(compared.contains("Rendimentomédiodostítulos") && !compared.contains("Custorealdadívida"), "{compared}");
}

#[test]
fn a_window_of_another_length_has_its_effect_measured() {
    let bench = Bench::example("arsesp-2018");
    let case = bench.text("c/case.toml");
    let start = case.lines().find(|line| line.starts_with("country_risk_from")).unwrap();
    bench.replace("c/case.toml", start, "country_risk_from = { value = 2015-01-01, why = 'Teste.' }").build();
    bench.prints(PDF, &["Sem afastamento algum, o resultado seria de 8,23%, em vez de"]);
}

#[test]
fn a_reason_that_serves_both_a_method_and_a_broken_rule_draws_a_warning() {
    let bench = Bench::example("arsesp-2018");
    let case = bench.text("c/case.toml");
    let start = case.lines().find(|line| line.starts_with("country_risk_from")).unwrap();
    let changed = "country_risk_from = 2015-01-01\ncountry_risk = { method = 'mean', why = 'Método.' }";
    bench.replace("c/case.toml", start, changed).run(&["calc", "c"]).exits(0).says("is also printed as the reason");
    bench.replace("c/case.toml", "why = 'Método.'", "why = 'Método.', rule_why = 'Janela.'");
    assert!(!bench.run(&["calc", "c"]).exits(0).err.contains("is also printed"));
}

#[test]
fn a_partial_comparison_keeps_a_typed_input_that_is_no_step() {
    let bench = Bench::example("arsesp-2018");
    let values = "wacc_real = '8,04%', risk_free = '4,50%', market_return = '11,50%'";
    bench.append("c/case.toml", &format!("[predecessor]\nname = 'Ato Inventado'\nvalues = {{ {values} }}\n"));
    bench.build().prints(PDF, &["A comparação é parcial", "Retorno do mercado 11,50% 12,03%"]);
}

#[test]
fn a_rule_that_restores_an_unknown_value_is_refused() {
    let bench = Bench::example("arsesp-2018");
    bench.run(&["profiles", "arsesp-2018", "--export", "c/perfil"]).exits(0);
    bench.replace("c/case.toml", "profile = \"arsesp-2018\"", "profile = \"perfil\"");
    bench.replace("c/perfil/profile.toml", "restore.country_risk_from", "restore.country_risk_form");
    bench.run(&["calc", "c"]).exits(2).says("no value `country_risk_form`");
}
