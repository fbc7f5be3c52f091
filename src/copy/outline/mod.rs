//! Flattens a document into the list of parts that its copies hold, in the order of the PDF's pages.

mod frame;

use self::frame::place_and_date;
pub(crate) use self::frame::{Stamp, read_stamp};
use base64::prelude::{BASE64_STANDARD, Engine};

use super::part::{CONTENTS_TITLE, Part, Picture, Role};
use super::{Format, Original};
use crate::document::math::Display;
use crate::document::rewording::tokens::tokens;
use crate::document::{Block, Caption, Cover, Inline};
use crate::render::{Pictures, Subject};

struct Outline<'a> {
    parts: Vec<Part>,
    pictures: &'a Pictures,
    cover: &'a Cover,
    section: String,
    block: usize,
    line: usize,
    /// Whether the current section numbers its paragraphs, and the last number that was used.
    numbering: (bool, usize),
}

impl Outline<'_> {
    fn push(&mut self, part: Part) {
        if !part.is_empty() {
            self.parts.push(Part { section: self.section.clone(), block: self.block, ..part });
        }
    }

    fn text(&mut self, role: Role, text: &str) {
        self.push(Part::of_text(role, text));
    }

    fn prose(&mut self, role: Role, label: String, body: &[Inline]) {
        self.push(Part { label, line: Some(self.line), ..Part::new(role, body.into()) });
        self.line += 1 + tokens(body).iter().filter(|token| token.footnote().is_some()).count();
    }

    fn picture(&self, subject: Subject<'_>, alt: &str) -> Option<Picture> {
        let drawn = self.pictures.get(subject)?;
        Some(Picture::new(alt, (drawn.width, drawn.height), BASE64_STANDARD.decode(&drawn.base64).ok()?.into()))
    }

    fn captioned(&mut self, kind: &str, caption: &Caption, part: Part) {
        let line = |opening: Inline, body: &[Inline], role: Role| {
            Part::new(role, if body.is_empty() { Vec::new() } else { [&[opening], body].concat() })
        };
        let name = Inline::Strong { body: vec![Inline::text(format!("{kind} {} – ", caption.number))] };
        self.push(line(name, &caption.title, Role::Caption));
        self.push(part);
        self.push(line(Inline::text("Fonte: "), &caption.source, Role::Source));
        self.push(line(Inline::text("Nota: "), &caption.note, Role::Source));
    }

    fn formula(&mut self, role: Role, display: &Display, number: Option<usize>) {
        let lines = display.lines.iter().flat_map(|line| [Inline::Break, Inline::math(line.clone())]).skip(1);
        let body = lines.chain(number.map(|number| Inline::text(format!(" ({number})")))).collect();
        self.push(Part { picture: self.picture(Subject::Formula(display), &display.alt), ..Part::new(role, body) });
    }

    fn figure(&mut self, caption: &Caption, subject: Subject<'_>, alt: &str) {
        let picture = self.picture(subject, alt).unwrap_or_else(|| Picture { alt: alt.into(), ..Picture::default() });
        self.captioned("Figura", caption, Part { picture: Some(picture), ..Part::new(Role::Figure, Vec::new()) });
    }

    /// Adds the parts of a block. Its paragraphs get `role`, which depends on whether it is in a list or a quotation.
    fn add(&mut self, block: &Block, role: Role) {
        let cover = self.cover;
        match block {
            Block::Heading { body, .. } => self.prose(Role::Subheading, String::new(), body),
            Block::Paragraph { body } if role == Role::Paragraph && self.numbering.0 => {
                self.numbering.1 += 1;
                self.prose(role, format!("{}.", self.numbering.1), body)
            }
            Block::Paragraph { body } => self.prose(role, String::new(), body),
            Block::Quote { blocks } => blocks.iter().for_each(|inner| self.add(inner, Role::Quote)),
            Block::List { start, items } => {
                let depth = if let Role::Continued(depth) = role { depth + 1 } else { 0 };
                for (item, index) in items.iter().zip(0..) {
                    let first = self.parts.len();
                    item.iter().for_each(|inner| self.add(inner, Role::Continued(depth)));
                    if let Some(part) = self.parts.get_mut(first).filter(|part| part.role == Role::Continued(depth)) {
                        part.role = Role::Item(depth);
                        part.label = start.map(|start| format!("{}.", start.saturating_add(index))).unwrap_or_default();
                    }
                }
            }
            Block::Code { text } => self.push(Part::new(
                Role::Code,
                text.lines().flat_map(|line| [Inline::Break, Inline::text(line)]).skip(1).collect(),
            )),
            Block::Equation(equation) => {
                self.formula(Role::Equation, &equation.symbols, Some(equation.number));
                equation.terms.first().into_iter().for_each(|_| self.text(Role::Term, "em que:"));
                for term in &equation.terms {
                    self.push(Part::new(
                        Role::Term,
                        [&[term.symbol.clone(), Inline::text(" – ")], &term.meaning[..]].concat(),
                    ));
                }
                equation.numbers.iter().for_each(|numbers| self.formula(Role::Worked, numbers, None));
            }
            Block::Table { caption, table } => self.captioned(
                "Tabela",
                caption,
                Part { table: Some(table.clone()), ..Part::new(Role::Table, Vec::new()) },
            ),
            Block::Figure { caption, scene, alt } => self.figure(caption, Subject::Chart(scene), alt),
            Block::Image { caption, path, alt } => self.figure(caption, Subject::Image(path), alt),
            Block::Highlight { label, value, note } => {
                let lines = [(Role::ResultLabel, label), (Role::Result, value), (Role::ResultNote, note)];
                lines.into_iter().for_each(|(role, body)| self.push(Part::new(role, body.clone())));
            }
            Block::Signatures => {
                self.text(Role::Date, &format!("{}.", place_and_date(cover)));
                for author in
                    if cover.authors.is_empty() { std::slice::from_ref(&cover.issuer) } else { &cover.authors }
                {
                    let lines = author.splitn(if cover.authors.is_empty() { 1 } else { 2 }, ',');
                    let lines = lines.flat_map(|line| [Inline::Break, Inline::text(line.trim())]);
                    self.push(Part::new(Role::Signer, lines.skip(1).collect()));
                }
            }
        }
    }
}

