//! Profiles that extend another, and what a case or a proposal adds to its profile.

use crate::bench::{Bench, PDF, squeezed};

const RULE: &str = "format = 3\nextends = \"p\"\nreference = \"Resolução Inventada nº 1\"\n";
const YEARLY: &str = r#"
[values.last_year]
label = "Último ano"
unit = "year"

[values.yearly]
label = "Taxa de cada ano"
unit = "percent"
each = "t in range(last_year - 2, last_year)"
formula = "mean(window(series, date(t, 1, 13), date(t, 1, 15)))"
checks."a série é curta" = "has(series, date(t, 1, 13))"
"#;

/// The small case under a rule that extends its profile with these lines.
fn under_rule(lines: &str) -> Bench {
    let bench = Bench::small();
    bench.write("c/r/profile.toml", format!("{RULE}{lines}")).replace("c/case.toml", "\"p\"", "\"r\"");
    bench
}

fn departures(bench: &Bench, case: &str) -> serde_json::Value {
    bench.run(&["calc", case, "--json"]).exits(0).json()["departures"].clone()
}

#[test]
fn an_extension_amends_methods_defaults_and_formulas_and_following_it_is_no_departure() {
    for (lines, rate) in [
        ("[values.weight]\ndefault = \"4\"", "2,00%"),
        ("[values.base]\ndefault_method = \"median\"", "2,50%"),
        (
            "[values.base]\nmethods.top = { label = \"Máximo\", formula = \"max(series)\" }\ndefault_method = \"top\"",
            "4,50%",
        ),
        (
            "[values.extra]\nlabel = \"Prêmio\"\nunit = \"percent\"\ndefault = \"2%\"\n[values.rate]\nformula = \"standard + extra\"",
            "5,00%",
        ),
    ] {
        let bench = under_rule(lines);
        assert_eq!((bench.rate("c"), departures(&bench, "c")), (rate.into(), serde_json::json!([])), "{lines}");
        bench.build().prints(PDF, &["Resolução Inventada nº 1", "Disposições próprias da norma", "sem afastamentos"]);
        bench.run(&["verify", PDF]).exits(0).says("r/profile.toml extends p").says("+ [values.");
    }
    let bench = under_rule("[values.base]\ndefault_method = \"median\"");
    bench.append("c/case.toml", "base = { method = \"mean\", why = \"Teste.\" }\n");
    assert_eq!(departures(&bench, "c"), serde_json::json!(["base"]));
}

#[test]
fn a_passage_of_the_base_is_not_printed_for_an_amended_rule_but_one_of_the_extension_is() {
    let bench = under_rule("[values.rate]\nformula = \"base * 2\"\nhow = \"O dobro da básica\"");
    bench.write(
        "c/p/text/parameters.md",
        "::: rate\nSoma-se um ponto.\n:::\n\n::: base\nTira-se a média{{ clause('item 9.9') }}.\n:::\n",
    );
    bench.build().prints(PDF, &["adota-se 8,00%: o dobro da básica", "Tira-se a média."]);
    assert!(!bench.words(PDF).contains(&squeezed("Soma-se um ponto")));
    bench
        .write("c/r/text/parameters.md", "::: rate\nDobra-se a básica.\n:::\n")
        .build()
        .prints(PDF, &["Dobra-se a básica."]);
}

#[test]
fn a_series_with_a_new_label_is_not_described_as_the_old_one() {
    let bench = under_rule("[data.series]\nlabel = \"Outra série\"");
    bench.write("c/p/text/parameters.md", "::: base reads series\nLê-se a série antiga.\n:::\n").build();
    assert!(!bench.words(PDF).contains(&squeezed("série antiga")));
}

