//! A document together with what its pages do not show: which figures were computed, and its prose before rewording.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::compose::compose_noting;
use super::rewording::tokens::{Token, occurrences, texts, words};
use super::{Block, Document, Inline};
use crate::diagnostic::Outcome;
use crate::engine::Calculation;
use crate::profile::Section;

/// The words that can be part of one figure, as in "R$ 1,2 milhão" or "15 de janeiro de 2026".
const FIGURE_WORDS: &str = "R US mil milhão milhões bilhão bilhões p b m³ de a janeiro";
/// The tokens from which a text is taken for a sentence.
const SENTENCE: usize = 6;

/// What a placeholder printed, and the value's name if it was one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figure {
    pub text: String,
    pub value: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct SectionWorkings {
    pub level: u32,
    pub is_fixed: bool,
    pub standard: Vec<Block>,
    /// The tokens of each computed figure, by the first of them.
    figures: BTreeMap<String, Vec<Vec<String>>>,
    /// The values that it prints by name.
    pub named: Vec<Figure>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Workings {
    sections: BTreeMap<String, SectionWorkings>,
    /// The case's own file. A sentence that stands in it was typed, though a placeholder prints it.
    #[serde(skip)]
    typed: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub document: Document,
    workings: Workings,
}

impl Workings {
    pub(super) fn record(&mut self, id: &str, section: &Section, written: (Vec<Block>, Vec<Figure>)) -> Vec<Block> {
        let (standard, printed) = written;
        let mut own = SectionWorkings { level: section.level, is_fixed: section.fixed, standard, ..Default::default() };
        for figure in printed {
            let tokens = words(&figure.text);
            let belongs = |own: &Token| {
                !own.key().starts_with(char::is_alphabetic) || FIGURE_WORDS.split(' ').any(|word| word == own.key())
            };
            let runs: Vec<&[Token]> = match tokens.len() {
                1..=12 if tokens.iter().all(belongs) => vec![&tokens],
                SENTENCE.. if self.typed.contains(&figure.text) => Vec::new(),
                _ => tokens.chunks(1).filter(|own| own[0].is_number()).collect(),
            };
            for run in runs {
                let run: Vec<String> = run.iter().map(|token| token.text.clone()).collect();
                let known = own.figures.entry(run[0].clone()).or_default();
                known.extend((!known.contains(&run)).then_some(run));
            }
            if figure.value.is_some() && !own.named.contains(&figure) {
                own.named.push(figure);
            }
        }
        let body = own.standard.clone();
        self.sections.insert(id.into(), own);
        body
    }
}

impl SectionWorkings {
    /// For each token, whether the calculation or the numbering put it there.
    pub fn computed(&self, line: &[Token]) -> Vec<bool> {
        let is_made = |token: &Token| matches!(token.whole, Some(Inline::Math { .. } | Inline::Reference { .. }));
        let (mut marks, own): (Vec<bool>, _) = (line.iter().map(is_made).collect(), texts(line));
        for figure in own.iter().filter_map(|text| self.figures.get(*text)).flatten() {
            let wanted: Vec<&str> = figure.iter().map(String::as_str).collect();
            occurrences(&own, &wanted).into_iter().for_each(|range| marks[range].fill(true));
        }
        marks
    }
}

impl Draft {
    pub fn of(calculation: &Arc<Calculation>, manifest: &serde_json::Value) -> Outcome<Self> {
        let mut workings = Workings { typed: calculation.study.case.source.text().into(), ..Workings::default() };
        let document = compose_noting(calculation, manifest, Some(&mut workings))?;
        // A rewording can print a value in a section that did not.
        for change in &calculation.study.case.rewordings {
            let Some(section) = change.section.as_ref().and_then(|id| workings.sections.get_mut(id)) else { continue };
            let shown = change.live.iter().filter_map(|own| calculation.show(own.strip_prefix("v.")?));
            for run in shown.map(|text| words(&text)).filter(|run| !run.is_empty()) {
                let run: Vec<String> = run.into_iter().map(|token| token.text).collect();
                section.figures.entry(run[0].clone()).or_default().push(run);
            }
        }
        Ok(Self { document, workings })
    }

    pub fn section(&self, id: &str) -> Option<&SectionWorkings> {
        self.workings.sections.get(id)
    }

    /// The blocks of a section as they are printed, without its heading and its subsections.
    pub fn body(&self, id: &str) -> Vec<Block> {
        let after = self.document.blocks.iter().skip_while(|block| block.opened_section() != Some(id)).skip(1);
        after.take_while(|block| block.opened_section().is_none()).cloned().collect()
    }
}
