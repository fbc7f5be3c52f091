use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::{Alternatives, ChoiceRange, Sampling, Worth};
use crate::Language;
use crate::case::scaffold::new_case;
use crate::diagnostic::Span;
use crate::engine::{Calculation, Study};
use crate::formula::Formula;
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::{Bytes, Overlay};
use crate::support::limits::COMBINATIONS;

const RATE_PROFILES: [&str; 6] = ["aresc-2017", "arsesp-2018", "arsesp-2024", "aneel-2003", "cspe-2003", "aneel-2020"];

fn example(profile: &str, appended: &str) -> Calculation {
    let mut files: BTreeMap<String, Bytes> = new_case(profile, true, Language::English).unwrap().into_iter().collect();
    let case = format!("{}\n{appended}", str::from_utf8(&files["case.toml"]).unwrap());
    files.insert("case.toml".into(), case.into_bytes().into());
    let calculation = Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap());
    calculation.check().unwrap_or_else(|problems| panic!("{}", problems.render(Language::English, false)));
    calculation
}

fn float(number: Decimal) -> f64 {
    number.try_into().unwrap()
}

fn evaluate(calculation: &Calculation, text: &str) -> f64 {
    float(calculation.evaluate(&Formula::parse(text, &Span::whole("", text)).unwrap()).unwrap().value.number().unwrap())
}

/// `tools/independent_errors.py` prints these.
#[test]
fn errors_and_quantiles_agree_with_statsmodels_and_scipy() {
    let calculation = example("arsesp-2018", "");
    for (formula, expected) in [
        ("mean_error(noise, 0)", 0.057570699315),
        ("mean_error(walk, 11)", 1.499391994928),
        ("mean_error(noise)", 0.060048908690),
        ("mean_error(walk)", 2.992886968885),
        ("median_error(walk)", 6.228035613481),
        ("beta_error(stock, market)", 0.056462351285),
        ("correlation(stock, market) ^ 2", 0.267977101200),
        ("normal_quantile(0.000000001)", -5.997807015008),
        ("normal_quantile(0.975)", 1.959963984540),
        ("triangular_quantile(0.1, 2, 3, 7)", 2.707106781187),
        ("triangular_quantile(0.67, 2, 3, 7)", 4.430953484267),
    ] {
        let whole = (formula.replace("stock", "0.6 * market + noise").replace("walk", "running_sum(noise)"))
            .replace("noise", "normal_quantile(draws(300, 7))")
            .replace("market", "normal_quantile(draws(300, 8))");
        let found = evaluate(&calculation, &whole);
        assert!((found - expected).abs() < 1e-10, "{formula} is {found}, and not {expected}");
    }
}

#[test]
fn the_last_rolling_beta_is_the_beta_of_the_last_periods() {
    let calculation = example("aresc-2017", "");
    let last = "filter(cross_mean(peer_returns), position(index_returns) > count(index_returns) - 52)";
    let rolling = evaluate(&calculation, "last(rolling_beta(cross_mean(peer_returns), index_returns, 52))");
    assert!((rolling - evaluate(&calculation, &format!("beta({last}, index_returns)"))).abs() < 1e-12);
}

#[test]
fn shared_values_give_what_each_combination_gives_alone() {
    for profile in RATE_PROFILES {
        let calculation = example(profile, "");
        let (range, axes) = (ChoiceRange::of(&calculation).unwrap(), Alternatives::of(&calculation).unwrap().axes);
        let standing: Vec<&str> = calculation.departures();
        assert!(range.factors.len() >= 4 && range.not_computed == 0, "{profile}");
        assert!(range.combinations.iter().any(|one| one.keeps_rule && one.figure == range.target.adopted), "{profile}");
        let keeping = range.combinations.iter().filter(|one| one.keeps_rule).take(3);
        for combination in range.combinations.iter().step_by(range.combinations.len() / 6).chain(keeping) {
            let option = |factor: &super::choices::Factor| {
                let axis = axes.iter().find(|axis| axis.name == factor.name).unwrap();
                (axis.name.clone(), axis.options[range.option(factor, combination)].clone())
            };
            let alone = calculation.vary(range.factors.iter().map(option));
            let departs = alone.departures().iter().any(|name| !standing.contains(name));
            let figure = alone.headline().map(|figure| figure.round_dp(super::choices::SIGNIFICANT_PLACES));
            assert_eq!((figure, departs), (Some(combination.figure), !combination.keeps_rule), "{profile}");
        }
    }
}

