//! Which files a case gives for each of its data, reading them, and what may be shown of them.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;

use super::Dataset;
use super::Study;
use super::request::{File, Request};
use crate::case::DataChoice;
use crate::data::Book;
use crate::diagnostic::{Outcome, Problems, Span, error, missing};
use crate::messages as m;
use crate::number::Scale;
use crate::profile::DataKind;
use crate::release::Release;
use crate::snapshot::{Bytes, CASE_FILE};

impl Study {
    fn request(&self, name: &str, given: Option<&DataChoice>) -> Outcome<Request> {
        let spec = &self.profile.data[name];
        let paths: Vec<&String> = match given.filter(|data| !data.files.is_empty()) {
            Some(data) => data.files.iter().map(|(path, _)| path).collect(),
            None => spec.default.iter().collect(),
        };
        if paths.is_empty() {
            let entry = format!("file = \"data/{name}.csv\"");
            let place = given.map_or_else(|| Span::file(CASE_FILE), |data| data.place.clone());
            let problem = missing(m::data_missing(name, &spec.label))
                .at(&place)
                .hint(m::add_under(format!("data.{name}"), entry));
            return Err(problem.hint(spec.fetch.as_ref().map(|_| m::fetch_can_get_it())));
        }
        if self.lacks_withheld_file(name) {
            return Err(self.needs_files_error(name, [&spec.name]));
        }
        let file = |path: &String| match self.snapshot.bytes(path) {
            Some(bytes) => Ok(File(path.clone(), bytes.clone())),
            None => Err(self.absent.get(path).cloned().unwrap_or_else(|| error(m::no_such_file(path)))),
        };
        let mut options = given.map(|data| data.options.clone()).unwrap_or_default();
        options.usual_columns.clone_from(&spec.usual_columns);
        options.has_parts = paths.len() > 1 || options.splits_by_sheet();
        let is_withheld_copy =
            |path: &String| self.snapshot.inputs.get(path).is_some_and(|input| input.copy_of.is_some());
        let is_public = |data: &DataChoice| data.embed && !data.files.iter().any(|(path, _)| is_withheld_copy(path));
        options.may_quote = !spec.tally && given.is_some_and(is_public);
        if spec.kind != DataKind::Table || spec.scale != Scale::Number {
            options.unit = options.unit.or(Some(spec.scale));
        }
        Ok(Request {
            name: name.into(),
            declared: spec.place.clone(),
            files: Problems::gather(paths.into_iter().map(file))?,
            options,
            identity: self.profile.identity(name),
            release: given.and_then(|data| data.read_as).unwrap_or(self.release),
        })
    }

    /// Whether a doubt about this data is an error. Doubts about files received from someone else are only warnings.
    pub(super) fn is_strict_with(&self, name: &str) -> bool {
        let mut files = self.case.data.get(name).into_iter().flat_map(|data| &data.files);
        let is_the_notes = self.case.data.get(name).is_some_and(|data| data.read_as.is_some());
        self.case.is_strict && !is_the_notes && files.any(|(path, _)| !self.was_received(path))
    }

    /// The same study with every file read as this release does, if any is read as an earlier one did.
    pub fn as_read_today(&self) -> Option<Self> {
        let releases = self.case.data.values().map(|data| data.read_as.unwrap_or(self.release));
        releases.into_iter().any(|release| release != Release::CURRENT).then(|| {
            let mut study = self.clone();
            study.case.data.values_mut().for_each(|data| data.read_as = Some(Release::CURRENT));
            study
        })
    }

    /// Whether the case gives this data. A sheet that was left empty does not count.
    pub fn gives_data(&self, name: &str) -> bool {
        self.case.data.contains_key(name) && !self.dataset(name).is_err_and(|problems| problems.only_missing())
    }

    /// Whether no output may show this data row by row.
    pub fn hides_rows(&self, name: &str) -> bool {
        self.is_confidential(name) || self.profile.data.get(name).is_some_and(|spec| spec.tally)
    }

    /// The source that the case gives, or else the profile's if the data is the profile's own.
    pub fn data_source(&self, name: &str) -> Option<&str> {
        let spec = self.profile.data.get(name)?;
        match self.case.data.get(name) {
            Some(data) if !data.files.is_empty() || data.source.is_some() => data.source.as_deref(),
            _ => Some(spec.source.as_str()).filter(|source| !source.is_empty()),
        }
    }

    pub fn book(&self, path: &str) -> Outcome<Arc<Book>> {
        let bytes = self.snapshot.bytes(path).ok_or_else(|| error(m::no_such_file(path)))?;
        self.library.book(path, bytes, self.release)
    }

    pub fn dataset(&self, name: &str) -> Outcome<Arc<Dataset>> {
        if let Some(substitute) = self.substitutes.get(name) {
            return Ok(substitute.clone());
        }
        let spec = &self.profile.data[name];
        let given = self.case.data.get(name);
        let obtain = |given| self.request(name, given).and_then(|request| self.library.dataset(spec, request));
        // A sheet that was left empty counts as no file, so the profile's default data is used.
        let found = obtain(given).or_else(|problems| {
            if problems.only_missing() && spec.default.is_some() { obtain(None) } else { Err(problems) }
        });
        found.map_err(|problems| problems.at(given.map(|data| &data.place)).about(name))
    }

    /// The errors that keep this data from being read, or else the warnings that its reading drew.
    pub fn reading_problems(&self, name: &str) -> Problems {
        self.dataset(name).map_or_else(|problems| problems, |dataset| dataset.warnings.clone())
    }

    /// Whether its outputs should be made one after another, since each takes much memory.
    pub fn is_large(&self) -> bool {
        let bytes: usize =
            self.snapshot.inputs.values().filter(|input| input.embed).map(|input| input.bytes.len()).sum();
        bytes > 32 << 20 || self.consultation.as_ref().is_some_and(|consultation| consultation.proposals.len() > 50)
    }

    /// Compresses a file, caching the result for the other documents that share this study's library.
    pub fn compressed(&self, bytes: &Bytes, compress: fn(&[u8]) -> Option<Bytes>) -> Option<Bytes> {
        self.library.compressed(bytes, compress)
    }

    /// Frees the cells of the parsed files, which are far larger than the data read from them.
    pub fn free_parsed_files(&self) {
        self.library.forget_books();
    }

    /// Reads these data on every core, the longest work first.
    pub(super) fn preload(&self, names: &[&str]) {
        // A workbook takes many times longer than text of its size.
        let work = |File(_, bytes): &File| bytes.len() * if bytes.starts_with(b"PK") { 20 } else { 1 };
        let mut taken = BTreeSet::new();
        // A file that earlier data already claimed counts as no work, since it is parsed only once.
        let mut longest = |name: &str| {
            let files = self.request(name, self.case.data.get(name)).ok()?.files;
            files.iter().filter(|File(path, _)| taken.insert(path.clone())).map(work).max()
        };
        // Tallies are not preloaded, because each one uses every core by itself.
        let mut names: Vec<&str> = names.iter().copied().filter(|name| !self.profile.data[*name].tally).collect();
        names.sort_by_cached_key(|name| std::cmp::Reverse(longest(name)));
        // Failures are cached, and reported if a chosen method turns out to need them.
        names.iter().par_bridge().for_each(|name| drop(self.dataset(name)));
    }
}
