//! Writing a case's outputs and committing them.

mod citations;
mod finality;
mod signed;

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use citations::miscitations;
pub(crate) use finality::REISSUE;
use finality::reissue_problems;
use signed::Signed;

use crate::diagnostic::{Outcome, Problems, error};
use crate::document::OwnFigure;
use crate::document::rewording::outdated_warning;
use crate::edition::{Edition, guard};
use crate::engine::{Calculation, Study};
use crate::gate;
use crate::history::commit::{self, Change, Commit, NAME_TRAILER};
use crate::history::exposure::Secret;
use crate::history::lock::Lock;
use crate::history::versions::is_new_name;
use crate::messages as m;
use crate::snapshot::manifest::{FINAL_MANIFEST, Listed, MANIFEST, SUMS, sums};
use crate::snapshot::{Folder, OUTPUTS, Staged, Store, WORKBOOK, output, sha256};
use crate::support::progress::timed;
use crate::text::names::list;

/// Without this line in `.gitattributes`, `autocrlf` changes the hashes of a clone while `git status` stays clean.
const ATTRIBUTES: &str = "* -text -ident -filter";

/// A path in the case, and what to write there.
type Output = (String, Vec<u8>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Calculating,
    Typesetting,
    Writing,
    Committing,
}

/// These options say how a build is recorded in the case's history.
#[derive(Clone, Debug, Default)]
pub(crate) struct Recording {
    pub commits: bool,
    /// The user gave the version this name.
    pub name: Option<String>,
    /// The final document of this number was never published, and may be replaced.
    pub reissues: bool,
}

