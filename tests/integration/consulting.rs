//! Contributions and the report on them. The small note's rate is `base / weight + 1%`, or 4% / 2 + 1%.

use crate::bench::{Bench, PDF};

const FIRST: &str = "a/outputs/contribuicao.pdf";
const SECOND: &str = "b/outputs/contribuicao.pdf";
const REPORT: &str = "r/outputs/relatorio.pdf";
const FINAL: &str = "r/outputs/nota-tecnica.pdf";

fn proposal(provision: &str, rest: &str) -> String {
    format!("\n[[proposals]]\nprovision = \"{provision}\"\nargument = \"Porque sim.\"\nwording = \"Assim.\"\n{rest}\n")
}

impl Bench {
    /// The small note, built, and a contribution to it in `a`.
    fn contributing() -> Self {
        let bench = Self::small();
        bench.build().contribute("a", "Gás Fictício");
        bench
    }

    fn contribute(&self, folder: &str, name: &str) -> &Self {
        self.run(&["contribute", PDF, folder, "--participant", name, "--consultation", "3/2026"]).exits(0);
        self
    }

    /// A report in `r` on a weight of 4 and new data from one participant, and a weight of 1 from another.
    fn responding() -> Self {
        let bench = Self::contributing();
        bench
            .write("a/data/nova.csv", "Data;Taxa\n13/01/2020;2,0\n14/01/2020;3,0\n15/01/2020;19,0\n")
            .append("a/case.toml", &proposal("Peso", "values.weight = 4"))
            .append("a/case.toml", &proposal("Série", "data.series.file = \"data/nova.csv\""))
            .contribute("b", "Usuários Fictícios")
            .append("b/case.toml", &proposal("Outro peso", "values.weight = 1"));
        bench.run(&["build", "a"]).exits(0);
        bench.run(&["build", "b"]).exits(0);
        bench.run(&["respond", "r", FIRST, SECOND]).exits(0).says("2.1");
        bench
    }

    /// Answers the first proposal that has no answer.
    fn decide(&self, decision: &str, rest: &str) -> &Self {
        let answer = format!("\ndecision = \"{decision}\"\nreason = \"Motivo.\"\n{rest}");
        self.replace("r/case.toml", "\ndecision = \"\"\nreason = \"\"\n", &answer)
    }
}

#[test]
fn the_shipped_cycle_goes_from_note_to_final_note_and_each_document_verifies() {
    let bench = Bench::empty();
    bench.run(&["demo", "--consultation", "d"]).exits(0);
    let documents =
        ["nota/outputs/nota-tecnica", "1-comgas/outputs/contribuicao", "2-consumidores/outputs/contribuicao"];
    let cited = documents.map(|name| bench.fingerprint(&format!("d/{name}.pdf")));
    let last = bench.fingerprint("d/relatorio/outputs/nota-tecnica.pdf");
    bench.fingerprint("d/relatorio");
    bench.prints("d/1-comgas/outputs/contribuicao.pdf", &[&cited[0], "8,45%", "8,34%", "93%", "Dispositivo da minuta"]);
    bench.prints("d/relatorio/outputs/relatorio.pdf", &[&cited[0], &cited[1], &cited[2], &last, "4 não acolhidas"]);
    bench.prints("d/relatorio/outputs/nota-tecnica.pdf", &["003/2019", "Proposta 1.2", "mediante nova consulta"]);
    let [report, note] = ["d/relatorio", "d/relatorio/outputs/nota-tecnica.pdf"]
        .map(|target| bench.run(&["calc", target, "--json"]).exits(0).json()["values"].clone());
    assert_eq!(report, note);
}

