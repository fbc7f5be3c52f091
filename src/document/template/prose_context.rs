//! The state that the functions of prose share, and how they print values and evaluate formulas.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use minijinja::{Error, ErrorKind, Value};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::values;
use crate::diagnostic::{Problems, Span};
use crate::document::pieces::{Piece, Pieces};
use crate::document::rewording::tokens::is_spelled_number;
use crate::document::workings::PrintedFigure;
use crate::document::{Block, Inline};
use crate::engine::Calculation;
use crate::formula::{Formula, Trace};
use crate::messages as m;
use crate::profile::ValueSpec;
use crate::support::locking::lock;

pub(super) type Reply = Result<Value, Error>;

/// Adds methods of [`ProseContext`] as functions of the same name.
macro_rules! add_functions {
    ($environment:ident, $context:ident: $($name:ident($($argument:ident: $kind:ty),*)),+ $(,)?) => {$(
        let context = $context.clone();
        $environment.add_function(stringify!($name), move |$($argument: $kind),*| context.$name($($argument),*));
    )+};
}
pub(super) use add_functions;

/// What the functions of one document share.
#[derive(Debug)]
pub(super) struct ProseContext {
    pub calculation: Arc<Calculation>,
    pub pieces: Mutex<Pieces>,
    /// The values whose equation has been shown.
    pub shown: Mutex<BTreeSet<String>>,
    /// The layer of the profile that the text being run belongs to.
    pub layer: Mutex<usize>,
    /// Why a function failed, in both languages, which minijinja's error cannot carry.
    pub failure: Mutex<Option<Problems>>,
    /// The printed placeholders that hold a number. `None` unless they are being recorded for a draft.
    pub figures: Mutex<Option<Vec<PrintedFigure>>>,
    pub evidence: super::evidence::Evidence,
    /// What `without_departures()` gives. Several passages ask for it, and it takes a calculation for each departure.
    pub without_departures: OnceLock<Value>,
}

impl ProseContext {
    /// Whether a later layer of the profile changed a value's rule, so that the running text no longer describes that
    /// rule.
    pub fn is_amended(&self, spec: &ValueSpec, method: Option<&str>) -> bool {
        spec.layer_under(method) > *lock(&self.layer)
    }

    /// Whether the running text belongs to a base profile. The extending profile may have removed methods that the text
    /// names.
    pub fn is_text_of_base(&self) -> bool {
        *lock(&self.layer) < self.calculation.profile().layers.len().saturating_sub(1)
    }

    pub fn fail(&self, problems: impl Into<Problems>) -> Error {
        *lock(&self.failure) = Some(problems.into());
        Error::from(ErrorKind::InvalidOperation)
    }

    /// Why the function that was just called failed.
    pub fn take_failure(&self) -> Problems {
        lock(&self.failure).take().unwrap_or_default()
    }

    pub fn mark(&self, piece: Piece) -> Value {
        Value::from_safe_string(lock(&self.pieces).mark(piece))
    }

    pub fn inline(&self, inline: Inline) -> Value {
        self.mark(Piece::Inlines(vec![inline]))
    }

    pub fn block(&self, block: Block) -> Value {
        self.mark(Piece::Blocks(vec![block]))
    }

    /// A value as the text that it prints.
    pub fn print(&self, value: &Value) -> Result<String, Error> {
        let subject = value.downcast_object_ref::<values::ProseValue>();
        let text = match subject {
            Some(subject) => subject.print()?,
            None if value.is_undefined() => return Err(ErrorKind::UndefinedError.into()),
            None if value.is_none() => String::new(),
            None => value.to_string(),
        };
        if let Some(figures) = lock(&self.figures).as_mut()
            && !value.is_safe()
            && (text.contains(|letter: char| letter.is_ascii_digit()) || is_spelled_number(&text))
        {
            figures.push(PrintedFigure { text: text.clone(), value: subject.map(|named| named.name.clone()) });
        }
        Ok(text)
    }

    /// What stands in the Markdown for a value: a marker, unless the value is Markdown already.
    pub fn placed(&self, value: &Value) -> Result<String, Error> {
        // Strictness has already refused an undefined name, so this is an inline `if` with no `else`.
        let text = if value.is_undefined() { String::new() } else { self.print(value)? };
        if value.is_safe() || text.is_empty() {
            return Ok(text);
        }
        Ok(self.mark(Piece::Inlines(self.words(value)?)).to_string())
    }

    pub fn words(&self, value: &Value) -> Result<Vec<Inline>, Error> {
        let text = self.print(value)?;
        // What a macro returns carries the line ends of its source.
        let text = if value.is_safe() { text.split_ascii_whitespace().collect::<Vec<_>>().join(" ") } else { text };
        let inlines = lock(&self.pieces).inlines(&text);
        inlines.ok_or_else(|| self.fail(m::block_inside_line()))
    }

    pub fn parse(&self, text: &str) -> Result<Formula, Error> {
        // Text joined to what a macro returns arrives as markers.
        let text = &lock(&self.pieces).inlines(text).map_or_else(|| text.into(), |inlines| Inline::plain(&inlines));
        Formula::parse(text, &Span::whole("", text)).map_err(|problems| self.fail(problems))
    }

    pub fn evaluate(&self, text: &str) -> Result<(Formula, Trace), Error> {
        let formula = self.parse(text)?;
        let trace = self.calculation.evaluate(&formula).map_err(|problems| self.fail(problems))?;
        Ok((formula, trace))
    }

    /// Runs `work`, which answers a question about some formulas. Every function that evaluates a formula goes through
    /// here, so that answers drawn from withheld rows are stated in the manifest. `question` must include everything
    /// else that could change the answer.
    pub fn ask_recorded<T: Serialize + DeserializeOwned>(
        &self,
        question: &str,
        formulas: &[&str],
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let calculation = &self.calculation;
        if !calculation.study.withholds() {
            return work();
        }
        let formulas = formulas.iter().map(|text| self.parse(text)).collect::<Result<Vec<_>, _>>()?;
        let names: Vec<&str> = formulas.iter().flat_map(|formula| formula.tree.names()).map(|(name, _)| name).collect();
        if !names.iter().any(|name| calculation.has_sealed_rows(name)) {
            return work();
        }
        let written: Vec<String> = formulas.iter().map(|formula| formula.tree.to_string()).collect();
        calculation
            .answer(&format!("{question} of {}", written.join("; ")), &names, work, |problems| self.fail(problems))
    }

    /// Works like [`Self::ask_recorded`], but `target` may name a single value, and then means the series that the
    /// value summarises.
    pub fn ask_recorded_of_sample<T: Serialize + DeserializeOwned>(
        &self,
        question: &str,
        (target, others): (&str, &[&str]),
        work: impl FnOnce() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let calculation = &self.calculation;
        if calculation.is_sealed(target) && !calculation.has_sealed_rows(target) {
            let question = format!("{question} of {}", [&[target], others].concat().join("; "));
            return calculation.answer(&question, &[target], work, |problems| self.fail(problems));
        }
        self.ask_recorded(question, &[&[target], others].concat(), work)
    }
}
