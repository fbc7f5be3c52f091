//! A formula with numbers from which a reader gets its printed result.

use rust_decimal::Decimal;

use super::Math;
use super::figures::{MOST_LISTED, show_step, typeset_number};
use super::notation::{Typeset, typeset_operator};
use crate::diagnostic::Span;
use crate::engine::Calculation;
use crate::formula::functions::Notation;
use crate::formula::{Expr, Formula, Node, Operator, Precedence, Trace};
use crate::number::{Format, grouped};

const MOST_EXTRA_DECIMALS: u32 = 8;

/// This pair holds the typeset numbers, and the same numbers as formula text that can be evaluated again.
type Printed = (Typeset, String);

struct Printer<'a> {
    calculation: &'a Calculation,
    /// A number is printed with up to this many decimals beyond the usual, if it has them.
    extra: u32,
}

fn print_operator(operator: Operator, operands: Vec<Printed>) -> Printed {
    let (bounds, texts): (Vec<Typeset>, Vec<String>) = operands.into_iter().unzip();
    let sign = format!(" {} ", operator.sign());
    let text = if texts.len() == 1 { sign + &texts[0] } else { texts.join(&sign) };
    (typeset_operator(operator, bounds), format!("({text})"))
}

impl Printer<'_> {
    fn number(&self, format: &Format, number: Decimal) -> Printed {
        let ties = self.calculation.rounding.ties;
        let widened =
            |extra: u32| format.with_decimals((format.decimals + extra).min(18)).round(number, ties).normalize();
        let mut rounded = widened(self.extra);
        if self.calculation.study.release.avoids_double_rounding() {
            let agrees = |shown: &Decimal| format.round(*shown, ties) == format.round(number, ties);
            rounded = (self.extra..=MOST_EXTRA_DECIMALS).map(widened).find(agrees).unwrap_or(rounded);
        }
        (typeset_number(format.fitting(rounded).show(rounded, ties)), format!("({rounded})"))
    }

    fn print_result(&self, tree: &Expr, trace: &Trace) -> Printed {
        let named = tree.name().and_then(|name| self.calculation.get_or_compute(name).ok());
        let format =
            named.map_or_else(|| self.calculation.profile().format_of(tree), |computed| computed.format.clone());
        match (trace.value.number(), trace.value.scalar()) {
            (Some(number), _) => self.number(&format, number),
            (_, other) => (
                typeset_number(show_step(self.calculation, tree, trace).unwrap_or_default()),
                other.map(ToString::to_string).unwrap_or_default(),
            ),
        }
    }

    fn print(&self, tree: &Expr, trace: &Trace) -> Printed {
        let arg = |index: usize| self.print(&tree.args[index], &trace.args[index]);
        let args = || (0..tree.args.len()).map(arg);
        let function = match tree.node {
            Node::Call(function) => function,
            Node::Operator(operator) if !trace.args.iter().any(Trace::is_skipped) => {
                return print_operator(operator, args().collect());
            }
            _ => return self.print_result(tree, trace),
        };
        let call = |shape: &dyn Fn(Vec<Math>) -> Math| {
            let (bounds, texts): (Vec<Typeset>, Vec<String>) = args().unzip();
            let math = shape(bounds.into_iter().map(|(math, _)| math).collect());
            ((math, Precedence::Atom), format!("{}({})", function.name, texts.join(", ")))
        };
        match function.notation {
            Notation::Cases => arg(if trace.args[1].is_skipped() { 2 } else { 1 }),
            Notation::Phrase("") => arg(0),
            Notation::Sign(sign, _) if trace.args.iter().all(|argument| argument.value.scalar().is_some()) => {
                call(&|args| Math::call(sign, args))
            }
            Notation::Root => call(&|args| Math::Root { body: Math::row(args).into() }),
            Notation::Absolute => call(&|args| Math::Fence { open: '|', close: '|', body: Math::row(args).into() }),
            Notation::Mean | Notation::Sum | Notation::WeightedMean => {
                self.term_by_term(function.notation, tree, trace).unwrap_or_else(|| self.print_result(tree, trace))
            }
            _ => self.print_result(tree, trace),
        }
    }

    /// Writes out a statistic of a few rows term by term.
    fn term_by_term(&self, notation: Notation, tree: &Expr, trace: &Trace) -> Option<Printed> {
        let (calculation, column) = (self.calculation, trace.args[0].value.column()?);
        let numbers = column.numbers().ok()?;
        let most = if notation == Notation::WeightedMean { 3 } else { MOST_LISTED };
        // A sum over an index is not written out, since its terms are the rows of a table.
        let is_table = tree.has_index() && (notation == Notation::Sum || calculation.reads_customers(tree));
        if !(2..=most).contains(&numbers.len()) || is_table || calculation.reveals_hidden_rows(tree, column) {
            return None;
        }
        let add = |terms: Vec<Printed>| {
            terms.into_iter().reduce(|total, term| print_operator(Operator::Add, vec![total, term]))
        };
        let format = calculation.profile().format_of(&tree.args[0]);
        let terms: Vec<Printed> = numbers.iter().map(|number| self.number(&format, *number)).collect();
        let (above, below) = match notation {
            Notation::Sum => return add(terms),
            Notation::Mean => (add(terms)?, (typeset_number(grouped(numbers.len())), numbers.len().to_string())),
            _ => {
                let (all, format) =
                    (trace.args[1].value.column()?, calculation.profile().format_of(&tree.args[1]).bare());
                let weight =
                    |row: usize| Some(self.number(&format, all.cells[all.row(&column.keys.get(row))?].number()?));
                let weights = (0..column.len()).map(weight).collect::<Option<Vec<_>>>()?;
                let product = |(weight, term)| print_operator(Operator::Multiply, vec![weight, term]);
                (add(weights.iter().cloned().zip(terms).map(product).collect())?, add(weights)?)
            }
        };
        Some(print_operator(Operator::Divide, vec![above, below]))
    }
}

/// Writes a formula's numbers with the fewest decimals that reproduce its printed result. Returns `None` if no number
/// of decimals does, or if the numbers would only show zeros that give zero.
pub(super) fn with_closing_numbers(
    calculation: &Calculation,
    tree: &Expr,
    trace: &Trace,
    format: &Format,
) -> Option<Math> {
    let round = |number: Decimal| format.round(number, calculation.rounding.ties);
    let result = round(trace.value.number()?);
    let attempt = |extra: u32| {
        let ((math, _), text) = Printer { calculation, extra }.print(tree, trace);
        let again = calculation.evaluate(&Formula::parse(&text, &Span::whole("", &text)).ok()?).ok()?.value.number()?;
        (round(again) == result).then_some((math, text))
    };
    let (math, text) = (0..=MOST_EXTRA_DECIMALS).find_map(attempt)?;
    (!result.is_zero() || text.matches("(0)").count() < 2).then_some(math)
}
