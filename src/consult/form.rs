//! A spreadsheet of form answers, a proposal to a row. Columns that are not asked for are never copied.

use std::collections::BTreeSet;
use std::path::PathBuf;

use indexmap::{IndexMap, IndexSet};

use super::intake::Intake;
use crate::case::consultation::{CONTRIBUTIONS, Medium, PROPOSALS};
use crate::data::{Book, Records, read_records};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::engine::Consultation;
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::{read_file, sha256};
use crate::support::paths;
use crate::text::names::{fold, list, ranges, suggest};

/// The headers that each column may have. The first is its name, and the first three columns are required.
const COLUMNS: [&[&str]; 5] = [
    &["Participante", "Nome do participante", "Nome", "Nome completo"],
    &["Dispositivo", "Dispositivo da minuta"],
    &["Contribuição"],
    &["Redação sugerida", "Redação sugerida para o dispositivo"],
    &["Protocolo", "Número do protocolo"],
];
const REQUIRED: usize = 3;
const NO_PROVISION: &str = "Não indicado";

#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    pub file: PathBuf,
    pub sheet: Option<String>,
    /// A column's name, and the header that it has in this file.
    pub columns: Vec<(String, String)>,
}

/// Makes the key by which a repeated answer is recognised, from its author, provision, argument and wording.
fn identity(texts: [&str; 4]) -> [String; 4] {
    texts.map(fold)
}

impl Form {
    fn read(&self) -> Outcome<(Records, String)> {
        let (bytes, names) = (read_file(&self.file)?, COLUMNS.map(|accepted| accepted[0]));
        if let Some((name, _)) =
            self.columns.iter().find(|(name, _)| names.iter().all(|known| fold(known) != fold(name)))
        {
            return Err(error(m::no_such_form_column(name, list(names))).hint(suggest(name, names)));
        }
        let headers = COLUMNS.map(|accepted| {
            let mapped = self.columns.iter().rfind(|(name, _)| fold(name) == fold(accepted[0]));
            mapped.map_or(accepted.to_vec(), |(_, header)| vec![header.as_str()])
        });
        let book = Book::parse(&paths::shown(&self.file), &bytes, Release::CURRENT)?;
        Ok((read_records(&book, self.sheet.as_deref(), &headers)?, sha256(&bytes)))
    }

    fn lacking_in(&self, records: &Records) -> Vec<&'static str> {
        let is_mapped = |at: usize| self.columns.iter().any(|(name, _)| fold(name) == fold(COLUMNS[at][0]));
        (0..COLUMNS.len())
            .filter(|at| !records.found[*at] && (*at < REQUIRED || is_mapped(*at)))
            .map(|at| COLUMNS[at][0])
            .collect()
    }

    /// Returns the columns that the user must still map, the optional columns that were not found, and the file's
    /// headers.
    pub fn unmatched(&self) -> Outcome<(Vec<&'static str>, Vec<&'static str>, Vec<String>)> {
        let (records, _) = self.read()?;
        let optional = (REQUIRED..COLUMNS.len()).filter(|at| !records.found[*at]).map(|at| COLUMNS[at][0]).collect();
        Ok((
            self.lacking_in(&records),
            optional,
            records.headers.into_iter().filter(|header| !header.is_empty()).collect(),
        ))
    }

    /// The identity of each proposal that a report has.
    pub(super) fn answers_in(report: &Consultation) -> impl Iterator<Item = [String; 4]> {
        report.proposals.iter().map(|proposal| {
            identity([
                &report.participants[proposal.author].name,
                &proposal.provision,
                &proposal.argument,
                &proposal.wording,
            ])
        })
    }

    /// Adds to the report each answer that it does not have yet, so a later export of the same form adds no duplicates.
    pub(super) fn take(&self, intake: &mut Intake, seen: &mut BTreeSet<[String; 4]>) -> Outcome<()> {
        let ((records, hash), place) = (self.read()?, Span::file(paths::shown(&self.file)));
        let headers = list(records.headers.iter().filter(|header| !header.is_empty()));
        let lacks = |name: &str| error(m::form_lacks_column(name, &headers)).at(&place).hint(m::map_form_column(name));
        self.lacking_in(&records).into_iter().map(lacks).collect::<Problems>().or(())?;
        let lines = |is_wanted: &dyn Fn(&[String]) -> bool| {
            ranges(records.rows.iter().filter(|(_, row)| is_wanted(row)).map(|(line, _)| *line))
        };
        let is_silent = |row: &[String]| row[2].is_empty() && row[3].is_empty();
        let (nameless, silent) = (lines(&|row| row[0].is_empty() && !is_silent(row)), lines(&is_silent));
        if !nameless.is_empty() {
            return Err(error(m::answers_lack_participant(nameless)).at(&place).hint(m::fill_participant()));
        }
        intake.problems.add(if silent.is_empty() {
            Problems::default()
        } else {
            warning(m::answers_are_blank(silent)).at(&place)
        });
        if records.rows.is_empty() {
            return Err(error(m::form_has_no_answers()).at(&place));
        }
        let (mut senders, mut repeated) = (IndexMap::<String, Vec<[String; 5]>>::new(), Vec::new());
        for (line, row) in records.rows.iter().filter(|(_, row)| !is_silent(row)) {
            let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
            let provision = if row[1].is_empty() { NO_PROVISION.into() } else { one_line(&row[1]) };
            let [name, provision, argument, wording] =
                [&one_line(&row[0]), &provision, &row[2], &row[3]].map(|text| intake.published(text));
            match seen.insert(identity([&name, &provision, &argument, &wording])) {
                true => senders.entry(fold(&name)).or_default().push([
                    name,
                    provision,
                    argument,
                    wording,
                    one_line(&row[4]),
                ]),
                false => repeated.push(*line),
            }
        }
        if !repeated.is_empty() {
            intake.problems.add(warning(m::answers_already_listed(ranges(repeated))).at(&place));
        }
        for answers in senders.values() {
            let protocols: IndexSet<&str> =
                answers.iter().map(|answer| answer[4].as_str()).filter(|protocol| !protocol.is_empty()).collect();
            let protocols = protocols.into_iter().collect::<Vec<_>>().join(", ");
            let sender = intake.list_sender(&answers[0][0], &protocols, (Medium::Form, &hash));
            for answer in answers {
                let entry = intake.case.push(&[CONTRIBUTIONS, &sender], PROPOSALS, "").to_string();
                let texts = ["provision", "argument", "wording"]
                    .into_iter()
                    .zip(&answer[1..4])
                    .filter(|(_, text)| !text.is_empty());
                let texts = texts.map(|(key, text)| (key, text.as_str())).chain([("decision", ""), ("reason", "")]);
                texts.for_each(|(key, text)| {
                    intake.case.set(&[CONTRIBUTIONS, &sender, PROPOSALS, &entry], key, Some(text.into()))
                });
            }
        }
        Ok(())
    }
}
