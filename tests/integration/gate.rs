//! Every way of making a document applies the same checks for what it still lacks.

use crate::bench::{Bench, PDF};

const FILLED: &str =
    "legal_basis = \"Lei inventada.\"\nterm = \"ao ciclo de teste\"\nauthors = [\"Pessoa Inventada\"]\n";

/// The small case in this format and status, with a source for its file.
fn case(format: u8, status: &str, more: &str) -> Bench {
    let bench = Bench::small();
    bench
        .replace("c/case.toml", "format = 1", &format!("format = {format}"))
        .replace("c/case.toml", "date =", &format!("status = \"{status}\"\n{more}date ="))
        .replace("c/case.toml", "\nfile =", "\nsource = \"inventada\"\nfile =");
    bench
}

#[test]
fn a_final_note_needs_a_legal_basis_a_term_and_a_signatory() {
    for (format, status, code) in [(3, "final", 2), (2, "final", 0), (3, "consultation", 0)] {
        let bench = case(format, status, "");
        bench
            .run(&["build", "c"])
            .exits(code)
            .says("no legal basis")
            .says("when its result applies")
            .says("nobody who signs");
        bench.run(&["export", "c", "copy.docx"]).exits(code);
    }
    assert_eq!(case(3, "draft", "").run(&["build", "c"]).exits(0).err, "");
    assert_eq!(case(3, "final", FILLED).run(&["build", "c"]).exits(0).err, "");
    let consulted = case(3, "consultation", FILLED);
    consulted
        .replace("c/case.toml", "source = \"inventada\"\n", "")
        .run(&["build", "c"])
        .exits(0)
        .says("before the final version");
}

#[test]
fn a_result_that_the_profile_objects_to_is_not_recommended_and_cannot_be_final() {
    let bench = case(3, "final", FILLED);
    bench.append("c/p/profile.toml", "\n[approval]\n\"a taxa passa de 5%\" = \"rate <= 5%\"\n").build();
    bench.prints(PDF, &["Recomenda-se a aprovação"]);
    bench.append("c/case.toml", "weight = { value = \"0,5\", why = \"Teste.\" }\n");
    bench.run(&["build", "c"]).exits(2).says("a taxa passa de 5%");
    bench.replace("c/case.toml", "\"final\"", "\"draft\"").build();
    bench.prints(PDF, &["Não se recomenda a aprovação desse resultado, porque a taxa passa de 5%."]);
    assert!(!bench.words(PDF).contains("Recomenda-se"));
}

#[test]
fn the_last_builds_result_in_ones_own_words_is_stale_until_it_is_live_or_meant() {
    let bench = case(3, "final", FILLED);
    bench.write("c/text/objective.md", "{{ original }}\n\nA taxa de 3,00% incide sobre a base.").build();
    bench.append("c/case.toml", "weight = { value = \"1\", why = \"Teste.\" }\n");
    bench.run(&["build", "c"]).exits(2).says("says 3,00%, which was `rate` in the last build; it is now 5,00%");
    bench.replace("c/case.toml", "date =", "meant = [\"3,00%\"]\ndate =");
    assert_eq!(bench.run(&["build", "c", "--reissue"]).exits(0).err, "");
}

#[test]
fn a_final_note_is_stopped_by_the_consulted_result_and_takes_what_it_lacks_from_the_report() {
    let bench = case(3, "consultation", "");
    bench.write("c/text/objective.md", "{{ original }}\n\nA taxa de 3,00% incide sobre a base.").build();
    bench.run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    bench
        .append("a/case.toml", "\n[[proposals]]\nprovision = \"Peso\"\nargument = \"Teste.\"\nvalues.weight = \"1\"\n");
    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf"]).exits(0);
    bench.replace("r/case.toml", "decision = \"\"\nreason = \"\"", "decision = \"accepted\"\nreason = \"Sim.\"");
    let report_case: String = bench
        .text("r/case.toml")
        .lines()
        .filter(|line| !line.starts_with("status") && !line.starts_with("authors"))
        .map(|line| format!("{line}\n"))
        .collect();
    bench.write("r/case.toml", report_case.replace("[document]", "[document]\nstatus = \"final\""));
    bench.run(&["build", "r"]).exits(2).says("which was `rate` in the note under consultation").says("no legal basis");
    bench.replace("r/case.toml", "[document]\n", &format!("[document]\n{FILLED}"));
    bench.write("r/text/objective.md", "{{ original }}\n\nA taxa de {{ v.rate }} incide sobre a base.");
    bench.run(&["build", "r"]).exits(0);
    bench.prints(
        "r/outputs/nota-tecnica.pdf",
        &["Lei inventada.", "ao ciclo de teste", "Pessoa Inventada", "taxa de 5,00% incide"],
    );
}

#[test]
fn an_image_that_cannot_be_printed_as_it_is_is_named() {
    let bench = case(3, "draft", "");
    let labelled = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><foreignObject/></svg>"#;
    bench.write("c/a.svg", labelled).write("c/text/objective.md", "![A](a.svg)");
    bench.run(&["build", "c"]).exits(0).says("a.svg has labels written as HTML");
    bench.write("c/b.jpg", b"\xFF\xD8\xFF\xE0\0\x02\xFF\xC0\0\x14\x08\0\x01\0\x01\x04");
    bench
        .write("c/text/objective.md", "![B](b.jpg)")
        .run(&["build", "c"])
        .exits(2)
        .says("b.jpg is in a print shop's colours");
}

#[test]
fn a_typed_value_that_nothing_reads_is_named() {
    let bench = case(3, "draft", "");
    bench.append("c/case.toml", "weight = \"2\"\n");
    assert_eq!(bench.run(&["build", "c"]).exits(0).err, "");
    bench.append("c/case.toml", "rate = { value = \"4%\", why = \"Teste.\" }\n");
    bench.run(&["build", "c"]).exits(0).says("no result rests on `weight`");
}

#[test]
fn a_point_that_lastro_would_print_for_thousands_asks_what_is_meant() {
    for (format, written, code) in [(3, "\"2.400\"", 2), (3, "2.400", 2), (2, "\"2.400\"", 0)] {
        let bench = case(format, "draft", "");
        bench.run(&["calc", "c", "--set", "weight=2.400"]).exits(0);
        bench.replace("c/p/profile.toml", "label = \"Peso\"", "label = \"Peso\"\ndecimals = 0");
        bench.run(&["calc", "c", "--set", "weight=2.400"]).exits(2).says("2400").says("2,400");
        bench.append("c/case.toml", &format!("weight = {written}\n")).run(&["build", "c"]).exits(code).says("2400");
    }
}
