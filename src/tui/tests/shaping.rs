//! Making a note the agency's own, following it with the next, and answering one that Lastro did not make.

use crossterm::event::Event;

use super::User;

impl User {
    fn titles(&self) -> Vec<String> {
        let sections = self.app.calculation().unwrap().profile().sections.values();
        sections.filter(|section| !section.omitted && section.level == 1).map(|section| section.title.clone()).collect()
    }

    fn text(&self, path: &str) -> String {
        std::fs::read_to_string(self.path(path)).unwrap()
    }
}

#[test]
fn a_section_is_added_pasted_into_moved_renamed_and_removed() {
    let mut user = User::with_example("aresc-2017");
    let before = user.titles();
    user.step("Textos").choose("Incluir uma seção").enter("Área atendida");
    user.send(&Event::Paste("Primeiro parágrafo.\r\nSegundo.\r\nAno\tValor\r\n2025\t7\r\n".into())).keys("Ctrl+s");
    assert_eq!(
        user.text("caso/text/area-atendida.md"),
        "Primeiro parágrafo.\n\nSegundo.\n\n| Ano | Valor |\n|---|---|\n| 2025 | 7 |\n"
    );
    std::fs::write(user.path("mapa 1.svg"), r#"<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"#)
        .unwrap();
    user.choose("Incluir uma imagem").enter("mapa").enter("Mapa").sees("[Mapa]").keys("Ctrl+s");
    assert!(user.app.calculation().unwrap().study.snapshot.inputs.contains_key("images/mapa 1.svg"));
    user.choose("Mover").choose("Depois de “Objetivo").choose("Título").enter("Área");
    assert_eq!(user.titles()[1..3], [before[1].as_str(), "Área"]);
    user.keys("Esc").choose("Quadro-resumo").choose("Mover").choose("Depois de “Área").keys("Esc");
    user.choose("Análise de sensibilidade").choose("Omitir").keys("Esc").sees("omitida");
    user.choose("Área").choose("Excluir");
    assert_eq!((user.titles().len(), user.titles()[2].as_str()), (before.len() - 1, "Quadro-resumo"));
    assert!(!user.app.session.as_ref().unwrap().problems.has_errors());
    user.choose("Afastamentos").does_not_see("Omitir");
}

#[test]
fn a_word_of_the_standard_prose_is_changed_in_place_but_no_number() {
    let mut user = User::with_example("aresc-2017");
    user.step("Textos").choose("Conclusão");
    let paragraph =
        user.app.page.rows.iter().find(|row| row.label.pt().contains("8,44%")).unwrap().label.pt().to_owned();
    let retype = |user: &mut User, text: String| _ = user.keys("Ctrl+a").send(&Event::Paste(text)).keys("Ctrl+s");
    retype(user.choose(&paragraph), paragraph.replace("8,44%", "9,00%"));
    retype(user.sees("8,44% vem do cálculo"), paragraph.replacen("8,44%", "exatos 8,44%", 1));
    user.step("Taxa livre de risco").choose("Mediana").step("Textos").choose("Conclusão");
    let rate = user.app.calculation().unwrap().result();
    assert!(rate != "8,44%" && user.app.page.rows.iter().any(|row| row.label.pt().contains(&format!("exatos {rate}"))));
}

#[test]
fn a_house_style_is_written_once_and_copied_and_the_next_note_keeps_it() {
    let mut user = User::with_example("aresc-2017");
    user.step("Documento")
        .choose("Padrão da casa")
        .point("Timbre")
        .writes("Estado Fictício\nAgência")
        .choose("Parágrafos numerados");
    user.choose("Cor").enter("azul").sees("Corrija").keys("Esc");
    assert_eq!(
        user.text("caso/estilo/estilo.toml"),
        "letterhead = [\"Estado Fictício\", \"Agência\"]\nnumbered_paragraphs = true\n"
    );
    user.app.close_case();
    user.choose("Próxima nota").choose("Escolher o caso").enter("caso").keys("Enter").sees("ficou curta");
    let case = &user.app.calculation().unwrap().study.case;
    assert!(case.header.style.numbered_paragraphs && case.predecessor.as_ref().unwrap().name.ends_with("001/2017"));

    let mut other = User::with_example("cspe-2003");
    other
        .step("Documento")
        .choose("Padrão da casa")
        .choose("Copiar de")
        .enter(user.path("caso/estilo/estilo.toml").to_str().unwrap());
    other
        .sees("Estado Fictício · Agência")
        .keys("Esc")
        .choose("Resultado em vigor")
        .choose("Ato ou nota")
        .enter("Ato nº 1")
        .keys("Enter")
        .enter("11,76%");
    assert_eq!(
        other.app.calculation().unwrap().study.case.predecessor.as_ref().unwrap().figures["wacc_real"].1,
        "11,76%"
    );
}

#[test]
fn a_note_not_made_with_lastro_is_typed_on_one_page_and_answered() {
    let mut user = User::new();
    user.choose("Contribuir").choose("De outro modo: digitar").choose("ARESC-2017").keys("Enter");
    user.keys("Enter").enter("001/2017").enter("Agência Fictícia").enter("15/08/2017").enter("8,44%");
    let printed = [
        ("Participação", "48,99%"),
        ("Taxa livre", "4,80%"),
        ("Retorno", "11,20%"),
        ("Beta", "0,881"),
        ("Endividamento", "43,10%"),
        ("Alíquota", "29,84%"),
        ("Prêmio de risco país", "4,08%"),
        ("Prêmio de risco de crédito", "1,745%"),
        ("Inflação", "2,40%"),
    ];
    while let Some(asked) = user.app.dialog.as_ref().map(|dialog| dialog.title.pt().to_owned()) {
        user.enter(printed.iter().find(|(label, _)| asked.starts_with(label)).unwrap_or_else(|| panic!("{asked}")).1);
    }
    user.sees("dão 8,43%, e a nota publicou 8,44%").is_on("Seguir para as propostas").keys("Enter");
    assert!(
        user.case().contains("kind = \"contribution\"")
            && user.text("contribuicao-1/nota/case.toml").contains("wacc_real = \"8,44%\"")
    );
    user.step("Propostas")
        .choose("Rever os números")
        .choose("Arredondamento")
        .choose("Cada taxa")
        .keys("Esc")
        .sees("dão o resultado publicado");
}

#[test]
fn edits_from_word_are_shown_one_by_one_and_only_the_accepted_are_saved() {
    use std::io::{Cursor, Read, Write};
    let mut user = User::with_example("aresc-2017");
    user.step("Revisar e gerar").choose("Exportar cópia para o Word").sees("Cópia gerada").keys("Esc");
    let exported = std::fs::read(user.path("caso/outputs/nota-tecnica.docx")).unwrap();
    let (mut from, mut to) =
        (zip::ZipArchive::new(Cursor::new(exported)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..from.len() {
        let (mut file, mut bytes) = (from.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        if file.name().unwrap() == "word/document.xml" {
            let edits = [
                ("cabe ao regulador", "compete à Agência"),
                ("A distribuição de gás canalizado é", "A entrega de gás canalizado é"),
                (">34,00%<", ">30,00%<"),
            ];
            bytes = edits
                .iter()
                .fold(String::from_utf8(bytes).unwrap(), |xml, (old, new)| xml.replacen(old, new, 1))
                .into();
        }
        to.start_file(file.name().unwrap(), zip::write::SimpleFileOptions::default()).unwrap();
        to.write_all(&bytes).unwrap();
    }
    std::fs::write(user.path("revista.docx"), to.finish().unwrap().into_inner()).unwrap();
    let before = user.case();
    user.choose("Trazer as alterações do Word").enter("revista").keys("End").sees("etapa “Tributos”");
    user.keys("Home Enter").snapshot("word_edits");
    assert_eq!(user.case(), before);
    user.choose("Incorporar as alterações aceitas (1)").sees("Alterações incorporadas: 1");
    assert!(user.case().contains("compete à Agência") && !user.case().contains("entrega"));
    assert_eq!(user.keys("u").case(), before);
}

#[test]
fn a_table_is_cited_by_picking_it_and_the_type_is_the_house_s() {
    let mut user = User::with_example("aresc-2017");
    user.step("Textos").choose("Contexto").choose("Citar uma tabela").choose("Tabela 2").keys("Ctrl+s");
    assert!(std::fs::read_to_string(user.path("caso/text/context.md")).unwrap().contains("Tabela [](#table:"));
    user.step("Documento")
        .choose("Padrão da casa")
        .choose("Fonte tipo")
        .choose("New Computer")
        .choose("Corpo")
        .types("20")
        .sees("de 9 a 13");
    user.keys("Ctrl+u").enter("12").choose("Margens").types("3").keys("Ctrl+s");
    user.step("Revisar e gerar").choose("Apenas gerar").sees("O documento está pronto");
}

#[test]
fn a_comment_is_marked_as_done() {
    let mut user = User::with_example("aresc-2017");
    std::fs::write(user.path("caso/comentarios.toml"), "[[comments]]\nauthor = 'Jurídico'\ntext = 'Citar a lei.'\n")
        .unwrap();
    user.step("Revisar e gerar")
        .choose("Comentários do Word (1 em aberto)")
        .choose("Jurídico: Citar a lei.")
        .keys("Esc")
        .sees("(0 em aberto)");
}
