//! Where an author's own words put another figure in the place of a computed one, or print a result box of their own.

use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::numbering::walk;
use super::rewording::lines;
use super::rewording::tokens::{Token, is_spelled_number, shown, texts, words};
use super::workings::SectionWorkings;
use super::{Block, Inline};
use crate::diagnostic::{Problems, warning};
use crate::engine::Calculation;
use crate::messages::{self as m, Text};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct OwnFigure {
    /// The title of its section.
    section: String,
    /// What the author's words print.
    printed: String,
    /// The printed figure replaces this computed one. It is `None` for an imitated result box.
    computed: Option<String>,
}

impl OwnFigure {
    pub fn message(&self) -> Text {
        match &self.computed {
            Some(computed) => m::figure_replaced(&self.section, &self.printed, computed),
            None => m::result_box_imitated(&self.section, &self.printed),
        }
    }

    pub fn warning(&self) -> Problems {
        warning(self.message()).hint(m::own_figure_hint()).about("text")
    }
}

/// Splits a text into words as a reader sees them, so that a change of style or an invisible letter does not split a
/// number.
fn as_read(text: &str) -> Vec<Token> {
    let is_invisible =
        |letter: char| !letter.is_whitespace() && unicode_width::UnicodeWidthChar::width(letter) == Some(0);
    words(&text.replace(is_invisible, ""))
}

fn running_text(blocks: &[Block]) -> Vec<Token> {
    lines(blocks).iter().flat_map(|line| as_read(&shown(line))).collect()
}

fn is_figure(token: &Token) -> bool {
    (token.is_number() && token.text.contains(|letter: char| letter.is_ascii_digit())) || is_spelled_number(&token.text)
}

/// Whether a reader could take one figure for the other: both are percentages, or both have decimals.
fn look_alike(one: &str, other: &str) -> bool {
    (one.ends_with('%') && other.ends_with('%'))
        || [one, other].iter().all(|figure| figure.contains(',') && !figure.ends_with('%'))
}

fn count(text: &[Token], token: &Token) -> usize {
    text.iter().filter(|other| other.text == token.text).count()
}

/// The computed figures of a section that its rewordings took out, each with the figure that they put in.
pub(super) fn in_rewording(title: &str, workings: &SectionWorkings, reworded: &[Block]) -> Vec<OwnFigure> {
    let (before, after) = (running_text(&workings.standard), running_text(reworded));
    let is_computed = workings.computed(&before);
    let is_lost = |at: &usize| {
        let token = &before[*at];
        is_computed[*at] && is_figure(token) && count(&after, token) < count(&before, token)
    };
    let is_new = |token: &&Token| is_figure(token) && count(&after, token) > count(&before, token);
    let changes = capture_diff_slices(Algorithm::Myers, &texts(&before), &texts(&after));
    let changes: Vec<_> =
        changes.iter().map(|change| change.as_tag_tuple()).filter(|(tag, ..)| *tag != DiffTag::Equal).collect();
    let added: Vec<&Token> = changes.iter().flat_map(|(_, _, to)| &after[to.clone()]).filter(is_new).collect();
    let mut found = Vec::new();
    for (_, from, to) in &changes {
        for lost in from.clone().filter(is_lost).map(|at| &before[at].text) {
            let mut in_its_place = after[to.clone()].iter().filter(is_new);
            let is_alike = |token: &&Token| look_alike(&token.text, lost);
            let stand_in = in_its_place.clone().find(is_alike).or(in_its_place.next());
            found.extend(stand_in.or(added.iter().copied().find(is_alike)).map(|token| OwnFigure {
                section: title.into(),
                printed: token.text.clone(),
                computed: Some(lost.clone()),
            }));
        }
    }
    found
}

/// The result boxes in some blocks, each as its label, its value and its note.
fn result_boxes(blocks: &[Block]) -> Vec<[String; 3]> {
    let mut found = Vec::new();
    walk(&mut blocks.to_vec(), &mut |block| {
        if let Block::Highlight { label, value, note } = block {
            found.push([label, value, note].map(|part| Inline::plain(part)));
        }
    });
    found
}

/// Compares the case's text for a section with the `standard` text. It finds result boxes that show something other
/// than a result, and figures typed where the standard text had a result.
pub(super) fn in_own_text(
    title: &str,
    calculation: &Calculation,
    standard: &[Block],
    written: &[Block],
) -> Vec<OwnFigure> {
    let figures = |text: String| as_read(&text).into_iter().filter(is_figure).map(|token| token.text);
    let results: Vec<String> = calculation.profile().results.iter().filter_map(|name| calculation.show(name)).collect();
    let result_figures: Vec<String> = results.iter().cloned().flat_map(figures).collect();
    let (standard_boxes, own_boxes) = (result_boxes(standard), result_boxes(written));
    let is_stray = |figure: &String| figure.contains([',', '%']) && !result_figures.contains(figure);
    let imitations = own_boxes.iter().filter(|result_box| !standard_boxes.contains(result_box)).filter(|result_box| {
        !results.contains(&result_box[1])
            || result_box.iter().cloned().flat_map(figures).any(|figure| is_stray(&figure))
    });
    let mut found: Vec<OwnFigure> = imitations
        .map(|[label, value, _]| OwnFigure {
            section: title.into(),
            printed: format!("{label}: {value}"),
            computed: None,
        })
        .collect();

    let printed = |blocks: &[Block], boxes: &[[String; 3]]| -> Vec<String> {
        let running = running_text(blocks).into_iter().map(|token| token.text);
        running.chain(boxes.iter().flat_map(|[_, value, _]| figures(value.clone()))).collect()
    };
    let (before, after) = (printed(standard, &standard_boxes), printed(written, &[]));
    let values: Vec<String> =
        calculation.values().filter_map(|(name, _)| calculation.show(name)).flat_map(figures).collect();
    let is_kept = |result: &String| printed(written, &own_boxes).contains(result);
    for lost in result_figures.iter().filter(|result| before.contains(result) && !is_kept(result)) {
        let is_typed =
            |figure: &&String| look_alike(figure, lost) && !before.contains(figure) && !values.contains(figure);
        found.extend(after.iter().find(is_typed).map(|typed| OwnFigure {
            section: title.into(),
            printed: typed.clone(),
            computed: Some(lost.clone()),
        }));
    }
    found
}
