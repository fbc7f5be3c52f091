//! The list of a document's inputs and results. Its SHA-256 is that document's fingerprint.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::{Role, Stated, case_path};

/// The format of manifests, which is counted apart from that of cases.
pub(crate) const FORMAT: i64 = 1;
pub(crate) const MANIFEST: &str = "manifest.json";
/// Beside a report's own manifest, that of its final note.
#[cfg(feature = "system")]
pub(crate) const FINAL_MANIFEST: &str = "manifest-nota-final.json";
pub(crate) const SUMS: &str = "SHA256SUMS";
/// Where a case keeps the manifest of its last build, which is no input and cannot be mistaken for one.
pub(crate) const ISSUED_MANIFEST: &str = "outputs/manifest.json";
/// Where a case that was extracted keeps the manifest of the document that it came from.
#[cfg(feature = "system")]
pub(crate) const ORIGIN_MANIFEST: &str = ".lastro-origin.json";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    pub format: i64,
    pub lastro: String,
    pub typst: String,
    pub document: Identity,
    pub profile: String,
    /// The name of the main result.
    pub headline: String,
    pub inputs: Vec<Listed>,
    pub results: IndexMap<String, Figure>,
    /// The results that are columns, each figure by its row.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub columns: IndexMap<String, IndexMap<String, Figure>>,
    #[serde(default, skip_serializing_if = "Stated::is_empty")]
    pub stated: Stated,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Identity {
    pub kind: String,
    pub number: String,
    pub agency: String,
    pub date: String,
    pub status: String,
    /// The fingerprint of the note that a contribution or a report is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answers: Option<String>,
    /// The fingerprint of the note that a correction replaces.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corrects: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Listed {
    pub path: String,
    pub role: Role,
    pub size: usize,
    pub sha256: String,
    pub source: Option<String>,
    /// Its name among the PDF's attachments; none if it is withheld.
    pub attachment: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub value: String,
    pub display: String,
}

impl Manifest {
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = serde_json::to_vec_pretty(self).unwrap_or_default();
        bytes.push(b'\n');
        bytes
    }

    /// Reads a manifest that someone else may have written: its paths must be safe to create.
    pub fn parse(bytes: &[u8]) -> Outcome<Self> {
        let broken = |cause: serde_json::Error| error(m::broken_manifest(cause.to_string()));
        let json: serde_json::Value = serde_json::from_slice(bytes).map_err(broken)?;
        if let Some(newer) = json["format"].as_i64().filter(|format| *format > FORMAT) {
            return Err(error(m::newer_format(newer, FORMAT)).hint(m::update_lastro()).settled_by("format"));
        }
        let manifest: Self = serde_json::from_value(json).map_err(broken)?;
        let mut paths = BTreeSet::new();
        for input in &manifest.inputs {
            if case_path(&input.path)? != input.path || !paths.insert(&input.path) {
                return Err(error(m::broken_manifest(&input.path)));
            }
        }
        Ok(manifest)
    }

    /// `None` if this release does not know the one that it names.
    pub fn release(&self) -> Option<Release> {
        Release::named(&self.lastro)
    }

    /// Whether it withholds files, and is from a release that stated nothing of them but its results.
    pub fn states_only_results(&self) -> bool {
        !self.release().unwrap_or_default().has_statements_in_manifest() && self.withheld().next().is_some()
    }

    /// The main result as printed.
    pub fn result(&self) -> String {
        const MOST_LISTED: usize = 8;
        let rows = self.columns.get(&self.headline).into_iter().flatten().take(MOST_LISTED + 1).enumerate();
        let rows = rows.map(
            |(at, (row, figure))| if at < MOST_LISTED { format!("{row}: {}", figure.display) } else { "…".into() },
        );
        self.results
            .get(&self.headline)
            .map_or_else(|| rows.collect::<Vec<_>>().join("; "), |figure| figure.display.clone())
    }

    pub fn input(&self, path: &str) -> Option<&Listed> {
        self.inputs.iter().find(|input| input.path == path)
    }

    /// The inputs that the PDF lists but does not carry.
    pub fn withheld(&self) -> impl Iterator<Item = &Listed> {
        self.inputs.iter().filter(|input| input.attachment.is_none())
    }
}

/// The lines that `sha256sum -c` reads.
pub(crate) fn sums<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<u8> {
    files.into_iter().flat_map(|(hash, name)| format!("{hash}  {name}\n").into_bytes()).collect()
}