#[test]
fn an_extension_lifts_rules_and_arranges_sections() {
    let rule = "\n[values.weight.rules.small]\nholds = \"weight < 2\"\nprescribed = \"Peso abaixo de dois\"\nadopted = \"{weight}\"\n";
    let bench = under_rule(
        "[values.weight]\nrules.small = false\n[sections]\nsensitivity = { omit = true }\nown = { title = \"Seção própria\" }",
    );
    bench.append("c/p/profile.toml", rule).write("c/r/text/own.md", "Texto da agência.");
    assert_eq!(departures(&bench, "c"), serde_json::json!([]));
    bench.build().prints(PDF, &["Não se exige: peso abaixo de dois", "Seção própria", "Texto da agência."]);
    assert!(!bench.words(PDF).contains(&squeezed("Análise de sensibilidade")));
}

#[test]
fn a_faulty_extension_is_refused_with_its_cause() {
    under_rule("[values.wieght]\ndefault = \"4\"")
        .run(&["calc", "c"])
        .exits(2)
        .says("`weight`")
        .says("give it a `label`");
    under_rule("[values.base]\nrules.none = false").run(&["calc", "c"]).exits(2).says("no rule called `none`");
    under_rule("")
        .replace("c/r/profile.toml", "\"p\"", "\"arsesp-2025\"")
        .run(&["calc", "c"])
        .exits(2)
        .says("arsesp-2024");
    under_rule("")
        .replace("c/p/profile.toml", "format = 1", "format = 1\nextends = \"r\"")
        .run(&["calc", "c"])
        .exits(2)
        .says("in a circle");
}

#[test]
fn a_built_in_base_that_changed_since_the_rule_was_written_is_named() {
    let bench = Bench::example("aresc-2017");
    let rule = RULE.replace("\"p\"", "\"aresc-2017\"");
    bench.write("c/r/profile.toml", &rule).replace("c/case.toml", "profile = \"aresc-2017\"", "profile = \"r\"");
    assert!(!bench.run(&["calc", "c"]).exits(0).err.contains("written over"));
    bench.write("c/r/profile.toml", rule + "based_on = \"0.2.0\"\n");
    bench.run(&["calc", "c"]).exits(0).says("written over Lastro 0.2.0").says("based_on = \"0.3.0\"");
}

#[test]
fn the_choices_of_a_case_become_a_rule_that_a_new_case_follows() {
    let bench = Bench::small();
    let choices = "weight = \"4\"\nextra = { label = \"Prêmio\", unit = \"percent\", value = \"2%\" }\n\
        rate = \"=standard + extra\"\nbase = \"=max(other)\"\n\
        [data.other]\nlabel = \"Outra série\"\nunit = \"percent\"\nfile = \"data/série.csv\"\n";
    bench.append("c/case.toml", choices);
    assert_eq!(bench.rate("c"), "4,75%");
    bench.run(&["profiles", "--from", "c", "--export", "regra", "--reference", "Resolução Inventada nº 2"]).exits(0);
    bench.run(&["new", "d", "--profile", "regra"]).exits(0);
    assert!(bench.text("d/case.toml").contains("[data.other]") && !bench.text("d/case.toml").contains("[data.series]"));
    bench.write("d/s.csv", bench.read("c/data/série.csv")).append("d/case.toml", "\n[data.other]\nfile = \"s.csv\"\n");
    assert_eq!((bench.rate("d"), departures(&bench, "d")), ("4,75%".into(), serde_json::json!([])));
}

#[test]
fn a_formula_that_drops_a_figure_of_the_case_draws_a_warning() {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = \"4\"\nrate = \"=standard + 1%\"\n");
    assert!(!bench.run(&["calc", "c"]).exits(0).err.contains("leaves out"));
    bench.replace("c/case.toml", "standard + 1%", "base + 1%");
    bench.run(&["calc", "c"]).exits(0).says("the formula of `rate` leaves out `weight`");
    bench
        .replace("c/case.toml", "\"4\"", "{ label = \"Peso\", value = \"4\" }")
        .run(&["calc", "c"])
        .exits(2)
        .says("already exists");
}

