//! Reading a contribution or a report, with the documents that it rests on.

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;
use rayon::prelude::*;

use super::{Consultation, Participant};
use crate::case::consultation::{self, Answer, CONTRIBUTIONS, Changes, NOTE_FOLDER, PROPOSALS, Proposal, Scenario};
use crate::case::{Case, DataChoice, Header, Kind};
use crate::diagnostic::{Outcome, Problems, Span, error, missing};
use crate::engine::study::{Opened, take_data};
use crate::engine::{Library, Study};
use crate::fields::{Fields, Literal, Toml};
use crate::manifest::{MANIFEST, Manifest};
use crate::profile::Profile;
use crate::snapshot::{Bytes, CASE_FILE, Input, Inside, Recorder, Role, case_path, sha256};
use crate::{encoding, messages as m};

/// The manifest of a document that was received, kept in `folder` beside the files that it lists.
struct Receipt {
    folder: String,
    fingerprint: String,
    hashes: BTreeMap<String, String>,
    /// The fingerprint of the note that it answers.
    answers: Option<String>,
}

impl Receipt {
    fn read(folder: &str, bytes: &Bytes) -> Outcome<Self> {
        let manifest =
            Manifest::parse(bytes).map_err(|problems| problems.at(&Span::file(format!("{folder}/{MANIFEST}"))))?;
        Ok(Self {
            folder: folder.into(),
            fingerprint: sha256(bytes),
            hashes: manifest.inputs.into_iter().map(|input| (input.path, input.sha256)).collect(),
            answers: manifest.document.answers,
        })
    }

    /// Each file by its path in the document's own case.
    fn check(&self, files: Vec<(&str, Option<&Bytes>)>) -> Problems {
        let differs = |(path, bytes): &&(&str, Option<&Bytes>)| {
            bytes.map(|bytes| sha256(bytes)).as_ref() != self.hashes.get(*path)
        };
        let mut problems = Problems::default();
        for (path, _) in files.par_iter().filter(differs).collect::<Vec<_>>() {
            let path = format!("{}/{path}", self.folder);
            problems.add(error(m::received_file_changed(&path)).at(&Span::file(path)).hint(m::received_file_hint()));
        }
        problems
    }
}

/// Moves paths into a folder. Those of the note's own files stay, since every contribution shares them.
fn relocate(data: &mut IndexMap<String, DataChoice>, folder: &str) {
    for (path, _) in data.values_mut().flat_map(|data| &mut data.files) {
        if folder == NOTE_FOLDER || !path.starts_with(&format!("{NOTE_FOLDER}/")) {
            *path = format!("{folder}/{path}");
        }
    }
}

/// The note, whose files all become inputs of this case, and its fingerprint.
fn take_note(recorder: &mut Recorder<'_>, library: &Arc<Library>) -> Outcome<(Study, Option<String>)> {
    let (store, own_case) = (Inside(recorder.store, NOTE_FOLDER), format!("{NOTE_FOLDER}/{CASE_FILE}"));
    if recorder.store.read(&own_case)?.is_none() {
        return Err(error(m::no_such_file(own_case)).hint(m::start_with_command()));
    }
    let note = Study::open_as(&store, library.clone(), &own_case)?;
    for (path, input) in &note.snapshot.inputs {
        let role = if matches!(input.role, Role::Data | Role::Profile) { input.role } else { Role::Basis };
        recorder.snapshot.inputs.insert(format!("{NOTE_FOLDER}/{path}"), Input { role, ..input.clone() });
    }
    let Some(manifest) = recorder.take(&format!("{NOTE_FOLDER}/{MANIFEST}"), Role::Basis)? else {
        return Ok((note, None));
    };
    let receipt = Receipt::read(NOTE_FOLDER, &manifest.bytes)?;
    let added = note.snapshot.inputs.keys().filter(|path| !receipt.hashes.contains_key(*path));
    let files = receipt.hashes.keys().chain(added).map(|path| (path.as_str(), note.snapshot.bytes(path)));
    receipt.check(files.collect()).or((note, Some(receipt.fingerprint)))
}

/// A contribution that came as a PDF, read from its own `case.toml`.
fn received(
    recorder: &mut Recorder<'_>,
    written: &Literal,
    profile: &Profile,
    note: Option<&String>,
) -> Outcome<(Participant, Vec<Proposal>)> {
    let (folder, manifest) = (case_path(&written.text)?, |folder: &str| format!("{folder}/{MANIFEST}"));
    let receipt = Receipt::read(&folder, &recorder.require(&manifest(&folder), Role::Basis)?.bytes)?;
    if receipt.answers.is_none() || receipt.answers.as_ref() != note {
        return Err(error(m::answers_another_note(&folder)));
    }
    let path = format!("{folder}/{CASE_FILE}");
    let bytes = recorder.require(&path, Role::Basis)?.bytes.clone();
    receipt.check(vec![(CASE_FILE, Some(&bytes))]).or(())?;
    let toml = Toml::versioned(&encoding::source(&path, &bytes)?)?;
    let root = toml.root();
    let header = root.table("document").map(|fields| Header::read(&fields, Kind::Contribution)).unwrap_or_default();
    let mut proposals = Proposal::read_all(&root, profile);
    let mut problems = toml.problems();
    for proposal in &mut proposals {
        relocate(&mut proposal.changes.data, &folder);
        take_data(recorder, &proposal.changes.data, &mut problems);
        let files = proposal.changes.data.values().flat_map(|data| &data.files);
        let own = files.filter_map(|(path, _)| Some((path.strip_prefix(&folder)?.strip_prefix('/')?, path)));
        problems.add(receipt.check(own.map(|(inner, path)| (inner, recorder.snapshot.bytes(path))).collect()));
    }
    let participant = Participant { fingerprint: Some(receipt.fingerprint), ..Participant::of(&header) };
    problems.or((participant, proposals))
}

