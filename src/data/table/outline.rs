//! What a table holds, for someone who has not said which table of a profile it is.

use super::columns::HEADER_REACH;
use crate::data::grid::Grid;
use crate::data::selection::select_rows;
use crate::data::summary::{Wording, wording};
use crate::data::{Book, Options, Reading, doubts, header};
use crate::diagnostic::Outcome;
use crate::messages as m;
use crate::number::Unit;

pub(crate) struct Outline {
    pub reading: Reading,
    /// Each column's header, and whether it mostly holds numbers, dates or text.
    pub columns: Vec<(String, Unit)>,
    /// Each row under the header, with its line.
    pub rows: Vec<(usize, Vec<String>)>,
}

fn prevailing_unit(grid: &Grid, rows: &[usize], column: usize) -> Unit {
    let cells = || rows.iter().map(|row| grid.cell(*row, column)).filter(|cell| !grid.is_gap(*cell));
    let is_mostly = |count: usize| count * 2 > cells().count();
    match (
        cells().filter(|cell| grid.is_number(*cell)).count(),
        cells().filter(|cell| grid.date(*cell).is_some()).count(),
    ) {
        (numbers, _) if is_mostly(numbers) => Unit::Number,
        (_, dates) if is_mostly(dates) => Unit::Date,
        _ => Unit::Text,
    }
}

/// Whether a row of a text file has its columns lined up with spaces, or has figures and no separator at all.
fn is_unseparated(grid: &Grid, row: usize) -> bool {
    let is_packed =
        |text: &str| text.contains(|letter: char| letter.is_ascii_digit()) && (text.contains("  ") || grid.width == 1);
    let words = grid.row(row).filter(|cell| !grid.is_number(*cell) && grid.date(*cell).is_none());
    grid.separator.is_some() && words.filter_map(|cell| cell.text()).any(is_packed)
}

pub(crate) fn outline(book: &Book, options: &Options) -> Outcome<Outline> {
    let (grid, remarks) = doubts::prepare(book.grid(options, |_| true)?, options, |_| None)?;
    let widest = (0..grid.height().min(HEADER_REACH)).map(|row| grid.count_filled(row)).max().unwrap_or(0);
    let header = (0..grid.height()).find(|row| grid.count_filled(*row) * 2 > widest).unwrap_or(0);
    let last = (header + 1..grid.height()).rfind(|row| grid.count_filled(*row) > 1 || widest == 1);
    let Some(last) = last else { return Err(grid.refuse(m::no_rows(grid.name()))) };
    if (header + 1..=last).filter(|row| is_unseparated(&grid, *row)).count() * 2 > last - header {
        return Err(grid.refuse(m::columns_not_separated(grid.name())).hint(m::split_in_a_spreadsheet()));
    }
    let labels = header::labels(&grid, header..header + 1);
    let rows = select_rows(&grid, &labels, (header + 1..=last).collect(), options)?;
    let mut reading = Reading { remarks, ..Reading::new(book, &grid, header..header + 1, &rows) };
    let label = |row: &usize| grid.row_label(*row).unwrap_or_default();
    let summaries: Vec<usize> = rows.iter().copied().filter(|row| wording(&label(row)) == Wording::Wholly).collect();
    let hidden: Vec<usize> = rows.iter().copied().filter(|row| grid.is_hidden(*row)).collect();
    reading.remarks.extend(summaries.first().map(|_| m::look_like_summaries(grid.lines_of(&summaries))));
    reading.remarks.extend(hidden.first().map(|_| m::lines_hidden(grid.lines_of(&hidden))));
    let used: Vec<usize> =
        (0..grid.width).filter(|column| (header..=last).any(|row| !grid.cell(row, *column).is_empty())).collect();
    let cells = |row: &usize| (grid.line(*row), used.iter().map(|column| grid.cell(*row, *column).show()).collect());
    Ok(Outline {
        reading,
        columns: used
            .iter()
            .map(|&column| (header::name(&labels, column), prevailing_unit(&grid, &rows, column)))
            .collect(),
        rows: rows.iter().map(cells).collect(),
    })
}
