//! Downloading a case's public series. This is the only part of Lastro that uses the network.

mod http;
mod recognising;
mod service;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(crate) use http::{Client, Progress};
use indexmap::IndexMap;
use jiff::civil::Date;
pub(crate) use recognising::{Recognised, recognise};

use crate::analysis::Need;
use crate::case::CaseText;
use crate::diagnostic::{Outcome, error};
use crate::engine::{Calculation, Study};
use crate::messages as m;
use crate::profile::{DataSpec, PublicSource};
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Staged, Store, file_name, sha256};

/// The keys that describe one file's layout, and would misread another's.
pub(crate) const READING_KEYS: [&str; 21] = [
    "file",
    "files",
    "sheet",
    "cells",
    "column",
    "date_column",
    "where",
    "missing",
    "decimal",
    "date_order",
    "date_shift",
    "duplicates",
    "series_by",
    "unit",
    "period",
    "skip",
    "keep",
    "columns",
    "known_as",
    "url",
    "retrieved",
];

/// What `fetch` has to do about one of the data that the chosen methods need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// The case has a file of the user's own, or a download that covers its windows.
    Present,
    Wanted,
    /// It is missing, and no public service has it.
    Manual,
}

pub(crate) fn survey(calculation: &Calculation, refresh: bool) -> Vec<(&DataSpec, Standing)> {
    let study = &calculation.study;
    let standing = |spec: &DataSpec| {
        let given = study.case.data.get(&spec.name).filter(|data| !data.files.is_empty());
        let downloaded = given.is_some_and(|data| !data.addresses.is_empty() && data.retrieved.is_some());
        let on_disk = given.is_some_and(|data| data.files.iter().all(|(path, _)| study.snapshot.bytes(path).is_some()));
        let covers =
            || study.dataset(&spec.name).is_ok_and(|dataset| Need::of(calculation, &spec.name).is_met_by(&dataset));
        match &spec.fetch {
            Some(_) if !on_disk || (downloaded && (refresh || !covers())) => Standing::Wanted,
            None if !on_disk && spec.default.is_none() => Standing::Manual,
            _ => Standing::Present,
        }
    };
    let needed = calculation.profile().data.values().filter(|spec| calculation.is_used(&spec.name));
    needed.map(|spec| (spec, standing(spec))).collect()
}

/// The replies for one series, exactly as they came.
pub(crate) struct Download {
    name: String,
    source: PublicSource,
    publisher: String,
    /// The files are named by a hash of their content, so that no earlier download is ever overwritten.
    pub files: Vec<(String, Bytes)>,
    addresses: Vec<String>,
    retrieved: Date,
}

/// Downloads what a calculation's windows need of `name`. Its profile may be a stranger's, so it chooses only among
/// the known publishers and their codes, and no address that a case records is ever opened.
pub(crate) fn download_as_published(
    client: &Client,
    calculation: &Calculation,
    name: &str,
    progress: &dyn Fn(Progress),
) -> Outcome<Download> {
    let spec = &calculation.profile().data[name];
    let source = spec.fetch.clone().ok_or_else(|| error(m::no_public_source(name, &spec.label, &spec.help)))?;
    let replies = service::replies(client, &source, Need::of(calculation, name), progress)?;
    let (service, extension) = service::file_kind(source.service);
    let code: String =
        source.code.chars().filter(|letter| letter.is_ascii_alphanumeric() || *letter == '_').take(20).collect();
    let named = |bytes: &Bytes| (format!("data/{service}-{code}-{}.{extension}", &sha256(bytes)[..8]), bytes.clone());
    let files: IndexMap<String, Bytes> = replies.iter().map(|(_, bytes)| named(bytes)).collect();
    Ok(Download {
        name: name.into(),
        publisher: service::publisher(&source),
        files: files.into_iter().collect(),
        addresses: replies.into_iter().map(|(address, _)| address).collect(),
        retrieved: client.today,
        source,
    })
}

/// Downloads what the case's windows need of `name`, and checks that it is fit to take the place of what is there.
pub(crate) fn download(
    client: &Client,
    folder: &Folder,
    calculation: &Calculation,
    name: &str,
    progress: &dyn Fn(Progress),
) -> Outcome<Download> {
    let download = download_as_published(client, calculation, name, progress).map_err(|problems| {
        problems.hint(calculation.profile().data[name].fetch.as_ref().map(|_| m::files_kept(name)))
    })?;
    let need = Need::of(calculation, name);
    let mut trial: BTreeMap<String, Bytes> = download.files.iter().cloned().collect();
    trial.insert(CASE_FILE.into(), download.recorded_in(folder)?.into());
    let fresh = Study::open(&Overlay(&trial, &Overlay(folder, &BuiltIn)), Arc::default())?
        .dataset(name)
        .map_err(|problems| problems.hint(m::files_kept(name)))?;
    match calculation.study.dataset(name) {
        Ok(old) if need.observations(&old) > need.observations(&fresh) && !need.is_met_by(&fresh) => {
            Err(error(m::download_is_shorter(name)).hint(m::files_kept(name)))
        }
        _ => Ok(download),
    }
}

/// The keys with which a case reads the file that this source publishes.
fn reading_keys(source: &PublicSource) -> impl Iterator<Item = (&str, toml_edit::Value)> {
    let filters = (!source.filters.is_empty()).then(|| ("where", CaseText::pairs(&source.filters)));
    source.keys.iter().map(|(key, text)| (key.as_str(), text.into())).chain(filters)
}

impl Download {
    /// Points the case at the new files, and records where and when they were got.
    pub fn record(&self, case: &mut CaseText) {
        let table = ["data", self.name.as_str()];
        let paths: Vec<String> = self.files.iter().map(|(path, _)| path.clone()).collect();
        let one_or_many = |texts: &[String]| if let [only] = texts { only.into() } else { CaseText::list(texts) };
        let mut entries = vec![(if paths.len() == 1 { "file" } else { "files" }, one_or_many(&paths))];
        entries.extend(reading_keys(&self.source));
        entries.extend([
            ("source", self.publisher.as_str().into()),
            ("url", one_or_many(&self.addresses)),
            ("retrieved", CaseText::literal(&self.retrieved.to_string())),
        ]);
        READING_KEYS
            .iter()
            .filter(|key| entries.iter().all(|(written, _)| written != *key))
            .for_each(|key| case.set(&table, key, None));
        entries.into_iter().for_each(|(key, value)| case.set(&table, key, Some(value)));
    }

    /// `case.toml` as it is on disk now, with this download recorded.
    fn recorded_in(&self, folder: &Folder) -> Outcome<Vec<u8>> {
        let mut case = CaseText::parse(&folder.read(CASE_FILE)?.unwrap_or_default())?;
        self.record(&mut case);
        Ok(case.to_bytes())
    }

    /// Writes the files into any folder, and gives each one's path and size.
    pub fn save_into(&self, folder: &Path) -> Outcome<Vec<(PathBuf, usize)>> {
        let save = |(path, bytes): &(String, Bytes)| {
            let path = folder.join(file_name(path));
            Staged::new(&path, bytes)?.publish().map(|()| (path, bytes.len()))
        };
        self.files.iter().map(save).collect()
    }

    /// Writes the files and then `case.toml`, so that the case never names an incomplete file.
    pub fn save(&self, folder: &Folder) -> Outcome<()> {
        self.files.iter().try_for_each(|(path, bytes)| folder.write(path, bytes))?;
        folder.write(CASE_FILE, &self.recorded_in(folder)?)
    }
}