impl Recording {
    pub fn plain(commits: bool) -> Self {
        Self { commits, ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Built {
    /// The paths are relative to the case folder, and the first is the main PDF.
    pub outputs: Vec<String>,
    pub pdf: PathBuf,
    /// The signed PDFs among the outputs and beside them, relative to the case folder.
    pub signed: Vec<String>,
    pub fingerprint: String,
    /// The fingerprint of a report's final note.
    pub final_note: Option<String>,
    /// The main result's label and value.
    pub result: (String, String),
    /// A commit that fails leaves the outputs in place.
    pub commit: Option<Outcome<Commit>>,
    pub warnings: Problems,
}

/// Nothing is written until everything has been made, so a failure leaves earlier outputs as they were.
pub(crate) fn build(folder: &Folder, recording: &Recording, progress: &dyn Fn(Stage)) -> Outcome<Built> {
    let _lock = Lock::acquire(&folder.root)?;
    progress(Stage::Calculating);
    let calculation = timed("calculation", || Study::of_folder(folder).map(|study| Arc::new(Calculation::of(study))))?;
    let mut warnings = gate::lacking(&calculation, folder).into_warnings()?;

    progress(Stage::Typesetting);
    let edition = Edition::of(&calculation, guard::run)?;
    let name = recording.name.as_ref().map(|name| name.split_whitespace().collect::<Vec<_>>().join(" "));
    let is_named = name.as_ref().map_or(Ok(false), |name| is_new_name(folder, name, &edition.fingerprint))?;
    let make_pdf = || edition.typeset(&calculation, guard::run);
    let mut make_others = || {
        warnings.add(miscitations(&calculation));
        (timed("workbook", || edition.workbook(&calculation)), final_note_outputs(&calculation, &mut warnings))
    };
    let ((workbook, final_note), typeset) = if calculation.study.is_large() {
        calculation.study.free_parsed_files();
        // The outputs are made one after another, so that each reuses the memory that the one before it freed.
        rayon::scope(|_| (make_others(), make_pdf()))
    } else {
        let (typeset, others) = rayon::join(make_pdf, make_others);
        (others, typeset)
    };
    let typeset = typeset?;
    let rewordings = &calculation.study.case.rewordings;
    warnings
        .add(typeset.outdated_rewordings.iter().filter_map(|at| rewordings.get(*at)).map(outdated_warning).collect());
    warnings.add(typeset.own_figures.iter().map(OwnFigure::warning).collect());
    let mut outputs: Vec<Output> = vec![
        (output(calculation.study.kind().file()), typeset.pdf),
        (output(WORKBOOK), workbook?),
        (output(MANIFEST), edition.manifest_bytes.to_vec()),
    ];
    let (final_note, final_outputs) = final_note?.unzip();
    outputs.splice(1..1, final_outputs.into_iter().flatten());
    for (_, manifest) in outputs.iter().filter(|(path, _)| path.ends_with(".json") && !recording.reissues) {
        warnings.add(reissue_problems(folder, manifest, calculation.study.case.format));
    }
    let mut warnings = warnings.into_warnings()?;
    let signed = Signed::keep(folder, &mut outputs, &edition.manifest)?;
    warnings.add(signed.warnings.clone());
    let beside = signed.recorded.iter().map(|(path, bytes)| (path.as_str(), &bytes[..]));
    let hashes: Vec<String> = outputs.par_iter().map(|(_, bytes)| sha256(bytes)).collect();
    let on_disk = edition
        .manifest
        .inputs
        .iter()
        .filter_map(|input| Some((input, folder.locate(&input.path)?.to_string_lossy().replace('\\', "/"))));
    let (shared, withheld): (Vec<_>, Vec<_>) = on_disk.partition(|(input, _)| input.attachment.is_some());
    let listed = shared.iter().chain(&withheld).map(|(input, path)| (input.sha256.as_str(), path.as_str()));
    let listed = listed.chain(hashes.iter().zip(&outputs).map(|(hash, (path, _))| (hash.as_str(), path.as_str())));
    let mut all_sums = sums(listed);
    all_sums.extend(beside.clone().flat_map(|(path, bytes)| sums([(sha256(bytes).as_str(), path)])));
    outputs.push((output(SUMS), all_sums));

    progress(Stage::Writing);
    let secret_paths = withheld.iter().flat_map(|(input, path)| [Some(path.clone()), folder.link_target(&input.path)]);
    let ignored = secret_paths.flatten().chain(signed.revealing.iter().cloned());
    let settings = [
        with_lines_added(folder, ".gitattributes", &[ATTRIBUTES.into()])?,
        with_lines_added(folder, ".gitignore", &ignored.map(|path| ignore_pattern(&path)).collect::<Vec<_>>())?,
    ];
    let written: Vec<&Output> = outputs.iter().chain(settings.iter().flatten()).collect();
    write_changed_files(folder, &signed.set_aside.iter().chain(written.iter().copied()).collect::<Vec<_>>())?;

    let signed_paths: Vec<&str> =
        signed.in_place.iter().map(String::as_str).chain(beside.clone().map(|file| file.0)).collect();
    let commit = recording.commits.then(|| {
        progress(Stage::Committing);
        let bytes_of = |input: &Listed| calculation.study.snapshot.bytes(&input.path).map(|bytes| &bytes[..]);
        let inputs = shared.iter().filter_map(|(input, path)| Some((path.as_str(), bytes_of(input)?)));
        let naming = name.filter(|_| is_named).map(|name| format!("{NAME_TRAILER}: {name}\n")).unwrap_or_default();
        let change = Change {
            files: inputs
                .chain(written.iter().map(|(path, bytes)| (path.as_str(), &bytes[..])))
                .chain(beside)
                .collect(),
            withheld: withheld
                .iter()
                .map(|(input, path)| Secret::new(path, bytes_of(input).unwrap_or_default()))
                .collect(),
            left_out: signed.revealing.clone(),
            message: commit::message(&edition, &hashes[0], final_note.as_deref(), &signed_paths) + &naming,
            may_be_empty: is_named,
        };
        commit::commit(&folder.root, &change)
    });
    Ok(Built {
        pdf: folder.root.join(&outputs[0].0),
        outputs: outputs.iter().map(|(path, _)| path.clone()).collect(),
        signed: signed_paths.into_iter().map(String::from).collect(),
        result: (calculation.profile().headline().label.clone(), edition.manifest.result()),
        fingerprint: edition.fingerprint,
        final_note,
        commit,
        warnings,
    })
}

/// Makes the final note of a report. Returns the note's fingerprint, with its PDF and its manifest as outputs.
fn final_note_outputs(report: &Calculation, warnings: &mut Problems) -> Outcome<Option<(String, [Output; 2])>> {
    let Some((edition, note)) = Edition::final_note(report, guard::run)? else { return Ok(None) };
    if note.headlines() != report.headlines() {
        let reread = report
            .datasets()
            .into_iter()
            .filter(|(name, dataset)| note.study.dataset(name).is_ok_and(|now| now.value != dataset.value));
        let names = list(reread.map(|(name, _)| name));
        return Err(
            error(m::final_note_reads_otherwise(names, note.result(), report.result())).hint(m::adopt_new_reading())
        );
    }
    let typeset = edition.typeset(&note, guard::run)?;
    warnings.add(typeset.own_figures.iter().map(OwnFigure::warning).collect::<Problems>().hint(m::in_final_note()));
    let pdf = typeset.pdf;
    let outputs = [(output(note.study.kind().file()), pdf), (output(FINAL_MANIFEST), edition.manifest_bytes.to_vec())];
    Ok(Some((edition.fingerprint, outputs)))
}

fn ignore_pattern(path: &str) -> String {
    path.chars().fold("/".into(), |pattern, letter| {
        format!("{pattern}{}{letter}", if "*?[] ".contains(letter) { "\\" } else { "" })
    })
}

/// Returns a git settings file with `lines` added to what the user has in it, or `None` if `lines` is empty.
fn with_lines_added(folder: &Folder, name: &str, lines: &[String]) -> Outcome<Option<Output>> {
    let mut bytes = folder.read(name)?.map(|bytes| bytes.to_vec()).unwrap_or_default();
    for line in lines {
        if !String::from_utf8_lossy(&bytes).lines().any(|existing| existing.trim() == line) {
            bytes.extend(bytes.last().filter(|last| **last != b'\n').map(|_| b'\n'));
            bytes.extend(format!("{line}\n").bytes());
        }
    }
    Ok((!lines.is_empty()).then(|| (name.into(), bytes)))
}

/// Writes every changed file to a temporary one, and only then moves them into place, in order. The PDF goes before the
/// other outputs, since a viewer may have it locked.
fn write_changed_files(folder: &Folder, files: &[&Output]) -> Outcome<()> {
    for place in ["", OUTPUTS] {
        for stale in folder.list(place).into_iter().filter(|name| name.starts_with(Staged::PREFIX)) {
            // A build that was killed left this file. It does no harm if it cannot be removed.
            let _ = std::fs::remove_file(folder.root.join(place).join(stale));
        }
    }
    let changed = files.par_iter().filter(|(path, bytes)| folder.read(path).ok().flatten().as_deref() != Some(bytes));
    let staged =
        changed.map(|(path, bytes)| Staged::new(&folder.destination(path)?, bytes)).collect::<Outcome<Vec<_>>>()?;
    staged.into_iter().try_for_each(Staged::publish)
}
