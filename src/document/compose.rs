//! Putting the sections together.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::consultation::Facts;
use super::cover::Cover;
use super::inline::section_id;
use super::numbering::{assign_numbers, walk};
use super::own_figures::{self, OwnFigure};
use super::rewording::Origin;
use super::template::{Prose, ProseBase};
use super::workings::Workings;
use super::{Block, Inline, rewording};
use crate::case::consultation::CHAPTER;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::profile::Section;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Document {
    pub cover: Cover,
    pub blocks: Vec<Block>,
    /// The positions of the case's rewordings whose standard paragraph has changed. Templates are not given them.
    #[serde(skip)]
    pub outdated_rewordings: Vec<usize>,
    #[serde(skip)]
    pub own_figures: Vec<OwnFigure>,
}

/// Which sections to write, and in whose words.
#[derive(Clone, Copy, PartialEq)]
enum Words {
    /// Every section is written, with the case's own texts where it has them.
    AsIssued,
    /// Only the sections for which the case has its own text are written, and with the profile's text.
    Replaced,
}

/// A section with its text. A repeated section gives one for each of its items.
struct WrittenSection<'a> {
    id: String,
    title: String,
    section: &'a Section,
    has_own_text: bool,
    body: Vec<Block>,
}

fn write_sections<'a>(
    calculation: &'a Arc<Calculation>,
    manifest: &serde_json::Value,
    words: Words,
    mut workings: Option<&mut Workings>,
) -> Outcome<Vec<WrittenSection<'a>>> {
    let (facts, texts) = (Facts::of(calculation)?, &calculation.study.texts);
    let base = ProseBase::new(calculation, manifest, &facts.shared)?;
    let prose = Prose::new(calculation, &base, &serde_json::Value::Null);
    let mut found = Vec::new();
    let is_wanted = |(name, section): &(&String, &Section)| {
        !section.omitted && (words == Words::AsIssued || texts.contains_key(*name))
    };
    for (name, section) in calculation.profile().sections.iter().filter(is_wanted) {
        let text = texts.get(name).filter(|_| words == Words::AsIssued);
        let mut part = |prose: &Prose<'_>, id: &String, title: &String| {
            let write = || prose.section(section, text);
            let body = match &mut workings {
                Some(workings) => workings.record(id, section, prose.recording_figures(write)?),
                None => write()?,
            };
            Ok(WrittenSection { id: id.clone(), title: title.clone(), section, has_own_text: text.is_some(), body })
        };
        if section.each.is_none() {
            found.push(part(&prose, name, &section.title));
        }
        for (_, item) in facts.items.iter().filter(|(repeat, _)| section.each == Some(*repeat)) {
            let item_prose = Prose::new(&item.calculation, &base, &item.facts);
            let id = if name == CHAPTER { format!("{CHAPTER}-{}", item.id) } else { item.id.clone() };
            found.push(part(&item_prose, &id, if item.title.is_empty() { &section.title } else { &item.title }));
        }
    }
    Problems::gather(found).map(|parts| in_chapters(calculation, parts))
}

/// If there are chapters, moves into each scenario's chapter the proposals that belong only to that scenario, followed
/// by its result.
fn in_chapters<'a>(calculation: &Calculation, mut parts: Vec<WrittenSection<'a>>) -> Vec<WrittenSection<'a>> {
    let Some(consultation) = &calculation.study.consultation else { return parts };
    for name in consultation.scenarios.iter().map(|scenario| &scenario.name) {
        let (result, chapter) = (format!("scenario-{name}"), format!("{CHAPTER}-scenario-{name}"));
        if parts.iter().all(|part| part.id != chapter) {
            continue;
        }
        let exclusive =
            consultation.proposals.iter().filter(|proposal| proposal.scenarios.len() == 1 && proposal.belongs_to(name));
        let ids: Vec<String> =
            exclusive.map(|proposal| format!("proposal-{}", proposal.number)).chain([result.clone()]).collect();
        let mut inside: Vec<_> = parts.extract_if(.., |part| ids.contains(&part.id)).collect();
        inside
            .iter_mut()
            .filter(|part| part.id == result)
            .for_each(|part| part.title = format!("Resultado do cenário {name}"));
        let after = parts.iter().position(|part| part.id == chapter).map_or(0, |at| at + 1);
        parts.splice(after..after, inside);
    }
    parts
}

