//! The marks of an XLSX's sheets, which its reader passes over.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::marks::{Marks, append_raised, attribute, local_name, number_attribute};

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Each sheet's part, by the sheet's name.
    parts: BTreeMap<String, String>,
    /// Set by programs that write formulas without computing them.
    awaits_calculation: bool,
    /// The shared texts that have a raised footnote mark, by their number.
    footnoted: BTreeMap<usize, String>,
}

/// The value of `vertAlign` that marks a run of raised characters.
const RAISED: &str = "superscript";

fn each_tag(xml: &[u8], mut visit: impl FnMut(&BytesStart<'_>)) {
    let mut reader = quick_xml::Reader::from_reader(xml);
    while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
        if let Event::Start(tag) | Event::Empty(tag) = event {
            visit(&tag);
        }
    }
}

fn is_set(tag: &BytesStart<'_>, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

/// The line and the column of a reference such as `B7`.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (letters, digits) = reference.split_at_checked(reference.find(|one: char| one.is_ascii_digit())?)?;
    let is_column = letters.len() <= 3 && letters.bytes().all(|letter| letter.is_ascii_uppercase());
    let column =
        letters.bytes().filter(|_| is_column).fold(0, |column, letter| column * 26 + usize::from(letter - b'@'));
    Some((digits.parse::<u32>().ok()? as usize, column.checked_sub(1)?))
}

/// Whether a quick search finds a cell that has a formula and may lack a stored value.
fn lacks_a_result(mut xml: &[u8]) -> bool {
    let [formula, value, end] = ["<f", "<v>", "</c>"].map(memmem::Finder::new);
    while let Some(start) = formula.find(xml) {
        xml = &xml[start + 2..];
        if matches!(xml.first(), Some(b'>' | b' ' | b'/')) {
            let (cell, rest) = xml.split_at(end.find(xml).unwrap_or(0));
            if value.find(cell).and_then(|start| cell.get(start + 3)).is_none_or(|first| *first == b'<') {
                return true;
            }
            xml = rest;
        }
    }
    false
}

/// Reads a text of several runs to the end of `element`. `None` unless one of them is a raised mark.
fn text_with_footnote(reader: &mut quick_xml::Reader<&[u8]>, element: &BytesStart<'_>) -> Option<String> {
    let (mut text, mut joined, mut is_raised) = (String::new(), String::new(), false);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) if local_name(&tag) == "t" => {
                let run = reader.read_text(tag.name()).ok()?.to_string();
                let run = quick_xml::escape::unescape(&run).unwrap_or_default();
                if is_raised {
                    append_raised(&mut text, &run)
                } else {
                    text += &run
                }
                joined += &run;
            }
            Event::Start(tag) | Event::Empty(tag) => match local_name(&tag) {
                "r" => is_raised = false,
                "vertAlign" => is_raised = attribute(&tag, "val").is_some_and(|alignment| alignment == RAISED),
                _ => {}
            },
            Event::End(tag) if tag.name() == element.name() => return (text != joined).then_some(text),
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn footnoted_shared_texts(xml: &[u8]) -> BTreeMap<usize, String> {
    let (mut found, mut reader, mut count) = (BTreeMap::new(), quick_xml::Reader::from_reader(xml), 0);
    reader.config_mut().expand_empty_elements = true;
    while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
        if let Event::Start(tag) = event
            && local_name(&tag) == "si"
        {
            found.extend(text_with_footnote(&mut reader, &tag).map(|text| (count, text)));
            count += 1;
        }
    }
    found
}

