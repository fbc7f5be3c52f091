//! Saying where the data is, with `cells` and `where`, and the hints that lead there. All is invented.

use super::implausible::{bonds, series, told};
use super::*;
use crate::diagnostic::Span;

fn within(range: &str) -> Options {
    Options { cells: Some(CellRange::parse(range, &Span::file("f")).unwrap()), ..Options::default() }
}

fn only(filters: &[(&str, &str)]) -> Options {
    Options {
        filters: filters.iter().map(|(name, text)| ((*name).into(), (*text).into())).collect(),
        ..Options::default()
    }
}

#[track_caller]
fn quietly(read: Read) -> Vec<String> {
    let (found, warnings) = read.map_err(|problems| said(&problems)).unwrap();
    assert_eq!(said(&warnings), "");
    found
}

#[test]
fn a_range_is_read_as_people_write_it() {
    for (typed, written) in [("d3:e60", "D3:E60"), ("$D$3 : $AB", "D3:AB"), ("A:B", "A:B")] {
        assert_eq!(within(typed).cells.unwrap().written(), written);
    }
    for typed in
        ["", "D3", "E3:D9", "D9:E3", "3:9", "D3:XFE9", "Plan1!D3:E9", "É3:F4", "D-1:E", "D3:E99999999999999999999"]
    {
        assert!(CellRange::parse(typed, &Span::file("f")).is_err(), "{typed}");
    }
}

#[test]
fn nothing_outside_the_cells_is_read_or_doubted() {
    let file = b"Emissor;Taxa;;Emissor;Taxa\nVelha;9%;;A;7%\nTotal;9%;;B;8%\n;;;;\n;;;Fora;12%\n";
    assert_eq!(quietly(bonds(file, &within("D1:E3"))), ["A", "B"]);
    assert_eq!(quietly(bonds(file, &within("D:E"))), ["A", "B", "Fora"]);
    assert!(message(bonds(file, &within("H1:J9"))).contains("are all empty"));
    let across = b"Modelo;x\n;Item;2020;2021;2022;2023;;Nota\n;Taxa;1,5;2,5;3,5;4,5;;9\n;Outra;1;1;1;1\n";
    assert_eq!(quietly(series(across, &within("B2:F3")))[3], "2023-01-01 4.5");
}

#[test]
fn where_keeps_any_of_a_list_and_misses_none() {
    let file = "Emissor;Código;Taxa\nA;A11;7%\nB;B12;8%\nC;C13;6,5%\nSem taxa\nTotal Mercado;;7,1%\n".as_bytes();
    assert_eq!(quietly(bonds(file, &only(&[("Código", "c13"), ("Código", "A11")]))), ["A", "C"]);
    assert!(message(bonds(file, &only(&[("Código", "A11"), ("Código", "B21")]))).contains("has `B21`"));
    assert_eq!(quietly(bonds(file, &only(&[("Código", "A11"), ("Código", "B12"), ("Emissor", "B")]))), ["B"]);
}

#[test]
fn a_column_that_where_fixes_does_not_date_the_rows() {
    let file = b"Data;DataReferencia;Mediana\n15/04/2024;2024;3,4\n15/04/2024;2025;3,6\n16/04/2024;2024;3,5\n16/04/2024;2025;3,7\n";
    assert_eq!(quietly(series(file, &only(&[("DataReferencia", "2025")]))), ["2024-04-15 3.6", "2024-04-16 3.7"]);
    assert_eq!(quietly(series(file, &only(&[("Data", "2024-04-16")]))), ["2024-01-01 3.5", "2025-01-01 3.7"]);
}

#[test]
fn each_name_that_an_error_offers_is_taken() {
    let file = b"Data;Saldo;Saldo\n31/12/2020;1;2\n31/12/2021;3;4\n";
    let by = |name: &str| series(file, &Options { column: Some(name.into()), ..Options::default() });
    assert!(message(by("Saldo")).contains("`Saldo (#3)`"));
    assert_eq!(quietly(by("Saldo (#3)")), quietly(by("#3")));
    assert!(by("Outro (#3)").is_err());
}

#[test]
fn blocks_under_their_own_names_can_be_kept() {
    let file = "GÁS\nEmissor;Taxa\nA;7%\nB;8%\n\nÁGUA\nDe água;Taxa\nC;6%\n\nLUZ\nDe luz;Taxa\nD;5,5%\n".as_bytes();
    assert!(told(bonds, file).contains("another table from line 7"));
    assert_eq!(quietly(bonds(file, &Options { keep: vec!["7-".into()], ..Options::default() })), ["A", "B", "C", "D"]);
}

#[test]
fn what_is_no_table_is_not_described_as_one() {
    for file in ["EMISSOR   TAXA\nAlfa      7,10\nBravo     8,25\n", "<?xml version='1.0'?>\n<a x='1'/>\n<a x='2'/>\n"]
    {
        assert!(book(file.as_bytes()).and_then(|book| outline(&book, &Options::default())).is_err(), "{file}");
    }
}
