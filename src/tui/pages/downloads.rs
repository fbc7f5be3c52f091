//! Taking a whole folder of downloads at once, with a proposal of which file is which series.

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;

use super::browser::{self, Selection};
use super::checklist::Checklist;
use super::{Owner, data, files, reading_keys};
use crate::diagnostic::{Outcome, error};
use crate::engine::guessing::{Fit, assign, fit};
use crate::fetch::Recognised;
use crate::messages::{self as m, Text};
use crate::profile::DataSpec;
use crate::snapshot::{Folder, file_name};
use crate::tui::App;
use crate::tui::page::{Page, Row, Tone};
use crate::tui::session::{Change, Session};

/// The most data files that a folder may hold, and the size above which a file is ignored.
const MOST_FILES: usize = 200;
const MOST_BYTES: u64 = 50 << 20;
const EXTENSIONS: [&str; 9] = ["csv", "txt", "tsv", "xlsx", "xls", "ods", "json", "zip", "html"];

struct FolderMatches {
    /// Each set of data with the paths that its files would have in the case.
    matches: Vec<(DataSpec, Vec<String>)>,
    /// What the files of each match show of themselves.
    recognised: Vec<Recognised>,
    copies: Change,
    /// The labels of the data for which no file was found.
    lacking: Vec<String>,
    unmatched: Vec<String>,
}

/// Lists the data that the calculation asks for and that the case has no file for.
fn data_without_files(app: &App) -> Vec<DataSpec> {
    let Some((calculation, session)) = app.calculation().zip(app.session.as_ref()) else { return Vec::new() };
    let is_asked = |name: &String| session.problems.iter().any(|found| found.about.as_ref() == Some(name));
    let is_lacking = |spec: &&DataSpec| {
        let given = calculation.study.case.data.get(&spec.name).is_some_and(|data| !data.files.is_empty());
        !given && is_asked(&spec.name) && calculation.study.consultation.is_none()
    };
    calculation.profile().data.values().filter(is_lacking).cloned().collect()
}

pub(super) fn row(app: &App) -> Option<Row> {
    let browse =
        |app: &mut App| browser::open(app, m::downloads_choose(), Selection::File, |app, files| open(app, &files[0]));
    (data_without_files(app).len() > 1).then(|| Row::described(m::downloads_row(), m::downloads_about(), browse))
}

fn match_files(session: &Session, wanted: &[DataSpec], folder: &Path) -> Outcome<FolderMatches> {
    let is_data = |path: &std::path::PathBuf| {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        EXTENSIONS.contains(&extension.as_str())
            && path.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() <= MOST_BYTES)
    };
    let listing = std::fs::read_dir(folder).map_err(|cause| error(m::cannot_open(folder, cause)))?;
    let files: BTreeSet<_> = listing.flatten().map(|entry| entry.path()).filter(is_data).collect();
    if files.len() > MOST_FILES {
        return Err(error(m::downloads_too_many(MOST_FILES)));
    }
    let (mut copies, mut fits): (Change, Vec<(String, Vec<Fit>)>) = Default::default();
    for (path, copy) in files.iter().filter_map(|file| session.import_file(file, "data").ok()) {
        let paths = std::slice::from_ref(&path);
        let mut change = session
            .edited(|case| wanted.iter().for_each(|spec| files::set_files(case, Owner::Case, spec, paths, &[])))?;
        change.extend(copy.clone());
        let study = session.study(&change)?;
        fits.push((path.clone(), wanted.iter().map(|spec| fit(&study, spec, &path)).collect()));
        copies.extend(copy);
    }
    let matches: Vec<_> =
        wanted.iter().cloned().zip(assign(wanted, &fits)).filter(|(_, paths)| !paths.is_empty()).collect();
    let unmatched =
        fits.iter().map(|(path, _)| path).filter(|path| matches.iter().all(|(_, matched)| !matched.contains(path)));
    let unmatched = unmatched.map(|path| file_name(path).into()).collect();
    let source = |(spec, paths): &(DataSpec, Vec<String>)| {
        files::recognised(session, Owner::Case, spec, paths, &copies).unwrap_or_default()
    };
    let lacking = wanted.iter().filter(|spec| matches.iter().all(|(matched, _)| matched.name != spec.name));
    let lacking = lacking.map(|spec| spec.label.clone()).collect();
    Ok(FolderMatches { recognised: matches.iter().map(source).collect(), unmatched, lacking, matches, copies })
}

