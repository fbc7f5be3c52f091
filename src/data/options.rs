//! What the user says about a file.

use super::DateOrder;
use crate::diagnostic::{Outcome, Span, error};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::number::{Mark, Scale};
use crate::text::names::word_for;

/// Which value stands when a date has several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Duplicates {
    #[default]
    Error,
    First,
    Last,
    Mean,
}

impl Duplicates {
    pub const NAMES: &[(&str, Self)] =
        &[("error", Self::Error), ("first", Self::First), ("last", Self::Last), ("mean", Self::Mean)];
}

/// The reading keys of a `[data]` table, which are also the flags of `inspect`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub sheet: Option<String>,
    pub column: Option<String>,
    pub date_column: Option<String>,
    /// Columns and the text that each must hold.
    pub filters: Vec<(String, String)>,
    pub missing: Vec<String>,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    pub duplicates: Duplicates,
    /// `sheet`, `column`, or the name of a column.
    pub series_by: Option<String>,
    pub unit: Option<Scale>,
    /// What codes such as `202103` count.
    pub period: Option<Period>,
    /// Rows that are not data, and rows in doubt that are.
    pub skip: Vec<String>,
    pub keep: Vec<String>,
    /// A table's fields and the header of each. An empty one says that the file lacks that field.
    pub columns: Vec<(String, String)>,
    /// Names under which the file's series is knowingly taken for the profile's.
    pub known_as: Vec<String>,
    /// Whether the data has several files or sheets, so that a line's number needs one of their names.
    pub has_parts: bool,
    /// Whether an answer may name a row by its text. The case is published, so not if the file is withheld.
    pub may_quote: bool,
    /// Headers to look for when no column is chosen and there are several.
    pub usual_columns: Vec<String>,
}

impl Options {
    pub const PERIODS: &[(&str, Period)] = &[("monthly", Period::Month), ("quarterly", Period::Quarter)];

    pub fn splits_by_sheet(&self) -> bool {
        self.series_by.as_deref() == Some("sheet")
    }

    /// The keys that are set, as text that no later release may spell otherwise, since manifests hold its hash.
    pub fn canonical(&self) -> String {
        let filters = self.filters.iter().map(|(column, text)| ("where", Some(format!("{column}={text}"))));
        let keys = [
            ("sheet", self.sheet.clone()),
            ("column", self.column.clone()),
            ("date_column", self.date_column.clone()),
            ("decimal", self.decimal.map(|mark| mark.sign().into())),
            ("date_order", self.date_order.map(|order| word_for(DateOrder::NAMES, order).into())),
            (
                "duplicates",
                (self.duplicates != Duplicates::Error).then(|| word_for(Duplicates::NAMES, self.duplicates).into()),
            ),
            ("series_by", self.series_by.clone()),
            ("unit", self.unit.map(|unit| word_for(Scale::NAMES, unit).into())),
            ("period", self.period.map(|period| word_for(Period::NAMES, period).into())),
        ];
        let columns = self.columns.iter().map(|(field, header)| ("columns", Some(format!("{field}={header}"))));
        let lists =
            [("missing", &self.missing), ("skip", &self.skip), ("keep", &self.keep), ("known_as", &self.known_as)];
        let listed = lists.into_iter().flat_map(|(key, texts)| texts.iter().map(move |text| (key, Some(text.clone()))));
        let all = keys.into_iter().chain(filters).chain(listed).chain(columns);
        all.filter_map(|(key, text)| Some(format!("{key}={}\n", text?))).collect()
    }

    /// `COLUMN=TEXT`, as the command line and a case both write it.
    pub fn filter(text: &str, place: &Span) -> Outcome<(String, String)> {
        let (column, text) = text.split_once('=').ok_or_else(|| error(m::expected_shape("COLUMN=TEXT")).at(place))?;
        Ok((column.trim().into(), text.trim().into()))
    }
}
