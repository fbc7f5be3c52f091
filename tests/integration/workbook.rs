//! The *memória de cálculo*.

use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, Xlsx};

use crate::bench::{Bench, ran};

pub const WORKBOOK: &str = "c/outputs/memoria.xlsx";

pub fn open(bytes: Vec<u8>) -> Xlsx<Cursor<Vec<u8>>> {
    Xlsx::new(Cursor::new(bytes)).unwrap()
}

/// The single values by name: the row number, the value and the origin.
fn values(bytes: Vec<u8>) -> indexmap::IndexMap<String, (usize, Data, String)> {
    let (mut workbook, mut found) = (open(bytes), indexmap::IndexMap::new());
    for sheet in ["Entradas", "Cálculo"].map(|name| workbook.worksheet_range(name).unwrap()) {
        let named = sheet.rows().enumerate().filter(|(_, row)| matches!(row.get(10), Some(Data::String(_))));
        found.extend(named.map(|(index, row)| (row[10].to_string(), (index + 1, row[3].clone(), row[4].to_string()))));
    }
    found
}

pub fn formulas(bytes: Vec<u8>) -> Vec<String> {
    let mut workbook = open(bytes);
    let sheets = workbook.sheet_names().into_iter().map(|name| workbook.worksheet_formula(&name).unwrap());
    sheets.flat_map(|sheet| sheet.used_cells().map(|(.., formula)| formula.clone()).collect::<Vec<_>>()).collect()
}

/// The first row of a sheet that starts with this label, counted from 1, and its cells.
pub fn line(bytes: &[u8], sheet: &str, label: &str) -> (usize, Vec<Data>) {
    let range = open(bytes.into()).worksheet_range(sheet).unwrap();
    let (index, row) =
        range.rows().enumerate().skip(1).find(|(_, row)| row[0] == *label).unwrap_or_else(|| panic!("no {label}"));
    (index + 1, row.into())
}

#[test]
fn formulas_are_live_and_text_that_begins_with_an_equals_sign_is_not() {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = { value = 4, why = \"=1+1\", source = \"=HYPERLINK(1)\" }\n").build();
    assert_eq!(formulas(bench.read(WORKBOOK)), ["'Cálculo'!$D$7/$D$11+0.01", "AVERAGE('Séries diárias'!$B$7:$B$9)"]);
}

#[test]
fn confidential_rows_stay_out() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false").build();
    assert_eq!(open(bench.read(WORKBOOK)).sheet_names(), ["Entradas", "Cálculo"]);
    assert_eq!(values(bench.read(WORKBOOK))["base"], (7, Data::Float(0.04), "Média; calculado pelo Lastro".into()));
}

#[test]
fn a_tariff_workbook_is_a_model_with_the_rate_as_an_input() {
    let built = |profile: &str| Bench::example(profile).build().read(WORKBOOK);
    let review = built("cspe-2003-tariff");
    let singles = values(review.clone());
    assert_eq!([&singles["wacc_real"].2, &singles["x_factor"].2], ["Valor informado", "Hipótese desta nota"]);
    assert_eq!(
        line(&review, "Fluxo de caixa", "Item").1[3..],
        [2027.0, 2028.0, 2029.0, 2030.0, 2031.0].map(Data::Float)
    );
    assert_eq!(
        line(&review, "Fluxo de caixa", "Volume distribuído").1[2..4],
        [Data::String("mil m³".into()), Data::Float(620_000.0)]
    );

    let adjustment = built("cspe-2003-adjustment");
    assert_eq!(values(adjustment.clone())["k_term"].2, "Hipótese desta nota");
    assert!(formulas(adjustment.clone()).iter().any(|formula| formula.contains("LN(1+'Índice de preços'!")));
    assert!(
        matches!(line(&adjustment, "Tabela de tarifas", "Veicular Postos").1[1], Data::Float(new) if (new - 0.238 * 0.504035 * 661_480.0 / 325_060.0).abs() < 1e-6)
    );
}

