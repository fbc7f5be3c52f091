//! Running the placeholders of a section. What they can read and call is set out in `docs/prose.md`.

mod charts;
mod computing;
mod datasets;
mod functions;
mod placing;
mod prose_context;
mod values;

use std::sync::{Arc, Mutex};

use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, Error, ErrorKind, UndefinedBehavior, Value, context};

pub(crate) use self::computing::computes;
use self::prose_context::ProseContext;
use super::cover::Cover;
use super::pieces::Piece;
use super::workings::PrintedFigure;
use super::{Block, markdown};
use crate::diagnostic::{Diagnostic, Outcome, Problems, Span, error};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::profile::Section;
use crate::support::limits::TEMPLATE_FUEL;
use crate::support::locking::lock;
use crate::text::markdown::without_heading_ids;
use crate::text::names::closest;

pub(super) struct Prose {
    environment: Environment<'static>,
    context: Arc<ProseContext>,
    /// Imports every macro. It goes before each section's text, on its first line.
    preamble: String,
    /// Each file of macros, with the length of the preamble before it.
    macros: Vec<(Span, usize)>,
}

fn macro_names(source: &str) -> Vec<&str> {
    let tags = source.split("{%").skip(1).map(|tag| tag.trim_start_matches(['-', '+', ' ']));
    tags.filter_map(|tag| Some(tag.strip_prefix("macro ")?.split('(').next()?.trim())).collect()
}

