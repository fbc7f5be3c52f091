//! What a note's case asks for beside its result: `[scenarios]`, `[range]` and `[[comparables]]`.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::consultation::Changes;
use super::{Choices, Entry};
use crate::diagnostic::{Outcome, Span, error, missing};
use crate::formula::{Formula, Scalar};
use crate::messages as m;
use crate::profile::{Profile, ValueSpec, parse_entered, thousands_doubt};
use crate::support::limits;
use crate::text::fields::{Fields, Literal};

pub(crate) const SCENARIOS: &str = "scenarios";
pub(crate) const RANGE: &str = "range";
pub(crate) const COMPARABLES: &str = "comparables";

#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    pub scenarios: Vec<NoteScenario>,
    pub range: RangeRequest,
    pub comparables: Vec<Comparable>,
}

/// Changes over a note, whose result is shown beside the adopted one.
#[derive(Clone, Debug)]
pub(crate) struct NoteScenario {
    pub name: String,
    pub title: String,
    /// Markdown.
    pub summary: String,
    pub changes: Changes,
    pub place: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RangeRequest {
    /// Whether the note has the section on the range of choices, and that on statistical error.
    pub prints_choices: bool,
    pub prints_sampling: bool,
    /// When the headline has several rows, both sections are about this one.
    pub row: Option<Literal>,
    /// These are the alternatives to try for each value. If the case lists none, those that the profile offers are
    /// tried.
    pub vary: IndexMap<String, (Vec<Entry>, Span)>,
    pub errors: IndexMap<String, (TypedError, Span)>,
}

#[derive(Clone, Debug)]
pub(crate) enum TypedError {
    Number(Decimal),
    Formula(Arc<Formula>),
}

/// Another regulator's decision, or a cost that the company really bears.
#[derive(Clone, Debug)]
pub(crate) struct Comparable {
    pub label: String,
    /// The figure is compared with the value of this note that has this name.
    pub compares: String,
    pub figure: Option<Decimal>,
    pub year: String,
    pub method: String,
    pub source: String,
    pub place: Span,
}

fn read_scenarios(root: &Fields<'_>, profile: &mut Profile) -> Vec<NoteScenario> {
    let mut tables = root.named_tables(SCENARIOS);
    for (_, fields) in tables.drain(tables.len().min(limits::SCENARIOS)..).take(1) {
        fields.report(error(m::too_many_scenarios(limits::SCENARIOS)).hint(m::use_range_instead()).about(SCENARIOS));
    }
    let read = |(name, fields): (&str, Fields<'_>)| {
        let scenario = NoteScenario {
            name: name.into(),
            title: fields.text("title").unwrap_or_else(|| name.into()),
            summary: fields.text("summary").unwrap_or_default(),
            changes: Changes::read(&fields, profile, &[SCENARIOS.into(), name.into()]),
            place: fields.place.clone(),
        };
        fields.finish();
        scenario
    };
    tables.into_iter().map(read).collect()
}

/// Parses one alternative for a value, which is written as the value itself would be.
pub(crate) fn parse_alternative(profile: &Profile, spec: &ValueSpec, literal: &Literal) -> Outcome<Entry> {
    thousands_doubt(spec, literal).into_errors().or(())?;
    Entry::parse(profile, spec, literal)
}

fn read_alternatives(profile: &Profile, spec: &ValueSpec, listed: &[Literal]) -> Outcome<Vec<Entry>> {
    let mut entries = Vec::new();
    for literal in listed {
        let entry = parse_alternative(profile, spec, literal)?;
        if entries.contains(&entry) {
            return Err(error(m::alternative_twice(&literal.text)).at(&literal.place).hint(m::remove_one()));
        }
        entries.push(entry);
    }
    if entries.is_empty() { Err(error(m::no_alternatives(&spec.name))) } else { Ok(entries) }
}

pub(crate) fn parse_error(profile: &Profile, spec: &ValueSpec, literal: &Literal) -> Outcome<TypedError> {
    if !spec.format.unit.is_numeric() || spec.format.unit.is_whole() || spec.per.is_some() {
        return Err(error(m::has_no_error(&spec.name)).at(&literal.place).hint(m::has_no_error_hint()));
    }
    if let Some(text) = literal.text.trim().strip_prefix('=') {
        let formula = Formula::parse(text, &literal.place)?;
        return profile.check_names(&formula).map(|()| TypedError::Formula(Arc::new(formula)));
    }
    match parse_entered(spec, literal)? {
        Scalar::Number(size) if size >= Decimal::ZERO => Ok(TypedError::Number(size)),
        _ => Err(error(m::negative_error(&spec.name)).at(&literal.place)),
    }
}

/// Reads a table whose keys name values, calling `read` for each key. A key for which `read` gives `None` is left out.
fn by_value<'a, T>(
    table: Option<Fields<'a>>,
    profile: &Profile,
    read: impl Fn(&Fields<'a>, &'a str, &ValueSpec) -> Option<Outcome<T>>,
) -> IndexMap<String, (T, Span)> {
    let Some(table) = table else { return IndexMap::new() };
    let one = |name: &'a str| {
        let place = table.key_place(name);
        let found = profile.value(name, &place).map(|spec| read(&table, name, spec)).transpose()?.flatten();
        Some((name.to_owned(), (table.keep(found.map_err(|problems| problems.at(&place).about(RANGE)))?, place)))
    };
    table.keys().into_iter().filter_map(one).collect()
}

