//! The files of a DOCX, in their ZIP.

mod body;
mod equations;
mod runs;
mod styles;
mod tables;

use std::io::{Cursor, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use self::body::Body;
use self::styles::{numberings, styles};
use super::names::KEPT_TEXT;
use crate::copy::Stamp;
use crate::copy::markup::escape;
use crate::copy::part::{Part, Role};
use crate::diagnostic::{Outcome, error};
use crate::document::draft::Draft;
use crate::messages as m;
use crate::render::common_format;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;

fn root(tag: &str, content: &str) -> String {
    let spaces = [
        ("w", "wordprocessingml/2006/main"),
        ("r", "officeDocument/2006/relationships"),
        ("m", "officeDocument/2006/math"),
        ("wp", "drawingml/2006/wordprocessingDrawing"),
        ("a", "drawingml/2006/main"),
        ("pic", "drawingml/2006/picture"),
    ];
    let spaces: String = spaces.iter().map(|(prefix, name)| format!(r#" xmlns:{prefix}="{SCHEMAS}/{name}""#)).collect();
    format!("<w:{tag}{spaces}>{content}</w:{tag}>")
}

fn relationship(id: &str, kind: &str, target: &str) -> String {
    let mode = if kind == "hyperlink" { r#" TargetMode="External""# } else { "" };
    let family = if kind.starts_with("metadata") { "package" } else { "officeDocument" };
    format!(
        r#"<Relationship Id="{id}" Type="{SCHEMAS}/{family}/2006/relationships/{kind}" Target="{}"{mode}/>"#,
        escape(target)
    )
}

fn relationships(content: &str) -> String {
    format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{content}</Relationships>"#)
}

fn page_setup(draft: &Draft) -> String {
    let style = &draft.document.cover.style;
    let first = if style.heading_block { "" } else { "<w:titlePg/>" };
    format!(
        concat!(
            r#"<w:sectPr><w:headerReference w:type="default" r:id="header"/><w:footerReference w:type="default" r:id="footer"/>"#,
            r#"<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1560" w:right="1418" w:bottom="1418" w:left="1418" "#,
            r#"w:header="680" w:footer="620" w:gutter="0"/>{}</w:sectPr>"#
        ),
        first
    )
}

/// Returns the path and the content of each XML file. The main files under `word/` are named after their kinds.
fn xml_files(parts: &[Part], draft: &Draft, stamp: &Stamp, body: &mut Body<'_>) -> Vec<(String, String)> {
    let cover = &draft.document.cover;
    let mut written = |role: Option<Role>| {
        let margin = |part: &Part| Some(part.role).filter(|role| matches!(role, Role::Header | Role::Footer));
        body.write(&parts.iter().filter(|part| margin(part) == role).collect::<Vec<_>>())
    };
    let (text, header, footer) = (written(None), written(Some(Role::Header)), written(Some(Role::Footer)));
    let separator = |id: i32, kind: &str| {
        format!(r#"<w:footnote w:type="{kind}" w:id="{id}"><w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>"#)
    };
    let footnotes = separator(-1, "separator") + &separator(0, "continuationSeparator") + &body.runs.footnotes.concat();
    let settings = concat!(
        r#"<w:autoHyphenation/><w:updateFields w:val="true"/><w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr>"#,
        r#"<w:compat><w:doNotExpandShiftReturn/><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#,
        r#"<w:themeFontLang w:val="pt-BR"/>"#
    );
    let word_files = [
        ("document", root("document", &format!("<w:body>{text}{}</w:body>", page_setup(draft)))),
        ("header", root("hdr", &header)),
        ("footer", root("ftr", &footer)),
        ("footnotes", root("footnotes", &footnotes)),
        ("styles", root("styles", &styles(cover))),
        ("numbering", root("numbering", &numberings(&body.lists))),
        ("settings", root("settings", settings)),
    ];
    let kinds = word_files.iter().map(|(kind, _)| {
        let name = if *kind == "document" { "document.main" } else { kind };
        format!(r#"<Override PartName="/word/{kind}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{name}+xml"/>"#)
    });
    let types = format!(
        concat!(
            r#"<Types xmlns="{}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>"#,
            r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#,
            r#"<Default Extension="png" ContentType="image/png"/><Default Extension="jpeg" ContentType="image/jpeg"/>{}"#,
            r#"<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>"#,
            r#"<Override PartName="/customXml/itemProps1.xml" ContentType="application/vnd.openxmlformats-officedocument.customXmlProperties+xml"/></Types>"#
        ),
        SCHEMAS,
        kinds.collect::<String>()
    );
    let links = body.runs.links.iter().zip(1..).map(|(url, id)| relationship(&format!("link{id}"), "hyperlink", url));
    let images = body
        .runs
        .images
        .iter()
        .zip(1..)
        .map(|(bytes, id)| relationship(&format!("image{id}"), "image", &image_path(bytes, id)));
    let used: String = links.chain(images).collect();
    let siblings: String =
        word_files[1..].iter().map(|(kind, _)| relationship(kind, kind, &format!("{kind}.xml"))).collect();
    let kept = BASE64_STANDARD.encode(serde_json::to_vec(parts).unwrap_or_default());
    let (title, issuer) = (escape(&format!("{}: {}", cover.name, cover.subject)), escape(&cover.issuer));
    let others = [
        ("[Content_Types].xml", types),
        (
            "_rels/.rels",
            relationships(
                &(relationship("document", "officeDocument", "word/document.xml")
                    + &relationship("core", "metadata/core-properties", "docProps/core.xml")),
            ),
        ),
        (
            "docProps/core.xml",
            format!(
                r#"<cp:coreProperties xmlns:cp="{SCHEMAS}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{title}</dc:title><dc:creator>{issuer}</dc:creator><dc:language>pt-BR</dc:language></cp:coreProperties>"#
            ),
        ),
        (
            "word/_rels/document.xml.rels",
            relationships(&(siblings + &relationship("kept", "customXml", "../customXml/item1.xml") + &used)),
        ),
        ("word/_rels/header.xml.rels", relationships(&used)),
        ("word/_rels/footnotes.xml.rels", relationships(&used)),
        (
            "customXml/item1.xml",
            format!(
                r#"<{KEPT_TEXT} xmlns="urn:lastro:export" fingerprint="{}">{kept}</{KEPT_TEXT}>"#,
                stamp.fingerprint
            ),
        ),
        (
            "customXml/_rels/item1.xml.rels",
            relationships(&relationship("properties", "customXmlProps", "itemProps1.xml")),
        ),
        (
            "customXml/itemProps1.xml",
            format!(
                r#"<ds:datastoreItem xmlns:ds="{SCHEMAS}/officeDocument/2006/customXml" ds:itemID="{{6C617374-726F-4578-B06F-727400000001}}"/>"#
            ),
        ),
    ];
    let word_files = word_files.into_iter().map(|(kind, xml)| (format!("word/{kind}.xml"), xml));
    others.into_iter().map(|(name, xml)| (name.into(), xml)).chain(word_files).collect()
}

fn image_path(bytes: &[u8], id: usize) -> String {
    format!("media/image{id}.{}", common_format(bytes).unwrap_or("png"))
}

pub(in crate::copy) fn write(parts: &[Part], draft: &Draft, stamp: &Stamp) -> Outcome<Vec<u8>> {
    let mut body = Body::new(draft);
    let files = xml_files(parts, draft, stamp, &mut body);
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default().last_modified_time(zip::DateTime::default());
        for (name, xml) in &files {
            archive.start_file(name, options.compression_level(Some(3)))?;
            write!(archive, "{DECLARATION}\n{xml}")?;
        }
        for (bytes, id) in body.runs.images.iter().zip(1..) {
            archive.start_file(
                format!("word/{}", image_path(bytes, id)),
                options.compression_method(CompressionMethod::Stored),
            )?;
            archive.write_all(bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().map_err(|cause| error(m::typesetting_failed(cause.to_string())))
}
