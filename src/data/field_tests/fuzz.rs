//! A damaged archive, page or workbook is read or refused, and none panics.

use std::io::Write;
use std::sync::LazyLock;

use proptest::prelude::*;

use super::containers::{KINDS, workbook, written};
use super::*;
use crate::number::Unit;
use crate::support::damage::damage;
use crate::support::testing::seeded;

const PAGE: &str = "<!DOCTYPE html><html><head><meta charset=\"utf-8\"><title>Taxas</title><style>td{}</style></head><body>\
    <table><caption>Taxas</caption><thead><tr><th rowspan=\"2\">Data</th><th colspan=\"2\">Taxa</th></tr><tr><th>a</th><th>b</th></tr>\
    </thead><tbody><tr><td>01/2020</td><td x:num=\"1.5\">1,5<sup>1</sup></td><td>&nbsp;</td></tr><tr style=\"display:none\"><td>02/2020\
    <br></td><td rowspan=\"2\">2,5%</td><td><table><tr><td>3</td></tr></table></td></tr><tr><td>03/2020</td></tr></tbody></table></body></html>";
const SPREADSHEETML: &str = "<?xml version=\"1.0\"?><Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\" \
    xmlns:ss=\"urn:schemas-microsoft-com:office:spreadsheet\"><Styles><Style ss:ID=\"s1\"><NumberFormat ss:Format=\"0.00%\"/></Style>\
    </Styles><Worksheet ss:Name=\"A\"><Table><Row ss:Index=\"2\"><Cell ss:MergeAcross=\"1\"><Data ss:Type=\"String\">Data</Data></Cell>\
    <Cell ss:Index=\"3\"><Data ss:Type=\"String\">Taxa</Data></Cell></Row><Row ss:Hidden=\"1\" ss:Span=\"1\"><Cell ss:MergeDown=\"1\">\
    <Data ss:Type=\"DateTime\">2020-01-31T00:00:00.000</Data></Cell><Cell ss:Index=\"3\" ss:StyleID=\"s1\" ss:Formula=\"=1\">\
    <Data ss:Type=\"Number\">0.015</Data></Cell></Row></Table></Worksheet></Workbook>";

static SOUND: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let rows: Rows =
        ["Data;Taxa;nome", "2020-01;1,5%;a", "2020-02;2,5%;b", "2020-03;3,5%;c", "Média;2,5%"].map(row).into();
    let marked = workbook(&rows, |sheet| {
        sheet.set_row_hidden(2).unwrap().write_formula(3, 1, "B2+B3").unwrap();
        sheet.merge_range(1, 3, 3, 3, "grupo", &rust_xlsxwriter::Format::new()).unwrap();
    });
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::none());
    gzip.write_all(&written(&rows, 0)).unwrap();
    let others = [
        marked,
        gzip.finish().unwrap(),
        PAGE.into(),
        SPREADSHEETML.into(),
        include_bytes!("../../../tests/fixtures/data/calc.ods").into(),
        include_bytes!("../../../tests/fixtures/data/shiller.xls").into(),
    ];
    (1..KINDS).map(|kind| written(&rows, kind)).chain(others).collect()
});

/// Reads the file in every way and returns each outcome. A refusal must be an error.
fn read_every_way(bytes: &[u8]) -> Vec<Result<(), String>> {
    let book = match book(bytes) {
        Ok(book) => book,
        Err(problems) => return vec![Err(said(&problems))],
    };
    let options = Options { column: Some("#2".into()), ..Options::default() };
    let fields = [Field { key: true, ..Field::new(vec!["nome"], Unit::Text) }, Field::new(vec!["Taxa"], Unit::Percent)];
    let outcomes = [
        read_series(&book, &options).map(drop),
        survey(&book, &options).map(drop),
        read_table(&book, &Options::default(), &fields).map(drop),
    ];
    outcomes.into_iter().map(|outcome| outcome.map_err(|problems| said(&problems))).collect()
}

#[test]
fn the_files_are_sound_before_they_are_damaged() {
    for bytes in SOUND.iter() {
        assert!(book(bytes).unwrap().has_rows());
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_file_is_read_or_refused(which in any::<prop::sample::Index>(), damage in damage()) {
        for refusal in read_every_way(&damage.to_file(&SOUND[which.index(SOUND.len())])).into_iter().filter_map(Result::err) {
            prop_assert!(refusal.contains("error"), "{}", refusal);
        }
    }
}

#[test]
fn an_xls_whose_run_of_numbers_ends_before_it_starts_is_refused() {
    let mut bytes = SOUND.last().unwrap().clone();
    // A record starts with its type, its length, its row, and then its first column.
    let record = bytes.windows(4).position(|head| head[..2] == [0xBD, 0] && head[3] == 0 && head[2] % 6 == 0).unwrap();
    bytes[record + 6] = 200;
    assert!(said(&book(&bytes).unwrap_err()).contains("is not a workbook that can be read"));
}
