//! Whether the profile and templates that made a document are Lastro's own, and if not, how they differ.

use std::collections::{BTreeMap, BTreeSet};

use super::{Check, Kind, Status};
use crate::analysis::changed_lines;
use crate::case;
use crate::case::consultation::NOTE_FOLDER;
use crate::messages::{self as m, Text};
use crate::profile::EXTENDS;
use crate::release::Release;
use crate::snapshot::built_in::{self, PROFILES, TEMPLATES};
use crate::snapshot::manifest::{Listed, Manifest};
use crate::snapshot::{Bytes, Role};
use crate::text::encoding;
use crate::text::fields::Toml;

/// The profile and templates of one case, by their paths in it. A contribution or a report has its own, and those of
/// the note that it answers, which may be from another release.
#[derive(Default)]
struct ProfileFiles<'a> {
    /// Where that case's files are among the inputs.
    folder: String,
    files: BTreeMap<&'a str, &'a Listed>,
    missed: BTreeSet<&'a str>,
}

/// How a case's profile and templates differ from those that a release had built in.
struct Deviations<'a> {
    release: Release,
    changed: Vec<(&'a str, &'a Listed)>,
    /// Leaving a file out changes a document too: its section falls back to a common text, or to nothing.
    left_out: Vec<String>,
}

fn is_built_in(release: Release, path: &str, input: &Listed) -> bool {
    built_in::hash(release, path).as_ref() == Some(&input.sha256)
}

impl<'a> ProfileFiles<'a> {
    fn of(manifest: &'a Manifest, missed: Option<&'a BTreeSet<String>>) -> [Self; 2] {
        let folder = format!("{NOTE_FOLDER}/");
        let home = |path: &'a str| match path.strip_prefix(&folder).filter(|_| manifest.kind() != case::Kind::Note) {
            Some(inside) => (1, inside),
            None => (0, path),
        };
        let mut both = [Self::default(), Self { folder: folder.clone(), ..Self::default() }];
        for input in &manifest.inputs {
            // The note's templates are only carried, until a report makes its final note with them.
            let (case, path) = home(&input.path);
            let is_template = case == 1 && path.starts_with(&format!("{TEMPLATES}/"));
            if matches!(input.role, Role::Profile | Role::Template) || is_template {
                both[case].files.insert(path, input);
            }
        }
        for (case, path) in missed.into_iter().flatten().map(|path| home(path)) {
            both[case].missed.insert(path);
        }
        both
    }

    fn compare_with(&self, release: Release) -> Deviations<'a> {
        // A case taken out of an older PDF is joined by the files that a later release added.
        let is_own = |path: &str, input: &Listed| match built_in::hash(release, path) {
            Some(hash) => hash == input.sha256,
            None => Release::ALL.into_iter().any(|other| other > release && is_built_in(other, path, input)),
        };
        let is_wanted = |path: &String| path.starts_with(TEMPLATES) || self.missed.contains(path.as_str());
        let absent = built_in::paths(release).into_iter().filter(|path| !self.files.contains_key(path.as_str()));
        Deviations {
            release,
            changed: self
                .files
                .iter()
                .map(|(path, input)| (*path, *input))
                .filter(|(path, input)| !is_own(path, input))
                .collect(),
            left_out: absent.filter(|path| !self.files.is_empty() && is_wanted(path)).collect(),
        }
    }

    /// The nearest release is the one with the fewest differences. In a tie, it is the latest.
    fn compare_with_nearest_release(&self) -> Deviations<'a> {
        let mut nearest = self.compare_with(Release::CURRENT);
        for release in Release::ALL.into_iter().rev().skip(1) {
            let count = |found: &Deviations<'_>| found.changed.len() + found.left_out.len();
            if count(&nearest) > 0 {
                nearest = std::cmp::min_by_key(nearest, self.compare_with(release), count);
            }
        }
        nearest
    }
}

