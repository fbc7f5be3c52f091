//! A result as it is shown, whether it is one figure or a column of them.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::Calculation;
use crate::diagnostic::{Outcome, error};
use crate::formula::{Column, Scalar, Value};
use crate::messages as m;
use crate::number::DASH;
use crate::number::Unit;
use crate::number::calendar::Period;
use crate::snapshot::manifest::Figure;

/// On a single line, a column with more rows than this is shown by its extremes.
const MOST_LISTED: usize = 8;

/// One figure of a result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ResultRow {
    /// As programs read them: none for a single value, one for a column, and two for a value with two indices.
    pub keys: Vec<String>,
    /// The keys as a document prints them.
    pub label: String,
    pub cell: Scalar,
}

fn rows_of(column: &Column, member: Option<&str>) -> Vec<ResultRow> {
    let row = |(row, cell): (usize, &Scalar)| {
        let shown = column.keys.show(row);
        let is_yearly = column.dates().is_some_and(|(_, period)| period == Period::Year);
        let key = if is_yearly { shown.clone() } else { column.keys.get(row).to_string() };
        let label = member.map_or_else(|| shown.clone(), |member| format!("{member}, {shown}"));
        ResultRow { keys: member.map(String::from).into_iter().chain([key]).collect(), label, cell: cell.clone() }
    };
    column.cells.iter().enumerate().map(row).collect()
}

impl Calculation {
    /// Every figure of a value. None if it cannot be computed, or would show rows that must stay hidden.
    pub fn rows(&self, name: &str) -> Vec<ResultRow> {
        let Ok(computed) = self.get_or_compute(name) else { return Vec::new() };
        let tree = computed.rule.formula().map(|formula| &formula.tree);
        if computed.value.columns().iter().any(|column| tree.is_some_and(|tree| self.reveals_hidden_rows(tree, column)))
        {
            return Vec::new();
        }
        match &computed.value {
            Value::Scalar(cell) => vec![ResultRow { keys: Vec::new(), label: String::new(), cell: cell.clone() }],
            Value::Column(column) => rows_of(column, None),
            Value::Panel(panel) => {
                panel.columns.iter().flat_map(|(name, column)| rows_of(column, Some(name))).collect()
            }
        }
    }

    /// Returns the numeric rows of a used value, or none if a reader would need a withheld file to see them.
    pub fn numbers(&self, name: &str) -> Vec<(ResultRow, Decimal)> {
        let rows = if self.is_used(name) && !self.has_sealed_rows(name) { self.rows(name) } else { Vec::new() };
        rows.into_iter().filter_map(|row| row.cell.number().map(|number| (row, number))).collect()
    }

    /// The headline, if it is a single number.
    pub fn headline(&self) -> Option<Decimal> {
        self.number(&self.profile().results[0])
    }

    /// Returns the headline's number, or one number for each of its rows.
    pub fn headlines(&self) -> Vec<(ResultRow, Decimal)> {
        self.numbers(&self.profile().results[0])
    }

    /// Returns the calculation if it has a result and no error. Missing reasons are ignored, since nothing is issued.
    pub fn require_result(self) -> Outcome<Self> {
        let mut errors = self.problems().filtered(|found| found.is_error() && !found.asks_why());
        if errors.is_empty() && !self.has_result() {
            errors = error(m::wrong_result(&self.profile().results[0], m::a_number(), m::something_else()));
        }
        errors.or(self)
    }

    /// Returns two lists of names: the results and the wizard's steps, and then everything else that was used.
    pub fn parameters(&self) -> [Vec<&str>; 2] {
        let profile = self.profile();
        let main = profile.results.iter().chain(&profile.steps).map(String::as_str).filter(|name| self.is_used(name));
        let main: indexmap::IndexSet<&str> = main.collect();
        let others =
            profile.names().map(String::as_str).filter(|name| self.is_used(name) && !main.contains(name)).collect();
        [main.into_iter().collect(), others]
    }

