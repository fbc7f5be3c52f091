//! Cells keyed by date or by name, and panels of such columns.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::row_names::RowNames;
use super::scalar::Scalar;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::text::names::fold;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Keys {
    /// Strictly ascending, each the key of its period.
    Dates(Vec<Date>, Period),
    /// Unique, in the order given.
    Names(RowNames),
}

impl Keys {
    pub fn named(names: Vec<Arc<str>>) -> Self {
        Self::Names(RowNames::new(names))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Dates(dates, _) => dates.len(),
            Self::Names(names) => names.len(),
        }
    }

    pub fn names(&self) -> Option<&[Arc<str>]> {
        if let Self::Names(names) = self { Some(names) } else { None }
    }

    /// Tests quickly whether both share the same names in memory. It may return false for keys that are equal.
    pub fn is_identical(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Names(one), Self::Names(other)) if std::ptr::eq::<[_]>(&**one, &**other))
    }

    /// Whether its rows are named by years, as a plan's are.
    pub fn are_years(&self) -> bool {
        let is_year = |name: &Arc<str>| name.parse().is_ok_and(|year: u16| (1900..2300).contains(&year));
        matches!(self, Self::Names(names) if !names.is_empty() && names.iter().all(is_year))
    }

    pub fn pick(&self, rows: &[usize]) -> Self {
        match self {
            Self::Dates(dates, period) => Self::Dates(rows.iter().map(|&row| dates[row]).collect(), *period),
            Self::Names(names) => Self::named(rows.iter().map(|&row| names[row].clone()).collect()),
        }
    }

    pub fn get(&self, row: usize) -> Scalar {
        match self {
            Self::Dates(dates, _) => Scalar::Date(dates[row]),
            Self::Names(names) => Scalar::Text(names[row].clone()),
        }
    }

    pub fn show(&self, row: usize) -> String {
        match self {
            Self::Dates(dates, period) => period.show(dates[row]),
            Self::Names(names) => names[row].to_string(),
        }
    }
}

/// Values keyed by date or by name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub keys: Keys,
    pub cells: Vec<Scalar>,
    /// The names that a formula filtered out. It is no error if another column still has them.
    pub filtered: Vec<Arc<str>>,
}

impl Column {
    pub fn dated(points: impl IntoIterator<Item = (Date, Decimal)>, period: Period) -> Self {
        let (dates, cells) = points.into_iter().map(|(date, number)| (date, Scalar::Number(number))).unzip();
        Self { keys: Keys::Dates(dates, period), cells, filtered: Vec::new() }
    }

    pub fn named(rows: impl IntoIterator<Item = (Arc<str>, Scalar)>) -> Self {
        let (names, cells) = rows.into_iter().unzip();
        Self { keys: Keys::named(names), cells, filtered: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn dates(&self) -> Option<(&[Date], Period)> {
        match &self.keys {
            Keys::Dates(dates, period) => Some((dates, *period)),
            Keys::Names(_) => None,
        }
    }

    pub fn names(&self) -> &[Arc<str>] {
        match &self.keys {
            Keys::Dates(..) => &[],
            Keys::Names(names) => names,
        }
    }

    /// The dated numbers; none if the column is keyed by name.
    pub fn points(&self) -> Vec<(Date, Decimal)> {
        let dates = self.dates().map_or(&[][..], |(dates, _)| dates);
        dates.iter().zip(&self.cells).filter_map(|(date, cell)| Some((*date, cell.number()?))).collect()
    }

    /// The numbers, leaving out empty cells as Excel's statistics do.
    pub fn numbers(&self) -> Result<Vec<Decimal>, Text> {
        let filled = self.cells.iter().filter(|cell| **cell != Scalar::Blank);
        filled.map(|cell| cell.number().ok_or_else(|| m::expected_kind(m::a_number(), cell.describe()))).collect()
    }

    /// The row of a name, of the period that holds a date, or of a year.
    pub fn row(&self, key: &Scalar) -> Option<usize> {
        match (&self.keys, key) {
            (Keys::Dates(dates, period), Scalar::Date(date)) => dates.binary_search(&period.key(*date)).ok(),
            (Keys::Dates(dates, Period::Year), Scalar::Number(year)) => {
                dates.iter().position(|date| Decimal::from(date.year()) == *year)
            }
            (Keys::Dates(..), _) => None,
            (Keys::Names(names), Scalar::Text(name)) => names.row(name),
            (Keys::Names(names), key) => names.row(&key.to_string()),
        }
    }

    pub fn with_cells(&self, cells: Vec<Scalar>) -> Self {
        Self { keys: self.keys.clone(), cells, filtered: self.filtered.clone() }
    }

    /// The rows that `keep` accepts. The names of the others are remembered as filtered.
    pub fn retain(&self, keep: impl Fn(usize) -> bool) -> Self {
        let rows: Vec<usize> = (0..self.len()).filter(|&row| keep(row)).collect();
        let filtered_out = self.names().iter().enumerate().filter(|(row, _)| !keep(*row)).map(|(_, name)| name);
        Self {
            keys: self.keys.pick(&rows),
            cells: rows.iter().map(|&row| self.cells[row].clone()).collect(),
            filtered: self.filtered.iter().chain(filtered_out).cloned().collect(),
        }
    }
}

/// Named columns: several series, or the columns of a table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Panel {
    pub columns: Vec<(Arc<str>, Arc<Column>)>,
    pub filtered: Vec<Arc<str>>,
}

impl Panel {
    pub fn get(&self, name: &str) -> Option<&Arc<Column>> {
        let loosely = || {
            let wanted = fold(name);
            self.columns.iter().find(|(member, _)| fold(member) == wanted)
        };
        self.columns.iter().find(|(member, _)| **member == *name).or_else(loosely).map(|(_, column)| column)
    }

    pub fn names(&self) -> Vec<Arc<str>> {
        self.columns.iter().map(|(name, _)| name.clone()).collect()
    }
}
