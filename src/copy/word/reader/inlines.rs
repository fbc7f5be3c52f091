//! The words, formulas and pictures inside a paragraph of a DOCX.

use roxmltree::Node;

use crate::copy::part::{Part, Picture, Role};
use crate::copy::word::equations;
use crate::copy::word::file::{attribute, child, value};
use crate::diagnostic::Outcome;
use crate::document::Inline;
use crate::text::names::compose;

use super::{OpenParagraph, Purpose, Reader, all_named, members};

/// What stands for the number of a page in a copy that is compared, since only a word processor knows it.
const PAGE_NUMBER: &str = "№";

fn is_on(properties: Option<Node<'_, '_>>, name: &str) -> bool {
    properties
        .and_then(|own| child(own, name))
        .is_some_and(|own| !matches!(attribute(own, "val"), Some("0" | "false" | "off")))
}

/// Whether the result of a field is left unread. LibreOffice puts a whole line of the contents in a `PAGEREF`.
fn is_page_field(instruction: &str, purpose: Purpose) -> bool {
    match instruction.split_whitespace().next() {
        Some("PAGE" | "NUMPAGES") => true,
        kind => kind == Some("PAGEREF") && purpose != Purpose::Comparing,
    }
}

/// Programs split runs anywhere, even inside a word. A word that changes style halfway takes its first.
fn append_text(body: &mut Vec<Inline>, text: &str, styles: &[Inline]) {
    fn last_text<'b>(body: &'b mut [Inline], found: &mut Vec<Inline>) -> Option<&'b mut String> {
        match body.last_mut()? {
            Inline::Text { text } => Some(text),
            Inline::Footnote { .. } => None,
            other => {
                let inner = std::mem::take(other.body_mut()?);
                found.push(other.clone());
                *other.body_mut()? = inner;
                last_text(other.body_mut()?, found)
            }
        }
    }
    let (mut before, mut rest) = (Vec::new(), text);
    if let Some(last) = last_text(body, &mut before) {
        let is_open = !last.ends_with(char::is_whitespace);
        let word = text.split(char::is_whitespace).next().unwrap_or_default();
        let continues = is_open && word.contains(|own: char| own.is_alphanumeric() || own == '%');
        let joined = if before == styles {
            text.len()
        } else if continues {
            word.len()
        } else {
            0
        };
        last.push_str(&text[..joined]);
        rest = &text[joined..];
    }
    let styled = styles.iter().rev().fold(Inline::text(rest), |inner, style| {
        let mut style = style.clone();
        style.body_mut().into_iter().for_each(|body| body.push(inner.clone()));
        style
    });
    body.extend((!rest.is_empty()).then_some(styled));
}

