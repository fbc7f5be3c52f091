//! A table's cells, read as the units that their columns declare.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::Field;
use super::rows::Body;
use crate::data::dates::{DateColumn, Written};
use crate::data::doubts::MOST_REPORTED;
use crate::data::grid::Grid;
use crate::data::header::{self, Label};
use crate::data::numbers::Numbers;
use crate::data::spelling::without_marks;
use crate::data::{Options, Reading, dates};
use crate::diagnostic::{Outcome, Problems, error};
use crate::formula::Scalar;
use crate::messages as m;
use crate::number::Scale;
use crate::number::Unit;
use crate::number::calendar::Period;
use crate::text::names::fold;

pub(super) struct Reader<'a> {
    pub grid: &'a Grid,
    pub rows: &'a [usize],
    pub body: &'a Body,
    pub numbers: &'a Numbers<'a>,
    pub options: &'a Options,
    pub labels: &'a [Label],
    /// Whether rows with the same first cell can be told apart.
    pub has_second_key: bool,
}

impl Reader<'_> {
    pub(super) fn cells(&self, field: &Field<'_>, column: usize, reading: &mut Reading) -> Outcome<Vec<Scalar>> {
        let mut cells = match field.unit {
            unit if unit.is_numeric() => self.numbers(field, column)?,
            unit if unit.is_date() => self.dates(column, reading)?,
            _ => self
                .rows
                .iter()
                .map(|&row| self.grid.cell(row, column))
                .map(|cell| if cell.is_empty() { Scalar::Blank } else { Scalar::Text(cell.show().into()) })
                .collect(),
        };
        if self.grid.release.fills_names_down() && field.key && column == 0 && !field.optional {
            self.fill_down(&mut cells, field, reading);
        }
        let uncomputed = self.numbers.doubt_uncomputed(self.rows, column);
        reading.warnings.add(if field.optional {
            uncomputed
        } else {
            uncomputed.allowing_no_doubt().into_warnings()?
        });
        match cells.iter().position(|cell| *cell == Scalar::Blank && !field.optional).map(|index| self.rows[index]) {
            Some(row) => {
                let refusal = error(m::empty_cell(field.names[0], self.grid.name(), self.grid.line(row)));
                let refusal = refusal.at(&self.grid.place(row, column)).hint(m::fill_or_remove_row());
                Err(self.grid.offer_to_skip(refusal, &[row], self.options))
            }
            None => Ok(cells),
        }
    }

    /// Fills empty name cells from the group's heading or from the row above. If two rows then have the same key, the
    /// table is refused later.
    fn fill_down(&self, cells: &mut [Scalar], field: &Field<'_>, reading: &mut Reading) {
        let (mut filled, mut previous) = (Vec::new(), None::<(usize, Scalar)>);
        for (cell, &row) in cells.iter_mut().zip(self.rows) {
            let is_since = |group: &&usize| **group < row && previous.as_ref().is_none_or(|(above, _)| above < *group);
            let heading = self.body.groups.iter().rfind(is_since).filter(|_| field.unit == Unit::Text);
            let heading =
                heading.and_then(|group| self.grid.cell(*group, 0).text()).map(|text| Scalar::Text(text.into()));
            if let Some(above) = heading
                .or(previous.take().filter(|_| self.has_second_key).map(|(_, above)| above))
                .filter(|_| self.grid.cell(row, 0).is_empty())
            {
                *cell = above;
                filled.push(row);
            }
            previous = Some((row, cell.clone()));
        }
        reading.remarks.extend(filled.first().map(|_| m::name_stands_for(self.grid.lines_of(&filled))));
    }

    /// A cell's number. In a column of years, `2018/2019` and `FY2020` are numbers too.
    fn number(&self, field: &Field<'_>, row: usize, column: usize) -> Outcome<Option<(Decimal, Option<Scale>)>> {
        self.numbers.read(row, column).or_else(|problems| {
            let text = self.grid.cell(row, column).show();
            match self.grid.rarely_spelt_date(&text).filter(|_| field.unit == Unit::Year) {
                Some(Written::Whole(year, _, Period::Year)) => Ok(Some((year.into(), None))),
                _ => Err(problems),
            }
        })
    }

    fn numbers(&self, field: &Field<'_>, column: usize) -> Outcome<Vec<Scalar>> {
        let (mut written, mut problems) = (Vec::new(), Problems::default());
        for &row in self.rows {
            written.extend(problems.keep(self.number(field, row, column)));
            if problems.iter().len() >= MOST_REPORTED {
                break;
            }
        }
        problems.or(())?;
        let header = header::name(self.labels, column);
        let units = self.body.units.map(|row| self.grid.cell(row, column).show()).unwrap_or_default();
        let bare = || {
            written.iter().enumerate().filter_map(|(index, cell)| {
                cell.filter(|(number, cell_scale)| cell_scale.is_none() && !number.is_zero())
                    .map(|(number, _)| (index, number))
            })
        };
        let undeclared =
            field.unit.is_rate() && self.options.unit.is_none() && !header.contains('%') && !units.contains('%');
        if let Some((index, _)) =
            bare().next().filter(|_| undeclared && bare().all(|(_, number)| number.abs() <= Decimal::ONE))
        {
            let row = self.rows[index];
            let message = m::fraction_or_percent(self.grid.cell(row, column).show(), header);
            return Err(error(message).at(&self.grid.place(row, column)).hint(m::unit_hint()).settled_by("unit"));
        }
        let scale = if field.unit.is_rate() { self.options.unit.unwrap_or(Scale::Percent) } else { Scale::Number };
        let cell = |(written, &row): (Option<(Decimal, Option<Scale>)>, &usize)| match written
            .map(|(number, cell_scale)| cell_scale.unwrap_or(scale).apply(number))
        {
            Some(number) if field.unit.is_whole() && !number.is_integer() => {
                Err(error(m::not_whole(field.names[0], self.grid.cell(row, column).show()))
                    .at(&self.grid.place(row, column)))
            }
            number => Ok(number.map_or(Scalar::Blank, Scalar::Number)),
        };
        written.into_iter().zip(self.rows).map(cell).collect()
    }

    fn dates(&self, column: usize, reading: &mut Reading) -> Outcome<Vec<Scalar>> {
        let grid = self.grid;
        let filled: Vec<usize> =
            self.rows.iter().copied().filter(|&row| !grid.is_gap(grid.cell(row, column))).collect();
        let read = |&row: &usize| {
            let cell = grid.cell(row, column);
            let bad = || {
                error(m::bad_date_cell(cell.show(), grid.name(), grid.line(row)))
                    .at(&grid.place(row, column))
                    .hint(m::no_dates_hint())
            };
            grid.date(cell)
                .or_else(|| grid.annotated_date(cell).filter(|_| without_marks(&cell.show()) != cell.show()))
                .or_else(|| dates::from_day_count(cell, grid.from_1904))
                .ok_or_else(bad)
        };
        let mut written = filled.iter().map(read).collect::<Outcome<Vec<_>>>()?;
        let dated = DateColumn { grid, column, header: header::name(self.labels, column), rows: &filled };
        let (remark, doubts) = dates::mend(&mut written, &dated, self.options);
        reading.remarks.extend(remark);
        reading.warnings.add(doubts);
        let resolved = dates::resolve(grid, column, &filled, &written, self.options.date_order)?;
        reading.warnings.add(resolved.warnings);
        reading.date_order = reading.date_order.or(resolved.order);
        Ok(self
            .rows
            .iter()
            .map(|row| filled.binary_search(row).map_or(Scalar::Blank, |index| Scalar::Date(resolved.dates[index])))
            .collect())
    }

    /// Names each row by its key cells, which must not repeat, or by its number if the table has no key.
    pub(super) fn row_names(
        &self,
        fields: &[Field<'_>],
        cells: &[Vec<Scalar>],
        columns: &[Option<usize>],
    ) -> Outcome<Vec<Arc<str>>> {
        let keys: Vec<usize> = (0..fields.len()).filter(|&index| fields[index].key).collect();
        let mut seen: BTreeMap<String, usize> = BTreeMap::new();
        let mut name = |(index, &row): (usize, &usize)| {
            let Some(&first_key) = keys.first() else { return Ok((index + 1).to_string().into()) };
            let name = keys.iter().map(|&key| cells[key][index].to_string()).collect::<Vec<_>>().join(" ");
            match seen.insert(fold(&name), row) {
                Some(earlier) => {
                    Err(error(m::repeated_row(self.grid.name(), &name, self.grid.line(earlier), self.grid.line(row)))
                        .at(&self.grid.place(row, columns[first_key].unwrap_or(0)))
                        .hint(m::remove_repeated_row()))
                }
                None => Ok(name.into()),
            }
        };
        self.rows.iter().enumerate().map(&mut name).collect()
    }
}
