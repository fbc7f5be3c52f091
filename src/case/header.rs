//! The `[document]` table.

use jiff::civil::Date;

use super::{Kind, Style};
use crate::data::{not_a_date, parse_day};
use crate::diagnostic::{Problems, Span, error, missing, warning};
use crate::messages as m;
use crate::number::calendar;
use crate::snapshot::{CASE_FILE, case_path};
use crate::text::fields::Fields;
use crate::text::names::word_for;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Status {
    #[default]
    Draft,
    Consultation,
    Final,
}

impl Status {
    pub const NAMES: &[(&str, Self)] =
        &[("draft", Self::Draft), ("consultation", Self::Consultation), ("final", Self::Final)];

    pub fn name(self) -> &'static str {
        word_for(Self::NAMES, self)
    }
}

pub(crate) const MEANT: &str = "meant";

#[derive(Clone, Debug, Default)]
pub(crate) struct Header {
    pub number: Option<String>,
    pub agency: Option<String>,
    pub company: Option<String>,
    pub subject: Option<String>,
    pub process: Option<String>,
    pub city: Option<String>,
    /// A line printed on every page, such as a warning that the data is invented.
    pub notice: Option<String>,
    /// Each author is a name, optionally followed by a comma and a role.
    pub authors: Vec<String>,
    /// The PDF takes all its dates from this field, and none from the clock.
    pub date: Option<Date>,
    pub status: Status,
    pub logo: Option<(String, Span)>,
    /// The public consultation's number, in a contribution or a report.
    pub consultation: Option<String>,
    /// Who makes a contribution, and how to reach them.
    pub participant: Option<String>,
    pub contact: Option<String>,
    /// The number of the note that follows from a report.
    pub final_number: Option<String>,
    /// When a report's consultation opened and closed.
    pub consultation_from: Option<Date>,
    pub consultation_to: Option<Date>,
    /// The legal basis and the history are Markdown, for the sections of those names. A report passes the legal basis
    /// and the term on to its final note.
    pub legal_basis: Option<String>,
    pub history: Option<String>,
    /// When the result applies, as the draft of the act words it.
    pub term: Option<String>,
    /// Whether the case's typed values only repeat those that another document printed.
    pub transcribed: Option<bool>,
    /// A report may print and attach its participants' contact details and tax numbers.
    pub publishes_contacts: bool,
    /// A contribution has a chapter for each scenario.
    pub has_chapters: bool,
    /// A contribution prints what `audit` finds of the note's published figures.
    pub has_audit: bool,
    /// Figures that the author's words quote on purpose, though they look stale.
    pub meant: Vec<String>,
    pub style: Style,
    place: Option<Span>,
}

impl Header {
    pub fn read(fields: &Fields<'_>, kind: Kind) -> Self {
        let only = |applies: bool, key| applies.then(|| fields.text(key)).flatten();
        let asks = |of: Kind, key| kind == of && fields.flag(key).unwrap_or(false);
        let day = |applies: bool, key| {
            let literal = applies.then(|| fields.literal(key))??;
            fields.keep(
                parse_day(&literal.text).ok_or_else(|| not_a_date(key, &literal.text).at(&literal.place).about(key)),
            )
        };
        let [consultation_from, consultation_to] =
            ["consultation_from", "consultation_to"].map(|key| day(kind == Kind::Report, key));
        if consultation_to.is_some() && consultation_from > consultation_to {
            let problem = error(m::consultation_ends_early()).at(&fields.key_place("consultation_to"));
            fields.report(problem.about("consultation_to").involving(&["consultation_from"]));
        }
        let logo = fields.literal("logo").filter(|literal| !literal.text.is_empty()).and_then(|literal| {
            Some((
                fields.keep(case_path(&literal.text).map_err(|problems| problems.at(&literal.place).about("logo")))?,
                literal.place,
            ))
        });
        let header = Self {
            number: fields.text("number"),
            agency: fields.text("agency"),
            company: fields.text("company"),
            subject: fields.text("subject"),
            process: fields.text("process"),
            city: fields.text("city"),
            notice: fields.text("notice"),
            authors: fields.texts("authors").into_iter().filter(|author| !author.trim().is_empty()).collect(),
            date: day(true, "date"),
            status: fields.word("status", Status::NAMES).unwrap_or_default(),
            logo,
            consultation: only(kind != Kind::Note, "consultation"),
            participant: only(kind == Kind::Contribution, "participant"),
            contact: only(kind == Kind::Contribution, "contact"),
            final_number: only(kind == Kind::Report, "final_number"),
            consultation_from,
            consultation_to,
            legal_basis: only(kind != Kind::Contribution, "legal_basis"),
            history: only(kind == Kind::Note, "history"),
            term: only(kind != Kind::Contribution, "term"),
            transcribed: (kind == Kind::Note).then(|| fields.flag("transcribed")).flatten(),
            publishes_contacts: asks(Kind::Report, super::privacy::PUBLISH_CONTACTS),
            has_chapters: asks(Kind::Contribution, "chapters"),
            has_audit: asks(Kind::Contribution, "audit"),
            meant: fields.texts(MEANT),
            style: Style::default(),
            place: Some(fields.place.clone()),
        };
        fields.finish();
        header
    }

