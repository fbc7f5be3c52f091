//! The sheet that sets a note's scenarios side by side, with formulas that follow each one's model.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rust_xlsxwriter::{Workbook, XlsxError};

use super::layout::{Cell, Content};
use super::{clipped, height, number_style, put, title};
use crate::engine::Calculation;
use crate::support::spreadsheet::heading;

const TOP: u32 = 3;
const LABEL_WIDTH: u16 = 46;
const WIDTH: u16 = 20;

/// One column: the adopted calculation or a scenario, with the address of each single value in its model.
pub(super) struct Side<'a> {
    pub title: String,
    pub calculation: &'a Calculation,
    pub addresses: BTreeMap<String, String>,
}

/// The results come first, and then each other number that is not the same on every side.
pub(super) fn write(workbook: &mut Workbook, sides: &[Side<'_>], below: &str) -> Result<(), XlsxError> {
    let sheet = workbook.add_worksheet().set_name("Cenários lado a lado")?;
    title(sheet, "Cenários lado a lado", below)?;
    sheet.set_column_width(0, LABEL_WIDTH)?.set_column_range_width(1, sides.len() as u16, WIDTH)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_screen_gridlines(false).set_freeze_panes(TOP + 1, 1)?;
    let titles = std::iter::once("Item".into()).chain(sides.iter().map(|side| clipped(&side.title)));
    sheet.write_row_with_format(TOP, 0, titles, &heading())?;
    sheet.set_row_height(TOP, height(sides.iter().map(|side| (side.title.as_str(), WIDTH))) + 3)?;

    let profile = sides[0].calculation.profile();
    let differs = |name: &&str| sides.iter().any(|side| side.calculation.show(name) != sides[0].calculation.show(name));
    let others = sides.iter().flat_map(|side| side.calculation.values()).map(|(name, _)| name).filter(differs);
    let mut names: IndexSet<&str> = profile.results.iter().map(String::as_str).chain(others).collect();
    let figure = |side: &Side<'_>, name: &str| {
        let computed = side
            .calculation
            .get(name)
            .filter(|computed| computed.format.unit.is_numeric() || computed.format.unit.is_date())?;
        let content = Content::Formula(side.addresses.get(name)?.clone());
        Some((Cell { content, value: computed.value.scalar()?.clone() }, number_style(&computed.format)))
    };
    names.retain(|name| sides.iter().any(|side| figure(side, name).is_some()));
    for (row, name) in (TOP + 1..).zip(names) {
        sheet.write_string(row, 0, clipped(profile.label(name)))?;
        for (column, side) in (1..).zip(sides) {
            figure(side, name).map_or(Ok(()), |(cell, style)| put(sheet, row, column, &cell, &style))?;
        }
    }
    Ok(())
}