#[test]
fn effects_are_shared_so_that_they_sum_to_the_difference() {
    let bench = Bench::contributing();
    bench.run(&["build", "a"]).exits(2).says("no proposal yet");
    bench
        .append("a/case.toml", &proposal("1 Peso", "values.weight = 4"))
        .append("a/case.toml", &proposal("2 Critério", "values.base = \"median\""))
        .append("a/case.toml", &proposal("3 Texto", "quote = \"de R$ 5 a {{ x }}\""))
        .write("a/text/quem.md", "# Quem somos\n\nPedimos {{ v.rate }}.\n");
    bench.run(&["build", "a"]).exits(0);
    // Alone, the proposals give −100 and −50 basis points. Together they give −125, so each bears half of the +25.
    let note = bench.fingerprint(PDF);
    let effects = ["−100,0 p.b.", "−50,0 p.b.", "−87,5 p.b.", "−37,5 p.b.", "−125,0 p.b."];
    bench.prints(FIRST, &effects);
    bench.prints(FIRST, &[&note, "Quem somos Pedimos 1,75%", "de R$ 5 a {{ x }}", "Consulta Pública nº 3/2026"]);
    bench.fingerprint("a");
    bench.run(&["extract", FIRST, "again"]).exits(0);
    bench.run(&["build", "again", "--no-commit"]).exits(0);
    assert!(bench.read("again/outputs/contribuicao.pdf") == bench.read(FIRST));
    assert_eq!(bench.run(&["diff", PDF, FIRST, "--json"]).json()["effects"]["weight"], "-0.00875");
}

#[test]
fn proposals_that_disagree_must_be_in_different_scenarios() {
    let bench = Bench::contributing();
    bench.append("a/case.toml", &(proposal("Um", "values.weight = 4") + &proposal("Dois", "values.weight = 1")));
    bench.run(&["build", "a"]).exits(2).says("proposal 1 (Um) and proposal 2 (Dois) set `weight`");
    bench.replace("a/case.toml", "= 4\n", "= 4\nscenario = \"A\"\n").append("a/case.toml", "scenario = \"B\"\n");
    bench.run(&["build", "a"]).exits(0).says("2,00%");
    bench.prints(FIRST, &["o cenário B leva a 5,00%"]);
    bench.replace("a/case.toml", "weight = 1", "weight = 0");
    bench.run(&["build", "a"]).exits(2).says("division by zero");
}

#[test]
fn the_note_cannot_be_changed_behind_the_proposals() {
    let bench = Bench::contributing();
    let case = bench.text("a/case.toml") + &proposal("Peso", "values.weight = 4");
    bench.write("a/case.toml", format!("{case}\n[values]\nbase = \"9%\"\n"));
    bench.run(&["build", "a"]).exits(2).says("outside any proposal");
    bench.write("a/case.toml", case).replace("a/nota/data/série.csv", "7,0", "9,0");
    bench.run(&["build", "a"]).exits(2).says("nota/data/série.csv is not as it was");

    let mut altered = bench.read(PDF);
    altered.extend(b"\n9 0 obj\n<<>>\nendobj\n");
    bench.write("altered.pdf", altered).run(&["contribute", "altered.pdf", "x"]).exits(2).says("does not verify");
    assert!(!bench.path("x").exists());
}

#[test]
fn a_note_made_elsewhere_is_answered_from_its_typed_figures() {
    let bench = Bench::small();
    bench.run(&["contribute", "c", "a"]).exits(0).says("transcribed");
    bench.append("a/case.toml", &proposal("Peso", "values.weight = 4")).run(&["build", "a"]).exits(0);
    bench.fingerprint(FIRST);
    bench.prints(FIRST, &["foram transcritos pelo participante", "de 3,00% para 2,00%"]);
    bench.run(&["respond", "r", FIRST]).exits(2).says("figures that its author typed");
}

