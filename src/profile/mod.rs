//! A methodology as data: its values, formulas, alternative methods, data and prose.

mod additions;
mod amending;
pub(crate) mod arranging;
mod check;
mod data;
mod evidence;
mod extending;
mod form;
mod load;
mod range;
mod rules;
mod section;
mod steps;
mod typed;
mod units;
mod value;

use std::collections::BTreeMap;

pub(crate) use additions::{Additions, DECLARING_KEYS};
pub(crate) use data::{ColumnSpec, DataKind, DataSpec, PublicSource, Service};
pub(crate) use evidence::{ErrorRule, Offer};
pub(crate) use extending::{BASED_ON, EXTENDS};
pub(crate) use form::INSTRUCTIONS_SHEET;
use indexmap::IndexMap;
pub(crate) use range::Range;
pub(crate) use rules::Prescription;
pub(crate) use section::{Repeat, Section};
pub(crate) use typed::{parse_entered, parse_typed, thousands_doubt};
pub(crate) use value::ValueSpec;

use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::text::names::{fold, list, suggest};

/// The values that every profile has.
pub(crate) const ROUNDING: &str = "rounding";
pub(crate) const TIES: &str = "ties";

#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    /// This is the name by which the case refers to the profile.
    pub name: String,
    pub folder: String,
    /// These are the folders of the profiles that this one extends, from the first base on, and then its own. A *layer*
    /// is an index into this list.
    pub layers: Vec<String>,
    /// The base is set if the profile is an agency's own rule over another methodology.
    pub base: Option<extending::Base>,
    /// These warnings are for the profile's author. No document prints them.
    pub notices: Problems,
    pub title: String,
    /// The summary says in plain words what the profile is for.
    pub summary: String,
    /// The document that defines the methodology.
    pub reference: String,
    /// The file name of the blank workbook that a new case gets, or empty.
    pub form: String,
    /// The first result is the headline.
    pub results: Vec<String>,
    /// These values are computed when the case gives all that they need, and are otherwise left out.
    pub extras: Vec<String>,
    /// The value in money that shows what a change in the headline is worth in a year. It counts among the extras.
    pub stake: Option<String>,
    /// The values that the wizard asks about, in order.
    pub steps: Vec<String>,
    pub values: IndexMap<String, ValueSpec>,
    pub data: IndexMap<String, DataSpec>,
    pub sections: IndexMap<String, Section>,
    /// These conditions must hold for the result to be recommended. Each is keyed by the words that describe its
    /// failure.
    pub approval: IndexMap<String, crate::formula::Formula>,
    /// Files of macros that every section can call, the profile's own last.
    pub macros: Vec<Span>,
    /// Sheets of the workbook, each with its columns and tables in order.
    pub workbook: IndexMap<String, Vec<String>>,
    /// This records where each name in the profile's lists was written, for error messages.
    listed: BTreeMap<String, Span>,
}

impl Profile {
    pub fn headline(&self) -> &ValueSpec {
        &self.values[&self.results[0]]
    }

    /// Finds the name of a value or of some data, given that name, its label, or words that only one label has.
    pub fn name_of<'a>(&'a self, typed: &'a str) -> Outcome<&'a str> {
        let plain = |text: &str| fold(text).replace('-', "");
        let short = |name: &str| self.values.get(name).map(|spec| plain(spec.short()));
        let is_label = |name: &&String| plain(self.label(name)) == plain(typed) || short(name) == Some(plain(typed));
        let has_words =
            |name: &&String| typed.split([' ', '-']).all(|word| plain(self.label(name)).contains(&plain(word)));
        let near: Vec<&String> = self.names().filter(has_words).collect();
        match (self.names().find(is_label), near.as_slice()) {
            _ if self.knows(typed) => Ok(typed),
            (Some(name), _) | (None, &[name]) => Ok(name),
            (None, []) => Err(error(m::unknown_value(typed)).hint(suggest(typed, self.names()))),
            (None, _) => Err(error(m::label_is_ambiguous(typed, list(near.iter().map(|name| self.label(name)))))),
        }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.values.contains_key(name) || self.data.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.values.keys().chain(self.data.keys())
    }

    /// A message with each name in backticks replaced by its label, for readers who never see the names.
    pub fn in_labels(&self, message: &str) -> String {
        let part = |(index, part): (usize, &str)| match (index % 2, part.split_once(": ")) {
            (0, _) => part.into(),
            (_, Some((name, member))) => format!("“{}” ({member})", self.label(name)),
            _ => format!("“{}”", self.label(part)),
        };
        message.split('`').enumerate().map(part).collect()
    }

    pub fn label<'a>(&'a self, name: &'a str) -> &'a str {
        let value = self.values.get(name).map(|value| &value.label);
        value.or(self.data.get(name).map(|data| &data.label)).map_or(name, String::as_str)
    }

    pub fn symbol(&self, name: &str) -> Option<&str> {
        let value = self.values.get(name).map(|value| &value.symbol);
        value.or(self.data.get(name).map(|data| &data.symbol))?.as_deref()
    }

    /// The value that a user names at `place`.
    pub fn value(&self, name: &str, place: &Span) -> Outcome<&ValueSpec> {
        self.values.get(name).ok_or_else(|| {
            let hint = if self.data.contains_key(name) {
                Some(m::it_is_data(name))
            } else {
                suggest(name, self.values.keys())
            };
            error(m::unknown_value(name)).at(place).hint(hint)
        })
    }

    /// Returns the short label, for places with little room.
    pub fn short<'a>(&'a self, name: &'a str) -> &'a str {
        self.values.get(name).map_or_else(|| self.label(name), ValueSpec::short)
    }
}
