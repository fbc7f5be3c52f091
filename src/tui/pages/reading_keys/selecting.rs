//! Choosing a part of a file by looking at it: the corners of its table, and the rows to keep.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::questions::Question;
use super::{ask_as_text, ask_next_question, preview_answer, record_answer};
use crate::case::CaseText;
use crate::data::{CellRange, Options, outline};
use crate::diagnostic::Outcome;
use crate::messages::{self as m, Text};
use crate::tui::App;
use crate::tui::page::{Page, Row, Shortcut, Tone};
use crate::tui::pages::Owner;

/// The most lines or texts that a page lists. A range further down must be typed, or run to the end of its sheet.
const MOST_LISTED: usize = 3000;
/// The letters shown of a cell and of a line. The whole line is shown below while the cursor is on it.
const CELL_LETTERS: usize = 16;
const LINE_LETTERS: usize = 66;

/// The data that is being asked about.
#[derive(Clone)]
struct Subject {
    owner: Owner,
    name: String,
    question: Question,
}

/// A line's number and its cells.
type Line = (usize, Vec<String>);

fn shortened(text: &str, most: usize) -> String {
    let text = text.replace('\n', " ");
    if text.chars().count() > most { text.chars().take(most - 1).chain(['…']).collect() } else { text }
}

/// Joins the filled cells of a line, starting at column `from`, and puts its column letter before each.
fn lettered(cells: &[String], from: usize, most: usize) -> String {
    let filled = cells.iter().enumerate().take(CellRange::MOST_COLUMNS).skip(from).filter(|(_, cell)| !cell.is_empty());
    filled
        .map(|(column, cell)| format!("{} {}", CellRange::column_name(column), shortened(cell, most)))
        .collect::<Vec<_>>()
        .join(" │ ")
}

fn line_row((line, cells): &Line, from: usize, action: impl Fn(&mut App) + 'static) -> Row {
    let label = format!("{line:>4}  {}", shortened(&lettered(cells, from, CELL_LETTERS), LINE_LETTERS));
    Row::new(label, action).with_notes(vec![Tone::Dim.note(lettered(cells, from, LINE_LETTERS))])
}

impl Subject {
    fn options(&self, app: &App) -> Option<Options> {
        Some(self.owner.calculation(app)?.study.case.data.get(&self.name)?.options.clone())
    }

    /// What `read` finds in the data's first file.
    fn look<T>(&self, app: &App, read: impl Fn(&crate::data::Book, Options) -> Outcome<T>) -> Option<T> {
        let calculation = self.owner.calculation(app)?;
        let (path, _) = calculation.study.case.data.get(&self.name)?.files.first()?;
        let mut options = self.options(app)?;
        let read_sheet =
            calculation.study.dataset(&self.name).ok().and_then(|dataset| dataset.readings.first()?.sheet.clone());
        options.sheet = options.sheet.or(read_sheet);
        read(&*calculation.study.book(path).ok()?, options).ok()
    }

    fn typing_row(&self) -> Row {
        let subject = self.clone();
        Row::new(m::type_it_row(), move |app| {
            app.back();
            ask_as_text(app, subject.owner, &subject.name, &subject.question);
        })
    }

    fn show(&self, app: &mut App, asked: Text, rows: Vec<Row>) {
        let page = Page { wide: true, ..Page::new(self.question.label.clone(), asked, rows) };
        app.push(move |_| page.clone());
    }

    fn ask_first_line(&self, app: &mut App, lines: &Rc<[Line]>) {
        let row = |(top, line): (usize, &Line)| {
            let (subject, lines) = (self.clone(), lines.clone());
            line_row(line, 0, move |app| subject.ask_first_cell(app, &lines[top..].into())).attracts_cursor(top == 0)
        };
        self.show(
            app,
            m::which_first_line(),
            std::iter::once(self.typing_row()).chain(lines.iter().enumerate().map(row)).collect(),
        );
    }

    /// Asks for the table's first column. Here and in the later questions, `lines` start at the table's header.
    fn ask_first_cell(&self, app: &mut App, lines: &Rc<[Line]>) {
        let row = |left: usize| {
            let (subject, all) = (self.clone(), lines.clone());
            column_row(lines, left, move |app| subject.ask_last_line(app, &all, left))
        };
        self.show(app, m::which_first_cell(), columns(lines, 0).map(row).collect());
    }

    fn ask_last_line(&self, app: &mut App, lines: &Rc<[Line]>, left: usize) {
        let ending_at = |bottom: usize| {
            let (subject, lines) = (self.clone(), lines.clone());
            move |app: &mut App| subject.ask_last_cell(app, &lines, left, bottom)
        };
        let below = lines[1..].iter().map(|line| line_row(line, left, ending_at(line.0)));
        self.show(
            app,
            m::which_last_line(),
            std::iter::once(Row::new(m::to_the_end(), ending_at(usize::MAX))).chain(below).collect(),
        );
    }

