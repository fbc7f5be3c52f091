//! The real terminal: taking it over, the event loop, and giving it back however the wizard ends.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::Effect;
use super::console::{self, AltCodes};
use super::draw::{FrameLayout, draw};
use super::page::Tone;
use super::{App, paste_detection};
use crate::diagnostic::{Outcome, error};
use crate::messages::{self as m, Language};
use crate::snapshot::{Folder, read_file};
use crate::support::{environment, paths, progress};
use crate::text::encoding;

/// Nobody types two keys this close together.
const BURST_GAP: Duration = Duration::from_millis(8);

fn take_over_terminal() -> io::Result<()> {
    enable_raw_mode()?;
    crossterm::execute!(io::stdout(), EnterAlternateScreen)?;
    // An old Windows console has no mouse capture or bracketed paste, and the wizard works without them.
    let _ = crossterm::execute!(io::stdout(), EnableMouseCapture, EnableBracketedPaste);
    Ok(())
}

/// Restores the terminal's normal mode. Each step is tried even if the one before failed.
fn restore_terminal() {
    let _ = crossterm::execute!(io::stdout(), DisableMouseCapture, DisableBracketedPaste);
    let _ = crossterm::execute!(io::stdout(), LeaveAlternateScreen, crossterm::cursor::Show);
    let _ = disable_raw_mode();
}

pub(crate) fn run(case: Option<Folder>, language: Language) -> Outcome<()> {
    run_from(|app| case.into_iter().for_each(|folder| app.open(folder)), language)
}

/// Runs the wizard, starting at a PDF that is opened read-only.
pub(crate) fn read_pdf(pdf: std::path::PathBuf, language: Language) -> Outcome<()> {
    run_from(|app| super::pages::explanation::open(app, pdf, Vec::new()), language)
}

fn run_from(start: impl FnOnce(&mut App), language: Language) -> Outcome<()> {
    progress::show(false);
    let mut app = App::new(language, std::env::current_dir().unwrap_or_else(|_| ".".into()), environment::today());
    (app.colour, app.settings) = (environment::wants_colour(), crate::history::person::settings_file());
    app.downloads = std::env::home_dir().map(|home| home.join("Downloads")).filter(|folder| folder.is_dir());
    app.has_few_signs = console::has_few_signs();
    start(&mut app);
    let stop = Arc::new(AtomicBool::new(false));
    let (report, stopping) = (std::panic::take_hook(), stop.clone());
    std::panic::set_hook(Box::new(move |panic| {
        if crate::support::containing::is_contained() {
            return;
        }
        stopping.store(true, Ordering::Relaxed);
        restore_terminal();
        report(panic);
    }));
    let ended = take_over_terminal().and_then(|()| event_loop(&mut app, &stop));
    restore_terminal();
    ended.map_err(|cause| error(m::terminal_failed(cause)))
}

/// The next event, or a paste made of the keys that come with it. Keys that are not part of a paste stay in `waiting`.
fn next_event(waiting: &mut VecDeque<Event>, codes: &mut AltCodes, is_in_field: bool) -> io::Result<Event> {
    let mut read = || event::read().map(|event| codes.restore(event));
    let first = waiting.pop_front().map_or_else(&mut read, Ok)?;
    if paste_detection::typed_char(&first).is_none() || paste_detection::is_release(&first) {
        return Ok(first);
    }
    // A Windows console sends a paste in pieces, so the loop waits for more keys. Elsewhere it waits only mid-burst.
    let gap = |waiting: &VecDeque<Event>| if cfg!(windows) || waiting.len() > 8 { BURST_GAP } else { Duration::ZERO };
    while waiting.back().is_none_or(|last| paste_detection::typed_char(last).is_some()) && event::poll(gap(waiting))? {
        waiting.extend(Some(read()?).filter(|event| !paste_detection::is_release(event)));
    }
    let count = waiting.iter().take_while(|event| paste_detection::typed_char(event).is_some()).count();
    let burst: Vec<Event> = [&first].into_iter().chain(waiting.range(..count)).cloned().collect();
    let Some(text) = paste_detection::as_paste(&burst, is_in_field) else { return Ok(first) };
    waiting.drain(..count);
    Ok(Event::Paste(text))
}

fn event_loop(app: &mut App, stop: &Arc<AtomicBool>) -> io::Result<()> {
    for signal in [signal_hook::consts::SIGINT, signal_hook::consts::SIGTERM] {
        signal_hook::flag::register(signal, stop.clone())?;
    }
    let mut terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;
    let (mut layout, mut waiting, mut codes) = (FrameLayout::default(), VecDeque::new(), AltCodes::default());
    while !stop.load(Ordering::Relaxed) {
        terminal.draw(|frame| layout = draw(app, frame))?;
        if !waiting.is_empty() || event::poll(Duration::from_millis(if app.job.is_some() { 80 } else { 500 }))? {
            app.update(
                &next_event(&mut waiting, &mut codes, app.dialog.is_some() || app.page.has_search_field)?,
                &layout,
            );
        } else {
            app.tick();
        }
        match app.effect.take() {
            None => {}
            Some(Effect::Quit) => break,
            Some(Effect::ReadClipboard) => {
                match arboard::Clipboard::new().and_then(|mut clipboard| clipboard.get_text()) {
                    Ok(text) => app.update(&Event::Paste(text), &layout),
                    Err(_) => app.set_status(Tone::Warn, m::clipboard_has_no_text()),
                }
            }
            Some(Effect::Open(path)) => match open::that_detached(paths::shown(&path)) {
                Ok(()) => app.set_status(Tone::Good, m::opening_viewer()),
                Err(_) => app.set_status(Tone::Bad, m::no_viewer(path)),
            },
            Some(Effect::OpenEditor(text, returned)) => {
                restore_terminal();
                let edited = edit_in_external_editor(&text);
                // Ctrl-C in the editor was meant for the editor.
                stop.store(false, Ordering::Relaxed);
                take_over_terminal()?;
                terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;
                match edited {
                    Ok(text) => returned(app, &text),
                    Err(problems) => app.set_failure_status(&problems),
                }
            }
        }
    }
    Ok(())
}

/// The easiest editor that is installed.
fn usual_editor() -> &'static str {
    let folders: Vec<_> = std::env::var_os("PATH").iter().flat_map(std::env::split_paths).collect();
    let installed = |name: &&str| folders.iter().any(|folder| folder.join(name).is_file());
    if cfg!(windows) {
        "notepad"
    } else {
        ["nano", "pico", "editor", "vim"].into_iter().find(installed).unwrap_or("vi")
    }
}

fn edit_in_external_editor(text: &str) -> Outcome<String> {
    let named = ["VISUAL", "EDITOR"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|command| !command.trim().is_empty());
    let command = named.unwrap_or_else(|| usual_editor().into());
    let words = if std::path::Path::new(&command).is_file() {
        Vec::new()
    } else {
        shell_words::split(&command).unwrap_or_default()
    };
    let run = || {
        let mut file = tempfile::Builder::new().suffix(".md").tempfile()?;
        file.write_all(text.as_bytes())?;
        let path = file.into_temp_path();
        let status = std::process::Command::new(words.first().unwrap_or(&command))
            .args(words.iter().skip(1))
            .arg(&path)
            .status()?;
        if status.success() { Ok(path) } else { Err(io::Error::other(status.to_string())) }
    };
    let path = run().map_err(|cause| error(m::editor_failed(&command, cause)))?;
    Ok(encoding::source(&command, &read_file(&path)?)?.text().into())
}
