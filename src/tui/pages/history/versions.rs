//! The list of versions, and what can be done with one.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::{place_label, show_outcome, when_ready_to_record};
use crate::case::privacy::{keeping_private, private_path};
use crate::diagnostic::{Outcome, error, warning};
use crate::history::changes::{Changed, changes};
use crate::history::versions::{Version, commit_ids, files_at, log};
use crate::history::{labelled_fingerprints, person};
use crate::messages::{self as m, Text};
use crate::snapshot::{Folder, Store, output};
use crate::tui::App;
use crate::tui::app::Effect;
use crate::tui::page::{Note, Page, Row, Tone, problem_notes};
use crate::tui::pages::{start, tools};
use crate::{reopen, revise};

/// A state of the case: a version, or work that was recorded with no document.
#[derive(Clone)]
struct State {
    commit: String,
    label: Text,
    version: Option<Version>,
    about: Vec<Note>,
}

fn change_notes(app: &App, changed: &Changed) -> Vec<Note> {
    let places: IndexSet<String> =
        changed.differences.iter().map(|one| place_label(app, one).get(app.language).into()).collect();
    let how =
        changed.action.as_ref().map(|action| action.strip_prefix("merge ").map_or_else(m::by_restore, m::by_merge));
    let who = Text::join(&[person::shown(&changed.author).into()].into_iter().chain(how).collect::<Vec<_>>(), ", ");
    vec![Tone::Plain.note(m::changed_by(who, places.into_iter().collect::<Vec<_>>().join("; ")))]
}

fn states(app: &App, root: &Path) -> Outcome<Vec<State>> {
    let folder = Folder::open(root)?;
    let (versions, changes, mut all) = (log(&folder)?, changes(&folder)?, Vec::new());
    for commit in commit_ids(&folder)? {
        let (version, changed) = (
            versions.iter().find(|version| version.commit == commit),
            changes.iter().find(|change| change.commit == commit),
        );
        let mut about = changed.map(|change| change_notes(app, change)).unwrap_or_default();
        let label = match (version, changed) {
            (Some(version), _) => {
                about.extend(changed.is_none().then(|| Tone::Plain.note(person::shown(&version.author))));
                let fingerprints = labelled_fingerprints(&version.fingerprint, version.final_note.as_deref());
                about.extend(
                    fingerprints
                        .into_iter()
                        .flat_map(|(label, digits)| [Tone::Dim.note(label), Tone::Plain.note(digits)]),
                );
                let name = if version.names.is_empty() {
                    version.manifest.document.number.clone()
                } else {
                    version.names.join("; ")
                };
                format!("{}  {name}", version.when).into()
            }
            (None, Some(change)) => m::work_without_pdf(&change.when),
            (None, None) => continue,
        };
        all.push(State { commit: commit.to_string(), label, version: version.cloned(), about });
    }
    Ok(all)
}

pub(super) fn open(app: &mut App) {
    let Some(root) = app.root() else { return };
    let Some(states) = app.ok_or_show_problems(states(app, &root)) else { return };
    let row = |state: State| {
        let (result, about, root) =
            (state.version.as_ref().map(|version| version.manifest.result()), state.about.clone(), root.clone());
        let label = state.label.clone();
        let open = move |app: &mut App| {
            let page = state_page(&root, &state);
            app.push(move |_| page.clone());
        };
        Row::new(label, open).cells(result).with_notes(about)
    };
    let page = Page::new(m::history_title(), m::history_intro(), states.into_iter().map(row).collect());
    app.push(move |_| page.clone());
}

/// Writes a version's PDF where a viewer can open it.
fn write_pdf(root: &Path, version: &Version) -> Outcome<PathBuf> {
    let (files, name) = (files_at(root, &version.commit.to_string())?, version.manifest.kind().file());
    let pdf = files.get(&output(name)).ok_or_else(|| error(m::version_has_no_pdf()))?;
    let (folder, path) = (Folder::open(root)?, private_path(&format!("versao-{}-{name}", version.short())));
    // An identical copy is not written again, because a viewer may still have it open.
    if folder.read(&path)?.as_ref() != Some(pdf) {
        keeping_private(path.clone(), pdf.clone()).iter().try_for_each(|(path, bytes)| folder.write(path, bytes))?;
    }
    folder.destination(&path)
}

fn state_page(root: &Path, state: &State) -> Page {
    let (then, now) = (PathBuf::from(format!("{}@{}", root.display(), state.commit)), root.to_owned());
    let mut rows = Vec::from_iter(state.version.clone().map(|version| {
        let root = now.clone();
        Row::new(m::open_version_pdf(), move |app| {
            app.effect = app.ok_or_show_problems(write_pdf(&root, &version)).map(Effect::Open)
        })
    }));
    let sides = [then.clone(), now.clone()];
    rows.push(Row::new(m::compare_version(), move |app| tools::compare(app, sides.clone(), Vec::new())));
    let commit = state.commit[..12].to_owned();
    let restore = move |app: &mut App| {
        let restored = Folder::open(&now).and_then(|folder| revise::restore(&folder, &commit));
        if let Some((paths, warnings)) = app.ok_or_show_problems(restored) {
            let said = if paths.is_empty() { m::already_as_version() } else { m::version_restored() };
            show_outcome(app, m::history_title(), said, &warnings);
        }
    };
    rows.push(Row::described(m::restore_version(), m::restore_version_about(), move |app| {
        when_ready_to_record(app, restore.clone())
    }));
    let copy = move |app: &mut App, folder: &Path| {
        if let Some(lacking) = app.ok_or_show_problems(reopen::extract(&then, folder, &[])) {
            let warnings = lacking.iter().map(|path| warning(m::withheld_file(path))).collect();
            app.show_text(
                m::history_title(),
                [vec![Tone::Good.note(m::copied_to(folder))], problem_notes(&warnings)].concat(),
            );
        }
    };
    rows.push(Row::new(m::copy_version(), move |app| start::ask_folder_name(app, "versao", copy.clone())));
    Page { detail: state.about.clone().into(), ..Page::new(state.label.clone(), "", rows) }
}