    fn ask_last_cell(&self, app: &mut App, lines: &[Line], left: usize, bottom: usize) {
        /// The number of pages that were opened to ask for the two corners, and that close after the last answer.
        const PAGES: usize = 4;
        let row = |right: usize| {
            let range = CellRange { columns: left..=right, lines: lines[0].0..=bottom }.written();
            let (subject, tried) = (self.clone(), (self.clone(), range.clone()));
            let choose = move |app: &mut App| {
                (0..PAGES).for_each(|_| app.back());
                if app.edit(|case| record_answer(case, subject.owner, &subject.name, "cells", &range)) {
                    ask_next_question(app, subject.owner, &subject.name);
                }
            };
            column_row(lines, right, choose)
                .preview(move |app| preview_answer(app, tried.0.owner, &tried.0.name, "cells", &tried.1))
        };
        self.show(app, m::which_last_cell(), columns(lines, left).map(row).collect());
    }

    fn write_filters(&self, case: &mut CaseText, options: &Options) {
        let list =
            |texts: Vec<&str>| if let [only] = texts[..] { only.into() } else { toml_edit::Value::from_iter(texts) };
        let table: toml_edit::InlineTable =
            options.wanted_texts().into_iter().map(|(column, texts)| (column, list(texts))).collect();
        self.owner.set_data(case, &self.name, "where", (!table.is_empty()).then(|| table.into()));
    }

    /// The page for marking the texts to keep. `texts` maps each distinct text of `column` to the first row that has
    /// it.
    fn texts_page(&self, app: &App, column: &str, texts: &BTreeMap<String, String>) -> Page {
        let options = self.options(app).unwrap_or_default();
        let row = |(text, example): (&String, &String)| {
            let (subject, pair) = (self.clone(), (column.to_owned(), text.clone()));
            let is_marked = options.filters.contains(&pair);
            let toggle = move |app: &mut App| {
                let mut options = subject.options(app).unwrap_or_default();
                options.filters.retain(|other| *other != pair);
                options.filters.extend((!is_marked).then(|| pair.clone()));
                app.edit(|case| subject.write_filters(case, &options));
            };
            let row = Row::new(shortened(text, LINE_LETTERS), toggle).with_notes(vec![Tone::Dim.note(example)]);
            if is_marked { row.marked(Tone::Good, "✓") } else { row }
        };
        let marked = options.filters.iter().filter(|(other, _)| other == column).count();
        let done = Shortcut::new('c', m::key_done(), |app| (0..2).for_each(|_| app.back()));
        let rows = texts.iter().take(MOST_LISTED).map(row).collect();
        Page { wide: true, shortcuts: vec![done], ..Page::new(column, m::which_texts(marked), rows) }
    }
}

/// The columns from `left` on in which the lines have something.
fn columns(lines: &[Line], left: usize) -> impl Iterator<Item = usize> {
    let width = lines.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0).min(CellRange::MOST_COLUMNS);
    (left..width)
        .filter(|column| lines.iter().any(|(_, cells)| cells.get(*column).is_some_and(|cell| !cell.is_empty())))
}

/// Makes the row that offers a column, labelled with the column's letter and its first cells.
fn column_row(lines: &[Line], column: usize, action: impl Fn(&mut App) + 'static) -> Row {
    let cells = lines
        .iter()
        .take(3)
        .map(|(_, cells)| shortened(cells.get(column).map_or("", String::as_str), CELL_LETTERS + 4));
    Row::new(format!("{:>3}  {}", CellRange::column_name(column), cells.collect::<Vec<_>>().join(" ↓ ")), action)
}

/// Asks for `cells`, one corner at a time. If the file cannot be shown, the user types the range instead.
pub(super) fn ask_cells(app: &mut App, owner: Owner, name: &str, question: &Question) {
    let subject = Subject { owner, name: name.into(), question: question.clone() };
    match subject.look(app, |book, options| Ok(book.lines(&options)?.take(MOST_LISTED).collect())) {
        Some(lines) => subject.ask_first_line(app, &lines),
        None => ask_as_text(app, owner, name, question),
    }
}

/// Asks for `where`: a column, and then the texts to keep in it.
pub(super) fn ask_rows(app: &mut App, owner: Owner, name: &str, question: &Question) {
    let subject = Subject { owner, name: name.into(), question: question.clone() };
    let Some(table) = subject.look(app, |book, options| outline(book, &Options { filters: Vec::new(), ..options }))
    else {
        return ask_as_text(app, owner, name, question);
    };
    let table = Rc::new(table);
    let row = |(column, (header, _)): (usize, &(String, _))| {
        let (subject, table, chosen) = (subject.clone(), table.clone(), header.clone());
        Row::new(header, move |app| {
            let filled = table.rows.iter().rev().filter(|(_, cells)| !cells[column].is_empty());
            let texts: BTreeMap<String, String> =
                filled.map(|(_, cells)| (cells[column].clone(), cells.join(" │ "))).collect();
            let (subject, chosen) = (subject.clone(), chosen.clone());
            app.push(move |app| subject.texts_page(app, &chosen, &texts));
        })
    };
    subject.show(
        app,
        m::which_filter_column(),
        std::iter::once(subject.typing_row()).chain(table.columns.iter().enumerate().map(row)).collect(),
    );
}