#[test]
fn a_structure_s_workbook_has_its_charges_and_nothing_of_a_small_segment_s_customers() {
    let bench = Bench::example("cspe-2003-structure");
    let bytes = bench.build().read(WORKBOOK);
    assert_eq!(line(&bytes, "Encargos", "Residencial 0").1[3], Data::Float(48.43));
    let secret = |formula: &str| {
        let json = bench.run(&["calc", "c", "--json", "--set", &format!("revenue_gap=={formula}")]).exits(0).json();
        json["values"]["revenue_gap"]["value"].as_str().unwrap().parse::<f64>().unwrap()
    };
    let secrets = [
        "group_sum(customers.count * new_bill, customers.segment)[\"Cogeração\"]",
        "band_consumption[\"Cogeração 0\"]",
    ]
    .map(secret);
    let mut workbook = open(bytes);
    for sheet in workbook.sheet_names() {
        let cells = workbook.worksheet_range(&sheet).unwrap();
        let tells = |cell: &Data| matches!(cell, Data::Float(number) if secrets.iter().any(|secret| (number - secret).abs() < 1e-3));
        assert!(!cells.used_cells().any(|(.., cell)| tells(cell)), "{sheet}");
    }
    assert!(bench.run(&["calc", "c", "--json"]).json()["columns"]["band_consumption"].is_null());
}

#[test]
fn long_sums_and_many_tables_stay_within_what_a_spreadsheet_takes() {
    let bench = Bench::empty();
    let mut profile = String::from(
        "format = 2\ntitle = 'T'\nresults = ['total']\n[data.t]\nlabel = 'Linhas'\ncolumns.g = { unit = 'text' }\ncolumns.x = {}\n\
         [values.groups]\nlabel = 'Grupos'\nper = 'Grupo'\nformula = 'group_sum(t.x, t.g)'\n",
    );
    let names: Vec<String> = (0..20).map(|n| format!("v{n}")).collect();
    for name in &names {
        profile += &format!("[values.{name}]\nlabel = '{name}'\neach = 'g in keys(groups)'\nformula = 'groups[g]'\n");
    }
    let terms = names.iter().map(|name| format!("sum({name})")).cycle().take(40).collect::<Vec<_>>().join(" + ");
    profile += &format!(
        "[values.total]\nlabel = 'Total'\nformula = '{}'\n[workbook]\n",
        [terms.as_str(); 9].map(|all| format!("({all})")).join(" + ")
    );
    profile.extend(names.iter().map(|name| format!("'Aba de nome bem comprido {name}' = ['{name}']\n")));
    let rows: String = (0..720).map(|row| format!("g{};{row}\n", row % 3)).collect();
    bench.write("c/p/profile.toml", profile).write("c/t.csv", format!("g;x\n{rows}"));
    bench.write(
        "c/case.toml",
        "format = 2\nprofile = 'p'\ndata.t.file = 't.csv'\n[document]\nnumber = '1'\nagency = 'A'\ndate = 2026-01-15\n",
    );
    let bytes = bench.build().read(WORKBOOK);
    assert!(open(bytes.clone()).sheet_names().len() <= 15);
    assert!(formulas(bytes.clone()).iter().all(|formula| formula.chars().count() <= 8192));
    assert_eq!(values(bytes)["total"].2, "Fórmula da metodologia");
}

