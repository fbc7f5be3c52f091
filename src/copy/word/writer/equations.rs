//! Formulas as Office Math.

use crate::copy::markup::escape;
use crate::document::math::Math;

fn run(properties: &str, text: &str) -> String {
    format!(r#"<m:r>{properties}<m:t xml:space="preserve">{}</m:t></m:r>"#, escape(text))
}

fn element(tag: &str, math: &Math) -> String {
    format!("<m:{tag}>{}</m:{tag}>", write(math))
}

fn fenced(open: &str, close: &str, inside: &str) -> String {
    let (open, close) = (escape(open), escape(close));
    format!(r#"<m:d><m:dPr><m:begChr m:val="{open}"/><m:endChr m:val="{close}"/></m:dPr><m:e>{inside}</m:e></m:d>"#)
}

fn big_operator(math: &Math) -> Option<(&str, [Option<&Math>; 2])> {
    let (base, limits) = match math {
        Math::Scripts { base, below, above } => (&**base, [below.as_deref(), above.as_deref()]),
        other => (other, [None, None]),
    };
    match base {
        Math::Sign { text } if text == "∑" || text == "∏" => Some((text, limits)),
        _ => None,
    }
}

/// Writes a row of a formula. A sum or a product encloses the term after it. A sign that lacks an operand is written as
/// text, or LibreOffice would show an error there.
fn row(items: &[Math]) -> String {
    let is_sign =
        |at: usize| items.get(at).is_none_or(|item| matches!(item, Math::Sign { .. }) && big_operator(item).is_none());
    let mut xml = String::new();
    for (index, item) in items.iter().enumerate() {
        if let Some((sign, limits)) = big_operator(item).filter(|_| index + 1 < items.len()) {
            let ends_term = |item: &Math| matches!(item, Math::Sign { text } if "+−=;".contains(text.as_str()));
            let (term, rest) =
                items[index + 1..].split_at(items[index + 2..].iter().take_while(|item| !ends_term(item)).count() + 1);
            let limit = |(tag, bound): (&str, Option<&Math>)| match bound {
                Some(bound) => (String::new(), element(tag, bound)),
                None => (format!(r#"<m:{tag}Hide m:val="1"/>"#), format!("<m:{tag}/>")),
            };
            let (hidden, limits): (String, String) = ["sub", "sup"].into_iter().zip(limits).map(limit).unzip();
            let properties =
                format!(r#"<m:naryPr><m:chr m:val="{sign}"/><m:limLoc m:val="undOvr"/>{hidden}</m:naryPr>"#);
            let rest = rest.split_first().map(|(sign, rest)| write(sign) + &row(rest)).unwrap_or_default();
            return format!("{xml}<m:nary>{properties}{limits}<m:e>{}</m:e></m:nary>{rest}", row(term));
        }
        xml += &match item {
            Math::Sign { text } if index == 0 || is_sign(index - 1) && text != "−" || index + 1 == items.len() => {
                write(&Math::word(if text == "−" && index == 0 { text.clone() } else { format!("{text} ") }))
            }
            _ => write(item),
        };
    }
    xml
}

pub(super) fn write(math: &Math) -> String {
    match math {
        Math::Letter { text } => run("", text),
        Math::Sign { text } if text == ";" => write(&Math::word("; ")),
        Math::Sign { text } => run(r#"<m:rPr><m:sty m:val="p"/></m:rPr>"#, text),
        Math::Word { text } => run(
            r#"<m:rPr><m:nor/></m:rPr><w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>"#,
            text,
        ),
        Math::Row { items } => row(items),
        Math::Fraction { over, under } => format!("<m:f>{}{}</m:f>", element("num", over), element("den", under)),
        Math::Scripts { base, below, above } => {
            let script = |tag: &str, content: &Option<Box<Math>>| {
                content.as_deref().map(|content| element(tag, content)).unwrap_or_default()
            };
            let tag = match (below, above) {
                (Some(_), Some(_)) => "sSubSup",
                (Some(_), None) => "sSub",
                _ => "sSup",
            };
            format!("<m:{tag}>{}{}{}</m:{tag}>", element("e", base), script("sub", below), script("sup", above))
        }
        Math::Fence { open, close, body } => fenced(&open.to_string(), &close.to_string(), &write(body)),
        Math::Root { body } => {
            format!(r#"<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{}</m:rad>"#, element("e", body))
        }
        Math::Cases { rows } => fenced(
            "{",
            "",
            &format!("<m:eqArr>{}</m:eqArr>", rows.iter().map(|case| element("e", case)).collect::<String>()),
        ),
    }
}
