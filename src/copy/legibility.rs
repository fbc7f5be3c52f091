//! The colours, fonts, sizes and spaces that are known to keep words legible, in Word and in HTML.
//!
//! Any allowed ink can be read on any allowed paper, so each is judged alone and no cascade of styles is needed.

use std::ops::RangeInclusive;

/// The allowed font sizes, in points.
pub(super) const TYPE_SIZES: RangeInclusive<f64> = 6.0..=36.0;
/// A run of up to this many non-breaking spaces cannot push a word off the page.
const MOST_SPACES: usize = 40;

/// These fonts draw each letter as itself, unlike a symbol font.
const TEXT_FONTS: &str = "aptos,aptos display,arial,arial narrow,arial unicode ms,book antiqua,bookman old style,\
    caladea,calibri,calibri light,cambria,cambria math,candara,carlito,century gothic,consolas,courier,courier new,\
    dejavu sans,dejavu sans mono,dejavu serif,freesans,garamond,georgia,helvetica,helvetica neue,lato,liberation mono,\
    liberation sans,liberation serif,lohit devanagari,lucida console,lucida sans,lucida sans unicode,mangal,manrope,\
    microsoft yahei,monospace,ms gothic,ms mincho,noto sans,noto sans cjk sc,noto sans devanagari,noto serif,\
    noto serif cjk sc,nsimsun,open sans,palatino linotype,rawline,roboto,sans-serif,segoe ui,segoe ui symbol,serif,simsun,\
    source sans pro,tahoma,times,times new roman,trebuchet ms,verdana";

pub(super) type Colour = [u8; 3];

/// Parses a colour written as six hexadecimal digits.
pub(super) fn colour(digits: &str) -> Option<Colour> {
    let is_sound = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok().filter(|_| is_sound)?.to_be_bytes();
    Some([red, green, blue])
}

/// Returns a colour's luminance, from 0 for black to 1 for white.
fn luminance(colour: Colour) -> f64 {
    let linear = |channel: u8| libm::pow(f64::from(channel) / 255.0, 2.2);
    colour.into_iter().zip([0.2126, 0.7152, 0.0722]).map(|(channel, weight)| weight * linear(channel)).sum()
}

pub(super) fn is_ink(colour: Colour) -> bool {
    luminance(colour) <= 0.25
}

pub(super) fn is_paper(colour: Colour) -> bool {
    luminance(colour) >= 0.65
}

pub(super) fn is_text_font(name: &str) -> bool {
    TEXT_FONTS.split(',').any(|font| font.eq_ignore_ascii_case(name))
}

/// Names an unusual space character or a long run of non-breaking spaces in `text`. The comparison ignores spaces, so
/// it would miss one that is drawn as a dash or as nothing.
pub(super) fn odd_space(text: &str) -> Option<String> {
    let is_usual = |letter: &char| matches!(letter, ' ' | '\t' | '\n' | '\r' | '\u{A0}' | '\u{202F}');
    if let Some(odd) = text.chars().find(|letter| letter.is_whitespace() && !is_usual(letter)) {
        return Some(format!("U+{:04X}", u32::from(odd)));
    }
    let is_long = |gap: &str| gap.matches(['\u{A0}', '\u{202F}']).count() > MOST_SPACES;
    let mut gaps = text.trim_end().split(|letter: char| !letter.is_whitespace());
    gaps.any(is_long).then(|| "U+00A0 U+00A0 U+00A0 …".into())
}
