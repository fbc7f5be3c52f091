//! Reading a received note, and the shortcuts to a new one.

use super::User;
use crate::case::scaffold::write_new;
use crate::snapshot::{Folder, built_in};

#[test]
fn a_received_pdf_is_searched_unfolded_and_tried_without_being_changed() {
    let mut user = User::with_example("aresc-2017");
    let built = crate::build::build(&Folder::open(&user.path("caso")).unwrap(), &Default::default(), &|_| {}).unwrap();
    std::fs::copy(built.pdf, user.path("recebida.pdf")).unwrap();
    user.app.close_case();
    user.choose("Abrir um caso").enter("recebida").types("risco pais").snapshot("received").keys("Enter");
    user.snapshot("received_value").sees("7,70%").choose("Simular outro valor").types("3,17");
    user.sees("é uma taxa").does_not_see("country_risk").types("%").sees("7,70%");
    user.keys("Enter").choose("Prêmio soberano").sees("risco-pais.csv").does_not_see("country_risk");
    assert!(user.app.session.is_none());
}

#[test]
fn an_auditor_verifies_a_folder_compares_a_source_and_files_a_report() {
    let mut user = User::new();
    let note = include_bytes!("../../../tests/fixtures/release-0.1.0/withheld.pdf");
    let sound = include_bytes!("../../../tests/fixtures/format-1/nota-tecnica.pdf");
    let series = include_bytes!("../../../tests/fixtures/format-1/case/data/taxas.csv");
    let files: [(&str, &[u8]); 4] =
        [("notas/a.pdf", sound), ("notas/b.pdf", note), ("notas/c.pdf", b"nada"), ("baixados/taxas.csv", series)];
    write_new(&user.path("exame"), &files.map(|(path, bytes)| (path.to_owned(), bytes.into())).into()).unwrap();
    user.size = (100, 40);
    user.choose("Verificar vários")
        .types("exame/notas/")
        .choose("Tudo o que há")
        .sees("3 documento(s)")
        .sees("ILEGÍVEL");
    user.keys("g").enter("exame/notas/a.pdf").reads("não será substituído").keys("Esc");
    assert_eq!(std::fs::read(user.path("exame/notas/a.pdf")).unwrap(), sound);

    user.choose("a.pdf").keys("s").types("baixados/").choose("Tudo o que há").sees("✓ fontes: 1 de 1");
    user.keys("g Enter").sees("relatorio-de-verificacao.pdf").keys("Esc o Enter").sees("documento-refeito.pdf");
    assert!(crate::render::is_unsigned_record(&std::fs::read(user.path("relatorio-de-verificacao.pdf")).unwrap()));
    assert_eq!(std::fs::read(user.path("documento-refeito.pdf")).unwrap(), sound);
}

#[test]
fn a_folder_of_downloads_is_matched_to_the_data_that_a_note_lacks() {
    let mut user = User::new();
    write_new(&user.path("baixados"), &built_in::copies("profiles/arsesp-2024/example/data")).unwrap();
    let days = |code: &str| {
        (1..29).fold(format!("observation_date,{code}\n"), |text, day| format!("{text}2020-02-{day:02},2.{day}\n"))
    };
    let fred = [("longa.csv", "DGS30"), ("fredgraph.csv", "DGS10")];
    fred.iter().for_each(|(name, code)| std::fs::write(user.path("baixados").join(name), days(code)).unwrap());
    user.choose("Nova nota").choose("ARSESP-2024").choose("Em branco").keys("Enter");
    user.choose("Usar uma pasta").enter("baixados/").snapshot("downloads");
    user.choose("Revisões").sees("✗ Revisões").keys("Enter").sees("✓ Revisões").choose("Usar os aceitos");
    let files = |name: &str| {
        let given = user.app.calculation().unwrap().study.case.data.get(name).into_iter().flat_map(|data| &data.files);
        given.map(|(path, _)| path.trim_start_matches("data/")).collect::<Vec<_>>().join(" ")
    };
    let expected = ["longa.csv", "fredgraph.csv", "ntnb-compra.csv", "ntnb-venda.csv", "revisoes.csv", ""];
    assert_eq!(["ust30", "ust10", "ntnb_buy", "ntnb_sell", "reviews", "sp500"].map(files), expected);
    assert!(!user.path("nota-1/data/mercado.csv").exists());
}

#[test]
fn a_blank_tariff_case_offers_its_workbook() {
    let mut user = User::new();
    user.choose("Nova nota").choose("CSPE-2003 · Revisão").choose("Em branco").keys("Enter");
    let name =
        user.app.calculation().unwrap().profile().data.values().find(|spec| spec.form.is_some()).unwrap().name.clone();
    let label = user.app.calculation().unwrap().profile().label(&name).to_owned();
    user.step("Revisar e gerar");
    let step = user.app.steps.iter().position(|step| step.names.contains(&name)).unwrap();
    user.app.go_to_step(step);
    user.choose(&label);
    user.is_on("Abrir a planilha a preencher").sees(".xlsx");
}

#[test]
fn a_tariff_choice_is_shown_beside_a_figure_and_never_beside_itself() {
    let mut user = User::with_example("cspe-2003-structure");
    user.step("Aplicação das faixas").point("Por faixa única");
    let cells = user.app.row().unwrap().cells.clone();
    assert!(cells[1].pt().contains(|letter: char| letter.is_ascii_digit()), "{cells:?}");
}