impl Reader<'_> {
    fn picture(&mut self, node: Node<'_, '_>) -> Part {
        let image = node.descendants().find(|own| matches!(own.tag_name().name(), "blip" | "imagedata"));
        let path =
            image.and_then(|own| self.related.get(attribute(own, "embed").or(attribute(own, "id"))?)?.1.as_ref().ok());
        let read = |path: &String| Picture::new("", (0.0, 0.0), self.file.bytes(path).cloned().unwrap_or_default());
        let picture = path.map(|path| self.pictures.entry(path.clone()).or_insert_with_key(read).clone());
        let alt = all_named(node, "docPr").next().and_then(|own| attribute(own, "descr")).unwrap_or_default().into();
        let points =
            |side: &str| Some(attribute(all_named(node, "extent").next()?, side)?.parse::<f64>().ok()? / 12700.0);
        let size = points("cx").zip(points("cy")).unwrap_or_default();
        Part {
            picture: Some(Picture { alt, size, ..picture.unwrap_or_default() }),
            ..Part::new(Role::Figure, Vec::new())
        }
    }

    /// The styles of a run, or `None` if it is hidden or struck out.
    fn run_styles(&self, run: Node<'_, '_>, outer: &[Inline]) -> Option<Vec<Inline>> {
        let properties = child(run, "rPr");
        let style = properties.and_then(|own| self.styles.get(value(own, "rStyle")?)).map_or("", |(name, _)| name);
        let mut styles = outer.to_vec();
        styles.extend(
            (is_on(properties, "b") || style.starts_with("Strong")).then(|| Inline::Strong { body: Vec::new() }),
        );
        styles.extend((is_on(properties, "i") || style == "Emphasis").then(|| Inline::Emphasis { body: Vec::new() }));
        (!["vanish", "strike", "dstrike"].iter().any(|name| is_on(properties, name))).then_some(styles)
    }

    pub(super) fn inlines(
        &mut self,
        parent: Node<'_, '_>,
        styles: &[Inline],
        gathered: &mut OpenParagraph,
    ) -> Outcome<()> {
        let purpose = self.purpose;
        let is_page_field = |instruction: &str| is_page_field(instruction, purpose);
        for node in parent.children().filter(Node::is_element) {
            let (name, id) = (node.tag_name().name(), attribute(node, "id").unwrap_or_default());
            if matches!(name, "ins" | "del" | "moveFrom" | "moveTo") {
                gathered.authors.extend(attribute(node, "author").map(String::from));
            }
            let instruction = match (name, attribute(node, "fldCharType")) {
                ("fldChar", Some("separate")) => self.fields.last().map(|field| field.0.as_str()),
                _ => attribute(node, "instr"),
            };
            if purpose == Purpose::Comparing && instruction.is_some_and(is_page_field) {
                append_text(&mut gathered.body, PAGE_NUMBER, styles);
            }
            let is_shown =
                self.fields.iter().all(|(instruction, has_result)| *has_result && !is_page_field(instruction));
            let mut say = |text: &str| append_text(&mut gathered.body, if is_shown { text } else { "" }, styles);
            match name {
                _ if self.revisions.hides(name) || name.ends_with("Pr") || name == "Fallback" => {}
                "t" | "delText" => say(&compose(node.text().unwrap_or_default()).replace(['\u{AD}', '\u{200B}'], "")),
                "tab" | "ptab" => say(" "),
                "noBreakHyphen" => say("-"),
                "sym" => say(&attribute(node, "char")
                    .and_then(|own| char::from_u32(u32::from_str_radix(own, 16).ok()?))
                    .unwrap_or('?')
                    .to_string()),
                "br" if matches!(attribute(node, "type"), Some("page" | "column")) => say(" "),
                "br" | "cr" => gathered.body.push(Inline::Break),
                "oMath" => gathered.body.push(Inline::math(equations::read(node, self.revisions))),
                "footnoteReference" | "endnoteReference" => {
                    let kind = if name == "footnoteReference" { "footnoteReference" } else { "endnoteReference" };
                    gathered.body.extend(self.notes.remove(&(kind, id.into())).map(|body| Inline::Footnote { body }));
                }
                "commentReference" | "commentRangeStart" => gathered.comments.push(id.into()),
                "fldChar" => match attribute(node, "fldCharType") {
                    Some("begin") if self.fields.len() < 32 => self.fields.push(Default::default()),
                    Some("separate") => self.fields.last_mut().into_iter().for_each(|field| field.1 = true),
                    _ => drop(self.fields.pop()),
                },
                "instrText" => {
                    self.fields.last_mut().into_iter().for_each(|field| field.0 += node.text().unwrap_or_default())
                }
                "fldSimple" if is_page_field(attribute(node, "instr").unwrap_or_default()) => {}
                "drawing" | "pict" | "object" => match members(node, "txbxContent") {
                    boxes if boxes.is_empty() => gathered.own_parts.push(self.picture(node)),
                    boxes => {
                        for own in boxes {
                            gathered.own_parts.extend(self.blocks(own)?);
                        }
                    }
                },
                "r" => {
                    if let Some(styles) = self.run_styles(node, styles) {
                        self.inlines(node, &styles, gathered)?;
                    }
                }
                "hyperlink" => {
                    let url = self.related.get(id).and_then(|(_, target)| target.clone().err());
                    let is_web =
                        |url: &String| ["http://", "https://", "mailto:"].iter().any(|own| url.starts_with(own));
                    let link = url.filter(is_web).map(|url| Inline::Link { url, body: Vec::new() });
                    self.inlines(node, &Vec::from_iter(link), gathered)?;
                }
                _ => self.inlines(node, styles, gathered)?,
            }
        }
        Ok(())
    }
}
