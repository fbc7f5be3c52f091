//! Reading Office Math as a formula.

use roxmltree::Node;

use crate::copy::part::UNSAYABLE;
use crate::copy::word::file::{Revisions, child, value};
use crate::document::math::Math;
use crate::text::names::is_among;

/// Reads a formula. A construct that [`Math`] lacks, such as an accent or a matrix, becomes [`UNSAYABLE`] followed by
/// its contents.
pub(super) fn read(node: Node<'_, '_>, revisions: Revisions) -> Math {
    let part = |name: &str| {
        child(node, name).map(|element| read(element, revisions)).filter(|math| !math.compact_text().is_empty())
    };
    let whole = |name: &str| Box::new(part(name).unwrap_or_else(|| Math::word("")));
    let all = |name: &str| -> Vec<Math> {
        node.children()
            .filter(|element| element.tag_name().name() == name)
            .map(|element| read(element, revisions))
            .collect()
    };
    let sign = |name: &str, otherwise: char| {
        let properties = node.children().find(|element| element.tag_name().name().ends_with("Pr"));
        properties
            .and_then(|properties| value(properties, name))
            .map_or(Some(otherwise), |text| text.chars().next())
            .unwrap_or(' ')
    };
    let scripts =
        |base: Box<Math>| Math::Scripts { base, below: part("sub").map(Box::new), above: part("sup").map(Box::new) };
    let inside = || node.children().filter(Node::is_element).map(|element| read(element, revisions));
    let has_no_bar = child(node, "fPr").and_then(|properties| value(properties, "type")) == Some("noBar");
    let is_unknown = |name: &str| {
        is_among("acc bar borderBox groupChr limLow limUpp m phant sPre", name)
            || has_no_bar
            || (name == "rad" && part("deg").is_some())
    };
    match node.tag_name().name() {
        name if revisions.hides(name) || name.ends_with("Pr") => Math::row([]),
        name if is_unknown(name) => Math::row([Math::word(UNSAYABLE)].into_iter().chain(inside())),
        "t" | "delText" => Math::word(node.text().unwrap_or_default().replace('-', "−")),
        "f" => Math::Fraction { over: whole("num"), under: whole("den") },
        "sSub" | "sSup" | "sSubSup" => scripts(whole("e")),
        "nary" => Math::row([scripts(Math::sign(&sign("chr", '∫').to_string()).into()), *whole("e")]),
        "rad" => Math::Root { body: whole("e") },
        "eqArr" => Math::Cases { rows: all("e") },
        "d" => match Math::joined(all("e"), &sign("sepChr", ';').to_string()) {
            cases @ Math::Cases { .. } => cases,
            body => Math::Fence { open: sign("begChr", '('), close: sign("endChr", ')'), body: body.into() },
        },
        _ => Math::row(inside()),
    }
}
