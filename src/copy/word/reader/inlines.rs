//! The words, formulas and pictures inside a paragraph of a DOCX.

use roxmltree::Node;

use super::equations;
use crate::copy::part::{BOOKMARK, Part, Picture, Role, UNSAYABLE};
use crate::copy::word::file::{attribute, child, value};
use crate::diagnostic::Outcome;
use crate::document::Inline;
use crate::text::names::compose;

use super::runs::{Font, Look, is_on};
use super::{OpenParagraph, Purpose, Reader, all_named, members};

/// This sign replaces a page number when a copy is compared, since only a word processor knows the number.
const PAGE_NUMBER: &str = "№";

/// Whether the result of a field is left unread. LibreOffice puts a whole line of the contents in a `PAGEREF`.
fn is_page_field(instruction: &str, purpose: Purpose) -> bool {
    match instruction.split_whitespace().next() {
        Some("PAGE" | "NUMPAGES") => true,
        kind => kind == Some("PAGEREF") && purpose != Purpose::Comparing,
    }
}

/// The target of a cross-reference, from its field's instruction.
fn cited_bookmark(instruction: &str) -> Option<String> {
    let mut words = instruction.split_whitespace();
    words.next().filter(|kind| *kind == "REF").and(words.next()).map(|name| format!("{BOOKMARK}{name}"))
}

impl Reader<'_> {
    fn is_in_contents(&self) -> bool {
        self.fields.iter().any(|(instruction, _)| instruction.trim_start().starts_with("TOC"))
    }

    fn picture(&mut self, node: Node<'_, '_>) -> Part {
        let image = node.descendants().find(|element| matches!(element.tag_name().name(), "blip" | "imagedata"));
        let path = image
            .and_then(|image| self.related.get(attribute(image, "embed").or(attribute(image, "id"))?)?.1.as_ref().ok());
        let read = |path: &String| Picture::new("", (0.0, 0.0), self.file.bytes(path).cloned().unwrap_or_default());
        let picture = path.map(|path| self.pictures.entry(path.clone()).or_insert_with_key(read).clone());
        let alt = all_named(node, "docPr")
            .next()
            .and_then(|properties| attribute(properties, "descr"))
            .unwrap_or_default()
            .into();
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
        let style = properties
            .and_then(|properties| self.styles.get(value(properties, "rStyle")?))
            .map_or("", |(name, _)| name);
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
        look: Look,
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
            let is_editing = purpose != Purpose::Comparing;
            match instruction.filter(|instruction| is_page_field(instruction)) {
                Some(_) if !is_editing => gathered.say(PAGE_NUMBER, styles, None),
                // A reference to a page cannot be imported, because the PDF's pages differ from Word's.
                Some(instruction) if instruction.contains("PAGEREF") && !self.is_in_contents() => {
                    gathered.push(Inline::text(UNSAYABLE))
                }
                _ => {}
            }
            let is_shown =
                self.fields.iter().all(|(instruction, has_result)| *has_result && !is_page_field(instruction));
            let follows_words = !gathered.body.is_empty();
            let cited =
                self.fields.last().and_then(|(instruction, _)| cited_bookmark(instruction)).filter(|_| is_editing);
            let mut say = |text: &str| match (&cited, gathered.body.last_mut()) {
                _ if !is_shown => {}
                (Some(cited), Some(Inline::Reference { target, text: words })) if target == cited => {
                    words.push_str(text)
                }
                (Some(cited), _) => gathered.push(Inline::Reference { target: cited.clone(), text: text.into() }),
                (None, _) => gathered.say(text, styles, look.script),
            };
            match name {
                _ if self.revisions.hides(name) || name.ends_with("Pr") || name == "Fallback" => {}
                "t" | "delText" => {
                    say(&look.shown(&compose(node.text().unwrap_or_default()).replace(['\u{AD}', '\u{200B}'], "")))
                }
                "tab" | "ptab" => say(" "),
                "noBreakHyphen" => say("-"),
                "sym" => {
                    let letter =
                        attribute(node, "char").and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
                    let font = Font::named(attribute(node, "font").unwrap_or_default());
                    say(&Look { font, ..Look::default() }.shown(&letter.unwrap_or(UNSAYABLE).to_string()))
                }
                "ruby" if is_editing => say(&UNSAYABLE.to_string()),
                "bookmarkStart" => gathered.bookmarks.extend(attribute(node, "name").map(String::from)),
                "br" if matches!(attribute(node, "type"), Some("page" | "column")) => say(" "),
                "br" | "cr" => gathered.push(Inline::Break),
                "oMath" => gathered.push(Inline::math(equations::read(node, self.revisions))),
                "footnoteReference" | "endnoteReference" => {
                    let kind = if name == "footnoteReference" { "footnoteReference" } else { "endnoteReference" };
                    gathered.close_script();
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
                "fldSimple" if is_editing => {
                    self.fields.push((attribute(node, "instr").unwrap_or_default().into(), true));
                    self.inlines(node, styles, look, gathered)?;
                    self.fields.pop();
                }
                // An embedded object in the middle of text is most often a formula from Word's old equation editor.
                "object" if is_editing && follows_words => say(&UNSAYABLE.to_string()),
                "drawing" | "pict" | "object" => match members(node, "txbxContent") {
                    boxes if boxes.is_empty() => gathered.own_parts.push(self.picture(node)),
                    boxes => {
                        for text_box in boxes {
                            gathered.own_parts.extend(self.blocks(text_box)?);
                        }
                    }
                },
                "r" => {
                    if let Some(styles) = self.run_styles(node, styles) {
                        self.inlines(node, &styles, self.look_of(node), gathered)?;
                    }
                }
                "hyperlink" => {
                    let url = self.related.get(id).and_then(|(_, target)| target.clone().err());
                    let is_web =
                        |url: &String| ["http://", "https://", "mailto:"].iter().any(|scheme| url.starts_with(scheme));
                    let link = url.filter(is_web).map(|url| Inline::Link { url, body: Vec::new() });
                    self.inlines(node, &Vec::from_iter(link), look, gathered)?;
                }
                _ => self.inlines(node, styles, look, gathered)?,
            }
        }
        Ok(())
    }
}
