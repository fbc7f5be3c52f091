//! Formula text to tokens.

use std::ops::Range;

use super::syntax::{Node, is_name};
use crate::diagnostic::{Outcome, Span, error};
use crate::messages::{self as m, Text};
use crate::number::{Mark, Numeral, Scale};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A literal or a name.
    Atom(Node),
    Sign(&'static str),
    End,
}

/// Each spelling and the sign it stands for; longer ones first. Excel's and typographers' forms are accepted.
const SIGNS: [(&str, &str); 23] = [
    ("==", "=="),
    ("!=", "!="),
    ("<>", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("=", "=="),
    ("<", "<"),
    (">", ">"),
    ("+", "+"),
    ("-", "-"),
    ("−", "-"),
    ("*", "*"),
    ("×", "*"),
    ("/", "/"),
    ("÷", "/"),
    ("^", "^"),
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    (",", ","),
    (";", ","),
    (".", "."),
];

pub(super) fn tokens(place: &Span) -> Outcome<Vec<(Token, Range<usize>)>> {
    let text = place.text();
    let mut found = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (token, length) = token(rest, first)
            .map_err(|(message, hint, length)| error(message).at(&place.part(start..start + length)).hint(hint))?;
        found.push((token, start..start + length));
        rest = rest[length..].trim_start();
    }
    found.push((Token::End, text.len()..text.len()));
    Ok(found)
}

/// A token and its length, or a message, a hint and the length at fault.
type Lexed = Result<(Token, usize), (Text, Option<Text>, usize)>;

fn prefix_length(text: &str, keep: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !keep(letter)).unwrap_or(text.len())
}

fn token(rest: &str, first: char) -> Lexed {
    if first.is_ascii_digit() {
        return date(rest).unwrap_or_else(|| number(rest));
    }
    if matches!(first, '"' | '\'') {
        return quoted(rest, first);
    }
    let word = &rest[..prefix_length(rest, |letter| letter.is_alphanumeric() || letter == '_')];
    if is_name(word) {
        return Ok((Token::Atom(Node::Name(word.into())), word.len()));
    }
    let keyword = ["and", "or", "not"].into_iter().find(|keyword| *keyword == word).map(|keyword| (keyword, keyword));
    match keyword.or_else(|| SIGNS.into_iter().find(|(spelling, _)| rest.starts_with(spelling))) {
        Some((spelling, sign)) => Ok((Token::Sign(sign), spelling.len())),
        None => Err((m::unexpected_character(first), None, first.len_utf8())),
    }
}

fn date(rest: &str) -> Option<Lexed> {
    let head = &rest[..prefix_length(rest, |letter| letter.is_ascii_digit() || matches!(letter, '-' | '/'))];
    let lengths = |mark| head.split(mark).map(str::len).take(3).collect::<Vec<_>>();
    if matches!(lengths('/')[..], [1 | 2, 1 | 2, 4]) || matches!(lengths('-')[..], [4, 1, 1 | 2] | [4, 2, 1]) {
        return Some(Err((m::not_a_date(head), Some(m::formula_date_hint()), head.len())));
    }
    let head = head.get(..10).filter(|_| lengths('-') == [4, 2, 2])?;
    Some(head.parse().map(|date| (Token::Atom(Node::Date(date)), 10)).map_err(|_| (m::not_a_date(head), None, 10)))
}

fn number(rest: &str) -> Lexed {
    let digits = |from: usize| prefix_length(&rest[from..], |letter| letter.is_ascii_digit());
    let mut length = digits(0);
    if rest[length..].starts_with('.') && digits(length + 1) > 0 {
        length += 1 + digits(length + 1);
    } else if rest[length..].starts_with(',') && digits(length + 1) > 0 {
        // `max(1,5)` could be two arguments or one and a half.
        let whole = length + 1 + digits(length + 1);
        return Err((m::comma_in_formula(&rest[..whole]), Some(m::comma_in_formula_hint()), whole));
    }
    let written = &rest[..length];
    let value = Numeral::split(written).and_then(|numeral| numeral.read(Mark::Point));
    let value = value.ok_or_else(|| (m::not_a_number(written), None, length))?;
    let after = rest[length..].trim_start_matches(' ');
    let (scale, sign) = match &after[..prefix_length(after, char::is_alphanumeric)] {
        "bp" => (Scale::BasisPoints, 2),
        _ if after.starts_with('%') => (Scale::Percent, 1),
        _ => return Ok((Token::Atom(Node::Number(value, Scale::Number)), length)),
    };
    Ok((Token::Atom(Node::Number(value, scale)), rest.len() - after.len() + sign))
}

/// A quote inside a text is written twice, as in Excel.
fn quoted(rest: &str, quote: char) -> Lexed {
    let mut text = String::new();
    let mut letters = rest.char_indices().skip(1).peekable();
    while let Some((index, letter)) = letters.next() {
        if letter == quote && letters.next_if(|(_, next)| *next == quote).is_none() {
            return Ok((Token::Atom(Node::Text(text)), index + 1));
        }
        text.push(letter);
    }
    Err((m::unclosed_text(), None, rest.len()))
}
