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
    /// The rule of the profile that the value breaks, or none for the way in which the value is set.
    pub broken_rule: Option<String>,
    /// A figure typed over an estimate is seldom meant for every note.
    pub is_likely: bool,
}

/// The departures and the readings of a note, less the values that it added, which go with whatever reads them.
pub(crate) fn candidates(own: &Calculation) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (name, computed) in own.values().filter(|_| own.study.consultation.is_none()) {
        let (spec, choice) = (&own.profile().values[name], own.choices.get(name));
        let is_set = choice.is_some_and(|own| own.entry != Entry::Standard && own.citation.is_none());
        let is_other_method = computed.rule.method().is_some() && !computed.rule.is_standard_of(spec);
        if is_set && !spec.added && (own.overrides(name) || is_other_method) {
            let is_likely = !matches!(computed.rule, Rule::Typed(_)) || spec.default.is_some();
            found.push(Candidate { name: name.into(), broken_rule: None, is_likely });
        }
        let breaches = own.breaches(name);
        let broken = spec.rules.iter().filter(|(_, rule)| breaches.iter().any(|own| own.prescribed == rule.prescribed));
        found.extend(broken.map(|(key, _)| Candidate {
            name: name.into(),
            broken_rule: Some(key.clone()),
            is_likely: true,
        }));
    }
    found
}

/// The labels of the series that a value's formula replaced and of the one that it reads, if nothing else differs from
/// a formula of the methodology.
pub(crate) fn swapped_series<'a>(own: &'a Calculation, name: &str) -> Option<[&'a str; 2]> {
    let (profile, Entry::Formula(formula)) = (own.profile(), &own.choices.get(name)?.entry) else { return None };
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
fn names_in_rule(own: &Calculation, chosen: &[Candidate]) -> Vec<String> {
    let profile = own.profile();
    let is_added = |name: &&str| profile.values.get(*name).map_or_else(|| profile.data[*name].added, |own| own.added);
    let roots = chosen.iter().filter(|one| one.broken_rule.is_none()).map(|one| one.name.clone());
    let read = |name: &str| match own.choices.get(name).map(|choice| &choice.entry) {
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
pub(crate) fn rule_files(own: &Calculation, chosen: &[Candidate], reference: &str) -> Outcome<Files> {
    if chosen.is_empty() {
        return Err(error(m::nothing_to_make_a_rule_of()).hint(m::nothing_to_make_a_rule_of_hint()));
    }
    let (profile, case) = (own.profile(), CaseText::parse(own.study.case.source.text().as_bytes())?);
    let mut rule = DocumentMut::new();
    rule["format"] = value(FORMAT);
    rule[EXTENDS] = value(&profile.name);
    rule[BASED_ON] = value(Release::CURRENT.version());
    rule["reference"] = value(reference);
    for name in names_in_rule(own, chosen) {
        if let Some(choice) = own.choices.get(&name) {
            let table = entry(&mut rule, "values", &name);
            write_value(table, &case, &name, choice);
            if let Some([old, new]) = swapped_series(own, &name) {
                table["how"] = value(format!("Cálculo do método de base, com “{new}” em lugar de “{old}”"));
            }
        } else if let Some(spec) = profile.data.get(&name) {
            let table = entry(&mut rule, "data", &name);
            table["label"] = value(&spec.label);
            table["unit"] = value(word_for(Scale::NAMES, spec.scale));
            table["help"] =
                own.study.data_source(&name).map(|source| value(format!("Fonte: {source}."))).unwrap_or_default();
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
    let inputs =
        own.study.snapshot.inputs.iter().filter(|(path, input)| input.role == Role::Profile && is_own_base(path));
    let base =
        inputs.map(|(path, input)| (path.trim_start_matches(&format!("{PROFILES}/")).to_owned(), input.bytes.clone()));
    Ok(base.chain([("profile.toml".into(), rule.to_string().into_bytes().into())]).collect())
}

/// Points a case at the rule in `folder`, and takes out of it what the rule now says.
pub(crate) fn follow_rule(own: &Calculation, chosen: &[Candidate], folder: &str, case: &mut CaseText) {
    case.set(&[], "profile", Some(folder.into()));
    for name in names_in_rule(own, chosen) {
        match own.choices.get(&name) {
            Some(choice) if choice.rows.is_empty() => case.set(&["values"], &name, None),
            Some(_) => ["method", "why"].into_iter().for_each(|key| case.set_choice(&["values"], &name, key, None)),
            None => ["label", "symbol", "kind"].into_iter().for_each(|key| case.set(&["data", &name], key, None)),
        }
    }
}