impl Participant {
    fn of(header: &Header) -> Self {
        Self {
            name: header.participant.clone().unwrap_or_else(|| "Participante não identificado".into()),
            contact: header.contact.clone().unwrap_or_default(),
            consultation: header.consultation.clone(),
            fingerprint: None,
        }
    }
}

/// One `[[contributions]]` of a report, with the agency's answers.
fn answered(
    recorder: &mut Recorder<'_>,
    (index, fields): (usize, &Fields<'_>),
    profile: &Profile,
    note: Option<&String>,
) -> (Participant, Vec<Proposal>) {
    let table = |entry: usize| [CONTRIBUTIONS.into(), index.to_string(), PROPOSALS.into(), entry.to_string()];
    let entries = fields.tables(PROPOSALS);
    let Some(folder) = fields.literal("folder") else {
        let [name, contact] = ["participant", "contact"].map(|key| fields.text(key).unwrap_or_default());
        if name.is_empty() {
            fields.report(missing(m::contribution_lacks_origin()).about(PROPOSALS));
        }
        let typed = |(entry, own): (usize, &Fields<'_>)| {
            let answer = Some(Answer::read(own, profile, &table(entry)));
            let proposal = Proposal { answer, ..Proposal::read(own, profile, &table(entry), entry + 1) };
            own.finish();
            proposal
        };
        return (
            Participant { name, contact, ..Participant::default() },
            entries.iter().enumerate().map(typed).collect(),
        );
    };
    let found = received(recorder, &folder, profile, note).map_err(|problems| problems.at(&folder.place));
    let Some((participant, mut proposals)) = fields.keep(found) else { return Default::default() };
    for (entry, own) in entries.iter().enumerate() {
        let number = own.text("number").unwrap_or_default();
        let answer = Answer::read(own, profile, &table(entry));
        match proposals.iter_mut().find(|proposal| proposal.number == number) {
            Some(proposal) if proposal.answer.is_none() => proposal.answer = Some(answer),
            Some(_) => own.report(error(m::answered_twice(&number, &participant.name)).about(PROPOSALS)),
            None => own.report(error(m::no_such_proposal(&participant.name, proposals.len())).about(PROPOSALS)),
        }
        own.finish();
    }
    (participant, proposals)
}

fn contributions(
    recorder: &mut Recorder<'_>,
    root: &Fields<'_>,
    profile: &Profile,
    note: Option<&String>,
) -> (Vec<Participant>, Vec<Proposal>) {
    let (mut participants, mut proposals) = (Vec::<Participant>::new(), Vec::new());
    for (author, fields) in root.tables(CONTRIBUTIONS).iter().enumerate() {
        let (participant, own) = answered(recorder, (author, fields), profile, note);
        fields.finish();
        if participant.fingerprint.is_some()
            && participants.iter().any(|one| one.fingerprint == participant.fingerprint)
        {
            fields.report(error(m::listed_twice(&participant.name)).about(PROPOSALS));
        }
        participants.push(participant);
        let numbered = |own: Proposal| Proposal { number: format!("{}.{}", author + 1, own.number), author, ..own };
        proposals.extend(own.into_iter().map(numbered));
    }
    (participants, proposals)
}

pub(in crate::engine) fn open(
    recorder: &mut Recorder<'_>,
    root: &Fields<'_>,
    kind: Kind,
    library: &Arc<Library>,
) -> Outcome<Opened> {
    let (note, fingerprint) = take_note(recorder, library)?;
    let mut profile = note.profile.recast(recorder, kind.name())?;
    for path in profile.data.values_mut().filter_map(|data| data.default.as_mut()) {
        *path = format!("{NOTE_FOLDER}/{path}");
    }
    let mut case = Case::read(root, &profile, kind);
    let own = Changes {
        choices: std::mem::take(&mut case.choices),
        data: std::mem::take(&mut case.data),
        source: case.source.clone(),
        table: Vec::new(),
    };
    let (participants, proposals, scenarios) = if kind == Kind::Report {
        let (participants, proposals) = contributions(recorder, root, &profile, fingerprint.as_ref());
        (participants, proposals, vec![Scenario::default()])
    } else {
        for name in own.names() {
            root.report(error(m::change_outside_proposal(name)).at(own.place(name)).hint(m::proposal_hint()));
        }
        let proposals = Proposal::read_all(root, &profile);
        let scenarios = consultation::scenarios(root, &proposals);
        (vec![Participant::of(&case.header)], proposals, scenarios)
    };

    let mut problems = note.problems.clone();
    let mut absent: BTreeMap<String, Problems> =
        note.absent.iter().map(|(path, why)| (format!("{NOTE_FOLDER}/{path}"), why.clone())).collect();
    for changes in proposals.iter().flat_map(Proposal::all_changes).chain([&own]) {
        absent.extend(take_data(recorder, &changes.data, &mut problems));
    }
    let mut data = note.case.data.clone();
    relocate(&mut data, NOTE_FOLDER);
    let consultation = Consultation { kind, note, fingerprint, data, participants, proposals, scenarios, own };
    problems.add(consultation.conflicts(&recorder.snapshot));
    let in_force = consultation.in_force(&consultation.scenarios[0]);
    (case.choices, case.data) = consultation.changed(in_force.into_iter().map(|(_, changes)| changes));
    Ok(Opened { case, profile, absent, problems, consultation: Some(consultation) })
}
