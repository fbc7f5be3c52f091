//! One issue of a document: its manifest and its PDF, as a pure function of the snapshot and the release.

#[cfg(feature = "system")]
pub(crate) mod guard;
mod job;
mod typeset;
#[cfg(feature = "system")]
mod watch;

use std::sync::Arc;

use job::Task;
pub(crate) use job::{Job, Runner};
use typeset::Typeset;

use crate::copy::{Format, Original};
use crate::diagnostic::{Outcome, error};
use crate::document::compose;
use crate::document::draft::Draft;
use crate::document::passages::{Passage, passages};
use crate::engine::Calculation;
use crate::messages as m;
use crate::render::{self, Attachment, Pictures};
use crate::snapshot::manifest::{MANIFEST, Manifest, SUMS, sums};
use crate::snapshot::{Bytes, Stated, sha256};
pub(crate) use crate::support::limits::STOPPED;
use crate::support::progress::timed;

#[derive(Clone)]
pub(crate) struct Edition {
    pub manifest: Manifest,
    pub manifest_bytes: Bytes,
    pub fingerprint: String,
}

impl Edition {
    pub fn of(calculation: &Arc<Calculation>, run: Runner) -> Outcome<Self> {
        let mut manifest = Manifest::of(calculation);
        if calculation.keeps_ledger() {
            // The job may run in another process, which knows about absent files only what this draft manifest states.
            let draft =
                Self::from_manifest(Manifest { stated: calculation.study.ledger.known().clone(), ..manifest.clone() });
            manifest.stated = draft.statements(calculation, run)?;
        }
        Ok(Self::from_manifest(manifest))
    }

    fn from_manifest(manifest: Manifest) -> Self {
        let manifest_bytes: Bytes = manifest.to_bytes().into();
        Self { fingerprint: sha256(&manifest_bytes), manifest, manifest_bytes }
    }

    pub fn parse(manifest_bytes: Bytes) -> Outcome<Self> {
        Ok(Self { manifest: Manifest::parse(&manifest_bytes)?, fingerprint: sha256(&manifest_bytes), manifest_bytes })
    }

    /// The note that follows from a report.
    pub fn final_note(report: &Calculation, run: Runner) -> Outcome<Option<(Self, Arc<Calculation>)>> {
        let Some(note) = report.final_note()? else { return Ok(None) };
        Ok(Some((Self::of(&note, run)?, note)))
    }

    /// Makes the edition of a report's final note from inside a job that is already running.
    fn of_final_note(report: &Calculation) -> Outcome<Option<Self>> {
        Ok(Self::final_note(report, Job::perform)?.map(|(edition, _)| edition))
    }

    /// All that the document takes from withheld files, found by writing it with those files at hand.
    pub fn statements(&self, calculation: &Arc<Calculation>, run: Runner) -> Outcome<Stated> {
        let json = run(Job { task: Task::Statements, edition: self.clone(), calculation: calculation.clone() })?;
        serde_json::from_slice(&json).map_err(|cause| error(m::broken_manifest(cause.to_string())))
    }

    pub fn typeset(&self, calculation: &Arc<Calculation>, run: Runner) -> Outcome<Typeset> {
        Typeset::from_bytes(run(Job { task: Task::Typeset, edition: self.clone(), calculation: calculation.clone() })?)
    }

    /// The words of each section.
    pub fn passages(&self, calculation: &Arc<Calculation>, run: Runner) -> Outcome<Vec<Passage>> {
        let json = run(Job { task: Task::Passages, edition: self.clone(), calculation: calculation.clone() })?;
        serde_json::from_slice(&json).map_err(|cause| error(m::typesetting_failed(cause.to_string())))
    }

    /// What a copy is written from, with the pictures that `format` needs or with none.
    pub fn original(&self, calculation: &Arc<Calculation>, format: Option<Format>, run: Runner) -> Outcome<Original> {
        let json = run(Job { task: Task::Copy(format), edition: self.clone(), calculation: calculation.clone() })?;
        serde_json::from_slice(&json).map_err(|cause| error(m::typesetting_failed(cause.to_string())))
    }

