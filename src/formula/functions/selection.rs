//! Choosing which observations count.

use std::collections::BTreeSet;
use std::sync::Arc;

use jiff::civil::Date as Day;
use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::statistics::{mean, quartile, sorted, variance};
use super::{Args, Fault, Reply, functions};
use crate::formula::operators::Checked;
use crate::formula::{Column, Note, Panel, Value};
use crate::messages as m;
use crate::number::calendar::Period;

functions! {
    "window"(x: Whole, from: Scalar, to: Scalar) -> Like(0), Phrase("de {interval}"), "",
        "The observations between two dates, inclusive. An error if `x` starts late or ends early by more than its period (a week for daily data); a panel needs one series that covers the window. A hole inside is a warning",
        "As observações entre duas datas, inclusive. É erro se `x` começa tarde ou termina cedo por mais de um período (uma semana, em dados diários); num painel, basta uma série que cubra a janela. Uma lacuna interna gera aviso",
        window;
    "until"(x: Column, to: Scalar) -> Like(0), Phrase("do início da série até {1}"), "",
        "Every observation up to a date, inclusive", "Todas as observações até uma data, inclusive",
        |args| {
            let ((column, dates, _), to) = (args.series(0)?, args.date(1)?);
            Ok(column.retain(|row| dates[row] <= to).into())
        };
    "weekdays"(x: Column) -> Like(0), Phrase("sem sábados e domingos"), "",
        "Drops Saturdays and Sundays", "Exclui sábados e domingos",
        |args| {
            let (column, dates, period) = args.series(0)?;
            Ok(column.retain(|row| period != Period::Day || dates[row].weekday().to_monday_one_offset() <= 5).into())
        };
    "full_years"(x: Whole) -> Like(0), Phrase("somente anos completos"), "",
        "Keeps the calendar years that `x` covers from start to end; in a panel, one series must",
        "Mantém os anos civis que `x` cobre do início ao fim; num painel, basta uma série", full_years;
    "drop_sigma"(x: Column, k: Scalar) -> Like(0), Phrase("sem os valores a mais de {1} desvios-padrão da média"), "",
        "Drops values more than `k` standard deviations from the mean, in one pass. A value on the bound stays",
        "Exclui, numa só passagem, os valores a mais de `k` desvios-padrão da média. O valor sobre o limite fica",
        |args| drop_sigma(args, 0);
    "drop_sigma"(x: Column, k: Scalar, reference: Column) -> Like(0),
        Phrase("sem os valores a mais de {1} desvios-padrão da média, com limites tirados de: {2}"), "",
        "The same, with the bounds taken from `reference`", "O mesmo, com os limites tirados de `reference`",
        |args| drop_sigma(args, 2);
    "drop_iqr"(x: Column, k: Scalar) -> Like(0), Phrase("sem os valores que distam dos quartis mais de {1} vez a amplitude interquartil"), "",
        "Drops values more than `k` interquartile ranges outside the quartiles, in one pass",
        "Exclui, numa só passagem, os valores a mais de `k` amplitudes interquartis dos quartis", drop_iqr;
    "filter"(x: Column, condition: Column) -> Like(0), Phrase("somente onde {1}"), "",
        "The rows where the condition holds. Names left out may then be missing when columns are paired",
        "As linhas em que a condição vale. Os nomes excluídos podem faltar quando as colunas são pareadas",
        |args| {
            let columns = args.paired()?;
            let keep = number_in_every_row(&columns[1], 0)?;
            Ok(columns[0].retain(|row| !keep[row].is_zero()).into())
        };
    "splice"(old: Column, new: Column, date: Scalar) -> Like(0), Phrase("a partir de {2}, em seu lugar: {1}"), "",
        "`old` before the date and `new` from it on. Both must reach the date",
        "`old` antes da data e `new` a partir dela. As duas precisam alcançar a data", splice;
}

fn dates_between(dates: &[Day], from: Day, to: Day) -> &[Day] {
    &dates[dates.partition_point(|date| *date < from)..dates.partition_point(|date| *date <= to)]
}

/// Whether the observations reach both ends of the window, and if not, which end is at fault.
fn check_coverage(dates: &[Day], period: Period, from: Day, to: Day) -> Result<(), Fault> {
    let inside = dates_between(dates, from, to);
    let (message, argument) = match (inside.first(), inside.last()) {
        (Some(&first), _) if period.has_gap_between(from, first) => (m::starts_late(first, from), 1),
        (_, Some(&last)) if period.has_gap_between(last, to) => (m::ends_early(last, to), 2),
        (None, _) => (m::nothing_in_window(from, to), 1),
        _ => return Ok(()),
    };
    let hint = dates.first().zip(dates.last()).map(|(first, last)| m::window_hint(first, last));
    Err(Fault::from(message).at_argument(argument).hint(hint))
}

type Member<'a> = (Option<&'a Arc<str>>, &'a Column, &'a [Day], Period);

