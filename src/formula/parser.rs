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
//! atom       = ( number [ "%" | "bp" ] | date | text | name | call | "(" or ")" ) { "." name }
//! call       = name "(" or { "," or } ")"
//! ```

use std::ops::Range;

use super::functions;
use super::lexer::{Token, tokens};
use super::syntax::{Expr, Node, Operator, Precedence};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages::{self as m, Text};
use crate::support::limits::{FORMULA_DEPTH, FORMULA_TOKENS};
use crate::text::names::suggest;

pub(super) fn parse(place: &Span) -> Outcome<Expr> {
    let mut parser = Parser { tokens: tokens(place)?, next: 0, place, depth: 0 };
    let tree = parser.expression(Precedence::Or)?;
    match parser.peek() {
        Token::End if parser.next > FORMULA_TOKENS => {
            Err(error(m::formula_too_long(FORMULA_TOKENS)).at(place).hint(m::split_the_formula()))
        }
        Token::End => Ok(tree),
        _ => Err(parser.expected(m::an_operator())),
    }
}

struct Parser<'a> {
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    place: &'a Span,
    depth: usize,
}

fn height(tree: &Expr) -> usize {
    1 + tree.args.iter().map(height).max().unwrap_or(0)
}

impl Parser<'_> {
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

    fn too_deep(&self) -> Problems {
        error(m::formula_too_deep(FORMULA_DEPTH)).at(self.place).hint(m::split_the_formula())
    }

    /// A node from `start` to the last token read. Every later walk recurses, so the height is bounded here.
    fn node(&self, node: Node, args: Vec<Expr>, start: usize) -> Outcome<Expr> {
        let tree = Expr { node, args, range: start..self.tokens[self.next - 1].1.end };
        if height(&tree) > FORMULA_DEPTH { Err(self.too_deep()) } else { Ok(tree) }
    }

    fn expression(&mut self, least: Precedence) -> Outcome<Expr> {
        self.depth += 1;
        if self.depth > FORMULA_DEPTH {
            return Err(self.too_deep());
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
            self.close()?;
            inner
        } else if let Token::Atom(node) = self.peek().clone() {
            self.next += 1;
            match node {
                Node::Name(name) if self.eat("(") => self.call(&name, start)?,
                node => self.node(node, Vec::new(), start)?,
            }
        } else {
            return Err(self.expected(m::an_operand()));
        };
        while self.eat(".") {
            let Token::Atom(Node::Name(field)) = self.peek().clone() else {
                return Err(self.expected(m::a_column_name()));
            };
            self.next += 1;
            tree = self.node(Node::Field(field), vec![tree], start)?;
        }
        Ok(tree)
    }

    fn close(&mut self) -> Outcome<()> {
        if self.eat(")") { Ok(()) } else { Err(self.expected(Text::verbatim("`)`"))) }
    }

    fn call(&mut self, name: &str, start: usize) -> Outcome<Expr> {
        let mut args = Vec::new();
        while *self.peek() != Token::Sign(")") && (args.is_empty() || self.eat(",")) {
            args.push(self.expression(Precedence::Or)?);
        }
        self.close()?;
        let place = self.place.part(start..start + name.len());
        let forms: Vec<_> = functions::all().filter(|function| function.name == name).collect();
        if forms.is_empty() {
            let known = functions::all().map(|function| function.name);
            return Err(error(m::unknown_function(name)).at(&place).hint(suggest(name, known)));
        }
        let fits = |form: &functions::Function| {
            form.parameters.len() == args.len()
                && (form.parameters[0].1 != functions::Kind::Unknown || args[0].name().is_some())
        };
        match forms.iter().find(|form| fits(form)) {
            Some(function) => self.node(Node::Call(function), args, start),
            None => Err(forms.iter().fold(error(m::wrong_arguments(name)).at(&place), |problem, form| {
                problem.hint(m::function_usage(form.signature(), form.summary()))
            })),
        }
    }
}