#[test]
fn the_report_needs_every_answer_and_no_conflict() {
    let bench = Bench::responding();
    bench.decide("accepted", "").decide("accepted", "");
    bench.run(&["build", "r"]).exits(2).says("proposal 2.1 (Usuários Fictícios: Outro peso) has no decision");
    bench.decide("accepted", "");
    bench.run(&["build", "r"]).exits(2).says("proposal 1.1 (Gás Fictício: Peso) and proposal 2.1");
    let text = bench.text("r/case.toml");
    let (others, last) = text.rsplit_once("\"accepted\"").unwrap();
    bench.write("r/case.toml", format!("{others}\"partly\"{last}"));
    bench.run(&["build", "r"]).exits(2).says("the value adopted is not given");
    bench.append("r/case.toml", "adopted.values.weight = \"4,0\"\n").run(&["build", "r"]).exits(0);
    // The new series has a mean of 8%.
    assert_eq!([bench.rate(REPORT), bench.rate(FINAL)], ["3,00%"; 2]);
    bench.run(&["explain", "base", FINAL]).exits(0).says("nova.csv");
}

#[test]
fn the_final_note_takes_what_was_adopted_and_stands_alone() {
    let bench = Bench::responding();
    let paper = "\n[[contributions]]\nparticipant = \"Carta Fictícia\"\n[[contributions.proposals]]\nprovision = \"Critério\"\n\
                 argument = \"A mediana.\"\nvalues.base = \"median\"\ndecision = \"accepted\"\nreason = \"Há um extremo.\"\n";
    bench.decide("partly", "adopted.values.weight = 3\n").decide("rejected", "").decide("rejected", "");
    bench.append("r/case.toml", paper).run(&["build", "r"]).exits(0).says("2,00%");
    bench.prints(REPORT, &["4 propostas, de 3 participantes: 1 acolhida, 1 acolhida em parte e 2 não acolhidas"]);
    bench.prints(FINAL, &["de Carta Fictícia, acolhida. Há um extremo."]);
    assert_eq!(bench.rate(FINAL), "2,00%");
    bench.run(&["verify", FINAL, "--repo", "r"]).exits(0);
    bench.fingerprint("r");
    bench.write(FINAL, bench.read(PDF)).run(&["verify", "r"]).exits(1).says("not the final note");
    bench.replace("r/contribuicoes/1-gas-ficticio/case.toml", "Porque sim", "Porque não");
    bench.run(&["build", "r"]).exits(2).says("not as it was");
}

#[test]
fn a_late_contribution_is_added_and_one_to_another_note_is_named() {
    let bench = Bench::responding();
    bench.decide("rejected", "").contribute("late", "Atrasada").append("late/case.toml", &proposal("Texto", ""));
    bench.run(&["build", "late"]).exits(0);
    bench
        .run(&["respond", "r", "late/outputs/contribuicao.pdf", FIRST])
        .exits(0)
        .says("3.1")
        .says("already in the report");
    assert!(bench.text("r/case.toml").contains("Motivo."));

    bench.replace("c/case.toml", "7/2026", "8/2026").build().contribute("other", "Outra");
    bench.append("other/case.toml", &proposal("Texto", "")).run(&["build", "other"]).exits(0);
    let before = bench.text("r/case.toml");
    bench
        .run(&["respond", "r", "other/outputs/contribuicao.pdf"])
        .exits(2)
        .says("contribuicao.pdf is about note 8/2026");
    assert_eq!(bench.text("r/case.toml"), before);
}

#[test]
fn withheld_data_stays_withheld_through_the_cycle() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[values]", "embed = false\n[values]").build();
    bench.run(&["contribute", PDF, "a", "--with", "c/data"]).exits(0);
    bench.append("a/case.toml", &proposal("Critério", "values.base = \"median\"")).run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", FIRST, "--with", "c/data"]).exits(0);
    bench.decide("accepted", "").run(&["build", "r"]).exits(0);
    for pdf in [FIRST, REPORT, FINAL] {
        assert_eq!(bench.run(&["verify", pdf, "--json"]).json()["verdict"], "incomplete");
        bench.run(&["verify", pdf, "--with", "c/data"]).exits(0);
    }
    assert!(bench.text("r/.gitignore").contains("/nota/data/série.csv"));
}