    /// Whether a value is a single one and not a choice of method, so that another can be typed in its place.
    pub fn can_be_typed(&self, name: &str) -> bool {
        self.get(name).is_some_and(|computed| computed.value.scalar().is_some() && computed.format.unit != Unit::Choice)
    }

    pub fn has_result(&self) -> bool {
        self.headline().is_some() || !self.headlines().is_empty()
    }

    /// How far each row of the headline is from that of `base`, as `show` prints it.
    pub fn show_changes_from(&self, base: &Self, show: impl Fn(Decimal) -> String) -> Option<String> {
        let before = base.headlines();
        let change = |(row, number): (ResultRow, Decimal)| {
            let (_, then) = before.iter().take(MOST_LISTED).find(|(earlier, _)| earlier.keys == row.keys)?;
            Some(row.labelled(&show(number.checked_sub(*then)?)))
        };
        let changes: Vec<String> = self.headlines().into_iter().filter_map(change).collect();
        (!changes.is_empty() && before.len() <= MOST_LISTED).then(|| changes.join("; "))
    }

    /// A value on one line: a column by its rows, or by its extremes if it is long.
    pub fn show_whole(&self, name: &str) -> Option<String> {
        self.show(name).or_else(|| {
            let (numbers, format) = (self.numbers(name), &self.get(name)?.format);
            let show = |number: &Decimal| format.show(*number, self.rounding.ties);
            let each = || numbers.iter().map(|(_, number)| number);
            let (low, high) = (each().min()?, each().max()?);
            Some(match numbers.len() {
                ..=MOST_LISTED => {
                    numbers.iter().map(|(row, number)| row.labelled(&show(number))).collect::<Vec<_>>().join("; ")
                }
                _ => format!("{} a {}", show(low), show(high)),
            })
        })
    }

    /// Shows a value in little space: as a single figure, or as the range of a column.
    pub fn show_briefly(&self, name: &str) -> Option<String> {
        self.show_any(name).or_else(|| {
            let (rows, format) = (self.rows(name), self.get_or_compute(name).ok()?.format.bare());
            let each = || rows.iter().filter_map(|row| row.cell.number());
            let [low, high] = [each().min()?, each().max()?].map(|end| format.show(end, self.rounding.ties));
            Some(if low == high { low } else { format!("{low}…{high}") })
        })
    }

    /// The headline as the document prints it, or a dash.
    pub fn result(&self) -> String {
        self.show_whole(&self.profile().results[0]).unwrap_or_else(|| DASH.into())
    }

    /// A change in the headline: in basis points if it is a rate.
    pub fn show_effect(&self, effect: Decimal) -> String {
        self.profile().headline().format.of_effects().show_change(effect, self.rounding.ties)
    }

    /// How far the headline is from another's, or a dash if either has none.
    pub fn show_effect_over(&self, base: &Self) -> String {
        self.show_changes_from(base, |effect| self.show_effect(effect)).unwrap_or_else(|| DASH.into())
    }

    /// A single value as a manifest lists it.
    pub fn figure(&self, name: &str) -> Option<Figure> {
        let computed = self.get_or_compute(name).ok()?;
        let display = self.display(name, &computed)?.replace('\u{A0}', " ");
        Some(Figure { value: computed.value.scalar()?.to_string(), display })
    }

    /// Every single value that the results rest on.
    pub fn figures(&self) -> IndexMap<String, Figure> {
        self.values().filter_map(|(name, _)| Some((name.into(), self.figure(name)?))).collect()
    }

    /// One row of a column as a manifest lists it.
    pub fn figure_at(&self, name: &str, row: &ResultRow) -> Figure {
        let display = row.cell.show(&self.profile().values[name].format, self.rounding.ties).replace('\u{A0}', " ");
        Figure { value: row.cell.to_string(), display }
    }
}

impl ResultRow {
    pub fn labelled(&self, text: &str) -> String {
        if self.label.is_empty() { text.into() } else { format!("{}: {text}", self.label) }
    }
}
