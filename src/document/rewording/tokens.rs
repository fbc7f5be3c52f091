//! A paragraph as a row of words, and back.

use std::ops::Range;

use crate::document::Inline;
use crate::number::calendar::MONTHS;

/// "Um" and "uma" are left out of these numbers, because they are also articles.
const SPELLED_NUMBERS: &str = "zero dois duas três quatro cinco seis sete oito nove dez onze doze treze catorze quatorze quinze \
    dezesseis dezessete dezoito dezenove vinte trinta quarenta cinquenta sessenta setenta oitenta noventa cem cento";
const REFERENCE: &str = "…";

/// A word, a sign, or something that is not plain text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Token {
    pub text: String,
    /// The space before it.
    pub space: Option<char>,
    /// A token that is not plain text keeps its symbol, reference, break or footnote here.
    pub whole: Option<Inline>,
    /// The styles around it, outermost first, each with an empty body.
    pub styles: Vec<Inline>,
    /// If an edit took the token from elsewhere in the document, this is the entry of `live` that finds it there.
    pub source: Option<String>,
}

fn is_short_month(text: &str) -> bool {
    text.len() == 3 && MONTHS.iter().any(|month| month.starts_with(text))
}

pub(crate) fn is_spelled_number(word: &str) -> bool {
    SPELLED_NUMBERS.split(' ').any(|number| number == word)
}

impl Token {
    pub fn plain(text: impl Into<String>, space: Option<char>) -> Self {
        Self { text: text.into(), space, whole: None, styles: Vec::new(), source: None }
    }

    /// Whether the token is a figure, a month with its year, or the number of a section or an equation.
    pub fn is_number(&self) -> bool {
        self.text.trim_start_matches('−').starts_with(|first: char| first.is_ascii_digit())
            || self.stored() == REFERENCE
            || self.text.split_once('/').is_some_and(|(month, _)| is_short_month(month))
    }

    /// Returns the key by which tokens are matched. All numbers share one key, and so do all months, since they change
    /// with the calculation.
    pub fn key(&self) -> &str {
        match self.text.as_str() {
            word if self.is_number() || is_spelled_number(word) => "0",
            word if MONTHS.contains(&word) => MONTHS[0],
            word => word,
        }
    }

    /// Returns the token as a case writes it. A reference is written as `…`, since it has no number until the document
    /// is whole.
    pub fn stored(&self) -> &str {
        if matches!(self.whole, Some(Inline::Reference { .. })) { REFERENCE } else { &self.text }
    }

    pub fn footnote(&self) -> Option<&[Inline]> {
        if let Some(Inline::Footnote { body }) = &self.whole { Some(body) } else { None }
    }
}

fn split(text: &str, styles: &[Inline], space: &mut Option<char>, tokens: &mut Vec<Token>) {
    let letters: Vec<char> = text.chars().collect();
    let is_digit = |index: usize| letters.get(index).is_some_and(char::is_ascii_digit);
    let (mut is_open, mut symbol_end) = (false, 0);
    for (index, letter) in letters.iter().enumerate() {
        if *letter == '⟨' && index >= symbol_end {
            symbol_end =
                letters[index..].iter().take(200).position(|later| *later == '⟩').map_or(0, |end| index + end + 1);
            is_open = false;
        }
        let in_number =
            index > 0 && is_digit(index - 1) && (*letter == '%' || ",./".contains(*letter) && is_digit(index + 1));
        let after_month = is_open && tokens.last().is_some_and(|last| is_short_month(&last.text));
        let leads = is_digit(index + 1) && (*letter == '−' || *letter == '/' && after_month);
        let joins = letter.is_alphanumeric() || in_number || leads || index < symbol_end;
        match tokens.last_mut() {
            _ if letter.is_whitespace() && index >= symbol_end => {
                *space = Some(if *letter == '\u{A0}' { *letter } else { ' ' })
            }
            Some(last) if is_open && joins => last.text.push(*letter),
            _ => tokens.push(Token { styles: styles.into(), ..Token::plain(*letter, space.take()) }),
        }
        is_open = joins && index + 1 != symbol_end;
    }
}

