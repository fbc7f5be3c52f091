//! Finding the distinct records of delimited bytes, on every core.

use std::ops::Range;

use indexmap::IndexMap;
use rayon::prelude::*;

use crate::data::formats::delimited;

/// The first of several records that read alike, and how many there are.
pub(super) struct Distinct {
    pub bytes: Range<usize>,
    pub count: u64,
}

type Found = IndexMap<Box<[u8]>, Distinct>;

pub(super) struct Scanner<'a> {
    /// The file's text in UTF-8.
    pub bytes: &'a [u8],
    pub separator: u8,
    pub line_end: u8,
    /// The columns that tell records apart.
    pub columns: Vec<usize>,
    /// How many cells the header has.
    pub width: usize,
}

impl Scanner<'_> {
    /// The distinct records that start in `range`, in the file's order, and where the next record starts.
    pub fn scan(&self, range: Range<usize>, chunk: usize, advance: impl Fn(usize)) -> (Vec<Distinct>, usize) {
        let mut cuts: Vec<usize> = range.clone().step_by(chunk).map(|cut| self.next_line(cut).min(range.end)).collect();
        cuts.splice(..cuts.len().min(1), [range.start]);
        cuts.push(range.end);
        let chunks: Vec<Range<usize>> = cuts.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let (mut all, mut next) = (Found::new(), range.start);
        for batch in chunks.chunks(rayon::current_num_threads()) {
            let guesses: Vec<_> = batch.par_iter().map(|chunk| self.records(chunk.clone())).collect();
            for (chunk, guess) in batch.iter().zip(guesses) {
                // A cut may fall inside a quoted cell. That shows here, and the chunk is read again from its true start.
                let (found, end) = if self.skip_breaks(chunk.start) == self.skip_breaks(next) {
                    guess
                } else {
                    self.records(next..chunk.end)
                };
                for (key, distinct) in found {
                    all.entry(key).and_modify(|earlier| earlier.count += distinct.count).or_insert(distinct);
                }
                next = end;
                advance(next);
            }
        }
        (all.into_values().collect(), next)
    }

    fn next_line(&self, from: usize) -> usize {
        self.bytes[from..].iter().position(|byte| *byte == self.line_end).map_or(self.bytes.len(), |at| from + at + 1)
    }

    fn skip_breaks(&self, from: usize) -> usize {
        from + self.bytes[from..].iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count()
    }

    fn records(&self, range: Range<usize>) -> (Found, usize) {
        let mut reader = delimited::reader(&self.bytes[range.start..], self.separator);
        let (mut found, mut record, mut key) = (Found::new(), csv::ByteRecord::new(), Vec::new());
        let mut start = self.skip_breaks(range.start);
        // Reading bytes from memory, with rows of any length, cannot fail.
        while start < range.end && reader.read_byte_record(&mut record).unwrap_or(false) {
            let end = range.start + reader.position().byte() as usize;
            self.write_key(&record, &self.bytes[start..end], &mut key);
            match found.get_mut(&key[..]) {
                Some(earlier) => earlier.count += 1,
                None => _ = found.insert(key[..].into(), Distinct { bytes: start..end, count: 1 }),
            }
            start = self.skip_breaks(end);
        }
        (found, start)
    }

    /// Fills `key` with everything about a record that decides how the table reader takes it. A zero byte ends each
    /// cell, since a text file holds none.
    fn write_key(&self, record: &csv::ByteRecord, raw: &[u8], key: &mut Vec<u8>) {
        let by_commas = self.separator == b',';
        let spills = by_commas && record.get(self.width).is_some_and(|cell| !cell.is_empty());
        let spilt = if spills { self.width.saturating_sub(1)..self.width + 1 } else { 0..0 };
        key.clear();
        for column in self.columns.iter().copied().chain(spilt) {
            let cell = record.get(column).unwrap_or_default();
            // Between commas, a point is a decimal mark only outside quotes.
            let is_cell = |part: &[u8]| part[0] == b'"' && part[1..].strip_suffix(b"\"") == Some(cell);
            let quoted = by_commas && cell.contains(&b'.') && raw.windows(cell.len() + 2).any(is_cell);
            key.extend_from_slice(cell);
            key.extend_from_slice(&[0, u8::from(quoted)]);
        }
        let swallows = |cell: &[u8]| {
            let cell = String::from_utf8_lossy(cell);
            delimited::swallows_rows(&cell, self.separator) || delimited::lies_between_dittos(&cell, self.separator)
        };
        key.push(u8::from(record.as_slice().contains(&b'\n') && record.iter().any(swallows)));
    }
}
