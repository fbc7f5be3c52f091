//! What prose can call to place charts. A chart that would show confidential rows is left out.

use std::sync::Arc;

use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value};
use rust_decimal::Decimal;

use super::Desk;
use super::functions::{Reply, offer};
use crate::analysis::{self, Sample};
use crate::document::chart::{self, Scene, Step};
use crate::document::{Block, Inline};
use crate::formula::{Column, Formula, Trace};
use crate::messages as m;
use crate::number::{Format, Ties, calendar, grouped};

pub(super) fn install(environment: &mut Environment<'_>, desk: &Arc<Desk>) {
    offer! { environment, desk:
        sample_chart(name: &str, options: Kwargs), line_chart(series: Value, options: Kwargs),
        histogram(target: &str, options: Kwargs), bar_chart(formula: &str, options: Kwargs),
        waterfall(steps: Value, options: Kwargs), tornado(options: Kwargs), interval(points: Value, options: Kwargs),
    }
}

fn axis(options: &Kwargs) -> Result<String, Error> {
    Ok(options.get::<Option<String>>("axis")?.unwrap_or_default())
}

/// The mean and the median of ascending numbers with positive weights.
fn centres(weighted: &[(Decimal, Decimal)]) -> Option<[Decimal; 2]> {
    let (mut sum, mut total, mut running) = (Decimal::ZERO, Decimal::ZERO, Vec::new());
    for (number, weight) in weighted {
        (sum, total) = (sum.checked_add(number.checked_mul(*weight)?)?, total.checked_add(*weight)?);
        running.push(total);
    }
    let half = total / Decimal::TWO;
    let (low, high) =
        (running.partition_point(|so_far| *so_far < half), running.partition_point(|so_far| *so_far <= half));
    Some([sum.checked_div(total)?, weighted.get(low)?.0 / Decimal::TWO + weighted.get(high)?.0 / Decimal::TWO])
}

impl Desk {
    fn ties(&self) -> Ties {
        self.calculation.rounding.ties
    }

    /// `described` tells a reader who cannot see the chart what it shows.
    fn figure(&self, scene: Option<Scene>, described: &str, options: &Kwargs) -> Reply {
        let caption = self.caption(options)?;
        let alt = format!("Gráfico. {} {described}", Inline::plain(&caption.title));
        Ok(scene.map_or_else(|| "".into(), |scene| self.block(Block::Figure { caption, scene, alt })))
    }

    fn listed(&self, format: &Format, points: &[(String, Decimal)]) -> String {
        points
            .iter()
            .map(|(name, number)| format!("{name}: {}", format.show(*number, self.ties())))
            .collect::<Vec<_>>()
            .join("; ")
    }

    /// A map of labels to formulas, evaluated.
    fn labelled(&self, entries: &Value) -> Result<Vec<(String, Formula, Trace)>, Error> {
        let evaluate = |label: Value| {
            self.evaluate(&entries.get_item(&label)?.to_string())
                .map(|(formula, trace)| (label.to_string(), formula, trace))
        };
        entries.try_iter()?.map(evaluate).collect()
    }

    /// The same for single numbers, with the format of the last.
    fn points(&self, entries: &Value) -> Result<(Vec<(String, Decimal)>, Format), Error> {
        let entries = self.labelled(entries)?;
        let (_, last, _) = entries.last().ok_or_else(|| self.fail(m::too_few_values(1_usize, 0_usize)))?;
        let number = |(label, _, trace): &(String, Formula, Trace)| {
            Ok((
                label.clone(),
                trace
                    .value
                    .number()
                    .ok_or_else(|| self.fail(m::expected_kind(m::a_number(), trace.value.describe())))?,
            ))
        };
        Ok((entries.iter().map(number).collect::<Result<_, Error>>()?, self.format(&last.tree, None, None)?))
    }

    fn sample_chart(&self, name: &str, options: Kwargs) -> Reply {
        let sample = Sample::of(&self.calculation, name).filter(|sample| !sample.confidential);
        let described = sample.as_ref().map(|sample| {
            let window =
                sample.window.map(|(from, to)| format!(", de {}", calendar::interval(from, to))).unwrap_or_default();
            format!(
                "{} observações{window}; {} excluídas.",
                grouped(sample.offered.len()),
                grouped(sample.dropped.len())
            )
        });
        self.figure(
            sample.and_then(|sample| chart::sample(&sample, self.ties())),
            &described.unwrap_or_default(),
            &options,
        )
    }

    fn line_chart(&self, series: Value, options: Kwargs) -> Reply {
        let entries = self.labelled(&series)?;
        let (title, small) = (axis(&options)?, options.get::<Option<bool>>("small")?.unwrap_or(false));
        let secret = entries.iter().any(|(_, formula, trace)| {
            trace.value.columns().iter().any(|column| self.calculation.reveals(&formula.tree, column))
        });
        let groups: Vec<_> = entries
            .iter()
            .map(|(label, _, trace)| {
                (label.clone(), trace.value.columns().iter().map(|column| column.points()).collect())
            })
            .collect();
        let format = entries
            .first()
            .filter(|_| !secret)
            .map(|(_, formula, _)| self.calculation.profile().format_of(&formula.tree));
        let names: Vec<&str> = entries.iter().map(|(label, ..)| label.as_str()).collect();
        self.figure(
            format.and_then(|format| chart::lines(&groups, &title, &format, small)),
            &format!("Evolução no tempo de: {}.", names.join("; ")),
            &options,
        )
    }

