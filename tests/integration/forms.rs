//! The blank workbook.

use std::io::Cursor;

use calamine::{Reader, Xlsx};

use crate::bench::Bench;

const FORM: &str = "c/data/plano.xlsx";
const PROFILE: &str = r#"format = 1
title = "Plano de teste"
results = ["cost"]
extras = ["spare"]
form = "plano.xlsx"

[data.works]
label = "Obras"
help = "Custo de cada obra."
form = "Obras previstas"
columns.name = { label = "Obra", unit = "text", help = "Obra, como consta do contrato." }
columns.cost = { label = "Custo", unit = "money", suffix = "mil", help = "Custo total." }
columns.share = { label = "Custo reconhecido", unit = "percent", optional = true }

[data.staff]
label = "Pessoal"
form = "Pessoal"
columns.cost = { label = "Custo" }

[values.cost]
label = "Custo"
default_method = "works"
methods.works = { label = "Obras", formula = "sum(works.cost * fill(works.share, 100%))" }
methods.staff = { label = "Pessoal", formula = "sum(staff.cost)" }

[values.spare]
label = "Folha"
formula = "sum(staff.cost)"
"#;

fn started() -> Bench {
    let bench = Bench::empty();
    bench.write("p/profile.toml", PROFILE).run(&["new", "c", "--profile", "p"]).exits(0).says("plano.xlsx");
    bench
}

/// Saves the workbook again, with rows below what one sheet has.
fn fill(bench: &Bench, name: &str, rows: &[(&str, f64, Option<f64>)]) {
    let mut filled = rust_xlsxwriter::Workbook::new();
    for (sheet_name, cells) in Xlsx::new(Cursor::new(bench.read(FORM))).unwrap().worksheets() {
        let sheet = filled.add_worksheet().set_name(&sheet_name).unwrap();
        for (row, column, cell) in cells.used_cells() {
            sheet.write_string(row as u32, column as u16, cell.to_string()).unwrap();
        }
        let percent = rust_xlsxwriter::Format::new().set_num_format("0.00%");
        for (row, (work, cost, share)) in (cells.height() as u32..).zip(rows).filter(|_| sheet_name == name) {
            sheet.write(row, 0, *work).unwrap().write(row, 1, *cost).unwrap();
            share.iter().for_each(|share| _ = sheet.write_with_format(row, 2, *share, &percent).unwrap());
        }
    }
    bench.write(FORM, filled.save_to_buffer().unwrap());
}

#[test]
fn a_new_case_has_the_same_workbook_every_time_with_a_sheet_for_each_table() {
    let bytes = started().read(FORM);
    assert!(bytes == started().read(FORM));
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    assert_eq!(workbook.sheet_names(), ["Instruções", "Obras previstas", "Pessoal"]);
    let sheet = workbook.worksheet_range("Obras previstas").unwrap();
    let rows: Vec<String> =
        sheet.rows().map(|row| row.iter().map(ToString::to_string).collect::<Vec<_>>().join("|")).collect();
    let guidance = "(texto)\nObra, como consta do contrato.|(R$ mil)\nCusto total.|(%; opcional)";
    assert_eq!(rows, ["Obras||", "Custo de cada obra.||", guidance, "Obra|Custo|Custo reconhecido"]);
}

#[test]
fn a_filled_sheet_is_read_back_and_an_empty_one_matters_only_when_needed() {
    let bench = started();
    bench.run(&["calc", "c"]).exits(2).says("data/plano.xlsx [Obras previstas] has not been filled in");
    fill(&bench, "Obras previstas", &[("Rede", 1000.0, Some(0.25)), ("Ramal", 40.5, None)]);
    let calculated = bench.run(&["calc", "c", "--json"]).exits(0);
    assert_eq!((calculated.json()["values"]["cost"]["value"].as_str(), &*calculated.err), (Some("290.5"), ""));
    bench.run(&["calc", "c", "--set", "cost=staff"]).exits(2).says("[Pessoal] has not been filled in");
}

#[test]
fn an_empty_sheet_gives_way_to_the_profiles_own_table() {
    let bench = Bench::empty();
    bench
        .write("p/profile.toml", PROFILE.replace("form = \"Pessoal\"", "form = \"Pessoal\"\ndefault = \"staff.csv\""))
        .write("p/staff.csv", "cost\n12\n30\n");
    bench.run(&["new", "c", "--profile", "p"]).exits(0);
    let calculated = bench.run(&["calc", "c", "--json", "--set", "cost=staff"]).exits(0);
    assert_eq!(calculated.json()["values"]["cost"]["value"], "42");
}

#[test]
fn a_profile_cannot_name_its_workbook_or_sheets_badly() {
    for (old, new, said) in [
        ("plano.xlsx", "../plano.xlsx", "cannot name the blank workbook"),
        ("form = \"plano.xlsx\"", "", "the profile needs a `form`"),
        ("Obras previstas", "Obras/2026", "cannot name a sheet"),
        ("Obras previstas", "pessoal", "cannot name a sheet"),
    ] {
        let bench = Bench::empty();
        bench
            .write("p/profile.toml", PROFILE.replace(old, new))
            .run(&["new", "c", "--profile", "p"])
            .exits(2)
            .says(said);
    }
}
