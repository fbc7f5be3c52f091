//! The blank workbook in which a concessionaire fills in a profile's tables.

use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format as Style, FormatBorder, Workbook, Worksheet, XlsxError,
};

use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::number::{Format, Unit};
use crate::profile::{ColumnSpec, DataSpec, INSTRUCTIONS_SHEET, Profile};
use crate::support::spreadsheet::{heading, title_style, wrapped};
use crate::text::names::fold;

const HEADER_ROW: u32 = 3;

const INSTRUCTIONS: [&str; 5] = [
    "Cada aba é uma tabela. Escreva um registro por linha, logo abaixo do cabeçalho azul.",
    "Não altere os nomes das abas nem os cabeçalhos, e não inclua linhas de total ou de subtotal.",
    "A unidade de cada coluna consta acima do cabeçalho. Digite taxas com o sinal de porcentagem, como em 4,5%.",
    "Só as colunas opcionais podem ter células vazias. Nas demais, digite 0 quando o valor for nulo.",
    "Deixe em branco as abas que não se aplicam ao caso. Fórmulas são aceitas, e vale o resultado salvo.",
];

/// The same profile and release give the same bytes.
pub(super) fn blank_workbook(profile: &Profile) -> Outcome<Vec<u8>> {
    write(profile).map_err(|cause| error(m::workbook_failed(cause.to_string())))
}

fn write(profile: &Profile) -> Result<Vec<u8>, XlsxError> {
    let tables: Vec<(&String, &DataSpec)> =
        profile.data.values().filter_map(|data| Some((data.form.as_ref()?, data))).collect();
    let mut workbook = Workbook::new();
    let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_title(&profile.title).set_creation_datetime(&created));
    write_instructions(workbook.add_worksheet().set_name(INSTRUCTIONS_SHEET)?, profile, &tables)?;
    for (name, data) in tables {
        write_table(workbook.add_worksheet().set_name(name)?, data)?;
    }
    workbook.save_to_buffer()
}

/// Returns the height in points of a text wrapped at `width` characters. A spreadsheet does not fit merged cells by
/// itself.
fn height(text: &str, width: usize) -> f64 {
    (15.0 * textwrap::wrap(text, width).len() as f64 + 3.0).min(400.0)
}

fn write_paragraph(sheet: &mut Worksheet, row: u32, last: u16, width: usize, text: &str) -> Result<(), XlsxError> {
    sheet.merge_range(row, 0, row, last, text, &wrapped())?.set_row_height(row, height(text, width)).map(drop)
}

fn write_instructions(
    sheet: &mut Worksheet,
    profile: &Profile,
    tables: &[(&String, &DataSpec)],
) -> Result<(), XlsxError> {
    sheet.set_screen_gridlines(false).set_landscape().set_print_fit_to_pages(1, 0);
    sheet.set_column_width(0, 30)?.set_column_width(1, 90)?.write_string_with_format(
        0,
        0,
        &profile.title,
        &title_style(),
    )?;
    let mut row = 2;
    for (number, text) in (1..).zip(INSTRUCTIONS) {
        write_paragraph(sheet, row, 1, 120, &format!("{number}. {text}"))?;
        row += 1;
    }
    sheet.write_row_with_format(row + 1, 0, ["Aba", "Conteúdo"], &heading())?;
    for (row, (name, data)) in (row + 2..).zip(tables) {
        let about = format!("{}. {}", data.label, data.help);
        let style = wrapped().set_border_bottom(FormatBorder::Hair);
        sheet.write_row_with_format(row, 0, [name, about.trim()], &style)?.set_row_height(row, height(&about, 90))?;
    }
    Ok(())
}

/// Returns the unit and the help that go above a header. The text opens with a bracket, so that it is never taken for a
/// header.
fn guidance(column: &ColumnSpec) -> String {
    let Format { unit, prefix, suffix, .. } = &column.format;
    let affixes = format!("{prefix} {suffix}").replace(" /", "/");
    let unit = match unit {
        Unit::Percent | Unit::BasisPoints => "%",
        _ if !affixes.trim().is_empty() => affixes.trim(),
        Unit::Year => "ano",
        Unit::Date => "dd/mm/aaaa",
        Unit::Month => "mm/aaaa",
        Unit::Text | Unit::Choice => "texto",
        Unit::Integer => "número inteiro",
        Unit::Number | Unit::Money => "número",
    };
    format!("({unit}{})\n{}", if column.optional { "; opcional" } else { "" }, column.help).trim().into()
}

fn write_table(sheet: &mut Worksheet, data: &DataSpec) -> Result<(), XlsxError> {
    let small = wrapped().set_font_size(9).set_font_color(Color::RGB(0x55_5555));
    let (mut total, mut last, mut guide_height, mut header_height) = (0, 0, 0.0_f64, 0.0_f64);
    for (index, (name, column)) in (0..).zip(data.read_columns()) {
        let shares_label =
            data.read_columns().filter(|(_, other)| fold(&other.label) == fold(&column.label)).count() > 1;
        let (header, guide) = (if shares_label { name } else { &column.label }, guidance(column));
        let least = if column.format.unit == Unit::Text { 28 } else { 16 };
        let width = (header.chars().count() + 2).max(guide.chars().count() / 4).clamp(least, 34);
        sheet
            .set_column_width(index, width as f64)?
            .set_column_format(index, &Style::new().set_num_format(column.format.spreadsheet_code()))?
            .write_string_with_format(HEADER_ROW - 1, index, &guide, &small)?
            .write_string_with_format(HEADER_ROW, index, header, &heading())?;
        guide_height = guide_height.max(height(&guide, width) * 0.85);
        header_height = header_height.max(height(header, width - 2));
        (total, last) = (total + width, index);
    }
    sheet.write_string_with_format(0, 0, &data.label, &title_style())?;
    write_paragraph(sheet, 1, last.max(1), total, &data.help)?;
    sheet.set_row_height(HEADER_ROW - 1, guide_height)?.set_row_height(HEADER_ROW, header_height)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_freeze_panes(HEADER_ROW + 1, 0).map(drop)
}
