//! Raises doubts where a file could be read in more than one way. The keys `skip` and `keep` settle doubts about rows.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::grid::{Cell, Grid};
use super::{CellRange, Options};
use crate::diagnostic::{Answer, Outcome, Problems, warning};
use crate::messages::{self as m, Text};
use crate::snapshot::file_name;
use crate::text::names::{fold, ranges};

/// The word for every row that a sheet hides.
pub(super) const HIDDEN: &str = "hidden";
/// Bad cells or rows reported from one file before the rest are passed over.
pub(super) const MOST_REPORTED: usize = 5;
/// How many of a row's first cells may hold the text by which `skip` or `keep` names it.
const LABEL_CELLS: usize = 4;
/// How many rows a question shows.
const IN_VIEW: usize = 6;

/// One entry of `skip` or `keep`.
enum Entry {
    Lines(RangeInclusive<usize>),
    Hidden,
    /// A row that has a cell with this text, folded.
    Label(String),
}

impl Entry {
    /// Parses an entry. Returns `None` if the entry starts with the name of another file or sheet.
    fn parse(text: &str, grid: &Grid) -> Option<Self> {
        let plain = |text: &str| {
            let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
            let last = if last.trim().is_empty() { Some(usize::MAX) } else { last.trim().parse().ok() };
            let lines = first.trim().parse().ok().zip(last).map(|(first, last)| Self::Lines(first..=last));
            lines.or((text == HIDDEN).then_some(Self::Hidden))
        };
        match text.rsplit_once(": ").and_then(|(part, rest)| Some((part, plain(rest)?))) {
            Some((part, entry)) => (fold(part) == fold(&grid.part_name())).then_some(entry),
            None if text.starts_with('=') => Some(Self::Label(fold(&text[1..]))),
            None => Some(plain(text).unwrap_or_else(|| Self::Label(fold(text)))),
        }
    }

    fn covers(&self, grid: &Grid, row: usize) -> bool {
        match self {
            Self::Lines(lines) => lines.contains(&grid.line(row)),
            Self::Hidden => grid.is_hidden(row),
            Self::Label(label) => {
                grid.row(row).take(LABEL_CELLS).any(|cell| !cell.is_empty() && fold(&cell.show()) == *label)
            }
        }
    }
}

/// The rows of one grid that `skip` or `keep` names.
pub(super) struct Named<'a> {
    grid: &'a Grid,
    entries: Vec<Entry>,
}

impl<'a> Named<'a> {
    pub fn new(entries: &[String], grid: &'a Grid) -> Self {
        Self { grid, entries: entries.iter().filter_map(|text| Entry::parse(text, grid)).collect() }
    }

    pub fn covers(&self, row: usize) -> bool {
        self.entries.iter().any(|entry| entry.covers(self.grid, row))
    }
}

fn without<'a>(grid: Cow<'a, Grid>, entries: &[String]) -> Cow<'a, Grid> {
    if entries.is_empty() {
        return grid;
    }
    let skipped = Named::new(entries, &grid);
    Cow::Owned(grid.keeping_rows(|row| !skipped.covers(row)))
}

fn names_a_row(text: &str, grid: &Grid) -> bool {
    Entry::parse(text, grid).is_some_and(|entry| (0..grid.height()).any(|row| entry.covers(grid, row)))
}

