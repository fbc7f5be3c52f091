//! Tables whose records run across. The usual one is a sheet of a financial model, which has a row of years and under it
//! a labelled line for each item.

use std::ops::Range;

use super::Field;
use super::columns::{header_rows, locate};
use crate::data::dates::{self, Written};
use crate::data::grid::{Cell, Grid};
use crate::data::header;
use crate::messages::{self as m, Text};
use crate::number::Unit;
use crate::number::calendar::Period;
use crate::text::names::fold;

/// A longer sheet is not tried on its side.
const MOST_ROWS: usize = 2000;

/// The year with which a cell starts, as `2018/2019` and `2031E` do.
fn opening_year(cell: Cell<'_>) -> Option<i16> {
    let text = cell.show();
    let digits = text.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(text.len());
    let is_amount = matches!(cell, Cell::Float(_) | Cell::Percent(_)) && digits < text.len();
    let whole = match dates::parse_rare_spelling(&text) {
        Some(Written::Whole(year, _, Period::Year)) => Some(year),
        _ => text[..digits].parse().ok().filter(|_| !is_amount),
    };
    whole.filter(|year| (1900..2200).contains(year))
}

/// Returns the columns from a row's first year to its last, if the years are mostly consecutive and start after column
/// 0.
fn years_in(grid: &Grid, row: usize) -> Option<Range<usize>> {
    let years: Vec<(usize, i16)> =
        grid.row(row).enumerate().filter_map(|(at, cell)| Some((at, opening_year(cell)?))).collect();
    let follows = |pair: &[(usize, i16)]| pair[0].1.abs_diff(pair[1].1) == 1;
    let is_header = years.len() >= 2 && years.windows(2).filter(|pair| follows(pair)).count() * 2 >= years.len();
    (is_header && years[0].0 > 0).then(|| years[0].0..years[years.len() - 1].0 + 1)
}

/// Returns a row's label without its `(+)`, `(-)` or `=`: the text before the years that names a field, or else the
/// first.
fn label<'a>(grid: &'a Grid, row: usize, before: usize, fields: &[Field<'_>]) -> Option<&'a str> {
    let bare = |text: &'a str| {
        let signs = ["(+)", "(-)", "(−)", "(=)", "="];
        signs.iter().find_map(|sign| text.strip_prefix(sign)).unwrap_or(text).trim_start()
    };
    let texts =
        (0..before).map(|column| grid.cell(row, column)).filter(|cell| !grid.is_number(*cell)).filter_map(Cell::text);
    let asked = |text: &&str| fields.iter().any(|field| field.header.is_some_and(|wanted| fold(wanted) == fold(text)));
    let named = |text: &&str| fields.iter().flat_map(|field| &field.names).any(|name| fold(name) == fold(text));
    let forms = texts.clone().map(bare).chain(texts);
    forms.clone().find(asked).or_else(|| forms.clone().find(named)).or_else(|| forms.clone().next())
}

/// The lines under one row of years as columns, with a record for each year.
fn transpose_block(grid: &Grid, rows: Range<usize>, years: Range<usize>, key: &str, fields: &[Field<'_>]) -> Grid {
    let (top, mut turned) = (rows.start, grid.empty_for_rewrite());
    let has_figures = |row: &usize| years.clone().any(|column| !grid.cell(*row, column).is_empty());
    let lines: Vec<(usize, &str)> = rows
        .skip(1)
        .filter(has_figures)
        .filter_map(|row| Some((row, label(grid, row, years.start, fields)?)))
        .collect();
    turned.push(grid.line(top), std::iter::once(key).chain(lines.iter().map(|(_, label)| *label)).map(Cell::Text));
    for column in years {
        turned.push_column(
            column,
            grid.line(top),
            std::iter::once(top).chain(lines.iter().map(|(row, _)| *row)).map(|row| grid.cell(row, column)),
        );
    }
    turned
}

/// Transposes the block of the sheet that names the most fields. It applies only to a table whose sole key is a year.
fn years_across(grid: &Grid, fields: &[Field<'_>]) -> Option<(Grid, Text)> {
    let mut keys = fields.iter().filter(|field| field.key);
    let key = keys.next().filter(|key| key.unit == Unit::Year && keys.next().is_none() && key.header.is_none())?;
    let heads: Vec<(usize, Range<usize>)> =
        (0..grid.height()).filter_map(|row| Some((row, years_in(grid, row)?))).collect();
    let ends = heads.iter().skip(1).map(|(row, _)| *row).chain([grid.height()]);
    let blocks = heads.iter().zip(ends).map(|((top, years), end)| {
        let turned = transpose_block(grid, *top..end, years.clone(), key.names[0], fields);
        (header_rows(&turned, fields).1, grid.line(*top), turned)
    });
    let mut blocks: Vec<_> = blocks.filter(|(.., turned)| turned.width > 1).collect();
    blocks.sort_by_key(|(named, ..)| std::cmp::Reverse(*named));
    let (named, line, mut turned) = blocks.first()?.clone();
    // Two blocks that name as many fields could each be the table. Appending the rival with its header raises the
    // doubt about a second table.
    if let Some((_, _, rival)) = blocks.get(1).filter(|(other, ..)| *other == named && named > 1) {
        (0..rival.height()).for_each(|row| turned.push(rival.line(row), rival.row(row)));
    }
    Some((turned, m::years_across(line)))
}

/// The grid turned on its side, if its fields run down a column and its records across.
pub(super) fn transposed(grid: &Grid, fields: &[Field<'_>]) -> Option<(Grid, Text)> {
    if !grid.release.transposes_tables() {
        return None;
    }
    let required = fields.iter().filter(|field| !field.optional).count().max(1);
    let upright = header_rows(grid, fields).1;
    if upright >= required.max(2).min(fields.len()) || grid.height() > MOST_ROWS {
        return None;
    }
    if let Some(turned) =
        years_across(grid, fields).filter(|(candidate, _)| header_rows(candidate, fields).1 >= upright)
    {
        return Some(turned);
    }
    let top = (0..grid.height()).find(|row| grid.count_filled(*row) > 1)?;
    let turn = |corner: Option<&str>| {
        let mut turned = grid.empty_for_rewrite();
        for column in 0..grid.width {
            let cell =
                |row: usize| corner.filter(|_| (row, column) == (top, 0)).map_or(grid.cell(row, column), Cell::Text);
            turned.push_column(column, grid.line(top), (top..grid.height()).map(cell));
        }
        turned
    };
    let mut turned = turn(None);
    // The row of years or of names often has no label, or one such as `Item`.
    let (header, _) = header_rows(&turned, fields);
    let found = locate(&turned, &header::labels(&turned, header.clone()), fields);
    let mut unnamed = fields.iter().zip(&found).filter(|(field, column)| column.is_none() && !field.optional);
    if let (Some((field, _)), None, false, 0) = (unnamed.next(), unnamed.next(), found.contains(&Some(0)), header.start)
        && (field.key || !field.unit.is_numeric())
    {
        turned = turn(Some(field.names[0]));
    }
    let named = header_rows(&turned, fields).1;
    (named >= required && named > upright).then(|| (turned, m::fields_down()))
}
