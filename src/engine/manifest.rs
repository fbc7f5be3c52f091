//! Making the manifest of a calculation.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::Calculation;
use crate::case::Kind;
use crate::snapshot::manifest::{FORMAT, Figure, Identity, Listed, MANIFEST, Manifest, SUMS};
use crate::snapshot::{Role, Stated, Withheld, file_name, sha256};

/// The profile's results that are columns of numbers.
fn columns(calculation: &Calculation) -> IndexMap<String, IndexMap<String, Figure>> {
    let column = |name: &String| {
        let rows = calculation.numbers(name).into_iter().filter(|(row, _)| !row.keys.is_empty());
        let rows: IndexMap<_, _> =
            rows.map(|(row, _)| (row.label.clone(), calculation.figure_at(name, &row))).collect();
        (!rows.is_empty()).then(|| (name.clone(), rows))
    };
    calculation.profile().results.iter().filter_map(column).collect()
}

/// A name with no folders, which every PDF reader can save, and unique even where case is ignored.
fn attachment_name(path: &str, taken: &mut BTreeSet<String>) -> String {
    let flat = path.replace('/', "-");
    let numbered = (2_usize..).map(|number| format!("{number}-{flat}"));
    let mut names = [file_name(path).to_owned(), flat.clone()].into_iter().chain(numbered);
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

impl Manifest {
    /// Leaves `stated` empty, for `Edition::of` to fill.
    pub fn of(calculation: &Calculation) -> Self {
        Self::with_known_hashes(calculation, &[])
    }

    /// `checked` are inputs whose bytes were just found to have these hashes, and need not be hashed again.
    pub fn with_known_hashes(calculation: &Calculation, checked: &[Listed]) -> Self {
        let checked: BTreeMap<&String, &String> = checked.iter().map(|input| (&input.path, &input.sha256)).collect();
        Self::hashing_with(calculation, |path, bytes| {
            checked.get(path).map_or_else(|| sha256(bytes), |known| (*known).clone())
        })
    }

    /// What prose reads as `manifest` before there is a build. Each hash is an ellipsis.
    pub fn for_preview(calculation: &Calculation) -> serde_json::Value {
        let final_note = (calculation.study.kind() == Kind::Report).then_some("…");
        Self::hashing_with(calculation, |_, _| "…".into()).for_prose("…", final_note)
    }

    /// What prose reads as `manifest`, given its own fingerprint and that of a report's final note.
    pub fn for_prose(&self, fingerprint: &str, final_note: Option<&str>) -> serde_json::Value {
        let mut manifest = serde_json::json!(Self { stated: Stated::default(), ..self.clone() });
        manifest["fingerprint"] = fingerprint.into();
        manifest["file"] = self.kind().file().into();
        manifest["final_note"] = final_note.into();
        manifest
    }

    fn hashing_with(calculation: &Calculation, hash: impl Fn(&String, &[u8]) -> String + Sync) -> Self {
        let (study, header) = (&calculation.study, &calculation.study.case.header);
        let at_hand = study.snapshot.inputs.par_iter().map(|(path, input)| Listed {
            path: path.clone(),
            role: input.role,
            size: input.bytes.len(),
            sha256: hash(path, &input.bytes),
            source: input.source.clone(),
            attachment: input.embed.then(String::new),
        });
        let mut inputs: Vec<Listed> = at_hand.collect();
        inputs.extend(study.snapshot.withheld.clone().into_iter().map(|(path, Withheld { size, sha256, source })| {
            Listed { path, role: Role::Data, size, sha256, source, attachment: None }
        }));
        inputs.sort_by(|one, other| (one.role, &one.path).cmp(&(other.role, &other.path)));
        let mut taken = BTreeSet::from([MANIFEST.to_lowercase(), SUMS.to_lowercase()]);
        for input in inputs.iter_mut().filter(|input| input.attachment.is_some()) {
            input.attachment = Some(attachment_name(&input.path, &mut taken));
        }
        Self {
            format: FORMAT,
            lastro: study.release.version().into(),
            typst: study.release.typst().into(),
            document: Identity {
                corrects: calculation
                    .study
                    .case
                    .correction
                    .as_ref()
                    .and_then(|correction| correction.note.fingerprint.clone()),
                kind: study.kind().name().into(),
                answers: study.consultation.as_ref().and_then(|consultation| consultation.fingerprint.clone()),
                number: header.number.clone().or(header.consultation.clone()).unwrap_or_default(),
                agency: header.agency.clone().unwrap_or_default(),
                date: header.date.map(|date| date.to_string()).unwrap_or_default(),
                status: header.status.name().into(),
            },
            profile: study.profile.name.clone(),
            headline: study.profile.results[0].clone(),
            inputs,
            results: calculation.figures(),
            columns: if study.release.lists_columns_in_manifest() { columns(calculation) } else { IndexMap::new() },
            stated: Stated::default(),
        }
    }

    pub fn kind(&self) -> Kind {
        Kind::named(&self.document.kind)
    }
}
