//! How a step of a formula fails.

use super::value::Value;
use crate::messages::{self as m, Text};
use crate::number::calendar::Period;

pub(crate) type Reply = Result<Value, Fault>;

/// Why a step failed. The evaluator adds the value's name and the place.
#[derive(Debug)]
pub(crate) struct Fault {
    pub message: Text,
    pub hint: Option<Text>,
    pub argument: Option<usize>,
    /// An argument that clashes with `argument`, and is blamed instead if it is the only one that the case set.
    pub rival: Option<usize>,
}

impl From<Text> for Fault {
    fn from(message: Text) -> Self {
        Self { message, hint: None, argument: None, rival: None }
    }
}

impl Fault {
    pub fn hint(self, hint: impl Into<Option<Text>>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn at_argument(self, argument: usize) -> Self {
        Self { argument: Some(argument), ..self }
    }

    pub fn between(self, argument: usize, rival: usize) -> Self {
        Self { rival: Some(rival), ..self.at_argument(argument) }
    }

    /// Names the row or the column where it happened.
    pub fn at_key(self, key: &str) -> Self {
        Self { message: m::at_key(self.message, key), ..self }
    }

    pub fn periods_differ(one: Period, other: Period) -> Self {
        Self::from(m::periods_differ(one.describe(), other.describe())).hint(m::periods_differ_hint())
    }
}
