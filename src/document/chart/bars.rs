//! Charts of a few numbers: bars, a build-up, sensitivities, a histogram and an interval.

use rust_decimal::Decimal;

use super::scale::{Scale, axis_title};
use super::scene::{Anchor, Pen, Scene, WIDTH, text_width};
use crate::number::{Format, Ties, Unit};

/// Named rows above a horizontal axis.
struct BarRows {
    scene: Scene,
    scale: Scale,
    row_height: f64,
}

impl BarRows {
    /// `inset` leaves room to the left of the bars for their labels.
    fn new(
        names: &[(&str, bool)],
        numbers: Vec<Decimal>,
        title: &str,
        format: &Format,
        inset: f64,
        width: f64,
    ) -> Self {
        let share = width / WIDTH;
        let row_height = (520.0 / names.len().max(1) as f64).clamp(9.0, 16.0);
        let left = names.iter().map(|(name, _)| text_width(name)).fold(20.0, f64::max).min(205.0 * share) + 8.0;
        let floor = row_height * names.len() as f64 + 2.0;
        let mut rows = Self {
            scene: Scene::new(width, floor + 25.0),
            scale: Scale::new(numbers, if share < 1.0 { 2 } else { 6 }, left + inset, width - 46.0),
            row_height,
        };
        for (x, text) in rows.scale.ticks(format) {
            rows.scene.line(Pen::Grid, [(x, 0.0), (x, floor)]);
            rows.scene.label(text, (x, floor + 7.0), Anchor::Center, false);
        }
        rows.scene.line(Pen::Axis, [(rows.scale.start, floor), (rows.scale.end, floor)]);
        rows.scene.label(
            axis_title(title, format),
            (f64::midpoint(rows.scale.start, rows.scale.end), floor + 19.0),
            Anchor::Center,
            false,
        );
        let most = (54.0 * share) as usize;
        for (index, (name, strong)) in names.iter().enumerate() {
            let name: String = if name.chars().count() > most {
                name.chars().take(most - 1).chain(['…']).collect()
            } else {
                (*name).into()
            };
            rows.scene.label(name, (left - 6.0, rows.row_middle(index)), Anchor::Right, *strong);
        }
        rows
    }

    fn row_middle(&self, index: usize) -> f64 {
        self.row_height * (index as f64 + 0.5)
    }

    /// Draws a bar, and returns its left and right ends.
    fn bar(&mut self, index: usize, pen: Pen, from: Decimal, to: Decimal) -> (f64, f64) {
        let (y, half) = (self.row_middle(index), self.row_height * 0.31);
        let (left, right) = (self.scale.at(from.min(to)), self.scale.at(from.max(to)));
        self.scene.bar(pen, (left, y - half), (right.max(left + 0.5), y + half));
        (left, right)
    }

    fn vertical_line(&mut self, pen: Pen, number: Decimal, count: usize) {
        let x = self.scale.at(number);
        self.scene.line(pen, [(x, 0.0), (x, self.row_height * count as f64 + 2.0)]);
    }
}

/// A bar for each name, and optionally a line at a named level.
pub(crate) fn bars(
    values: &[(String, Decimal)],
    mark: Option<(String, Decimal)>,
    title: &str,
    format: &Format,
    ties: Ties,
) -> Scene {
    let names: Vec<_> = values.iter().map(|(name, _)| (name.as_str(), false)).collect();
    let numbers = values.iter().chain(&mark).map(|(_, number)| *number).chain([Decimal::ZERO]).collect();
    let mut rows = BarRows::new(&names, numbers, title, format, 0.0, WIDTH);
    for (index, (_, number)) in values.iter().enumerate() {
        rows.bar(index, Pen::Second, Decimal::ZERO, *number);
        rows.scene.label(format.bare().show(*number, ties), (WIDTH, rows.row_middle(index)), Anchor::Right, false);
    }
    if let Some((name, level)) = mark {
        rows.vertical_line(Pen::Level, level, values.len());
        rows.scene.legend(rows.scale.start, &[(Pen::Level, format!("{name}: {}", format.show(level, ties)))]);
    }
    rows.scene
}

/// A part that adds to the running sum, or a total that stands on its own.
pub(crate) struct Step {
    pub name: String,
    pub number: Decimal,
    pub is_total: bool,
}

