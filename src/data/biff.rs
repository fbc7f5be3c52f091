//! How much text the cells of an XLS hold. Each cell points at a shared text, which the reader copies as it opens
//! the file, so this must be known beforehand. The records are those of Microsoft's MS-XLS.

use std::io::{Cursor, Read};

const SHARED_TEXTS: u16 = 0x00FC;
const CONTINUATION: u16 = 0x003C;
const TEXT_CELL: u16 = 0x00FD;

/// Each record's type and body, as far as they are whole.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let ([a, b, c, d], rest) = stream.split_first_chunk()?;
        let body;
        (body, stream) = rest.split_at_checked(u16::from_le_bytes([*c, *d]).into())?;
        Some((u16::from_le_bytes([*a, *b]), body))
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

    /// Passes over `count` items of `width` bytes. A text that runs into the next part says its width again there.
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

    /// Passes over one text and its formatting, and gives its length.
    fn text(&mut self) -> Option<usize> {
        let (length, [flags]) = (u16::from_le_bytes(self.take()?).into(), self.take()?);
        let runs = if flags & 8 == 0 { 0 } else { u16::from_le_bytes(self.take()?) };
        let phonetics = if flags & 4 == 0 { 0 } else { u32::from_le_bytes(self.take()?) };
        self.skip(length, 1 + usize::from(flags & 1), true)?;
        self.skip((usize::from(runs) * 4).saturating_add(phonetics as usize), 1, false).map(|()| length)
    }
}

/// The length of each shared text; `None` if the table is cut short.
fn lengths(parts: Vec<&[u8]>) -> Option<Vec<usize>> {
    let mut rest = parts.into_iter();
    let (mut parts, mut lengths) = (Parts { current: rest.next()?.get(8..)?, rest }, Vec::new());
    loop {
        if parts.current.is_empty() {
            let Some(next) = parts.rest.next() else { return Some(lengths) };
            parts.current = next;
        }
        lengths.push(if parts.current.is_empty() { 0 } else { parts.text()? });
    }
}

/// The characters in all the cells; `None` if their table is broken. A file with no workbook in it has none.
pub(super) fn text_in_cells(file: &[u8]) -> Option<usize> {
    let mut stream = Vec::new();
    if let Ok(mut compound) = cfb::CompoundFile::open(Cursor::new(file))
        && let Ok(mut own) = compound.open_stream("Workbook").or_else(|_| compound.open_stream("Book"))
    {
        // What cannot be read here cannot be read by the workbook's reader either, which says why.
        let _ = own.read_to_end(&mut stream);
    }
    let (mut records, mut shared, mut total) = (records(&stream).peekable(), Vec::new(), 0_usize);
    while let Some((kind, body)) = records.next() {
        if kind == SHARED_TEXTS {
            let more = std::iter::from_fn(|| records.next_if(|(kind, _)| *kind == CONTINUATION).map(|(_, body)| body));
            shared = lengths(std::iter::once(body).chain(more).collect())?;
        } else if let (TEXT_CELL, &[_, _, _, _, _, _, a, b, c, d, ..]) = (kind, body) {
            total = total.saturating_add(shared.get(u32::from_le_bytes([a, b, c, d]) as usize).map_or(0, |own| *own));
        }
    }
    Some(total)
}
