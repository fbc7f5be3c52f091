//! A small case with invented data, compared with files in other layouts.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::*;
use crate::Language;
use crate::engine::Study;
use crate::snapshot::Overlay;
use crate::snapshot::built_in::BuiltIn;

const YIELD: &str = "unit = 'percent'\nusual = ['1%', '20%']\nknown_as = ['DGS30']\nmistaken_for = ['DGS10']";
const MEAN: &str = "100 * mean(window(x, 2020-01-14, 2020-01-17))";
const DAYS: &str = "observation_date,DGS30\n2020-01-13,2.10\n2020-01-14,2.20\n2020-01-15,2.34\n2020-01-16,2.46\n2020-01-17,3.00\n2020-01-20,3.10\n";

fn as_files(files: &[(&str, &str)]) -> Vec<(String, Bytes)> {
    files.iter().map(|(name, text)| ((*name).into(), text.as_bytes().into())).collect()
}

/// A case whose result is `formula` over the data `x`, which is declared by `spec` and read from `data`.
fn note(spec: &str, formula: &str, keys: &str, data: &[(&str, &str)]) -> Calculation {
    let profile = format!(
        "format = 1\ntitle = 'T'\nresults = ['r']\n[data.x]\nlabel = 'Série'\n{spec}\n[values.r]\nlabel = 'R'\nformula = '{formula}'\n"
    );
    let paths: Vec<&str> = data.iter().map(|(path, _)| *path).collect();
    let case = format!("format = 1\nprofile = 'p'\n[data.x]\nfiles = {paths:?}\n{keys}\n");
    let declared = as_files(&[("p/profile.toml", &profile), ("case.toml", &case)]);
    let files: BTreeMap<String, Bytes> = declared.into_iter().chain(as_files(data)).collect();
    Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap()).require_result().unwrap()
}

fn yields(data: &str) -> Calculation {
    note(YIELD, MEAN, "", &[("own.csv", data)])
}

/// A file whose name is written `NAME=FILE` is given as that series.
#[track_caller]
fn compare(note: &Calculation, files: &[(&str, &str)], status: Status, [compared, differing]: [usize; 2]) -> String {
    let given = files.iter().filter_map(|(name, _)| name.split_once('='));
    let given: Vec<_> = given.map(|(series, file)| (series.to_owned(), file.to_owned())).collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (name.rsplit('=').next().unwrap(), *text)).collect();
    let check = check_sources(Some(note), &as_files(&files), &given);
    let said = Text::join(&[&[check.detail], &check.notes[..]].concat(), "\n").get(Language::English).to_owned();
    let entry = &check.listing.unwrap().1[0];
    assert_eq!(
        (check.status, &entry["compared"], &entry["differing"]),
        (status, &compared.into(), &differing.into()),
        "{said}"
    );
    said
}

#[test]
fn a_download_is_recognised_in_any_layout_and_unit() {
    let layouts = [
        DAYS,
        "Data;Taxa\n17/01/2020;3\n16/01/2020;2,46\n15/01/2020;2,34\n14/01/2020;2,2\n",
        "day,other,bp\n2020-01-14,1,220\n2020-01-15,2,234\n2020-01-16,3,246\n2020-01-17,4,300\n",
        "day,rate\n2020-01-14,0.022\n2020-01-15,0.0234\n2020-01-16,0.0246\n2020-01-17,0.03\n",
        "day,rate\n2020-01-14,2.2\n2020-01-15,2.3\n2020-01-16,2.5\n2020-01-17,3.0\n",
        "day,kind,rate\n2020-01-14,a,9\n2020-01-14,b,2.20\n2020-01-15,a,8\n2020-01-15,b,2.34\n2020-01-16,b,2.46\n2020-01-17,b,3.00\n",
    ];
    for layout in layouts {
        compare(&yields(DAYS), &[("mine.csv", layout)], Status::Passed, [4, 0]);
    }
}

#[test]
fn a_false_row_fails_and_the_true_result_is_given() {
    let said = compare(&yields(&DAYS.replace("3.00", "7.00")), &[("mine.csv", DAYS)], Status::Failed, [4, 1]);
    assert!(said.contains("R is 2,50, and the document has 3,50") && said.contains("17/01/2020: 7,00%"), "{said}");
}

