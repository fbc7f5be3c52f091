//! Checks that an allowed element of a Word copy agrees with its surroundings: its words have room, its styles are of
//! the right kind, and its ids are unique.

use std::collections::BTreeSet;

use roxmltree::Node;

use super::context::{Context, LONGEST_CHAIN, is_default_style};
use super::values::{WIDEST, is_blank, number};
use crate::copy::part::Role;
use crate::copy::word::file::{attribute, child, value};
use crate::copy::word::names::role_of;
use crate::messages::{self as m, Text};
use crate::text::names::is_among;

/// The allowed margins leave the text at least `NARROWEST_TEXT` wide, and indents must leave a line at least
/// `NARROWEST_LINE`. Both are in twentieths of a point.
const NARROWEST_TEXT: i64 = 8300;
const NARROWEST_LINE: i64 = 250;
/// A row that cannot break across pages may have this many lines and this much spacing. More could run off the page.
const MOST_UNBROKEN_LINES: usize = 12;
const MOST_UNBROKEN_SPACE: i64 = 3000;
const MOST_TABS: usize = 3;

fn named<'a, 'i>(parent: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    parent.children().filter(move |element| element.tag_name().name() == name)
}

fn count(node: Node<'_, '_>, names: &str) -> usize {
    node.descendants().filter(|element| is_among(names, element.tag_name().name())).count()
}

pub(super) fn is_in_contents<'a, 'i>(node: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let paragraph = node.ancestors().find(|ancestor| ancestor.tag_name().name() == "p");
    let style = paragraph.and_then(|paragraph| context.style(value(child(paragraph, "pPr")?, "pStyle")?));
    matches!(style.and_then(|style| role_of(value(style, "name")?)), Some(Role::Contents(_)))
}

/// Whether a paragraph's indents leave its words enough of `width`, whichever style each indent is taken from.
fn has_room<'a, 'i>(paragraph: Node<'a, 'i>, width: i64, context: &Context<'a, 'i>) -> bool {
    let indents = context.of_paragraph(paragraph, "ind");
    let most =
        |names: &[&str]| indents.iter().flat_map(|indent| names.iter().filter_map(|name| number(*indent, name))).max();
    let taken: i64 = [&["left", "start"][..], &["right", "end"], &["firstLine"]].into_iter().filter_map(most).sum();
    let is_in_cell = paragraph.parent().is_some_and(|parent| parent.tag_name().name() == "tc");
    // A cell cuts off what hangs out of it.
    let hangs_out = is_in_cell && most(&["hanging"]).is_some_and(|hanging| hanging > 0);
    is_blank(paragraph) || width - taken >= NARROWEST_LINE && !hangs_out
}

/// Whether each cell is as wide as its grid columns, so that it stands under their headings with no word cut off.
fn is_on_its_grid<'a, 'i>(table: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let columns = child(table, "tblGrid").into_iter().flat_map(|grid| named(grid, "gridCol"));
    let grid: Vec<i64> = columns.map(|column| number(column, "w").unwrap_or(0)).collect();
    let is_sound = |row: Node<'a, 'i>| {
        let (mut left, is_unbroken) =
            (grid.iter(), child(row, "trPr").is_some_and(|properties| count(properties, "cantSplit tblHeader") > 0));
        named(row, "tc").all(|cell| {
            let property = |name: &str| child(child(cell, "tcPr")?, name);
            let span = property("gridSpan").and_then(|element| number(element, "val")).unwrap_or(1);
            let width: i64 = left.by_ref().take(span.max(1) as usize).sum();
            let wanted = property("tcW")
                .and_then(|element| number(element, "w"))
                .filter(|declared| *declared > 0)
                .unwrap_or(width);
            let spacings = named(cell, "p").flat_map(|paragraph| context.of_paragraph(paragraph, "spacing"));
            let space: i64 =
                spacings.flat_map(|spacing| [number(spacing, "before"), number(spacing, "after")]).flatten().sum();
            let fits_page = count(cell, "p br") <= MOST_UNBROKEN_LINES && space <= MOST_UNBROKEN_SPACE;
            width >= NARROWEST_LINE
                && (wanted - width).abs() <= 100
                && (fits_page || !is_unbroken)
                && named(cell, "p").all(|paragraph| has_room(paragraph, width, context))
        })
    };
    let total: i64 = grid.iter().sum();
    let wanted = child(table, "tblPr")
        .and_then(|properties| number(child(properties, "tblW")?, "w"))
        .filter(|declared| *declared > 0);
    total <= WIDEST && wanted.is_none_or(|declared| (declared - total).abs() <= 200) && named(table, "tr").all(is_sound)
}

