//! What prose has beyond Markdown: `<sup>` and `<sub>`, a formula as `` `$…$` ``, and a reference as `[](#table:name)`.

use pulldown_cmark::{Event, Tag};

use super::{Converter, Element, join_texts};
use crate::document::math::Math;
use crate::document::{Inline, Script};
use crate::messages::{self as m, Text};

const SCRIPTS: [(&str, &str, Script); 2] = [("<sup>", "</sup>", Script::Above), ("<sub>", "</sub>", Script::Below)];
const TARGETS: [&str; 4] = ["#section:", "#equation:", "#table:", "#figure:"];

fn is_tag(element: &Element<'_>, tag: &str) -> bool {
    matches!(&element.event, Event::InlineHtml(text) if text.eq_ignore_ascii_case(tag))
}

impl Converter<'_> {
    /// If `elements` start with a script, a formula or a reference, adds it to `body` and returns the elements after
    /// it.
    pub(super) fn take_marked<'e, 't>(
        &self,
        elements: &'e [Element<'t>],
        body: &mut Vec<Inline>,
    ) -> Result<Option<&'e [Element<'t>]>, Text> {
        let Some((first, rest)) = elements.split_first() else { return Ok(None) };
        if !self.study.release.reads_scripts_and_formulas() {
            return Ok(None);
        }
        match &first.event {
            Event::Code(code) if code.len() > 2 && code.starts_with('$') && code.ends_with('$') => {
                let typed = Inline::plain(&self.words(&code[1..code.len() - 1])?);
                body.push(Inline::math(Math::parse(&typed).ok_or_else(|| m::typed_formula_is_broken(&typed))?));
            }
            Event::Start(Tag::Link { dest_url, .. }) if TARGETS.iter().any(|kind| dest_url.starts_with(kind)) => {
                body.extend(self.inlines(&first.children)?);
                body.push(Inline::Reference { target: dest_url[1..].into(), text: String::new() });
            }
            _ => {
                let Some((_, close, script)) = SCRIPTS.iter().find(|(open, ..)| is_tag(first, open)) else {
                    return Ok(None);
                };
                let inside = rest.iter().take_while(|element| !matches!(element.event, Event::InlineHtml(_))).count();
                if !rest.get(inside).is_some_and(|element| is_tag(element, close)) {
                    return Ok(None);
                }
                let text = Inline::plain(&self.inlines(&rest[..inside])?);
                *body = join_texts(std::mem::take(body));
                return Ok((!text.trim().is_empty() && script.attach(body, text.trim())).then(|| &rest[inside + 1..]));
            }
        }
        Ok(Some(rest))
    }
}
