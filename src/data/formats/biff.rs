//! Reads what the workbook library does not report about an XLS: the marks of its sheets, and how much text their cells
//! hold. Each cell points at a shared text that the library copies as it opens the file, so the total must be measured
//! first. The records are those of Microsoft's MS-XLS.

use std::collections::BTreeSet;
use std::io::{Cursor, Read};

use super::marks::{Marks, is_percent_format};

const SHARED_TEXTS: u16 = 0x00FC;
const CONTINUATION: u16 = 0x003C;
const SHEET: u16 = 0x0085;
const END: u16 = 0x000A;
const TEXT_CELL: u16 = 0x00FD;
const FORMAT: u16 = 0x041E;
const STYLE: u16 = 0x00E0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027E;
const SHORT_NUMBERS: u16 = 0x00BD;
const FORMULA: u16 = 0x0006;
const ROW: u16 = 0x0208;
const COLUMNS: u16 = 0x007D;
const MERGED: u16 = 0x00E5;

/// Each record's type and body, to the end of the sheet or of the opening part.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let ([a, b, c, d], rest) = stream.split_first_chunk()?;
        let body;
        (body, stream) = rest.split_at_checked(u16::from_le_bytes([*c, *d]).into())?;
        Some((u16::from_le_bytes([*a, *b]), body)).filter(|(kind, _)| *kind != END)
    })
}

/// A record with its continuations.
struct Parts<'a> {
    current: &'a [u8],
    rest: std::vec::IntoIter<&'a [u8]>,
}

impl Parts<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let taken;
        (taken, self.current) = self.current.split_first_chunk()?;
        Some(*taken)
    }

    /// Skips `count` items of `width` bytes. A text that runs into the next part declares its width again there.
    fn skip(&mut self, mut count: usize, mut width: usize, is_text: bool) -> Option<()> {
        loop {
            let here = count.min(self.current.len() / width);
            (count, self.current) = (count - here, &self.current[here * width..]);
            if count == 0 {
                return Some(());
            }
            self.current = self.rest.next()?;
            if is_text {
                width = 1 + usize::from(self.take::<1>()?[0] & 1);
            }
        }
    }

    /// Passes over one text and its formatting, and gives the most bytes that it can take in UTF-8.
    fn skip_text(&mut self) -> Option<usize> {
        let (length, [flags]) = (usize::from(u16::from_le_bytes(self.take()?)), self.take()?);
        let runs = if flags & 8 == 0 { 0 } else { u16::from_le_bytes(self.take()?) };
        let phonetics = if flags & 4 == 0 { 0 } else { u32::from_le_bytes(self.take()?) };
        self.skip(length, 1 + usize::from(flags & 1), true)?;
        self.skip((usize::from(runs) * 4).saturating_add(phonetics as usize), 1, false)
            .map(|()| length * (2 + usize::from(flags & 1)))
    }
}

/// The length of each shared text; `None` if the table is cut short.
fn shared_text_lengths(parts: Vec<&[u8]>) -> Option<Vec<usize>> {
    let mut rest = parts.into_iter();
    let (mut parts, mut lengths) = (Parts { current: rest.next()?.get(8..)?, rest }, Vec::new());
    loop {
        if parts.current.is_empty() {
            let Some(next) = parts.rest.next() else { return Some(lengths) };
            parts.current = next;
        }
        lengths.push(if parts.current.is_empty() { 0 } else { parts.skip_text()? });
    }
}

/// The part of an XLS that holds its records.
pub(super) fn stream(file: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    if let Ok(mut compound) = cfb::CompoundFile::open(Cursor::new(file))
        && let Ok(mut entry) = compound.open_stream("Workbook").or_else(|_| compound.open_stream("Book"))
    {
        // What cannot be read here cannot be read by the workbook's reader either, which says why.
        let _ = entry.read_to_end(&mut stream);
    }
    stream
}

fn leading_u32(bytes: &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.first_chunk()?) as usize)
}

/// The sixteen-bit number at a position in a record.
fn nth_u16(body: &[u8], index: usize) -> usize {
    body.get(2 * index..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes).into())
}