/// The one series of a column, or each series of a panel.
fn members<'a>(args: &Args<'a>) -> Result<Vec<Member<'a>>, Fault> {
    let member = |name, column: &'a Column| column.dates().map(|(dates, period)| (name, column, dates, period));
    let found = match &args.values[0] {
        Value::Column(column) => member(None, column).map(|only| vec![only]),
        Value::Panel(panel) => panel.columns.iter().map(|(name, column)| member(Some(name), column)).collect(),
        Value::Scalar(_) => None,
    };
    found.ok_or_else(|| args.wrong_kind(0, m::a_series()))
}

/// Keeps the accepted dates. A series left empty leaves its panel, but not as filtered: a table that still
/// lists it is then an error.
fn keep_dates(source: &Value, keep: impl Fn(Day) -> bool) -> Value {
    let cut = |column: &Column| {
        let dates = column.dates().map_or(&[][..], |(dates, _)| dates);
        column.retain(|row| dates.get(row).is_some_and(|date| keep(*date)))
    };
    match source {
        Value::Column(column) => cut(column).into(),
        Value::Panel(panel) => {
            let columns = panel.columns.iter().map(|(name, column)| (name.clone(), Arc::new(cut(column))));
            Panel {
                columns: columns.filter(|(_, column)| column.len() > 0).collect(),
                filtered: panel.filtered.clone(),
            }
            .into()
        }
        Value::Scalar(_) => source.clone(),
    }
}

fn window(args: &mut Args<'_>) -> Reply {
    let (from, to) = (args.date(1)?, args.date(2)?);
    if from > to {
        return Err(Fault::from(m::window_backwards(from, to)).between(1, 2).hint(m::window_backwards_hint()));
    }
    let members = members(args)?;
    let faults: Vec<Fault> =
        members.iter().filter_map(|&(_, _, dates, period)| check_coverage(dates, period, from, to).err()).collect();
    if faults.len() == members.len() {
        return Err(match (faults.into_iter().next(), &args.values[0]) {
            (Some(fault), Value::Column(_)) => fault,
            (fault, _) => Fault::from(m::no_series_covers(from, to))
                .at_argument(fault.and_then(|fault| fault.argument).unwrap_or(1)),
        });
    }
    for (name, _, dates, period) in members {
        let inside = dates_between(dates, from, to);
        let mut holes = period.holes(inside);
        // One whole period missing at an end is within the tolerance, but is not passed over in silence.
        if let (Some(&first), Some(&last), true) =
            (inside.first(), inside.last(), period >= Period::Month && name.is_none())
        {
            holes.extend(period.add(first, -1).filter(|before| *before >= from).map(|before| (before, first)));
            holes.extend(period.add(last, 1).filter(|after| *after <= to).map(|_| (last, to)));
        }
        args.notes.extend(holes.into_iter().map(|(before, after)| Note::Hole(name.cloned(), before, after)));
    }
    Ok(keep_dates(&args.values[0], |date| (from..=to).contains(&date)))
}

fn full_years(args: &mut Args<'_>) -> Reply {
    let mut years = BTreeSet::new();
    for (_, _, dates, period) in members(args)? {
        let starts = dates.chunk_by(|one, other| one.year() == other.year()).map(|year| year[0]);
        years.extend(
            starts
                .filter(|start| check_coverage(dates, period, start.first_of_year(), start.last_of_year()).is_ok())
                .map(Day::year),
        );
    }
    Ok(keep_dates(&args.values[0], |date| years.contains(&date.year())))
}

fn keep_between(args: &mut Args<'_>, low: Decimal, high: Decimal) -> Reply {
    let column = args.column(0)?;
    args.notes.push(Note::Bounds(low, high));
    Ok(column.retain(|row| column.cells[row].number().is_some_and(|number| low <= number && number <= high)).into())
}

fn drop_sigma(args: &mut Args<'_>, reference: usize) -> Reply {
    let sample = args.sample(reference, 2)?;
    let (centre, reach) = (mean(&sample)?, variance(&sample)?.root()?.times(args.number(1)?)?);
    keep_between(args, centre.minus(reach)?, centre.plus(reach)?)
}

fn drop_iqr(args: &mut Args<'_>) -> Reply {
    let ascending = sorted(args.sample(0, 1)?);
    let (low, high) = (quartile(&ascending, 1)?, quartile(&ascending, 3)?);
    let reach = high.minus(low)?.times(args.number(1)?)?;
    keep_between(args, low.minus(reach)?, high.plus(reach)?)
}

fn splice(args: &mut Args<'_>) -> Reply {
    let ((old, _, period), (new, _, new_period)) = (args.series(0)?, args.series(1)?);
    if period != new_period {
        return Err(Fault::periods_differ(period, new_period));
    }
    let seam = period.key(args.date(2)?);
    let (mut before, mut after) = (old.points(), new.points());
    before.retain(|(date, _)| *date < seam);
    after.retain(|(date, _)| *date >= seam);
    match (before.last(), after.first()) {
        (Some(&(last, _)), Some(&(first, _))) if !period.has_gap_between(last, first) => {
            Ok(Column::dated(before.into_iter().chain(after), period).into())
        }
        _ => Err(Fault::from(m::splice_gap(seam)).at_argument(2)),
    }
}
