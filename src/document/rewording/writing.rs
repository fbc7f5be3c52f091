//! Words as Markdown that reads back as the same words, whatever signs they hold.

use super::tokens::{Token, tokens};
use crate::document::Inline;
use crate::text::markdown::BULLETS;

#[derive(Default)]
pub(crate) struct Markdown {
    live: Vec<String>,
    footnotes: Vec<String>,
    /// This text goes into each footnote's label, so that the labels differ from those of a text that this one is
    /// joined to.
    label: String,
}

/// Braces and angle brackets are written as entities, since placeholders and comments are found before escapes are.
fn escaped(text: &str) -> String {
    let one = |letter: char| match letter {
        '\\' | '*' | '_' | '[' | ']' | '`' | '|' | '&' | '#' | '~' => format!("\\{letter}"),
        '{' | '}' | '<' | '>' => format!("&#{};", u32::from(letter)),
        _ => letter.into(),
    };
    text.chars().map(one).collect()
}

/// Escapes the start of a line that Markdown would read as a list item.
pub(crate) fn escape_list_marker(line: &str) -> String {
    let digits = line.len() - line.trim_start_matches(|letter: char| letter.is_ascii_digit()).len();
    let (number, rest) = line.split_at(digits);
    let stands_alone = rest.chars().nth(1).is_none_or(char::is_whitespace);
    match rest.chars().next() {
        Some('.' | ')') if digits > 0 && stands_alone => format!("{number}\\{rest}"),
        Some(first) if digits == 0 && ("-+=".contains(first) || BULLETS.contains(&first)) => {
            format!("&#{};{}", u32::from(first), &rest[first.len_utf8()..])
        }
        _ => line.into(),
    }
}

impl Markdown {
    pub fn labelled(label: &str) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    fn token(&mut self, token: &Token) -> String {
        if let Some(source) = token.source.clone() {
            let known = self.live.iter().position(|entry| *entry == source);
            self.live.extend(known.is_none().then_some(source));
            return format!("{{{}}}", known.map_or(self.live.len(), |index| index + 1));
        }
        match &token.whole {
            Some(Inline::Break) => "\\\n".into(),
            Some(Inline::Footnote { body }) => {
                let text = self.paragraph(&tokens(body)).replace("\\\n", "\\\n    ");
                let label = format!("[^{}{}]", self.label, self.footnotes.len() + 1);
                self.footnotes.push(format!("{label}: {text}"));
                label
            }
            Some(Inline::Math { math, .. }) => {
                math.typed().map_or_else(|| escaped(&math.linear()), |typed| format!("`${typed}$`"))
            }
            Some(Inline::Reference { target, .. }) if !target.is_empty() => format!("[](#{target})"),
            _ => escaped(&token.text),
        }
    }

    fn styled(&mut self, tokens: &[Token], depth: usize) -> String {
        let runs: Vec<&[Token]> =
            tokens.chunk_by(|one, next| one.styles.get(depth) == next.styles.get(depth)).collect();
        let mut text = String::new();
        for (index, run) in runs.iter().enumerate() {
            let Some(style) = run[0].styles.get(depth) else {
                for token in *run {
                    text.extend(token.space);
                    text += &self.token(token);
                }
                continue;
            };
            let inner = self.styled(run, depth + 1);
            let words = inner.trim_start();
            text += &inner[..inner.len() - words.len()];
            // A mark that touches a word outside it, or a line's end, would be printed and not read as a style.
            let touches = |token: &Token| token.text.starts_with(char::is_alphanumeric) || !token.styles.is_empty();
            let is_apart = (index == 0
                || run[0].space.is_some()
                || runs[index - 1].last().is_some_and(|previous| !touches(previous)))
                && runs.get(index + 1).is_none_or(|next| next[0].space.is_some() || !touches(&next[0]))
                && !words.contains('\n');
            text += &match style {
                Inline::Emphasis { .. } if is_apart => format!("_{words}_"),
                Inline::Strong { .. } if is_apart => format!("**{words}**"),
                Inline::Link { url, .. }
                    if !url.contains(['<', '>', '{', '}', '\\', '|', '\n']) && !text.ends_with('!') =>
                {
                    format!("[{words}](<{url}>)")
                }
                _ => words.into(),
            };
        }
        text
    }

    /// Writes tokens as Markdown that goes within a line.
    pub fn words(&mut self, tokens: &[Token]) -> String {
        let text = self.styled(tokens, 0);
        let lines = text.trim().split('\n').enumerate();
        let escaped_lines =
            lines.map(|(index, line)| if index == 0 { line.into() } else { escape_list_marker(line.trim_start()) });
        escaped_lines.collect::<Vec<String>>().join("\n")
    }

    pub fn paragraph(&mut self, tokens: &[Token]) -> String {
        let is_word = |token: &Token| token.whole != Some(Inline::Break);
        let ends = tokens.iter().position(is_word).zip(tokens.iter().rposition(is_word));
        escape_list_marker(&self.words(ends.map_or(&[], |(first, last)| &tokens[first..=last])))
    }

    /// The footnotes' definitions, each after a blank line, and the entries of `live`.
    pub fn into_notes(self) -> (String, Vec<String>) {
        (self.footnotes.iter().map(|note| format!("\n\n{note}")).collect(), self.live)
    }

    /// The text with its footnotes, and the entries of `live`.
    pub fn finish(self, text: String) -> (String, Vec<String>) {
        let (notes, live) = self.into_notes();
        (text + &notes, live)
    }
}
