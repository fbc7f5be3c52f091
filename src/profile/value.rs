//! One `[values.NAME]` table.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::{Range, parse_typed};
use crate::diagnostic::{Span, error};
use crate::formula::{Formula, Scalar};
use crate::messages as m;
use crate::number::{Format, Unit};
use crate::text::fields::Fields;
use crate::text::names::suggest;

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub label: String,
    pub help: String,
    pub formula: Arc<Formula>,
}

#[derive(Clone, Debug)]
pub(crate) struct ValueSpec {
    pub name: String,
    pub label: String,
    /// The label where there is little room.
    short: Option<String>,
    pub symbol: Option<String>,
    pub format: Format,
    pub help: String,
    pub clause: String,
    /// Where the default comes from, or the usual source of a typed value.
    pub source: String,
    /// Its formula in words, for the summary table.
    pub how: String,
    /// For a column, what each row is.
    pub per: Option<String>,
    pub exact: bool,
    pub valid: Range,
    pub usual: Range,
    /// How far the sensitivity analysis moves it.
    pub shock: Option<Decimal>,
    pub default: Option<Scalar>,
    pub formula: Option<Arc<Formula>>,
    pub methods: IndexMap<String, Method>,
    pub default_method: Option<String>,
    pub place: Span,
}

/// Overwrites `slot` if a key was given, so that a profile can amend a value that it includes.
pub(super) fn amend<T>(slot: &mut T, given: Option<T>) {
    if let Some(given) = given {
        *slot = given;
    }
}

pub(super) fn read_format(fields: &Fields<'_>, format: &mut Format, unit: Option<Unit>) {
    amend(format, unit.map(Format::new));
    amend(&mut format.decimals, fields.count("decimals", 18));
    amend(&mut format.prefix, fields.literal("prefix").map(|literal| literal.text));
    amend(&mut format.suffix, fields.text("suffix"));
}

impl ValueSpec {
    pub(super) fn new(name: &str, place: Span) -> Self {
        Self {
            name: name.into(),
            label: String::new(),
            short: None,
            symbol: None,
            format: Format::new(Unit::Number),
            help: String::new(),
            clause: String::new(),
            source: String::new(),
            how: String::new(),
            per: None,
            exact: false,
            valid: Range::default(),
            usual: Range::default(),
            shock: None,
            default: None,
            formula: None,
            methods: IndexMap::new(),
            default_method: None,
            place,
        }
    }

    pub fn short(&self) -> &str {
        self.short.as_deref().unwrap_or(&self.label)
    }

    /// Whether the methodology gives no formula for it.
    pub fn is_input(&self) -> bool {
        self.formula.is_none() && self.methods.is_empty()
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Arc<Formula>> {
        self.formula.iter().chain(self.methods.values().map(|method| &method.formula))
    }

    pub(super) fn read(&mut self, fields: &Fields<'_>) {
        for (slot, key) in [
            (&mut self.label, "label"),
            (&mut self.help, "help"),
            (&mut self.clause, "clause"),
            (&mut self.source, "source"),
            (&mut self.how, "how"),
        ] {
            amend(slot, fields.text(key));
        }
        for (slot, key) in [(&mut self.short, "short"), (&mut self.symbol, "symbol"), (&mut self.per, "per")] {
            amend(slot, fields.text(key).map(Some));
        }
        read_format(fields, &mut self.format, fields.word("unit", Unit::NAMES));
        amend(&mut self.exact, fields.flag("exact"));
        amend(&mut self.valid, Range::read(fields, "valid", &self.name, &self.format));
        amend(&mut self.usual, Range::read(fields, "usual", &self.name, &self.format));
        let typed = |key| fields.keep(parse_typed(&self.name, self.format.unit, &fields.literal(key)?));
        amend(&mut self.shock, typed("shock").map(|shock| shock.number().filter(|shock| !shock.is_zero())));
        let default = typed("default");
        self.read_rule(fields, default);
        if self.label.is_empty() {
            fields.report(error(m::key_required("label", &self.name)));
        }
        fields.finish();
    }

    /// A default, a formula or methods. Giving any of them, or `input = true`, replaces what was included.
    fn read_rule(&mut self, fields: &Fields<'_>, default: Option<Scalar>) {
        let formula = |fields: &Fields<'_>| {
            let literal = fields.literal("formula")?;
            fields.keep(Formula::parse(&literal.text, &literal.place)).map(Arc::new)
        };
        let methods = fields.named_tables("methods");
        if fields.flag("input") == Some(true) || !methods.is_empty() || fields.has("formula") || fields.has("default") {
            (self.default, self.formula, self.default_method) = (default, formula(fields), None);
            self.methods.clear();
        }
        for (name, method) in methods {
            let own_name =
                || Formula::parse(&format!("\"{}\"", name.replace('"', "")), &method.place).ok().map(Arc::new);
            let found = formula(&method).or_else(|| own_name().filter(|_| self.format.unit == Unit::Choice));
            let (label, help) = (method.text("label"), method.text("help").unwrap_or_default());
            match (label, found) {
                (Some(label), Some(formula)) => drop(self.methods.insert(name.into(), Method { label, help, formula })),
                (None, _) => method.report(error(m::key_required("label", name))),
                (_, None) if !method.has("formula") => method.report(error(m::key_required("formula", name))),
                _ => {}
            }
            method.finish();
        }
        if let Some(literal) = fields.literal("default_method") {
            if !self.methods.contains_key(&literal.text) {
                fields.report(
                    error(m::unknown_method(&self.name, &literal.text))
                        .at(&literal.place)
                        .hint(suggest(&literal.text, self.methods.keys())),
                );
            }
            self.default_method = Some(literal.text);
        }
        if [self.default.is_some(), self.formula.is_some(), self.default_method.is_some()]
            .into_iter()
            .filter(|given| *given)
            .count()
            > 1
        {
            fields.report(error(m::only_one_of("`default`, `formula`, `default_method`")));
        }
    }
}
