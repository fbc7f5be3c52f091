//! Changing words of the printed prose in place. A number stands for whatever number is printed there, so that the
//! change outlives a new calculation and the number stays live.

use std::ops::Range;

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};

use super::numbering::walk;
use super::{Block, Inline};
use crate::case::{REWORDINGS, Rewording};
use crate::diagnostic::{Outcome, error};
use crate::messages as m;

/// A word, a sign, or something that is not plain text.
#[derive(Clone, Debug)]
struct Token {
    text: String,
    /// A space or a break comes before it.
    is_spaced: bool,
    /// What it is if not plain text: a symbol, a reference, a break or a footnote.
    whole: Option<Inline>,
    /// The styles around it, outermost first, each with an empty body.
    styles: Vec<Inline>,
}

impl Token {
    /// What two tokens must share to be the same word. The number of a section is `…` until the document is whole.
    fn key(&self) -> &str {
        let is_number = self.text.starts_with(|first: char| first.is_ascii_digit() || "−…".contains(first));
        if is_number { "0" } else { &self.text }
    }
}

fn split(text: &str, styles: &[Inline], is_spaced: &mut bool, tokens: &mut Vec<Token>) {
    let letters: Vec<char> = text.chars().collect();
    let is_digit = |index: usize| letters.get(index).is_some_and(char::is_ascii_digit);
    let mut is_open = false;
    for (index, letter) in letters.iter().enumerate() {
        let in_number =
            index > 0 && is_digit(index - 1) && (*letter == '%' || ",./".contains(*letter) && is_digit(index + 1));
        let joins = letter.is_alphanumeric() || in_number || *letter == '−' && is_digit(index + 1);
        match tokens.last_mut() {
            _ if letter.is_whitespace() && *letter != '\u{A0}' => *is_spaced = true,
            Some(last) if is_open && joins => last.text.push(*letter),
            _ => {
                let is_spaced = std::mem::take(is_spaced);
                tokens.push(Token { text: letter.to_string(), is_spaced, whole: None, styles: styles.into() });
            }
        }
        is_open = joins;
    }
}

fn flatten(inlines: &[Inline], styles: &[Inline], is_spaced: &mut bool, tokens: &mut Vec<Token>) {
    for inline in inlines {
        let mut style = inline.clone();
        match (inline, style.body_mut().map(std::mem::take)) {
            (Inline::Text { text }, _) => split(text, styles, is_spaced, tokens),
            (Inline::Emphasis { .. } | Inline::Strong { .. } | Inline::Link { .. }, Some(body)) => {
                flatten(&body, &[styles, &[style]].concat(), is_spaced, tokens)
            }
            _ => {
                let text = match inline {
                    Inline::Footnote { .. } => "†".into(),
                    Inline::Break => "¶".into(),
                    Inline::Reference { .. } => "…".into(),
                    _ => "◊".into(),
                };
                let (whole, is_spaced) = (Some(inline.clone()), std::mem::take(is_spaced));
                tokens.push(Token { text, is_spaced, whole, styles: styles.into() });
            }
        }
    }
}

fn tokens(inlines: &[Inline]) -> Vec<Token> {
    let mut found = Vec::new();
    flatten(inlines, &[], &mut false, &mut found);
    found
}

fn words(text: &str) -> Vec<Token> {
    tokens(&[Inline::text(text)])
}

/// A space that does not break is no word, so that an ordinary one can be typed for it.
fn keys(tokens: &[Token]) -> (Vec<&str>, Vec<usize>) {
    let words = tokens.iter().enumerate().filter(|(_, token)| token.text != "\u{A0}");
    words.map(|(index, token)| (token.key(), index)).unzip()
}

fn assemble(tokens: &[Token], depth: usize) -> Vec<Inline> {
    let mut inlines: Vec<Inline> = Vec::new();
    let write = |inlines: &mut Vec<Inline>, more: &str| match inlines.last_mut() {
        Some(Inline::Text { text }) => *text += more,
        _ => inlines.push(Inline::text(more)),
    };
    for (index, run) in tokens
        .chunk_by(|one, next| one.styles.get(depth).is_some() && one.styles.get(depth) == next.styles.get(depth))
        .enumerate()
    {
        if index > 0 && run[0].is_spaced {
            write(&mut inlines, " ");
        }
        match (run[0].styles.get(depth).cloned(), &run[0].whole) {
            (Some(mut style), _) => {
                style.body_mut().into_iter().for_each(|body| *body = assemble(run, depth + 1));
                inlines.push(style);
            }
            (None, Some(whole)) => inlines.push(whole.clone()),
            (None, None) => write(&mut inlines, &run[0].text),
        }
    }
    inlines
}

fn written(tokens: &[Token]) -> String {
    let text: String = tokens.iter().flat_map(|token| [if token.is_spaced { " " } else { "" }, &token.text]).collect();
    text.trim().replace('\u{A0}', " ")
}

