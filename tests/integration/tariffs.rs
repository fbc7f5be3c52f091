//! The review, the yearly adjustment and the tariff structure.
//!
//! The figures of the small cases in `tests/fixtures/tariffs` were computed apart from Lastro; that working is not kept.

use std::fmt::Write;

use proptest::prelude::*;

use crate::bench::{Bench, PDF, Ran, ran};
use crate::testing::seeded;

fn fixture(name: &str) -> Bench {
    let (bench, from) = (Bench::empty(), format!("{}/tests/fixtures/tariffs/{name}", env!("CARGO_MANIFEST_DIR")));
    for folder in ["", "data"] {
        for (file, bytes) in bench.files(&format!("{from}/{folder}")) {
            bench.write(&format!("c/{folder}/{file}"), String::from_utf8(bytes).unwrap().replace("\r\n", "\n"));
        }
    }
    bench
}

fn calc(bench: &Bench, settings: &[&str]) -> Ran {
    ran(bench.lastro(&["calc", "c", "--json"]).args(settings.iter().flat_map(|setting| ["--set", setting])))
}

/// Calculates the case, and returns a function that looks a value up by name.
#[track_caller]
fn values(bench: &Bench, settings: &[&str]) -> impl Fn(&str) -> f64 + use<> {
    let json = calc(bench, settings).exits(0).json();
    move |name| json["values"][name]["value"].as_str().unwrap_or_else(|| panic!("no {name}")).parse().unwrap()
}

#[track_caller]
fn assert_close(what: &str, found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-10 * expected.abs().max(1.0), "{what} is {found}, not {expected}");
}

#[track_caller]
fn gives(bench: &Bench, settings: &[&str], expected: &[(&str, f64)]) {
    let found = values(bench, settings);
    for (name, figure) in expected {
        assert_close(&format!("{name} under {settings:?}"), found(name), *figure);
    }
}

