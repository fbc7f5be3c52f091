//! The look that every workbook from Lastro shares.

use rust_xlsxwriter::{Color, Format as Style, FormatAlign, FormatBorder};

const ACCENT: Color = Color::RGB(0x1B_3A5C);

pub(crate) fn title_style() -> Style {
    Style::new().set_bold().set_font_size(14).set_font_color(ACCENT)
}

pub(crate) fn wrapped() -> Style {
    Style::new().set_text_wrap().set_align(FormatAlign::Top)
}

pub(crate) fn heading() -> Style {
    wrapped().set_bold().set_font_color(Color::White).set_background_color(ACCENT).set_border(FormatBorder::Thin)
}
