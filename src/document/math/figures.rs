//! A formula with the numbers that it was evaluated on, each with its usual decimals.

use rust_decimal::Decimal;

use super::Math;
use super::notation::{Typeset, typeset_operator};
use crate::engine::Calculation;
use crate::formula::functions::Notation;
use crate::formula::{Expr, Node, Operator, Precedence, Trace};
use crate::number::{Format, Unit, grouped};

/// A mean or a sum of at most this many values lists them.
pub(super) const MOST_LISTED: usize = 5;

/// A step's value as printed, if it is a single one.
pub(super) fn show_step(calculation: &Calculation, tree: &Expr, trace: &Trace) -> Option<String> {
    let scalar = trace.value.scalar()?;
    let named = tree.name().and_then(|name| calculation.show_any(name));
    named.or_else(|| Some(scalar.show(&calculation.profile().format_of(tree), calculation.rounding.ties)))
}

pub(super) fn typeset_number(text: String) -> Typeset {
    let binds = if text.starts_with('−') {
        Precedence::Sign
    } else if text.contains(['%', '\u{A0}']) {
        Precedence::Power
    } else {
        Precedence::Atom
    };
    (Math::word(text), binds)
}

/// Typesets a step that has a single value, showing each number with its usual decimals.
pub(super) fn with_usual_decimals(calculation: &Calculation, tree: &Expr, trace: &Trace) -> Typeset {
    let whole = || typeset_number(show_step(calculation, tree, trace).unwrap_or_default());
    let arg = |index: usize| with_usual_decimals(calculation, &tree.args[index], &trace.args[index]);
    let args = || (0..tree.args.len()).map(arg);
    let Node::Call(function) = tree.node else {
        return if let Node::Operator(operator) = tree.node {
            typeset_operator(operator, args().collect())
        } else {
            whole()
        };
    };
    let all_single = trace.args.iter().all(|arg| arg.value.scalar().is_some());
    match function.notation {
        Notation::Cases => arg(if trace.args[1].is_skipped() { 2 } else { 1 }),
        Notation::Phrase("") => arg(0),
        Notation::Sign(sign, _) if all_single => (Math::call(sign, args().map(|(math, _)| math)), Precedence::Atom),
        Notation::Root => (Math::Root { body: arg(0).0.into() }, Precedence::Atom),
        Notation::Absolute => (Math::Fence { open: '|', close: '|', body: arg(0).0.into() }, Precedence::Atom),
        Notation::Mean | Notation::Sum | Notation::WeightedMean => {
            statistic_with_numbers(calculation, function.notation, tree, trace).unwrap_or_else(whole)
        }
        _ => whole(),
    }
}

fn statistic_with_numbers(
    calculation: &Calculation,
    notation: Notation,
    tree: &Expr,
    trace: &Trace,
) -> Option<Typeset> {
    let column = trace.args[0].value.column()?;
    let numbers = column.numbers().ok()?;
    let show = |format: &Format, number: Decimal| typeset_number(format.show(number, calculation.rounding.ties));
    let format = calculation.profile().format_of(&tree.args[0]);
    let listed = numbers.len() <= MOST_LISTED
        && !calculation.reveals_hidden_rows(tree, column)
        && !(tree.has_index() && calculation.reads_customers(tree));
    // A sum over an index is not written out, since its terms are the rows of a table.
    let listed = listed && (notation != Notation::Sum || !tree.has_index());
    let add = |terms: Vec<Typeset>| {
        terms.into_iter().reduce(|total, term| typeset_operator(Operator::Add, vec![total, term]))
    };
    let total =
        |numbers: &[Decimal]| numbers.iter().try_fold(Decimal::ZERO, |total, number| total.checked_add(*number));
    if notation == Notation::WeightedMean {
        let (all, weight_format) =
            (trace.args[1].value.column()?, calculation.profile().format_of(&tree.args[1]).bare());
        let weights = (0..column.len())
            .map(|row| all.cells[all.row(&column.keys.get(row))?].number())
            .collect::<Option<Vec<_>>>()?;
        let products = weights.iter().zip(&numbers).map(|(weight, number)| {
            typeset_operator(Operator::Multiply, vec![show(&weight_format, *weight), show(&format, *number)])
        });
        let product_format = Format::new(Unit::Number).with_decimals(if weight_format.unit.is_rate() { 4 } else { 2 });
        let above = if listed && numbers.len() <= 3 {
            add(products.collect())?
        } else {
            show(&product_format, trace.value.number()?.checked_mul(total(&weights)?)?)
        };
        return Some(typeset_operator(Operator::Divide, vec![above, show(&weight_format, total(&weights)?)]));
    }
    let sum = if listed {
        add(numbers.iter().map(|number| show(&format, *number)).collect())?
    } else {
        show(&format, total(&numbers)?)
    };
    Some(if notation == Notation::Mean {
        typeset_operator(Operator::Divide, vec![sum, typeset_number(grouped(numbers.len()))])
    } else {
        sum
    })
}
