//! A contribution that is an ordinary PDF or Word file. The report records its hash, and keeps its text out of the PDF.

use std::path::{Path, PathBuf};

use super::intake::Intake;
use crate::case::consultation::Medium;
use crate::case::privacy::{keeping_private, private_path};
use crate::copy::{Revisions, WordFile};
use crate::diagnostic::{Outcome, error, warning};
use crate::engine::Consultation;
use crate::messages as m;
use crate::snapshot::{read_file, sha256};
use crate::support::containing::contain_panic;
use crate::support::paths;
use crate::text::names::compose;
use crate::verify::Received;

#[derive(Clone, Debug, Default)]
pub(crate) struct Paper {
    pub file: PathBuf,
    /// The sender's name. If it is not given, the file's name is used.
    pub participant: Option<String>,
    pub protocol: Option<String>,
}

/// Where a report keeps the text of the document with this hash, a passage to a paragraph.
pub(crate) fn text_path(hash: &str) -> String {
    private_path(&format!("{}.txt", hash.chars().filter(char::is_ascii_alphanumeric).take(12).collect::<String>()))
}

fn is_pdf(bytes: &[u8]) -> bool {
    memchr::memmem::find(&bytes[..bytes.len().min(1024)], b"%PDF-").is_some()
}

/// Tells from its content whether a received file is a paper or a form. `None` means a PDF made with Lastro.
pub(crate) fn medium_of(file: &Path) -> Outcome<Option<Medium>> {
    let bytes = read_file(file)?;
    if is_pdf(&bytes) {
        return Ok(Received::parse("", bytes)
            .ok()
            .and_then(|received| received.fingerprint())
            .is_none()
            .then_some(Medium::Paper));
    }
    Ok(Some(if WordFile::open("", &bytes).is_ok() { Medium::Paper } else { Medium::Form }))
}

/// A PDF has lines and no paragraphs, so a passage ends with the line that ends a sentence.
fn pdf_passages(bytes: &[u8]) -> Option<Vec<String>> {
    let document = lopdf::Document::load_mem(bytes).ok()?;
    let chunks = document.extract_text_chunks(&document.get_pages().into_keys().collect::<Vec<_>>());
    let text: String = chunks.into_iter().flatten().collect();
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    Some(
        lines
            .split_inclusive(|line| line.ends_with(['.', '!', '?', ':', ';']))
            .map(|passage| passage.join(" "))
            .collect(),
    )
}

impl Paper {
    pub fn name(&self) -> String {
        self.participant
            .clone()
            .unwrap_or_else(|| compose(&self.file.file_stem().unwrap_or_default().to_string_lossy()))
    }

    pub(super) fn take(&self, intake: &mut Intake, known: Option<&Consultation>) -> Outcome<()> {
        let (bytes, shown) = (read_file(&self.file)?, paths::shown(&self.file));
        let hash = sha256(&bytes);
        let mut earlier =
            known.iter().flat_map(|report| &report.participants).flat_map(|participant| &participant.medium);
        if earlier.any(|(medium, known_hash)| *medium == Medium::Paper && *known_hash == hash)
            || intake.files.iter().any(|(path, _)| *path == text_path(&hash))
        {
            intake.problems.add(warning(m::already_listed(&self.file)));
            return Ok(());
        }
        let passages = match is_pdf(&bytes) {
            true => contain_panic(|| pdf_passages(&bytes)).flatten().unwrap_or_default(),
            false => {
                let word = WordFile::open(&shown, &bytes)
                    .map_err(|_| error(m::not_a_paper(&shown)).hint(m::not_a_paper_hint()))?;
                word.read(Revisions::Accepted)?.0.iter().flat_map(|part| part.lines()).collect()
            }
        };
        let words = |passage: &String| {
            passage
                .split(|letter: char| letter.is_whitespace() || letter.is_control())
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let passages: Vec<String> = passages.iter().map(words).filter(|passage| !passage.is_empty()).collect();
        if passages.is_empty() {
            intake.problems.add(warning(m::paper_has_no_text(&shown)));
        }
        intake.files.extend(keeping_private(text_path(&hash), compose(&passages.join("\n\n")).into_bytes().into()));
        let name = intake.published(&self.name());
        intake.list_sender(&name, self.protocol.as_deref().unwrap_or_default(), (Medium::Paper, &hash));
        Ok(())
    }
}
