//! Telling a file's format by its content, and choosing among its sheets.

use super::Options;
use super::formats::{archive, delimited, html, json, spreadsheetml, workbook};
use super::grid::Grid;
use super::header;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::Bytes;
use crate::text::encoding::decode;
use crate::text::names::list;

/// A parsed file: one grid, or one for each sheet.
#[derive(Debug)]
pub(crate) struct Book {
    pub name: String,
    pub format: &'static str,
    pub encoding: Option<&'static str>,
    pub(super) bytes: Bytes,
    pub(super) grids: Vec<Grid>,
}

impl Book {
    /// Parses a file, whose format is told from its content and not from its extension.
    pub fn parse(name: &str, bytes: &Bytes, release: Release) -> Outcome<Self> {
        let book = |format, encoding, grids| Self { name: name.into(), format, encoding, bytes: bytes.clone(), grids };
        let refuse = |message| error(message).at(&Span::file(name));
        if release.opens_archives() && archive::is_archive(bytes) {
            let (format, grids) = archive::parse(name, bytes, release)?;
            return Ok(book(format, None, grids));
        }
        if Self::is_workbook(bytes) {
            let (format, grids) = workbook::parse(name, bytes, release)?;
            return Ok(book(format, None, grids));
        }
        if Self::is_binary(bytes) {
            return Err(refuse(m::not_a_data_file(name)).hint(m::accepted_formats()));
        }
        let (text, encoding) = decode(name, bytes)?;
        let start = text.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{FEFF}');
        // A second byte order mark is skipped only before XML. Other files are parsed with the mark left in place.
        let start = if start.starts_with("<?xml") { start } else { text.trim_start() }.as_bytes();
        match start {
            [] => Err(refuse(m::empty_file(name)).hint(m::download_again())),
            [b'<', ..] if spreadsheetml::is_spreadsheetml(&text) => {
                Ok(book("SpreadsheetML", None, spreadsheetml::parse(name, &text, release)?))
            }
            [b'<', ..] if ["</", "<!", "<?xml"].iter().any(|mark| text.contains(mark)) => {
                Ok(book("HTML", Some(encoding), html::parse(name, &text, release)?))
            }
            [b'{', ..] | [b'[', b'{' | b'[' | b']' | b'\r' | b'\n' | b' ', ..] => {
                Ok(book("JSON", Some(encoding), vec![json::parse(name, &text, release)?]))
            }
            _ => {
                let grid =
                    delimited::split(Grid::new(name, release), &text, bytes, delimited::dialect(&text, release))?;
                Ok(book("CSV", Some(encoding), vec![grid]))
            }
        }
    }

    pub fn is_workbook(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
    }

    pub(super) fn is_binary(bytes: &[u8]) -> bool {
        Self::is_workbook(bytes) || bytes.starts_with(b"%PDF") || bytes.starts_with(b"\x1F\x8B")
    }

    /// Whether there is anything below a header.
    pub fn has_rows(&self) -> bool {
        self.grids.iter().any(|grid| grid.height() > 1)
    }

    pub fn sheets(&self) -> Vec<&str> {
        self.grids.iter().filter_map(|grid| grid.sheet.as_deref()).collect()
    }

    /// Adds a hint that lists the sheets, if the first sheet was read only because no sheet satisfies `holds`.
    pub(super) fn offer_sheets(
        &self,
        problems: Problems,
        options: &Options,
        holds: impl Fn(&Grid) -> bool,
    ) -> Problems {
        let was_first_taken = options.sheet.is_none()
            && self.grids.len() > 1
            && !self.grids.iter().any(|grid| holds(&grid.selected(options)));
        problems.hint(was_first_taken.then(|| m::first_sheet_was_read(list(self.sheets()))))
    }

    /// Each filled line of a sheet with its cells, for someone who is choosing among them.
    #[cfg(feature = "system")]
    pub fn lines(&self, options: &Options) -> Outcome<impl Iterator<Item = (usize, Vec<String>)>> {
        let grid = self.grid(options, |_| true)?;
        Ok((0..grid.height()).map(|row| (grid.line(row), grid.row(row).map(|cell| cell.show()).collect())))
    }

    /// The sheet asked for, or else the only one that `holds` what is sought, or else the first.
    pub(super) fn grid(&self, options: &Options, holds: impl Fn(&Grid) -> bool) -> Outcome<&Grid> {
        let refuse = |message| error(message).at(&Span::file(&self.name)).settled_by("sheet");
        match (options.sheet.as_deref(), &self.grids[..]) {
            (_, []) => Err(error(m::empty_file(&self.name)).at(&Span::file(&self.name))),
            (Some(_), [only]) if only.sheet.is_none() => Err(refuse(m::has_no_sheets(&self.name))),
            (Some(wanted), _) => {
                let labels: Vec<_> =
                    self.sheets().into_iter().map(|sheet| header::Label::new(vec![sheet.into()])).collect();
                let found = header::find(&labels, wanted)
                    .map_err(|(message, hint)| refuse(m::in_sheets(message, &self.name)).hint(hint))?;
                Ok(&self.grids[found])
            }
            (None, [only]) => Ok(only),
            (None, grids) => match grids.iter().filter(|grid| holds(&grid.selected(options))).collect::<Vec<_>>()[..] {
                [only] => Ok(only),
                [] => Ok(&grids[0]),
                _ => Err(refuse(m::several_sheets(&self.name, list(self.sheets()))).hint(m::choose_sheet())),
            },
        }
    }
}
