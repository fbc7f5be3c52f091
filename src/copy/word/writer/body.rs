//! The paragraphs of a DOCX.

use std::collections::BTreeMap;

use super::runs::{FIELD_END, Runs, bookmark, field_start, text_run};
use super::styles::{ANNEXES, BULLETS, WIDTH, numbered_by};
use super::{equations, tables};
use crate::copy::markup::colours;
use crate::copy::part::{Part, Role};
use crate::copy::word::names::{NUMBERED, id_of, name_of};
use crate::document::Inline;
use crate::document::draft::Draft;

/// This empty paragraph separates tables, since Word joins two tables that have nothing between them.
const SPACER: &str = r#"<w:p><w:pPr><w:spacing w:line="140" w:lineRule="exact"/></w:pPr></w:p>"#;

pub(super) struct Body<'a> {
    draft: &'a Draft,
    pub runs: Runs,
    /// The first number of each ordered list.
    pub lists: Vec<u64>,
    /// For each depth, the list that is open there and its next number.
    open_lists: BTreeMap<u32, (usize, u64)>,
}

fn styled(style: &str, properties: &str, content: &str) -> String {
    format!(r#"<w:p><w:pPr><w:pStyle w:val="{}"/>{properties}</w:pPr>{content}</w:p>"#, id_of(style))
}

pub(super) fn paragraph(role: Role, properties: &str, content: &str) -> String {
    styled(&name_of(role), properties, content)
}

/// A paragraph for each line of a formula.
fn formula_paragraphs(part: &Part) -> String {
    let line = |inline: &Inline| match inline {
        Inline::Math { math, .. } => {
            Some(format!("<m:oMathPara><m:oMath>{}</m:oMath></m:oMathPara>", equations::write(math)))
        }
        _ => None,
    };
    part.body.iter().filter_map(line).map(|xml| paragraph(part.role, "", &xml)).collect()
}

/// Word centres a formula only if its paragraph holds nothing else, so its number goes in a cell beside it.
fn formula(part: &Part) -> String {
    let number = part.body.iter().filter(|inline| matches!(inline, Inline::Text { .. })).cloned().collect::<Vec<_>>();
    let number = paragraph(part.role, r#"<w:jc w:val="right"/>"#, &text_run("", Inline::plain(&number).trim()));
    let (widths, centred) = ([WIDTH - 620, 620], r#"<w:vAlign w:val="center"/>"#);
    let cells =
        tables::cell(widths[0], centred, &formula_paragraphs(part)) + &tables::cell(widths[1], centred, &number);
    tables::frame("", &widths, &format!("<w:tr><w:trPr><w:cantSplit/></w:trPr>{cells}</w:tr>"))
}

/// Writes a line of the table of contents. It has no page number until a word processor updates the field.
fn contents_entry(part: &Part, before: Option<Role>, after: Option<Role>) -> String {
    let (target, is_entry) = (bookmark(&part.section), |role: Option<Role>| matches!(role, Some(Role::Contents(_))));
    let title = text_run("", &format!("{} {}", part.label, Inline::plain(&part.body)));
    let link = format!(r#"<w:hyperlink w:anchor="{target}">{title}</w:hyperlink>"#);
    let start = if is_entry(before) { String::new() } else { field_start(r#"TOC \o "1-3" \h \z"#) };
    paragraph(part.role, "", &(start + &link + if is_entry(after) { "" } else { FIELD_END }))
}

impl<'a> Body<'a> {
    pub fn new(draft: &'a Draft) -> Self {
        Self { draft, runs: Runs::default(), lists: Vec::new(), open_lists: BTreeMap::new() }
    }

    fn list_of(&mut self, part: &Part, depth: u32) -> usize {
        let Ok(number) = part.label.trim_end_matches('.').parse::<u64>() else { return BULLETS };
        let list = self.open_lists.get(&depth).filter(|(_, next)| *next == number).map(|(list, _)| *list);
        let list = list.unwrap_or_else(|| {
            self.lists.push(number);
            BULLETS + self.lists.len()
        });
        self.open_lists.split_off(&depth);
        self.open_lists.insert(depth, (list, number.saturating_add(1)));
        list
    }

    fn text(&mut self, part: &Part, index: usize, (before, after): (Option<Role>, Option<Role>)) -> String {
        let is_computed = part.line.is_some() || part.role == Role::Source;
        let mut content = match &part.picture {
            Some(picture) => self.runs.picture(picture),
            None => self.runs.words(&part.body, self.draft.section(&part.section).filter(|_| is_computed), ""),
        };
        let leads_in =
            matches!(after, Some(Role::Equation | Role::Term | Role::Date | Role::Worked | Role::ResultNote));
        let mut properties = String::from(if leads_in { "<w:keepNext/>" } else { "" });
        properties += if part.opens_page { "<w:pageBreakBefore/>" } else { "" };
        match part.role {
            Role::Heading(level) => {
                let name = bookmark(&part.section);
                content = format!(
                    r#"<w:bookmarkStart w:id="{index}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{index}"/>"#
                );
                match part.label.chars().next() {
                    None => properties += &numbered_by(0, 0),
                    Some('A'..='Z') => properties += &numbered_by(ANNEXES, level - 1),
                    _ => {}
                }
            }
            Role::Item(depth) => properties += &numbered_by(self.list_of(part, depth), depth.min(8)),
            Role::Paragraph if !part.label.is_empty() => return styled(NUMBERED, &properties, &content),
            Role::Detail if before == Some(Role::Subject) => properties += r#"<w:spacing w:before="3600"/>"#,
            Role::Result if after != Some(Role::ResultNote) => properties += r#"<w:spacing w:after="240"/>"#,
            Role::Header if after != Some(Role::Header) => {
                properties += r#"<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="3" w:color="969696"/></w:pBdr><w:spacing w:after="200"/>"#
            }
            Role::Footer if part.text().ends_with("Página") => {
                content += &format!("{}{}{}{FIELD_END}", text_run("", " "), field_start("PAGE"), text_run("", "1"))
            }
            _ => {}
        }
        paragraph(part.role, &properties, &content)
    }

    pub fn write(&mut self, parts: &[&Part]) -> String {
        let (mut xml, colours) = (String::new(), colours(&self.draft.document.cover.style));
        for (index, part) in parts.iter().enumerate() {
            let before = index.checked_sub(1).map(|previous| parts[previous].role);
            let after = parts.get(index + 1).map(|next| next.role);
            xml += &match (&part.table, part.role) {
                (Some(table), _) => tables::write(table, &mut self.runs, &colours),
                (_, Role::Equation | Role::Worked) => formula(part),
                (_, Role::Contents(_)) => contents_entry(part, before, after),
                _ => self.text(part, index, (before, after)),
            };
            let is_table = matches!(part.role, Role::Table | Role::Equation | Role::Worked);
            let ends_terms = part.role == Role::Term && !matches!(after, Some(Role::Term | Role::Worked));
            if ends_terms || is_table && !matches!(after, Some(Role::Source | Role::Term)) {
                xml += SPACER;
            }
        }
        xml
    }
}
