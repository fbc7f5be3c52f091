//! Reading a contribution or a report, with the documents that it rests on.

use std::sync::Arc;

use indexmap::IndexMap;

use super::groups::share_answers;
use super::received::ReceivedManifest;
use super::{Consultation, Participant};
use crate::case::consultation::{
    self, Answer, CHAPTER, CONTRIBUTIONS, Changes, Medium, NOTE_FOLDER, PROPOSALS, Proposal, Scenario, Writing,
};
use crate::case::hearing::{HEARING_SECTION, HEARING_TEXT};
use crate::case::{Case, DataChoice, Header, Kind};
use crate::diagnostic::{Outcome, Problems, Span, error, missing};
use crate::engine::opening::{CaseParts, take_data};
use crate::engine::texts::take_images;
use crate::engine::{Library, Study};
use crate::messages as m;
use crate::profile::arranging::move_section;
use crate::profile::{Additions, Profile, Repeat};
use crate::release::Release;
use crate::snapshot::manifest::MANIFEST;
use crate::snapshot::{CASE_FILE, Input, Inside, Recorder, Role, case_path};
use crate::text::encoding;
use crate::text::fields::{Fields, Literal, Toml};

const AUDIT: &str = "audit";

/// Prefixes the data's paths with `folder`. A contribution's paths into the note stay, since all share those files.
fn relocate(data: &mut IndexMap<String, DataChoice>, folder: &str) {
    for (path, _) in data.values_mut().flat_map(|data| &mut data.files) {
        if folder == NOTE_FOLDER || !path.starts_with(&format!("{NOTE_FOLDER}/")) {
            *path = format!("{folder}/{path}");
        }
    }
}

/// Reads the note under consultation and its fingerprint. All the note's files become inputs of this case.
fn take_note(
    recorder: &mut Recorder<'_>,
    release: Release,
    library: &Arc<Library>,
) -> Outcome<(Study, Option<String>)> {
    let (store, own_case) = (Inside(recorder.store, NOTE_FOLDER), format!("{NOTE_FOLDER}/{CASE_FILE}"));
    if recorder.store.read(&own_case)?.is_none() {
        return Err(error(m::no_such_file(own_case)).hint(m::start_with_command()));
    }
    let is_issued = recorder.store.read(&format!("{NOTE_FOLDER}/{MANIFEST}"))?.is_some();
    let receipt = is_issued.then(|| ReceivedManifest::take(recorder, NOTE_FOLDER)).transpose()?;
    let release = receipt.as_ref().and_then(|receipt| receipt.manifest.release()).unwrap_or(release);
    let note = Study::read(Recorder::new(&store), &own_case, release, library.clone())?;
    for (path, input) in &note.snapshot.inputs {
        let role = if matches!(input.role, Role::Data | Role::Profile) { input.role } else { Role::Basis };
        recorder.snapshot.inputs.insert(format!("{NOTE_FOLDER}/{path}"), Input { role, ..input.clone() });
    }
    recorder.snapshot.missed.extend(note.snapshot.missed.iter().map(|path| format!("{NOTE_FOLDER}/{path}")));
    let Some(receipt) = receipt else { return Ok((note, None)) };
    let added = note.snapshot.inputs.keys().filter(|path| receipt.manifest.input(path).is_none());
    let paths = receipt.manifest.inputs.iter().map(|input| &input.path).chain(added);
    let files = paths.map(|path| (path.as_str(), note.snapshot.bytes(path)));
    receipt.changed_files(files.collect()).or((note, Some(receipt.fingerprint)))
}

/// A contribution that came as a PDF, read from its own `case.toml`.
fn read_received(
    recorder: &mut Recorder<'_>,
    (written, is_redacted): (&Literal, bool),
    profile: &mut Profile,
    note: Option<&String>,
) -> Outcome<(Participant, Vec<Proposal>)> {
    let folder = case_path(&written.text)?;
    let mut receipt = ReceivedManifest::take(recorder, &folder)?;
    if is_redacted {
        receipt.allow_omissions(recorder.store)?;
    }
    if note.is_none() || receipt.manifest.document.answers.as_ref() != note {
        return Err(error(m::answers_another_note(&folder)));
    }
    let path = format!("{folder}/{CASE_FILE}");
    let bytes = recorder.require(&path, Role::Basis)?.bytes.clone();
    receipt.changed_files(vec![(CASE_FILE, Some(&bytes))]).or(())?;
    let toml = Toml::versioned(&encoding::source(&path, &bytes)?)?;
    let root = toml.root();
    let header = root.table("document").map(|fields| Header::read(&fields, Kind::Contribution)).unwrap_or_default();
    let mut proposals = Proposal::read_all(&root, profile);
    let mut problems = toml.problems();
    for proposal in &mut proposals {
        relocate(&mut proposal.changes.data, &folder);
        take_data(recorder, &proposal.changes.data, &mut problems);
        let files = proposal.changes.data.values().flat_map(|data| &data.files);
        let own_files = files.filter_map(|(path, _)| Some((path.strip_prefix(&folder)?.strip_prefix('/')?, path)));
        problems.add(
            receipt.changed_files(own_files.map(|(inner, path)| (inner, recorder.snapshot.bytes(path))).collect()),
        );
    }
    let openings = problems.keep(receipt.take_openings(recorder)).unwrap_or_default();
    let participant =
        Participant { fingerprint: Some(receipt.fingerprint), openings, is_redacted, ..Participant::of(&header) };
    problems.or((participant, proposals))
}

