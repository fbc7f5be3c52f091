//! A grid under its headers. The first column stays in view while the others scroll.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Painter, fit, pad, wrap};
use crate::messages as m;
use crate::tui::page::Tone;
use crate::tui::sheet::Sheet;

const NARROWEST_COLUMN: usize = 7;
const WIDEST_COLUMN: usize = 24;
const HEADER_LINES: usize = 3;

/// Returns a width that fits a column's cells, and fits its header when wrapped onto a few lines.
fn column_width(sheet: &Sheet, column: usize) -> usize {
    let header = &sheet.rows[0][column];
    let longest = header.split(' ').chain(sheet.rows[1..].iter().map(|row| row[column].as_str())).map(str::width);
    let least = longest.max().unwrap_or(0).clamp(NARROWEST_COLUMN, WIDEST_COLUMN);
    (least..WIDEST_COLUMN).find(|width| wrap(header, *width).len() <= HEADER_LINES).unwrap_or(WIDEST_COLUMN)
}

/// Picks the columns that fit in `room`. The first column and the cursor's column are always included.
fn visible_columns(widths: &[usize], cursor: usize, room: usize) -> Vec<usize> {
    let fits = |from: usize, to: usize| {
        [0].into_iter().chain(from..=to).map(|column| widths[column] + 1).sum::<usize>() <= room
    };
    let from = (1..cursor).find(|from| fits(*from, cursor)).unwrap_or(cursor.max(1));
    [0].into_iter().chain((from..widths.len()).take_while(|to| *to == cursor || fits(from, *to))).collect()
}

impl Painter<'_, '_> {
    pub(super) fn sheet(&mut self, sheet: &Sheet, area: Rect) {
        let (row, column) = sheet.cursor;
        let widths: Vec<usize> = (0..sheet.width()).map(|column| column_width(sheet, column)).collect();
        let margin = sheet.rows.len().to_string().len();
        let columns = visible_columns(&widths, column, usize::from(area.width).saturating_sub(margin + 1));
        let dim = self.style(Tone::Dim);
        let line = |row_index: usize, number: String, style: Style, text: &dyn Fn(usize) -> String| {
            let cell = |&index: &usize| {
                let style = if (row_index, index) == sheet.cursor { style.reversed() } else { style };
                [Span::styled("│", dim), Span::styled(pad(&text(index), widths[index]), style)]
            };
            let start = Span::styled(format!("{number:>margin$}"), dim);
            Line::from_iter([start].into_iter().chain(columns.iter().flat_map(cell)))
        };
        let hidden = widths.len() - columns.len();
        let mut place =
            self.localised(&m::cell_place(column + 1, widths.len(), &sheet.rows[0][column], &sheet.rows[row][column]));
        let more = if hidden > 0 { self.localised(&m::columns_out_of_view(hidden)) } else { String::new() };
        place = pad(&place, usize::from(area.width).saturating_sub(more.width()));
        let mut lines = vec![Line::from_iter([Span::raw(place), Span::styled(fit(&more, area.width.into()), dim)])];
        let header = |column: usize| wrap(&sheet.rows[0][column], widths[column]);
        let depth = columns.iter().map(|column| header(*column).len()).max().unwrap_or(1).min(HEADER_LINES);
        for level in 0..depth {
            let style = if level + 1 == depth { Style::new().bold().underlined() } else { Style::new().bold() };
            lines.push(line(0, String::new(), style, &|column| header(column).get(level).cloned().unwrap_or_default()));
        }
        let room = usize::from(area.height).saturating_sub(lines.len()).max(1);
        let body = sheet.rows.iter().enumerate().skip((row + 1).saturating_sub(room).max(1)).take(room);
        // A row is numbered as its line in the saved file, because error messages give that number.
        lines.extend(body.map(|(row_index, cells)| {
            line(row_index, (row_index + 1).to_string(), Style::new(), &|at| cells[at].clone())
        }));
        self.put(lines, area);
    }
}
