//! Reading a copy that comes back from Word, and finding the text that it was exported with.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::case::comments::{COMMENTS_FILE, Comments};
use crate::copy::edits::{Applied, Composed, Edits, Files};
use crate::copy::{Comment, Format, Part, Revisions, Role, Stamp, WordFile, read_stamp};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Study};
use crate::history::lock::Lock;
use crate::history::versions::log;
use crate::messages as m;
use crate::reopen::built_pdf;
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::{CASE_FILE, Folder, Overlay, Store, read_file};
use crate::support::paths;

/// The parts at the start of a copy among which its cover is sought.
const COVER_PARTS: usize = 40;

#[derive(Clone)]
pub(crate) struct ReturnedCopy {
    pub edits: Edits,
    pub comments: Vec<Comment>,
    pub warnings: Problems,
    root: PathBuf,
    calculation: Arc<Calculation>,
}

fn compose_with_parts(
    calculation: Arc<Calculation>,
    edition: &Edition,
    stamp: &Stamp,
    format: Option<Format>,
) -> Outcome<Composed> {
    let original = edition.original(&calculation, format, guard::run)?;
    Ok(Composed { parts: original.parts(stamp), draft: original.draft, calculation })
}

/// The parts of an earlier edition of this case: the one last built, or one in its history.
fn parts_of_earlier_edition(folder: &Folder, file: &str, stamp: &Stamp) -> Option<Vec<Part>> {
    let built = || {
        let (edition, carried) = built_pdf(folder, file, &stamp.fingerprint)?.case().ok()?;
        Some((carried.study(&edition).ok()?, edition))
    };
    let committed = || {
        let version =
            log(folder).ok()?.into_iter().find(|version| version.fingerprint.starts_with(&stamp.fingerprint))?;
        let study =
            crate::reopen::open_study(Path::new(&format!("{}@{}", folder.root.display(), version.commit)), &[]).ok()?;
        Some((study, Edition::parse(version.manifest.to_bytes().into()).ok()?))
    };
    let (study, edition) = built().or_else(committed)?;
    Some(compose_with_parts(Arc::new(Calculation::of(study)), &edition, stamp, Some(Format::Word)).ok()?.parts)
}

/// Whether a copy opens with this document's name, issuer, subject and company.
fn has_same_cover(copy: &[Part], now: &Composed) -> bool {
    let outer = copy.iter().take(COVER_PARTS).chain(copy.iter().filter(|part| part.role == Role::Header));
    let (text, cover) = (outer.map(|part| part.text() + "\n").collect::<String>(), &now.draft.document.cover);
    let has = |field: &String| {
        let words = field.split_whitespace().collect::<Vec<_>>().join(" ");
        words.is_empty() || [format!("{words}\n"), format!("{words} ¶")].iter().any(|line| text.contains(line))
    };
    [&cover.name, &cover.subject, &cover.company].into_iter().all(has)
        && (has(&cover.issuer) || !cover.style.letterhead.is_empty())
}

impl ReturnedCopy {
    pub fn read(file: &Path, folder: &Folder) -> Outcome<Self> {
        let name = paths::shown(file);
        let word = WordFile::open(&name, &read_file(file)?)?;
        let ((edited, comments), (untouched, _)) = (word.read(Revisions::Accepted)?, word.read(Revisions::Rejected)?);
        let stamp = read_stamp(&untouched);
        if stamp.fingerprint.is_empty() {
            return Err(error(m::not_an_export(&name)).hint(m::not_an_export_hint()));
        }
        let calculation = Arc::new(Calculation::of(Study::of_folder(folder)?));
        calculation.blockers().filtered(|found| found.is_error()).hint(m::mend_before_import()).or(())?;
        let edition = Edition::of(&calculation, guard::run)?;
        let now = compose_with_parts(calculation.clone(), &edition, &stamp, Some(Format::Word))?;
        let is_current = edition.fingerprint.starts_with(&stamp.fingerprint);
        let recorded = if is_current {
            Some(now.parts.clone())
        } else {
            parts_of_earlier_edition(folder, edition.manifest.kind().file(), &stamp)
        };
        let is_own = recorded.is_some();
        let exported = recorded.or_else(|| word.kept_parts(&stamp.fingerprint));
        if !is_own && !has_same_cover(exported.as_ref().unwrap_or(&untouched), &now) {
            return Err(
                error(m::copy_is_of_another(&name, &now.draft.document.cover.name)).hint(m::copy_is_of_another_hint())
            );
        }
        let mut edits = Edits::between(exported.as_ref().unwrap_or(&untouched), &edited, now);
        let mut warnings = if is_current { Problems::default() } else { warning(m::case_changed_since_export()) };
        if exported.is_none() {
            edits.list_untracked();
            warnings.add(warning(m::export_not_on_record()));
        }
        Ok(Self { edits, comments, warnings, root: folder.root.clone(), calculation })
    }

    /// What the chosen edits would make of the case's files. Nothing is written.
    pub fn apply(&self, is_chosen: &dyn Fn(usize) -> bool) -> Outcome<Applied> {
        let (folder, before) = (Folder::open(&self.root)?, &self.calculation);
        let changed =
            before.study.snapshot.inputs.iter().filter(|(path, _)| *path == CASE_FILE || path.starts_with("text/"));
        if changed.into_iter().any(|(path, input)| folder.read(path).ok().flatten().as_ref() != Some(&input.bytes)) {
            return Err(error(m::changed_outside_refused()));
        }
        let compose = |files: &Files| {
            let study = before.study.open_beside(&Overlay(files, &Overlay(&folder, &BuiltIn)), before.study.release)?;
            let calculation = Arc::new(Calculation::after(study, Some(before)));
            calculation.blockers().filtered(|found| found.is_error()).or(())?;
            compose_with_parts(calculation.clone(), &Edition::of(&calculation, guard::run)?, &Stamp::default(), None)
        };
        let (mut applied, mut kept) = (self.edits.apply(is_chosen, &compose)?, Comments::read(&folder)?);
        if kept
            .add(self.comments.iter().map(|comment| [comment.author.clone(), comment.text.clone(), comment.opening()]))
        {
            applied.files.insert(COMMENTS_FILE.into(), kept.to_bytes().into());
        }
        Ok(applied)
    }

    pub fn write(&self, files: &Files) -> Outcome<()> {
        let (folder, _lock) = (Folder::open(&self.root)?, Lock::acquire(&self.root)?);
        folder.write_all(&files.iter().map(|(path, bytes)| (path.clone(), Some(bytes.clone()))).collect())
    }
}
