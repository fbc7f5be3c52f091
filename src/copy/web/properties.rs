//! The properties of CSS that a copy may have, each with its values. None can hide, move or add a word.

use super::elements::{INLINE, numbered_class};
use super::sheet::Reach;
use crate::copy::legibility::{Colour, TYPE_SIZES, colour, is_ink, is_paper, is_text_font};
use crate::text::names::is_among;

/// These properties cannot change what is read, whatever keyword or number they have.
const HARMLESS: &str = "text-align font-weight font-style overflow-wrap word-wrap word-break orphans widows cursor \
    border-collapse box-sizing page-break-before page-break-after page-break-inside break-before break-after break-inside \
    user-select -webkit-user-select -khtml-user-select -moz-user-select -ms-user-select -webkit-touch-callout";
/// A browser writes these properties out when it copies text. They are allowed only with their default values.
const UNCHANGED: &str = "font-variant font-variant-ligatures font-variant-caps letter-spacing word-spacing \
    -webkit-text-stroke-width text-decoration-color text-decoration-style text-decoration-thickness";
/// The width of the text in points, for lengths that are a share of it.
const TEXT_WIDTH: f64 = 624.0;

/// The element that a declaration applies to.
#[derive(Clone, Copy)]
pub(super) struct Styled<'a> {
    pub tag: &'a str,
    pub class: &'a str,
    pub reach: Reach,
}

/// Parses a length into points. A relative length, such as `2em`, gives `None`.
pub(super) fn absolute_length(value: &str) -> Option<f64> {
    let (number, unit) =
        value.split_at(value.find(|letter: char| !letter.is_ascii_digit() && letter != '.').unwrap_or(value.len()));
    let units = [("pt", 1.0), ("px", 0.75), ("pc", 12.0), ("in", 72.0), ("cm", 72.0 / 2.54), ("mm", 7.2 / 2.54)];
    let number: f64 = number.parse().ok()?;
    units.iter().find(|known| known.0 == unit).map(|known| known.1 * number).or((number == 0.0).then_some(0.0))
}

/// Returns the most that a length can be, in points. A negative length gives `None`.
fn length(value: &str) -> Option<f64> {
    let relative =
        |unit: &str, points: f64| Some(absolute_length(&format!("{}pt", value.strip_suffix(unit)?))? * points);
    absolute_length(value).or_else(|| relative("em", *TYPE_SIZES.end())).or_else(|| relative("%", TEXT_WIDTH / 100.0))
}

fn css_colour(value: &str) -> Option<Colour> {
    let named = [("black", "000000"), ("white", "ffffff"), ("gray", "808080"), ("navy", "000080"), ("blue", "0000ff")];
    if let Some(channels) = value.strip_prefix("rgb(").and_then(|rest| rest.strip_suffix(')')) {
        return channels
            .split(',')
            .map(|channel| channel.trim().parse::<u8>().ok())
            .collect::<Option<Vec<u8>>>()?
            .try_into()
            .ok();
    }
    match value.strip_prefix('#') {
        Some(short) if short.len() == 3 => colour(&short.chars().flat_map(|digit| [digit; 2]).collect::<String>()),
        Some(digits) => colour(digits),
        None => colour(named.iter().find(|known| known.0 == value)?.1),
    }
}

fn are_text_fonts(list: &str) -> bool {
    list.split(',').all(|name| is_text_font(name.trim_matches([' ', '"', '\''])))
}

fn is_type_size(value: &str) -> bool {
    is_among("small medium large 1em 100%", value)
        || absolute_length(value).is_some_and(|size| TYPE_SIZES.contains(&size))
}

/// Checks the `font` shorthand, which may have a weight and a slant, then a size and the fonts.
fn is_font(value: &str) -> bool {
    let mut words = value.split(' ').skip_while(|word| is_among("normal bold italic 400 700", word));
    words.next().is_some_and(is_type_size) && are_text_fonts(&words.collect::<Vec<_>>().join(" "))
}

fn is_thin_border(value: &str) -> bool {
    let is_part = |word: &str| {
        is_among("none solid double dotted dashed thin medium", word)
            || css_colour(word).is_some()
            || absolute_length(word).is_some_and(|width| width <= 3.0)
    };
    value.replace(", ", ",").split(' ').all(is_part)
}

