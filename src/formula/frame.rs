//! A formula with the places where it was written: its own text, and the indices and checks around it.

use std::ops::Range;

use super::functions;
use super::parser::{self, Heading};
use super::syntax::{Expr, Node};
use crate::diagnostic::{Outcome, Span};

/// A parsed formula and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub tree: Expr,
    pub place: Span,
    /// The texts of its frame. The tree's ranges count through them as if each followed the one before.
    pub(super) framing: Vec<Span>,
}

/// What a value declares around each of its formulas.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    /// Each `t in rows`, outermost first.
    each: Vec<Span>,
    /// Each condition that must hold, and what to say if it does not.
    checks: Vec<(Span, String)>,
}

/// Escapes in a TOML string shift the offsets, so such a text is quoted on its own.
fn span_of(text: &str, place: &Span) -> Span {
    place.find(text).unwrap_or_else(|| Span::from_line(&place.source.name, text, place.line()))
}

/// The place of a range in a formula's text or in those that follow it.
pub(super) fn place_of(body: &Span, framing: &[Span], range: &Range<usize>) -> Span {
    let mut start = 0;
    for text in std::iter::once(body).chain(framing) {
        if range.start <= start + text.range.len() {
            return text.part(range.start - start..range.end - start);
        }
        start += text.range.len() + 1;
    }
    body.clone()
}

impl Frame {
    pub fn add_index(&mut self, text: &str, place: &Span) {
        self.each.push(span_of(text, place));
    }

    pub fn add_check(&mut self, condition: &str, place: &Span, refusal: &str) {
        self.checks.push((span_of(condition, place), refusal.into()));
    }

    pub fn indices(&self) -> usize {
        self.each.len()
    }
}

/// `body` for each row of these headings.
fn under_headings(headings: &[Heading], body: Expr) -> Expr {
    headings.iter().rfold(body, |inner, heading| heading.over(inner))
}

impl Formula {
    /// Parses `text`, which stands somewhere in `place`.
    pub fn parse(text: &str, place: &Span) -> Outcome<Self> {
        Self::framed(text, place, &Frame::default())
    }

    /// Parses a formula that is computed for each row of the frame's indices and must pass its checks, in order.
    pub fn framed(text: &str, place: &Span, frame: &Frame) -> Outcome<Self> {
        let (mut formula, headings) = Self::with_headings(text, place, frame)?;
        formula.tree = under_headings(&headings, formula.tree);
        let mut conditions = Vec::new();
        for (condition, refusal) in &frame.checks {
            let tree = parser::formula(condition, formula.append(condition), &headings)?;
            conditions.push((if tree.reads_outer_index() { under_headings(&headings, tree) } else { tree }, refusal));
        }
        // The outermost requirement is the one reported, if several fail.
        for (condition, refusal) in conditions.into_iter().rev() {
            let (range, refusal) = (formula.tree.range.clone(), Node::Text(refusal.clone()));
            let args = vec![formula.tree, condition, Expr { node: refusal, args: Vec::new(), range: range.clone() }];
            formula.tree = Expr { node: Node::Call(functions::named("require")), args, range };
        }
        parser::check_size(&formula.tree, &formula.place)?;
        Ok(formula)
    }

    /// Parses a formula that replaces a framed one. It runs over the frame's indices only if it names one of them.
    pub fn replacing(text: &str, place: &Span, frame: &Frame) -> Outcome<Self> {
        let (mut formula, headings) = Self::with_headings(text, place, frame)?;
        if formula.tree.reads_outer_index() {
            formula.tree = under_headings(&headings, formula.tree);
        }
        parser::check_size(&formula.tree, &formula.place)?;
        Ok(formula)
    }

    fn with_headings(text: &str, place: &Span, frame: &Frame) -> Outcome<(Self, Vec<Heading>)> {
        let place = span_of(text, place);
        let (mut headings, mut start) = (Vec::new(), place.range.len() + 1);
        for heading in &frame.each {
            headings.push(parser::heading(heading, start, &headings)?);
            start += heading.range.len() + 1;
        }
        Ok((Self { tree: parser::formula(&place, 0, &headings)?, place, framing: frame.each.clone() }, headings))
    }

    /// Adds a text to the framing, and gives the offset at which it starts.
    fn append(&mut self, text: &Span) -> usize {
        let start = std::iter::once(&self.place).chain(&self.framing).map(|piece| piece.range.len() + 1).sum();
        self.framing.push(text.clone());
        start
    }

    /// Returns a formula with another tree, whose faults are reported at this formula's places.
    pub fn with_tree(&self, tree: Expr) -> Self {
        Self { tree, place: self.place.clone(), framing: self.framing.clone() }
    }

    /// A tree that was not parsed from the text at `place`.
    pub fn of(tree: Expr, place: Span) -> Self {
        Self { tree, place, framing: Vec::new() }
    }

    pub fn place_of(&self, range: &Range<usize>) -> Span {
        place_of(&self.place, &self.framing, range)
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.tree == other.tree
    }
}
