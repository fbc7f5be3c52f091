//! Running one section's text apart from its document, for the wizard.

use std::sync::Arc;

use indexmap::IndexSet;

use super::consultation::Facts;
use super::rewording::Origin;
use super::template::{Prose, ProseBase};
use super::{Block, computes, rewording};
use crate::diagnostic::{Outcome, Problems, Span};
use crate::engine::Calculation;
use crate::profile::Section;
use crate::snapshot::built_in;
use crate::snapshot::manifest::Manifest;

/// Problems with the analyst's texts are filed under this key.
pub(crate) const TEXTS: &str = "text";

/// What every section of one document is run with.
struct Preview {
    calculation: Arc<Calculation>,
    facts: Facts,
    base: ProseBase,
}

impl Preview {
    /// Prepares the case's document if `is_own`, and otherwise the final note that a report makes.
    fn of(case: &Arc<Calculation>, is_own: bool) -> Outcome<Self> {
        let calculation = if is_own { None } else { case.final_note()? }.unwrap_or_else(|| case.clone());
        let facts = Facts::of(&calculation)?;
        let manifest = Manifest::for_preview(&calculation);
        Ok(Self { base: ProseBase::new(&calculation, &manifest, &facts.shared)?, calculation, facts })
    }

    fn run(&self, name: &str, case_text: Option<&Span>, only_own_text: bool) -> Outcome<Vec<Block>> {
        let mut section = self.calculation.profile().sections.get(name).cloned().unwrap_or_else(|| Section::plain(""));
        section.text.take_if(|_| only_own_text);
        let prose = match self.facts.items.iter().find(|(repeat, _)| section.each == Some(*repeat)) {
            Some((_, item)) => Prose::new(&item.calculation, &self.base, &item.facts),
            None if section.each.is_some() => return Ok(Vec::new()),
            None => Prose::new(&self.calculation, &self.base, &serde_json::Value::Null),
        };
        prose.section(&section, case_text)
    }

    fn has_built_in_macros(&self) -> bool {
        let is_built_in = |file: &Span| built_in::is_shipped(&file.source.name, file.text().as_bytes());
        self.calculation.profile().macros.iter().all(is_built_in)
    }
}

/// Returns the paragraphs of the section `name`, and the title of each table and figure. `case_text` is the analyst's
/// text for the section, and `only_own_text` leaves out the profile's.
pub(crate) fn try_text(
    case: &Arc<Calculation>,
    name: &str,
    case_text: Option<&Span>,
    only_own_text: bool,
) -> Outcome<Vec<String>> {
    let mut blocks =
        Preview::of(case, case.profile().sections.contains_key(name))?.run(name, case_text, only_own_text)?;
    let standard = blocks.clone();
    for change in
        case.study.case.rewordings.iter().filter(|change| !only_own_text && change.section.as_deref() == Some(name))
    {
        rewording::apply(&mut [&mut blocks], change, &Origin { calculation: case, standard: &standard, level: 1 })?;
    }
    Ok(blocks.iter().flat_map(Block::words).collect())
}

/// A section as it stands before any rewording.
pub(crate) fn unreworded(case: &Arc<Calculation>, name: &str) -> Outcome<Vec<Block>> {
    Preview::of(case, true)?.run(name, case.study.texts.get(name), false)
}

/// Reports the values named in the analyst's texts that a build would refuse. It checks nothing until the case has a
/// result.
///
/// Opening a case must not run what someone else wrote, so anything that computes is left for the build to judge.
pub(crate) fn text_problems(case: &Arc<Calculation>) -> Problems {
    let names_values = |text: &str| text.contains("{{") && !computes(text.as_bytes());
    let texts = case.study.texts.iter().filter(|(_, text)| names_values(text.text()) && case.has_result());
    let (in_document, others): (Vec<_>, Vec<_>) =
        texts.partition(|(name, _)| case.profile().sections.contains_key(*name));
    let mut problems = Problems::default();
    for (texts, is_own) in [(in_document, true), (others, false)].into_iter().filter(|(texts, _)| !texts.is_empty()) {
        if let Some(preview) = Preview::of(case, is_own).ok().filter(Preview::has_built_in_macros) {
            problems.add(texts.iter().filter_map(|(name, text)| preview.run(name, Some(text), true).err()).collect());
        }
    }
    // Only built-in prose is run for this, so a rewording of the analyst's own text also waits for the build.
    let is_standard = |name: &&String| {
        let text = case
            .profile()
            .sections
            .get(*name)
            .filter(|section| !section.omitted)
            .and_then(|section| section.text.as_ref());
        !case.study.texts.contains_key(*name)
            && text.is_some_and(|file| built_in::is_shipped(&file.source.name, file.text().as_bytes()))
    };
    let reworded: IndexSet<&String> =
        case.study.case.rewordings.iter().flat_map(|change| &change.section).filter(is_standard).collect();
    if !reworded.is_empty()
        && case.has_result()
        && Preview::of(case, true).is_ok_and(|preview| preview.has_built_in_macros())
    {
        problems.add(reworded.into_iter().filter_map(|name| try_text(case, name, None, false).err()).collect());
    }
    problems.about(TEXTS)
}
