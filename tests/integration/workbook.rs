//! The *memória de cálculo*.

use std::io::{Cursor, Read, Write};

use calamine::{Data, Reader, Xlsx};

use crate::bench::{Bench, ran};

const WORKBOOK: &str = "c/outputs/memoria.xlsx";

/// The main sheet's rows by name: the row number, the value and the origin.
fn values(bytes: Vec<u8>) -> indexmap::IndexMap<String, (usize, Data, String)> {
    let sheet = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_range("Cálculo").unwrap();
    sheet
        .rows()
        .enumerate()
        .skip(4)
        .map(|(index, row)| (row[7].to_string(), (index + 1, row[2].clone(), row[3].to_string())))
        .collect()
}

fn formulas(bytes: Vec<u8>) -> Vec<String> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).unwrap();
    let sheets = workbook.sheet_names().into_iter().map(|name| workbook.worksheet_formula(&name).unwrap());
    sheets.flat_map(|sheet| sheet.used_cells().map(|(.., formula)| formula.clone()).collect::<Vec<_>>()).collect()
}

#[test]
fn formulas_are_live_and_text_that_begins_with_an_equals_sign_is_not() {
    let bench = Bench::small();
    bench.append("c/case.toml", "weight = { value = 4, why = \"=1+1\", source = \"=HYPERLINK(1)\" }\n").build();
    assert_eq!(formulas(bench.read(WORKBOOK)), ["AVERAGE('1 Série de teste'!$B$5:$B$7)", "$C$8/$C$9+0.01"]);
}

#[test]
fn confidential_rows_stay_out() {
    let bench = Bench::small();
    bench.replace("c/case.toml", "[data.series]", "[data.series]\nembed = false").build();
    assert_eq!(Xlsx::new(Cursor::new(bench.read(WORKBOOK))).unwrap().sheet_names(), ["Cálculo"]);
    assert_eq!(values(bench.read(WORKBOOK))["base"], (8, Data::Float(0.04), "Média; calculado pelo Lastro".into()));
}

/// The workbook with no stored results, so that it must be calculated from scratch, and with one value replaced.
fn blanked(bytes: &[u8], change: Option<(usize, f64)>) -> Vec<u8> {
    let (mut source, mut target) =
        (zip::ZipArchive::new(Cursor::new(bytes)).unwrap(), zip::ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..source.len() {
        let (mut entry, mut xml) = (source.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut xml).unwrap();
        let name = entry.enclosed_name().unwrap().to_string_lossy().replace('\\', "/");
        let mut parts = xml.split("</f><v>");
        xml = parts.next().unwrap().to_owned()
            + &parts.map(|part| format!("</f>{}", part.split_once("</v>").unwrap().1)).collect::<String>();
        if let Some((row, value)) = change.filter(|_| name.ends_with("/sheet1.xml")) {
            let start = xml.find(&format!("<c r=\"C{row}\"")).unwrap();
            let [open, close] = ["<v>", "</v>"].map(|tag| start + xml[start..].find(tag).unwrap());
            xml.replace_range(open + 3..close, &value.to_string());
        }
        target.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        target.write_all(xml.as_bytes()).unwrap();
    }
    target.finish().unwrap().into_inner()
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_reaches_each_examples_values_and_moves_them_as_calc_does() {
    for profile in crate::profiles::names() {
        let bench = Bench::example(&profile);
        let original = bench.build().read(WORKBOOK);
        let figures = bench.run(&["calc", "c", "--json"]).json()["values"].clone();
        let inputs = values(original.clone())
            .into_iter()
            .filter(|(_, (.., origin))| ["Valor informado", "Valor da metodologia"].contains(&origin.as_str()));
        let mut trials = vec![(None, Vec::new())];
        for (name, (row, value, _)) in inputs {
            let Data::Float(value) = value else { continue };
            let (moved, display) = (value * 1.03 + 0.001, figures[&name]["display"].as_str().unwrap());
            let setting = if display.ends_with('%') {
                format!("{name}={:.12}%", moved * 100.0)
            } else {
                format!("{name}={moved:.12}")
            };
            trials.push((Some((row, moved)), vec!["--set".to_owned(), setting]));
        }
        let names: Vec<String> = (0..trials.len()).map(|index| format!("{index}.xlsx")).collect();
        trials.iter().zip(&names).for_each(|((change, _), name)| _ = bench.write(name, blanked(&original, *change)));
        ran(bench.command("soffice", &["--headless", "--convert-to", "xlsx", "--outdir", "done"]).args(&names))
            .exits(0);
        let mut compared = 0;
        for ((_, settings), name) in trials.iter().zip(&names) {
            // A whole number cannot be moved by a fraction.
            let own = ran(bench.lastro(&["calc", "c", "--json"]).args(settings));
            let Some(own) = (own.code == Some(0)).then(|| own.json()) else { continue };
            let mut cells = 0;
            for (value, (_, cell, _)) in values(bench.read(&format!("done/{name}"))) {
                let Some(expected) = own["values"][&value]["value"].as_str().and_then(|text| text.parse::<f64>().ok())
                else {
                    continue;
                };
                let close =
                    matches!(cell, Data::Float(found) if (found - expected).abs() <= 1e-9 * expected.abs().max(1.0));
                assert!(close, "{profile} {settings:?}: {value} is {cell:?}, not {expected}");
                cells += 1;
            }
            assert!(cells > 0, "{profile} {settings:?}");
            compared += 1;
        }
        assert!(compared > 1 && formulas(original).len() > 5, "{profile} has nothing live");
    }
}
