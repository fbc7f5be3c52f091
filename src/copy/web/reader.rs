//! Reads the words that an HTML file shows, and records anything in it that could make a browser show other words.

use html5gum::{Error, StartTag, Token};

use super::elements::{BLOCKS, PAGE, SELF_CLOSING, TABLE_FRAME, closed_by, is_known, may_stand};
use super::inspection::{Inspector, picture};
use super::lines::Lines;
use super::sheet::Sheet;
use crate::copy::Reading;
use crate::copy::legibility::odd_space;
use crate::copy::refusal::Refusals;
use crate::diagnostic::{Outcome, error};
use crate::messages::{self as m, Text};
use crate::support::limits::{COPY_BYTES, COPY_DEPTH, COPY_PARAGRAPHS};
use crate::text::encoding::decode;
use crate::text::html::{attribute, tokens};
use crate::text::names::is_among;

const EMPTY: &str = "br hr img meta link input col wbr area base source embed";
/// The content of these elements does not count as the page's text.
const UNSEEN: &str = "script style title template s strike del";
/// The elements around a word may take this many points from its line. More could push the word off the page.
const WIDEST_INSET: f64 = 330.0;

struct Open {
    name: String,
    is_unseen: bool,
    /// The element's inset in points, including the insets of the elements around it.
    inset: f64,
    /// The number of a list's next item. A table counts its rows here.
    count: u64,
}

struct Reader {
    lines: Lines,
    inspector: Inspector,
    refusals: Refusals,
    open: Vec<Open>,
}

/// Gathers every `<style>` element first, since each one styles the whole page wherever it stands.
fn sheet_of(html: &str, refusals: &mut Refusals) -> Sheet {
    let (mut sheet, mut css) = (Sheet::default(), None::<String>);
    for token in tokens(html).chain([Token::EndTag(Default::default())]) {
        match token {
            Token::StartTag(tag) if *tag.name == b"style" => css = Some(String::new()),
            Token::String(text) => css.iter_mut().for_each(|gathered| *gathered += &String::from_utf8_lossy(&text)),
            Token::EndTag(_) => {
                let unknown = css.take().and_then(|rules| sheet.add(&rules).err());
                unknown.into_iter().for_each(|what| refusals.add(what, || "<style>".into()));
            }
            _ => {}
        }
    }
    sheet
}

/// Whether an element is plainly hidden. The lists refuse hidden text anyway, but leaving it out lets the comparison
/// show which words a reader would miss.
fn is_plainly_hidden(name: &str, tag: &StartTag<()>) -> bool {
    let style: String = attribute(tag, "style").unwrap_or_default().split_whitespace().collect();
    is_among(UNSEEN, name)
        || attribute(tag, "hidden").is_some()
        || style.split(';').any(|declaration| declaration == "display:none")
}

impl Reader {
    fn refuse(&mut self, what: impl Into<Text>) {
        let Lines { text, parts, .. } = &self.lines;
        let before = || parts.last().map(|part| part.text()).unwrap_or_else(|| "<html>".into());
        self.refusals.add(what, || if text.trim().is_empty() { before() } else { text.clone() });
    }

    fn close_innermost(&mut self) {
        let Some(Open { name, .. }) = self.open.pop() else { return };
        if is_among(BLOCKS, &name) || is_among("td th", &name) {
            self.check_spaces();
            self.lines.end_paragraph();
        }
        if is_among("table tr", &name) {
            self.lines.end_row();
        }
    }

    fn check_spaces(&mut self) {
        odd_space(&self.lines.text).into_iter().for_each(|what| self.refuse(what));
    }

    fn start(&mut self, name: &str, tag: &StartTag<()>) {
        for closed in closed_by(name) {
            if self.open.last().is_some_and(|innermost| innermost.name == *closed) {
                self.close_innermost();
            }
        }
        let judged = self.inspector.judge(name, tag);
        judged.refused.into_iter().for_each(|what| self.refuse(what));
        let inset = judged.inset + self.open.last().map_or(0.0, |parent| parent.inset);
        if inset > WIDEST_INSET {
            self.refuse(m::margins_too_wide());
        }
        if is_among(PAGE, name) {
            return;
        }
        let around: Vec<&str> = self.open.iter().map(|element| element.name.as_str()).collect();
        let follows_rows = self.open.last().is_some_and(|parent| parent.count > 0);
        if is_known(name) && !may_stand(name, &around, follows_rows) {
            self.refuse(m::misplaced_element(name, around.last().unwrap_or(&"body").to_owned()));
        }
        let is_unseen = is_plainly_hidden(name, tag) || self.open.last().is_some_and(|parent| parent.is_unseen);
        if !is_unseen {
            self.show(name, tag);
        }
        let count = attribute(tag, "start").and_then(|start| start.parse().ok()).unwrap_or(u64::from(name == "ol"));
        self.open.extend((!is_among(EMPTY, name)).then(|| Open { name: name.into(), is_unseen, inset, count }));
    }

