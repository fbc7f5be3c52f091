//! The first sheet: each single value, with its formula, its origin and its source.

use rust_xlsxwriter::{Format as Style, FormatAlign, Worksheet, XlsxError};

use super::{FIRST_ROW, VALUE_COLUMN};
use crate::analysis::source_of;
use crate::document::math::{Equation, symbol};
use crate::engine::{Calculation, Rule};
use crate::number::Unit;
use crate::render::workbook::layout::{Cell, Content};
use crate::render::workbook::translate::Translator;
use crate::render::workbook::{FIXED, INPUT, clipped, height, number_style, put};
use crate::support::spreadsheet::{heading, wrapped};

pub(super) fn main_sheet(
    sheet: &mut Worksheet,
    calculation: &Calculation,
    translator: &Translator<'_>,
    cells: &[(&str, Cell)],
) -> Result<(), XlsxError> {
    sheet.write_string_with_format(
        2,
        0,
        "Amarelo: entrada que pode ser alterada",
        &Style::new().set_background_color(INPUT),
    )?;
    sheet.write_string_with_format(
        2,
        3,
        "Cinza: fixo ou calculado pelo Lastro",
        &Style::new().set_background_color(FIXED),
    )?;
    let columns = [
        ("Item", 52),
        ("Símbolo", 14),
        ("Valor", 20),
        ("Origem", 48),
        ("Fórmula", 56),
        ("Fonte", 30),
        ("Justificativa", 48),
        ("Nome no Lastro", 26),
    ];
    for (index, (name, width)) in (0..).zip(columns) {
        sheet.set_column_width(index, width)?.write_string_with_format(FIRST_ROW - 1, index, name, &heading())?;
    }
    sheet.set_freeze_panes(FIRST_ROW, 1)?.set_landscape().set_print_fit_to_pages(1, 0);
    let (profile, wrapped) = (calculation.profile(), wrapped().set_align(FormatAlign::Left).set_indent(1));
    for (row, (name, cell)) in (FIRST_ROW..).zip(cells) {
        let (spec, Some(computed)) = (&profile.values[*name], calculation.get(name)) else { continue };
        let (is_live, is_typed) = (matches!(cell.content, Content::Formula(_)), computed.rule.formula().is_none());
        let is_input =
            is_typed && computed.value.number().is_some() && translator.frozen.holders(name).next().is_none();
        let origin = match &computed.rule {
            Rule::Typed(_) => "Valor informado",
            Rule::Default(_) => "Valor da metodologia",
            Rule::Method(..) if spec.format.unit == Unit::Choice => "Escolha",
            Rule::Method(method, _) => &spec.methods[method].label,
            Rule::Custom(_) => "Fórmula própria",
            Rule::Standard(_) => "Fórmula da metodologia",
        };
        let caveat = match (is_live || is_input, is_typed || spec.format.unit == Unit::Choice) {
            (true, _) => "",
            (false, true) => "; altere no Lastro, pois dele dependem etapas que a planilha não refaz",
            (false, false) => "; calculado pelo Lastro",
        };
        let mut style = number_style(&computed.format).set_align(FormatAlign::Top).set_align(FormatAlign::Right);
        style = if is_live { style } else { style.set_background_color(if is_input { INPUT } else { FIXED }) };
        let (style, label) = if *name == profile.results[0] {
            (style.set_bold(), wrapped.clone().set_bold())
        } else {
            (style, wrapped.clone())
        };
        match spec.format.unit {
            Unit::Choice => sheet
                .write_string_with_format(
                    row,
                    VALUE_COLUMN,
                    calculation.show(name).unwrap_or_default(),
                    &style.set_text_wrap(),
                )
                .map(drop)?,
            _ => put(sheet, row, VALUE_COLUMN, cell, &style)?,
        }
        let texts = [
            (1, spec.symbol.as_deref().map(|text| symbol(text).linear())),
            (3, Some(format!("{origin}{caveat}"))),
            (
                4,
                Equation::of(calculation, name)
                    .filter(|_| spec.format.unit.is_numeric())
                    .map(|equation| equation.symbols.linear()),
            ),
            (5, Some(source_of(calculation, name))),
            (6, calculation.why(name).map(String::from)),
            (7, Some((*name).into())),
        ];
        let shown = [(0, Some(spec.label.clone())), (VALUE_COLUMN, calculation.show(name))];
        let filled = texts
            .iter()
            .chain(&shown)
            .filter_map(|(column, text)| Some((text.as_deref()?, columns[usize::from(*column)].1)));
        sheet.set_row_height(row, height(filled))?.write_string_with_format(row, 0, clipped(&spec.label), &label)?;
        texts.into_iter().try_for_each(|(column, text)| {
            sheet.write_string_with_format(row, column, clipped(&text.unwrap_or_default()), &wrapped).map(drop)
        })?;
    }
    Ok(())
}