#[test]
fn a_row_that_either_side_lacks_is_a_difference_within_the_files_span() {
    let without = |day: &str| DAYS.lines().filter(|line| !line.contains(day)).collect::<Vec<_>>().join("\n");
    let said = compare(&yields(&without("01-15")), &[("mine.csv", DAYS)], Status::Failed, [4, 1]);
    assert!(said.contains("missing from the document") && said.contains("R is 2,50"), "{said}");
    compare(&yields(DAYS), &[("mine.csv", &without("01-15"))], Status::Failed, [4, 1]);

    let (start, _) = DAYS.split_once("2020-01-17").unwrap();
    compare(&yields(start), &[("mine.csv", DAYS)], Status::Failed, [4, 1]);
    assert!(
        compare(&yields(DAYS), &[("mine.csv", start)], Status::Passed, [3, 0]).contains("1 row(s) of the document")
    );
}

#[test]
fn a_row_that_the_author_skipped_is_not_skipped_in_the_reviewers_file() {
    let note = note(YIELD, MEAN, "missing = ['2.34']", &[("own.csv", DAYS)]);
    compare(&note, &[("own.csv", DAYS)], Status::Failed, [4, 1]);
}

#[test]
fn a_difference_outside_the_windows_counts_only_if_it_changes_a_value() {
    let forged = DAYS.replace("3.10", "9.10");
    assert!(compare(&yields(&forged), &[("mine.csv", DAYS)], Status::Passed, [4, 0]).contains("change no value"));
    let leaking = note(YIELD, "mean(window(x - max(x), 2020-01-14, 2020-01-17))", "", &[("own.csv", &forged)]);
    compare(&leaking, &[("mine.csv", DAYS)], Status::Failed, [5, 1]);
}

#[test]
fn a_series_that_is_false_throughout_is_found_by_its_name_and_never_passes() {
    let (forged, unnamed) = (yields(&DAYS.replace(",2.", ",4.").replace(",3.", ",5.")), DAYS.replace("DGS30", "rate"));
    compare(&forged, &[("mine.csv", DAYS)], Status::Failed, [4, 4]);
    compare(&forged, &[("DGS30 (1).csv", &unnamed)], Status::Failed, [4, 4]);
    compare(&forged, &[("x=mine.csv", &unnamed)], Status::Failed, [4, 4]);
    assert!(compare(&forged, &[("mine.csv", &unnamed)], Status::NotRun, [0, 0]).contains("not used: mine.csv"));
}

#[test]
fn a_false_unit_is_not_taken_for_the_reviewers() {
    compare(&note(YIELD, MEAN, "unit = 'bp'", &[("own.csv", DAYS)]), &[("mine.csv", DAYS)], Status::Failed, [4, 4]);
}

#[test]
fn a_comparison_of_nothing_never_passes() {
    let useless = [
        ("mine.csv", "observation_date,DGS30\n", "mine.csv"),
        ("mine.csv", "observation_date,DGS30\n2020-01-20,3.10\n", "none of the rows"),
        ("mine.csv", "observation_date,DGS30\n2021-01-20,3.10\n", "no date in common"),
        ("mine.csv", "observation_date,DGS30\n2019-12-01,2.1\n2020-01-01,2.5\n2020-02-01,2.7\n", "monthly"),
        ("mine.csv", "day,zero\n2020-01-14,0\n2020-01-15,0\n2020-01-16,0\n", "neither its name"),
        ("x=mine.csv", &DAYS.replace("DGS30", "DGS10"), "another series"),
        ("y=mine.csv", DAYS, "`y` is not a series"),
    ];
    for (name, text, cause) in useless {
        let said = compare(&yields(DAYS), &[(name, text)], Status::NotRun, [0, 0]);
        assert!(said.contains(cause) && said.contains("not compared: Série"), "{said}");
    }
    compare(&yields(DAYS), &[], Status::NotRun, [0, 0]);
    compare(&yields(DAYS), &[("mine.csv", DAYS), ("notes.txt", "Olá")], Status::Warning, [4, 0]);
    compare(&yields(DAYS), &[("mine.csv", DAYS), ("x=notes.txt", "Olá")], Status::NotRun, [4, 0]);
}

#[test]
fn with_no_window_only_the_rows_that_decide_a_value_count() {
    let months = "month,DGS30\n2019-11-01,1.10\n2019-12-01,1.20\n2020-01-01,1.30\n2020-02-01,1.40\n";
    let note = note(YIELD, "compound(x, 2020-01-01, 2020-02-29)", "", &[("own.csv", months)]);
    let (unused, _) = months.split_once("2020").unwrap();
    compare(&note, &[("mine.csv", unused)], Status::NotRun, [0, 0]);
    compare(&note, &[("mine.csv", &months.replace("1.10", "1.15"))], Status::Passed, [3, 0]);
    compare(&note, &[("mine.csv", &months.replace("1.10", "1.15").replace("1.40", "1.45"))], Status::Failed, [3, 1]);
}