/// Returns the present value of flows at the end of each year, which shrink by `decline` a year from the second on.
fn present_value(rate: f64, decline: f64, flows: impl IntoIterator<Item = f64>) -> f64 {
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
    assert!(!bench.words(PDF).contains(&crate::bench::squeezed("se afasta da metodologia")));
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
fn the_customer_file_checks_the_bands_and_gives_the_impact_of_the_computed_charges() {
    let bench = Bench::example("cspe-2003-structure");
    let json = |settings: &[&str]| calc(&bench, settings).exits(0).json();
    let (proposed, computed) = (json(&[]), json(&["charges=computed"]));
    assert_eq!(proposed["columns"]["computed_segment_change"]["Residencial"]["display"], "19,14%");
    for (segment, figure) in computed["columns"]["segment_change"].as_object().unwrap() {
        assert_eq!(proposed["columns"]["computed_segment_change"][segment]["display"], figure["display"]);
    }
    for name in ["mean_change", "highest_change", "lowest_change", "users_paying_more", "users_paying_less"] {
        assert_eq!(proposed["values"][format!("approved_{name}")]["display"], computed["values"][name]["display"]);
    }
    bench.build().prints(PDF, &["há aumento para 9.233 dos 9.736 usuários", "45,62%"]);
    assert_eq!(proposed["values"]["mismatched_segments"]["value"], "0");
    let whole = json(&["charges=computed", "billing=whole"]);
    assert_eq!(whole["values"]["revenue_gap_share"]["display"], "0,00%");
    assert!(
        whole["columns"]["segment_file_gap"]["Comercial"]["display"].as_str().unwrap().starts_with("−6,2"),
        "{whole}"
    );
    bench.replace("c/case.toml", "\nbilling = \"cascade\"", "\nbilling = \"whole\"").replace(
        "c/case.toml",
        "charges = \"proposed\"\n",
        "charges = \"computed\"\n",
    );
    bench.build().prints(PDF, &["O cadastro de usuários não confirma a repartição", "seja conciliada com o cadastro"]);
    assert!(!bench.words(PDF).contains("Ficaaprovada"));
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
fn a_structure_with_computed_and_with_proposed_charges() {
    let bench = fixture("structure");
    let runs: [&[&str]; 3] = [&[], &["peak=non_coincident", "billing=whole"], &["charges=proposed"]];
    let figures = [
        ("allowed_revenue", [177165.2892562; 3]),
        ("total_cost", [175925.6198347; 3]),
        ("average_margin", [0.5, 0.5, 0.5192970098428]),
        ("revenue_gap", [0.0, 0.0, 6837.520661157]),
        ("largest_gap", [0.0, 0.0, 0.06629167883669]),
        ("unbalanced_segments", [0.0, 0.0, 2.0]),
        ("cross_subsidy", [0.0, 0.0, 1460.272869614]),
        ("mean_change", [0.002495440389252, 0.00663366433624, 0.01281737501862]),
        ("highest_change", [0.2183978878325, 0.1786512244685, 0.25]),
        ("lowest_change", [0.001032941782095, -0.009481769532605, 0.0078125]),
        ("users_paying_more", [8.0, 6.0, 8.0]),
        ("users_paying_less", [0.0, 2.0, 0.0]),
    ];
    let cells = [
        ("segment_cost", "Casas", [51994.32245639, 48422.84627316, 51994.32245639]),
        ("bill_charge", "Casas 10", [14.62077465399, 14.14381469362, 15.0]),
        ("volume_charge", "Casas 0", [0.7351169978828, 0.655151473961, 0.7]),
        ("capacity_charge", "Fábricas", [7.200624494475, 7.439909443628, 7.5]),
        ("segment_change", "Casas", [0.05060811436775, 0.009360595273487, 0.04074585635359]),
    ];
    for (run, settings) in runs.into_iter().enumerate() {
        gives(&bench, settings, &figures.map(|(name, figures)| (name, figures[run])));
        for (column, row, figures) in cells {
            let probe = format!("revenue_gap==lookup({column}, \"{row}\")");
            gives(&bench, &[settings, &[&probe]].concat(), &[("revenue_gap", figures[run])]);
        }
    }
}

#[test]
fn the_customer_file_is_neither_attached_nor_committed_nor_quoted() {
    let bench = fixture("structure");
    bench.build().run(&["verify", PDF]).exits(2).says("data/customers.csv");
    assert!(git2::Repository::open(bench.path("c")).unwrap().revparse_single("HEAD:data/customers.csv").is_err());
    assert!(!bench.words(PDF).contains("UC-9"));
    bench.run(&["verify", "c"]).exits(0);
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

/// A segment's users, volume and contracted capacity in each of three years.
type Market = [(u32, u32, u32); 3];
/// A band's share in tenths, and its weights on bills and on volume.
type Band = (u32, u32, u32);

fn segments() -> impl Strategy<Value = Vec<(bool, u32, Market, Vec<Band>)>> {
    let market = prop::array::uniform3((1..90_000_u32, 1_000..9_000_000_u32, 1..50_000_u32));
    let bands = prop::collection::vec((1..4_u32, 1..9_u32, 1..9_u32), 1..=4);
    prop::collection::vec((any::<bool>(), 1..90_000_u32, market, bands), 1..=4)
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

    /// The test bills each segment at Lastro's charges, on quantities that the test itself discounts.
    #[test]
    fn computed_charges_recover_each_segments_cost_and_the_allowed_revenue(
        segments in segments(),
        costs in prop::array::uniform4(1_000..900_000_u32),
        (points, x, cents, coincident) in (400..1600_i32, -200..400_i32, 10..300_i32, any::<bool>()),
    ) {
        let (rate, decline) = (f64::from(points) / 1e4, f64::from(x) / 1e4);
        let [mut listed, mut market, mut shared, mut specific, mut bands] = [
            "segment,group,coincident_peak,own_peak,bill_part,gas_price,transport_price\n",
            "segment,year,users,volume,capacity\n",
            "year,commercial,capacity,low_pressure,variable\n",
            "segment,year,commercial,capacity,variable\n",
            "segment,lower,upper,bill_share,volume_share,bill_weight,volume_weight\n",
        ].map(String::from);
        for year in 2026..2029 {
            writeln!(shared, "{year},{},{},{},{}", costs[0], costs[1] + year, costs[2], costs[3]).unwrap();
        }
        let (mut bills, mut allowed) = (Vec::new(), 0.0);
        for (index, (contracts, peak, years, segment_bands)) in segments.iter().enumerate() {
            let name = format!("S{index}");
            let (group, part) = if *contracts { ("B", String::new()) } else { ("A", format!("{}%", peak % 101)) };
            writeln!(listed, "{name},{group},{peak},{},{part},2,1", peak + years[0].2).unwrap();
            let years = years.map(|(users, volume, capacity)| (users, volume, if *contracts { capacity } else { 0 }));
            for (year, (users, volume, capacity)) in (2026..).zip(years) {
                writeln!(market, "{name},{year},{users},{volume},{capacity}").unwrap();
                writeln!(specific, "{name},{year},{},{},{}", users * 3, volume / 7, peak).unwrap();
            }
            let [count, volume, capacity] = [years.map(|year| 12 * year.0), years.map(|year| year.1), years.map(|year| 12 * year.2)]
                .map(|amounts| present_value(rate, decline, amounts.map(f64::from)));
            let mut shares: Vec<u32> = segment_bands[1..].iter().map(|band| band.0).collect();
            shares.push(10 - shares.iter().sum::<u32>());
            let mut billed = format!("{capacity} * lookup(capacity_charge, \"{name}\")");
            for (band, (_, bill_weight, volume_weight)) in segment_bands.iter().enumerate() {
                let (lower, of_bills, of_volume) = (band * 100, shares[band], shares[segment_bands.len() - 1 - band]);
                let upper = if band + 1 < segment_bands.len() { (lower + 100).to_string() } else { String::new() };
                writeln!(bands, "{name},{lower},{upper},{of_bills}0%,{of_volume}0%,{bill_weight},{volume_weight}").unwrap();
                for (amount, share, charge) in [(count, of_bills, "bill_charge"), (volume, of_volume, "volume_charge")] {
                    write!(billed, " + {amount} * {share} / 10 * lookup({charge}, \"{name} {lower}\")").unwrap();
                }
            }
            bills.push((name, billed));
            allowed += f64::from(cents) / 100.0 * volume;
        }
        let (bench, mut case) = (Bench::empty(), format!(
            "format = 1\nprofile = 'cspe-2003-structure'\n[values]\nwacc_real = '{points}bp'\nx_factor = '{x}bp'\n\
            p0 = '={cents} / 100'\npeak = '{}coincident'\ncharges = 'computed'\nbilling = 'cascade'\n[data]\n",
            if coincident { "" } else { "non_" },
        ));
        let tables = [("segments", listed), ("market", market), ("shared_costs", shared), ("specific_costs", specific), ("bands", bands)];
        for (name, text) in tables {
            bench.write(&format!("c/{name}.csv"), text);
            writeln!(case, "{name}.file = '{name}.csv'").unwrap();
        }
        gives(bench.write("c/case.toml", case), &[], &[("revenue_gap", 0.0), ("largest_gap", 0.0), ("cross_subsidy", 0.0)]);
        let mut collected = 0.0;
        for (name, billed) in bills {
            let cost = format!("revenue_gap_share==lookup(segment_cost, \"{name}\")");
            let found = values(&bench, &[&format!("revenue_gap=={billed}"), &cost]);
            assert_close(&name, found("revenue_gap"), found("revenue_gap_share"));
            collected += found("revenue_gap");
        }
        assert_close("the revenue of all segments", collected, allowed);
    }
}
