//! The dates of a series that a case's windows need, known before the series is.

use jiff::civil::Date;

use crate::engine::{Calculation, Dataset, Rule};
use crate::formula::functions::Notation;
use crate::formula::{Expr, Formula, Node, Scalar};
use crate::number::calendar::Period;
use crate::support::limits::CHAIN_LENGTH;

/// The range of dates that is needed of a series. An open end means all that the publisher has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Need {
    pub from: Option<Date>,
    pub to: Option<Date>,
}

struct Search<'a> {
    calculation: &'a Calculation,
    data: &'a str,
    found: Vec<Need>,
    seen: Vec<(String, Need)>,
    /// The indices around the step that is being looked at.
    indices: Vec<Expr>,
}

impl Search<'_> {
    fn visit_value(&mut self, name: &str, within: Need, depth: usize) {
        let (calculation, visit) = (self.calculation, (name.to_owned(), within));
        if name == self.data {
            self.found.push(within);
        } else if depth < CHAIN_LENGTH && calculation.is_used(name) && !self.seen.contains(&visit) {
            self.seen.push(visit);
            if let Some(formula) = calculation.rule(name).as_ref().and_then(Rule::formula) {
                let outer = std::mem::take(&mut self.indices);
                self.visit_step(formula, &formula.tree, within, depth + 1);
                self.indices = outer;
            }
        }
    }

    fn visit_step(&mut self, formula: &Formula, tree: &Expr, within: Need, depth: usize) {
        let calculation = self.calculation;
        // Under an index, an argument has a value for each row, and a window spans them all.
        let argument = |index: usize| {
            let over = |inner: Expr, outer: &Expr| Expr { args: vec![outer.args[0].clone(), inner], ..outer.clone() };
            let arg = tree.args[index].clone();
            let spread = if arg.reads_outer_index() { self.indices.iter().rfold(arg, over) } else { arg };
            Some(calculation.evaluate(&formula.with_tree(spread)).ok()?.value)
        };
        let date = |index: usize| {
            let value = argument(index)?;
            let dates = value.columns().into_iter().flat_map(|column| &column.cells).filter_map(Scalar::date);
            let is_start = index == 1 && tree.is_call("window");
            value.date().or(if is_start { dates.min() } else { dates.max() })
        };
        let narrowed = match &tree.node {
            Node::Name(name) => return self.visit_value(name, within, depth),
            Node::Call(function) if function.name == "window" => Need { from: date(1), to: date(2) },
            Node::Call(function) if function.name == "until" => Need { from: None, to: date(1) },
            // The period is not known yet, so each step back counts as a month, or a year after a yearly summary.
            Node::Call(function) if matches!(function.notation, Notation::Lag | Notation::Change) => {
                let period = if tree.args[0].to_string().starts_with("year") { Period::Year } else { Period::Month };
                let count = argument(1).and_then(|value| i64::try_from(value.number()?).ok());
                Need {
                    from: within
                        .from
                        .zip(count)
                        .and_then(|(from, count)| period.add(from.first_of_month(), -count.max(0))),
                    ..within
                }
            }
            _ => within,
        };
        for (index, inner) in tree.args.iter().enumerate() {
            let outer = self.indices.len();
            self.indices.extend((index > 0 && matches!(tree.node, Node::Each(_))).then(|| tree.clone()));
            self.visit_step(formula, inner, if index == 0 { narrowed } else { within }, depth);
            self.indices.truncate(outer);
        }
    }
}

impl Need {
    /// Returns one range for each place at which the results read this data.
    pub fn of_each_use(calculation: &Calculation, data: &str) -> Vec<Self> {
        let mut search = Search { calculation, data, found: Vec::new(), seen: Vec::new(), indices: Vec::new() };
        let profile = calculation.profile();
        profile.results.iter().chain(&profile.extras).for_each(|root| search.visit_value(root, Self::default(), 0));
        search.found
    }

    /// Returns the range that covers every use of this data.
    pub fn of(calculation: &Calculation, data: &str) -> Self {
        let widest = |all: Self, next: Self| Self {
            from: all.from.min(next.from),
            to: all.to.zip(next.to).map(|(one, other)| one.max(other)),
        };
        Self::of_each_use(calculation, data).into_iter().reduce(widest).unwrap_or_default()
    }

    pub fn contains(self, date: Date) -> bool {
        self.from.is_none_or(|from| date >= from) && self.to.is_none_or(|to| date <= to)
    }

    pub fn is_met_by(self, dataset: &Dataset) -> bool {
        dataset.extent().is_some_and(|(first, last, _, period)| {
            self.from.is_none_or(|from| !period.has_gap_between(from, first))
                && self.to.is_none_or(|to| !period.has_gap_between(last, to))
        })
    }

    pub fn observations(self, dataset: &Dataset) -> usize {
        dataset
            .value
            .columns()
            .into_iter()
            .filter_map(|column| column.dates())
            .map(|(dates, _)| dates.iter().filter(|date| self.contains(**date)).count())
            .sum()
    }
}
