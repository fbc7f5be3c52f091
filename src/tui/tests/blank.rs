//! A first note, started from nothing.

use super::User;
use crate::case::CaseText;
use crate::case::scaffold::new_case;
use crate::diagnostic::{Diagnostic, Severity};
use crate::snapshot::{CASE_FILE, built_in};
use crate::{Language, messages as m};

impl User {
    fn errors(&self) -> Vec<Diagnostic> {
        self.app.session.as_ref().unwrap().problems.iter().filter(|found| found.is_error()).cloned().collect()
    }

    /// Chooses each error in the last step, which must lead to a page that has a field for it.
    fn follows_every_error(&mut self, profile: &str) {
        for (index, found) in self.errors().iter().enumerate() {
            self.step("Revisar e gerar");
            let first = self.app.page.rows.iter().position(|row| row.label == m::pending_heading()).unwrap() + 1;
            self.app.point_at(first + index);
            self.keys("Enter");
            let (about, calculation) =
                (found.about.clone().unwrap_or_default(), self.app.calculation().unwrap().clone());
            let labels = [calculation.profile().label(&about), calculation.profile().short(&about)];
            let shown: Vec<&str> =
                self.app.page.rows.iter().map(|row| row.label.pt()).chain([self.app.page.title.pt()]).collect();
            let has_field = match calculation.profile().knows(&about) {
                true => labels.iter().any(|label| shown.contains(label)),
                false => self.app.row().is_some_and(|row| row.mark.trim() != "" && row.mark != "→"),
            };
            assert!(self.app.dialog.is_none() && has_field, "{profile}: {found:?} leads to {shown:?}");
        }
    }
}

#[test]
fn every_error_on_the_way_from_a_blank_case_leads_to_its_field() {
    for profile in built_in::profile_names() {
        let mut user = User::with_new_case(&profile, false);
        let mut files = new_case(&profile, true, Language::Portuguese).unwrap();
        let (_, case) = files.remove(files.iter().position(|(path, _)| path == CASE_FILE).unwrap());
        let example = CaseText::parse(&case).unwrap();
        user.app.save(Ok(files.into_iter().map(|(path, bytes)| (path, Some(bytes))).collect()));
        for round in 0.. {
            let errors = user.errors();
            if errors.is_empty() {
                break;
            }
            assert!(round < 12, "{profile}: {errors:?}");
            user.follows_every_error(&profile);
            // Each is answered as the worked example answers it, and what it involves with it.
            let mut names: Vec<String> =
                errors.iter().flat_map(|found| found.about.iter().chain(&found.involved)).cloned().collect();
            let calculation = user.app.calculation().unwrap().clone();
            let failed = errors.iter().filter(|found| found.severity == Severity::Error);
            let formulas = failed
                .filter_map(|found| calculation.profile().values.get(found.about.as_ref()?))
                .flat_map(|spec| spec.formulas());
            names.extend(formulas.flat_map(|formula| calculation.profile().needs(formula)).map(String::from));
            user.app.edit(|case| {
                for (table, name) in ["document", "values", "data"]
                    .into_iter()
                    .flat_map(|table| names.iter().map(move |name| (table, name)))
                {
                    example.value(&[table, name]).into_iter().for_each(|value| case.set(&[table], name, Some(value)));
                }
            });
        }
        assert!(user.app.calculation().unwrap().has_result(), "{profile}");
    }
}

#[test]
fn a_plan_without_working_capital_offers_the_volumes_that_give_it() {
    let mut user = User::with_example("arsesp-2019-tariff");
    let plan = user.app.calculation().unwrap().study.case.data["network"].files[0].0.clone();
    user.app
        .edit(|case| ["base_volume", "specific_volume"].into_iter().for_each(|name| case.set(&["values"], name, None)));
    let label =
        user.app.calculation().unwrap().profile().data["network"].columns["working_capital_change"].label.clone();
    user.edits(&plan, |table| table.replace(&label, "Outra").replace("working_capital_change", "Outra"));
    user.step("Capital de giro").choose("Volume do balanço").enter("5000000").keys("Esc");
    user.choose("Volume específico").enter("0").keys("Esc");
    assert!(user.errors().is_empty(), "{:?}", user.errors());
}

#[test]
fn missing_balance_sheets_are_named_before_a_reason_is_asked() {
    let mut user = User::with_example("arsesp-2024");
    let sheets = user.app.calculation().unwrap().study.case.data["balance_sheets"].files[0].0.clone();
    user.edits(&sheets, |table| table.trim_end().rsplit_once('\n').unwrap().0.into());
    user.step("Estrutura de capital").reads("Há concessão com balanços de apenas").reads("Complete os dados");
    user.does_not_see("explique o afastamento").step("Revisar e gerar").reads("Há concessão com balanços");
}

#[test]
fn a_first_note_is_not_offered_versions_and_has_one_step_for_rounding() {
    let mut user = User::with_example("aresc-2017");
    user.size = (100, 50);
    user.step("Revisar e gerar").does_not_see("Desempate").does_not_see(m::merge_row().pt());
    user.step("Arredondamento").choose("Desempate").choose("Metade para o algarismo par");
    assert!(user.case().contains("half_even"));
    user.step("Revisar e gerar").keys("Enter Esc").sees(m::merge_row().pt());
}

#[test]
fn a_file_that_shows_its_publisher_brings_it_as_the_source() {
    let mut user = User::with_new_case("arsesp-2024", false);
    let files = [
        ("DGS30.csv", "observation_date,DGS30\n2020-01-02,2.33\n2020-01-03,2.26\n"),
        ("bcdata.sgs.433.csv", "data;valor\n01/01/2020;0,21\n01/02/2020;0,25\n"),
        (
            "ntnb.csv",
            "Tipo Titulo;Data Vencimento;Data Base;Taxa Compra Manha;Taxa Venda Manha\n\
            Tesouro IPCA+ com Juros Semestrais;15/08/2030;14/01/2020;3,10;3,22\n\
            Tesouro IPCA+ com Juros Semestrais;15/08/2050;14/01/2020;3,40;3,52\n",
        ),
        ("igpm.csv", "data;valor\n01/01/2020;0,48\n01/02/2020;0,04\n"),
        ("GSPC.csv", "Date,Open,Close,Adj Close,Volume\n2020-01-02,3244,3257,3257,9\n2020-01-03,3226,3234,3234,9\n"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(user.path(name), text).unwrap());
    user.choose("Usar uma pasta").enter("DGS30").is_on("Usar os aceitos (6)").keys("Enter");
    assert_eq!(user.app.calculation().unwrap().study.dataset("ntnb_sell").unwrap().value.columns().len(), 2);
    let sources = ["ust30", "ipca", "igpm", "sp500"]
        .map(|name| user.app.calculation().unwrap().study.case.data[name].source.clone().unwrap_or_default());
    assert_eq!(
        sources,
        [
            "FRED, Federal Reserve Bank of St. Louis (DGS30)",
            "Banco Central do Brasil (SGS, série 433)",
            "",
            "Yahoo Finance"
        ]
    );
}

#[test]
fn multiplying_a_printed_figure_is_refused_for_what_it_is() {
    let mut user = User::with_example("aresc-2017");
    user.step("Textos").choose("Conclusão").choose("Acrescentar ao texto").types("{{ p.effect * 2 }}");
    user.reads("multiplica um texto").does_not_see("laço");
}
