//! Values and series that a case or a proposal adds to its profile, by giving them a label.

use super::{DataKind, DataSpec, Profile, ROUNDING, ValueSpec};
use crate::diagnostic::error;
use crate::formula::{STANDARD, is_name};
use crate::messages as m;
use crate::number::{Format, Scale, Unit};
use crate::text::fields::Fields;

/// The keys that declare a new value, beside those that set any value.
pub(crate) const DECLARING_KEYS: [&str; 7] = ["label", "short", "symbol", "unit", "decimals", "prefix", "suffix"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Additions {
    pub values: Vec<ValueSpec>,
    pub data: Vec<DataSpec>,
}

impl Additions {
    /// Reads the values and series that the `values` and `data` tables under `parent` declare. Other faults in those
    /// tables are reported by the code that reads the choices.
    pub fn read(parent: &Fields<'_>, profile: &Profile) -> Self {
        let mut found = Self::default();
        for part in ["values", "data"] {
            let Some(table) = parent.is_table(part).then(|| parent.table(part)).flatten() else { continue };
            let entries = table.keys().into_iter().filter(|name| table.is_table(name));
            for (name, fields) in entries.filter_map(|name| Some((name, table.table(name)?))) {
                let Some(label) = fields.has("label").then(|| fields.text("label")).flatten() else { continue };
                let was_added = match part {
                    "values" => profile.values.get(name).is_some_and(|spec| spec.added),
                    _ => profile.data.get(name).is_some_and(|spec| spec.added),
                };
                let is_taken = profile.knows(name) && !was_added || found.values.iter().any(|spec| spec.name == name);
                if !is_name(name) || name == STANDARD {
                    fields.report(error(m::bad_name(name)));
                } else if is_taken {
                    fields.report(error(m::name_is_taken(name)).hint(m::name_is_taken_hint()).about(name));
                } else if part == "values" {
                    found.values.push(new_value(name, label, &fields));
                } else {
                    found.data.push(new_series(name, label, &fields));
                }
            }
        }
        found
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty() && self.data.is_empty()
    }
}

fn new_value(name: &str, label: String, fields: &Fields<'_>) -> ValueSpec {
    let mut spec = ValueSpec { label, added: true, ..ValueSpec::new(name, fields.place.clone()) };
    let units: Vec<_> = Unit::NAMES.iter().copied().filter(|(_, unit)| *unit != Unit::Choice).collect();
    super::value::read_format(fields, &mut spec.format, fields.word("unit", &units));
    (spec.short, spec.symbol) = (fields.text("short"), fields.text("symbol"));
    spec
}

fn new_series(name: &str, label: String, fields: &Fields<'_>) -> DataSpec {
    let scale = fields.word("unit", Scale::NAMES).unwrap_or(Scale::Number);
    DataSpec {
        label,
        symbol: fields.text("symbol"),
        kind: fields
            .word("kind", &[("series", DataKind::Series), ("panel", DataKind::Panel)])
            .unwrap_or(DataKind::Series),
        scale,
        format: Format::new(if scale == Scale::Number { Unit::Number } else { Unit::Percent }),
        added: true,
        ..DataSpec::new(name, fields.place.clone())
    }
}

impl Profile {
    /// Adds the values and series to the profile. Each new value gets a step in the wizard, and a value that was added
    /// before takes its new declaration.
    pub fn add(&mut self, additions: &Additions) {
        for value in &additions.values {
            if self.values.insert(value.name.clone(), value.clone()).is_none() {
                let at = self.steps.iter().position(|step| step == ROUNDING).unwrap_or(self.steps.len());
                self.steps.insert(at, value.name.clone());
            }
        }
        self.data.extend(additions.data.iter().map(|data| (data.name.clone(), data.clone())));
    }

    /// Lists the added values with their formats. The format is the only part of the declaration that affects a
    /// computed value.
    pub fn added_formats(&self) -> impl Iterator<Item = (&String, &Format)> {
        self.values.values().filter(|value| value.added).map(|value| (&value.name, &value.format))
    }
}
