//! The images of a study, and which of them are too large.

use super::Study;
use crate::diagnostic::{Problems, error, warning};
use crate::snapshot::pixels::{require_decodable, too_many_pixels};
use crate::snapshot::{Bytes, Role};
use crate::support::limits::IMAGE_PIXELS;

impl Study {
    /// The logo and the figures that its own document shows, by path.
    pub fn images(&self) -> impl Iterator<Item = (&String, &Bytes)> {
        let is_logo = |path: &String| self.case.header.logo.as_ref().is_some_and(|(logo, _)| logo == path);
        let inputs = self.snapshot.inputs.iter();
        let images =
            inputs.filter(move |(path, input)| matches!(input.role, Role::Image | Role::Logo) || is_logo(path));
        images.map(|(path, input)| (path, &input.bytes))
    }

    pub(super) fn oversized_images(&self) -> Problems {
        let report = if self.case.format >= 3 { error } else { warning };
        let problem = |(path, bytes): (&String, &Bytes)| {
            require_decodable(path, bytes).err().unwrap_or_else(|| too_many_pixels(path, bytes, IMAGE_PIXELS, report))
        };
        self.images().map(problem).collect()
    }
}
