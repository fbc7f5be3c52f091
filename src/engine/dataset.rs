//! A profile's series, panel or table, read from the case's files and judged against what it should be.

use std::sync::Arc;

use indexmap::IndexMap;
use jiff::civil::Date;
use rayon::prelude::*;
use rust_decimal::Decimal;

use super::request::{File, Request};
use crate::data::{self, Book, Field, Options, Reading, Series, Table, Tally};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::formula::{Column, Panel, Value};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::number::{Scale, Ties};
use crate::profile::{DataKind, DataSpec};
use crate::snapshot::stem;
use crate::text::names::fold;

#[derive(Debug)]
pub(crate) struct Dataset {
    pub value: Value,
    pub readings: Vec<Reading>,
    pub scale: Option<Scale>,
    pub warnings: Problems,
}

impl Dataset {
    pub(super) fn read(spec: &DataSpec, request: &Request, books: &[Arc<Book>]) -> Outcome<Self> {
        let mut dataset = match spec.kind {
            DataKind::Table => Self::table(spec, &request.options, books)?,
            _ => Self::series(spec, &request.options, books)?,
        };
        for reading in &dataset.readings {
            dataset.warnings.add(reading.warnings.clone());
            if request.release.doubts_identity() {
                dataset.warnings.add(request.identity.doubt(reading, &spec.label, &request.options));
            }
        }
        Ok(dataset)
    }

    fn table(spec: &DataSpec, options: &Options, books: &[Arc<Book>]) -> Outcome<Self> {
        let [book] = books else { return Err(error(m::table_takes_one_file(&spec.name))) };
        Self::within_ranges(spec, data::read_table(book, options, &fields(spec, options))?)
    }

    pub(super) fn tally(spec: &DataSpec, request: &Request) -> Outcome<Self> {
        let [File(path, bytes)] = &request.files[..] else { return Err(error(m::table_takes_one_file(&spec.name))) };
        let (options, fields) = (&request.options, fields(spec, &request.options));
        let mut dataset = Tally::parse((path, bytes, request.release), options, &fields)
            .and_then(|tally| Self::within_ranges(spec, tally.table(options, &fields)?))
            .map_err(data::hide_row_contents)?;
        dataset.readings.iter().for_each(|reading| dataset.warnings.add(reading.warnings.clone()));
        Ok(Self { warnings: data::hide_row_contents(dataset.warnings), ..dataset })
    }

    fn within_ranges(spec: &DataSpec, table: Table<'_>) -> Outcome<Self> {
        let mut problems = Problems::default();
        for (index, ((name, column), (_, values))) in spec.columns.iter().zip(&table.panel.columns).enumerate() {
            for (range, is_error) in [(&column.valid, true), (&column.usual, false)] {
                let mut numbers = values.cells.iter().enumerate().filter_map(|(row, cell)| Some((row, cell.number()?)));
                if let Some((row, number)) = numbers.find(|(_, number)| !range.contains(*number)) {
                    let (shown, range) =
                        (column.format.fitting(number).show(number, Ties::default()), range.describe(&column.format));
                    let problem = if is_error {
                        error(m::outside_valid(name, shown, range))
                    } else {
                        warning(m::outside_usual(name, shown, range))
                    };
                    problems.add(problem.at(&table.place(row, index)));
                    break;
                }
            }
        }
        // A row that was read with a warning may be what caused the error.
        if problems.has_errors() {
            problems.add(table.reading.warnings.clone());
        }
        problems.clone().or(Self {
            value: table.panel.into(),
            readings: vec![table.reading],
            scale: None,
            warnings: problems,
        })
    }

    fn series(spec: &DataSpec, options: &Options, books: &[Arc<Book>]) -> Outcome<Self> {
        let mut readings = Vec::new();
        let mut members: IndexMap<String, (String, Vec<Series>)> = IndexMap::new();
        let each: Vec<_> = books.par_iter().map(|book| data::read_series(book, options)).collect();
        for (book, (found, read)) in books.iter().zip(Problems::gather(each)?) {
            readings.extend(read);
            for series in found {
                let name = if spec.kind == DataKind::Panel {
                    series.name.clone().unwrap_or_else(|| stem(&book.name).into())
                } else {
                    spec.name.clone()
                };
                // Publishers respell names between years: `NTNB 150517` and `NTN-B 150517` are one bond.
                members.entry(fold(&name).replace('-', "")).or_insert_with(|| (name, Vec::new())).1.push(series);
            }
        }
        let joined = members
            .into_values()
            .map(|(name, parts)| Ok((Arc::<str>::from(name.as_str()), Arc::new(join_parts(&name, parts)?))));
        let mut columns = Problems::gather(joined)?;
        let warnings = warn_if_unusual(spec, options, &columns);
        let value = if spec.kind == DataKind::Panel {
            Panel { columns, filtered: Vec::new() }.into()
        } else {
            Value::Column(columns.remove(0).1)
        };
        Ok(Self { value, readings, scale: options.unit, warnings })
    }

