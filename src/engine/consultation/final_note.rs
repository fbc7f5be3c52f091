//! The note that follows from a report. It is an ordinary case, so that it verifies and extracts alone.

use std::collections::BTreeMap;

use super::Consultation;
use crate::case::consultation::{ADOPTED, Changes, Decision, NOTE_FOLDER, Proposal};
use crate::case::hearing::{HEARING, HEARING_SECTION, HEARING_TEXT, TALLY};
use crate::case::{CaseText, Header, MEANT, REWORDINGS, ROWS, rows_value};
use crate::diagnostic::Outcome;
use crate::engine::{Calculation, Study};
use crate::messages as m;
use crate::number::{Scale, Unit};
use crate::profile::arranging::SECTIONS;
use crate::profile::{DataKind, Section};
use crate::snapshot::{Bytes, CASE_FILE, Recorder, Withheld};
use crate::text::names::word_for;

/// Where the final note keeps the data that came from the consultation.
const CONSULTATION_DATA_FOLDER: &str = "consulta";

impl Consultation {
    /// The justification that the final note prints beside a value that a proposal changed.
    fn justification(&self, proposal: &Proposal, header: &Header) -> String {
        let consultation = header.consultation.as_ref().map(|number| format!(" nº {number}")).unwrap_or_default();
        format!(
            "Proposta {} da Consulta Pública{consultation}, de {}, {}. {}",
            proposal.number,
            self.participants[proposal.author].name,
            if proposal.decision() == Some(Decision::Partly) { "acolhida em parte" } else { "acolhida" },
            proposal.answer.as_ref().map_or("", |answer| &answer.reason)
        )
    }

    /// Writes the `[consultation]` table of the final note.
    fn write_consultation_table(&self, header: &Header, draft_result: &str, case: &mut CaseText) {
        case.set(&[], HEARING, None);
        let texts = [
            ("number", header.consultation.clone().unwrap_or_default()),
            ("period", header.consultation_period()),
            ("draft", self.note.case.header.number.clone().unwrap_or_default()),
            ("draft_result", draft_result.into()),
        ];
        let put = |case: &mut CaseText, table: &[&str], (key, text): (&str, String)| {
            case.set(table, key, (!text.is_empty()).then(|| text.into()));
        };
        texts.into_iter().for_each(|text| put(case, &[HEARING], text));
        let names: Vec<String> = self.participants.iter().map(|one| one.name.clone()).collect();
        case.set(&[HEARING], "participants", Some(CaseText::list(&names)));
        let decisions = [None, Some(Decision::Accepted), Some(Decision::Partly), Some(Decision::Rejected)];
        for (key, decision) in TALLY.into_iter().zip(decisions) {
            let count = self.proposals.iter().filter(|one| decision.is_none() || one.decision() == decision).count();
            case.set(&[HEARING], key, i64::try_from(count).ok().map(Into::into));
        }
        let profile = &self.note.profile;
        let (followers, decided) = (self.followers(), self.proposals.iter().filter(|one| one.shared_from().is_none()));
        for (proposal, changes) in decided.filter_map(|one| Some((one, one.granted()?))) {
            let others = match followers.get(proposal.number.as_str()).map_or(0, Vec::len) {
                0 => String::new(),
                1 => " (e outra proposta, decidida em conjunto)".into(),
                count => format!(" (e outras {count} propostas, decididas em conjunto)"),
            };
            let entry = case.push(&[HEARING], ADOPTED, "").to_string();
            let labels: Vec<&str> = changes.names().map(|name| profile.label(name)).collect();
            // Data is credited to the participant only if the proposal was accepted in full. Otherwise it is the
            // agency's.
            let supplied = changes
                .data
                .iter()
                .filter(|(_, choice)| !choice.files.is_empty() && proposal.decision() == Some(Decision::Accepted));
            let data = supplied.map(|(name, choice)| match &choice.source {
                Some(source) => format!("{} (fonte: {source})", profile.label(name)),
                None => profile.label(name).into(),
            });
            let texts = [
                ("proposal", proposal.number.clone()),
                ("participant", self.participants[proposal.author].name.clone() + &others),
                ("subject", if labels.is_empty() { proposal.provision.clone() } else { labels.join("; ") }),
                ("data", data.collect::<Vec<_>>().join("; ")),
                ("reason", proposal.answer.as_ref().map(|answer| answer.reason.clone()).unwrap_or_default()),
            ];
            let table = [HEARING, ADOPTED, &entry];
            texts.into_iter().for_each(|text| put(case, &table, text));
            case.set(&table, "partly", (proposal.decision() == Some(Decision::Partly)).then(|| true.into()));
        }
        for proposal in self.proposals.iter().filter(|one| one.is_applied()) {
            let entry = case.push(&[], REWORDINGS, &self.name(proposal)).to_string();
            case.set(&[REWORDINGS, &entry], "old", Some(proposal.quote.as_str().into()));
            case.set(&[REWORDINGS, &entry], "new", Some(proposal.wording.as_str().into()));
        }
    }
}

