//! A case with its profile and every file that it names, read and checked.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::withheld::Ledger;
use super::{Consultation, Library};
use crate::case::consultation::NOTE_FOLDER;
use crate::case::{self, Case, DataChoice, Kind};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::profile::{Profile, Section};
use crate::release::Release;
use crate::snapshot::built_in::TEMPLATES;
use crate::snapshot::manifest::{ISSUED_MANIFEST, MANIFEST, Manifest};
use crate::snapshot::{Bytes, CASE_FILE, Recorder, Role, Snapshot, Store};
use crate::support::limits::FILE_BYTES;
use crate::text::encoding;
use crate::text::fields::{Fields, Toml};
use crate::text::names::{closest, suggest};

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub case: Case,
    pub profile: Arc<Profile>,
    /// The analyst's own text, by section.
    pub texts: BTreeMap<String, Span>,
    pub snapshot: Snapshot,
    /// What is wrong with the case as written. It opens all the same, so that it can be mended.
    pub problems: Problems,
    /// Data files that do not exist, which matters only if a chosen method needs them.
    pub(super) absent: BTreeMap<String, Problems>,
    /// Data that stands in for the case's own, to see what it would do.
    pub substitutes: BTreeMap<String, Arc<super::Dataset>>,
    /// What a contribution or a report rests on.
    pub consultation: Option<Arc<Consultation>>,
    /// The release whose document this is, which is an earlier one while that release's PDF is read.
    pub release: Release,
    pub ledger: Arc<Ledger>,
    pub(super) library: Arc<Library>,
}

/// The part of a study that depends on its kind.
pub(super) struct Opened {
    pub case: Case,
    pub profile: Profile,
    pub absent: BTreeMap<String, Problems>,
    pub problems: Problems,
    pub consultation: Option<Consultation>,
}

impl Opened {
    fn note(recorder: &mut Recorder<'_>, root: &Fields<'_>) -> Outcome<Self> {
        let profile = Profile::load(recorder, &case::profile_name(root)?)?;
        let mut case = Case::read(root, &profile, Kind::Note);
        let mut problems = case.read_citations(&profile, recorder);
        let absent = take_data(recorder, &case.data, &mut problems);
        Ok(Self { case, profile, absent, problems, consultation: None })
    }
}

impl Study {
    #[cfg(feature = "system")]
    pub fn of_folder(folder: &crate::snapshot::Folder) -> Outcome<Self> {
        Self::open(&crate::snapshot::Overlay(folder, &crate::snapshot::built_in::BuiltIn), Arc::default())
    }

    /// Fails only if the case or its profile cannot be read at all.
    pub fn open(store: &dyn Store, library: Arc<Library>) -> Outcome<Self> {
        Self::open_in(store, Release::CURRENT, library)
    }

    /// The same as `release` would. The manifest among the store's outputs stands for withheld files that it lacks.
    pub fn open_in(store: &dyn Store, release: Release, library: Arc<Library>) -> Outcome<Self> {
        let issued = store.read(ISSUED_MANIFEST).ok().flatten().and_then(|bytes| Manifest::parse(&bytes).ok());
        let mut recorder = Recorder::new(store);
        issued.iter().for_each(|manifest| recorder.list_withheld(manifest, ""));
        let mut study = Self::read(recorder, CASE_FILE, release, library)?;
        if study.snapshot.withheld.is_empty() {
            return Ok(study);
        }
        // What a note states of its own files comes before what a document that answers it says of them.
        let note = study.snapshot.bytes(&format!("{NOTE_FOLDER}/{MANIFEST}")).filter(|_| study.consultation.is_some());
        let note = note.and_then(|bytes| Manifest::parse(bytes).ok());
        for (manifest, folder) in [(note, NOTE_FOLDER), (issued, "")] {
            match manifest {
                Some(manifest) if manifest.states_only_results() => study.adopt_results(&manifest, folder),
                Some(manifest) => study.learn(manifest.stated),
                None => {}
            }
        }
        Ok(study)
    }

