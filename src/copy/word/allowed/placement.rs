//! What an allowed element of a copy from Word must agree with around it: the room that its words have, its styles,
//! and the ids by which it is found.

use std::collections::BTreeSet;

use roxmltree::Node;

use super::context::{Context, LONGEST_CHAIN, is_default_style};
use super::values::{WIDEST, is_blank, number};
use crate::copy::part::Role;
use crate::copy::word::file::{attribute, child, value};
use crate::copy::word::names::role_of;
use crate::messages::{self as m, Text};
use crate::text::names::is_among;

/// The narrowest text that the allowed margins leave, and the least that a line must keep of it or of its cell.
const NARROWEST_TEXT: i64 = 8300;
const NARROWEST_LINE: i64 = 250;
/// The lines and the height that a row which may not break across pages can have without passing the page's end.
const MOST_UNBROKEN_LINES: usize = 12;
const MOST_UNBROKEN_SPACE: i64 = 3000;
const MOST_TABS: usize = 3;

fn named<'a, 'i>(parent: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    parent.children().filter(move |own| own.tag_name().name() == name)
}

fn count(node: Node<'_, '_>, names: &str) -> usize {
    node.descendants().filter(|own| is_among(names, own.tag_name().name())).count()
}

pub(super) fn is_in_contents<'a, 'i>(node: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let paragraph = node.ancestors().find(|own| own.tag_name().name() == "p");
    let style = paragraph.and_then(|own| context.style(value(child(own, "pPr")?, "pStyle")?));
    matches!(style.and_then(|own| role_of(value(own, "name")?)), Some(Role::Contents(_)))
}

/// Whichever of its styles a word processor takes each indent from, the words keep some of `width`.
fn has_room<'a, 'i>(paragraph: Node<'a, 'i>, width: i64, context: &Context<'a, 'i>) -> bool {
    let indents = context.of_paragraph(paragraph, "ind");
    let most = |names: &[&str]| indents.iter().flat_map(|own| names.iter().filter_map(|name| number(*own, name))).max();
    let taken: i64 = [&["left", "start"][..], &["right", "end"], &["firstLine"]].into_iter().filter_map(most).sum();
    let is_in_cell = paragraph.parent().is_some_and(|own| own.tag_name().name() == "tc");
    // A cell cuts off what hangs out of it.
    let hangs_out = is_in_cell && most(&["hanging"]).is_some_and(|own| own > 0);
    is_blank(paragraph) || width - taken >= NARROWEST_LINE && !hangs_out
}

/// Each cell is as wide as its columns, so it stands under their headings, and none of its words is cut off.
fn is_on_its_grid<'a, 'i>(table: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let columns = child(table, "tblGrid").into_iter().flat_map(|own| named(own, "gridCol"));
    let grid: Vec<i64> = columns.map(|own| number(own, "w").unwrap_or(0)).collect();
    let is_sound = |row: Node<'a, 'i>| {
        let (mut left, is_unbroken) =
            (grid.iter(), child(row, "trPr").is_some_and(|own| count(own, "cantSplit tblHeader") > 0));
        named(row, "tc").all(|cell| {
            let property = |name: &str| child(child(cell, "tcPr")?, name);
            let span = property("gridSpan").and_then(|own| number(own, "val")).unwrap_or(1);
            let width: i64 = left.by_ref().take(span.max(1) as usize).sum();
            let wanted = property("tcW").and_then(|own| number(own, "w")).filter(|own| *own > 0).unwrap_or(width);
            let spacings = named(cell, "p").flat_map(|own| context.of_paragraph(own, "spacing"));
            let space: i64 = spacings.flat_map(|own| [number(own, "before"), number(own, "after")]).flatten().sum();
            let fits_page = count(cell, "p br") <= MOST_UNBROKEN_LINES && space <= MOST_UNBROKEN_SPACE;
            width >= NARROWEST_LINE
                && (wanted - width).abs() <= 100
                && (fits_page || !is_unbroken)
                && named(cell, "p").all(|own| has_room(own, width, context))
        })
    };
    let total: i64 = grid.iter().sum();
    let wanted = child(table, "tblPr").and_then(|own| number(child(own, "tblW")?, "w")).filter(|own| *own > 0);
    total <= WIDEST && wanted.is_none_or(|own| (own - total).abs() <= 200) && named(table, "tr").all(is_sound)
}

/// Programs would not agree on which of two with one id to use. `1` and `01` are one id to some of them.
fn has_distinct<'a>(ids: impl IntoIterator<Item = Option<&'a str>>, are_numbers: bool) -> bool {
    let (mut seen, is_plain) = (BTreeSet::new(), |id: &str| id.parse::<i32>().is_ok_and(|own| own.to_string() == id));
    ids.into_iter().all(|id| id.is_some_and(|id| (!are_numbers || is_plain(id)) && seen.insert(id.to_lowercase())))
}