    fn show(&mut self, name: &str, tag: &StartTag<()>) {
        if is_among(BLOCKS, name) || name == "img" {
            self.check_spaces();
        }
        if is_among(BLOCKS, name) {
            self.lines.start_block();
        }
        match name {
            "tr" => self.open.iter_mut().filter(|element| element.name == "table").for_each(|table| table.count += 1),
            "td" | "th" => {
                let columns = attribute(tag, "colspan").and_then(|span| span.parse().ok());
                self.lines.start_cell(columns.unwrap_or(1_usize).clamp(1, 64));
            }
            "li" => match self.open.last_mut().filter(|list| list.name == "ol") {
                Some(list) => {
                    self.lines.mark(&format!("{}.", list.count));
                    list.count = list.count.saturating_add(1);
                }
                None => self.lines.mark("•"),
            },
            "p" => self.lines.number_paragraph(&attribute(tag, "class").unwrap_or_default()),
            "img" => self.lines.picture(picture(tag)),
            "br" => self.lines.text.push(' '),
            _ => {}
        }
    }

    fn end(&mut self, name: &str) {
        let Some(at) = self.open.iter().rposition(|element| element.name == name) else {
            // A browser turns a stray `</p>` or `</br>` into an empty element, and ignores any other stray end tag.
            return self.lines.text.extend(is_among("p br", name).then_some(' '));
        };
        if let Some(inner) = self.open[at + 1..].iter().find(|element| !is_among(SELF_CLOSING, &element.name)) {
            self.refuse(m::misplaced_element(format!("/{name}"), inner.name.clone()));
        }
        while self.open.len() > at {
            self.close_innermost();
        }
    }

    fn words(&mut self, words: &str) {
        match self.open.last() {
            Some(parent) if parent.is_unseen => return,
            Some(parent) if is_among(TABLE_FRAME, &parent.name) && !words.trim_ascii().is_empty() => {
                self.refuse(m::words_outside_cells())
            }
            _ => {}
        }
        let sign = |element: &Open| [("sub", '_'), ("sup", '^')].into_iter().find(|(name, _)| *name == element.name);
        self.lines.write(words, self.open.iter().rev().find_map(sign).map(|script| script.1));
    }

    fn take(&mut self, token: Token) {
        match token {
            Token::StartTag(tag) => self.start(&String::from_utf8_lossy(&tag.name), &tag),
            Token::EndTag(tag) => self.end(&String::from_utf8_lossy(&tag.name)),
            Token::String(words) => self.words(&String::from_utf8_lossy(&words)),
            // Word also opens HTML, and shows the content of a conditional comment.
            Token::Comment(text) if text.trim_ascii().starts_with(b"[") => self.refuse("<!--[if …]>"),
            Token::Comment(_) | Token::Doctype(_) => {}
            Token::Error(fault) => match fault.value {
                Error::MissingSemicolonAfterCharacterReference
                | Error::UnknownNamedCharacterReference
                | Error::MissingWhitespaceBetweenAttributes => {}
                other => self.refuse(m::broken_markup(other.as_str())),
            },
        }
    }
}

pub(in crate::copy) fn read(name: &str, bytes: &[u8]) -> Outcome<Reading> {
    let too_large = |limit| error(m::copy_too_large(name, limit)).hint(m::copy_too_large_hint());
    if bytes.len() > COPY_BYTES {
        return Err(too_large(m::so_many_megabytes(COPY_BYTES >> 20)));
    }
    let text =
        decode(name, bytes).ok().map(|(text, _)| text).filter(|html| html.contains("</") && !html.starts_with("%PDF"));
    let text = text.ok_or_else(|| error(m::not_a_copy(name)).hint(m::not_a_copy_hint()))?;
    let mut refusals = Refusals::default();
    let inspector = Inspector::new(sheet_of(&text, &mut refusals));
    let mut reader = Reader { lines: Lines::default(), inspector, refusals, open: Vec::new() };
    // A browser supplies these elements when they are absent, and a sheet can then style them.
    for implied in ["html", "head", "body", "tbody", "tr", "colgroup"] {
        reader.inspector.by_class(implied, "").refused.into_iter().for_each(|what| reader.refuse(what));
    }
    for token in tokens(&text) {
        reader.take(token);
        if reader.open.len() > COPY_DEPTH {
            return Err(too_large(m::so_many_levels(COPY_DEPTH)));
        }
        if reader.lines.parts.len() > COPY_PARAGRAPHS {
            return Err(too_large(m::so_many_paragraphs(COPY_PARAGRAPHS)));
        }
    }
    reader.check_spaces();
    reader.lines.end_row();
    Ok(Reading { parts: reader.lines.parts, refusals: reader.refusals })
}