/// Returns each sheet's marks, in the workbook's order. The stream must already have passed the size check.
pub(super) fn marks(stream: &[u8]) -> Vec<Marks> {
    // Formats 9 and 10 are built in, as `0%` and `0.00%`.
    let (mut percent_formats, mut formats, mut sheets) = (BTreeSet::from([9, 10]), Vec::new(), Vec::new());
    for (kind, body) in records(stream) {
        match kind {
            FORMAT => {
                // The format's number and the code's length come first.
                let code = body.iter().skip(3).filter(|byte| **byte >= b' ').map(|byte| char::from(*byte));
                percent_formats.extend(is_percent_format(&code.collect::<String>()).then(|| nth_u16(body, 0)));
            }
            STYLE => formats.push(nth_u16(body, 1)),
            SHEET => sheets.push(leading_u32(body).and_then(|start| stream.get(start..)).unwrap_or_default()),
            _ => {}
        }
    }
    let styles: Vec<bool> = formats.iter().map(|format| percent_formats.contains(format)).collect();
    sheets.into_iter().map(|sheet| sheet_marks(sheet, &styles)).collect()
}

/// Reads the marks of one sheet. `styles` says which styles show a percentage.
fn sheet_marks(sheet: &[u8], styles: &[bool]) -> Marks {
    const ZERO_HEIGHT: usize = 0x20;
    const EMPTY_TEXT: [usize; 2] = [3, 0xFFFF];
    let (mut marks, mut has_results) = (Marks::default(), false);
    for (kind, body) in records(sheet) {
        let (line, column) = (nth_u16(body, 0) + 1, nth_u16(body, 1));
        let is_percent = |index: usize| styles.get(nth_u16(body, index)) == Some(&true);
        match kind {
            NUMBER | SHORT_NUMBER | FORMULA if is_percent(2) => marks.percent.push((line, column)),
            SHORT_NUMBERS => {
                let shown = (0..body.len().saturating_sub(6) / 6).filter(|index| is_percent(2 + 3 * index));
                marks.percent.extend(shown.map(|index| (line, column + index)));
            }
            ROW if nth_u16(body, 6) & ZERO_HEIGHT != 0 => marks.hidden.push(line..=line),
            COLUMNS if nth_u16(body, 4) & 1 != 0 => marks.hide_columns(nth_u16(body, 0), nth_u16(body, 1)),
            MERGED => body.get(2..).unwrap_or_default().chunks_exact(8).for_each(|area| {
                marks.merge(nth_u16(area, 2), nth_u16(area, 0) + 1, nth_u16(area, 1) + 1);
            }),
            _ => {}
        }
        if kind == FORMULA && [nth_u16(body, 3) & 0xFF, nth_u16(body, 6)] == EMPTY_TEXT {
            marks.uncomputed.insert((line, column));
        } else {
            has_results |= kind == FORMULA;
        }
    }
    // A program that does not compute stores the empty text for every formula.
    marks.uncomputed.retain(|_| !has_results);
    marks.percent.sort_unstable();
    marks
}

/// Estimates the bytes that the sheets take once read, stopping past `most`. Returns `None` if the texts are broken.
pub(super) fn size_when_read(stream: &[u8], most: usize) -> Option<usize> {
    let (mut opening, mut shared, mut sheets) = (records(stream).peekable(), Vec::new(), Vec::new());
    while let Some((kind, body)) = opening.next() {
        if kind == SHARED_TEXTS {
            let more = std::iter::from_fn(|| opening.next_if(|(kind, _)| *kind == CONTINUATION).map(|(_, body)| body));
            shared = shared_text_lengths(std::iter::once(body).chain(more).collect())?;
        } else if kind == SHEET {
            sheets.extend(leading_u32(body).and_then(|start| stream.get(start..)));
        }
    }
    // Many sheets may start at one place, and each is read anew.
    let (mut cells, mut total) = (sheets.into_iter().flat_map(records), 0);
    while let Some((kind, body)) = cells.next().filter(|_| total <= most) {
        let text = body.get(6..).filter(|_| kind == TEXT_CELL).and_then(|index| shared.get(leading_u32(index)?));
        total += 4 + body.len() + text.unwrap_or(&0);
    }
    Some(total)
}