/// Only a paragraph's own style may indent or number it, and only a run's own style may raise it.
fn is_plain_style<'a, 'i>(style: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let kind = attribute(style, "type").unwrap_or_default();
    let chain: Vec<_> = context.chain(attribute(style, "styleId")).collect();
    let may_raise = kind == "character" && !is_default_style(style);
    chain.len() <= LONGEST_CHAIN
        && chain.iter().all(|own| attribute(*own, "type") == Some(kind))
        && (kind == "paragraph" || count(style, "ind numPr") == 0)
        && (may_raise || chain.iter().chain([&style]).all(|own| count(*own, "vertAlign") == 0))
}

/// A level that names a style numbers that style's paragraphs, so the style must say the same.
fn agrees_with_its_style<'a, 'i>(level: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let Some(style) = value(level, "pStyle").and_then(|own| context.style(own)) else { return true };
    let numbering = child(style, "pPr").and_then(|own| child(own, "numPr"));
    numbering.is_some_and(|own| value(own, "ilvl").or(Some("0")) == attribute(level, "ilvl"))
}

/// `Err(None)` refuses the element as it is written, and `Err(Some(_))` says what is wrong with it.
pub(super) fn check<'a, 'i>(node: Node<'a, 'i>, name: &str, context: &Context<'a, 'i>) -> Result<(), Option<Text>> {
    let require = |holds: bool, fault: Option<fn() -> Text>| if holds { Ok(()) } else { Err(fault.map(|own| own())) };
    let ids = |element: &'static str, id: &'static str| named(node, element).map(move |own| attribute(own, id));
    let is_of_kind = |kind: &str| {
        let style = attribute(node, "val").and_then(|own| context.style(own));
        style.is_some_and(|own| attribute(own, "type") == Some(kind))
    };
    let holder = |name: &str| node.ancestors().find(|own| own.tag_name().name() == name);
    match name {
        "p" => {
            let tabs: usize =
                node.descendants().filter(|own| own.tag_name().name() == "r").map(|own| count(own, "tab")).sum();
            require(tabs <= MOST_TABS && has_room(node, NARROWEST_TEXT, context), Some(m::margins_too_wide))
        }
        "tab" => require(holder("tc").is_none(), None),
        // The message names the table, so that one which a fresh copy has too excuses no other.
        "tbl" if !is_on_its_grid(node, context) => Err(Some(m::table_off_its_grid(super::words_of(node)))),
        "r" | "m:r" => {
            let is_mark = count(node, "footnoteReference footnoteRef") > 0;
            let has_words = named(node, "t").any(|own| !is_blank(own)) || count(node, "noBreakHyphen") > 0;
            require(if context.is_raised(node) { !has_words } else { !is_mark }, Some(m::words_raised))
        }
        "footnoteRef" => {
            let shown = |own: &Node<'_, '_>| is_among("t footnoteRef drawing", own.tag_name().name());
            require(holder("footnote").and_then(|note| note.descendants().find(shown)) == Some(node), None)
        }
        // A note with a type is drawn above the others on every page, and nothing refers to it.
        "footnote" | "endnote" => require(attribute(node, "type").is_none() || is_blank(node), None),
        "separator" | "continuationSeparator" => {
            require(holder("footnote").or(holder("endnote")).is_some_and(is_blank), None)
        }
        "webHidden" => require(is_in_contents(node, context), None),
        "pStyle" => require(is_of_kind("paragraph") || holder("lvl").is_some(), None),
        "rStyle" => require(is_of_kind("character"), None),
        "numId" => require(has_distinct([attribute(node, "val")], true) && holder("lvl").is_none(), None),
        "style" => require(is_plain_style(node, context), None),
        "docDefaults" => require(count(node, "ind numPr vertAlign pStyle rStyle") == 0, None),
        "lvl" => require(agrees_with_its_style(node, context), None),
        "styles" => {
            let is_usual = |own: &Node<'_, '_>| is_default_style(*own) && attribute(*own, "type") == Some("paragraph");
            let has_one_default = named(node, "style").filter(is_usual).count() <= 1;
            require(has_one_default && has_distinct(ids("style", "styleId"), false), Some(m::id_repeated))
        }
        "footnotes" => require(has_distinct(ids("footnote", "id"), true), Some(m::id_repeated)),
        "abstractNum" | "num" => require(
            has_distinct(ids("lvl", "ilvl"), true) && (name != "num" || count(node, "lvl") == 0),
            Some(m::id_repeated),
        ),
        "numbering" => {
            // Lists of one kind share their count in Word, and not in the reader.
            let kinds = named(node, "num").map(|own| value(own, "abstractNumId"));
            let are_distinct =
                has_distinct(ids("abstractNum", "abstractNumId"), true) && has_distinct(ids("num", "numId"), true);
            require(are_distinct && has_distinct(kinds, true), Some(m::id_repeated))
        }
        _ => Ok(()),
    }
}
