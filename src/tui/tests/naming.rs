//! A thing has one name on every screen, in Portuguese and whole.

use super::User;
use crate::Language;
use crate::case::scaffold::{new_case, write_new};
use crate::snapshot::built_in;
use crate::text::names::fold;

#[test]
fn methodologies_are_listed_by_regulator_year_and_title() {
    User::new().choose("Nova nota").sees("CSPE-2003 · Reajuste anual").does_not_see("TARIFF").snapshot("methodologies");
}

#[test]
fn every_step_opens_a_page_with_its_name() {
    for profile in built_in::profile_names() {
        let mut user = User::new();
        user.app
            .open(write_new(&user.path("caso"), &new_case(&profile, false, Language::Portuguese).unwrap()).unwrap());
        for _ in 0..user.app.steps.len() {
            let (step, page) = (user.app.steps[user.app.step].title.pt(), user.app.page.title.pt());
            assert!(fold(page).contains(&fold(step)), "{profile}: {step} opens {page}");
            user.keys("Tab");
        }
    }
}

#[test]
fn a_section_goes_by_its_title_in_a_comparison_and_in_the_next_note() {
    let mut user = User::with_example("aresc-2017");
    write_new(&user.path("antes"), &new_case("aresc-2017", true, Language::Portuguese).unwrap()).unwrap();
    user.step("Textos").choose("Conclusão").writes("Nada mais.").step("Revisar e gerar");
    user.choose("Comparar com").enter("antes/case").sees("“Conclusão”").does_not_see(".md");
    user.app.close_case();
    user.choose("Próxima nota").choose("Escolher o caso").enter("../caso").keys("Enter End");
    user.reads("nota anterior: “Conclusão”").does_not_see(".md");
    user.keys("Esc")
        .sees("! Documento")
        .is_on("Número")
        .sees("lacuna")
        .keys("Enter")
        .enter("002/2026")
        .sees("✓ Documento");
}

#[test]
fn a_text_lists_the_values_that_it_can_cite() {
    let mut user = User::with_example("aresc-2017");
    user.step("Textos").choose("Conclusão").keys("Enter").types("{{ v.").sees("{{ v.wacc_real }}  WACC real");
    user.types("país").sees("{{ v.country_risk }}  Prêmio de risco país").does_not_see("v.wacc_real");
}

#[test]
fn a_tariff_choice_that_leaves_the_headline_alone_shows_a_figure_that_it_changes() {
    let mut user = User::with_example("cspe-2003-structure");
    let headline = user.app.calculation().unwrap().profile().headline().short().to_owned();
    user.step("Critério de pico").snapshot("tariff_choice");
    let [first, second] = [0, 1].map(|row| user.app.page.rows[row].cells[1].clone());
    assert_ne!(user.app.page.headers[1].pt(), headline);
    assert_ne!(first, second);
}
