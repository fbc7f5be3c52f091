//! A page's rows: the lines of each, and scrolling them.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{ClickTarget, Painter, fit, pad, wrap};
use crate::messages::Text;
use crate::tui::page::{Row, Tone};

/// The lines that one row may wrap onto.
const MOST_LINES_PER_ROW: usize = 4;

/// Wraps a label onto at most `MOST_LINES_PER_ROW` lines, and cuts what does not fit on the last.
fn wrap_label(label: &str, width: usize) -> Vec<String> {
    let mut lines = wrap(label, width);
    let rest = lines.split_off(lines.len().min(MOST_LINES_PER_ROW - 1));
    lines.extend((!rest.is_empty()).then(|| fit(&rest.join(" "), width)));
    lines
}

impl Painter<'_, '_> {
    pub(super) fn cells(&self, cells: &[Text], columns: &[usize]) -> String {
        let cell = |(index, width): (usize, &usize)| {
            let text = fit(&cells.get(index).map(|text| self.localised(text)).unwrap_or_default(), width - 2);
            " ".repeat(width.saturating_sub(text.width())) + &text
        };
        columns.iter().enumerate().map(cell).collect()
    }

    pub(super) fn row(
        &self,
        index: usize,
        row: &Row,
        width: usize,
        labels: usize,
        columns: &[usize],
    ) -> Vec<Line<'static>> {
        if row.action.is_none() {
            let lines = wrap_label(&self.localised(&row.label), width);
            return lines.into_iter().map(|line| Line::styled(line, self.style(row.tone))).collect();
        }
        let cells = if row.cells.is_empty() { String::new() } else { self.cells(&row.cells, columns) };
        let margin = row.mark.width().max(1) + 1;
        let room = width.saturating_sub(margin + cells.width());
        let texts = match &row.content {
            Some(_) if labels == 0 => vec![self.localised(&row.label)],
            Some(content) => {
                let mut lines = wrap_label(&self.localised(&row.label), labels);
                if let Some(first) = lines.first_mut() {
                    *first = format!("{}  {}", pad(first, labels), self.localised(content).replace('\n', " "));
                }
                lines
            }
            None => wrap_label(&self.localised(&row.label), room),
        };
        let here = index == self.app.cursor() && !self.app.steps_have_focus;
        let plain = self.style(if matches!(row.tone, Tone::Strong | Tone::Dim) { row.tone } else { Tone::Plain });
        let (mark_style, style) =
            if here { (plain.reversed(), plain.reversed()) } else { (self.style(row.tone), plain) };
        let line = |(number, text): (usize, &String)| {
            let (mark, cells) = if number == 0 { (row.mark, cells.clone()) } else { ("", " ".repeat(cells.width())) };
            let line = Line::from(vec![
                Span::styled(pad(mark, margin), mark_style),
                Span::styled(pad(text, room) + &cells, style),
            ]);
            if here && number == 0 { line.style(Style::new().bold()) } else { line }
        };
        texts.iter().enumerate().map(line).collect()
    }

    /// Draws the rows, scrolled by whole rows to keep the cursor near the middle, with arrows in the margin where there is more. The
    /// option that is `chosen`, given on one line, stays at the top when its own place has scrolled away.
    pub(super) fn scrolling_rows(
        &mut self,
        mut rows: Vec<(usize, Line<'static>)>,
        chosen: Option<(usize, Line<'static>)>,
        area: Rect,
    ) {
        let (height, count, cursor) = (usize::from(area.height), rows.len(), self.app.cursor());
        let here = rows.iter().position(|(index, _)| *index == cursor).unwrap_or(0);
        let row_from = |line: usize| (line..here).find(|&at| at == 0 || rows[at - 1].0 != rows[at].0).unwrap_or(here);
        let top = here.saturating_sub(height / 2).min(count.saturating_sub(height));
        let mut first = row_from(top);
        if let Some(chosen) = chosen.filter(|(index, _)| top < here && *index < rows[first].0) {
            first = row_from(top + 1) - 1;
            rows[first] = chosen;
        }
        for ((number, (index, line)), place) in rows.into_iter().enumerate().skip(first).zip(area.rows()) {
            self.put(vec![line], place);
            self.layout.targets.push((place, ClickTarget::Row(index)));
            let more = if number == first && first > 0 {
                "↑"
            } else if number + 1 == first + height && number + 1 < count {
                "↓"
            } else {
                ""
            };
            self.put(vec![Line::from(more)], Rect { x: place.right(), width: 1, ..place });
            if number == here && !self.app.steps_have_focus {
                self.put(vec![Line::from("▸")], Rect { x: place.x - 1, width: 1, ..place });
            }
        }
    }
}
