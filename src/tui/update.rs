//! What each event does to the state.

use std::rc::Rc;
use std::sync::mpsc::TryRecvError;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEventKind};

use super::App;
use super::app::{Effect, Report};
use super::draw::{Drawn, Target};
use super::keys::{self, Command};
use super::page::{Detail, Tone};
use crate::messages::{self as m, Text};

impl App {
    /// `drawn` is what the last frame put where.
    pub fn update(&mut self, event: &Event, drawn: &Drawn) {
        match event {
            // Windows also reports each key's release.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(*key, drawn),
            Event::Paste(text) if self.job.is_none() => self.paste(text),
            Event::Mouse(mouse) if self.job.is_none() && self.dialog.is_none() => {
                match (mouse.kind, drawn.at(mouse.column, mouse.row)) {
                    (MouseEventKind::ScrollUp, _) => self.obey(Command::Move(-1), drawn),
                    (MouseEventKind::ScrollDown, _) => self.obey(Command::Move(1), drawn),
                    (MouseEventKind::Down(MouseButton::Left), Some(Target::Step(step))) => self.go(step),
                    (MouseEventKind::Down(MouseButton::Left), Some(Target::Row(row)))
                        if row == self.cursor() && !self.on_steps =>
                    {
                        self.obey(Command::Choose, drawn)
                    }
                    (MouseEventKind::Down(MouseButton::Left), Some(Target::Row(row))) => {
                        self.on_steps = false;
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
                Ok(Report::Progress(stage)) => job.stages.push(stage),
                Ok(Report::Done(ending)) => {
                    self.job = None;
                    return ending(self);
                }
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => {
                    self.job = None;
                    self.tell(Tone::Bad, m::could_not());
                }
            }
        }
        if self.session.as_mut().is_some_and(|session| session.notice_changes()) {
            self.tell(Tone::Warn, m::changed_outside());
            self.refresh();
        }
    }

    fn press(&mut self, key: KeyEvent, drawn: &Drawn) {
        self.status = None;
        if key.code == KeyCode::Char('c') && keys::holds_control(key) {
            return self.leave(|app| app.effect = Some(Effect::Quit));
        }
        match (keys::command(self, key), self.dialog.take()) {
            (Some(command), dialog) => {
                self.dialog = dialog;
                self.obey(command, drawn);
            }
            (None, Some(mut dialog)) => {
                dialog.press(key);
                dialog.leaving = false;
                dialog.open(self);
            }
            (None, None) if self.page.takes_text && self.job.is_none() => match key.code {
                KeyCode::Char(letter) if !keys::holds_control(key) => self.retype(|typed| typed.push(letter)),
                KeyCode::Backspace => self.retype(|typed| _ = typed.pop()),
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
            None if self.page.takes_text => self.retype(|typed| typed.push_str(text.trim().trim_matches(['"', '\'']))),
            None => {}
        }
    }

    pub fn retype(&mut self, change: impl FnOnce(&mut String)) {
        if let Some(screen) = self.screens.last_mut() {
            change(&mut screen.typed);
        }
        self.refresh();
        self.advance();
    }

    /// Asks once more before unsaved text is thrown away.
    fn leave(&mut self, leave: impl FnOnce(&mut Self)) {
        match self.dialog.as_mut().filter(|dialog| dialog.has_unsaved_work() && !dialog.leaving) {
            Some(dialog) => {
                dialog.leaving = true;
                self.tell(Tone::Warn, m::unsaved_text());
            }
            None => leave(self),
        }
    }

    fn obey(&mut self, command: Command, drawn: &Drawn) {
        match command {
            Command::Move(by) if self.on_steps => self.go(self.step.saturating_add_signed(by)),
            Command::Step(by) => {
                let count = self.steps.len().max(1);
                self.go((self.step + count).saturating_add_signed(by) % count)
            }
            Command::Move(by) if self.page.rows.is_empty() => {
                self.point_at(self.cursor().saturating_add_signed(by).min(drawn.last_scroll))
            }
            Command::Move(by) => {
                let choosable: Vec<usize> =
                    (0..self.page.rows.len()).filter(|&row| self.page.rows[row].action.is_some()).collect();
                let here = choosable.partition_point(|&row| row < self.cursor());
                self.point_at(choosable.get(here.saturating_add_signed(by)).or(choosable.last()).copied().unwrap_or(0));
            }
            Command::Choose if self.on_steps => self.on_steps = false,
            Command::Choose => {
                self.row().and_then(|row| row.action.clone()).into_iter().for_each(|action| action(self))
            }
            Command::Run(action) => action(self),
            Command::Back if self.on_steps => self.close(),
            Command::Back if self.screens.len() == 1 => self.on_steps = true,
            Command::Back => self.back(),
            Command::Undo => self.step_history(true),
            Command::Redo => self.step_history(false),
            Command::Details => {
                let notes = self.page.intro.iter().chain(&self.detail.notes).cloned().collect();
                self.on_steps = false;
                self.read(self.page.title.clone(), Detail { notes, ..self.detail.clone() });
            }
            Command::Help => self.help(),
            Command::Quit => self.effect = Some(Effect::Quit),
            Command::Cancel => self.leave(|app| app.dialog = None),
            Command::MoreFeedback => self.dialog.iter_mut().for_each(|dialog| dialog.feedback_page += 1),
            Command::Confirm => self.confirm(),
            Command::EditOutside => {
                let returned = |app: &mut Self, text: &str| {
                    if let Some(mut dialog) = app.dialog.take() {
                        dialog.fill(text);
                        dialog.open(app);
                    }
                };
                self.effect = self.dialog.as_ref().map(|dialog| Effect::EditOutside(dialog.text(), Rc::new(returned)));
            }
        }
    }

    fn confirm(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        dialog.was_submitted = true;
        if dialog.feedback.refused {
            self.tell(Tone::Bad, m::fix_first());
        }
        if dialog.feedback.refused || !(dialog.accept)(self, &dialog.text()) {
            dialog.open(self);
        }
    }

    fn step_history(&mut self, back: bool) {
        match self.session.as_mut().map(|session| session.step_history(back)) {
            Some(Ok(true)) => self.tell(Tone::Good, if back { m::undone() } else { m::redone() }),
            Some(Err(problems)) => self.tell_failure(&problems),
            _ => self.tell(Tone::Dim, if back { m::nothing_to_undo() } else { m::nothing_to_redo() }),
        }
        self.refresh();
        while self.page.gone && self.screens.len() > 1 {
            self.back();
        }
    }

    fn help(&mut self) {
        let keys = keys::bindings(self).into_iter().map(|binding| {
            Tone::Plain.note(Text::join(&[format!("  {:<8}", binding.name).into(), binding.label], " "))
        });
        let notes: Vec<_> = std::iter::once(Tone::Strong.note(m::help_keys()))
            .chain(keys)
            .chain([Tone::Plain.note(m::help_text())])
            .collect();
        self.on_steps = false;
        self.read(m::help_title(), notes);
    }
}