/// Whether a declaration about counters numbers paragraphs as SEI's sheet does, which is what the reader assumes.
fn keeps_numbers(property: &str, value: &str, styled: Styled<'_>) -> bool {
    let numbered = styled.class.split_ascii_whitespace().find_map(numbered_class);
    let counter = |family: usize, level: usize| format!("{}-n{level}", ["item", "paragrafo"][family]);
    let names = || value.split(' ').filter(|word| *word != "0");
    match (property, styled.reach, numbered) {
        ("counter-increment", Reach::Element, Some((family, level))) => {
            value.trim_end_matches(" 1") == counter(family, level)
        }
        ("content", Reach::Before, Some((family, level))) => {
            let counters: Vec<String> =
                (1..=level).map(|level| format!("counter({})", counter(family, level))).collect();
            let written = value.replace(' ', "");
            written.strip_suffix("\".\"").unwrap_or(&written) == counters.join("\".\"")
        }
        ("counter-reset", Reach::Element, _) => {
            let deeper: Vec<String> = numbered
                .iter()
                .flat_map(|(family, level)| (level + 1..=9).map(|inner| counter(*family, inner)))
                .collect();
            let is_ours = |name: &str| name.starts_with("item-n") || name.starts_with("paragrafo-n");
            let may_restart = |name: &str| {
                name.starts_with(|first: char| first.is_ascii_alphabetic())
                    && (!is_ours(name)
                        || deeper.iter().any(|inner| inner == name)
                        || is_among("html body main", styled.tag))
            };
            let restarts_next = numbered.is_none_or(|(_, level)| level == 4 || names().any(|name| name == deeper[0]));
            names().all(may_restart) && restarts_next
        }
        _ => false,
    }
}

/// Returns the width, in points, that a declaration takes from the lines. The insets of nested elements add up.
pub(super) fn inset(property: &str, value: &str) -> f64 {
    let sides: Vec<f64> = value.split(' ').map(|side| length(side).unwrap_or(0.0)).collect();
    match (property, &sides[..]) {
        ("margin" | "padding", [both] | [_, both] | [_, both, _]) => 2.0 * both,
        ("margin" | "padding", [_, right, _, left]) => right + left,
        ("margin-left" | "margin-right" | "padding-left" | "padding-right" | "text-indent", [side]) => *side,
        _ => 0.0,
    }
}

pub(super) fn is_allowed(property: &str, value: &str, styled: Styled<'_>) -> bool {
    let Styled { tag, class, reach } = styled;
    // On an inline element, a border could pass for a minus sign and a padded background could cover the line above.
    let is_block = reach == Reach::Element && !is_among(INLINE, tag);
    let on = |tags: &str| reach != Reach::Before && is_among(tags, tag);
    let at_most =
        |most: f64| value.split(' ').all(|word| word == "auto" || length(word).is_some_and(|points| points <= most));
    let family = property.split('-').next().unwrap_or_default();
    match property {
        _ if is_among(HARMLESS, property) => {
            value.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-')
        }
        _ if is_among(UNCHANGED, property) => is_among("normal initial 0 0px", value),
        "color" => css_colour(value).is_some_and(is_ink),
        "background" | "background-color" => {
            is_among("transparent none", value) || css_colour(value).is_some_and(is_paper)
        }
        "font" => is_font(value),
        "font-family" => are_text_fonts(value),
        "font-size" => is_type_size(value),
        "line-height" => value == "normal" || value.parse::<f64>().is_ok_and(|height| (1.0..=3.0).contains(&height)),
        "text-transform" => is_among("none uppercase", value),
        "text-decoration" | "text-decoration-line" => is_among("none underline", value),
        "text-indent" => at_most(100.0),
        "white-space" => is_among("normal pre-wrap", value) || value == "pre" && class == "Texto_Mono_Espacado",
        "vertical-align" => value == "baseline" || on("img td th") && is_among("top middle bottom", value),
        "list-style-type" => on("ul") && is_among("disc circle square", value) || on("ol") && value == "decimal",
        "counter-increment" | "counter-reset" | "content" => keeps_numbers(property, value, styled),
        "display" => reach == Reach::Before && value == "inline-block",
        "object-fit" => value == "contain",
        "max-width" => {
            value == "100%"
                || on("main body") && (value == "52em" || absolute_length(value).is_some_and(|width| width >= 400.0))
        }
        "width" if reach == Reach::Before => {
            absolute_length(value).is_some_and(|width| (30.0..=100.0).contains(&width))
        }
        "width" if on("figure") => {
            value == "100%" || absolute_length(value).is_some_and(|width| (300.0..=800.0).contains(&width))
        }
        "width" => on("table td th col hr") && at_most(800.0),
        "height" => on("tr td th") && at_most(200.0),
        "border-spacing" => at_most(10.0),
        _ if !property.split('-').skip(1).all(|word| is_among("top right bottom left width style color", word)) => {
            false
        }
        _ if family == "margin" || family == "padding" => at_most(if is_block { 150.0 } else { 0.0 }),
        _ if family == "border" => is_among("0 0px none", value) || is_block && is_thin_border(value),
        _ => false,
    }
}
