//! A call's arguments, read as the kinds a function needs.

use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::formula::fault::Fault;
use crate::formula::pairing::pair;
use crate::formula::{Column, Note, Panel, Scalar, Value};
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;
use crate::number::plain;

pub(crate) struct Args<'a> {
    pub values: &'a [Value],
    pub notes: &'a mut Vec<Note>,
}

impl<'a> Args<'a> {
    pub fn wrong_kind(&self, index: usize, wanted: Text) -> Fault {
        Fault::from(m::expected_kind(wanted, self.values[index].describe())).at_argument(index)
    }

    pub fn scalar(&self, index: usize) -> Result<&'a Scalar, Fault> {
        self.values[index].scalar().ok_or_else(|| self.wrong_kind(index, m::a_single_value()))
    }

    pub fn number(&self, index: usize) -> Result<Decimal, Fault> {
        self.values[index].number().ok_or_else(|| self.wrong_kind(index, m::a_number()))
    }

    pub fn truth(&self, index: usize) -> Result<bool, Fault> {
        Ok(!self.number(index)?.is_zero())
    }

    pub fn integer(&self, index: usize) -> Result<i64, Fault> {
        self.between(index, -1_000_000, 1_000_000)
    }

    pub fn between(&self, index: usize, least: i64, most: i64) -> Result<i64, Fault> {
        let number = self.number(index)?;
        let whole = i64::try_from(number).ok().filter(|whole| number.is_integer() && (least..=most).contains(whole));
        whole.ok_or_else(|| Fault::from(m::expected_whole(least, most, plain(number))).at_argument(index))
    }

    pub fn date(&self, index: usize) -> Result<Date, Fault> {
        self.values[index].date().ok_or_else(|| self.wrong_kind(index, m::a_date()))
    }

    pub fn column(&self, index: usize) -> Result<&'a Arc<Column>, Fault> {
        self.values[index].column().ok_or_else(|| self.wrong_kind(index, m::a_column()))
    }

    pub fn panel(&self, index: usize) -> Result<&'a Panel, Fault> {
        match &self.values[index] {
            Value::Panel(panel) => Ok(panel),
            _ => Err(self.wrong_kind(index, m::a_panel())),
        }
    }

    /// A column keyed by date, with its dates and period.
    pub fn series(&self, index: usize) -> Result<(&'a Column, &'a [Date], Period), Fault> {
        let column = self.values[index].column();
        let series = column.and_then(|column| column.dates().map(|(dates, period)| (&**column, dates, period)));
        series.ok_or_else(|| self.wrong_kind(index, m::a_series()))
    }

    /// The numbers of a column that has at least `least` of them.
    pub fn sample(&self, index: usize, least: usize) -> Result<Vec<Decimal>, Fault> {
        let numbers = self.column(index)?.numbers().map_err(|message| Fault::from(message).at_argument(index))?;
        if numbers.len() < least {
            return Err(Fault::from(m::too_few_values(least, numbers.len())).at_argument(index));
        }
        Ok(numbers)
    }

    /// Every argument as a column, cut to the keys that all of them have.
    pub fn paired(&mut self) -> Result<Vec<Column>, Fault> {
        let columns =
            (0..self.values.len()).map(|index| Ok(&**self.column(index)?)).collect::<Result<Vec<_>, Fault>>()?;
        self.align(&columns)
    }

    pub fn align(&mut self, columns: &[&Column]) -> Result<Vec<Column>, Fault> {
        let pairing = pair(columns, self.notes)?;
        let cut = |(column, rows): (&&Column, &Vec<usize>)| Column {
            keys: pairing.keys.clone(),
            cells: rows.iter().map(|&row| column.cells[row].clone()).collect(),
            filtered: pairing.filtered.clone(),
        };
        Ok(columns.iter().zip(&pairing.rows).map(cut).collect())
    }

    /// The numbers of [`Self::paired`].
    pub fn paired_numbers(&mut self, least: usize) -> Result<Vec<Vec<Decimal>>, Fault> {
        self.paired()?.iter().map(|column| number_in_every_row(column, least)).collect()
    }
}

/// A number for each row. Rows are matched by position afterwards, so none may be empty.
pub(super) fn number_in_every_row(column: &Column, least: usize) -> Result<Vec<Decimal>, Fault> {
    if column.len() < least {
        return Err(m::too_few_values(least, column.len()).into());
    }
    let number = |(row, cell): (usize, &Scalar)| {
        cell.number()
            .ok_or_else(|| Fault::from(m::expected_kind(m::a_number(), cell.describe())).at_key(&column.keys.show(row)))
    };
    column.cells.iter().enumerate().map(number).collect()
}
