//! Tokens to a tree.
//!
//! ```text
//! or         = and { "or" and }
//! and        = not { "and" not }
//! not        = "not" not | comparison
//! comparison = sum [ ("==" | "!=" | "<" | "<=" | ">" | ">=") sum ]
//! sum        = product { ("+" | "-") product }
//! product    = sign { ("*" | "/") sign }
//! sign       = "-" sign | power
//! power      = atom [ "^" sign ]
//! atom       = ( number [ "%" | "bp" ] | date | text | name | call | "(" or ")" ) { "." name | "[" list "]" }
//! call       = name "(" [ heading "," ] list ")"
//! heading    = name "in" or [ "where" or ]
//! list       = or { "," or }
//! ```

use std::ops::Range;
use std::sync::Arc;

use super::functions::{self, Function, Kind};
use super::lexer::{Token, tokens};
use super::syntax::{Expr, Index, Node, Operator, Precedence};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages::{self as m, Text};
use crate::support::limits::{FORMULA_DEPTH, FORMULA_TOKENS};
use crate::text::names::suggest;

/// An index, and the condition that its rows must meet.
pub(super) struct Heading {
    index: Arc<Index>,
    condition: Option<Expr>,
}

impl Heading {
    pub fn over(&self, body: Expr) -> Expr {
        let range = body.range.clone();
        let args = [self.index.rows.clone(), body].into_iter().chain(self.condition.clone()).collect();
        Expr { node: Node::Each(self.index.clone()), args, range }
    }
}

/// A formula inside the `outer` indices, with its ranges counted from `offset`.
pub(super) fn formula(place: &Span, offset: usize, outer: &[Heading]) -> Outcome<Expr> {
    Parser::read(place, offset, outer, |parser| parser.expression(Precedence::Or))
}

pub(super) fn heading(place: &Span, offset: usize, outer: &[Heading]) -> Outcome<Heading> {
    Parser::read(place, offset, outer, |parser| {
        parser.heading()?.ok_or_else(|| error(m::not_an_index()).at(place).hint(m::index_hint()))
    })
}

/// Bounds a tree's height, since every walk recurses, and its size, since a heading is copied for each column.
pub(super) fn check_size(tree: &Expr, place: &Span) -> Outcome<()> {
    if tree.height() > FORMULA_DEPTH {
        return Err(too_deep(place));
    }
    if tree.size() > 4 * FORMULA_TOKENS { Err(too_long(place)) } else { Ok(()) }
}

fn too_deep(place: &Span) -> Problems {
    error(m::formula_too_deep(FORMULA_DEPTH)).at(place).hint(m::split_the_formula())
}

fn too_long(place: &Span) -> Problems {
    error(m::formula_too_long(FORMULA_TOKENS)).at(place).hint(m::split_the_formula())
}

struct Parser<'a> {
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    place: &'a Span,
    offset: usize,
    depth: usize,
    /// The indices in whose reach the next token is, outermost first.
    indices: Vec<Arc<Index>>,
}