/// The built-in files that `path` may stand in for, if the custom profile in `folder` began as a copy of `model`.
fn counterparts(path: &str, folder: &str, model: &str) -> Vec<String> {
    let inside = path.strip_prefix(folder).filter(|rest| rest.starts_with('/'));
    let shared = inside.filter(|rest| rest.starts_with("/common/")).map(|rest| format!("{PROFILES}{rest}"));
    [Some(path.into()), inside.map(|rest| format!("{PROFILES}/{model}{rest}")), shared].into_iter().flatten().collect()
}

/// The built-in profile of which most of the changed files are copies.
fn copied_profile(profile: &str, found: &Deviations<'_>) -> Option<String> {
    let likeness = |model: &String| {
        let changed = found.changed.iter().filter(|(path, _)| !path.contains("/common/"));
        changed.filter(|(path, input)| is_copy(path, input, profile, model)).count()
    };
    built_in::profile_names().into_iter().filter(|model| likeness(model) > 0).max_by_key(likeness)
}

fn is_copy(path: &str, input: &Listed, profile: &str, model: &str) -> bool {
    let mut elsewhere = counterparts(path, profile, model).into_iter().skip(1);
    elsewhere.any(|original| Release::ALL.into_iter().any(|release| is_built_in(release, &original, input)))
}

/// The profile that a file extends, if it is a `profile.toml` that does.
fn base_of(path: &str, bytes: &[u8]) -> Option<String> {
    let source = encoding::source(path, bytes).ok().filter(|_| path.ends_with("/profile.toml"))?;
    Toml::parse(&source).ok()?.root().text(EXTENDS)
}

/// `missed` are the paths that opening the case looked for in vain, if it could be opened.
pub(super) fn check(manifest: &Manifest, files: &BTreeMap<String, Bytes>, missed: Option<&BTreeSet<String>>) -> Check {
    let (mut notes, mut differing, mut is_own) = (Vec::<Text>::new(), Vec::new(), true);
    for rules in ProfileFiles::of(manifest, missed) {
        let found = rules.compare_with_nearest_release();
        is_own &= found.changed.is_empty() && found.left_out.is_empty();
        let model = copied_profile(&manifest.profile, &found);
        notes.extend(model.iter().map(m::copied_from));
        for path in found.left_out.iter().map(|path| format!("{}{path}", rules.folder)) {
            notes.push(m::file_left_out(&path));
            differing.push(path);
        }
        let model = model.unwrap_or_default();
        for (path, input) in
            found.changed.iter().filter(|(path, input)| !is_copy(path, input, &manifest.profile, &model))
        {
            let mut counterparts = counterparts(path, &manifest.profile, &model).into_iter();
            match counterparts.find_map(|original| Some((built_in::file(&original)?, original))) {
                Some((bytes, original)) => {
                    // Of an earlier release's files only the hashes are kept.
                    let is_reworded =
                        built_in::hash(found.release, &original) != built_in::hash(Release::CURRENT, &original);
                    notes.push(match is_reworded {
                        true => m::differs_from_both(&input.path, found.release.version(), Release::CURRENT.version()),
                        false => m::differs_from_built_in(&input.path),
                    });
                    let lines = files.get(&input.path).map(|theirs| changed_lines(bytes, theirs)).unwrap_or_default();
                    notes.extend(lines.into_iter().map(m::indented));
                }
                None => match files.get(&input.path).and_then(|bytes| Some((base_of(path, bytes)?, bytes))) {
                    Some((base, bytes)) => {
                        notes.push(m::extends_with_lines(&input.path, base));
                        notes.extend(changed_lines(&[], bytes).into_iter().map(m::indented));
                    }
                    None => notes.push(m::not_built_in(&input.path)),
                },
            }
            differing.push(input.path.clone());
        }
    }
    if is_own {
        return Check::passed(Kind::Profile, m::own_profile(&manifest.profile));
    }
    let named = if differing.is_empty() { manifest.profile.clone() } else { differing.join(", ") };
    Check { notes, ..Check::new(Kind::Profile, Status::Warning, m::custom_profile(named)) }
}
