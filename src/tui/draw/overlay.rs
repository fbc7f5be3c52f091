//! Draws the window that covers the page: a dialog being typed in, or a job's progress.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Clear;

use super::Painter;
use crate::messages::{self as m, Text};
use crate::tui::app::Job;
use crate::tui::dialog::{Dialog, FieldKind};
use crate::tui::page::{Tone, notes_through_first_problem};

impl Painter<'_, '_> {
    pub(super) fn overlay(&mut self, area: Rect) {
        match (&self.app.job, &self.app.dialog) {
            (Some(job), _) => self.job(job, area),
            (_, Some(dialog)) => self.dialog(dialog, area),
            _ => {}
        }
    }

    fn window(&mut self, area: Rect, title: &Text, width: u16, height: u16) -> Rect {
        let place = Rect {
            x: area.x + (area.width - width) / 2,
            y: area.y + area.height.saturating_sub(height) / 3,
            width,
            height,
        }
        .intersection(area);
        self.frame.render_widget(Clear, place);
        self.titled_border(place, title, "", true)
    }

    fn dialog(&mut self, dialog: &Dialog, area: Rect) {
        let is_line = dialog.kind == FieldKind::Line;
        let width = area.width.min(if is_line { 80 } else { 110 });
        let mut help = self.lines(&[Tone::Plain.note(dialog.help.clone())], width - 4);
        help.truncate(usize::from(area.height) / 4);
        let feedback = self.lines(&dialog.feedback.notes, width - 4);
        let usual = if dialog.sheet.rows.len() == 2 { 9 } else { 6 };
        let notes = &dialog.feedback.notes;
        let problem = self.lines(&notes[..notes_through_first_problem(notes)], width - 4).len();
        // The window's border and the field take these lines.
        let taken = help.len() + if is_line { 5 } else { 8 };
        let spare = usize::from(area.height.min(32)).saturating_sub(taken).max(3);
        let feedback_height = feedback.len().clamp(3, usual.max(problem + 1).min(spare)) as u16;
        let height = if is_line { help.len() as u16 + 3 + feedback_height + 2 } else { area.height.min(32) };
        let inner = self.window(area, &dialog.title, width, height);
        let field = if is_line { Constraint::Length(3) } else { Constraint::Min(3) };
        let [above, middle, below] =
            Layout::vertical([Constraint::Length(help.len() as u16), field, Constraint::Max(feedback_height)])
                .areas(inner);
        self.put(help, above);
        let border = ratatui::widgets::Block::bordered().border_style(
            self.style(if dialog.feedback.refused && !feedback.is_empty() { Tone::Bad } else { Tone::Dim }),
        );
        let inside = border.inner(middle);
        self.frame.render_widget(border, middle);
        match dialog.kind {
            _ if inside.is_empty() => {}
            FieldKind::Table => self.sheet(&dialog.sheet, inside),
            _ => self.frame.render_widget(&dialog.field, inside),
        }
        self.feedback(feedback, dialog.feedback_page, below);
    }

    /// Draws a dialog's feedback. If the lines do not all fit, draws one page of them and names the key for the next.
    fn feedback(&mut self, mut lines: Vec<Line<'static>>, page: usize, area: Rect) {
        let height = usize::from(area.height);
        if lines.len() > height && height > 1 {
            let count = lines.len().div_ceil(height - 1);
            lines = lines.into_iter().skip(page % count * (height - 1)).take(height - 1).collect();
            lines.resize(height - 1, Line::default());
            let cue = format!("{} ({}/{count})", self.localised(&m::more_with_f1()), page % count + 1);
            lines.push(Line::styled(cue, self.style(Tone::Strong)).right_aligned());
        }
        self.put(lines, area);
    }

    fn job(&mut self, job: &Job, area: Rect) {
        let turning = ["|", "/", "-", "\\"][job.ticks % 4];
        let current = job.stages.last().cloned().unwrap_or_else(m::working);
        let done = job
            .stages
            .iter()
            .rev()
            .skip(1)
            .take(4)
            .rev()
            .map(|stage| Tone::Dim.note(Text::join(&["✓".into(), stage.clone()], " ")));
        let notes: Vec<_> = done.chain([Tone::Plain.note(Text::join(&[turning.into(), current], " "))]).collect();
        let inner = self.window(area, &job.title, area.width.min(64), 8);
        let lines = self.lines(&notes, inner.width);
        self.put(lines, inner);
    }
}
