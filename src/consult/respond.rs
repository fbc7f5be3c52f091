//! Starting a report from the contributions that were received.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::intake::Intake;
use super::{Form, Paper, Start, Verified, medium_of, note_files, open_verified, opening_case};
use crate::case::consultation::{NOTE_FOLDER, Proposal};
use crate::case::privacy::PUBLISH_CONTACTS;
use crate::case::scaffold::{Files, refuse_overwriting, write_new};
use crate::case::{CaseText, Header, Kind, opening};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Consultation, Study};
use crate::history::lock::Lock;
use crate::messages as m;
use crate::reopen::require_empty;
use crate::snapshot::built_in::BuiltIn;
use crate::snapshot::manifest::MANIFEST;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Overlay, Store};
use crate::text::names::slug;

impl Verified {
    fn contribution(&self) -> Option<&Consultation> {
        self.calculation.study.consultation.as_deref()
    }

    /// Returns the note that this document is or answers, with that note's manifest and fingerprint.
    fn note(&self) -> Outcome<(&Study, &Bytes, &String)> {
        let study = &self.calculation.study;
        let Some(contribution) = self.contribution() else { return Ok((study, &self.manifest, &self.fingerprint)) };
        if contribution.kind == Kind::Report {
            return Err(error(m::not_a_contribution(&self.path)));
        }
        let issued = study.snapshot.bytes(&format!("{NOTE_FOLDER}/{MANIFEST}")).zip(contribution.fingerprint.as_ref());
        let (manifest, fingerprint) =
            issued.ok_or_else(|| error(m::answers_typed_note(&self.path)).hint(m::type_it_in()))?;
        Ok((&contribution.note, manifest, fingerprint))
    }

    /// What a report keeps of a contribution: its manifest, its case, its own sections and the data that it proposes.
    fn files_to_keep(&self, contribution: &Consultation) -> Files {
        let data = contribution.proposals.iter().flat_map(|proposal| proposal.changes.data.values());
        let paths = data.flat_map(|data| &data.files).map(|(path, _)| path.as_str());
        let study = &self.calculation.study;
        let is_opening = |name: &String| study.profile.sections.get(name).is_some_and(|section| section.text.is_none());
        let openings =
            study.texts.iter().filter(|(name, _)| is_opening(name)).map(|(_, text)| text.source.name.as_str());
        let kept =
            paths.filter(|path| !path.starts_with(&format!("{NOTE_FOLDER}/"))).chain([CASE_FILE]).chain(openings);
        let files = kept.filter_map(|path| Some((path, self.calculation.study.snapshot.bytes(path)?)));
        files.chain([(MANIFEST, &self.manifest)]).map(|(path, bytes)| (path.into(), bytes.clone())).collect()
    }
}

/// The note that a document is or answers.
struct ConsultedNote {
    header: Header,
    files: Files,
}

/// What is kept of a verified document, since dozens with all their data would not fit in memory.
struct Submission {
    path: PathBuf,
    fingerprint: String,
    note: String,
    consultation: Option<String>,
    /// The participant's name, proposals and own files; none for the note itself.
    contribution: Option<(String, Vec<Proposal>, Files)>,
}

impl Verified {
    /// Reduces the document to what a report needs, and adds the note that it is about to `notes`, by fingerprint.
    fn to_submission(&self, notes: &mut BTreeMap<String, ConsultedNote>) -> Outcome<Submission> {
        let (note, manifest, fingerprint) = self.note()?;
        notes.entry(fingerprint.clone()).or_insert_with(|| ConsultedNote {
            header: note.case.header.clone(),
            files: note_files(note, Some(manifest)),
        });
        Ok(Submission {
            path: self.path.clone(),
            fingerprint: self.fingerprint.clone(),
            note: fingerprint.clone(),
            consultation: self.calculation.study.case.header.consultation.clone(),
            contribution: self
                .contribution()
                .map(|sent| (sent.participants[0].name.clone(), sent.proposals.clone(), self.files_to_keep(sent))),
        })
    }
}

