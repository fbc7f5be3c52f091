//! Charts as lists of shapes with their coordinates, so that the layout only has to draw.

mod bars;
mod choices;
mod scale;
mod scene;
mod series;

pub(crate) use bars::{Step, bars, histogram, interval, tornado, waterfall};
pub(crate) use choices::choice_range;
pub(crate) use scene::{Scene, WIDTH};
pub(crate) use series::{lines, sample};
