//! Each kind of function in the usual notation.

use super::indices::IndexedTerm;
use super::{SeriesSteps, SymbolWriter, Typeset, bracket_if_looser, typeset_operator};
use crate::document::Inline;
use crate::document::math::Math;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Expr, Node, Operator, Precedence, Scalar, Trace};
use crate::number::{Unit, grouped};

/// Whether the condition of an `if` may hold in some rows and not in others.
pub(super) fn chooses_by_row(tree: &Expr, trace: &Trace) -> bool {
    trace.args[0].value.scalar().is_none() || tree.args[0].reads_outer_index()
}

impl SymbolWriter<'_> {
    pub(super) fn call(
        &mut self,
        function: &Function,
        tree: &Expr,
        trace: &Trace,
        mut applied: SeriesSteps,
    ) -> Typeset {
        match function.name {
            "lookup" => self.item(tree, trace, applied),
            "is_row" => {
                let [index, name] = [0, 1].map(|position| self.math(&tree.args[position], &trace.args[position]));
                typeset_operator(Operator::Equal, vec![index, name])
            }
            "compound" => {
                self.list_selection(trace, &mut applied);
                self.compounded(tree, trace)
            }
            _ => self.in_notation(function, tree, trace, applied),
        }
    }

    /// A call in the notation that its function declares.
    pub(super) fn in_notation(
        &mut self,
        function: &Function,
        tree: &Expr,
        trace: &Trace,
        mut applied: SeriesSteps,
    ) -> Typeset {
        match function.notation {
            Notation::Phrase(phrase) => _ = applied.phrases.splice(0..0, self.phrase(phrase, tree, trace)),
            _ => self.list_selection(trace, &mut applied),
        }
        let arg = |writer: &mut Self, index: usize, lag: i64| {
            writer.math_with_steps(
                &tree.args[index],
                &trace.args[index],
                SeriesSteps { lag: applied.lag + lag, ..SeriesSteps::default() },
            )
        };
        let periods = || trace.args[1].value.number().and_then(|number| i64::try_from(number).ok()).unwrap_or(0);
        // A sum needs no brackets inside a product or another sum, because the meaning is the same however far the sign
        // reaches.
        let binds = Precedence::Power;
        let run = |writer: &mut Self, index: usize| {
            let steps = SeriesSteps { lag: applied.lag, ..SeriesSteps::default() };
            writer.indexed_term(&tree.args[index], &trace.args[index], function.notation == Notation::Sum, steps)
        };
        let sum = |run: &IndexedTerm, summand: Typeset| {
            Math::row([run.with_limits(Math::sign("∑")), bracket_if_looser(summand, Precedence::Product)])
        };
        let one = || (Math::word("1"), Precedence::Atom);
        let has_index = matches!(tree.args[0].node, Node::Each(_));
        if let Some(day) = self.day_of_year(tree, trace) {
            return day;
        }
        match function.notation {
            Notation::Sign(sign, meaning) if has_index => {
                let over = run(self, 0);
                let rest: Vec<Math> = (1..tree.args.len()).map(|index| arg(self, index, 0).0).collect();
                if sign == "∏" {
                    return (
                        Math::row([
                            over.with_limits(Math::sign(sign)),
                            bracket_if_looser(over.body, Precedence::Power),
                        ]),
                        Precedence::Power,
                    );
                }
                self.define_sign(Math::word(sign), meaning);
                let args = Math::joined(std::iter::once(over.body.0.clone()).chain(rest), ";");
                (
                    Math::row([
                        over.with_limits(Math::word(sign)),
                        Math::Fence { open: '(', close: ')', body: args.into() },
                    ]),
                    Precedence::Atom,
                )
            }
            Notation::Sign(sign, meaning) => {
                let args = self.typeset_args(tree, trace, &applied);
                self.define_sign(Math::word(sign), meaning);
                (Math::call(sign, args.into_iter().map(|(math, _)| math)), Precedence::Atom)
            }
            Notation::Count if has_index => (sum(&run(self, 0), one()), binds),
            Notation::Count => {
                let counted = arg(self, 0, 0).0;
                self.define_sign(Math::word("cont"), "número de observações");
                (Math::call("cont", [counted]), Precedence::Atom)
            }
            Notation::Sum => {
                let over = run(self, 0);
                (sum(&over, over.body.clone()), binds)
            }
            Notation::Mean => {
                let over = run(self, 0);
                let size = trace.args[0].value.column().filter(|_| !tree.reads_outer_index()).map(|column| {
                    format!(" ({})", grouped(column.cells.iter().filter(|cell| **cell != Scalar::Blank).count()))
                });
                let count =
                    self.define_sign(Math::name("n"), &format!("Número de observações{}", size.unwrap_or_default()));
                (sum(&over, over.body.clone()).over(count), Precedence::Power)
            }
            Notation::WeightedMean => {
                let (over, weights) = (run(self, 0), run(self, 1).body);
                let products = typeset_operator(Operator::Multiply, vec![weights.clone(), over.body.clone()]);
                (sum(&over, products).over(sum(&over, weights)), Precedence::Power)
            }
            Notation::Beta => {
                let (asset, market) = (arg(self, 0, 0).0, arg(self, 1, 0).0);
                self.define_sign(
                    Math::word("Cov, Var"),
                    "Covariância e variância amostrais, nos períodos comuns às duas séries",
                );
                (Math::call("Cov", [asset, market.clone()]).over(Math::call("Var", [market])), Precedence::Power)
            }
            Notation::Change => {
                let ratio = typeset_operator(Operator::Divide, vec![arg(self, 0, 0), arg(self, 0, periods())]);
                typeset_operator(Operator::Subtract, vec![ratio, one()])
            }
            Notation::Lag => arg(self, 0, periods()),
            Notation::Root => (Math::Root { body: arg(self, 0, 0).0.into() }, Precedence::Atom),
            Notation::Absolute => {
                (Math::Fence { open: '|', close: '|', body: arg(self, 0, 0).0.into() }, Precedence::Atom)
            }
            Notation::PresentValue => {
                let growth = typeset_operator(Operator::Add, vec![one(), arg(self, 0, 0)]);
                let flows = run(self, 1);
                let discount =
                    typeset_operator(Operator::Power, vec![growth, (flows.letter.clone(), Precedence::Atom)]);
                let is_yearly = trace.args[1].value.column().is_some_and(|column| column.keys.are_years());
                let term = Inline::math(flows.letter.clone());
                if self.terms.iter().all(|listed| listed.symbol != term) {
                    let meaning = if is_yearly {
                        "Número do ano no ciclo, a partir de 1"
                    } else {
                        "Ordem de cada período, a partir de 1"
                    };
                    self.define_sign(flows.letter.clone(), meaning);
                }
                let summand = bracket_if_looser(
                    typeset_operator(Operator::Divide, vec![flows.body, discount]),
                    Precedence::Product,
                );
                (Math::row([Math::sign("∑").below(flows.letter), summand]), binds)
            }
            Notation::Cases => self.cases(tree, trace, &applied),
            Notation::Solve => {
                let symbol = self
                    .unknown
                    .take()
                    .map_or_else(|| self.define_sign(Math::name("x"), "Incógnita"), |(_, symbol)| symbol);
                self.unknown = tree.unknown().map(|name| (name.into(), symbol.clone()));
                let (residual, traced) = (&tree.args[1], &trace.args[1]);
                let sides = if residual.node == Node::Operator(Operator::Subtract) {
                    [0, 1].map(|side| self.math(&residual.args[side], &traced.args[side]).0)
                } else {
                    [arg(self, 1, 0).0, Math::word("0")]
                };
                self.unknown = None;
                (Math::row([symbol, Math::word(" tal que "), Math::joined(sides, "=")]), Precedence::Or)
            }
            Notation::Phrase(_) => self.math_with_steps(&tree.args[0], &trace.args[0], applied.clone()),
        }
    }

    /// Typesets an `if`. A condition that varies by row gives a list of cases. Otherwise only the branch that was
    /// evaluated is shown, and the condition may be listed among the terms.
    fn cases(&mut self, tree: &Expr, trace: &Trace, applied: &SeriesSteps) -> Typeset {
        if chooses_by_row(tree, trace) {
            let mut parts = self.typeset_args(tree, trace, applied).into_iter().map(|(math, _)| math);
            let [condition, then, otherwise] = [(); 3].map(|()| parts.next().unwrap_or_else(|| Math::word("")));
            let mut rows = vec![Math::row([then, Math::word(", se "), condition])];
            match otherwise {
                Math::Cases { rows: more } => rows.extend(more),
                otherwise => rows.push(Math::row([otherwise, Math::word(", nos demais casos")])),
            }
            return (Math::Cases { rows }, Precedence::Or);
        }
        let taken = if trace.args[0].value.number().is_some_and(|truth| truth.is_zero()) { 2 } else { 1 };
        let profile = self.calculation.profile();
        let is_reading = tree.args[0].names().iter().any(|(name, _)| {
            profile.values.get(*name).is_some_and(|value| value.format.unit == Unit::Choice || value.working)
        });
        let branch = self.math_with_steps(&tree.args[taken], &trace.args[taken], applied.clone());
        if !is_reading {
            let condition = self.math(&tree.args[0], &trace.args[0]).0;
            self.define_sign(
                condition,
                if taken == 1 {
                    "Condição atendida, da qual decorre esta fórmula"
                } else {
                    "Condição não atendida, do que decorre esta fórmula"
                },
            );
        }
        branch
    }
}
