//! Tells whether two pictures look the same although their bytes differ.

use super::part::Picture;
use crate::text::names::is_among;

/// The parts of a PNG that cannot animate it, turn it or change its colours.
const PLAIN_CHUNKS: &str = "IHDR PLTE IDAT IEND tRNS pHYs sRGB tEXt zTXt iTXt tIME bKGD";
/// The gamma of sRGB, which Word writes.
const USUAL_GAMMA: [u8; 4] = 45_455_u32.to_be_bytes();
/// By how much a channel may differ on a plain background, out of 255. Fainter words cannot be read.
const NOISE: f32 = 4.0;
/// A resampled picture is compared in squares of this many pixels a side, which is less than a stroke and its gap.
const SQUARE: usize = 2;
/// A square may differ by this share of the contrast around it. The usual smoothing filters differ by up to a quarter,
/// while one digit of a chart differs from another by more than half.
const BLUR: f32 = 0.3;

/// One channel of a picture, on white paper.
struct Plane {
    width: usize,
    height: usize,
    values: Vec<f32>,
}

fn has_only_plain_chunks(png: &[u8]) -> bool {
    let mut rest = png.get(8..).unwrap_or_default();
    while let Some(([a, b, c, d, kind @ ..], after)) = rest.split_first_chunk::<8>() {
        let is_plain = is_among(PLAIN_CHUNKS, &String::from_utf8_lossy(kind));
        let next = after.get((u32::from_be_bytes([*a, *b, *c, *d]) as usize).saturating_add(4)..);
        match next.filter(|_| is_plain || kind == b"gAMA" && after.starts_with(&USUAL_GAMMA)) {
            Some(next) => rest = next,
            None => return false,
        }
    }
    true
}

/// Decodes a PNG into its red, green and blue planes.
fn planes(bytes: &[u8]) -> Option<[Plane; 3]> {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok().filter(|_| has_only_plain_chunks(bytes))?;
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let mut pixels = vec![0; reader.output_buffer_size().filter(|_| width.saturating_mul(height) <= 16 << 20)?];
    let samples = reader.next_frame(&mut pixels).ok()?.color_type.samples();
    Some([0, 1, 2].map(|channel| {
        let value = |pixel: &[u8]| {
            let opacity = if samples.is_multiple_of(2) { f32::from(pixel[samples - 1]) / 255.0 } else { 1.0 };
            255.0 - f32::from(255 - pixel[if samples < 3 { 0 } else { channel }]) * opacity
        };
        Plane { width, height, values: pixels.chunks_exact(samples).map(value).collect() }
    }))
}

impl Plane {
    /// Averages each row down to `count` values and transposes the plane, so that two calls resize it both ways.
    fn narrowed_and_turned(&self, count: usize) -> Self {
        let step = self.width as f32 / count as f32;
        let mut values = Vec::with_capacity(count * self.height);
        for (start, end) in (0..count).map(|index| (index as f32 * step, (index + 1) as f32 * step)) {
            let covered = start as usize..(end.ceil() as usize).min(self.width);
            let share = |at: usize| (end.min(at as f32 + 1.0) - start.max(at as f32)) / step;
            let mean = |row: &[f32]| covered.clone().map(|at| row[at] * share(at)).sum::<f32>();
            values.extend(self.values.chunks_exact(self.width).map(mean));
        }
        Self { width: self.height, height: count, values }
    }

    /// Returns the difference between the lightest and the darkest of a pixel and its neighbours.
    fn contrast_at(&self, index: usize) -> f32 {
        let around = |at: usize, end: usize| at.saturating_sub(1)..(at + 2).min(end);
        let rows = around(index / self.width, self.height);
        let near = rows.flat_map(|row| around(index % self.width, self.width).map(move |at| row * self.width + at));
        let (least, most) = near
            .map(|at| self.values[at])
            .fold((255.0_f32, 0.0_f32), |all, value| (all.0.min(value), all.1.max(value)));
        most - least
    }

    fn is_resampled_as(&self, copy: &Self) -> bool {
        let (across, down) =
            (copy.width.min(self.width).div_ceil(SQUARE), copy.height.min(self.height).div_ceil(SQUARE));
        let [original, other] = [self, copy].map(|plane| plane.narrowed_and_turned(across).narrowed_and_turned(down));
        let is_near = |(index, value): (usize, &f32)| {
            let gap = (value - original.values[index]).abs();
            gap <= NOISE || gap <= NOISE + BLUR * original.contrast_at(index)
        };
        other.values.iter().enumerate().all(is_near)
    }
}

/// Whether two pictures look the same. Returns `None` if that cannot be told, because the copy's picture is shown at
/// another size, is stored in another format, lost too much in resampling or is only linked to.
pub(super) fn looks_the_same(original: &Picture, copy: &Picture) -> Option<bool> {
    let is_near = |length: f64, other: f64| length == other || (0.5..=2.0).contains(&(other / length));
    let is_same_size = is_near(original.size.0, copy.size.0) && is_near(original.size.1, copy.size.1);
    if original.digest == copy.digest {
        return is_same_size.then_some(true);
    }
    let (original_planes, other) = (planes(&original.bytes)?, planes(&copy.bytes)?);
    let mut pairs = original_planes.iter().zip(&other);
    if (original_planes[0].width, original_planes[0].height) == (other[0].width, other[0].height) {
        let is_same =
            pairs.all(|(plane, other)| plane.values.iter().zip(&other.values).all(|(a, b)| (a - b).abs() <= NOISE));
        return (is_same_size || !is_same).then_some(is_same);
    }
    // Word keeps 220 of the 288 pixels in an inch. Much below that, one digit could pass for another.
    let is_sharp =
        other[0].width * 10 >= original_planes[0].width * 7 && other[0].height * 10 >= original_planes[0].height * 7;
    (is_same_size && is_sharp && pairs.all(|(plane, other)| plane.is_resampled_as(other))).then_some(true)
}
