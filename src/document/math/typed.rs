//! Formulas as an author types them on one line, such as `(1 + r)^(t − 1)`, and back.
//!
//! ```text
//! row     = { term }
//! term    = factor { "/" factor }              a fraction
//! factor  = primary { ("^" | "_") primary }    a power or an index
//! primary = "(" row ")" | "[" row "]" | "〖" row "〗" | "√" primary | letters | number | "\" sign | sign
//! ```
//!
//! Round brackets around an operand of `/`, `^`, `_` or `√` only group it, and `〖〗` are never printed.

use std::iter::Peekable;
use std::str::Chars;

use super::Math;
use crate::support::limits::{MARKDOWN_DEPTH, TYPED_FORMULA_LETTERS};

const OPERATORS: &str = "+−×=≠<≤>≥±≈·∑∏";
/// These characters must be escaped to stand for themselves.
const MARKS: &str = "/^_√\\〖〗";

struct Parser<'a>(Peekable<Chars<'a>>);

fn ungrouped(math: Math) -> Math {
    if let Math::Fence { open: '(', body, .. } = math { *body } else { math }
}

impl Parser<'_> {
    fn skip_spaces(&mut self) -> bool {
        std::iter::from_fn(|| self.0.next_if(|letter| letter.is_whitespace())).count() > 0
    }

    fn row(&mut self, close: Option<char>, depth: usize) -> Option<Math> {
        let mut items: Vec<Math> = Vec::new();
        loop {
            self.skip_spaces();
            if self.0.peek().copied() == close {
                self.0.next();
                return Some(Math::row(items));
            }
            let term = self.term(depth)?;
            // Two names or numbers in a row would otherwise read as one.
            if matches!((items.last(), &term), (Some(Math::Word { text }), Math::Word { text: next }) if text.ends_with(char::is_alphanumeric) && next.starts_with(char::is_alphabetic))
            {
                items.push(Math::word("\u{A0}"));
            }
            items.push(term);
        }
    }

    fn takes(&mut self, mark: char) -> bool {
        self.skip_spaces();
        self.0.next_if_eq(&mark).is_some()
    }

    fn term(&mut self, mut depth: usize) -> Option<Math> {
        let mut term = self.factor(depth)?;
        while self.takes('/') {
            depth += 1;
            term = ungrouped(term).over(ungrouped(self.factor(depth)?));
        }
        Some(term)
    }

    fn factor(&mut self, mut depth: usize) -> Option<Math> {
        let mut factor = self.primary(depth)?;
        loop {
            depth += 1;
            factor = match () {
                () if self.takes('^') => factor.above(ungrouped(self.primary(depth)?)),
                () if self.takes('_') => factor.below(ungrouped(self.primary(depth)?)),
                () => return Some(factor),
            };
        }
    }

    fn primary(&mut self, depth: usize) -> Option<Math> {
        self.skip_spaces();
        let first = self.0.next().filter(|_| depth < 2 * MARKDOWN_DEPTH)?;
        let mut run = |continues: fn(&char) -> bool| -> String {
            std::iter::once(first).chain(std::iter::from_fn(|| self.0.next_if(continues))).collect()
        };
        Some(match first {
            '(' | '[' => {
                let close = if first == '(' { ')' } else { ']' };
                Math::Fence { open: first, close, body: self.row(Some(close), depth + 1)?.into() }
            }
            '〖' => Math::Row { items: vec![self.row(Some('〗'), depth + 1)?] },
            '√' => Math::Root { body: ungrouped(self.primary(depth + 1)?).into() },
            '\\' => Math::word(self.0.next()?),
            ')' | ']' | '〗' | '/' | '^' | '_' => return None,
            '-' => Math::sign("−"),
            '*' => Math::sign("×"),
            _ if first.is_alphabetic() => Math::name(&run(|letter| letter.is_alphabetic())),
            _ if first.is_ascii_digit() => Math::word(run(|letter| letter.is_ascii_digit() || ",.%".contains(*letter))),
            _ if OPERATORS.contains(first) => Math::sign(&first.to_string()),
            _ => Math::word(first),
        })
    }
}

