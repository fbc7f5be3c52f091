//! What is shown below a choice: its formula with numbers, its series and their statistics.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::culprits::problems_of;
use crate::analysis::{Sample, statistics};
use crate::diagnostic::{Problems, Severity};
use crate::document::Inline;
use crate::document::math::Equation;
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::{Format, Ties, calendar, grouped};
use crate::tui::page::{Detail, Note, Plot, Tone, problem_notes};
use crate::tui::screen_words::with_column_labels;

/// A terminal cannot show more points than this across.
const MOST_POINTS: usize = 600;

fn plot_points(points: &[(Date, Decimal)]) -> Vec<(f64, f64)> {
    let point = |&(date, number): &(Date, Decimal)| (fractional_year(date), f64::try_from(number).unwrap_or(0.0));
    let extremes = |run: &[(Date, Decimal)]| {
        let mut ends: Vec<_> =
            [run.iter().min_by_key(|(_, number)| *number), run.iter().max_by_key(|(_, number)| *number)]
                .into_iter()
                .flatten()
                .copied()
                .collect();
        ends.sort();
        ends
    };
    points
        .chunks((points.len() * 2).div_ceil(MOST_POINTS).max(1))
        .flat_map(extremes)
        .map(|extreme| point(&extreme))
        .collect()
}

fn fractional_year(date: Date) -> f64 {
    f64::from(date.year()) + f64::from(date.day_of_year()) / 366.0
}

pub(super) fn plot(
    title: Text,
    points: &[(Date, Decimal)],
    window: Option<(Date, Date)>,
    format: &Format,
) -> Option<Plot> {
    let (first, last) = (points.first()?.0, points.last()?.0);
    let numbers = || points.iter().map(|(_, number)| *number);
    let values = [numbers().min()?, numbers().max()?];
    let (from, to) = window.unwrap_or((first, last));
    let (inside, outside): (Vec<_>, Vec<_>) = points.iter().partition(|(date, _)| (from..=to).contains(date));
    Some(Plot {
        title,
        inside: plot_points(&inside),
        outside: plot_points(&outside),
        window: window.map(|(from, to)| (fractional_year(from.max(first)), fractional_year(to.min(last)))),
        bounds: [[first, last].map(fractional_year), values.map(|number| f64::try_from(number).unwrap_or(0.0))],
        labels: [[first, last].map(calendar::month), values.map(|number| format.bare().show(number, Ties::default()))],
        ..Plot::default()
    })
}

/// A value and the headline after a change, and how far the headline moves.
pub(super) fn effect_note(before: &Calculation, after: &Calculation, name: &str) -> Option<Note> {
    let (profile, headline) = (after.profile(), after.profile().headline());
    let value = format!("{}: {}", profile.values.get(name)?.short(), after.show_briefly(name)?);
    let change = after.show_changes_from(before, |change| headline.format.show_change(change, after.rounding.ties));
    let money = after.show_money_over(before).map(|money| format!("; {money}/ano")).unwrap_or_default();
    let change = change.map(|change| format!(" ({change}{money})")).unwrap_or_default();
    let result = after
        .show_whole(&headline.name)
        .filter(|_| name != headline.name)
        .map(|result| format!("  →  {}: {result}{change}", headline.short()));
    Some(Tone::Good.note(value + &result.unwrap_or_default()))
}

/// The first rows of a column whose rows have names.
fn first_rows_note(calculation: &Calculation, name: &str) -> Option<Note> {
    const MOST: usize = 12;
    let computed = calculation.get_or_compute(name).ok()?;
    computed.value.columns().first().filter(|column| column.dates().is_none())?;
    let (rows, format) = (calculation.rows(name), computed.format.bare());
    let shown = rows.iter().take(MOST).map(|row| row.labelled(&row.cell.show(&format, calculation.rounding.ties)));
    let shown: Vec<String> =
        shown.map(|text| text.replace(' ', "\u{A0}")).chain((rows.len() > MOST).then(|| "…".into())).collect();
    (!shown.is_empty()).then(|| Tone::Strong.note(shown.join(" · ")))
}

pub(super) fn of_value(calculation: &Calculation, name: &str) -> Detail {
    let profile = calculation.profile();
    let mut problems = problems_of(calculation, &calculation.problems(), &calculation.names_within_step(name));
    problems.keep(calculation.get_or_compute(name));
    let (lacking, others): (Vec<_>, Vec<_>) = problems
        .iter()
        .filter(|found| !found.asks_why())
        .cloned()
        .partition(|found| found.severity == Severity::Missing);
    let mut notes = problem_notes(&with_column_labels(&others.into_iter().collect::<Problems>(), profile));
    let lacking: Vec<&str> =
        lacking.iter().filter_map(|found| found.about.as_deref()).map(|name| profile.short(name)).collect();
    notes.extend((!lacking.is_empty()).then(|| Tone::Plain.note(m::still_missing(lacking.join("; ")))));

    let equation = Equation::of(calculation, name).filter(|_| profile.values[name].format.unit.is_numeric());
    let sample = Sample::of(calculation, name);
    if let Some(equation) = &equation {
        notes.extend(equation.numbers.iter().map(|numbers| Tone::Strong.note(numbers.linear())));
    }
    notes.extend(first_rows_note(calculation, name));
    let counts =
        sample.as_ref().map(|sample| m::sample_counts(grouped(sample.offered.len()), grouped(sample.dropped.len())));
    if let Some(sample) = &sample {
        let figures = statistics(&sample.offered, &sample.format, calculation.rounding.ties)
            .into_iter()
            .skip(1)
            .map(|(label, value)| Text::join(&[label, value.into()], "\u{A0}"));
        notes.push(Tone::Plain.note(Text::join(&counts.clone().into_iter().chain(figures).collect::<Vec<_>>(), " · ")));
    }
    let method = calculation
        .get_or_compute(name)
        .ok()
        .and_then(|computed| Some(profile.values[name].methods.get(computed.rule.method()?)?.help.clone()));
    notes.extend(method.filter(|help| !help.is_empty()).map(|help| Tone::Plain.note(help)));
    if let Some(equation) = &equation {
        notes.push(Tone::Plain.note(equation.symbols.linear()));
        notes.extend(equation.terms.iter().skip(1).map(|term| {
            Tone::Dim.note(format!(
                "  {}: {}",
                Inline::plain(std::slice::from_ref(&term.symbol)),
                Inline::plain(&term.meaning)
            ))
        }));
    }
    let chart = sample.zip(counts).and_then(|(sample, counts)| {
        let plot = plot(m::plot_title(counts, &sample.label), &sample.surroundings(), sample.window, &sample.format)?;
        Some(Plot {
            dropped: plot_points(&sample.dropped),
            level: sample.level.and_then(|level| f64::try_from(level).ok()),
            ..plot
        })
    });
    Detail { plot: chart, ..notes.into() }
}
