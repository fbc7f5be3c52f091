//! Slips and surprises while the wizard is open.

use super::User;

#[test]
fn a_case_that_was_moved_is_not_begun_again_in_its_place() {
    let mut user = User::with_example("aresc-2017");
    user.step("Documento").choose("Assunto").types("Teste");
    std::fs::rename(user.path("caso"), user.path("movido")).unwrap();
    user.app.tick();
    user.keys("Enter").sees("não está mais");
    assert!(!user.path("caso").exists());
    std::fs::rename(user.path("movido"), user.path("caso")).unwrap();
    user.app.tick();
    assert!(user.keys("Enter").case().contains("\"Teste\""));
}

#[test]
fn a_mistyped_placeholder_is_pending_before_the_build() {
    let mut user = User::with_example("aresc-2017");
    user.step("Textos").choose("Conclusão").writes("{{ wac_real }}").keys("Esc").sees("✗ Textos").sees("✗ Conclusão");
    user.step("Revisar e gerar").sees("pendência").keys("Enter").is_on("Conclusão");
}

#[test]
fn a_text_that_reads_the_manifest_is_checked_against_all_that_a_build_would_give() {
    let mut user = User::with_example("aresc-2017");
    let sound = "{{ manifest.results.wacc_real.display }} em {{ manifest.inputs[0].path }}";
    user.step("Textos").choose("Conclusão").writes(sound).keys("Esc").does_not_see("✗");
    user.choose("Objetivo").writes("Veja o manifesto: {{ manifest.fingerprnt }}").keys("Esc").sees("✗ Objetivo");
}

#[test]
fn a_name_that_matches_no_file_leaves_the_browser_open() {
    let mut user = User::new();
    std::fs::write(user.path("nota.pdf"), "").unwrap();
    user.choose("Verificar").enter("nenhum").sees("Nada aqui tem “nenhum”").keys("Ctrl+u").is_on("nota.pdf");
}

#[test]
fn another_file_of_confidential_data_is_withheld_whatever_the_last_one_was() {
    let mut user = User::with_example("cspe-2003-structure");
    std::fs::copy(user.path("caso/data/usuarios.csv"), user.path("clientes.csv")).unwrap();
    let is_withheld = |user: &User| user.app.calculation().unwrap().study.is_confidential("customers");
    assert!(!is_withheld(&user));
    user.step("Soma das faturas").choose("Cadastro de usuários").choose("Arquivo").enter("clientes");
    assert!(user.sees("9.736 linhas").case().contains("clientes.csv") && is_withheld(&user));
}

#[test]
fn a_value_that_changes_is_asked_for_its_source_again() {
    let mut user = User::with_example("aresc-2017");
    user.step("Risco país").choose("Informar").enter("3%").enter("Boletim antigo");
    user.choose("Informar").keys("Enter").does_not_see("Quem publicou");
    user.choose("Informar").enter("4%").sees("Quem publicou").sees("Boletim antigo");
    assert!(!user.keys("Esc").case().contains("Boletim antigo"));
}
