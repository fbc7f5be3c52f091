//! The next note, and its comparison with the last. The small note's rate is `base / weight + 1%`, or 4% / 2 + 1%.

use crate::bench::{Bench, PDF};

const NEXT: &str = "n/outputs/nota-tecnica.pdf";

#[test]
fn the_next_note_lists_what_is_too_short_and_then_shares_the_change() {
    let bench = Bench::small();
    bench
        .replace("c/p/profile.toml", "default = 2020-01-15\n", "")
        .append("c/case.toml", "base_to = 2020-01-15\n")
        .build();
    bench
        .run(&["new", "n", "--from", PDF])
        .exits(0)
        .says("`series` is now too short: it ends in 15/01/2020")
        .says("`base_to` 15/01/2021");
    assert!(
        bench.text("n/case.toml").contains("base_to = 2021-01-15") && !bench.text("n/case.toml").contains("7/2026")
    );
    bench.replace("n/case.toml", "2021-01-15", "2020-01-15\nweight = { value = 4, why = 'Motivo.' }");
    bench
        .write("n/data/série.csv", "Data;Taxa\n13/01/2020;6,0\n14/01/2020;6,0\n15/01/2020;6,0\n")
        .run(&["build", "n"])
        .exits(0);
    // The base adds 1 point under the old weight and 0,5 under the new; the weight takes 1 and 1,5.
    let shares = ["Taxa básica 4,00% 6,00% +2,00 p.p. +0,75 p.p.", "−1,25 p.p.", "3,00% 2,50% −0,50 p.p."];
    bench.prints(
        NEXT,
        &[
            &shares[..],
            &["0,50 p.p. abaixo do anterior, de 3,00% (Nota Técnica nº 7/2026)", &bench.fingerprint(PDF)[..16]],
        ]
        .concat(),
    );
    bench.run(&["verify", NEXT]).exits(0);
    bench.run(&["new", "n", "--from", "c"]).exits(2).says("already exists");
}

#[test]
fn each_example_has_a_successor_that_gives_the_same_result_until_something_changes() {
    for profile in ["arsesp-2024", "cspe-2003-tariff"] {
        let bench = Bench::example(profile);
        bench.run(&["new", "n", "--from", "c", "--years", "0"]).exits(0).says("has not been built");
        bench.run(&["build", "n", "--no-commit"]).exits(0);
        bench.prints(NEXT, &["O resultado é igual ao anterior"]);
    }
}

#[test]
fn a_predecessor_that_lastro_did_not_make_is_typed() {
    let bench = Bench::small();
    bench
        .append("c/case.toml", "[predecessor]\nname = 'Ato Fictício nº 1'\n")
        .run(&["build", "c"])
        .exits(2)
        .says("values.rate");
    bench.append("c/case.toml", "values.rate = '2,51%'\n").build();
    bench.prints(PDF, &["0,49 p.p. acima do anterior, de 2,51% (Ato Fictício nº 1)", "foram transcritos"]);
    bench.append("c/case.toml", "values.base = '3%'\n").build();
    bench.prints(PDF, &["+1,00 p.p. +0,50 p.p.", "entre eles o dos parâmetros não comparados – – – −0,01 p.p."]);
}

#[test]
fn the_next_adjustment_stays_in_its_cycle_and_starts_from_the_last_ones_results() {
    let bench = Bench::empty();
    bench.run(&["new", "c", "--profile", "cspe-2003-adjustment", "--example"]).exits(0);
    bench.build().run(&["new", "n", "--from", PDF]).exits(0).says("results: `previous_price`, `previous_cap`");
    let case = bench.text("n/case.toml");
    for line in [
        "cycle_start = 2027-01-01",
        "adjustment_date = 2031-01-01",
        "previous_cap = { note = \"data/nota-014-2029.json\", result = \"max_margin\" }",
        "previous_price = { note = \"data/nota-014-2029.json\", result = \"price\" }",
    ] {
        assert!(case.contains(line), "{line} in {case}");
    }
    bench.run(&["explain", "previous_cap", "n"]).exits(0).says("0,504035");
    bench.run(&["new", "again", "--from", PDF, "--years", "0"]).exits(0);
    assert!(!bench.text("again/case.toml").contains("nota-014-2029"));
}
