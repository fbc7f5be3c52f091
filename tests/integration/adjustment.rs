//! The yearly adjustment of the margin and of the tariff table.

use crate::bench::{Bench, PDF, squeezed};
use crate::tariffs::{assert_close, calc, fixture, gives, values};

#[test]
fn a_yearly_adjustment_under_each_reading() {
    let bench = fixture("adjustment");
    gives(&bench, &[], &[("index_change", 0.0616778118645), ("previous_price", 0.558412515065985), ("k_term", -0.008)]);
    gives(&bench, &[], &[("max_margin", 0.579270051962347), ("average_tariff", 2.979270051962347)]);
    gives(&bench, &["previous_revenue=540"], &[("k_term", 0.0), ("max_margin", 0.587270051962347)]);
    gives(&bench, &["previous_revenue=540", "k_rule=both", "k_interest=10%"], &[("k_term", 0.0088)]);
    let levels = [("index_change", 0.107142857142857), ("previous_price", 0.555), ("max_margin", 0.600914285714286)];
    gives(&bench, &["index_change=levels", "past_changes=levels"], &levels);
    let by_cap = calc(&bench, &["table_change=cap"]).exits(0).json()["columns"]["new_tariffs"].clone();
    let tariffs: Vec<f64> =
        by_cap.as_object().unwrap().values().map(|row| row["value"].as_str().unwrap().parse().unwrap()).collect();
    assert_close("the first tariff", tariffs[0], 4.506436552590353);
    assert_close("the last tariff", tariffs[tariffs.len() - 1], 2.163304569073794);
}

/// The adjustment's example, with a margin that came into force as the review fixed it.
fn adjustment_without_opening_change() -> Bench {
    let bench = Bench::example("cspe-2003-adjustment");
    for (old, new) in [("price_date = 2026-06-01\n", ""), ("0,487096", "0,485352"), ("325060", "323900")] {
        bench.replace("c/case.toml", old, new);
    }
    bench
}

#[test]
fn the_new_table_keeps_within_the_new_cap_and_a_new_index_leaves_past_years_alone() {
    let bench = adjustment_without_opening_change();
    let shown =
        |settings: &[&str], name: &str| calc(&bench, settings).exits(0).json()["values"][name]["display"].clone();
    assert_eq!([shown(&[], "table_change"), shown(&[], "table_margin")], ["2,5664%", "R$ 0,502226 por m³"]);
    assert_eq!(shown(&["price_index=ipca"], "max_margin"), "R$ 0,493151 por m³");
    assert_eq!(shown(&["price_index=ipca", "past_rates=ipca"], "max_margin"), "R$ 0,480852 por m³");
    bench.append("c/case.toml", "table_change = { method = 'cap', why = 'Teste.' }\n").build();
    bench.prints(PDF, &["renderia R$ 0,506683 por m³ e não é compatível com a margem máxima", "precisa ser revista"]);
}

#[test]
fn an_adjustment_that_lacks_what_a_default_needs_falls_back_and_says_so() {
    let bench = Bench::example("cspe-2003-adjustment");
    let case = bench.text("c/case.toml");
    let kept =
        case.lines().filter(|line| !line.starts_with("obtained_margin") && !line.starts_with("previous_revenue"));
    let only_ipca = kept
        .collect::<Vec<_>>()
        .join("\n")
        .split("\n\n")
        .filter(|part| !part.contains("[data.igpm"))
        .collect::<Vec<_>>()
        .join("\n\n");
    bench.write(
        "c/case.toml",
        only_ipca
            + "\nk_term = { value = '0,00', why = 'Teste.' }\nprice_index = { method = 'ipca', why = 'Teste.' }\n",
    );
    let json = calc(&bench, &[]).exits(0).json();
    assert_eq!(json["values"]["table_change"], json["values"]["margin_change"]);
    assert_eq!(json["departures"], serde_json::json!(["price_index", "k_term"]));
    bench.build().prints(PDF, &["já ocorridos no ciclo, pelo IPCA", "será aferida pela margem obtida ao fim do ano"]);
}

#[test]
fn an_adjustment_takes_in_the_inflation_before_the_cycle_once_it_has_the_price_date() {
    let bench = Bench::example("cspe-2003-adjustment");
    let before = values(&bench, &["opening_change=none"])("previous_price");
    // The example's index numbers of December and June 2026, and its rates from July to December.
    let by_rates: f64 = [-0.19, 0.28, -0.21, 0.04, 0.08, 0.36].iter().map(|rate| 1.0 + rate / 100.0).product();
    gives(&bench, &[], &[("previous_price", before * by_rates)]);
    gives(&bench, &["opening_change=levels"], &[("previous_price", before * 1253.238 / 1248.752)]);
    calc(&bench, &["price_date=2027-01-01", "opening_change=levels"]).exits(2).says("anterior ao mês em que o ciclo");
    bench.replace("c/case.toml", "price_date = 2026-06-01\n", "");
    gives(&bench, &[], &[("previous_price", before)]);
}

#[test]
fn a_margin_obtained_below_the_cap_raises_the_charges_more_than_the_cap_only_as_a_departure() {
    let bench = adjustment_without_opening_change();
    let plain = values(&bench, &["previous_revenue=300000"]);
    assert_close("the table's increase", plain("table_change"), plain("margin_change"));
    let asked = calc(&bench, &["previous_revenue=300000", "table_yield=obtained"]).exits(0).json();
    assert_eq!(asked["values"]["table_change"]["display"], "11,6495%");
    assert_eq!(asked["departures"], serde_json::json!(["table_yield"]));
    // The methodology has no such rule, and the departure moves the charges but not the cap.
    bench.replace("c/case.toml", "323900", "300000");
    bench.append("c/case.toml", "table_yield = { method = 'obtained', why = 'Teste.' }\n").build();
    bench.prints(PDF, &["se afasta da premissa-padrão", "seria de 4,3289%, em vez de 11,6495%"]);
    assert!(!bench.words(PDF).contains(&squeezed("se afasta da metodologia")));
}