/// What every section of a document reads, whatever its calculation.
pub(super) struct Globals([(&'static str, Value); 4]);

impl Globals {
    pub fn new(own: &Calculation, manifest: &serde_json::Value, consultation: &serde_json::Value) -> Self {
        Self([
            ("predecessor", Serde(super::predecessor::describe(own)).into()),
            ("doc", Serde(Cover::of(own)).into()),
            ("manifest", Serde(manifest).into()),
            ("consultation", Serde(consultation).into()),
        ])
    }
}

impl Prose {
    /// `item` is what a repeated section is about in this round.
    pub fn new(calculation: &Arc<Calculation>, shared: &Globals, item: &serde_json::Value) -> Outcome<Self> {
        let context = Arc::new(ProseContext {
            calculation: calculation.clone(),
            pieces: Mutex::default(),
            shown: Mutex::default(),
            failure: Mutex::default(),
            figures: Mutex::default(),
        });
        let mut environment = Environment::new();
        environment.set_undefined_behavior(UndefinedBehavior::Strict);
        environment.set_fuel(Some(TEMPLATE_FUEL));
        environment.set_recursion_limit(100);
        environment.set_debug(true);
        environment.remove_global("debug");
        // With escaping on, what a macro returns is marked as already being Markdown.
        environment.set_auto_escape_callback(|_| AutoEscape::Custom("markdown".into()));
        let printer = context.clone();
        environment.set_formatter(move |out, _, value| {
            // Strictness has already refused an undefined name, so this is an inline `if` with no `else`.
            let text = if value.is_undefined() { String::new() } else { printer.print(value)? };
            let marked = if value.is_safe() || text.is_empty() {
                text
            } else {
                printer.mark(Piece::Inlines(printer.words(value)?)).to_string()
            };
            Ok(out.write_str(&marked)?)
        });
        shared.0.iter().for_each(|(name, value)| environment.add_global(*name, value.clone()));
        environment.add_global("item", Serde(item));
        values::install(&mut environment, &context);
        functions::install(&mut environment, &context);
        placing::install(&mut environment, &context);
        charts::install(&mut environment, &context);

        let mut prose = Self { environment, context, preamble: String::new(), macros: Vec::new() };
        for file in &calculation.profile().macros {
            let (name, shift) = (file.source.name.clone(), prose.preamble.len());
            let added =
                prose.environment.add_template_owned(name.clone(), format!("{}{}", prose.preamble, file.text()));
            added.map_err(|cause| prose.report(&cause, file, shift))?;
            prose.macros.push((file.clone(), shift));
            let names = macro_names(file.text());
            if !names.is_empty() {
                prose.preamble += &format!("{{% from {name:?} import {} %}}", names.join(", "));
            }
        }
        Ok(prose)
    }

    /// What `write` gives, with the figures that placeholders printed meanwhile.
    pub fn recording_figures<T>(&self, write: impl FnOnce() -> Outcome<T>) -> Outcome<(T, Vec<PrintedFigure>)> {
        *lock(&self.context.figures) = Some(Vec::new());
        let written = write()?;
        Ok((written, lock(&self.context.figures).take().unwrap_or_default()))
    }

    /// The analyst's text replaces the profile's, which it can place with `{{ original }}`. In a fixed section it comes first.
    pub fn section(&self, section: &Section, own: Option<&Span>) -> Outcome<Vec<Block>> {
        let standard =
            || section.text.as_ref().map_or(Ok(Vec::new()), |text| self.render(text, section.level, Vec::new()));
        match own {
            None => standard(),
            Some(own) if section.fixed => Ok([self.render(own, section.level, Vec::new())?, standard()?].concat()),
            Some(own) => {
                let asks = own
                    .text()
                    .split("{{")
                    .skip(1)
                    .any(|tag| tag.trim_start_matches(['-', ' ']).starts_with("original"));
                let mut blocks = self.render(own, section.level, if asks { standard()? } else { Vec::new() })?;
                // What is written after `{{ original }}` is still above the signatures.
                blocks.sort_by_key(|block| *block == Block::Signatures);
                Ok(blocks)
            }
        }
    }

    fn render(&self, text: &Span, level: u32, original: Vec<Block>) -> Outcome<Vec<Block>> {
        let study = &self.context.calculation.study;
        let written =
            if study.release.keeps_all_text() { without_heading_ids(text.text()) } else { text.text().into() };
        let source = format!("{}{written}", self.preamble);
        let variables = context! { original => self.context.mark(Piece::Blocks(original)) };
        let markdown = self
            .environment
            .render_named_str(&text.source.name, &source, variables)
            .map_err(|cause| self.report(&cause, text, self.preamble.len()))?;
        markdown::blocks(&markdown, &lock(&self.context.pieces), level, study)
            .map_err(|message| error(message).at(&Span::file(&text.source.name)))
    }

    fn report(&self, cause: &Error, text: &Span, shift: usize) -> Problems {
        let in_macro =
            self.macros.iter().find(|(file, _)| Some(file.source.name.as_str()) == cause.name() && file != text);
        let (file, shift) = in_macro.map_or((text, shift), |(file, shift)| (file, *shift));
        let place = cause.range().map_or_else(
            || Span::file(&file.source.name),
            |range| file.part(range.start.saturating_sub(shift)..range.end.saturating_sub(shift)),
        );
        let caller = in_macro.map(|_| m::called_from(&text.source.name));
        if let Some(problems) = lock(&self.context.failure).take() {
            let moved = problems.iter().cloned().map(|found| Diagnostic { place: Some(place.clone()), ..found });
            return moved.collect::<Problems>().hint(caller);
        }
        let (message, hint): (Text, Option<Text>) = match cause.kind() {
            ErrorKind::UndefinedError | ErrorKind::UnknownFunction => {
                let name = place.text();
                let close = closest(name, self.context.calculation.profile().names().map(|name| format!("v.{name}")));
                (m::undefined_placeholder(place.text()), Some(close.unwrap_or_else(m::placeholder_hint)))
            }
            ErrorKind::OutOfFuel => (m::template_runs_on(), None),
            ErrorKind::SyntaxError => {
                (m::broken_placeholder(cause.detail().unwrap_or_default()), Some(m::placeholder_hint()))
            }
            kind => (m::broken_placeholder(cause.detail().map_or_else(|| kind.to_string(), String::from)), None),
        };
        error(message).at(&place).hint(hint).hint(caller)
    }
}
