//! A table of millions of rows, read as its distinct rows and how many there are of each.
//!
//! Records are first told apart by their bytes. The file without its repeats then goes through the ordinary table
//! reader, each row on its own line, so that a tally is read and refused exactly as any other table.

mod scan;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use indexmap::IndexMap;

use self::scan::Scanner;
use super::formats::delimited;
use super::grid::Grid;
use super::table::{self, Field, Table, TalliedBounds};
use super::{Book, Options, header};
use crate::diagnostic::{Diagnostic, Doubt, Outcome, Problems, Span};
use crate::formula::{Column, Keys, Panel, Scalar};
use crate::messages as m;
use crate::number::grouped;
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::support::progress;
use crate::text::encoding;

/// The column that a tally gains.
pub(crate) const COUNT: &str = "count";

#[derive(Clone, Copy)]
struct Sizes {
    /// The bytes at each end that may hold titles, the header, totals and notes.
    ends: usize,
    chunk: usize,
}

const SIZES: Sizes = Sizes { ends: 32 << 10, chunk: 8 << 20 };

/// A file's name and bytes, and the release as which it is read.
type Source<'a> = (&'a str, &'a Bytes, Release);

pub(crate) struct Tally {
    book: Book,
    known: Option<TalliedBounds>,
    /// The lines that stand for several, in order, and for how many.
    counts: Vec<(usize, u64)>,
}

/// Hides the content of rows in the problems and keeps only line numbers, since a row may identify a customer.
pub(crate) fn hide_row_contents(problems: Problems) -> Problems {
    let hide = |place: &Span| {
        if place.source.text.is_empty() {
            place.clone()
        } else {
            Span::from_line(&place.source.name, "…", place.line())
        }
    };
    let without_rows = |doubt: &Arc<Doubt>| Arc::new(Doubt { rows: Vec::new(), ..Doubt::clone(doubt) });
    let redact = |found: &Diagnostic| Diagnostic {
        place: found.place.as_ref().map(hide),
        doubt: found.doubt.as_ref().map(without_rows),
        ..found.clone()
    };
    problems.iter().map(redact).collect()
}

impl Tally {
    pub fn parse((name, bytes, release): Source<'_>, options: &Options, fields: &[Field<'_>]) -> Outcome<Self> {
        Self::parse_in(SIZES, (name, bytes, release), options, fields)
    }

    fn parse_in(
        sizes: Sizes,
        (name, bytes, release): Source<'_>,
        options: &Options,
        fields: &[Field<'_>],
    ) -> Outcome<Self> {
        let ordinary = || Ok(Self { book: Book::parse(name, bytes, release)?, known: None, counts: Vec::new() });
        if bytes.len() <= 4 * sizes.ends || Book::is_binary(bytes) || options.cells.is_some() {
            return ordinary();
        }
        let (text, encoding) = encoding::decode(name, bytes)?;
        let body = text.as_bytes();
        let line_end = if body.contains(&b'\n') { b'\n' } else { b'\r' };
        let opening = &body[..body.len().min(sizes.ends)];
        let Some(last_break) = opening.iter().rposition(|byte| *byte == line_end) else { return ordinary() };
        let head = &text[..=last_break];
        if head.trim_start().starts_with(['<', '{', '[']) {
            return ordinary();
        }
        let dialect = delimited::dialect(head, release);
        let grid = delimited::split(Grid::new(name, release), head, bytes, dialect)?;
        let (header, columns) = table::locate_header(&grid, fields);
        if header + 1 >= grid.height() {
            return ordinary();
        }
        let labels = header::labels(&grid, header..header + 1);
        let filtered = options.filters.iter().filter_map(|(column, _)| header::position(&labels, column));
        let columns = columns.into_iter().flatten().chain(filtered).collect();
        let scanner = Scanner { bytes: body, separator: dialect.0, line_end, columns, width: grid.length(header) };
        let above = opening.split_inclusive(|byte| *byte == line_end).take(grid.line(header + 1) - 1);
        let start: usize = above.map(<[u8]>::len).sum();

        let show_progress = progress::reading(name, body.len());
        let middle = start..body.len().saturating_sub(sizes.ends).max(start);
        let (distinct, rest) = scanner.scan(middle, sizes.chunk, show_progress);

        // A repeated record is replaced by its line ends, so that later rows keep their line numbers.
        let lines = |part: &[u8]| part.iter().filter(|byte| **byte == line_end).count();
        let (mut kept, mut line, mut copied) = (body[..start].to_vec(), grid.line(header + 1), start);
        let mut keep = |part: std::ops::Range<usize>| {
            let skipped = lines(&body[copied..part.start]);
            kept.extend(std::iter::repeat_n(line_end, skipped));
            kept.extend_from_slice(&body[part.clone()]);
            let first = line + skipped;
            (line, copied) = (first + lines(&body[part.clone()]), part.end);
            first
        };
        let counts = distinct.into_iter().map(|record| (keep(record.bytes), record.count)).collect();
        let known = TalliedBounds { header, body_until: keep(rest..body.len()) };
        let grids = vec![delimited::split(Grid::new(name, release), &String::from_utf8_lossy(&kept), bytes, dialect)?];
        let book = Book { name: name.into(), format: "CSV", encoding: Some(encoding), bytes: bytes.clone(), grids };
        Ok(Self { book, known: Some(known), counts })
    }

    /// The distinct rows in the order in which they first appear, each named by that line, with [`COUNT`] last.
    pub fn table(&self, options: &Options, fields: &[Field<'_>]) -> Outcome<Table<'_>> {
        let mut table = table::read_rows(&self.book, options, fields, self.known, true)?;
        // Cells that differ in their bytes may still be equal, as `10` and `10,0` are.
        let mut distinct: IndexMap<Vec<&Scalar>, (usize, u64)> = IndexMap::new();
        for row in 0..table.rows.len() {
            let counted = self.counts.binary_search_by_key(&table.line(row), |(line, _)| *line);
            let cells = table.panel.columns.iter().map(|(_, column)| &column.cells[row]).collect();
            distinct.entry(cells).or_insert((row, 0)).1 += counted.map_or(1, |index| self.counts[index].1);
        }
        let (rows, counts): (Vec<usize>, Vec<u64>) = distinct.into_values().unzip();
        let keys = Keys::named(rows.iter().map(|&row| format!("linha {}", table.line(row)).into()).collect());
        let column = |cells| Arc::new(Column { keys: keys.clone(), cells, filtered: Vec::new() });
        let read = table
            .panel
            .columns
            .iter()
            .map(|(name, full)| (name.clone(), column(rows.iter().map(|&row| full.cells[row].clone()).collect())));
        let count = column(counts.iter().map(|count| Scalar::Number((*count).into())).collect());
        table.panel = Panel { columns: read.chain([(COUNT.into(), count)]).collect(), filtered: Vec::new() };
        table.rows = rows.iter().map(|&row| table.rows[row]).collect();
        let total = counts.iter().sum::<u64>() as usize;
        table.reading.remarks.push(m::rows_tallied(grouped(total), grouped(rows.len())));
        Ok(table)
    }
}