fn flatten(inlines: &[Inline], styles: &[Inline], space: &mut Option<char>, tokens: &mut Vec<Token>) {
    for inline in inlines {
        let within = |style: Inline| [styles, &[style]].concat();
        let mut whole = |text: String| {
            tokens.push(Token {
                whole: Some(inline.clone()),
                styles: styles.into(),
                ..Token::plain(text, space.take())
            })
        };
        match inline {
            Inline::Footnote { .. } => whole("†".into()),
            Inline::Break => whole("¶".into()),
            Inline::Reference { text, .. } => whole(if text.is_empty() { REFERENCE } else { text }.into()),
            Inline::Math { math, .. } => whole(format!("⟨{}⟩", math.compact_text())),
            Inline::Text { text } => split(text, styles, space, tokens),
            Inline::Code { text } => split(text, &within(Inline::Code { text: String::new() }), space, tokens),
            Inline::Emphasis { body } => flatten(body, &within(Inline::Emphasis { body: Vec::new() }), space, tokens),
            Inline::Strong { body } => flatten(body, &within(Inline::Strong { body: Vec::new() }), space, tokens),
            Inline::Link { url, body } => {
                flatten(body, &within(Inline::Link { url: url.clone(), body: Vec::new() }), space, tokens)
            }
        }
    }
}

pub(crate) fn tokens(inlines: &[Inline]) -> Vec<Token> {
    let mut found = Vec::new();
    flatten(inlines, &[], &mut None, &mut found);
    found
}

pub(crate) fn words(text: &str) -> Vec<Token> {
    tokens(&[Inline::text(text)])
}

pub(crate) fn keys(tokens: &[Token]) -> Vec<&str> {
    tokens.iter().map(Token::key).collect()
}

pub(crate) fn texts(tokens: &[Token]) -> Vec<&str> {
    tokens.iter().map(|token| token.text.as_str()).collect()
}

/// Each place where `wanted` occurs.
pub(crate) fn occurrences(among: &[&str], wanted: &[&str]) -> Vec<Range<usize>> {
    let found = among.windows(wanted.len().max(1)).enumerate().filter(|(_, window)| *window == wanted);
    found.map(|(start, _)| start..start + wanted.len()).collect()
}

pub(crate) fn assemble(tokens: &[Token]) -> Vec<Inline> {
    assemble_within(tokens, 0)
}

fn assemble_within(tokens: &[Token], depth: usize) -> Vec<Inline> {
    let mut inlines: Vec<Inline> = Vec::new();
    let write = |inlines: &mut Vec<Inline>, more: &str| match inlines.last_mut() {
        Some(Inline::Text { text }) => *text += more,
        _ => inlines.push(Inline::text(more)),
    };
    let shares_style =
        |one: &Token, next: &Token| one.styles.get(depth).is_some() && one.styles.get(depth) == next.styles.get(depth);
    for (index, run) in tokens.chunk_by(shares_style).enumerate() {
        if let Some(space) = run[0].space.filter(|_| index > 0) {
            write(&mut inlines, &space.to_string());
        }
        match (run[0].styles.get(depth).cloned(), &run[0].whole) {
            (Some(Inline::Code { .. }), _) => {
                inlines.push(Inline::Code { text: Inline::plain(&assemble_within(run, depth + 1)) })
            }
            (Some(mut style), _) => {
                style.body_mut().into_iter().for_each(|body| *body = assemble_within(run, depth + 1));
                inlines.push(style);
            }
            (None, Some(whole)) => inlines.push(whole.clone()),
            (None, None) => write(&mut inlines, &run[0].text),
        }
    }
    inlines
}

fn joined(tokens: &[Token], text_of: impl Fn(&Token) -> &str) -> String {
    let parts = tokens.iter().flat_map(|token| [if token.space.is_some() { " " } else { "" }, text_of(token)]);
    parts.collect::<String>().trim().into()
}

/// Joins the tokens into the text by which a case names them.
pub(crate) fn written(tokens: &[Token]) -> String {
    joined(tokens, Token::stored)
}

/// Joins the tokens into the text that a reader sees.
pub(crate) fn shown(tokens: &[Token]) -> String {
    joined(tokens, |token| &token.text)
}