/// Whether the ids are distinct, since programs disagree on which of two elements with one id to use. Numeric ids must
/// be written plainly, because some programs take `1` and `01` for the same id.
fn has_distinct<'a>(ids: impl IntoIterator<Item = Option<&'a str>>, are_numbers: bool) -> bool {
    let (mut seen, is_plain) =
        (BTreeSet::new(), |id: &str| id.parse::<i32>().is_ok_and(|parsed| parsed.to_string() == id));
    ids.into_iter().all(|id| id.is_some_and(|id| (!are_numbers || is_plain(id)) && seen.insert(id.to_lowercase())))
}

/// Checks that only a paragraph style indents or numbers text, and only a non-default character style raises it.
fn is_plain_style<'a, 'i>(style: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let kind = attribute(style, "type").unwrap_or_default();
    let chain: Vec<_> = context.chain(attribute(style, "styleId")).collect();
    let may_raise = kind == "character" && !is_default_style(style);
    chain.len() <= LONGEST_CHAIN
        && chain.iter().all(|base| attribute(*base, "type") == Some(kind))
        && (kind == "paragraph" || count(style, "ind numPr") == 0)
        && (may_raise || chain.iter().chain([&style]).all(|base| count(*base, "vertAlign") == 0))
}

/// A list level that names a style numbers that style's paragraphs, so the style must name the same level.
fn agrees_with_its_style<'a, 'i>(level: Node<'a, 'i>, context: &Context<'a, 'i>) -> bool {
    let Some(style) = value(level, "pStyle").and_then(|id| context.style(id)) else { return true };
    let numbering = child(style, "pPr").and_then(|properties| child(properties, "numPr"));
    numbering.is_some_and(|numbering| value(numbering, "ilvl").or(Some("0")) == attribute(level, "ilvl"))
}

/// `Err(None)` refuses the element as it is written, and `Err(Some(_))` says what is wrong with it.
pub(super) fn check<'a, 'i>(node: Node<'a, 'i>, name: &str, context: &Context<'a, 'i>) -> Result<(), Option<Text>> {
    let require =
        |holds: bool, fault: Option<fn() -> Text>| if holds { Ok(()) } else { Err(fault.map(|message| message())) };
    let ids = |element: &'static str, id: &'static str| named(node, element).map(move |member| attribute(member, id));
    let is_of_kind = |kind: &str| {
        let style = attribute(node, "val").and_then(|id| context.style(id));
        style.is_some_and(|style| attribute(style, "type") == Some(kind))
    };
    let holder = |name: &str| node.ancestors().find(|ancestor| ancestor.tag_name().name() == name);
    match name {
        "p" => {
            let tabs: usize = node
                .descendants()
                .filter(|element| element.tag_name().name() == "r")
                .map(|run| count(run, "tab"))
                .sum();
            require(tabs <= MOST_TABS && has_room(node, NARROWEST_TEXT, context), Some(m::margins_too_wide))
        }
        "tab" => require(holder("tc").is_none(), None),
        // The message quotes the table, so that a faulty table in a fresh copy does not excuse a different table.
        "tbl" if !is_on_its_grid(node, context) => Err(Some(m::table_off_its_grid(super::words_of(node)))),
        "r" | "m:r" => {
            let is_mark = count(node, "footnoteReference footnoteRef") > 0;
            let has_words = named(node, "t").any(|text| !is_blank(text)) || count(node, "noBreakHyphen") > 0;
            require(if context.is_raised(node) { !has_words } else { !is_mark }, Some(m::words_raised))
        }
        "footnoteRef" => {
            let shown = |element: &Node<'_, '_>| is_among("t footnoteRef drawing", element.tag_name().name());
            require(holder("footnote").and_then(|note| note.descendants().find(shown)) == Some(node), None)
        }
        // A note with a type is a separator, drawn above the notes on every page, so it must be blank.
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
            let is_usual =
                |style: &Node<'_, '_>| is_default_style(*style) && attribute(*style, "type") == Some("paragraph");
            let has_one_default = named(node, "style").filter(is_usual).count() <= 1;
            require(has_one_default && has_distinct(ids("style", "styleId"), false), Some(m::id_repeated))
        }
        "footnotes" => require(has_distinct(ids("footnote", "id"), true), Some(m::id_repeated)),
        "abstractNum" | "num" => require(
            has_distinct(ids("lvl", "ilvl"), true) && (name != "num" || count(node, "lvl") == 0),
            Some(m::id_repeated),
        ),
        "numbering" => {
            // Word counts on across lists with the same abstract numbering and the reader does not, so none may share
            // one.
            let kinds = named(node, "num").map(|list| value(list, "abstractNumId"));
            let are_distinct =
                has_distinct(ids("abstractNum", "abstractNumId"), true) && has_distinct(ids("num", "numId"), true);
            require(are_distinct && has_distinct(kinds, true), Some(m::id_repeated))
        }
        _ => Ok(()),
    }
}
