//! Starting a report from the contributions that were received.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Start, Verified, note_files, open_verified, opening_case};
use crate::case::consultation::{NOTE_FOLDER, Proposal};
use crate::case::scaffold::{Files, write_new};
use crate::case::{CaseText, Header, Kind, opening};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Consultation, Study};
use crate::messages as m;
use crate::reopen::require_empty;
use crate::snapshot::manifest::MANIFEST;
use crate::snapshot::{Bytes, CASE_FILE, Folder, Store};
use crate::text::names::slug;

impl Verified {
    fn contribution(&self) -> Option<&Consultation> {
        self.calculation.study.consultation.as_deref()
    }

    /// The note that it is or answers, with that note's manifest and fingerprint.
    fn note(&self) -> Outcome<(&Study, &Bytes, &String)> {
        let study = &self.calculation.study;
        let Some(own) = self.contribution() else { return Ok((study, &self.manifest, &self.fingerprint)) };
        if own.kind == Kind::Report {
            return Err(error(m::not_a_contribution(&self.path)));
        }
        let issued = study.snapshot.bytes(&format!("{NOTE_FOLDER}/{MANIFEST}")).zip(own.fingerprint.as_ref());
        let (manifest, fingerprint) =
            issued.ok_or_else(|| error(m::answers_typed_note(&self.path)).hint(m::type_it_in()))?;
        Ok((&own.note, manifest, fingerprint))
    }

    /// What a report keeps of a contribution: its manifest, its case, its own sections and the data that it proposes.
    fn files_to_keep(&self, contribution: &Consultation) -> Files {
        let data = contribution.proposals.iter().flat_map(|proposal| proposal.changes.data.values());
        let paths = data.flat_map(|data| &data.files).map(|(path, _)| path.as_str());
        let study = &self.calculation.study;
        let is_opening = |name: &String| study.profile.sections.get(name).is_some_and(|section| section.text.is_none());
        let openings =
            study.texts.iter().filter(|(name, _)| is_opening(name)).map(|(_, text)| text.source.name.as_str());
        let own = paths.filter(|path| !path.starts_with(&format!("{NOTE_FOLDER}/"))).chain([CASE_FILE]).chain(openings);
        let files = own.filter_map(|path| Some((path, self.calculation.study.snapshot.bytes(path)?)));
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
    /// Adds its note to `notes`, by fingerprint.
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
                .map(|own| (own.participants[0].name.clone(), own.proposals.clone(), self.files_to_keep(own))),
        })
    }
}

/// The report that is already in a folder; none if the folder is free for one.
fn existing_report(folder: &Path) -> Outcome<Option<Study>> {
    if !folder.join(CASE_FILE).exists() {
        return require_empty(folder).map(|()| None);
    }
    match Study::of_folder(&Folder::of_case(folder)?)? {
        study if study.kind() == Kind::Report => Ok(Some(study)),
        _ => Err(error(m::holds_no_report(folder)).hint(m::choose_another_folder())),
    }
}

/// Starts a report, or adds late contributions to one. Among `pdfs` may be the note itself. One that cannot
/// be taken is left out with a warning, unless none can.
pub(crate) fn respond(folder: &Path, pdfs: &[PathBuf], start: &Start) -> Outcome<(Folder, Problems)> {
    let report = existing_report(folder)?;
    let known = report.as_ref().and_then(|study| study.consultation.as_deref());
    let (mut notes, mut problems) = (BTreeMap::new(), Problems::default());
    let (mut submissions, mut refused) = (Vec::new(), Vec::<(&Path, Problems)>::new());
    // Two at a time, since one leaves a core idle and each more takes its own memory.
    let checked =
        pdfs.chunks(2).flat_map(|pair| pair.par_iter().map(|pdf| (pdf, open_verified(pdf, start))).collect::<Vec<_>>());
    for (pdf, verified) in checked {
        let arrived = verified.and_then(|own| Ok((own.to_submission(&mut notes)?, own.warnings)));
        match arrived {
            Ok((submission, warnings)) => {
                submissions.push(submission);
                problems.add(warnings);
            }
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
    let usual = &submissions.iter().rev().max_by_key(weight).ok_or_else(|| error(m::no_contributions()))?.note;
    let fingerprint = known.and_then(|own| own.fingerprint.as_ref()).unwrap_or(usual);
    let header = known.map_or(&notes[usual].header, |own| &own.note.case.header);

    let stated = submissions.iter().find_map(|one| Some(("consultation", one.consultation.clone()?)));
    let start = Start { fields: stated.into_iter().chain(start.fields.clone()).collect(), ..start.clone() };
    let (mut case, mut files) = match &report {
        Some(study) => (CaseText::parse(study.case.source.text().as_bytes())?, Files::new()),
        None => (opening_case(Kind::Report, header, &start)?, notes[usual].files.clone()),
    };
    let mut listed: Vec<Option<&String>> =
        known.iter().flat_map(|own| &own.participants).map(|one| one.fingerprint.as_ref()).collect();
    let cited =
        |header: &Header, hash: &str| format!("{} ({})", header.number.as_deref().unwrap_or_default(), &hash[..16]);
    for submission in &submissions {
        if submission.note != *fingerprint {
            let (other, own) = (cited(&notes[&submission.note].header, &submission.note), cited(header, fingerprint));
            refused.push((
                &submission.path,
                error(m::contribution_to_another_note(&submission.path, other, own)).hint(m::type_it_in()),
            ));
        } else if listed.contains(&Some(&submission.fingerprint)) {
            problems.add(warning(m::already_listed(&submission.path)));
        } else if let Some((name, proposals, own)) = &submission.contribution {
            listed.push(Some(&submission.fingerprint));
            let place = format!("contribuicoes/{}-{}", listed.len(), slug(name));
            files.extend(own.iter().map(|(path, bytes)| (format!("{place}/{path}"), bytes.clone())));
            opening::list(&mut case, &place, name, proposals);
        }
    }
    if refused.len() == pdfs.len() {
        return Err(refused.into_iter().map(|(_, cause)| cause).collect());
    }
    for (path, cause) in refused {
        let hint = cause.iter().find_map(|found| found.hints.first().cloned());
        problems.add(warning(m::left_out_of_report(path, cause.headline())).hint(hint));
    }
    let warnings = problems.into_warnings()?;
    let written = write_new(folder, &files)?;
    if written.read(CASE_FILE)?.as_ref() != report.as_ref().and_then(|study| study.snapshot.bytes(CASE_FILE)) {
        return Err(error(m::changed_outside_refused()));
    }
    written.write(CASE_FILE, &case.to_bytes())?;
    Ok((written, warnings))
}
