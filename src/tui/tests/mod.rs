//! The wizard driven by key events, as a user would.

mod blank;
mod console;
mod consultation;
mod errors;
mod evidence;
mod files;
mod guidance;
mod mishaps;
mod naming;
mod note;
mod own_rule;
mod proceeding;
mod random;
mod reviewing;
mod shaping;

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use super::App;
use super::draw::{FrameLayout, draw};
use crate::Language;
use crate::case::scaffold::{new_case, write_new};

struct User {
    app: App,
    size: (u16, u16),
    layout: FrameLayout,
    home: tempfile::TempDir,
    /// Counts the user's actions: each row or step chosen, each text typed and each other key.
    actions: usize,
}

fn key(name: &str) -> Event {
    let (code, held) = match name {
        "Enter" => (KeyCode::Enter, KeyModifiers::NONE),
        "Esc" => (KeyCode::Esc, KeyModifiers::NONE),
        "Tab" => (KeyCode::Tab, KeyModifiers::NONE),
        "BackTab" => (KeyCode::BackTab, KeyModifiers::SHIFT),
        "Up" => (KeyCode::Up, KeyModifiers::NONE),
        "Down" => (KeyCode::Down, KeyModifiers::NONE),
        "Home" => (KeyCode::Home, KeyModifiers::NONE),
        "End" => (KeyCode::End, KeyModifiers::NONE),
        "F1" => (KeyCode::F(1), KeyModifiers::NONE),
        "Backspace" => (KeyCode::Backspace, KeyModifiers::NONE),
        _ => (
            KeyCode::Char(name.chars().last().unwrap()),
            if name.starts_with("Ctrl+") { KeyModifiers::CONTROL } else { KeyModifiers::NONE },
        ),
    };
    Event::Key(KeyEvent::new(code, held))
}

impl User {
    fn new() -> Self {
        let home = tempfile::tempdir().unwrap();
        let app = App::new(Language::Portuguese, home.path().canonicalize().unwrap(), jiff::civil::date(2026, 1, 15));
        Self { app, size: (80, 24), layout: FrameLayout::default(), home, actions: 0 }
    }

    fn with_example(profile: &str) -> Self {
        Self::with_new_case(profile, true)
    }

    fn with_new_case(profile: &str, is_example: bool) -> Self {
        let mut user = Self::new();
        let folder =
            write_new(&user.path("caso"), &new_case(profile, is_example, Language::Portuguese).unwrap()).unwrap();
        user.app.open(folder);
        user
    }

    fn path(&self, path: &str) -> PathBuf {
        self.home.path().join(path)
    }

    fn case(&self) -> String {
        std::fs::read_to_string(self.app.session.as_ref().unwrap().folder.root.join("case.toml")).unwrap()
    }

    fn screen(&mut self) -> String {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| self.layout = draw(&self.app, frame)).unwrap();
        let rows = terminal.backend().buffer().content.chunks(usize::from(self.size.0).max(1));
        rows.map(|row| row.iter().map(ratatui::buffer::Cell::symbol).collect::<String>().trim_end().to_owned() + "\n")
            .collect()
    }

    fn send(&mut self, event: &Event) -> &mut Self {
        self.app.update(event, &self.layout);
        while self.app.job.is_some() {
            self.screen();
            std::thread::sleep(std::time::Duration::from_millis(10));
            self.app.tick();
        }
        self.screen();
        self
    }

    /// Presses the keys whose names are given, separated by spaces.
    fn keys(&mut self, names: &str) -> &mut Self {
        self.actions += names.split(' ').count();
        names.split(' ').fold(self, |user, name| user.send(&key(name)))
    }

    fn types(&mut self, text: &str) -> &mut Self {
        self.actions += 1;
        text.chars().fold(self, |user, letter| user.send(&key(&letter.to_string())))
    }

    fn enter(&mut self, text: &str) -> &mut Self {
        self.types(text).keys("Enter")
    }

    /// Moves to the first row whose label starts with `label`, and presses Enter.
    fn choose(&mut self, label: &str) -> &mut Self {
        self.point(label).keys("Enter")
    }

    fn point(&mut self, label: &str) -> &mut Self {
        self.send(&key("Home"));
        for _ in 0..self.app.page.rows.len() {
            if self.app.row().unwrap().label.pt().trim_start().starts_with(label) {
                return self;
            }
            self.send(&key("Down"));
        }
        panic!("no row {label} in\n{}", self.screen());
    }

    fn step(&mut self, title: &str) -> &mut Self {
        self.actions += 1;
        self.app.go_to_step(self.app.steps.iter().position(|step| step.title.pt() == title).unwrap());
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        let screen = self.screen().replace('\u{A0}', " ");
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }

    /// Like `sees`, for a sentence that may be wrapped over several lines of the page or of a field's window.
    #[track_caller]
    fn reads(&mut self, sentence: &str) -> &mut Self {
        let screen = self.screen();
        let beside_steps = screen.lines().map(|line| line.split_once("││").map_or(line, |(_, page)| page));
        let words: Vec<&str> =
            beside_steps.flat_map(|line| line.split([' ', '│'])).filter(|word| !word.is_empty()).collect();
        assert!(words.join(" ").contains(sentence), "no {sentence:?} in\n{screen}");
        self
    }

    #[track_caller]
    fn does_not_see(&mut self, text: &str) -> &mut Self {
        let screen = self.screen().replace('\u{A0}', " ");
        assert!(!screen.contains(text), "{text:?} in\n{screen}");
        self
    }

    /// Asserts that the cursor is on a row whose label starts with `label`.
    #[track_caller]
    fn is_on(&mut self, label: &str) -> &mut Self {
        let screen = self.screen();
        assert!(self.app.row().unwrap().label.pt().starts_with(label), "not on {label:?} in\n{screen}");
        self
    }

    fn snapshot(&mut self, name: &str) -> &mut Self {
        insta::assert_snapshot!(name, self.screen());
        self
    }

    /// Opens the browser from the data row under the cursor, through the data's page if needed, and chooses a file.
    fn file(&mut self, name: &str) -> &mut Self {
        if !self.keys("Enter").app.page.has_search_field {
            self.keys("Enter");
        }
        self.enter(name)
    }

    /// Opens the multi-line field under the cursor, pastes the text and saves it.
    fn writes(&mut self, text: &str) -> &mut Self {
        self.keys("Enter").send(&Event::Paste(text.into())).keys("Ctrl+s")
    }

    /// Chooses “Concluir”, which returns to the previous screen.
    fn done(&mut self) -> &mut Self {
        self.choose("Concluir")
    }
}
