//! Each value of each built-in profile is typed, given another formula, or pointed at other data. Its note must then
//! say nothing of what was replaced as if it were adopted, whether the case or an agency's own rule replaced it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::numbering::walk;
use super::rewording::tokens::{Token, tokens, words};
use super::{Block, Inline, compose};
use crate::Language;
use crate::analysis::Lineage;
use crate::case::scaffold::new_case;
use crate::case::{CaseText, Choice, Entry};
use crate::engine::{Calculation, Study};
use crate::formula::Scalar;
use crate::number::calendar;
use crate::release::Release;
use crate::snapshot::built_in::{self, BuiltIn};
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{Bytes, Overlay};
use crate::support::testing::sweep;

fn source_mark(data: &str) -> String {
    format!("Editora{}Fim", data.replace('_', ""))
}

/// A profile's example, in which each of its data has a source that no other has.
fn example(profile: &str) -> BTreeMap<String, Bytes> {
    let mut files: BTreeMap<String, Bytes> = new_case(profile, true, Language::English).unwrap().into_iter().collect();
    let mut case: toml_edit::DocumentMut = str::from_utf8(&files["case.toml"]).unwrap().parse().unwrap();
    for (name, data) in
        case.get_mut("data").and_then(|all| all.as_table_like_mut()).into_iter().flat_map(|all| all.iter_mut())
    {
        data["source"] = toml_edit::value(source_mark(name.get()));
    }
    files.insert("case.toml".into(), case.to_string().into_bytes().into());
    files
}

/// The same example under a rule that extends its profile with one entry.
fn under_own_rule(
    base: &Calculation,
    files: &BTreeMap<String, Bytes>,
    name: &str,
    entry: &Entry,
) -> Option<Calculation> {
    let (profile, mut case) = (base.profile(), CaseText::parse(&files["case.toml"]).unwrap());
    case.set(&[], "profile", Some("regra".into()));
    case.set(&["values"], name, None);
    let (key, text) = match entry {
        Entry::Formula(formula) => ("formula", formula.place.text().to_owned()),
        Entry::Typed(typed) => {
            ("default", profile.values[name].format.bare().show_as_typed(typed.number()?).replace('.', ""))
        }
        _ => return None,
    };
    let rule =
        format!("format = 3\nextends = {:?}\nreference = \"Ato\"\n[values.{name}]\n{key} = {text:?}", profile.name);
    let changed_files = BTreeMap::from([
        ("case.toml".into(), case.to_bytes().into()),
        ("regra/profile.toml".into(), rule.into_bytes().into()),
    ]);
    let study = base.study.open_beside(&Overlay(&changed_files, &Overlay(files, &BuiltIn)), Release::CURRENT);
    Some(Calculation::of(study.ok()?))
}

/// Finds the statements in a note under an agency's own rule that would be true only of the base methodology.
fn faults_under_own_rule(calculation: &Calculation, words: &str) -> Vec<String> {
    let cites_an_item = |line: &&str| {
        let mut after = ["item ", "itens ", "Item "].iter().flat_map(|word| line.split(word).skip(1));
        after.any(|rest| rest.starts_with(|first: char| first.is_ascii_digit()))
    };
    let claims_a_departure = |line: &&str| {
        calculation.departures().is_empty()
            && ["distinta da prevista", "sse afastamento", "um afastamento"].iter().any(|phrase| line.contains(phrase))
    };
    words
        .lines()
        .filter(|line| cites_an_item(line) || claims_a_departure(line))
        .map(|line| format!("it says: {line}"))
        .collect()
}

/// The ways to replace one value: a typed number, a formula that reads nothing, its own formula scaled, and its own
/// formula over each other series of the case.
fn replacements(base: &Calculation, name: &str) -> Vec<Entry> {
    let (spec, computed) = (&base.profile().values[name], base.get(name).unwrap());
    let number = base.number(name).filter(|_| !spec.format.unit.is_whole());
    let number = number.map(|figure| spec.format.round(figure * Decimal::new(83, 2), base.rounding.ties));
    let mut formulas: Vec<String> = number.iter().map(|figure| format!("{figure} + 0")).collect();
    if let Some(tree) = computed.rule.formula().map(|formula| &formula.tree).filter(|_| spec.format.unit.is_numeric()) {
        formulas.extend((!spec.format.unit.is_whole()).then(|| format!("({tree}) * 0.83")));
        let is_series =
            |data: &&str| base.profile().data.get(*data).is_some_and(|declared| declared.columns.is_empty());
        let kind = |data: &str| base.profile().data[data].kind;
        for read in tree.names().into_iter().map(|(read, _)| read).filter(is_series).take(1) {
            let others = base
                .datasets()
                .into_iter()
                .map(|(other, _)| other)
                .filter(|other| *other != read && kind(other) == kind(read));
            formulas.extend(others.map(|other| tree.to_string().replace(&format!("({read},"), &format!("({other},"))));
        }
    }
    let parse = |text: &String| Choice::parse_setting(base.profile(), &format!("{name}=={text}")).ok();
    let custom = formulas.iter().filter_map(parse).map(|(_, choice)| choice.entry);
    number.map(|figure| Entry::Typed(Scalar::Number(figure))).into_iter().chain(custom).collect()
}

#[derive(Default)]
struct Printed {
    /// This is all the note's text except the section on departures, which tells what was replaced.
    words: String,
    /// The figures in bold or in a result box, which a reader takes as adopted.
    adopted: BTreeSet<String>,
    /// The dates and the years in the draft of the act.
    act: BTreeSet<String>,
}

