//! Changing `case.toml` while keeping its comments, its order and its line ends.

use toml_edit::visit_mut::VisitMut;
use toml_edit::{Array, DocumentMut, InlineTable, Item, KeyMut, Table, TableLike, Value};

use crate::diagnostic::{Outcome, error};
use crate::formula::is_name;
use crate::messages as m;
use crate::snapshot::CASE_FILE;
use crate::text::encoding::decode;
use crate::text::fields::toml_fault;

/// The keys of a value's entry that exclude one another.
const RULES: [&str; 4] = ["value", "method", "formula", "note"];

/// The keys whose texts are the author's prose.
const PROSE: [&str; 10] =
    ["why", "argument", "request", "wording", "reason", "summary", "legal_basis", "history", "term", "add"];

/// This visitor calls a function on the text of each [`PROSE`] key, in the order of the file.
struct EachProse<F>(F);

impl<F: FnMut(&mut Value)> VisitMut for EachProse<F> {
    fn visit_table_like_kv_mut(&mut self, key: KeyMut<'_>, item: &mut Item) {
        match item.as_value_mut().filter(|value| value.is_str() && PROSE.contains(&key.get())) {
            Some(text) => self.0(text),
            None => self.visit_item_mut(item),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct CaseText {
    document: DocumentMut,
    crlf: bool,
}

/// Replaces a value in place, so that the comments around it stay.
fn set_keeping_comments(table: &mut dyn TableLike, key: &str, value: Option<Value>) {
    match (value, table.get_mut(key)) {
        (Some(mut value), Some(Item::Value(old))) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        (Some(value), _) => drop(table.insert(key, Item::Value(value))),
        (None, _) => drop(table.remove(key)),
    }
}

impl CaseText {
    pub fn parse(bytes: &[u8]) -> Outcome<Self> {
        let (text, _) = decode(CASE_FILE, bytes)?;
        let document = text
            .replace("\r\n", "\n")
            .parse()
            .map_err(|cause: toml_edit::TomlError| error(m::invalid_toml(toml_fault(cause.message()))))?;
        Ok(Self { document, crlf: text.contains("\r\n") })
    }

    /// The bytes are always UTF-8, whatever encoding the file was read in.
    pub fn to_bytes(&self) -> Vec<u8> {
        let text = self.document.to_string();
        if self.crlf { text.replace('\n', "\r\n") } else { text }.into_bytes()
    }

    /// Each reason, argument and other text that the document prints as prose.
    pub fn prose(&self) -> Vec<String> {
        let mut found = Vec::new();
        EachProse(|text: &mut Value| found.extend(text.as_str().map(String::from)))
            .visit_document_mut(&mut self.document.clone());
        found
    }

    /// Replaces the text at index `wanted` of the list that [`Self::prose`] returns.
    pub fn set_prose(&mut self, wanted: usize, new: &str) {
        let mut places = 0..;
        let replace = |text: &mut Value| {
            if places.next() == Some(wanted) {
                let decor = text.decor().clone();
                *text = new.into();
                *text.decor_mut() = decor;
            }
        };
        EachProse(replace).visit_document_mut(&mut self.document);
    }

    /// Makes a TOML date of an ISO date, and a string of anything else.
    pub fn literal(text: &str) -> Value {
        text.parse::<toml_edit::Datetime>()
            .ok()
            .filter(|moment| moment.time.is_none())
            .map_or_else(|| text.into(), Value::from)
    }

    pub fn list(texts: &[String]) -> Value {
        texts.iter().collect::<Array>().into()
    }

    pub fn pairs(pairs: &[(String, String)]) -> Value {
        pairs.iter().map(|(key, text)| (key.as_str(), text.as_str())).collect::<InlineTable>().into()
    }

    /// Returns the table at `path`, creating it if need be. A number in the path picks one table of an array of tables.
    fn table(&mut self, path: &[&str]) -> Option<&mut dyn TableLike> {
        let mut item = self.document.as_item_mut();
        for (depth, key) in path.iter().enumerate() {
            item = match key.parse::<usize>() {
                Ok(index) if !item.is_table_like() => item.get_mut(index)?,
                _ => {
                    let mut fresh = Table::new();
                    fresh.set_implicit(depth + 1 < path.len());
                    fresh.set_dotted(path[..depth].iter().any(|key| key.parse::<usize>().is_ok()));
                    item.as_table_like_mut()?.entry(key).or_insert(Item::Table(fresh))
                }
            };
        }
        item.as_table_like_mut()
    }

    /// What is written at `path`, without its comments. A table becomes an inline one.
    pub fn value(&self, path: &[&str]) -> Option<Value> {
        let item = path.iter().try_fold(self.document.as_item(), |item, key| match key.parse::<usize>() {
            Ok(index) if !item.is_table_like() => item.get(index),
            _ => item.get(key),
        })?;
        let mut value = item.clone().into_value().ok()?;
        value.decor_mut().clear();
        value.as_inline_table_mut().into_iter().for_each(|table| table.set_dotted(false));
        Some(value)
    }

    /// Adds an empty `[[key]]` under the table at `path`, below a comment if there is one, and gives its index.
    pub fn push(&mut self, path: &[&str], key: &str, comment: &str) -> usize {
        let Some(table) = self.table(path) else { return 0 };
        let list = table.entry(key).or_insert(Item::ArrayOfTables(toml_edit::ArrayOfTables::new()));
        if let Some(inline) = list.as_array_mut() {
            inline.push(InlineTable::new());
            return inline.len() - 1;
        }
        let mut fresh = Table::new();
        let comment: String = comment.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
        fresh.decor_mut().set_prefix(if comment.is_empty() { "\n".into() } else { format!("\n# {comment}\n") });
        list.as_array_of_tables_mut().map_or(0, |tables| {
            tables.push(fresh);
            tables.len() - 1
        })
    }

    /// Removes one table of a list. `path` ends with the list's key and the table's index.
    pub fn remove(&mut self, path: &[&str]) {
        let [parent @ .., key, index] = path else { return };
        let Ok(index) = index.parse::<usize>() else { return };
        match self.table(parent).and_then(|table| table.get_mut(key)) {
            Some(Item::ArrayOfTables(tables)) if index < tables.len() => drop(tables.remove(index)),
            Some(Item::Value(Value::Array(inline))) if index < inline.len() => drop(inline.remove(index)),
            _ => {}
        }
    }

    /// Sets a key of the table at `path`, or removes it.
    pub fn set(&mut self, path: &[&str], key: &str, value: Option<Value>) {
        let Some(table) = self.table(path) else { return };
        // The comment above a key belongs to it in the syntax tree, so it is handed on rather than lost.
        let comment = table
            .key(key)
            .and_then(|key| key.leaf_decor().prefix()?.as_str())
            .filter(|prefix| value.is_none() && prefix.contains('#'))
            .map(String::from);
        let next_key = table.iter().map(|(name, _)| name.to_owned()).skip_while(|name| name != key).nth(1);
        set_keeping_comments(table, key, value);
        let Some(comment) = comment else { return };
        match next_key.and_then(|next_key| table.key_mut(&next_key)) {
            Some(mut next_key) => {
                let next_prefix =
                    next_key.leaf_decor().prefix().and_then(|prefix| prefix.as_str()).unwrap_or_default().to_owned();
                next_key.leaf_decor_mut().set_prefix(comment + &next_prefix);
            }
            None => {
                let trailing = self.document.trailing().as_str().unwrap_or_default().to_owned();
                self.document.set_trailing(comment + &trailing);
            }
        }
    }

    /// Sets one key of a section's entry. The entry is written on one line, and is removed when it has no keys left.
    #[cfg(feature = "system")]
    pub fn set_section(&mut self, name: &str, key: &str, value: Option<Value>) {
        let written = self.value(&["sections", name]);
        let mut entry = written.as_ref().and_then(Value::as_inline_table).cloned().unwrap_or_default();
        set_keeping_comments(&mut entry, key, value);
        entry.fmt();
        if written.is_some() || !entry.is_empty() {
            self.set(&["sections"], name, (!entry.is_empty()).then(|| entry.into()));
        }
    }

    /// Sets one key, such as `value`, `method`, `why` or `source`, in a value's entry under `path`. The entry takes the
    /// short form when it can, and is removed when it has no keys left.
    pub fn set_choice(&mut self, path: &[&str], name: &str, key: &str, value: Option<Value>) {
        let Some(values) = self.table(path) else { return };
        let change = |entry: &mut dyn TableLike| {
            if RULES.contains(&key) {
                RULES.iter().chain(&["result"]).filter(|rule| **rule != key).for_each(|rule| drop(entry.remove(rule)));
            }
            set_keeping_comments(entry, key, value.clone());
        };
        let mut entry = match values.get_mut(name) {
            Some(Item::Table(table)) => return change(table),
            Some(Item::Value(Value::InlineTable(table))) => table.clone(),
            Some(Item::Value(short)) => {
                let rule = match short.as_str() {
                    Some(text) if text.starts_with('=') => ("formula", text[1..].into()),
                    Some(text) if is_name(text) => ("method", text.into()),
                    _ => ("value", short.clone()),
                };
                InlineTable::from_iter([rule])
            }
            _ => InlineTable::new(),
        };
        change(&mut entry);
        entry.sort_values_by(|one, _, other, _| RULES.contains(&other.get()).cmp(&RULES.contains(&one.get())));
        entry.fmt();
        let short = entry.get("value").filter(|_| entry.len() == 1).cloned().map(|mut value| {
            value.decor_mut().clear();
            value
        });
        self.set(path, name, short.or_else(|| (!entry.is_empty()).then(|| entry.into())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(text: &str, change: impl Fn(&mut CaseText)) -> String {
        let mut case = CaseText::parse(text.as_bytes()).unwrap();
        change(&mut case);
        String::from_utf8(case.to_bytes()).unwrap()
    }

    #[test]
    fn comments_order_and_line_ends_survive_a_change() {
        let before = "# top\r\n[values]\r\n# about a\r\na = \"1%\"   # mine\r\nb = 2\r\n";
        let after = edited(before, |case| case.set_choice(&["values"], "a", "why", Some("x".into())));
        assert_eq!(
            after,
            "# top\r\n[values]\r\n# about a\r\na = { value = \"1%\", why = \"x\" }   # mine\r\nb = 2\r\n"
        );
    }

    #[test]
    fn a_method_replaces_a_typed_value_and_keeps_the_reason() {
        let after = edited("[values]\na = { value = \"1%\", why = \"x\" }\n", |case| {
            case.set_choice(&["values"], "a", "method", Some("median".into()))
        });
        assert_eq!(after, "[values]\na = { method = \"median\", why = \"x\" }\n");
    }

    #[test]
    fn removing_a_value_keeps_the_comment_above_it() {
        let after =
            edited("[values]\n# group\na = 1\nb = 2\n", |case| case.set_choice(&["values"], "a", "value", None));
        assert_eq!(after, "[values]\n# group\nb = 2\n");
    }
}
