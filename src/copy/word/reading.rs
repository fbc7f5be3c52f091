//! Reads an opened DOCX: its parts, its comments, and the text that it was exported with.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::allowed::inspect;
use super::file::{Comment, Relationships, Revisions, WordFile, attribute, child};
use super::names::KEPT_TEXT;
use super::reader::{Purpose, Reader};
use crate::copy::Reading;
use crate::copy::part::{Part, Role, normalised};
use crate::diagnostic::{Outcome, error};
use crate::document::Inline;
use crate::document::rewording::tokens::Token;
use crate::messages as m;

impl WordFile {
    /// Returns the file's parts, with those of its headers and footers last, and its comments.
    pub fn read(&self, revisions: Revisions) -> Outcome<(Vec<Part>, Vec<Comment>)> {
        self.read_for(Purpose::Editing(revisions))
    }

    /// Reads all that the file shows, and records anything in it that could make a word processor show something else.
    pub(in crate::copy) fn read_strictly(&self) -> Outcome<Reading> {
        Ok(Reading { parts: self.read_for(Purpose::Comparing)?.0, refusals: inspect(self)? })
    }

    fn read_for(&self, purpose: Purpose) -> Outcome<(Vec<Part>, Vec<Comment>)> {
        let of_kind = |all: &Relationships, kind: &str| -> std::collections::BTreeSet<String> {
            all.values().filter(|(found, _)| found == kind).filter_map(|(_, path)| path.clone().ok()).collect()
        };
        let main = of_kind(&self.relationships("")?, "officeDocument").pop_first();
        let main = main.ok_or_else(|| error(m::not_a_word_file(self.name())).hint(m::save_as_docx()))?;
        let (document, related) = (self.xml(&main)?, self.relationships(&main)?);
        let body = child(document.root_element(), "body").ok_or_else(|| error(m::not_a_word_file(self.name())))?;
        let mut reader = Reader::new(self, purpose);
        for kind in ["styles", "numbering", "footnotes", "endnotes", "comments"] {
            if let Some(path) = of_kind(&related, kind).pop_first() {
                reader.read_related_file(kind, self.xml(&path)?.root_element(), self.relationships(&path)?)?;
            }
        }
        let mut parts = reader.parts(body, related.clone())?;
        for (kind, role) in [("header", Role::Header), ("footer", Role::Footer)] {
            let first = parts.len();
            for path in of_kind(&related, kind) {
                let earlier = parts.len();
                for part in reader.parts(self.xml(&path)?.root_element(), self.relationships(&path)?)? {
                    // Some programs repeat a header or a footer for the first page and for even pages.
                    let digest = |part: &Part| part.picture.as_ref().map(|picture| picture.digest.clone());
                    let is_new = parts[first..earlier]
                        .iter()
                        .all(|seen| seen.text() != part.text() || digest(seen) != digest(&part));
                    parts.extend(is_new.then_some(Part { role, ..part }));
                }
            }
        }
        Ok((parts, reader.comments.into_values().collect()))
    }

    /// Whether the file has no comments, and still has the words and the emphasis that it was exported with.
    pub fn is_as_exported(&self) -> bool {
        let (now, then) = (self.read(Revisions::Accepted), self.kept_parts(""));
        let Some(((now, comments), then)) = now.ok().zip(then) else { return false };
        let emphasised = |part: &Part| -> Vec<String> {
            let is_emphasis = |style: &Inline| matches!(style, Inline::Strong { .. } | Inline::Emphasis { .. });
            let is_word = |token: &Token| token.whole.is_none() && token.text.contains(char::is_alphanumeric);
            let words = part.tokens().into_iter().filter(is_word);
            words.filter(|token| token.styles.iter().any(is_emphasis)).map(|token| token.text).collect()
        };
        let is_same = |(now, then): (&&Part, &&Part)| {
            let is_prose = matches!(then.role, Role::Paragraph | Role::Item(_) | Role::Continued(_));
            normalised(&now.text()) == normalised(&then.text()) && (!is_prose || emphasised(now) == emphasised(then))
        };
        let [now, then] = [&now, &then]
            .map(|parts| parts.iter().filter(|part| !matches!(part.role, Role::Contents(_))).collect::<Vec<_>>());
        comments.is_empty() && now.len() == then.len() && now.iter().zip(&then).all(is_same)
    }

    /// The parts as they were exported under this fingerprint, if whatever saved the file kept them.
    pub fn kept_parts(&self, fingerprint: &str) -> Option<Vec<Part>> {
        let kept = |path: &str| {
            let xml = self.xml(path).ok()?;
            let root = Some(xml.root_element()).filter(|root| root.tag_name().name() == KEPT_TEXT)?;
            attribute(root, "fingerprint").filter(|stored| stored.starts_with(fingerprint))?;
            serde_json::from_slice(&BASE64_STANDARD.decode(root.text()?.trim()).ok()?).ok()
        };
        self.paths().filter(|path| path.starts_with("customxml/item")).find_map(kept)
    }
}
