//! Running the placeholders of a section. What they can read and call is set out in `docs/prose.md`.

mod base;
mod charts;
mod computing;
mod datasets;
mod evidence;
mod faults;
mod functions;
mod globals;
mod passages;
mod phrases;
mod placing;
mod prose_context;
mod tables;
mod values;
mod what_ifs;

use std::sync::{Arc, Mutex};

use minijinja::value::Serde;
use minijinja::{Environment, Error, context};

pub(super) use self::base::ProseBase;
pub(crate) use self::computing::computes;
use self::faults::{explain, place_of};
use self::passages::Resolved;
use self::prose_context::ProseContext;
use super::pieces::Piece;
use super::workings::PrintedFigure;
use super::{Block, markdown};
use crate::diagnostic::{Diagnostic, Outcome, Problems, Span, error};
use crate::engine::Calculation;
use crate::messages as m;
use crate::profile::Section;
use crate::support::locking::lock;
use crate::text::markdown::without_heading_ids;

/// Whether an analyst's text places the profile's, with `{{ original }}`.
pub(crate) fn keeps_original(text: &str) -> bool {
    text.split("{{").skip(1).any(|tag| tag.trim_start_matches(['-', ' ']).starts_with("original"))
}

pub(super) struct Prose<'a> {
    environment: Environment<'static>,
    context: Arc<ProseContext>,
    base: &'a ProseBase,
}

impl<'a> Prose<'a> {
    /// `item` is what a repeated section is about in this round.
    pub fn new(calculation: &Arc<Calculation>, base: &'a ProseBase, item: &serde_json::Value) -> Self {
        let context = Arc::new(ProseContext {
            calculation: calculation.clone(),
            pieces: Mutex::default(),
            shown: Mutex::default(),
            layer: Mutex::new(usize::MAX),
            failure: Mutex::default(),
            figures: Mutex::default(),
            evidence: Default::default(),
            without_departures: Default::default(),
        });
        let mut environment = base.environment.clone();
        let printer = context.clone();
        environment.set_formatter(move |out, _, value| Ok(out.write_str(&printer.placed(value)?)?));
        environment.add_global("item", Serde(item));
        globals::install(&mut environment, &context);
        what_ifs::install(&mut environment, &context);
        functions::install(&mut environment, &context);
        placing::install(&mut environment, &context);
        phrases::install(&mut environment, &context);
        tables::install(&mut environment, &context);
        charts::install(&mut environment, &context);
        evidence::install(&mut environment, &context);
        Self { environment, context, base }
    }

    /// Runs `write`, and returns its result with the figures that placeholders printed meanwhile.
    pub fn recording_figures<T>(&self, write: impl FnOnce() -> Outcome<T>) -> Outcome<(T, Vec<PrintedFigure>)> {
        *lock(&self.context.figures) = Some(Vec::new());
        let written = write()?;
        Ok((written, lock(&self.context.figures).take().unwrap_or_default()))
    }

    /// Renders a section. The analyst's text replaces the profile's, and can include it with `{{ original }}`. In a
    /// fixed section both are printed, the analyst's first.
    pub fn section(&self, section: &Section, case_text: Option<&Span>) -> Outcome<Vec<Block>> {
        let standard =
            || section.text.as_ref().map_or(Ok(Vec::new()), |text| self.render(text, section.level, Vec::new()));
        match case_text {
            None => standard(),
            Some(case_text) if section.fixed => {
                Ok([self.render(case_text, section.level, Vec::new())?, standard()?].concat())
            }
            Some(case_text) => {
                let original = if keeps_original(case_text.text()) { standard()? } else { Vec::new() };
                let mut blocks = self.render(case_text, section.level, original)?;
                // The signatures move to the end, so that text written after `{{ original }}` is still above them.
                blocks.sort_by_key(|block| *block == Block::Signatures);
                Ok(blocks)
            }
        }
    }

    fn render(&self, text: &Span, level: u32, original: Vec<Block>) -> Outcome<Vec<Block>> {
        let study = &self.context.calculation.study;
        *lock(&self.context.layer) = study.profile.layer_of_text(&text.source.name);
        if study.release.refuses_multiplied_figures() {
            faults::refuse_multiplied_figures(text)?;
        }
        let written =
            if study.release.drops_heading_ids() { without_heading_ids(text.text()) } else { text.text().into() };
        let resolve = if study.release.has_passages() { Resolved::with_passages } else { Resolved::as_written };
        let (resolved, preamble) = (resolve(&self.context, text, written)?, &self.base.preamble);
        let source = format!("{preamble}{}", resolved.text);
        let shift = |cause: &Error| {
            let at = cause.range().map_or(0, |range| range.start.saturating_sub(preamble.len()));
            preamble.len() + resolved.inserted_before(at)
        };
        let variables = context! { original => self.context.mark(Piece::Blocks(original)) };
        let markdown = self
            .environment
            .render_named_str(&text.source.name, &source, variables)
            .map_err(|cause| self.report(&cause, text, shift(&cause)))?;
        markdown::blocks(&markdown, &lock(&self.context.pieces), level, study)
            .map_err(|message| error(message).at(&Span::file(&text.source.name)))
    }

    fn report(&self, cause: &Error, text: &Span, shift: usize) -> Problems {
        let in_macro =
            self.base.macros.iter().find(|(file, _)| Some(file.source.name.as_str()) == cause.name() && file != text);
        let (file, shift) = in_macro.map_or((text, shift), |(file, shift)| (file, *shift));
        let place = place_of(cause, file, shift);
        let caller = in_macro.map(|_| m::called_from(&text.source.name));
        if let Some(problems) = lock(&self.context.failure).take() {
            let moved = problems.iter().cloned().map(|found| Diagnostic { place: Some(place.clone()), ..found });
            return moved.collect::<Problems>().hint(caller);
        }
        explain(cause, &place, self.context.calculation.profile()).hint(caller)
    }
}
