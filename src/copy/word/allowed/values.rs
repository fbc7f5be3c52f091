//! The values that the allowed elements of a copy from Word may have. Lengths are in twentieths of a point.

use std::ops::RangeInclusive;

use roxmltree::Node;

use super::context::Context;
use crate::copy::legibility::{TYPE_SIZES, colour, is_ink, is_paper, is_text_font};
use crate::copy::word::file::{attribute, child, value};
use crate::text::names::is_among;

/// The greatest allowed width of a table, which is also the farthest allowed tab stop.
pub(super) const WIDEST: i64 = 9500;

pub(super) fn number(node: Node<'_, '_>, name: &str) -> Option<i64> {
    attribute(node, name)?.parse::<i32>().ok().map(i64::from)
}

/// Whether an element holds no word, formula or picture.
pub(super) fn is_blank(node: Node<'_, '_>) -> bool {
    let shows = |element: Node<'_, '_>| match element.tag_name().name() {
        "t" => element.text().is_some_and(|text| !text.trim().is_empty()),
        name => is_among("drawing oMath noBreakHyphen footnoteReference instrText fldSimple", name),
    };
    !node.descendants().any(shows)
}

fn is_within(node: Node<'_, '_>, names: &str, range: RangeInclusive<i64>) -> bool {
    let is_inside =
        |name: &str| attribute(node, name).is_none() || number(node, name).is_some_and(|given| range.contains(&given));
    names.split(' ').all(is_inside)
}

/// Checks a paragraph's spacing. An exact line height cuts off taller text, so only a blank paragraph may have one.
fn is_readable_spacing(node: Node<'_, '_>) -> bool {
    let only_makes_room =
        node.ancestors().nth(2).is_some_and(|owner| owner.tag_name().name() == "p" && is_blank(owner));
    let grows = attribute(node, "lineRule").is_none_or(|rule| rule != "exact") && is_within(node, "line", 220..=720);
    is_within(node, "before after", 0..=4000) && (grows || only_makes_room && is_within(node, "line", 0..=720))
}

/// Whether the element formats a list's bullet. A bullet is compared as a bullet, whatever font draws it.
fn is_of_bullet(node: Node<'_, '_>) -> bool {
    node.ancestors()
        .nth(2)
        .is_some_and(|owner| owner.tag_name().name() == "lvl" && value(owner, "numFmt") == Some("bullet"))
}

fn are_text_fonts(node: Node<'_, '_>, context: &Context<'_, '_>) -> bool {
    let is_sound = |name: &str, font: &str| match name {
        "hint" => true,
        "ascii" | "hAnsi" | "eastAsia" | "cs" => {
            font.is_empty() || is_text_font(font) || is_of_bullet(node) && is_among("Symbol OpenSymbol Wingdings", font)
        }
        _ => context.theme_font(font).is_some_and(|typeface| typeface.is_empty() || is_text_font(typeface)),
    };
    node.attributes().all(|given| is_sound(given.name(), given.value()))
}

/// Whether a picture is drawn within 2% of the size that its line reserves for it.
fn fills_its_extent(node: Node<'_, '_>) -> bool {
    let extent = node.ancestors().find_map(|ancestor| child(ancestor, "extent"));
    let is_near = |side: &str| {
        let sizes = number(node, side).zip(extent.and_then(|extent| number(extent, side)));
        sizes.is_some_and(|(size, wanted)| (size - wanted).abs() * 50 <= wanted)
    };
    is_near("cx") && is_near("cy")
}

