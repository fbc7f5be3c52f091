//! Typesetting a document as PDF/A-3a and PDF/UA-1, with its evidence attached.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

use serde_json::json;
use typst::diag::SourceDiagnostic;
use typst::foundations::{Bytes, Smart};
use typst::visualize::{ImageFormat, RasterImage, SvgImage, VectorFormat};
use typst::{World as _, WorldExt};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, PdfStandard, PdfStandards};

use super::attach::{self, Attachment};
use super::world::{World, can_print};
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::document::Document;
use crate::engine::Study;
use crate::messages as m;
use crate::snapshot::pixels::require_decodable;
use crate::snapshot::{Input, Role};
use crate::support::progress::timed;
use crate::text::encoding;

const MAIN: &str = "templates/note.typ";
const BLOCKS: &str = "templates/blocks.typ";

/// Each document that is being typeset holds a clone of this `Arc`, so its count says how many are in progress.
static TYPESETTING: LazyLock<Arc<()>> = LazyLock::new(Arc::default);

/// All that the templates can read: `document.json`, `style.json`, one another, the logo, the images, and a stand-in
/// for each attachment.
fn world(document: &Document, study: &Study, fingerprint: &str, attachments: &[Attachment]) -> Outcome<World> {
    let date = study.case.header.date.unwrap_or_default();
    let listed =
        |file: &Attachment| json!({ "name": file.name, "description": file.description, "mime": file.mime_type() });
    let extra = json!({
        "fingerprint": fingerprint,
        "attachments": attachments.iter().map(listed).collect::<Vec<_>>(),
        "date": [date.year(), date.month(), date.day()],
    });
    let data =
        serde_json::to_string(&(document, extra)).map_err(|cause| error(m::typesetting_failed(cause.to_string())))?;
    check_printable(&data, study)?;
    check_templates(&data, study)?;
    let mut style = document.cover.style.clone();
    let font = |path: &String| typst::text::Font::new(Bytes::new(study.snapshot.bytes(path)?.clone()), 0);
    let fonts: Vec<_> = style.font_files.iter().filter_map(font).collect();
    fonts.first().into_iter().for_each(|first| style.typeface.clone_from(&first.info().family));
    let generated = [("document.json", data), ("style.json", json!(style).to_string())];
    let mut files = BTreeMap::from(generated.map(|(name, text)| (name.to_owned(), Bytes::from_string(text))));
    let layout = study.snapshot.inputs.iter().filter(|(_, input)| input.role == Role::Template);
    files.extend(layout.map(|(path, input)| (path.clone(), Bytes::new(input.bytes.clone()))));
    let stand_in = |index: usize| (format!("attachments/{index}"), Bytes::from_string(attach::stand_in(index)));
    files.extend((0..attachments.len()).map(stand_in));
    files.extend(study.snapshot.bytes(&document.cover.logo).map(|logo| ("logo".into(), Bytes::new(logo.clone()))));
    let images = study.snapshot.inputs.iter().filter(|(_, input)| matches!(input.role, Role::Image | Role::Logo));
    files.extend(images.map(|(path, input)| (format!("images/{path}.image"), Bytes::new(input.bytes.clone()))));
    World::new(MAIN, files).map(|world| world.with_fonts(fonts))
}

