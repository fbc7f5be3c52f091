//! What is recorded of each section while it is written: its standard prose, and which figures were computed.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::rewording::tokens::{Token, occurrences, texts, words};
use super::{Block, Inline};
use crate::profile::Section;

/// The words that can be part of one figure, as in "R$ 1,2 milhão" or "15 de janeiro de 2026".
const FIGURE_WORDS: &str = "R US mil milhão milhões bilhão bilhões p b m³ de a janeiro";

/// A text with at least this many tokens counts as a sentence.
const SENTENCE_TOKENS: usize = 6;

/// What a placeholder printed, and the value's name if it was one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PrintedFigure {
    pub text: String,
    pub value: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct SectionWorkings {
    pub level: u32,
    pub is_fixed: bool,
    pub standard: Vec<Block>,
    /// This holds the tokens of each computed figure, indexed by the figure's first token.
    pub(super) figures: BTreeMap<String, Vec<Vec<String>>>,
    /// The section prints these values by name.
    pub named: Vec<PrintedFigure>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Workings {
    pub(super) sections: BTreeMap<String, SectionWorkings>,
    /// This is the text of `case.toml`. A sentence found in it counts as typed, even though a placeholder prints it.
    #[serde(skip)]
    pub(super) case_text: String,
}

impl Workings {
    pub(super) fn record(
        &mut self,
        id: &str,
        section: &Section,
        written: (Vec<Block>, Vec<PrintedFigure>),
    ) -> Vec<Block> {
        let (standard, printed) = written;
        let mut workings =
            SectionWorkings { level: section.level, is_fixed: section.fixed, standard, ..Default::default() };
        for figure in printed {
            let tokens = words(&figure.text);
            let belongs = |token: &Token| {
                !token.key().starts_with(char::is_alphabetic) || FIGURE_WORDS.split(' ').any(|word| word == token.key())
            };
            let runs: Vec<&[Token]> = match tokens.len() {
                1..=12 if tokens.iter().all(belongs) => vec![&tokens],
                SENTENCE_TOKENS.. if self.case_text.contains(&figure.text) => Vec::new(),
                _ => tokens.chunks(1).filter(|single| single[0].is_number()).collect(),
            };
            for run in runs {
                let run: Vec<String> = run.iter().map(|token| token.text.clone()).collect();
                let known = workings.figures.entry(run[0].clone()).or_default();
                known.extend((!known.contains(&run)).then_some(run));
            }
            if figure.value.is_some() && !workings.named.contains(&figure) {
                workings.named.push(figure);
            }
        }
        let body = workings.standard.clone();
        self.sections.insert(id.into(), workings);
        body
    }
}

impl SectionWorkings {
    /// For each token, whether the calculation or the numbering put it there.
    pub fn computed(&self, line: &[Token]) -> Vec<bool> {
        let is_made = |token: &Token| matches!(token.whole, Some(Inline::Math { .. } | Inline::Reference { .. }));
        let (mut marks, line_texts): (Vec<bool>, _) = (line.iter().map(is_made).collect(), texts(line));
        for figure in line_texts.iter().filter_map(|text| self.figures.get(*text)).flatten() {
            let wanted: Vec<&str> = figure.iter().map(String::as_str).collect();
            occurrences(&line_texts, &wanted).into_iter().for_each(|range| marks[range].fill(true));
        }
        marks
    }
}
