//! Changing a series' period, and steps along the calendar.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::statistics::mean;
use super::{Args, Fault, Reply, functions};
use crate::formula::operators::{Checked, overflow};
use crate::formula::{Column, Scalar};
use crate::messages as m;
use crate::number::calendar::Period;

functions! {
    "week_end"(x: Column) -> Like(0), Phrase("último valor de cada semana"), "",
        "The last observation of each week, Saturday to Friday", "A última observação de cada semana, de sábado a sexta",
        |args| resample(args, Period::Week, last);
    "month_end"(x: Column) -> Like(0), Phrase("último valor de cada mês"), "",
        "The last observation of each month", "A última observação de cada mês", |args| resample(args, Period::Month, last);
    "year_end"(x: Column) -> Like(0), Phrase("último valor de cada ano"), "",
        "The last observation of each year", "A última observação de cada ano", |args| resample(args, Period::Year, last);
    "weekly_mean"(x: Column) -> Like(0), Phrase("média de cada semana"), "",
        "The mean of each week, Saturday to Friday", "A média de cada semana, de sábado a sexta", |args| resample(args, Period::Week, mean);
    "monthly_mean"(x: Column) -> Like(0), Phrase("média de cada mês"), "",
        "The mean of each month", "A média de cada mês", |args| resample(args, Period::Month, mean);
    "yearly_mean"(x: Column) -> Like(0), Phrase("média de cada ano"), "",
        "The mean of each year", "A média de cada ano", |args| resample(args, Period::Year, mean);
    "lag"(x: Column, periods: Scalar) -> Like(0), Lag, "",
        "At each date, the value so many periods earlier by the calendar", "Em cada data, o valor de tantos períodos antes, pelo calendário",
        |args| combine_with_earlier(args, |_, earlier| Ok(earlier));
    "change"(x: Column, periods: Scalar) -> Rate, Change, "",
        "The relative change over so many periods, by the calendar and never by row count",
        "A variação relativa em tantos períodos, pelo calendário e nunca pela contagem de linhas",
        |args| combine_with_earlier(args, |now, earlier| now.over(earlier)?.minus(Decimal::ONE));
    "compound"(rates: Column, from: Scalar, to: Scalar) -> Number,
        Sign("acum", "fator acumulado: produto de 1 + variação, da primeira à última data indicada"), "",
        "The product of 1 + rate over the periods from one date to another, inclusive; 1 if there are none. A missing period is an error",
        "O produto de 1 + taxa nos períodos de uma data a outra, inclusive; 1 se não houver nenhum. Período ausente é erro",
        compound;
}

fn last(numbers: &[Decimal]) -> Result<Decimal, Fault> {
    Ok(numbers[numbers.len() - 1])
}

fn resample(args: &mut Args<'_>, period: Period, summary: fn(&[Decimal]) -> Result<Decimal, Fault>) -> Reply {
    let (column, _, current) = args.series(0)?;
    if current == period {
        return Ok(args.values[0].clone());
    }
    if current > period {
        return Err(Fault::from(m::period_too_long(current.describe(), period.describe())).at_argument(0));
    }
    let mut last: Option<Date> = None;
    // A week's key is its last day, and finding a weekday is slow.
    let mut key = |date: Date| *last.insert(last.filter(|friday| date <= *friday).unwrap_or_else(|| period.key(date)));
    let (keys, numbers): (Vec<_>, Vec<_>) =
        column.points().into_iter().map(|(date, number)| (key(date), number)).unzip();
    let mut points = Vec::new();
    let mut start = 0;
    for run in keys.chunk_by(|one, other| one == other) {
        points.push((run[0], summary(&numbers[start..start + run.len()])?));
        start += run.len();
    }
    Ok(Column::dated(points, period).into())
}

/// Combines each observation with the one some periods earlier. Dates that have no such observation are dropped.
fn combine_with_earlier(args: &mut Args<'_>, combine: fn(Decimal, Decimal) -> Result<Decimal, Fault>) -> Reply {
    let ((column, _, period), count) = (args.series(0)?, args.integer(1)?);
    let points = column.points();
    let mut result = Vec::with_capacity(points.len());
    for &(date, now) in &points {
        let earlier =
            period.add(date, -count).and_then(|earlier| points.binary_search_by_key(&earlier, |(date, _)| *date).ok());
        if let Some(row) = earlier {
            result
                .push((date, combine(now, points[row].1).map_err(|fault| fault.at_key(&period.show(points[row].0)))?));
        }
    }
    Ok(Column::dated(result, period).into())
}

fn compound(args: &mut Args<'_>) -> Reply {
    let (column, _, period) = args.series(0)?;
    if period < Period::Month {
        return Err(args.wrong_kind(0, m::a_monthly_series()));
    }
    let (mut date, to) = (period.key(args.date(1)?), args.date(2)?);
    let mut factor = Decimal::ONE;
    while date <= to {
        let rate = column.row(&Scalar::Date(date)).and_then(|row| column.cells[row].number());
        let rate = rate.ok_or_else(|| {
            Fault::from(m::no_such_key(period.show(date))).at_argument(0).hint(m::supply_longer_series())
        })?;
        factor = factor.times(rate.plus(Decimal::ONE)?)?;
        date = period.add(date, 1).ok_or_else(overflow)?;
    }
    Ok(factor.into())
}
