use jiff::civil::{Date, date};
use proptest::prelude::*;
use rust_decimal::Decimal;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;
use crate::Language;
use crate::diagnostic::Outcome;
use crate::number::calendar::{MONTHS, Period};
use crate::number::{Scale, Unit, plain};
use crate::release::Release;
use crate::support::testing::{encoded, jumble, seeded};

fn read(bytes: &[u8], options: &Options) -> Outcome<(Vec<Series>, Vec<Reading>)> {
    read_series(&Book::parse("f.csv", &bytes.into(), Release::CURRENT)?, options)
}

fn shown(bytes: &[u8], options: &Options) -> String {
    let (series, _) =
        read(bytes, options).unwrap_or_else(|problems| panic!("{}", problems.render(Language::English, false)));
    series
        .iter()
        .flat_map(|series| &series.points)
        .map(|(date, value)| format!("{date}={}", plain(*value)))
        .collect::<Vec<_>>()
        .join(" ")
}

fn column(name: &str) -> Options {
    Options { column: Some(name.into()), ..Options::default() }
}

/// The files are invented, in the layouts that the publishers use.
#[test]
fn each_kind_of_file_is_read() {
    let (months, days) = ("2019-09-01=0.5 2019-10-01=1250.75 2019-11-01=-0.25", "2020-01-13=2.5 2020-01-15=2.75");
    let bond = Options {
        date_column: Some("Data Base".into()),
        filters: vec![("tipo".into(), "B".into()), ("Vencimento".into(), "2035-05-15".into())],
        ..column("taxa compra")
    };
    for (file, options, expected) in [
        ("fred.csv", Options::default(), days),
        ("sgs.json", Options::default(), months),
        ("sgs-latin1.csv", Options::default(), months),
        ("ipeadata.json", Options::default(), days),
        ("ipeadata.csv", Options::default(), months),
        ("sidra.tsv", Options::default(), months),
        ("sidra-wide.csv", Options::default(), months),
        ("years-by-months.csv", Options::default(), months),
        ("year-and-month.csv", Options::default(), months),
        ("two-tables.csv", column("b"), months),
        ("yahoo-three-headers.csv", column("close"), days),
        ("investing.csv", column("ultimo"), "2020-01-13=118087 2020-01-15=108335"),
        ("tesouro.csv", bond, days),
        ("excel-unicode.txt", Options::default(), days),
        ("shiller.xls", column("Rate"), months),
        ("dates-1904.xlsx", Options::default(), days),
        ("calc.ods", Options::default(), days),
    ] {
        let bytes = std::fs::read(format!("{}/tests/fixtures/data/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        assert_eq!(shown(&bytes, &options), expected, "{file}");
    }
}

#[test]
fn what_a_whole_column_shows_decides_each_cell() {
    for (text, expected) in [
        ("d;v\n01/02/2020;1\n01/13/2020;2\n", "2020-01-02=1 2020-01-13=2"),
        ("d;v\n11/01/2019;1\n12/01/2019;2\n01/01/2020;3\n", "2019-11-01=1 2019-12-01=2 2020-01-01=3"),
        ("d;v\ndez/49;1\njan/50;2\n", "1949-12-01=1 1950-01-01=2"),
        ("d;v\n2020.1;1\n2020.2;2\n2020.5;3\n", "2020-01-01=1 2020-02-01=2 2020-05-01=3"),
        ("d;v\n1º trimestre 2020;1\n2020 T2;2\n", "2020-01-01=1 2020-04-01=2"),
        ("Data;v\n43843;1\n43844;2\n", "2020-01-13=1 2020-01-14=2"),
        ("d;v\n13/01/2020;1.234\n14/01/2020;2,5\n", "2020-01-13=1234 2020-01-14=2.5"),
        ("d,v\n2020-01-13,1.234\n2020-01-14,2\n", "2020-01-13=1.234 2020-01-14=2"),
        ("d;v\n13/01/2020;2,5%\n13/01/2020;2,5%\n", "2020-01-13=0.025"),
        ("13/01/2020;1\n14/01/2020;2\nMédia;1,5\n", "2020-01-13=1 2020-01-14=2"),
        (",d,v\n0,2020-01-13,7\n1,2020-01-14,8\n", "2020-01-13=7 2020-01-14=8"),
        ("01/03/2024\nd;v\n13/01/2020;1\n14/01/2020;2\n", "2020-01-13=1 2020-01-14=2"),
        ("Mês;v\njan/2020;-\nfev/2020;1\n\n-;Zero absoluto\n", "2020-01-01=0 2020-02-01=1"),
    ] {
        assert_eq!(shown(text.as_bytes(), &Options::default()), expected, "{text}");
    }
}

#[test]
fn nothing_doubtful_is_read_in_silence() {
    let doubtful = [
        "d;v\n13/01/2020;4.166\n14/01/2020;614\n",
        "d;v\n13/01/2020;2,5\n14/01/2020;2.6\n15/01/2020;2,7\n",
        "d;v\n13/01/2020;2,5\n14/01/2020;2,6O\n15/01/2020;2,7\n",
        "d;v\n13/O1/2020;2,5\n14/01/2020;2,6\n15/01/2020;2,7\n",
        "d;v\n13/01/2020;2,5\nabc;xyz\n15/01/2020;2,7\n",
        "d;v\n13/01/2020;2,5\n;2,6\n15/01/2020;2,7\n",
        "d;v\n13/01/2020;2,5\n14/01/2020;2,6\n32/01/2020;2,7\n",
        "d;v\n28/02/2021;2,5\n29/02/2021;2,6\n",
        "d;v\n13/01/2020;1\n14/01/2020;2\n01/15/2020;3\n",
        "d,v\n2020-01-13,2,5\n2020-01-14,2,6\n",
        "d;v\n13/01/2020;\"2,5\n14/01/2020;2,6\n15/01/2020;2,7\n",
        "d;v\n13/01/2020;2,5\n13/01/2020;2,6\n",
        "d;v\n2020.1;1\n2020.2;2\n",
        "d;v\n202011;1\n202012;2\n\n2020;3\n",
        "d;a;b\n13/01/2020;1;2\n",
        "d;v\n01/02/2020;1\n05/07/2020;2\n03/11/2020;3\n",
        "d;v\n13/01/2020;1\n14/01/2020;-\n",
        "d;v\n13/01/2020;1\nd;v\n13/01/2020;2\n",
        "d;v\n",
        "<!DOCTYPE html><p>erro</p>",
        "{\"erro\": {\"detail\": \"nada\"}}",
        "[{\"data\": \"13/01/2020\", \"valor\": \"1",
    ];
    let said = |text: &str| {
        let problems = read(text.as_bytes(), &Options::default())
            .map_or_else(|problems| problems, |(_, readings)| readings[0].warnings.clone());
        assert!(!problems.is_empty(), "{text}");
        problems.render(Language::English, false)
    };
    insta::assert_snapshot!(doubtful.map(said).concat());
}

#[test]
fn a_cell_shown_as_a_percentage_is_a_rate_whatever_the_unit() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(2, 1, ["Data", "Taxa"]).unwrap();
    for (row, day) in [(3, 13), (4, 14)] {
        sheet
            .write_datetime_with_format(
                row,
                1,
                ExcelDateTime::from_ymd(2020, 1, day).unwrap(),
                &Format::new().set_num_format("dd/mm/yyyy"),
            )
            .unwrap();
    }
    sheet
        .write_number_with_format(3, 2, 0.0737, &Format::new().set_num_format("0.00%"))
        .unwrap()
        .write_number(4, 2, 5.87)
        .unwrap();
    let options = Options { unit: Some(Scale::Percent), ..Options::default() };
    assert_eq!(shown(&workbook.save_to_buffer().unwrap(), &options), "2020-01-13=0.0737 2020-01-14=0.0587");
}

fn table(text: &str) -> Outcome<String> {
    let field = |names: [&'static str; 2], unit, key| Field { key, ..Field::new(names.into(), unit) };
    let fields =
        [field(["source", "Instituição"], Unit::Text, true), field(["forecast", "Projeção"], Unit::Percent, false)];
    let book = Book::parse("t.csv", &text.as_bytes().into(), Release::CURRENT)?;
    let rates = read_table(&book, &Options::default(), &fields)?.panel.columns[1].1.clone();
    Ok((0..rates.len())
        .map(|row| format!("{}={}", rates.keys.show(row), rates.cells[row]))
        .collect::<Vec<_>>()
        .join(" "))
}

#[test]
fn a_table_is_found_under_its_title_and_above_its_notes() {
    for text in [
        "source;forecast\nFMI;2,7%\nOCDE;2,2%\n",
        "Projeções\n\nPROJECAO (%);Outra;Instituição\n2,7;x;FMI\n\n2,2;y;OCDE\n\nFonte: própria\n",
        "source,forecast\nFMI,2.7\nOCDE,2.2\nMédia,2.45\n",
        "source;forecast\nFMI;2,7%\nOCDE;2,2%\n\npaís;peso\nEUA;9\n",
    ] {
        assert_eq!(table(text).as_deref(), Ok("FMI=0.027 OCDE=0.022"), "{text}");
    }
}

#[test]
fn a_doubtful_table_is_refused() {
    let doubtful = [
        "source;rate\nFMI;2%\n",
        "source;forecast\nFMI;0,027\n",
        "source;forecast\nFMI;2%\nfmi;3%\n",
        "source;forecast\nFMI;\nOCDE;2%\n",
        "source;forecast\nFMI;2%\nOCDE;dois\n",
        "source;forecast\nFMI;2%\nCasa Branca dos EUA;\n",
    ];
    insta::assert_snapshot!(
        doubtful.map(|text| table(text).expect_err(text).render(Language::English, false)).concat()
    );
}

#[derive(Clone, Debug)]
struct Form {
    separator: char,
    comma: bool,
    groups: bool,
    currency: &'static str,
    spelling: usize,
    encoding: usize,
    /// A `sep=` line, a title, capitals, blank rows, notes, quotes, newest first, CRLF.
    habits: [bool; 8],
}

fn spell(date: Date, period: Period, spelling: usize) -> String {
    let name = MONTHS[date.month() as usize - 1];
    let patterns = match period {
        Period::Day => [
            "%d/%m/%Y",
            "%Y-%m-%d",
            "%m/%d/%Y",
            "%d.%m.%y",
            "%Y%m%d",
            "%d-%b-%Y",
            "%Y-%m-%d 00:00:00-03:00",
            &format!("%-d de {name} de %Y"),
        ]
        .map(String::from),
        _ => [
            "%m/%Y",
            "%Y-%m",
            "%Y.%m",
            "%Y%m",
            "%d/%m/%Y",
            "%b-%y",
            &format!("{}/%y", &name[..3]),
            &format!("{name} %Y"),
        ]
        .map(String::from),
    };
    date.strftime(&patterns[spelling]).to_string()
}

fn write(points: &[(Date, Decimal)], period: Period, form: &Form) -> Vec<u8> {
    let [declared, title, capitals, blanks, notes, quotes, newest_first, crlf] = form.habits;
    let cell = |text: String| if quotes || text.contains(form.separator) { format!("\"{text}\"") } else { text };
    let number = |value: &Decimal| {
        let brazilian =
            crate::number::Format::new(Unit::Number).show(*value, crate::number::Ties::default()).replace('−', "-");
        let brazilian = if form.groups { brazilian } else { brazilian.replace('.', "") };
        format!(
            "{}{}",
            form.currency,
            if form.comma { brazilian } else { brazilian.replace(',', "_").replace('.', ",").replace('_', ".") }
        )
    };
    let mut rows: Vec<String> = points
        .iter()
        .map(|(date, value)| {
            format!("{}{}{}", cell(spell(*date, period, form.spelling)), form.separator, cell(number(value)))
        })
        .collect();
    if newest_first {
        rows.reverse();
    }
    if blanks {
        rows.insert(3, form.separator.into());
        rows.insert(7, String::new());
    }
    let head = [
        declared.then(|| format!("sep={}", form.separator)),
        title.then(|| "Série 12, preço médio; 2020\n".into()),
        Some(format!("Data{}Preço", form.separator)),
    ];
    let text = head
        .into_iter()
        .flatten()
        .chain(rows)
        .chain(notes.then(|| "\nFonte: instituição, 2021".into()))
        .collect::<Vec<_>>()
        .join("\n");
    let text = if capitals { text.to_uppercase() } else { text }.replace('\n', if crlf { "\r\n" } else { "\n" });
    encoded(&text, form.encoding)
}

fn forms() -> impl Strategy<Value = Form> {
    let choices = (
        prop::sample::select(vec![';', ',', '\t', '|']),
        any::<[bool; 2]>(),
        prop::sample::select(vec!["", "R$ ", "$"]),
        0..8_usize,
        0..5_usize,
        any::<[bool; 8]>(),
    );
    choices.prop_map(|(separator, [comma, groups], currency, spelling, encoding, habits)| Form {
        separator,
        comma,
        groups,
        currency,
        spelling,
        encoding,
        habits,
    })
}

/// Pieces of real files.
const SCRAPS: &str = ";¦;¦,¦\t¦\n¦\n¦\r¦\"¦ ¦Data¦Ano¦Mês¦13/01/2020¦01/02/20¦2020¦1871.1¦jan¦fev;mar;abr;mai;jun¦T¦1¦2,5¦\
    4.166¦-¦%¦e¦99999999999999999999999999999¦43843¦é¦:¦sep=¦source¦forecast¦(¦)¦R$¦{¦[¦=¦.¦º¦\u{301}";

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_series_saved_in_any_ordinary_way_reads_back(form in forms(), monthly in any::<bool>(), start in 0..9000_i64, cents in prop::collection::vec(-99_999_999..99_999_999_i64, 26..40)) {
        let period = if monthly { Period::Month } else { Period::Day };
        let first = period.key(Period::Day.add(date(1995, 1, 1), start).unwrap());
        let points: Vec<_> = cents.iter().zip(0..).map(|(cents, step)| (period.add(first, step).unwrap(), Decimal::new(*cents, 2))).collect();
        let bytes = write(&points, period, &form);
        let series = read(&bytes, &Options::default()).map(|(series, _)| series).map_err(|problems| problems.render(Language::English, false));
        prop_assert_eq!(series, Ok(vec![Series { name: None, points, period }]), "{}", String::from_utf8_lossy(&bytes));
    }

    #[test]
    fn any_text_gives_a_sorted_series_or_a_message(text in jumble(SCRAPS, 60)) {
        match read(text.as_bytes(), &Options::default()) {
            Ok((series, _)) => prop_assert!(series[0].points.is_sorted_by(|one, other| one.0 < other.0) && !series[0].points.is_empty()),
            Err(problems) => prop_assert!(problems.render(Language::Portuguese, false).lines().any(|line| line.starts_with("erro"))),
        }
        prop_assert!(table(&text).map_or_else(|problems| problems.has_errors(), |rows| !rows.is_empty()));
    }
}
