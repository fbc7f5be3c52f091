//! Charts, formulas and images as pictures, for the formats that cannot draw them.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::json;
use typst::foundations::Bytes;
use typst_layout::{Page, PagedDocument};
use typst_render::RenderOptions;

use super::world::World;
use crate::diagnostic::{Outcome, error};
use crate::document::math::Display;
use crate::document::{Block, Document, Scene};
use crate::engine::Study;
use crate::messages as m;
use crate::snapshot::{built_in, sha256};

const MAIN: &str = "pictures.typ";
/// 288 dots to the inch.
const PIXELS_PER_POINT: f64 = 4.0;

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "is", content = "of", rename_all = "snake_case")]
pub(crate) enum Subject<'a> {
    Chart(&'a Scene),
    Formula(&'a Display),
    /// An input, by its path.
    Image(&'a str),
}

/// A PNG or a JPEG, with its size in points.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Drawn {
    pub base64: String,
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Pictures(BTreeMap<String, Drawn>);

impl Subject<'_> {
    fn key(self) -> String {
        sha256(&serde_json::to_vec(&self).unwrap_or_default())
    }
}

/// The extension of a picture that every word processor and browser shows.
pub(crate) fn common_format(bytes: &[u8]) -> Option<&'static str> {
    let formats: [(&[u8], _); 2] = [(b"\x89PNG", "png"), (b"\xFF\xD8\xFF", "jpeg")];
    formats.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, name)| name)
}

fn collect_subjects<'a>(blocks: &'a [Block], with_formulas: bool, found: &mut Vec<Subject<'a>>) {
    for block in blocks {
        match block {
            Block::Figure { scene, .. } => found.push(Subject::Chart(scene)),
            Block::Image { path, .. } => found.push(Subject::Image(path)),
            Block::Equation(equation) if with_formulas => {
                found.extend([&equation.symbols].into_iter().chain(&equation.numbers).map(Subject::Formula))
            }
            Block::Quote { blocks } => collect_subjects(blocks, with_formulas, found),
            Block::List { items, .. } => items.iter().for_each(|item| collect_subjects(item, with_formulas, found)),
            _ => {}
        }
    }
}

/// Renders a page as a PNG. The page is white, so the PNG needs no transparency, and a formula needs no colour.
fn png(page: &Page, is_grey: bool) -> Result<Vec<u8>, png::EncodingError> {
    let options = RenderOptions { pixel_per_pt: PIXELS_PER_POINT.into(), ..RenderOptions::default() };
    let (canvas, mut bytes) = (typst_render::render(page, &options), Vec::new());
    let (colours, channels) = if is_grey { (png::ColorType::Grayscale, 1) } else { (png::ColorType::Rgb, 3) };
    let mut pixels: Vec<u8> = Vec::with_capacity(canvas.data().len());
    canvas.data().chunks_exact(4).for_each(|pixel| pixels.extend_from_slice(&pixel[..channels]));
    let mut encoder = png::Encoder::new(&mut bytes, canvas.width(), canvas.height());
    encoder.set_color(colours);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels).and_then(|()| writer.finish())?;
    Ok(bytes)
}

impl Pictures {
    /// Draws a document's pictures with Lastro's built-in templates, even if the case has its own.
    pub fn of(document: &Document, study: &Study, with_formulas: bool) -> Outcome<Self> {
        let logo = &document.cover.logo;
        let mut subjects = Vec::from_iter((!logo.is_empty()).then_some(Subject::Image(logo)));
        collect_subjects(&document.blocks, with_formulas, &mut subjects);
        let generated = [
            (MAIN, include_str!("pictures.typ").into()),
            ("pictures.json", json!(subjects).to_string()),
            ("style.json", json!(document.cover.style).to_string()),
        ];
        let mut files = BTreeMap::from(generated.map(|(name, text)| (name.to_owned(), Bytes::from_string(text))));
        let templates = built_in::tree(built_in::TEMPLATES).into_iter();
        files.extend(templates.map(|(name, bytes)| (format!("{}/{name}", built_in::TEMPLATES), Bytes::new(bytes))));
        let input = |subject: &Subject<'_>| match subject {
            Subject::Image(path) => Some((format!("images/{path}.image"), study.snapshot.bytes(path)?.clone())),
            _ => None,
        };
        files.extend(subjects.iter().filter_map(input).map(|(path, bytes)| (path, Bytes::new(bytes))));
        let pages = typst::compile::<PagedDocument>(&World::new(MAIN, files)?).output;
        let pages = pages.map_err(|causes| {
            causes
                .iter()
                .map(|cause| error(m::typesetting_failed(cause.message.as_str())))
                .collect::<crate::diagnostic::Problems>()
        })?;
        let draw = |(subject, page): (&Subject<'_>, &Page)| {
            let bytes = match input(subject).filter(|(_, bytes)| common_format(bytes).is_some()) {
                Some((_, bytes)) => bytes.to_vec(),
                None => png(page, matches!(subject, Subject::Formula(_)))
                    .map_err(|cause| error(m::typesetting_failed(cause.to_string())))?,
            };
            let (width, height) = (page.frame.width().to_pt(), page.frame.height().to_pt());
            Ok((subject.key(), Drawn { base64: BASE64_STANDARD.encode(bytes), width, height }))
        };
        subjects.par_iter().zip(pages.pages()).map(draw).collect::<Outcome<_>>().map(Self)
    }

    pub fn get(&self, subject: Subject<'_>) -> Option<&Drawn> {
        self.0.get(&subject.key())
    }
}