fn with_years(is_carried: bool) -> Bench {
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "base / weight + 1%", "mean(yearly)");
    bench.append("c/p/profile.toml", &format!("{YEARLY}carried = {is_carried}\n"));
    bench.append(
        "c/case.toml",
        "last_year = 2020\nyearly = { rows = { 2018 = \"1%\", 2019 = \"7%\" }, source = \"Nota inventada\" }\n",
    );
    bench
}

#[test]
fn typed_rows_need_no_data_and_the_others_are_computed() {
    let bench = with_years(false);
    assert_eq!((bench.rate("c"), departures(&bench, "c")), ("4,00%".into(), serde_json::json!(["yearly"])));
    bench.build().prints(PDF, &["Para 2018 e 2019, o valor não é calculado nesta nota", "Nota inventada"]);
    bench.run(&["verify", "c"]).exits(0);
    bench.replace("c/case.toml", "2018 =", "2020 = \"1%\", 2017 = \"1%\", 2018 =");
    bench.run(&["calc", "c"]).exits(2).says("`yearly` has no row called 2017");
    bench.replace("c/case.toml", "yearly = {", "weight = {").replace("c/p/profile.toml", "mean(yearly)", "weight * 1%");
    bench.run(&["calc", "c"]).exits(2).says("weight");
}

#[test]
fn the_next_note_carries_the_rows_that_it_shares_with_the_last() {
    let bench = with_years(true);
    assert_eq!(departures(&bench, "c"), serde_json::json!([]));
    bench.build().run(&["new", "d", "--from", PDF]).exits(0).says("were carried over");
    assert!(bench.text("d/case.toml").contains("rows = { 2019 = \"7%\", 2020 = \"4"), "{}", bench.text("d/case.toml"));
    bench.write("d/data/série.csv", "Data;Taxa\n13/01/2021;10,0\n14/01/2021;10,0\n15/01/2021;10,0\n");
    assert_eq!(bench.rate("d"), "7,00%");
}

#[test]
fn a_proposal_adds_a_value_and_a_series_and_the_final_note_takes_them() {
    let bench = Bench::small();
    bench.build().run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    let proposal = |changes: &str| format!("\n[[proposals]]\nprovision = \"Taxa\"\nargument = \"Teste.\"\n{changes}\n");
    let premium = "values.size = { label = \"Prêmio de tamanho\", unit = \"percent\", value = \"2%\" }\nvalues.rate = \"=standard + size\"";
    let series = "data.other = { label = \"Outra série\", unit = \"percent\", file = \"o.csv\", source = \"inventada\" }\nvalues.base = \"=max(other)\"";
    bench
        .write("a/o.csv", "Data;Taxa\n13/01/2020;8,0\n14/01/2020;6,0\n")
        .append("a/case.toml", &(proposal(premium) + &proposal(series)));
    bench.write("a/text/abertura.md", "# Por que discordamos\n\nA taxa de {{ v.rate }} é a justa.\n");
    assert_eq!(bench.rate("a"), "7,00%");
    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf"]).exits(0);
    let partly =
        "decision = \"partly\"\nreason = \"Metade.\"\nadopted.values = { size = \"1%\", rate = \"=standard + size\" }";
    bench.replace("r/case.toml", "decision = \"\"\nreason = \"\"", partly);
    bench.replace("r/case.toml", "decision = \"\"\nreason = \"\"", "decision = \"accepted\"\nreason = \"Sim.\"");
    bench.run(&["build", "r"]).exits(0);
    assert_eq!(bench.rate("r/outputs/nota-tecnica.pdf"), "6,00%");
    bench.prints("r/outputs/nota-tecnica.pdf", &["Prêmio de tamanho", "Não previsto", "Outra série"]);
    bench.prints(
        "r/outputs/relatorio.pdf",
        &["Por que discordamos", "A taxa de […] é a justa.", "Prêmio de tamanho: inclusão, com 2,00%"],
    );
    bench.run(&["verify", "r"]).exits(0);
}
