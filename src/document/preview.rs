//! Running one section's text apart from its document, for the wizard.

use std::sync::Arc;

use super::Block;
use super::compose::Cover;
use super::consultation::Facts;
use super::template::{Globals, Prose};
use crate::diagnostic::{Outcome, Problems, Span};
use crate::engine::Calculation;
use crate::profile::Section;

/// What problems with the analyst's texts are about.
pub(crate) const TEXTS: &str = "text";

/// The document that has the section `name`: the case's own, or a report's final note.
fn home(calculation: &Arc<Calculation>, name: &str) -> Outcome<Arc<Calculation>> {
    let elsewhere = !calculation.profile().sections.contains_key(name);
    Ok(if elsewhere { calculation.final_note()? } else { None }.unwrap_or_else(|| calculation.clone()))
}

/// There is no manifest before a build, so its fields print as an ellipsis.
fn blank_manifest() -> serde_json::Value {
    let keys = ["fingerprint", "final_note", "lastro", "typst", "profile", "file"];
    keys.map(|key| (key, "…".into())).into_iter().chain([("inputs", serde_json::json!([]))]).collect()
}

/// The paragraphs of the section `name`, and the title of each table and figure. `own` is the analyst's text for it,
/// and `alone` leaves out the profile's.
pub(crate) fn try_text(
    calculation: &Arc<Calculation>,
    name: &str,
    own: Option<&Span>,
    alone: bool,
) -> Outcome<Vec<String>> {
    let calculation = home(calculation, name)?;
    let mut section = calculation.profile().sections.get(name).cloned().unwrap_or_else(|| Section::plain(""));
    section.text.take_if(|_| alone);
    let facts = Facts::of(&calculation)?;
    let shared = Globals::new(&Cover::of(&calculation), &blank_manifest(), &facts.shared);
    let prose = match facts.items.iter().find(|(repeat, _)| section.each == Some(*repeat)) {
        Some((_, item)) => Prose::new(&item.calculation, &shared, &item.facts)?,
        None if section.each.is_some() => return Ok(Vec::new()),
        None => Prose::new(&calculation, &shared, &serde_json::Value::Null)?,
    };
    Ok(prose.section(&section, own)?.iter().flat_map(Block::words).collect())
}

/// What a build would refuse in the placeholders of the analyst's texts, once there is a result for them to print.
pub(crate) fn text_problems(calculation: &Arc<Calculation>) -> Problems {
    // Only a build can judge a text that reads the manifest.
    let runs = |(_, text): &(&String, &Span)| text.text().contains('{') && !text.text().contains("manifest.");
    let texts = calculation.study.texts.iter().filter(runs).filter(|_| calculation.headline().is_some());
    texts
        .filter_map(|(name, text)| try_text(calculation, name, Some(text), true).err())
        .collect::<Problems>()
        .about(TEXTS)
}
