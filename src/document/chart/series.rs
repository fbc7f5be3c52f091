//! Charts of series over time.

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::scale::{Scale, Timeline, axis_title};
use super::scene::{Anchor, Pen, Scene};
use crate::analysis::Sample;
use crate::number::{Format, Ties, grouped};

const LEFT: f64 = 38.0;
const TOP: f64 = 17.0;

type Points = [(Date, Decimal)];

struct Plot {
    scene: Scene,
    time: Timeline,
    values: Scale,
}

impl Plot {
    fn new(points: &Points, width: f64, height: f64) -> Option<Self> {
        let dates = || points.iter().map(|(date, _)| *date);
        let time = Timeline { first: dates().min()?, last: dates().max()?, start: LEFT, end: width - 14.0 };
        let values = Scale::new(
            points.iter().map(|(_, number)| *number),
            if height > 100.0 { 6 } else { 3 },
            height - 16.0,
            TOP,
        );
        Some(Self { scene: Scene::new(width, height), time, values })
    }

    fn axes(&mut self, title: &str, format: &Format) {
        let (floor, right) = (self.values.start, self.time.end);
        self.scene.label(axis_title(title, format), (0.0, 4.0), Anchor::Left, false);
        for (y, text) in self.values.ticks(format) {
            self.scene.line(Pen::Grid, [(LEFT, y), (right, y)]);
            self.scene.label(text, (LEFT - 4.0, y), Anchor::Right, false);
        }
        self.scene.line(Pen::Axis, [(LEFT, floor), (right, floor)]);
        for (x, text) in self.time.ticks() {
            self.scene.line(Pen::Axis, [(x, floor), (x, floor + 3.0)]);
            self.scene.label(text, (x, floor + 9.0), Anchor::Center, false);
        }
    }

    fn positions(&self, points: &Points) -> Vec<(f64, f64)> {
        points.iter().map(|(date, number)| (self.time.at(*date), self.values.at(*number))).collect()
    }

    /// Of the observations that fall on one sliver of the page, only the extremes can be seen, so only they are drawn.
    fn curve(&mut self, pen: Pen, points: &Points) {
        let sliver = if pen == Pen::Faint { 3.0 } else { 1.2 };
        let placed = self.positions(points);
        let usual = placed.windows(2).map(|pair| pair[1].0 - pair[0].0).fold(f64::INFINITY, f64::min);
        // A line across a long gap would show data that does not exist.
        for stretch in placed.chunk_by(|one, other| other.0 - one.0 <= (usual * 6.0).max(12.0)) {
            self.draw_extremes(pen, stretch, sliver);
        }
    }

    fn draw_extremes(&mut self, pen: Pen, placed: &[(f64, f64)], sliver: f64) {
        let slivers = placed.chunk_by(|one, other| (one.0 / sliver).floor() == (other.0 / sliver).floor());
        let extremes = slivers.flat_map(|run| {
            let by_height = |one: &&(f64, f64), other: &&(f64, f64)| one.1.total_cmp(&other.1);
            let mut ends: Vec<_> =
                [run.iter().min_by(by_height), run.iter().max_by(by_height)].into_iter().flatten().copied().collect();
            ends.sort_by(|one, other| one.0.total_cmp(&other.0));
            ends
        });
        self.scene.line(pen, extremes);
    }

    fn horizontal_line(&mut self, pen: Pen, number: Decimal, (from, to): (Date, Date)) {
        let y = self.values.at(number);
        self.scene.line(pen, [(self.time.at(from), y), (self.time.at(to), y)]);
    }
}

/// A series with its window, its dropped points and the value taken from it.
pub(crate) fn sample(sample: &Sample, ties: Ties, width: f64) -> Option<Scene> {
    let points = sample.surroundings();
    let mut plot = Plot::new(&points, width, 160.0)?;
    let (from, to) = sample.window.unwrap_or((plot.time.first, plot.time.last));
    let (start, end) =
        (points.partition_point(|(date, _)| *date < from), points.partition_point(|(date, _)| *date <= to));
    let mut legend = Vec::new();
    if sample.window.is_some() {
        plot.scene.bar(Pen::Band, (plot.time.at(from), TOP), (plot.time.at(to), plot.values.start));
        legend.push((Pen::Band, "Janela de cálculo".into()));
    }
    plot.axes(&sample.label, &sample.format);
    plot.curve(Pen::Faint, &points[..(start + 1).min(points.len())]);
    plot.curve(Pen::Faint, &points[end.saturating_sub(1)..]);
    plot.curve(Pen::Main, &points[start..end]);
    if let Some(level) = sample.level.filter(|level| plot.values.covers(*level)) {
        plot.horizontal_line(Pen::Level, level, (from, to));
        legend.push((Pen::Level, format!("Valor apurado: {}", sample.format.show(level, ties))));
    }
    let bounds: Vec<Decimal> = sample
        .bounds
        .into_iter()
        .flat_map(|(low, high)| [low, high])
        .filter(|bound| plot.values.covers(*bound))
        .collect();
    bounds.iter().for_each(|bound| plot.horizontal_line(Pen::Bound, *bound, (from, to)));
    legend.extend((!bounds.is_empty()).then(|| (Pen::Bound, "Limite de exclusão".into())));
    if !sample.dropped.is_empty() {
        plot.scene.dots(Pen::Dropped, plot.positions(&sample.dropped));
        legend.push((Pen::Dropped, format!("Valores excluídos: {}", grouped(sample.dropped.len()))));
    }
    plot.scene.legend(LEFT, &legend);
    Some(plot.scene)
}

type Group = (String, Vec<Vec<(Date, Decimal)>>);

/// Named groups of series on one axis. A group of several is drawn faint, as a crowd.
pub(crate) fn lines(groups: &[Group], title: &str, format: &Format, small: bool, width: f64) -> Option<Scene> {
    let every: Vec<_> = groups.iter().flat_map(|(_, members)| members.iter().flatten().copied()).collect();
    let mut plot = Plot::new(&every, width, if small { 84.0 } else { 160.0 })?;
    plot.axes(title, format);
    let mut pens = [Pen::Main, Pen::Second, Pen::Level, Pen::Bound].into_iter().cycle();
    let mut legend = Vec::new();
    for (name, members) in groups {
        let pen = if members.len() > 1 { Pen::Faint } else { pens.next()? };
        members.iter().for_each(|points| plot.curve(pen, points));
        legend.push((pen, name.clone()));
    }
    if groups.len() > 1 {
        plot.scene.legend(LEFT, &legend);
    }
    Some(plot.scene)
}
