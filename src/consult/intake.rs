//! A report while contributions are being added to it.

use crate::case::CaseText;
use crate::case::consultation::{CONTRIBUTIONS, Medium};
use crate::case::privacy::{keeping_private, masked, masked_case, private_path};
use crate::case::scaffold::Files;
use crate::diagnostic::Problems;
use crate::snapshot::CASE_FILE;
use crate::text::encoding::decode;

pub(super) struct Intake {
    pub case: CaseText,
    /// The files to be added to the report's folder.
    pub files: Files,
    pub problems: Problems,
    pub publishes_contacts: bool,
    /// Whether any personal data was masked.
    pub has_omitted: bool,
}

impl Intake {
    /// Returns a participant's text without control characters and, unless contacts are published, with personal data
    /// masked.
    pub fn published(&mut self, text: &str) -> String {
        let kept: String = text.chars().filter(|letter| !letter.is_control() || letter.is_whitespace()).collect();
        let public = if self.publishes_contacts { kept.clone() } else { masked(&kept) };
        self.has_omitted |= public != kept;
        public
    }

    /// Stores the files of a Lastro contribution under `place`, and returns whether personal data was masked in any.
    /// The original of a masked file goes to the private folder.
    pub fn keep_received(&mut self, place: &str, files: &Files) -> bool {
        let mut is_redacted = false;
        for (path, bytes) in files {
            let is_text = !self.publishes_contacts && (path == CASE_FILE || path.starts_with("text/"));
            let text = is_text.then(|| decode(path, bytes).ok()).flatten();
            let mask = if path == CASE_FILE { masked_case } else { masked };
            let (path, copy) = (
                format!("{place}/{path}"),
                text.and_then(|(text, _)| Some(mask(&text)).filter(|redacted| *redacted != text)),
            );
            self.files.extend(copy.iter().flat_map(|_| keeping_private(private_path(&path), bytes.clone())));
            is_redacted |= copy.is_some();
            self.files.push((path, copy.map_or_else(|| bytes.clone(), |redacted| redacted.into_bytes().into())));
        }
        is_redacted
    }

    /// Adds an entry for someone who did not use Lastro, and gives its index.
    pub fn list_sender(&mut self, name: &str, protocol: &str, (medium, hash): (Medium, &str)) -> String {
        let index = self.case.push(&[], CONTRIBUTIONS, "").to_string();
        for (key, text) in [("participant", name), ("protocol", protocol), (medium.key(), hash)] {
            self.case.set(&[CONTRIBUTIONS, &index], key, (!text.is_empty()).then(|| text.into()));
        }
        index
    }
}
