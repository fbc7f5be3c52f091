//! A whole proceeding by the wizard's keys, and two people saving one case. Everyone in it is invented.

use lopdf::content::{Content, Operation};
use lopdf::{Document, Object, Stream, dictionary};

use super::User;
use crate::case::scaffold::write_new;
use crate::tui::app::Effect;

const REVIEW: &str = "Revisar e gerar";

/// A PDF from some other program, with a line for each text.
fn letter(lines: &[&str]) -> Vec<u8> {
    let mut document = Document::with_version("1.4");
    let line = |text: &&str| {
        [
            ("BT", vec![]),
            ("Tf", vec!["F".into(), 11.into()]),
            ("Tj", vec![Object::string_literal(*text)]),
            ("ET", vec![]),
        ]
    };
    let operations: Vec<_> =
        lines.iter().flat_map(line).map(|(name, operands)| Operation::new(name, operands)).collect();
    let contents = document.add_object(Stream::new(dictionary! {}, Content { operations }.encode().unwrap()));
    let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica", "Encoding" => "WinAnsiEncoding" };
    let (pages, resources) = (document.new_object_id(), dictionary! { "Font" => dictionary! { "F" => font } });
    let page = document.add_object(
        dictionary! { "Type" => "Page", "Parent" => pages, "Contents" => contents, "Resources" => resources },
    );
    document.objects.insert(pages, dictionary! { "Type" => "Pages", "Kids" => vec![page.into()], "Count" => 1 }.into());
    let catalogue = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => pages });
    document.trailer.set("Root", catalogue);
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

/// Makes a form with forty answers: thirty identical ones, four that nearly repeat them, and six distinct ones.
fn form() -> String {
    let campaign = "A taxa proposta pesa demais na conta de quem usa gás em casa e deve ser revista";
    let answer = |number: usize| match number {
        1..=30 => format!("Usuário {number};u{number}@example.org;Conclusão;{campaign}.\n"),
        31..=34 => format!("Usuário {number};u{number}@example.org;Conclusão;{campaign} em {number} dias.\n"),
        _ => format!("Empresa {number};e{number}@example.org;Item {number};Pedido próprio de número {number}.\n"),
    };
    "Quem responde;E-mail;Dispositivo;Contribuição\n".to_owned() + &(1..=40).map(answer).collect::<String>()
}

impl User {
    fn fills(&mut self, label: &str, text: &str) -> &mut Self {
        self.choose(label).enter(text)
    }

    #[track_caller]
    fn records(&mut self) -> &mut Self {
        self.app.session.as_ref().unwrap().problems.clone().or(()).unwrap();
        self.step(REVIEW)
            .choose("Gerar o PDF e registrar")
            .reads("O documento está pronto")
            .keys("v")
            .sees("VERIFICADO")
    }

    fn makes_final(&mut self) -> &mut Self {
        self.step("Documento").choose("Situação").choose("Versão final")
    }

    fn opens(&mut self, case: &str) -> &mut Self {
        self.app.close_case();
        self.choose(case)
    }
}

