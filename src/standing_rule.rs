//! Making an agency's standing rule of the choices in a case.

use std::sync::Arc;

use toml_edit::{DocumentMut, Item, Table, Value, value};

use crate::case::scaffold::Files;
use crate::case::{CaseText, Choice, Entry};
use crate::diagnostic::{Outcome, error};
use crate::engine::{Calculation, Rule, reached};
use crate::formula::{Expr, Formula, Node};
use crate::messages as m;
use crate::number::Scale;
use crate::profile::{BASED_ON, DECLARING_KEYS, DataKind, DataSpec, EXTENDS};
use crate::release::Release;
use crate::snapshot::Role;
use crate::snapshot::built_in::{self, PROFILES};
use crate::text::fields::FORMAT;
use crate::text::names::word_for;

/// A choice of the case that could be the rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Candidate {
    pub name: String,
    /// The key of the profile's rule that the value breaks. `None` means that the candidate is how the value is set.
    pub broken_rule: Option<String>,
    /// Whether the choice is probably meant as a rule. A figure typed over an estimate is seldom meant for every note.
    pub is_likely: bool,
}

/// Lists a note's choices that could become a rule: its departures and its methods other than the default. Values that
/// the case added are not listed, because they go into the rule with the formulas that read them.
pub(crate) fn candidates(calculation: &Calculation) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (name, computed) in calculation.values().filter(|_| calculation.study.consultation.is_none()) {
        let (spec, choice) = (&calculation.profile().values[name], calculation.choices.get(name));
        let is_set = choice.is_some_and(|choice| choice.entry != Entry::Standard && choice.citation.is_none());
        let is_other_method = computed.rule.method().is_some() && !computed.rule.is_standard_of(spec);
        if is_set && !spec.added && (calculation.overrides(name) || is_other_method) {
            let is_likely = !matches!(computed.rule, Rule::Typed(_)) || spec.default.is_some();
            found.push(Candidate { name: name.into(), broken_rule: None, is_likely });
        }
        let breaches = calculation.breaches(name);
        let broken =
            spec.rules.iter().filter(|(_, rule)| breaches.iter().any(|breach| breach.prescribed == rule.prescribed));
        found.extend(broken.map(|(key, _)| Candidate {
            name: name.into(),
            broken_rule: Some(key.clone()),
            is_likely: true,
        }));
    }
    found
}

/// If a value's formula is the methodology's with one series replaced, returns the labels of the old and new series.
pub(crate) fn swapped_series<'a>(calculation: &'a Calculation, name: &str) -> Option<[&'a str; 2]> {
    let (profile, Entry::Formula(formula)) = (calculation.profile(), &calculation.choices.get(name)?.entry) else {
        return None;
    };
    let series = |tree: &Expr| -> Vec<&'a DataSpec> {
        tree.names().into_iter().filter_map(|(read, _)| profile.data.get(read)).collect()
    };
    let swap = |standard: &Arc<Formula>| {
        let mut pairs = series(&standard.tree).into_iter().zip(series(&formula.tree));
        let (old, new) = pairs.find(|(old, new)| old.name != new.name)?;
        let other = Expr { node: Node::Name(new.name.clone()), args: Vec::new(), range: 0..0 };
        let is_alike = standard.tree.without_requirements().with_name_replaced(&old.name, &other) == formula.tree;
        is_alike.then_some([old.label.as_str(), new.label.as_str()])
    };
    let spec = &profile.values[name];
    Rule::of(spec, None).ok()?.formula().and_then(swap)
}

/// The chosen values, and the values and series of the case's own that their formulas read.
fn names_in_rule(calculation: &Calculation, chosen: &[Candidate]) -> Vec<String> {
    let profile = calculation.profile();
    let is_added = |name: &&str| profile.values.get(*name).map_or_else(|| profile.data[*name].added, |spec| spec.added);
    let roots = chosen.iter().filter(|one| one.broken_rule.is_none()).map(|one| one.name.clone());
    let read = |name: &str| match calculation.choices.get(name).map(|choice| &choice.entry) {
        Some(Entry::Formula(formula)) => {
            formula.tree.names().into_iter().map(|(read, _)| read).filter(is_added).map(String::from).collect()
        }
        _ => Vec::new(),
    };
    reached(roots, read).into_iter().collect()
}