impl<'a> Parser<'a> {
    fn read<T>(
        place: &'a Span,
        offset: usize,
        outer: &[Heading],
        whole: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let indices = outer.iter().map(|heading| heading.index.clone()).collect();
        let mut parser = Self { tokens: tokens(place)?, next: 0, place, offset, depth: 0, indices };
        let found = whole(&mut parser)?;
        match parser.peek() {
            Token::End if parser.next > FORMULA_TOKENS => Err(too_long(place)),
            Token::End => Ok(found),
            _ => Err(parser.expected(m::an_operator())),
        }
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next].0
    }

    fn eat(&mut self, sign: &'static str) -> bool {
        let found = *self.peek() == Token::Sign(sign);
        self.next += usize::from(found);
        found
    }

    fn expected(&self, what: Text) -> Problems {
        let place = self.place.part(self.tokens[self.next].1.clone());
        let message = match self.peek() {
            Token::End => m::formula_ends_early(what),
            _ => m::expected_but_found(what, place.text()),
        };
        error(message).at(&place)
    }

    /// A node from `start` to the last token read.
    fn node(&self, node: Node, args: Vec<Expr>, start: usize) -> Outcome<Expr> {
        let tree = Expr { node, args, range: self.offset + start..self.offset + self.tokens[self.next - 1].1.end };
        check_size(&tree, self.place).map(|()| tree)
    }

    fn expression(&mut self, least: Precedence) -> Outcome<Expr> {
        self.depth += 1;
        if self.depth > FORMULA_DEPTH {
            return Err(too_deep(self.place));
        }
        let start = self.tokens[self.next].1.start;
        let prefix = [Operator::Not, Operator::Negate]
            .into_iter()
            .find(|prefix| least <= prefix.precedence() && self.eat(prefix.sign()));
        let (mut left, mut binds) = match prefix {
            Some(prefix) => {
                let operand = self.expression(prefix.operand(0))?;
                (self.node(Node::Operator(prefix), vec![operand], start)?, prefix.precedence())
            }
            None => (self.atom(start)?, Precedence::Atom),
        };
        while let Some(operator) = Operator::BINARY.into_iter().find(|operator| {
            operator.precedence() >= least && binds >= operator.operand(0) && self.eat(operator.sign())
        }) {
            let right = self.expression(operator.operand(1))?;
            (left, binds) = (self.node(Node::Operator(operator), vec![left, right], start)?, operator.precedence());
        }
        self.depth -= 1;
        Ok(left)
    }

    fn atom(&mut self, start: usize) -> Outcome<Expr> {
        let mut tree = if self.eat("(") {
            let inner = self.expression(Precedence::Or)?;
            self.close(")")?;
            inner
        } else if let Token::Atom(node) = self.peek().clone() {
            self.next += 1;
            match node {
                Node::Name(name) if self.eat("(") => self.call(&name, start)?,
                Node::Name(name) => {
                    let index = self.indices.iter().rfind(|index| index.name == name).cloned();
                    self.node(index.map_or(Node::Name(name), Node::Bound), Vec::new(), start)?
                }
                node => self.node(node, Vec::new(), start)?,
            }
        } else {
            return Err(self.expected(m::an_operand()));
        };
        loop {
            if self.eat("[") {
                let keys = self.list()?;
                self.close("]")?;
                tree = self.node(Node::Item, std::iter::once(tree).chain(keys).collect(), start)?;
            } else if self.eat(".") {
                let Token::Atom(Node::Name(field)) = self.peek().clone() else {
                    return Err(self.expected(m::a_column_name()));
                };
                self.next += 1;
                tree = self.node(Node::Field(field), vec![tree], start)?;
            } else {
                return Ok(tree);
            }
        }
    }

    fn close(&mut self, sign: &'static str) -> Outcome<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(Text::verbatim(format!("`{sign}`")))) }
    }

    fn list(&mut self) -> Outcome<Vec<Expr>> {
        let mut items = vec![self.expression(Precedence::Or)?];
        while self.eat(",") {
            items.push(self.expression(Precedence::Or)?);
        }
        Ok(items)
    }

    /// Returns the name `count` tokens ahead. `in` and `where` are ordinary names everywhere but in a heading.
    fn name_ahead(&self, count: usize) -> Option<&str> {
        match self.tokens.get(self.next + count)? {
            (Token::Atom(Node::Name(name)), _) => Some(name),
            _ => None,
        }
    }

    /// Reads `x in rows` if it comes next. The index stays in scope until the caller removes it.
    fn heading(&mut self) -> Outcome<Option<Heading>> {
        let Some(name) = self.name_ahead(0).filter(|_| self.name_ahead(1) == Some("in")).map(String::from) else {
            return Ok(None);
        };
        if self.indices.iter().any(|outer| outer.name == name) {
            let place = self.place.part(self.tokens[self.next].1.clone());
            return Err(error(m::index_taken(&name)).at(&place).hint(m::choose_another_letter()));
        }
        self.next += 2;
        let index = Arc::new(Index { name, rows: self.expression(Precedence::Or)? });
        self.indices.push(index.clone());
        let is_conditional = self.name_ahead(0) == Some("where");
        self.next += usize::from(is_conditional);
        let condition = is_conditional.then(|| self.expression(Precedence::Or)).transpose()?;
        Ok(Some(Heading { index, condition }))
    }

    fn call(&mut self, name: &str, start: usize) -> Outcome<Expr> {
        let heading = self.heading()?;
        if heading.is_some() {
            self.close(",")?;
            if self.name_ahead(1) == Some("in") {
                return Err(self.expected(m::an_operand()).hint(m::one_index_each(name)));
            }
        }
        let args = if *self.peek() == Token::Sign(")") { Vec::new() } else { self.list()? };
        self.close(")")?;
        self.indices.truncate(self.indices.len() - usize::from(heading.is_some()));
        let place = self.place.part(start..start + name.len());
        let forms: Vec<_> = functions::all().filter(|function| function.name == name).collect();
        if forms.is_empty() {
            let known = functions::all().map(|function| function.name);
            return Err(error(m::unknown_function(name)).at(&place).hint(suggest(name, known)));
        }
        let fits = |form: &Function| match &heading {
            Some(_) if form.is_each() => args.len() == 1,
            Some(_) => form.takes_index() && form.parameters.len() == args.len(),
            None => {
                form.parameters.len() == args.len()
                    && !form.is_each()
                    && (form.parameters[0].1 != Kind::Unknown || args[0].name().is_some())
            }
        };
        let Some(function) = forms.iter().find(|form| fits(form)) else {
            return Err(forms.iter().fold(error(m::wrong_arguments(name)).at(&place), |problem, form| {
                problem.hint(m::function_usage(form.signature(), form.summary()))
            }));
        };
        let Some(heading) = heading else { return self.node(Node::Call(function), args, start) };
        let mut spread = Vec::new();
        for (arg, (_, kind)) in args.into_iter().zip(function.parameters) {
            let is_own = |part: &Expr| matches!(&part.node, Node::Bound(index) if Arc::ptr_eq(index, &heading.index));
            if *kind != Kind::Column && arg.contains(&is_own) {
                return Err(error(m::index_out_of_place(&heading.index.name, name)).at(&place));
            }
            spread.push(if *kind == Kind::Column { heading.over(arg) } else { arg });
        }
        if function.is_each() {
            let only = spread.remove(0);
            return self.node(only.node, only.args, start);
        }
        self.node(Node::Call(function), spread, start)
    }
}
