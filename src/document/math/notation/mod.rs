//! A formula with symbols, and the list of its terms.

mod calls;
mod indices;
mod operators;
mod v0_1;

use serde::{Deserialize, Serialize};

pub(super) use self::operators::{Typeset, bracket_if_looser, typeset_operator};
use super::symbols::{subscripts, symbol_of};
use super::{Math, symbol};
use crate::document::Inline;
use crate::engine::Calculation;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Binding, Expr, Node, Precedence, Trace, TypedRow, Value};
use crate::number::calendar;
use crate::release::Release;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Term {
    pub symbol: Inline,
    pub meaning: Vec<Inline>,
}

pub(super) struct SymbolWriter<'a> {
    calculation: &'a Calculation,
    /// Gives a value another symbol than its own, such as its line in a table.
    rename: &'a dyn Fn(&str) -> Option<Math>,
    /// The unknown of a search, and its symbol.
    pub unknown: Option<(String, Math)>,
    pub terms: Vec<Term>,
    /// Typed rows read no inputs, so the body of an index cannot be traced at them.
    pub typed_rows: &'a [TypedRow],
    /// The formula read these inputs, from which the body of an index is traced.
    inputs: &'a [(String, Value)],
    /// The indices in reach, outermost first.
    bound: Vec<Binding>,
    /// This lists what each index's letter means. The letters are printed after the other terms.
    letters: Vec<(Math, Vec<Inline>)>,
    /// Each symbol that was given subscripts, by its meaning.
    subscripted: Vec<(Vec<Inline>, Math)>,
}

/// What the steps above a series did to it, in words, and how far back it is read.
#[derive(Clone, Default)]
pub(super) struct SeriesSteps {
    phrases: Vec<Vec<Inline>>,
    lag: i64,
}

impl<'a> SymbolWriter<'a> {
    pub fn new(
        calculation: &'a Calculation,
        inputs: &'a [(String, Value)],
        rename: &'a dyn Fn(&str) -> Option<Math>,
    ) -> Self {
        let (terms, bound, letters, subscripted) = Default::default();
        Self { calculation, rename, unknown: None, terms, typed_rows: &[], inputs, bound, letters, subscripted }
    }

    fn release(&self) -> Release {
        self.calculation.study.release
    }

