//! A table in a DOCX, in the IBGE manner.

use super::body::paragraph;
use super::runs::Runs;
use super::styles::WIDTH;
use crate::copy::part::Role;
use crate::document::Inline;
use crate::document::table::{Column, RowKind, Table};

fn longest_word(text: &str) -> f64 {
    text.split(' ').map(|word| word.chars().count()).max().unwrap_or(0) as f64
}

/// Returns the length in letters of a column's longest word, plus the padding that aligns it on the decimal comma.
fn longest_figure(table: &Table, column: usize) -> f64 {
    let cells = table.rows.iter().filter(|row| row.kind != RowKind::Group).filter_map(|row| row.cells.get(column));
    cells.map(|cell| longest_word(&Inline::plain(&cell.body)) + cell.pad * 2.0).fold(0.0, f64::max)
}

/// Returns each column's width. A column with no share asks for what its longest text needs, up to 64 letters.
pub(super) fn widths(table: &Table) -> Vec<u32> {
    let letter = if table.dense { 84.0 } else { 94.0 };
    let needed = |index: usize| {
        let cells = table.rows.iter().filter(|row| row.kind != RowKind::Group).filter_map(|row| row.cells.get(index));
        let header = Inline::plain(&table.columns[index].header);
        let word = header.split(' ').map(|word| word.chars().count() + 1).max().unwrap_or(0);
        let longest = cells
            .map(|cell| Inline::plain(&cell.body).chars().count() + (cell.pad * 2.0).ceil() as usize)
            .fold(word.max(header.chars().count().min(12)), usize::max);
        longest.min(64) as f64 * letter + 200.0
    };
    let (whole, columns) = (f64::from(WIDTH), table.columns.iter().enumerate());
    let fixed: f64 = columns.clone().filter(|(_, column)| column.share == 0.0).map(|(index, _)| needed(index)).sum();
    let (shares, spare) =
        (table.columns.iter().map(|column| column.share).sum::<f64>(), (whole - fixed).max(whole / 5.0));
    let wanted: Vec<f64> = columns
        .map(|(index, column)| if column.share == 0.0 { needed(index) } else { spare * column.share / shares })
        .collect();
    // A figure cannot wrap, so a numeric column keeps the width of its longest figure, and of its header's longest word
    // where there is room for that. The width allows for bold type in a wider font than the one asked for.
    let least_widths = |with_headers: bool| -> Vec<f64> {
        let least = |(index, column): (usize, &Column)| {
            let header = if with_headers { longest_word(&Inline::plain(&column.header)) + 0.5 } else { 0.0 };
            if column.numeric { longest_figure(table, index).max(header) * 1.35 * letter + 160.0 } else { 8.0 * letter }
        };
        table.columns.iter().enumerate().map(least).collect()
    };
    let least = Some(least_widths(true))
        .filter(|all| all.iter().sum::<f64>() <= whole * 0.95)
        .unwrap_or_else(|| least_widths(false));
    let (room, fit) = (whole - least.iter().sum::<f64>(), (whole / least.iter().sum::<f64>()).min(1.0));
    let extra: Vec<f64> = wanted.iter().zip(&least).map(|(wanted, least)| (wanted - least).max(1.0)).collect();
    least
        .iter()
        .zip(&extra)
        .map(|(least, more)| (least * fit + more * room.max(0.0) / extra.iter().sum::<f64>()) as u32)
        .collect()
}

pub(super) fn frame(borders: &str, widths: &[u32], rows: &str) -> String {
    let grid: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{width}"/>"#)).collect();
    let margins = r#"<w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar>"#;
    format!(
        r#"<w:tbl><w:tblPr><w:tblW w:w="{WIDTH}" w:type="dxa"/>{borders}<w:tblLayout w:type="fixed"/>{margins}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>"#
    )
}

pub(super) fn cell(width: u32, properties: &str, content: &str) -> String {
    format!(r#"<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{properties}</w:tcPr>{content}</w:tc>"#)
}

pub(super) fn write(table: &Table, runs: &mut Runs, (accent, tint): &(String, String)) -> String {
    let rule = |side: &str, size: u32, colour: &str| {
        format!(r#"<w:{side} w:val="single" w:sz="{size}" w:space="0" w:color="{colour}"/>"#)
    };
    let (widths, size) = (widths(table), if table.dense { 16 } else { 18 });
    let mut text = |body: &[Inline], is_bold: bool, keeps_next: bool, pad: Option<f64>| {
        let bold = [Inline::Strong { body: body.into() }];
        let align =
            pad.map(|pad| format!(r#"<w:ind w:right="{:.0}"/><w:jc w:val="right"/>"#, pad * 10.0 * f64::from(size)));
        let words = runs.words(
            if is_bold { &bold } else { body },
            None,
            if table.dense { r#"<w:sz w:val="16"/>"# } else { "" },
        );
        paragraph(
            Role::Table,
            &(String::from(if keeps_next { "<w:keepNext/>" } else { "" }) + &align.unwrap_or_default()),
            &words,
        )
    };
    let under = format!(r#"<w:tcBorders>{}</w:tcBorders><w:vAlign w:val="bottom"/>"#, rule("bottom", 4, accent));
    let header =
        table.columns.iter().zip(&widths).map(|(column, width)| {
            cell(*width, &under, &text(&column.header, true, true, column.numeric.then_some(0.0)))
        });
    let mut rows = format!("<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{}</w:tr>", header.collect::<String>());
    for (index, row) in table.rows.iter().enumerate() {
        let keeps_next = table.short || row.kind == RowKind::Group || index + 1 == table.rows.len();
        let across =
            format!(r#"<w:gridSpan w:val="{}"/><w:shd w:val="clear" w:color="auto" w:fill="{tint}"/>"#, widths.len());
        let cells =
            row.cells.iter().zip(&table.columns).zip(&widths).map(|((body_cell, column), width)| match row.kind {
                RowKind::Group => cell(WIDTH, &across, &text(&body_cell.body, true, true, None)),
                kind => cell(
                    *width,
                    "",
                    &text(
                        &body_cell.body,
                        kind == RowKind::Strong,
                        keeps_next,
                        column.numeric.then_some(body_cell.pad),
                    ),
                ),
            });
        let cells: String = cells.take(if row.kind == RowKind::Group { 1 } else { usize::MAX }).collect();
        rows += &format!("<w:tr>{}{cells}</w:tr>", if table.tall { "" } else { "<w:trPr><w:cantSplit/></w:trPr>" });
    }
    let borders = [rule("top", 8, accent), rule("bottom", 8, accent), rule("insideH", 2, "D7D7D7")];
    frame(&format!("<w:tblBorders>{}</w:tblBorders>", borders.concat()), &widths, &rows)
}