/// Reports a template of the case that is too old to support a feature that the case uses.
fn check_templates(data: &str, study: &Study) -> Outcome<()> {
    let has_style = !study.case.header.style.path.is_empty();
    let style = &study.case.header.style;
    let sets_type =
        style.size.is_some() || style.margins.is_some() || !style.typeface.is_empty() || !style.font_files.is_empty();
    let needs = [
        (BLOCKS, "image", data.contains(r#""is":"image""#)),
        (MAIN, "cover.style", has_style),
        (MAIN, "body-size", sets_type),
    ];
    let mut problems = Problems::default();
    for (path, word, _) in needs.into_iter().filter(|(.., is_needed)| *is_needed) {
        if study.snapshot.bytes(path).is_some_and(|template| !String::from_utf8_lossy(template).contains(word)) {
            problems.add(error(m::template_lacks(word)).at(&Span::file(path)).hint(m::update_template()));
        }
    }
    problems.or(())
}

fn typeset(world: &World, study: &Study, fingerprint: &str) -> Outcome<Vec<u8>> {
    let standards = PdfStandards::new(&[PdfStandard::A_3a, PdfStandard::Ua_1])
        .map_err(|cause| error(m::typesetting_failed(cause.message().as_str())))?;
    let options = PdfOptions {
        ident: Smart::Custom(fingerprint.into()),
        creator: Smart::Custom(Some("Lastro".into())),
        standards,
        ..PdfOptions::default()
    };
    // Typst caches its work on earlier documents, and the cache must not pile up. Work on documents that other threads
    // are still laying out must stay, so entries may be as many documents old as there are such threads.
    let in_progress = Arc::clone(&TYPESETTING);
    comemo::evict(Arc::strong_count(&in_progress).saturating_sub(2));
    let pages = timed("typst-layout", || typst::compile::<PagedDocument>(world).output);
    // For a large document the cache is emptied between stages, so that each stage reuses the memory of the one before.
    let forget_if_large = || study.is_large().then(|| comemo::evict(0));
    forget_if_large();
    let bytes = pages.and_then(|pages| typst_pdf::pdf(&pages, &options));
    forget_if_large();
    bytes.map_err(|causes| causes.iter().map(|cause| typst_problem(world, study, cause)).collect())
}

/// The same document, study and release give the same bytes. `compose` runs while the attachments are compressed,
/// unless the study is large.
pub(crate) fn pdf(
    compose: impl FnOnce() -> Outcome<Document> + Send,
    study: &Study,
    fingerprint: &str,
    attachments: &[Attachment],
) -> Outcome<Vec<u8>> {
    super::world::warm_up();
    let pages = || {
        let world = world(&compose()?, study, fingerprint, attachments)?;
        timed("typst", || typeset(&world, study, fingerprint))
    };
    let pack = || timed("attachments", || attach::pack(attachments, study));
    let (typeset, packed) = if study.is_large() { (pages(), pack()) } else { rayon::join(pages, pack) };
    let unattached = || error(m::template_omits_attachments()).at(&Span::file(MAIN)).hint(m::restore_template());
    attach::fill(&typeset?, &packed).ok_or_else(unattached)
}

/// Reports characters that no font can draw. PDF/A allows no missing glyph, and Typst's own error would point at a
/// template instead of the author's text.
fn check_printable(data: &str, study: &Study) -> Outcome<()> {
    let escaped_control = data
        .match_indices("\\u00")
        .filter(|(at, _)| data[..*at].bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 0);
    let controls =
        escaped_control.filter_map(|(at, _)| char::from_u32(u32::from_str_radix(data.get(at + 2..at + 6)?, 16).ok()?));
    let distinct: BTreeSet<char> = data.chars().filter(|letter| !letter.is_ascii()).chain(controls).collect();
    let mut problems = Problems::default();
    for letter in distinct.into_iter().filter(|letter| !can_print(*letter)).take(5) {
        let mut sources =
            study.snapshot.inputs.iter().filter_map(|(path, input)| encoding::source(path, &input.bytes).ok());
        let place = sources.find_map(|source| source.find(&letter.to_string()));
        problems.add(
            error(m::unprintable(letter.escape_debug().to_string(), format!("{:04X}", u32::from(letter))))
                .at(&place)
                .hint(m::unprintable_hint()),
        );
    }
    problems.or(())
}

pub(crate) fn is_image(bytes: &crate::snapshot::Bytes) -> bool {
    let data = Bytes::new(bytes.clone());
    match ImageFormat::detect(&data) {
        _ if require_decodable("", bytes).is_err() => false,
        Some(ImageFormat::Raster(format)) => RasterImage::plain(data, format).is_ok(),
        Some(ImageFormat::Vector(VectorFormat::Svg)) => SvgImage::new(data).is_ok(),
        _ => false,
    }
}

fn typst_problem(world: &World, study: &Study, cause: &SourceDiagnostic) -> Problems {
    let source = cause.span.id().and_then(|id| world.source(id).ok());
    let place = source.map(|source| {
        Span::whole(source.id().vpath().get_without_slash(), source.text())
            .part(world.range(cause.span).unwrap_or(0..0))
    });
    let is_broken = |(_, input): &(&String, &Input)| input.role == Role::Image && !is_image(&input.bytes);
    if let Some((path, _)) = study.snapshot.inputs.iter().find(is_broken) {
        let place = study.texts.values().find_map(|text| text.find(path));
        return error(m::bad_image(path)).at(&place).hint(m::logo_hint());
    }
    match &study.case.header.logo {
        Some((path, named))
            if place.as_ref().is_some_and(|place| place.text().contains("/logo"))
                || cause.message.contains("image") =>
        {
            error(m::bad_logo(path)).at(named).hint(m::logo_hint()).about("logo")
        }
        _ => error(m::typesetting_failed(cause.message.as_str())).at(&place),
    }
}
