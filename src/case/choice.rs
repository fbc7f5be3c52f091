//! The `[values]` table.

use std::sync::Arc;

use indexmap::IndexMap;

use super::citation::Citation;
use super::rows::{self, ROWS};
use crate::diagnostic::{Outcome, Problems, Span, error, warning};
use crate::formula::{Formula, STANDARD, Scalar, TypedRow, is_name};
use crate::messages as m;
use crate::number::Unit;
use crate::profile::{DECLARING_KEYS, Profile, ValueSpec, parse_typed, thousands_doubt};
use crate::text::fields::{Fields, Literal};
use crate::text::names::suggest;

pub(crate) type Choices = IndexMap<String, Choice>;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Entry {
    /// The value is set as the profile says.
    #[default]
    Standard,
    Typed(Scalar),
    Method(String),
    Formula(Arc<Formula>),
    /// What was written cannot be read, so the default must not take its place.
    Invalid(Problems),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Choice {
    pub entry: Entry,
    /// The case types these rows, and the entry gives the others.
    pub rows: Vec<TypedRow>,
    pub why: Option<String>,
    /// This is the reason for breaking one of the value's rules. `why` is the reason for its method or its typed value.
    pub rule_why: Option<String>,
    pub source: Option<String>,
    /// A warning that the typed number can be read in two ways. From format 3 it is an error instead.
    pub doubt: Problems,
    /// The entry and the source are taken from this note.
    pub citation: Option<Citation>,
    pub place: Option<Span>,
    /// A trial choice is made for a what-if and never saved, so it needs no reason.
    pub trial: bool,
}

impl Entry {
    /// Parses a method's name, a formula after `=`, or a typed value.
    pub fn parse(profile: &Profile, spec: &ValueSpec, literal: &Literal) -> Outcome<Self> {
        let text = literal.text.trim();
        if let Some(formula) = text.strip_prefix('=') {
            return Self::formula(profile, spec, &Literal::quoted(formula, literal.place.clone()));
        }
        let worded = text.starts_with(char::is_alphabetic) && is_name(text) && spec.format.unit != Unit::Text;
        if spec.methods.contains_key(text) || spec.format.unit == Unit::Choice || (worded && !spec.methods.is_empty()) {
            return Self::method(spec, literal);
        }
        Self::typed(spec, literal)
    }

    fn typed(spec: &ValueSpec, literal: &Literal) -> Outcome<Self> {
        match (&spec.per, spec.format.unit) {
            (Some(_), _) => Err(error(m::column_cannot_be_typed(&spec.name)).at(&literal.place)),
            (_, Unit::Choice) => Self::method(spec, literal),
            _ => parse_typed(&spec.name, spec.format.unit, literal).map(Self::Typed),
        }
    }

    fn method(spec: &ValueSpec, literal: &Literal) -> Outcome<Self> {
        let name = literal.text.trim();
        if spec.methods.contains_key(name) {
            return Ok(Self::Method(name.into()));
        }
        let hint = suggest(name, spec.methods.keys()).unwrap_or_else(m::has_no_methods);
        Err(error(m::unknown_method(&spec.name, name)).at(&literal.place).hint(hint))
    }

    fn formula(profile: &Profile, spec: &ValueSpec, literal: &Literal) -> Outcome<Self> {
        let formula = match profile.knows(STANDARD) {
            true => Formula::replacing(&literal.text, &literal.place, &spec.frame)?,
            false => spec.replacement(literal)?,
        };
        profile.check_names(&formula)?;
        Ok(Self::Formula(Arc::new(formula)))
    }
}

impl Choice {
    pub fn trial(entry: Entry) -> Self {
        Self { entry, trial: true, ..Self::default() }
    }

    /// Whether the choice only adds a reason, a source or some rows, and leaves the note's rule as it is.
    pub fn only_annotates(&self) -> bool {
        self.entry == Entry::Standard && (self.why.is_some() || self.source.is_some() || !self.rows.is_empty())
    }

    /// Returns this choice's typed rows, together with the rows of `earlier` that they do not replace.
    pub fn rows_over(&self, earlier: &Self) -> Vec<TypedRow> {
        let kept = earlier.rows.iter().filter(|old| self.rows.iter().all(|new| new.keys != old.keys));
        kept.chain(&self.rows).cloned().collect()
    }

    /// Inserts this choice into `choices`. A trial of another method keeps the rows that the old choice typed.
    pub fn set_in(mut self, choices: &mut Choices, name: String) {
        if let Some(old) = choices.get(&name).filter(|_| self.trial && matches!(self.entry, Entry::Method(_))) {
            self.rows = self.rows_over(old);
        }
        choices.insert(name, self);
    }

    /// Parses `NAME=VALUE`, as `--set` takes it.
    pub fn parse_setting(profile: &Profile, setting: &str) -> Outcome<(String, Self)> {
        let (name, choice) = Self::parse_setting_in_prose(profile, setting)?;
        choice.doubt.clone().into_errors().or((name, choice))
    }

    /// Parses `NAME=VALUE` but accepts an ambiguous number, since prose has nobody to ask what the number means.
    pub fn parse_setting_in_prose(profile: &Profile, setting: &str) -> Outcome<(String, Self)> {
        let place = Span::whole("--set", setting);
        let (name, value) = setting.split_once('=').ok_or_else(|| error(m::expected_shape("NAME=VALUE")).at(&place))?;
        let spec = profile.value(name.trim(), &place.part(0..name.len()))?;
        let literal = Literal::quoted(value, place.part(name.len() + 1..setting.len()));
        let entry = Entry::parse(profile, spec, &literal)?;
        let doubt = thousands_doubt(spec, &literal);
        Ok((spec.name.clone(), Self { place: Some(literal.place), doubt, ..Self::trial(entry) }))
    }
}

/// Reads the `values` table under `parent`.
pub(crate) fn read_all(parent: &Fields<'_>, profile: &Profile) -> Choices {
    let Some(table) = parent.table("values") else { return Choices::new() };
    let read = |name| {
        let hint = (table.is_table(name) && !profile.knows(name)).then(m::label_adds_it);
        let spec = table.keep(profile.value(name, &table.key_place(name)).map_err(|problems| problems.hint(hint)))?;
        let mut choice = Choice { place: Some(table.key_place(name)), ..Choice::default() };
        let entry = if let Some(fields) = table.is_table(name).then(|| table.table(name)).flatten() {
            (choice.why, choice.source) = (fields.text("why"), fields.text("source"));
            choice.rule_why = fields.text("rule_why");
            let given = (fields.literal("value"), fields.literal("method"), fields.literal("formula"));
            choice.doubt = given.0.iter().map(|value| thousands_doubt(spec, value)).collect();
            choice.citation =
                fields.literal("note").map(|path| Citation { path, result: fields.text("result"), note: None });
            DECLARING_KEYS.into_iter().filter(|_| fields.has("label")).for_each(|key| fields.allow(key));
            let typed_rows = rows::read(spec, &fields);
            choice.rows = typed_rows.clone().unwrap_or_default();
            fields.finish();
            match given {
                _ if typed_rows.is_err() => typed_rows.map(|_| Entry::Standard),
                _ if fields.has(ROWS) && (fields.has("value") || fields.has("note")) => {
                    Err(error(m::only_one_of("`value`, `rows`, `note`")).at(&fields.place))
                }
                // `read_citations` replaces this error once it has read the manifest.
                (None, None, None) if choice.citation.is_some() => {
                    Ok(Entry::Invalid(error(m::note_not_read()).at(&fields.place)))
                }
                _ if choice.citation.take().is_some() => {
                    Err(error(m::only_one_of("`value`, `method`, `formula`, `note`")).at(&fields.place))
                }
                (Some(value), None, None) => Entry::typed(spec, &value),
                (None, Some(method), None) => Entry::method(spec, &method),
                (None, None, Some(formula)) => Entry::formula(profile, spec, &formula),
                (None, None, None) => Ok(Entry::Standard),
                _ => Err(error(m::only_one_of("`value`, `method`, `formula`")).at(&fields.place)),
            }
        } else {
            let literal = table.literal(name)?;
            choice.place = Some(literal.place.clone());
            choice.doubt = thousands_doubt(spec, &literal);
            Entry::parse(profile, spec, &literal)
        };
        let refused = if parent.format() >= 3 { std::mem::take(&mut choice.doubt) } else { Problems::default() };
        let entry = entry.and_then(|entry| refused.into_errors().or(entry));
        if let Some(replacement) = &spec.replaced_by {
            table.report(warning(m::value_replaced(name, replacement)).at(&choice.place).about(name));
        }
        choice.entry = entry.unwrap_or_else(|problems| {
            let problems = problems.about(name);
            table.report(problems.clone());
            Entry::Invalid(problems)
        });
        Some((name.into(), choice))
    };
    table.keys().into_iter().filter_map(read).collect()
}
