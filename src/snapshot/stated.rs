//! What a manifest states in place of the files that its document withholds.
//!
//! It holds single values and what the pages print, never a file's rows. Each entry says what it was worked out
//! from, so that it is not taken for another window, formula or file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::to_raw_value;

/// A file that is known by its hash and is not at hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Withheld {
    pub size: usize,
    pub sha256: String,
    pub source: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stated {
    pub values: Vec<Statement>,
    /// The counts, statistics, equations and charts that the prose asked for, each by its question.
    #[serde(serialize_with = "each_on_one_line")]
    pub printed: BTreeMap<String, serde_json::Value>,
}

/// What one formula gave when it read withheld rows.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Statement {
    pub name: String,
    pub formula: String,
    /// Each name that it read, in order, with its value if that is a single one and otherwise a hash.
    pub given: Vec<(String, String)>,
    /// The rule for ties, if the result was rounded.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rounded: Option<String>,
    pub gives: Gives,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Gives {
    Value(String),
    /// A column or a panel, which stays withheld.
    Rows,
    /// Something that it needs was not given.
    Missing,
    /// The formula failed. The message is left out, since it could quote a row.
    Error,
}

/// Writes each answer on one line, since an equation or a chart would otherwise take thousands of lines.
fn each_on_one_line<S: Serializer>(answers: &BTreeMap<String, serde_json::Value>, out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(answers.iter().map(|(question, answer)| (question, to_raw_value(answer).ok())))
}

impl Stated {
    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.printed.is_empty()
    }

    /// Adds the statements of `other`. Where both answer the same question, the existing answer takes precedence.
    pub fn append(&mut self, other: Self) {
        self.values.extend(other.values);
        for (question, answer) in other.printed {
            self.printed.entry(question).or_insert(answer);
        }
    }

    /// Whether it has every single value and every answer that `other` has, whatever each was worked out from.
    pub fn has_results_of(&self, other: &Self) -> bool {
        let has = |theirs: &Statement| {
            self.values
                .iter()
                .any(|ours| (&ours.name, &ours.formula, &ours.gives) == (&theirs.name, &theirs.formula, &theirs.gives))
        };
        other.values.iter().filter(|theirs| matches!(theirs.gives, Gives::Value(_))).all(has)
            && other.printed.iter().all(|(question, answer)| self.printed.get(question) == Some(answer))
    }

    /// Returns the statements in the fixed order in which a manifest lists them.
    pub fn sorted(mut self) -> Self {
        self.values.sort();
        self.values.dedup();
        self
    }
}