/// Writes changes into the note's case as their author wrote them.
fn copy_changes(changes: &Changes, from: &CaseText, into: &mut CaseText, why: Option<&String>) {
    let written = |part: &str, name: &str| {
        from.value(&changes.table.iter().map(String::as_str).chain([part, name]).collect::<Vec<_>>())
    };
    for (name, choice) in &changes.choices {
        if !choice.only_annotates() {
            into.set(&["values"], name, written("values", name));
        }
        for (key, text) in [("why", why.or(choice.why.as_ref())), ("source", choice.source.as_ref())] {
            text.into_iter().for_each(|text| into.set_choice(&["values"], name, key, Some(text.into())));
        }
    }
    for (name, data) in &changes.data {
        let paths: Vec<String> =
            data.files.iter().map(|(path, _)| format!("{CONSULTATION_DATA_FOLDER}/{path}")).collect();
        if !paths.is_empty() {
            into.set(&["data"], name, None);
            into.set(&["data", name], "files", Some(CaseText::list(&paths)));
        }
        let keys = written("data", name).and_then(|table| table.as_inline_table().cloned()).unwrap_or_default();
        for (key, value) in keys.into_iter().filter(|(key, _)| key != "file" && key != "files") {
            into.set(&["data", name], &key, Some(value.decorated(" ", "")));
        }
    }
}

impl Study {
    /// Writes what copying the changes leaves out: the note's typed rows merged with the new ones, and the declaration
    /// of a new value or series that an answer sets without declaring it again.
    fn complete_changes(&self, changes: &Changes, case: &mut CaseText) {
        for name in changes.names() {
            if let Some((spec, choice)) = self.profile.values.get(name).zip(self.case.choices.get(name)) {
                if !choice.rows.is_empty() {
                    case.set_choice(&["values"], name, ROWS, rows_value(spec, &choice.rows));
                }
                if spec.added && case.value(&["values", name, "label"]).is_none() {
                    case.set_choice(&["values"], name, "label", Some(spec.label.as_str().into()));
                    case.set_choice(&["values"], name, "unit", Some(word_for(Unit::NAMES, spec.format.unit).into()));
                }
            }
            let Some(spec) = self.profile.data.get(name).filter(|spec| spec.added) else { continue };
            let kind = if spec.kind == DataKind::Panel { "panel" } else { "series" };
            for (key, text) in
                [("label", spec.label.as_str()), ("unit", word_for(Scale::NAMES, spec.scale)), ("kind", kind)]
            {
                if case.value(&["data", name, key]).is_none() {
                    case.set(&["data", name], key, Some(text.into()));
                }
            }
        }
    }

    /// The final note of this report. `draft` is the calculation of the note under consultation.
    pub(super) fn final_note(&self, consultation: &Consultation, draft: &Calculation) -> Outcome<Self> {
        let files = self.final_files(consultation, draft)?;
        let mut recorder = Recorder { stated: self.ledger.known().clone(), ..Recorder::new(&files) };
        for (path, withheld) in &self.snapshot.withheld {
            let in_note = path.strip_prefix(&format!("{NOTE_FOLDER}/")).map(String::from);
            let paths = in_note.into_iter().chain([format!("{CONSULTATION_DATA_FOLDER}/{path}")]);
            recorder.listed.extend(paths.map(|path| (path, Withheld { source: None, ..withheld.clone() })));
        }
        let study = Self::read(recorder, CASE_FILE, self.release, self.library.clone());
        study.map_err(|problems| problems.hint(m::in_final_note()))
    }

