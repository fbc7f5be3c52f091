//! Symbols with real subscripts, and units in words.

use rust_xlsxwriter::{Format as Style, FormatScript, Worksheet, XlsxError};

use crate::document::math::Math;
use crate::number::{Format, Unit};
use crate::render::workbook::clipped;

/// Text, and how it is raised or lowered.
type Runs = Vec<(FormatScript, String)>;

fn add_runs(math: &Math, script: FormatScript, runs: &mut Runs) {
    let mut text = |run: &str| runs.push((script, run.into()));
    match math {
        Math::Sign { text: sign } if script != FormatScript::None => text(sign),
        Math::Letter { .. } | Math::Word { .. } | Math::Sign { .. } => text(&math.linear()),
        Math::Row { items } => items.iter().for_each(|item| add_runs(item, script, runs)),
        Math::Scripts { base, below, above } => {
            add_runs(base, script, runs);
            for (part, part_script) in [(below, FormatScript::Subscript), (above, FormatScript::Superscript)] {
                part.iter().for_each(|part| {
                    add_runs(part, if script == FormatScript::None { part_script } else { script }, runs)
                });
            }
            runs.extend((**base == Math::sign("∑")).then(|| (script, " ".into())));
        }
        Math::Fraction { over, under } => {
            let whole = |part: &Math| {
                if matches!(part, Math::Row { .. } | Math::Fraction { .. }) {
                    part.clone().bracketed()
                } else {
                    part.clone()
                }
            };
            add_runs(&Math::row([whole(over), Math::sign("/"), whole(under)]), script, runs);
        }
        Math::Fence { open, close, body } => {
            add_runs(&Math::Row { items: vec![Math::word(*open), (**body).clone(), Math::word(*close)] }, script, runs);
        }
        Math::Root { body } => add_runs(&Math::row([Math::word("√"), (**body).clone().bracketed()]), script, runs),
        Math::Cases { rows } => add_runs(&Math::joined(rows.iter().cloned(), ";"), script, runs),
    }
}

pub(super) fn write_math(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    math: &Math,
    style: &Style,
) -> Result<(), XlsxError> {
    let mut runs = Runs::new();
    add_runs(math, FormatScript::None, &mut runs);
    runs.retain(|(_, text)| !text.is_empty());
    if runs.len() < 2 || runs.len() > 2000 {
        return sheet.write_string_with_format(row, column, clipped(&math.linear()), style).map(drop);
    }
    let styled: Vec<(Style, &str)> =
        runs.iter().map(|(script, text)| (Style::new().set_font_script(*script), text.as_str())).collect();
    let parts: Vec<(&Style, &str)> = styled.iter().map(|(style, text)| (style, *text)).collect();
    sheet.write_rich_string_with_format(row, column, &parts, style).map(drop)
}

pub(super) fn unit(format: &Format) -> String {
    let sign = match format.unit {
        Unit::Percent | Unit::BasisPoints => "%",
        _ => &format.prefix,
    };
    format!("{sign} {}", format.suffix).trim().into()
}
