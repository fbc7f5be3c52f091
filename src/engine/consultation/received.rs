//! The files that a case keeps of a document that it received, checked against that document's manifest.

use rayon::prelude::*;

use crate::case::privacy::{has_omissions, only_omits, private_path};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::profile::Section;
use crate::snapshot::manifest::{MANIFEST, Manifest};
use crate::snapshot::{Bytes, Recorder, Role, Store, case_path, sha256};
use crate::text::encoding;

/// The manifest of a document that was received, kept in `folder` beside the files that it lists.
pub(super) struct ReceivedManifest {
    folder: String,
    pub fingerprint: String,
    pub manifest: Manifest,
    /// The paths of the files whose copies leave personal data out, and so have another hash.
    redacted: Vec<String>,
}

impl ReceivedManifest {
    /// Reads the manifest, and registers the files that it withholds and what it states of them.
    pub fn take(recorder: &mut Recorder<'_>, folder: &str) -> Outcome<Self> {
        let path = format!("{folder}/{MANIFEST}");
        let bytes = recorder.require(&path, Role::Basis)?.bytes.clone();
        let mut manifest = Manifest::parse(&bytes).map_err(|problems| problems.at(&Span::file(path)))?;
        // This case's last build may list the same files, but the received manifest takes precedence.
        recorder.listed.retain(|path, _| !path.starts_with(&format!("{folder}/")));
        recorder.list_withheld(&manifest, &format!("{folder}/"));
        recorder.stated.append(std::mem::take(&mut manifest.stated));
        Ok(Self { folder: folder.into(), fingerprint: sha256(&bytes), manifest, redacted: Vec::new() })
    }

    /// Accepts copies of texts from which personal data was omitted. Where the agency's private folder has the
    /// original, the copy is checked against it.
    pub fn allow_omissions(&mut self, store: &dyn Store) -> Outcome<()> {
        for listed in self.manifest.inputs.iter().filter(|input| matches!(input.role, Role::Case | Role::Text)) {
            let path = format!("{}/{}", self.folder, listed.path);
            let text = |bytes: &Bytes| encoding::decode(&path, bytes).map(|(text, _)| text.into_owned());
            let Some(copy) =
                store.read(&path)?.map(|bytes| text(&bytes)).transpose()?.filter(|content| has_omissions(content))
            else {
                continue;
            };
            let is_sound = match store.read(&private_path(&path))? {
                Some(original) => sha256(&original) == listed.sha256 && only_omits(&copy, &text(&original)?),
                None => true,
            };
            self.redacted.extend(is_sound.then(|| listed.path.clone()));
        }
        Ok(())
    }

    /// Reads the opening sections that a contribution's author wrote. An older report keeps none.
    pub fn take_openings(&self, recorder: &mut Recorder<'_>) -> Outcome<Vec<(String, String)>> {
        let mut openings = Vec::new();
        for listed in self.manifest.inputs.iter().filter(|input| input.role == Role::Text) {
            let path = case_path(&format!("{}/{}", self.folder, listed.path))?;
            let Some(text) = recorder.text(&path, Role::Basis)? else { continue };
            self.changed_files(vec![(&listed.path, recorder.snapshot.bytes(&path))]).or(())?;
            openings.extend(Section::titled(&text).map(|(section, body)| (section.title, body.text().into())));
        }
        Ok(openings)
    }

    /// Reports each file that differs from the manifest. Paths are those of the received document's own case, and a
    /// file that the document withholds may be absent.
    pub fn changed_files(&self, files: Vec<(&str, Option<&Bytes>)>) -> Problems {
        let differs = |(path, bytes): &&(&str, Option<&Bytes>)| match (bytes, self.manifest.input(path)) {
            (Some(bytes), Some(listed)) => sha256(bytes) != listed.sha256 && !self.redacted.contains(&listed.path),
            (None, Some(listed)) => listed.attachment.is_some(),
            (bytes, None) => bytes.is_some(),
        };
        let mut problems = Problems::default();
        for (path, _) in files.par_iter().filter(differs).collect::<Vec<_>>() {
            let path = format!("{}/{path}", self.folder);
            problems.add(error(m::received_file_changed(&path)).at(&Span::file(path)).hint(m::received_file_hint()));
        }
        problems
    }
}
