//! Draws the wizard's state. Only the terminal's palette is used, so light and dark themes both work.

mod body;
mod overlay;
mod plot;
mod rows;
mod sheet;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Padding, Paragraph};
use unicode_width::UnicodeWidthStr;

use super::keys::bindings;
use super::page::{Note, Tone};
use super::{App, screen_words};
use crate::messages::{self as m, Text};

/// The smallest screen on which anything useful fits.
const SMALLEST_SCREEN: (u16, u16) = (40, 12);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ClickTarget {
    Step(usize),
    Row(usize),
}

/// Where the last frame drew each step and row, and how far its text can scroll.
#[derive(Clone, Debug, Default)]
pub(super) struct FrameLayout {
    targets: Vec<(Rect, ClickTarget)>,
    pub max_scroll: usize,
}

impl FrameLayout {
    pub fn at(&self, x: u16, y: u16) -> Option<ClickTarget> {
        self.targets.iter().find(|(area, _)| area.contains(Position { x, y })).map(|(_, target)| *target)
    }
}

struct Painter<'a, 'b> {
    app: &'a App,
    frame: &'a mut Frame<'b>,
    layout: FrameLayout,
}

/// Cuts a text to a width, showing that it was cut. Part of a number would read as another number, so a number is dropped whole.
fn fit(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.into();
    }
    let mut used = 0;
    let fits = |letter: &char| {
        used += unicode_width::UnicodeWidthChar::width(*letter).unwrap_or(0);
        used < width
    };
    let kept: String = text.chars().take_while(fits).collect();
    let in_number = |letter: char| letter.is_ascii_digit() || ".,/%".contains(letter);
    let kept = if text[kept.len()..].starts_with(in_number) { kept.trim_end_matches(in_number) } else { &kept };
    kept.chars().chain((width > 0).then_some('…')).collect()
}

