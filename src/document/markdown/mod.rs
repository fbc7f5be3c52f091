//! Markdown to blocks.

mod marked;
mod v0_1;

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TextMergeWithOffset};

use super::blocks::Caption;
use super::pieces::{Piece, Pieces};
use super::table::{Row, RowKind, Table};
use super::{Block, Inline, typed};
use crate::engine::Study;
use crate::messages::{self as m, Text};
use crate::support::limits::MARKDOWN_DEPTH;
use crate::text::markdown::{opens_clause, tidy};

/// An element with what it contains, or a leaf.
struct Element<'a> {
    event: Event<'a>,
    /// The element was written at this range of the source text.
    range: Range<usize>,
    children: Vec<Element<'a>>,
}

fn elements<'a>(
    events: &mut impl Iterator<Item = (Event<'a>, Range<usize>)>,
    depth: usize,
) -> Result<Vec<Element<'a>>, Text> {
    if depth > MARKDOWN_DEPTH {
        return Err(m::markdown_too_deep());
    }
    let mut found = Vec::new();
    while let Some((event, range)) = events.next() {
        match event {
            Event::End(_) => break,
            Event::Start(_) => found.push(Element { event, range, children: elements(events, depth + 1)? }),
            _ => found.push(Element { event, range, children: Vec::new() }),
        }
    }
    Ok(found)
}

/// Converts Markdown to blocks. `level` is the level of the section, and any heading in the text goes one level below
/// it.
pub(super) fn blocks(text: &str, pieces: &Pieces, level: u32, study: &Study) -> Result<Vec<Block>, Text> {
    if study.release.tidies_markdown() {
        nested_blocks(&tidy(text), pieces, (level, 0), study).map(typed::attach_captions)
    } else {
        nested_blocks(text, pieces, (level, 0), study)
    }
}

/// Footnotes may not cite footnotes: each citation copies the text, which could double at every level.
fn cites_footnote(element: &Element<'_>) -> bool {
    matches!(element.event, Event::FootnoteReference(_)) || element.children.iter().any(cites_footnote)
}

/// `depth` counts the indented paragraphs around this text, each of which is parsed again.
fn nested_blocks(text: &str, pieces: &Pieces, (level, depth): (u32, usize), study: &Study) -> Result<Vec<Block>, Text> {
    let parser = Parser::new_ext(text, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES);
    let tree = elements(&mut TextMergeWithOffset::new(parser.into_offset_iter()), depth)?;
    let (footnotes, in_quote) = (BTreeMap::new(), Cell::new(false));
    let labels = text.match_indices("[^").filter_map(|(at, _)| text[at + 2..].split_once(']'));
    let cited = labels.filter(|(_, after)| !after.starts_with(':')).map(|(label, _)| label.to_lowercase()).collect();
    let mut converter = Converter { text, pieces, study, in_quote, level, depth, footnotes, cited };
    for element in &tree {
        if let Event::Start(Tag::FootnoteDefinition(name)) = &element.event {
            if cites_footnote(element) {
                return Err(m::footnote_in_footnote());
            }
            let paragraphs = element
                .children
                .iter()
                .map(|paragraph| converter.inlines(&paragraph.children))
                .collect::<Result<Vec<_>, _>>()?;
            let name = name.to_lowercase();
            let earlier =
                if study.release.joins_repeated_footnotes() { converter.footnotes.remove(&name) } else { None };
            let paragraphs: Vec<Vec<Inline>> = earlier.into_iter().chain(paragraphs).collect();
            converter.footnotes.insert(name, paragraphs.join(&Inline::Break));
        }
    }
    converter.blocks(&tree)
}

struct Converter<'a> {
    text: &'a str,
    pieces: &'a Pieces,
    study: &'a Study,
    in_quote: Cell<bool>,
    level: u32,
    depth: usize,
    footnotes: BTreeMap<String, Vec<Inline>>,
    /// These are the labels, in lower case, that the text cites as `[^label]` with no colon after them.
    cited: BTreeSet<String>,
}

