//! What prose can call to place charts. A chart that would show confidential rows is left out.

use std::sync::Arc;

use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value};
use rust_decimal::Decimal;
use serde_json::json;

use super::prose_context::{ProseContext, Reply, add_functions};
use crate::analysis::{self, Sample};
use crate::document::chart::{self, Scene, Step, WIDTH};
use crate::document::{Block, Inline};
use crate::formula::{Column, Trace};
use crate::messages as m;
use crate::number::{Format, Ties, calendar, grouped, plain};

pub(super) fn install(environment: &mut Environment<'_>, context: &Arc<ProseContext>) {
    add_functions! { environment, context:
        sample_chart(name: &str, options: Kwargs), line_chart(series: Value, options: Kwargs),
        histogram(target: &str, options: Kwargs), bar_chart(formula: &str, options: Kwargs),
        waterfall(steps: Value, options: Kwargs), tornado(options: Kwargs), interval(points: Value, options: Kwargs),
    }
}

/// A chart, and what it shows for a reader who cannot see it. `None` if there is nothing that may be drawn.
type Drawn = Option<(Scene, String)>;

/// The entries of a map of labels to formulas.
fn labelled_formulas(entries: &Value) -> Result<Vec<(String, String)>, Error> {
    entries.try_iter()?.map(|label| Ok((label.to_string(), entries.get_item(&label)?.to_string()))).collect()
}

fn axis(options: &Kwargs) -> Result<String, Error> {
    Ok(options.get::<Option<String>>("axis")?.unwrap_or_default())
}

/// The mean and the median of ascending numbers with positive weights.
fn mean_and_median(weighted: &[(Decimal, Decimal)]) -> Option<[Decimal; 2]> {
    let (mut sum, mut total, mut running) = (Decimal::ZERO, Decimal::ZERO, Vec::new());
    for (number, weight) in weighted {
        (sum, total) = (sum.checked_add(number.checked_mul(*weight)?)?, total.checked_add(*weight)?);
        running.push(total);
    }
    let half = total / Decimal::TWO;
    let (low, high) =
        (running.partition_point(|so_far| *so_far < half), running.partition_point(|so_far| *so_far <= half));
    Some([
        sum.checked_div(total)?,
        (weighted.get(low)?.0 / Decimal::TWO).checked_add(weighted.get(high)?.0 / Decimal::TWO)?,
    ])
}

impl ProseContext {
    fn ties(&self) -> Ties {
        self.calculation.rounding.ties
    }

    pub(super) fn figure(&self, drawn: Drawn, options: &Kwargs) -> Reply {
        let caption = self.caption(options)?;
        let Some((scene, described)) = drawn else { return Ok("".into()) };
        let alt = format!("Gráfico. {} {described}", Inline::plain(&caption.title));
        Ok(self.block(Block::Figure { caption, scene, alt }))
    }

    fn describe_points(&self, format: &Format, points: &[(String, Decimal)]) -> String {
        points
            .iter()
            .map(|(name, number)| format!("{name}: {}", format.show(*number, self.ties())))
            .collect::<Vec<_>>()
            .join("; ")
    }

    /// Evaluates a map of labels to formulas that give single numbers. It also returns the format of the last formula.
    fn evaluate_points(&self, entries: &Value) -> Result<(Vec<(String, Decimal)>, Format), Error> {
        let entries = labelled_formulas(entries)?;
        let (_, last) = entries.last().ok_or_else(|| self.fail(m::too_few_values(1_usize, 0_usize)))?;
        let points = entries.iter().map(|(label, formula)| Ok((label.clone(), self.decimal(formula)?)));
        Ok((points.collect::<Result<_, Error>>()?, self.format(&self.parse(last)?.tree, None, None)?))
    }

    fn sample_chart(&self, name: &str, options: Kwargs) -> Reply {
        let draw = || {
            let sample = Sample::of(&self.calculation, name).filter(|sample| !sample.confidential)?;
            let window =
                sample.window.map(|(from, to)| format!(", de {}", calendar::interval(from, to))).unwrap_or_default();
            let (offered, dropped) = (grouped(sample.offered.len()), grouped(sample.dropped.len()));
            Some((
                chart::sample(&sample, self.ties(), WIDTH)?,
                format!("{offered} observações{window}; {dropped} excluídas."),
            ))
        };
        self.figure(self.calculation.fact("chart", name, draw).flatten(), &options)
    }

    fn line_chart(&self, series: Value, options: Kwargs) -> Reply {
        let entries = labelled_formulas(&series)?;
        let (labels, formulas): (Vec<&str>, Vec<&str>) =
            entries.iter().map(|(label, formula)| (label.as_str(), formula.as_str())).unzip();
        let (title, small) = (axis(&options)?, options.get::<Option<bool>>("small")?.unwrap_or(false));
        let draw = || {
            let evaluated = formulas.iter().map(|formula| self.evaluate(formula)).collect::<Result<Vec<_>, _>>()?;
            let is_secret = evaluated.iter().any(|(formula, trace)| {
                trace.value.columns().iter().any(|column| self.calculation.reveals_hidden_rows(&formula.tree, column))
            });
            let Some((first, _)) = evaluated.first().filter(|_| !is_secret) else { return Ok(None) };
            let points = |trace: &Trace| trace.value.columns().iter().map(|column| column.points()).collect();
            let groups: Vec<_> =
                labels.iter().zip(&evaluated).map(|(label, (_, trace))| ((*label).to_owned(), points(trace))).collect();
            let scene = chart::lines(&groups, &title, &self.calculation.profile().format_of(&first.tree), small, WIDTH);
            Ok(scene.map(|scene| (scene, format!("Evolução no tempo de: {}.", labels.join("; ")))))
        };
        self.figure(self.ask_recorded(&format!("lines {}", json!([labels, title, small])), &formulas, draw)?, &options)
    }

