//! Files and pasted tables that leave something to be asked.

use rust_xlsxwriter::{Format, Workbook};

use super::*;

impl User {
    pub(super) fn edits(&mut self, path: &str, change: impl Fn(String) -> String) -> &mut Self {
        let file = self.path("caso").join(path);
        std::fs::write(&file, change(std::fs::read_to_string(&file).unwrap())).unwrap();
        self.app.open(crate::snapshot::Folder::open(&self.path("caso")).unwrap());
        self
    }

    fn dataset(&self, name: &str) -> std::sync::Arc<crate::engine::Dataset> {
        self.app.calculation().unwrap().study.dataset(name).unwrap()
    }
}

/// A year of two invented bonds, a sheet for each.
fn yearly_workbook(year: i16) -> Vec<u8> {
    let mut book = Workbook::new();
    for bond in ["NTN-B 150535", "NTN-B 150545"] {
        let sheet = book.add_worksheet().set_name(bond).unwrap();
        sheet.write_row(0, 0, ["Dia", "Taxa Compra Manhã", "Taxa Venda Manhã"]).unwrap();
        for day in 1..4 {
            sheet.write(day, 0, format!("{}/01/{year}", 12 + day)).unwrap();
            sheet.write_row_with_format(day, 1, [0.06, 0.061], &Format::new().set_num_format("0.00%")).unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn yearly_workbooks_are_read_by_all_their_sheets_and_keep_that_as_files_come_and_go() {
    let mut user = User::with_example("arsesp-2024");
    for year in 2021..2024 {
        std::fs::write(user.path(&format!("ano{year}.xlsx")), yearly_workbook(year)).unwrap();
    }
    let path = |user: &User, year: i16| user.path(&format!("ano{year}.xlsx")).display().to_string();
    let [first, second, third] = [2021, 2022, 2023].map(|year| path(&user, year));
    let count = |user: &User| user.dataset("ntnb_buy").extent().unwrap().2;
    user.step("Juros do Brasil").choose("Taxa de compra").choose("Arquivo").enter(&first);
    user.sees("Em que aba").is_on("todas as 2 abas").keys("Enter");
    assert_eq!(count(&user), 6);
    user.choose("Acrescentar").enter(&second).does_not_see("Em que aba");
    assert_eq!(count(&user), 12);
    user.choose("Retirar").choose("ano2021");
    assert_eq!(count(&user), 6);
    user.choose("Arquivo").enter(&third).does_not_see("Em que aba");
    assert!(count(&user) == 6 && user.case().contains("ano2023") && !user.case().contains("ano2022"));
}

#[test]
fn two_panels_in_one_workbook_are_asked_about_its_sheets_once() {
    let mut user = User::with_example("arsesp-2024");
    std::fs::write(user.path("caso/data/ano.xlsx"), yearly_workbook(2023)).unwrap();
    user.edits("case.toml", |case| {
        let case = case.replace("ntnb-compra.csv", "ano.xlsx").replace("ntnb-venda.csv", "ano.xlsx");
        case.replace("series_by = \"column\"\n", "")
    });
    user.step("Juros do Brasil").choose("Taxa de compra").choose("Aba").choose("todas as 2 abas");
    assert_eq!(["ntnb_buy", "ntnb_sell"].map(|name| user.dataset(name).extent().unwrap().2), [6, 6]);
}

#[test]
fn a_pasted_number_that_reads_two_ways_is_saved_and_then_asked_about() {
    let mut user = User::with_example("cspe-2003-tariff");
    user.edits("case.toml", |case| {
        case.replace("[data.plan]\nfile = \"data/plano.csv\"\nsource = \"plano fictício\"\n", "")
    });
    user.step("Plano de negócios").choose("Quadro-resumo").choose("Digitar").sees("12 Despesas não dedutíveis");
    user.send(&Event::Paste("2027\t7.800\t9\t9\t0\t1\t5\t2\t0\t0\t5\t0\n".into())).keys("End").snapshot("grid");
    user.keys("Home Down").types("2028;9").keys("Ctrl+k Ctrl+s").sees("Que separador");
    user.reads("“7.800” está na linha 2").choose("vírgula");
    let plan = user.dataset("plan");
    assert_eq!(plan.value.columns()[1].numbers().unwrap(), [7800.into()]);
    user.choose("Digitar").send(&Event::Paste("2028\t8.100\t9\t9\t0\t1\t5\t2\t0\t0\t5\t0\n".into()));
    user.keys("Ctrl+s").does_not_see("Que separador");
    assert!(user.dataset("plan").value.columns()[1].numbers().unwrap().contains(&8100.into()));
}

#[test]
fn a_doubt_is_a_question_and_nothing_is_called_complete_while_it_is_open() {
    let mut user = User::with_example("arsesp-2018");
    let before = user.app.calculation().unwrap().headline();
    user.edits("data/empresas.csv", |table| table + "Média sem extremos;0,9;70,0%;25%\n");
    user.step("Revisar e gerar").does_not_see("Nada falta").is_on("“Média sem extremos”");
    user.keys("Enter").snapshot("doubt").choose("deixar de fora").sees("Nada falta");
    assert!(user.case().contains("skip = [\"Média sem extremos\"]"), "{}", user.case());
    assert_eq!(user.app.calculation().unwrap().headline(), before);
}