    /// The first and the last date, the number of values, and the period.
    pub fn extent(&self) -> Option<(Date, Date, usize, Period)> {
        let dated = self.value.columns().into_iter().filter_map(|column| column.dates());
        let extents = dated.filter_map(|(dates, period)| Some((*dates.first()?, *dates.last()?, dates.len(), period)));
        extents.reduce(|all, next| (all.0.min(next.0), all.1.max(next.1), all.2 + next.2, all.3.min(next.3)))
    }

    /// How many rows the file had, if it is a tally.
    pub fn tallied(&self, spec: &DataSpec) -> Option<usize> {
        let counts = self.value.columns().last().filter(|_| spec.tally)?.numbers().ok()?;
        usize::try_from(counts.into_iter().sum::<Decimal>()).ok()
    }
}

fn fields<'a>(spec: &'a DataSpec, options: &'a Options) -> Vec<Field<'a>> {
    spec.read_columns()
        .map(|(name, column)| Field {
            optional: column.optional,
            key: spec.key.contains(name),
            header: options.columns.iter().find(|(field, _)| field == name).map(|(_, header)| header.as_str()),
            over: &column.over,
            mistaken_for: &column.mistaken_for,
            ..Field::new(vec![name, &column.label], column.format.unit)
        })
        .collect()
}

/// One column out of the parts of a series. Each date becomes the key of its period.
fn join_parts(name: &str, mut parts: Vec<Series>) -> Outcome<Column> {
    let mut whole = parts.remove(0);
    if !parts.is_empty() {
        let written = parts.iter().map(|part| part.period).fold(whole.period, Period::min);
        whole.points.extend(parts.into_iter().flat_map(|part| part.points));
        whole.points.sort_by_key(|(date, _)| *date);
        whole.points.dedup();
        if let Some(pair) = whole.points.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(error(m::files_disagree(name, pair[0].0)).hint(m::keep_one_file()));
        }
        whole.period = Period::of(&whole.points.iter().map(|(date, _)| *date).collect::<Vec<_>>()).max(written);
    }
    Ok(whole.into_column())
}

/// Warns of a typical value outside the usual range, with its likely cause, and of too long a period.
fn warn_if_unusual(spec: &DataSpec, options: &Options, columns: &[(Arc<str>, Arc<Column>)]) -> Problems {
    let mut warnings = Problems::default();
    let period = columns.iter().filter_map(|(_, column)| Some(column.dates()?.1)).min().unwrap_or(Period::Day);
    let mut sample: Vec<Decimal> = columns
        .iter()
        .flat_map(|(_, column)| column.cells.iter().step_by(column.len().div_ceil(500).max(1)))
        .filter_map(|cell| cell.number())
        .collect();
    let middle = sample.len() / 2;
    let median = (!sample.is_empty()).then(|| *sample.select_nth_unstable(middle).1);
    let coarser = spec.frequency.filter(|wanted| period > *wanted);
    if let Some(typical) = median.filter(|typical| !spec.usual.contains(*typical)) {
        let written = typical.checked_div(options.unit.unwrap_or(Scale::Number).apply(Decimal::ONE)).unwrap_or(typical);
        let other_unit = Scale::NAMES
            .iter()
            .find(|(_, scale)| spec.format.unit.is_rate() && spec.usual.contains(scale.apply(written)));
        let sums =
            period == Period::Month && coarser == Some(Period::Day) && spec.usual.contains(typical / Decimal::from(21));
        let cause = if sums {
            m::looks_like_sums()
        } else {
            other_unit.map_or_else(m::check_column_and_unit, |(unit, _)| m::looks_like_unit(unit))
        };
        let shown = spec.format.show(typical, Ties::default());
        warnings.add(
            warning(m::unusual_data(&spec.name, shown, spec.usual.describe(&spec.format)))
                .hint(cause)
                .settled_by("unit"),
        );
    }
    if let Some(wanted) = coarser {
        warnings.add(warning(m::unexpected_frequency(&spec.name, period.describe(), wanted.describe())));
    }
    warnings
}
