//! Contributions that come as a form's answers or as ordinary documents, and the sheet of decisions. All are invented.

use calamine::{Data, Reader};

use crate::bench::{Bench, PDF};

const REPORT: &str = "r/outputs/relatorio.pdf";
const ODD: &str = "=1+1 *a* ![x](y.png) {{ v.rate }} <b>z</b> # 2 * 3 [^1] `c` a_b_c";

pub fn form() -> String {
    format!(
        "Carimbo;Participante;E-mail;Dispositivo;Contribuição *;Redação sugerida;Protocolo\n\
         1;Associação A;a@example.org;3.1;\"A taxa é alta demais para quem paga a conta de gás.\nPeço revisão.\";;P-1\n\
         2;Usuário B;b@example.org;3.1;a taxa é alta demais para quem paga a conta de gás! Peço revisão;;P-2\n\
         3;Usuário C;c@example.org;3.1;A taxa é alta demais para quem paga a conta de gás. Peço revisão já.;;P-3\n\
         4;Associação A;a@example.org;4;{ODD};Novo texto.;P-4\n\
         5;Usuário D 123.456.789-09;d@example.org;;Ligue para (11) 91234-5678.;;\n\
         6;Usuário E;e@example.org;2;;;\n"
    )
}

impl Bench {
    /// A report in `r` on the small note, with the form's answers.
    pub fn with_form() -> Self {
        let bench = Self::small();
        bench.build().write("form.csv", form());
        bench
            .run(&["respond", "r", PDF, "--form", "form.csv", "--consultation", "1/2026"])
            .exits(0)
            .says("no contribution, and were left out: 8");
        bench
    }

    /// Exports the decisions, and gives the sheet's cells, each of which must be text.
    pub fn decisions(&self) -> Vec<Vec<String>> {
        _ = std::fs::remove_file(self.path("d.xlsx"));
        self.run(&["export", "r", "d.xlsx"]).exits(0);
        let mut book = calamine::open_workbook_auto(self.path("d.xlsx")).unwrap();
        assert!(book.worksheet_formula("Decisões").unwrap().is_empty());
        let text = |cell: &Data| {
            if *cell == Data::Empty { String::new() } else { calamine::DataType::get_string(cell).unwrap().into() }
        };
        book.worksheet_range("Decisões").unwrap().rows().map(|row| row.iter().map(text).collect()).collect()
    }

    fn send_back(&self, rows: &[Vec<String>]) -> crate::bench::Ran {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_row_matrix(0, 0, rows).unwrap();
        book.save(self.path("d.xlsx")).unwrap();
        self.run(&["import", "d.xlsx", "r"]).exits(0)
    }

    fn reject_all(&self) {
        let mut rows = self.decisions();
        rows[1..].iter_mut().for_each(|row| (row[7], row[8]) = ("Rejeitada".into(), "Sem fundamento.".into()));
        self.send_back(&rows).says("Rows not taken: 0");
    }

    /// Whether any file that the report's PDF attaches has this text.
    fn attaches(&self, text: &str) -> bool {
        _ = std::fs::remove_dir_all(self.path("out"));
        self.run(&["extract", REPORT, "out"]).exits(0);
        crate::bench::ran(&mut self.command("grep", &["-rqF", text, "out"])).code == Some(0)
    }
}

