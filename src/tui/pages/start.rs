//! The start screen, and starting a new note.

use std::path::{Path, PathBuf};

use super::browser::{self, Selection};
use super::{consultation, correction, explanation, tools};
use crate::Language;
use crate::case::scaffold::{new_case, profile_on_disk, write_new};
use crate::diagnostic::error;
use crate::messages::{self as m, Text};
use crate::profile::Profile;
use crate::renew;
use crate::snapshot::{CASE_FILE, Folder, built_in};
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Tone};

/// Cases in the current folder that the start screen lists by name.
const MOST_CASES_LISTED: usize = 6;

pub(super) fn open(app: &mut App, path: &Path) {
    if let Some(folder) = app.ok_or_show_problems(Folder::of_case(path)) {
        app.open(folder);
    }
}

pub(in crate::tui) fn page(app: &App) -> Page {
    let mut rows = vec![
        Row::described(m::new_note(), m::new_note_about(), |app| {
            app.push(|app| profiles_page(app, m::new_note(), m::which_methodology(), ask_blank_or_example))
        }),
        Row::described(m::next_note(), m::next_note_about(), |app| app.push(|_| last_note_page())),
        Row::described(m::open_case(), m::open_case_about(), |app| {
            browser::open(app, m::open_case(), Selection::CaseOrPdf, |app, paths| match paths[0].is_dir() {
                true => open(app, &paths[0]),
                false => explanation::open(app, paths[0].clone(), Vec::new()),
            })
        }),
    ];
    rows.extend(tools::start_screen_rows());
    rows.extend(consultation::start_screen_rows());
    rows.push(Row::described(m::other_language(), m::other_language_about(), |app| {
        app.language = if app.language == Language::English { Language::Portuguese } else { Language::English };
    }));
    rows.push(Row::new(m::quit(), |app| app.effect = Some(Effect::Quit)));
    let beside = std::fs::read_dir(&app.home).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut cases: Vec<PathBuf> =
        beside.chain([app.home.clone()]).filter(|path| path.join(CASE_FILE).is_file()).collect();
    cases.sort();
    rows.extend((!cases.is_empty()).then(|| Row::heading(m::cases_here())));
    rows.extend(
        cases
            .into_iter()
            .take(MOST_CASES_LISTED)
            .map(|path| Row::new(browser::name_of(&path), move |app| open(app, &path))),
    );
    Page::new(m::start_title(), m::start_intro(), rows)
}

/// The page that asks for the previous note, from which the next note or a correction is started.
fn last_note_page() -> Page {
    let row = |label: Text, selection: Selection| {
        let start = |app: &mut App, files: &[PathBuf]| {
            let source = files[0].clone();
            ask_folder_name(app, "nota", move |app, folder| {
                let (source, folder) = (source.clone(), folder.to_owned());
                consultation::verify_and_open(app, move |start| renew::start_successor(&source, &folder, 1, start));
            });
        };
        Row::new(label, move |app| browser::open(app, m::next_note(), selection, start))
    };
    let rows = vec![
        row(m::predecessor_from_pdf(), Selection::File),
        row(m::predecessor_from_case(), Selection::Folder(CASE_FILE)),
        correction::start_row(),
    ];
    Page::new(m::next_note(), m::next_note_about(), rows)
}

/// Shortens `cspe-2003-tariff` to `CSPE-2003`. The part after the year is English, and the title says the same.
fn regulator_and_year(profile: &str) -> String {
    profile.trim_end_matches(|letter: char| !letter.is_ascii_digit()).to_uppercase()
}