#[test]
fn a_contribution_and_a_report_are_made_without_the_withheld_file() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[values]", "embed = false\n[values]").build();
    bench.run(&["contribute", PDF, "a"]).exits(0).says("`base`").says("--with");
    bench
        .write("a/data/nova.csv", "Data;Taxa\n13/01/2020;2,0\n14/01/2020;3,0\n15/01/2020;19,0\n")
        .append("a/case.toml", &proposal("Peso", "values.weight = 4"))
        .append("a/case.toml", &proposal("Critério", "values.base = \"median\"\nscenario = \"A\""))
        .append("a/case.toml", &proposal("Série", "data.series.file = \"data/nova.csv\"\nscenario = \"B\""));
    bench.run(&["build", "a"]).exits(0);
    bench.prints(FIRST, &["1,75%", "3,00%"]);
    bench.run(&["respond", "r", FIRST]).exits(0);
    bench.decide("accepted", "").decide("rejected", "").decide("rejected", "").run(&["build", "r"]).exits(0);
    assert_eq!(bench.rate(FINAL), "2,00%");
    for target in [FIRST, REPORT, FINAL, "a", "r"] {
        bench.run(&["verify", target]).exits(2).says("all else holds");
        bench.run(&["verify", target, "--with", "c/data"]).exits(0);
    }

    // With the file, the same documents come out, and another window can be proposed.
    let without = bench.files("a/outputs");
    bench.append("a/case.toml", &proposal("Janela", "values.base_to = 2020-01-14"));
    bench.run(&["build", "a"]).exits(2).says("`nota/data/série.csv`, which is withheld");
    bench.run(&["build", "a", "--with", "c/data"]).exits(0);
    bench.replace("a/case.toml", &proposal("Janela", "values.base_to = 2020-01-14"), "").run(&["build", "a"]).exits(0);
    for name in ["contribuicao.pdf", "memoria.xlsx"] {
        assert!(bench.files("a/outputs")[name] == without[name], "{name}");
    }
}

#[test]
fn a_report_warns_of_numbers_that_look_like_slips() {
    let bench = Bench::responding();
    bench.run(&["respond", "c", FIRST]).exits(2).says("not a report");
    bench.decide("rejected", "").decide("rejected", "").decide("rejected", "");
    bench.replace("r/case.toml", "\"3/2026\"", "\"003/2026\"");
    assert!(!bench.run(&["build", "r"]).exits(0).err.contains("warning"));
    bench.replace("r/case.toml", "003/2026", "4/2026").replace("r/case.toml", "\"draft\"", "\"final\"");
    bench.replace("r/case.toml", "format = 3", "format = 2");
    bench.run(&["build", "r"]).exits(0).says("names consultation 3/2026 and not 4/2026").says("the same number");
}

#[test]
fn a_report_says_which_proposals_were_alternatives() {
    let bench = Bench::contributing();
    for (scenario, weight) in [("A", 4), ("B", 1)] {
        bench.append("a/case.toml", &proposal("Peso", &format!("values.weight = {weight}\nscenario = \"{scenario}\"")));
    }
    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", FIRST]).exits(0);
    bench.decide("accepted", "").decide("rejected", "").run(&["build", "r"]).exits(0);
    bench.prints(REPORT, &["integra o cenário A.", "integra o cenário B."]);
}

#[test]
fn the_final_note_tells_of_the_consultation_and_of_who_supplied_a_series() {
    let bench = Bench::responding();
    bench.decide("rejected", "").decide("accepted", "").decide("rejected", "");
    bench.replace(
        "r/case.toml",
        "[document]",
        "[document]\nconsultation_from = 2026-02-02\nconsultation_to = 2026-03-03",
    );
    bench.run(&["build", "r"]).exits(0);
    let period = "aberta de 2 de fevereiro de 2026 a 3 de março de 2026";
    bench.prints(REPORT, &[period]);
    bench.prints(
        FINAL,
        &[
            period,
            "3 propostas: 1 acolhida e 2 não acolhidas",
            "1.2 Gás Fictício Série de teste. Dados fornecidos pelo participante",
        ],
    );
    bench.run(&["verify", FINAL]).exits(0);
    bench.run(&["new", "n", "--from", REPORT]).exits(0);
    assert!(!bench.text("n/case.toml").contains("[consultation]"));
}