impl Participant {
    fn of(header: &Header) -> Self {
        Self {
            name: header.participant.clone().unwrap_or_else(|| "Participante não identificado".into()),
            contact: header.contact.clone().unwrap_or_default(),
            consultation: header.consultation.clone(),
            ..Self::default()
        }
    }
}

/// One `[[contributions]]` of a report, with the agency's answers.
fn read_answered(
    recorder: &mut Recorder<'_>,
    (index, fields): (usize, &Fields<'_>),
    profile: &mut Profile,
    note: Option<&String>,
) -> (Participant, Vec<Proposal>) {
    let table = |entry: usize| [CONTRIBUTIONS.into(), index.to_string(), PROPOSALS.into(), entry.to_string()];
    let entries = fields.tables(PROPOSALS);
    let protocol = fields.text("protocol").unwrap_or_default();
    let Some(folder) = fields.literal("folder") else {
        let [form, paper] = [Medium::Form, Medium::Paper].map(|medium| Some((medium, fields.text(medium.key())?)));
        let medium = form.or(paper);
        let writing = if medium.is_some() { Writing::Plain } else { Writing::Markdown };
        let [name, contact] = ["participant", "contact"].map(|key| fields.text(key).unwrap_or_default());
        if name.is_empty() {
            fields.report(missing(m::contribution_lacks_origin()).about(PROPOSALS));
        }
        let typed = |(entry, entry_fields): (usize, &Fields<'_>)| {
            let answer = Some(Answer::read(entry_fields, profile, &table(entry)));
            let proposal =
                Proposal { answer, writing, ..Proposal::read(entry_fields, profile, &table(entry), entry + 1) };
            entry_fields.finish();
            proposal
        };
        let proposals = entries.iter().enumerate().map(typed).collect();
        return (Participant { name, contact, protocol, medium, ..Participant::default() }, proposals);
    };
    let found = read_received(recorder, (&folder, fields.flag("redacted").unwrap_or(false)), profile, note)
        .map_err(|problems| problems.at(&folder.place));
    let Some((participant, mut proposals)) = fields.keep(found) else { return Default::default() };
    for (entry, entry_fields) in entries.iter().enumerate() {
        let number = entry_fields.text("number").unwrap_or_default();
        let answer = Answer::read(entry_fields, profile, &table(entry));
        match proposals.iter_mut().find(|proposal| proposal.number == number) {
            Some(proposal) if proposal.answer.is_none() => proposal.answer = Some(answer),
            Some(_) => entry_fields.report(error(m::answered_twice(&number, &participant.name)).about(PROPOSALS)),
            None => {
                entry_fields.report(error(m::no_such_proposal(&participant.name, proposals.len())).about(PROPOSALS))
            }
        }
        entry_fields.finish();
    }
    (Participant { protocol, ..participant }, proposals)
}

fn read_contributions(
    recorder: &mut Recorder<'_>,
    root: &Fields<'_>,
    profile: &mut Profile,
    note: Option<&String>,
) -> (Vec<Participant>, Vec<Proposal>) {
    let (mut participants, mut proposals) = (Vec::<Participant>::new(), Vec::new());
    for (author, fields) in root.tables(CONTRIBUTIONS).iter().enumerate() {
        let (participant, submitted) = read_answered(recorder, (author, fields), profile, note);
        fields.finish();
        if participant.fingerprint.is_some()
            && participants.iter().any(|one| one.fingerprint == participant.fingerprint)
        {
            fields.report(error(m::listed_twice(&participant.name)).about(PROPOSALS));
        }
        participants.push(participant);
        let numbered =
            |proposal: Proposal| Proposal { number: format!("{}.{}", author + 1, proposal.number), author, ..proposal };
        proposals.extend(submitted.into_iter().map(numbered));
    }
    share_answers(&mut proposals);
    (participants, proposals)
}

/// The chapters and the audit that a contribution asks for.
fn with_asked_sections(
    profile: Profile,
    recorder: &mut Recorder<'_>,
    case: &Case,
    scenarios: &[Scenario],
) -> Outcome<Profile> {
    let has_chapters = case.header.has_chapters && !scenarios[0].name.is_empty();
    let asked = [(AUDIT, case.header.has_audit), (CHAPTER, has_chapters)].into_iter().filter(|(_, is_asked)| *is_asked);
    let mut profile =
        profile.with_asked_sections(recorder, &asked.map(|(name, _)| (name, false)).collect::<Vec<_>>())?;
    move_section(&mut profile.sections, AUDIT, PROPOSALS, false);
    profile.sections.get_mut(AUDIT).into_iter().for_each(|audit| audit.fixed = true);
    if let Some(chapter) = profile.sections.get_mut(CHAPTER) {
        (chapter.each, chapter.fixed) = (Some(Repeat::Scenario), true);
        profile.sections.get_mut("effects").into_iter().for_each(|section| section.title = "Cenários".into());
    }
    Ok(profile)
}

pub(in crate::engine) fn open_consultation(
    recorder: &mut Recorder<'_>,
    root: &Fields<'_>,
    kind: Kind,
    release: Release,
    library: &Arc<Library>,
) -> Outcome<CaseParts> {
    let (note, fingerprint) = take_note(recorder, release, library)?;
    let mut profile = note.profile.with_sections_of(recorder, kind.name())?;
    for path in profile.data.values_mut().filter_map(|data| data.default.as_mut()) {
        *path = format!("{NOTE_FOLDER}/{path}");
    }
    if release.carries_hearing_text() && kind == Kind::Report && !note.profile.sections.contains_key(HEARING_SECTION) {
        recorder.require(HEARING_TEXT, Role::Profile)?;
    }
    let additions = Additions::read(root, &profile);
    profile.add(&additions);
    let mut case = Case::read(root, &profile, kind);
    let mut stake_inputs = case.choices.clone();
    stake_inputs.retain(|name, _| profile.stake_inputs().contains(&name.as_str()));
    // A report keeps the inputs of the stake among the agency's own changes, so that they reach the final note.
    case.choices.retain(|name, _| kind == Kind::Report || !stake_inputs.contains_key(name));
    let agency_changes = Changes {
        additions,
        choices: std::mem::take(&mut case.choices),
        data: std::mem::take(&mut case.data),
        source: case.source.clone(),
        table: Vec::new(),
    };
    let (participants, proposals, scenarios) = if kind == Kind::Report {
        let (participants, proposals) = read_contributions(recorder, root, &mut profile, fingerprint.as_ref());
        (participants, proposals, vec![Scenario::default()])
    } else {
        for name in agency_changes.names() {
            root.report(
                error(m::change_outside_proposal(name)).at(agency_changes.place(name)).hint(m::proposal_hint()),
            );
        }
        let proposals = Proposal::read_all(root, &mut profile);
        let scenarios = consultation::scenarios(root, &proposals);
        profile = with_asked_sections(profile, recorder, &case, &scenarios)?;
        (vec![Participant::of(&case.header)], proposals, scenarios)
    };

    let mut problems = note.problems.clone();
    let arguments =
        proposals.iter().map(|proposal| &proposal.argument).chain(scenarios.iter().map(|scenario| &scenario.summary));
    for text in arguments.filter(|text| kind == Kind::Contribution && case.format >= 3 && text.contains("![")) {
        take_images(recorder, &Span::whole(CASE_FILE, text), &mut problems);
    }
    let mut data = note.case.data.clone();
    relocate(&mut data, NOTE_FOLDER);
    data.values_mut().for_each(|choice| choice.read_as = Some(note.release));
    // Problems with the note's own files are discarded here, because the note has already reported them.
    let mut absent = take_data(recorder, &data, &mut Problems::default());
    for changes in proposals.iter().flat_map(Proposal::all_changes).chain([&agency_changes]) {
        absent.extend(take_data(recorder, &changes.data, &mut problems));
    }
    let consultation = Consultation {
        kind,
        note,
        fingerprint,
        data,
        participants,
        proposals,
        scenarios,
        agency_changes,
        stake_inputs,
    };
    problems.add(consultation.conflicts(&recorder.snapshot));
    let in_force = consultation.in_force(&consultation.scenarios[0]);
    in_force.iter().for_each(|(_, changes)| profile.add(&changes.additions));
    (case.choices, case.data) = consultation.choices_and_data_with(in_force.into_iter().map(|(_, changes)| changes));
    Ok(CaseParts { case, profile, absent, problems, consultation: Some(consultation) })
}