fn printed(calculation: &Arc<Calculation>) -> Result<Printed, String> {
    let mut blocks = compose(calculation, &Manifest::for_preview(calculation))
        .map_err(|found| found.render(Language::English, false))?
        .blocks;
    let (mut found, mut section) = (Printed::default(), String::new());
    walk(&mut blocks, &mut |block| {
        section = block.opened_section().unwrap_or(&section).into();
        let mut lines = block.words();
        if let Block::Table { caption, .. } | Block::Figure { caption, .. } = block {
            lines.extend([&caption.source, &caption.note].map(|line| Inline::plain(line)));
        }
        let is_bold = |token: &Token| token.styles.iter().any(|style| matches!(style, Inline::Strong { .. }));
        match block {
            Block::Table { table, .. } => {
                lines.extend(table.rows.iter().flat_map(|row| &row.cells).map(|cell| Inline::plain(&cell.body)))
            }
            Block::Paragraph { body } => {
                found.adopted.extend(tokens(body).into_iter().filter(is_bold).map(|token| token.text))
            }
            Block::Highlight { value, .. } => found.adopted.extend(tokens(value).into_iter().map(|token| token.text)),
            _ => {}
        }
        let is_date = |text: &String| {
            text.rsplit('/')
                .next()
                .and_then(|year| year.parse::<u32>().ok())
                .is_some_and(|year| (1990..2100).contains(&year))
        };
        if section == "draft-act" && matches!(block, Block::Paragraph { .. }) {
            found.act.extend(words(&lines.join(" ")).into_iter().map(|token| token.text).filter(is_date));
        }
        if section != "departures" {
            found.words += &(lines.join("\n") + "\n");
        }
    });
    Ok(found)
}

fn periods(calculation: &Calculation) -> BTreeSet<String> {
    let windows = calculation.values().map(|(name, _)| Lineage::of(calculation, name));
    let spans = windows.flat_map(|lineage| lineage.period().into_iter().chain(lineage.windows));
    spans.map(|(from, to)| calendar::interval(from, to)).collect()
}

fn figures(calculation: &Calculation) -> BTreeSet<String> {
    let shown = calculation.values().filter_map(|(name, _)| calculation.show(name));
    shown.flat_map(|text| words(&text)).map(|token| token.text).filter(|text| text.contains(',')).collect()
}

/// What the note of `varied` wrongly keeps of the note of `base`.
fn faults(base: &Calculation, before: &Printed, varied: &Arc<Calculation>, name: &str) -> Vec<String> {
    let after = match printed(varied) {
        Ok(after) => after,
        Err(cause) => return vec![format!("the note cannot be written:\n{cause}")],
    };
    let unread = base.datasets().into_iter().map(|(data, _)| data).filter(|data| !varied.is_used(data));
    let mut found: Vec<String> = unread
        .filter(|data| after.words.contains(&source_mark(data)))
        .map(|data| format!("it credits `{data}`"))
        .collect();
    let gone = &periods(base) - &periods(varied);
    found.extend(gone.iter().filter(|period| after.words.contains(*period)).map(|period| format!("it dates {period}")));
    let replaced = base.show(name).into_iter().flat_map(|text| words(&text)).map(|token| token.text);
    let stale =
        replaced.filter(|text| text.contains(',') && after.adopted.contains(text) && !figures(varied).contains(text));
    found.extend(stale.map(|figure| format!("it prints {figure} in bold")));
    found.extend((before.act != after.act).then(|| format!("its act has {:?} for {:?}", after.act, before.act)));
    if varied.profile().base.is_some() {
        found.extend(faults_under_own_rule(varied, &after.words));
    }
    found.extend(after.words.contains("**").then(|| "it prints the marks of bold type".into()));
    found.extend(after.words.contains(":::").then(|| "it prints the mark of a passage".into()));
    found
}

#[test]
fn nothing_of_a_replaced_value_is_printed_as_adopted() {
    let mut all = Vec::new();
    for profile in built_in::profile_names() {
        let files = example(&profile);
        let base = Arc::new(Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap()));
        let tries =
            base.values().flat_map(|(name, _)| replacements(&base, name).into_iter().map(move |entry| (name, entry)));
        // One replacement in five is made by an agency's rule as well.
        let tries = tries.enumerate().flat_map(|(index, (name, entry))| {
            let by_rule = (index % 5 == 0).then(|| (name, entry.clone(), true));
            [(name, entry, false)].into_iter().chain(by_rule)
        });
        let tries = sweep(&profile, tries.collect(), 8);
        if tries.is_empty() {
            continue;
        }
        let before = printed(&base).unwrap_or_else(|cause| panic!("{profile}: {cause}"));
        let check = |(name, entry, by_rule): &(&str, Entry, bool)| {
            let choice = Choice { entry: entry.clone(), why: Some("Motivo único.".into()), ..Choice::default() };
            let varied = Arc::new(match by_rule {
                true => under_own_rule(&base, &files, name, entry)?,
                false => base.vary([((*name).into(), choice)]),
            });
            let profile = if *by_rule { format!("a rule over {profile}") } else { profile.clone() };
            let how = varied.get(name)?.rule.formula().map_or("typed".into(), |formula| format!("= {}", formula.tree));
            let found = varied.check().ok().map(|_| faults(&base, &before, &varied, name))?;
            Some(found.into_iter().map(|fault| format!("{profile}, with {name} {how}: {fault}")).collect::<Vec<_>>())
        };
        let checked: Vec<Vec<String>> = tries.par_iter().filter_map(check).collect();
        assert!(
            checked.len() * 3 > tries.len(),
            "{profile}: only {} of {} replacements compute",
            checked.len(),
            tries.len()
        );
        all.extend(checked.concat());
    }
    assert!(all.is_empty(), "{}", all.join("\n"));
}
