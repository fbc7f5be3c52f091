//! A table of columns with the same rows: years across and lines down, or any other rows down.

use std::sync::Arc;

use rust_xlsxwriter::{Format as Style, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::plan::{Block, FIRST_FIGURE, Line, table_with};
use super::symbols::{unit, write_math};
use super::{LABEL_WIDTH, WIDTH, Writer};
use crate::document::math::{Math, symbol};
use crate::engine::Rule;
use crate::formula::{Column, Keys, Scalar};
use crate::number::Format;
use crate::render::workbook::layout::{Role, key_column};
use crate::render::workbook::{FIXED, INPUT, clipped, height, number_style};
use crate::support::spreadsheet::{heading, title_style, wrapped};

fn ruled(style: Style) -> Style {
    style.set_border_bottom(FormatBorder::Hair).set_border_bottom_color(0x99_9999).set_align(FormatAlign::Top)
}

pub(super) fn text_style() -> Style {
    ruled(wrapped())
}

pub(super) fn figure_style(format: &Format) -> Style {
    ruled(number_style(format)).set_align(FormatAlign::Right)
}

pub(super) fn subtitle() -> Style {
    title_style().set_font_size(12)
}

impl Writer<'_> {
    fn label(&self, line: &Line<'_>, block_runs_across: bool) -> String {
        let value = self.calculation.profile().values.get(line.owner).filter(|_| line.column.role == Role::Value);
        let is_standard = self.calculation.rule(line.owner).is_some_and(|rule| matches!(rule, Rule::Standard(_)));
        let remark = match value {
            Some(_) if !line.column.is_fixed && self.misses_some_input(line.owner) => {
                " (não acompanha todas as entradas)"
            }
            Some(value) if value.assumption && is_standard => " (hipótese)",
            _ => "",
        };
        let is_long = !block_runs_across && line.column.header.chars().count() > 45;
        let short = value.filter(|value| is_long && value.label == line.column.header).map(|value| value.short());
        format!("{}{remark}", short.unwrap_or(&line.column.header))
    }

    fn symbol(&self, line: &Line<'_>) -> Math {
        let profile = self.calculation.profile();
        let declared = match &line.column.role {
            Role::Data(Some(field)) => {
                profile.data[line.owner].columns.get(field).and_then(|column| column.symbol.as_deref())
            }
            Role::Value | Role::Data(None) => profile.symbol(line.owner),
            Role::Step => None,
        };
        declared.map_or_else(|| Math::word(""), symbol)
    }

    fn style(&self, line: &Line<'_>) -> Style {
        let (column, profile) = (line.column, self.calculation.profile());
        let style = match &column.role {
            _ if !column.format.unit.is_numeric() && !column.format.unit.is_date() => {
                text_style().set_align(FormatAlign::Left).set_indent(1)
            }
            Role::Data(Some(field)) if self.inputs.contains(&format!("{}.{field}", line.owner)) => {
                figure_style(&column.format).set_background_color(INPUT)
            }
            role if column.is_fixed || matches!(role, Role::Data(Some(_))) => {
                figure_style(&column.format).set_background_color(FIXED)
            }
            _ => figure_style(&column.format),
        };
        if column.role == Role::Value && profile.results.iter().any(|name| name == line.owner) {
            style.set_bold()
        } else {
            style
        }
    }

    pub(super) fn block(&self, sheet: &mut Worksheet, page: usize, block: &Block<'_>) -> Result<(), XlsxError> {
        let ((top, left), study) = (block.corner, &self.calculation.study);
        let source = block
            .lines
            .first()
            .filter(|line| line.column.role != Role::Value)
            .and_then(|line| study.data_source(line.owner));
        let title = source.map_or_else(|| block.title.clone(), |source| format!("{} (fonte: {source})", block.title));
        sheet.write_string_with_format(top, left, clipped(&title), &subtitle())?;
        if block.runs_across() {
            self.write_labels_across(sheet, block)?
        } else {
            self.write_labels_down(sheet, page, block)?
        }
        for (position, line) in block.lines.iter().enumerate() {
            let ((row, column), style) = (block.start(position), self.style(line));
            for (offset, cell) in line.column.cells.iter().enumerate() {
                let place =
                    if block.runs_across() { (row, column + offset as u16) } else { (row + offset as u32, column) };
                if cell.value == Scalar::Blank && block.size().0 < 100 {
                    sheet.write_blank(place.0, place.1, &text_style())?;
                }
                self.put(sheet, page, place, cell, &style)?;
            }
        }
        Ok(())
    }

    fn write_labels_across(&self, sheet: &mut Worksheet, block: &Block<'_>) -> Result<(), XlsxError> {
        let (top, right) = (block.corner.0 + 1, heading().set_align(FormatAlign::Right));
        sheet.write_row_with_format(top, 0, ["Item", "Símbolo", "Unidade"], &heading())?;
        match block.keys.and_then(|keys| keys.names()) {
            Some(years) => sheet.write_row_with_format(
                top,
                FIRST_FIGURE,
                years.iter().map(|year| year.parse::<u16>().unwrap_or_default()),
                &right,
            )?,
            None => sheet.write_string_with_format(top, FIRST_FIGURE, "Valor", &right)?,
        };
        for (row, line) in (top + 1..).zip(&block.lines) {
            let label = self.label(line, true);
            sheet.set_row_height(row, height([(label.as_str(), LABEL_WIDTH)].into_iter()) + 3)?;
            sheet.write_string_with_format(row, 0, clipped(&label), &text_style())?;
            write_math(sheet, (row, 1), &self.symbol(line), &text_style())?;
            sheet.write_string_with_format(row, 2, clipped(&unit(&line.column.format)), &text_style())?;
        }
        Ok(())
    }

    /// Returns names for the rows of a table that only numbers them. The names come from its first column of texts.
    fn row_names(&self, keys: &Keys) -> Option<Arc<Column>> {
        let table =
            table_with(self.calculation, keys).filter(|table| !self.calculation.study.hides_rows(&table.name))?;
        self.calculation.study.dataset(&table.name).ok()?.value.at(&[table.naming_column()?.into()])?.column().cloned()
    }

    fn write_labels_down(&self, sheet: &mut Worksheet, page: usize, block: &Block<'_>) -> Result<(), XlsxError> {
        let ((top, left), Some(keys)) = (block.corner, block.keys.map(key_column)) else { return Ok(()) };
        let header = |line: &Line<'_>| match unit(&line.column.format).as_str() {
            unit_text if unit_text.is_empty() || unit_text == "%" || line.column.header.contains(unit_text) => {
                self.label(line, false)
            }
            unit_text => format!("{} ({unit_text})", self.label(line, false)),
        };
        let headers: Vec<String> = std::iter::once(keys.header.clone()).chain(block.lines.iter().map(header)).collect();
        for ((column, text), line) in (left..).zip(&headers).zip([None].into_iter().chain(block.lines.iter().map(Some)))
        {
            let is_figure = line.is_some_and(|line| line.column.format.unit.is_numeric());
            let style = heading().set_align(if is_figure { FormatAlign::Right } else { FormatAlign::Left });
            sheet.write_string_with_format(top + 1, column, clipped(text), &style)?;
        }
        let names = block.keys.and_then(|keys| self.row_names(keys));
        // Blocks that stand side by side share this row.
        let beside =
            self.plan.pages[page].blocks.iter().filter(|other| other.corner.0 == top).flat_map(|other| &other.lines);
        let (all, width) = (
            beside.map(header).collect::<Vec<_>>(),
            if self.plan.pages[page].is_wide() { WIDTH + 5 } else { WIDTH - 1 },
        );
        sheet.set_row_height(top + 1, height(all.iter().map(|text| (text.as_str(), width))))?;
        let style = ruled(number_style(&keys.format)).set_align(FormatAlign::Left);
        for (offset, cell) in keys.cells.iter().enumerate() {
            let row = top + 2 + offset as u32;
            let words = block.lines.iter().filter_map(|line| match &line.column.cells.get(offset)?.value {
                Scalar::Text(text) => Some((&**text, WIDTH - 2)),
                _ => None,
            });
            if block.size().0 < 100 {
                sheet.set_row_height(row, height(words))?;
            }
            match names.as_ref().and_then(|names| names.cells.get(offset)) {
                Some(name) => {
                    _ = sheet.write_string_with_format(
                        row,
                        left,
                        clipped(&format!("{}. {name}", cell.value)),
                        &style,
                    )?
                }
                None => self.put(sheet, page, (row, left), cell, &style)?,
            }
        }
        Ok(())
    }
}
