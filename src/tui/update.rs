//! What each event does to the state.

use std::rc::Rc;
use std::sync::mpsc::TryRecvError;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEventKind};

use super::App;
use super::app::{Effect, JobReport};
use super::dialog::FieldKind;
use super::draw::{ClickTarget, FrameLayout};
use super::keys::{self, Command};
use super::page::{Detail, Tone};
use crate::messages::{self as m, Text};

impl App {
    /// Applies an event. `layout` describes the last frame drawn, which a click or a scroll refers to.
    pub fn update(&mut self, event: &Event, layout: &FrameLayout) {
        match event {
            _ if super::console::asks_for_clipboard(event) => {
                self.effect = (self.dialog.is_some() || self.page.has_search_field).then_some(Effect::ReadClipboard)
            }
            // Windows also reports each key's release.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(*key, layout),
            Event::Paste(text) if self.job.is_none() => self.paste(text),
            Event::Mouse(mouse) if self.job.is_none() && self.dialog.is_none() => {
                match (mouse.kind, layout.at(mouse.column, mouse.row)) {
                    (MouseEventKind::ScrollUp, _) => self.run_command(Command::Move(-1), layout),
                    (MouseEventKind::ScrollDown, _) => self.run_command(Command::Move(1), layout),
                    (MouseEventKind::Down(MouseButton::Left), Some(ClickTarget::Step(step))) => self.go_to_step(step),
                    (MouseEventKind::Down(MouseButton::Left), Some(ClickTarget::Row(row)))
                        if row == self.cursor() && !self.steps_have_focus =>
                    {
                        self.run_command(Command::Choose, layout)
                    }
                    (MouseEventKind::Down(MouseButton::Left), Some(ClickTarget::Row(row))) => {
                        self.steps_have_focus = false;
                        self.point_at(row);
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// Takes in what a job has reported or, with none running, what changed on disk.
    pub fn tick(&mut self) {
        while let Some(job) = &mut self.job {
            job.ticks += 1;
            match job.reports.try_recv() {
                Ok(JobReport::Progress(stage)) => job.stages.push(stage),
                Ok(JobReport::Done(ending)) => {
                    self.job = None;
                    return ending(self);
                }
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => {
                    self.job = None;
                    self.set_status(Tone::Bad, m::could_not());
                }
            }
        }
        // The case is not reloaded while a dialog is open, because saving must merge against the case that the dialog
        // saw.
        if self.dialog.is_none() && self.session.as_mut().is_some_and(|session| session.reload_if_changed()) {
            self.set_status(Tone::Warn, m::changed_outside());
            self.refresh();
        }
    }

    fn press(&mut self, key: KeyEvent, layout: &FrameLayout) {
        self.status = None;
        if key.code == KeyCode::Char('c') && keys::holds_control(key) {
            return self.leave_unless_unsaved(|app| app.effect = Some(Effect::Quit));
        }
        match (keys::command(self, key), self.dialog.take()) {
            (Some(command), dialog) => {
                self.dialog = dialog;
                self.run_command(command, layout);
            }
            (None, Some(mut dialog)) => {
                dialog.press(key);
                dialog.was_asked_to_leave = false;
                dialog.open(self);
            }
            (None, None) if self.page.has_search_field && self.job.is_none() => match key.code {
                KeyCode::Char(letter) if !keys::holds_control(key) => self.edit_search_text(|typed| typed.push(letter)),
                KeyCode::Backspace => self.edit_search_text(|typed| _ = typed.pop()),
                _ => {}
            },
            (None, None) => {}
        }
    }

    fn paste(&mut self, text: &str) {
        match self.dialog.take() {
            Some(mut dialog) => {
                dialog.paste(text);
                dialog.open(self);
            }
            None if self.page.has_search_field => {
                self.edit_search_text(|typed| typed.push_str(text.trim().trim_matches(['"', '\''])))
            }
            None => {}
        }
    }

    pub fn edit_search_text(&mut self, change: impl FnOnce(&mut String)) {
        if let Some(screen) = self.screens.last_mut() {
            change(&mut screen.search_text);
        }
        self.refresh();
        self.point_at_next_gap();
    }

    /// Asks once more before unsaved text is thrown away.
    fn leave_unless_unsaved(&mut self, leave: impl FnOnce(&mut Self)) {
        match self.dialog.as_mut().filter(|dialog| dialog.has_unsaved_work() && !dialog.was_asked_to_leave) {
            Some(dialog) => {
                dialog.was_asked_to_leave = true;
                self.set_status(Tone::Warn, m::unsaved_text());
            }
            None => leave(self),
        }
    }

    fn run_command(&mut self, command: Command, layout: &FrameLayout) {
        match command {
            Command::Move(by) if self.steps_have_focus => self.go_to_step(self.step.saturating_add_signed(by)),
            Command::Step(by) => {
                let count = self.steps.len().max(1);
                self.go_to_step((self.step + count).saturating_add_signed(by) % count)
            }
            Command::Move(by) if self.page.rows.is_empty() => {
                self.point_at(self.cursor().saturating_add_signed(by).min(layout.max_scroll))
            }
            Command::Move(by) => {
                let choosable: Vec<usize> =
                    (0..self.page.rows.len()).filter(|&row| self.page.rows[row].action.is_some()).collect();
                let here = choosable.partition_point(|&row| row < self.cursor());
                self.point_at(choosable.get(here.saturating_add_signed(by)).or(choosable.last()).copied().unwrap_or(0));
            }
            Command::Choose if self.steps_have_focus => self.steps_have_focus = false,
            Command::Choose => {
                self.row().and_then(|row| row.action.clone()).into_iter().for_each(|action| action(self))
            }
            Command::Run(action) => action(self),
            Command::Back if self.steps_have_focus => self.close_case(),
            Command::Back if self.screens.len() == 1 => self.steps_have_focus = true,
            Command::Back => self.back(),
            Command::Undo => self.undo_or_redo(true),
            Command::Redo => self.undo_or_redo(false),
            Command::Details => {
                let notes = self.page.intro.iter().chain(&self.detail.notes).cloned().collect();
                self.steps_have_focus = false;
                self.show_text(self.page.title.clone(), Detail { notes, ..self.detail.clone() });
            }
            Command::Help => self.show_help(),
            Command::Quit => self.effect = Some(Effect::Quit),
            Command::Cancel => self.leave_unless_unsaved(|app| app.dialog = None),
            Command::MoreFeedback => self.dialog.iter_mut().for_each(|dialog| dialog.feedback_page += 1),
            Command::Confirm => self.confirm(),
            Command::OpenEditor => {
                let returned = |app: &mut Self, text: &str| {
                    if let Some(mut dialog) = app.dialog.take() {
                        dialog.fill(text);
                        dialog.open(app);
                    }
                };
                self.effect = self.dialog.as_ref().map(|dialog| Effect::OpenEditor(dialog.text(), Rc::new(returned)));
            }
        }
    }

    fn confirm(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        dialog.was_submitted = true;
        if dialog.feedback.refused {
            self.set_status(Tone::Bad, m::fix_first());
        }
        self.session.iter_mut().for_each(|session| session.clash = None);
        if dialog.feedback.refused || !(dialog.accept)(self, &dialog.text()) {
            let clashes = self.session.as_ref().and_then(|session| session.clash.clone());
            if let Some(theirs) = clashes.filter(|_| matches!(dialog.kind, FieldKind::Prose | FieldKind::Markdown)) {
                dialog.fill(&format!("{}\n\n{theirs}", dialog.text().trim_end()));
                self.set_status(Tone::Warn, m::colleague_text_added());
            }
            dialog.open(self);
        }
    }

    fn undo_or_redo(&mut self, back: bool) {
        match self.session.as_mut().map(|session| session.undo_or_redo(back)) {
            Some(Ok(true)) => self.set_status(Tone::Good, if back { m::undone() } else { m::redone() }),
            Some(Err(problems)) => self.set_failure_status(&problems),
            _ => self.set_status(Tone::Dim, if back { m::nothing_to_undo() } else { m::nothing_to_redo() }),
        }
        self.refresh();
        while self.page.subject_is_gone && self.screens.len() > 1 {
            self.back();
        }
    }

    fn show_help(&mut self) {
        let keys = keys::bindings(self).into_iter().map(|binding| {
            Tone::Plain.note(Text::join(&[format!("  {:<8}", binding.name).into(), binding.label], " "))
        });
        let notes: Vec<_> = std::iter::once(Tone::Strong.note(m::help_keys()))
            .chain(keys)
            .chain([Tone::Plain.note(m::help_text())])
            .collect();
        self.steps_have_focus = false;
        self.show_text(m::help_title(), notes);
    }
}