/// Draws parts that build up to totals. What the parts leave unexplained gets a bar of its own. A chart that opens with
/// a total is a bridge, and its axis need not start at zero. Its parts have more decimals than its totals, unless they
/// are already rounded.
pub(crate) fn waterfall(
    given: Vec<Step>,
    is_rounded: bool,
    title: &str,
    format: &Format,
    ties: Ties,
    width: f64,
) -> Scene {
    let is_bridge = given.first().is_some_and(|step| step.is_total);
    let mut steps: Vec<(Step, Decimal)> = Vec::new();
    let mut level = Decimal::ZERO;
    for step in given {
        let rest = step.number.saturating_sub(level);
        if step.is_total && !steps.is_empty() && !format.round(rest, ties).is_zero() {
            steps.push((
                Step { name: "Arredondamento e demais efeitos".into(), number: rest, is_total: false },
                step.number,
            ));
        }
        level = if step.is_total { step.number } else { level.saturating_add(step.number) };
        steps.push((step, level));
    }
    let levels = || steps.iter().map(|(_, level)| *level);
    let (least, most) = (levels().min().unwrap_or_default(), levels().max().unwrap_or_default());
    let floor = if is_bridge { least.saturating_sub(most.saturating_sub(least) / Decimal::TWO) } else { Decimal::ZERO };
    let names: Vec<_> = steps.iter().map(|(step, _)| (step.name.as_str(), step.is_total)).collect();
    let mut rows = BarRows::new(&names, levels().chain([floor]).collect(), title, format, 0.0, width);
    let origin = if is_bridge { rows.scale.low } else { Decimal::ZERO };
    for (index, (step, level)) in steps.iter().enumerate() {
        let (pen, from, text) = match step.is_total {
            true => (Pen::Main, origin, format.bare().show(step.number, ties)),
            false => {
                let pen = if step.number < Decimal::ZERO { Pen::Dropped } else { Pen::Second };
                let shown = if is_bridge && !is_rounded { format.of_effects() } else { format.clone() };
                (pen, level.saturating_sub(step.number), shown.bare().show_change(step.number, ties))
            }
        };
        let (_, right) = rows.bar(index, pen, from, *level);
        rows.scene.label(text, (right + 4.0, rows.row_middle(index)), Anchor::Left, step.is_total);
        if index + 1 < steps.len() {
            let x = rows.scale.at(*level);
            rows.scene.line(Pen::Axis, [(x, rows.row_middle(index)), (x, rows.row_middle(index + 1))]);
        }
    }
    rows.scene
}

/// Draws, for each parameter, the result with that parameter lowered and raised.
pub(crate) fn tornado(
    swings: &[(String, [Option<Decimal>; 2])],
    base: Decimal,
    title: &str,
    format: &Format,
    ties: Ties,
) -> Scene {
    let names: Vec<_> = swings.iter().map(|(name, _)| (name.as_str(), false)).collect();
    let numbers = swings.iter().flat_map(|(_, ends)| ends.iter().flatten().copied()).chain([base]).collect();
    let mut rows = BarRows::new(&names, numbers, title, format, 30.0, WIDTH);
    for (index, (_, ends)) in swings.iter().enumerate() {
        for (pen, end) in [Pen::Second, Pen::Main].into_iter().zip(ends) {
            if let Some(end) = end {
                rows.bar(index, pen, base, *end);
            }
        }
        let reached = || ends.iter().flatten().copied();
        for (end, gap, anchor) in [
            (reached().min().filter(|end| *end < base), -3.0, Anchor::Right),
            (reached().max().filter(|end| *end > base), 3.0, Anchor::Left),
        ] {
            end.iter().for_each(|end| {
                rows.scene.label(
                    format.bare().show(*end, ties),
                    (rows.scale.at(*end) + gap, rows.row_middle(index)),
                    anchor,
                    false,
                )
            });
        }
    }
    rows.vertical_line(Pen::Axis, base, swings.len());
    let (left, y) = (rows.scale.start, rows.scene.height + 6.0);
    for (x, pen, text) in [(left, Pen::Second, "Parâmetro reduzido"), (left + 105.0, Pen::Main, "Parâmetro elevado")]
    {
        rows.scene.bar(pen, (x, y - 3.5), (x + 14.0, y + 3.5));
        rows.scene.label(text, (x + 18.0, y), Anchor::Left, false);
    }
    rows.scene.height += 11.0;
    rows.scene
}

