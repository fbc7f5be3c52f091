//! The reviewer's commands.

use crate::bench::{Bench, PDF, ran};

fn number(value: &serde_json::Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

#[test]
fn an_extracted_case_builds_the_same_bytes() {
    let bench = Bench::small();
    bench.write("c/text/objective.md", "Texto próprio.").build().run(&["extract", PDF, "again"]).exits(0);
    bench.run(&["build", "again", "--no-commit"]).exits(0);
    assert!(bench.files("again/outputs") == bench.files("c/outputs") && !bench.path("again/templates").exists());
    bench.run(&["extract", PDF, "c"]).exits(2).says("not empty");
}

#[test]
fn explain_goes_down_to_files_windows_and_dropped_points() {
    let bench = Bench::small();
    bench
        .append(
            "c/case.toml",
            "base = { formula = \"mean(drop_sigma(window(series, 2020-01-13, base_to), 1))\", why = \"Teste.\" }\n",
        )
        .build();
    let tree = bench.run(&["explain", "rate", "c"]).exits(0).out;
    assert_eq!(tree, bench.run(&["explain", "rate", PDF]).exits(0).out);
    insta::assert_snapshot!(tree);
}

#[test]
fn the_repository_tells_who_issued_a_version_and_whether_it_stands() {
    let bench = Bench::small();
    bench
        .build()
        .write("first.pdf", bench.read(PDF))
        .run(&["verify", "first.pdf", "--repo", "c"])
        .exits(0)
        .says("by analista")
        .says("no later version");
    bench
        .replace("c/data/série.csv", "7,0", "10,0")
        .build()
        .run(&["verify", "first.pdf", "--repo", "c"])
        .exits(0)
        .says("SUPERSEDED")
        .says("3,50%");
    let versions = bench.run(&["log", "c", "--json"]).exits(0).json()["versions"].clone();
    assert_eq!(
        [&versions[0]["result"]["display"], &versions[1]["result"]["display"], &versions[2]],
        ["3,50%".into(), "3,00%".into(), serde_json::Value::Null].each_ref()
    );
    bench.append("c/case.toml", "# never committed\n").run(&["build", "c", "--no-commit"]).exits(0);
    bench.run(&["verify", PDF, "--repo", "c"]).exits(1).says("no commit");
}

fn audited(formula: &str, values: &str, published: &str) -> (Option<i32>, serde_json::Value) {
    let bench = Bench::small();
    bench
        .replace("c/p/profile.toml", "base / weight + 1%", formula)
        .append("c/case.toml", &format!("{values}\n[published]\nrate = \"{published}\"\n"));
    let ran = bench.run(&["audit", "c", "--json"]);
    (ran.code, ran.json()["figures"]["rate"].clone())
}

#[test]
fn a_printed_figure_is_exact_rounding_or_inconsistent() {
    // 3,0% stands for 2,95% to 3,05%, so twice it reaches from 5,90% to 6,10%.
    for (published, code, verdict) in
        [("6,00%", 0, "exact"), ("6%", 0, "exact"), ("6,10%", 0, "rounding"), ("6,11%", 1, "inconsistent")]
    {
        let (exit, figure) = audited("base * weight", "base = \"3,0%\"", published);
        assert_eq!(
            (exit, &figure["verdict"], number(&figure["low"]), number(&figure["high"])),
            (Some(code), &verdict.into(), 0.059, 0.061)
        );
    }
}

#[test]
fn the_reachable_range_is_the_true_one() {
    // Interval arithmetic would give ±0,1 point for an input that cancels itself.
    let (_, cancelled) = audited("base - base + 5%", "base = \"3,0%\"", "5,05%");
    assert_eq!((&cancelled["verdict"], &cancelled["low"]), (&"inconsistent".into(), &cancelled["high"]));
    // The formula peaks at a weight of 0,6, inside the range of 0,5 to 1,5, so trying only the ends would miss the
    // peak.
    let (_, peaked) = audited("weight * (1.2 - weight)", "weight = 1", "36,00%");
    assert!(peaked["verdict"] == "rounding" && (number(&peaked["high"]) - 0.36).abs() < 1e-9, "{peaked}");
}

#[test]
fn diff_tells_choices_text_and_rows_and_shares_the_effect() {
    let bench = Bench::small();
    bench.build().write("first.pdf", bench.read(PDF));
    bench
        .append("c/case.toml", "weight = { value = 4, why = \"Novo peso.\" }\n")
        .replace("c/case.toml", "7/2026", "8/2026")
        .write("c/text/objective.md", "Texto novo.");
    bench.write("c/data/série.csv", "Data;Taxa\n13/01/2020;2,0\n15/01/2020;10,0\n16/01/2020;1,5\n");
    insta::assert_snapshot!(bench.run(&["diff", "first.pdf", "c"]).exits(0).out);
    // The mean goes from 4% to 6% and the weight from 2 to 4.
    for earlier in ["first.pdf", "c@HEAD"] {
        let found = bench.run(&["diff", earlier, "c", "--json"]).exits(0).json();
        assert_eq!(
            [&found["from"], &found["to"], &found["effects"]["series"], &found["effects"]["weight"]],
            ["0.03", "0.025", "0.0075", "-0.0125"]
        );
    }
    ran(bench.lastro(&["diff", "HEAD", "HEAD"]).current_dir(bench.path("c"))).exits(0).says("Nothing differs");
}

#[test]
fn a_longer_window_shares_its_effect_with_the_longer_series_it_needs() {
    let bench = Bench::small();
    bench
        .build()
        .append("c/case.toml", "base_to = 2020-01-24\n")
        .append("c/data/série.csv", "20/01/2020;8,0\n24/01/2020;10,0\n");
    assert_eq!(
        bench.run(&["diff", "c@HEAD", "c", "--json"]).exits(0).json()["effects"],
        serde_json::json!({ "base_to+series": "0.01" })
    );
}

#[test]
fn explain_takes_a_label_and_a_comparison_lists_first_the_rows_that_count() {
    let bench = Bench::small();
    bench.build().run(&["explain", "taxa basica", "c"]).exits(0).says("base = 4,00%");
    bench.run(&["explain", "taxa-básica", "c"]).exits(0).says("base = 4,00%");
    bench.run(&["explain", "taxa", "c"]).exits(2).says("`Taxa básica`, `Taxa final`");
    let earlier: String = (1..=12).map(|day| format!("{day:02}/01/2020;1,0\n")).collect();
    bench.replace("c/data/série.csv", "Taxa\n", &format!("Taxa\n{earlier}")).build();
    bench.write("c/data/série.csv", bench.text("c/data/série.csv").replace(";1,0", ";1,5").replace(";7,0", ";8,0"));
    let ran = bench.run(&["diff", PDF, "c"]).exits(0).says("within the dates that are used: 1");
    assert!(ran.out.lines().find(|line| line.contains('~')).unwrap().contains("15/01/2020"), "{}", ran.out);
}

#[test]
fn cases_of_two_methodologies_are_compared() {
    let bench = Bench::example("aresc-2017");
    bench.run(&["new", "d", "--profile", "arsesp-2018", "--example"]).exits(0);
    bench.run(&["diff", "c", "d"]).exits(0).says("8,44% → 8,23%");
}
