//! The words that an HTML file shows, a paragraph or a table's row at a time.

use base64::prelude::{BASE64_STANDARD, Engine};
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use crate::copy::part::{Part, Picture, Role};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::support::limits::{COPY_BYTES, COPY_DEPTH, COPY_PARAGRAPHS};
use crate::text::encoding::decode;
use crate::text::html::attribute;
use crate::text::names::{compose, is_among};

const BLOCKS: &str = "p div li h1 h2 h3 h4 h5 h6 pre blockquote hr figure figcaption caption dt dd ul ol main body \
    section article header footer address center";
const EMPTY: &str = "br hr img meta link input col wbr area base source embed";
/// What is inside these is not shown as it stands.
const UNSEEN: &str = "script style title template s strike del noscript";
/// These can show what their markup does not say.
const OPAQUE: &str = "iframe object embed svg video canvas input textarea";

#[derive(Default)]
struct Reader {
    parts: Vec<Part>,
    text: String,
    /// The number that SEI gives the paragraph being read, and its counts of items and of paragraphs by level.
    number: String,
    counts: [[u32; 4]; 2],
    /// The sign of the subscript or superscript that the last words were in.
    script: Option<char>,
    /// The paragraphs of each cell, in the row that is open.
    row: Option<Vec<Vec<Part>>>,
    /// The elements that are open, and whether each hides what it holds.
    open: Vec<(String, bool)>,
}

fn hides(name: &str, tag: &StartTag<()>) -> bool {
    let style: String = attribute(tag, "style").unwrap_or_default().to_lowercase().split_whitespace().collect();
    let is_nil = |rule: &str| {
        let amount = |key: &str| {
            rule.strip_prefix(key)
                .map(|own| own.trim_end_matches(|own: char| own.is_alphabetic() || "%!".contains(own)))
        };
        amount("font-size:").or(amount("opacity:")).is_some_and(|own| own.parse::<f64>().is_ok_and(|own| own < 0.2))
    };
    is_among(UNSEEN, name)
        || attribute(tag, "hidden").is_some()
        || ["display:none", "visibility:hidden", "line-through"].iter().any(|own| style.contains(own))
        || style.split(';').any(is_nil)
}

impl Reader {
    /// SEI numbers a paragraph by its class, so that number is part of what it says.
    fn number_paragraph(&mut self, tag: &StartTag<()>) {
        let classes = attribute(tag, "class").unwrap_or_default();
        for (opening, counts) in ["Item_Nivel", "Paragrafo_Numerado_Nivel"].into_iter().zip(&mut self.counts) {
            let level = classes.split_whitespace().find_map(|own| own.strip_prefix(opening)?.parse::<usize>().ok());
            if let Some(level @ 1..=4) = level {
                counts[level - 1] += 1;
                counts[level..].fill(0);
                self.number = counts[..level].iter().map(|own| format!("{own}.")).collect();
            }
        }
    }

    fn write(&mut self, words: &str) {
        let sign = |(name, _): &(String, bool)| [("sub", '_'), ("sup", '^')].into_iter().find(|own| own.0 == name);
        let script = self.open.iter().rev().find_map(sign).map(|own| own.1);
        self.text.extend(script.filter(|_| script != self.script));
        (self.script, self.text) = (script, std::mem::take(&mut self.text) + words);
    }

    fn push_part(&mut self, part: Part) {
        match self.row.as_mut().and_then(|row| row.last_mut()) {
            _ if part.is_empty() => {}
            Some(cell) => cell.push(part),
            None => self.parts.push(part),
        }
    }

    fn end_paragraph(&mut self) {
        let text = compose(&std::mem::take(&mut self.text)).replace(['\u{AD}', '\u{200B}', '\u{FEFF}'], "");
        let number = std::mem::take(&mut self.number);
        self.push_part(Part::of_text(Role::Paragraph, &format!("{number} {text}")));
    }

