//! The images of a study, and which of them cannot be printed as they are.

use super::Study;
use crate::diagnostic::{Problems, Span, error, warning};
use crate::messages as m;
use crate::snapshot::pixels::{require_decodable, too_many_pixels};
use crate::snapshot::{Bytes, Role};
use crate::support::limits::IMAGE_PIXELS;

/// Whether a JPEG has four colour components and no profile that says what they mean, without which PDF/A refuses it.
fn is_uncalibrated_cmyk(bytes: &[u8]) -> bool {
    let Some(mut rest) = bytes.strip_prefix(b"\xFF\xD8") else { return false };
    while let [0xFF, marker, high, low, content @ ..] = rest {
        match marker {
            0xC0..=0xC2 => return content.get(5) == Some(&4) && memchr::memmem::find(bytes, b"ICC_PROFILE").is_none(),
            _ => rest = rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..).unwrap_or_default(),
        }
    }
    false
}

impl Study {
    /// The logo and the figures that its own document shows, by path.
    pub fn images(&self) -> impl Iterator<Item = (&String, &Bytes)> {
        let is_logo = |path: &String| self.case.header.logo.as_ref().is_some_and(|(logo, _)| logo == path);
        let inputs = self.snapshot.inputs.iter();
        let images =
            inputs.filter(move |(path, input)| matches!(input.role, Role::Image | Role::Logo) || is_logo(path));
        images.map(|(path, input)| (path, &input.bytes))
    }

    /// The images that would stop the typesetting, or lose their labels in it.
    pub(super) fn unprintable_images(&self) -> Problems {
        let problem = |(path, bytes): (&String, &Bytes)| {
            let found = if is_uncalibrated_cmyk(bytes) {
                error(m::image_is_cmyk(path)).hint(m::image_is_cmyk_hint())
            } else if memchr::memmem::find(bytes, b"<foreignObject").is_some() {
                warning(m::image_has_html(path)).hint(m::image_has_html_hint())
            } else {
                Problems::default()
            };
            found.at(&Span::file(path))
        };
        self.images().map(problem).collect()
    }

    pub(super) fn oversized_images(&self) -> Problems {
        let report = if self.case.format >= 3 { error } else { warning };
        let problem = |(path, bytes): (&String, &Bytes)| {
            require_decodable(path, bytes).err().unwrap_or_else(|| too_many_pixels(path, bytes, IMAGE_PIXELS, report))
        };
        self.images().map(problem).collect()
    }
}
