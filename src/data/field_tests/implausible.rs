//! Tests files that parse but hold impossible values, and sound files that resemble them. All the data is invented.

use jiff::ToSpan;
use jiff::civil::{Date, Weekday, date};

use super::*;
use crate::number::Unit;

pub(super) fn series(bytes: &[u8], options: &Options) -> Read {
    let (series, readings) = read_series(&book(bytes)?, options)?;
    let points = series[0].points.iter().map(|(date, number)| format!("{date} {number}"));
    Ok((points.collect(), readings[0].warnings.clone()))
}

/// A table with no key, as a list of bonds is.
pub(super) fn bonds(bytes: &[u8], options: &Options) -> Read {
    let (book, over) = (book(bytes)?, ["IPCA".into()]);
    let header = |name: &str| options.columns.iter().find(|(field, _)| field == name).map(|(_, header)| &header[..]);
    let fields = [
        Field { header: header("issuer"), ..Field::new(vec!["issuer", "Emissor"], Unit::Text) },
        Field { over: &over, ..Field::new(vec!["yield", "Taxa"], Unit::Percent) },
    ];
    let table = read_table(&book, options, &fields)?;
    Ok((table.panel.columns[0].1.cells.iter().map(ToString::to_string).collect(), table.reading.warnings.clone()))
}

/// Returns the messages from reading a file, after trying every answer that they offer.
#[track_caller]
pub(super) fn told(read: fn(&[u8], &Options) -> Read, bytes: &[u8]) -> String {
    try_every_answer(&|options| read(bytes, options), &Options::default(), &String::from_utf8_lossy(bytes));
    message(read(bytes, &Options::default()))
}

fn weekdays() -> impl Iterator<Item = Date> {
    date(2022, 2, 7).series(1.day()).filter(|day| ![Weekday::Saturday, Weekday::Sunday].contains(&day.weekday()))
}

fn prices(factor: impl Fn(usize) -> f64) -> Vec<u8> {
    let line = |(at, day): (usize, Date)| format!("{day},{:.2}\n", (80.0 + (at * 7 % 5) as f64) * factor(at));
    ("Date,Close\n".to_owned() + &weekdays().take(40).enumerate().map(line).collect::<String>()).into_bytes()
}

#[test]
fn a_round_jump_names_its_line() {
    for factor in [0.5, 2.0, 0.25, 0.1, 100.0, 1000.0] {
        let said = told(series, &prices(|at| if at < 20 { 1.0 } else { factor }));
        assert!(said.contains("jumps on line(s) 22 of"), "{factor}: {said}");
    }
    assert!(told(series, &prices(|at| if at == 5 { 1000.0 } else { 1.0 })).contains("line(s) 7, 8 of"));
}

#[test]
fn a_devaluation_an_inflation_and_a_rate_that_doubles_are_sound() {
    assert_eq!(told(series, &prices(|at| if at < 20 { 1.0 } else { 1.6 })), "");
    assert_eq!(told(series, &prices(|at| (0..at).map(|step| if step == 20 { 2.0 } else { 1.4 }).product())), "");
    let rate = Options { unit: Some(crate::number::Scale::Percent), ..Options::default() };
    assert_eq!(message(series(&prices(|at| if at < 20 { 0.2 } else { 0.4 }), &rate)), "");
}

#[test]
fn whole_numbers_among_pointed_texts_are_doubted() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Date", "Change"]).unwrap();
    for (row, (day, text)) in (1..).zip(weekdays().zip(["-0.5", "3.25", "", "0.1", "12.75"])) {
        sheet.write(row, 0, day.to_string()).unwrap();
        if text.is_empty() { sheet.write(row, 1, -1875) } else { sheet.write(row, 1, text) }.unwrap();
    }
    assert!(told(series, &workbook.save_to_buffer().unwrap()).contains("line(s) 4 of"));
}

#[test]
fn evenings_before_are_doubted_and_can_be_moved_also_under_summer_time() {
    for winter_days in [0, 25] {
        let line = |(at, day): (usize, Date)| match at < winter_days {
            true => format!("{day} 00:00:00+00:00,5.{at}\n"),
            false => format!("{} 23:00:00+00:00,5.{at}\n", day.yesterday().unwrap()),
        };
        let file = "Date,Close\n".to_owned() + &weekdays().take(50).enumerate().map(line).collect::<String>();
        assert!(told(series, file.as_bytes()).contains("fall on Sundays"));
        let (moved, _) = series(file.as_bytes(), &Options { date_shift: Some(true), ..Options::default() }).unwrap();
        assert!(moved.iter().zip(weekdays()).all(|(point, day)| point.starts_with(&day.to_string())), "{moved:?}");
    }
    for step in [1, 7] {
        let every: String = date(2022, 2, 6).series(step.days()).take(30).map(|day| format!("{day};5,1\n")).collect();
        assert_eq!(told(series, format!("Data;Valor\n{every}").as_bytes()), "");
    }
}

#[test]
fn a_list_or_a_record_that_stands_twice_is_doubted() {
    for (file, expected) in [
        ("Emissor;Taxa\nA;7%\nB;8%\nEmissor;Taxa\nA;6%\nB;5,5%\n", "line(s) 5, 6 of f.xls may be the same list"),
        (
            "Em 2024\nEmissor;Taxa\nA;7%\nB;8%\n\nEm 2023\nEmissor;Taxa\nC;6%\n",
            "line(s) 8 of f.xls may be the same list",
        ),
        ("Data;Emissor;Taxa\n28/06/2024;A;7%\n28/06/2024;B;8%\n29/12/2023;A;6%\n29/12/2023;B;5%\n", "line(s) 4, 5 of"),
        ("Emissor;Taxa\nA;7%\nB;8,5%\nA;7%\nC;6%\n", "line(s) 4 of f.xls repeat an earlier line"),
        ("Emissor;Cupom;Taxa\nA;IPCA + 5%;7%\nB;108% do CDI;1%\nC;DI + 2%;2%\nD;IPCA + 6%;8%\n", "line(s) 3, 4 of"),
    ] {
        let said = told(bonds, file.as_bytes());
        assert!(said.contains(expected), "{said}");
    }
}

#[test]
fn pages_and_two_bonds_of_one_issuer_are_sound() {
    for file in [
        "2024, página 1\nEmissor;Taxa\nA;7%\nB;8%\n\n2024, página 2\nEmissor;Taxa\nB;6,1%\nC;5%\n",
        "Emissor;Vencimento;Taxa\nA;15/05/2030;7%\nA;15/05/2035;7%\nB;15/05/2030;6%\nB;15/05/2035;8%\n",
    ] {
        assert_eq!(told(bonds, file.as_bytes()), "");
    }
}
