//! One row of dates, with a row of values below it for each series.

use indexmap::IndexMap;

use super::HEADER_REACH;
use crate::data::grid::{Cell, Grid};
use crate::number::calendar::Period;

/// Rows of words that may stand between the dates and the values.
const SUBHEADERS: usize = 3;

fn count_dates(grid: &Grid, row: usize) -> usize {
    grid.row(row).filter(|cell| grid.date(*cell).is_some()).count()
}

pub(super) fn dates_across(grid: &Grid) -> Option<Grid> {
    // Once dates are seen to run down the first column, no row below is their header.
    let is_down = |row: usize| (row - 3..row).all(|above| grid.date(grid.cell(above, 0)).is_some());
    let mut head = (0..grid.height().min(HEADER_REACH)).take_while(|row| *row < 3 || !is_down(*row));
    let header = head.find(|&row| count_dates(grid, row) * 2 > grid.count_filled(row).max(3))?;
    let mut long = grid.empty_for_rewrite();
    let mut end = turn_block(grid, header, &mut long)?;
    // Each block below keeps its header, which tells whether it is the next page or another table.
    while let Some(next) = (end..grid.height()).find(|&row| is_later_header(grid, row)) {
        end = turn_block(grid, next, &mut long).unwrap_or(next + 1);
    }
    Some(long)
}

/// Whether a row is the header of a later block. One date is enough, since the last block may have only one.
fn is_later_header(grid: &Grid, row: usize) -> bool {
    let dates = count_dates(grid, row);
    dates > 0 && dates * 2 >= grid.count_filled(row)
}

/// Adds to `long` a header and a row for each date of the row `header`. Gives the row after the block's last.
fn turn_block(grid: &Grid, header: usize, long: &mut Grid) -> Option<usize> {
    let dated = |row: usize| count_dates(grid, row);
    let first = grid.row(header).position(|cell| grid.date(cell).is_some())?;
    let has_numbers = |row: &usize| grid.row(*row).skip(first).any(|cell| grid.is_number(cell));
    let is_series = |row: &usize| has_numbers(row) && dated(*row) * 2 <= grid.count_filled(*row);
    let below = header + 1..grid.height();
    let is_worded = |row: &usize| !has_numbers(row) && dated(*row) == 0;
    let subheaders: Vec<usize> = below.clone().take(SUBHEADERS).take_while(is_worded).collect();
    let rest = below.skip(subheaders.len()).take_while(|row| is_series(row) || is_worded(row));
    let series: Vec<usize> = rest.filter(is_series).collect();
    let runs_down = series.first().is_none_or(|&row| {
        (0..=first).any(|column| {
            grid.date(grid.cell(row, column)).is_some_and(|date| column < first || date.period() == Period::Day)
        })
    });
    if runs_down {
        return None;
    }
    let words = |cells: &mut dyn Iterator<Item = Cell<'_>>| cells.map(Cell::show).collect::<Vec<_>>().join(" ");
    let field = |column: usize| words(&mut subheaders.iter().map(|row| grid.cell(*row, column))).trim().to_owned();
    // A date may be written once above several columns, whose subheaders name its fields.
    let mut dates: Vec<(usize, IndexMap<String, usize>)> = Vec::new();
    for column in first..subheaders.iter().chain([&header]).map(|row| grid.length(*row)).max()? {
        let (date, field) = (grid.cell(header, column), field(column));
        match dates.last_mut().filter(|(_, fields)| !field.is_empty() && !fields.contains_key(&field)) {
            Some((date_column, fields)) if date.is_empty() || date == grid.cell(header, *date_column) => {
                _ = fields.insert(field, column)
            }
            _ => dates.push((column, IndexMap::from([(field, column)]))),
        }
    }
    // Where each date has one column, its subheader only describes it.
    let is_split = dates.iter().any(|(_, fields)| fields.len() > 1);
    let all = dates.iter().flat_map(|(_, fields)| fields.keys()).filter(|field| is_split && !field.is_empty());
    let fields: Vec<Option<&String>> =
        if is_split { all.collect::<indexmap::IndexSet<_>>().into_iter().map(Some).collect() } else { vec![None] };
    let members = || series.iter().flat_map(|&row| fields.iter().map(move |field| (row, *field)));
    let name = |(row, field): (usize, Option<&String>)| {
        words(&mut grid.row(row).take(first).chain(field.map(|field| Cell::Text(field))))
    };
    let names: Vec<String> = members().map(name).collect();
    long.push(
        grid.line(header),
        std::iter::once(Cell::Text("Data")).chain(names.iter().map(|name| Cell::from_text(name, false))),
    );
    for (column, field_columns) in &dates {
        let value = |(row, field): (usize, Option<&String>)| {
            field
                .map_or(Some(column), |field| field_columns.get(field))
                .map_or(Cell::Empty, |column| grid.cell(row, *column))
        };
        let cells = std::iter::once(grid.cell(header, *column)).chain(members().map(value));
        long.push_column(*column, grid.line(series[0]), cells);
    }
    Some(series.last()? + 1)
}
