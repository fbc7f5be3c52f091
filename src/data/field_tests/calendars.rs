//! Series whose dates are spread over headings: none of their columns, blocks or years may be lost or shifted.

use super::containers::workbook;
use super::series::read;
use super::*;

const MONTHS: &str = "Jan;Fev;Mar;Abr;Mai;Jun;Jul;Ago;Set;Out;Nov;Dez";

fn counting(numbers: std::ops::RangeInclusive<usize>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(";")
}

/// Returns `count` expected points, `step` months apart from the given month, with values that count from 1.
fn truth((year, month): (usize, usize), step: usize, count: usize) -> Vec<String> {
    let point = |at: usize| {
        format!("{}-{:02}-01={}", year + (month - 1 + at * step) / 12, (month - 1 + at * step) % 12 + 1, at + 1)
    };
    (0..count).map(point).collect()
}

#[track_caller]
fn reads_quietly(text: &str, truth: &[String]) {
    let (found, warnings) =
        read(text.as_bytes(), &Options::default()).unwrap_or_else(|problems| panic!("{}{text}", said(&problems)));
    assert_eq!((&found[..], said(&warnings).as_str()), (truth, ""), "{text}");
}

#[test]
fn each_calendar_is_read_whole() {
    let (first, second) = (counting(1..=12), counting(13..=24));
    let months = |year: &str, from: usize| {
        MONTHS
            .split(';')
            .zip(from..)
            .map(|(month, value)| format!("{};{month};{value}\n", if month == "Jun" { year } else { "" }))
            .collect::<String>()
    };
    let dated = |year: u16| MONTHS.split(';').map(|month| format!(";{month}/{year}")).collect::<String>();
    for text in [
        format!("Ano;{}\n2019;{first}\n2020;{second}\n", MONTHS.replace("Set", "Set.(1)").replace("Dez", "Dez*")),
        format!(
            "Ano;{}\n2019;{first}\n2020;{second}\n",
            MONTHS.replace("Jan", "Ene").replace("Dez", "Dic").replace("Mar", "MarÃ§o")
        ),
        format!(";2019{0};2020{0}\n;{MONTHS};{MONTHS}\nTaxa;{first};{second}\n", ";".repeat(11)),
        format!("Mês{}\nTaxa;{first}\n\nMês{}\nTaxa;{second}\n", dated(2019), dated(2020)),
        format!("Ano;Mês;Taxa\n{}{}", months("2019", 1), months("2020", 13)),
        format!("Mês;Taxa\n2019\n{}2020\n{}", months("", 1), months("", 13)).replace("\n;", "\n"),
        format!("Mês;Taxa\nAno 2019\n{}Ano 2020\n{}", months("", 1), months("", 13)).replace("\n;", "\n"),
        format!(
            "Ano;{}\n2019;{}\n2020;{}\n\nAno;{}\n2019;{}\n2020;{}\n",
            &MONTHS[..23],
            counting(1..=6),
            counting(13..=18),
            &MONTHS[24..],
            counting(7..=12),
            counting(19..=24)
        ),
    ] {
        reads_quietly(&text, &truth((2019, 1), 1, 24));
    }
    let crop_years = format!("Safra;{};{}\n2008/09;{first}\n2009/10;{second}\n", &MONTHS[24..], &MONTHS[..23]);
    reads_quietly(&crop_years, &truth((2008, 7), 1, 24));
    for text in [
        "Ano;T1;T2;T3;T4;Total\n2019;1;2;3;4;10\n2020;5;6;7;8;26\n",
        "Ano;jan-mar;abr-jun;jul-set;out-dez\n2019;1;2;3;4\n2020;5;6;7;8\n",
        "Trimestre;2019;2020\n1º trim.;1;5\n2º trim.;2;6\n3º trim.;3;7\n4º trim.;4;8\nNo ano;10;26\n",
        ";2019;;;;;2020\n;1T;2T;3T;4T;Ano;1T;2T;3T;4T\nTaxa;1;2;3;4;10;5;6;7;8\n",
        "Data;Taxa\n2019.I;1\n2019.II;2\n2019.III;3\n2019.IV;4\n2020.I;5\n2020.II;6\n2020.III;7\n2020.IV;8\n",
        "Trimestre;Taxa\n2019:1;1\n2019:2;2\n2019:3;3\n2019:4;4\n2020:1;5\n2020:2;6\n2020:3;7\n2020:4;8\n",
    ] {
        reads_quietly(text, &truth((2019, 1), 3, 8));
    }
}

#[test]
fn the_first_rows_are_not_taken_for_a_header() {
    let opening = "Ano;Mês;Taxa\n;out;1\n;nov;2\n;dez;3\n";
    let year = |year: &str, from: usize| {
        let row = |(month, value)| format!("{};{month};{value}\n", if month == "Jan" { year } else { "" });
        MONTHS.split(';').zip(from..).map(row).collect::<String>()
    };
    reads_quietly(&format!("{opening}{}{}", year("2020", 4), year("2021", 16)), &truth((2019, 10), 1, 27));
    for text in [
        format!("{opening}{}", year("2020", 4)),
        "Data;Taxa\n;1\n;2\n;3\n2020-01;4\n2020-02;5\n2020-03;6\n2020-04;7\n".into(),
    ] {
        let refusal = said(&read(text.as_bytes(), &Options::default()).unwrap_err());
        assert!(refusal.contains("line 2") && refusal.contains("line 4"), "{refusal}");
    }
}