#[test]
fn a_form_is_answered_through_the_sheet_and_its_words_stay_words() {
    let bench = Bench::with_form();
    bench
        .run(&["respond", "r", "--form", "form.csv"])
        .exits(0)
        .says("repeat what the same participant")
        .says("answered with 1.1");
    let mut rows = bench.decisions();
    assert_eq!(
        rows.iter().map(|row| row[0].as_str()).collect::<Vec<_>>(),
        ["Proposta", "1.1", "1.2", "2.1", "3.1", "4.1"]
    );
    assert_eq!([&rows[2][4], &rows[1][2], &rows[4][6]], [ODD, "P-1, P-4", "Parecida com a 1.1."]);
    for (at, decision) in [(2, "acolhida em parte"), (3, "Não acolhida"), (4, "Talvez"), (5, "Acolhida")] {
        (rows[at][7], rows[at][8]) = (decision.into(), format!("Motivo {at}."));
    }
    rows.push(["9.9", "", "", "", "", "", "", "Acolhida", "De ninguém.", ""].map(String::from).into());
    bench
        .send_back(&rows)
        .says("new answer: 4. Rows not taken: 2")
        .says("“Talvez” is not one of")
        .says("no proposal “9.9”");
    bench.run(&["export", "r", "d.xlsx"]).exits(2);
    bench.run(&["build", "r"]).exits(2).says("3.1");
    bench.run(&["respond", "r", "--group-similar"]).exits(0);
    bench.run(&["build", "r"]).exits(0);
    bench.prints(
        REPORT,
        &[ODD, "Propostas 1.1 e 2.1.", "Peço revisão já.", "3 não acolhidas", "Ligue para [dado pessoal omitido]."],
    );
    assert_eq!(bench.words(REPORT).matches("Motivo3.").count(), 1);
    assert!(
        bench.attaches("Usuário D")
            && !["example.org", "123.456", "91234"].iter().any(|private| bench.attaches(private))
    );
    bench.fingerprint(REPORT);
    bench
        .run(&["export", "r", "final.html", "--final"])
        .exits(0)
        .says(&bench.fingerprint("r/outputs/nota-tecnica.pdf"));
    bench.run(&["verify", "r/outputs/nota-tecnica.pdf", "--copy", "final.html"]).exits(0);
}

#[test]
fn an_old_sheet_does_not_undo_a_newer_answer_and_a_member_can_leave_its_group() {
    let bench = Bench::with_form();
    let mut old = bench.decisions();
    bench.reject_all();
    (old[2][7], old[2][8]) = ("Acolhida".into(), "Antiga.".into());
    bench.send_back(&old).says("new answer: 0").says("was answered otherwise since").says("Antiga.");
    let mut rows = bench.decisions();
    rows[3][7] = "Acolhida".into();
    bench.send_back(&rows).says("new answer: 1.");
    assert_eq!(
        bench.decisions().iter().map(|row| row[7].as_str()).collect::<Vec<_>>()[1..4],
        ["Rejeitada", "Rejeitada", "Acolhida"]
    );
}

#[test]
fn other_headers_are_mapped_and_a_blank_participant_is_not_guessed() {
    let bench = Bench::small();
    bench.build().write("f.csv", "Quem,Item,Texto\nA,1,Sim.\n,2,Não.\n");
    bench.run(&["respond", "r", "--form", "f.csv"]).exits(2).says("needs the note");
    bench.run(&["respond", "r", PDF, "--form", "f.csv"]).exits(2).says("`Quem`").says("--column \"Participante=");
    let mapped = [
        "respond",
        "r",
        PDF,
        "--form",
        "f.csv",
        "--column",
        "participante=Quem",
        "--column",
        "Dispositivo=Item",
        "--column",
        "Contribuicao=Texto",
    ];
    bench.run(&mapped).exits(2).says("blank in these lines: 3");
    bench.replace("f.csv", "\n,2", "\nB,2").run(&mapped).exits(0).says("2.1");
}

#[test]
fn an_ordinary_document_is_recorded_by_its_hash_and_must_be_answered() {
    let bench = Bench::with_form();
    bench.run(&["export", "c", "carta.docx"]).exits(0);
    let paper = ["respond", "r", "--paper", "carta.docx", "--participant", "Sindicato", "--protocol", "77/2026"];
    let told = bench.run(&paper).exits(0).out;
    let text = told.split_whitespace().find(|word| word.contains("privado/")).unwrap().trim_end_matches('.');
    assert!(bench.text(text).contains("Agência de Teste"));
    bench.run(&paper).exits(0).says("already");
    bench.run(&["respond", "r", "--paper", "form.csv"]).exits(2).says("neither a PDF nor");
    bench.reject_all();
    bench
        .replace("r/case.toml", "\"draft\"", "\"consultation\"")
        .run(&["build", "r"])
        .exits(2)
        .says("no proposal was taken");
    let proposal = "\n[[contributions.proposals]]\nprovision = \"2\"\nargument = \"Discordo.\"\ndecision = \"rejected\"\nreason = \"Mantém-se.\"\n";
    bench.append("r/case.toml", proposal).run(&["build", "r"]).exits(0);
    bench.prints(REPORT, &["Sindicato (protocolo 77/2026)", &text[text.len() - 16..text.len() - 4]]);
}

