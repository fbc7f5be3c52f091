//! Finding a profile's files and reading them into one.

use std::collections::BTreeMap;

use super::arranging::add_after_analysis;
use super::extending::{self, BASED_ON, EXTENDS};
use super::value::amend;
use super::{DataSpec, Profile, Section, ValueSpec};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::formula::{Formula, is_name};
use crate::messages as m;
use crate::snapshot::built_in::{self, BuiltIn, PROFILES};
use crate::snapshot::{Bytes, Recorder, Role, Store, case_path};
use crate::text::fields::{Fields, Literal, Toml};
use crate::text::names::suggest;

/// Every profile includes these two parts, first and last. They hold the rounding rules and the sections that every
/// document has.
const BASE: &str = "base";
const ANNEXES: &str = "annexes";
/// The sections of a profile that declares none.
const PLAIN: &str = "plain";

impl Profile {
    pub fn built_in(name: &str) -> Outcome<Self> {
        Self::load(&mut Recorder::new(&BuiltIn), &Literal::quoted(name, Span::whole("--profile", name)))
    }

    /// Returns the files that a built-in profile is made of, by their paths in a case. The map is empty for an unknown
    /// name.
    pub fn built_in_files(name: &str) -> BTreeMap<String, Bytes> {
        let mut recorder = Recorder::new(&BuiltIn);
        let loaded = Self::load(&mut recorder, &Literal::quoted(name, Span::file(name)));
        recorder
            .snapshot
            .inputs
            .into_iter()
            .filter(|_| loaded.is_ok())
            .map(|(path, input)| (path, input.bytes))
            .collect()
    }

    /// Returns this methodology with the sections of the common part `part`, to make another kind of document.
    pub fn with_sections_of(&self, recorder: &mut Recorder<'_>, part: &str) -> Outcome<Self> {
        let profile = Self { sections: Default::default(), macros: Vec::new(), ..self.clone() };
        let mut loader = Loader::new(recorder, profile);
        loader.include(part, None)?;
        for name in loader.profile.sections.keys().cloned().collect::<Vec<_>>() {
            loader.profile.sections[&name].text = Some(loader.required_common_file(&Section::path(&name))?);
        }
        loader.profile.macros =
            vec![loader.required_common_file("macros.md")?, loader.required_common_file("consultation.md")?];
        loader.problems.or(loader.profile)
    }

    /// Adds the sections that a case asked for, each given by its name and whether it is an annex. Their titles come
    /// from the first line of their texts. A section that the profile already has stays as it is.
    pub fn with_asked_sections(self, recorder: &mut Recorder<'_>, asked: &[(&str, bool)]) -> Outcome<Self> {
        let mut loader = Loader::new(recorder, self);
        for &(name, annex) in asked.iter().rev() {
            if loader.profile.sections.contains_key(name) {
                continue;
            }
            let path = Section::path(name);
            let file = loader.latest_file(&path)?.map_or_else(|| loader.required_common_file(&path), Ok)?;
            let (section, text) = Section::titled(&file).unwrap_or_else(|| (Section::plain(name), file));
            add_after_analysis(&mut loader.profile.sections, name, Section { annex, text: Some(text), ..section });
        }
        Ok(loader.profile)
    }

    /// Loads the profile in the case's folder of this name, or else the built-in profile of this name.
    pub fn load(recorder: &mut Recorder<'_>, name: &Literal) -> Outcome<Self> {
        let written = case_path(&name.text).map_err(|problems| problems.at(&name.place))?;
        for folder in [written.clone(), format!("{PROFILES}/{written}")] {
            if let Some(source) = recorder.text(&format!("{folder}/profile.toml"), Role::Profile)? {
                let profile = Self { name: written, folder, ..Self::default() };
                return Loader::new(recorder, profile).finish(&source);
            }
        }
        Err(error(m::unknown_profile(&name.text)).at(&name.place).hint(suggest(&name.text, built_in::profile_names())))
    }
}

struct Loader<'a, 'b> {
    recorder: &'a mut Recorder<'b>,
    profile: Profile,
    included: Vec<String>,
    problems: Problems,
}

impl<'a, 'b> Loader<'a, 'b> {
    fn new(recorder: &'a mut Recorder<'b>, profile: Profile) -> Self {
        Self { recorder, profile, included: Vec::new(), problems: Problems::default() }
    }