/// Returns the part of the grid that `cells` selects, without the rows that `skip` names. `rewrite` may reshape the
/// grid, and `skip` may then name rows of the new shape too.
pub(super) fn prepare<'a>(
    grid: &'a Grid,
    options: &Options,
    rewrite: impl Fn(&Grid) -> Option<(Grid, Text)>,
) -> Outcome<(Cow<'a, Grid>, Vec<Text>)> {
    let (selected, range) = (grid.selected(options), options.cells.as_ref().map(CellRange::written));
    if let Some(range) = range.as_ref().filter(|_| selected.height() == 0) {
        return Err(grid.refuse(m::range_is_empty(range, grid.name())).hint(m::range_hint()).settled_by("cells"));
    }
    let grid = &*selected;
    let is_label = |text: &String| matches!(Entry::parse(text, grid), Some(Entry::Label(_)));
    let (mut labels, lines): (Vec<String>, Vec<String>) = options.skip.iter().cloned().partition(is_label);
    let mut shown = without(selected.clone(), &lines);
    let mut rewritten = rewrite(&shown);
    // A label that names a row of the new shape may stand in the sheet's header, which must stay.
    labels.retain(|text| rewritten.as_ref().is_none_or(|(reshaped, _)| !names_a_row(text, reshaped)));
    if !labels.is_empty() {
        shown = without(shown, &labels);
        rewritten = rewrite(&shown);
    }
    let is_stale = |text: &&String| {
        let mut shapes = std::iter::once(grid).chain(rewritten.as_ref().map(|(reshaped, _)| reshaped));
        !options.has_parts && Entry::parse(text, grid).is_some() && !shapes.any(|shape| names_a_row(text, shape))
    };
    if let Some(stale) = options.skip.iter().find(is_stale) {
        return Err(grid.refuse(m::nothing_to_skip(grid.name(), stale)).hint(m::skip_hint()).settled_by("skip"));
    }
    let (grid, mut remarks) = match rewritten {
        Some((reshaped, remark)) => (without(Cow::Owned(reshaped), &options.skip), vec![remark]),
        None => (shown, Vec::new()),
    };
    remarks.extend(range.map(m::only_cells));
    remarks.extend((!options.skip.is_empty()).then(|| m::skipped_by_case(options.skip.join("; "))));
    remarks.extend((!options.keep.is_empty()).then(|| m::kept_by_case(options.keep.join("; "))));
    Ok((grid, remarks))
}

impl Grid {
    /// Returns the grid's file and sheet names, which tell the grid from the other parts of the same data.
    fn part_name(&self) -> String {
        std::iter::once(file_name(&self.file)).chain(self.sheet.as_deref()).collect::<Vec<_>>().join(" ")
    }

    /// The lines of some rows, as a message lists them.
    pub fn lines_of(&self, rows: &[usize]) -> String {
        let mut lines: Vec<usize> = rows.iter().map(|row| self.line(*row)).collect();
        lines.sort_unstable();
        lines.dedup();
        let listed = ranges(lines);
        listed.match_indices(", ").nth(IN_VIEW).map_or(listed.clone(), |(end, _)| format!("{}, …", &listed[..end]))
    }

    /// A warning at a cell, with some rows to show beside its answers.
    pub fn doubt(
        &self,
        message: Text,
        (row, column): (usize, usize),
        rows: &[usize],
        answers: Vec<Answer>,
    ) -> Problems {
        warning(message).at(&self.place(row, column)).doubt(answers, self.preview_rows(rows))
    }

    /// Formats the first few of `rows` for display, each preceded by its line number.
    pub fn preview_rows(&self, rows: &[usize]) -> Vec<String> {
        let shown = |row: &usize| {
            let cells: Vec<String> = self.row(*row).take(12).map(|cell| cell.show().replace('\n', " ")).collect();
            format!("{:>4}  {}", self.line(*row), cells.join(" │ "))
        };
        rows.iter().take(IN_VIEW).map(shown).collect()
    }

