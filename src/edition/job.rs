//! A job runs a document's prose and templates, which may come from someone else and may never finish.

use std::sync::Arc;

use super::Edition;
use super::typeset::Typeset;
use crate::copy::Format;
use crate::diagnostic::Outcome;
use crate::document::computes;
use crate::engine::Calculation;
use crate::snapshot::pixels::{pixels, raster_size};
use crate::snapshot::{Role, built_in};
use crate::support::limits::IMAGE_PIXELS;

/// A function that runs a job. Each front end has its own way to stop a runaway job; [`Job::perform`] has none.
pub(crate) type Runner = fn(Job) -> Outcome<Vec<u8>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Gives, as JSON, all that the document takes from withheld files.
    Statements,
    /// Gives the bytes of a [`Typeset`].
    Typeset,
    /// Gives, as JSON, the words of each section.
    Passages,
    /// Gives, as JSON, what a copy is written from, with the pictures that its format needs.
    Copy(Option<Format>),
}

#[derive(Clone)]
pub(crate) struct Job {
    pub(super) task: Task,
    pub(super) edition: Edition,
    pub(super) calculation: Arc<Calculation>,
}

impl Job {
    pub fn perform(self) -> Outcome<Vec<u8>> {
        let Self { task, edition, calculation } = self;
        let json = match task {
            Task::Typeset => return edition.make_pdf(&calculation).map(Typeset::into_bytes),
            Task::Statements => serde_json::to_vec(&edition.gather_statements(&calculation)?),
            Task::Copy(format) => serde_json::to_vec(&edition.gather_original(&calculation, format)?),
            Task::Passages => serde_json::to_vec(&edition.gather_passages(&calculation)?),
        };
        Ok(json.unwrap_or_default())
    }

    /// Whether the job can run without limits: its templates and prose are Lastro's own or only name values, and its
    /// images together take little memory.
    pub(super) fn is_trusted(&self) -> bool {
        let study = &self.calculation.study;
        if study.images().map(|(_, bytes)| pixels(bytes)).fold(0, u64::saturating_add) > IMAGE_PIXELS {
            return false;
        }
        // A font is a program too.
        if !study.case.header.style.font_files.is_empty() {
            return false;
        }
        // An image that is not a raster, such as an SVG, can refer to itself many times over, whatever its file is
        // called.
        if study.images().any(|(_, bytes)| raster_size(bytes).is_none()) {
            return false;
        }
        study.snapshot.inputs.iter().all(|(path, input)| match input.role {
            _ if built_in::is_shipped(path, &input.bytes) => true,
            Role::Template => false,
            // The prose of a note under consultation is run only to learn what its final note states.
            Role::Basis | Role::Profile if study.only_carries(path) && !study.withholds() => true,
            Role::Profile
                if path.split_once('/').is_some_and(|(_, inner)| built_in::is_shipped(inner, &input.bytes)) =>
            {
                true
            }
            Role::Logo | Role::Image | Role::Basis if input.bytes.len() >= 1 << 20 => false,
            _ => !path.ends_with(".md") || !computes(&input.bytes),
        })
    }
}
