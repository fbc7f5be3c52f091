//! Each kind of function in the usual notation.

use super::{Bound, Notator, Treatment, at_least, index_letter, operate};
use crate::document::math::Math;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Expr, Operator, Precedence, Scalar, Trace};
use crate::number::{Unit, grouped};

impl Notator<'_> {
    pub(super) fn call(&mut self, function: &Function, tree: &Expr, trace: &Trace, treatment: Treatment) -> Bound {
        let arg = |notator: &mut Self, index: usize, lag: i64| {
            notator.treated(
                &tree.args[index],
                &trace.args[index],
                Treatment { lag: treatment.lag + lag, ..Treatment::default() },
            )
        };
        let periods = || trace.args[1].value.number().and_then(|number| i64::try_from(number).ok()).unwrap_or(0);
        let index = |position: usize| Math::name(index_letter(&trace.args[position].value).unwrap_or("i"));
        let sum = |position: usize, summand: Bound| {
            Math::row([Math::sign("∑").below(index(position)), at_least(summand, Precedence::Product)])
        };
        let one = || (Math::word("1"), Precedence::Atom);
        match function.notation {
            Notation::Sign(sign, meaning) => {
                let args = self.each(tree, trace, &treatment);
                self.explain(Math::word(sign), meaning);
                (Math::call(sign, args.into_iter().map(|(math, _)| math)), Precedence::Atom)
            }
            Notation::Count => {
                let counted = arg(self, 0, 0).0;
                self.explain(Math::word("cont"), "número de observações");
                (Math::call("cont", [counted]), Precedence::Atom)
            }
            Notation::Sum => (sum(0, arg(self, 0, 0)), Precedence::Sum),
            Notation::Mean => {
                let total = sum(0, arg(self, 0, 0));
                let size = trace.args[0].value.column().map(|column| {
                    format!(" ({})", grouped(column.cells.iter().filter(|cell| **cell != Scalar::Blank).count()))
                });
                (
                    total.over(
                        self.explain(Math::name("n"), &format!("Número de observações{}", size.unwrap_or_default())),
                    ),
                    Precedence::Power,
                )
            }
            Notation::WeightedMean => {
                let (values, weights) = (arg(self, 0, 0), arg(self, 1, 0));
                (
                    sum(0, operate(Operator::Multiply, vec![weights.clone(), values])).over(sum(0, weights)),
                    Precedence::Power,
                )
            }
            Notation::Beta => {
                let (own, market) = (arg(self, 0, 0).0, arg(self, 1, 0).0);
                self.explain(
                    Math::word("Cov, Var"),
                    "Covariância e variância amostrais, nos períodos comuns às duas séries",
                );
                (Math::call("Cov", [own, market.clone()]).over(Math::call("Var", [market])), Precedence::Power)
            }
            Notation::Change => {
                let ratio = operate(Operator::Divide, vec![arg(self, 0, 0), arg(self, 0, periods())]);
                operate(Operator::Subtract, vec![ratio, one()])
            }
            Notation::Lag => arg(self, 0, periods()),
            Notation::Root => (Math::Root { body: arg(self, 0, 0).0.into() }, Precedence::Atom),
            Notation::Absolute => {
                (Math::Fence { open: '|', close: '|', body: arg(self, 0, 0).0.into() }, Precedence::Atom)
            }
            Notation::PresentValue => {
                let growth = operate(Operator::Add, vec![one(), arg(self, 0, 0)]);
                let discount = operate(Operator::Power, vec![growth, (index(1), Precedence::Atom)]);
                let flow = arg(self, 1, 0);
                self.explain(index(1), "Ordem de cada período, a partir de 1");
                (sum(1, operate(Operator::Divide, vec![flow, discount])), Precedence::Sum)
            }
            Notation::Cases => self.cases(tree, trace, &treatment),
            Notation::Solve => {
                let symbol = self
                    .unknown
                    .take()
                    .map_or_else(|| self.explain(Math::name("x"), "Incógnita"), |(_, symbol)| symbol);
                self.unknown = tree.unknown().map(|name| (name.into(), symbol.clone()));
                let residual = arg(self, 1, 0).0;
                self.unknown = None;
                (
                    Math::row([symbol, Math::word(" tal que "), residual, Math::sign("="), Math::word("0")]),
                    Precedence::Or,
                )
            }
            Notation::Phrase(_) => arg(self, 0, 0),
        }
    }

    /// With a single condition, only the branch that was evaluated, and why.
    fn cases(&mut self, tree: &Expr, trace: &Trace, treatment: &Treatment) -> Bound {
        if trace.args[0].value.scalar().is_none() {
            let mut parts = self.each(tree, trace, treatment).into_iter().map(|(math, _)| math);
            let [condition, then, otherwise] = [(); 3].map(|()| parts.next().unwrap_or_else(|| Math::word("")));
            let rows = vec![
                Math::row([then, Math::word(", se "), condition]),
                Math::row([otherwise, Math::word(", nos demais casos")]),
            ];
            return (Math::Cases { rows }, Precedence::Or);
        }
        let taken = if trace.args[1].is_skipped() { 2 } else { 1 };
        let profile = self.calculation.profile();
        let is_reading = tree.args[0]
            .names()
            .iter()
            .any(|(name, _)| profile.values.get(*name).is_some_and(|value| value.format.unit == Unit::Choice));
        let branch = self.treated(&tree.args[taken], &trace.args[taken], treatment.clone());
        if !is_reading {
            let condition = self.math(&tree.args[0], &trace.args[0]).0;
            self.explain(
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
