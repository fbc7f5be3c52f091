//! What the user says about a file.

use std::ops::RangeInclusive;

use indexmap::IndexMap;
use rust_xlsxwriter::utility::{column_name_to_number, column_number_to_name};

use super::DateOrder;
use crate::diagnostic::{Outcome, Span, error};
use crate::messages::{self as m, Text};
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

/// A rectangle of a sheet, as `D3:E60` or `D3:E`. Columns count from 0, and an open range ends at `usize::MAX`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CellRange {
    pub columns: RangeInclusive<usize>,
    pub lines: RangeInclusive<usize>,
}

impl CellRange {
    /// A sheet's last column is `XFD`.
    pub const MOST_COLUMNS: usize = 16_384;

    pub fn parse(text: &str, place: &Span) -> Outcome<Self> {
        let corner = |text: &str, open_line: usize| {
            let (letters, digits) =
                text.split_at(text.find(|letter: char| !letter.is_ascii_uppercase()).unwrap_or(text.len()));
            let column = (1..=3).contains(&letters.len()).then(|| usize::from(column_name_to_number(letters)));
            column.filter(|column| *column < Self::MOST_COLUMNS).zip(if digits.is_empty() {
                Some(open_line)
            } else {
                digits.parse().ok()
            })
        };
        let bare = text.replace(['$', ' '], "").to_uppercase();
        match bare.split_once(':').and_then(|(first, last)| corner(first, 0).zip(corner(last, usize::MAX))) {
            Some(((left, top), (right, bottom))) if left <= right && top <= bottom => {
                Ok(Self { columns: left..=right, lines: top..=bottom })
            }
            _ => Err(error(m::not_a_range(text)).at(place).hint(m::range_hint()).settled_by("cells")),
        }
    }

    pub fn column_name(column: usize) -> String {
        column_number_to_name(column as u16)
    }

    pub fn written(&self) -> String {
        let corner = |column: usize, line: usize| {
            Self::column_name(column) + &if [0, usize::MAX].contains(&line) { String::new() } else { line.to_string() }
        };
        format!(
            "{}:{}",
            corner(*self.columns.start(), *self.lines.start()),
            corner(*self.columns.end(), *self.lines.end())
        )
    }
}

/// The reading keys of a `[data]` table, which are also the flags of `inspect`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    pub sheet: Option<String>,
    pub cells: Option<CellRange>,
    pub column: Option<String>,
    pub date_column: Option<String>,
    /// Columns and the text that each must hold. A column that is named several times may hold any of its texts.
    pub filters: Vec<(String, String)>,
    pub missing: Vec<String>,
    pub decimal: Option<Mark>,
    pub date_order: Option<DateOrder>,
    /// Whether a date that was written as the evening before moves to the next day.
    pub date_shift: Option<bool>,
    pub duplicates: Duplicates,
    /// `sheet`, `column`, or the name of a column.
    pub series_by: Option<String>,
    pub unit: Option<Scale>,
    /// What codes such as `202103` count.
    pub period: Option<Period>,
    /// `skip` names rows that are not data, and `keep` names doubted rows that are.
    pub skip: Vec<String>,
    pub keep: Vec<String>,
    /// A table's fields and the header of each. An empty one says that the file lacks that field.
    pub columns: Vec<(String, String)>,
    /// Names under which the file's series is knowingly taken for the profile's.
    pub known_as: Vec<String>,
    /// Whether the data has several files or sheets, so that a line's number needs one of their names.
    pub has_parts: bool,
    /// Whether an answer may name a row by its text. This is false for a withheld file, since the case is published.
    pub may_quote: bool,
    /// Headers to look for when no column is chosen and there are several.
    pub usual_columns: Vec<String>,
}

impl Options {
    pub const PERIODS: &[(&str, Period)] = &[("monthly", Period::Month), ("quarterly", Period::Quarter)];

    pub const DATE_SHIFTS: &[(&str, bool)] = &[("next_day", true), ("none", false)];

    /// The texts that `where` gives for each column.
    pub fn wanted_texts(&self) -> IndexMap<&str, Vec<&str>> {
        let mut all: IndexMap<&str, Vec<&str>> = IndexMap::new();
        self.filters.iter().for_each(|(column, text)| all.entry(column).or_default().push(text));
        all
    }

    /// What the data annex says of `where`.
    pub(super) fn filter_remarks(&self) -> impl Iterator<Item = Text> {
        self.wanted_texts().into_iter().map(|(column, texts)| match texts[..] {
            [only] => m::only_rows_where(column, only),
            _ => m::only_rows_among(column, texts.join("”, “")),
        })
    }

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
            ("cells", self.cells.as_ref().map(CellRange::written)),
            ("date_shift", self.date_shift.map(|shift| word_for(Self::DATE_SHIFTS, shift).into())),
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
