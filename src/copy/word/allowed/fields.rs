//! The fields that a copy from Word may have. A word processor works each one out again, so its stored result is
//! no sign of what it will show.

use roxmltree::Node;

use crate::copy::word::file::attribute;
use crate::messages::{self as m, Text};
use crate::text::names::is_among;

const MOST_OPEN: usize = 8;

#[derive(Default)]
struct Field {
    instruction: String,
    has_result: bool,
}

/// The fields that are open, the outermost first.
#[derive(Default)]
pub(super) struct Fields(Vec<Field>);

impl Field {
    fn kind(&self) -> &str {
        self.instruction.split_ascii_whitespace().next().unwrap_or_default()
    }

    fn check(&self, is_in_contents: bool) -> Result<(), Text> {
        let words: Vec<&str> = self.instruction.split_ascii_whitespace().collect();
        let is_quoted = |word: &str| word.len() > 2 && word.starts_with('"') && word.ends_with('"');
        let is_allowed = match words[..] {
            ["PAGE", ref switches @ ..] => {
                switches.iter().all(|switch| is_among(r"\* MERGEFORMAT ARABIC Arabic", switch))
            }
            ["PAGEREF", mark] | ["PAGEREF", mark, r"\h"] => is_in_contents && mark.starts_with('_'),
            ["TOC", ref switches @ ..] => switches.iter().all(|switch| is_among(r#"\o "1-3" \h \z \u"#, switch)),
            ["HYPERLINK", r"\l", target] => is_quoted(target),
            ["HYPERLINK", target] => {
                is_quoted(target) && ["\"http", "\"mailto:"].iter().any(|scheme| target.starts_with(scheme))
            }
            _ => false,
        };
        if is_allowed { Ok(()) } else { Err(m::word_field(self.instruction.trim())) }
    }
}

impl Fields {
    /// Checks the start of an element, and must be called in the order of the file. `is_in_contents` tells whether the
    /// element is in a line of the table of contents.
    pub fn enter(&mut self, node: Node<'_, '_>, name: &str, is_in_contents: impl Fn() -> bool) -> Result<(), Text> {
        let (text, step) = (node.text().unwrap_or_default(), attribute(node, "fldCharType").unwrap_or_default());
        let (depth, innermost) = (self.0.len(), self.0.last_mut());
        match (name, step, innermost) {
            ("fldChar", "begin", field) if depth < MOST_OPEN && field.as_ref().is_none_or(|field| field.has_result) => {
                self.0.push(Field::default())
            }
            ("instrText", _, Some(field)) if !field.has_result => field.instruction += text,
            ("fldChar", "separate", Some(field)) if !field.has_result => {
                field.has_result = true;
                return field.check(is_in_contents());
            }
            ("fldChar", "end", Some(field)) if field.has_result => drop(self.0.pop()),
            ("fldChar" | "instrText", ..) => return Err(m::word_field_broken()),
            ("fldSimple", ..) => {
                let field =
                    Field { instruction: attribute(node, "instr").unwrap_or_default().into(), has_result: true };
                let checked = field.check(is_in_contents());
                self.0.push(field);
                return checked;
            }
            _ if is_among("t m:oMath drawing noBreakHyphen footnoteReference", name) => {
                let may_hold = |field: &Field| match field.kind() {
                    _ if !field.has_result => false,
                    "PAGE" => name == "t" && text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_digit()),
                    // When these fields are updated, any text in them that is not a line of the contents is lost.
                    "TOC" | "PAGEREF" => is_in_contents(),
                    _ => true,
                };
                return self
                    .0
                    .iter()
                    .find(|field| !may_hold(field))
                    .map_or(Ok(()), |field| Err(m::words_in_field(field.kind())));
            }
            _ => {}
        }
        Ok(())
    }

    /// Checks the end of an element, after all its children.
    pub fn leave(&mut self, name: &str) -> Result<(), Text> {
        if name == "fldSimple" {
            self.0.pop();
        }
        // Only the field of the table of contents may continue past the end of a paragraph.
        let may_go_on = |field: &Field| field.has_result && field.kind() == "TOC";
        let is_open = is_among("body hdr ftr footnote", name) && !self.0.is_empty();
        if is_open || name == "p" && !self.0.iter().all(may_go_on) {
            self.0.clear();
            return Err(m::word_field_broken());
        }
        Ok(())
    }
}
