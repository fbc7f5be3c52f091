//! Profiles that extend another, and say only what differs from it.

use super::arranging::rearrange;
use super::{Profile, Section};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::built_in::{self, PROFILES};
use crate::snapshot::{Recorder, Role, case_path, sha256};
use crate::text::fields::{Fields, Literal, Toml};
use crate::text::names::suggest;

pub(crate) const EXTENDS: &str = "extends";
/// The key that names the release whose built-in base the author read.
pub(crate) const BASED_ON: &str = "based_on";
/// An absent [`BASED_ON`] means this release, the first that had [`EXTENDS`].
const FIRST_RELEASE: &str = "0.3.0";
/// The section in which a note says what its agency's rule changes.
const OWN_RULE_SECTION: &str = "own-rule";
const MOST_LAYERS: usize = 8;

/// The methodology under an agency's own rule.
#[derive(Clone, Debug)]
pub(crate) struct Base {
    /// This names the document that defines the base methodology, or else gives the methodology's title.
    pub reference: String,
    /// The first layer that is the agency's.
    pub(super) first_own_layer: usize,
}

pub(super) fn is_built_in(folder: &str) -> bool {
    folder
        .strip_prefix(PROFILES)
        .and_then(|rest| rest.strip_prefix('/'))
        .is_some_and(|name| built_in::file(&format!("{PROFILES}/{name}/profile.toml")).is_some())
}

/// The base that the profile in `folder` names: a folder inside its own, one beside it, or a built-in profile.
fn find_base(recorder: &mut Recorder<'_>, folder: &str, name: &Literal) -> Outcome<(String, Span)> {
    let written = case_path(name.text.trim_start_matches("../")).map_err(|problems| problems.at(&name.place))?;
    let beside = folder.rsplit_once('/').map_or_else(|| written.clone(), |(parent, _)| format!("{parent}/{written}"));
    for candidate in [format!("{folder}/{written}"), beside, format!("{PROFILES}/{written}")] {
        let source = recorder.text(&format!("{candidate}/profile.toml"), Role::Profile)?;
        if let Some(source) = source.filter(|_| candidate != folder) {
            return Ok((candidate, source));
        }
    }
    let hint = suggest(&name.text, built_in::profile_names());
    Err(error(m::unknown_profile(&name.text)).at(&name.place).hint(hint).hint(m::base_folder_hint()))
}

/// The folder and the `profile.toml` of each layer, from the first base to the profile itself.
pub(super) fn layers(recorder: &mut Recorder<'_>, folder: String, source: Span) -> Outcome<Vec<(String, Span)>> {
    let mut all = vec![(folder, source)];
    // Most profiles extend nothing, and need not be parsed twice to find that out.
    while all[0].1.text().contains(EXTENDS) {
        let Some(name) = Toml::versioned(&all[0].1)?.root().literal(EXTENDS) else { break };
        let base = find_base(recorder, &all[0].0, &name)?;
        if all.len() == MOST_LAYERS || all.iter().any(|(folder, _)| *folder == base.0) {
            return Err(error(m::extends_without_end(MOST_LAYERS)).at(&name.place).hint(m::extend_a_built_in()));
        }
        all.insert(0, base);
    }
    Ok(all)
}

/// A warning if the built-in files that a rule stands on are not those of the release that it names.
pub(super) fn changed_base(recorder: &Recorder<'_>, root: &Fields<'_>) -> Problems {
    let version = root.text(BASED_ON).unwrap_or_else(|| FIRST_RELEASE.into());
    let place = root.key_place(if root.has(BASED_ON) { BASED_ON } else { EXTENDS });
    let hint = m::check_the_base(format!("{BASED_ON} = \"{}\"", Release::CURRENT.version()));
    let Some(release) = Release::named(&version) else {
        return warning(m::based_on_unknown_release(&version)).at(&place).hint(m::update_lastro());
    };
    let is_rule = |path: &str| path.starts_with(&format!("{PROFILES}/")) && !path.ends_with(".md");
    let mut rules = recorder.snapshot.inputs.iter().filter(|(path, _)| is_rule(path) && built_in::file(path).is_some());
    match rules.find(|(path, input)| built_in::hash(release, path) != Some(sha256(&input.bytes))) {
        Some((path, _)) => warning(m::base_changed(&version, path)).at(&place).hint(hint),
        None => Problems::default(),
    }
}

impl Profile {
    /// Whether a layer is an agency's own rule, and not the methodology under it.
    pub fn is_own_layer(&self, layer: usize) -> bool {
        self.base.as_ref().is_some_and(|base| layer >= base.first_own_layer)
    }

    /// Returns the layer that a text belongs to. A common text or a case's text gets `usize::MAX`, which is above every
    /// layer.
    pub fn layer_of_text(&self, path: &str) -> usize {
        let holds =
            |(_, folder): &(usize, &String)| path.strip_prefix(*folder).is_some_and(|rest| rest.starts_with('/'));
        let nearest = self.layers.iter().enumerate().filter(holds).max_by_key(|(_, folder)| folder.len());
        nearest.map_or(usize::MAX, |(layer, _)| layer)
    }

    /// Makes `layer` an agency's own rule, and clears the references to the document that defined the base methodology.
    pub(super) fn become_own_rule(&mut self, layer: usize) {
        let reference = std::mem::take(&mut self.reference);
        let reference = if reference.is_empty() { self.title.clone() } else { reference };
        self.base.get_or_insert(Base { reference, first_own_layer: layer });
        self.summary.clear();
        self.values.values_mut().for_each(|value| value.clause.clear());
    }

    /// Drops the base's description of each value that reads a series which `layer` replaced, since it is no longer
    /// true.
    pub(super) fn forget_readers_of_replaced_data(&mut self, layer: usize) {
        let is_replaced = |name: &str| self.data.get(name).is_some_and(|data| data.layer == layer);
        for value in self.values.values_mut().filter(|value| value.rule_layer < layer) {
            if value.formulas().flat_map(|formula| formula.tree.names()).any(|(name, _)| is_replaced(name)) {
                value.forget_rule(layer);
                value.forget_formula();
            }
        }
    }

    /// Applies an extending profile's `[sections]` in the same way as a case's.
    pub(super) fn amend_sections(&mut self, root: &Fields<'_>) {
        if self.base.is_some() && !self.sections.contains_key(OWN_RULE_SECTION) {
            let first = self.sections.values().position(|section| !section.front);
            let at = self.sections.get_index_of("legal-basis").or(first).unwrap_or(0);
            let section = Section { fixed: true, ..Section::plain("Norma aplicável") };
            self.sections.shift_insert(
                super::arranging::extent(&self.sections, at).end,
                OWN_RULE_SECTION.into(),
                section,
            );
        }
        rearrange(root, &mut self.sections, true);
        self.sections.values_mut().for_each(|section| (section.added, section.states_result) = (false, false));
    }

    /// Stops asking for the steps and the tables that no result reads any more.
    pub(super) fn drop_unread(&mut self) {
        let reachable: Vec<String> = self.reachable().into_iter().map(String::from).collect();
        self.steps.retain(|step| reachable.contains(step));
        self.data.values_mut().filter(|data| !reachable.contains(&data.name)).for_each(|data| data.form = None);
    }
}
