//! The *memória de cálculo*: the inputs, the data used, and live formulas made from the trees that were evaluated.

mod layout;
mod model;
mod scenarios;
mod translate;
mod v0_1;

use rust_xlsxwriter::{Color, DocProperties, ExcelDateTime, Format as Style, Formula, Workbook, Worksheet, XlsxError};

use self::layout::{Cell, Content};
use self::scenarios::Side;
use self::translate::Translator;
use crate::case::consultation::Scenario;
use crate::diagnostic::{Outcome, error};
use crate::engine::Calculation;
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::{Format, calendar};
use crate::support::spreadsheet::title_style;

const INPUT: Color = Color::RGB(0xFF_F2CC);
const FIXED: Color = Color::RGB(0xE4_E4E4);

/// The same calculation and release give the same bytes.
pub(crate) fn workbook(calculation: &Calculation, fingerprint: &str) -> Outcome<Vec<u8>> {
    write(calculation, fingerprint).map_err(|cause| error(m::workbook_failed(cause.to_string())))
}

fn number_style(format: &Format) -> Style {
    Style::new().set_num_format(format.spreadsheet_code())
}

fn title(sheet: &mut Worksheet, text: &str, below: &str) -> Result<(), XlsxError> {
    sheet.write_string_with_format(0, 0, clipped(text), &title_style())?.write_string(1, 0, clipped(below)).map(drop)
}

/// The height in points of a row with these texts in columns of these widths. Not every program fits rows itself.
fn height<'a>(cells: impl Iterator<Item = (&'a str, u16)>) -> u16 {
    let lines = cells.map(|(text, width)| textwrap::wrap(text, usize::from(width)).len()).max().unwrap_or(1);
    15 * lines.clamp(1, 27) as u16
}

/// A cell holds at most 32,767 characters.
fn clipped(text: &str) -> String {
    text.chars().take(32_000).collect()
}

/// A text is always written as a string, so one that begins with `=` stays text.
fn put(sheet: &mut Worksheet, row: u32, column: u16, cell: &Cell, style: &Style) -> Result<(), XlsxError> {
    match (&cell.content, &cell.value) {
        (Content::Formula(text), value) => {
            sheet.write_formula_with_format(row, column, Formula::new(text).set_result(value.to_string()), style)
        }
        (_, Scalar::Number(number)) => {
            sheet.write_number_with_format(row, column, number.to_string().parse::<f64>().unwrap_or_default(), style)
        }
        (_, Scalar::Date(date)) => match ExcelDateTime::from_ymd(
            date.year().unsigned_abs(),
            date.month().unsigned_abs(),
            date.day().unsigned_abs(),
        ) {
            Ok(date) => sheet.write_datetime_with_format(row, column, date, style),
            // Spreadsheets have no dates before 1900.
            Err(_) => sheet.write_string(row, column, calendar::day(*date)),
        },
        (_, Scalar::Text(text)) => sheet.write_string_with_format(row, column, clipped(text), style),
        (_, Scalar::Blank) => return Ok(()),
    }
    .map(drop)
}

/// Returns the prefix for the names of a scenario's sheets. It is the scenario's name if every name is one capital
/// letter, and otherwise its number.
fn scenario_prefix(all: &[Scenario], index: usize) -> String {
    let is_plain = |scenario: &Scenario| {
        scenario.name.len() == 1 && scenario.name.chars().all(|letter| letter.is_ascii_uppercase())
    };
    if all.iter().all(is_plain) { format!("{}·", all[index].name) } else { format!("{}·", index + 1) }
}

/// A working model of the calculation, and one of each further scenario.
fn write_models(workbook: &mut Workbook, calculation: &Calculation, [name, below]: [&str; 2]) -> Result<(), XlsxError> {
    let mut write_model = |calculation: &Calculation, name: &str, prefix: &str| {
        let (translator, cells) = Translator::working_model(calculation);
        model::write(workbook, calculation, &translator, &cells, [name, below, prefix])
    };
    if let Some(all @ [_, _, ..]) =
        calculation.study.consultation.as_ref().map(|consultation| &consultation.scenarios[..])
    {
        return all.iter().enumerate().try_for_each(|(index, scenario)| {
            let in_scenario = if index == 0 { calculation } else { &calculation.in_scenario(scenario) };
            write_model(in_scenario, &format!("{name} · Cenário {}", scenario.name), &scenario_prefix(all, index))
                .map(drop)
        });
    }
    let others = calculation.scenarios();
    let mut sides = vec![Side { title: "Adotado".into(), calculation, addresses: write_model(calculation, name, "")? }];
    for (number, (scenario, calculation)) in (1..).zip(&others) {
        let addresses = write_model(calculation, &format!("{name} · {}", scenario.title), &format!("C{number}·"))?;
        sides.push(Side { title: format!("C{number}: {}", scenario.title), calculation, addresses });
    }
    if others.is_empty() { Ok(()) } else { scenarios::write(workbook, &sides, name) }
}

fn write(calculation: &Calculation, fingerprint: &str) -> Result<Vec<u8>, XlsxError> {
    let header = &calculation.study.case.header;
    let date = header.date.unwrap_or_default();
    let created = ExcelDateTime::from_ymd(
        date.year().max(1900).unsigned_abs(),
        date.month().unsigned_abs(),
        date.day().unsigned_abs(),
    )?;
    let mut workbook = Workbook::new();
    workbook.set_properties(&DocProperties::new().set_title("Memória de cálculo").set_creation_datetime(&created));

    let issuer = header.participant.clone().or(header.agency.clone());
    let (number, company) = (
        header.number.clone().or(header.consultation.clone()),
        header.company.clone().filter(|company| Some(company) != issuer.as_ref()),
    );
    let identity = [&issuer, &number, &company].into_iter().flatten().cloned().collect::<Vec<_>>().join(" · ");
    let name = format!("Memória de cálculo: {identity}");
    let below =
        format!("Impressão digital do documento: {fingerprint}. {}", header.notice.as_deref().unwrap_or_default());
    let write_sheets = if calculation.study.release.has_working_model() { write_models } else { v0_1::write };
    write_sheets(&mut workbook, calculation, [&name, &below])?;
    workbook.save_to_buffer().map(as_made_on_unix)
}

/// Marks every file in a ZIP as written on Unix. That field alone would make the workbook's bytes differ on Windows.
fn as_made_on_unix(mut zip: Vec<u8>) -> Vec<u8> {
    const SYSTEM_BYTE: usize = 5;
    const UNIX: u8 = 3;
    let mut entries: Vec<usize> = Vec::new();
    if let Ok(mut archive) = zip::ZipArchive::new(std::io::Cursor::new(&zip)) {
        let start = |index: usize| archive.by_index_raw(index).ok().map(|file| file.central_header_start() as usize);
        entries = (0..).map_while(start).collect();
    }
    for start in entries {
        zip.get_mut(start + SYSTEM_BYTE).into_iter().for_each(|system| *system = UNIX);
    }
    zip
}
