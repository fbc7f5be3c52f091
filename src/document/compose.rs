//! Putting the sections together.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::consultation::Facts;
use super::draft::Workings;
use super::numbering::{number, section_id};
use super::rewording::Origin;
use super::template::{Globals, Prose};
use super::{Block, Inline, rewording};
use crate::case::hearing::Hearing;
use crate::case::{Kind, Style};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::number::calendar;
use crate::profile::Section;

/// The fields of the cover and the page margins, which prose reads as `doc`. An absent one is empty.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cover {
    pub kind: String,
    /// The kind with its number.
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

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Document {
    pub cover: Cover,
    pub blocks: Vec<Block>,
}

impl Cover {
    pub(super) fn of(calculation: &Calculation) -> Self {
        let header = &calculation.study.case.header;
        let field = |text: &Option<String>| text.clone().unwrap_or_default();
        let (kind, consultation) = (calculation.study.kind(), calculation.study.consultation.as_deref());
        let numbered = |name: &str, number: &Option<String>| {
            number.as_ref().map_or_else(|| name.into(), |number| format!("{name} nº\u{A0}{number}"))
        };
        let note = consultation.map_or(header, |own| &own.note.case.header);
        let matter = note.subject.as_ref().unwrap_or(&calculation.profile().title);
        let (number, issuer, subject) = match (kind, consultation) {
            (Kind::Contribution, Some(own)) => (
                &header.consultation,
                own.participants[0].name.clone(),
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

/// A section, or one round of a repeated one, with its text.
struct Part<'a> {
    id: String,
    title: String,
    section: &'a Section,
    body: Vec<Block>,
}

fn parts<'a>(
    calculation: &'a Arc<Calculation>,
    manifest: &serde_json::Value,
    mut workings: Option<&mut Workings>,
) -> Outcome<Vec<Part<'a>>> {
    let (facts, texts) = (Facts::of(calculation)?, &calculation.study.texts);
    let shared = Globals::new(calculation, manifest, &facts.shared);
    let prose = Prose::new(calculation, &shared, &serde_json::Value::Null)?;
    let mut found = Vec::new();
    for (name, section) in calculation.profile().sections.iter().filter(|(_, section)| !section.omitted) {
        let mut part = |prose: &Prose, id: &String, title: &String| {
            let write = || prose.section(section, texts.get(name));
            let body = match &mut workings {
                Some(workings) => workings.record(id, section, prose.noting_figures(write)?),
                None => write()?,
            };
            Ok(Part { id: id.clone(), title: title.clone(), section, body })
        };
        if section.each.is_none() {
            found.push(part(&prose, name, &section.title));
        }
        for (_, item) in facts.items.iter().filter(|(repeat, _)| section.each == Some(*repeat)) {
            let own = Prose::new(&item.calculation, &shared, &item.facts)?;
            found.push(part(&own, &item.id, if item.title.is_empty() { &section.title } else { &item.title }));
        }
    }
    let (mut parts, mut problems) = (Problems::gather(found)?, Problems::default());
    let changes = &calculation.study.case.rewordings;
    let is_reworded = |part: &&Part<'_>| changes.iter().any(|own| own.section.as_ref() == Some(&part.id));
    let standard: Vec<_> =
        parts.iter().filter(is_reworded).map(|own| (own.id.clone(), own.section.level, own.body.clone())).collect();
    for change in changes {
        let own = standard.iter().find(|(id, ..)| Some(id) == change.section.as_ref());
        let (level, standard) = own.map_or((1, &[][..]), |(_, level, blocks)| (*level, blocks));
        let is_omitted = |name: &String| calculation.profile().sections.get(name).is_some_and(|own| own.omitted);
        let is_open =
            |part: &&mut Part<'_>| !part.section.fixed && change.section.as_ref().is_none_or(|own| *own == part.id);
        if !change.section.as_ref().is_some_and(is_omitted) {
            let mut bodies: Vec<_> = parts.iter_mut().filter(is_open).map(|part| &mut part.body).collect();
            problems.keep(rewording::apply(&mut bodies, change, &Origin { calculation, standard, level }));
        }
    }
    // A note without its conclusion is still signed.
    let is_signed = parts.iter().any(|part| part.body.contains(&Block::Signatures));
    let lacks_closing =
        calculation.profile().sections.iter().any(|(name, own)| own.omitted && name.contains("conclusion"));
    let last = parts.iter_mut().rfind(|part| !part.section.annex && !part.body.is_empty() && part.id != "references");
    last.filter(|_| lacks_closing && !is_signed).into_iter().for_each(|part| part.body.push(Block::Signatures));
    problems.or(parts)
}

/// `manifest` is what the prose reads under that name.
pub(crate) fn compose(calculation: &Arc<Calculation>, manifest: &serde_json::Value) -> Outcome<Document> {
    compose_noting(calculation, manifest, None)
}

pub(super) fn compose_noting(
    calculation: &Arc<Calculation>,
    manifest: &serde_json::Value,
    workings: Option<&mut Workings>,
) -> Outcome<Document> {
    let (cover, is_draft) = (Cover::of(calculation), workings.is_some());
    let (profile, texts) = (calculation.profile(), &calculation.study.texts);
    let parts = parts(calculation, manifest, workings)?;

    // A section with nothing to say is left out, unless one of its subsections has something.
    let speaks = |(index, part): &(usize, &Part<'_>)| {
        let mut inside = parts[index + 1..].iter().take_while(|later| later.section.level > part.section.level);
        !part.body.is_empty() || inside.any(|later| !later.body.is_empty())
    };
    let mut blocks = Vec::new();
    let mut deepest = 1;
    for (_, part) in parts.iter().enumerate().filter(speaks) {
        let level = part.section.level.min(deepest);
        deepest = if part.section.front { 1 } else { level + 1 };
        blocks.push(Block::Heading {
            level,
            id: Some(section_id(&part.id)),
            annex: part.section.annex,
            front: part.section.front,
            number: String::new(),
            body: vec![Inline::text(&part.title)],
        });
        blocks.extend(part.body.iter().cloned());
    }
    let mut problems = Problems::default();
    let left_out = |target: &str| match target.split_once(':')? {
        ("section", name) => profile
            .sections
            .get(name)
            .filter(|own| own.omitted)
            .map(|own| format!("“{}” (que não integra este documento)", own.title)),
        _ => profile.sections.values().any(|own| own.omitted).then(|| "não reproduzida".into()),
    };
    // A rewording sees a reference there, and so must whatever writes one.
    let stand_in =
        |text: String| if is_draft { Inline::Reference { target: String::new(), text } } else { Inline::text(text) };
    for target in number(&mut blocks, &|target| left_out(target).map(stand_in)) {
        let name = target.split_once(':').map_or("", |(_, name)| name);
        let mut sources = texts.values().chain(profile.sections.values().filter_map(|section| section.text.as_ref()));
        let place: Option<Span> = sources.find_map(|text| text.find(&format!("section(\"{name}\")")));
        problems.add(error(m::dangling_reference(name)).at(&place));
    }
    problems.or(Document { cover, blocks })
}
