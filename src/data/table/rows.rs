//! Which rows under a table's header are its records, and what each of the others is.

use std::ops::Range;

use super::Field;
use crate::data::doubts::Named;
use crate::data::grid::{Cell, Grid};
use crate::data::numbers::Numbers;
use crate::data::vocabulary::{EXCLUSIONS, NOTES};
use crate::data::{Options, header};
use crate::diagnostic::{Problems, error};
use crate::messages::{self as m, Text};
use crate::text::names::fold;

/// A lone text of more letters than this is a note.
const LONGEST_NAME: usize = 30;
const LONGEST_HEADING: usize = 60;

/// What a row under the header is.
#[derive(Clone, Copy, PartialEq)]
enum RowKind {
    /// The row is a record. Any missing values are reported when its cells are read.
    Record,
    /// The row is not part of the table: it is a note, or its content stands beside or below the table.
    Aside,
    /// The row numbers the columns, as in `(1)`, `(2)`, `(3)`.
    ColumnNumbers,
    /// The row repeats the header or the row of units, as happens on each page.
    RepeatedHeader,
    Units,
    /// The row starts like a note, but has all the cells of a record.
    NoteOrRecord,
    /// The row is the header of another table.
    OtherHeader,
    /// The row has a name and no values, like the heading of a group.
    LoneName,
}

#[derive(Default)]
pub(super) struct Body {
    pub records: Vec<usize>,
    /// Rows that head the records below them.
    pub groups: Vec<usize>,
    pub repeated_headers: Vec<usize>,
    /// The row that gives each column's unit.
    pub units: Option<usize>,
    pub remarks: Vec<Text>,
    pub doubts: Problems,
}

pub(super) struct Sorter<'a> {
    pub grid: &'a Grid,
    pub header: Range<usize>,
    pub fields: &'a [Field<'a>],
    pub columns: &'a [Option<usize>],
    pub options: &'a Options,
    pub numbers: &'a Numbers<'a>,
    /// For a tally, whose rows stand for many each and cannot be added up: the line above which all rows are records.
    pub tallied_until: Option<usize>,
}