#[test]
fn a_daily_download_is_brought_to_a_monthly_series() {
    let days = (0..91).filter_map(|day| crate::number::calendar::add_days(jiff::civil::date(2020, 1, 1), day));
    let daily: String = days.map(|day| format!("{day},{}.{:02}\n", day.month() + 1, day.day())).collect();
    for (months, way) in [(["2.16", "3.15", "4.16"], "mean"), (["2.31", "3.29", "4.31"], "last value")] {
        let monthly =
            format!("month,DGS30\n2020-01-01,{}\n2020-02-01,{}\n2020-03-01,{}\n", months[0], months[1], months[2]);
        let note = note(YIELD, "mean(window(x, 2020-01-01, 2020-03-31))", "", &[("own.csv", &monthly)]);
        assert!(compare(&note, &[("mine.csv", &format!("day,DGS30\n{daily}"))], Status::Passed, [3, 0]).contains(way));
    }
}

/// Five days of prices in Yahoo's layout, with the adjusted ones multiplied by `factor`.
fn prices(closes: [f64; 5], factor: f64) -> String {
    let row = |(close, day): (f64, u8)| format!("2020-01-{day},{close:.2},{:.6}\n", close * factor);
    closes.into_iter().zip(13..).map(row).fold("Date,Close,Adj Close\n".into(), |text, row| text + &row)
}

#[test]
fn adjusted_prices_are_compared_by_their_returns_unless_their_level_is_used() {
    let (one, other) = ([50.0, 51.3, 49.2, 52.8, 53.1], [20.0, 19.5, 21.7, 22.4, 20.9]);
    let (spec, returns) =
        ("kind = 'panel'\ncolumn = ['Adj Close']", "sum(mean(change(window(x, 2020-01-13, 2020-01-17), 1)))");
    let panel = [("AAA.csv", &*prices(one, 0.9)), ("BBB.csv", &*prices(other, 0.8))];
    let (by_return, later) = (note(spec, returns, "", &panel), prices(one, 0.8731));
    let said = compare(&by_return, &[("download.csv", &later)], Status::Passed, [5, 0]);
    assert!(said.contains("by returns") && said.contains("no file for: `BBB`"), "{said}");

    let changed = prices([50.0, 51.3, 47.2, 52.8, 53.1], 0.8731);
    compare(&by_return, &[("AAA.csv", &changed)], Status::Failed, [5, 2]);
    compare(&by_return, &[("BBB.csv", &later)], Status::Failed, [5, 5]);
    let by_level = note(spec, "sum(mean(window(x, 2020-01-13, 2020-01-17)))", "", &panel);
    compare(&by_level, &[("AAA.csv", &later)], Status::Failed, [5, 5]);
}

#[test]
fn a_bond_that_the_document_leaves_out_of_a_published_panel_is_missed() {
    let spec = "kind = 'panel'\nunit = 'percent'\nfetch = { service = 'tesouro', code = 't', column = 'Compra', date_column = 'Base', series_by = 'Vencimento', where = { Tipo = 'B' } }";
    let bond = |kind: &str, year: u16, rate: u8| {
        (13..16)
            .map(|day| format!("{kind};15/05/{year};{day}/01/2020;{rate},{day};{rate},9{day}\n"))
            .collect::<String>()
    };
    let published = format!("Tipo;Vencimento;Base;Compra;Venda\n{}{}", bond("B", 2035, 3), bond("A", 2035, 9));
    let table = "Dia;NTN-B 35\n13/01/2020;3,13\n14/01/2020;3,14\n15/01/2020;3,15\n";
    let note = note(
        spec,
        "100 * mean(mean(window(x, 2020-01-13, 2020-01-15)))",
        "series_by = 'column'",
        &[("own.csv", table)],
    );
    compare(&note, &[("tesouro.csv", &published)], Status::Passed, [3, 0]);
    let said = compare(&note, &[("tesouro.csv", &(published + &bond("B", 2050, 5)))], Status::Failed, [6, 3]);
    assert!(said.contains("15/05/2050, 13/01/2020") && said.contains("R is 4,14"), "{said}");
}