/// Closes a paragraph, unless it has only spaces.
fn close_paragraph(body: &mut Vec<Inline>, blocks: &mut Vec<Block>) {
    let is_space = |inline: &Inline| {
        matches!(inline, Inline::Break) || matches!(inline, Inline::Text { text } if text.trim().is_empty())
    };
    let mut body = std::mem::take(body);
    body.truncate(body.iter().rposition(|inline| !is_space(inline)).map_or(0, |last| last + 1));
    body.drain(..body.iter().take_while(|inline| is_space(inline)).count());
    if !body.is_empty() {
        blocks.push(Block::Paragraph { body: join_texts(body) });
    }
}

/// Joins neighbouring texts. An empty placeholder between two spaces leaves one.
fn join_texts(inlines: Vec<Inline>) -> Vec<Inline> {
    let mut joined: Vec<Inline> = Vec::new();
    for inline in inlines {
        match (joined.last_mut(), inline) {
            (Some(Inline::Text { text }), Inline::Text { text: more }) => {
                *text += if text.ends_with(' ') { more.trim_start_matches(' ') } else { &more }
            }
            (_, inline) => joined.push(inline),
        }
    }
    joined
}

/// Whether a link leads to a page or a mailbox.
fn is_address(url: &str) -> bool {
    ["http://", "https://", "mailto:"].iter().any(|scheme| url.starts_with(scheme))
}

fn raw_text(element: &Element<'_>) -> String {
    element
        .children
        .iter()
        .filter_map(|child| if let Event::Text(text) | Event::Html(text) = &child.event { Some(&**text) } else { None })
        .collect()
}

