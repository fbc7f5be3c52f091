//! The note's charts, drawn for a wide screen and for a phone.

use serde_json::{Value, json};

use super::wording::bilingual;
use crate::analysis::Sample;
use crate::document::chart::{self, Scene, Step, WIDTH};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};
use crate::number::{Format, Ties, grouped};

/// At this width in points, a chart's letters can be read on a phone.
const NARROW: f64 = 255.0;

/// Draws a chart at both widths. `description` is the text for a reader who cannot see the chart.
pub(super) fn picture(description: &Text, draw: impl Fn(f64) -> Option<Scene>) -> Option<Value> {
    Some(json!({ "wide": draw(WIDTH)?, "narrow": draw(NARROW)?, "description": bilingual(description) }))
}

/// The series that a value summarises, with its window and its dropped points.
fn sample(calculation: &Calculation, name: &str) -> Option<Value> {
    let sample = Sample::of(calculation, name)?;
    let counts = m::sample_counts(grouped(sample.offered.len()), grouped(sample.dropped.len()));
    let description = Text::join(&[(&sample.label).into(), counts], ": ");
    picture(&description, |width| chart::sample(&sample, calculation.rounding.ties, width))
}

/// A value or a set of data that is itself one series or several.
fn whole_series(calculation: &Calculation, name: &str) -> Option<Value> {
    let (profile, label) = (calculation.profile(), calculation.profile().label(name));
    let (value, format) = match profile.data.get(name) {
        Some(spec) => (calculation.study.dataset(name).ok()?.value.clone(), &spec.format),
        None => (calculation.get_or_compute(name).ok()?.value.clone(), &profile.values.get(name)?.format),
    };
    let is_table = profile.data.get(name).is_some_and(|spec| !spec.columns.is_empty());
    let series = value.columns().into_iter().filter(|column| !is_table && column.dates().is_some() && column.len() > 1);
    let groups = [(label.to_owned(), series.map(|column| column.points()).collect())];
    picture(&label.into(), |width| chart::lines(&groups, label, format, false, width))
}

pub(super) fn series(calculation: &Calculation, name: &str) -> Option<Value> {
    sample(calculation, name).or_else(|| whole_series(calculation, name))
}

pub(super) fn waterfall(steps: impl Fn() -> Vec<Step>, title: &str, format: &Format, ties: Ties) -> Option<Value> {
    picture(&title.into(), |width| Some(chart::waterfall(steps(), false, title, format, ties, width)))
}
