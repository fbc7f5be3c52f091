//! Passages of prose that are tied to the rules that they describe.
//!
//! ```text
//! passage   = ":::" header, lines, [":::" "else", lines], ":::"
//! header    = terms | "if" terms | "when" formula
//! terms     = term {"," term}
//! term      = ["not"] (value | value "=" method {"|" method} | value "reads" data | "using" name
//!             | "unamended" value | "own rule")
//! ```
//!
//! A passage is printed only while its terms hold. The values that a header names without `if` are its subjects.
//! Each subject gets its reason and its equation after the passage. If no passage about a subject holds, a sentence on
//! its origin is printed instead.

use std::collections::BTreeSet;

use super::prose_context::ProseContext;
use crate::analysis::Lineage;
use crate::diagnostic::{Outcome, Span, error};
use crate::engine::{Calculation, Rule};
use crate::messages as m;
use crate::support::locking::lock;
use crate::text::names::suggest;

const MARK: &str = ":::";
/// In a header, this word matches every method of a value, and also its only formula.
const ANY_METHOD: &str = "any";

/// A text in which only the passages that hold are left. All else is blanked, so that its bytes keep their places.
pub(super) struct Resolved {
    pub text: String,
    /// Where in `text` the engine put placeholders of its own, and their lengths.
    insertions: Vec<(usize, usize)>,
}

impl Resolved {
    /// Leaves the text as it is, for the releases in which `:::` does not mark a passage.
    pub fn as_written(_: &ProseContext, _: &Span, text: String) -> Outcome<Self> {
        Ok(Self { text, insertions: Vec::new() })
    }

    /// Resolves the passages of `text`, which is the text of `file` after any change that keeps its lines.
    pub fn with_passages(context: &ProseContext, file: &Span, text: String) -> Outcome<Self> {
        let (lines, stated) = read_lines(context, file, &text)?;
        let mut resolved = Self { text: String::new(), insertions: Vec::new() };
        let mut told = BTreeSet::new();
        for line in lines {
            match line.is_printed {
                true => resolved.text += line.text,
                false => resolved.text.extend(line.text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' })),
            }
            let Some(closed) = line.closes else { continue };
            let is_due =
                |name: &&str| context.calculation.is_used(name) && (closed.has_words || !stated.contains(name));
            for name in closed.subjects.into_iter().filter(is_due).filter(|name| told.insert(*name)) {
                let origin = if closed.has_words { String::new() } else { format!("{{{{ origin(v.{name}) }}}}") };
                let added = format!("\n\n{origin}\n\n{{{{ reason(v.{name}) }}}}\n\n{{{{ equation('{name}') }}}}\n\n");
                resolved.insertions.push((resolved.text.len(), added.len()));
                resolved.text += &added;
            }
        }
        Ok(resolved)
    }

    /// Counts the bytes that the engine inserted before the offset `at` of `text`.
    pub fn inserted_before(&self, at: usize) -> usize {
        self.insertions.iter().map(|(start, length)| at.saturating_sub(*start).min(*length)).sum()
    }
}

struct Line<'a> {
    text: &'a str,
    is_printed: bool,
    /// This line ends this passage. It is `None` if an enclosing passage is left out.
    closes: Option<Passage<'a>>,
}

struct Passage<'a> {
    header: &'a str,
    subjects: Vec<&'a str>,
    /// Whether the lines now being read are printed, provided that the enclosing passages are.
    is_on: bool,
    /// Whether the passage or its `else` is printed.
    has_words: bool,
    has_else: bool,
}