    /// Returns the period of a report's consultation, worded to go in a sentence.
    pub fn consultation_period(&self) -> String {
        match [self.consultation_from, self.consultation_to].map(|end| end.map(calendar::in_full)) {
            [Some(from), Some(to)] => format!("de {from} a {to}"),
            [Some(from), None] => format!("a partir de {from}"),
            [None, Some(to)] => format!("até {to}"),
            [None, None] => String::new(),
        }
    }

    /// Each field as text, by its key.
    pub fn fields(&self) -> Vec<(&'static str, String)> {
        let texts = [
            ("number", &self.number),
            ("agency", &self.agency),
            ("company", &self.company),
            ("subject", &self.subject),
            ("process", &self.process),
            ("city", &self.city),
            ("notice", &self.notice),
            ("consultation", &self.consultation),
            ("participant", &self.participant),
            ("contact", &self.contact),
            ("final_number", &self.final_number),
            ("legal_basis", &self.legal_basis),
            ("history", &self.history),
            ("term", &self.term),
        ];
        let others = [
            ("date", self.date.map(|date| date.to_string()).unwrap_or_default()),
            ("status", self.status.name().into()),
            ("authors", self.authors.join("; ")),
        ];
        texts.into_iter().map(|(key, text)| (key, text.clone().unwrap_or_default())).chain(others).collect()
    }

    /// Reports the missing fields that a document needs though a calculation does not. Some are only warnings until the
    /// document is final.
    pub fn lacking(&self, kind: Kind) -> Problems {
        let place = self.place.clone().unwrap_or_else(|| Span::file(CASE_FILE));
        let (required, awaited): (&[&str], &[&str]) = match kind {
            Kind::Note => (&["number", "agency", "date"], &[]),
            Kind::Contribution => (&["agency", "date"], &["consultation", "participant", "contact"]),
            Kind::Report => (&["agency", "date"], &["consultation"]),
        };
        let fields = self.fields();
        let mut problems = Problems::default();
        if self.status == Status::Final && self.number.as_ref().is_some_and(|number| number.contains("__")) {
            problems.add(warning(m::number_left_blank()).at(&place).about("number"));
        }
        for key in required.iter().chain(awaited) {
            if fields.iter().any(|(name, text)| name == key && !text.is_empty()) {
                continue;
            }
            let example = match *key {
                "number" | "consultation" => "\"001/2026\"",
                "date" => "2026-01-15",
                _ => "\"…\"",
            };
            let report = if required.contains(key) || self.status == Status::Final { missing } else { warning };
            problems.add(
                report(m::document_lacks(*key))
                    .at(&place)
                    .hint(m::add_under("document", format!("{key} = {example}")))
                    .about(key),
            );
        }
        problems
    }
}
