//! The built-in profiles and their examples.

use rayon::prelude::*;
use toml_edit::DocumentMut;

use crate::bench::{Bench, PDF, squeezed};
use crate::testing::sweep;

pub fn names() -> Vec<String> {
    Bench::empty().run(&["profiles"]).exits(0).out.lines().map(|line| line.split(' ').next().unwrap().into()).collect()
}

/// Each value with each of its methods and their labels, as `lastro profiles` lists them.
fn methods(profile: &str) -> Vec<(String, String, String)> {
    let listing = Bench::empty().run(&["profiles", profile]).exits(0).out;
    let (mut value, mut found) = ("", Vec::new());
    for line in listing.lines().skip_while(|line| *line != "Values").take_while(|line| !line.is_empty()) {
        match line.trim().split_once(": ") {
            Some((method, label)) if line.starts_with("    ") && !method.contains(' ') && method != "default" => {
                found.push((value.into(), method.into(), label.trim_end_matches(" (default)").into()));
            }
            _ if !line.starts_with("    ") => value = line.split_whitespace().next().unwrap(),
            _ => {}
        }
    }
    found
}

/// The example with one value set and a reason given. It must build.
fn build_with(profile: &str, name: &str, key: &str, setting: &str) -> (Bench, String) {
    let bench = Bench::example(profile);
    let mut case: DocumentMut = bench.text("c/case.toml").parse().unwrap();
    case["values"][name] =
        toml_edit::value(toml_edit::InlineTable::from_iter([(key, setting), ("why", "Motivo deste teste.")]));
    bench.write("c/case.toml", case.to_string());
    let built = lastro::Case::open(bench.path("c"))
        .unwrap()
        .build()
        .unwrap_or_else(|error| panic!("{profile}: {name} = {setting}\n{error}"));
    let words = bench.words(built.pdf().to_str().unwrap());
    (bench, words)
}

#[test]
fn every_example_builds_without_warning_and_shows_no_name_from_its_profile() {
    for profile in &names() {
        let bench = Bench::example(profile);
        assert_eq!(bench.run(&["build", "c"]).exits(0).err, "", "{profile}");
        bench.run(&["verify", "c"]).exits(0);
        let (words, listing) = (bench.words(PDF), bench.run(&["profiles", profile]).exits(0).out);
        let identifiers =
            listing.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| word.contains('_'));
        assert_eq!(identifiers.filter(|name| words.contains(name)).collect::<Vec<_>>(), [""; 0], "{profile}");
        assert!(words.contains("fictíc"), "{profile} does not say that its data is invented");
    }
}

#[test]
fn every_example_builds_and_verifies_under_each_method_of_each_value() {
    let every: Vec<_> = names()
        .into_iter()
        .flat_map(|profile| methods(&profile).into_iter().map(move |method| (profile.clone(), method)))
        // This method reads a column that the example's plan does not have.
        .filter(|(_, (value, method, _))| (value.as_str(), method.as_str()) != ("working_capital_change", "plan"))
        .collect();
    assert!(every.len() > 20);
    let every = sweep("methods", every, 12);
    let departures = every.par_iter().filter(|(profile, (value, method, label))| {
        let (bench, words) = build_with(profile, value, "method", method);
        assert_eq!(lastro::verify(bench.path(PDF)).unwrap().verdict(), lastro::Verdict::Verified);
        // A reason is owed for each departure, and the table of departures names the method that was adopted.
        let unexplained = bench.text("c/case.toml").replace("Motivo deste teste.", "");
        let departs =
            bench.write("c/case.toml", unexplained).run(&["calc", "c"]).err.contains(&format!("`{value}` departs"));
        assert!(
            !departs || (words.contains("Motivodesteteste.") && words.contains(&squeezed(label))),
            "{profile}: {value} = {method}"
        );
        departs
    });
    assert!(departures.count() * 5 >= every.len());
}

#[test]
fn every_example_builds_with_any_value_typed_over() {
    let (mut shown, mut tried) = (0, 0);
    for profile in names() {
        let values =
            Bench::example(&profile).run(&["calc", "c", "--json"]).json()["values"].as_object().unwrap().clone();
        let numbers: Vec<_> =
            values.iter().filter(|(_, figure)| figure["value"].as_str().unwrap().parse::<f64>().is_ok()).collect();
        let numbers = sweep("typed", numbers, 1);
        let with_reason = numbers.par_iter().filter(|(name, figure)| {
            let display = figure["display"].as_str().unwrap();
            let typed = if display.ends_with('%') {
                display.into()
            } else {
                figure["value"].as_str().unwrap().chars().take(12).collect::<String>().replace('.', ",")
            };
            build_with(&profile, name, "value", &typed).1.contains("Motivodesteteste.")
        });
        (shown, tried) = (shown + with_reason.count(), tried + numbers.len());
    }
    assert!(shown * 2 >= tried, "only {shown} of {tried} notes print the analyst's reason");
}

#[test]
fn an_exported_profile_gives_the_same_result_and_can_be_changed() {
    let bench = Bench::empty();
    bench.run(&["profiles", "aresc-2017", "--export", "minha"]).exits(0);
    bench.run(&["new", "c", "--profile", "minha", "--example"]).exits(0);
    bench.run(&["calc", "c"]).exits(0).says("8,44%");
    bench.replace("c/minha/common/wacc.toml", "default = \"34%\"", "default = \"25%\"").build();
    assert!(!bench.run(&["verify", PDF]).exits(0).says("CUSTOM").out.contains("8,44%"));
}

#[test]
fn a_broken_profile_names_each_line() {
    let bench = Bench::small();
    bench
        .replace("c/p/profile.toml", "base / weight", "base / wieght")
        .run(&["calc", "c"])
        .exits(2)
        .says("p/profile.toml:32")
        .says("did you mean `weight`");
    bench.replace("c/p/profile.toml", "symbol = \"r\"", "simbol = \"r\"").replace(
        "c/p/profile.toml",
        "mean(window",
        "mean((window",
    );
    bench.run(&["calc", "c"]).exits(2).says("did you mean `symbol`").says("p/profile.toml:16");
}

#[test]
fn a_change_to_one_part_of_an_exported_profile_is_shown_line_by_line() {
    let bench = Bench::example("arsesp-2024");
    bench.run(&["profiles", "arsesp-2024", "--export", "c/meu"]).exits(0);
    bench.replace("c/case.toml", "\"arsesp-2024\"", "\"meu\"").append("c/meu/common/beta.toml", "# Revisto.\n").build();
    let report = bench.run(&["verify", "c"]).exits(0).says("meu/common/beta.toml differs").says("+ # Revisto.");
    assert!(!report.out.contains("no built-in counterpart"), "{}", report.out);
}
