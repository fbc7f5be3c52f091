//! Making the manifest of a calculation.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rayon::prelude::*;

use crate::case::Kind;
use crate::engine::{Calculation, Computed};
use crate::fields::FORMAT;
use crate::manifest::{Figure, Identity, Listed, MANIFEST, Manifest};
use crate::render::TYPST_VERSION;
use crate::snapshot::{file_name, sha256};

pub(super) const SUMS: &str = "SHA256SUMS";
pub(super) const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Every single value that the results rest on.
pub(crate) fn values(calculation: &Calculation) -> IndexMap<String, Figure> {
    let figure = |(name, computed): (&str, &std::sync::Arc<Computed>)| {
        Some((
            name.into(),
            Figure {
                value: computed.value.scalar()?.to_string(),
                display: calculation.show(name)?.replace('\u{A0}', " "),
            },
        ))
    };
    calculation.values().filter_map(figure).collect()
}

/// A name with no folders, which every PDF reader can save, and unique even where case is ignored.
fn attachment_name(path: &str, taken: &mut BTreeSet<String>) -> String {
    let flat = path.replace('/', "-");
    let numbered = (2_usize..).map(|number| format!("{number}-{flat}"));
    let mut names = [file_name(path).to_owned(), flat.clone()].into_iter().chain(numbered);
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

impl Manifest {
    pub fn of(calculation: &Calculation) -> Self {
        Self::knowing(calculation, &[])
    }

    /// `checked` are inputs whose bytes were just found to have these hashes, and need not be hashed again.
    pub(super) fn knowing(calculation: &Calculation, checked: &[Listed]) -> Self {
        let checked: BTreeMap<&String, &String> = checked.iter().map(|input| (&input.path, &input.sha256)).collect();
        let hash =
            |path: &String, bytes: &[u8]| checked.get(path).map_or_else(|| sha256(bytes), |known| (*known).clone());
        let (study, header) = (&calculation.study, &calculation.study.case.header);
        let mut inputs: Vec<_> = study.snapshot.inputs.iter().collect();
        inputs.sort_by_key(|(_, input)| input.role);
        let hashes: Vec<String> = inputs.par_iter().map(|(path, input)| hash(path, &input.bytes)).collect();
        let mut taken = BTreeSet::from([MANIFEST.to_lowercase(), SUMS.to_lowercase()]);
        let listed = inputs.into_iter().zip(hashes).map(|((path, input), sha256)| Listed {
            path: path.clone(),
            role: input.role,
            size: input.bytes.len(),
            sha256,
            source: input.source.clone(),
            attachment: input.embed.then(|| attachment_name(path, &mut taken)),
        });
        Self {
            format: FORMAT,
            lastro: VERSION.into(),
            typst: TYPST_VERSION.into(),
            document: Identity {
                kind: study.kind().name().into(),
                answers: study.consultation.as_ref().and_then(|consultation| consultation.fingerprint.clone()),
                number: header.number.clone().or(header.consultation.clone()).unwrap_or_default(),
                agency: header.agency.clone().unwrap_or_default(),
                date: header.date.map(|date| date.to_string()).unwrap_or_default(),
                status: header.status.name().into(),
            },
            profile: study.profile.name.clone(),
            headline: study.profile.results[0].clone(),
            inputs: listed.collect(),
            results: values(calculation),
        }
    }

    pub fn kind(&self) -> Kind {
        Kind::named(&self.document.kind)
    }
}

/// The lines that `sha256sum -c` reads.
pub(crate) fn sums<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<u8> {
    files.into_iter().flat_map(|(hash, name)| format!("{hash}  {name}\n").into_bytes()).collect()
}
