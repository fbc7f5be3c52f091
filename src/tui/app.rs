//! The wizard's state, and the operations with which screens change it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use jiff::civil::Date;

use super::dialog::Dialog;
use super::page::{Detail, Note, Page, Row, Tone, problem_notes};
use super::pages::steps::Step;
use super::session::{Change, Session};
use super::{pages, screen_words};
use crate::case::CaseText;
use crate::diagnostic::{Outcome, Problems};
use crate::engine::{Calculation, Consultation};
use crate::messages::{self as m, Language, Text};
use crate::snapshot::Folder;
use crate::text::names::fold;

/// A screen on the stack. Its page is made again whenever the case changes.
#[derive(Clone)]
pub(super) struct Screen {
    make: Rc<dyn Fn(&App) -> Page>,
    /// The row under the cursor or, on a page of text, the first line shown. It is unset until the page is first made.
    pub cursor: Option<usize>,
    pub search_text: String,
}

/// An action that only the terminal's event loop can perform.
pub(super) enum Effect {
    Quit,
    Open(PathBuf),
    ReadClipboard,
    /// Opens a text in the user's editor, and passes the edited text to the handler.
    OpenEditor(String, TextHandler<()>),
}

/// A function that receives a text once the user has typed it.
pub(super) type TextHandler<T> = Rc<dyn Fn(&mut App, &str) -> T>;
type JobEnding = Box<dyn FnOnce(&mut App) + Send>;

pub(super) enum JobReport {
    Progress(Text),
    Done(JobEnding),
}

/// A task that runs off the drawing thread and reports its progress.
pub(super) struct Job {
    pub title: Text,
    pub stages: Vec<Text>,
    pub ticks: usize,
    pub reports: Receiver<JobReport>,
}

pub(super) struct App {
    pub language: Language,
    pub colour: bool,
    /// Whether the terminal's font lacks Braille and check marks.
    pub has_few_signs: bool,
    /// Where new cases are made.
    pub home: PathBuf,
    /// Where the file browser was last.
    pub last_browsed: PathBuf,
    /// The folder in which the user's web browser saves files.
    pub downloads: Option<PathBuf>,
    pub today: Date,
    /// The file of the user's own settings, where their name and the folders that they trust are kept. With none, the
    /// wizard asks for neither.
    pub settings: Option<PathBuf>,
    pub session: Option<Session>,
    pub steps: Vec<Step>,
    pub step: usize,
    pub steps_have_focus: bool,
    /// The stack of open screens. The first is the step's page, or the start screen.
    pub screens: Vec<Screen>,
    pub page: Page,
    pub detail: Detail,
    pub dialog: Option<Dialog>,
    pub job: Option<Job>,
    pub status: Option<Note>,
    pub effect: Option<Effect>,
    /// What was typed only to see effects in money, by the name of its value. It is never written to a file.
    pub private_inputs: BTreeMap<String, String>,
}

impl App {
    pub fn new(language: Language, home: PathBuf, today: Date) -> Self {
        let mut app = Self {
            language,
            colour: true,
            has_few_signs: false,
            last_browsed: home.clone(),
            home,
            downloads: None,
            today,
            settings: None,
            session: None,
            steps: Vec::new(),
            step: 0,
            steps_have_focus: false,
            screens: Vec::new(),
            page: Page::default(),
            detail: Detail::default(),
            dialog: None,
            job: None,
            status: None,
            effect: None,
            private_inputs: BTreeMap::new(),
        };
        app.close_case();
        app
    }

    /// Returns to the start screen.
    pub fn close_case(&mut self) {
        (self.session, self.steps_have_focus) = (None, false);
        self.private_inputs.clear();
        self.screens.clear();
        self.push(pages::start::page);
    }

    /// Opens a case at its first step that needs attention.
    pub fn open(&mut self, folder: Folder) {
        self.session = Some(Session::open(folder));
        self.steps = pages::steps::all(self);
        self.go_to_step(self.steps.iter().position(Step::is_pending).unwrap_or(0));
    }

    pub fn calculation(&self) -> Option<&Arc<Calculation>> {
        self.session.as_ref()?.calculation.as_ref().ok()
    }

    /// The open case's calculation, if it is a contribution or a report.
    pub fn consultation(&self) -> Option<(&Arc<Calculation>, &Consultation)> {
        let calculation = self.calculation()?;
        Some((calculation, calculation.study.consultation.as_deref()?))
    }

    pub fn go_to_step(&mut self, step: usize) {
        self.step = step.min(self.steps.len().saturating_sub(1));
        self.screens.clear();
        self.push(pages::steps::page);
    }

    pub fn push(&mut self, make: impl Fn(&Self) -> Page + 'static) {
        self.screens.push(Screen { make: Rc::new(make), cursor: None, search_text: String::new() });
        self.refresh();
    }

    pub fn show_text(&mut self, title: Text, detail: impl Into<Detail>) {
        let detail = detail.into();
        self.push(move |_| Page::text(title.clone(), detail.clone()));
    }