    pub fn into_terms(mut self) -> Vec<Term> {
        let mut letters: Vec<(Vec<Math>, Vec<Inline>)> = Vec::new();
        for (letter, meaning) in self.letters {
            let is_listed = self.terms.iter().any(|term| term.symbol == Inline::math(letter.clone()));
            match letters.iter().position(|(_, listed)| *listed == meaning) {
                _ if is_listed || letters.iter().any(|(group, _)| group.contains(&letter)) => {}
                Some(alike) => letters[alike].0.extend([Math::word(", "), letter]),
                None => letters.push((vec![letter], meaning)),
            }
        }
        self.terms.extend(
            letters.into_iter().map(|(group, meaning)| Term { symbol: Inline::math(Math::row(group)), meaning }),
        );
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

    fn define_sign(&mut self, sign: Math, meaning: &str) -> Math {
        self.define(sign, vec![Inline::text(meaning)], |sign| sign)
    }

    pub fn math(&mut self, tree: &Expr, trace: &Trace) -> Typeset {
        self.math_with_steps(tree, trace, SeriesSteps::default())
    }

    fn math_with_steps(&mut self, tree: &Expr, trace: &Trace, mut applied: SeriesSteps) -> Typeset {
        let profile = self.calculation.profile();
        match &tree.node {
            Node::Name(name) => match (&self.unknown, (self.rename)(name)) {
                (Some((unknown, symbol)), _) if unknown == name => (symbol.clone(), Precedence::Atom),
                (_, Some(renamed)) => (renamed, Precedence::Atom),
                _ if self.calculation.is_inline(name) && self.bound.is_empty() => {
                    self.inline_formula(name, trace, applied)
                }
                _ => {
                    self.leaf(symbol_of(self.calculation, name).as_deref(), profile.label(name).into(), trace, applied)
                }
            },
            Node::Each(_) => {
                self.list_selection(trace, &mut applied);
                self.each_row(tree, trace)
            }
            Node::Bound(index) => self.index(index, trace, applied),
            Node::Item => self.item(tree, trace, applied),
            Node::Field(_) if matches!(tree.args[0].node, Node::Bound(_)) => self.cell_of_row(tree, trace),
            Node::Field(field) => match profile.column(tree) {
                Some(column) => {
                    let mut label = vec![Inline::text(format!("{} (", column.label))];
                    label
                        .extend(self.in_sentence(&tree.args[0], &trace.args[0]).into_iter().chain([Inline::text(")")]));
                    self.listed_symbol(column.symbol.as_deref(), label, trace, applied)
                }
                None => {
                    let owner = bracket_if_looser(
                        self.math_with_steps(&tree.args[0], &trace.args[0], applied),
                        Precedence::Atom,
                    );
                    (owner.below(Math::word(field_in_words(field))), Precedence::Atom)
                }
            },
            Node::Call(function) if self.release().writes_calls_as_on_a_board() => {
                self.call(function, tree, trace, applied)
            }
            Node::Call(function) => v0_1::call(self, function, tree, trace, applied),
            Node::Operator(operator) => {
                self.list_selection(trace, &mut applied);
                typeset_operator(*operator, self.typeset_args(tree, trace, &applied))
            }
            _ => (Math::word(self.constant_text(tree, trace).unwrap_or_default()), Precedence::Atom),
        }
    }

    /// Typesets a value's formula in place of its symbol.
    fn inline_formula(&mut self, name: &str, trace: &Trace, applied: SeriesSteps) -> Typeset {
        let calculation = self.calculation;
        let Some((computed, formula)) =
            calculation.get(name).and_then(|computed| Some((computed, computed.rule.formula()?)))
        else {
            return self.leaf(None, calculation.profile().label(name).into(), trace, applied);
        };
        let outer = (std::mem::replace(&mut self.inputs, &computed.inputs), self.unknown.take());
        let written = self.math_with_steps(&formula.tree, &computed.trace, applied);
        (self.inputs, self.unknown) = outer;
        written
    }

    fn typeset_args(&mut self, tree: &Expr, trace: &Trace, applied: &SeriesSteps) -> Vec<Typeset> {
        tree.args
            .iter()
            .zip(&trace.args)
            .map(|(tree, trace)| self.math_with_steps(tree, trace, applied.clone()))
            .collect()
    }

    fn constant_text(&self, tree: &Expr, trace: &Trace) -> Option<String> {
        super::figures::show_step(self.calculation, tree, trace).filter(|_| !tree.reads_outer_index())
    }

    /// Typesets a named value. A single value with no symbol is written as its label, which needs no entry among the
    /// terms.
    fn leaf(&mut self, declared: Option<&str>, label: String, trace: &Trace, applied: SeriesSteps) -> Typeset {
        if declared.is_none() && trace.value.scalar().is_some() {
            return (Math::word(label), Precedence::Atom);
        }
        self.listed_symbol(declared, vec![Inline::text(label)], trace, applied)
    }

    fn listed_symbol(
        &mut self,
        declared: Option<&str>,
        label: Vec<Inline>,
        trace: &Trace,
        applied: SeriesSteps,
    ) -> Typeset {
        let meaning = std::iter::once(label).chain(applied.phrases).collect::<Vec<_>>().join(&Inline::text("; "));
        let letters = self.letters_of(&trace.value, 0);
        if self.release().lists_subscripted_symbols_once() && !letters.is_empty() {
            let lagged = self.letters_of(&trace.value, applied.lag);
            return self.with_subscripts(declared, meaning, &letters, &lagged);
        }
        let shape = |symbol| subscripts(symbol, &letters);
        let symbol =
            self.define(declared.map_or_else(|| self.spare_letter(&meaning, &letters), symbol), meaning.clone(), shape);
        (subscripts(symbol, &self.letters_of(&trace.value, applied.lag)), Precedence::Atom)
    }

    /// A letter for something that has no symbol.
    fn spare_letter(&self, meaning: &[Inline], letters: &[Math]) -> Math {
        let is_free = |letter: &Math| {
            let shown = Inline::math(subscripts(letter.clone(), letters));
            self.terms.iter().all(|term| term.symbol != shown || term.meaning == meaning)
                && !self.is_taken(letter)
                && self.subscripted.iter().all(|(listed, taken)| taken != letter || listed == meaning)
        };
        ["x", "y", "z", "u", "v", "w"].map(Math::name).into_iter().find(is_free).unwrap_or_else(|| Math::name("x"))
    }

    /// Lists a selection made on a computed series beside the letter of its index, since it belongs to no single term.
    fn list_selection(&mut self, trace: &Trace, applied: &mut SeriesSteps) {
        if applied.phrases.is_empty() {
            return;
        }
        let letter = self.letter_of(&trace.value).unwrap_or("i");
        let is_dated = trace.value.columns().first().is_some_and(|column| column.dates().is_some());
        let opening = Inline::text(if is_dated { "Observações consideradas: " } else { "Itens considerados: " });
        let meaning =
            std::iter::once(opening).chain(std::mem::take(&mut applied.phrases).join(&Inline::text("; "))).collect();
        let term = Term { symbol: Inline::math(Math::name(letter)), meaning };
        if !self.terms.contains(&term) {
            self.terms.push(term);
        }
    }

    /// Words an argument for a sentence: a value as it is printed, a series by its label, and anything else as
    /// mathematics.
    fn in_sentence(&mut self, tree: &Expr, trace: &Trace) -> Vec<Inline> {
        let profile = self.calculation.profile();
        match (&tree.node, self.constant_text(tree, trace), profile.column(tree)) {
            (_, Some(value), _) => vec![Inline::text(value)],
            (Node::Field(_), ..) if tree.reads_outer_index() => vec![Inline::math(self.math(tree, trace).0)],
            (_, _, Some(column)) => vec![Inline::text(&column.label)],
            (Node::Name(name), ..) => vec![Inline::text(profile.label(name))],
            (Node::Call(Function { notation: Notation::Phrase(phrase), .. }), ..) => {
                let subject = self.in_sentence(&tree.args[0], &trace.args[0]);
                std::iter::once(subject)
                    .chain(self.phrase(phrase, tree, trace))
                    .collect::<Vec<_>>()
                    .join(&Inline::text(", "))
            }
            _ => vec![Inline::math(self.math(tree, trace).0)],
        }
    }

    /// Fills in a function's phrase. Returns `None` for a step that changed nothing, such as taking the month ends of a
    /// monthly series.
    fn phrase(&mut self, template: &str, tree: &Expr, trace: &Trace) -> Option<Vec<Inline>> {
        let fills_with_zero =
            tree.is_call("fill") && matches!(tree.args[1].node, Node::Number(filler, _) if filler.is_zero());
        if self.release().omits_filling_with_zero() && fills_with_zero {
            return None;
        }
        if template.is_empty()
            || (tree.args.len() == 1 && trace.args[0].value == trace.value && template.contains(" de cada "))
        {
            return None;
        }
        let mut inlines = Vec::new();
        for (index, part) in template.split(['{', '}']).enumerate() {
            match (index % 2, part.parse::<usize>()) {
                (0, _) => inlines.push(Inline::text(part)),
                (_, Ok(slot)) => inlines.extend(self.in_sentence(&tree.args[slot], &trace.args[slot])),
                _ if tree.args[1..].iter().any(Expr::reads_outer_index) => {
                    let ends = [1, 2].map(|end| self.in_sentence(&tree.args[end], &trace.args[end]));
                    inlines.extend(ends.join(&Inline::text(" a ")));
                }
                _ => inlines.extend(trace.window(tree).map(|(from, to)| Inline::text(calendar::interval(from, to)))),
            }
        }
        Some(inlines)
    }
}

/// The part of a result that `.field` picks, as a reader would name it.
fn field_in_words(field: &str) -> String {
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
    let mut writer = SymbolWriter { bound: bound.into(), ..SymbolWriter::new(calculation, inputs, &|_| None) };
    let phrase = if trace.value.scalar().is_some() {
        vec![Inline::math(writer.math(tree, trace).0)]
    } else {
        writer.in_sentence(tree, trace)
    };
    let terms = writer.terms.iter().map(|term| {
        format!("; {}: {}", Inline::plain(std::slice::from_ref(&term.symbol)), Inline::plain(&term.meaning))
    });
    std::iter::once(Inline::plain(&phrase)).chain(terms).collect()
}