    /// Each number in ascending order with its weight, leaving out those that weigh nothing.
    fn weighted(&self, column: &Column, weights: Option<&str>) -> Result<Vec<(Decimal, Decimal)>, Error> {
        let numbers = column.numbers().map_err(|message| self.fail(message))?;
        let weights = weights.map(|formula| self.evaluate(formula)).transpose()?;
        let own = weights.as_ref().and_then(|(_, trace)| trace.value.column());
        let same_rows = own.is_some_and(|own| own.keys == column.keys);
        let weight = |row: usize| match &weights {
            None => Some(Decimal::ONE),
            Some(_) => {
                let row = if same_rows { row } else { own?.row(&column.keys.get(row))? };
                own?.cells[row].number().filter(|weight| *weight >= Decimal::ZERO)
            }
        };
        let filled = (0..column.len()).filter(|&row| column.cells[row].number().is_some());
        let pairs = numbers.into_iter().zip(filled).map(|(number, row)| Some((number, weight(row)?)));
        let mut weighted = pairs.collect::<Option<Vec<_>>>().ok_or_else(|| self.fail(m::bad_weights()))?;
        weighted.retain(|(_, weight)| !weight.is_zero());
        weighted.sort_unstable();
        Ok(weighted)
    }

    fn histogram(&self, target: &str, options: Kwargs) -> Reply {
        let (column, format, _) = self.observations(target, false)?;
        let weighted = self.weighted(&column, options.get("weights")?)?;
        let marks =
            centres(&weighted).map(|[mean, median]| [("Média".to_owned(), mean), ("Mediana".to_owned(), median)]);
        let (title, counted) = (axis(&options)?, options.get::<Option<String>>("count_axis")?);
        let titles = [&title, counted.as_deref().unwrap_or("Número de observações")];
        let scene = marks.as_ref().map(|marks| chart::histogram(&weighted, marks, titles, &format, self.ties()));
        self.figure(scene, &marks.map(|marks| self.listed(&format, &marks)).unwrap_or_default(), &options)
    }

    fn bar_chart(&self, formula: &str, options: Kwargs) -> Reply {
        let (column, format, secret) = self.observations(formula, true)?;
        let values: Vec<_> = column
            .cells
            .iter()
            .enumerate()
            .filter_map(|(row, cell)| Some((column.keys.show(row), cell.number()?)))
            .collect();
        let mark = options
            .get::<Option<Value>>("mark")?
            .map(|mark| self.points(&mark))
            .transpose()?
            .and_then(|(mut points, _)| points.pop());
        let scene = chart::bars(&values, mark, &axis(&options)?, &format, self.ties());
        self.figure((!secret && !values.is_empty()).then_some(scene), &self.listed(&format, &values), &options)
    }

    /// A label that starts with `=` is a total. Parts that are zero are left out.
    fn waterfall(&self, steps: Value, options: Kwargs) -> Reply {
        let (mut points, format) = self.points(&steps)?;
        points.retain(|(label, number)| label.starts_with('=') || !number.is_zero());
        let step = |(label, number): &(String, Decimal)| Step {
            name: label.trim_start_matches(['=', ' ']).into(),
            number: *number,
            is_total: label.starts_with('='),
        };
        let scene = chart::waterfall(points.iter().map(step).collect(), &axis(&options)?, &format, self.ties());
        self.figure(Some(scene), &self.listed(&format, &points), &options)
    }

    fn tornado(&self, options: Kwargs) -> Reply {
        let (profile, ties) = (self.calculation.profile(), self.ties());
        let swing = |row: analysis::Sensitivity| {
            (format!("{} (±{})", profile.short(&row.name), row.size(&self.calculation)), [row.down, row.up])
        };
        let swings: Vec<_> = analysis::sensitivities(&self.calculation).into_iter().map(swing).collect();
        let headline = profile.headline();
        let scene = self
            .calculation
            .headline()
            .filter(|_| !swings.is_empty())
            .map(|base| chart::tornado(&swings, base, &headline.label, &headline.format, ties));
        self.figure(scene, "Mostra os valores da tabela de sensibilidade, do maior para o menor efeito.", &options)
    }

    fn interval(&self, points: Value, options: Kwargs) -> Reply {
        let (points, format) = self.points(&points)?;
        let three = <[_; 3]>::try_from(points).map_err(|_| self.fail(m::wrong_arguments("interval")))?;
        self.figure(
            Some(chart::interval(&three, &axis(&options)?, &format, self.ties())),
            &self.listed(&format, &three),
            &options,
        )
    }
}