/// A section's heading, if the block is one.
fn heading(block: &Block) -> Option<Part> {
    let Block::Heading { level, annex, number, body, .. } = block else { return None };
    let label = if *annex && *level == 1 { format!("Anexo {number} –") } else { number.clone() };
    let (section, opens_page) = (block.opened_section()?.into(), *annex && number == "A");
    Some(Part { label, section, opens_page, ..Part::new(Role::Heading(*level), body.clone()) })
}

pub(super) fn parts(original: &Original, stamp: &Stamp, format: Format) -> Vec<Part> {
    let (cover, blocks) = (&original.draft.document.cover, &original.draft.document.blocks);
    let (parts, section, pictures) = (Vec::new(), String::new(), &original.pictures);
    let mut outline = Outline { parts, pictures, cover, section, block: 0, line: 0, numbering: (false, 0) };
    outline.opening(format);
    let mut listed: Vec<Part> = blocks.iter().filter_map(heading).filter(|part| !part.label.is_empty()).collect();
    for block in blocks {
        let Some(part) = heading(block) else {
            outline.add(block, Role::Paragraph);
            outline.block += 1;
            continue;
        };
        let opens_page = !cover.style.heading_block && outline.section.is_empty();
        if format == Format::Word && !part.label.is_empty() && !listed.is_empty() {
            let opens_page = opens_page || !outline.section.is_empty();
            outline.parts.push(Part { opens_page, ..Part::of_text(Role::ContentsTitle, CONTENTS_TITLE) });
            let entry = |part: Part| match part.role {
                Role::Heading(level) => Part { role: Role::Contents(level), opens_page: false, ..part },
                _ => part,
            };
            outline.parts.extend(listed.drain(..).map(entry));
        }
        let is_in_body = part.label.starts_with(|first: char| first.is_ascii_digit()) && part.section != "references";
        outline.numbering.0 = cover.style.numbered_paragraphs && is_in_body;
        (outline.section, outline.block, outline.line) = (part.section.clone(), 0, 0);
        outline.parts.push(Part { opens_page: part.opens_page || opens_page && part.label.is_empty(), ..part });
    }
    outline.closing(stamp, format);
    outline.parts
}