/// `name` and `parent` are as the grammar writes them. An element that is not named here may have any value.
pub(super) fn has_allowed_values(node: Node<'_, '_>, name: &str, parent: &str, context: &Context<'_, '_>) -> bool {
    let val = attribute(node, "val").unwrap_or_default();
    let within = |names: &str, range| is_within(node, names, range);
    let only = |names: &str| node.attributes().all(|given| is_among(names, given.name()));
    let one_of = |name: &str, values: &str| attribute(node, name).is_none_or(|given| is_among(values, given));
    let is_empty = |name: &str| node.ancestors().nth(2).and_then(|owner| child(owner, name)).is_none_or(is_blank);
    let is_off = is_among("0 false off", val);
    match name {
        // Runs.
        "t" | "m:t" => {
            attribute(node, "space") == Some("preserve") || node.text().is_none_or(|text| text.trim_ascii() == text)
        }
        "vanish" | "strike" | "dstrike" | "rtl" | "bidi" => is_off,
        "color" => {
            let is_dark = |theme_name: &str| context.theme_colour(theme_name).is_some_and(is_ink);
            only("val themeColor themeShade")
                && (val == "auto" || colour(val).is_some_and(is_ink))
                && attribute(node, "themeColor").is_none_or(is_dark)
        }
        "shd" => {
            let is_pale = |fill: &str| fill == "auto" || colour(fill).is_some_and(is_paper);
            only("val color fill") && is_among("clear nil", val) && attribute(node, "fill").is_none_or(is_pale)
        }
        "highlight" => is_among("none yellow white", val),
        "u" => is_among("none single", val),
        "sz" | "szCs" => {
            number(node, "val").is_some_and(|half_points| TYPE_SIZES.contains(&(half_points as f64 / 2.0)))
        }
        "rFonts" => are_text_fonts(node, context),
        "spacing" if parent == "rPr" => within("val", -10..=20),
        "w" => val == "100",
        "position" => val == "0",
        "vertAlign" => is_among("baseline superscript", val),
        "footnoteReference" => only("id"),
        "hyperlink" => only("id anchor history tgtFrame"),
        // Paragraphs and tables.
        "spacing" => only("before after line lineRule beforeAutospacing afterAutospacing") && is_readable_spacing(node),
        "ind" => {
            only("left start right end hanging firstLine")
                && within("left start right end", 0..=6500)
                && within("hanging firstLine", 0..=720)
        }
        "tab" if parent == "tabs" => {
            one_of("val", "left start right end center num clear")
                && one_of("leader", "none dot")
                && within("pos", 0..=WIDEST)
        }
        _ if is_among("tblCellMar tcMar", parent) => one_of("type", "dxa nil") && within("w", 0..=120),
        _ if is_among("pBdr tblBorders tcBorders", parent) => {
            is_among("nil none single double", val) && within("sz", 0..=24) && within("space", 0..=10)
        }
        "tblW" | "tcW" => one_of("type", "dxa auto") && within("w", 0..=WIDEST),
        "tblInd" => one_of("type", "dxa") && within("w", -200..=300),
        "gridSpan" => within("val", 1..=64),
        "trHeight" => one_of("hRule", "auto atLeast") && within("val", 0..=2000),
        // The page.
        "pgSz" => within("w", 11_900..=12_300) && within("h", 15_800..=16_900),
        "pgMar" => {
            within("top bottom left right", 700..=1800)
                && within("header footer", 300..=1200)
                && within("gutter", 0..=0)
        }
        "pgNumType" => only("fmt") && one_of("fmt", "decimal"),
        "cols" => within("num", 1..=1),
        "textDirection" => val == "lrTb",
        "docGrid" => one_of("type", "default"),
        // `titlePg` takes the header and the footer off the first page, so it is excused only if a fresh copy has it
        // too.
        "titlePg" => is_off,
        // Formulas.
        "m:begChr" => is_among("( [ { |", val),
        "m:endChr" => val.is_empty() || is_among(") ] } |", val),
        "m:chr" => is_among("∑ ∏", val),
        "m:subHide" => is_off || is_empty("sub"),
        "m:supHide" => is_off || is_empty("sup"),
        "m:mathFont" => is_text_font(val),
        "m:lMargin" | "m:rMargin" | "m:wrapIndent" => within("val", 0..=1440),
        // Pictures.
        "wp:inline" => within("distT distB distL distR", 0..=200_000),
        "wp:extent" => within("cx", 1..=WIDEST * 635) && within("cy", 1..=9_000_000),
        "wp:effectExtent" => within("l t r b", 0..=50_000),
        "wp:docPr" | "pic:cNvPr" => only("id name descr title"),
        "a:graphicData" => attribute(node, "uri") == Some("http://schemas.openxmlformats.org/drawingml/2006/picture"),
        "a:blip" => only("embed cstate"),
        "pic:blipFill" => child(node, "stretch").is_some(),
        "a:srcRect" | "a:fillRect" | "a:xfrm" | "a:off" => node.attributes().all(|given| given.value() == "0"),
        "a:ext" if parent == "a:xfrm" => fills_its_extent(node),
        "a:prstGeom" => one_of("prst", "rect"),
        "a:ln" => child(node, "noFill").is_some(),
        "pic:spPr" => one_of("bwMode", "auto"),
        // Numberings, fonts and settings.
        "numFmt" if parent == "footnotePr" => val == "decimal",
        "numFmt" => is_among("decimal upperLetter lowerLetter upperRoman lowerRoman bullet none", val),
        "ilvl" => within("val", 0..=8),
        "font" if attribute(node, "name").is_some_and(is_text_font) => {
            // A missing font is replaced according to `charset` and `altName`, so neither may point to a symbol font.
            let is_of_symbols = |description: &str| {
                description.trim_start_matches('0') == "2" || is_among("Symbol Wingdings Webdings", description)
            };
            !["charset", "altName"].into_iter().filter_map(|property| value(node, property)).any(is_of_symbols)
        }
        "view" => is_among("print none", val),
        "defaultTabStop" => within("val", 100..=1500),
        "clrSchemeMapping" => node.attributes().all(|mapping| {
            mapping.name() == mapping.value()
                || is_among("bg1light1 t1dark1 bg2light2 t2dark2", &format!("{}{}", mapping.name(), mapping.value()))
        }),
        _ => true,
    }
}
