//! The single values: those that are given, on the inputs' sheet, and those that are computed, on the main one.

use std::collections::BTreeMap;

use rust_xlsxwriter::{Format as Style, FormatAlign, Worksheet, XlsxError};

use super::blocks::{figure_style, subtitle, text_style};
use super::plan::{FIRST_FIGURE, TOP};
use super::symbols::{unit, write_math};
use super::{LABEL_WIDTH, WIDTH, Writer};
use crate::analysis::source_of;
use crate::document::math::{Equation, Math, symbol};
use crate::engine::{Calculation, Computed, Rule};
use crate::number::Unit;
use crate::profile::ValueSpec;
use crate::render::workbook::layout::{Cell, Content};
use crate::render::workbook::{FIXED, INPUT, clipped, height};
use crate::support::spreadsheet::heading;

/// The first and the last column of the origin, of the formula or the source, and of the name.
const ORIGIN: (u16, u16) = (4, 5);
const DETAIL: (u16, u16) = (6, 9);
const NAME: (u16, u16) = (10, 11);
/// This many columns are printed, which leaves out the column of names.
pub(super) const COLUMNS: u16 = NAME.0;

/// A list holds the values under one title, each as its index among the translator's cells.
struct List {
    page: usize,
    top: u32,
    title: &'static str,
    members: Vec<usize>,
}

pub(super) struct Lists(Vec<List>);

fn is_given(computed: &Computed) -> bool {
    computed.rule.formula().is_none() || computed.format.unit == Unit::Choice
}

impl Lists {
    /// The results stand above the inputs, where the effect of a change is seen at once.
    pub fn of(calculation: &Calculation, cells: &[(&str, Cell)]) -> Self {
        let profile = calculation.profile();
        let group = |name: &str| match calculation.get(name) {
            Some(computed) if is_given(computed) => 1 + usize::from(computed.value.number().is_none()),
            _ if profile.results.iter().any(|result| result == name) => 0,
            _ => 3,
        };
        let mut next = [TOP; 2];
        let titles = [(0, "Resultados"), (0, "Parâmetros"), (0, "Datas e escolhas"), (1, "Valores calculados")];
        let list = |(wanted, (page, title)): (usize, (usize, &'static str))| {
            let mut members: Vec<usize> = (0..cells.len()).filter(|index| group(cells[*index].0) == wanted).collect();
            match wanted {
                0 => members.sort_by_key(|index| profile.results.iter().position(|name| name == cells[*index].0)),
                1 | 2 => members.sort_by_key(|index| profile.values.get_index_of(cells[*index].0)),
                _ => {}
            }
            let top = next[page];
            next[page] += if members.is_empty() { 0 } else { members.len() as u32 + 3 };
            List { page, top, title, members }
        };
        Self(titles.into_iter().enumerate().map(list).filter(|list| !list.members.is_empty()).collect())
    }

    /// The page and the row of each value.
    pub fn rows(&self) -> BTreeMap<usize, (usize, u32)> {
        self.0
            .iter()
            .flat_map(|list| list.members.iter().zip(list.top + 2..).map(|(index, row)| (*index, (list.page, row))))
            .collect()
    }

    /// The first free row of each of the two pages.
    pub fn ends(&self) -> [u32; 2] {
        let end = |list: &List| list.top + list.members.len() as u32 + 3;
        [0, 1].map(|page| self.0.iter().filter(|list| list.page == page).map(end).fold(TOP, u32::max))
    }
}

fn origin<'a>(spec: &'a ValueSpec, rule: &Rule) -> &'a str {
    match rule {
        Rule::Typed(_) => "Valor informado",
        Rule::Custom(_) => "Fórmula própria",
        Rule::Method(method, _) => &spec.methods[method].label,
        _ if spec.assumption => "Hipótese desta nota",
        Rule::Default(_) => "Valor da metodologia",
        Rule::Standard(_) => "Fórmula da metodologia",
    }
}