fn pad(text: &str, width: usize) -> String {
    let text = fit(text, width);
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Wraps a text to a width. Continued lines keep the paragraph's indentation and the vertical lines of a tree.
fn wrap(text: &str, width: usize) -> Vec<String> {
    let paragraph = |line: &str| {
        let margin = line.chars().take_while(|letter| " │├└─".contains(*letter));
        let indent: String =
            margin.map(|letter| if "│├".contains(letter) { '│' } else { ' ' }).take(width / 2).collect();
        textwrap::wrap(line, textwrap::Options::new(width.max(1)).subsequent_indent(&indent))
            .into_iter()
            .map(String::from)
            .collect::<Vec<_>>()
    };
    text.split('\n').flat_map(paragraph).collect()
}

pub(super) fn draw(app: &App, frame: &mut Frame<'_>) -> FrameLayout {
    let layout = paint(app, frame);
    if app.has_few_signs {
        super::console::use_plain_signs(frame.buffer_mut());
    }
    layout
}

fn paint(app: &App, frame: &mut Frame<'_>) -> FrameLayout {
    let area = frame.area();
    let mut painter = Painter { app, frame, layout: FrameLayout::default() };
    if area.width < SMALLEST_SCREEN.0 || area.height < SMALLEST_SCREEN.1 {
        let lines = painter.lines(&[Tone::Plain.note(m::too_small(SMALLEST_SCREEN.0, SMALLEST_SCREEN.1))], area.width);
        painter.put(lines, area);
        return painter.layout;
    }
    let status = painter.lines(app.status.as_slice(), area.width - 1);
    let hints = painter.hints(area.width);
    let heights = [
        Constraint::Length(1),
        Constraint::Fill(1),
        Constraint::Length(status.len().min(usize::from(area.height) / 3) as u16),
        Constraint::Length(hints.len() as u16),
    ];
    let [header, body, status_line, keys] = Layout::vertical(heights).areas(area);
    painter.header(header);
    let shows_steps = !app.steps.is_empty() && (app.steps_have_focus || (!app.page.wide && area.width >= 76));
    let [steps, page] = Layout::horizontal([
        Constraint::Length(if shows_steps { (area.width / 5).clamp(26, 32) } else { 0 }),
        Constraint::Fill(1),
    ])
    .areas(body);
    if shows_steps {
        painter.steps(steps);
    }
    painter.page(page);
    painter.overlay(body);
    painter.put(status, Rect { x: status_line.x + 1, width: status_line.width - 1, ..status_line });
    painter.put(hints, keys);
    painter.layout
}

impl Painter<'_, '_> {
    fn localised(&self, message: &Text) -> String {
        let text = screen_words::with_day_first_dates(message, self.app.language)
            .replace(|letter: char| letter.is_control() && letter != '\n', " ");
        // A user's own words are the same in both languages, and are shown as typed.
        let Some(calculation) = self.app.calculation().filter(|_| !message.is_verbatim()) else { return text };
        let mut text = screen_words::with_section_titles(&text, calculation.profile());
        if let Some(consultation) = &calculation.study.consultation {
            text = screen_words::with_section_titles(&text, &consultation.note.profile);
        }
        calculation.profile().in_labels(&text)
    }

    fn style(&self, tone: Tone) -> Style {
        let coloured = |colour: Color| if self.app.colour { Style::new().fg(colour) } else { Style::new() };
        match tone {
            Tone::Plain => Style::new(),
            Tone::Strong => Style::new().bold(),
            Tone::Dim => Style::new().dim(),
            Tone::Good => coloured(Color::Green),
            // Yellow cannot be read on a light background.
            Tone::Warn => coloured(Color::Magenta),
            Tone::Bad => coloured(Color::Red).bold(),
        }
    }

    fn lines(&self, notes: &[Note], width: u16) -> Vec<Line<'static>> {
        let lines = |Note(tone, text): &Note| {
            wrap(&self.localised(text), width.into())
                .into_iter()
                .map(|line| Line::styled(line, self.style(*tone)))
                .collect::<Vec<_>>()
        };
        notes.iter().flat_map(lines).collect()
    }

    fn put(&mut self, lines: Vec<Line<'static>>, area: Rect) {
        self.frame.render_widget(Paragraph::new(lines), area);
    }

    /// Draws a titled border, and gives the room inside it.
    fn titled_border(&mut self, area: Rect, title: &Text, corner: &str, focused: bool) -> Rect {
        let title = fit(&self.localised(title), usize::from(area.width).saturating_sub(corner.width() + 6));
        let block = Block::bordered()
            .border_style(self.style(if focused { Tone::Plain } else { Tone::Dim }))
            .title(Span::styled(format!(" {title} "), Style::new().bold().not_dim()))
            .title(Line::from(corner.to_owned()).right_aligned())
            .padding(Padding::horizontal(1));
        let inner = block.inner(area);
        self.frame.render_widget(block, area);
        inner
    }

    fn header(&mut self, area: Rect) {
        let (mut left, mut right) = (vec!["Lastro".to_owned()], String::new());
        if let (Some(calculation), Some(session)) = (self.app.calculation(), &self.app.session) {
            let (header, headline) = (&calculation.study.case.header, calculation.profile().headline());
            left.extend(header.number.iter().chain(&header.company).map(|text| text.replace(char::is_control, " ")));
            let change = calculation
                .headline()
                .zip(session.opening_headline)
                .and_then(|(now, then)| now.checked_sub(then))
                .filter(|change| !headline.format.round(*change, calculation.rounding.ties).is_zero());
            let change = change.map(|change| {
                format!(
                    "  {} {}",
                    if change.is_sign_negative() { "▼" } else { "▲" },
                    headline.format.show_distance(change, calculation.rounding.ties)
                )
            });
            let value = calculation.show_briefly(&headline.name).unwrap_or_else(|| self.localised(&m::not_yet()));
            right = format!(
                "{}  {value}{} ",
                fit(headline.short(), usize::from(area.width) / 3),
                change.unwrap_or_default()
            );
        }
        let left = pad(&format!(" {}", left.join(" · ")), usize::from(area.width).saturating_sub(right.width() + 1));
        self.put(vec![Line::styled(format!("{left} {right}"), Style::new().bold().reversed())], area);
    }

    fn steps(&mut self, area: Rect) {
        let app = self.app;
        let inner = self.titled_border(area, &m::steps_title(), "", app.steps_have_focus);
        let first = app
            .step
            .saturating_sub(usize::from(inner.height) / 2)
            .min(app.steps.len().saturating_sub(inner.height.into()));
        for ((index, step), row) in app.steps.iter().enumerate().skip(first).zip(inner.rows()) {
            let (tone, mark) = step.state.mark();
            let style = match (index == app.step, app.steps_have_focus) {
                (true, true) => Style::new().reversed(),
                (true, false) => Style::new().bold().underlined(),
                _ => self.style(if tone == Tone::Dim { tone } else { Tone::Plain }),
            };
            let title =
                Span::styled(fit(&self.localised(&step.title), usize::from(row.width).saturating_sub(2)), style);
            self.put(vec![Line::from(vec![Span::styled(format!("{mark} "), self.style(tone)), title])], row);
            if index == app.step && app.steps_have_focus {
                self.put(vec![Line::from("▸")], Rect { x: row.x - 1, width: 1, ..row });
            }
            self.layout.targets.push((row, ClickTarget::Step(index)));
        }
    }

    /// Lays out the key hints on at most two lines. The hint for help is never left out.
    fn hints(&self, width: u16) -> Vec<Line<'static>> {
        let hint = |binding: super::keys::Binding| {
            Line::from(vec![
                Span::styled(format!(" {} ", binding.name), Style::new().bold()),
                Span::raw(self.localised(&binding.label) + " "),
            ])
        };
        let mut hints: Vec<Line<'static>> =
            bindings(self.app).into_iter().filter(|binding| binding.is_hinted).map(hint).collect();
        let last = hints.pop().unwrap_or_default();
        let mut lines = vec![Line::default()];
        for (hint, reserved) in hints.into_iter().map(|hint| (hint, last.width())).chain([(last.clone(), 0)]) {
            let count = lines.len();
            match lines.last_mut() {
                Some(line) if line.width() + hint.width() + if count == 2 { reserved } else { 0 } <= width.into() => {
                    line.spans.extend(hint.spans)
                }
                _ if count == 1 => lines.push(hint),
                _ => {}
            }
        }
        lines
    }
}
