//! A doubt about a file warns a case in format 1, stops one in format 2, and goes into the note once it is answered.

use crate::bench::{Bench, PDF};

const TRIMMED: &str = "Média sem extremos;0,9;70,0%;25%\n";

#[test]
fn an_open_doubt_stops_only_the_stricter_format_and_its_answer_is_printed() {
    let bench = Bench::example("arsesp-2018");
    let sound = bench.rate("c");
    bench.append("c/data/empresas.csv", TRIMMED).run(&["build", "c"]).exits(2).says("skip = [\"Média sem extremos\"]");
    bench.replace("c/case.toml", "format = 3", "format = 1").run(&["build", "c"]).exits(0).says("looks like a summary");
    bench.replace("c/case.toml", "format = 1", "format = 2");
    bench.replace("c/case.toml", "[data.peers]\n", "[data.peers]\nskip = [\"Média sem extremos\"]\n").build();
    assert_eq!(bench.rate("c"), sound);
    bench.prints(PDF, &["linhas excluídas pelo autor: Média sem extremos"]);
    bench.replace("c/data/empresas.csv", TRIMMED, "").run(&["calc", "c"]).exits(2).says("no row of");
}

#[test]
fn the_answer_about_a_withheld_file_does_not_quote_its_rows() {
    let bench = Bench::example("arsesp-2018");
    bench.append("c/data/empresas.csv", TRIMMED).replace(
        "c/case.toml",
        "[data.peers]\n",
        "[data.peers]\nembed = false\n",
    );
    bench.run(&["calc", "c"]).exits(2).says("skip = [\"21\"]");
}

#[test]
fn a_final_document_in_format_2_gives_each_file_s_source() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "date = 2026-01-15", "date = 2026-01-15\nstatus = \"final\"");
    bench.run(&["build", "c"]).exits(0).says("série.csv has none");
    bench.replace("c/case.toml", "format = 1", "format = 2").run(&["build", "c"]).exits(2).says("série.csv has none");
    bench.replace("c/case.toml", "[data.series]\n", "[data.series]\nsource = \"inventada\"\n").build();
}

#[test]
fn the_ten_year_yield_is_not_taken_for_the_thirty_year_one() {
    let bench = Bench::example("arsesp-2024");
    let months = (1960..2025).flat_map(|year| (1..13).map(move |month| format!("{year}-{month:02}-28,4.{month:02}\n")));
    bench.write("c/data/ten.csv", format!("observation_date,DGS10\n{}", months.collect::<String>()));
    let case = bench.text("c/case.toml");
    let entry = case.split("\n\n").find(|entry| entry.contains("[data.ust30]")).unwrap();
    bench.replace("c/case.toml", entry, "[data.ust30]\nfile = \"data/ten.csv\"");
    bench.run(&["calc", "c"]).exits(2).says("calls its series `DGS10`").says("known_as = [\"DGS10\"]");
}

#[test]
fn inspect_describes_a_table_without_blaming_its_download() {
    let bench = Bench::empty();
    bench.write("t.csv", "Empresa;Beta\nAlfa;0,8\nBeta;0,6\nMediana;0,7\n");
    bench.run(&["inspect", "t.csv"]).exits(0).says("line(s) 4 look like summaries").says("Alfa");
}
