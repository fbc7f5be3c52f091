//! The workbook as a working model: the inputs on one sheet, the single values on another, and tables by subject.

mod blocks;
mod plan;
mod singles;
mod symbols;

use std::collections::{BTreeMap, BTreeSet};

use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};

use self::plan::{Page, Plan};
use self::singles::Lists;
use super::layout::{Cell, Content, Mark, Role};
use super::translate::Translator;
use super::{FIXED, INPUT, put, title};
use crate::engine::Calculation;

/// The widths of a column of labels and of every other.
const LABEL_WIDTH: u16 = 46;
const WIDTH: u16 = 14;
/// The characters that fit across a page in type that can still be read.
const PAGE_WIDTH: usize = 200;
const A4: u8 = 9;

struct Writer<'a> {
    calculation: &'a Calculation,
    translator: &'a Translator<'a>,
    plan: &'a Plan<'a>,
    /// The values and the tables' columns that can be changed here.
    inputs: BTreeSet<String>,
}

impl Writer<'_> {
    fn put(
        &self,
        sheet: &mut Worksheet,
        page: usize,
        (row, column): (u32, u16),
        cell: &Cell,
        style: &Style,
    ) -> Result<(), XlsxError> {
        match &cell.content {
            Content::Formula(text) => {
                let content = Content::Formula(self.plan.resolve(text, page));
                put(sheet, row, column, &Cell { content, value: cell.value.clone() }, style)
            }
            Content::Constant => put(sheet, row, column, cell, style),
        }
    }

    /// Whether a value in the workbook would fail to follow a change in one of the inputs.
    fn misses_some_input(&self, name: &str) -> bool {
        self.translator.frozen.misses_some_input(name, &self.inputs)
    }
}

fn inputs(calculation: &Calculation, translator: &Translator<'_>) -> BTreeSet<String> {
    let typed = calculation
        .values()
        .filter(|(_, computed)| computed.rule.formula().is_none() && computed.value.number().is_some());
    let fields = translator.layout.sheets.iter().flat_map(|sheet| {
        sheet.columns.iter().filter_map(|column| match &column.role {
            Role::Data(Some(field)) if column.format.unit.is_numeric() && !column.format.unit.is_whole() => {
                Some(format!("{}.{field}", sheet.owner))
            }
            _ => None,
        })
    });
    typed.map(|(name, _)| name.into()).chain(fields).filter(|name| !translator.frozen.is_frozen(name)).collect()
}

/// Starts a new page at each table that would otherwise be cut. A narrower sheet is printed larger, so fewer rows fit.
fn page_breaks(page: &Page<'_>, width: usize) -> Vec<u32> {
    const MOST: usize = 500;
    let (rows_on_a_page, mut top, mut breaks) = (width.max(130) as u32 * 2 / 9, 0, Vec::new());
    for block in page.blocks.iter().filter(|_| !page.is_wide()) {
        if block.corner.0 > top + plan::TOP && block.corner.0 + block.size().0 - top > rows_on_a_page {
            top = block.corner.0;
            breaks.extend((breaks.len() < MOST).then_some(top));
        }
    }
    breaks
}

/// Sets the column widths, and a print layout that does not shrink the text too far to read.
fn set_up_page(sheet: &mut Worksheet, page: &Page<'_>, least: u16, used: u32) -> Result<(), XlsxError> {
    let columns = page.blocks.iter().map(|block| block.corner.1 + block.size().1).fold(least, u16::max);
    let has_labels =
        least > 0 || page.blocks.first().is_some_and(|block| block.keys.is_none_or(|keys| keys.names().is_some()));
    let first = if has_labels { LABEL_WIDTH } else { WIDTH };
    sheet
        .set_column_range_width(0, columns + 1, if page.is_wide() { WIDTH + 6 } else { WIDTH })?
        .set_column_width(0, first)?;
    let width =
        usize::from(first) + usize::from(columns - 1) * usize::from(if page.is_wide() { WIDTH + 6 } else { WIDTH });
    sheet.set_paper_size(A4).set_landscape().set_print_fit_to_pages(width.div_ceil(PAGE_WIDTH) as u16, 0);
    sheet.set_margins(0.5, 0.5, 0.6, 0.7, 0.3, 0.3).set_footer("&L&A&R&P de &N").set_screen_gridlines(page.is_wide());
    let rows = page.blocks.iter().map(|block| block.corner.0 + block.size().0).fold(used, u32::max);
    sheet.set_print_area(0, 0, rows, columns - 1)?.set_page_breaks(&page_breaks(page, width.min(PAGE_WIDTH)))?;
    if page.is_wide() {
        sheet.set_freeze_panes(plan::TOP + 2, 0)?.set_repeat_rows(plan::TOP + 1, plan::TOP + 1)?;
    } else if width > PAGE_WIDTH {
        sheet.set_freeze_panes(0, 1)?.set_repeat_columns(0, 0)?;
    }
    Ok(())
}

fn key_to_colours(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.write_string_with_format(
        2,
        0,
        "Amarelo: entrada que pode ser alterada aqui",
        &Style::new().set_background_color(INPUT),
    )?;
    let fixed = "Cinza: só muda no Lastro";
    sheet.merge_range(2, 1, 2, 3, fixed, &Style::new().set_background_color(FIXED)).map(drop)
}

/// Writes the sheets of one model, with `mark` before each sheet's name. Returns the address of each single value, as
/// another sheet would write it.
pub(super) fn write(
    workbook: &mut Workbook,
    calculation: &Calculation,
    translator: &Translator<'_>,
    cells: &[(&str, Cell)],
    [name, below, mark]: [&str; 3],
) -> Result<BTreeMap<String, String>, XlsxError> {
    let lists = Lists::of(calculation, cells);
    let mut plan = Plan::of(calculation, &translator.layout, lists.rows(), lists.ends());
    for (number, page) in plan.pages.iter_mut().enumerate() {
        let whole = format!("{mark}{}", page.name);
        page.tab = if whole.chars().count() <= 31 { whole } else { format!("{mark}Tabelas {number}") };
    }
    let writer = Writer { calculation, translator, plan: &plan, inputs: inputs(calculation, translator) };
    for (number, page) in plan.pages.iter().enumerate() {
        let sheet = workbook.add_worksheet().set_name(&page.tab)?;
        if calculation.study.release.keeps_blank_results() {
            sheet.set_formula_result_default("");
        }
        set_up_page(
            sheet,
            page,
            if number < 2 { singles::COLUMNS } else { 0 },
            lists.ends().get(number).copied().unwrap_or(0),
        )?;
        match number {
            0 => title(sheet, name, below).and_then(|()| key_to_colours(sheet))?,
            _ => title(sheet, &page.name, name)?,
        }
        writer.singles(sheet, number, &lists, cells)?;
        page.blocks.iter().try_for_each(|block| writer.block(sheet, number, block))?;
    }
    let address = |index: usize| (cells[index].0.into(), plan.resolve(&Mark::Value(index).text(), usize::MAX));
    Ok(lists.rows().into_keys().map(address).collect())
}
