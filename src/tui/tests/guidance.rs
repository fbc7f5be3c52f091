//! What a newcomer is told, and where the cursor waits.

use super::User;
use crate::Language;
use crate::case::scaffold::{new_case, write_new};

fn blank(files: &[(&str, &str)]) -> User {
    let mut user = User::new();
    files.iter().for_each(|(name, text)| std::fs::write(user.path(name), text).unwrap());
    let case = new_case("aresc-2017", false, Language::Portuguese).unwrap();
    user.app.open(write_new(&user.path("caso"), &case).unwrap());
    user
}

#[test]
fn an_error_quotes_what_was_typed_even_if_it_is_a_name_of_the_profile() {
    let mut user = User::with_example("aresc-2017");
    user.size = (160, 50);
    user.step("Estrutura de capital").choose("Informar").types("embi").sees("“embi”").does_not_see("EMBI+");
}

#[test]
fn a_wrong_file_for_a_table_is_told_in_labels() {
    let mut user = blank(&[("errado.csv", "a;b\n1;2\n")]);
    user.size = (160, 50);
    user.step("Estrutura de capital").file("errado").sees("não tem coluna");
    let profile = user.app.calculation().unwrap().study.profile.clone();
    for (name, column) in &profile.data["balance_sheets"].columns {
        user.sees(&format!("“{}”", column.label)).does_not_see(&format!("“{name}”"));
    }
}

#[test]
fn an_open_question_names_no_flag_and_a_file_in_the_case_is_offered_again() {
    let mut user = blank(&[("dois.csv", "Data;embi;B\n2016-01-01;2,1;3,5\n2016-02-01;2,2;3,6\n")]);
    user.step("Taxa livre de risco").file("dois").sees("Qual coluna").does_not_see("automático");
    user.keys("Esc").sees("“embi”").sees("informe “Coluna”").does_not_see("--");
    user.step("Retorno do mercado").keys("Enter").sees("Já no caso").choose("dois.csv").sees("Qual coluna");
}

#[test]
fn the_chosen_method_stays_in_view_and_a_date_without_a_default_says_so() {
    let mut user = blank(&[]);
    for step in ["Taxa livre de risco", "Retorno do mercado", "Beta da amostra"] {
        user.step(step).sees("●").keys("End").sees("●");
    }
    user.choose("Fim da janela").sees("não tem padrão");
    user.keys("Esc").step("Documento").keys("BackTab").sees("pendência");
}

#[test]
fn a_comparison_and_an_explanation_read_without_the_case_file() {
    let mut user = User::with_example("aresc-2017");
    write_new(&user.path("antes"), &new_case("aresc-2017", true, Language::Portuguese).unwrap()).unwrap();
    user.step("Risco país").choose("Mediana").writes("Assimetria.").step("Revisar e gerar");
    user.choose("Comparar com").enter("antes/case").sees("  Justificativa: Prêmio de risco país").sees("(Mediana)");
    user.does_not_see("country_risk").step("Risco país").keys("e").snapshot("explain");
    user.app.language = Language::English;
    user.sees("from 01/01/2000");
}

#[test]
fn steps_that_a_blank_case_has_not_reached_are_not_called_unused() {
    let cases: [(&str, &[&str]); 2] = [
        ("cspe-2003-adjustment", &["Data do reajuste", "Referência anterior"]),
        ("cspe-2003-structure", &["Taxa de remuneração", "Fator X", "Critério de pico"]),
    ];
    for (profile, titles) in cases {
        let mut user = User::new();
        user.size = (100, 40);
        user.app.open(write_new(&user.path("caso"), &new_case(profile, false, Language::Portuguese).unwrap()).unwrap());
        for title in titles {
            user.step(title).does_not_see(&format!("– {title}")).does_not_see("Não usado").does_not_see("Opcional:");
        }
        if profile.ends_with("structure") {
            user.step("Soma das faturas").sees("Opcional:").sees("– Soma das faturas");
        } else {
            user.step("Data do reajuste").sees("* Data do reajuste").choose("Informar").enter("31/05/2025");
            user.sees("✓ Data do reajuste");
        }
    }
}

#[test]
fn a_day_that_its_month_lacks_is_told_apart_from_a_badly_written_date() {
    let mut user = blank(&[]);
    user.step("Documento").choose("Data").types("31/02/2026").sees("o dia 31/02/2026 não existe: esse mês tem 28 dias");
    user.keys("Ctrl+u").types("2026-04-31").sees("esse mês tem 30 dias");
    user.keys("Ctrl+u").types("12/31/2026").sees("digite dia/mês/ano");
}

#[test]
fn a_table_s_corners_and_rows_are_picked_on_the_sheet() {
    let mut user = User::with_example("aresc-2017");
    let sheet = "Antigas;Taxa;;Emissor;Código;Taxa\nVelha;9%;;Alfa;A11;7%\n;;;Bravo;B12;8%\n;;;Costa;C13;7,5%\n;;;Fora;F14;20%\n";
    std::fs::write(user.path("lista.csv"), format!("Emissões\n{sheet}")).unwrap();
    user.step("Risco de crédito").choose("Debêntures").choose("Arquivo").browses("lista").keys("Enter");
    while user.app.page.wide {
        user.keys("Esc");
    }
    user.choose("Só algumas células").sees("D Emissor │ E Código").choose("2").choose("D").choose("5").choose("F");
    assert!(user.case().contains("cells = \"D2:F5\""), "{}", user.case());
    user.choose("Só algumas linhas").choose("Código").does_not_see("F14").choose("A11").choose("C13").sees("✓ C13");
    assert!(user.keys("c").sees("Alfa").does_not_see("Bravo").case().contains("[\"A11\", \"C13\"]"));
}
