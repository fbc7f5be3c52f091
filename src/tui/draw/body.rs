//! A page: its question, its rows, and the detail of the row under the cursor.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Painter, fit};
use crate::messages as m;
use crate::tui::page::{Note, Row, Tone, notes_through_first_problem};

/// The fewest lines in which a chart can be read.
const PLOT_LINES: u16 = 8;
/// The lines left to the list of rows when an essential detail needs the space.
const FEWEST_ROWS: usize = 7;
/// The lines left to the list of rows when a problem needs the space.
const FEWEST_ROWS_BESIDE_PROBLEM: usize = 4;
/// Rows stop widening here, so that the eye can go from a label to its numbers.
const WIDEST_ROW: usize = 104;

/// Keeps the lines that fit. If some are dropped, the last ends with an ellipsis after a whole word.
fn first_lines(mut lines: Vec<Line<'static>>, room: usize, width: usize) -> Vec<Line<'static>> {
    if lines.len() > room {
        lines.truncate(room);
        if let Some(last) = lines.last_mut() {
            let text = last.to_string();
            let mut kept = text.as_str();
            while kept.width() + 2 > width
                && let Some((before, _)) = kept.rsplit_once(' ')
            {
                kept = before;
            }
            *last = Line::styled(
                fit(&format!("{} …", kept.trim_end_matches([' ', '·', '│', '=', '…'])), width),
                last.style,
            );
        }
    }
    lines
}

impl Painter<'_, '_> {
    pub(super) fn page(&mut self, area: Rect) {
        let (app, page) = (self.app, &self.app.page);
        let position = if app.steps.is_empty() || app.screens.len() > 1 {
            String::new()
        } else {
            format!(" {}/{} ", app.step + 1, app.steps.len())
        };
        let inner = self.titled_border(area, &page.title, &position, !app.steps_have_focus);
        if page.rows.is_empty() && !page.has_search_field {
            return self.scrolling_text(inner);
        }
        let (height, width) = (usize::from(inner.height), usize::from(inner.width).min(WIDEST_ROW));
        let intro = self.lines(&page.intro, width as u16);
        let usual = if height < 26 { 2 + usize::from(page.rows.len() < 6) } else { height / 4 };
        let intro_problem = self.first_problem_height(&page.intro, width as u16);
        // On a wide page with few rows, the introduction may take the spare lines, so a question can quote its file.
        let spare = if page.wide { height.saturating_sub(page.rows.len() + FEWEST_ROWS) } else { 0 };
        let intro_room = usual.max(intro_problem.min(height / 2)).max(spare);
        let mut top = first_lines(intro, intro_room, width);
        if page.has_search_field {
            let typed: String = app
                .search_text()
                .chars()
                .skip(app.search_text().chars().count().saturating_sub(width.saturating_sub(12)))
                .collect();
            top.push(Line::from(vec![
                Span::styled(self.localised(&m::filter_label()), self.style(Tone::Dim)),
                Span::raw(typed),
                Span::styled(" ", Style::new().reversed()),
            ]));
        }
        let cell = |column: usize| {
            page.rows
                .iter()
                .map(|row| &row.cells)
                .chain([&page.headers])
                .filter_map(|cells| cells.get(column))
                .map(|text| self.localised(text).width())
                .max()
        };
        let columns: Vec<usize> = (0..).map_while(cell).map(|widest| widest.min(width / 3) + 2).collect();
        if !page.headers.is_empty() {
            let headers = self.cells(&page.headers, &columns);
            top.push(Line::styled(" ".repeat(width.saturating_sub(headers.width())) + &headers, self.style(Tone::Dim)));
        } else if height >= 16 && !top.is_empty() {
            top.push(Line::default());
        }
        let fields = || page.rows.iter().filter_map(|row| Some((&row.label, row.content.as_ref()?)));
        let widest_label = fields().map(|(label, _)| self.localised(label).width()).max().unwrap_or(0);
        let widest_content = fields().map(|(_, content)| self.localised(content).width()).max().unwrap_or(0);
        let labels = widest_label.min((width / 2 - 1).max(width.saturating_sub(widest_content + 4)));
        let rows: Vec<(usize, Line<'static>)> = page
            .rows
            .iter()
            .enumerate()
            .flat_map(|(index, row)| {
                self.row(index, row, width, labels, &columns).into_iter().map(move |line| (index, line))
            })
            .collect();

        let notes = self.lines(&app.detail.notes, inner.width);
        let detail_height = notes.len() + usize::from(app.detail.plot.is_some()) * 14;
        let room = height.saturating_sub(top.len());
        let for_detail = match detail_height {
            0 => 0,
            _ if app.detail.essential => (detail_height + 1).min(room.saturating_sub(FEWEST_ROWS).max(3)),
            _ => (detail_height + 1).min(if room < 20 { 3 } else { room * 2 / 5 }),
        };
        let problem = self.first_problem_height(&app.detail.notes, inner.width);
        let for_problem = (problem + usize::from(problem > 0)).min(room.saturating_sub(FEWEST_ROWS_BESIDE_PROBLEM));
        let listed = rows.len().min(room.saturating_sub(for_detail.max(for_problem)).max(room.min(3)));
        let [above, list, below] = Layout::vertical([
            Constraint::Length(top.len() as u16),
            Constraint::Length(listed as u16),
            Constraint::Fill(1),
        ])
        .areas(inner);
        self.put(top, above);
        let chosen = page.rows.iter().position(Row::is_chosen).and_then(|index| {
            let row = Row { content: Some(m::Text::default()), ..page.rows[index].clone() };
            Some((index, self.row(index, &row, width, 0, &columns).pop()?))
        });
        self.scrolling_rows(rows, chosen, list);
        if detail_height > 0 && below.height > 1 {
            let is_cut = notes.len() >= below.height.into() || intro_problem > intro_room;
            let cue = if is_cut && !page.has_search_field {
                format!(" {} ─", self.localised(&m::all_with_d()))
            } else {
                String::new()
            };
            let rule = "─".repeat(usize::from(below.width).saturating_sub(cue.width())) + &cue;
            self.put(vec![Line::styled(rule, self.style(Tone::Dim))], below);
            self.detail(notes, Rect { y: below.y + 1, height: below.height - 1, ..below });
        }
    }

    /// Counts the lines down to the end of the first problem, plus one for the ellipsis if other notes follow.
    fn first_problem_height(&self, notes: &[Note], width: u16) -> usize {
        let count = notes_through_first_problem(notes);
        self.lines(&notes[..count], width).len() + usize::from(count > 0 && count < notes.len())
    }

    fn detail(&mut self, notes: Vec<Line<'static>>, area: Rect) {
        let notes = first_lines(notes, area.height.into(), area.width.into());
        let [text, chart] = Layout::vertical([Constraint::Length(notes.len() as u16), Constraint::Max(24)]).areas(area);
        self.put(notes, text);
        if let Some(plot) = self.app.detail.plot.as_ref().filter(|_| chart.height >= PLOT_LINES) {
            self.plot(plot, chart);
        }
    }

    /// Draws a page of scrolling text, under its chart if it has one.
    fn scrolling_text(&mut self, area: Rect) {
        let app = self.app;
        let notes = self.lines(&[&app.page.intro[..], &app.detail.notes].concat(), area.width);
        let spare = area.height.saturating_sub(notes.len().min(1000) as u16).max(area.height * 3 / 5);
        let plot = app.detail.plot.as_ref().filter(|_| spare >= PLOT_LINES);
        let [chart, text] =
            Layout::vertical([Constraint::Length(plot.map_or(0, |_| spare)), Constraint::Fill(1)]).areas(area);
        plot.into_iter().for_each(|plot| self.plot(plot, chart));
        self.layout.max_scroll = notes.len().saturating_sub(text.height.into());
        let first = app.cursor().min(self.layout.max_scroll);
        self.put(notes.into_iter().skip(first).take(text.height.into()).collect(), text);
        if first < self.layout.max_scroll && text.height > 0 {
            self.put(vec![Line::from("↓")], Rect { x: text.right(), y: text.bottom() - 1, width: 1, height: 1 });
        }
    }
}
