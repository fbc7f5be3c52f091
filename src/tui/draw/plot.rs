//! A series with its window, its dropped points and the value taken from it.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Block, Chart, Dataset, GraphType};

use super::{Painter, fit};
use crate::tui::page::{Plot, Tone};

impl Painter<'_, '_> {
    pub(super) fn plot(&mut self, plot: &Plot, area: Rect) {
        let [time, values] = plot.bounds;
        let (from, to) = plot.window.unwrap_or((time[0], time[1]));
        let level: Vec<(f64, f64)> = plot.level.into_iter().flat_map(|level| [(from, level), (to, level)]).collect();
        let edges: Vec<[(f64, f64); 2]> = [from, to]
            .into_iter()
            .filter(|edge| time[0] < *edge && *edge < time[1])
            .map(|edge| [(edge, values[0]), (edge, values[1])])
            .collect();
        let set = |points, kind, marker, tone| {
            Dataset::default().data(points).graph_type(kind).marker(marker).style(self.style(tone))
        };
        let fine = if self.app.has_few_signs { Marker::HalfBlock } else { Marker::Braille };
        let mut sets = vec![set(&plot.outside[..], GraphType::Scatter, fine, Tone::Dim)];
        sets.extend(edges.iter().map(|edge| set(&edge[..], GraphType::Line, fine, Tone::Dim)));
        sets.extend([
            set(&level[..], GraphType::Line, fine, Tone::Good),
            set(&plot.inside[..], GraphType::Line, fine, Tone::Plain),
            // Dropped points have a different marker, so that they stand out on a screen without colour.
            set(&plot.dropped[..], GraphType::Scatter, Marker::Dot, Tone::Bad),
        ]);
        let axis = |bounds: [f64; 2], labels: &[String; 2]| {
            Axis::default().bounds(bounds).labels(labels.clone()).style(self.style(Tone::Dim))
        };
        let title = Line::styled(fit(&self.localised(&plot.title), area.width.into()), self.style(Tone::Strong));
        let chart = Chart::new(sets)
            .x_axis(axis(time, &plot.labels[0]))
            .y_axis(axis(values, &plot.labels[1]))
            .block(Block::new().title(title));
        self.frame.render_widget(chart, area);
    }
}
