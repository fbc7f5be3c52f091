//! How far a font's text runs, and what it says.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Encoding, Object};

use super::{Pdf, STREAM_BYTES};

pub(super) struct Font<'a> {
    /// The bytes in each code.
    pub code_length: usize,
    /// Maps the first code of each run of codes to the run's last code and its width, in ems.
    widths: BTreeMap<u32, (u32, f64)>,
    /// The width of codes that `widths` does not list. A standard font states none.
    usual_width: Option<f64>,
    encoding: Option<Encoding<'a>>,
}

/// Returns an upper bound on the width of a letter in Helvetica, Times or Courier.
fn widest_standard(code: u32) -> f64 {
    match char::from_u32(code) {
        Some('M' | 'W' | 'm' | 'w' | '@' | '%' | '&') => 1.02,
        Some('A'..='Z') => 0.8,
        Some(' '..='~') => 0.62,
        _ => 1.0,
    }
}

impl<'a> Font<'a> {
    /// Reads a font. Returns `None` if its letters are drawings or run down the page, since their ink could be
    /// anywhere.
    pub fn read(pdf: &'a Pdf, table: &'a Dictionary) -> Option<Self> {
        let encoding = table.get_font_encoding_with_limit(&pdf.document, STREAM_BYTES).ok();
        let mut font = Self { code_length: 1, widths: BTreeMap::new(), usual_width: None, encoding };
        match pdf.name(table, "Subtype") {
            b"Type0" if pdf.name(table, "Encoding") == b"Identity-H" => {
                let inner = pdf.as_table(pdf.list(table, "DescendantFonts").first()?)?;
                (font.code_length, font.usual_width) = (2, Some(pdf.number(inner, "DW").unwrap_or(1000.0) / 1000.0));
                let mut items = pdf.list(inner, "W").iter();
                while let (Some(first), Some(next)) = (items.next(), items.next()) {
                    let first = pdf.as_number(first)? as u32;
                    match pdf.resolve(next)? {
                        Object::Array(each) => font.list_widths(pdf, first, each),
                        last => {
                            let run = (pdf.as_number(last)? as u32, pdf.as_number(items.next()?)? / 1000.0);
                            font.widths.insert(first, run);
                        }
                    }
                }
            }
            b"Type1" | b"TrueType" => {
                font.list_widths(pdf, pdf.number(table, "FirstChar").unwrap_or(0.0) as u32, pdf.list(table, "Widths"))
            }
            _ => return None,
        }
        Some(font)
    }

    fn list_widths(&mut self, pdf: &Pdf, first: u32, widths: &[Object]) {
        let each = (first..=u32::from(u16::MAX)).zip(widths);
        self.widths.extend(each.filter_map(|(code, width)| Some((code, (code, pdf.as_number(width)? / 1000.0)))));
    }

    pub fn width(&self, code: &[u8]) -> f64 {
        let code = code.iter().fold(0, |code, byte| code << 8 | u32::from(*byte));
        let stated = self.widths.range(..=code).next_back().filter(|(_, (last, _))| code <= *last);
        stated.map(|(_, (_, width))| *width).or(self.usual_width).unwrap_or_else(|| widest_standard(code))
    }

    /// What the font claims that these codes mean, which proves nothing of what they look like.
    pub fn words(&self, codes: &[u8]) -> String {
        self.encoding.as_ref().and_then(|encoding| encoding.bytes_to_string(codes).ok()).unwrap_or_default()
    }
}