impl Math {
    /// Returns `None` if a bracket or an operand is missing, or if the formula is too long or too deep.
    pub fn parse(text: &str) -> Option<Self> {
        let is_bounded = (1..=TYPED_FORMULA_LETTERS).contains(&text.trim().chars().count());
        is_bounded
            .then(|| Parser(text.chars().peekable()).row(None, 0))
            .flatten()
            .filter(|math| !math.compact_text().trim().is_empty())
    }

    /// Writes the formula as text that [`Self::parse`] reads back. Returns `None` if its shape cannot be typed, or if
    /// it has a character that Markdown, a table or a placeholder would read as markup.
    pub fn typed(&self) -> Option<String> {
        [false, true].into_iter().map(|escapes_brackets| self.spelt(escapes_brackets)).find(|text| {
            let is_same = Self::parse(text).is_some_and(|read| read.compact_text() == self.compact_text());
            is_same && !text.contains(['{', '}', '`', '|'])
        })
    }

    /// Spells the formula out. `escapes_brackets` is for brackets that Word kept as plain signs, which need not come in
    /// pairs.
    fn spelt(&self, escapes_brackets: bool) -> String {
        let spelt = |part: &Self| part.spelt(escapes_brackets);
        let sign = |letter: char| {
            let is_mark =
                MARKS.contains(letter) || "*-".contains(letter) || (escapes_brackets && "()[]".contains(letter));
            is_mark.then_some('\\').into_iter().chain([letter])
        };
        let script = |mark: char, part: &Option<Box<Self>>| {
            part.as_deref().map(|part| format!("{mark}({})", spelt(part))).unwrap_or_default()
        };
        match self {
            Self::Letter { text } | Self::Word { text } | Self::Sign { text } => text.chars().flat_map(sign).collect(),
            Self::Row { items } => items.iter().map(spelt).collect(),
            Self::Fraction { over, under } => format!("({})/({})", spelt(over), spelt(under)),
            Self::Scripts { base, below, above } => {
                let needs_group = matches!(
                    **base,
                    Self::Row { .. } | Self::Fraction { .. } | Self::Scripts { .. } | Self::Root { .. }
                );
                let base =
                    if needs_group || spelt(base).is_empty() { format!("〖{}〗", spelt(base)) } else { spelt(base) };
                base + &script('_', below) + &script('^', above)
            }
            Self::Fence { open, close, body } if matches!((open, close), ('(', ')') | ('[', ']')) => {
                format!("{open}{}{close}", spelt(body))
            }
            Self::Fence { open, close, body } => format!("\\{open}{}\\{close}", spelt(body)),
            Self::Root { body } => format!("√({})", spelt(body)),
            Self::Cases { .. } => self.linear(),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::testing::{jumble, seeded};

    #[test]
    fn brackets_group_and_are_kept_where_they_are_printed() {
        for (typed, linear) in [
            ("(1+WACC)/(1+π)-1", "(1 + WACC) / (1 + π) − 1"),
            ("(1+r)^(t−1)", "(1 + r)^(t − 1)"),
            ("r_f + β * √(x/2)", "r_f + β × √(x / 2)"),
        ] {
            assert_eq!(Math::parse(typed).unwrap().linear(), linear);
        }
        assert!(
            ["", "\\ ", "〖〗", "(a", "a)", "a/", "x^", &"(".repeat(99), &"a/".repeat(99)]
                .iter()
                .all(|typed| Math::parse(typed).is_none())
        );
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn what_is_read_is_written_back_the_same(text in jumble("a¦WACC¦1,5¦+¦-¦/¦^¦_¦(¦)¦(x)¦[y]¦√¦ ¦\\(¦\\/", 9)) {
            if let Some(math) = Math::parse(&text.replace(['{', '}', '`', '|'], "")) {
                prop_assert!(math.typed().is_some(), "{}", math.spelt(true));
            }
        }
    }
}