/// `new` in the place of `live`, which reads as `old`. What the two have in common is taken from `live`.
fn merge(live: &[Token], old: &[Token], new: &[Token]) -> Vec<Token> {
    let ((_, at), (_, old_at), (_, new_at)) = (keys(live), keys(old), keys(new));
    let texts = |all: &[Token], at: &[usize]| at.iter().map(|index| all[*index].text.clone()).collect::<Vec<_>>();
    let mut merged: Vec<Token> = Vec::new();
    for change in capture_diff_slices(Algorithm::Myers, &texts(old, &old_at), &texts(new, &new_at)) {
        let (tag, from, to) = change.as_tag_tuple();
        let (first, typed) = (merged.len(), new_at[to].iter().map(|index| new[*index].clone()));
        if tag == DiffTag::Equal {
            merged.extend_from_slice(&live[at[from.start]..=at[from.end - 1]]);
            merged[first].is_spaced = typed.into_iter().next().is_some_and(|own| own.is_spaced);
        } else {
            let styles = at.get(from.start).filter(|_| !from.is_empty()).map(|index| &live[*index].styles);
            merged.extend(typed.map(|own| Token { styles: styles.cloned().unwrap_or_default(), ..own }));
        }
    }
    merged.first_mut().into_iter().for_each(|first| first.is_spaced = live[0].is_spaced);
    merged
}

fn each_paragraph(bodies: &mut [&mut Vec<Block>], visit: &mut impl FnMut(&mut Vec<Inline>)) {
    for blocks in bodies {
        walk(blocks, &mut |block| match block {
            Block::Paragraph { body } | Block::Heading { body, .. } => visit(body),
            _ => {}
        });
    }
}

fn matches(paragraph: &[Token], wanted: &[&str]) -> Vec<Range<usize>> {
    let (own, at) = keys(paragraph);
    let starts = own.windows(wanted.len().max(1)).enumerate().filter(|(_, window)| *window == wanted);
    starts.map(|(start, _)| at[start]..at[start + wanted.len() - 1] + 1).collect()
}

/// The words must occur once in all of `bodies`.
pub(crate) fn apply(bodies: &mut [&mut Vec<Block>], change: &Rewording) -> Outcome<()> {
    let (old, new) = (words(&change.old), words(&change.new));
    let (wanted, mut count) = (keys(&old).0, 0);
    each_paragraph(bodies, &mut |body| count += matches(&tokens(body), &wanted).len());
    let problem = match count {
        0 => error(m::rewording_lost(&change.old)).hint(m::rewording_lost_hint()),
        1 => Default::default(),
        _ => error(m::rewording_ambiguous(&change.old)).hint(m::rewording_ambiguous_hint()),
    };
    problem.at(&change.place).about(REWORDINGS).or(())?;
    each_paragraph(bodies, &mut |body| {
        let mut own = tokens(body);
        if let Some(range) = matches(&own, &wanted).pop() {
            own.splice(range.clone(), merge(&own[range], &old, &new));
            *body = assemble(&own, 0);
        }
    });
    for blocks in bodies {
        blocks.retain(
            |block| !matches!(block, Block::Paragraph { body } | Block::Heading { body, .. } if body.is_empty()),
        );
    }
    Ok(())
}

/// The paragraphs that can be reworded, as they are typed. `◊` is a symbol, `…` a reference and `†` a footnote.
pub(crate) fn paragraphs(blocks: &mut Vec<Block>) -> Vec<String> {
    let mut found = Vec::new();
    each_paragraph(&mut [blocks], &mut |body| found.push(written(&tokens(body))));
    found
}

/// What turns the paragraph at `index` into `edited`: for each change, the fewest words that tell its place among
/// `all`, and the same words after it. No number may be replaced by another.
pub(crate) fn changes(all: &[String], index: usize, edited: &str) -> Outcome<Vec<(String, String)>> {
    let (mut all, new): (Vec<Vec<Token>>, _) = (all.iter().map(|text| words(text)).collect(), words(edited));
    let texts = |all: &[Token]| all.iter().map(|token| token.text.clone()).collect::<Vec<_>>();
    let mut found = Vec::new();
    let differences = capture_diff_slices(Algorithm::Patience, &texts(&all[index]), &texts(&new));
    // From the last, so that the places of the others stay as they are.
    for (_, from, to) in differences.iter().rev().map(DiffOp::as_tag_tuple).filter(|own| own.0 != DiffTag::Equal) {
        let (old, is_number) = (&all[index], |token: &&Token| token.key() == "0");
        if let (Some(number), Some(_)) =
            (old[from.clone()].iter().find(is_number), new[to.clone()].iter().find(is_number))
        {
            return Err(error(m::rewording_changes_number(&number.text)));
        }
        let around = |reach: usize| from.start.saturating_sub(reach)..(from.end + reach).min(old.len());
        let is_unique = |range: &Range<usize>| {
            all.iter().map(|own| matches(own, &keys(&old[range.clone()]).0).len()).sum::<usize>() == 1
        };
        let range = (2..=old.len() + 2).map(around).find(is_unique);
        let range = range.ok_or_else(|| error(m::rewording_ambiguous(written(old))))?;
        let mut after = [&old[..from.start], &new[to.clone()], &old[from.end..]].concat();
        after
            .get_mut(from.start + to.len())
            .zip(new.get(to.end))
            .into_iter()
            .for_each(|(next, typed)| next.is_spaced = typed.is_spaced);
        found.push((written(&old[range.clone()]), written(&after[range.start..range.end + to.len() - from.len()])));
        all[index] = after;
    }
    Ok(found)
}
