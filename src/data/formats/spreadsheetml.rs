//! Excel 2003's XML, which many systems save under the name of an XLS.

use std::collections::{BTreeMap, BTreeSet};

use quick_xml::events::Event;

use super::extent::Demand;
use super::marks::{Marks, append_raised, attribute, is_percent_format, local_name, number_attribute};
use crate::data::grid::{Cell, Grid};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::release::Release;

pub(in crate::data) fn is_spreadsheetml(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(4096)];
    head.contains("urn:schemas-microsoft-com:office:spreadsheet")
        && head.contains("Workbook")
        && !head.contains("<html")
}

#[derive(Clone, Default)]
struct RawCell {
    kind: String,
    text: String,
    is_percent: bool,
}

impl RawCell {
    fn cell(&self) -> Cell<'_> {
        let number = self.text.trim().parse::<f64>().ok().filter(|number| self.kind == "Number" && number.is_finite());
        let date = self.text.get(..10).filter(|_| self.kind == "DateTime").and_then(|day| day.parse().ok());
        match (number, date) {
            (Some(number), _) if self.is_percent => Cell::Percent(number),
            (Some(number), _) => Cell::Float(number),
            (_, Some(date)) => Cell::Date(date),
            _ => Cell::from_text(&self.text, false),
        }
    }
}

pub(in crate::data) fn parse(name: &str, text: &str, release: Release) -> Outcome<Vec<Grid>> {
    let broken =
        |cause: m::Text| error(m::unreadable_workbook(name, cause)).at(&Span::file(name)).hint(m::download_again());
    let (mut reader, mut demand) = (quick_xml::Reader::from_str(text), Demand::new(name));
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let (mut grids, mut grid, mut marks) = (Vec::new(), Grid::new(name, release), Marks::default());
    let (mut style, mut percent_styles) = (String::new(), BTreeSet::new());
    let (mut row, mut line, mut next_column) = (Vec::<RawCell>::new(), 0, 0);
    // A comment holds data of its own, which is not the cell's.
    let (mut is_data, mut is_comment, mut is_raised) = (false, false, false);
    // A cell with no style takes its row's, or else its column's. Column styles are keyed by their first column.
    let (mut row_style, mut column_styles) = (None, BTreeMap::new());
    loop {
        let event = reader.read_event().map_err(|cause| broken(cause.to_string().into()))?;
        match (&event, row.last_mut().filter(|_| is_data)) {
            (Event::Start(tag), _) => match local_name(tag) {
                "Style" => {
                    style = attribute(tag, "ID").unwrap_or_default();
                    if attribute(tag, "Parent").is_some_and(|parent| percent_styles.contains(&parent)) {
                        percent_styles.insert(style.clone());
                    }
                }
                "NumberFormat" => match attribute(tag, "Format") {
                    Some(code) if code == "Percent" || is_percent_format(&code) => {
                        _ = percent_styles.insert(style.clone())
                    }
                    _ => _ = percent_styles.remove(&style),
                },
                "Worksheet" => {
                    (grid.sheet, line, next_column) = (attribute(tag, "Name"), 0, 0);
                    column_styles.clear();
                    demand.next_sheet();
                }
                "Column" => {
                    let first = number_attribute(tag, "Index").unwrap_or(0).saturating_sub(1).max(next_column);
                    next_column = first.saturating_add(number_attribute(tag, "Span").unwrap_or(0)).saturating_add(1);
                    column_styles.extend([(first, attribute(tag, "StyleID")), (next_column, None)]);
                    if number_attribute(tag, "Hidden") == Some(1) {
                        marks.hide_columns(first, next_column - 1);
                    }
                }
                "Sup" => is_raised = true,
                "Row" => {
                    row_style = attribute(tag, "StyleID");
                    (line, next_column) = (number_attribute(tag, "Index").unwrap_or(0).max(line + 1), 0);
                    marks.hidden.extend((number_attribute(tag, "Hidden") == Some(1)).then_some(line..=line));
                }
                "Cell" => {
                    let column = number_attribute(tag, "Index").unwrap_or(0).saturating_sub(1).max(next_column);
                    demand.add(line, column + 1, 0)?;
                    next_column = column + 1 + number_attribute(tag, "MergeAcross").unwrap_or(0);
                    marks.merge(column, line, line + number_attribute(tag, "MergeDown").unwrap_or(0));
                    marks.uncomputed.extend(attribute(tag, "Formula").map(|_| (line, column)));
                    let inherited =
                        || row_style.clone().or_else(|| column_styles.range(..=column).next_back()?.1.clone());
                    let is_percent = attribute(tag, "StyleID")
                        .or_else(inherited)
                        .is_some_and(|style_id| percent_styles.contains(&style_id));
                    row.resize(column, RawCell::default());
                    row.push(RawCell { is_percent, ..RawCell::default() });
                }
                "Comment" => is_comment = true,
                "Data" if !is_comment => {
                    is_data = true;
                    marks.uncomputed.remove(&(line, row.len().saturating_sub(1)));
                    row.last_mut().into_iter().for_each(|cell| cell.kind = attribute(tag, "Type").unwrap_or_default());
                }
                _ => {}
            },
            (Event::Text(words), Some(cell)) if is_raised => append_raised(&mut cell.text, words),
            (Event::Text(words), Some(cell)) => cell.text += words,
            (Event::CData(words), Some(cell)) => cell.text += words,
            (Event::GeneralRef(entity), Some(cell)) => {
                cell.text += &quick_xml::escape::unescape(&format!("&{};", &**entity)).unwrap_or_default()
            }
            (Event::End(tag), _) => match tag.name().0.rsplit(':').next().unwrap_or_default() {
                "Data" => is_data = false,
                "Sup" => is_raised = false,
                "Comment" => is_comment = false,
                "Row" => grid.push(line, std::mem::take(&mut row).iter().map(RawCell::cell)),
                "Worksheet" => {
                    let done = std::mem::replace(&mut grid, Grid::new(name, release));
                    grids.extend(
                        Some(std::mem::take(&mut marks).apply(done, &mut demand)?)
                            .filter(|sheet_grid| sheet_grid.height() > 0),
                    );
                }
                "Workbook" => return Ok(grids),
                _ => {}
            },
            (Event::Eof, _) => return Err(broken(m::it_is_cut_short())),
            _ => {}
        }
    }
}