/// Splits a text into lines and decides which are printed. It also returns the subjects of the printed passages.
fn read_lines<'a>(context: &ProseContext, file: &Span, text: &'a str) -> Outcome<(Vec<Line<'a>>, BTreeSet<&'a str>)> {
    let (mut lines, mut open, mut stated) = (Vec::new(), Vec::<Passage<'a>>::new(), BTreeSet::new());
    let place = |line: &str| file.find(line.trim()).unwrap_or_else(|| Span::file(&file.source.name));
    let mut is_code = false;
    for line in text.split_inclusive('\n') {
        let is_on = open.iter().all(|passage| passage.is_on);
        is_code ^= line.trim_start().starts_with("```");
        let Some(header) = line.trim().strip_prefix(MARK).map(str::trim).filter(|_| !is_code) else {
            lines.push(Line { text: line, is_printed: is_on, closes: None });
            continue;
        };
        let unopened = || error(m::passage_not_opened()).at(&place(line)).hint(m::passage_hint());
        let mut closes = None;
        match header {
            "" => closes = Some(open.pop().ok_or_else(unopened)?).filter(|_| open.iter().all(|outer| outer.is_on)),
            "else" => {
                let passage = open.last_mut().filter(|passage| !passage.has_else).ok_or_else(unopened)?;
                (passage.is_on, passage.has_words, passage.has_else) = (!passage.is_on, true, true);
            }
            _ => {
                let (holds, subjects) = judge(context, header, is_on).map_err(|problems| problems.at(&place(line)))?;
                open.push(Passage { header: line, subjects, is_on: holds, has_words: holds, has_else: false });
            }
        }
        stated.extend(closes.iter().filter(|passage| passage.has_words).flat_map(|passage| &passage.subjects));
        lines.push(Line { text: line, is_printed: false, closes });
    }
    match open.last() {
        Some(passage) => Err(error(m::passage_not_closed()).at(&place(passage.header)).hint(m::passage_hint())),
        None => Ok((lines, stated)),
    }
}

/// Whether a header holds, and its subjects. A formula is evaluated only if its passage `is_reached`.
fn judge<'a>(context: &ProseContext, header: &'a str, is_reached: bool) -> Outcome<(bool, Vec<&'a str>)> {
    let calculation = &context.calculation;
    if let Some(text) = header.strip_prefix("when ") {
        let formula = context.parse(text).map_err(|_| context.take_failure())?;
        let mut is_askable = is_reached;
        for (name, _) in formula.tree.names() {
            is_askable &= is_used(calculation, name)?;
        }
        let holds = is_askable && !context.decimal(text).map_err(|_| context.take_failure())?.is_zero();
        return Ok((holds, Vec::new()));
    }
    let (terms, mut holds, mut subjects) = (header.strip_prefix("if "), true, Vec::new());
    for term in terms.unwrap_or(header).split(',').map(str::trim) {
        let denied = term.strip_prefix("not ");
        let (is_true, subject) = judge_term(context, denied.unwrap_or(term).trim())?;
        holds &= is_true != denied.is_some();
        subjects.extend(subject.filter(|_| terms.is_none() && denied.is_none()));
    }
    Ok((holds, subjects))
}

fn is_used(calculation: &Calculation, name: &str) -> Outcome<bool> {
    let profile = calculation.profile();
    match profile.values.contains_key(name) || profile.data.contains_key(name) {
        true => Ok(calculation.is_used(name)),
        false => Err(error(m::unknown_value(name)).hint(suggest(name, profile.names())).hint(m::passage_hint())),
    }
}

/// Whether a term holds, and the value whose rule it names.
fn judge_term<'a>(context: &ProseContext, term: &'a str) -> Outcome<(bool, Option<&'a str>)> {
    let calculation = &context.calculation;
    if term == "own rule" {
        return Ok((calculation.profile().base.is_some(), None));
    }
    if let Some(name) = term.strip_prefix("unamended ") {
        let spec = calculation.profile().value(name.trim(), &Span::whole("", name))?;
        return Ok((!context.is_amended(spec, spec.default_method.as_deref()) && !spec.has_amended_rules(), None));
    }
    if let Some(name) = term.strip_prefix("using ") {
        return Ok((is_used(calculation, name.trim())?, None));
    }
    let (rule, data) = term.split_once(" reads ").map_or((term, None), |(rule, data)| (rule, Some(data.trim())));
    let (name, methods) = rule.split_once('=').map_or((rule, None), |(name, methods)| (name, Some(methods)));
    let (name, values) = (name.trim(), &calculation.profile().values);
    let unknown = || error(m::unknown_value(name)).hint(suggest(name, values.keys())).hint(m::passage_hint());
    let (spec, rule) = (values.get(name).ok_or_else(unknown)?, calculation.get(name).map(|computed| &computed.rule));
    let mut holds = methods.is_none() && rule.is_some_and(|rule| rule.is_standard_of(spec));
    for method in methods.iter().flat_map(|methods| methods.split('|')).map(str::trim) {
        holds |= match method {
            _ if spec.methods.contains_key(method) => rule.and_then(Rule::method) == Some(method),
            ANY_METHOD => matches!(rule, Some(Rule::Standard(_) | Rule::Method(..))),
            _ if context.is_text_of_base() => false,
            _ => return Err(error(m::unknown_method(name, method)).hint(suggest(method, spec.methods.keys()))),
        };
    }
    holds &= !context.is_amended(spec, rule.and_then(Rule::method));
    if let Some(data) = data {
        holds &= calculation.profile().data.get(data).is_none_or(|spec| spec.layer <= *lock(&context.layer));
        holds &= is_used(calculation, data)? && Lineage::of(calculation, name).data.contains(data);
    }
    Ok((holds, Some(name)))
}