#[test]
fn a_whole_proceeding() {
    let mut user = User::with_example("arsesp-2018");
    user.app.settings = Some(user.path("settings"));
    user.step(REVIEW).choose("Gerar e dar nome").enter("Minuta");
    if user.app.dialog.is_some() {
        user.sees("Seu nome").enter("Analista A");
    }
    user.sees("O documento está pronto")
        .step(REVIEW)
        .choose("Versões")
        .choose("20")
        .sees("Minuta")
        .choose("Abrir o PDF");
    let Some(Effect::Open(first)) = user.app.effect.take() else { panic!("no PDF was opened") };
    assert_eq!(std::fs::read(first).unwrap(), std::fs::read(user.path("caso/outputs/nota-tecnica.pdf")).unwrap());
    user.choose("Copiar para outra").enter("colega");

    // Two analysts, who both change the number.
    user.opens("colega").step("Documento").fills("Número", "2/2026").fills("Processo", "55/2026");
    user.opens("caso").step("Documento").fills("Número", "1/2026");
    user.step(REVIEW)
        .choose("Trazer as alterações da cópia")
        .browses("colega")
        .keys("Enter")
        .sees("Alterado nas duas cópias (1)");
    user.point("Documento › Número").sees("Na outra cópia: 2/2026").keys("End Enter").sees("ficou no histórico");
    assert!(user.case().contains("1/2026") && user.case().contains("55/2026") && !user.case().contains("\"2/2026"));
    user.records().app.close_case();

    // The consultation.
    std::fs::write(user.path("respostas.csv"), form()).unwrap();
    std::fs::write(
        user.path("carta.pdf"),
        letter(&["Prezados.", "Pedimos prazo maior,", "de noventa dias.", "Contato: s@example.org."]),
    )
    .unwrap();
    user.choose("Responder");
    for file in ["caso/outputs/nota-t", "respostas", "carta"] {
        user.browses(file).types(" ");
    }
    user.keys("Enter Enter").sees("Qual coluna traz").choose("Quem responde").choose("Nenhuma").choose("Nenhuma");
    user.enter("Sindicato")
        .enter("77/2026")
        .step("Propostas")
        .choose("Escolher propostas no texto")
        .sees("[dado pessoal omitido]");
    user.choose("Pedimos prazo maior, de noventa").keys("p").enter("Prazo").decides("Acolhida em parte").done();
    user.choose("Agrupar comentários")
        .choose("Agrupar os aceitos (4)")
        .choose("2.1")
        .sees("(33)")
        .decides("Não acolhida")
        .done();
    user.choose("Enviar as decisões").sees("decisoes.xlsx").keys("Esc");
    let answers: String = (36..=41).map(|number| format!("{number}.1;Rejeitada;Não se justifica.\n")).collect();
    std::fs::write(user.path("decididas.csv"), format!("Proposta;Decisão;Resposta\n{answers}")).unwrap();
    user.choose("Trazer uma planilha")
        .browses("decididas")
        .keys("Enter")
        .reads("nova resposta: 6. Linhas não aproveitadas: 0");
    user.step("Documento").fills("Consulta", "1/2026").fills("Nota final", "3/2026").makes_final().records();
    assert!(!user.case().contains("example.org"));
    user.step(REVIEW).choose("Nota final: cópia para o SEI").sees("nota-tecnica.html");
    let published = "relatorio-1/outputs/nota-tecnica.pdf";
    user.app.close_case();
    user.choose("Verificar um PDF").browses(published).keys("Enter").sees("VERIFICADO");

    user.keys("Esc")
        .does_not_see("Retificar")
        .choose(crate::messages::explain_pdf().pt())
        .browses(published)
        .keys("Enter");
    user.keys("End").is_on("Retificar esta nota").keys("Esc");

    // An error is found in the final note.
    user.opens("relatorio-1").step("Documento").fills("Cidade", "Outra").step(REVIEW).choose("Gerar o PDF e registrar");
    user.sees("já foi emitido").choose("Retificar").browses(published).keys("Enter Enter").fills("Número", "4/2026");
    user.step("Retificação").is_on("Motivo").writes("O prêmio foi transcrito com erro.");
    user.step("Risco país")
        .choose("Informar")
        .enter("2,60%")
        .enter("Inventada")
        .choose("Justificativa")
        .keys("Ctrl+a")
        .types("Erro.")
        .keys("Ctrl+s");
    user.makes_final().records().app.close_case();

    user.choose("Próxima nota").keys("Enter").browses("retificacao-1/outputs/nota-t").keys("Enter Enter");
    let next = user.app.calculation().unwrap().study.case.clone();
    assert!(next.correction.is_none() && next.predecessor.unwrap().name.contains("4/2026"));
    println!("actions: {}", user.actions);
}

fn two_wizards() -> (User, User) {
    let (mut one, mut other) = (User::with_example("arsesp-2018"), User::new());
    other.app.open(write_new(&one.path("caso"), &Vec::new()).unwrap());
    [&mut one, &mut other]
        .into_iter()
        .for_each(|user| _ = user.step("Documento").choose("Fundamento legal").keys("Ctrl+a"));
    (one, other)
}

#[test]
fn of_two_saves_of_one_text_the_second_is_given_the_first_s_words() {
    let (mut one, mut other) = two_wizards();
    one.types("Texto de um.").keys("Ctrl+s");
    other.types("Texto do outro.").app.tick();
    other.keys("Ctrl+s").reads("Outra pessoa alterou este texto").sees("Texto de um.").keys("Ctrl+s");
    assert!(one.case().contains("Texto do outro.\n\nTexto de um."));
}

#[test]
fn saves_of_different_things_both_stand() {
    let (mut one, mut other) = two_wizards();
    one.keys("Esc").fills("Número", "99/2026");
    other.types("Texto do outro.").keys("Ctrl+s");
    assert!(other.app.dialog.is_none() && one.case().contains("99/2026") && one.case().contains("Texto do outro."));
}

#[test]
fn a_version_is_restored_and_the_work_before_it_is_listed() {
    let mut user = User::with_example("arsesp-2018");
    let before = user.records().case();
    user.step("Documento")
        .fills("Número", "99/2026")
        .step(REVIEW)
        .choose("Versões")
        .keys("Enter")
        .choose("Restaurar")
        .sees("restaurada");
    assert_eq!(user.case(), before);
    user.step(REVIEW).choose("Versões").keys("Down").reads("Documento › Número").keys("Enter").choose("Restaurar");
    assert!(user.case().contains("99/2026"));
}
