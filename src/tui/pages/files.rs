//! The files that a series or table is read from: choosing them, adding to them and taking one away.

use std::path::PathBuf;

use indexmap::IndexSet;

use super::browser::{self, Guide, Wanted};
use super::{Owner, data, reading};
use crate::case::CaseText;
use crate::diagnostic::Problems;
use crate::engine::Calculation;
use crate::fetch::READING_KEYS;
use crate::messages as m;
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::file_name;
use crate::tui::App;
use crate::tui::page::{Page, Row};
use crate::tui::session::Change;

/// Files of the case that the browser offers again, the latest ones.
const AT_HAND: usize = 4;
/// What is said of the very files, and of no others.
const OF_THE_FILES: [&str; 6] = ["file", "files", "skip", "keep", "url", "retrieved"];

/// Points the data at other files, and drops the `stale` keys.
pub(super) fn point_at(case: &mut CaseText, owner: Owner, spec: &DataSpec, paths: &[String], stale: &[&str]) {
    let name = &spec.name;
    // Leave to attach one file of confidential data is no leave to attach the next.
    if spec.confidential {
        owner.set_data(case, name, "embed", None);
    }
    let (key, value) = if let [only] = paths { ("file", only.into()) } else { ("files", CaseText::list(paths)) };
    stale.iter().filter(|stale| **stale != key).for_each(|stale| owner.set_data(case, name, stale, None));
    owner.set_data(case, name, key, Some(value));
}

fn listed(calculation: &Calculation, name: &str) -> Vec<String> {
    calculation.study.case.data.get(name).iter().flat_map(|data| &data.files).map(|(path, _)| path.clone()).collect()
}

/// The headers of the columns that are read.
fn headers(calculation: &Calculation, name: &str) -> Option<Vec<String>> {
    Some(calculation.study.dataset(name).ok()?.readings.first()?.columns.clone())
}

/// Gives the data these files. What the case says of their layout holds if one of them stays, or if the new ones
/// read by it, under the same headers.
fn replace(app: &mut App, owner: Owner, spec: &DataSpec, paths: &[String], copies: &Change) -> bool {
    let (Some(before), Some(session)) = (owner.calculation(app), &app.session) else { return false };
    let (name, earlier) = (&spec.name, listed(&before, &spec.name));
    if earlier.len() == paths.len() && paths.iter().all(|path| earlier.contains(path)) {
        return true;
    }
    let one_stays = paths.iter().any(|path| earlier.contains(path));
    let is_alike = || {
        let mut change = session.edited(|case| point_at(case, owner, spec, paths, &OF_THE_FILES)).ok()?;
        change.extend(copies.clone());
        Some(headers(&before, name)? == headers(owner.within(session.trial(&change).ok()?)?.as_ref(), name)?)
    };
    let stale: &[&str] = if one_stays || is_alike() == Some(true) { &OF_THE_FILES } else { &READING_KEYS };
    // A file that another series already reads comes from the same source.
    let known = app.calculation().and_then(|own| own.study.snapshot.inputs.get(paths.first()?)?.source.clone());
    app.edit_with(copies.clone(), |case| {
        point_at(case, owner, spec, paths, stale);
        if !one_stays {
            owner.set_data(case, name, "source", known.map(Into::into));
        }
    })
}

pub(super) fn choose(app: &mut App, owner: Owner, name: &str) {
    browse(app, owner, name, &[], |_, _, _| {});
}

pub(super) fn add(app: &mut App, owner: Owner, name: &str) {
    let present = owner.calculation(app).map(|calculation| listed(&calculation, name)).unwrap_or_default();
    browse(app, owner, name, &present, |_, _, _| {});
}

pub(super) fn remove(app: &mut App, owner: Owner, name: &str) {
    let Some(calculation) = owner.calculation(app) else { return };
    let (spec, paths) = (calculation.profile().data[name].clone(), listed(&calculation, name));
    let row = |path: &String| {
        let (spec, others): (_, Vec<String>) =
            (spec.clone(), paths.iter().filter(|own| *own != path).cloned().collect());
        Row::new(file_name(path), move |app| {
            app.back();
            replace(app, owner, &spec, &others, &Change::default());
        })
    };
    let page = Page::new(&spec.label, m::which_file_goes(), paths.iter().map(row).collect());
    app.push(move |_| page.clone());
}

/// The chosen files join the `present` ones. `arrive` leads to the data's page, if the browser was not opened from there.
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
    let guide = Guide { about: data::wanted(&spec), at_hand: located.take(AT_HAND).collect() };
    let wanted = if spec.kind == DataKind::Panel || !present.is_empty() { Wanted::Files } else { Wanted::File };
    browser::open_guided(app, (&spec.label).into(), wanted, guide, move |app, files: &[PathBuf]| {
        let brought = app
            .session
            .as_ref()
            .map(|session| Problems::gather(files.iter().map(|file| session.bring_in(file, "data"))));
        let Some(brought) = brought.and_then(|brought| app.attempt(brought)) else { return };
        let (paths, copies): (Vec<String>, Vec<Change>) = brought.into_iter().unzip();
        let paths: IndexSet<String> = present.iter().cloned().chain(paths).collect();
        if replace(app, owner, &spec, &Vec::from_iter(paths), &copies.into_iter().flatten().collect()) {
            arrive(app, owner, &spec.name);
            app.advance();
            reading::ask_what_is_open(app, owner, &spec.name);
        }
    });
}