impl<'a> Package<'a> {
    /// Opens the package. Its parts must already have passed the size check.
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        let archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
        let mut package =
            Self { archive, parts: BTreeMap::new(), awaits_calculation: false, footnoted: BTreeMap::new() };
        let mut targets = BTreeMap::new();
        each_tag(&package.read("xl/_rels/workbook.xml.rels"), |tag| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")))
        });
        each_tag(&package.read("xl/workbook.xml"), |tag| {
            package.awaits_calculation |= is_set(tag, "fullCalcOnLoad");
            let target = attribute(tag, "id").and_then(|id| targets.get(&id)).filter(|_| local_name(tag) == "sheet");
            let part = target.map(|path| path.strip_prefix('/').map_or_else(|| format!("xl/{path}"), String::from));
            package.parts.extend(attribute(tag, "name").zip(part));
        });
        let shared = package.read("xl/sharedStrings.xml");
        if memmem::find(&shared, RAISED.as_bytes()).is_some() {
            package.footnoted = footnoted_shared_texts(&shared);
        }
        Some(package)
    }

    /// A part that cannot be read is empty here, and the workbook's reader says what is wrong with it.
    fn read(&mut self, part: &str) -> Vec<u8> {
        let Ok(mut file) = self.archive.by_name(part) else { return Vec::new() };
        let mut bytes = Vec::with_capacity(file.size() as usize);
        file.read_to_end(&mut bytes).map(|_| bytes).unwrap_or_default()
    }

    pub fn marks(&mut self, sheet: &str) -> Marks {
        let xml = self.parts.get(sheet).cloned().map(|part| self.read(&part)).unwrap_or_default();
        // Searching is far quicker than parsing, and most sheets have at most merged cells, which come last.
        let find = |sign: &str| memmem::find(&xml, sign.as_bytes());
        let has_formulas_in_doubt = if self.awaits_calculation { find("f>").is_some() } else { lacks_a_result(&xml) };
        match find("<mergeCells") {
            _ if has_formulas_in_doubt
                || !self.footnoted.is_empty()
                || ["hidden=", " ht=\"0", RAISED, ":f>", ":mergeCell "]
                    .into_iter()
                    .any(|sign| find(sign).is_some()) =>
            {
                self.parse(&xml)
            }
            Some(start) => self.parse(&xml[start..]),
            None => Marks::default(),
        }
    }

    fn parse(&self, xml: &[u8]) -> Marks {
        let (mut marks, mut reader) = (Marks::default(), quick_xml::Reader::from_reader(xml));
        let (mut line, mut next_column) = (0, 0);
        // The cell being read: its place, its type, and whether it has a formula and a result.
        let (mut place, mut kind, mut has_formula, mut result) = ((0, 0), String::new(), false, None);
        let (mut zeros, mut has_other_results) = (Vec::new(), false);
        while let Some(event) = reader.read_event().ok().filter(|event| *event != Event::Eof) {
            match &event {
                Event::Start(tag) | Event::Empty(tag) => match local_name(tag) {
                    "row" => {
                        line = number_attribute(tag, "r").unwrap_or(line + 1);
                        next_column = 0;
                        let is_flat = attribute(tag, "ht").is_some_and(|height| height.parse() == Ok(0.0));
                        marks.hidden.extend((is_set(tag, "hidden") || is_flat).then_some(line..=line));
                    }
                    "col" if is_set(tag, "hidden") => {
                        let [first, last] = ["min", "max"].map(|end| number_attribute(tag, end)?.checked_sub(1));
                        marks.hide_columns(first.unwrap_or(usize::MAX), last.unwrap_or(0));
                    }
                    "c" => {
                        place = attribute(tag, "r")
                            .and_then(|reference| position(&reference))
                            .unwrap_or((line, next_column));
                        kind = attribute(tag, "t").unwrap_or_default();
                        (next_column, has_formula, result) = (place.1 + 1, false, None);
                    }
                    "f" => has_formula = true,
                    "is" if matches!(event, Event::Start(_)) => {
                        marks.footnoted.extend(text_with_footnote(&mut reader, tag).map(|text| (place, text)))
                    }
                    "v" if kind == "s" && !has_formula && matches!(event, Event::Start(_)) => {
                        let number = reader.read_text(tag.name()).ok().and_then(|text| text.parse().ok());
                        let text = number.and_then(|number: usize| self.footnoted.get(&number));
                        // Only short texts are copied, because the copies are not counted against the limit on text
                        // until later.
                        marks.footnoted.extend(text.filter(|text| text.len() < 100).map(|text| (place, text.clone())));
                    }
                    "v" if has_formula && matches!(event, Event::Start(_)) => {
                        result = reader
                            .read_text(tag.name())
                            .ok()
                            .map(|text| text.to_string())
                            .filter(|text| !text.is_empty())
                    }
                    "mergeCell" => {
                        let corners = attribute(tag, "ref").unwrap_or_default();
                        let corners =
                            corners.split_once(':').and_then(|(first, last)| position(first).zip(position(last)));
                        corners.into_iter().for_each(|((first, column), (last, _))| marks.merge(column, first, last));
                    }
                    _ => {}
                },
                Event::End(tag) if has_formula && tag.name().0.rsplit(':').next() == Some("c") => {
                    match result.as_deref() {
                        None if kind != "str" && kind != "inlineStr" => _ = marks.uncomputed.insert(place),
                        Some("0") => zeros.push(place),
                        _ => has_other_results = true,
                    }
                }
                _ => {}
            }
        }
        // Some programs that do not compute store a zero for every formula.
        if self.awaits_calculation && !has_other_results {
            marks.uncomputed.extend(zeros);
        }
        marks
    }
}
