//! Judging each start tag of a copy in HTML against the lists, with the styles that reach it.

use std::collections::BTreeMap;

use html5gum::StartTag;

use super::elements::{is_allowed_attribute, is_known, is_plain_class, numbered_class};
use super::properties::{Styled, absolute_length, inset, is_allowed};
use super::sheet::{Declaration, Reach, Sheet, declarations};
use crate::copy::part::Picture;
use crate::snapshot::pixels::{data_address, raster_size};
use crate::text::html::attribute;
use crate::text::names::is_among;

/// In a picture's own `style`, these give its size, which is compared with the original's.
const PICTURE_SIZE: &str = "width height aspect-ratio";
/// An image with fewer bytes than this cannot hold a picture.
const NO_PICTURE: usize = 16;

#[derive(Clone, Default)]
pub(super) struct Judged {
    /// The markup and the declarations of the element that are not allowed, as they are written.
    pub refused: Vec<String>,
    /// The width, in points, that the element takes from its lines.
    pub inset: f64,
}

pub(super) struct Inspector {
    sheet: Sheet,
    /// A cache of the verdict on each pair of tag and `class` attribute.
    known: BTreeMap<(String, String), Judged>,
}

impl Judged {
    fn declare(&mut self, (property, value): &Declaration, styled: Styled<'_>) {
        self.inset += inset(property, value);
        self.refused.extend((!is_allowed(property, value, styled)).then(|| format!("{property}: {value}")));
    }
}

fn own_style(tag: &StartTag<()>) -> Option<Vec<Declaration>> {
    declarations(&attribute(tag, "style").unwrap_or_default())
}

impl Inspector {
    pub fn new(sheet: Sheet) -> Self {
        Self { sheet, known: BTreeMap::new() }
    }

    pub fn by_class(&mut self, tag: &str, class: &str) -> Judged {
        let judge = || {
            let mut judged = Judged::default();
            let numbered = class.split_ascii_whitespace().filter_map(numbered_class).count();
            let is_sound = class.split_ascii_whitespace().all(|name| is_plain_class(name) || self.sheet.defines(name));
            if !is_sound || numbered > usize::from(tag == "p") {
                judged.refused.push(format!("<{tag} class=\"{class}\">"));
            }
            self.sheet
                .reaching(tag, class)
                .for_each(|(reach, declaration)| judged.declare(declaration, Styled { tag, class, reach }));
            judged
        };
        self.known.entry((tag.into(), class.into())).or_insert_with(judge).clone()
    }

    pub fn judge(&mut self, name: &str, tag: &StartTag<()>) -> Judged {
        if !is_known(name) {
            return Judged { refused: vec![format!("<{name}>")], inset: 0.0 };
        }
        let class = attribute(tag, "class").unwrap_or_default();
        let mut judged = self.by_class(name, &class);
        judged.inset += if is_among("ul ol blockquote figure", name) { 30.0 } else { 0.0 };
        for (key, value) in &tag.attributes {
            let (key, value) = (String::from_utf8_lossy(key), String::from_utf8_lossy(value));
            if !is_allowed_attribute(name, &key, &value) || key == "style" && own_style(tag).is_none() {
                judged.refused.push(format!("<{name} {key}=\"{value}\">"));
            }
        }
        for declaration in own_style(tag)
            .iter()
            .flatten()
            .filter(|declaration| name != "img" || !is_among(PICTURE_SIZE, &declaration.0))
        {
            judged.declare(declaration, Styled { tag: name, class: &class, reach: Reach::Element });
        }
        judged
    }
}

/// Reads the picture of an `img` tag with the size at which it is shown. The size is infinite if it cannot be told.
pub(super) fn picture(tag: &StartTag<()>) -> Picture {
    let data = data_address(attribute(tag, "src").unwrap_or_default().as_bytes());
    let bytes =
        data.filter(|(kind, _)| is_among("image/png image/jpeg image/jpg image/gif", kind)).map(|decoded| decoded.1);
    let style = own_style(tag).unwrap_or_default();
    // A browser passes over a value that it cannot read, so only a property that is given once is sure to count.
    let declared = |name: &str| match style.iter().filter(|declaration| declaration.0 == name).collect::<Vec<_>>()[..] {
        [] => None,
        [(_, value)] => Some(value.as_str()),
        _ => Some(""),
    };
    let side = |name: &str| match declared(name) {
        Some("auto") => None,
        Some(value) => Some(absolute_length(value).unwrap_or(f64::INFINITY)),
        None => attribute(tag, name).map(|pixels| absolute_length(&format!("{pixels}px")).unwrap_or(f64::INFINITY)),
    };
    let ratio = |value: &str| {
        let (across, down) = value.split_once('/')?;
        Some(across.trim().parse::<f64>().ok()? / down.trim().parse::<f64>().ok()?)
            .filter(|quotient| quotient.is_finite() && *quotient > 0.0)
    };
    let shown = |(across, down): (u64, u64)| {
        let ratio = declared("aspect-ratio").map_or(Some(across as f64 / down.max(1) as f64), ratio)?;
        let width = side("width").or(side("height").map(|height| height * ratio)).unwrap_or(across as f64 * 0.75);
        Some((width, side("height").unwrap_or(width / ratio)))
    };
    let size = bytes
        .as_deref()
        .and_then(|image| if image.len() < NO_PICTURE { Some((0.0, 0.0)) } else { shown(raster_size(image)?) });
    let alt = attribute(tag, "alt").unwrap_or_default();
    Picture::new(&alt, size.unwrap_or((f64::INFINITY, f64::INFINITY)), bytes.unwrap_or_default().into())
}