    fn finish(mut self, source: &Span) -> Outcome<Profile> {
        let layers = extending::layers(self.recorder, self.profile.folder.clone(), source.clone())?;
        for (folder, source) in layers {
            self.read_layer(folder, &source)?;
        }
        let stake = self.profile.stake.clone().filter(|stake| !self.profile.extras.contains(stake));
        self.profile.extras.extend(stake);
        self.profile.sections.sort_by_cached_key(|_, section| section.annex);
        for name in self.profile.sections.keys().cloned().collect::<Vec<_>>() {
            let path = case_path(&Section::path(&name))?;
            let layer_text = self.latest_file(&path)?;
            self.profile.sections[&name].text =
                if layer_text.is_some() { layer_text } else { self.common_file(&path)? };
        }
        // A built-in text may call macros that the profile's own copy of them is too old to have.
        let (common, shared) = (format!("{PROFILES}/common/"), self.common_file("macros.md")?);
        let is_built_in = |file: &Span| file.source.name.starts_with(&common);
        let is_mixed = !shared.iter().all(is_built_in)
            && self.profile.sections.values().flat_map(|section| &section.text).any(is_built_in);
        let macros =
            [if is_mixed { self.recorder.text(&format!("{common}macros.md"), Role::Profile)? } else { None }, shared];
        self.profile.macros.splice(..0, macros.into_iter().flatten());
        for data in self.profile.data.values() {
            if let Some(path) = &data.default {
                self.recorder.require(path, Role::Profile).map_err(|problems| problems.at(&data.place))?;
            }
        }
        self.problems.add(self.profile.check_form(&Span::file(&source.source.name)));
        self.problems.or(())?;
        self.profile.check(&Span::file(&source.source.name))?;
        if self.profile.layers.len() > 1 {
            self.profile.drop_unread();
        }
        self.profile.complete_steps();
        self.profile.name_rows();
        Ok(self.profile)
    }

    /// Reads one profile over those that it extends.
    fn read_layer(&mut self, folder: String, source: &Span) -> Outcome<()> {
        let layer = self.profile.layers.len();
        self.profile.layers.push(folder.clone());
        if layer == 0 {
            self.include(BASE, None)?;
        } else if !extending::is_built_in(&folder) {
            self.profile.become_own_rule(layer);
        }
        self.read_file(source, layer > 0)?;
        if self.profile.sections.is_empty() {
            self.include(PLAIN, None)?;
        }
        self.include(ANNEXES, None)?;
        self.profile.macros.extend(self.recorder.text(&format!("{folder}/macros.md"), Role::Profile)?);
        Ok(())
    }

