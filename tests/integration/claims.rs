//! Sentences that claim something of a calculation, in the cases that would make a careless one false.

use crate::bench::{Bench, PDF, squeezed};

fn with_values(profile: &str, lines: &str) -> Bench {
    let bench = Bench::example(profile);
    bench.replace("c/case.toml", "\n[values]\n", &format!("\n[values]\n{lines}\n"));
    bench
}

#[test]
fn a_tie_is_not_called_the_largest_effect() {
    for (formula, words) in
        [("base + spread", "uma das de maior efeito"), ("2 * base + spread", "sentidos, a de maior")]
    {
        let bench = Bench::small();
        bench
            .replace("c/p/profile.toml", "base / weight + 1%", formula)
            .append(
                "c/p/profile.toml",
                "\n[values.spread]\nlabel = 'Spread'\nunit = 'percent'\ndefault = '1%'\nshock = '1%'\n",
            )
            .replace("c/p/profile.toml", "default_method = \"mean\"", "default_method = \"mean\"\nshock = '1%'")
            .build()
            .prints(PDF, &[words]);
    }
}

/// The base is computed from the weight, and the predecessor's base is not what its weight gives. So both are compared.
#[test]
fn a_parameter_that_is_computed_from_another_keeps_its_own_share() {
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "\"mean(window(series, 2020-01-13, base_to))\"", "\"weight * 2%\"");
    bench.append(
        "c/case.toml",
        "[predecessor]\nname = 'Ato Fictício'\nvalues = { rate = '7%', base = '6%', weight = 1 }\n",
    );
    // The base takes 2 points under the old weight and 1 under the new; the weight takes 3 and 2.
    bench.build().prints(PDF, &["6,00% 4,00% −2,00 p.p. −1,50 p.p.", "−2,50 p.p."]);
}

#[test]
fn a_value_that_is_undone_with_another_is_not_called_unmeasured() {
    let bench = Bench::small();
    bench.append("c/case.toml", "extra = { label = 'Adicional', unit = 'percent', value = '1%', why = 'Motivo.' }\n");
    bench.append("c/case.toml", "rate = { formula = 'standard + extra', why = 'Motivo.' }\n").build();
    bench.prints(PDF, &["Medido só em conjunto com outro", "Sem afastamento algum, o resultado seria de 3,00%"]);
    assert!(!bench.words(PDF).contains(&squeezed("O traço indica")));
}

/// The default method lacks its input, so undoing the choice would fall back on the very method that was chosen.
#[test]
fn a_departure_that_the_case_would_fall_back_on_has_no_effect_printed() {
    let bench = Bench::small();
    bench
        .replace(
            "c/p/profile.toml",
            "default_method = \"mean\"",
            "default_method = \"mean\"\nfallback_method = \"median\"",
        )
        .replace("c/p/profile.toml", "\"mean(window(series, 2020-01-13, base_to))\"", "\"lacking\"")
        .append("c/p/profile.toml", "\n[values.lacking]\nlabel = 'Dado ausente'\nunit = 'percent'\n")
        .append("c/case.toml", "base = { method = 'median', why = 'Motivo.' }\n");
    bench.build().prints(PDF, &["A tabela não mede o efeito desse afastamento"]);
}

#[test]
fn a_figure_typed_in_place_of_a_method_is_named_beside_the_departures() {
    let bench = Bench::example("cspe-2003");
    bench.replace("c/case.toml", "fx_risk = { method = \"wolff\" }", "fx_risk = { value = '1%', why = 'Motivo.' }");
    bench.build().prints(PDF, &["em vez de calcular, o prêmio de risco soberano; e o prêmio de risco cambial."]);
}

#[test]
fn a_rule_that_is_newer_than_a_cases_format_only_warns() {
    let bench = Bench::small();
    let rule = "[values.weight.rules.low]\nholds = 'weight < 2'\nprescribed = 'Peso baixo'\nadopted = '{weight}'\n";
    bench.append("c/p/profile.toml", &format!("\n{rule}")).replace("c/case.toml", "format = 1", "format = 2");
    bench.replace("c/case.toml", "série.csv\"", "série.csv\"\nsource = 'Fonte inventada'");
    bench.replace("c/case.toml", "[document]", "[document]\nstatus = 'final'");
    bench.run(&["build", "c", "--no-commit"]).exits(2).says("Peso baixo");
    bench.append("c/p/profile.toml", "from_format = 3\n");
    bench.run(&["build", "c", "--no-commit"]).exits(0).says("Peso baixo");
}

#[test]
fn a_wider_tolerance_leaves_the_methodology_and_not_only_an_assumption() {
    with_values("cspe-2003-structure", "tolerance = { value = '0,5%', why = 'Motivo.' }")
        .build()
        .prints(PDF, &["O cálculo se afasta da metodologia de referência em um ponto", "Diferenças de até 0,50%"]);
}

#[test]
fn three_forecasts_from_other_institutions_are_a_departure() {
    let bench = Bench::example("aresc-2017");
    bench.replace("c/data/projecoes.csv", "FMI", "IMF").build().prints(PDF, &["sem afastamentos"]);
    bench.replace("c/data/projecoes.csv", "IMF", "Outra").build().prints(PDF, &["falta ao menos um desses nomes"]);
}