impl RangeRequest {
    /// Reads `[range]`. `vary` asks for the section on choices, `errors` for that on statistical error, and an empty
    /// table for both. The flags `choices` and `sampling` override this.
    fn read(fields: &Fields<'_>, profile: &Profile) -> Self {
        let is_bare = !["vary", "errors", "choices", "sampling"].iter().any(|key| fields.has(key));
        let request = Self {
            prints_choices: fields.flag("choices").unwrap_or(is_bare || fields.has("vary")),
            prints_sampling: fields.flag("sampling").unwrap_or(is_bare || fields.has("errors")),
            row: fields.literal("row"),
            vary: by_value(fields.table("vary"), profile, |table, name, spec| {
                Some(read_alternatives(profile, spec, &table.literals(name)?))
            }),
            errors: by_value(fields.table("errors"), profile, |table, name, spec| {
                Some(parse_error(profile, spec, &table.literal(name)?))
            }),
        };
        fields.finish();
        request
    }
}

impl Comparable {
    fn read(fields: &Fields<'_>, profile: &Profile) -> Self {
        let [label, year, method, source] =
            ["label", "year", "method", "source"].map(|key| fields.text(key).unwrap_or_default());
        let named = fields.literal("compares").map(|name| profile.value(&name.text, &name.place));
        let spec = named.and_then(|found| fields.keep(found)).unwrap_or(profile.headline());
        let typed = fields.literal("value").map(|literal| parse_entered(spec, &literal));
        for (key, lacks) in [("label", label.is_empty()), ("value", typed.is_none()), ("source", source.is_empty())] {
            if lacks {
                fields.report(missing(m::comparable_lacks(key)).hint(m::add_to_entry(key)).about(COMPARABLES));
            }
        }
        if year.parse::<i64>().is_ok_and(|year| !(1900..2200).contains(&year)) {
            fields.report(error(m::not_a_year(&year)).at(&fields.key_place("year")).about(COMPARABLES));
        }
        fields.finish();
        let figure = typed.and_then(|typed| fields.keep(typed)?.number());
        Self { label, compares: spec.name.clone(), figure, year, method, source, place: fields.place.clone() }
    }
}

impl Evidence {
    /// Reads the evidence, and adds the values and data that scenarios declare to the profile.
    pub fn read(root: &Fields<'_>, profile: &mut Profile) -> Self {
        Self {
            scenarios: read_scenarios(root, profile),
            range: root.table(RANGE).map(|fields| RangeRequest::read(&fields, profile)).unwrap_or_default(),
            comparables: root.tables(COMPARABLES).iter().map(|fields| Comparable::read(fields, profile)).collect(),
        }
    }

    /// The sections that the case asks for, each with whether it is an annex.
    pub fn sections(&self, profile: &Profile, choices: &Choices) -> Vec<(&'static str, bool)> {
        let has_base = profile.stake_inputs().iter().any(|name| choices.contains_key(*name));
        let all = [
            (SCENARIOS, false, !self.scenarios.is_empty()),
            ("choices", false, self.range.prints_choices),
            ("sampling", false, self.range.prints_sampling),
            ("worth", false, has_base),
            (COMPARABLES, false, !self.comparables.is_empty()),
            ("beta-precision", true, self.range.prints_sampling),
        ];
        all.into_iter().filter(|(.., is_asked)| *is_asked).map(|(name, is_annex, _)| (name, is_annex)).collect()
    }
}
