//! The files that a series or table is read from: choosing them, adding to them and taking one away.

use std::path::PathBuf;

use indexmap::IndexSet;

use super::browser::{self, BrowserGuide, Selection};
use super::{Owner, data, reading_keys};
use crate::case::CaseText;
use crate::diagnostic::Problems;
use crate::engine::Calculation;
use crate::fetch::{READING_KEYS, Recognised, recognise};
use crate::messages as m;
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::file_name;
use crate::tui::App;
use crate::tui::page::{Page, Row};
use crate::tui::session::{Change, Session};

/// How many of the case's latest files the browser offers again.
const MOST_OFFERED_AGAIN: usize = 4;
/// The keys that describe particular files, and are dropped when the files change.
const FILE_SPECIFIC_KEYS: [&str; 8] = ["file", "files", "cells", "date_shift", "skip", "keep", "url", "retrieved"];

/// Points the data at other files, and drops the `stale` keys.
pub(super) fn set_files(case: &mut CaseText, owner: Owner, spec: &DataSpec, paths: &[String], stale: &[&str]) {
    let name = &spec.name;
    // Permission to attach one confidential file does not extend to the file that replaces it.
    if spec.confidential {
        owner.set_data(case, name, "embed", None);
    }
    let (key, value) = if let [only] = paths { ("file", only.into()) } else { ("files", CaseText::list(paths)) };
    // A series that the case added keeps its `unit`, because the profile does not declare one for it.
    stale
        .iter()
        .filter(|stale| **stale != key && !(spec.added && **stale == "unit"))
        .for_each(|stale| owner.set_data(case, name, stale, None));
    owner.set_data(case, name, key, Some(value));
}

fn file_paths(calculation: &Calculation, name: &str) -> Vec<String> {
    calculation.study.case.data.get(name).iter().flat_map(|data| &data.files).map(|(path, _)| path.clone()).collect()
}

/// The headers of the columns that are read.
fn headers(calculation: &Calculation, name: &str) -> Option<Vec<String>> {
    Some(calculation.study.dataset(name).ok()?.readings.first()?.columns.clone())
}

/// Gives the data these files. Its reading keys are kept if one of the old files stays, or if those keys read the
/// same headers from the new files.
fn replace_files(app: &mut App, owner: Owner, spec: &DataSpec, paths: &[String], copies: &Change) -> bool {
    let (Some(before), Some(session)) = (owner.calculation(app), &app.session) else { return false };
    let (name, earlier) = (&spec.name, file_paths(&before, &spec.name));
    if earlier.len() == paths.len() && paths.iter().all(|path| earlier.contains(path)) {
        return true;
    }
    let one_stays = paths.iter().any(|path| earlier.contains(path));
    let is_alike = || {
        let mut change = session.edited(|case| set_files(case, owner, spec, paths, &FILE_SPECIFIC_KEYS)).ok()?;
        change.extend(copies.clone());
        Some(headers(&before, name)? == headers(owner.calculation_in(session.trial(&change).ok()?)?.as_ref(), name)?)
    };
    let stale: &[&str] = if one_stays || is_alike() == Some(true) { &FILE_SPECIFIC_KEYS } else { &READING_KEYS };
    // A file that another series already reads comes from the same source.
    let known =
        app.calculation().and_then(|calculation| calculation.study.snapshot.inputs.get(paths.first()?)?.source.clone());
    let recognised = recognised(session, owner, spec, paths, copies).unwrap_or_default();
    app.edit_with(copies.clone(), |case| {
        set_files(case, owner, spec, paths, stale);
        if !one_stays {
            record_recognised(case, owner, name, &recognised);
            known.into_iter().for_each(|source| owner.set_data(case, name, "source", Some(source.into())));
        }
    })
}

pub(super) fn record_recognised(case: &mut CaseText, owner: Owner, name: &str, recognised: &Recognised) {
    owner.set_data(case, name, "source", recognised.publisher.as_ref().map(Into::into));
    recognised.reading_keys.iter().for_each(|(key, value)| owner.set_data(case, name, key, Some(value.clone())));
}

/// What these files show of themselves, by their layout or their series' code.
pub(super) fn recognised(
    session: &Session,
    owner: Owner,
    spec: &DataSpec,
    paths: &[String],
    copies: &Change,
) -> Option<Recognised> {
    let mut change = session.edited(|case| set_files(case, owner, spec, paths, &READING_KEYS)).ok()?;
    change.extend(
        copies.iter().filter(|(path, _)| paths.contains(path)).map(|(path, bytes)| (path.clone(), bytes.clone())),
    );
    recognise(&session.study(&change).ok()?, spec, paths)
}

pub(super) fn choose(app: &mut App, owner: Owner, name: &str) {
    browse(app, owner, name, &[], |_, _, _| {});
}

pub(super) fn add(app: &mut App, owner: Owner, name: &str) {
    let present = owner.calculation(app).map(|calculation| file_paths(&calculation, name)).unwrap_or_default();
    browse(app, owner, name, &present, |_, _, _| {});
}

pub(super) fn remove(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let (spec, paths) = (calculation.profile().data[name].clone(), file_paths(&calculation, name));
    let row = |path: &String| {
        let (spec, others): (_, Vec<String>) =
            (spec.clone(), paths.iter().filter(|other| *other != path).cloned().collect());
        Row::new(file_name(path), move |app| {
            app.back();
            replace_files(app, owner, &spec, &others, &Change::default());
        })
    };
    let page = Page::new(&spec.label, m::which_file_goes(), paths.iter().map(row).collect());
    app.push(move |_| page.clone());
}

/// Lets the user choose files to add to the `present` ones. `arrive` then opens the data's page, if the user is not on
/// it already.
pub(super) fn browse(app: &mut App, owner: Owner, name: &str, present: &[String], arrive: fn(&mut App, Owner, &str)) {
    let (Some(calculation), Some(session)) = (owner.calculation(app), &app.session) else { return };
    let (spec, present) = (calculation.profile().data[name].clone(), present.to_vec());
    // One file often holds several series, and seldom several tables.
    let is_series = |name: &str| calculation.profile().data[name].kind == DataKind::Series;
    let others =
        calculation.study.case.data.iter().filter(|(other, _)| *other != name && is_series(other) && is_series(name));
    let paths: IndexSet<&String> = others.flat_map(|(_, data)| &data.files).map(|(path, _)| path).collect();
    let located =
        paths.into_iter().rev().filter_map(|path| Some(session.folder.root.join(session.folder.locate(path)?)));
    let guide = BrowserGuide {
        about: data::expected_content(&spec),
        already_in_case: located.take(MOST_OFFERED_AGAIN).collect(),
    };
    let wanted = if spec.kind == DataKind::Panel || !present.is_empty() { Selection::Files } else { Selection::File };
    browser::open_guided(app, (&spec.label).into(), wanted, guide, move |app, files: &[PathBuf]| {
        let brought = app
            .session
            .as_ref()
            .map(|session| Problems::gather(files.iter().map(|file| session.import_file(file, "data"))));
        let Some(brought) = brought.and_then(|brought| app.ok_or_show_problems(brought)) else { return };
        let (paths, copies): (Vec<String>, Vec<Change>) = brought.into_iter().unzip();
        let paths: IndexSet<String> = present.iter().cloned().chain(paths).collect();
        if replace_files(app, owner, &spec, &Vec::from_iter(paths), &copies.into_iter().flatten().collect()) {
            arrive(app, owner, &spec.name);
            app.point_at_next_gap();
            reading_keys::ask_next_question(app, owner, &spec.name);
        }
    });
}
