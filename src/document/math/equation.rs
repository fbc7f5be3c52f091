//! One value's equation, from the tree that was evaluated.

use serde::{Deserialize, Serialize};

use super::closing::with_closing_numbers;
use super::figures::with_usual_decimals;
use super::notation::{SymbolWriter, Term};
use super::symbols::{subscripts, symbol_of};
use super::{Math, symbol};
use crate::document::Inline;
use crate::document::inline::equation_id;
use crate::engine::Calculation;
use crate::release::Release;

/// The ems that fit on a line beside the equation's number.
const LINE_EMS: f64 = 37.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Display {
    pub lines: Vec<Math>,
    pub alt: String,
    /// Whether a line may not fit, so that the layout must measure it.
    pub wide: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Equation {
    pub id: Option<String>,
    pub number: usize,
    pub symbols: Display,
    pub terms: Vec<Term>,
    /// A column has no equation with numbers, since its numbers belong in a table or a chart.
    pub numbers: Option<Display>,
}

/// Returns the items of a row. A bracket or a fraction too wide for a line is spread into items, so that the row can
/// break inside it.
fn opened(math: Math) -> Vec<Math> {
    let grouped =
        |part: Math| if matches!(part, Math::Row { .. } | Math::Fraction { .. }) { part.bracketed() } else { part };
    match math {
        Math::Row { items } => items.into_iter().flat_map(opened).collect(),
        _ if math.width() <= LINE_EMS - 2.0 => vec![math],
        Math::Fence { open, close, body } => [vec![Math::word(open)], opened(*body), vec![Math::word(close)]].concat(),
        Math::Fraction { over, under } => {
            [opened(grouped(*over)), vec![Math::sign("÷")], opened(grouped(*under))].concat()
        }
        other => vec![other],
    }
}

impl Display {
    /// Breaks an equation into lines, each ending before the last sum or equality that fits, or failing that before a
    /// product.
    fn new(math: Math, release: Release) -> Self {
        let alt = math.read_aloud();
        let mut rest = if release.breaks_inside_brackets() { opened(math) } else { math.into_items() };
        let mut lines = Vec::new();
        while rest.iter().map(Math::width).sum::<f64>() > LINE_EMS {
            let fits = |end: &usize| rest[..*end].iter().map(Math::width).sum::<f64>() <= LINE_EMS;
            let before = |signs: &[&str]| -> Vec<usize> {
                (if lines.is_empty() { 2 } else { 1 }..rest.len())
                    .filter(|&at| {
                        signs.iter().any(|sign| rest[at] == Math::sign(sign))
                            && !matches!(rest[at - 1], Math::Sign { .. })
                    })
                    .collect()
            };
            let (sums, any) = (before(&["+", "−", "="]), before(&["+", "−", "=", "×", "÷"]));
            let Some(end) =
                sums.into_iter().rfind(fits).or_else(|| any.iter().copied().rfind(fits)).or(any.first().copied())
            else {
                break;
            };
            lines.push(Math::row(rest.drain(..end)));
        }
        lines.push(Math::row(rest));
        Self { wide: lines.iter().any(|line| line.width() > LINE_EMS * 0.85), lines, alt }
    }

    pub fn linear(&self) -> String {
        Math::row(self.lines.iter().cloned()).linear()
    }
}

impl Equation {
    /// Returns `None` for a value that was typed or stated, or that could not be computed.
    pub fn of(calculation: &Calculation, name: &str) -> Option<Self> {
        let (spec, computed) = (calculation.profile().values.get(name)?, calculation.get_or_compute(name).ok()?);
        let tree = &computed.rule.formula().filter(|_| !computed.is_stated)?.tree;
        // The prose names the typed rows, so the equation covers only the computed rows.
        let typed = calculation.typed_rows(name);
        let untyped = (!typed.is_empty()).then(|| tree.without_typed_rows());
        let tree = untyped.as_ref().unwrap_or(tree);
        let mut writer = SymbolWriter::new(calculation, &computed.inputs, &|_| None);
        writer.typed_rows = typed;
        let (indices, core) = writer.definition(tree);
        let letters = if indices.is_empty() { writer.letters_of(&computed.value, 0) } else { indices };
        let shape = |symbol| subscripts(symbol, &letters);
        let left = match &symbol_of(calculation, name) {
            Some(text) => shape(writer.define(symbol(text), vec![Inline::text(&spec.label)], shape)),
            None => shape(Math::word(&spec.label)),
        };
        writer.unknown = core.unknown().map(|unknown| (unknown.into(), left.clone()));
        let right = writer.math(tree, &computed.trace).0;
        let symbols = if core.unknown().is_some() { right } else { Math::joined([left.clone(), right], "=") };
        let numbers = calculation.display(name, &computed).map(|result| {
            let steps = if calculation.study.release.closes_arithmetic() && computed.value.number().is_some() {
                with_closing_numbers(calculation, tree, &computed.trace, &computed.format)
                    .unwrap_or_else(|| Math::word(""))
            } else {
                with_usual_decimals(calculation, tree, &computed.trace).0
            };
            let mut sides = vec![left, steps, Math::word(result)];
            // A lone statistic would only repeat the result.
            if matches!(sides[1], Math::Word { .. }) {
                sides.remove(1);
            }
            Display::new(Math::joined(sides, "="), calculation.study.release)
        });
        let symbols = Display::new(symbols, calculation.study.release);
        let numbers = numbers.filter(|numbers| *numbers != symbols);
        Some(Self { id: Some(equation_id(name)), number: 0, symbols, terms: writer.into_terms(), numbers })
    }

    /// A value's formula in terms of the numbered `lines` of a table, if it uses nothing else.
    pub fn by_lines(calculation: &Calculation, name: &str, lines: &[String]) -> Option<String> {
        let computed = calculation.get(name)?;
        let tree = &computed.rule.formula().filter(|_| !computed.is_stated)?.tree;
        let line = |name: &str| {
            lines.iter().position(|listed| listed == name).map(|index| Math::word(format!("L{}", index + 1)))
        };
        let closed = !computed.inputs.is_empty() && computed.inputs.iter().all(|(used, _)| line(used).is_some());
        closed.then(|| SymbolWriter::new(calculation, &computed.inputs, &line).math(tree, &computed.trace).0.linear())
    }
}
