//! What a formula evaluates to.

use std::fmt;
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::row_names::RowNames;
use crate::messages::{self as m, Text};
use crate::number::calendar::{self, Period};
use crate::number::{DASH, Format, Ties, Unit, plain};
use crate::text::names::fold;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Scalar {
    /// Comparisons give 1 or 0.
    Number(Decimal),
    Date(Date),
    Text(Arc<str>),
    /// An empty cell of an optional column.
    Blank,
}

impl Scalar {
    pub fn number(&self) -> Option<Decimal> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    pub fn date(&self) -> Option<Date> {
        match self {
            Self::Date(date) => Some(*date),
            _ => None,
        }
    }

    pub fn describe(&self) -> Text {
        match self {
            Self::Number(_) => m::a_number(),
            Self::Date(_) => m::a_date(),
            Self::Text(_) => m::a_text(),
            Self::Blank => m::an_empty_cell(),
        }
    }

    /// As a document prints it.
    pub fn show(&self, format: &Format, ties: Ties) -> String {
        match self {
            Self::Number(number) => format.show(*number, ties),
            Self::Date(date) if format.unit == Unit::Month => calendar::month(*date),
            Self::Date(date) => calendar::day(*date),
            Self::Text(text) => text.to_string(),
            Self::Blank => DASH.into(),
        }
    }
}

/// As programs read it.
impl fmt::Display for Scalar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(out, "{}", plain(*number)),
            Self::Date(date) => write!(out, "{date}"),
            Self::Text(text) => write!(out, "{text}"),
            Self::Blank => Ok(()),
        }
    }
}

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

    /// A quick test for sameness, which may say no of equal keys.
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
    /// Names that a formula filtered out, which another column may therefore have alone.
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
            self.columns.iter().find(|(own, _)| fold(own) == wanted)
        };
        self.columns.iter().find(|(own, _)| **own == *name).or_else(loosely).map(|(_, column)| column)
    }

    pub fn names(&self) -> Vec<Arc<str>> {
        self.columns.iter().map(|(name, _)| name.clone()).collect()
    }
}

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

    /// What it has under these keys, as a person would write them.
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

    /// With every number changed, unless a change fails.
    pub fn map_numbers(&self, change: &dyn Fn(Decimal) -> Option<Decimal>) -> Option<Self> {
        let cell =
            |cell: &Scalar| cell.number().map_or(Some(cell.clone()), |number| change(number).map(Scalar::Number));
        let column = |own: &Column| Some(own.with_cells(own.cells.iter().map(cell).collect::<Option<_>>()?));
        Some(match self {
            Self::Scalar(scalar) => cell(scalar)?.into(),
            Self::Column(own) => column(own)?.into(),
            Self::Panel(panel) => {
                let columns = panel.columns.iter().map(|(name, own)| Some((name.clone(), Arc::new(column(own)?))));
                Panel { columns: columns.collect::<Option<_>>()?, filtered: panel.filtered.clone() }.into()
            }
        })
    }

    /// A quick test for sameness, which may say no of equal columns.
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
