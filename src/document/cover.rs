//! What the cover and the page margins say.

use serde::{Deserialize, Serialize};

use crate::case::hearing::Hearing;
use crate::case::{Kind, Style};
use crate::engine::Calculation;
use crate::number::calendar;

/// These are the fields of the cover and the page margins, which prose reads as `doc`. An absent field is empty.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cover {
    pub kind: String,
    /// The name is the document's kind followed by its number.
    pub name: String,
    /// Who signs it: the agency, or a consultation's participant.
    pub issuer: String,
    pub consultation: String,
    pub contact: String,
    pub final_number: String,
    pub number: String,
    pub agency: String,
    pub company: String,
    pub subject: String,
    pub process: String,
    pub city: String,
    pub notice: String,
    pub authors: Vec<String>,
    pub status: String,
    pub date: String,
    pub year: i16,
    pub logo: String,
    pub legal_basis: String,
    pub history: String,
    pub term: String,
    pub consultation_period: String,
    pub transcribed: bool,
    pub style: Style,
    /// What a final note tells of its consultation.
    pub hearing: Option<Hearing>,
}

impl Cover {
    pub(super) fn of(calculation: &Calculation) -> Self {
        let header = &calculation.study.case.header;
        let field = |text: &Option<String>| text.clone().unwrap_or_default();
        let (kind, consultation) = (calculation.study.kind(), calculation.study.consultation.as_deref());
        let numbered = |name: &str, number: &Option<String>| {
            number.as_ref().map_or_else(|| name.into(), |number| format!("{name} nº\u{A0}{number}"))
        };
        let note = consultation.map_or(header, |consulted| &consulted.note.case.header);
        let matter = note.subject.as_ref().unwrap_or(&calculation.profile().title);
        let (number, issuer, subject) = match (kind, consultation) {
            (Kind::Contribution, Some(consulted)) => (
                &header.consultation,
                consulted.participants[0].name.clone(),
                format!("{matter}: propostas à {}", numbered(Kind::Note.title(), &note.number)),
            ),
            (Kind::Report, _) => (
                &header.number,
                field(&header.agency),
                format!("{matter}: análise das contribuições à {}", numbered("Consulta Pública", &header.consultation)),
            ),
            _ => (&header.number, field(&header.agency), matter.clone()),
        };
        Self {
            kind: kind.title().into(),
            name: numbered(kind.title(), number),
            issuer,
            consultation: field(&header.consultation),
            contact: field(&header.contact),
            final_number: field(&header.final_number.clone().or(note.number.clone())),
            number: field(&header.number),
            agency: field(&header.agency),
            company: field(&header.company),
            subject: header.subject.clone().unwrap_or(subject),
            process: field(&header.process),
            city: field(&header.city),
            notice: field(&header.notice),
            authors: header.authors.clone(),
            status: header.status.name().into(),
            date: header.date.map(calendar::in_full).unwrap_or_default(),
            year: header.date.map_or(0, |date| date.year()),
            logo: header.logo.as_ref().map(|(path, _)| path.clone()).unwrap_or_default(),
            legal_basis: field(&header.legal_basis),
            history: field(&header.history),
            term: field(&header.term),
            consultation_period: header.consultation_period(),
            transcribed: calculation.study.is_transcription(),
            style: header.style.clone(),
            hearing: calculation.study.case.hearing.clone(),
        }
    }
}