#[test]
fn a_year_that_may_be_of_something_else_dates_nothing() {
    let months: String = MONTHS.split(';').map(|month| format!("{month};1\n")).collect();
    let days = format!("Dia;{MONTHS}\n1;{0}\n2;{0}\n", counting(1..=12));
    assert_eq!(
        read(format!("Tabela 1991 - Ano de 2021\n{days}").as_bytes(), &Options::default()).unwrap().0[0],
        "2021-01-01=1"
    );
    for text in [
        format!("Relatório de 2022\nMês;Taxa\n{months}"),
        format!("Mês;Taxa\n2018;3,75\n{months}"),
        format!("Índice (2012 = 100)\n{days}"),
        format!("A preços de 2023\n{days}"),
    ] {
        assert!(read(text.as_bytes(), &Options::default()).is_err(), "{text}");
    }
}

#[test]
fn a_heading_that_is_in_doubt_draws_a_message() {
    let (first, second) = (counting(1..=12), counting(13..=24));
    let down: String =
        MONTHS.split(';').zip(1..).map(|(month, value)| format!("{month};{value};{}\n", value + 12)).collect();
    for text in [format!("Mês;2019;2020 (estimativa)\n{down}"), format!("Ano;{MONTHS}\n2019;{first}\n2020*;{second}\n")]
    {
        let read = |options: &Options| read(text.as_bytes(), options);
        assert!(said(&read(&Options::default()).unwrap().1).contains("has a remark"), "{text}");
        for count in [12, 24] {
            assert!(can_be_settled(&read, &Options::default(), &truth((2019, 1), 1, count), 1), "{text}");
        }
    }
    for text in [
        format!("Ano;{}\n2019;{first}\n2020;{second}\n", MONTHS.replace("Mai", "Mia")),
        format!("Exercício;{};{}\n2019;{first}\n2020;{second}\n", &MONTHS[24..], &MONTHS[..23]),
    ] {
        assert!(said(&read(text.as_bytes(), &Options::default()).unwrap_err()).contains("is not a date"), "{text}");
    }
}

#[test]
fn a_table_of_days_takes_the_year_of_its_title_and_of_no_aside() {
    let table = format!("Dia;{MONTHS}\n1;{}\n", counting(1..=12));
    for titles in ["Índice 2022\nEmitido em 05/01/2023", "Índice 2022\nFonte: própria. Base: 1968 = 100"] {
        reads_quietly(&format!("{titles}\n{table}"), &truth((2022, 1), 1, 12));
    }
    assert!(read(format!("Índice 2022\nRevisão de 2023\n{table}").as_bytes(), &Options::default()).is_err());
}

#[test]
fn dates_that_a_spreadsheet_spoilt_are_put_back() {
    let swapped =
        |day: u8| if day > 12 { format!("2020-01-{day};{day}\n") } else { format!("2020-{day:02}-01;{day}\n") };
    let days: Vec<String> = (6..16).map(|day| format!("2020-01-{day:02}={day}")).collect();
    reads_quietly(&format!("Data;Taxa\n{}", (6..16).map(swapped).collect::<String>()), &days);
    reads_quietly("Mês;Taxa\n2024-11-15;1\nDec-15;2\n2024-01-16;3\nFeb-16;4\n", &truth((2015, 11), 1, 4));
    reads_quietly("Mês;Taxa\n2024-01-15;1\n2024-02-15;2\n", &["2024-01-15=1".into(), "2024-02-15=2".into()]);
}

#[test]
fn codes_date_the_series_beside_them_under_any_header() {
    let lines: String = (1..=8).map(|at| format!("{}/03/2022;9;;2019{at:02};{at}\n", at + 12)).collect();
    let options = Options { column: Some("IPCA".into()), ..Options::default() };
    assert_eq!(
        read(format!("Data;Dólar;;Competência;IPCA\n{lines}").as_bytes(), &options).unwrap().0,
        truth((2019, 1), 1, 8)
    );
}

#[test]
fn yearly_totals_among_months_and_a_hidden_month_can_be_left_out() {
    let totals = |options: &Options| read(b"Data;Taxa\n2019-11;1\n2019-12;2\n2019;3\n2020-01;3\n", options);
    assert!(can_be_settled(&totals, &Options::default(), &truth((2019, 11), 1, 3), 1));
    let rows: Rows = ["Mês;jan/2020;fev/2020;mar/2020;abr/2020", "Taxa;1;2;3;99"].map(row).into();
    let bytes = workbook(&rows, |sheet| _ = sheet.set_column_hidden(4).unwrap());
    let hidden = |options: &Options| read(&bytes, options);
    assert!(said(&hidden(&Options::default()).unwrap().1).contains("hides the column of `abr/2020`"));
    assert!(can_be_settled(&hidden, &Options::default(), &truth((2020, 1), 1, 3), 1));
}
