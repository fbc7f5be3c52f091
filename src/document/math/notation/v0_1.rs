//! How release 0.1.0 wrote a function's call. Its documents are rebuilt with this, so it is never edited.

use super::calls::chooses_by_row;
use super::{SeriesSteps, SymbolWriter, Typeset, bracket_if_looser, typeset_operator};
use crate::document::math::Math;
use crate::formula::functions::{Function, Notation};
use crate::formula::{Expr, Node, Operator, Precedence, Trace};

type Write = fn(&mut SymbolWriter<'_>, &Expr, &Trace, SeriesSteps) -> Typeset;

/// A lookup is a phrase among the terms, `compound` is a named function, and a sum takes brackets in a product.
pub(super) fn call(
    writer: &mut SymbolWriter<'_>,
    function: &Function,
    tree: &Expr,
    trace: &Trace,
    mut applied: SeriesSteps,
) -> Typeset {
    let write: Write = match function.notation {
        Notation::PresentValue => present_value,
        Notation::Solve => search,
        Notation::Cases if chooses_by_row(tree, trace) => cases,
        notation => {
            let is_sum = notation == Notation::Sum
                || (notation == Notation::Count && matches!(tree.args[0].node, Node::Each(_)));
            let (math, binds) = writer.in_notation(function, tree, trace, applied);
            return (math, if is_sum { Precedence::Sum } else { binds });
        }
    };
    writer.list_selection(trace, &mut applied);
    write(writer, tree, trace, applied)
}

/// The periods are numbered in the same words, whether or not they are years.
fn present_value(writer: &mut SymbolWriter<'_>, tree: &Expr, trace: &Trace, applied: SeriesSteps) -> Typeset {
    let rate = writer.math_with_steps(&tree.args[0], &trace.args[0], applied.clone());
    let growth = typeset_operator(Operator::Add, vec![(Math::word("1"), Precedence::Atom), rate]);
    let flows = writer.indexed_term(&tree.args[1], &trace.args[1], false, applied);
    let discount = typeset_operator(Operator::Power, vec![growth, (flows.letter.clone(), Precedence::Atom)]);
    writer.define_sign(flows.letter.clone(), "Ordem de cada período, a partir de 1");
    let summand =
        bracket_if_looser(typeset_operator(Operator::Divide, vec![flows.body, discount]), Precedence::Product);
    (Math::row([Math::sign("∑").below(flows.letter), summand]), Precedence::Sum)
}

/// The residual equals zero, even where it is a difference.
fn search(writer: &mut SymbolWriter<'_>, tree: &Expr, trace: &Trace, applied: SeriesSteps) -> Typeset {
    let known = writer.unknown.take();
    let symbol = known.map_or_else(|| writer.define_sign(Math::name("x"), "Incógnita"), |(_, symbol)| symbol);
    writer.unknown = tree.unknown().map(|name| (name.into(), symbol.clone()));
    let sides = [writer.math_with_steps(&tree.args[1], &trace.args[1], applied).0, Math::word("0")];
    writer.unknown = None;
    (Math::row([symbol, Math::word(" tal que "), Math::joined(sides, "=")]), Precedence::Or)
}

/// There are always two cases, so a further condition stands inside the second.
fn cases(writer: &mut SymbolWriter<'_>, tree: &Expr, trace: &Trace, applied: SeriesSteps) -> Typeset {
    let mut parts = writer.typeset_args(tree, trace, &applied).into_iter().map(|(math, _)| math);
    let [condition, then, otherwise] = [(); 3].map(|()| parts.next().unwrap_or_else(|| Math::word("")));
    let rows = vec![
        Math::row([then, Math::word(", se "), condition]),
        Math::row([otherwise, Math::word(", nos demais casos")]),
    ];
    (Math::Cases { rows }, Precedence::Or)
}
