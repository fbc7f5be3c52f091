//! Pictures that were saved again, and pictures that were drawn over.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::html::page;
use super::{Status, are_refused, has_status, replaced};

/// A picture in shades of grey.
#[derive(Clone)]
struct Grey {
    width: usize,
    pixels: Vec<u8>,
}

impl Grey {
    fn address(&self, prepare: fn(&mut png::Encoder<'_, &mut Vec<u8>>)) -> String {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, (self.pixels.len() / self.width) as u32);
        prepare(&mut encoder);
        encoder.write_header().unwrap().write_image_data(&self.pixels).unwrap();
        format!("data:image/png;base64,{}", BASE64_STANDARD.encode(bytes))
    }

    /// Scales the picture by `kept`/288, interpolating each new pixel between its four neighbours.
    fn resampled(&self, kept: usize) -> Self {
        let old = (self.width, self.pixels.len() / self.width);
        let (width, height) = (old.0 * kept / 288, old.1 * kept / 288);
        let between = |at: usize, new: usize, old: usize| {
            let place = (at as f64 + 0.5) * old as f64 / new as f64 - 0.5;
            [(place as usize, 1.0 - place.fract()), ((place as usize + 1).min(old - 1), place.fract())]
        };
        let pixel = |at: usize| {
            let (columns, rows) = (between(at % width, width, old.0), between(at / width, height, old.1));
            let row = |(y, down): (usize, f64)| {
                columns.map(|(x, across)| f64::from(self.pixels[y * old.0 + x]) * across * down)
            };
            rows.into_iter().flat_map(row).sum::<f64>().round() as u8
        };
        Self { width, pixels: (0..width * height).map(pixel).collect() }
    }

    /// Adds a stroke, as thin as a digit's, near the picture's top left corner.
    fn marked(mut self, shade: u8) -> Self {
        (0..12).for_each(|row| self.pixels[row * self.width..][1..3].fill(shade));
        self
    }
}

pub(super) fn blank_png_address(width: u32, height: u32) -> String {
    Grey { width: width as usize, pixels: vec![255; (width * height) as usize] }.address(|_| {})
}

#[test]
fn a_picture_may_be_saved_again_or_resampled_as_word_does_but_not_marked() {
    let data = page().split("base64,").nth(1).unwrap().split('"').next().unwrap();
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(BASE64_STANDARD.decode(data).unwrap())).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!(frame.color_type, png::ColorType::Grayscale);
    let formula = Grey { width: frame.width as usize, pixels };
    let with = |address: String| replaced(page(), &format!("data:image/png;base64,{data}"), &address).into_bytes();
    let plain = |picture: Grey| with(picture.address(|_| {}));

    has_status(&plain(formula.clone()), Status::Passed);
    has_status(&plain(formula.resampled(220)), Status::Passed);
    are_refused([
        (plain(formula.clone().marked(0)), "another picture"),
        (plain(formula.clone().marked(215)), "another picture"),
        (plain(formula.clone().marked(0).resampled(220)), "compare it by eye"),
        (plain(formula.clone().marked(215).resampled(220)), "compare it by eye"),
        (plain(formula.resampled(96)), "compare it by eye"),
        (with(formula.address(|encoder| encoder.set_animated(1, 0).unwrap())), "compare it by eye"),
        (with(formula.address(|encoder| encoder.set_source_gamma(png::ScaledFloat::new(90.0)))), "compare it by eye"),
    ]);
}
