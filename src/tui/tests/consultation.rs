//! Contributing to a note, and answering the contributions.

use super::User;
use crate::snapshot::built_in;

const COUNTRY_RISK: &str = "Prêmio de risco país";

/// Returns a user at the start screen, with a note's PDF in `caso/outputs`.
fn with_note() -> User {
    let mut user = User::with_example("arsesp-2018");
    user.builds().app.close_case();
    user
}

#[test]
fn withheld_files_are_supplied_to_a_contribution_and_to_a_check() {
    let mut user = User::with_example("arsesp-2018");
    let withheld = user.case().replace("[data.credit_index]", "[data.credit_index]\nembed = false");
    std::fs::write(user.path("caso/case.toml"), withheld).unwrap();
    user.app.session.as_mut().unwrap().reload_if_changed();
    user.builds().app.close_case();
    user.choose("Verificar um PDF").browses("caso/outputs/nota-t").keys("Enter").sees("INCOMPLETO");
    user.keys("f").browses("caso/data/rendim").keys("Enter").sees("VERIFICADO").app.close_case();

    user.choose("Contribuir").keys("Enter").browses("caso/outputs/nota-t").keys("Enter Enter").sees("sem recálculo");
    let lacks = |user: &User| user.app.calculation().unwrap().study.lacks_withheld_file("credit_index");
    user.keys("Esc").step("Revisar e gerar").choose("Fornecer").browses("caso/data/empresas").keys("Enter");
    assert!(lacks(user.sees("não é o arquivo")));
    user.keys("Esc").choose("Fornecer").browses("caso/data/rendim").keys("Enter");
    assert!(!lacks(&user));
}

impl User {
    fn builds(&mut self) -> &mut Self {
        self.step("Revisar e gerar").choose("Apenas gerar").sees("O documento está pronto")
    }

    /// Pastes a file's full path into the browser, so that the browser's current folder does not matter.
    pub(super) fn browses(&mut self, path: &str) -> &mut Self {
        let whole = self.path(path).display().to_string();
        self.actions += 1;
        self.send(&crossterm::event::Event::Paste(whole))
    }

    fn contributes(&mut self, participant: &str) -> &mut Self {
        self.app.close_case();
        self.choose("Contribuir").keys("Enter").browses("caso/outputs/nota-t").keys("Enter Enter");
        self.is_on("Consulta").keys("Enter").enter("10/2018").choose("Participante").enter(participant).keys("Tab")
    }

    /// Adds a proposal with an argument, and leaves the cursor on the row that changes a value.
    fn proposes(&mut self, provision: &str) -> &mut Self {
        self.choose("Incluir uma proposta").enter(provision).is_on("Fundamentação").writes("Porque sim.")
    }

    /// Makes the open proposal set a value, and returns to the proposal's page.
    fn sets(&mut self, label: &str, value: &str) -> &mut Self {
        self.choose("Alterar um valor").choose(label).choose("Informar").enter(value);
        self.is_on("Concluir").keys("Enter")
    }

    pub(super) fn decides(&mut self, decision: &str) -> &mut Self {
        self.choose(decision).is_on("Motivo").writes("Assim se decide.")
    }
}

#[test]
fn a_contribution_from_the_start_screen_to_a_verified_pdf() {
    let mut user = with_note();
    let peers = built_in::file("profiles/arsesp-2018/consultation/2-consumidores/data/empresas-reguladas.csv");
    std::fs::write(user.path("reguladas.csv"), peers.unwrap()).unwrap();
    user.contributes("Comgás").choose("Incluir uma proposta").keys("Esc");
    assert!(!user.case().contains("\n[[proposals]]"));

    user.proposes("5.3 Risco país").sets(COUNTRY_RISK, "3%").sees("2,50% → 3,00%").done();
    user.proposes("5.3 Outro método").keys("Enter").choose(COUNTRY_RISK).choose("Média de todas").done();
    user.sees("definem “Prêmio de risco país”")
        .choose("Cenário")
        .enter("B")
        .done()
        .choose("1 ·")
        .choose("Cenário")
        .enter("A");
    user.does_not_see("definem").done();
    user.proposes("5.2 Beta").keys("Enter").choose("Beta desalavancado").is_on("Média");
    let label = user.app.calculation().unwrap().profile().label("peers").to_owned();
    user.choose(&label)
        .is_on("Arquivo")
        .keys("Enter")
        .browses("reguladas")
        .keys("Enter")
        .done()
        .done()
        .sees("outros dados")
        .done();
    user.proposes("Conclusão").point("Redação").writes("Reexame em quatro anos.").is_on("Concluir").done();
    let whole = user.snapshot("proposals").case();
    user.point("4 ·").keys("x").does_not_see("Conclusão");
    assert_eq!(user.keys("u").case(), whole);
    user.choose("Incluir uma proposta").enter("Engano").keys("u").is_on("Incluir uma proposta");

    user.step("Textos").choose("Incluir uma seção").enter("Quem somos").types("Uma empresa.").keys("Ctrl+s");
    user.keys("Esc")
        .point("Quem somos")
        .sees("Uma empresa.")
        .builds()
        .sees("“Contato”")
        .does_not_see("[document]")
        .keys("v")
        .sees("VERIFICADO")
        .does_not_see("--");
    user.keys("c").enter("abc").sees("Corrija").keys("Ctrl+u").enter("0123456789abcdef").sees("✗");
    for written in ["values.country_risk = \"3%\"", "method = \"mean\"", "data/reguladas.csv", "scenario = \"B\""] {
        assert!(whole.contains(written), "no {written} in\n{whole}");
    }
}