    /// `name` is what messages call its `case.toml`. A case inside another can only be a note.
    pub(super) fn read(
        mut recorder: Recorder<'_>,
        name: &str,
        release: Release,
        library: Arc<Library>,
    ) -> Outcome<Self> {
        let store = recorder.store;
        let source = encoding::source(name, &recorder.require(CASE_FILE, Role::Case)?.bytes)?;
        let toml = Toml::versioned(&source)?;
        let root = toml.root();
        let kind = root.word("kind", if name == CASE_FILE { Kind::NAMES } else { &Kind::NAMES[..1] });
        let opened = match kind {
            None if root.has("kind") => return Err(toml.problems()),
            None | Some(Kind::Note) => Opened::note(&mut recorder, &root)?,
            Some(kind) => super::consultation::open(&mut recorder, &root, kind, release, &library)?,
        };
        root.finish();

        let Opened { case, mut profile, absent, consultation, .. } = opened;
        let mut problems = toml.problems();
        problems.add(opened.problems);
        let texts = take_texts(&mut recorder, &mut profile, consultation.as_ref(), &mut problems);
        if let Some((path, place)) = &case.header.logo {
            problems.keep(recorder.require(path, Role::Logo).map_err(|problems| problems.at(place).about("logo")));
        }
        for name in store.list(TEMPLATES).into_iter().filter(|name| name.ends_with(".typ")) {
            problems.keep(recorder.take(&format!("{TEMPLATES}/{name}"), Role::Template));
        }
        Ok(Self {
            case,
            profile: Arc::new(profile),
            texts,
            snapshot: recorder.snapshot,
            problems,
            absent,
            substitutes: BTreeMap::new(),
            consultation: consultation.map(Arc::new),
            release,
            ledger: Arc::new(Ledger::new(recorder.stated)),
            library,
        })
    }

    /// Its inputs that a PDF carries, opened again with `manifest` in place of the others.
    pub fn without_withheld_files(&self, manifest: &Bytes) -> Outcome<Self> {
        let attached = self.snapshot.inputs.iter().filter(|(_, input)| input.embed);
        let files = attached.map(|(path, input)| (path.clone(), input.bytes.clone()));
        let files: BTreeMap<_, _> = files.chain([(ISSUED_MANIFEST.into(), manifest.clone())]).collect();
        Self::open_in(&files, self.release, self.library.clone())
    }
}

pub(super) fn take_data(
    recorder: &mut Recorder<'_>,
    all: &IndexMap<String, DataChoice>,
    problems: &mut Problems,
) -> BTreeMap<String, Problems> {
    recorder.take_all(all.values().flat_map(|data| &data.files).map(|(path, _)| path.as_str()), Role::Data);
    let mut absent = BTreeMap::new();
    for (name, data) in all {
        for (path, place) in &data.files {
            match problems.keep(recorder.take(path, Role::Data).map_err(|problems| problems.at(place).about(name))) {
                Some(Some(input)) => {
                    // A file shared by two series is confidential if either says so.
                    input.embed &= data.embed || input.role != Role::Data;
                    input.source = input.source.take().or_else(|| data.source.clone());
                    if data.embed && input.bytes.len() > FILE_BYTES {
                        let problem = error(m::too_large_to_attach(path, FILE_BYTES >> 20)).hint(m::withhold_hint());
                        problems.add(problem.at(place).about(name));
                    }
                }
                _ => match recorder.take_withheld(path) {
                    Some(withheld) => withheld.source = withheld.source.take().or_else(|| data.source.clone()),
                    None => absent.extend(
                        recorder.require(path, Role::Data).err().map(|problems| (path.clone(), problems.at(place))),
                    ),
                },
            }
        }
    }
    absent
}

/// A report also holds the new texts of its final note. It and a contribution can have opening sections of their own.
fn take_texts(
    recorder: &mut Recorder<'_>,
    profile: &mut Profile,
    consultation: Option<&Consultation>,
    problems: &mut Problems,
) -> BTreeMap<String, Span> {
    let mut texts = BTreeMap::new();
    let final_note = consultation.filter(|own| own.kind == Kind::Report).map(|own| &own.note.profile.sections);
    let mut openings = 0;
    for file in recorder.store.list("text").into_iter().filter(|file| !file.starts_with(['.', '~', '#'])) {
        let path = format!("text/{file}");
        let place = Span::file(&path);
        match file.strip_suffix(".md") {
            Some(name)
                if profile.sections.contains_key(name) || final_note.is_some_and(|all| all.contains_key(name)) =>
            {
                texts.extend(problems.keep(recorder.text(&path, Role::Text)).flatten().map(|text| (name.into(), text)));
            }
            Some(name) if consultation.is_some() => {
                let Some(text) = problems.keep(recorder.text(&path, Role::Text)).flatten() else { continue };
                let Some((section, body)) = Section::titled(&text) else {
                    let known = profile.sections.keys().chain(final_note.into_iter().flat_map(IndexMap::keys));
                    let hint = closest(name, known);
                    problems.add(error(m::unknown_section(name)).at(&place).hint(hint).hint(m::own_section_hint()));
                    continue;
                };
                openings += 1;
                profile.sections.shift_insert(openings.min(profile.sections.len()), name.into(), section);
                texts.insert(name.into(), body);
            }
            Some(name) => {
                problems.add(error(m::unknown_section(name)).at(&place).hint(suggest(name, profile.sections.keys())))
            }
            // Notepad adds `.txt` unasked, and the analyst's text must not be left out in silence.
            None if file.to_lowercase().ends_with(".txt") || file.to_lowercase().ends_with(".md") => {
                problems.add(error(m::text_not_markdown(&path)).at(&place));
            }
            None => {}
        }
    }
    texts
}
