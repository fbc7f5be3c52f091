//! From a case's inputs to its values.

mod calculation;
mod computed;
mod consultation;
mod dataset;
mod departures;
mod grid;
#[cfg(feature = "system")]
pub(crate) mod guessing;
mod images;
mod library;
mod manifest;
mod opening;
mod problems;
mod request;
mod results;
mod rule;
mod scenarios;
mod solver;
mod study;
mod study_data;
mod texts;
mod trials;
mod withheld;

pub(crate) use calculation::Calculation;
pub(crate) use calculation::reached;
pub(crate) use computed::Computed;
pub(crate) use consultation::{Consultation, InForce, Participant};
pub(crate) use dataset::Dataset;
pub(crate) use grid::{Axes, Axis, Grid};
pub(crate) use library::Library;
pub(crate) use results::ResultRow;
pub(crate) use rule::Rule;
pub(crate) use study::Study;
pub(crate) use withheld::NEEDS_FILE;
