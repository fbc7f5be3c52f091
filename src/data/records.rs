//! A table whose cells are people's words, such as a form's answers. Nothing in it is read as a number or a date.

use super::grid::Grid;
use super::{Book, Options};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::support::limits::RECORDS;
use crate::text::names::{compose, fold};

/// The rows at the top among which the header is sought.
const SEARCHED: usize = 20;

pub(crate) struct Records {
    pub headers: Vec<String>,
    /// Whether each column that was asked for was found.
    pub found: Vec<bool>,
    /// Each row's line, and its text in each of those columns. Rows with no text in them are left out.
    pub rows: Vec<(usize, Vec<String>)>,
}

/// Folds a header and drops trailing punctuation, such as the asterisk with which forms mark a required question.
fn plain(header: &str) -> String {
    fold(header.trim_end_matches(['*', ':', '?', ' ']))
}

fn texts(grid: &Grid, row: usize) -> Vec<String> {
    (0..grid.width).map(|column| compose(&grid.cell(row, column).show())).collect()
}

/// Tries `names` in order, and returns the positions of the headers that match the first name found.
fn positions(headers: &[String], names: &[&str]) -> Vec<usize> {
    let having = |name: &&str| (0..headers.len()).filter(|at| plain(&headers[*at]) == plain(name)).collect::<Vec<_>>();
    names.iter().map(having).find(|found| !found.is_empty()).unwrap_or_default()
}

/// Finds the row that names the most of `columns`, and returns that count and the row. If no row names any, the header
/// is the first row with three filled cells.
fn header_row(grid: &Grid, columns: &[Vec<&str>]) -> (usize, usize) {
    let rank = |row: usize| {
        let row_texts = texts(grid, row);
        let named = columns.iter().filter(|names| !positions(&row_texts, names).is_empty()).count();
        (named, row_texts.iter().filter(|text| !text.is_empty()).count().min(3), std::cmp::Reverse(row))
    };
    (0..grid.height().min(SEARCHED)).map(rank).max().map_or((0, 0), |(named, _, row)| (named, row.0))
}

/// Reads the records. For each wanted column, `columns` lists the headers that it may have, the best first.
pub(crate) fn read_records(book: &Book, sheet: Option<&str>, columns: &[Vec<&str>]) -> Outcome<Records> {
    let grid = book.grid(&Options { sheet: sheet.map(String::from), ..Options::default() }, |grid| {
        header_row(grid, columns).0 >= 2
    })?;
    let refuse = |message| error(message).at(&Span::file(&book.name));
    if grid.height() > RECORDS + SEARCHED {
        return Err(refuse(m::too_many_records(&book.name, RECORDS)));
    }
    let header = header_row(grid, columns).1;
    let headers = if grid.height() > 0 { texts(grid, header) } else { Vec::new() };
    let found: Vec<Vec<usize>> = columns.iter().map(|names| positions(&headers, names)).collect();
    if let Some(repeated) = found.iter().find(|matches| matches.len() > 1) {
        return Err(refuse(m::header_is_repeated(&book.name, &headers[repeated[0]])).hint(m::rename_one_header()));
    }
    let record = |row: usize| {
        let text =
            |matches: &Vec<usize>| matches.first().map(|column| grid.cell(row, *column).show()).unwrap_or_default();
        let cells: Vec<String> =
            found.iter().map(|matches| compose(&text(matches)).replace("\r\n", "\n").replace('\r', "\n")).collect();
        cells.iter().any(|cell| !cell.is_empty()).then(|| (grid.line(row), cells))
    };
    let rows = (header + 1..grid.height()).filter_map(record).collect();
    Ok(Records { found: found.iter().map(|matches| !matches.is_empty()).collect(), headers, rows })
}
