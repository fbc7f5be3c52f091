//! The account of how a file was understood.

use indexmap::IndexSet;

use super::DateOrder;
use super::book::Book;
use super::grid::Grid;
use crate::diagnostic::Problems;
use crate::messages::{self as m, Text};
use crate::number::Mark;

/// How one sheet or file was understood.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub file: String,
    pub format: &'static str,
    pub encoding: Option<&'static str>,
    pub separator: Option<char>,
    pub sheet: Option<String>,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    pub header_line: Option<usize>,
    pub date_column: Option<String>,
    pub columns: Vec<String>,
    /// Rows whose value is missing.
    pub empty: usize,
    /// The first and last line of each stretch outside the table.
    pub ignored: Vec<(usize, usize)>,
    /// What the file itself calls the series: its header, row by row, and any code beside its values.
    pub titles: Vec<String>,
    pub remarks: Vec<Text>,
    pub warnings: Problems,
}

impl Reading {
    pub(super) fn new(book: &Book, grid: &Grid, header: std::ops::Range<usize>, rows: &[usize]) -> Self {
        let outside = [0..header.start, rows.last().map_or(header.end, |last| last + 1)..grid.height()];
        Self {
            file: book.name.clone(),
            format: book.format,
            encoding: book.encoding,
            separator: book
                .grids
                .iter()
                .find(|source_grid| source_grid.sheet == grid.sheet)
                .and_then(|source_grid| source_grid.separator),
            sheet: grid.sheet.clone(),
            header_line: header.last().map(|row| grid.line(row)).filter(|line| *line > 0),
            ignored: outside
                .into_iter()
                .filter(|rows| !rows.is_empty())
                .map(|rows| (grid.line(rows.start), grid.line(rows.end - 1)))
                .collect(),
            ..Self::default()
        }
    }

    /// One account of several sheets or columns of a file.
    pub fn merged(parts: &[Self]) -> Self {
        let distinct =
            |texts: Vec<&String>| texts.into_iter().cloned().collect::<IndexSet<_>>().into_iter().collect::<Vec<_>>();
        let sheets = distinct(parts.iter().flat_map(|part| &part.sheet).collect());
        let mut all = parts.first().cloned().unwrap_or_default();
        parts.iter().for_each(|part| all.warnings.add(part.warnings.clone()));
        Self {
            sheet: (!sheets.is_empty()).then(|| sheets.join(", ")),
            columns: distinct(parts.iter().flat_map(|part| &part.columns).collect()),
            empty: parts.iter().map(|part| part.empty).sum(),
            ..all
        }
    }

    pub fn ignored_lines(&self) -> String {
        let stretch = |&(first, last): &(usize, usize)| {
            if first == last { first.to_string() } else { format!("{first}–{last}") }
        };
        self.ignored.iter().map(stretch).collect::<Vec<_>>().join(", ")
    }

    /// Each fact that applies, with its name.
    pub fn facts(&self) -> Vec<(Text, Text)> {
        let separator = |separator: char| match separator {
            ';' => m::semicolon(),
            ',' => m::comma(),
            '\t' => m::tab(),
            other => Text::verbatim(other.to_string()),
        };
        let facts = [
            (m::fact_format(), Some(Text::verbatim(self.format))),
            (m::fact_encoding(), self.encoding.map(Text::verbatim)),
            (m::fact_separator(), self.separator.map(separator)),
            (m::fact_decimal(), self.decimal.map(|mark| if mark == Mark::Comma { m::comma() } else { m::point() })),
            (m::fact_sheet(), self.sheet.as_ref().map(Text::verbatim)),
            (m::fact_header(), self.header_line.map(m::line_number)),
            (m::fact_dates(), self.date_column.as_ref().map(Text::verbatim)),
            (
                m::fact_date_order(),
                self.date_order
                    .map(|order| if order == DateOrder::DayFirst { m::day_first() } else { m::month_first() }),
            ),
            (m::fact_values(), (!self.columns.is_empty()).then(|| Text::verbatim(self.columns.join(", ")))),
            (m::fact_empty(), (self.empty > 0).then(|| Text::verbatim(self.empty.to_string()))),
            (m::fact_ignored(), (!self.ignored.is_empty()).then(|| m::numbered_lines(self.ignored_lines()))),
            (m::fact_remarks(), (!self.remarks.is_empty()).then(|| Text::join(&self.remarks, "; "))),
        ];
        facts.into_iter().filter_map(|(name, fact)| Some((name, fact?))).collect()
    }
}