/// Applies the case's rewordings, and gives the positions of those whose standard paragraph has changed.
fn reword_sections(calculation: &Calculation, parts: &mut [WrittenSection<'_>]) -> Outcome<Vec<usize>> {
    let (mut outdated, mut problems) = (Vec::new(), Problems::default());
    let changes = &calculation.study.case.rewordings;
    let is_reworded =
        |part: &&WrittenSection<'_>| changes.iter().any(|change| change.section.as_ref() == Some(&part.id));
    let standard: Vec<_> =
        parts.iter().filter(is_reworded).map(|part| (part.id.clone(), part.section.level, part.body.clone())).collect();
    for (position, change) in changes.iter().enumerate() {
        let original = standard.iter().find(|(id, ..)| Some(id) == change.section.as_ref());
        if original.is_some_and(|(.., blocks)| rewording::is_outdated(change, blocks)) {
            outdated.push(position);
        }
        let (level, standard) = original.map_or((1, &[][..]), |(_, level, blocks)| (*level, blocks));
        let is_omitted =
            |name: &String| calculation.profile().sections.get(name).is_some_and(|section| section.omitted);
        let is_open = |part: &&mut WrittenSection<'_>| {
            !part.section.fixed && change.section.as_ref().is_none_or(|id| *id == part.id)
        };
        if !change.section.as_ref().is_some_and(is_omitted) {
            let mut bodies: Vec<_> = parts.iter_mut().filter(is_open).map(|part| &mut part.body).collect();
            problems.keep(rewording::apply(&mut bodies, change, &Origin { calculation, standard, level }));
        }
    }
    problems.or(outdated)
}

/// Finds the figures that the case's own texts print in place of the standard texts' results. Call it before any
/// rewording is applied.
fn own_text_figures(
    calculation: &Arc<Calculation>,
    manifest: &serde_json::Value,
    parts: &[WrittenSection<'_>],
) -> Vec<OwnFigure> {
    let written = || parts.iter().filter(|part| part.has_own_text);
    // The standard texts are not printed, so what they ask of withheld files must stay out of the manifest.
    let apart = written().any(|part| part.section.text.is_some()).then(|| match calculation.study.withholds() {
        true => Arc::new(calculation.with_fresh_ledger()),
        false => calculation.clone(),
    });
    let standard = apart.as_ref().and_then(|apart| write_sections(apart, manifest, Words::Replaced, None).ok());
    let compare = |part: &WrittenSection<'_>| {
        let standard = standard.iter().flatten().find(|other| other.id == part.id).map_or(&[][..], |other| &other.body);
        own_figures::in_own_text(&part.title, calculation, standard, &part.body)
    };
    written().flat_map(compare).collect()
}

