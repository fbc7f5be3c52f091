//! Calculating a case, and what is said of a bad one.

use crate::bench::{Bench, CASE, PROFILE};
use crate::testing::encoded;

fn rate_under(bench: &Bench, settings: &[&str]) -> String {
    let arguments: Vec<&str> =
        ["calc", "c", "--json"].into_iter().chain(settings.iter().flat_map(|setting| ["--set", setting])).collect();
    bench.run(&arguments).exits(0).json()["values"]["rate"]["display"].as_str().unwrap().into()
}

#[test]
fn a_setting_is_a_value_a_method_or_a_formula() {
    let bench = Bench::small();
    let rates = [&[][..], &["base=median"], &["base=9,0%"], &["base==max(series)", "weight=1"]]
        .map(|settings| rate_under(&bench, settings));
    assert_eq!(rates, ["3,00%", "2,50%", "5,50%", "8,00%"]);
}

#[test]
fn rounding_follows_the_case() {
    let bench = Bench::small();
    let settings = ["base==1.014%", "weight=0,1"];
    assert_eq!(
        [rate_under(&bench, &settings), rate_under(&bench, &[&settings[..], &["rounding=each_step"]].concat())],
        ["11,14%", "11,10%"]
    );
    assert_eq!(
        [rate_under(&bench, &["base=3,01%"]), rate_under(&bench, &["base=3,01%", "ties=half_even"])],
        ["2,51%", "2,50%"]
    );
}

#[test]
fn typing_a_value_cuts_off_the_data_it_rested_on() {
    let bench = Bench::small();
    std::fs::remove_file(bench.path("c/data/série.csv")).unwrap();
    assert_eq!(rate_under(&bench, &["base=4%"]), "3,00%");
}

#[test]
fn a_departure_needs_a_reason_once_the_note_is_final() {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = 4\n").run(&["calc", "c"]).exits(0).says("warning: `weight` departs");
    bench
        .replace("c/case.toml", "[document]", "[document]\nstatus = \"final\"")
        .run(&["calc", "c"])
        .exits(2)
        .says("error: `weight` departs");
    assert_eq!(
        bench
            .replace("c/case.toml", "weight = 4", "weight = { value = 4, why = \"x\" }")
            .run(&["calc", "c"])
            .exits(0)
            .err,
        ""
    );
}

#[test]
fn every_problem_of_a_case_is_reported_in_either_language() {
    let bench = Bench::small();
    bench.append("c/case.toml", "base = 4.8\nwieght = 2\nbase_to = \"amanhã\"\n[data.serie]\nfile = \"x\"\n").replace(
        "c/case.toml",
        "agency",
        "agencia",
    );
    insta::assert_snapshot!(
        ["en", "pt"].map(|language| bench.run(&["calc", "c", "--lang", language]).exits(2).err).concat()
    );
}

#[test]
fn a_day_that_its_month_lacks_is_told_apart_from_a_misspelt_date() {
    let bench = Bench::small();
    bench.run(&["calc", "c", "--set", "base_to=31/04/2017"]).exits(2).says("that month has 30 days");
    bench.run(&["calc", "c", "--set", "base_to=30 de abril"]).exits(2).says("write 2017-06-30");
    bench.append("c/case.toml", "base_to = 2017-04-31\n");
    bench.run(&["calc", "c", "--lang", "pt"]).exits(2).says("data que não existe").says("escreva um dia que exista");
}

#[test]
fn a_reversed_window_is_blamed_on_the_end_that_the_case_set() {
    let bench = Bench::small();
    bench.append("c/case.toml", "base_to = 1999-06-30\n");
    bench.run(&["calc", "c"]).exits(2).says("base_to = 1999-06-30").says("one of the two dates");
}

#[test]
fn the_locale_chooses_the_language() {
    crate::bench::ran(Bench::empty().lastro(&["calc"]).env("LC_ALL", "pt_BR.UTF-8")).exits(2).says("não há case.toml");
}

#[test]
fn a_newer_format_is_refused_by_name() {
    Bench::small()
        .replace("c/case.toml", "format = 1", "format = 4\nnovelty = 1")
        .run(&["calc", "c"])
        .exits(2)
        .says("format 4");
}

#[test]
fn files_saved_by_notepad_load_the_same() {
    for way in 1..4 {
        let save = |text: &str| encoded(text, way);
        let bench = Bench::small();
        for (path, text) in [
            ("c/case.toml", CASE),
            ("c/p/profile.toml", PROFILE),
            ("c/text/objective.md", "Ação\nprópria: {{ v.rate }}.\n"),
        ] {
            bench.write(path, save(&text.replace('\n', "\r\n")));
        }
        assert!(bench.build().words(crate::bench::PDF).contains("Açãoprópria:3,00%."));
    }
}

#[test]
fn a_file_name_matches_whether_its_accents_are_composed_or_not() {
    let bench = Bench::small();
    std::fs::rename(bench.path("c/data/série.csv"), bench.path("c/data/se\u{301}rie.csv")).unwrap();
    bench.build().run(&["verify", "c"]).exits(0);
}

#[test]
fn data_in_the_wrong_unit_gets_its_likely_cause() {
    for (rows, cause) in [
        ("13/01/2020;0,02\n14/01/2020;0,03\n15/01/2020;0,07\n", "unit = \"fraction\""),
        ("13/01/2020;200\n14/01/2020;300\n15/01/2020;700\n", "unit = \"bp\""),
        ("01/2020;63\n02/2020;60\n03/2020;70\n", "sum of each month's days"),
    ] {
        Bench::small()
            .write("c/data/série.csv", format!("Data;Taxa\n{rows}"))
            .run(&["calc", "c"])
            .says("outside the usual range")
            .says(cause);
    }
}

#[test]
fn a_blank_case_says_what_it_lacks_and_is_never_overwritten() {
    let bench = Bench::empty();
    bench.run(&["new", "c", "--profile", "aresc-2017"]).exits(0);
    bench.run(&["build", "c"]).exits(2).says("`number`").says("`embi`").says("`peer_tax`");
    bench.run(&["new", "c", "--profile", "aresc-2017", "--example"]).exits(2).says("already exists");
}

#[test]
fn inspect_and_eval_read_a_file_as_a_case_does() {
    let bench = Bench::small();
    assert_eq!(
        bench.run(&["inspect", "c/data/série.csv", "--csv"]).exits(0).out,
        "date,value\n2020-01-13,2\n2020-01-14,3\n2020-01-15,7\n"
    );
    insta::assert_snapshot!(bench.run(&["inspect", "c/data/série.csv"]).exits(0).out);
    assert_eq!(
        bench.run(&["eval", "median(x) * 2", "--data", "x=c/data/série.csv#taxa", "--json"]).exits(0).json()["value"],
        "6"
    );
}

#[test]
fn without_a_terminal_the_wizard_names_the_commands() {
    Bench::empty().run(&[]).exits(2).says("lastro calc");
}
