//! The shapes of one chart, and how they are added.

use serde::{Deserialize, Serialize};

/// The width of the text block, in points.
pub(crate) const WIDTH: f64 = 453.0;

/// What a shape is for. The layout gives each its colour and stroke, distinct in grey.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Pen {
    Axis,
    Grid,
    Main,
    Second,
    Faint,
    Level,
    Bound,
    Dropped,
    Band,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Anchor {
    Left,
    Center,
    Right,
}

/// Coordinates are in points, measured from the top left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "is", rename_all = "snake_case")]
pub(crate) enum Shape {
    Line {
        pen: Pen,
        points: Vec<(f64, f64)>,
    },
    Box {
        pen: Pen,
        x: f64,
        y: f64,
        width: f64,
        height: f64,
    },
    Dots {
        pen: Pen,
        points: Vec<(f64, f64)>,
    },
    /// `y` is the middle of the line of text.
    Label {
        text: String,
        x: f64,
        y: f64,
        anchor: Anchor,
        strong: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scene {
    pub width: f64,
    pub height: f64,
    shapes: Vec<Shape>,
}

fn round_coordinate(coordinate: f64) -> f64 {
    if coordinate.is_finite() { (coordinate * 10.0).round() / 10.0 } else { 0.0 }
}

/// Roughly how many points a label takes.
pub(super) fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * 4.0
}

impl Scene {
    pub(super) fn new(width: f64, height: f64) -> Self {
        Self { width, height, shapes: Vec::new() }
    }

    pub(super) fn line(&mut self, pen: Pen, points: impl IntoIterator<Item = (f64, f64)>) {
        let mut points: Vec<_> = points.into_iter().map(|(x, y)| (round_coordinate(x), round_coordinate(y))).collect();
        points.dedup();
        if points.len() > 1 {
            self.shapes.push(Shape::Line { pen, points });
        }
    }

    pub(super) fn dots(&mut self, pen: Pen, points: impl IntoIterator<Item = (f64, f64)>) {
        let mut points: Vec<_> = points.into_iter().map(|(x, y)| (round_coordinate(x), round_coordinate(y))).collect();
        points.dedup_by(|one, other| (one.0 - other.0).abs() < 1.0 && (one.1 - other.1).abs() < 1.0);
        self.shapes.push(Shape::Dots { pen, points });
    }

    /// The rectangle between two corners.
    pub(super) fn bar(&mut self, pen: Pen, (x0, y0): (f64, f64), (x1, y1): (f64, f64)) {
        let (width, height) = (round_coordinate((x1 - x0).abs()), round_coordinate((y1 - y0).abs()));
        self.shapes.push(Shape::Box {
            pen,
            x: round_coordinate(x0.min(x1)),
            y: round_coordinate(y0.min(y1)),
            width,
            height,
        });
    }

    pub(super) fn label(&mut self, text: impl Into<String>, (x, y): (f64, f64), anchor: Anchor, strong: bool) {
        self.shapes.push(Shape::Label {
            text: text.into(),
            x: round_coordinate(x),
            y: round_coordinate(y),
            anchor,
            strong,
        });
    }

    /// Draws the legend's entries in rows, below what has been drawn so far.
    pub(super) fn legend(&mut self, left: f64, entries: &[(Pen, String)]) {
        let mut x = f64::INFINITY;
        for (pen, text) in entries {
            if x + 18.0 + text_width(text) > self.width {
                (x, self.height) = (left, self.height + 11.0);
            }
            let y = self.height - 5.0;
            match pen {
                Pen::Dropped => self.dots(*pen, [(x + 9.0, y)]),
                Pen::Band => self.bar(*pen, (x, y - 3.5), (x + 14.0, y + 3.5)),
                _ => self.line(*pen, [(x, y), (x + 14.0, y)]),
            }
            self.label(text, (x + 18.0, y), Anchor::Left, false);
            x += 28.0 + text_width(text);
        }
    }
}
