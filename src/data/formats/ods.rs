//! The marks of an ODS's sheets, which its reader passes over.

use std::collections::BTreeMap;
use std::io::{BufReader, Cursor};

use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::marks::{Marks, attribute, number_attribute};

fn count_or_one(tag: &BytesStart<'_>, name: &str) -> usize {
    number_attribute(tag, name).unwrap_or(1)
}

fn is_hidden(tag: &BytesStart<'_>) -> bool {
    attribute(tag, "visibility").is_some_and(|shown| shown != "visible")
}

/// Returns the marks by sheet name. The file must have passed the size check, which bounds its filled cells.
pub(super) fn marks(bytes: &[u8]) -> BTreeMap<String, Marks> {
    let mut sheets: Vec<(String, Marks)> = Vec::new();
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else { return BTreeMap::new() };
    let Ok(content) = archive.by_name("content.xml") else { return BTreeMap::new() };
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    let (mut lines, mut column) = (1..1, 0);
    while let Some(event) = reader.read_event_into(&mut buffer).ok().filter(|event| *event != Event::Eof) {
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            match (tag.name().0, sheets.last_mut()) {
                ("table:table", _) => {
                    sheets.push((attribute(tag, "name").unwrap_or_default(), Marks::default()));
                    (lines, column) = (1..1, 0);
                }
                ("table:table-column", Some((_, marks))) => {
                    let first = column;
                    column += count_or_one(tag, "number-columns-repeated").max(1);
                    if is_hidden(tag) {
                        marks.hide_columns(first, column - 1);
                    }
                }
                ("table:table-row", Some((_, marks))) => {
                    (lines, column) = (lines.end..lines.end + count_or_one(tag, "number-rows-repeated"), 0);
                    marks.hidden.extend(is_hidden(tag).then(|| lines.start..=lines.end - 1));
                }
                ("table:table-cell" | "table:covered-table-cell", Some((_, marks))) => {
                    let columns = column..column + count_or_one(tag, "number-columns-repeated");
                    let cells = lines.clone().flat_map(|line| columns.clone().map(move |column| (line, column)));
                    match attribute(tag, "value-type").as_deref() {
                        Some("percentage") => marks.percent.extend(cells),
                        // A formula whose result is the empty text has a paragraph, and so is not an empty tag.
                        None if tag.contains("table:formula") && matches!(event, Event::Empty(_)) => {
                            marks.uncomputed.extend(cells)
                        }
                        _ => {}
                    }
                    marks.merge(
                        column,
                        lines.start,
                        (lines.start + count_or_one(tag, "number-rows-spanned")).saturating_sub(1),
                    );
                    column = columns.end;
                }
                _ => {}
            }
        }
        buffer.clear();
    }
    sheets.iter_mut().for_each(|(_, marks)| marks.percent.sort_unstable());
    sheets.into_iter().collect()
}