    /// Reads a file from the profile's folder or, failing that, from the nearest base that has it.
    fn latest_file(&mut self, path: &str) -> Outcome<Option<Span>> {
        for folder in self.profile.layers.iter().rev() {
            if let Some(found) = self.recorder.text(&format!("{folder}/{path}"), Role::Profile)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A file under the profile's own `common/`, or else under the built-in one.
    fn common_file(&mut self, path: &str) -> Outcome<Option<Span>> {
        match self.latest_file(&format!("common/{path}"))? {
            None => self.recorder.text(&format!("{PROFILES}/common/{path}"), Role::Profile),
            found => Ok(found),
        }
    }

    fn required_common_file(&mut self, path: &str) -> Outcome<Span> {
        self.common_file(&case_path(path)?)?.ok_or_else(|| error(m::no_such_file(path)))
    }

    fn include(&mut self, name: &str, place: Option<&Span>) -> Outcome<()> {
        let path = case_path(&format!("{name}.toml")).map_err(|problems| problems.at(place))?;
        if self.included.contains(&path) {
            return Ok(());
        }
        let known = || {
            Store::list(&BuiltIn, "profiles/common")
                .into_iter()
                .filter_map(|file| file.strip_suffix(".toml").map(String::from))
        };
        let source = self
            .common_file(&path)?
            .ok_or_else(|| error(m::unknown_include(name)).at(place).hint(suggest(name, known())))?;
        self.included.push(path);
        self.read_file(&source, false)
    }

    /// `extends` is true for the `profile.toml` of a profile that has a base.
    fn read_file(&mut self, source: &Span, extends: bool) -> Outcome<()> {
        let toml = Toml::versioned(source)?;
        let root = toml.root();
        let keeps_sections = extends && root.flag("base_sections") != Some(false);
        if extends {
            [EXTENDS, BASED_ON].into_iter().for_each(|key| root.allow(key));
        }
        if extends
            && self.profile.base.as_ref().is_some_and(|base| base.first_own_layer + 1 == self.profile.layers.len())
        {
            self.profile.notices.add(extending::changed_base(self.recorder, &root));
        }
        if extends && !keeps_sections {
            self.profile.sections.clear();
            self.included.retain(|path| ![PLAIN, ANNEXES].iter().any(|part| *path == format!("{part}.toml")));
        }
        for name in root.literals("include").unwrap_or_default() {
            self.include(&name.text, Some(&name.place))?;
        }
        for name in root.literals("macros").unwrap_or_default() {
            let file = self.required_common_file(&format!("{}.md", name.text));
            self.profile.macros.push(file.map_err(|problems| problems.at(&name.place))?);
        }
        let profile = &mut self.profile;
        amend(&mut profile.form, root.text("form"));
        if let Some(stake) = root.literal("stake") {
            profile.listed.insert(stake.text.clone(), stake.place);
            profile.stake = Some(stake.text);
        }
        for (slot, key) in
            [(&mut profile.title, "title"), (&mut profile.summary, "summary"), (&mut profile.reference, "reference")]
        {
            amend(slot, root.text(key));
        }
        for (slot, key) in
            [(&mut profile.results, "results"), (&mut profile.extras, "extras"), (&mut profile.steps, "steps")]
        {
            if let Some(names) = root.literals(key) {
                profile.listed.extend(names.iter().map(|name| (name.text.clone(), name.place.clone())));
                *slot = names.into_iter().map(|name| name.text).collect();
            }
        }
        if let Some(conditions) = root.table("approval") {
            for objection in conditions.keys() {
                if extends && conditions.is_false(objection) {
                    profile.approval.shift_remove(objection);
                    continue;
                }
                let parse = |literal: Literal| conditions.keep(Formula::parse(&literal.text, &literal.place));
                profile.approval.extend(
                    conditions.literal(objection).and_then(parse).map(|condition| (objection.into(), condition)),
                );
            }
        }
        if let Some(sheets) = root.table("workbook") {
            for sheet in sheets.keys() {
                if sheet.trim().is_empty()
                    || sheet.chars().count() > 31
                    || sheet.contains(['[', ']', ':', '*', '?', '/', '\\', '\''])
                {
                    sheets.report(error(m::bad_sheet(sheet)).at(&sheets.key_place(sheet)));
                }
                let names = sheets.literals(sheet).unwrap_or_default();
                profile.listed.extend(names.iter().map(|name| (name.text.clone(), name.place.clone())));
                profile.workbook.insert(sheet.into(), names.into_iter().map(|name| name.text).collect());
            }
        }
        let layer = profile.layers.len().saturating_sub(1);
        for (name, fields) in tables_with_checked_names(&root, "values") {
            let new =
                || ValueSpec { first_layer: layer, rule_layer: layer, ..ValueSpec::new(name, fields.place.clone()) };
            if layer > 0 && !profile.values.contains_key(name) && !fields.has("label") {
                let hint = suggest(name, profile.values.keys());
                fields.report(error(m::unknown_value(name)).hint(hint).hint(m::label_adds_it()));
                continue;
            }
            profile.values.entry(name.into()).or_insert_with(new).read(&fields, layer);
        }
        for (name, fields) in tables_with_checked_names(&root, "data") {
            let is_inherited = layer > 0 && profile.data.contains_key(name);
            let data = profile.data.entry(name.into()).or_insert_with(|| DataSpec::new(name, fields.place.clone()));
            if is_inherited {
                data.amend_inherited(&fields, layer)
            } else {
                data.read(&fields)
            }
            if let (Some(path), Some(folder)) = (fields.text("default"), profile.layers.last()) {
                data.default = fields.keep(case_path(&format!("{folder}/{path}")));
            }
        }
        if extends {
            profile.forget_readers_of_replaced_data(layer);
        }
        if keeps_sections {
            profile.amend_sections(&root);
        } else {
            for (name, fields) in tables_with_checked_names(&root, "sections") {
                profile.sections.insert(name.into(), Section::read(name, &fields));
            }
        }
        root.finish();
        self.problems.add(toml.problems());
        Ok(())
    }
}

fn tables_with_checked_names<'a>(root: &Fields<'a>, key: &'a str) -> Vec<(&'a str, Fields<'a>)> {
    let tables = root.named_tables(key);
    for (name, fields) in tables
        .iter()
        .filter(|(name, _)| !is_name(&if key == "sections" { name.replace('-', "_") } else { (*name).into() }))
    {
        fields.report(error(m::bad_name(name)));
    }
    tables
}
