//! Writes a copy as one self-contained HTML file.
//!
//! SEI's editor may drop any class, and never keeps the style sheet, which only stands in for SEI's in a browser. So every
//! number is typed, emphasis is in elements, and a class gives only a look. Headings are paragraphs with a role.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::copy::markup::escape;
use crate::copy::part::{Part, Picture, Role};
use crate::document::math::Math;
use crate::document::table::{RowKind, Table};
use crate::document::{Cover, Inline};
use crate::render::common_format;

const JUSTIFIED: &str = "Texto_Justificado";
const CENTRED: &str = "Texto_Centralizado";
const LEFT: &str = "Texto_Alinhado_Esquerda";
const BANNER: &str = "Texto_Fundo_Cinza_Maiusculas_Negrito";

#[derive(Default)]
struct Page {
    html: String,
    footnotes: Vec<String>,
    /// The tag of each list that is open, and the number that its next item would have.
    lists: Vec<(&'static str, u64)>,
}

/// A symbol within a sentence is text, so that it grows with the text and can be searched.
fn symbol(math: &Math) -> String {
    let script = |tag: &str, content: &Option<Box<Math>>| {
        content.as_deref().map(|content| format!("<{tag}>{}</{tag}>", symbol(content))).unwrap_or_default()
    };
    match math {
        Math::Letter { text } => format!("<em>{}</em>", escape(text)),
        Math::Row { items } => items.iter().map(symbol).collect(),
        Math::Scripts { base, below, above } => symbol(base) + &script("sub", below) + &script("sup", above),
        Math::Fence { open, close, body } => escape(&open.to_string()) + &symbol(body) + &escape(&close.to_string()),
        other => escape(&other.linear()),
    }
}

/// Writes a picture as an `img` tag. It is a little larger than in the PDF, because the type here is larger too.
fn image(picture: &Picture) -> String {
    let (format, data) = (common_format(&picture.bytes).unwrap_or("png"), BASE64_STANDARD.encode(&picture.bytes));
    let (alt, width) = (escape(&picture.alt), picture.size.0 * 1.5);
    format!(
        r#"<img alt="{alt}" width="{width:.0}" style="max-width:100%;vertical-align:middle" src="data:image/{format};base64,{data}">"#
    )
}

fn paragraph(class: &str, content: &str) -> String {
    format!("<p class=\"{class}\">{content}</p>\n")
}

fn heading(class: &str, level: u32, content: &str) -> String {
    format!("<p class=\"{class}\" role=\"heading\" aria-level=\"{level}\">{content}</p>\n")
}

fn small(content: &str) -> String {
    format!(r#"<span style="font-size:10pt">{content}</span>"#)
}

impl Page {
    fn words(&mut self, inlines: &[Inline]) -> String {
        let one = |inline: &Inline| match inline {
            Inline::Text { text } | Inline::Reference { text, .. } => escape(text),
            Inline::Code { text } => format!(
                r#"<span style="font-family:monospace;font-size:9pt;overflow-wrap:anywhere">{}</span>"#,
                escape(text)
            ),
            Inline::Emphasis { body } => format!("<em>{}</em>", self.words(body)),
            Inline::Strong { body } => format!("<strong>{}</strong>", self.words(body)),
            Inline::Link { url, body } => format!(r#"<a href="{}">{}</a>"#, escape(url), self.words(body)),
            Inline::Math { math, .. } => symbol(math),
            Inline::Break => "<br>".into(),
            Inline::Footnote { body } => {
                let note = self.words(body);
                self.footnotes.push(note);
                format!("<sup>[{}]</sup>", self.footnotes.len())
            }
        };
        inlines.iter().map(one).collect()
    }

    fn table(&mut self, table: &Table) -> String {
        let size = if table.dense { r#" style="font-size:9pt""# } else { "" };
        let mut cell = |tag: &str, extra: &str, class: &str, body: &[Inline], is_bold: bool| {
            let words = self.words(body);
            // An empty header cell is written as `td`, since it would tell a screen reader nothing.
            let (tag, extra) = if words.is_empty() { ("td", "") } else { (tag, extra) };
            let words = if is_bold { format!("<strong>{words}</strong>") } else { words };
            format!(r#"<{tag}{extra}><p class="Tabela_Texto_{class}"{size}>{words}</p></{tag}>"#)
        };
        let header: String = table
            .columns
            .iter()
            .map(|column| cell("th", r#" scope="col""#, "Centralizado", &column.header, true))
            .collect();
        let across = format!(r#" colspan="{}" style="background-color:#e6e6e6""#, table.columns.len());
        let mut rows = String::new();
        for row in &table.rows {
            let cells =
                row.cells.iter().zip(&table.columns).map(|(body_cell, column)| match (row.kind, column.numeric) {
                    (RowKind::Group, _) => cell("td", &across, "Alinhado_Esquerda", &body_cell.body, true),
                    (kind, numeric) => cell(
                        "td",
                        "",
                        if numeric { "Alinhado_Direita" } else { "Alinhado_Esquerda" },
                        &body_cell.body,
                        kind == RowKind::Strong,
                    ),
                });
            rows += &format!(
                "<tr>{}</tr>\n",
                cells.take(if row.kind == RowKind::Group { 1 } else { usize::MAX }).collect::<String>()
            );
        }
        let look = r#"border="1" cellpadding="3" cellspacing="0" style="border-collapse:collapse;width:100%""#;
        format!("<table {look}>\n<thead><tr>{header}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>\n")
    }

    /// Closes the open lists that `part` is not in and, if `part` is a list item, opens its `li`.
    fn adjust_lists(&mut self, part: &Part) {
        let number = part.label.trim_end_matches('.').parse::<u64>().ok();
        let (tag, is_item) = (if number.is_some() { "ol" } else { "ul" }, matches!(part.role, Role::Item(_)));
        let mut depth = if let Role::Item(level) | Role::Continued(level) = part.role { level as usize + 1 } else { 0 };
        let continues = is_item
            && self.lists.get(depth - 1).is_some_and(|list| list.0 == tag && number.is_none_or(|next| next == list.1));
        depth -= usize::from(is_item && !continues);
        while self.lists.len() > depth {
            self.html.extend(self.lists.pop().map(|(tag, _)| format!("</li></{tag}>\n")));
        }
        if continues {
            self.html += "</li><li>";
            self.lists.pop();
        } else if is_item {
            self.html += &number.map_or_else(|| "<ul><li>".into(), |start| format!(r#"<ol start="{start}"><li>"#));
        }
        self.lists.extend(is_item.then(|| (tag, number.unwrap_or(0).saturating_add(1))));
    }

    fn part(&mut self, part: &Part) -> String {
        if let Some(table) = &part.table {
            return self.table(table);
        }
        if let Some(picture) = &part.picture {
            let number = part.body.last().filter(|inline| matches!(inline, Inline::Text { .. })).cloned();
            return paragraph(CENTRED, &(image(picture) + &self.words(number.as_slice())));
        }
        let words = self.words(&part.body);
        let strong = format!("<strong>{words}</strong>");
        match part.role {
            Role::Title => heading("Texto_Centralizado_Maiusculas_Negrito", 1, &strong),
            Role::Heading(level) => {
                let point = if part.label.starts_with(|first: char| first.is_ascii_digit()) { "." } else { "" };
                let title = format!("{}{point} {words}", part.label);
                heading(
                    if level == 1 { BANNER } else { LEFT },
                    level + 1,
                    &format!("<strong>{}</strong>", title.trim_start()),
                )
            }
            Role::Subheading => paragraph(LEFT, &strong),
            Role::Paragraph if !part.label.is_empty() => paragraph(JUSTIFIED, &format!("{} {words}", part.label)),
            Role::Quote => paragraph("Citacao", &words),
            Role::Code => paragraph("Texto_Mono_Espacado", &words),
            Role::Issuer | Role::Status | Role::ResultNote => paragraph(CENTRED, &words),
            Role::Signer => paragraph(CENTRED, &format!("<br>{words}")),
            Role::ResultLabel => paragraph(CENTRED, &strong),
            Role::Result => paragraph(CENTRED, &format!(r#"<span style="font-size:18pt">{strong}</span>"#)),
            Role::Date => paragraph("Texto_Alinhado_Direita", &words),
            Role::Detail | Role::Caption => paragraph(LEFT, &words),
            Role::Term | Role::Source | Role::Closing => paragraph(LEFT, &small(&words)),
            _ => paragraph(JUSTIFIED, &words),
        }
    }

    /// Footnotes have no page to stand on, so they go before the closing lines.
    fn write_footnotes(&mut self) {
        self.html.extend(self.footnotes.first().map(|_| heading(BANNER, 2, "<strong>Notas</strong>")));
        let notes = self.footnotes.drain(..).zip(1..);
        self.html.extend(notes.map(|(note, number)| paragraph(JUSTIFIED, &small(&format!("[{number}] {note}")))));
        self.html += "<hr>\n";
    }
}

pub(in crate::copy) fn write(parts: &[Part], cover: &Cover) -> String {
    let (mut page, closing) = (Page::default(), parts.iter().position(|part| part.role == Role::Closing));
    for (index, part) in parts.iter().enumerate() {
        page.adjust_lists(part);
        if Some(index) == closing {
            page.write_footnotes();
        }
        let html = page.part(part);
        page.html += &html;
    }
    let (title, style) = (escape(&format!("{}: {}", cover.name, cover.subject)), include_str!("page.css"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"pt-BR\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{style}</style>\n</head>\n<body>\n<main>\n{}</main>\n</body>\n</html>\n",
        page.html
    )
}