/// What was received, and what the agency says of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arrivals {
    /// Documents of Lastro's. The note itself may be among them.
    pub pdfs: Vec<PathBuf>,
    pub forms: Vec<Form>,
    pub papers: Vec<Paper>,
    pub publishes_contacts: bool,
    /// Similar comments are grouped too, and not only identical ones.
    pub groups_similar: bool,
}

/// The report that is already in a folder; none if the folder is free for one.
fn existing_report(folder: &Path) -> Outcome<Option<Study>> {
    let Ok(case) = Folder::of_case(folder) else { return require_empty(folder).map(|()| None) };
    match Study::of_folder(&case)? {
        study if study.kind() == Kind::Report => Ok(Some(study)),
        _ => Err(error(m::holds_no_report(folder)).hint(m::choose_another_folder())),
    }
}

/// Verifies the PDFs and adds them to the report. A PDF that is refused gives a warning, or an error if all are
/// refused.
fn take_pdfs(report: Option<&Study>, arrivals: &Arrivals, start: &Start) -> Outcome<Intake> {
    let (known, pdfs) = (report.and_then(|study| study.consultation.as_deref()), &arrivals.pdfs);
    let (mut notes, mut problems) = (BTreeMap::new(), Problems::default());
    let (mut submissions, mut refused) = (Vec::new(), Vec::<(&Path, Problems)>::new());
    // Two PDFs are verified at a time: one alone leaves a core idle, and each further one needs more memory.
    let checked =
        pdfs.chunks(2).flat_map(|pair| pair.par_iter().map(|pdf| (pdf, open_verified(pdf, start))).collect::<Vec<_>>());
    for (pdf, verified) in checked {
        let arrived = verified.and_then(|document| Ok((document.to_submission(&mut notes)?, document.warnings)));
        match arrived {
            Ok((submission, warnings)) => {
                submissions.push(submission);
                problems.add(warnings);
            }
            Err(cause) if matches!(medium_of(pdf), Ok(Some(_))) => refused.push((pdf, cause.hint(m::take_as_paper()))),
            Err(cause) => refused.push((pdf, cause)),
        }
    }
    if submissions.is_empty() && !refused.is_empty() {
        return Err(refused.into_iter().map(|(_, cause)| cause).collect());
    }
    // A new report is about the note whose own PDF was given, or else the one that most contributions answer.
    let weight = |one: &&Submission| {
        (one.contribution.is_none(), submissions.iter().filter(|other| other.note == one.note).count())
    };
    let usual = submissions.iter().rev().max_by_key(weight).map(|submission| &submission.note);
    let consulted = known.map(|existing| (existing.fingerprint.as_ref().or(usual), &existing.note.case.header));
    let (fingerprint, header) = consulted
        .or(usual.map(|note| (usual, &notes[note].header)))
        .ok_or_else(|| error(m::report_needs_note()).hint(m::report_needs_note_hint()))?;

    let stated = submissions.iter().find_map(|one| Some(("consultation", one.consultation.clone()?)));
    let start = Start { fields: stated.into_iter().chain(start.fields.clone()).collect(), ..start.clone() };
    let (mut case, files) = match report {
        Some(study) => (CaseText::parse(study.case.source.text().as_bytes())?, Files::new()),
        None => (
            opening_case(Kind::Report, header, &start)?,
            usual.map(|note| notes[note].files.clone()).unwrap_or_default(),
        ),
    };
    if arrivals.publishes_contacts {
        case.set(&["document"], PUBLISH_CONTACTS, Some(true.into()));
    }
    let publishes_contacts =
        arrivals.publishes_contacts || report.is_some_and(|study| study.case.header.publishes_contacts);
    let mut intake = Intake { case, files, problems, publishes_contacts, has_omitted: false };
    let mut listed: Vec<Option<&String>> =
        known.iter().flat_map(|existing| &existing.participants).map(|one| one.fingerprint.as_ref()).collect();
    let cited =
        |header: &Header, hash: &str| format!("{} ({})", header.number.as_deref().unwrap_or_default(), &hash[..16]);
    for submission in &submissions {
        if let Some(fingerprint) = fingerprint.filter(|wanted| **wanted != submission.note) {
            let (other, wanted) =
                (cited(&notes[&submission.note].header, &submission.note), cited(header, fingerprint));
            refused.push((
                &submission.path,
                error(m::contribution_to_another_note(&submission.path, other, wanted)).hint(m::type_it_in()),
            ));
        } else if listed.contains(&Some(&submission.fingerprint)) {
            intake.problems.add(warning(m::already_listed(&submission.path)));
        } else if let Some((name, proposals, sent_files)) = &submission.contribution {
            listed.push(Some(&submission.fingerprint));
            let name = intake.published(name);
            let place = format!("contribuicoes/{}-{}", listed.len(), slug(&name));
            let is_redacted = intake.keep_received(&place, sent_files);
            opening::list(&mut intake.case, (&place, is_redacted), &name, proposals);
        }
    }
    if !refused.is_empty() && refused.len() == pdfs.len() {
        return Err(refused.into_iter().map(|(_, cause)| cause).collect());
    }
    for (path, cause) in refused {
        let hint = cause.iter().find_map(|found| found.hints.last().cloned());
        intake.problems.add(warning(m::left_out_of_report(path, cause.headline())).hint(hint));
    }
    Ok(intake)
}