/// Draws how much weight falls in each of about thirty equal classes, with lines at named levels.
pub(crate) fn histogram(
    weighted: &[(Decimal, Decimal)],
    marks: &[(String, Decimal)],
    titles: [&str; 2],
    format: &Format,
    ties: Ties,
) -> Scene {
    // No class weighs more than the whole, so every label of the vertical axis fits.
    let whole = weighted.iter().fold(Decimal::ZERO, |total, (_, weight)| total.saturating_add(*weight));
    let (left, floor) = ((text_width(&Format::new(Unit::Integer).show(whole, ties)) + 10.0).max(44.0), 112.0);
    let numbers = || weighted.iter().map(|(number, _)| *number);
    let x_scale = Scale::new(numbers(), 9, left, WIDTH - 14.0);
    let width = x_scale.step / Decimal::from(if x_scale.step.mantissa().to_string().starts_with('2') { 4 } else { 5 });
    let class = |number: Decimal| {
        usize::try_from(((number.clamp(x_scale.low, x_scale.high) - x_scale.low) / width).floor()).unwrap_or(0)
    };
    let mut weights = vec![Decimal::ZERO; class(x_scale.high).max(1)];
    let last = weights.len() - 1;
    for (number, weight) in weighted {
        let slot = &mut weights[class(*number).min(last)];
        *slot = slot.saturating_add(*weight);
    }
    let y_scale = Scale::new(weights.iter().copied().chain([Decimal::ZERO, Decimal::from(4)]), 4, floor, 17.0);
    let mut scene = Scene::new(WIDTH, floor + 27.0);
    scene.label(titles[1], (0.0, 4.0), Anchor::Left, false);
    for (y, text) in y_scale.ticks(&Format::new(Unit::Integer)) {
        scene.line(Pen::Grid, [(left, y), (x_scale.end, y)]);
        scene.label(text, (left - 4.0, y), Anchor::Right, false);
    }
    for (index, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
        let start = x_scale.low + width * Decimal::from(index);
        scene.bar(
            Pen::Second,
            (x_scale.at(start) + 0.4, floor),
            (x_scale.at(start + width) - 0.4, y_scale.at(*weight).min(floor - 0.6)),
        );
    }
    scene.line(Pen::Axis, [(left, floor), (x_scale.end, floor)]);
    for (x, text) in x_scale.ticks(format) {
        scene.line(Pen::Axis, [(x, floor), (x, floor + 3.0)]);
        scene.label(text, (x, floor + 9.0), Anchor::Center, false);
    }
    scene.label(axis_title(titles[0], format), (f64::midpoint(left, x_scale.end), floor + 21.0), Anchor::Center, false);
    let mut legend = Vec::new();
    for ((name, level), pen) in marks.iter().zip([Pen::Level, Pen::Main]) {
        scene.line(pen, [(x_scale.at(*level), 14.0), (x_scale.at(*level), floor)]);
        legend.push((pen, format!("{name}: {}", format.show(*level, ties))));
    }
    scene.legend(left, &legend);
    scene
}

/// Two named ends on an axis, and the point chosen between them.
pub(crate) fn interval(points: &[(String, Decimal); 3], title: &str, format: &Format, ties: Ties) -> Scene {
    let [one, other, (_, chosen)] = points;
    let margin = (one.1.saturating_sub(other.1).abs() / Decimal::TWO).max(Decimal::new(1, 4));
    let ends = [one.1.min(other.1).saturating_sub(margin), one.1.max(other.1).saturating_add(margin), *chosen];
    let scale = Scale::new(ends, 8, 30.0, WIDTH - 30.0);
    let mut scene = Scene::new(WIDTH, 96.0);
    scene.bar(Pen::Second, (scale.at(one.1), 32.0), (scale.at(other.1), 44.0));
    let lower = usize::from(one.1 > other.1);
    for (index, (name, number)) in points.iter().enumerate() {
        let x = scale.at(*number);
        let (anchor, at, top) = match index {
            2 => (Anchor::Center, x, 5.0),
            _ if index == lower => (Anchor::Right, x - 5.0, 33.0),
            _ => (Anchor::Left, x + 5.0, 33.0),
        };
        scene.line(
            if index == 2 { Pen::Level } else { Pen::Main },
            [(x, if index == 2 { 22.0 } else { 28.0 }), (x, 66.0)],
        );
        scene.label(name, (at, top), anchor, index == 2);
        scene.label(format.show(*number, ties), (at, top + 10.0), anchor, true);
    }
    scene.line(Pen::Axis, [(scale.start, 66.0), (scale.end, 66.0)]);
    for (x, text) in scale.ticks(format) {
        scene.line(Pen::Axis, [(x, 66.0), (x, 69.0)]);
        scene.label(text, (x, 76.0), Anchor::Center, false);
    }
    scene.label(axis_title(title, format), (WIDTH / 2.0, 89.0), Anchor::Center, false);
    scene
}