    /// The calculation as someone without the withheld files has it. The pages are made from this one, so that they
    /// can show nothing of those files that the manifest does not state.
    pub fn as_published(&self, calculation: &Arc<Calculation>) -> Outcome<Arc<Calculation>> {
        if !calculation.keeps_ledger() {
            return Ok(calculation.clone());
        }
        let study = calculation.study.without_withheld_files(&self.manifest_bytes)?;
        Ok(Arc::new(Calculation::after(study, Some(calculation))))
    }

    /// The workbook of a contribution or a report is the same whether or not its author has the withheld files.
    pub fn workbook(&self, calculation: &Arc<Calculation>) -> Outcome<Vec<u8>> {
        let is_described = calculation.study.describes_withheld_files();
        let shown = if is_described { calculation.clone() } else { self.as_published(calculation)? };
        render::workbook(&shown, &self.fingerprint)
    }

    fn manifest_for_prose(&self, final_note: Option<&Self>) -> serde_json::Value {
        self.manifest.for_prose(&self.fingerprint, final_note.map(|edition| edition.fingerprint.as_str()))
    }

    /// Collects what the document takes from withheld files. A report includes its final note's statements, because it
    /// prints that note's fingerprint.
    fn gather_statements(&self, calculation: &Calculation) -> Outcome<Stated> {
        let fresh = Arc::new(calculation.with_fresh_ledger());
        let final_note = Self::of_final_note(&fresh)?;
        let composed = compose(&fresh, &self.manifest_for_prose(final_note.as_ref()));
        let mut stated = fresh.statements()?;
        stated.append(final_note.map(|edition| edition.manifest.stated).unwrap_or_default());
        composed.map(|_| stated.sorted())
    }

    fn gather_passages(&self, calculation: &Arc<Calculation>) -> Outcome<Vec<Passage>> {
        Ok(passages(&compose(calculation, &self.manifest_for_prose(None))?))
    }

    fn gather_original(&self, calculation: &Arc<Calculation>, format: Option<Format>) -> Outcome<Original> {
        let calculation = self.as_published(calculation)?;
        let final_note = Self::of_final_note(&calculation)?;
        format.into_iter().for_each(|_| render::warm_up());
        let draft = Draft::of(&calculation, &self.manifest_for_prose(final_note.as_ref()))?;
        let pictures = format.map(|format| Pictures::of(&draft.document, &calculation.study, format == Format::Web));
        Ok(Original { pictures: pictures.transpose()?.unwrap_or_default(), draft })
    }

    fn make_pdf(&self, calculation: &Arc<Calculation>) -> Outcome<Typeset> {
        let calculation = self.as_published(calculation)?;
        let final_note = Self::of_final_note(&calculation)?;
        let manifest = self.manifest_for_prose(final_note.as_ref());
        let (mut outdated_rewordings, mut own_figures) = (Vec::new(), Vec::new());
        let document = || {
            let composed = timed("prose", || compose(&calculation, &manifest));
            calculation.study.free_parsed_files();
            let document = calculation.statements().and(composed)?;
            outdated_rewordings.clone_from(&document.outdated_rewordings);
            own_figures.clone_from(&document.own_figures);
            Ok(document)
        };
        let pdf = render::pdf(document, &calculation.study, &self.fingerprint, &self.attachments(&calculation))?;
        Ok(Typeset { pdf, outdated_rewordings, own_figures })
    }

    fn attachments(&self, calculation: &Calculation) -> Vec<Attachment> {
        let attached = || self.manifest.inputs.iter().filter_map(|input| Some((input, input.attachment.as_deref()?)));
        let hashes = std::iter::once((self.fingerprint.as_str(), MANIFEST))
            .chain(attached().map(|(input, name)| (input.sha256.as_str(), name)));
        let generated = [
            (MANIFEST, "Manifesto dos insumos e resultados", self.manifest_bytes.clone()),
            (SUMS, "Resumos SHA-256 dos anexos", sums(hashes).into()),
        ];
        let inputs = attached().filter_map(|(input, name)| {
            Some((name, input.path.as_str(), calculation.study.snapshot.bytes(&input.path)?.clone()))
        });
        generated
            .into_iter()
            .chain(inputs)
            .map(|(name, description, bytes)| Attachment { name: name.into(), description: description.into(), bytes })
            .collect()
    }
}
