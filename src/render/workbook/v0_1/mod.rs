//! The workbook of release 0.1.0, which gave each value a sheet. It is rebuilt with this, so this is never edited.

mod addresses;
mod summary;

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use self::addresses::Addresses;
use self::summary::main_sheet;
use super::layout::{self, Cell};
use super::translate::Translator;
use super::{FIXED, clipped, height, number_style, put, title};
use crate::engine::Calculation;
use crate::support::spreadsheet::heading;

/// Where the rows start on every sheet, counted from zero, below the title and the headers.
const FIRST_ROW: u32 = 4;
/// Where the main sheet has its values.
const VALUE_COLUMN: u16 = 2;
const DATA_WIDTH: u16 = 22;

/// Each sheet's whole title, which its tab has no room for, as a link.
fn index_sheet(sheet: &mut Worksheet, sheets: &[layout::Sheet]) -> Result<(), XlsxError> {
    title(sheet, "Índice", "Os dados e as etapas de que dependem as fórmulas da primeira aba.")?;
    for (index, (name, width)) in (0..).zip([("Aba", 34), ("Conteúdo", 80)]) {
        sheet.set_column_width(index, width)?.write_string_with_format(FIRST_ROW - 1, index, name, &heading())?;
    }
    (FIRST_ROW..).zip(sheets).try_for_each(|(row, own)| {
        let link = rust_xlsxwriter::Url::new(format!("internal:'{}'!A1", own.name)).set_text(&own.name);
        sheet.write_url(row, 0, link)?.write_string(row, 1, clipped(&own.title)).map(drop)
    })
}

pub(super) fn write(
    workbook: &mut Workbook,
    calculation: &Calculation,
    [name, below]: [&str; 2],
) -> Result<(), XlsxError> {
    let (mut translator, cells) = Translator::sheet_per_value(calculation);
    let addresses = Addresses::inserting_key_columns(&mut translator.layout);
    let cells: Vec<(&str, Cell)> = cells.iter().map(|(name, cell)| (*name, addresses.resolve(cell, None))).collect();
    let sheet = workbook.add_worksheet().set_name(layout::MAIN_SHEET)?;
    title(sheet, name, below)?;
    main_sheet(sheet, calculation, &translator, &cells)?;
    if !translator.layout.sheets.is_empty() {
        index_sheet(workbook.add_worksheet().set_name("Índice")?, &translator.layout.sheets)?;
    }
    for (position, own) in translator.layout.sheets.iter().enumerate() {
        let sheet = workbook.add_worksheet().set_name(&own.name)?;
        title(sheet, &own.title, &own.source)?;
        sheet.set_freeze_panes(FIRST_ROW, 0)?.set_row_height(
            FIRST_ROW - 1,
            height(own.columns.iter().map(|column| (column.header.as_str(), DATA_WIDTH - 2))),
        )?;
        for (index, column) in (0..).zip(&own.columns) {
            let style = if column.is_fixed {
                number_style(&column.format).set_background_color(FIXED)
            } else {
                number_style(&column.format)
            };
            sheet.set_column_width(index, DATA_WIDTH)?.write_string_with_format(
                FIRST_ROW - 1,
                index,
                clipped(&column.header),
                &heading(),
            )?;
            for (row, cell) in (FIRST_ROW..).zip(&column.cells) {
                put(sheet, row, index, &addresses.resolve(cell, Some(position)), &style)?;
            }
        }
    }
    Ok(())
}