/// Matches the files of the folder that contains `file` to the missing data, and shows the matches.
fn open(app: &mut App, file: &Path) {
    let (Some(root), wanted, folder) = (app.root(), data_without_files(app), file.parent().unwrap_or(file).to_owned())
    else {
        return;
    };
    let work = move |_: &dyn Fn(Text)| match_files(&Session::open(Folder::open(&root)?), &wanted, &folder);
    app.spawn(m::downloads_title(), work, |app, found| {
        let (found, checklist) = (Rc::new(found), Checklist::default());
        app.push(move |_| page(&found, &checklist));
    });
}

fn page(found: &Rc<FolderMatches>, checklist: &Checklist) -> Page {
    let refused = checklist.refused();
    let row = |(index, (spec, paths)): (usize, &(DataSpec, Vec<String>))| {
        let names = paths.iter().map(|path| file_name(path)).collect::<Vec<_>>().join(", ");
        let source = found.recognised[index].publisher.iter().map(|source| Tone::Good.note(m::from_source(source)));
        let about = [Tone::Plain.note(&names)].into_iter().chain(source).chain([Tone::Dim.note(&spec.help)]).collect();
        checklist.item(index, Row::heading(&spec.label).with_content(names).with_notes(about))
    };
    let (mut rows, to_save): (Vec<Row>, _) = (found.matches.iter().enumerate().map(row).collect(), found.clone());
    let lacking = (!found.lacking.is_empty()).then(|| Tone::Warn.note(m::downloads_lacking(found.lacking.join("; "))));
    let unused =
        (!found.unmatched.is_empty()).then(|| Tone::Dim.note(m::downloads_unmatched(found.unmatched.join(", "))));
    let confirm = Row::new(m::downloads_confirm(rows.len() - refused.len()), move |app| save(app, &to_save, &refused))
        .marked(Tone::Strong, "→")
        .attracts_cursor(true);
    let intro: Text = if rows.is_empty() { m::downloads_none() } else { m::downloads_intro() };
    rows.extend((!rows.is_empty()).then(|| confirm.with_notes(lacking.into_iter().chain(unused).collect())));
    Page { wide: true, ..Page::new(m::downloads_title(), intro, rows) }
}

/// Saves the accepted matches, and then opens in turn each set of data whose reading raises a question.
fn save(app: &mut App, found: &FolderMatches, refused: &BTreeSet<usize>) {
    let all = found.matches.iter().zip(&found.recognised).enumerate();
    let taken: Vec<_> = all.filter(|(index, _)| !refused.contains(index)).map(|(_, matched)| matched).collect();
    let mut copies = found.copies.clone();
    copies.retain(|path, _| taken.iter().any(|((_, paths), _)| paths.contains(path)));
    let is_saved = app.edit_with(copies, |case| {
        for ((spec, paths), recognised) in &taken {
            files::set_files(case, Owner::Case, spec, paths, &[]);
            files::record_recognised(case, Owner::Case, &spec.name, recognised);
        }
    });
    let Some(calculation) = app.calculation().filter(|_| is_saved).cloned() else { return };
    app.back();
    app.point_at_next_gap();
    let names = taken.iter().map(|((spec, _), _)| &spec.name);
    let unread: Vec<&String> = names.filter(|name| calculation.study.dataset(name).is_err()).collect();
    unread.iter().rev().for_each(|name| data::open(app, Owner::Case, name));
    unread.first().into_iter().for_each(|name| reading_keys::ask_next_question(app, Owner::Case, name));
}