impl Writer<'_> {
    pub(super) fn singles(
        &self,
        sheet: &mut Worksheet,
        page: usize,
        lists: &Lists,
        cells: &[(&str, Cell)],
    ) -> Result<(), XlsxError> {
        for List { top, title, members, .. } in lists.0.iter().filter(|list| list.page == page) {
            sheet.write_string_with_format(*top, 0, *title, &subtitle())?;
            sheet.write_row_with_format(top + 1, 0, ["Item", "Símbolo", "Unidade", "Valor"], &heading())?;
            let are_given = self.calculation.get(cells[members[0]].0).is_some_and(|computed| is_given(computed));
            let detail = if are_given { "Fonte e justificativa" } else { "Fórmula" };
            for ((first, last), text) in [(ORIGIN, "Origem"), (DETAIL, detail), (NAME, "Nome no Lastro")] {
                sheet.merge_range(top + 1, first, top + 1, last, text, &heading())?;
            }
            (top + 2..).zip(members).try_for_each(|(row, index)| self.single(sheet, (page, row), &cells[*index]))?;
        }
        Ok(())
    }

    fn single(
        &self,
        sheet: &mut Worksheet,
        (page, row): (usize, u32),
        (name, cell): &(&str, Cell),
    ) -> Result<(), XlsxError> {
        let (calculation, profile) = (self.calculation, self.calculation.profile());
        let (spec, Some(computed)) = (&profile.values[*name], calculation.get(name)) else { return Ok(()) };
        let (is_live, is_input) = (matches!(cell.content, Content::Formula(_)), self.inputs.contains(*name));
        let caveat = match (is_live, is_given(computed)) {
            (true, _) if self.misses_some_input(name) => "; não acompanha todas as entradas",
            (false, false) => "; calculado pelo Lastro",
            (false, true) if !is_input && computed.value.number().is_some() => "; altere no Lastro",
            _ => "",
        };
        let (mut style, mut label) = (figure_style(&computed.format), text_style());
        style = if is_live { style } else { style.set_background_color(if is_input { INPUT } else { FIXED }) };
        if profile.results.iter().any(|result| result == name) {
            (style, label) = (style.set_bold(), label.set_bold());
        }
        let (origin, place) = (format!("{}{caveat}", origin(spec, &computed.rule)), (row, FIRST_FIGURE));
        let source = if is_live { String::new() } else { source_of(calculation, name) };
        let why = calculation.why(name).unwrap_or_default();
        let text = if spec.format.unit == Unit::Text { cell.value.to_string() } else { String::new() };
        let told = [&text, &source, why].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(". ");
        let equation = Equation::of(calculation, name)
            .filter(|_| spec.format.unit.is_numeric())
            .map(|equation| Math::row(equation.symbols.lines));
        let detail = match equation {
            Some(equation) if !told.is_empty() => Math::row([equation, Math::word(format!(". {told}"))]),
            equation => equation.unwrap_or_else(|| Math::word(told)),
        };
        sheet.write_string_with_format(row, 0, clipped(&spec.label), &label)?;
        write_math(sheet, (row, 1), &spec.symbol.as_deref().map_or_else(|| Math::word(""), symbol), &text_style())?;
        sheet.write_string_with_format(row, 2, clipped(&unit(&spec.format)), &text_style())?;
        match spec.format.unit {
            Unit::Choice | Unit::Text => _ = sheet.write_blank(row, FIRST_FIGURE, &text_style())?,
            _ => self.put(sheet, page, place, cell, &style)?,
        }
        let (indented, faint): (Style, Style) = (
            text_style().set_align(FormatAlign::Left).set_indent(1),
            text_style().set_font_size(9).set_font_color(0x66_6666),
        );
        for ((first, last), text, style) in
            [(ORIGIN, origin.as_str(), &indented), (DETAIL, "", &text_style()), (NAME, name, &faint)]
        {
            sheet.merge_range(row, first, row, last, &clipped(text), style)?;
        }
        write_math(sheet, (row, DETAIL.0), &detail, &text_style())?;
        let detail = detail.linear().replace(['_', '^'], "");
        let texts = [(spec.label.as_str(), LABEL_WIDTH), (&origin, 2 * WIDTH - 1), (&detail, 4 * WIDTH + 2)];
        sheet.set_row_height(row, height(texts.into_iter()) + 3).map(drop)
    }
}
