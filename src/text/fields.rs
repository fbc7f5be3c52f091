//! Reading TOML key by key, keeping the place of each and collecting every problem.

use std::cell::RefCell;

use toml_edit::{Document, Item, TableLike, Value};

use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages::{self as m, Text};
use crate::text::names::{list, meaning_of, suggest};

/// This is the newest format of cases and profiles that this release reads. It has the same keys as format 1, and is
/// stricter.
pub(crate) const FORMAT: i64 = 3;

/// How the parser's error for a date begins.
const INVALID_DATE: &str = "invalid date";

pub(crate) struct Toml {
    document: Document<String>,
    source: Span,
    problems: RefCell<Problems>,
}

/// A value as it was written: a number keeps its digits, and a date its text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Literal {
    pub text: String,
    pub place: Span,
    pub is_quoted: bool,
}

impl Literal {
    pub fn quoted(text: &str, place: Span) -> Self {
        Self { text: text.into(), place, is_quoted: true }
    }
}

/// Pairs the parser's error, which is in English only, with a general message in Portuguese.
pub(crate) fn toml_fault(cause: &str) -> m::Text {
    let general = match cause {
        _ if cause.contains("duplicate") => m::key_repeated(),
        _ if cause.starts_with(INVALID_DATE) => m::date_fault(),
        _ => m::syntax_fault(),
    };
    m::Text::pair(cause.trim(), general.pt())
}

impl Toml {
    pub fn parse(source: &Span) -> Outcome<Self> {
        let document = Document::parse(source.text().to_owned()).map_err(|cause| {
            let place = source.part(cause.span().unwrap_or(0..0));
            let line = source.text().lines().nth(place.line() - 1).unwrap_or_default();
            let hint = match line.split_once('=').map(|(_, value)| value.trim()) {
                _ if line.contains(['“', '”']) => m::straight_quotes(),
                _ if line.split('"').step_by(2).any(|unquoted| unquoted.contains('\u{A0}')) => m::plain_spaces(),
                _ if line.contains('\\') => m::forward_slashes(),
                _ if cause.message().starts_with(INVALID_DATE) => m::date_fault_hint(),
                Some(value)
                    if !value.is_empty()
                        && !value.starts_with(['"', '\'', '{', '['])
                        && !cause.message().contains("duplicate") =>
                {
                    m::put_in_quotes(value)
                }
                _ => m::toml_hint(),
            };
            error(m::invalid_toml(toml_fault(cause.message()))).at(&place).hint(hint)
        })?;
        Ok(Self { document, source: source.clone(), problems: RefCell::default() })
    }

    /// Parses a file that must state its `format`, refusing a newer one before anything else is judged.
    pub fn versioned(source: &Span) -> Outcome<Self> {
        let toml = Self::parse(source)?;
        let item = toml.document.get("format");
        let place =
            item.and_then(Item::span).map_or_else(|| Span::file(&source.source.name), |range| source.part(range));
        match item.and_then(Item::as_integer) {
            Some(1..=FORMAT) => Ok(toml),
            Some(newer) if newer > FORMAT => {
                Err(error(m::newer_format(newer, FORMAT)).at(&place).hint(m::update_lastro()))
            }
            _ => Err(error(m::no_format()).at(&place).hint(m::no_format_hint(FORMAT))),
        }
    }

    pub fn root(&self) -> Fields<'_> {
        Fields {
            toml: self,
            table: self.document.as_table(),
            place: Span::file(&self.source.source.name),
            known: RefCell::new(vec!["format"]),
        }
    }

    pub fn problems(&self) -> Problems {
        self.problems.take()
    }
}

/// One table. Each key asked for becomes known, and [`Fields::finish`] reports the others.
pub(crate) struct Fields<'a> {
    toml: &'a Toml,
    table: &'a dyn TableLike,
    pub place: Span,
    known: RefCell<Vec<&'a str>>,
}

impl<'a> Fields<'a> {
    pub fn report(&self, problems: Problems) {
        self.toml.problems.borrow_mut().add(problems.at(&self.place));
    }

