//! Tables, with their numbers aligned on the decimal comma.

use serde::{Deserialize, Serialize};

use super::Inline;
use crate::number::DASH;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum RowKind {
    #[default]
    Plain,
    Strong,
    /// One cell across the table, naming the rows below it.
    Group,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub body: Vec<Inline>,
    /// Space after a number, in ems, that brings its comma in line.
    pub pad: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub kind: RowKind,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Column {
    pub header: Vec<Inline>,
    pub numeric: bool,
    /// The column takes this share of the width that the others leave. With zero, it takes what its content needs.
    pub share: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// The table is small enough to be kept on one page.
    pub short: bool,
    /// Some cell is long enough that it must be allowed to break across pages.
    pub tall: bool,
    /// The table is wide enough to need smaller type.
    pub dense: bool,
}

impl Row {
    pub fn new(kind: RowKind, cells: Vec<Vec<Inline>>) -> Self {
        Self { kind, cells: cells.into_iter().map(|body| Cell { body, pad: 0.0 }).collect() }
    }
}

/// What follows the whole part of a printed number; `None` if the text is not a number.
fn after_whole_part(text: &str) -> Option<&str> {
    let signs = |letter: char| matches!(letter, '−' | '+' | '-' | '±' | '$' | '\u{A0}' | ' ');
    let digits =
        text.trim_start_matches(signs).trim_start_matches("R$").trim_start_matches("US$").trim_start_matches(signs);
    let rest = digits.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    let unit = rest.trim_start_matches(|letter: char| letter.is_ascii_digit() || matches!(letter, ',' | '%'));
    (digits.starts_with(|letter: char| letter.is_ascii_digit()) && (unit.is_empty() || unit.starts_with('\u{A0}')))
        .then_some(rest)
}

/// The width in ems of a number's tail in the text font, whose digits are all equally wide.
fn tail_width(tail: &str) -> f64 {
    let of = |letter: char| match letter {
        ',' | '.' => 0.22,
        '\u{A0}' => 0.25,
        '%' => 0.637,
        _ => 0.465,
    };
    tail.chars().map(of).sum()
}

impl Table {
    /// Makes a table of these cells without deciding anything about its layout. The first row is the header.
    pub fn of_cells(rows: Vec<Vec<Vec<Inline>>>) -> Self {
        let mut rows = rows.into_iter();
        let columns = rows.next().into_iter().flatten().map(|header| Column { header, numeric: false, share: 0.0 });
        let (columns, rows) = (columns.collect(), rows.map(|cells| Row::new(RowKind::Plain, cells)).collect());
        Self { columns, rows, short: false, tall: false, dense: false }
    }

    /// Short rows are filled with empty cells. Without `shares`, text columns divide the width by their content.
    pub fn new(header: Vec<Vec<Inline>>, mut rows: Vec<Row>, shares: Option<Vec<f64>>) -> Self {
        let (mut columns, mut lengths) = (Vec::new(), Vec::new());
        rows.iter_mut()
            .filter(|row| row.kind != RowKind::Group)
            .for_each(|row| row.cells.resize(header.len(), Cell { body: Vec::new(), pad: 0.0 }));
        for (index, header) in header.into_iter().enumerate() {
            let mut cells: Vec<(String, &mut Cell)> = rows
                .iter_mut()
                .filter(|row| row.kind != RowKind::Group)
                .map(|row| (Inline::plain(&row.cells[index].body), &mut row.cells[index]))
                .collect();
            let filled = cells.iter().filter(|(text, _)| !matches!(text.as_str(), "" | DASH)).count();
            let numeric =
                index > 0 && cells.iter().filter(|(text, _)| after_whole_part(text).is_some()).count() * 2 > filled;
            let widest =
                cells.iter().filter_map(|(text, _)| after_whole_part(text)).map(tail_width).fold(0.0, f64::max);
            for (text, cell) in cells.iter_mut().filter(|_| numeric) {
                cell.pad =
                    after_whole_part(text).map_or(0.0, |tail| ((widest - tail_width(tail)) * 1000.0).round() / 1000.0);
            }
            let longest = cells.iter().map(|(text, _)| text.chars().count()).max().unwrap_or(0);
            lengths.push(longest.max(Inline::plain(&header).chars().count().min(18)));
            let natural = if numeric || (longest <= 22 && index > 0) { 0.0 } else { longest.clamp(16, 60) as f64 };
            columns.push(Column {
                header,
                numeric,
                share: shares.as_ref().and_then(|shares| shares.get(index).copied()).unwrap_or(natural),
            });
        }
        // In a narrow table every column shares the spare width, so that numbers stay near their names.
        let total: usize = lengths.iter().map(|length| length + 3).sum();
        if shares.is_none() && (total < 85 || columns.iter().all(|column| column.share == 0.0)) {
            columns.iter_mut().zip(&lengths).for_each(|(column, length)| column.share = *length as f64 + 3.0);
        }
        let dense = columns.len() > 7
            || columns
                .iter()
                .zip(&lengths)
                .filter(|(column, _)| column.share == 0.0)
                .map(|(_, length)| length)
                .sum::<usize>()
                > 66;
        let sizes =
            || rows.iter().map(|row| row.cells.iter().map(|cell| Inline::plain(&cell.body).len()).max().unwrap_or(0));
        let (short, tall) = (sizes().map(|size| 1 + size / 30).sum::<usize>() <= 22, sizes().any(|size| size > 400));
        Self { columns, rows, short, tall, dense }
    }

    /// The points that a column needs in the smaller type, for its longest word not to run into the next.
    fn least_width(&self, index: usize) -> f64 {
        let cells = self.rows.iter().filter(|row| row.kind != RowKind::Group).map(|row| &row.cells[index].body);
        let word = |word: &str| {
            word.chars().take(36).map(|letter| if ".,;:ilI/".contains(letter) { 0.28 } else { 0.52 }).sum()
        };
        let longest = |body: &Vec<Inline>| Inline::plain(body).split([' ', '-']).map(word).fold(1.0, f64::max);
        // Words of text can be hyphenated.
        let most = if self.columns[index].numeric { f64::MAX } else { 9.0 };
        8.0 * cells.map(|body| longest(body).min(most)).fold(longest(&self.columns[index].header), f64::max) + 6.0
    }

    /// Returns the table whole if it fits across the page. Otherwise it is split into parts that fit, each of which
    /// repeats the first column.
    pub fn split_to_fit_page(self) -> Vec<Self> {
        const PAGE: f64 = 453.0;
        let widths: Vec<f64> = (0..self.columns.len()).map(|index| self.least_width(index)).collect();
        let total: f64 = widths.iter().sum();
        if total * 1.2 <= PAGE || total <= PAGE && self.dense && self.columns.iter().any(|column| column.share == 0.0) {
            return vec![self];
        }
        // The table is split into as few parts as will fit, all of about the same width.
        let room = PAGE - widths[0];
        let even = (total - widths[0]) / ((total - widths[0]) / room).ceil().max(1.0);
        let (mut parts, mut used): (Vec<Vec<usize>>, f64) = (vec![vec![0]], 0.0);
        for (index, width) in widths.iter().enumerate().skip(1) {
            if used > 0.0 && (used + width > room || used >= even - 0.01) {
                (used, _) = (0.0, parts.push(vec![0]));
            }
            used += width;
            parts.last_mut().into_iter().for_each(|part| part.push(index));
        }
        let part = |kept: Vec<usize>| {
            let row = |row: &Row| match row.kind {
                RowKind::Group => row.clone(),
                kind => Row { kind, cells: kept.iter().map(|index| row.cells[*index].clone()).collect() },
            };
            let column = |index: &usize| Column { share: widths[*index].round(), ..self.columns[*index].clone() };
            let (columns, rows) = (kept.iter().map(column).collect(), self.rows.iter().map(row).collect());
            Self { columns, rows, dense: true, ..self }
        };
        parts.into_iter().map(part).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_line_up() {
        let row = |value: &str| Row::new(RowKind::Plain, vec![vec![Inline::text("x")], vec![Inline::text(value)]]);
        let table = Table::new(vec![vec![], vec![]], vec![row("4,80%"), row("0,940"), row("12")], None);
        let ends: Vec<f64> = table
            .rows
            .iter()
            .zip([",80%", ",940", ""])
            .map(|(row, tail)| row.cells[1].pad + tail_width(tail))
            .collect();
        assert!(table.columns[1].numeric && ends.iter().all(|end| (end - ends[0]).abs() < 0.002), "{ends:?}");
    }

    #[test]
    fn dates_and_words_are_not_numbers() {
        assert_eq!(
            (after_whole_part("15/12/2025"), after_whole_part("3 anos"), after_whole_part("−R$\u{A0}1.234,5")),
            (None, None, Some(",5"))
        );
    }
}
