//! What a formula evaluates to.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::column::{Column, Panel};
use super::scalar::Scalar;
use crate::messages::{self as m, Text};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Scalar(Scalar),
    Column(Arc<Column>),
    Panel(Arc<Panel>),
}

impl Value {
    pub fn scalar(&self) -> Option<&Scalar> {
        match self {
            Self::Scalar(scalar) => Some(scalar),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<Decimal> {
        self.scalar()?.number()
    }

    pub fn date(&self) -> Option<Date> {
        self.scalar()?.date()
    }

    pub fn column(&self) -> Option<&Arc<Column>> {
        match self {
            Self::Column(column) => Some(column),
            _ => None,
        }
    }

    /// Itself if it is a column; every column if it is a panel.
    pub fn columns(&self) -> Vec<&Arc<Column>> {
        match self {
            Self::Scalar(_) => Vec::new(),
            Self::Column(column) => vec![column],
            Self::Panel(panel) => panel.columns.iter().map(|(_, column)| column).collect(),
        }
    }

    /// The cells in all its columns. A single value has none.
    pub fn cell_count(&self) -> usize {
        self.columns().iter().map(|column| column.len()).sum()
    }

    /// Returns the part of the value under these keys, which are written as a person would write them.
    pub fn at(&self, keys: &[String]) -> Option<Self> {
        match (self, keys) {
            (_, []) => Some(self.clone()),
            (Self::Panel(panel), [member, rest @ ..]) => Self::Column(panel.get(member)?.clone()).at(rest),
            (Self::Column(column), _) => {
                let key = keys.join(" ");
                let written = [key.parse().ok().map(Scalar::Date), key.parse().ok().map(Scalar::Number)];
                let mut forms = [Scalar::Text(key.as_str().into())].into_iter().chain(written.into_iter().flatten());
                forms.find_map(|key| column.row(&key)).map(|row| column.cells[row].clone().into())
            }
            (Self::Scalar(_), _) => None,
        }
    }

    /// Returns the value with `change` applied to every number, or `None` if any change fails.
    pub fn map_numbers(&self, change: &dyn Fn(Decimal) -> Option<Decimal>) -> Option<Self> {
        let cell =
            |cell: &Scalar| cell.number().map_or(Some(cell.clone()), |number| change(number).map(Scalar::Number));
        let column = |source: &Column| Some(source.with_cells(source.cells.iter().map(cell).collect::<Option<_>>()?));
        Some(match self {
            Self::Scalar(scalar) => cell(scalar)?.into(),
            Self::Column(source) => column(source)?.into(),
            Self::Panel(panel) => {
                let columns =
                    panel.columns.iter().map(|(name, source)| Some((name.clone(), Arc::new(column(source)?))));
                Panel { columns: columns.collect::<Option<_>>()?, filtered: panel.filtered.clone() }.into()
            }
        })
    }

    /// Tests quickly for sameness. Columns are compared by address, so it may return false for equal ones.
    pub fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Scalar(one), Self::Scalar(other)) => one == other,
            (Self::Column(one), Self::Column(other)) => Arc::ptr_eq(one, other),
            (Self::Panel(one), Self::Panel(other)) => Arc::ptr_eq(one, other),
            _ => false,
        }
    }

    pub fn describe(&self) -> Text {
        match self {
            Self::Scalar(scalar) => scalar.describe(),
            Self::Column(column) if column.dates().is_some() => m::a_series(),
            Self::Column(_) => m::a_column(),
            Self::Panel(_) => m::a_panel(),
        }
    }
}

impl From<Decimal> for Value {
    fn from(number: Decimal) -> Self {
        Self::Scalar(Scalar::Number(number))
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Decimal::from(u8::from(truth)).into()
    }
}

impl From<Date> for Value {
    fn from(date: Date) -> Self {
        Self::Scalar(Scalar::Date(date))
    }
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Self {
        Self::Scalar(scalar)
    }
}

impl From<Column> for Value {
    fn from(column: Column) -> Self {
        Self::Column(Arc::new(column))
    }
}

impl From<Panel> for Value {
    fn from(panel: Panel) -> Self {
        Self::Panel(Arc::new(panel))
    }
}