impl Converter<'_> {
    /// Tight list items hold words directly, so inline content may stand among blocks.
    fn blocks(&self, elements: &[Element<'_>]) -> Result<Vec<Block>, Text> {
        let (mut blocks, mut body) = (Vec::new(), Vec::new());
        let block = if self.study.release.keeps_typed_blocks() { Self::block } else { v0_1::block };
        let mut rest = elements;
        while let Some(element) = rest.first() {
            if let Some(after) = self.take_marked(rest, &mut body)? {
                rest = after;
                continue;
            }
            rest = &rest[1..];
            let found = match (block(self, element)?, &element.event) {
                (Some(found), _) => vec![Piece::Blocks(found)],
                (None, Event::Text(text)) => self.pieces.split(text),
                (None, _) => vec![Piece::Inlines(self.inlines(std::slice::from_ref(element))?)],
            };
            for piece in found {
                match piece {
                    Piece::Inlines(inlines) => body.extend(inlines),
                    Piece::Blocks(found) => {
                        close_paragraph(&mut body, &mut blocks);
                        blocks.extend(found);
                    }
                    Piece::Row(_) => return Err(m::row_outside_table()),
                }
            }
        }
        close_paragraph(&mut body, &mut blocks);
        Ok(blocks)
    }

    /// Converts a block element. Returns `None` for an inline element.
    fn block(&self, element: &Element<'_>) -> Result<Option<Vec<Block>>, Text> {
        let children = &element.children;
        let Event::Start(tag) = &element.event else { return Ok(matches!(element.event, Event::Rule).then(Vec::new)) };
        Ok(Some(vec![match tag {
            Tag::Paragraph => return self.blocks(children).map(Some),
            Tag::FootnoteDefinition(name) => {
                let is_placed =
                    self.footnotes.contains_key(&name.to_lowercase()) && self.cited.contains(&name.to_lowercase());
                return if is_placed { Ok(Some(Vec::new())) } else { self.blocks(children).map(Some) };
            }
            Tag::Image { dest_url, title, .. } => {
                typed::image(self.study, dest_url, self.inlines(children)?, self.words(title)?)?
            }
            Tag::Heading { .. } if Inline::plain(&self.inlines(children)?).trim().is_empty() => {
                return Ok(Some(Vec::new()));
            }
            Tag::List(Some(_)) => {
                let item = |item: &Element<'_>| Ok((&self.text[item.range.clone()], self.blocks(&item.children)?));
                return Ok(Some(typed::numbered_lists(children.iter().map(item).collect::<Result<_, Text>>()?)));
            }
            // A paragraph pasted from a word processor often starts with a tab.
            Tag::CodeBlock(CodeBlockKind::Indented) => {
                return nested_blocks(
                    &raw_text(element).lines().map(str::trim_start).collect::<Vec<_>>().join("\n"),
                    self.pieces,
                    (self.level, self.depth + 1),
                    self.study,
                )
                .map(Some);
            }
            Tag::HtmlBlock => Block::Paragraph { body: self.words(raw_text(element).trim_end())? },
            Tag::CodeBlock(_) => {
                let lines = raw_text(element)
                    .lines()
                    .map(|line| Ok(Inline::plain(&self.words(line)?)))
                    .collect::<Result<Vec<_>, Text>>()?;
                Block::Code { text: lines.join("\n") }
            }
            Tag::Heading { .. } => self.heading(children)?,
            Tag::BlockQuote(_) => {
                let outer = self.in_quote.replace(true);
                let blocks = self.blocks(children);
                self.in_quote.set(outer);
                Block::Quote { blocks: blocks? }
            }
            Tag::List(None) => self.list(None, children)?,
            Tag::Table(_) => {
                let cells = |row: &Element<'_>| {
                    row.children.iter().map(|cell| self.inlines(&cell.children)).collect::<Result<Vec<_>, _>>()
                };
                let mut rows = children.iter().map(cells).collect::<Result<Vec<_>, _>>()?.into_iter();
                let header = rows.next().unwrap_or_default();
                Block::Table {
                    caption: Caption::default(),
                    table: Table::new(header, rows.map(|cells| Row::new(RowKind::Plain, cells)).collect(), None),
                }
            }
            _ => return Ok(None),
        }]))
    }

    fn heading(&self, children: &[Element<'_>]) -> Result<Block, Text> {
        let (level, body) = (self.level + 1, self.inlines(children)?);
        Ok(Block::Heading { level, id: None, annex: false, front: false, number: String::new(), body })
    }

    fn list(&self, start: Option<u64>, items: &[Element<'_>]) -> Result<Block, Text> {
        Ok(Block::List {
            start,
            items: items.iter().map(|item| self.blocks(&item.children)).collect::<Result<_, _>>()?,
        })
    }

    fn words(&self, text: &str) -> Result<Vec<Inline>, Text> {
        self.pieces.inlines(text).ok_or_else(m::block_inside_line)
    }

    fn inlines(&self, elements: &[Element<'_>]) -> Result<Vec<Inline>, Text> {
        let inline = if self.study.release.keeps_typed_breaks_and_brackets() { Self::inline } else { v0_1::inline };
        let (mut body, mut rest) = (Vec::new(), elements);
        while let Some(element) = rest.first() {
            rest = match self.take_marked(rest, &mut body)? {
                Some(after) => after,
                None => {
                    body.extend(inline(self, element)?);
                    &rest[1..]
                }
            };
        }
        Ok(join_texts(body))
    }

    fn inline(&self, Element { event, range, children }: &Element<'_>) -> Result<Vec<Inline>, Text> {
        Ok(match event {
            Event::InlineHtml(text) if text.starts_with("<!--") => Vec::new(),
            Event::Text(text) | Event::InlineHtml(text) | Event::Html(text) => self.words(text)?,
            Event::Code(text) => vec![Inline::Code { text: Inline::plain(&self.words(text)?) }],
            Event::SoftBreak if self.in_quote.get() || opens_clause(&self.text[range.end..]) => vec![Inline::Break],
            Event::SoftBreak => vec![Inline::text(" ")],
            Event::HardBreak => vec![Inline::Break],
            Event::FootnoteReference(name) => {
                let body = self.footnotes.get(&name.to_lowercase()).cloned();
                body.map(|body| Inline::Footnote { body }).into_iter().collect()
            }
            Event::Start(Tag::Emphasis) => vec![Inline::Emphasis { body: self.inlines(children)? }],
            Event::Start(Tag::Strong) => vec![Inline::Strong { body: self.inlines(children)? }],
            Event::Start(Tag::Link { dest_url, .. }) if is_address(dest_url) => {
                vec![Inline::Link { url: Inline::plain(&self.words(dest_url)?), body: self.inlines(children)? }]
            }
            Event::Start(Tag::Link { dest_url, link_type: LinkType::Inline, .. }) => {
                [vec![Inline::text("[")], self.inlines(children)?, self.words(&format!("]({dest_url})"))?].concat()
            }
            Event::Start(Tag::Image { .. }) => return Err(m::image_inside_line()),
            _ => self.inlines(children)?,
        })
    }
}
