//! A formula with symbols, and the list of its terms.

mod calls;
mod operators;

use serde::{Deserialize, Serialize};

pub(super) use self::operators::{Bound, at_least, operate};
use super::{Math, symbol};
use crate::document::Inline;
use crate::engine::Calculation;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Expr, Node, Precedence, Trace, Value};
use crate::number::calendar;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Term {
    pub symbol: Inline,
    pub meaning: Vec<Inline>,
}

/// The letter that a value varies by: `t` over dates and `i` over names.
fn index_letter(value: &Value) -> Option<&'static str> {
    value.columns().first().map(|column| if column.dates().is_some() { "t" } else { "i" })
}

/// A symbol with the indices of its shape. `lag` is taken from `t`.
pub(super) fn indexed(mut symbol: Math, value: &Value, lag: i64) -> Math {
    if matches!(value, Value::Panel(_)) && index_letter(value) == Some("t") {
        symbol = symbol.below(Math::name("i"));
    }
    match index_letter(value) {
        Some("t") if lag != 0 => symbol.below(Math::row([
            Math::name("t"),
            Math::sign(if lag > 0 { "−" } else { "+" }),
            Math::word(lag.abs().to_string()),
        ])),
        Some(letter) => symbol.below(Math::name(letter)),
        None => symbol,
    }
}

pub(super) struct Notator<'a> {
    calculation: &'a Calculation,
    /// Gives a value another symbol than its own, such as its line in a table.
    rename: &'a dyn Fn(&str) -> Option<Math>,
    /// The unknown of a search, and its symbol.
    pub unknown: Option<(String, Math)>,
    pub terms: Vec<Term>,
}

/// What the steps above a series did to it, in words, and how far back it is read.
#[derive(Clone, Default)]
pub(super) struct Treatment {
    phrases: Vec<Vec<Inline>>,
    lag: i64,
}

impl<'a> Notator<'a> {
    pub fn new(calculation: &'a Calculation, rename: &'a dyn Fn(&str) -> Option<Math>) -> Self {
        Self { calculation, rename, unknown: None, terms: Vec::new() }
    }

    /// Lists a term once. A symbol that already means something else gets a prime.
    pub fn define(&mut self, mut symbol: Math, meaning: Vec<Inline>, shape: impl Fn(Math) -> Math) -> Math {
        loop {
            let shown = Inline::math(shape(symbol.clone()));
            match self.terms.iter().find(|term| term.symbol == shown) {
                Some(term) if term.meaning != meaning => symbol = Math::row([symbol, Math::word("′")]),
                Some(_) => return symbol,
                None => {
                    self.terms.push(Term { symbol: shown, meaning });
                    return symbol;
                }
            }
        }
    }

    fn explain(&mut self, sign: Math, meaning: &str) -> Math {
        self.define(sign, vec![Inline::text(meaning)], |sign| sign)
    }

    pub fn math(&mut self, tree: &Expr, trace: &Trace) -> Bound {
        self.treated(tree, trace, Treatment::default())
    }

    fn treated(&mut self, tree: &Expr, trace: &Trace, mut treatment: Treatment) -> Bound {
        let profile = self.calculation.profile();
        match &tree.node {
            Node::Name(name) => match (&self.unknown, (self.rename)(name)) {
                (Some((unknown, symbol)), _) if unknown == name => (symbol.clone(), Precedence::Atom),
                (_, Some(renamed)) => (renamed, Precedence::Atom),
                _ => {
                    let own = profile
                        .values
                        .get(name)
                        .map(|value| &value.symbol)
                        .or(profile.data.get(name).map(|data| &data.symbol));
                    self.leaf(own.and_then(Option::as_deref), profile.label(name).into(), trace, treatment)
                }
            },
            Node::Field(field) => match profile.column(tree) {
                Some(column) => {
                    let mut label = vec![Inline::text(format!("{} (", column.label))];
                    label.extend(self.words(&tree.args[0], &trace.args[0]).into_iter().chain([Inline::text(")")]));
                    self.described(column.symbol.as_deref(), label, trace, treatment)
                }
                None => {
                    let owner = at_least(self.treated(&tree.args[0], &trace.args[0], treatment), Precedence::Atom);
                    (owner.below(Math::word(component(field))), Precedence::Atom)
                }
            },
            Node::Call(Function { notation: Notation::Phrase(phrase), .. }) => {
                treatment.phrases.splice(0..0, self.phrase(phrase, tree, trace));
                self.treated(&tree.args[0], &trace.args[0], treatment)
            }
            Node::Call(function) => {
                self.restrict(trace, &mut treatment);
                self.call(function, tree, trace, treatment)
            }
            Node::Operator(operator) => {
                self.restrict(trace, &mut treatment);
                operate(*operator, self.each(tree, trace, &treatment))
            }
            _ => (Math::word(self.value(tree, trace).unwrap_or_default()), Precedence::Atom),
        }
    }

    fn each(&mut self, tree: &Expr, trace: &Trace, treatment: &Treatment) -> Vec<Bound> {
        tree.args.iter().zip(&trace.args).map(|(tree, trace)| self.treated(tree, trace, treatment.clone())).collect()
    }