#[test]
fn a_wording_is_applied_or_not_claimed_and_citations_are_checked() {
    let bench = Bench::contributing();
    let quoting = |item: &str, quote: &str| proposal(item, &format!("quote = '{quote}'"));
    bench.append(
        "a/case.toml",
        &quoting("1 Objetivo", "Aplicados os parâmetros e as fórmulas expostos,")
            .replace("Assim.", "Feitas as contas,"),
    );
    assert!(!bench.run(&["build", "a"]).exits(0).err.contains("proposal"));
    bench
        .append("a/case.toml", &quoting("9.9 Conclusão", "Nada disto consta."))
        .append("a/case.toml", &quoting("Item 1 Sensibilidade", "Aplicados […] expostos"));
    let ran = bench
        .run(&["build", "a"])
        .exits(0)
        .says("cites item 9.9, which the note does not have")
        .says("which in the note is “Objetivo e resultado”");
    assert_eq!(ran.err.matches("quotes words that the note does not have").count(), 1);
    bench.run(&["respond", "r", FIRST]).exits(0);
    bench.decide("accepted", "apply = true\n").decide("accepted", "").decide("rejected", "");
    bench.run(&["build", "r"]).exits(0).says("its wording is not in the final note");
    bench.prints(FINAL, &["Feitas as contas, o resultado"]);
    bench.prints(REPORT, &["A redação sugerida consta da nota final", "A redação sugerida não é transposta"]);
}

#[test]
fn one_bad_pdf_does_not_discard_the_others() {
    let bench = Bench::contributing();
    bench
        .append("a/case.toml", &proposal("Peso", "values.weight = 4"))
        .write("ruim.pdf", "%PDF-1.7 nada")
        .run(&["build", "a"])
        .exits(0);
    bench.run(&["respond", "r", "ruim.pdf"]).exits(2);
    bench.run(&["respond", "r", "ruim.pdf", FIRST]).exits(0).says("ruim.pdf was left out").says("1.1");
}

#[test]
fn the_workbook_has_every_scenario_and_a_typed_note_keeps_its_published_result() {
    let bench = Bench::small();
    bench.append("c/case.toml", "[published]\nrate = '3,01%'\n").run(&["contribute", "c", "a"]).exits(0);
    let scenario = |name: &str, weight: u8| proposal("Peso", &format!("scenario = '{name}'\nvalues.weight = {weight}"));
    bench.append("a/case.toml", &(scenario("A", 4) + &scenario("B", 1))).run(&["build", "a"]).exits(0);
    bench.prints(FIRST, &["chega ao resultado de 3,01%", "o cálculo dá 3,00%, e não os 3,01% que a nota publicou"]);
    let rates = ["A·Entradas", "B·Entradas"]
        .map(|sheet| crate::workbook::line(&bench.read("a/outputs/memoria.xlsx"), sheet, "Taxa final").1[3].clone());
    assert_eq!(rates, [0.02, 0.05].map(calamine::Data::Float));
}

#[test]
fn a_folder_stands_for_its_pdfs_and_a_small_effect_is_not_called_a_change() {
    let bench = Bench::contributing();
    let rest = "values.weight = \"2,0001\"\nquote = \"Aplicados os parâmetros\"";
    bench.append("a/case.toml", &proposal("1 Objetivo", rest)).run(&["build", "a"]).exits(0);
    bench.prints(FIRST, &["o resultado, arredondado, continua em 3,00%"]);
    bench.run(&["respond", "r", "a"]).exits(2).says("there is no PDF in a");
    bench.run(&["respond", "r", "a/outputs"]).exits(0).says("1.1");
    bench.decide("accepted", "apply = true\n").run(&["build", "r"]).exits(0).says("stops short of that sentence's end");
}