    /// How `skip` or `keep` names these rows.
    pub fn entries_for(&self, rows: &[usize], options: &Options) -> Vec<String> {
        let is_like_lines = |label: &String| label.chars().all(|one| one.is_ascii_digit() || one == '-');
        let entry = |label: String| if is_like_lines(&label) { format!("={label}") } else { label };
        let labels: Vec<String> = rows.iter().filter_map(|row| self.row_label(*row)).map(entry).collect();
        // A label is preferred, since it still finds its row when lines are added above. The rows of a rewritten grid
        // may share a line, so only labels tell them apart.
        let names_just_them = || {
            let named = Named::new(&labels, self);
            // A date cannot serve as a label: the series beside this one may have it in another row.
            let is_name = |cell: Cell<'_>| !cell.is_empty() && !self.is_number(cell) && self.date(cell).is_none();
            rows.iter().all(|row| is_name(self.cell(*row, 0)))
                && (0..self.height()).all(|row| named.covers(row) == rows.contains(&row))
        };
        let fill_their_lines = || {
            let lines: BTreeSet<usize> = rows.iter().map(|row| self.line(*row)).collect();
            (0..self.height()).filter(|row| lines.contains(&self.line(*row))).count() == rows.len()
        };
        let needs_labels = self.is_rewritten && (rows.len() <= IN_VIEW || !fill_their_lines());
        if needs_labels || (rows.len() <= IN_VIEW && options.may_quote && !options.has_parts && names_just_them()) {
            return labels;
        }
        let mut rows = rows.to_vec();
        rows.sort_unstable();
        let runs = rows.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
            [first, .., last] if self.line(*first) != self.line(*last) => {
                format!("{}-{}", self.line(*first), self.line(*last))
            }
            _ => self.line(run[0]).to_string(),
        });
        runs.map(|lines| self.with_part_name(lines, options)).collect()
    }

    pub fn with_part_name(&self, entry: String, options: &Options) -> String {
        if options.has_parts { format!("{}: {entry}", self.part_name()) } else { entry }
    }

    /// Returns the first of `rows`, or `None` if `where` excludes all of them.
    pub fn first_selected(&self, rows: &[usize], options: &Options) -> Option<usize> {
        rows.first().copied().filter(|_| rows.iter().any(|row| self.may_be_selected(*row, options)))
    }

    /// The doubt whether some rows are data. There is none if no row is selected.
    pub fn doubt_rows(&self, message: Text, rows: &[usize], column: usize, options: &Options) -> Problems {
        let Some(first) = self.first_selected(rows, options) else { return Problems::default() };
        self.doubt(message, (first, column), rows, skip_or_keep(self.entries_for(rows, options)))
    }

    /// The doubt whether the hidden ones among the rows that were read are data.
    pub fn doubt_hidden(&self, rows: &[usize], options: &Options) -> Problems {
        if self.hidden.is_empty() && self.hidden_columns.is_empty() {
            return Problems::default();
        }
        let kept = Named::new(&options.keep, self);
        let hidden: Vec<usize> =
            rows.iter().copied().filter(|row| self.is_hidden(*row) && !kept.covers(*row)).collect();
        let Some(&first) = hidden.first() else { return Problems::default() };
        let answers = skip_or_keep(vec![self.with_part_name(HIDDEN.into(), options)]);
        let message = match self.was_hidden_column(first) {
            true => m::hidden_columns_read(self.name(), self.row_label(first).unwrap_or_default(), self.line(first)),
            false => m::hidden_rows_read(self.name(), self.lines_of(&hidden)),
        };
        self.doubt(message, (first, 0), &hidden, answers)
    }

    /// Asks whether the table that starts at `row` continues the first table. If its columns are in another order, the
    /// only answer offered is to skip it.
    pub fn doubt_second_table(&self, (row, column): (usize, usize), is_reordered: bool, options: &Options) -> Problems {
        if !(row..self.height()).any(|row| self.may_be_selected(row, options)) {
            return Problems::default();
        }
        let mut answers = skip_or_keep(vec![self.with_part_name(format!("{}-", self.line(row)), options)]);
        answers.truncate(if is_reordered { 1 } else { 2 });
        let shown: Vec<usize> = (row.saturating_sub(2)..self.height()).take(IN_VIEW).collect();
        self.doubt(m::second_table(self.name(), self.line(row)), (row, column), &shown, answers)
            .hint(is_reordered.then(m::columns_in_another_order))
    }

    /// The doubt about rows that look like data, but whose cells are not under the header's.
    pub fn doubt_misplaced(&self, rows: &[usize], options: &Options) -> Problems {
        let Some(first) = self.first_selected(rows, options) else { return Problems::default() };
        self.doubt(m::rows_misplaced(self.name(), self.lines_of(rows)), (first, 0), rows, self.only_skip(rows, options))
            .hint(m::or_move_them())
    }

    /// A doubt about some values, which only `keep` or a better file can settle.
    pub fn doubt_values(&self, message: Text, rows: &[usize], column: usize, options: &Options) -> Problems {
        let Some(&first) = rows.first() else { return Problems::default() };
        let answers = vec![Answer::adding("keep", self.entries_for(rows, options), m::the_values_are_right())];
        let around: Vec<usize> = (first.saturating_sub(2)..self.height()).take(IN_VIEW).collect();
        self.doubt(message, (first, column), &around, answers).only_warning_before_format_3()
    }

    /// Adds to an error the answer of skipping the rows that caused it.
    pub fn offer_to_skip(&self, refusal: Problems, rows: &[usize], options: &Options) -> Problems {
        refusal.doubt(self.only_skip(rows, options), self.preview_rows(rows))
    }

    /// Returns the only answer for rows that cannot be kept as they stand, which is to skip them.
    pub fn only_skip(&self, rows: &[usize], options: &Options) -> Vec<Answer> {
        vec![Answer::adding("skip", self.entries_for(rows, options), m::leave_them_out())]
    }
}

fn skip_or_keep(entries: Vec<String>) -> Vec<Answer> {
    vec![
        Answer::adding("skip", entries.clone(), m::leave_them_out()),
        Answer::adding("keep", entries, m::they_are_data()),
    ]
}
