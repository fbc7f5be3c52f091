//! Whether the profile and templates that made a document are Lastro's own, and if not, how they differ.

use std::collections::BTreeMap;

use super::{Check, Kind, Status};
use crate::analysis::changed_lines;
use crate::case;
use crate::case::consultation::NOTE_FOLDER;
use crate::manifest::{Listed, Manifest};
use crate::messages::{self as m, Text};
use crate::profile::Profile;
use crate::snapshot::built_in::{self, PROFILES};
use crate::snapshot::{Bytes, Role, sha256};

/// The built-in file that `path` stands in for, if a custom profile's folder began as a copy of `model`.
fn counterpart(path: &str, folder: &str, model: &str) -> Option<&'static [u8]> {
    let copied = path.strip_prefix(folder).and_then(|rest| {
        let shared = || built_in::file(&format!("{PROFILES}{rest}")).filter(|_| rest.starts_with("/common/"));
        built_in::file(&format!("{PROFILES}/{model}{rest}")).or_else(shared)
    });
    built_in::file(path).or(copied)
}

/// An input's path in the case that it came from: the note under consultation keeps its files in a folder.
fn home<'a>(manifest: &Manifest, input: &'a Listed) -> &'a str {
    let inside = input.path.strip_prefix(NOTE_FOLDER).and_then(|rest| rest.strip_prefix('/'));
    inside.filter(|_| manifest.kind() != case::Kind::Note).unwrap_or(&input.path)
}

pub(super) fn check(manifest: &Manifest, files: &BTreeMap<String, Bytes>) -> Check {
    let is_own = |input: &Listed, own: Option<&[u8]>| {
        own.is_some_and(|own| own.len() == input.size && sha256(own) == input.sha256)
    };
    let rules = || manifest.inputs.iter().filter(|input| matches!(input.role, Role::Profile | Role::Template));
    let custom: Vec<&Listed> = rules().filter(|input| !is_own(input, built_in::file(home(manifest, input)))).collect();
    // Leaving a file out changes a document too: its section falls back to a common text, or to nothing.
    let loaded = Profile::built_in_files(&manifest.profile);
    let absent: Vec<String> = loaded
        .into_keys()
        .filter(|path| custom.is_empty() && rules().all(|input| home(manifest, input) != path))
        .collect();
    if custom.is_empty() && absent.is_empty() {
        return Check::passed(Kind::Profile, m::own_profile(&manifest.profile));
    }

    let likeness = |model: &String| {
        custom
            .iter()
            .filter(|input| {
                !input.path.contains("/common/")
                    && is_own(input, counterpart(home(manifest, input), &manifest.profile, model))
            })
            .count()
    };
    let model = built_in::profile_names().into_iter().max_by_key(likeness).filter(|model| likeness(model) > 0);
    let mut notes: Vec<Text> = model.iter().map(m::copied_from).chain(absent.iter().map(m::file_left_out)).collect();
    let mut differing = absent;
    for input in custom {
        match counterpart(home(manifest, input), &manifest.profile, model.as_deref().unwrap_or_default()) {
            own if is_own(input, own) => continue,
            Some(own) => {
                let lines = files.get(&input.path).map(|bytes| changed_lines(own, bytes)).unwrap_or_default();
                notes.extend(
                    std::iter::once(m::differs_from_built_in(&input.path)).chain(lines.into_iter().map(m::indented)),
                );
            }
            None => notes.push(m::not_built_in(&input.path)),
        }
        differing.push(input.path.clone());
    }
    let named = if differing.is_empty() { manifest.profile.clone() } else { differing.join(", ") };
    Check { notes, ..Check::new(Kind::Profile, Status::Warning, m::custom_profile(named)) }
}
