//! An error is marked where it was typed, and can be read to the end of its remedy at 80×24.

use super::User;

#[test]
fn a_window_that_starts_after_its_end_marks_both_ends() {
    let mut user = User::with_example("aresc-2017");
    let message = "a janela começa em 01/01/2018, depois de terminar em 30/06/2017";
    user.step("Beta da amostra").choose("Início da janela").types("01/01/2018").reads(message).keys("Enter");
    user.step("Beta da amostra").sees("✗ Beta da amostra").point("Fim da janela").reads(message);
    user.does_not_see("✓ Início da janela").does_not_see("✓ Fim da janela").snapshot("reversed_window");
}

#[test]
fn reversed_dates_are_marked_before_the_method_that_will_use_them_is_chosen() {
    let mut user = User::with_new_case("cspe-2003-adjustment", false);
    user.step("Data do reajuste").choose("Informar").enter("31/05/2020");
    user.step("Referência anterior").choose("Informar").enter("31/05/2021");
    user.reads("deve cair num mês posterior").does_not_see("✓ Referência anterior").does_not_see("✓ Data do reajuste");
    user.choose("Informar").keys("Ctrl+u").enter("31/05/2019").sees("✓ Referência anterior").sees("✓ Data do reajuste");
}

#[test]
fn a_series_too_short_for_its_window_marks_its_file_and_the_step_that_sets_the_window() {
    let mut user = User::with_example("arsesp-2024");
    let remedy = "ajuste a janela ou forneça uma série mais longa";
    user.step("Janela longa").choose("Informar").enter("40").keys("Esc").choose("Justificativa");
    user.types("Mais anos.").keys("Ctrl+s").sees("! Janela longa").reads(remedy);
    user.step("Risco país")
        .sees("✗ Risco país")
        .point("Índice de risco")
        .does_not_see("✓ Índice de risco")
        .reads(remedy);
    user.keys("Enter").reads(remedy).step("Revisar e gerar").reads(remedy);
    user.keys("u u").sees("= Janela longa").does_not_see("✗");
}

#[test]
fn a_gap_between_bands_marks_their_table() {
    let mut user = User::with_example("cspe-2003-structure");
    user.edits("data/faixas.csv", |table| table.replace("Residencial;10;30", "Residencial;11;30"));
    user.is_on("Faixas de consumo")
        .sees("✗ Faixas de consumo")
        .reads("no limite superior da anterior (em Residencial 11)");
    user.keys("Enter").choose("Digitar").reads("há uma lacuna entre as faixas");
}

#[test]
fn a_long_list_of_faults_in_a_file_names_the_key_that_shows_the_rest() {
    let mut user = User::with_example("aresc-2017");
    let rows =
        (1..9).fold("Instituição;Projeção\n".to_owned(), |text, row| format!("{text}Banco {row};talvez {row}\n"));
    let calculation = user.app.calculation().unwrap().clone();
    let table = calculation
        .names_within_step("inflation")
        .into_iter()
        .find(|name| calculation.study.case.data.contains_key(name));
    let (table, path) =
        table.map(|name| (name.clone(), calculation.study.case.data[&name].files[0].0.clone())).unwrap();
    let header =
        calculation.profile().data[&table].columns.values().map(|column| column.label.as_str()).collect::<Vec<_>>();
    user.edits(&path, |_| rows.replace("Instituição;Projeção", &header.join(";")));
    user.sees("✗ Inflação").reads("em “Como é lido”").sees("d mostra tudo").does_not_see("talvez 5");
    user.keys("d End").sees("talvez 5").keys("Esc Enter").choose("Digitar");
    user.send(&crossterm::event::Event::Paste(rows.split_once('\n').unwrap().1.into()));
    user.sees("F1 mostra mais (1/").sees("“talvez 1”").keys("F1").sees("(2/").does_not_see("“talvez 1”");
}

#[test]
fn a_failure_to_save_comes_with_its_remedy() {
    let mut user = User::with_example("aresc-2017");
    user.step("Documento").choose("Assunto").types("Teste");
    std::fs::rename(user.path("caso"), user.path("movido")).unwrap();
    user.keys("Enter").reads("feche-o com Esc e abra-o onde estiver");
}

#[test]
fn an_empty_field_is_a_fault_only_once_it_is_confirmed() {
    let mut user = User::with_example("aresc-2017");
    std::fs::write(user.path("mapa.svg"), r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#).unwrap();
    user.step("Textos").choose("Conclusão").choose("Incluir uma imagem").enter("mapa").sees("Título da figura");
    user.does_not_see("precisa de um título").keys("Enter").sees("precisa de um título");
}

#[test]
fn a_file_of_the_wrong_kind_is_refused_when_it_is_chosen() {
    let mut user = User::with_example("aresc-2017");
    let case = user.case();
    std::fs::write(user.path("mapa.png"), "%PDF-1.7").unwrap();
    user.step("Textos").choose("Conclusão").choose("Incluir uma imagem").enter("mapa");
    user.reads("mapa.png não pode ser usado como imagem").reads("use um arquivo PNG, JPEG ou SVG").keys("Esc");
    user.step("Documento").choose("Logotipo").enter("mapa").reads("não pode ser usado como imagem").keys("Esc");
    std::fs::write(user.path("outro.toml"), &case).unwrap();
    user.step("Documento").choose("Padrão da casa").choose("Copiar de um arquivo").enter("outro");
    user.reads("outro.toml não é um padrão da casa");
    assert_eq!(user.case(), case);
}

#[test]
fn a_broken_placeholder_is_told_in_portuguese() {
    for (text, said) in [("{{ wacc real }}", "fora do lugar"), ("{% if", "não foi fechado")] {
        let mut user = User::with_example("aresc-2017");
        user.step("Textos").choose("Conclusão").choose("Acrescentar ao texto").types(text);
        user.reads(said).does_not_see("expected");
    }
}

#[test]
fn a_broken_house_style_can_be_mended_on_its_page() {
    let mut user = User::with_example("aresc-2017");
    user.step("Documento").choose("Padrão da casa").choose("Rodapé").enter("Rua Fictícia");
    user.edits("estilo/estilo.toml", |style| style + "colour = \n");
    user.step("Documento").choose("Padrão da casa").is_on("Editar o arquivo").keys("Enter End");
    user.types("\"#102030\"").keys("Ctrl+s").sees("#102030").does_not_see("TOML");
}
