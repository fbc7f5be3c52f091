//! Deciding the order of day and month, and the century, for a whole column at once.

use jiff::civil::Date;

use super::{DateOrder, Written, with_century};
use crate::data::grid::Grid;
use crate::diagnostic::{Answer, Outcome, Problems, error};
use crate::messages as m;
use crate::number::calendar::{days_between, months_between};

/// Expands two-digit years into the range 1950 to 2049. A series that steps year by year past either end of that range
/// stays continuous instead, and ends inside the range.
fn full_years(written: &[Written]) -> Vec<i16> {
    let mut years: Vec<i16> = written.iter().map(|written| with_century(written.year())).collect();
    if written.iter().all(|written| written.year() >= 100) {
        return years;
    }
    let mut unrolled = years.clone();
    for row in 1..years.len() {
        let step = i32::from(years[row] - years[row - 1]);
        let wrapped = written[row].year() < 100 && step.abs() == 99;
        unrolled[row] = unrolled[row - 1].saturating_add(if wrapped { -step.signum() } else { step } as i16);
    }
    if unrolled != years {
        let late = unrolled.iter().any(|year| *year > 2049);
        years = unrolled.into_iter().map(|year| year - if late { 100 } else { 0 }).collect();
    }
    years
}

fn is_evenly_spaced(dates: &[Date]) -> bool {
    let mut dates = dates.to_vec();
    dates.sort();
    dates.dedup();
    let steps =
        |measure: fn(Date, Date) -> i64| dates.windows(2).map(|pair| measure(pair[0], pair[1])).collect::<Vec<_>>();
    let constant = |steps: &[i64]| steps.iter().all(|step| *step == steps[0] && *step > 0);
    let days = steps(days_between);
    constant(&days)
        || days.iter().all(|step| *step <= 4)
        || (constant(&steps(months_between)) && dates.iter().all(|date| date.day() == dates[0].day()))
}

/// The dates of one column, with the order that was used if the column left it open.
pub(in crate::data) struct Resolved {
    pub dates: Vec<Date>,
    pub order: Option<DateOrder>,
    pub warnings: Problems,
}

pub(in crate::data) fn resolve(
    grid: &Grid,
    column: usize,
    rows: &[usize],
    written: &[Written],
    chosen: Option<DateOrder>,
) -> Outcome<Resolved> {
    let years = full_years(written);
    let tenths = || {
        written.iter().filter_map(|written| if let Written::Tenth(_, tenth) = written { Some(*tenth) } else { None })
    };
    let october = tenths().all(|tenth| tenth == 1);
    if tenths().count() == written.len() && tenths().all(|tenth| tenth <= 4) && !written.is_empty() {
        return Err(error(m::ambiguous_period(grid.cell(rows[0], column).show()))
            .at(&grid.place(rows[0], column))
            .hint(m::ambiguous_period_hint()));
    }
    let read = |order| -> Result<Vec<Date>, usize> {
        let mut dates = Vec::with_capacity(written.len());
        for (written, year) in written.iter().zip(&years) {
            dates.push(written.date(*year, order, october).ok_or(dates.len())?);
        }
        Ok(dates)
    };
    let above = |pick: fn(i8, i8) -> i8| {
        written.iter().filter(|written| matches!(written, Written::Either(a, b, _) if pick(*a, *b) > 12)).count()
    };
    let mut warnings = Problems::default();
    let open = written.iter().position(|written| matches!(written, Written::Either(a, b, _) if a != b));
    let order = match (chosen, open, above(|first, _| first), above(|_, second| second)) {
        (Some(order), ..) => order,
        (None, Some(example), 0, 0) => {
            let even = |order| read(order).is_ok_and(|dates| is_evenly_spaced(&dates));
            let (day_first, month_first) = (even(DateOrder::DayFirst), even(DateOrder::MonthFirst));
            if day_first == month_first {
                let message = m::day_first_assumed(grid.name(), grid.cell(rows[example], column).show());
                let answers = vec![
                    Answer::setting("date_order", "dmy", m::day_first()),
                    Answer::setting("date_order", "mdy", m::month_first()),
                ];
                warnings.add(grid.doubt(message, (rows[example], column), rows, answers));
            }
            if month_first && !day_first { DateOrder::MonthFirst } else { DateOrder::DayFirst }
        }
        (None, _, days, months) if months > days => DateOrder::MonthFirst,
        _ => DateOrder::DayFirst,
    };
    let dates = read(order).map_err(|index| {
        let problem = error(m::not_a_date(grid.cell(rows[index], column).show())).at(&grid.place(rows[index], column));
        match written[index] {
            Written::Either(a, b, _)
                if a > 12 && order == DateOrder::MonthFirst || b > 12 && order == DateOrder::DayFirst =>
            {
                problem.hint(m::mixed_date_order()).settled_by("date_order")
            }
            _ => problem.hint(m::fix_at_source()),
        }
    })?;
    Ok(Resolved { dates, order: open.map(|_| order), warnings })
}
