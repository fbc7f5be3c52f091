//! A monthly series among other columns, in pages, across, and with rows that are no observations.

use proptest::prelude::*;

use super::containers::{KINDS, written};
use super::*;
use crate::number::plain;
use crate::support::testing::seeded;

const MONTHS: [&str; 12] = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"];

pub(super) fn read(bytes: &[u8], options: &Options) -> Read {
    let (series, readings) = read_series(&book(bytes)?, options)?;
    let points = series[0].points.iter().map(|(date, value)| format!("{date}={}", plain(value.normalize())));
    Ok((points.collect(), readings[0].warnings.clone()))
}

fn month(index: usize) -> (usize, usize) {
    (2018 + index / 12, index % 12 + 1)
}

fn date(index: usize, spelling: usize) -> String {
    let (year, month) = month(index);
    match spelling {
        0 => format!("{year}-{month:02}"),
        1 => format!("{}/{year}", MONTHS[month - 1]),
        2 => format!("{year}-{month:02}-01"),
        3 => format!("{year}{month:02}"),
        _ => format!("{year}M{month:02}"),
    }
}

/// The header and a row for each value, or a layout that has no such rows.
fn laid_out(values: &[String], layout: usize, spelling: usize) -> Rows {
    let count = values.len();
    let down = |header: &str, line: &dyn Fn(usize) -> String| {
        [row(header)].into_iter().chain((0..count).map(|at| row(&format!("{};{}", line(at), values[at])))).collect()
    };
    let year = |first: usize| (first..first + 12).map(|at| values.get(at).cloned().unwrap_or_default());
    match layout {
        0 => down("Data;Taxa", &|at| date(at, spelling)),
        1 => down("Data;Outra;Data;Taxa", &|at| format!("{};{at},5;{}", date(at + 3, spelling), date(at, spelling))),
        2 => down("Vencimento;Data;Taxa", &|at| format!("{};{}", date(at + 120, spelling), date(at, spelling))),
        3 => down("Year;Month;Date;Taxa", &|at| format!("{};{};{}", month(at).0, month(at).1, date(at, 2))),
        4 => down("Ano;Mês;Taxa", &|at| {
            format!("{};{}", if at % 12 == 0 { month(at).0.to_string() } else { String::new() }, MONTHS[at % 12])
        }),
        5 => down("Year;Period;Taxa", &|at| format!("{}.0;M{:02}", month(at).0, month(at).1)),
        6 => vec![
            row("Mês").into_iter().chain((0..count).map(|at| date(at, spelling))).collect(),
            row("Taxa").into_iter().chain(values.iter().cloned()).collect(),
        ],
        7 => (0..count)
            .step_by(12)
            .flat_map(|first| {
                let block = first..count.min(first + 12);
                [
                    row("Mês").into_iter().chain(block.clone().map(|at| date(at, spelling))).collect(),
                    row("Taxa").into_iter().chain(values[block].iter().cloned()).collect(),
                ]
            })
            .collect(),
        8 => vec![
            row("")
                .into_iter()
                .chain((0..count).map(|at| if at % 12 == 0 { month(at).0.to_string() } else { String::new() }))
                .collect(),
            row("Mês").into_iter().chain((0..count).map(|at| MONTHS[at % 12].into())).collect(),
            row("Taxa").into_iter().chain(values.iter().cloned()).collect(),
        ],
        9 => [row(&format!("Ano;{}", MONTHS.join(";")))]
            .into_iter()
            .chain((0..count).step_by(12).map(|at| [month(at).0.to_string()].into_iter().chain(year(at)).collect()))
            .collect(),
        _ => [row("Mês").into_iter().chain((0..count).step_by(12).map(|at| month(at).0.to_string())).collect()]
            .into_iter()
            .chain((0..12).map(|month_index| {
                let cells = (0..count).step_by(12).map(|first| year(first).nth(month_index).unwrap());
                row(MONTHS[month_index]).into_iter().chain(cells).collect()
            }))
            .collect(),
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_series_is_read_right_or_draws_a_message(
        cents in prop::collection::vec(700..760_u32, 26..40),
        (layout, spelling, kind) in (0..11_usize, 0..5_usize, 0..KINDS),
        (ending, [title, pages, gap, summary, note]) in (0..5_usize, prop::array::uniform5(prop::bool::weighted(0.3))),
    ) {
        let mut values: Vec<String> = cents.iter().map(|cents| format!("{},{:02}", cents / 100, cents % 100)).collect();
        let point = |(at, cents): (usize, &u32)| format!("{}={}", date(at, 2), f64::from(*cents) / 100.0);
        let truth: Vec<String> = cents.iter().enumerate().map(point).collect();
        values.extend([vec![], vec![], vec!["0"; 3], vec!["-99,99"], vec!["n.d."; 2]][ending].iter().map(|cell| cell.to_string()));
        let mut rows = laid_out(&values, layout, spelling);
        let (header, runs_down) = (rows[0].clone(), layout < 6);
        if runs_down && summary {
            let mean = f64::from(cents.iter().sum::<u32>()) / 100.0 / cents.len() as f64;
            rows.push(row(&format!("Média{}{}", ";".repeat(header.len() - 1), format!("{mean:.2}").replace('.', ","))));
        }
        if runs_down {
            rows.splice(13..13, gap.then(Vec::new).into_iter().chain(pages.then_some(header)));
        }
        rows.splice(0..0, [row("Série inventada"), Vec::new()].into_iter().filter(|_| title));
        rows.extend([Vec::new(), row("Fonte: inventada. Dados ausentes são indicados por -99,99.")].into_iter().filter(|_| note));
        let (bytes, options) = (written(&rows, kind), Options { column: (layout < 9).then(|| "Taxa".into()), ..Options::default() });
        judge(&|options| read(&bytes, options), &options, &truth, true, &rows);
    }
}

#[test]
fn each_kind_of_date_is_read_right_or_can_be_settled() {
    for (text, truth) in [
        ("Data;Taxa\n13012020;1,5\n14012020;2,5\n", "2020-01-13=1.5 2020-01-14=2.5"),
        ("Trimestre;Taxa\n4/2019;2,5\n1/2020;3,5\n", "2019-10-01=2.5 2020-01-01=3.5"),
        ("Trimestre;Taxa\n2019.4;2,5\n2020.1;3,5\n", "2019-10-01=2.5 2020-01-01=3.5"),
        ("Ano;Trim.;Taxa\n2019;4;2,5\n2020;1;3,5\n", "2019-10-01=2.5 2020-01-01=3.5"),
        ("Mês;2019\n1;1,5\n2;2,5\n3;3,5\n", "2019-01-01=1.5 2019-02-01=2.5 2019-03-01=3.5"),
        ("Ano;Taxa\nFY2018;1,5\nFY2019;2,5\nE2020;3,5\n", "2018-01-01=1.5 2019-01-01=2.5"),
        ("Ano;Taxa\n2017;1,5\n2018;999,99\n2019;2,5\n", "2017-01-01=1.5 2019-01-01=2.5"),
        ("Ano;Taxa\n2017;1,5\n2018;-1\n2019;2,5\n\n-1 indica dado ausente\n", "2017-01-01=1.5 2019-01-01=2.5"),
        ("Safra;Taxa\n2018/2019;1,5\n2019/2020;2,5\n", "2018-01-01=1.5 2019-01-01=2.5"),
        ("Ano;Taxa\n2018;1,5\n2019;2,5\n2020 (estimativa);3,5\n", "2018-01-01=1.5 2019-01-01=2.5 2020-01-01=3.5"),
        ("Ano;Taxa\n2018;1,5\n2019;2,5\n2020 (estimativa);3,5\n", "2018-01-01=1.5 2019-01-01=2.5"),
        ("Trimestre;Taxa\n201903;1,5\n201904;2,5\n202001;3,5\n", "2019-07-01=1.5 2019-10-01=2.5 2020-01-01=3.5"),
        ("Data;Taxa\n201903;1,5\n201904;2,5\n202001;3,5\n", "2019-07-01=1.5 2019-10-01=2.5 2020-01-01=3.5"),
    ] {
        let rows = text.lines().map(row).collect();
        let truth: Vec<String> = truth.split(' ').map(String::from).collect();
        judge(&|options| read(text.as_bytes(), options), &Options::default(), &truth, true, &rows);
    }
}

#[test]
fn a_column_is_not_taken_for_its_neighbour_in_silence() {
    for (text, column, truth) in [
        ("a;Data a;b;Data b\n1;13/01/2020;7;20/01/2020\n2;14/01/2020;8;21/01/2020\n", "b", "2020-01-20=7 2020-01-21=8"),
        ("Ano;Mês;a;b\n2020;jan;1;7\n2020;fev;2;8\n", "#3", "2020-01-01=1 2020-02-01=2"),
        ("Data;a;b\n2019-11;1;7\n2019-12;2;8\n\nData;b;a\n2020-01;9;3\n", "a", "2019-11-01=1 2019-12-01=2"),
    ] {
        let options = Options { column: Some(column.into()), keep: vec!["6-".into()], ..Options::default() };
        let truth: Vec<String> = truth.split(' ').map(String::from).collect();
        judge(&|options| read(text.as_bytes(), options), &options, &truth, true, &text.lines().map(row).collect());
    }
}

#[test]
fn half_swapped_dates_are_put_back_in_a_text_file_too() {
    let line = |day: u8| if day > 12 { format!("{day}/01/2020;{day}\n") } else { format!("01/{day:02}/2020;{day}\n") };
    let text = format!("Data;Taxa\n{}", (6..16).map(line).collect::<String>());
    let truth: Vec<String> = (6..16).map(|day| format!("2020-01-{day:02}={day}")).collect();
    assert_eq!(read(text.as_bytes(), &Options::default()).unwrap().0, truth);
}

#[test]
fn an_empty_column_sets_a_series_and_its_dates_apart() {
    let text = b"data;a;;;;b\n13/01/2020;1;2020-01;;2005-01;7\n14/01/2020;2;2020-01;;2005-02;8\n15/01/2020;3;2020-01;;2005-03;9\n";
    let (found, warnings) = read(text, &Options { column: Some("b".into()), ..Options::default() }).unwrap();
    assert_eq!((found.join(" ").as_str(), warnings.is_empty()), ("2005-01-01=7 2005-02-01=8 2005-03-01=9", true));
}

#[test]
fn a_file_that_names_another_series_is_a_doubt_until_the_case_owns_it() {
    let identity = Identity { known_as: row("DGS30;GS30"), mistaken_for: row("DGS*;GS*") };
    let doubts = |header: &str, known_as: &[&str]| {
        let options =
            Options { known_as: known_as.iter().map(|name| name.to_string()).collect(), ..Options::default() };
        let (_, readings) =
            read_series(&book(format!("DATE,{header}\n2020-01-02,1.5\n").as_bytes()).unwrap(), &options).unwrap();
        identity.doubt(&readings[0], "Trinta anos", &options).iter().count()
    };
    assert_eq!([doubts("DGS10", &[]), doubts("Rate GS10", &[])], [1, 1]);
    assert_eq!([doubts("DGS30", &[]), doubts("Taxa", &[]), doubts("DGS10", &["DGS10"])], [0, 0, 0]);
}
