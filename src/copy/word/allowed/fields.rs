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

/// Those that are open, the outermost first.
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
            ["PAGE", ref switches @ ..] => switches.iter().all(|own| is_among(r"\* MERGEFORMAT ARABIC Arabic", own)),
            ["PAGEREF", mark] | ["PAGEREF", mark, r"\h"] => is_in_contents && mark.starts_with('_'),
            ["TOC", ref switches @ ..] => switches.iter().all(|own| is_among(r#"\o "1-3" \h \z \u"#, own)),
            ["HYPERLINK", r"\l", target] => is_quoted(target),
            ["HYPERLINK", target] => {
                is_quoted(target) && ["\"http", "\"mailto:"].iter().any(|own| target.starts_with(own))
            }
            _ => false,
        };
        if is_allowed { Ok(()) } else { Err(m::word_field(self.instruction.trim())) }
    }
}

impl Fields {
    /// Takes each element in the order of the file. `is_in_contents` tells whether it is in a line of the contents.
    pub fn enter(&mut self, node: Node<'_, '_>, name: &str, is_in_contents: impl Fn() -> bool) -> Result<(), Text> {
        let (text, step) = (node.text().unwrap_or_default(), attribute(node, "fldCharType").unwrap_or_default());
        let (depth, innermost) = (self.0.len(), self.0.last_mut());
        match (name, step, innermost) {
            ("fldChar", "begin", own) if depth < MOST_OPEN && own.as_ref().is_none_or(|own| own.has_result) => {
                self.0.push(Field::default())
            }
            ("instrText", _, Some(own)) if !own.has_result => own.instruction += text,
            ("fldChar", "separate", Some(own)) if !own.has_result => {
                own.has_result = true;
                return own.check(is_in_contents());
            }
            ("fldChar", "end", Some(own)) if own.has_result => drop(self.0.pop()),
            ("fldChar" | "instrText", ..) => return Err(m::word_field_broken()),
            ("fldSimple", ..) => {
                let field =
                    Field { instruction: attribute(node, "instr").unwrap_or_default().into(), has_result: true };
                let checked = field.check(is_in_contents());
                self.0.push(field);
                return checked;
            }
            _ if is_among("t m:oMath drawing noBreakHyphen footnoteReference", name) => {
                let may_hold = |own: &Field| match own.kind() {
                    _ if !own.has_result => false,
                    "PAGE" => name == "t" && text.len() <= 4 && text.bytes().all(|own| own.is_ascii_digit()),
                    // Whatever else it holds is lost when it is updated.
                    "TOC" | "PAGEREF" => is_in_contents(),
                    _ => true,
                };
                return self
                    .0
                    .iter()
                    .find(|own| !may_hold(own))
                    .map_or(Ok(()), |own| Err(m::words_in_field(own.kind())));
            }
            _ => {}
        }
        Ok(())
    }

    /// Takes an element after all that it holds.
    pub fn leave(&mut self, name: &str) -> Result<(), Text> {
        if name == "fldSimple" {
            self.0.pop();
        }
        // Only the contents go on past a paragraph.
        let may_go_on = |own: &Field| own.has_result && own.kind() == "TOC";
        let is_open = is_among("body hdr ftr footnote", name) && !self.0.is_empty();
        if is_open || name == "p" && !self.0.iter().all(may_go_on) {
            self.0.clear();
            return Err(m::word_field_broken());
        }
        Ok(())
    }
}