/// The list of methodologies. `chosen` gets a built-in profile's name, or the folder of another.
pub(super) fn profiles_page(app: &App, title: Text, question: Text, chosen: fn(&mut App, String)) -> Page {
    let row = |name: String| {
        let profile = Profile::built_in(&name).ok()?;
        let about = vec![Tone::Plain.note(&profile.summary), Tone::Dim.note(&profile.reference)];
        let label = format!("{} · {}", regulator_and_year(&name), profile.title);
        Some(Row::new(label, move |app| chosen(app, name.clone())).with_notes(about))
    };
    let from_folder = Row::new(m::own_profile_row(), move |app| {
        browser::open(app, m::own_profile_row(), Selection::Folder("profile.toml"), move |app, paths| {
            chosen(app, paths[0].display().to_string())
        });
    });
    // The profiles are sorted by the year in their names, latest first, since the latest is the likeliest to be wanted.
    let mut names = built_in::profile_names();
    names.sort_by_key(|name| {
        (std::cmp::Reverse(name.split('-').find_map(|part| part.parse::<u16>().ok())), name.clone())
    });
    // The agency's own rules, kept beside its cases, come first.
    let beside = std::fs::read_dir(&app.home).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut folders: Vec<PathBuf> = beside.filter(|path| path.join("profile.toml").is_file()).collect();
    folders.sort();
    let own_row = |folder: PathBuf| {
        let profile = profile_on_disk(&folder).ok()?;
        let name =
            if profile.base.is_some() && !profile.reference.is_empty() { &profile.reference } else { &profile.title };
        let row = Row::new(format!("{} · {name}", profile.name), move |app| chosen(app, folder.display().to_string()));
        Some(row.with_notes(vec![Tone::Plain.note(&profile.title), Tone::Dim.note(&profile.summary)]))
    };
    let agency_rows = folders.into_iter().take(MOST_CASES_LISTED).filter_map(own_row);
    Page::new(title, question, agency_rows.chain(names.into_iter().filter_map(row)).chain([from_folder]).collect())
}

/// Asks for a folder, and opens a new case of this profile in it.
pub(super) fn ask_where_to_start(app: &mut App, profile: String, example: bool) {
    ask_folder_name(app, if example { "exemplo" } else { "nota" }, move |app, path| {
        let created = new_case(&profile, example, app.language).and_then(|files| write_new(path, &files));
        if let Some(folder) = app.ok_or_show_problems(created) {
            app.open(folder);
        }
    });
}

fn ask_blank_or_example(app: &mut App, profile: String) {
    let folder = Path::new(&profile);
    if folder.is_absolute() && !folder.join("example").join(CASE_FILE).is_file() {
        return ask_where_to_start(app, profile, false);
    }
    app.push(move |_| {
        let row = |example: bool, label: Text, about: Text| {
            let profile = profile.clone();
            Row::described(label, about, move |app| ask_where_to_start(app, profile.clone(), example))
        };
        Page::new(
            m::new_note(),
            m::how_to_begin(),
            vec![row(false, m::blank_row(), m::blank_about()), row(true, m::example_row(), m::example_about())],
        )
    });
}

/// Asks for the folder of a new case, which `create` then makes.
pub(super) fn ask_folder_name(app: &mut App, stem: &str, create: impl Fn(&mut App, &Path) + 'static) {
    ask_folder(app, stem, (m::folder_title(), m::folder_help()), create);
}

pub(super) fn ask_folder(
    app: &mut App,
    stem: &str,
    (title, help): (Text, Text),
    create: impl Fn(&mut App, &Path) + 'static,
) {
    let suggestion = (1..1000)
        .map(|number| format!("{stem}-{number}"))
        .find(|name| !app.home.join(name).exists())
        .unwrap_or_default();
    let accept = move |app: &mut App, name: &str| {
        create(app, &app.home.join(name));
        true
    };
    let check = |app: &App, name: &str| match app.home.join(name) {
        _ if name.is_empty() => Feedback::refusing(&error(m::name_the_folder())),
        path if path.join(CASE_FILE).exists() || path.join("profile.toml").exists() || path.is_file() => {
            Feedback::refusing(&error(m::already_exists(name)))
        }
        path => Feedback::saying(Tone::Dim, m::will_be_created(path)),
    };
    Dialog::new(FieldKind::Line, title, help, &suggestion, accept).checked(check).open(app);
}
