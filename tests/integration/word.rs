//! A DOCX, edited as a word processor would.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use crate::bench::{Bench, Ran, ran};

pub const BODY: &str = "word/document.xml";
pub const AUTHOR: &str = r#"w:id="900" w:author="Jurídico" w:date="2026-01-20T10:00:00Z""#;

pub struct Docx(pub BTreeMap<String, Vec<u8>>);

pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub fn run(text: &str) -> String {
    format!(r#"<w:r><w:t xml:space="preserve">{}</w:t></w:r>"#, escaped(text))
}

pub fn paragraph(style: &str, content: &str) -> String {
    format!(r#"<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{content}</w:p>"#)
}

/// An item of the list with bullets.
pub fn item(content: &str) -> String {
    paragraph("ListParagraph", content)
        .replace("</w:pPr>", r#"<w:numPr><w:ilvl w:val="0"/><w:numId w:val="4"/></w:numPr></w:pPr>"#)
}

/// The words of some XML, without those that are deleted.
pub fn words_of(xml: &str) -> String {
    let texts = xml.split('<').filter_map(|tag| tag.strip_prefix("w:t ")?.split_once('>')).map(|(_, text)| text);
    texts.collect::<String>().replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&")
}

impl Docx {
    pub fn parse(bytes: Vec<u8>) -> Self {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let count = 0..archive.len();
        let entry = |index| {
            let (mut file, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
            file.read_to_end(&mut bytes).unwrap();
            (file.name().unwrap().to_string(), bytes)
        };
        Self(count.map(entry).collect())
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in &self.0 {
            archive.start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
            archive.write_all(bytes).unwrap();
        }
        archive.finish().unwrap().into_inner()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.0[name].clone()).unwrap()
    }

    #[track_caller]
    pub fn replace_in(&mut self, name: &str, old: &str, new: &str) -> &mut Self {
        assert!(self.text(name).contains(old), "no {old:?} in {}", words_of(&self.text(name)));
        self.0.insert(name.into(), self.text(name).replacen(old, new, 1).into());
        self
    }

    /// Returns the XML of the last paragraph with these words, preferring one outside a table.
    #[track_caller]
    pub fn paragraph(&self, words: &str) -> String {
        let body = self.text(BODY);
        let all = body.split_inclusive("</w:p>").filter_map(|piece| Some(&piece[piece.rfind("<w:p>")?..]));
        all.filter(|xml| words_of(xml).contains(words))
            .max_by_key(|xml| !xml.contains("TextoDeTabela"))
            .unwrap_or_else(|| panic!("no {words:?} in {}", words_of(&body)))
            .into()
    }

    #[track_caller]
    pub fn change(&mut self, words: &str, change: impl Fn(&str) -> String) -> &mut Self {
        let (original, body) = (self.paragraph(words), self.text(BODY));
        let (before, after) = body.rsplit_once(&original).unwrap();
        assert_ne!(original, change(&original));
        self.0.insert(BODY.into(), format!("{before}{}{after}", change(&original)).into());
        self
    }

    /// Replaces `old`, which must lie within one run, with `new`.
    #[track_caller]
    pub fn retype(&mut self, old: &str, new: &str) -> &mut Self {
        self.change(old, |xml| xml.replacen(old, &escaped(new), 1))
    }

    /// Replaces `old` with `new` as a tracked change.
    #[track_caller]
    pub fn track(&mut self, old: &str, new: &str) -> &mut Self {
        let gone = format!(r#"<w:del {AUTHOR}><w:r><w:delText xml:space="preserve">{old}</w:delText></w:r></w:del>"#);
        let both = format!(r#"</w:t></w:r>{gone}<w:ins {AUTHOR}>{}</w:ins><w:r><w:t xml:space="preserve">"#, run(new));
        self.change(old, |xml| xml.replacen(old, &both, 1))
    }

    #[track_caller]
    pub fn add_after(&mut self, words: &str, xml: &str) -> &mut Self {
        self.change(words, |original| format!("{original}{xml}"))
    }

    pub fn relate(&mut self, id: &str, kind: &str, target: &str) -> &mut Self {
        let mode = if target.contains(':') { r#" TargetMode="External""# } else { "" };
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        let entry = format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"{mode}/></Relationships>"#);
        self.replace_in("word/_rels/document.xml.rels", "</Relationships>", &entry)
    }

    /// Adds a footnote, and returns the run that refers to it.
    pub fn footnote(&mut self, id: usize, text: &str) -> String {
        let note =
            format!(r#"<w:footnote w:id="{id}">{}</w:footnote></w:footnotes>"#, paragraph("FootnoteText", &run(text)));
        self.replace_in("word/footnotes.xml", "</w:footnotes>", &note);
        format!(r#"<w:r><w:footnoteReference w:id="{id}"/></w:r>"#)
    }

    /// Drops the custom XML that keeps the exported text, as a program that does not know it would.
    pub fn without_hidden_text(&mut self) -> &mut Self {
        self.0.retain(|name, _| !name.starts_with("customXml"));
        self
    }
}

impl Bench {
    pub fn export(&self, source: &str) -> Docx {
        let _ = std::fs::remove_file(self.path("copy.docx"));
        self.run(&["export", source, "copy.docx"]).exits(0);
        Docx::parse(self.read("copy.docx"))
    }

    pub fn import(&self, docx: &Docx, case: &str) -> Ran {
        self.write("back.docx", docx.bytes()).run(&["import", "back.docx", case])
    }

    pub fn saved_by_libreoffice(&self, docx: &Docx) -> Docx {
        self.write("open.docx", docx.bytes());
        ran(&mut self.command("soffice", &["--headless", "--convert-to", "docx", "--outdir", "saved", "open.docx"]))
            .exits(0);
        Docx::parse(self.read("saved/open.docx"))
    }
}
