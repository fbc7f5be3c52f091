//! The size of an image, known before it is decoded. A small file can hold a picture that fills the memory.

use std::io::Read;

use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};
use html5gum::{Token, Tokenizer};
use imagesize::ImageType;

use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages::{self as m, Text};
use crate::support::limits::{DECODED_PIXELS, STOPPED};

/// How deep the search goes into SVG drawings nested inside one another.
const DEEPEST: usize = 4;
const UNPACKED_BYTES: u64 = 64 << 20;

/// The width and the height that the header of a PNG, a JPEG, a GIF or a WebP gives.
pub(crate) fn raster_size(bytes: &[u8]) -> Option<(u64, u64)> {
    let kind = imagesize::image_type(bytes).ok()?;
    let size = matches!(kind, ImageType::Png | ImageType::Jpeg | ImageType::Gif | ImageType::Webp)
        .then(|| imagesize::blob_size(bytes).ok())??;
    Some((size.width as u64, size.height as u64))
}

/// The media type and the bytes of a `data:` address, read as leniently as a browser reads them.
pub(crate) fn data_address(address: &[u8]) -> Option<(String, Vec<u8>)> {
    let (head, body) = address.split_at(memchr::memchr(b',', address)?);
    let head: String = String::from_utf8_lossy(head).to_lowercase().split_whitespace().collect();
    let (kind, mut rest, mut bytes) = (head.strip_prefix("data:")?, &body[1..], Vec::new());
    while let Some((first, after)) = rest.split_first().filter(|(first, _)| **first != b'#') {
        let digits = after.get(..2).filter(|pair| *first == b'%' && pair.iter().all(u8::is_ascii_hexdigit));
        let escaped = digits.and_then(|pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok());
        bytes.push(escaped.unwrap_or(*first));
        rest = &after[if escaped.is_some() { 2 } else { 0 }..];
    }
    let Some(kind) = kind.strip_suffix(";base64") else { return Some((kind.into(), bytes)) };
    bytes.retain(|byte| !byte.is_ascii_whitespace());
    let lenient = GeneralPurposeConfig::new()
        .with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent);
    Some((kind.into(), GeneralPurpose::new(&alphabet::STANDARD, lenient).decode(bytes).ok()?))
}

fn pixels_within(bytes: &[u8], depth: usize) -> u64 {
    if let Some((width, height)) = raster_size(bytes) {
        return width.saturating_mul(height);
    }
    let mut unpacked = Vec::new();
    if bytes.starts_with(b"\x1F\x8B") {
        // What was unpacked before a fault is still looked through.
        let _ = flate2::read::GzDecoder::new(bytes).take(UNPACKED_BYTES).read_to_end(&mut unpacked);
    }
    let drawing = if unpacked.is_empty() { bytes } else { &unpacked };
    if depth > DEEPEST || memchr::memmem::find(drawing, b"http://www.w3.org/2000/svg").is_none() {
        return 0;
    }
    let tags = Tokenizer::new(drawing).flatten().filter_map(|token| match token {
        Token::StartTag(tag) => Some(tag),
        _ => None,
    });
    let addresses = tags.flat_map(|tag| tag.attributes).filter(|(name, _)| name.ends_with(b"href"));
    let images = addresses.filter_map(|(_, address)| data_address(&address));
    images.map(|(_, image)| pixels_within(&image, depth + 1)).fold(0, u64::saturating_add)
}

/// The pixels of an image, or of all the images inside an SVG. Any other file has none.
pub(crate) fn pixels(bytes: &[u8]) -> u64 {
    pixels_within(bytes, 0)
}

/// Tells, through `report`, of an image that has more than `most` pixels.
pub(crate) fn too_many_pixels(path: &str, bytes: &[u8], most: u64, report: fn(Text) -> Problems) -> Problems {
    match pixels(bytes) {
        count if count > most => report(m::image_too_large(path, count.div_ceil(1_000_000), most / 1_000_000))
            .at(&Span::file(path))
            .hint(m::image_too_large_hint()),
        _ => Problems::default(),
    }
}

/// Refuses an image that is too large to decode under any format, in a case or in a received document.
pub(crate) fn require_decodable(path: &str, bytes: &[u8]) -> Outcome<()> {
    too_many_pixels(path, bytes, DECODED_PIXELS, error).settled_by(STOPPED).or(())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use base64::prelude::{BASE64_STANDARD, Engine};

    use super::pixels;

    fn svg(address: &str) -> String {
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg"><image xlink:href="{address}"/></svg>"#)
    }

    #[test]
    fn an_image_is_measured_in_every_format_and_inside_drawings() {
        let png = b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x75\x30\0\0\x4E\x20\x08\0\0\0\0";
        let address = |kind: &str, bytes: &[u8]| format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(bytes));
        let (plain, escaped) = (address("png", png), png.map(|byte| format!("%{byte:02X}")).concat());
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(svg(&plain).as_bytes()).unwrap();
        let images: [Vec<u8>; 8] = [
            png.into(),
            b"\xFF\xD8\xFF\xC0\0\x0B\x08\x4E\x20\x75\x30\x01\x01\x11\0".into(),
            b"GIF89a\x30\x75\x20\x4E\0\0\0".into(),
            svg(&plain).into(),
            svg(&plain.replace("data", " &#68;ATA").replace("AAAA", "AA\nAA").replace('=', "")).into(),
            svg(&format!("data:image/png,{escaped}")).into(),
            svg(&address("svg+xml", svg(&plain).as_bytes())).into(),
            packed.finish().unwrap(),
        ];
        for image in images {
            assert_eq!(pixels(&image), 600_000_000, "{}", String::from_utf8_lossy(&image));
        }
        assert_eq!(pixels(svg(&plain).repeat(2).as_bytes()), 1_200_000_000);
        assert_eq!([pixels(b"#let x = 1"), pixels(svg("logo.png").as_bytes())], [0, 0]);
    }
}