#[test]
fn a_late_adjustment_departs_even_if_its_index_is_typed() {
    let bench = Bench::example("cspe-2003-adjustment");
    bench
        .replace("c/case.toml", "adjustment_date = 2030-01-01", "adjustment_date = 2030-03-01")
        .replace(
            "c/case.toml",
            "index_change = { method = \"rates\" }",
            "index_change = { value = '4%', source = 'F' }",
        )
        .replace(
            "c/case.toml",
            "previous_price = { method = \"history\" }",
            "previous_price = { value = '0,48', source = 'F' }",
        )
        .build()
        .prints(PDF, &["se afasta da metodologia de referência em um ponto", "o Fator X é descontado por inteiro"]);
}

#[test]
fn a_rebalancing_takes_the_reviews_margin_and_factor_without_departing() {
    let typed = "p0 = { value = '0,42', source = 'Ato fictício' }";
    with_values(
        "cspe-2003-rebalancing",
        &format!("{typed}\nx_factor = {{ value = '-2,5505%', source = 'Ato fictício' }}"),
    )
    .build()
    .prints(PDF, &["sem afastamentos", "Fica mantido o Fator X de −2,5505%"]);
    with_values("cspe-2003-rebalancing", typed)
        .build()
        .prints(PDF, &["Se o aprovado foi outro", "Fica mantido o Fator X fixado na revisão"]);
}

#[test]
fn a_method_whose_result_is_not_comparable_says_so_in_a_comparison_and_in_a_range() {
    let bench = Bench::small();
    bench.replace(
        "c/p/profile.toml",
        "label = \"Mediana\",",
        "label = \"Mediana\", reading = true, caveat = \"a base é outra\",",
    );
    bench.append("c/case.toml", "base = 'median'\n[predecessor]\nname = 'Ato Fictício'\nvalues.rate = '7%'\n[range]\n");
    bench
        .build()
        .prints(PDF, &["Nesta nota, a base é outra, o que pode limitar", "Em parte das combinações, a base é outra"]);
}

#[test]
fn a_standard_error_is_that_of_the_period_adopted() {
    let bench = Bench::example("arsesp-2024");
    let error = |method: &str| {
        let range = bench.run(&["range", "c", "--json", "--set", &format!("brazil_rate={method}")]).exits(0).json();
        range["sampling"]["estimates"]["brazil_rate"]["error"].as_str().unwrap().to_owned()
    };
    assert_ne!(error("through_cutoff"), error("before_cutoff"));
}

#[test]
fn a_betas_standard_error_is_that_of_its_own_sample() {
    let bench = Bench::example("aneel-2020");
    let error = |floor: &str| -> f64 {
        let range = bench.run(&["range", "c", "--json", "--set", &format!("network_floor={floor}")]).exits(0).json();
        range["sampling"]["estimates"]["beta"]["error"].as_str().unwrap().parse().unwrap()
    };
    // One company is left above the higher floor, and seven above the lower.
    assert!(error("95%") > 2.0 * error("50%"));
}

#[test]
fn the_effect_of_a_departure_on_a_structure_is_told_of_the_approved_charges() {
    with_values("cspe-2003-structure", "impact_basis = { method = 'margin', why = 'Motivo.' }")
        .build()
        .prints(PDF, &["implantação gradual seria de 1, em vez de 2", "seria de −0,53%, em vez de −2,08%"]);
}

#[test]
fn a_broken_rule_that_no_choice_reaches_leaves_the_other_combinations_conforming() {
    let bench = Bench::small();
    bench.append("c/p/profile.toml", "\n[values.base.rules.end]\nholds = 'base_to > 2020-06-01'\nprescribed = 'Até junho'\nadopted = 'Até {base_to}'\n");
    bench.append("c/case.toml", "[range]\nvary = { base = ['mean', 'median'] }\n").build();
    bench.prints(PDF, &["Quanto às escolhas que variam, só uma combinação segue a metodologia, e ela dá 3,00%"]);
}

#[test]
fn results_that_differ_by_the_order_of_their_arithmetic_are_equal() {
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "\"median(window(series, 2020-01-13, base_to))\"", "\"4% / 3 * 3\"");
    bench.append("c/case.toml", "[range]\nvary = { base = ['mean', 'median'], weight = [2, 4] }\n").build();
    bench.prints(PDF, &["supera 2 delas e não é superado por nenhuma; as restantes o igualam"]);
}

#[test]
fn a_figure_with_more_decimals_in_an_equation_rounds_to_the_one_in_the_text() {
    let bench = Bench::small();
    bench.replace("c/p/profile.toml", "\"mean(window(series, 2020-01-13, base_to))\"", "\"6.8747% * 1\"");
    bench.replace("c/p/profile.toml", "base / weight + 1%", "base * weight").build();
    assert!(bench.words(PDF).contains("6,8747%×2"));
}

#[test]
fn withheld_data_with_few_dates_is_not_called_daily() {
    let bench = Bench::small();
    bench.write(
        "c/data/série.csv",
        "Data;Taxa\n02/12/2019;2,0\n13/12/2019;2,0\n13/01/2020;2,0\n14/01/2020;3,0\n15/01/2020;7,0\n",
    );
    bench.replace("c/case.toml", "série.csv\"", "série.csv\"\nembed = false").build().prints(PDF, &["datas esparsas"]);
    bench.run(&["verify", "c"]).exits(0);
}
