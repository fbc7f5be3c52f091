//! Copies for Word. The text has the sentence "A taxa não passa de 8,44% ao ano."

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use super::{Format, Status, are_refused, has_status, replaced, sound};

const BODY: &str = "word/document.xml";
const STYLES: &str = "word/styles.xml";
const NUMBERING: &str = "word/numbering.xml";
const NOTES: &str = "word/footnotes.xml";
const SETTINGS: &str = "word/settings.xml";
const RELATED: &str = "word/_rels/document.xml.rels";
const SENTENCE: &str = r#"<w:pStyle w:val="BodyText"/></w:pPr><w:r><w:t xml:space="preserve">A taxa não"#;
const W: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main""#;

/// A file, some of its text, and what replaces that. `$0` stands for the old text, and a new file has none.
type Change<'a> = (&'a str, &'a str, &'a str);

fn with(changes: &[Change<'_>]) -> Vec<u8> {
    let (mut archive, mut files) = (zip::ZipArchive::new(Cursor::new(sound(Format::Word))).unwrap(), BTreeMap::new());
    for index in 0..archive.len() {
        let (mut file, mut bytes) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut bytes).unwrap();
        files.insert(file.name().unwrap().to_string(), bytes);
    }
    for (name, old, new) in changes {
        let bytes = files.entry(name.to_string()).or_default();
        *bytes = replaced(str::from_utf8(bytes).unwrap(), old, new).into();
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        archive.start_file(name, stored).unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Wraps `xml` so that it can be inserted in the middle of a run's text, splitting the run in two.
fn between_runs(xml: &str) -> String {
    format!(r#"</w:t></w:r>{xml}<w:r><w:t xml:space="preserve">"#)
}

fn field(instruction: &str, before: &str, result: &str) -> String {
    let mark = |kind: &str| format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#);
    let text = |words: &str| if words.is_empty() { String::new() } else { format!("<w:r><w:t>{words}</w:t></w:r>") };
    let instruction = format!("<w:r><w:instrText>{instruction}</w:instrText></w:r>");
    [mark("begin"), instruction, text(before), mark("separate"), text(result), mark("end")].concat()
}

fn relation(id: &str, kind: &str, target: &str) -> String {
    let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
    format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"/>$0"#)
}

fn theme(link: &str) -> String {
    format!(
        r#"<theme><themeElements><clrScheme><hlink><srgbClr val="{link}"/></hlink></clrScheme>
        <fontScheme><minorFont><latin typeface="Aptos"/></minorFont></fontScheme></themeElements></theme>"#
    )
}

const LINK_STYLE: &str = r#"<w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/><w:uiPriority w:val="99"/>
    <w:rsid w:val="00A1"/><w:rPr><w:rFonts w:asciiTheme="minorHAnsi"/><w:color w:val="0563C1" w:themeColor="hyperlink"/>
    <w:u w:val="single"/></w:rPr></w:style>$0"#;

#[test]
fn what_word_adds_when_it_saves_is_allowed() {
    has_status(sound(Format::Word), Status::Passed);
    let w14 = r#"xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml""#;
    let split = between_runs(
        r#"<w:proofErr w:type="spellStart"/><w:bookmarkStart w:id="99" w:name="_GoBack"/><w:bookmarkEnd w:id="99"/>
        <w:r w:rsidRPr="00A1"><w:rPr><w:noProof/><w:lang w:val="en-US"/></w:rPr><w:lastRenderedPageBreak/><w:t>8,4</w:t></w:r>"#,
    );
    let page = format!("<w:r><w:rPr><w:webHidden/></w:rPr><w:tab/></w:r>{}$0", field(r"PAGEREF _Toc1 \h", "", "3"));
    let margins = r#"$0<w:tblPrEx><w:tblCellMar><w:top w:w="0" w:type="dxa"/></w:tblCellMar></w:tblPrEx>"#;
    let table_style = r#"<w:latentStyles w:count="376"><w:lsdException w:name="Normal"/></w:latentStyles>
        <w:style w:type="table" w:default="1" w:styleId="T"><w:name w:val="Normal Table"/><w:semiHidden/><w:tblPr>
        <w:tblInd w:w="0" w:type="dxa"/><w:tblCellMar><w:left w:w="108" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>$0"#;
    let saved = with(&[
        (BODY, "<w:p>", &format!(r#"<w:p {w14} w14:paraId="1A" w:rsidR="00A1">"#)),
        (BODY, "8,44%", &format!("{split}4%")),
        (BODY, "</w:hyperlink>", &page),
        (BODY, "<w:tr>", margins),
        (
            BODY,
            "<m:sSub>",
            r#"$0<m:sSubPr><m:ctrlPr><w:rPr><w:rFonts w:ascii="Cambria Math"/></w:rPr></m:ctrlPr></m:sSubPr>"#,
        ),
        (BODY, "<w:pgSz", r#"<w:headerReference w:type="even" r:id="even"/>$0"#),
        (BODY, "</w:sectPr>", r#"<w:cols w:space="720"/>$0"#),
        (STYLES, "<w:style ", table_style),
        (STYLES, "</w:styles>", LINK_STYLE),
        (SETTINGS, "<w:autoHyphenation/>", r#"<w:zoom w:percent="100"/>$0<w:rsids><w:rsid w:val="00A1"/></w:rsids>"#),
        (RELATED, "</Relationships>", &relation("even", "header", "header2.xml")),
        (RELATED, "</Relationships>", &relation("theme", "theme", "theme/theme1.xml")),
        ("word/header2.xml", "", &format!("<w:hdr {W}><w:p/></w:hdr>")),
        ("word/theme/theme1.xml", "", &theme("0563C1")),
    ]);
    has_status(&saved, Status::Passed);
}

#[test]
fn a_property_that_could_hide_or_change_a_word_is_refused_wherever_it_is_set() {
    let properties = [
        ("<w:vanish/>", "<w:vanish>"),
        ("<w:specVanish/>", "<w:specVanish>"),
        ("<w:webHidden/>", "<w:webHidden>"),
        ("<w:dstrike/>", "<w:dstrike>"),
        ("<w:rtl/>", "<w:rtl>"),
        (r#"<w:color w:val="FFFFFF"/>"#, "FFFFFF"),
        (r#"<w:color w:val="000000" w:themeColor="background1"/>"#, "background1"),
        (r#"<w:shd w:val="clear" w:fill="141414"/>"#, "<w:shd"),
        (r#"<w:shd w:val="solid" w:color="141414" w:fill="FFFFFF"/>"#, "solid"),
        (r#"<w:highlight w:val="black"/>"#, "<w:highlight"),
        (r#"<w:szCs w:val="2"/>"#, "<w:szCs"),
        (r#"<w:w w:val="1"/>"#, "<w:w "),
        (r#"<w:spacing w:val="-200"/>"#, "<w:spacing"),
        (r#"<w:position w:val="900"/>"#, "<w:position"),
        (r#"<w:fitText w:val="1"/>"#, "<w:fitText"),
        (r#"<w:rFonts w:ascii="Wingdings"/>"#, "Wingdings"),
        (r#"<w:sz xmlns:x="urn:x" x:val="21" w:val="2"/>"#, "<w:sz"),
        (r#"<x:textFill xmlns:x="http://schemas.microsoft.com/office/word/2010/wordml"/>"#, "textFill"),
    ];
    let word =
        |properties: &str| between_runs(&format!("<w:r><w:rPr>{properties}</w:rPr><w:t>não</w:t></w:r>")) + " passa";
    let copies = properties.into_iter().flat_map(|(xml, words)| {
        let styles = format!(
            r#"<w:style w:type="character" w:styleId="X"><w:basedOn w:val="Y"/></w:style>
            <w:style w:type="character" w:styleId="Y"><w:rPr>{xml}</w:rPr></w:style>$0"#
        );
        let ways = [
            with(&[(BODY, "não passa", &word(xml))]),
            with(&[(BODY, "não passa", &word(r#"<w:rStyle w:val="X"/>"#)), (STYLES, "</w:styles>", &styles)]),
            with(&[(STYLES, r#"<w:lang w:val="pt-BR"/>"#, xml)]),
            with(&[(NUMBERING, "</w:lvl>", &format!("<w:rPr>{xml}</w:rPr>$0"))]),
            with(&[("word/header.xml", "<w:b/>", xml)]),
            with(&[(NOTES, "<w:r><w:t ", &format!("<w:r><w:rPr>{xml}</w:rPr><w:t "))]),
        ];
        ways.map(|bytes| (bytes, words))
    });
    are_refused(copies);
}

#[test]
fn so_is_a_paragraph_that_could_be_moved_or_cut_off() {
    let properties = [
        (r#"<w:framePr w:x="-9000"/>"#, "<w:framePr"),
        (r#"<w:ind w:left="-9000"/>"#, "<w:ind"),
        (r#"<w:ind w:left="6000" w:right="6000"/>"#, "off the page"),
        (r#"<w:spacing w:line="20" w:lineRule="exact"/>"#, "exact"),
        (r#"<w:spacing w:line="20"/>"#, "<w:spacing"),
        (r#"<w:textDirection w:val="btLr"/>"#, "btLr"),
        ("<w:bidi/>", "<w:bidi>"),
        (r#"<w:tabs><w:tab w:val="left" w:leader="hyphen" w:pos="300"/></w:tabs>"#, "hyphen"),
        (r#"<w:numPr><w:ilvl w:val="0"/><w:numId w:val="4"/></w:numPr>"#, "•"),
        ("<w:sectPr/>", "<w:sectPr>"),
    ];
    are_refused(properties.into_iter().flat_map(|(xml, words)| {
        let direct = SENTENCE.replace("</w:pPr>", &format!("{xml}</w:pPr>"));
        let style = format!(r#"<w:style w:type="paragraph" w:styleId="X"><w:pPr>{xml}</w:pPr></w:style>$0"#);
        let styled = [(BODY, SENTENCE, &*SENTENCE.replace("BodyText", "X")), (STYLES, "</w:styles>", &style)];
        [(with(&[(BODY, SENTENCE, &direct)]), words), (with(&styled), words)]
    }));
}

#[test]
fn so_is_content_that_the_reader_and_a_word_processor_could_show_differently() {
    let rate = "<w:r><w:t>8,44%</w:t></w:r>";
    let other = "<w:r><w:t>12,44%</w:t></w:r>";
    let mc = r#"xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006""#;
    let contents = [
        (
            format!(
                r#"<mc:AlternateContent {mc}><mc:Choice Requires="x">{rate}</mc:Choice><mc:Fallback>{other}</mc:Fallback></mc:AlternateContent>"#
            ),
            "AlternateContent",
        ),
        (format!("<w:del>{}</w:del>{rate}", other.replace("w:t", "w:delText")), "tracked changes"),
        (format!("<w:ins>{rate}</w:ins>"), "tracked changes"),
        (format!(r#"{rate}<w:r><w:commentReference w:id="1"/></w:r>"#), "comments"),
        (
            format!(
                r#"<w:sdt><w:sdtPr><w:dataBinding w:xpath="/a"/></w:sdtPr><w:sdtContent>{rate}</w:sdtContent></w:sdt>"#
            ),
            "<w:sdt>",
        ),
        (format!("<w:r><w:pict><w:txbxContent><w:p/></w:txbxContent></w:pict></w:r>{rate}"), "<w:pict>"),
        (format!(r#"<w:bdo w:val="rtl">{rate}</w:bdo>"#), "<w:bdo"),
        (r#"<w:r><x:t xmlns:x="urn:x">8,44%</x:t></w:r>"#.into(), "<x:t>"),
        ("<w:r><w:t>8,44%<!-- -->, ou 12,44%</w:t></w:r>".into(), "inside <t>"),
        ("<w:r><w:t> 8,44%</w:t></w:r>".into(), "<w:t>"),
        ("<w:r><w:t>\u{1680}8,44%</w:t></w:r>".into(), "U+1680"),
        (format!("<w:r><w:pgNum/></w:r>{rate}"), "<w:pgNum>"),
        (format!("<w:r><w:footnoteRef/></w:r>{rate}"), "<w:footnoteRef>"),
        (format!("<w:r>{}</w:r>{rate}", "<w:tab/>".repeat(30)), "off the page"),
        (
            r#"<w:r><w:t>8,</w:t></w:r><w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:t>44%</w:t></w:r>"#
                .into(),
            "superscript",
        ),
        (field("QUOTE 12,44%", "", "8,44%"), "QUOTE 12,44%"),
        (r#"<w:fldSimple w:instr="DOCPROPERTY taxa"><w:r><w:t>8,44%</w:t></w:r></w:fldSimple>"#.into(), "DOCPROPERTY"),
        (field("PAGE", "", "1") + rate, "№"),
        (field(r"PAGEREF _Toc1 \h", "", "8,44%"), "PAGEREF _Toc1"),
        (field(r"TOC \h", "", "8,44%"), "inside a field TOC"),
        (field("HYPERLINK \"http://example.com\"", "12,44%", "8,44%"), "inside a field"),
        (format!(r#"{rate}<w:r><w:fldChar w:fldCharType="end"/></w:r>"#), "does not open or close"),
    ];
    are_refused(contents.iter().map(|(xml, words)| (with(&[(BODY, "8,44%", &between_runs(xml))]), *words)));
}

#[test]
fn so_are_changes_to_numbers_notes_margins_tables_formulas_and_pictures() {
    let entry = r#"<w:p><w:pPr><w:pStyle w:val="Toc1"/></w:pPr><w:r><w:t>1 Objetivo 12</w:t></w:r></w:p>$0"#;
    let mark = r#"<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteReference w:id="1"/></w:r>"#;
    let long_cell = format!("{}$0", "<w:p/>".repeat(90));
    let changes = [
        ((NUMBERING, r#"w:val="%1""#, r#"w:val="A taxa é 12,44%. %1""#), "12,44%"),
        ((NUMBERING, r#"<w:start w:val="1"/>"#, r#"<w:start w:val="7"/>"#), "# 7 "),
        ((NUMBERING, r#"w:val="–""#, r#"w:val="12,44%""#), "12,44%"),
        ((NUMBERING, "<w:lvlJc", r#"<w:lvlPicBulletId w:val="0"/>$0"#), "lvlPicBulletId"),
        ((NUMBERING, "</w:num>", r#"<w:lvlOverride w:ilvl="0"/>$0"#), "lvlOverride"),
        ((STYLES, "</w:styles>", r#"<w:style w:type="paragraph" w:styleId="bodytext"/>$0"#), "under one name"),
        ((NOTES, "<w:separator/>", "<w:t>A taxa é 12,44%</w:t>"), "separator"),
        ((BODY, "<w:sectPr>", &format!("<w:p>{mark}</w:p>$0")), "<w:footnoteReference"),
        ((BODY, "<w:sectPr>", entry), "Objetivo 12"),
        ((BODY, "<w:sectPr>", r#"<w:altChunk r:id="kept"/>$0"#), "altChunk"),
        ((BODY, "</w:body>", "$0<w:body><w:p/></w:body>"), "<w:body>"),
        ((BODY, "<w:body>", r#"<w:background w:color="141414"/>$0"#), "background"),
        (
            (BODY, r#"<w:headerReference w:type="default""#, r#"<w:headerReference w:type="even""#),
            "not the same on every page",
        ),
        ((BODY, r#"w:top="1560""#, r#"w:top="-1560""#), "<w:pgMar"),
        ((BODY, r#"w:w="11906""#, r#"w:w="6000""#), "<w:pgSz"),
        ((BODY, "</w:sectPr>", r#"<w:lnNumType w:countBy="1"/>$0"#), "lnNumType"),
        (("word/footer.xml", ">1<", ">1, taxa de 12,44%<"), "inside a field PAGE"),
        ((SETTINGS, "<w:autoHyphenation/>", "<w:evenAndOddHeaders/>"), "evenAndOddHeaders"),
        ((SETTINGS, "<w:autoHyphenation/>", r#"<w:attachedTemplate r:id="x"/>"#), "attachedTemplate"),
        ((BODY, "<w:cantSplit/>", r#"<w:trHeight w:val="1" w:hRule="exact"/>"#), "trHeight"),
        ((BODY, "<w:cantSplit/>", r#"<w:gridBefore w:val="1"/>"#), "gridBefore"),
        ((BODY, "</w:tcPr>", "<w:vMerge/>$0"), "vMerge"),
        ((BODY, "</w:tc>", &long_cell), "cut off words"),
        ((BODY, r#"<w:tcW w:w=""#, r#"<w:tcW w:w="1" w:was=""#), "cut off words"),
        ((BODY, "</w:tblPr>", "<w:bidiVisual/>$0"), "bidiVisual"),
        ((BODY, "</w:tblPr>", r#"<w:tblpPr w:tblpX="-9000"/>$0"#), "tblpPr"),
        ((BODY, "<m:oMath>", "$0<m:phant/>"), "phant"),
        ((BODY, "</m:sSub>", "<m:sub><m:r><m:t>12</m:t></m:r></m:sub>$0"), "<m:sub>"),
        ((BODY, "<m:f>", r#"$0<m:fPr><m:type m:val="noBar"/></m:fPr>"#), "noBar"),
        ((BODY, "<a:stretch>", r#"<a:srcRect l="50000"/>$0"#), "srcRect"),
        ((BODY, "<a:xfrm>", r#"<a:xfrm flipV="1">"#), "flipV"),
        ((BODY, "<a:blip ", r#"$0r:link="x" "#), "link="),
        ((BODY, "<wp:docPr ", r#"$0hidden="1" "#), "hidden="),
        ((BODY, r#"<wp:extent cx=""#, r#"<wp:extent cx="9" was=""#), "compare it by eye"),
        ((RELATED, "</Relationships>", &relation("x", "font", "fonts/a.odttf")), "font: fonts/a.odttf"),
        ((RELATED, "</Relationships>", &relation("x", "styles", "z.xml")), "styles: z.xml"),
        (("word/vbaProject.bin", "", "x"), "vbaproject.bin"),
        (("[Content_Types].xml", "document.main", "template.main"), "template.main"),
        ((BODY, "UTF-8", "ISO-8859-5"), "<w:document>"),
    ];
    are_refused(changes.map(|(change, words)| (with(&[change]), words)));
    let pale = with(&[
        (STYLES, "</w:styles>", LINK_STYLE),
        (RELATED, "</Relationships>", &relation("theme", "theme", "theme/theme1.xml")),
        ("word/theme/theme1.xml", "", &theme("FFFFFF")),
    ]);
    are_refused([(pale, "themeColor")]);
}
