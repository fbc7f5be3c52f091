//! Values with an index, and results that are columns.

use serde_json::json;

use crate::bench::{Bench, PDF};
use crate::workbook::{self, WORKBOOK};

/// Makes the case that `docs/indices.md` describes, from the text of that page.
fn act() -> Bench {
    let (bench, page) = (Bench::empty(), include_str!("../../docs/indices.md").replace("\r\n", "\n"));
    for part in page.split("\n`cnmc/").skip(1) {
        let (path, rest) = part.split_once('`').unwrap();
        bench.write(&format!("c/{path}"), rest.split("```").nth(1).unwrap().split_once('\n').unwrap().1);
    }
    bench
}

const DOCUMENT: &str = "format = 2\nprofile = 'p'\n[document]\nnumber = '1'\nagency = 'A'\ndate = 2026-01-15\n";

/// Assets by year and by class, and peers that each choose their index.
fn indexed() -> Bench {
    let bench = Bench::empty();
    bench.write("c/p/profile.toml", r#"format = 2
title = "Índices"
results = ["total", "by_class", "beta"]
data.assets = { label = "Ativos", key = "name", columns = { name = { unit = "text" }, class = { label = "Classe", unit = "text" }, year = { symbol = "e", unit = "year" }, gross = { symbol = "B" }, life = { symbol = "L" } } }
data.peers = { label = "Empresas", key = "ticker", columns = { ticker = { label = "Empresa", unit = "text" }, index = { label = "Índice", unit = "text" } } }
data.prices = { label = "Preços", symbol = "P", kind = "panel" }
values.inflation = { label = "Inflação", symbol = "pi", unit = "percent" }
values.floor = { label = "Piso", symbol = "m" }
values.by_class = { label = "Depreciação da classe", symbol = "D", each = ["c in distinct(assets.class)", "t in range(2027, 2029)"], formula = """
  sum(a in assets where a.class == c, if(a.year < t and t <= a.year + a.life, a.gross / a.life, 0)) * (1 + inflation) ^ (t - 2027)""" }
values.total = { label = "Total", symbol = "T", formula = "floor + sum(c in distinct(assets.class), sum(t in range(2027, 2029), by_class[c, t]))" }
values.betas = { label = "Beta da empresa", symbol = "beta", each = "p in peers", formula = "beta(change(prices[p], 1), change(prices[p.index], 1))" }
values.beta = { label = "Beta do setor", symbol = "beta_s", formula = "percentile(p in peers, betas[p], 75%)" }
"#);
    bench.write("c/assets.csv", "name;class;year;gross;life\nRede;Tubos;2010;9000;30\nMedidor;Aparelhos;2018;700;10\nSistema;Aparelhos;2027;300;2\n");
    bench.write("c/peers.csv", "ticker;index\nA;X\nB;Y\n");
    bench.write(
        "c/prices.csv",
        "Mês;A;B;X;Y\n2020-01;100;100;100;100\n2020-02;120;105;110;90\n2020-03;96;94,5;99;108\n2020-04;96;94,5;99;108\n",
    );
    let data = "[data]\nassets.file = 'assets.csv'\npeers.file = 'peers.csv'\nprices = { file = 'prices.csv', series_by = 'column' }\n";
    bench.write("c/case.toml", format!("{DOCUMENT}{data}[values]\ninflation = '10%'\nfloor = 5\n"));
    bench
}

#[test]
fn a_headline_that_is_a_column_is_computed_built_verified_and_cited() {
    let bench = act();
    let rows = bench.run(&["calc", "c", "--json"]).exits(0).json()["columns"]["rate"].clone();
    let shown = ["Eletricidade", "Transporte de gás", "Distribuição de gás"].map(|row| rows[row]["display"].clone());
    assert_eq!(shown, ["5,57%", "5,41%", "5,82%"]);
    bench.run(&["calc", "c"]).exits(0).says("rate[Transporte de gás]");
    bench.run(&["explain", "rate", "c"]).exits(0).says("Eletricidade = 5,57%");
    bench.run(&["build", "c"]).exits(0).says("Eletricidade: 5,57%; Transporte de gás: 5,41%");
    bench.prints(
        PDF,
        &["Distribuição de gás 5,82%", "Sensibilidade do resultado (Taxa de remuneração, Eletricidade, de 5,57%)"],
    );
    bench.run(&["verify", "c"]).exits(0).says("Distribuição de gás: 5,82%");
    bench.run(&["log", "c"]).exits(0).says("5,41%");
    bench.run(&["new", "r", "--profile", "cspe-2003-tariff", "--example"]).exits(0);
    bench.run(&["cite", PDF, "r", "--value", "wacc_real", "--result", "rate[Eletricidade]"]).exits(0);
    assert_eq!(bench.run(&["calc", "r", "--json"]).json()["values"]["wacc_real"]["value"], "0.0557");
}

#[test]
fn a_contribution_tells_its_effect_on_each_rate() {
    let bench = act();
    bench.build().run(&["contribute", PDF, "k"]).exits(0);
    let proposal = "[[proposals]]\nprovision = '2'\nwording = 'Dívida de 60%.'\nargument = 'A dívida é maior.'\nvalues = { debt_share = '60%' }\n";
    let case = bench.text("k/case.toml");
    let head = case.split("[document]").next().unwrap();
    bench.write(
        "k/case.toml",
        format!("{head}[document]\nparticipant = 'P'\nagency = 'A'\ncontact = 'p@example.org'\nconsultation = '1/2026'\ndate = 2026-02-01\n{proposal}"),
    );
    bench.run(&["build", "k"]).exits(0);
    bench.prints(
        "k/outputs/contribuicao.pdf",
        &["passa de Eletricidade: 5,57%;", "Eletricidade: −19,8 p.b.; Transporte de gás:"],
    );
    bench.run(&["verify", "k"]).exits(0);
}

#[test]
fn diff_shares_the_change_in_each_rate() {
    let bench = act();
    bench.files("c").into_iter().for_each(|(name, bytes)| _ = bench.write(&format!("d/{name}"), bytes));
    bench.write("d/perfil/profile.toml", bench.read("c/perfil/profile.toml"));
    bench.replace("d/atividades.csv", "2,97%", "3,72%").replace(
        "d/case.toml",
        "[published]",
        "[values]\ndebt_share = '60%'\n[published]",
    );
    let rows = bench.run(&["diff", "c", "d", "--json"]).exits(0).json()["columns"]["rate"].clone();
    let number = |text: &serde_json::Value| text.as_str().unwrap().parse::<f64>().unwrap();
    // Three quarters of a point, on an equity share of 50% or of 40%, before a tax of 25%.
    assert!((number(&rows["Eletricidade"]["effects"]["activities"]) - 0.0045).abs() < 1e-12);
    assert_eq!(rows["Transporte de gás"]["effects"]["activities"], "0");
    for row in rows.as_object().unwrap().values() {
        let shared: f64 = row["effects"].as_object().unwrap().values().map(number).sum();
        assert!((number(&row["to"]) - number(&row["from"]) - shared).abs() < 1e-12);
    }
    bench.run(&["diff", "c", "d"]).exits(0).says("Taxa de remuneração, Eletricidade: 5,57% →");
}

#[test]
fn audit_judges_each_row_and_then_all_together() {
    let bench = act();
    let report = bench.run(&["audit", "c", "--json"]).exits(0).json();
    assert_eq!(
        (&report["columns"]["rate"]["Eletricidade"]["verdict"], &report["together"]["verdict"]),
        (&json!("rounding"), &json!("possible"))
    );

    // Each figure can be reached alone but not both together, since one is the other divided by 0,75.
    bench.replace("c/case.toml", "4,19%", "4,15%").replace("c/case.toml", "5,58%", "5,60%");
    let report = bench.run(&["audit", "c", "--json"]).exits(1).json();
    assert!(["wacc", "rate"].iter().all(|name| report["columns"][name]["Eletricidade"]["verdict"] == "rounding"));
    assert_eq!(
        report["together"],
        json!({ "verdict": "impossible", "conflict": ["wacc[Eletricidade]", "rate[Eletricidade]"] })
    );
    bench.run(&["audit", "c"]).exits(1).says("Together: impossible");

    bench
        .replace("c/case.toml", "{ Eletricidade = \"4,15%\"", "{ Eletricidad = \"4,15%\"")
        .run(&["audit", "c"])
        .exits(2)
        .says("did you mean `Eletricidade`");
    bench.write(
        "c/case.toml",
        bench.text("c/case.toml").split("wacc = ").next().unwrap().to_owned() + "rate = '5,58%'\n",
    );
    bench.run(&["audit", "c"]).exits(2).says("give each row its figure");
}

#[test]
fn two_indices_and_a_peer_s_own_series_reach_every_output() {
    let bench = indexed();
    let json = bench.run(&["calc", "c", "--json", "--set", "by_class==t - 2000"]).exits(0).json();
    assert_eq!(
        (&json["columns"]["by_class"]["Tubos"]["2028"]["value"], &json["departures"]),
        (&json!("28"), &json!(["by_class"]))
    );
    let json = bench.run(&["calc", "c", "--json"]).exits(0).json();
    assert_eq!(json["columns"]["by_class"]["Aparelhos"]["2028"]["value"], "242");
    assert_eq!(json["values"]["total"]["value"], "1491.5");
    let betas = [&json["columns"]["betas"]["A"], &json["columns"]["betas"]["B"], &json["values"]["beta"]];
    assert_eq!(betas.map(|beta| beta["value"].as_str().unwrap().parse::<f64>().unwrap()), [2.0, -0.5, 1.375]);
    bench.run(&["explain", "total", "c"]).exits(0).says("Tubos: 2027 = 300,00; 2028 = 330,00");
    // The floor is a step of its own, and moves the total far less than what acts through the column.
    bench.build().prints(
        PDF,
        &[
            "Ano Tubos Aparelhos 2027 300,00 70,00",
            "a de maior efeito é a do parâmetro “gross (Ativos)”",
            "Inflação 10,00% ±1,00 p.p.",
        ],
    );
    bench.run(&["verify", "c"]).exits(0);
    let line = workbook::line(&bench.read(WORKBOOK), "Valores por ano", "Aparelhos: Depreciação da classe").1;
    assert_eq!(line[3..6], [70.0, 242.0, 181.5].map(calamine::Data::Float));
}

#[test]
fn a_column_from_a_withheld_file_stays_out_of_the_manifest() {
    let bench = indexed();
    bench
        .replace("c/case.toml", "assets.file = 'assets.csv'", "assets = { file = 'assets.csv', embed = false }")
        .build();
    assert!(!bench.text("c/outputs/manifest.json").contains("\"columns\""));
    assert!(!bench.words(PDF).contains("Medidor"));
    let report = bench.run(&["verify", PDF, "--json"]).exits(2).json();
    assert_eq!((&report["verdict"], &report["stated"]), (&json!("incomplete"), &json!(["total"])));
    bench.run(&["verify", "c"]).exits(0);
}

#[test]
fn a_faulty_index_is_told_at_its_line() {
    for (old, new, said) in [
        ("\"p in peers\"", "\"p in pers\"", "did you mean `peers`"),
        ("prices[p.index]", "prices[p.indx]", "did you mean `index`"),
        ("by_class[c, t]", "by_class[c, t + 1]", "there is no value for `2030` (at 2029) (at Tubos)"),
        ("range(2027, 2029)\"]", "range(1, 900000)\", \"u in assets\"]", "one index or two"),
        (
            "sum(t in range(2027, 2029), by_class[c, t])",
            "sum(t in range(1, 90000), sum(u in range(1, 90000), t * u))",
            "200 million steps",
        ),
    ] {
        let bench = indexed();
        bench.replace("c/p/profile.toml", old, new).run(&["calc", "c"]).exits(2).says(said).says("p/profile.toml:");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_follows_values_with_an_index() {
    let bench = indexed();
    let original = bench.build().read(WORKBOOK);
    let trials = workbook::trials(&bench, &original);
    assert_eq!(trials.len(), 3);
    workbook::recalculates(&bench, &original, &trials, &[]);
}
