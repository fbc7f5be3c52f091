//! Release 0.1.0 read Markdown as CommonMark has it. Its documents are rebuilt with this, so it is never edited.

use pulldown_cmark::{Event, Tag};

use super::{Converter, Element, is_address, raw_text};
use crate::document::{Block, Inline};
use crate::messages::Text;

/// There are no images, a list is numbered from its first item, and comments and uncited footnotes are dropped.
pub(super) fn block(converter: &Converter<'_>, element: &Element<'_>) -> Result<Option<Vec<Block>>, Text> {
    Ok(match &element.event {
        Event::Start(Tag::Image { .. }) => None,
        Event::Start(Tag::FootnoteDefinition(_)) => Some(Vec::new()),
        Event::Start(Tag::HtmlBlock) if raw_text(element).starts_with("<!--") => Some(Vec::new()),
        Event::Start(Tag::Heading { .. }) => Some(vec![converter.heading(&element.children)?]),
        Event::Start(Tag::List(start)) => Some(vec![converter.list(*start, &element.children)?]),
        _ => converter.block(element)?,
    })
}

/// A line's end is always a space, and a link that leads to no address is only its words.
pub(super) fn inline(converter: &Converter<'_>, element: &Element<'_>) -> Result<Vec<Inline>, Text> {
    match &element.event {
        Event::SoftBreak => Ok(vec![Inline::text(" ")]),
        Event::Start(Tag::Link { dest_url, .. }) if !is_address(dest_url) => converter.inlines(&element.children),
        _ => converter.inline(element),
    }
}
