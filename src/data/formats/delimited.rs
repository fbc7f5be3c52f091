//! Text with a separator between cells.

use std::collections::BTreeMap;

use super::extent;
use crate::data::grid::{Cell, Grid};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::Bytes;

/// The separators, in order of preference. The comma is last because it also appears inside numbers.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];

pub(in crate::data) fn reader(bytes: &[u8], separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(bytes)
}

/// The separator that splits most of the early rows with digits. Titles and notes have few of those.
fn guess_separator(text: &str) -> u8 {
    // Separators are counted line by line, so that a quote that never closes does not hide the rest of the file.
    let lines = text.split(['\n', '\r']).filter(|line| line.contains(|letter: char| letter.is_ascii_digit()));
    let lines: Vec<&str> = lines.take(200).collect();
    let scores = SEPARATORS.map(|separator| {
        let mut widths: BTreeMap<usize, usize> = BTreeMap::new();
        for line in &lines {
            let count: usize = line.split('"').step_by(2).map(|unquoted| count(unquoted, separator)).sum();
            *widths.entry(count).or_default() += usize::from(count > 0);
        }
        widths.into_values().max().unwrap_or(0)
    });
    let best = scores.iter().copied().max().unwrap_or(0);
    let first_line = text.lines().next().unwrap_or_default();
    let fits = |&(separator, score): &(u8, usize)| {
        if best == 0 { first_line.contains(char::from(separator)) } else { score * 2 > best }
    };
    SEPARATORS.into_iter().zip(scores).find(fits).map_or(b';', |(separator, _)| separator)
}

/// Whether `@` is the separator. At least half of the early rows with digits must have an `@` before a number (unlike
/// an e-mail address) or more than two of them, and no semicolon, tab or bar.
fn is_split_by_at(text: &str) -> bool {
    let rows = text.lines().filter(|line| line.contains(|letter: char| letter.is_ascii_digit())).take(50);
    let is_split = |line: &&str| {
        let has_number =
            line.split('@').skip(1).any(|cell| cell.starts_with(|first: char| first.is_ascii_digit() || first == '-'));
        (has_number || line.matches('@').count() > 2) && !line.contains([';', '\t', '|'])
    };
    rows.clone().filter(|line| line.contains('@')).filter(is_split).count() * 2 >= rows.count().max(1)
}

/// Excel's `sep=;` line, and the length to skip.
fn declared_separator(text: &str) -> Option<(u8, usize)> {
    let line = text.split(['\r', '\n']).next()?;
    match line.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, rest @ ..]
            if separator.is_ascii() && rest.iter().all(|byte| byte == separator || *byte == b' ') =>
        {
            Some((*separator, line.len()))
        }
        _ => None,
    }
}

/// The separator, and the length of the line that declares it.
pub(in crate::data) fn dialect(text: &str, release: Release) -> (u8, usize) {
    let guess = || if release.splits_at_at_signs() && is_split_by_at(text) { b'@' } else { guess_separator(text) };
    declared_separator(text).unwrap_or_else(|| (guess(), 0))
}

fn count(text: &str, sought: u8) -> usize {
    memchr::memchr_iter(sought, text.as_bytes()).count()
}