/// The workbook with no stored results, so that it must be calculated from scratch, and with one input replaced.
fn without_stored_results(bytes: &[u8], change: Option<(&str, f64)>) -> Vec<u8> {
    let (mut source, mut target) =
        (zip::ZipArchive::new(Cursor::new(bytes)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..source.len() {
        let (mut entry, mut xml) = (source.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut xml).unwrap();
        let name = entry.enclosed_name().unwrap().to_string_lossy().replace('\\', "/");
        let mut parts = xml.split("</f><v>");
        xml = parts.next().unwrap().to_owned()
            + &parts.map(|part| format!("</f>{}", part.split_once("</v>").unwrap().1)).collect::<String>();
        if let Some((cell, value)) = change.filter(|_| name.ends_with("/sheet1.xml")) {
            let start = xml.find(&format!("<c r=\"{cell}\"")).unwrap();
            let [open, close] = ["<v>", "</v>"].map(|tag| start + xml[start..].find(tag).unwrap());
            xml.replace_range(open + 3..close, &value.to_string());
        }
        target.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        target.write_all(xml.as_bytes()).unwrap();
    }
    target.finish().unwrap().into_inner()
}

/// An input's cell with its new number, and what `calc` then gives.
pub type Trial = (Option<(String, f64)>, serde_json::Value);

/// Has LibreOffice recalculate each trial, and checks every single value and each listed line against `calc`.
pub fn recalculates(bench: &Bench, original: &[u8], trials: &[Trial], lines: &[[&str; 3]]) {
    let names: Vec<String> = (0..trials.len()).map(|index| format!("{index}.xlsx")).collect();
    for ((change, _), name) in trials.iter().zip(&names) {
        bench.write(
            name,
            without_stored_results(original, change.as_ref().map(|(cell, number)| (cell.as_str(), *number))),
        );
    }
    ran(bench.command("soffice", &["--headless", "--convert-to", "xlsx", "--outdir", "done"]).args(&names)).exits(0);
    for ((change, calculated), name) in trials.iter().zip(&names) {
        let (done, mut compared) = (bench.read(&format!("done/{name}")), 0);
        let mut compare = |what: &str, cell: &Data, figure: &serde_json::Value| {
            let Some(expected) = figure["value"].as_str().and_then(|text| text.parse::<f64>().ok()) else { return };
            // A present value that should be zero is the difference of millions.
            let room = if expected.abs() < 1e-6 { 1e-5 } else { 1e-9 * expected.abs().max(1.0) };
            assert!(
                matches!(cell, Data::Float(found) if (found - expected).abs() <= room),
                "{change:?}: {what} is {cell:?}, not {expected}"
            );
            compared += 1;
        };
        for (value, (_, cell, origin)) in values(done.clone()) {
            if change.is_none() || !origin.contains("calculado pelo Lastro") && !origin.contains("não acompanha") {
                compare(&value, &cell, &calculated["values"][&value]);
            }
        }
        for [sheet, label, name] in lines {
            let figures = calculated["columns"][name].as_object().unwrap().values();
            line(&done, sheet, label).1[3..].iter().zip(figures).for_each(|(cell, figure)| compare(name, cell, figure));
        }
        assert!(compared > 0, "{change:?}");
    }
}

/// Returns a trial for the unchanged workbook, and one for a change to each single input.
pub fn trials(bench: &Bench, original: &[u8]) -> Vec<Trial> {
    let unchanged = bench.run(&["calc", "c", "--json"]).json();
    let mut trials = vec![(None, unchanged.clone())];
    for (name, (row, value, origin)) in values(original.into()) {
        let (Data::Float(value), true) =
            (value, ["Valor informado", "Valor da metodologia"].contains(&origin.as_str()))
        else {
            continue;
        };
        let (moved, display) = (value * 1.03 + 0.001, unchanged["values"][&name]["display"].as_str().unwrap());
        let setting = if display.ends_with('%') {
            format!("{name}={:.12}%", moved * 100.0)
        } else {
            format!("{name}={moved:.12}")
        };
        // A whole number cannot be moved by a fraction.
        let outcome = bench.run(&["calc", "c", "--json", "--set", &setting]);
        trials.extend((outcome.code == Some(0)).then(|| (Some((format!("D{row}"), moved)), outcome.json())));
    }
    trials
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_reaches_each_examples_values_and_moves_them_as_calc_does() {
    for profile in crate::profiles::names() {
        let bench = Bench::example(&profile);
        let original = bench.build().read(WORKBOOK);
        let trials = trials(&bench, &original);
        assert!(trials.len() > 1 && formulas(original.clone()).len() > 5, "{profile} has nothing live");
        assert!(open(original.clone()).sheet_names().len() <= 15, "{profile}");
        recalculates(&bench, &original, &trials, &[]);
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_moves_a_review_with_the_rate_and_with_a_figure_of_the_plan() {
    for (profile, file, label, old, lines) in [
        ("cspe-2003-tariff", "plano", "Outras despesas", "6400", [["Fluxo de caixa", "Fluxo de caixa", "cash_flow"]]),
        (
            "arsesp-2019-tariff",
            "rede",
            "Investimentos",
            "652975,8186",
            [["Fluxo de caixa", "Fluxo de caixa da rede", "network_cash_flow"]],
        ),
    ] {
        let bench = Bench::example(profile);
        let original = bench.build().read(WORKBOOK);
        let at_rate = bench.run(&["calc", "c", "--json", "--set", "wacc_real=12%"]).json();
        let with_figure =
            bench.replace(&format!("c/data/{file}.csv"), old, "90000").run(&["calc", "c", "--json"]).json();
        let trials = [
            (Some((format!("D{}", values(original.clone())["wacc_real"].0), 0.12)), at_rate),
            (Some((format!("D{}", line(&original, "Entradas", label).0), 90000.0)), with_figure),
        ];
        let results = values(original.clone());
        assert!(["p0", "x_factor"].iter().all(|name| !results[*name].2.contains(';')), "{profile}");
        recalculates(&bench, &original, &trials, &lines);
    }
}