    /// Gives the final note a section about its consultation, unless it prints one already.
    fn add_hearing_section(&self, note: &Self, case: &mut CaseText, files: &mut BTreeMap<String, Bytes>) {
        let sections = &note.profile.sections;
        if let Some(text) = self.snapshot.bytes(HEARING_TEXT).filter(|_| !sections.contains_key(HEARING_SECTION)) {
            let first =
                sections.iter().find(|(_, section)| section.states_result).map(|(name, _)| name.as_str().into());
            case.set(&[SECTIONS, HEARING_SECTION], "title", Some("Consulta pública".into()));
            case.set(&[SECTIONS, HEARING_SECTION], "after", first);
            files.insert(Section::path(HEARING_SECTION), text.clone());
        } else if sections.get(HEARING_SECTION).is_some_and(|section| section.omitted) {
            case.set(&[SECTIONS, HEARING_SECTION], "omit", None);
        }
    }

    /// The note's files, with a report's decisions written into them.
    fn final_files(&self, consultation: &Consultation, draft: &Calculation) -> Outcome<BTreeMap<String, Bytes>> {
        let (note, header, draft_result) = (&consultation.note, &self.case.header, &draft.result());
        let mut files: BTreeMap<String, Bytes> =
            note.snapshot.inputs.iter().map(|(path, input)| (path.clone(), input.bytes.clone())).collect();
        let mut case = CaseText::parse(note.case.source.text().as_bytes())?;
        let takes_signatories =
            self.case.format >= 3 && note.case.header.authors.is_empty() && !header.authors.is_empty();
        let fields = [
            ("number", header.final_number.as_ref().map(Into::into)),
            ("date", header.date.map(|date| CaseText::literal(&date.to_string()))),
            ("status", Some(header.status.name().into())),
            ("legal_basis", header.legal_basis.as_ref().map(Into::into)),
            ("term", header.term.as_ref().map(Into::into)),
            ("authors", takes_signatories.then(|| CaseText::list(&header.authors))),
            (
                MEANT,
                (!header.meant.is_empty())
                    .then(|| CaseText::list(&[&note.case.header.meant[..], &header.meant].concat())),
            ),
        ];
        for (key, value) in fields.into_iter().filter(|(_, value)| value.is_some()) {
            case.set(&["document"], key, value);
        }
        // The figures under `[published]` belong to the note under consultation, so the final note drops them.
        case.set(&[], "published", None);
        let mut sources: BTreeMap<&str, CaseText> = BTreeMap::new();
        for (proposal, changes) in consultation.in_force(&consultation.scenarios[0]) {
            let name = changes.source.source.name.as_str();
            if !sources.contains_key(name) {
                sources.insert(name, CaseText::parse(changes.source.text().as_bytes())?);
            }
            let why = proposal.map(|proposal| consultation.justification(proposal, header));
            copy_changes(changes, &sources[name], &mut case, why.as_ref());
            self.complete_changes(changes, &mut case);
            // The proposal's justification replaces `why`, so the agency's reason for a broken rule moves to
            // `rule_why`.
            let broken =
                changes.choices.keys().filter(|name| self.case.format >= 3 && !draft.breaches(name).is_empty());
            for (name, reason) in
                broken.filter(|_| why.is_some()).filter_map(|name| Some((name, draft.rule_why(name)?)))
            {
                case.set_choice(&["values"], name, "rule_why", Some(reason.into()));
            }
            for (path, _) in changes.data.values().flat_map(|data| &data.files) {
                files.extend(
                    self.snapshot
                        .bytes(path)
                        .map(|bytes| (format!("{CONSULTATION_DATA_FOLDER}/{path}"), bytes.clone())),
                );
            }
        }
        // A file that the report withholds is withheld from the final note too, whoever named it.
        for name in self.case.data.keys().filter(|name| self.is_confidential(name)) {
            case.set(&["data", name], "embed", Some(false.into()));
        }
        let texts = self.texts.keys().filter(|name| note.profile.sections.contains_key(*name));
        for path in texts.map(|name| Section::path(name)) {
            files.extend(self.snapshot.bytes(&path).map(|bytes| (path.clone(), bytes.clone())));
        }
        if self.release.tells_of_consultation() {
            consultation.write_consultation_table(header, draft_result, &mut case);
            self.add_hearing_section(note, &mut case, &mut files);
        }
        files.insert(CASE_FILE.into(), case.to_bytes().into());
        Ok(files)
    }
}
