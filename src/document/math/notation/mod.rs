//! A formula with symbols, and the list of its terms.

mod calls;
mod indices;
mod operators;

use serde::{Deserialize, Serialize};

pub(super) use self::indices::subscripts;
pub(super) use self::operators::{Bound, at_least, operate};
use super::{Math, symbol};
use crate::document::Inline;
use crate::engine::Calculation;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Binding, Expr, Node, Precedence, Trace, Value};
use crate::number::calendar;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Term {
    pub symbol: Inline,
    pub meaning: Vec<Inline>,
}

pub(super) struct Notator<'a> {
    calculation: &'a Calculation,
    /// Gives a value another symbol than its own, such as its line in a table.
    rename: &'a dyn Fn(&str) -> Option<Math>,
    /// The unknown of a search, and its symbol.
    pub unknown: Option<(String, Math)>,
    pub terms: Vec<Term>,
    /// What the formula read, from which the body of an index is sketched.
    inputs: &'a [(String, Value)],
    /// The indices in reach, outermost first.
    bound: Vec<Binding>,
    /// What each index's letter means. They follow the other terms.
    letters: Vec<(Math, Vec<Inline>)>,
    /// Each symbol that was given subscripts, by its meaning.
    subscripted: Vec<(Vec<Inline>, Math)>,
}

/// What the steps above a series did to it, in words, and how far back it is read.
#[derive(Clone, Default)]
pub(super) struct Treatment {
    phrases: Vec<Vec<Inline>>,
    lag: i64,
}

impl<'a> Notator<'a> {
    pub fn new(
        calculation: &'a Calculation,
        inputs: &'a [(String, Value)],
        rename: &'a dyn Fn(&str) -> Option<Math>,
    ) -> Self {
        let (terms, bound, letters, subscripted) = Default::default();
        Self { calculation, rename, unknown: None, terms, inputs, bound, letters, subscripted }
    }

    pub fn writes_subscripts(&self) -> bool {
        self.calculation.study.release.writes_subscripts()
    }

    pub fn into_terms(mut self) -> Vec<Term> {
        let mut letters: Vec<(Vec<Math>, Vec<Inline>)> = Vec::new();
        for (letter, meaning) in self.letters {
            let is_listed = self.terms.iter().any(|term| term.symbol == Inline::math(letter.clone()));
            match letters.iter().position(|(_, own)| *own == meaning) {
                _ if is_listed || letters.iter().any(|(own, _)| own.contains(&letter)) => {}
                Some(alike) => letters[alike].0.extend([Math::word(", "), letter]),
                None => letters.push((vec![letter], meaning)),
            }
        }
        self.terms
            .extend(letters.into_iter().map(|(own, meaning)| Term { symbol: Inline::math(Math::row(own)), meaning }));
        self.terms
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
                _ if self.calculation.is_inline(name) && self.bound.is_empty() => {
                    self.written_out(name, trace, treatment)
                }
                _ => self.leaf(profile.symbol(name), profile.label(name).into(), trace, treatment),
            },
            Node::Each(_) => {
                self.restrict(trace, &mut treatment);
                self.each_row(tree, trace)
            }
            Node::Bound(index) => self.index(index, trace, treatment),
            Node::Item => self.item(tree, trace, treatment),
            Node::Call(_) if tree.is_call("lookup") && self.writes_subscripts() => self.item(tree, trace, treatment),
            Node::Field(_) if matches!(tree.args[0].node, Node::Bound(_)) => self.cell_of_row(tree, trace),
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

    /// A value's own formula, in the place of its symbol.
    fn written_out(&mut self, name: &str, trace: &Trace, treatment: Treatment) -> Bound {
        let calculation = self.calculation;
        let Some((computed, formula)) = calculation.get(name).and_then(|own| Some((own, own.rule.formula()?))) else {
            return self.leaf(None, calculation.profile().label(name).into(), trace, treatment);
        };
        let outer = (std::mem::replace(&mut self.inputs, &computed.inputs), self.unknown.take());
        let written = self.treated(&formula.tree, &computed.trace, treatment);
        (self.inputs, self.unknown) = outer;
        written
    }

    fn each(&mut self, tree: &Expr, trace: &Trace, treatment: &Treatment) -> Vec<Bound> {
        tree.args.iter().zip(&trace.args).map(|(tree, trace)| self.treated(tree, trace, treatment.clone())).collect()
    }

    fn value(&self, tree: &Expr, trace: &Trace) -> Option<String> {
        super::figures::shown(self.calculation, tree, trace).filter(|_| !tree.varies())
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
        let letters = self.letters_of(&trace.value, 0);
        if self.writes_subscripts() && !letters.is_empty() {
            let lagged = self.letters_of(&trace.value, treatment.lag);
            return self.with_subscripts(own, meaning, &letters, &lagged);
        }
        let shape = |symbol| subscripts(symbol, &letters);
        let symbol = self.define(own.map_or_else(|| self.spare(&meaning, &letters), symbol), meaning.clone(), shape);
        (subscripts(symbol, &self.letters_of(&trace.value, treatment.lag)), Precedence::Atom)
    }

    /// A letter for something that has no symbol.
    fn spare(&self, meaning: &[Inline], letters: &[Math]) -> Math {
        let is_free = |letter: &Math| {
            let shown = Inline::math(subscripts(letter.clone(), letters));
            self.terms.iter().all(|term| term.symbol != shown || term.meaning == meaning)
                && !self.is_taken(letter)
                && self.subscripted.iter().all(|(own, taken)| taken != letter || own == meaning)
        };
        ["x", "y", "z", "u", "v", "w"].map(Math::name).into_iter().find(is_free).unwrap_or_else(|| Math::name("x"))
    }

    /// A selection made on a computed series is told beside its index, since no single term owns it.
    fn restrict(&mut self, trace: &Trace, treatment: &mut Treatment) {
        if treatment.phrases.is_empty() {
            return;
        }
        let letter = self.letter_of(&trace.value).unwrap_or("i");
        let is_dated = trace.value.columns().first().is_some_and(|column| column.dates().is_some());
        let opening = Inline::text(if is_dated { "Observações consideradas: " } else { "Itens considerados: " });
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
            (Node::Field(_), ..) if tree.varies() => vec![Inline::math(self.math(tree, trace).0)],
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
        let fills_with_zero =
            tree.is_call("fill") && matches!(tree.args[1].node, Node::Number(own, _) if own.is_zero());
        if template.is_empty()
            || (fills_with_zero && self.writes_subscripts())
            || (tree.args.len() == 1 && trace.args[0].value == trace.value && template.contains(" de cada "))
        {
            return None;
        }
        let mut inlines = Vec::new();
        for (index, part) in template.split(['{', '}']).enumerate() {
            match (index % 2, part.parse::<usize>()) {
                (0, _) => inlines.push(Inline::text(part)),
                (_, Ok(slot)) => inlines.extend(self.words(&tree.args[slot], &trace.args[slot])),
                _ if tree.args[1..].iter().any(Expr::varies) => {
                    let ends = [1, 2].map(|end| self.words(&tree.args[end], &trace.args[end]));
                    inlines.extend(ends.join(&Inline::text(" a ")));
                }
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
/// `inputs` are what the whole formula read, and `bound` the indices around the step.
pub(crate) fn describe(
    calculation: &Calculation,
    tree: &Expr,
    trace: &Trace,
    (inputs, bound): (&[(String, Value)], &[Binding]),
) -> String {
    let mut notator = Notator { bound: bound.into(), ..Notator::new(calculation, inputs, &|_| None) };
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
