//! Tests that the same rows read alike in each file format, and the limits on formats that unpack or nest.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Workbook};
use zip::write::SimpleFileOptions;

use super::*;

pub(super) const KINDS: usize = 6;

fn zipped(files: &[(String, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok().filter(|_| !cell.starts_with('0') || cell.len() == 1 || cell.contains(','))
}

pub(super) fn workbook(rows: &Rows, finish: impl Fn(&mut rust_xlsxwriter::Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, column, cell) in
        (0..).zip(rows).flat_map(|(row, cells)| (0..).zip(cells).map(move |(at, cell)| (row, at, cell)))
    {
        match (number(cell), cell.strip_suffix('%').and_then(number)) {
            (Some(number), _) => sheet.write(row, column, number),
            (_, Some(rate)) => {
                sheet.write_with_format(row, column, rate / 100.0, &Format::new().set_num_format("0.00%"))
            }
            _ => sheet.write(row, column, cell),
        }
        .unwrap();
    }
    finish(sheet);
    book.save_to_buffer().unwrap()
}

pub(super) fn written(rows: &Rows, kind: usize) -> Vec<u8> {
    let lines = |line: &dyn Fn(&Vec<String>) -> String| rows.iter().map(line).collect::<String>();
    let tagged = |row: &Vec<String>, cell: &dyn Fn(&String) -> String| row.iter().map(cell).collect::<String>();
    let typed = |cell: &String| match number(cell) {
        Some(number) => format!("<Cell><Data ss:Type=\"Number\">{number}</Data></Cell>"),
        None => format!("<Cell><Data ss:Type=\"String\">{cell}</Data></Cell>"),
    };
    match kind {
        0 => lines(&|row| row.join(";") + "\n").into(),
        1 => lines(&|row| row.join("@") + "\r\n").into(),
        2 => zipped(&[("dados.csv".into(), &written(rows, 0))]),
        3 => {
            let body = lines(&|row| format!("<tr>{}</tr>\n", tagged(row, &|cell| format!("<td>{cell}</td>"))));
            format!("<html><body><table>{body}</table></body></html>").into()
        }
        4 => format!(
            "<?xml version=\"1.0\"?><Workbook xmlns=\"{0}\" xmlns:ss=\"{0}\"><Worksheet ss:Name=\"A\"><Table>{1}</Table>\
             </Worksheet></Workbook>",
            "urn:schemas-microsoft-com:office:spreadsheet",
            lines(&|row| format!("<Row>{}</Row>\n", tagged(row, &typed)))
        )
        .into(),
        _ => workbook(rows, |_| {}),
    }
}

#[test]
fn what_a_workbook_hides_or_has_not_computed_is_a_doubt() {
    let rows: Rows = ["Data;Taxa", "2020-01;1,5", "2020-02;2,5", "2020-03;3,5"].map(row).into();
    let hidden = workbook(&rows, |sheet| _ = sheet.set_row_hidden(2).unwrap());
    let uncomputed = workbook(&rows, |sheet| _ = sheet.write(2, 1, Formula::new("B2+1").set_result("")).unwrap());
    let truth = ["2020-01-01=1.5".into(), "2020-03-01=3.5".into()];
    let read = |options: &Options| super::series::read(&hidden, options);
    assert!(said(&read(&Options::default()).unwrap().1).contains("hides line(s) 3"));
    assert!(can_be_settled(&read, &Options::default(), &truth, 1));
    let (found, warnings) = super::series::read(&uncomputed, &Options::default()).unwrap();
    assert!(said(&warnings).contains("no stored result"), "{found:?}");
}

#[test]
fn an_error_page_is_named_as_one() {
    for page in [
        "<html><head><title>502 Bad Gateway</title></head><body><h1>Bad Gateway</h1></body></html>",
        "<!DOCTYPE html><html><body><table><tr><td>Access denied</td></tr><tr><td>Support ID: 1234</td></tr></table></body></html>",
    ] {
        let refusal = said(&super::series::read(page.as_bytes(), &Options::default()).unwrap_err());
        assert!(refusal.contains("HTML"), "{refusal}");
    }
}

#[test]
fn an_archive_or_a_page_cannot_ask_for_more_than_any_other_file() {
    let small = written(&["Data;Taxa", "2020-01;1,5", "2020-02;2,5"].map(row).into(), 0);
    let many: Vec<(String, &[u8])> = (0..2001).map(|index| (format!("{index}.csv"), &small[..])).collect();
    // The archive's directory is altered to say that its one file unpacks to nearly 4 GiB.
    let mut huge = zipped(&many[..1]);
    let entry = huge.windows(4).position(|signature| signature == b"PK\x01\x02").unwrap();
    huge[entry + 24..entry + 28].copy_from_slice(&0xF000_0000_u32.to_le_bytes());
    let wide = "<tr><td colspan=1000 rowspan=60000>2020</td>".repeat(3000);
    for bytes in [zipped(&many), huge, format!("<html><table>{wide}</table></html>").into()] {
        let refusal = said(&book(&bytes).map(drop).unwrap_err());
        assert!(refusal.contains("more than") || refusal.contains("too "), "{refusal}");
    }
    let nested = (0..20).fold(small, |inner, _| zipped(&[("a.zip".into(), &inner)]));
    assert!(book(&nested).is_err());
}

#[test]
fn data_whose_name_resembles_an_error_or_a_licence_is_read() {
    let rows: Rows = ["Data;Taxa", "2020-01;1,5", "2020-02;2,5", "2020-03;3,5", "2020-04;4,5"].map(row).into();
    let page = String::from_utf8(written(&rows, 3)).unwrap();
    let titled = |title: &str| page.replace("<body>", &format!("<title>{title}</title>")).into_bytes();
    let archive = zipped(&[("licencas.csv".into(), &written(&rows, 0)), ("LICENSE.txt".into(), b"Texto")]);
    for bytes in [titled("Custos de Operação e Manutenção"), titled("Tracking error"), archive] {
        assert_eq!(super::series::read(&bytes, &Options::default()).unwrap().0.len(), 4);
    }
}