/// Groups the repeated comments of the report as it stands so far.
fn regroup(intake: &mut Intake, folder: &Folder, is_loose: bool) -> Outcome<()> {
    let case = (CASE_FILE.to_owned(), intake.case.to_bytes().into());
    let files: BTreeMap<String, Bytes> = intake.files.iter().cloned().chain([case]).collect();
    let study = Study::open(&Overlay(&files, &Overlay(folder, &BuiltIn)), Arc::default())?;
    study.consultation.iter().for_each(|report| report.write_groups(&report.repetitions(is_loose), &mut intake.case));
    Ok(())
}

/// Starts a report, or adds late contributions to one.
pub(crate) fn respond(path: &Path, arrivals: &Arrivals, start: &Start) -> Outcome<(Folder, Problems)> {
    let report = existing_report(path)?;
    let mut intake = take_pdfs(report.as_ref(), arrivals, start)?;
    let known = report.as_ref().and_then(|study| study.consultation.as_deref());
    arrivals.papers.iter().try_for_each(|paper| paper.take(&mut intake, known))?;
    let mut seen = known.iter().flat_map(|existing| Form::answers_in(existing)).collect();
    arrivals.forms.iter().try_for_each(|form| form.take(&mut intake, &mut seen))?;
    intake.problems.add(if intake.has_omitted {
        warning(m::personal_data_omitted()).hint(m::personal_data_hint())
    } else {
        Problems::default()
    });

    let folder = write_new(path, &Files::new())?;
    let _lock = Lock::acquire(&folder.root)?;
    if !arrivals.forms.is_empty() || arrivals.groups_similar {
        regroup(&mut intake, &folder, arrivals.groups_similar)?;
    }
    if folder.read(CASE_FILE)?.as_ref() != report.as_ref().and_then(|study| study.snapshot.bytes(CASE_FILE)) {
        return Err(error(m::changed_outside_refused()));
    }
    let warnings = intake.problems.into_warnings()?;
    refuse_overwriting(&folder, &intake.files)?;
    let files = intake.files.into_iter().chain([(CASE_FILE.into(), intake.case.to_bytes().into())]);
    folder.write_all(&files.map(|(path, bytes)| (path, Some(bytes))).collect())?;
    Ok((folder, warnings))
}
