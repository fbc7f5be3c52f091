//! The range of choices: every result in order, above strips that show where each option is taken.

use rust_decimal::Decimal;

use super::scale::{Scale, axis_title};
use super::scene::{Anchor, Pen, Scene};
use crate::analysis::evidence::{ChoiceRange, Combination};
use crate::number::Ties;
use crate::profile::Profile;

const TOP: f64 = 17.0;
const FLOOR: f64 = 122.0;
/// A thinner band could not be told from a line of the grid.
const THINNEST_BAND: f64 = 2.0;
const ROW_HEIGHT: f64 = 9.5;
/// Neighbouring combinations share a slice when there are more than this.
const MOST_SLICES: usize = 48;
/// The chart has at most this many rows of strips. The choices that weigh least are left out to keep within it.
const MOST_ROWS: usize = 30;

struct Strips<'a> {
    scene: Scene,
    combinations: &'a [Combination],
    left: f64,
    right: f64,
}

impl Strips<'_> {
    /// Where the combination at this position begins.
    fn x(&self, position: usize) -> f64 {
        self.left + (self.right - self.left) * position as f64 / self.combinations.len() as f64
    }

    /// Adds a row, and returns the height of its middle.
    fn row(&mut self) -> f64 {
        self.scene.height += ROW_HEIGHT;
        self.scene.height - ROW_HEIGHT / 2.0
    }

    /// Draws a strip whose thickness in each slice is the share of the combinations that `has` accepts. A `strong`
    /// strip has full thickness wherever `has` accepts any.
    fn strip(&mut self, label: &str, (pen, strong): (Pen, bool), has: impl Fn(&Combination) -> bool) {
        let (count, most) = (self.combinations.len(), (self.left / 3.9) as usize);
        let mut label = label;
        // A label that is too long for one line begins on a line of its own.
        let ends = label.char_indices().take(most).filter(|(_, letter)| *letter == ' ');
        if let Some((end, _)) = ends.last().filter(|_| label.chars().count() > most) {
            let y = self.row();
            self.scene.label(&label[..end], (self.left - 5.0, y + 1.0), Anchor::Right, strong);
            label = &label[end + 1..];
        }
        let y = self.row();
        // Options often begin alike, so what is still too long is shortened in the middle.
        let letters: Vec<char> = label.chars().collect();
        let label: String = match letters.len() > most {
            true => {
                let [start, end] =
                    [&letters[..most / 2 - 1], &letters[letters.len() - most / 2..]].map(String::from_iter);
                let start = start.rsplit_once(' ').map_or(&start[..], |(words, _)| words);
                format!("{start} … {}", end.split_once(' ').map_or(&end[..], |(_, words)| words))
            }
            false => label.into(),
        };
        self.scene.label(label, (self.left - 5.0, y), Anchor::Right, strong);
        self.scene.line(Pen::Grid, [(self.left, y), (self.right, y)]);
        let slices = count.min(MOST_SLICES);
        let eighths = |slice: usize| {
            let members = &self.combinations[slice * count / slices..(slice + 1) * count / slices];
            let count = members.iter().filter(|combination| has(combination)).count();
            (slice, if strong { 8 * count.min(1) } else { (8 * count).div_ceil(members.len()) })
        };
        let thicknesses: Vec<(usize, usize)> = (0..slices).map(eighths).collect();
        for run in thicknesses.chunk_by(|one, other| one.1 == other.1).filter(|run| run[0].1 > 0) {
            let [from, to] = [run[0].0, run[0].0 + run.len()].map(|slice| self.x(slice * count / slices));
            let half = run[0].1 as f64 * 0.45;
            self.scene.bar(pen, (from, y - half), (to, y + half));
        }
    }
}

/// Draws the range of choices. Returns `None` if nothing varies.
pub(crate) fn choice_range(range: &ChoiceRange, profile: &Profile, ties: Ties, width: f64) -> Option<Scene> {
    let ([low, high], headline, adopted) = (range.extremes()?, profile.headline(), range.target.adopted);
    let (left, right) = (width * 0.42, width - 2.0);
    let mut chart = Strips { scene: Scene::new(width, FLOOR + 16.0), combinations: &range.combinations, left, right };
    let values = Scale::new([low.figure, high.figure, adopted], 6, FLOOR, TOP);
    let mut legend = vec![(Pen::Level, format!("Resultado adotado: {}", headline.format.show(adopted, ties)))];
    let (band, strip) = match range.has_standing_departures {
        true => ("Faixa das conformes no que varia", "Conforme no que varia"),
        false => ("Faixa das que seguem a metodologia", "Segue a metodologia"),
    };
    let is_visible = |(_, [least, most]): &(usize, [Decimal; 2])| values.at(*least) - values.at(*most) >= THINNEST_BAND;
    if let Some((_, [least, most])) = range.within_rule().filter(is_visible) {
        chart.scene.bar(Pen::Band, (left, values.at(least)), (right, values.at(most)));
        legend.push((Pen::Band, band.into()));
    }
    chart.scene.label(axis_title(headline.short(), &headline.format), (left, 4.0), Anchor::Left, false);
    for (y, text) in values.ticks(&headline.format) {
        chart.scene.line(Pen::Grid, [(left, y), (right, y)]);
        chart.scene.label(text, (left - 5.0, y), Anchor::Right, false);
    }
    let count = range.combinations.len();
    let drawn = (0..count).step_by(count.div_ceil(300)).chain([count - 1]);
    let stairs =
        drawn.flat_map(|at| [at, at + 1].map(|edge| (chart.x(edge), values.at(range.combinations[at].figure))));
    let mut stairs: Vec<_> = stairs.collect();
    stairs.dedup_by(|later, earlier| later.0 < earlier.0);
    chart.scene.line(Pen::Main, stairs);
    chart.scene.line(Pen::Level, [(left, values.at(adopted)), (right, values.at(adopted))]);
    chart.scene.line(Pen::Axis, [(left, FLOOR), (right, FLOOR)]);
    chart.scene.label("menor resultado", (left, FLOOR + 7.0), Anchor::Left, false);
    chart.scene.label("maior resultado", (right, FLOOR + 7.0), Anchor::Right, false);

    if range.within_rule().is_some() {
        chart.strip(strip, (Pen::Main, true), |combination| combination.keeps_rule);
    }
    let mut rows = 0;
    for factor in range.factors.iter().filter(|factor| factor.options.len() > 1) {
        rows += factor.options.len() + 1;
        if rows > MOST_ROWS {
            break;
        }
        chart.scene.height += 3.0;
        let y = chart.row();
        chart.scene.label(profile.label(&factor.name), (0.0, y), Anchor::Left, true);
        for (position, label) in factor.options.iter().enumerate() {
            let pen = if factor.adopted == Some(position) { Pen::Main } else { Pen::Second };
            chart.strip(label, (pen, false), |combination| range.option(factor, combination) == position);
        }
    }
    chart.scene.height += 5.0;
    chart.scene.legend(0.0, &legend);
    Some(chart.scene)
}
