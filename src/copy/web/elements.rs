//! The elements, attributes and classes that a copy in HTML may have, and where each element may stand.
//!
//! A browser mends markup that is badly nested, and moves text as it does. So only what needs no mending is allowed.

use super::properties::{Styled, is_allowed};
use super::sheet::Reach;
use crate::text::names::is_among;

pub(super) const INLINE: &str = "span a b strong i em u sub sup br img";
/// These elements may hold only text and inline elements.
pub(super) const PARAGRAPHS: &str = "p h1 h2 h3 h4";
pub(super) const BLOCKS: &str =
    "p h1 h2 h3 h4 div main section article header footer blockquote figure ul ol li hr table";
/// These elements wrap the whole page, and a browser supplies them when they are absent.
pub(super) const PAGE: &str = "html head body";
/// These elements give a table its structure, and may not hold text directly.
pub(super) const TABLE_FRAME: &str = "table thead tbody tr colgroup";
/// The end tags of these elements may be left out.
pub(super) const SELF_CLOSING: &str = "p li td th tr thead tbody colgroup";
/// Each entry names some elements and the only parents that they may have.
const PLACES: [(&str, &str); 5] = [
    ("thead tbody colgroup", "table"),
    ("tr", "table thead tbody"),
    ("td th", "tr"),
    ("col", "colgroup"),
    ("li", "ul ol"),
];
const ENCODINGS: &str = "utf-8 iso-8859-1 windows-1252";

pub(super) fn is_known(tag: &str) -> bool {
    [INLINE, BLOCKS, PAGE, TABLE_FRAME, "td th col meta title style"].iter().any(|list| is_among(list, tag))
}

/// Lists the elements that a start tag implicitly closes. Each is closed in turn if it is the innermost open one.
pub(super) fn closed_by(tag: &str) -> &'static [&'static str] {
    match tag {
        "li" => &["p", "li"],
        "td" | "th" => &["p", "td", "th"],
        "tr" => &["p", "td", "th", "tr"],
        "tbody" => &["p", "td", "th", "tr", "thead", "tbody", "colgroup"],
        _ if is_among(BLOCKS, tag) => &["p"],
        _ => &[],
    }
}

/// Whether `tag` may appear inside the `open` elements, which are listed from the outermost. `follows_rows` says that
/// the enclosing table already has a row.
pub(super) fn may_stand(tag: &str, open: &[&str], follows_rows: bool) -> bool {
    let parent = open.last().copied().unwrap_or("body");
    let depth = |tags: &str| open.iter().filter(|element| is_among(tags, element)).count();
    match PLACES.iter().find(|(tags, _)| is_among(tags, tag)) {
        // A table's head is drawn first, wherever it is written.
        Some((_, parents)) => is_among(parents, parent) && !(tag == "thead" && follows_rows),
        None if is_among(TABLE_FRAME, parent) => false,
        None if is_among("table main", tag) && depth("table") + depth(tag) > 0 => false,
        None if is_among(BLOCKS, tag) => depth(INLINE) + depth(PARAGRAPHS) == 0,
        // Each nested subscript or superscript makes the type smaller, so only two levels are allowed.
        None => !is_among("sub sup", tag) || depth("sub sup") < 2,
    }
}

/// If `class` is one of SEI's numbering classes, returns its family (0 for sections, 1 for paragraphs) and its level.
pub(super) fn numbered_class(class: &str) -> Option<(usize, usize)> {
    let level = |(family, opening): (usize, &str)| {
        let digit = class.strip_prefix(opening)?;
        Some((family, ["1", "2", "3", "4"].iter().position(|level| *level == digit)? + 1))
    };
    ["Item_Nivel", "Paragrafo_Numerado_Nivel"].into_iter().enumerate().find_map(level)
}

/// Whether SEI is known to show a class plainly. Any other class is allowed only if the file's style sheet defines it.
pub(super) fn is_plain_class(class: &str) -> bool {
    const WORDS: &str = "Texto Tabela Citacao Alinhado Justificado Centralizado Direita Esquerda Maiusculas Maiusc Negrito \
        Fundo Cinza Recuo Primeira Linha Espacamento Esp Simples Mono Espacado 8 table image ancoraSei";
    numbered_class(class).is_some() || class.split('_').all(|word| is_among(WORDS, word))
}

/// SEI shows who wrote a version with a link that runs `alert('Name')`.
fn only_shows_a_name(script: &str) -> bool {
    let name = script.trim_end_matches(';').strip_prefix("alert('").and_then(|rest| rest.strip_suffix("')"));
    name.is_some_and(|name| name.chars().all(|letter| letter.is_alphabetic() || " .-".contains(letter)))
}

/// Whether an attribute is allowed. `class`, `style` and a picture's source and size are checked further elsewhere.
pub(super) fn is_allowed_attribute(tag: &str, name: &str, value: &str) -> bool {
    let (lower, on) = (value.to_ascii_lowercase(), |tags: &str| is_among(tags, tag));
    let number = |most: u32| {
        value.bytes().all(|byte| byte.is_ascii_digit()) && value.parse::<u32>().is_ok_and(|parsed| parsed <= most)
    };
    match name {
        "class" | "style" | "id" | "lang" | "xml:lang" | "xmlns" | "alt" | "role" | "aria-level" | "scope"
        | "summary" | "unselectable" | "contenteditable" | "target" | "rel" | "data-list-item-id" => true,
        // A title is shown as a tooltip, so it may hold only a short text without digits.
        "title" => value.len() <= 80 && value.chars().all(|letter| letter.is_alphabetic() || " .-".contains(letter)),
        "src" => on("img"),
        "width" | "height" if on("img") => number(10_000),
        "width" | "height" => {
            let value = if number(10_000) { format!("{value}px") } else { lower };
            is_allowed(name, &value, Styled { tag, class: "", reach: Reach::Element })
        }
        "dir" => lower == "ltr",
        "href" => on("a") && ["http://", "https://", "mailto:", "#"].iter().any(|scheme| lower.starts_with(scheme)),
        "onclick" => on("a") && only_shows_a_name(value),
        // On a picture or a table, the other alignments let the text flow past it.
        "align" => is_among(if on("img table") { "center middle" } else { "left right center justify" }, &lower),
        "valign" => on("tr td th"),
        "border" => on("table") && number(3) || value == "0",
        "cellpadding" | "cellspacing" => on("table") && number(20),
        "colspan" => on("td th") && number(64),
        "rowspan" => value == "1",
        "start" => on("ol") && number(u32::MAX),
        "type" => on("style") && lower == "text/css",
        "charset" => on("meta") && is_among(ENCODINGS, &lower),
        "http-equiv" => is_among("content-type content-language pragma cache-control expires x-ua-compatible", &lower),
        "name" => on("a") || is_among("viewport generator robots author description", &lower),
        "content" => {
            on("meta")
                && lower.split("charset").skip(1).all(|encoding| is_among(ENCODINGS, encoding.trim_matches(['=', ' '])))
        }
        _ => false,
    }
}
