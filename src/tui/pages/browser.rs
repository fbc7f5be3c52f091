//! Choosing files or a folder on disk.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::diagnostic::error;
use crate::messages::{self as m, Text};
use crate::number::grouped;
use crate::render::is_image;
use crate::snapshot::pixels::too_many_pixels;
use crate::snapshot::{CASE_FILE, OUTPUTS, read_file};
use crate::support::limits::IMAGE_PIXELS;
use crate::support::paths;
use crate::text::names::{compose, fold};
use crate::tui::App;
use crate::tui::page::{Detail, Note, Page, Row, Shortcut, Tone};

/// The most entries that the browser lists. The user reaches the others by typing a filter.
const MOST_LISTED: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Selection {
    File,
    Files,
    /// Some files, or the folder that is being shown.
    FilesOrFolder,
    /// A folder that holds a file of this name.
    Folder(&'static str),
    CaseOrPdf,
}

impl Selection {
    /// The file by which a folder is recognised as one that can be chosen.
    fn marker_file(self) -> Option<&'static str> {
        match self {
            Self::Folder(marker) => Some(marker),
            Self::CaseOrPdf => Some(CASE_FILE),
            _ => None,
        }
    }

    fn takes_several(self) -> bool {
        matches!(self, Self::Files | Self::FilesOrFolder)
    }

    fn lists(self, file: &Path) -> bool {
        self.marker_file().is_none() || self == Self::CaseOrPdf && name_of(file).to_lowercase().ends_with(".pdf")
    }
}

type OnChosen = Box<dyn Fn(&mut App, &[PathBuf])>;

/// Extra content that the browser shows to help the user find the right file.
#[derive(Default)]
pub(super) struct BrowserGuide {
    /// What the file should hold.
    pub about: Vec<Note>,
    /// Files that the case already has, offered above those of the folder.
    pub already_in_case: Vec<PathBuf>,
}

struct Browser {
    title: Text,
    selection: Selection,
    guide: BrowserGuide,
    marked: RefCell<Vec<PathBuf>>,
    /// Called with at least one path.
    chosen: OnChosen,
}