    pub fn back(&mut self) {
        if self.screens.len() > 1 {
            self.screens.pop();
        }
        self.refresh();
    }

    /// After an answer, moves the cursor to the next row that needs one, or else to the row that leaves the page.
    pub fn point_at_next_gap(&mut self) {
        let rows = &self.page.rows;
        let wanted = rows.iter().position(|row| row.attracts_cursor);
        self.point_at(wanted.map_or(0, |row| if rows[row].is_chosen() { rows.len() } else { row }));
    }

    /// Opens the field under the cursor, if it is required and empty.
    pub fn open_gap(&mut self) {
        let gap = self.row().filter(|row| row.mark == super::page::MISSING_MARK);
        if let Some(ask) = gap.and_then(|row| row.action.clone()) {
            ask(self);
        }
    }

    pub fn search_text(&self) -> &str {
        self.screens.last().map_or("", |screen| &screen.search_text)
    }

    /// The words of the search field, without capitals or accents.
    pub fn search_words(&self) -> Vec<String> {
        self.search_text().split_whitespace().map(fold).collect()
    }

    pub fn cursor(&self) -> usize {
        self.screens.last().and_then(|screen| screen.cursor).unwrap_or(0)
    }

    pub fn row(&self) -> Option<&Row> {
        self.page.rows.get(self.cursor())
    }

    /// Makes the steps and the page again from the case.
    pub fn refresh(&mut self) {
        self.steps = pages::steps::all(self);
        self.step = self.step.min(self.steps.len().saturating_sub(1));
        let Some(screen) = self.screens.last().cloned() else { return };
        self.page = (screen.make)(self);
        self.point_at(screen.cursor.or_else(|| self.page.rows.iter().position(|row| row.attracts_cursor)).unwrap_or(0));
    }

    /// Puts the cursor on this row or the nearest that can be chosen, and shows its preview.
    pub fn point_at(&mut self, row: usize) {
        let rows = &self.page.rows;
        let choosable = |index: &usize| rows[*index].action.is_some();
        let row = (row..rows.len()).find(choosable).or_else(|| (0..rows.len()).rfind(choosable)).unwrap_or(row);
        if let Some(screen) = self.screens.last_mut() {
            screen.cursor = Some(row);
        }
        self.detail = self
            .row()
            .and_then(|row| row.preview.clone())
            .map_or_else(|| self.page.detail.clone(), |preview| preview(self));
    }

    pub fn set_status(&mut self, tone: Tone, text: Text) {
        self.status = Some(tone.note(text));
    }

    /// Puts the first error and its remedies in the status line.
    pub fn set_failure_status(&mut self, problems: &Problems) {
        let hints = problems.iter().find(|found| found.is_error()).into_iter().flat_map(|found| &found.hints);
        let lines = std::iter::once(problems.headline()).chain(hints.filter_map(screen_words::advice).map(m::indented));
        self.set_status(Tone::Bad, Text::join(&lines.collect::<Vec<_>>(), "\n"));
    }

    /// Returns the outcome's value. If the outcome is a failure, opens a screen that lists its problems.
    pub fn ok_or_show_problems<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|problems| self.show_text(m::could_not(), problem_notes(&problems))).ok()
    }

    /// Saves a change that can be undone, and returns whether it is now on disk.
    pub fn save(&mut self, change: Outcome<Change>) -> bool {
        let Some(session) = &mut self.session else { return false };
        let saved = change.and_then(|change| session.apply(change));
        match &saved {
            Ok(true) => self.set_status(Tone::Good, m::saved()),
            Ok(false) => {}
            Err(problems) => self.set_failure_status(problems),
        }
        self.refresh();
        saved.is_ok()
    }

    /// Saves an edit of `case.toml`, together with any files that it needs.
    pub fn edit_with(&mut self, files: Change, edit: impl FnOnce(&mut CaseText)) -> bool {
        let change = self
            .session
            .as_ref()
            .map(|session| session.edited(edit).map(|case| files.into_iter().chain(case).collect()));
        change.is_some_and(|change| self.save(change))
    }

    pub fn edit(&mut self, edit: impl FnOnce(&mut CaseText)) -> bool {
        self.edit_with(Change::new(), edit)
    }

    /// Runs `work` on another thread, and then `finish` here with its result.
    pub fn spawn<T: Send + 'static>(
        &mut self,
        title: Text,
        work: impl FnOnce(&dyn Fn(Text)) -> Outcome<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        let (sender, reports) = channel();
        std::thread::spawn(move || {
            // Sending fails only if the wizard has closed, so the failure is ignored.
            let outcome = work(&|stage| drop(sender.send(JobReport::Progress(stage))));
            let ending = |app: &mut Self| {
                if let Some(result) = app.ok_or_show_problems(outcome) {
                    finish(app, result);
                }
            };
            drop(sender.send(JobReport::Done(Box::new(ending))));
        });
        self.job = Some(Job { title, stages: Vec::new(), ticks: 0, reports });
    }

    /// The open case's folder.
    pub fn root(&self) -> Option<PathBuf> {
        self.session.as_ref().map(|session| session.folder.root.clone())
    }
}
