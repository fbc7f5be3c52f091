//! The words and pictures inside a paragraph of a DOCX.

use super::equations;
use super::styles::COMPUTED;
use crate::copy::markup::escape;
use crate::copy::part::Picture;
use crate::copy::word::names::id_of;
use crate::document::Inline;
use crate::document::draft::SectionWorkings;
use crate::document::rewording::tokens::{Token, tokens};
use crate::snapshot::Bytes;

/// What the paragraphs of one file refer to, gathered as they are written.
#[derive(Default)]
pub(super) struct Runs {
    pub footnotes: Vec<String>,
    pub links: Vec<String>,
    pub images: Vec<Bytes>,
}

/// Names the bookmark at a section's heading. Word hides a bookmark that starts with `_Toc`, and allows 40 characters.
pub(super) fn bookmark(section: &str) -> String {
    format!("_Toc{}", &crate::snapshot::sha256(section.as_bytes())[..12])
}

/// The runs that open a field, up to its result.
pub(super) fn field_start(instruction: &str) -> String {
    let mark = |kind: &str| format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    format!(
        r#"{}<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>{}"#,
        mark("begin"),
        mark("separate")
    )
}

pub(super) const FIELD_END: &str = r#"<w:r><w:fldChar w:fldCharType="end"/></w:r>"#;

pub(super) fn text_run(properties: &str, text: &str) -> String {
    let properties = if properties.is_empty() { String::new() } else { format!("<w:rPr>{properties}</w:rPr>") };
    format!(r#"<w:r>{properties}<w:t xml:space="preserve">{}</w:t></w:r>"#, escape(text))
}

fn properties(styles: &[Inline], is_computed: bool) -> String {
    let has = |wanted: fn(&Inline) -> bool, xml: &'static str| if styles.iter().any(wanted) { xml } else { "" };
    let is_code = styles.iter().any(|style| matches!(style, Inline::Code { .. }));
    let style = [(is_code, "Código"), (is_computed, COMPUTED)].into_iter().find(|(applies, _)| *applies);
    let style = style.map(|(_, name)| format!(r#"<w:rStyle w:val="{}"/>"#, id_of(name))).unwrap_or_default();
    style
        + has(|style| matches!(style, Inline::Strong { .. }), "<w:b/>")
        + has(|style| matches!(style, Inline::Emphasis { .. }), "<w:i/>")
}

fn link_of(token: &Token) -> Option<&String> {
    token.styles.iter().find_map(|style| if let Inline::Link { url, .. } = style { Some(url) } else { None })
}

impl Runs {
    /// Computed figures are marked if `section` is given. `extra` are further properties of every run.
    pub fn words(&mut self, body: &[Inline], section: Option<&SectionWorkings>, extra: &str) -> String {
        let line = tokens(body);
        let computed = section.map_or_else(|| vec![false; line.len()], |workings| workings.computed(&line));
        let is_marked = |index: usize| computed[index] && line[index].whole.is_none();
        // Each piece holds a run's link, its properties, and either its text (`Ok`) or its finished XML (`Err`).
        let mut pieces: Vec<(Option<&String>, String, Result<String, String>)> = Vec::new();
        for (index, token) in line.iter().enumerate() {
            if let Some((space, before)) = token.space.zip(index.checked_sub(1)) {
                let shared: Vec<Inline> =
                    token.styles.iter().filter(|style| line[before].styles.contains(style)).cloned().collect();
                let link = link_of(token).filter(|url| link_of(&line[before]) == Some(url));
                pieces.push((link, properties(&shared, is_marked(before) && is_marked(index)), Ok(space.into())));
            }
            let content = match &token.whole {
                Some(Inline::Break) => Err("<w:r><w:br/></w:r>".into()),
                Some(Inline::Math { math, .. }) => Err(format!("<m:oMath>{}</m:oMath>", equations::write(math))),
                Some(Inline::Footnote { body }) => Err(self.footnote(body, section)),
                _ => Ok(token.text.clone()),
            };
            pieces.push((link_of(token), properties(&token.styles, is_marked(index)), content));
        }
        let mut xml = String::new();
        for linked in pieces.chunk_by(|one, next| one.0 == next.0) {
            let run = |run: &[(_, String, Result<String, String>)]| match &run[0].2 {
                Ok(_) => text_run(
                    &(run[0].1.clone() + extra),
                    &run.iter().flat_map(|piece| piece.2.as_deref()).collect::<String>(),
                ),
                Err(xml) => xml.clone(),
            };
            let runs: String =
                linked.chunk_by(|one, next| one.1 == next.1 && one.2.is_ok() && next.2.is_ok()).map(run).collect();
            self.links.extend(linked[0].0.cloned());
            xml += &match linked[0].0 {
                Some(_) => format!(r#"<w:hyperlink r:id="link{}">{runs}</w:hyperlink>"#, self.links.len()),
                None => runs,
            };
        }
        xml
    }

    fn footnote(&mut self, body: &[Inline], section: Option<&SectionWorkings>) -> String {
        let style = r#"<w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr>"#;
        let (words, id) = (text_run("", " ") + &self.words(body, section, ""), self.footnotes.len() + 1);
        self.footnotes.push(format!(
            r#"<w:footnote w:id="{id}"><w:p><w:pPr><w:pStyle w:val="FootnoteText"/></w:pPr><w:r>{style}<w:footnoteRef/></w:r>{words}</w:p></w:footnote>"#
        ));
        format!(r#"<w:r>{style}<w:footnoteReference w:id="{id}"/></w:r>"#)
    }

    pub fn picture(&mut self, picture: &Picture) -> String {
        self.images.push(picture.bytes.clone());
        let (id, alt) = (self.images.len(), escape(&picture.alt));
        let size = format!(r#"cx="{:.0}" cy="{:.0}""#, picture.size.0 * 12700.0, picture.size.1 * 12700.0);
        format!(
            concat!(
                r#"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr id="{id}" name="Imagem {id}" descr="{alt}"/><a:graphic>"#,
                r#"<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:nvPicPr>"#,
                r#"<pic:cNvPr id="{id}" name="Imagem {id}" descr="{alt}"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image{id}"/>"#,
                r#"<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>"#,
                r#"<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"#,
            ),
            size = size,
            id = id,
            alt = alt
        )
    }
}