pub(super) fn name_of(path: &Path) -> String {
    compose(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}

pub(super) fn open(app: &mut App, title: Text, selection: Selection, chosen: impl Fn(&mut App, &[PathBuf]) + 'static) {
    open_guided(app, title, selection, BrowserGuide::default(), chosen);
}

/// Asks for one file, and refuses any that a document could not show.
pub(super) fn open_image(app: &mut App, title: Text, chosen: impl Fn(&mut App, &Path) + 'static) {
    open(app, title, Selection::File, move |app, files| {
        let refusal = || error(m::bad_image(name_of(&files[0]))).hint(m::logo_hint());
        let sound = read_file(&files[0]).and_then(|bytes| {
            too_many_pixels(&name_of(&files[0]), &bytes, IMAGE_PIXELS, error).or(())?;
            is_image(&bytes).then_some(()).ok_or_else(refusal)
        });
        if app.ok_or_show_problems(sound).is_some() {
            chosen(app, &files[0]);
        }
    });
}

pub(super) fn open_guided(
    app: &mut App,
    title: Text,
    selection: Selection,
    guide: BrowserGuide,
    chosen: impl Fn(&mut App, &[PathBuf]) + 'static,
) {
    let browser = Rc::new(Browser { title, selection, guide, marked: RefCell::default(), chosen: Box::new(chosen) });
    app.push(move |app| page(app, &browser));
}

/// Splits the search text at its last path separator into the folder to list and a filter on names.
fn folder_and_filter(app: &App) -> (PathBuf, &str) {
    let typed = app.search_text();
    let (path, filter) = typed.rfind(std::path::is_separator).map_or(("", typed), |at| typed.split_at(at + 1));
    let from_home = path
        .strip_prefix('~')
        .zip(std::env::home_dir())
        .map(|(rest, home)| home.join(rest.trim_start_matches(std::path::is_separator)));
    let folder = from_home.unwrap_or_else(|| app.last_browsed.join(path));
    (dunce::canonicalize(&folder).unwrap_or(folder), filter)
}

fn enter_folder(folder: PathBuf) -> impl Fn(&mut App) {
    move |app| {
        app.last_browsed.clone_from(&folder);
        app.edit_search_text(String::clear);
    }
}

impl Browser {
    fn finish(&self, app: &mut App, last: &Path) {
        let marked = self.marked.take();
        if !self.guide.already_in_case.iter().any(|path| path == last) {
            app.last_browsed = last.parent().unwrap_or(last).into();
        }
        app.back();
        (self.chosen)(app, &if marked.is_empty() { vec![last.into()] } else { marked });
    }

    fn row(self: &Rc<Self>, path: PathBuf, is_folder: bool) -> Row {
        let (browser, name) = (self.clone(), name_of(&path));
        let is_goal = !is_folder || self.selection.marker_file().is_some_and(|marker| path.join(marker).is_file());
        if !is_goal {
            return Row::new(format!("{name}/"), enter_folder(path));
        }
        let size = path
            .metadata()
            .ok()
            .filter(|_| !is_folder)
            .map(|file| format!("{} KB", grouped(file.len().div_ceil(1024) as usize)));
        let (is_marked, target) = (self.marked.borrow().contains(&path), path.clone());
        let row = Row::new(name, move |app| browser.finish(app, &target)).cells(size);
        if !self.selection.takes_several() {
            return if is_folder { row.marked(Tone::Good, "→") } else { row };
        }
        let browser = self.clone();
        let toggle = move |app: &mut App| {
            browser.marked.borrow_mut().retain(|other| *other != path);
            browser.marked.borrow_mut().extend((!is_marked).then(|| path.clone()));
            app.last_browsed = folder_and_filter(app).0;
            app.edit_search_text(String::clear);
            let name = Text::from(name_of(&path));
            app.point_at(app.page.rows.iter().position(|row| row.label == name).unwrap_or(0));
        };
        let row = if is_marked { row.marked(Tone::Strong, "[x]") } else { row.marked(Tone::Plain, "[ ]") };
        row.shortcut(Shortcut::new(' ', m::key_mark(), toggle))
    }
}

fn page(app: &App, browser: &Rc<Browser>) -> Page {
    let (folder, filter) = folder_and_filter(app);
    let listing = std::fs::read_dir(&folder);
    let failure = listing.as_ref().err().map(|cause| Tone::Bad.note(m::cannot_open(&folder, cause)));
    let key = fold(filter);
    let shown = |path: &PathBuf| {
        fold(&name_of(path)).contains(&key) && (!name_of(path).starts_with('.') || filter.starts_with('.'))
    };
    let mut entries: Vec<(bool, PathBuf)> = listing
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .filter(shown)
        .map(|path| (path.is_dir(), path))
        .collect();
    entries.retain(|(is_folder, path)| *is_folder || browser.selection.lists(path));
    // Among a case's outputs the PDFs come first, because the manifest and the workbook are seldom what is wanted.
    let is_pdf =
        |path: &Path| path.extension().is_some_and(|extension| extension == "pdf") && folder.ends_with(OUTPUTS);
    entries.sort_by_cached_key(|(is_folder, path)| {
        (!fold(&name_of(path)).starts_with(&key), !is_folder, !is_pdf(path), fold(&name_of(path)))
    });

    let already_in_case =
        browser.guide.already_in_case.iter().filter(|path| filter == app.search_text() && shown(path));
    let mut rows: Vec<Row> = already_in_case.map(|path| browser.row(path.clone(), false)).collect();
    if !rows.is_empty() {
        rows.insert(0, Row::heading(m::already_in_case()));
        rows.push(Row::heading(m::in_this_folder()));
    }
    let parent = folder.parent().filter(|_| "..".starts_with(filter));
    rows.extend(parent.map(|parent| Row::new(m::parent_folder(), enter_folder(parent.into()))));
    let downloads = app.downloads.clone().filter(|downloads| filter.is_empty() && *downloads != folder);
    rows.extend(downloads.map(|downloads| Row::new(m::downloads_folder(), enter_folder(downloads))));
    if filter.is_empty() && browser.selection.marker_file().is_some_and(|marker| folder.join(marker).is_file()) {
        rows.push(browser.row(folder.clone(), true).attracts_cursor(true));
    }
    let has_files = entries.iter().any(|(is_folder, _)| !is_folder);
    if filter.is_empty()
        && has_files
        && browser.selection == Selection::FilesOrFolder
        && browser.marked.borrow().is_empty()
    {
        let (browser, folder) = (browser.clone(), folder.clone());
        let row = Row::new(m::whole_folder(), move |app| browser.finish(app, &folder));
        rows.push(row.marked(Tone::Good, "→").attracts_cursor(true));
    }
    rows.extend(
        entries
            .into_iter()
            .take(MOST_LISTED)
            .map(|(is_folder, path)| browser.row(path, is_folder).attracts_cursor(true)),
    );
    let marked: Vec<String> = browser.marked.borrow().iter().map(|path| name_of(path)).collect();
    let advice = match browser.selection {
        several if several.takes_several() && marked.is_empty() => Tone::Plain.note(m::mark_files()),
        several if several.takes_several() => Tone::Good.note(m::files_marked(marked.len(), marked.join(", "))),
        _ => Tone::Dim.note(m::browser_advice()),
    };
    let failure = failure.or_else(|| rows.is_empty().then(|| Tone::Warn.note(m::nothing_matches(filter))));
    let detail = Detail::essential(failure.into_iter().chain([advice]).chain(browser.guide.about.clone()).collect());
    Page { detail, has_search_field: true, wide: true, ..Page::new(browser.title.clone(), paths::shown(&folder), rows) }
}
