//! Scenarios, the range and effects in money, in the wizard.

use super::User;

fn at_evidence(user: &mut User) -> &mut User {
    user.app.go_to_step(usize::MAX);
    user.choose("Cenários, faixa")
}

#[test]
fn a_trial_is_kept_as_a_scenario_and_the_result_stays() {
    let mut user = User::with_example("aresc-2017");
    user.step("Risco país").point("Mediana").keys("k").enter("Cenário baixo").reads("Guardado no cenário");
    user.step("Estrutura de capital").point("Informar").keys("k").enter("40%").choose("Cenário baixo");
    assert!(
        user.case().contains("[scenarios.cenariobaixo.values]\ncountry_risk = \"median\"\ndebt_share = \"40%\""),
        "{}",
        user.case()
    );
    at_evidence(&mut user)
        .sees("8,44%")
        .choose("Cenários")
        .choose("Cenário baixo")
        .point("Participação")
        .keys("x")
        .sees("7,70%");
    user.choose("Alterar um parâmetro").enter("inflacao dos").enter("3%").sees("3,00%");
    assert!(!user.choose("Retirar este").case().contains("cenariobaixo"));
}

#[test]
fn the_range_is_drawn_changed_and_put_in_the_note() {
    let mut user = User::with_example("arsesp-2018");
    at_evidence(&mut user).choose("Quanto pesam").sees("Combinações calculadas: 144");
    insta::assert_snapshot!(user.screen());
    user.choose("Escolher o que varia").choose("Prêmio de risco país").choose("Média de todas").keys("Esc Esc");
    assert!(user.sees("Combinações calculadas: 96").case().contains("choices = false"));
    assert!(user.choose("Incluir isto").case().contains("choices = true\nsampling = false"));
    user.keys("Esc")
        .choose("Com que precisão")
        .choose("Informar o erro")
        .enter("premio de risco de mercado")
        .enter("2%");
    assert!(user.sees("2,00 p.p.").case().contains("market_premium = \"2%\""));
}

#[test]
fn a_base_enters_the_case_only_when_asked() {
    let mut user = User::with_example("aresc-2017");
    let before = user.case();
    at_evidence(&mut user).choose("Quanto vale").keys("Enter").enter("660.000.000,00").sees("R$ 1.000.000");
    assert_eq!(user.case(), before);
    assert!(user.choose("Gravar a base").case().contains("regulated_base = \"660000000,00\""), "{}", user.case());
    assert_eq!(user.choose("Gravar a base").sees("R$ 1.000.000").case(), before);
}

#[test]
fn a_figure_for_comparison_is_typed_field_by_field() {
    let mut user = User::with_example("aresc-2017");
    at_evidence(&mut user).choose("Outros reguladores").choose("Acrescentar").enter("Agência inventada");
    user.keys("Enter").enter("7,5%").keys("Enter").enter("inventada").keys("Enter").sees("7,5%");
    assert!(!user.app.session.as_ref().unwrap().problems.has_errors());
}
