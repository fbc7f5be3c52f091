//! One issue of a document: its manifest and its PDF, as a pure function of the snapshot.

use std::sync::Arc;

use super::listing::{SUMS, sums};
use crate::diagnostic::Outcome;
use crate::document::compose;
use crate::engine::Calculation;
use crate::manifest::{MANIFEST, Manifest};
use crate::progress::timed;
use crate::render::{self, Attachment};
use crate::snapshot::{Bytes, sha256};

pub(super) const WORKBOOK: &str = "memoria.xlsx";
/// Beside a report's own manifest.
pub(super) const FINAL_MANIFEST: &str = "manifest-nota-final.json";

#[derive(Clone)]
pub(super) struct Edition {
    pub manifest: Manifest,
    pub manifest_bytes: Bytes,
    pub fingerprint: String,
}

impl Edition {
    pub fn of(calculation: &Calculation) -> Self {
        let manifest = Manifest::of(calculation);
        Self::with(manifest.to_bytes().into(), manifest)
    }

    pub fn with(manifest_bytes: Bytes, manifest: Manifest) -> Self {
        Self { fingerprint: sha256(&manifest_bytes), manifest, manifest_bytes }
    }

    /// The note that follows from a report, as issued by the same releases.
    pub fn final_note(&self, calculation: &Calculation) -> Outcome<Option<(Self, Arc<Calculation>)>> {
        Ok(calculation.final_note()?.map(|note| {
            let (lastro, typst) = (self.manifest.lastro.clone(), self.manifest.typst.clone());
            let manifest = Manifest { lastro, typst, ..Manifest::of(&note) };
            (Self::with(manifest.to_bytes().into(), manifest), note)
        }))
    }

    fn attachments(&self, calculation: &Calculation) -> Vec<Attachment> {
        let attached = || self.manifest.inputs.iter().filter_map(|input| Some((input, input.attachment.as_deref()?)));
        let hashes = std::iter::once((self.fingerprint.as_str(), MANIFEST))
            .chain(attached().map(|(input, name)| (input.sha256.as_str(), name)));
        let own = [
            (MANIFEST, "Manifesto dos insumos e resultados", self.manifest_bytes.clone()),
            (SUMS, "Resumos SHA-256 dos anexos", sums(hashes).into()),
        ];
        let inputs = attached().filter_map(|(input, name)| {
            Some((name, input.path.as_str(), calculation.study.snapshot.bytes(&input.path)?.clone()))
        });
        own.into_iter()
            .chain(inputs)
            .map(|(name, description, bytes)| Attachment { name: name.into(), description: description.into(), bytes })
            .collect()
    }

    /// With no guard against a runaway template; see [`super::guard`].
    pub fn typeset(&self, calculation: &Arc<Calculation>) -> Outcome<render::Typeset> {
        let mut manifest = serde_json::json!(self.manifest);
        manifest["fingerprint"] = self.fingerprint.as_str().into();
        manifest["file"] = self.manifest.kind().file().into();
        manifest["final_note"] = self.final_note(calculation)?.map(|(edition, _)| edition.fingerprint).into();
        let document =
            || timed("prose", || compose(calculation, &manifest)).inspect(|_| calculation.study.release_files());
        render::pdf(document, &calculation.study, &self.fingerprint, &self.attachments(calculation))
    }
}
