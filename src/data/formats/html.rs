//! The tables of a web page, which many sites offer under the name of a spreadsheet.

use html5gum::{StartTag, Token};

use super::css::{Classes, Look};
use super::extent::Demand;
use super::marks::{Marks, append_raised};
use crate::data::grid::{Cell, Grid};
use crate::data::vocabulary::{ERROR_TITLES, PAGES};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::release::Release;
use crate::text::html::{attribute, tokens};
use crate::text::names::fold;

/// The deepest nesting of tables that is read.
const MOST_NESTED: usize = 32;
/// The bytes kept of the words above a table, or of a page's title.
const CAPTION_BYTES: usize = 400;

struct Table {
    grid: Grid,
    marks: Marks,
    line: usize,
    row: Vec<String>,
    /// The column whose text is being read.
    cell: Option<usize>,
    /// The element that hides or raises the cell's text, with the number of open elements of the same name.
    styled: Option<(Vec<u8>, usize, Look)>,
    /// The column of the next cell, unless a cell from a row above spans into that column.
    next: usize,
    /// For each column, the last line of the cell that reaches down into it.
    occupied: Vec<usize>,
}

fn collapse_spaces(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Table {
    fn new(name: &str, release: Release, caption: &str) -> Self {
        let mut grid = Grid::new(name, release);
        grid.push(0, [Cell::from_text(&collapse_spaces(caption), false)]);
        Self {
            grid,
            marks: Marks::default(),
            line: 0,
            row: Vec::new(),
            cell: None,
            styled: None,
            next: 0,
            occupied: Vec::new(),
        }
    }

    fn end_row(&mut self) {
        let texts: Vec<String> = self.row.drain(..).map(|text| collapse_spaces(&text)).collect();
        self.grid.push(self.line, texts.iter().map(|text| Cell::from_text(text, false)));
        (self.cell, self.next, self.styled) = (None, 0, None);
    }

    fn start_row(&mut self, is_hidden: bool) {
        self.end_row();
        self.line += 1;
        self.marks.hidden.extend(is_hidden.then_some(self.line..=self.line));
    }

    fn start_cell(&mut self, tag: &StartTag<()>, demand: &mut Demand<'_>) -> Outcome<()> {
        let span = |name: &str| {
            attribute(tag, name).and_then(|span| span.trim().parse::<u16>().ok()).map_or(1, |span| span.max(1).into())
        };
        self.line = self.line.max(1);
        let column = (self.next..).find(|column| self.occupied.get(*column).is_none_or(|last| *last < self.line));
        let (column, last): (usize, usize) = (column.unwrap_or_default(), self.line + span("rowspan") - 1);
        self.next = column + span("colspan");
        demand.add(self.line, self.next, 0)?;
        self.occupied.resize(self.occupied.len().max(self.next), 0);
        self.occupied[column..self.next].fill(last);
        self.marks.merge(column, self.line, last);
        self.row.resize(column + 1, String::new());
        (self.cell, self.styled) = (Some(column), None);
        Ok(())
    }

    fn open_inline(&mut self, name: &[u8], look: Option<Look>) {
        match &mut self.styled {
            Some((element, depth, _)) => *depth += usize::from(element == name),
            None => self.styled = look.map(|look| (name.to_vec(), 1, look)),
        }
    }

    fn close_inline(&mut self, name: &[u8]) {
        self.styled.iter_mut().filter(|(element, ..)| element == name).for_each(|(_, depth, _)| *depth -= 1);
        self.styled.take_if(|(_, depth, _)| *depth == 0);
    }

    fn write(&mut self, cell: usize, words: &str) {
        match self.styled {
            Some((.., Look::Hidden)) => {}
            Some((.., Look::Raised)) => append_raised(&mut self.row[cell], words),
            None => self.row[cell] += words,
        }
    }
}

/// Whether `next` is the following page of a table: it has no title of its own, and the same header or none.
fn continues(table: &Grid, next: &Grid) -> bool {
    let first_row = |grid: &Grid| (0..grid.height()).find(|row| grid.line(*row) > 0);
    let Some((header, opening)) = first_row(table).zip(first_row(next)) else { return false };
    let numbers_page = |title: String| PAGES.any_starts(&fold(&title));
    let has_same_title = opening == 0
        || (header > 0 && table.row(header - 1).eq(next.row(opening - 1)))
        || next.row_label(opening - 1).is_some_and(numbers_page);
    let is_record = next.row(opening).any(|cell| next.is_number(cell) && next.date(cell).is_none());
    has_same_title && table.width == next.width && (is_record || table.row(header).eq(next.row(opening)))
}

/// Puts the rows of `next` below those of `table`, after a blank line.
fn append(table: &mut Grid, next: &Grid) {
    let above = table.line(table.height() - 1) + 1;
    for row in (0..next.height()).filter(|row| next.line(*row) > 0) {
        table.push(above + next.line(row), next.row(row));
    }
    table.hidden.extend(next.hidden.iter().map(|lines| above + lines.start()..=above + lines.end()));
}

/// Whether a table holds data. A table that only lays out a page has no column of numbers.
fn holds_data(grid: &Grid) -> bool {
    let is_record = |row: &usize| grid.length(*row) > 1 && grid.row(*row).any(|cell| grid.is_number(cell));
    let needed = if grid.width > 2 && grid.height() <= 4 { 1 } else { 2 };
    let is_series = |row: usize| grid.row(row).filter(|cell| grid.is_number(*cell)).count() > 2;
    grid.height() > 1
        && ((0..grid.height()).filter(is_record).take(needed).count() == needed || (0..grid.height()).any(is_series))
}

pub(in crate::data) fn parse(name: &str, text: &str, release: Release) -> Outcome<Vec<Grid>> {
    let (mut open, mut done, mut demand) = (Vec::<Table>::new(), Vec::new(), Demand::new(name));
    // The page's title and main headings, and the words since the last table.
    let (mut title, mut above) = (String::new(), String::new());
    let (mut inside, mut classes) = (Vec::<u8>::new(), Classes::default());
    for token in tokens(text) {
        let depth = open.len();
        match (token, open.last_mut()) {
            (Token::StartTag(tag), table) => match (&tag.name[..], table) {
                (b"table", _) if depth < MOST_NESTED => {
                    demand.next_sheet();
                    open.push(Table::new(name, release, &std::mem::take(&mut above)));
                }
                (b"script" | b"style" | b"title" | b"h1", _) => inside = tag.name.to_vec(),
                (b"tr", Some(table)) => table.start_row(classes.look_of(&tag) == Some(Look::Hidden)),
                (b"td" | b"th", Some(table)) => table.start_cell(&tag, &mut demand)?,
                (b"br" | b"p" | b"div" | b"li", Some(table)) => {
                    table.cell.iter().for_each(|cell| table.row[*cell].push(' '))
                }
                (b"span" | b"sup" | b"font" | b"a" | b"small", Some(table)) => {
                    table.open_inline(&tag.name, classes.look_of(&tag))
                }
                _ => {}
            },
            (Token::EndTag(tag), table) => match (&tag.name[..], table) {
                (b"table", _) => done.extend(open.pop()),
                (b"td" | b"th", Some(table)) => table.cell = None,
                (name, _) if name == inside => inside.clear(),
                (name, Some(table)) => table.close_inline(name),
                _ => {}
            },
            (Token::String(sheet), _) if inside == b"style" => classes.read(&String::from_utf8_lossy(&sheet)),
            (Token::String(words), table) if inside != b"script" => {
                let words = String::from_utf8_lossy(&words);
                if matches!(&inside[..], b"title" | b"h1")
                    && title.len() < CAPTION_BYTES
                    && !title.contains(words.trim())
                {
                    title = format!("{title} {words}");
                }
                match table.map(|table| (table.cell, table)) {
                    Some((Some(cell), table)) => table.write(cell, &words),
                    Some((None, table)) if table.line == 0 => {
                        table.grid.push(0, [Cell::from_text(&collapse_spaces(&words), false)])
                    }
                    None if !words.trim().is_empty() && words.len() < CAPTION_BYTES => above = words.into_owned(),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    let refuse = |message| error(message).at(&Span::file(name));
    let is_titled_as_error =
        ERROR_TITLES.any_occurs_in(&fold(&title)) || title.to_lowercase().split_whitespace().any(|word| word == "erro");
    // A table of data may be called "Tracking error", and an error page may have a few numbers in a table.
    let has_many_numbers = |Table { grid, .. }: &Table| {
        (0..grid.height()).filter(|row| grid.row(*row).any(|cell| grid.is_number(cell))).take(3).count() == 3
    };
    if is_titled_as_error && !done.iter().any(has_many_numbers) {
        return Err(refuse(m::error_page(name, collapse_spaces(&title))).hint(m::download_again()));
    }
    if open.iter().any(|table| holds_data(&table.grid)) {
        return Err(refuse(m::page_cut_short(name)).hint(m::download_again()));
    }
    let mut grids: Vec<Grid> = Vec::new();
    for mut table in done {
        table.end_row();
        let grid = table.marks.apply(table.grid, &mut demand)?;
        match grids.last_mut().filter(|last| continues(last, &grid)) {
            Some(last) => append(last, &grid),
            None => grids.push(grid),
        }
    }
    grids.retain(holds_data);
    if grids.is_empty() {
        return Err(refuse(m::html_file(name)).hint(m::html_hint()));
    }
    if grids.len() > 1 {
        grids.iter_mut().zip(1..).for_each(|(grid, number)| grid.sheet = Some(format!("Tabela {number}")));
    }
    Ok(grids)
}