#[test]
fn a_contribution_s_contact_stays_out_of_the_report_unless_the_agency_says_so() {
    let bench = Bench::small();
    bench.build().run(&["contribute", PDF, "a", "--participant", "Gás Fictício", "--consultation", "1/2026"]).exits(0);
    bench.replace("a/case.toml", "contact = \"\"", "contact = \"Rua Inventada, 1\"");
    let argument = "De {{ note.weight }} para {{ v.weight }}, a taxa cai a {{ v.rate }}; {{ 7 * 7 }}.";
    bench.append("a/case.toml", &format!("\n[[proposals]]\nprovision = \"2\"\nargument = \"{argument}\"\nrequest = \"Pede-se o dobro\"\nvalues.weight = 4\n"));
    bench.run(&["build", "a"]).exits(0);
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf"]).exits(0);
    bench.reject_all();
    bench.run(&["build", "r"]).exits(0);
    for pdf in ["a/outputs/contribuicao.pdf", REPORT] {
        bench.prints(pdf, &["a taxa cai a 2,00%; {{ 7 * 7 }}.", "Pede-se o dobro"]);
    }
    bench.prints(REPORT, &["foram omitidos dados de contato"]);
    bench.fingerprint(REPORT);
    assert!(!bench.attaches("Rua Inventada"));
    bench.replace("r/contribuicoes/1-gas-ficticio/case.toml", "weight = 4", "weight = 3").run(&["build", "r"]).exits(2);

    std::fs::remove_dir_all(bench.path("r")).unwrap();
    bench.run(&["respond", "r", "a/outputs/contribuicao.pdf", "--publish-contacts"]).exits(0);
    bench.reject_all();
    bench.run(&["build", "r"]).exits(0);
    assert!(bench.attaches("Rua Inventada"));
    bench.replace("r/case.toml", "publish_contacts = true", "").replace("r/case.toml", "\"draft\"", "\"consultation\"");
    bench.run(&["build", "r"]).exits(2).says("would carry a contact");
}

#[test]
fn a_contribution_has_a_chapter_for_each_scenario_and_prints_the_audit() {
    let bench = Bench::small();
    bench
        .append("c/case.toml", "\n[published]\nbase = \"4,00%\"\nrate = \"3,50%\"\n")
        .run(&["contribute", "c", "a", "--participant", "Gás Fictício"])
        .exits(0);
    bench.replace("a/case.toml", "[document]", "[document]\nchapters = true\naudit = true");
    bench.write(
        "a/g.svg",
        "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><rect width='9' height='9'/></svg>",
    );
    for (scenario, weight) in [("B", 1), ("A", 4)] {
        bench.append("a/case.toml", &format!("\n[[proposals]]\nprovision = \"Peso\"\nargument = \"Veja.\\n\\n![Gráfico {scenario}](g.svg)\"\nscenario = \"{scenario}\"\nvalues.weight = {weight}\n"));
    }
    bench.append("a/case.toml", "\n[scenarios.A]\nsummary = \"Chega a {{ v.rate }}.\"\n[scenarios.B]\n");
    bench
        .write("a/text/closing.md", "{{ numbered_table(\"Síntese\", [\"base\", \"rate\"]) }}")
        .run(&["build", "a"])
        .exits(0);
    let pdf = "a/outputs/contribuicao.pdf";
    bench.prints(pdf, &["Um valor não é reproduzido", "Não confere", "Síntese"]);
    let words = bench.words(pdf);
    let places = ["Chegaa2,00%.", "GráficoA", "ResultadodocenárioA", "GráficoB", "ResultadodocenárioB"]
        .map(|phrase| words.rfind(phrase).expect(phrase));
    assert!(places.is_sorted(), "{words}");
    bench.fingerprint(pdf);
    bench.replace("a/case.toml", "v.rate", "v.rat").run(&["build", "a"]).exits(2).says("`rate`");
}
