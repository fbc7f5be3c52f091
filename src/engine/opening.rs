//! Reading a case, its profile and every file that they name into a study.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::consultation::open::open_consultation;
use super::texts::{take_images, take_texts};
use super::withheld::Ledger;
use super::{Consultation, Library, Study};
use crate::case::consultation::NOTE_FOLDER;
use crate::case::evidence::Evidence;
use crate::case::{self, AMENDING_ACT, CORRECTION, Case, Correction, DataChoice, Kind, Predecessor};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::profile::arranging::{Sections, move_section, rearrange};
use crate::profile::{Additions, Profile};
use crate::release::Release;
use crate::snapshot::built_in::TEMPLATES;
use crate::snapshot::manifest::{ISSUED_MANIFEST, MANIFEST, Manifest};
use crate::snapshot::{Bytes, CASE_FILE, Recorder, Role, Store};
use crate::support::limits::FILE_BYTES;
use crate::text::encoding;
use crate::text::fields::{Fields, Toml};

/// The part of a study that depends on its kind.
pub(super) struct CaseParts {
    pub case: Case,
    pub profile: Profile,
    pub absent: BTreeMap<String, Problems>,
    pub problems: Problems,
    pub consultation: Option<Consultation>,
}

/// Puts the correction section right after the result, and replaces the approving act with the amending act.
fn open_with_correction(sections: &mut Sections) {
    let first = sections.iter().find(|(_, section)| !section.front).map(|(name, _)| name.clone()).unwrap_or_default();
    move_section(sections, CORRECTION, &first, true);
    sections.get_mut(CORRECTION).into_iter().for_each(|section| (section.fixed, section.states_result) = (true, true));
    if move_section(sections, AMENDING_ACT, "draft-act", true).is_some() {
        sections["draft-act"].omitted = true;
    }
}

impl CaseParts {
    fn note(recorder: &mut Recorder<'_>, root: &Fields<'_>) -> Outcome<Self> {
        let mut profile = Profile::load(recorder, &case::profile_name(root)?)?;
        profile.add(&Additions::read(root, &profile));
        let mut case = Case::read(root, &profile, Kind::Note);
        let mut problems = case.read_citations(&profile, recorder);
        case.predecessor = Predecessor::read(root, &profile, recorder);
        case.correction = Correction::read(root, recorder);
        case.evidence = Evidence::read(root, &mut profile);
        let mut absent = take_data(recorder, &case.data, &mut problems);
        for scenario in &case.evidence.scenarios {
            absent.extend(take_data(recorder, &scenario.changes.data, &mut problems));
        }
        let mut asked = case.evidence.sections(&profile, &case.choices);
        asked.extend(case.correction.iter().flat_map(|_| [(CORRECTION, false), (AMENDING_ACT, true)]));
        let mut profile = profile.with_asked_sections(recorder, &asked)?;
        if case.correction.is_some() {
            open_with_correction(&mut profile.sections);
        }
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

    /// Opens a case as `release` would. The manifest in the store's outputs stands in for absent withheld files.
    pub fn open_in(store: &dyn Store, release: Release, library: Arc<Library>) -> Outcome<Self> {
        let issued = store.read(ISSUED_MANIFEST).ok().flatten().and_then(|bytes| Manifest::parse(&bytes).ok());
        let mut recorder = Recorder::new(store);
        issued.iter().for_each(|manifest| recorder.list_withheld(manifest, ""));
        let mut study = Self::read(recorder, CASE_FILE, release, library)?;
        if study.snapshot.withheld.is_empty() {
            return Ok(study);
        }
        // A note's statements about its own files take precedence over those of a document that answers the note.
        let note = study.snapshot.bytes(&format!("{NOTE_FOLDER}/{MANIFEST}")).filter(|_| study.consultation.is_some());
        let note = note.and_then(|bytes| Manifest::parse(bytes).ok());
        for (manifest, folder) in [(note, NOTE_FOLDER), (issued, "")] {
            match manifest {
                Some(manifest) if manifest.states_only_results() => study.adopt_results(&manifest, folder),
                Some(manifest) => study.add_statements(manifest.stated),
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
            None | Some(Kind::Note) => CaseParts::note(&mut recorder, &root)?,
            Some(kind) => open_consultation(&mut recorder, &root, kind, release, &library)?,
        };
        let CaseParts { mut case, mut profile, absent, consultation, .. } = opened;
        rearrange(&root, &mut profile.sections, consultation.is_none());
        let of_style = case.header.take_style(&root, &mut recorder);
        root.finish();

        let mut problems = toml.problems();
        problems.add(opened.problems);
        problems.add(of_style);
        let texts = take_texts(&mut recorder, &mut profile, consultation.as_ref(), &mut problems);
        if release.takes_images() {
            let illustrated = texts.values().filter(|text| text.text().contains("!["));
            illustrated.for_each(|text| take_images(&mut recorder, text, &mut problems));
        }
        for change in case.rewordings.iter().filter(|rewording| rewording.adds && rewording.new.contains("![")) {
            take_images(&mut recorder, &Span::whole(CASE_FILE, &change.new), &mut problems);
        }
        if let Some((path, place)) = &case.header.logo {
            problems.keep(recorder.require(path, Role::Logo).map_err(|problems| problems.at(place).about("logo")));
        }
        for name in store.list(TEMPLATES).into_iter().filter(|name| name.ends_with(".typ")) {
            problems.keep(recorder.take(&format!("{TEMPLATES}/{name}"), Role::Template));
        }
        let mut study = Self {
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
        };
        if release.withholds_by_content() {
            study.withhold_copies(&recorder.listed);
        }
        Ok(study)
    }

    /// Another case, which shares this one's parsed files.
    #[cfg(feature = "system")]
    pub fn open_beside(&self, store: &dyn Store, release: Release) -> Outcome<Self> {
        Self::open_in(store, release, self.library.clone())
    }

    /// Opens the study again from only the inputs that a PDF carries, with `manifest` standing in for the withheld
    /// ones.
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