/// Splits the text into the grid's rows. Only the rows down to the last quote need the full CSV reader. The rows after
/// that quote point into `file` without a copy, if `file` ends with them.
pub(in crate::data) fn split(
    mut grid: Grid,
    text: &str,
    file: &Bytes,
    (separator, skip): (u8, usize),
) -> Outcome<Grid> {
    // A file saved twice may have two byte order marks, and the CSV reader would pass over the second without counting it.
    let text = text[skip..].trim_start_matches('\u{FEFF}');
    let name = &grid.file.clone();
    let line_end = if text.contains('\n') { b'\n' } else { b'\r' };
    extent::check_text(name, text, line_end, separator)?;
    let quoted = &text[..memchr::memrchr(b'"', text.as_bytes()).map_or(0, |last| last + 1)];
    let [marks, lines] = [separator, line_end].map(|sought| count(quoted, sought));
    grid.reserve(quoted.len(), marks + lines.min(marks) + 1);
    let count_lines = |part: &str| count(part, line_end);
    let mut reader = reader(text.as_bytes(), separator);
    let mut record = csv::StringRecord::new();
    let (mut start, mut line) = (0, 1);
    let unreadable = |cause: csv::Error| error(m::unreadable_file(name, cause.to_string())).at(&Span::file(name));
    while start < quoted.len() && reader.read_record(&mut record).map_err(unreadable)? {
        let end = reader.position().byte() as usize;
        let whole = text.get(start..end).unwrap_or_default();
        let raw = whole.trim_start_matches(['\r', '\n']);
        let first_line = line + count_lines(&whole[..whole.len() - raw.len()]);
        let has_quotes = raw.contains('"');
        // Only quotes let a line end stand inside a row.
        let ends = if has_quotes { count_lines(raw) } else { usize::from(raw.as_bytes().last() == Some(&line_end)) };
        (start, line) = (end, first_line + ends);
        let place = || Span::from_line(name, raw.lines().next().unwrap_or_default(), first_line);
        if has_quotes && record.iter().any(|cell| swallows_rows(cell, separator)) {
            return Err(error(m::unclosed_quote(name)).at(&place()).hint(m::fix_at_source()));
        }
        if grid.release.refuses_ditto_marks()
            && has_quotes
            && record.iter().any(|cell| lies_between_dittos(cell, separator))
        {
            return Err(error(m::ditto_marks(name)).at(&place()).hint(m::write_dittos_out()));
        }
        let pointed = |cell: &str| separator == b',' && !(has_quotes && raw.contains(&format!("\"{cell}\"")));
        grid.push(first_line, record.iter().map(|cell| Cell::from_text(without_stray_quotes(cell), pointed(cell))));
        extent::check(name, grid.height(), grid.width)?;
    }
    grid.push_unquoted(&text[start..], file, separator, line_end, line);
    extent::check(name, grid.height(), grid.width).map(|()| grid)
}

/// Whether a cell seems to hold whole rows, as it does after a quote that never closes.
pub(in crate::data) fn swallows_rows(cell: &str, separator: u8) -> bool {
    cell.lines()
        .skip(1)
        .any(|line| line.starts_with(|letter: char| letter.is_ascii_digit()) && line.contains(char::from(separator)))
        || cell.lines().skip(1).filter(|line| line.contains(char::from(separator))).count() > 1 && separator != b','
}

/// Whether a cell is really the text between two ditto marks (`"`) in different rows, misread as one quoted cell.
pub(in crate::data) fn lies_between_dittos(cell: &str, separator: u8) -> bool {
    let bounds = [char::from(separator), '\n', '\r'];
    cell.starts_with(bounds) && cell.ends_with(bounds) && cell.contains(bounds[0]) && cell.contains(['\n', '\r'])
}

/// Strips the quotes that the CSV reader leaves: those after a space, and those of `="0123"`, which keeps Excel from
/// converting a cell.
fn without_stray_quotes(cell: &str) -> &str {
    if !cell.ends_with('"') {
        return cell;
    }
    cell.trim_start_matches([' ', '=']).strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::testing::{jumble, seeded};

    const PIECES: &str = "1¦2,5¦a¦é¦ ¦\u{A0}¦\t¦;¦;¦,¦,¦\n¦\n¦\r\n¦\r¦Q¦;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;;";

    fn rows(text: &str, separator: u8) -> Option<Vec<(usize, String)>> {
        let grid = split(Grid::new("f", Release::CURRENT), text, &text.as_bytes().into(), (separator, 0)).ok()?;
        Some(
            (0..grid.height())
                .map(|row| (grid.line(row), format!("{:?}", grid.row(row).collect::<Vec<_>>())))
                .collect(),
        )
    }

    #[test]
    fn a_second_byte_order_mark_does_not_shift_the_lines() {
        assert_eq!(rows("\u{FEFF}\n\"a\"", b';').unwrap()[0].0, 2);
    }

    proptest! {
        #![proptest_config(seeded(500))]

        /// An empty quoted cell at the end sends every row through the full reader.
        #[test]
        fn rows_left_in_place_read_as_the_full_reader_reads_them(text in jumble(PIECES, 40), by_commas: bool) {
            // No quote may be left open, or it would take in the cell at the end.
            let text = text.replace('"', "").replace('Q', "\"x\"");
            let separator = if by_commas { b',' } else { b';' };
            prop_assert_eq!(rows(&format!("{text}\n"), separator), rows(&format!("{text}\n\"\""), separator));
        }
    }
}