    /// Each number in ascending order with its weight, leaving out those that weigh nothing.
    fn weighted_numbers(&self, column: &Column, weights: Option<&str>) -> Result<Vec<(Decimal, Decimal)>, Error> {
        let numbers = column.numbers().map_err(|message| self.fail(message))?;
        let weights = weights.map(|formula| self.evaluate(formula)).transpose()?;
        let weight_column = weights.as_ref().and_then(|(_, trace)| trace.value.column());
        let same_rows = weight_column.is_some_and(|other| other.keys == column.keys);
        let weight = |row: usize| match &weights {
            None => Some(Decimal::ONE),
            Some(_) => {
                let row = if same_rows { row } else { weight_column?.row(&column.keys.get(row))? };
                weight_column?.cells[row].number().filter(|weight| *weight >= Decimal::ZERO)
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
        let weights: Option<&str> = options.get("weights")?;
        let (title, counted) = (axis(&options)?, options.get::<Option<String>>("count_axis")?);
        let titles = [&title, counted.as_deref().unwrap_or("Número de observações")];
        let draw = || {
            let (column, format, _) = self.observations(target, false)?;
            let weighted = self.weighted_numbers(&column, weights)?;
            Ok(mean_and_median(&weighted).map(|[mean, median]| {
                let marks = [("Média".to_owned(), mean), ("Mediana".to_owned(), median)];
                (
                    chart::histogram(&weighted, &marks, titles, &format, self.ties()),
                    self.describe_points(&format, &marks),
                )
            }))
        };
        let drawn =
            self.ask_recorded_of_sample(&format!("histogram {}", json!(titles)), (target, weights.as_slice()), draw)?;
        self.figure(drawn, &options)
    }

    fn bar_chart(&self, formula: &str, options: Kwargs) -> Reply {
        let mark = options.get::<Option<Value>>("mark")?.map(|mark| self.evaluate_points(&mark)).transpose()?;
        let (mark, title) = (mark.and_then(|(mut points, _)| points.pop()), axis(&options)?);
        let question = format!("bars {}", json!([mark.as_ref().map(|(label, at)| (label, plain(*at))), title]));
        let draw = || {
            let (column, format, is_secret) = self.observations(formula, true)?;
            let cells = column.cells.iter().enumerate();
            let values: Vec<_> =
                cells.filter_map(|(row, cell)| Some((column.keys.show(row), cell.number()?))).collect();
            Ok((!is_secret && !values.is_empty()).then(|| {
                (chart::bars(&values, mark, &title, &format, self.ties()), self.describe_points(&format, &values))
            }))
        };
        self.figure(self.ask_recorded_of_sample(&question, (formula, &[]), draw)?, &options)
    }

    /// A label that starts with `=` is a total. Parts that are zero are left out.
    fn waterfall(&self, steps: Value, options: Kwargs) -> Reply {
        let (mut points, format) = self.evaluate_points(&steps)?;
        points.retain(|(label, number)| label.starts_with('=') || !number.is_zero());
        let step = |(label, number): &(String, Decimal)| Step {
            name: label.trim_start_matches(['=', ' ']).into(),
            number: *number,
            is_total: label.starts_with('='),
        };
        let is_rounded = options.get::<Option<bool>>("rounded")?.unwrap_or(false);
        let scene = chart::waterfall(
            points.iter().map(step).collect(),
            is_rounded,
            &axis(&options)?,
            &format,
            self.ties(),
            WIDTH,
        );
        self.figure(Some((scene, self.describe_points(&format, &points))), &options)
    }

    fn tornado(&self, options: Kwargs) -> Reply {
        let (headline, with_columns) = (self.calculation.profile().headline(), options.get::<Option<bool>>("all")?);
        let (mut lines, row) = (
            analysis::sensitivities(&self.calculation, with_columns.unwrap_or(false)),
            options.get::<Option<&str>>("row")?,
        );
        lines.retain(|line| line.row == row.unwrap_or_default());
        let swings: Vec<_> =
            lines.iter().map(|line| (format!("{} (±{})", line.short, line.size), [line.down, line.up])).collect();
        let scene = lines
            .first()
            .map(|first| chart::tornado(&swings, first.base, &headline.label, &headline.format, self.ties()));
        let described = "Mostra os valores da tabela de sensibilidade, do maior para o menor efeito.";
        self.figure(scene.map(|scene| (scene, described.into())), &options)
    }

    fn interval(&self, points: Value, options: Kwargs) -> Reply {
        let (points, format) = self.evaluate_points(&points)?;
        let three = <[_; 3]>::try_from(points).map_err(|_| self.fail(m::wrong_arguments("interval")))?;
        let scene = chart::interval(&three, &axis(&options)?, &format, self.ties());
        self.figure(Some((scene, self.describe_points(&format, &three))), &options)
    }
}
