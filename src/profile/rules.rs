//! What a methodology prescribes beyond formulas and defaults, such as a window's length or a sample's members.

use super::ValueSpec;
use crate::diagnostic::error;
use crate::formula::Formula;
use crate::messages as m;
use crate::text::fields::Fields;
use crate::text::names::suggest;

/// One `[values.NAME.rules.RULE]`. Breaking it is a departure.
#[derive(Clone, Debug)]
pub(crate) struct Prescription {
    pub holds: Formula,
    pub prescribed: String,
    /// This text says what a case that breaks the rule did instead. Each part is some words and the formula that
    /// followed them in braces.
    pub adopted: Vec<(String, Option<Formula>)>,
    /// The inputs that would keep the rule, each with its formula. They measure what breaking the rule is worth.
    pub restore: Vec<(String, Formula)>,
    /// A case of an earlier format built without this rule, so it is only warned if it gives no reason.
    pub from_format: u32,
}

impl Prescription {
    pub(super) fn read(name: &str, fields: &Fields<'_>) -> Option<Self> {
        let [holds, prescribed, adopted] = ["holds", "prescribed", "adopted"].map(|key| {
            let found = fields.literal(key);
            found.is_none().then(|| fields.report(error(m::key_required(key, name))));
            found
        });
        let mut restore = Vec::new();
        if let Some(inputs) = fields.table("restore") {
            for input in inputs.keys() {
                let formula = inputs.literal(input).and_then(|it| inputs.keep(Formula::parse(&it.text, &it.place)));
                restore.extend(formula.map(|formula| (input.to_owned(), formula)));
            }
        }
        let from_format = fields.count("from_format", 99).unwrap_or(0);
        fields.finish();
        let (holds, adopted) = (holds?, adopted?);
        let part = |part: &str| match part.split_once('{') {
            Some((words, formula)) => Some((words.into(), Some(fields.keep(Formula::parse(formula, &adopted.place))?))),
            None => Some((part.into(), None)),
        };
        Some(Self {
            holds: fields.keep(Formula::parse(&holds.text, &holds.place))?,
            prescribed: prescribed?.text,
            adopted: adopted.text.split('}').map(part).collect::<Option<_>>()?,
            restore,
            from_format,
        })
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        std::iter::once(&self.holds).chain(self.adopted.iter().filter_map(|(_, formula)| formula.as_ref()))
    }

    pub fn names(&self) -> Vec<&str> {
        self.formulas().flat_map(|formula| formula.tree.names()).map(|(name, _)| name).collect()
    }
}

impl ValueSpec {
    /// Whether an extending profile has added, replaced or lifted any of this value's rules.
    pub fn has_amended_rules(&self) -> bool {
        !self.added_rules.is_empty() || !self.lifted_rules.is_empty()
    }

    pub(super) fn read_rules(&mut self, fields: &Fields<'_>, is_inherited: bool) {
        for (name, rule) in fields.named_tables_or_false("rules") {
            match rule {
                Some(rule) => {
                    let Some(read) = Prescription::read(name, &rule) else { continue };
                    self.added_rules.extend(is_inherited.then(|| read.prescribed.clone()));
                    self.rules.insert(name.into(), read);
                }
                None => match self.rules.shift_remove(name) {
                    Some(lifted) => self.lifted_rules.push(lifted.prescribed),
                    None => {
                        fields.report(error(m::unknown_rule(&self.name, name)).hint(suggest(name, self.rules.keys())))
                    }
                },
            }
        }
    }
}