/// The table `[part.name]` of the rule, made if need be.
fn entry<'a>(rule: &'a mut DocumentMut, part: &str, name: &str) -> &'a mut Item {
    let mut parent = Table::new();
    parent.set_implicit(true);
    rule[part].or_insert(Item::Table(parent))[name].or_insert(Item::Table(Table::new()))
}

fn write_value(table: &mut Item, case: &CaseText, name: &str, choice: &Choice) {
    let written = |key: &str| case.value(&["values", name, key]);
    for (key, declared) in DECLARING_KEYS.into_iter().filter_map(|key| Some((key, written(key)?))) {
        table[key] = value(declared);
    }
    let (key, setting): (&str, Option<Value>) = match &choice.entry {
        Entry::Method(method) => ("default_method", Some(method.into())),
        Entry::Formula(formula) => ("formula", Some(formula.place.text().trim().into())),
        _ => ("default", written("value").or_else(|| case.value(&["values", name]))),
    };
    table[key] = setting.map(value).unwrap_or_default();
    if let Some(source) = choice.source.as_ref().filter(|_| key == "default") {
        table["source"] = value(source);
    }
}

/// The files of a profile that extends the case's with these choices. `reference` is the act that sets it.
pub(crate) fn rule_files(calculation: &Calculation, chosen: &[Candidate], reference: &str) -> Outcome<Files> {
    if chosen.is_empty() {
        return Err(error(m::nothing_to_make_a_rule_of()).hint(m::nothing_to_make_a_rule_of_hint()));
    }
    let (profile, case) = (calculation.profile(), CaseText::parse(calculation.study.case.source.text().as_bytes())?);
    let mut rule = DocumentMut::new();
    rule["format"] = value(FORMAT);
    rule[EXTENDS] = value(&profile.name);
    rule[BASED_ON] = value(Release::CURRENT.version());
    rule["reference"] = value(reference);
    for name in names_in_rule(calculation, chosen) {
        if let Some(choice) = calculation.choices.get(&name) {
            let table = entry(&mut rule, "values", &name);
            write_value(table, &case, &name, choice);
            if let Some([old, new]) = swapped_series(calculation, &name) {
                table["how"] = value(format!("Cálculo do método de base, com “{new}” em lugar de “{old}”"));
            }
        } else if let Some(spec) = profile.data.get(&name) {
            let table = entry(&mut rule, "data", &name);
            table["label"] = value(&spec.label);
            table["unit"] = value(word_for(Scale::NAMES, spec.scale));
            table["help"] = calculation
                .study
                .data_source(&name)
                .map(|source| value(format!("Fonte: {source}.")))
                .unwrap_or_default();
            table["symbol"] = spec.symbol.as_ref().map(value).unwrap_or_default();
            if spec.kind == DataKind::Panel {
                table["kind"] = value("panel");
            }
        }
    }
    for (name, lifted) in chosen.iter().filter_map(|one| Some((&one.name, one.broken_rule.as_ref()?))) {
        entry(&mut rule, "values", name)["rules"][lifted] = value(false);
    }
    // A base of the agency's own goes inside the rule's folder, which can then be copied alone.
    let is_own_base = |path: &str| !path.starts_with(&format!("{PROFILES}/")) || built_in::file(path).is_none();
    let inputs = calculation
        .study
        .snapshot
        .inputs
        .iter()
        .filter(|(path, input)| input.role == Role::Profile && is_own_base(path));
    let base =
        inputs.map(|(path, input)| (path.trim_start_matches(&format!("{PROFILES}/")).to_owned(), input.bytes.clone()));
    Ok(base.chain([("profile.toml".into(), rule.to_string().into_bytes().into())]).collect())
}

/// Points a case at the rule in `folder`, and takes out of it what the rule now says.
pub(crate) fn follow_rule(calculation: &Calculation, chosen: &[Candidate], folder: &str, case: &mut CaseText) {
    case.set(&[], "profile", Some(folder.into()));
    for name in names_in_rule(calculation, chosen) {
        match calculation.choices.get(&name) {
            Some(choice) if choice.rows.is_empty() => case.set(&["values"], &name, None),
            Some(_) => ["method", "why"].into_iter().for_each(|key| case.set_choice(&["values"], &name, key, None)),
            None => ["label", "symbol", "kind"].into_iter().for_each(|key| case.set(&["data", &name], key, None)),
        }
    }
}