/// Adds the signatures to the last section if the case left out the conclusion, so that the note is still signed.
fn add_missing_signatures(calculation: &Calculation, parts: &mut [WrittenSection<'_>]) {
    let is_signed = parts.iter().any(|part| part.body.contains(&Block::Signatures));
    let lacks_closing =
        calculation.profile().sections.iter().any(|(name, section)| section.omitted && name.contains("conclusion"));
    let last = parts.iter_mut().rfind(|part| !part.section.annex && !part.body.is_empty() && part.id != "references");
    last.filter(|_| lacks_closing && !is_signed).into_iter().for_each(|part| part.body.push(Block::Signatures));
}

/// Drops the terms that an earlier equation explained. A symbol whose meaning has changed since is explained again.
fn drop_repeated_terms(blocks: &mut [Block]) {
    let mut explained: Vec<(Inline, Vec<Inline>)> = Vec::new();
    walk(blocks, &mut |block| {
        let Block::Equation(equation) = block else { return };
        equation.terms.retain(|term| {
            !explained.iter().any(|(symbol, meaning)| (symbol, meaning) == (&term.symbol, &term.meaning))
        });
        explained.retain(|(symbol, _)| equation.terms.iter().all(|term| term.symbol != *symbol));
        explained.extend(equation.terms.iter().map(|term| (term.symbol.clone(), term.meaning.clone())));
    });
}

/// Writes the whole document. The prose reads the argument `manifest` under that same name.
pub(crate) fn compose(calculation: &Arc<Calculation>, manifest: &serde_json::Value) -> Outcome<Document> {
    compose_with_workings(calculation, manifest, None)
}

pub(super) fn compose_with_workings(
    calculation: &Arc<Calculation>,
    manifest: &serde_json::Value,
    workings: Option<&mut Workings>,
) -> Outcome<Document> {
    let (cover, is_draft) = (Cover::of(calculation), workings.is_some());
    let (profile, texts) = (calculation.profile(), &calculation.study.texts);
    let mut own_workings = (!calculation.study.case.rewordings.is_empty()).then(Workings::default);
    let mut workings = workings.or(own_workings.as_mut());
    let mut parts = write_sections(calculation, manifest, Words::AsIssued, workings.as_deref_mut())?;
    let mut own_figures = own_text_figures(calculation, manifest, &parts);
    let outdated_rewordings = reword_sections(calculation, &mut parts)?;
    for part in &parts {
        let recorded = workings
            .as_ref()
            .and_then(|all| all.sections.get(&part.id))
            .filter(|section| section.standard != part.body);
        own_figures.extend(
            recorded.into_iter().flat_map(|section| own_figures::in_rewording(&part.title, section, &part.body)),
        );
    }
    own_figures.dedup();
    if calculation.study.release.numbers_articles() {
        parts
            .iter_mut()
            .filter(|part| part.id.ends_with("-act"))
            .for_each(|act| super::articles::renumber(&mut act.body));
    }
    add_missing_signatures(calculation, &mut parts);

    // A section with nothing to say is left out, unless one of its subsections has something.
    let has_content = |(index, part): &(usize, &WrittenSection<'_>)| {
        let mut inside = parts[index + 1..].iter().take_while(|later| later.section.level > part.section.level);
        !part.body.is_empty() || inside.any(|later| !later.body.is_empty())
    };
    let mut blocks = Vec::new();
    let mut deepest = 1;
    for (_, part) in parts.iter().enumerate().filter(has_content) {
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
    if calculation.study.release.explains_symbols_once() {
        drop_repeated_terms(&mut blocks);
    }
    let mut problems = Problems::default();
    let left_out = |target: &str| match target.split_once(':')? {
        ("section", name) => profile
            .sections
            .get(name)
            .filter(|section| section.omitted)
            .map(|section| format!("“{}” (que não integra este documento)", section.title)),
        _ => profile.sections.values().any(|section| section.omitted).then(|| "não reproduzida".into()),
    };
    // Rewordings see such a stand-in while it is still a reference. They are written from a draft, so a draft keeps it
    // as a reference too.
    let stand_in =
        |text: String| if is_draft { Inline::Reference { target: String::new(), text } } else { Inline::text(text) };
    for target in assign_numbers(&mut blocks, &left_out, &stand_in) {
        let name = target.split_once(':').map_or("", |(_, name)| name);
        let mut sources = texts.values().chain(profile.sections.values().filter_map(|section| section.text.as_ref()));
        let place: Option<Span> =
            sources.find_map(|text| text.find(&format!("section(\"{name}\")")).or_else(|| text.find(&target)));
        problems.add(error(m::dangling_reference(name)).at(&place));
    }
    problems.or(Document { cover, blocks, outdated_rewordings, own_figures })
}
