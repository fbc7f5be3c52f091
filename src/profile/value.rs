//! One `[values.NAME]` table.

use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::evidence::read_error_formula;
use super::{ErrorRule, Offer, Prescription, Range, parse_typed};
use crate::diagnostic::{Span, error};
use crate::formula::{Formula, Frame, Scalar};
use crate::messages as m;
use crate::number::{Format, Unit};
use crate::text::fields::Fields;
use crate::text::names::suggest;

#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub label: String,
    pub help: String,
    pub formula: Arc<Formula>,
    /// The method is one way to read a point that the source leaves open, so choosing it is no departure.
    pub reading: bool,
    /// Why a result under this method cannot be set beside one under the others, as a clause. It is usually empty.
    pub caveat: String,
    /// This formula gives the method's standard error, where the value's own `error` does not apply.
    pub error: Option<Arc<Formula>>,
    /// This layer of the profile gave the method its formula.
    pub layer: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct ValueSpec {
    pub name: String,
    pub label: String,
    /// A profile gives the label with its article here when the article cannot be guessed.
    pub noun: Option<String>,
    /// This label is used where there is little room.
    pub(super) short: Option<String>,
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
    /// The indices and the checks around each of its formulas.
    pub frame: Frame,
    pub exact: bool,
    /// An earlier act fixed the value, so typing it is no departure. Its formula only spares the case the typing.
    pub settled: bool,
    /// The value is a step of bookkeeping, which the workbook shows and the note does not.
    pub working: bool,
    /// The methodology gives no rule for the value, so its formula or its default is the profile's own reading.
    pub assumption: bool,
    /// The note writes the value's formula out inside the equations that use it.
    pub inline: bool,
    /// The value is a statistic that the note describes in words, with no equation.
    pub described: bool,
    pub rules: IndexMap<String, Prescription>,
    /// The value's rows could single out a customer, so no output shows them.
    pub confidential: bool,
    /// The value is an extra whose absence is a warning in any document but a draft.
    pub wanted: bool,
    /// The next note keeps this date or year, while it moves the others forward.
    pub stays: bool,
    /// The named value has replaced this one, which stays so that cases that name it still open.
    pub replaced_by: Option<String>,
    /// Citing another note for this value takes that note's result of this name.
    pub from_note: Option<String>,
    pub valid: Range,
    pub usual: Range,
    /// The sensitivity analysis moves the value by this amount.
    pub shock: Option<Decimal>,
    /// The sensitivity analysis moves the value, or each of its rows, by this share of itself.
    pub relative_shock: Option<Decimal>,
    pub error: ErrorRule,
    pub offer: Offer,
    pub default: Option<Scalar>,
    pub formula: Option<Arc<Formula>>,
    pub methods: IndexMap<String, Method>,
    pub default_method: Option<String>,
    /// This method is used when the case chooses none and lacks what the default method needs.
    pub fallback_method: Option<String>,
    /// Rows that an earlier note computed stay as they were, so the next note carries them, and typing one is no departure.
    pub carried: bool,
    /// `first_layer` declared the value, and `rule_layer` last changed its default, its formula or its default method.
    pub first_layer: usize,
    pub rule_layer: usize,
    /// An extending profile lifted the base's rules that prescribed these things.
    pub lifted_rules: Vec<String>,
    /// An extending profile added or replaced the rules that prescribe these things.
    pub added_rules: Vec<String>,
    /// A case or a proposal declared this value.
    pub added: bool,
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

fn read_frame(fields: &Fields<'_>) -> Frame {
    let mut frame = Frame::default();
    for (count, index) in fields.literals("each").unwrap_or_default().into_iter().enumerate() {
        match count {
            0 | 1 => frame.add_index(&index.text, &index.place),
            _ => fields.report(error(m::two_indices_at_most()).at(&index.place)),
        }
    }
    if let Some(checks) = fields.table("checks") {
        for refusal in checks.keys() {
            checks.literal(refusal).into_iter().for_each(|check| frame.add_check(&check.text, &check.place, refusal));
        }
    }
    frame
}

impl ValueSpec {
    pub(super) fn new(name: &str, place: Span) -> Self {
        Self {
            name: name.into(),
            label: String::new(),
            noun: None,
            short: None,
            symbol: None,
            format: Format::new(Unit::Number),
            help: String::new(),
            clause: String::new(),
            source: String::new(),
            how: String::new(),
            per: None,
            frame: Frame::default(),
            exact: false,
            settled: false,
            working: false,
            assumption: false,
            inline: false,
            described: false,
            rules: IndexMap::new(),
            confidential: false,
            wanted: false,
            stays: false,
            fallback_method: None,
            carried: false,
            first_layer: 0,
            rule_layer: 0,
            lifted_rules: Vec::new(),
            added_rules: Vec::new(),
            added: false,
            replaced_by: None,
            from_note: None,
            relative_shock: None,
            valid: Range::default(),
            usual: Range::default(),
            shock: None,
            error: ErrorRule::None,
            offer: Offer::None,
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

    /// Whether the methodology gives no formula for this value.
    pub fn is_input(&self) -> bool {
        self.formula.is_none() && self.methods.is_empty()
    }

    /// Whether another note is likely to have set this value: the profile says so, or leaves this rate wholly to the
    /// case.
    pub fn invites_citation(&self) -> bool {
        self.from_note.is_some() || (self.format.unit.is_rate() && self.is_input() && self.default.is_none())
    }

    /// Whether rounding at each step applies to the value's rows. A column with no index is only a series to be
    /// summarised, and is not rounded.
    pub fn is_rounded_by_row(&self) -> bool {
        self.frame.indices() > 0 && !self.exact
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Arc<Formula>> {
        self.formula.iter().chain(self.methods.values().map(|method| &method.formula))
    }

    pub(super) fn read(&mut self, fields: &Fields<'_>, layer: usize) {
        let is_inherited = self.first_layer < layer;
        if is_inherited {
            self.forget_description(fields, layer);
        }
        for (slot, key) in [
            (&mut self.label, "label"),
            (&mut self.help, "help"),
            (&mut self.clause, "clause"),
            (&mut self.source, "source"),
            (&mut self.how, "how"),
        ] {
            amend(slot, fields.text(key));
        }
        for (slot, key) in [
            (&mut self.noun, "noun"),
            (&mut self.short, "short"),
            (&mut self.symbol, "symbol"),
            (&mut self.per, "per"),
            (&mut self.replaced_by, "replaced_by"),
            (&mut self.from_note, "from_note"),
        ] {
            amend(slot, fields.text(key).map(Some));
        }
        read_format(fields, &mut self.format, fields.word("unit", Unit::NAMES));
        for (slot, key) in [
            (&mut self.exact, "exact"),
            (&mut self.settled, "settled"),
            (&mut self.working, "working"),
            (&mut self.assumption, "assumption"),
            (&mut self.inline, "inline"),
            (&mut self.described, "described"),
            (&mut self.confidential, "confidential"),
            (&mut self.wanted, "wanted"),
            (&mut self.stays, "stays"),
            (&mut self.carried, "carried"),
        ] {
            amend(slot, fields.flag(key));
        }
        amend(&mut self.valid, Range::read(fields, "valid", &self.name, &self.format));
        amend(&mut self.usual, Range::read(fields, "usual", &self.name, &self.format));
        let typed = |key| fields.keep(parse_typed(&self.name, self.format.unit, &fields.literal(key)?));
        amend(&mut self.shock, typed("shock").map(|shock| shock.number().filter(|shock| !shock.is_zero())));
        let share = fields
            .literal("relative_shock")
            .and_then(|literal| fields.keep(parse_typed(&self.name, Unit::Percent, &literal)));
        amend(&mut self.relative_shock, share.map(|share| share.number().filter(|share| !share.is_zero())));
        let default = typed("default");
        if is_inherited && !fields.has("each") && !fields.has("checks") {
            self.amend_rule(fields, default, layer);
        } else {
            self.read_rule(fields, default);
        }
        self.read_rules(fields, is_inherited);
        self.read_evidence(fields);
        if self.label.is_empty() {
            fields.report(error(m::key_required("label", &self.name)));
        }
        fields.finish();
    }

    /// Reads the value's default, formula or methods. Giving any of them, or `input = true`, replaces the rule that was
    /// included.
    fn read_rule(&mut self, fields: &Fields<'_>, default: Option<Scalar>) {
        let frame = read_frame(fields);
        let formula = |fields: &Fields<'_>| {
            let literal = fields.literal("formula")?;
            fields.keep(Formula::framed(&literal.text, &literal.place, &frame)).map(Arc::new)
        };
        let methods = fields.named_tables("methods");
        for key in ["each", "checks"].into_iter().filter(|key| fields.has(key)) {
            if methods.is_empty() && !fields.has("formula") {
                fields.report(error(m::needs_a_formula(key, &self.name)).at(&fields.key_place(key)));
            }
        }
        if fields.flag("input") == Some(true) || !methods.is_empty() || fields.has("formula") || fields.has("default") {
            (self.default, self.formula, self.default_method) = (default, formula(fields), None);
            self.methods.clear();
            (self.frame, self.fallback_method) = (frame.clone(), None);
        }
        for (name, method) in methods {
            let own_name =
                || Formula::parse(&format!("\"{}\"", name.replace('"', "")), &method.place).ok().map(Arc::new);
            let found = formula(&method).or_else(|| own_name().filter(|_| self.format.unit == Unit::Choice));
            let (label, help) = (method.text("label"), method.text("help").unwrap_or_default());
            let caveat = method.text("caveat").unwrap_or_default();
            let (reading, error_formula) = (method.flag("reading").unwrap_or(false), read_error_formula(&method));
            match (label, found) {
                (Some(label), Some(formula)) => drop(self.methods.insert(
                    name.into(),
                    Method { label, help, formula, reading, caveat, error: error_formula, layer: self.rule_layer },
                )),
                (None, _) => method.report(error(m::key_required("label", name))),
                (_, None) if !method.has("formula") => method.report(error(m::key_required("formula", name))),
                _ => {}
            }
            method.finish();
        }
        self.read_chosen_methods(fields);
    }

    pub(super) fn read_chosen_methods(&mut self, fields: &Fields<'_>) {
        for (slot, key) in
            [(&mut self.default_method, "default_method"), (&mut self.fallback_method, "fallback_method")]
        {
            let Some(literal) = fields.literal(key) else { continue };
            if !self.methods.contains_key(&literal.text) {
                fields.report(
                    error(m::unknown_method(&self.name, &literal.text))
                        .at(&literal.place)
                        .hint(suggest(&literal.text, self.methods.keys())),
                );
            }
            *slot = Some(literal.text);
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