    pub fn keep<T>(&self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|problems| self.report(problems)).ok()
    }

    fn span(&self, range: Option<std::ops::Range<usize>>) -> Span {
        range.map_or_else(|| self.place.clone(), |range| self.toml.source.part(range))
    }

    pub fn key_place(&self, key: &str) -> Span {
        self.span(self.table.key(key).and_then(toml_edit::Key::span))
    }

    pub fn keys(&self) -> Vec<&'a str> {
        self.table.iter().map(|(key, _)| key).collect()
    }

    pub fn has(&self, key: &str) -> bool {
        self.table.contains_key(key)
    }

    pub fn is_table(&self, key: &str) -> bool {
        self.table.get(key).is_some_and(Item::is_table_like)
    }

    pub fn is_false(&self, key: &str) -> bool {
        self.table.get(key).and_then(Item::as_bool) == Some(false)
    }

    pub fn is_flag(&self, key: &str) -> bool {
        self.table.get(key).is_some_and(Item::is_bool)
    }

    fn get<T>(&self, key: &'a str, wanted: fn() -> Text, read: impl FnOnce(&'a Item) -> Option<T>) -> Option<T> {
        self.known.borrow_mut().push(key);
        let item = self.table.get(key)?;
        let found = read(item);
        if found.is_none() {
            self.report(error(m::wrong_type(key, wanted())).at(&self.key_place(key)));
        }
        found
    }

    fn to_literal(&self, value: &Value) -> Option<Literal> {
        let place = self.span(value.span());
        match value {
            Value::String(text) => Some(Literal::quoted(text.value(), place)),
            Value::Integer(_) | Value::Float(_) | Value::Datetime(_) => {
                Some(Literal { text: place.text().replace('_', ""), place, is_quoted: false })
            }
            _ => None,
        }
    }

    /// A text, a number or a date.
    pub fn literal(&self, key: &'a str) -> Option<Literal> {
        self.get(key, m::a_single_value, |item| self.to_literal(item.as_value()?))
    }

    /// One literal, or a list of them.
    pub fn literals(&self, key: &'a str) -> Option<Vec<Literal>> {
        self.get(key, m::a_list, |item| match item.as_value()? {
            Value::Array(array) => array.iter().map(|value| self.to_literal(value)).collect(),
            value => Some(vec![self.to_literal(value)?]),
        })
    }

    /// A blank text counts as absent.
    pub fn text(&self, key: &'a str) -> Option<String> {
        self.literal(key).map(|literal| literal.text.trim().to_owned()).filter(|text| !text.is_empty())
    }

    pub fn texts(&self, key: &'a str) -> Vec<String> {
        self.literals(key).unwrap_or_default().into_iter().map(|literal| literal.text).collect()
    }

    /// Every key with its text.
    pub fn pairs(&self) -> Vec<(String, String)> {
        self.keys().into_iter().filter_map(|key| Some((key.into(), self.literal(key)?.text))).collect()
    }

    pub fn flag(&self, key: &'a str) -> Option<bool> {
        self.get(key, m::true_or_false, Item::as_bool)
    }

    pub fn count(&self, key: &'a str, most: u32) -> Option<u32> {
        let literal = self.literal(key)?;
        let count = literal.text.parse().ok().filter(|count| *count <= most);
        self.keep(count.ok_or_else(|| error(m::expected_whole(0_u32, most, &literal.text)).at(&literal.place)))
    }

    /// One of a fixed set of words.
    pub fn word<T: Copy>(&self, key: &'a str, words: &[(&str, T)]) -> Option<T> {
        let literal = self.literal(key)?;
        let found = meaning_of(words, &literal.text);
        let known = m::known_names(list(words.iter().map(|(word, _)| word)));
        self.keep(found.ok_or_else(|| error(m::unknown_word(key, &literal.text)).at(&literal.place).hint(known)))
    }

    fn child(&self, table: &'a dyn TableLike, place: Span) -> Self {
        Self { toml: self.toml, table, place, known: RefCell::default() }
    }

    pub fn table(&self, key: &'a str) -> Option<Self> {
        self.get(key, m::a_toml_table, |item| Some(self.child(item.as_table_like()?, self.key_place(key))))
    }

    /// Each `[[key]]`, or each table of a list.
    pub fn tables(&self, key: &'a str) -> Vec<Self> {
        let read = |item: &'a Item| match item {
            Item::ArrayOfTables(all) => Some(all.iter().map(|one| self.child(one, self.heading(one.span()))).collect()),
            _ => {
                let inline = |one: &'a Value| Some(self.child(one.as_inline_table()?, self.heading(one.span())));
                item.as_array()?.iter().map(inline).collect()
            }
        };
        self.get(key, m::a_list_of_tables, read).unwrap_or_default()
    }

    /// The first line of a table.
    fn heading(&self, range: Option<std::ops::Range<usize>>) -> Span {
        let whole = self.span(range);
        whole.part(0..whole.text().find('\n').unwrap_or(whole.text().len()))
    }

    /// The format that the file states.
    pub fn format(&self) -> i64 {
        self.toml.document.get("format").and_then(Item::as_integer).unwrap_or(FORMAT)
    }

    /// The whole file.
    pub fn source(&self) -> &Span {
        &self.toml.source
    }

    /// The tables inside the table at `key`, by name.
    pub fn named_tables(&self, key: &'a str) -> Vec<(&'a str, Self)> {
        let Some(parent) = self.table(key) else { return Vec::new() };
        parent.keys().into_iter().filter_map(|name| Some((name, parent.table(name)?))).collect()
    }

    /// Works like [`Self::named_tables`], but gives `None` for each name that is set to `false`.
    pub fn named_tables_or_false(&self, key: &'a str) -> Vec<(&'a str, Option<Self>)> {
        let Some(parent) = self.table(key) else { return Vec::new() };
        let entry = |name: &'a str| match parent.is_false(name) {
            true => Some((name, None)),
            false => Some((name, Some(parent.table(name)?))),
        };
        parent.keys().into_iter().filter_map(entry).collect()
    }

    /// Marks a key as known, for when other code reads it.
    pub fn allow(&self, key: &'a str) {
        self.known.borrow_mut().push(key);
    }

    /// Reports each key that nothing asked for.
    pub fn finish(&self) {
        let known = self.known.borrow();
        for key in self.keys().into_iter().filter(|key| !known.contains(key)) {
            self.report(error(m::unknown_key(key)).at(&self.key_place(key)).hint(suggest(key, known.iter())));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_non_breaking_space_is_named_as_the_cause() {
        let told = |text| Toml::parse(&Span::whole("f", text)).err().unwrap().render(m::Language::English, false);
        assert!(told("a =\u{A0}1").contains("non-breaking") && told("a\u{A0}= 1").contains("non-breaking"));
        assert!(!told("a = \"R$\u{A0}1\" x").contains("non-breaking"));
    }
}