impl Sorter<'_> {
    /// The fields that the table has, each with its column.
    pub(super) fn placed_fields(&self) -> impl Iterator<Item = (&Field<'_>, usize)> {
        self.fields.iter().zip(self.columns).filter_map(|(field, column)| Some((field, (*column)?)))
    }

    fn cells(&self, row: usize) -> impl Iterator<Item = (&Field<'_>, Cell<'_>)> {
        self.placed_fields().map(move |(field, column)| (field, self.grid.cell(row, column)))
    }

    pub(super) fn has_values(&self, row: usize) -> bool {
        let is_numeric = self.cells(row).any(|(field, _)| field.unit.is_numeric());
        let is_value = |(field, cell): (&Field<'_>, Cell<'_>)| {
            if is_numeric { field.unit.is_numeric() && self.numbers.is_numeral(cell) } else { !cell.is_empty() }
        };
        self.cells(row).any(is_value)
    }

    pub(super) fn label(&self, row: usize) -> String {
        self.grid.row_label(row).unwrap_or_default()
    }

    /// The first text that a field reads from the row, with its column.
    pub(super) fn own_name(&self, row: usize) -> Option<(usize, &str)> {
        let named = |column: &usize| {
            let cell = Some(self.grid.cell(row, *column)).filter(|cell| !self.grid.is_number(*cell))?;
            Some((*column, cell.text()?))
        };
        self.columns.iter().flatten().filter_map(named).min()
    }

    /// Whether the row numbers the columns, as official tables do with `(1)`, `(2)`, `(3)` under the header.
    fn numbers_the_columns(&self, row: usize) -> bool {
        let texts = || self.grid.row(row).filter(|cell| !cell.is_empty()).map(Cell::show);
        let counts =
            || texts().zip(1..).all(|(text, place)| text.trim_matches(['(', ')', '[', ']']).parse() == Ok(place));
        let names_nothing =
            || self.own_name(row).is_none() && row + 1 < self.grid.height() && self.own_name(row + 1).is_some();
        (self.header.end..self.header.end + 2).contains(&row)
            && self.grid.count_filled(row) > 1
            && counts()
            && (texts().all(|text| text.starts_with(['(', '[']))
                || (self.grid.count_filled(row) > 2 && names_nothing()))
    }

    fn repeats_header(&self, row: usize) -> bool {
        let folded = |row: usize| self.cells(row).map(|(_, cell)| fold(&cell.show()));
        self.header
            .clone()
            .any(|header_row| folded(header_row).eq(folded(row)) && folded(header_row).any(|text| !text.is_empty()))
    }

    /// Whether the row starts with a word such as `Fonte:`. Such a word in an unused cell before a record does not
    /// count.
    pub(super) fn opens_as_note(&self, row: usize) -> bool {
        let starts_so = |text: &str| NOTES.contains(fold(text).split([':', '.']).next().unwrap_or_default());
        let is_before_record = || self.has_values(row) && self.own_name(row).is_some_and(|(_, name)| !starts_so(name));
        starts_so(&self.label(row)) && !is_before_record()
    }

    fn is_note(&self, row: usize) -> bool {
        let label = fold(&self.label(row));
        let reads_as_one =
            label.len() > LONGEST_NAME || label.contains([':', '%']) || label.starts_with(['*', '(', '¹', '²']);
        self.opens_as_note(row)
            || (self.grid.length(row) == 1 && (reads_as_one || (label.ends_with('.') && !label.ends_with(".a."))))
    }

    /// Whether the row gives units such as `(R$ mil)` under the numeric columns, right below a header.
    fn gives_units(&self, row: usize) -> bool {
        let is_unit = |cell: Cell<'_>| {
            !self.grid.is_gap(cell)
                && !cell.show().contains(|one: char| one.is_ascii_digit() && one != '0' && one != '3')
        };
        let mut numeric =
            self.cells(row).filter(|(field, cell)| field.unit.is_numeric() && !cell.is_empty()).peekable();
        !self.has_values(row)
            && (row == self.header.end || self.repeats_header(row - 1))
            && numeric.peek().is_some()
            && numeric.all(|(_, cell)| is_unit(cell))
    }

    /// Whether the row has every required field, with a number wherever one belongs.
    pub(super) fn has_all_cells(&self, row: usize) -> bool {
        self.cells(row).all(|(field, cell)| match self.grid.is_gap(cell) {
            true => field.optional,
            false => !field.unit.is_numeric() || self.numbers.is_numeral(cell) || self.grid.date(cell).is_some(),
        })
    }

    /// Classifies a row by its own content. The order of the tests matters, since a header has words where units could
    /// be and a note may hold a number. `body` is what was found above the row.
    fn evident_kind(&self, row: usize, body: &Body, kept: &Named<'_>) -> Option<RowKind> {
        let grid = self.grid;
        let repeats_units = || body.units.is_some_and(|units| grid.row(units).eq(grid.row(row)));
        let is_note = || self.opens_as_note(row) && !kept.covers(row);
        let tests: [(&dyn Fn() -> bool, RowKind); 7] = [
            (&|| self.tallied_until.is_some_and(|line| grid.line(row) < line), RowKind::Record),
            (&|| body.records.is_empty() && self.numbers_the_columns(row), RowKind::ColumnNumbers),
            (&|| self.repeats_header(row) || repeats_units(), RowKind::RepeatedHeader),
            (&|| self.gives_units(row), RowKind::Units),
            (&|| is_note() && self.has_values(row) && self.has_all_cells(row), RowKind::NoteOrRecord),
            (&is_note, RowKind::Aside),
            (&|| self.has_values(row), RowKind::Record),
        ];
        tests.into_iter().find(|(holds, _)| holds()).map(|(_, kind)| kind)
    }

    /// Classifies a row with no values by its position. `last` is the table's last row that has values.
    fn kind_by_place(&self, row: usize, last: usize, body: &Body, kept: &Named<'_>) -> RowKind {
        let grid = self.grid;
        let adjoins = body.records.last().map_or(self.header.end, |above| above + 1) == row && !grid.follows_blank(row);
        let is_word = |cell: Cell<'_>| cell.is_empty() || !(self.numbers.is_numeral(cell) || grid.is_gap(cell));
        // If records need numbers, `keep` cannot turn a lone name into a record.
        let is_kept = kept.covers(row) && !(grid.release.keeps_no_lone_names() && self.needs_numbers());
        match grid.count_filled(row) {
            2.. if grid.row(row).all(is_word) && !adjoins && !body.records.is_empty() => RowKind::OtherHeader,
            _ if self.is_note(row) || (row > last && !adjoins) => RowKind::Aside,
            1 if row < last && !is_kept && (self.needs_numbers() || grid.follows_blank(row)) => RowKind::LoneName,
            _ => RowKind::Record,
        }
    }

    fn needs_numbers(&self) -> bool {
        self.fields.iter().any(|field| field.unit.is_numeric() && !field.optional)
    }

    fn kind_of(&self, row: usize, last: usize, body: &Body, kept: &Named<'_>) -> RowKind {
        if self.cells(row).all(|(_, cell)| cell.is_empty()) && (self.grid.count_filled(row) > 1 || row > last) {
            return RowKind::Aside;
        }
        self.evident_kind(row, body, kept).unwrap_or_else(|| self.kind_by_place(row, last, body, kept))
    }

    /// Classifies every row under the header. `sheets` are all the sheets of the table's file.
    pub fn body(&self, sheets: &[Grid]) -> Body {
        let (grid, kept, mut body) = (self.grid, Named::new(&self.options.keep, self.grid), Body::default());
        let last = (self.header.end..grid.height()).rfind(|row| self.has_values(*row)).unwrap_or(0);
        for row in self.header.end..grid.height() {
            let next_record = || (row + 1..=last).find(|row| self.has_values(*row));
            match self.kind_of(row, last, &body, &kept) {
                RowKind::Record => body.records.push(row),
                RowKind::Aside => {}
                RowKind::LoneName => body.groups.push(row),
                RowKind::ColumnNumbers => body.remarks.push(m::numbering_row(grid.line(row))),
                RowKind::RepeatedHeader => {
                    body.repeated_headers.extend((body.repeated_headers.last() != Some(&(row - 1))).then_some(row));
                    body.remarks
                        .extend((row < last).then(m::header_repeats).filter(|remark| !body.remarks.contains(remark)));
                }
                RowKind::Units if body.records.is_empty() => {
                    let units: Vec<&str> = grid.row(row).filter_map(Cell::text).collect();
                    body.units = Some(row);
                    body.remarks.push(m::units_row(grid.line(row), units.join(", ")));
                }
                RowKind::Units if body.units.is_some() && next_record().is_some_and(|next| !kept.covers(next)) => {
                    body.doubts.add(grid.doubt_second_table((row, 0), false, self.options).hint(m::units_differ()));
                    break;
                }
                RowKind::Units => {}
                RowKind::NoteOrRecord => {
                    let message = m::row_left_out_as_note(grid.name(), grid.line(row), self.label(row));
                    body.doubts.add(grid.doubt_rows(message, &[row], 0, self.options));
                }
                RowKind::OtherHeader => {
                    let Some(next) = next_record() else { break };
                    let is_reordered = header::is_reordered(grid, self.header.end - 1, row);
                    if is_reordered || !kept.covers(next) {
                        body.doubts.add(grid.doubt_second_table((row, 0), is_reordered, self.options));
                        break;
                    }
                }
            }
        }
        if body.doubts.is_empty() {
            self.doubt_misplaced(&mut body, &kept);
        }
        body.doubts.add(self.doubt_other_sheets(sheets));
        self.drop_summaries(&mut body, &kept);
        self.judge_groups(&mut body);
        self.doubt_groups_set_apart(&mut body, &kept);
        body
    }

    /// Doubts the records under a heading such as `Empresas excluídas`, or under `DI +` where others stand under `IPCA +`.
    fn doubt_groups_set_apart(&self, body: &mut Body, kept: &Named<'_>) {
        let Some(&first) = body.records.first() else { return };
        let is_heading = |row: &usize| self.grid.count_filled(*row) == 1 && !self.has_values(*row);
        let headings: Vec<usize> = (self.header.end..self.grid.height()).filter(is_heading).collect();
        let names_index = |row: &usize| {
            self.fields.iter().flat_map(|field| field.over).any(|index| fold(&self.label(*row)).contains(&fold(index)))
        };
        let goes_by_index = headings.iter().any(|row| names_index(row) && !self.is_note(*row));
        for (index, &heading) in headings.iter().enumerate() {
            let (label, folded) = (self.label(heading), fold(&self.label(heading)));
            let excludes = heading > first
                && label.len() <= LONGEST_HEADING
                && !folded.starts_with(['*', '('])
                && EXCLUSIONS.any_occurs_in(&folded);
            if excludes || (goes_by_index && !names_index(&heading)) {
                let under = heading..headings.get(index + 1).copied().unwrap_or(usize::MAX);
                let rows: Vec<usize> =
                    body.records.iter().copied().filter(|row| under.contains(row) && !kept.covers(*row)).collect();
                let message = m::rows_under_heading(self.grid.name(), self.grid.lines_of(&rows), label);
                body.doubts.add(self.grid.doubt_rows(message, &rows, 0, self.options));
            }
        }
    }

    /// A table that opens with a heading is in groups. Otherwise a lone name may be a record that lacks its values.
    fn judge_groups(&self, body: &mut Body) {
        let opens = body.groups.first().is_some_and(|first| body.records.first().is_none_or(|record| first < record));
        let heads = |row: &usize| self.grid.follows_blank(*row) || (opens && body.groups.len() > 1);
        let (headings, doubted): (Vec<usize>, Vec<usize>) = body.groups.iter().partition(|row| heads(row));
        body.remarks.extend(headings.first().map(|_| m::headings_left_out(self.grid.lines_of(&headings))));
        let Some(first) = self.grid.first_selected(&doubted, self.options) else { return };
        let refusal = error(m::rows_without_values(self.grid.name(), self.grid.lines_of(&doubted)));
        let refusal = refusal.at(&self.grid.place(first, 0)).hint(m::fill_or_remove_row());
        body.doubts.add(self.grid.offer_to_skip(refusal, &doubted, self.options));
    }
}