    fn value(&self, tree: &Expr, trace: &Trace) -> Option<String> {
        super::figures::shown(self.calculation, tree, trace)
    }

    /// A single value with no symbol stands as its label, which needs no explaining.
    fn leaf(&mut self, own: Option<&str>, label: String, trace: &Trace, treatment: Treatment) -> Bound {
        if own.is_none() && trace.value.scalar().is_some() {
            return (Math::word(label), Precedence::Atom);
        }
        self.described(own, vec![Inline::text(label)], trace, treatment)
    }

    fn described(&mut self, own: Option<&str>, label: Vec<Inline>, trace: &Trace, treatment: Treatment) -> Bound {
        let meaning = std::iter::once(label).chain(treatment.phrases).collect::<Vec<_>>().join(&Inline::text("; "));
        let shape = |symbol| indexed(symbol, &trace.value, 0);
        let is_free = |letter: &Math| {
            self.terms.iter().all(|term| term.symbol != Inline::math(shape(letter.clone())) || term.meaning == meaning)
        };
        let spare = || {
            ["x", "y", "z", "u", "v", "w"].map(Math::name).into_iter().find(is_free).unwrap_or_else(|| Math::name("x"))
        };
        let symbol = self.define(own.map_or_else(spare, symbol), meaning.clone(), shape);
        (indexed(symbol, &trace.value, treatment.lag), Precedence::Atom)
    }

    /// A selection made on a computed series is told beside its index, since no single term owns it.
    fn restrict(&mut self, trace: &Trace, treatment: &mut Treatment) {
        if treatment.phrases.is_empty() {
            return;
        }
        let letter = index_letter(&trace.value).unwrap_or("i");
        let opening = Inline::text(if letter == "t" { "Observações consideradas: " } else { "Itens considerados: " });
        let meaning =
            std::iter::once(opening).chain(std::mem::take(&mut treatment.phrases).join(&Inline::text("; "))).collect();
        let term = Term { symbol: Inline::math(Math::name(letter)), meaning };
        if !self.terms.contains(&term) {
            self.terms.push(term);
        }
    }

    /// An argument inside a sentence: a value as printed, a series by its label, anything else as mathematics.
    fn words(&mut self, tree: &Expr, trace: &Trace) -> Vec<Inline> {
        let profile = self.calculation.profile();
        match (&tree.node, self.value(tree, trace), profile.column(tree)) {
            (_, Some(value), _) => vec![Inline::text(value)],
            (_, _, Some(column)) => vec![Inline::text(&column.label)],
            (Node::Name(name), ..) => vec![Inline::text(profile.label(name))],
            (Node::Call(Function { notation: Notation::Phrase(phrase), .. }), ..) => {
                let own = self.words(&tree.args[0], &trace.args[0]);
                std::iter::once(own)
                    .chain(self.phrase(phrase, tree, trace))
                    .collect::<Vec<_>>()
                    .join(&Inline::text(", "))
            }
            _ => vec![Inline::math(self.math(tree, trace).0)],
        }
    }

    /// `None` for a step that changed nothing, such as taking the month ends of a monthly series.
    fn phrase(&mut self, template: &str, tree: &Expr, trace: &Trace) -> Option<Vec<Inline>> {
        if template.is_empty()
            || (tree.args.len() == 1 && trace.args[0].value == trace.value && template.contains(" de cada "))
        {
            return None;
        }
        let mut inlines = Vec::new();
        for (index, part) in template.split(['{', '}']).enumerate() {
            match (index % 2, part.parse::<usize>()) {
                (0, _) => inlines.push(Inline::text(part)),
                (_, Ok(slot)) => inlines.extend(self.words(&tree.args[slot], &trace.args[slot])),
                _ => inlines.extend(trace.window(tree).map(|(from, to)| Inline::text(calendar::interval(from, to)))),
            }
        }
        Some(inlines)
    }
}

/// The part of a result that `.field` picks, as a reader would name it.
fn component(field: &str) -> String {
    let known = [
        ("mean", "média"),
        ("persistence", "persistência"),
        ("signal_stdev", "σ do sinal"),
        ("noise_stdev", "σ do ruído"),
        ("log_likelihood", "log-veross."),
    ];
    known.iter().find(|(name, _)| *name == field).map_or_else(|| field.replace('_', " "), |(_, words)| (*words).into())
}

/// Any step of a formula in one line of words and symbols, with no name from the profile.
pub(crate) fn describe(calculation: &Calculation, tree: &Expr, trace: &Trace) -> String {
    let mut notator = Notator::new(calculation, &|_| None);
    let own = if trace.value.scalar().is_some() {
        vec![Inline::math(notator.math(tree, trace).0)]
    } else {
        notator.words(tree, trace)
    };
    let terms = notator.terms.iter().map(|term| {
        format!("; {}: {}", Inline::plain(std::slice::from_ref(&term.symbol)), Inline::plain(&term.meaning))
    });
    std::iter::once(Inline::plain(&own)).chain(terms).collect()
}