#[test]
fn a_report_from_the_start_screen_to_the_final_note() {
    let mut user = with_note();
    user.contributes("Comgás").proposes("5.3 Risco país").sets(COUNTRY_RISK, "3%").done();
    user.proposes("5.5 Inflação").sets("Inflação", "2%").done().builds();
    user.contributes("Usuários").proposes("5.3 Risco país").sets(COUNTRY_RISK, "2%").done().builds();
    user.contributes("Atrasada").proposes("Conclusão").point("Redação").writes("Reexame.").done().builds();

    user.app.close_case();
    user.choose("Responder").browses("contribuicao-1/outputs/contrib").types(" ").is_on("contribuicao.pdf");
    user.browses("contribuicao-2/outputs/contrib").types(" ").keys("Enter Enter").keys("Tab Enter").snapshot("answer");
    user.decides("Acolhida").is_on("Próxima proposta").keys("Enter").decides("Não acolhida").keys("Enter");
    user.decides("Acolhida").sees("modos diferentes").done().snapshot("conflict");
    user.step("Revisar e gerar").choose("a proposta 1.1").sees("Proposta 2.1").choose("Não acolhida").done();
    user.choose("1.1").choose("Acolhida em parte").is_on("Risco país").sees("2,50% → 3,00%").keys("Enter");
    user.choose("Informar").enter("2,75%").done().sees("2,50% → 2,75%").done();

    user.choose("Digitar uma contribuição").enter("Dona Maria").enter("4 Tributos").writes("É muito.");
    user.sets("Alíquota de IRPJ", "30%").is_on("Acolhida").decides("Não acolhida").done();
    user.choose("Publicar contatos").choose("Participante e contato").choose("Contato").enter("Rua A, 1").done();
    user.choose("Incluir contribuições").browses("contribuicao-3/outputs/contrib").keys("Enter");
    user.is_on("4.1").keys("Enter").decides("Acolhida").done();
    user.step("Revisar e gerar").choose("a proposta 4.1").sees("Nota final");
    let conclusion = user.app.page.rows.iter().rposition(|row| row.label.pt() == "Conclusão").unwrap();
    user.app.point_at(conclusion);
    user.writes("Haverá reexame.").builds().sees("abrir a nota final").keys("v").sees("VERIFICADO");

    let note = crate::reopen::calculate_any(&user.path("relatorio-1/outputs/nota-tecnica.pdf"), &[]).unwrap();
    assert_eq!(["country_risk", "inflation", "tax"].map(|name| note.show(name).unwrap()), ["2,75%", "2,09%", "34,00%"]);
    assert!(note.study.texts["conclusion"].text().contains("Haverá reexame.") && user.case().contains("Rua A, 1"));
}

#[test]
fn a_report_flags_a_repeated_number_and_a_period_that_ends_before_it_opens() {
    let mut user = with_note();
    user.choose("Responder").browses("caso/outputs/nota-t").keys("Enter Enter").step("Documento");
    user.point("Nota final").sees("! Nota final").reads("mantenha o número, digite outro em “Nota final”");
    user.keys("Enter").enter("099/2018").sees("✓ Nota final");
    let message = crate::messages::consultation_ends_early();
    user.choose("Encerrada").enter("01/03/2018").choose("Aberta").types("01/04/2018").reads(message.pt()).keys("Enter");
    user.sees("✗ Documento").sees("! Aberta em").sees("✗ Encerrada em").point("Aberta").reads(message.pt());
}

#[test]
fn a_proposal_is_read_whole_from_its_reason_whether_received_or_typed() {
    let mut user = with_note();
    user.contributes("Comgás").proposes("5.3 Risco país").sets(COUNTRY_RISK, "3%").done().builds().app.close_case();
    user.choose("Responder").browses("contribuicao-1/outputs/contrib").keys("Enter Enter Tab Enter").point("Motivo");
    user.keys("v").sees("Porque sim.").keys("Esc d").sees("Porque sim.").keys("Esc").done();
    user.choose("Digitar uma contribuição").enter("Dona Maria").enter("4 Tributos").writes("É muito.").point("Motivo");
    assert!(user.keys("v").sees("É muito.").app.page.rows.is_empty());
}
