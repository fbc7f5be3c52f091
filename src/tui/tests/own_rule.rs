//! From a case's choices to the agency's standing rule, with no formula and no TOML.

use super::User;

impl User {
    fn departures(&self) -> Vec<&str> {
        self.app.calculation().unwrap().departures()
    }
}

#[test]
fn another_bond_and_a_new_measure_of_country_risk_become_the_rule() {
    let mut user = User::with_example("arsesp-2024");
    let months = (1999..2024).flat_map(|year| (1..=12).map(move |month| format!("{month:02}/{year};250\n")));
    std::fs::write(user.path("spread.csv"), format!("Mês;Spread\n{}", months.collect::<String>())).unwrap();
    user.step("Taxa livre de risco").keys("s Down").is_on("Rendimento do título de dez anos").keys("Enter");
    assert!(user.case().contains("window(ust10, window_from"));
    // The example's ten-year series starts in 2013.
    user.step("Janela longa").choose("Informar").enter("10");
    user.step("Risco país").choose("Outra série").choose("Uma série que não está").enter("Spread soberano");
    user.is_on("pontos-base").keys("Enter").enter("spread.csv");
    assert_eq!(user.app.calculation().unwrap().show("country_risk").unwrap(), "2,50%");
    let (rate, departures) = (user.app.calculation().unwrap().result(), user.departures().len());
    assert_eq!(departures, 3);

    user.step("Risco país").keys("g").sees("Spread soberano, em").is_on("Gravar a regra").keys("Enter");
    user.enter("Resolução Inventada nº 1").keys("Enter").choose("Passar esta nota");
    assert_eq!((user.app.calculation().unwrap().result(), user.departures().len()), (rate, 0));
    user.app.close_case();
    user.choose("Nova nota").choose("regra-1 · Resolução Inventada").keys("Enter");
    user.step("Risco país").sees("Spread soberano").step("Taxa livre de risco").does_not_see("trinta");
}

#[test]
fn a_premium_is_added_to_a_value_by_its_label_and_its_figure() {
    let mut user = User::with_example("aresc-2017");
    user.step("Risco país")
        .choose("Outra série")
        .choose("Somar uma parcela")
        .enter("Prêmio regional")
        .enter("1%")
        .keys("Esc");
    assert_eq!(user.app.calculation().unwrap().show("country_risk").unwrap(), "5,08%");
    assert_eq!(user.departures(), ["premio_regional", "country_risk"]);
}