    /// A row of one cell only frames its paragraphs.
    fn end_row(&mut self) {
        self.end_paragraph();
        match self.row.take().unwrap_or_default() {
            cells if cells.len() < 2 => self.parts.extend(cells.into_iter().flatten()),
            cells => {
                let (words, pictures) = (|own: &&Part| own.picture.is_none(), |own: &Part| own.picture.is_some());
                let cell = |own: &Vec<Part>| own.iter().filter(words).map(Part::text).collect::<Vec<_>>().join(" ");
                let text = cells.iter().map(cell).collect::<Vec<_>>().join(" | ");
                self.parts.extend(cells.into_iter().flatten().filter(pictures));
                self.push_part(Part::of_text(Role::Table, text.trim_end_matches([' ', '|'])));
            }
        }
    }

    fn picture(&mut self, alt: &str, source: &str) {
        let data = source.strip_prefix("data:").and_then(|own| own.split_once(";base64,"));
        let bytes = data.and_then(|(_, own)| BASE64_STANDARD.decode(own.split_whitespace().collect::<String>()).ok());
        self.end_paragraph();
        let picture = Picture::new(alt, (0.0, 0.0), bytes.unwrap_or_default().into());
        self.push_part(Part { picture: Some(picture), ..Part::new(Role::Figure, Vec::new()) });
    }

    fn start(&mut self, name: &str, tag: &StartTag<()>) {
        match name {
            "table" | "tr" => {
                self.end_row();
                self.row = (name == "tr").then(Vec::new);
            }
            "td" | "th" => {
                self.end_paragraph();
                self.row.get_or_insert_default().push(Vec::new());
            }
            "img" => {
                self.picture(&attribute(tag, "alt").unwrap_or_default(), &attribute(tag, "src").unwrap_or_default())
            }
            "br" => self.text.push(' '),
            _ if is_among(OPAQUE, name) => self.picture(&format!("<{name}>"), ""),
            _ if is_among(BLOCKS, name) => {
                self.end_paragraph();
                self.number_paragraph(tag);
            }
            _ => {}
        }
    }

    fn end(&mut self, name: &str) {
        match name {
            "table" | "tr" => self.end_row(),
            _ if is_among(BLOCKS, name) => self.end_paragraph(),
            _ => {}
        }
    }
}

pub(in crate::copy) fn read(name: &str, bytes: &[u8]) -> Outcome<Vec<Part>> {
    let too_large = |limit| error(m::copy_too_large(name, limit)).hint(m::copy_too_large_hint());
    if bytes.len() > COPY_BYTES {
        return Err(too_large(m::so_many_megabytes(COPY_BYTES >> 20)));
    }
    let text =
        decode(name, bytes).ok().map(|(text, _)| text).filter(|own| own.contains("</") && !own.starts_with("%PDF"));
    let text = text.ok_or_else(|| error(m::not_a_copy(name)).hint(m::not_a_copy_hint()))?;
    let (mut reader, mut emitter) = (Reader::default(), DefaultEmitter::default());
    emitter.naively_switch_states(true);
    for token in Tokenizer::new_with_emitter(&*text, emitter).flatten() {
        let is_hidden = reader.open.iter().any(|(_, hides)| *hides);
        match token {
            Token::StartTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name).into_owned();
                // These need no end tag before another of their kind.
                reader.open.pop_if(|(last, _)| *last == name && is_among("p li td th tr dt dd", last));
                let is_unseen = hides(&name, &tag);
                if !is_unseen && reader.open.iter().all(|(_, hides)| !hides) {
                    reader.start(&name, &tag);
                }
                reader.open.extend((!is_among(EMPTY, &name)).then_some((name, is_unseen)));
            }
            Token::EndTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name);
                let own = reader.open.iter().rposition(|(own, _)| *own == name);
                own.into_iter().for_each(|at| reader.open.truncate(at));
                reader.end(&name);
            }
            Token::String(words) if !is_hidden => reader.write(&String::from_utf8_lossy(&words)),
            _ => {}
        }
        if reader.open.len() > COPY_DEPTH {
            return Err(too_large(m::so_many_levels(COPY_DEPTH)));
        }
        if reader.parts.len() > COPY_PARAGRAPHS {
            return Err(too_large(m::so_many_paragraphs(COPY_PARAGRAPHS)));
        }
    }
    reader.end_row();
    Ok(reader.parts)
}
