//! A reading that could be taken another way, as a question that the case can answer.

use crate::messages::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub answers: Vec<Answer>,
    /// The lines of the file that the doubt is about.
    pub rows: Vec<String>,
    /// From this case format on, the doubt is an error until it is answered. In earlier formats it is a warning.
    pub stops_from_format: i64,
}

/// One answer to a doubt: the key and value to write in a `[data]` table, and a label that explains them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Answer {
    pub key: &'static str,
    pub value: Setting,
    pub label: Text,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Is(String),
    /// More entries for a list.
    Gains(Vec<String>),
    /// A field and the header of its column.
    Maps(String, String),
}

impl Answer {
    pub fn setting(key: &'static str, value: impl Into<String>, label: Text) -> Self {
        Self { key, value: Setting::Is(value.into()), label }
    }

    pub fn adding(key: &'static str, entries: Vec<String>, label: Text) -> Self {
        Self { key, value: Setting::Gains(entries), label }
    }

    pub fn mapping(field: &str, header: impl Into<String>, label: Text) -> Self {
        Self { key: "columns", value: Setting::Maps(field.into(), header.into()), label }
    }

    /// Formats the answer as a line of `case.toml`.
    pub fn written(&self) -> String {
        let quoted = |text: &String| toml_edit::Value::from(text).to_string();
        let value = match &self.value {
            Setting::Is(text) => quoted(text),
            Setting::Gains(entries) => format!("[{}]", entries.iter().map(quoted).collect::<Vec<_>>().join(", ")),
            Setting::Maps(field, header) => format!("{{ {field} = {} }}", quoted(header)),
        };
        format!("{} = {value}", self.key)
    }
}