#[test]
fn too_many_combinations_are_sampled_the_same_way_each_time() {
    let listed =
        |name: &str| format!("{name} = {:?}\n", (1..=13).map(|tenths| format!("{tenths},1%")).collect::<Vec<_>>());
    let lines: String = ["risk_free", "country_risk", "credit_spread", "inflation"].map(listed).concat();
    let calculation = example("arsesp-2018", &format!("[range.vary]\n{lines}"));
    let [one, other] = [(); 2].map(|()| ChoiceRange::of(&calculation).unwrap());
    assert_eq!((one.sampled_from, one.combinations.len(), one.median()), (Some(28_561), COMBINATIONS, other.median()));
}

#[test]
fn the_interval_agrees_with_a_simulation() {
    let calculation = example("aresc-2017", "");
    let sampling = Sampling::of(&calculation).unwrap();
    let draws = 4000;
    let mut results: Vec<f64> = (1..=draws)
        .map(|draw| {
            let moved = sampling.estimates.iter().zip(1..).map(|(estimate, seed)| {
                let uniform =
                    Decimal::from(crate::number::split_mix(seed, draw) % 999_999 + 1) / Decimal::from(1_000_000);
                let text = format!("{} + {} * normal_quantile({uniform})", estimate.value, estimate.error);
                let drawn = Formula::parse(&text, &Span::whole("", &text)).unwrap().evaluate("", &mut &[][..]).unwrap();
                super::typed(&estimate.name, drawn.value.number().unwrap())
            });
            float(sampling.target.with(&calculation, moved).unwrap())
        })
        .collect();
    results.sort_by(f64::total_cmp);
    let simulated = [results[draws as usize / 20], results[draws as usize * 19 / 20]];
    for (simulated, computed) in simulated.into_iter().zip(sampling.interval().unwrap()) {
        assert!((simulated - float(computed)).abs() < 0.1 * float(sampling.error), "{simulated} and {computed}");
    }
}

#[test]
fn every_rate_profile_computes_the_errors_that_it_declares() {
    for profile in RATE_PROFILES {
        let sampling = Sampling::of(&example(profile, "")).unwrap();
        assert!(sampling.failures.is_empty(), "{profile}: {:?}", sampling.failures);
        assert!(sampling.estimates.iter().any(|one| one.name.starts_with("beta")), "{profile}");
        let near_zero = sampling.estimates.iter().any(|one| one.name == "fx_risk" && one.could_be_zero());
        assert_eq!(near_zero, profile.ends_with("2003"), "{profile}");
    }
}

#[test]
fn a_typed_error_stands_for_all_that_lies_under_its_value() {
    let names = |calculation: &Calculation| {
        Sampling::of(calculation).unwrap().estimates.into_iter().map(|one| one.name).collect::<Vec<_>>()
    };
    let with_typed = names(&example("aresc-2017", "[range.errors]\nbeta_unlevered = \"0,1\""));
    assert!(names(&example("aresc-2017", "")).contains(&"beta_peers".into()));
    assert!(with_typed.contains(&"beta_unlevered".into()) && !with_typed.contains(&"beta_peers".into()));
}

#[test]
fn a_tenth_of_a_point_is_worth_its_share_of_the_base_before_tax() {
    for profile in RATE_PROFILES {
        let calculation = example(profile, "");
        assert!(Worth::of(&calculation).is_none() && !calculation.profile().steps.contains(&"regulated_base".into()));
        let worth = Worth::of(&calculation.vary([super::typed("regulated_base", 660_000_000.into())])).unwrap();
        assert_eq!(worth.tenth.map(|tenth| tenth.round_dp(6)), Some(1_000_000.into()), "{profile}");
    }
}
