//! A document together with what its pages do not show: which figures were computed, and its prose before rewording.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::compose::compose_with_workings;
use super::rewording::tokens::words;
pub(crate) use super::workings::SectionWorkings;
use super::workings::Workings;
use super::{Block, Document};
use crate::diagnostic::Outcome;
use crate::engine::Calculation;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Draft {
    pub document: Document,
    workings: Workings,
}

impl Draft {
    pub fn of(calculation: &Arc<Calculation>, manifest: &serde_json::Value) -> Outcome<Self> {
        let mut workings = Workings { case_text: calculation.study.case.source.text().into(), ..Workings::default() };
        let document = compose_with_workings(calculation, manifest, Some(&mut workings))?;
        // A rewording can print a value that the standard section did not, so those values count as computed figures
        // too.
        for change in &calculation.study.case.rewordings {
            let Some(section) = change.section.as_ref().and_then(|id| workings.sections.get_mut(id)) else { continue };
            let shown = change.live.iter().filter_map(|source| calculation.show(source.strip_prefix("v.")?));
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
