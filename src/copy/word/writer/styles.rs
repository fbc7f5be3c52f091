//! The styles and the numbering of a DOCX, after `templates/note.typ`.

use crate::copy::markup::colours;
use crate::copy::part::Role;
use crate::copy::word::names::{NUMBERED, id_of, name_of};
use crate::document::Cover;

/// The text's width, in twentieths of a point.
pub(super) const WIDTH: u32 = 9070;
pub(super) const COMPUTED: &str = "Número calculado";

/// These are the ids of the numberings that every copy has. The ids of a copy's ordered lists come after them.
pub(super) const SECTIONS: usize = 1;
pub(super) const ANNEXES: usize = 2;
pub(super) const PARAGRAPHS: usize = 3;
pub(super) const BULLETS: usize = 4;

/// How a paragraph style looks. Sizes are in half points and spaces in twentieths of a point.
#[derive(Clone, Default)]
struct Look {
    size: u32,
    colour: String,
    is_bold: bool,
    keeps_next: bool,
    space: (u32, u32),
    align: &'static str,
    /// `before` and `after` hold the properties that the schema orders before and after the spacing.
    before: String,
    after: String,
    font: &'static str,
}

const MONO: &str = r#"<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas" w:cs="Consolas"/>"#;

fn paragraph_style(name: &str, look: &Look, outline: Option<u32>) -> String {
    let Look { size, colour, space: (above, below), before, after, font, .. } = look;
    let (keep, bold) = (if look.keeps_next { "<w:keepNext/>" } else { "" }, if look.is_bold { "<w:b/>" } else { "" });
    let align = if look.align.is_empty() { "left" } else { look.align };
    let outline = outline.map(|level| format!(r#"<w:outlineLvl w:val="{level}"/>"#)).unwrap_or_default();
    let next = if look.keeps_next { r#"<w:next w:val="BodyText"/>"# } else { "" };
    format!(
        r#"<w:style w:type="paragraph" w:styleId="{}"><w:name w:val="{name}"/><w:basedOn w:val="Normal"/>{next}<w:qFormat/><w:pPr>{keep}{before}<w:spacing w:before="{above}" w:after="{below}"/>{after}<w:jc w:val="{align}"/>{outline}</w:pPr><w:rPr>{font}{bold}<w:color w:val="{colour}"/><w:sz w:val="{size}"/></w:rPr></w:style>"#,
        id_of(name)
    )
}

pub(super) fn numbered_by(numbering: usize, level: u32) -> String {
    format!(r#"<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{numbering}"/></w:numPr>"#)
}

fn looks(cover: &Cover) -> Vec<(Role, Look)> {
    let ((accent, tint), has_cover) = (colours(&cover.style), !cover.style.heading_block);
    let plain = |size: u32, above: u32, below: u32| Look {
        size,
        colour: "141414".into(),
        space: (above, below),
        ..Look::default()
    };
    let muted = |size, above, below| Look { colour: "555555".into(), ..plain(size, above, below) };
    let strong = |size, above, below| Look {
        colour: accent.clone(),
        is_bold: true,
        keeps_next: true,
        ..plain(size, above, below)
    };
    let rule = |side: &str, size: u32, colour: &str| {
        format!(r#"<w:pBdr><w:{side} w:val="single" w:sz="{size}" w:space="6" w:color="{colour}"/></w:pBdr>"#)
    };
    let indent = |left: u32, right: u32| format!(r#"<w:ind w:left="{left}" w:right="{right}"/>"#);
    let (shade, body) = (
        format!(r#"<w:shd w:val="clear" w:color="auto" w:fill="{tint}"/>"#),
        Look { align: "both", ..plain(21, 0, 130) },
    );
    let sides = ["top", "left", "bottom", "right"]
        .map(|side| format!(r#"<w:{side} w:val="single" w:sz="4" w:space="6" w:color="{tint}"/>"#));
    let boxed = |look: Look| Look {
        before: format!("<w:pBdr>{}</w:pBdr>{shade}", sides.concat()),
        after: indent(130, 130),
        ..look
    };
    let mut looks = vec![
        (Role::Header, muted(17, 0, 20)),
        (Role::Footer, Look { align: "center", ..muted(17, 0, 20) }),
        (Role::Issuer, Look { is_bold: false, ..strong(28, 0, 160) }),
        (Role::Status, muted(21, 3400, 120)),
        (Role::Title, Look { before: rule("bottom", 10, &accent), ..strong(if has_cover { 52 } else { 34 }, 0, 240) }),
        (Role::Subject, plain(30, 0, 240)),
        (Role::Detail, plain(21, 0, 80)),
        (Role::ContentsTitle, strong(26, 320, 160)),
        (Role::Subheading, strong(21, 220, 110)),
        (Role::Paragraph, body.clone()),
        (Role::Item(0), Look { space: (0, 90), ..body.clone() }),
        (Role::Continued(0), Look { after: indent(480, 0), ..body.clone() }),
        (Role::Quote, Look { before: rule("left", 12, &accent), after: indent(200, 0), ..body }),
        (Role::Code, boxed(Look { font: MONO, ..plain(17, 160, 200) })),
        (Role::Equation, Look { keeps_next: true, align: "center", ..plain(21, 60, 60) }),
        (Role::Term, Look { after: r#"<w:ind w:left="560" w:hanging="280"/>"#.into(), ..plain(18, 0, 30) }),
        (Role::Worked, Look { align: "center", ..plain(21, 100, 160) }),
        (Role::Caption, Look { keeps_next: true, ..plain(19, 240, 100) }),
        (Role::Table, plain(18, 40, 40)),
        (Role::Figure, Look { keeps_next: true, align: "center", ..plain(21, 0, 0) }),
        (Role::Source, Look { after: "<w:contextualSpacing/>".into(), ..muted(17, 80, 240) }),
        (Role::ResultLabel, boxed(strong(24, 240, 0))),
        (Role::Result, boxed(Look { keeps_next: false, ..strong(40, 0, 0) })),
        (Role::ResultNote, boxed(muted(19, 0, 240))),
        (Role::Date, Look { keeps_next: true, align: "right", ..plain(21, 300, 0) }),
        (
            Role::Signer,
            Look {
                align: "center",
                before: format!("<w:keepLines/>{}", rule("top", 4, "969696")),
                after: indent(2600, 2600),
                ..plain(21, 700, 60)
            },
        ),
        (Role::Closing, Look { keeps_next: true, after: "<w:contextualSpacing/>".into(), ..muted(17, 400, 0) }),
    ];
    for (level, size) in [(1, 26), (2, 23), (3, 21)] {
        looks.push((
            Role::Heading(level),
            Look { before: numbered_by(SECTIONS, level - 1), ..strong(size, 360 - 40 * level, 140) },
        ));
        let before = format!(r#"<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{WIDTH}"/></w:tabs>"#);
        looks.push((
            Role::Contents(level),
            Look { is_bold: level == 1, before, after: indent(260 * (level - 1), 0), ..plain(19, 0, 40) },
        ));
    }
    looks
}

pub(super) fn styles(cover: &Cover) -> String {
    let (looks, (_, tint)) = (looks(cover), colours(&cover.style));
    let mut xml = String::from(concat!(
        r#"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/>"#,
        r#"<w:sz w:val="21"/><w:lang w:val="pt-BR"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:spacing w:line="259" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>"#,
        r#"<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>"#,
    ));
    for (role, look) in &looks {
        let outline =
            if let Role::Heading(level) = role { Some(level - 1) } else { (*role == Role::Subheading).then_some(3) };
        xml += &paragraph_style(&name_of(*role), look, outline);
        if *role == Role::Paragraph {
            xml += &paragraph_style(NUMBERED, &Look { before: numbered_by(PARAGRAPHS, 0), ..look.clone() }, None);
            xml += &paragraph_style("footnote text", &Look { size: 17, space: (0, 40), ..look.clone() }, None);
        }
    }
    let runs = [
        (COMPUTED, format!(r#"<w:shd w:val="clear" w:color="auto" w:fill="{tint}"/>"#)),
        ("Código", format!(r#"{MONO}<w:sz w:val="15"/>"#)),
        ("footnote reference", r#"<w:vertAlign w:val="superscript"/>"#.into()),
    ];
    for (name, look) in runs {
        xml += &format!(
            r#"<w:style w:type="character" w:styleId="{}"><w:name w:val="{name}"/><w:rPr>{look}</w:rPr></w:style>"#,
            id_of(name)
        );
    }
    xml
}

/// `starts` has the first number of each ordered list.
pub(super) fn numberings(starts: &[u64]) -> String {
    let level = |depth: usize, start: u64, kind: &str, style: &str, text: &str, is_list: bool| {
        let style = if style.is_empty() { String::new() } else { format!(r#"<w:pStyle w:val="{}"/>"#, id_of(style)) };
        let (after, indent) = if is_list {
            ("tab", format!(r#"w:left="{}" w:hanging="340""#, 480 + 360 * depth))
        } else {
            ("space", r#"w:left="0" w:firstLine="0""#.into())
        };
        format!(
            r#"<w:lvl w:ilvl="{depth}"><w:start w:val="{start}"/><w:numFmt w:val="{kind}"/>{style}<w:suff w:val="{after}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/><w:pPr><w:ind {indent}/></w:pPr></w:lvl>"#
        )
    };
    let dotted = ["%1", "%1.%2", "%1.%2.%3"];
    let mut all: Vec<String> = vec![
        (0..3)
            .map(|depth| level(depth, 1, "decimal", &format!("heading {}", depth + 1), dotted[depth], false))
            .collect(),
        level(0, 1, "upperLetter", "", "Anexo %1 –", false)
            + &(1..3).map(|depth| level(depth, 1, "decimal", "", dotted[depth], false)).collect::<String>(),
        level(0, 1, "decimal", NUMBERED, "%1.", false),
        (0..9).map(|depth| level(depth, 1, "bullet", "", ["•", "–"][depth % 2], true)).collect(),
    ];
    let list = |start: &u64| {
        (0..9).map(|depth| level(depth, *start, "decimal", "", &format!("%{}.", depth + 1), true)).collect::<String>()
    };
    all.extend(starts.iter().map(list));
    let kinds = all.iter().zip(1..).map(|(levels, id)| {
        format!(
            r#"<w:abstractNum w:abstractNumId="{id}"><w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>"#
        )
    });
    let uses = (1..=all.len()).map(|id| format!(r#"<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>"#));
    kinds.chain(uses).collect()
}
