//! Each built-in profile under seeded random choices: what its note claims, and the arithmetic that it prints.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;
use rust_decimal::Decimal;

use super::math::Math;
use super::{Block, Inline, compose};
use crate::Language;
use crate::case::scaffold::new_case;
use crate::case::{Choice, Entry};
use crate::engine::{Calculation, Study};
use crate::formula::Scalar;
use crate::snapshot::built_in::{self, BuiltIn};
use crate::snapshot::manifest::Manifest;
use crate::snapshot::{Bytes, Overlay};
use crate::support::testing::seeded;

/// A note must not print these phrases. They are verdicts that no calculation supports, or words of an unfinished note.
const FORBIDDEN_PHRASES: [&str; 6] = [
    "compatível com o risco",
    "oscila menos",
    "Não informada",
    "O critério adotado é o seguinte",
    "Bloomberg",
    "relato da",
];

fn example(profile: &str) -> Calculation {
    let files: BTreeMap<String, Bytes> = new_case(profile, true, Language::English).unwrap().into_iter().collect();
    Calculation::of(Study::open(&Overlay(&files, &BuiltIn), Arc::default()).unwrap())
}

/// Picks another method if the value has one and `how` is even. Otherwise it types a scaled copy of the value's number.
fn other_entry(base: &Calculation, name: &str, how: usize) -> Option<Entry> {
    let spec = &base.profile().values[name];
    let others: Vec<&String> =
        spec.methods.keys().filter(|method| Some(*method) != spec.default_method.as_ref()).collect();
    if how.is_multiple_of(2) && !others.is_empty() {
        return Some(Entry::Method(others[how / 2 % others.len()].clone()));
    }
    let scaled = base.number(name).filter(|_| !spec.format.unit.is_whole())? * Decimal::new(30 + (how % 110) as i64, 2);
    Some(Entry::Typed(Scalar::Number(spec.format.round(scaled, base.rounding.ties))))
}

/// Parses a printed number. Returns the number and half a unit of its last digit.
fn parse_printed(text: &str) -> Option<(f64, f64)> {
    let digits: String = text.chars().filter(|letter| letter.is_ascii_digit() || *letter == ',').collect();
    let (sign, scale) = (if text.contains('−') { -1.0 } else { 1.0 }, if text.contains('%') { 0.01 } else { 1.0 });
    let unit = digits.split_once(',').map_or(1.0, |(_, decimals)| decimals.chars().fold(1.0, |unit, _| unit / 10.0));
    (!text.contains('/') || text.contains("R$"))
        .then_some((digits.replace(',', ".").parse::<f64>().ok()? * sign * scale, unit * scale / 2.0))
}

/// Computes what a reader with a calculator gets. Returns `None` for anything beyond the four operations and powers.
fn worked_out(items: &[Math]) -> Option<f64> {
    let is = |at: usize, signs: &[&str]| signs.iter().any(|sign| items[at] == Math::sign(sign));
    let last =
        |signs: &[&str]| (1..items.len()).rfind(|at| is(*at, signs) && !matches!(items[at - 1], Math::Sign { .. }));
    if let Some(at) = last(&["+", "−"]).or_else(|| last(&["×"])) {
        let (left, right) = (worked_out(&items[..at])?, worked_out(&items[at + 1..])?);
        return Some(if is(at, &["+"]) {
            left + right
        } else if is(at, &["−"]) {
            left - right
        } else {
            left * right
        });
    }
    let of = |part: &Math| worked_out(&part.clone().into_items());
    match items {
        [_, rest @ ..] if is(0, &["−"]) => worked_out(rest).map(|number| -number),
        [Math::Word { text }] => parse_printed(text).map(|(number, _)| number),
        [Math::Row { items }] => worked_out(items),
        [Math::Fence { open: '(' | '[', body, .. }] => of(body),
        [Math::Fraction { over, under }] => Some(of(over)? / of(under)?),
        [Math::Scripts { base, below: None, above: Some(power) }] => Some(libm::pow(of(base)?, of(power)?)),
        _ => None,
    }
}

/// Checks a note's claims and its arithmetic, and returns how many of its equations were worked out.
fn check_note(calculation: Calculation, changed: &[(String, Choice)]) -> usize {
    let about = format!(
        "{} with {:?}",
        calculation.profile().name,
        changed.iter().map(|(name, choice)| (name, &choice.entry)).collect::<Vec<_>>()
    );
    let (manifest, calculation) = (Manifest::for_preview(&calculation), Arc::new(calculation));
    let blocks = compose(&calculation, &manifest)
        .unwrap_or_else(|problems| panic!("{about}: {}", problems.headline().pt()))
        .blocks;
    let cells = blocks.iter().flat_map(|block| match block {
        Block::Table { table, .. } => {
            table.rows.iter().flat_map(|row| &row.cells).map(|cell| Inline::plain(&cell.body)).collect()
        }
        other => other.words(),
    });
    let words = cells.collect::<Vec<_>>().join("\n");
    for phrase in FORBIDDEN_PHRASES {
        assert!(!words.contains(phrase), "{about} says {phrase:?}");
    }
    let overrides = |name: &String| {
        calculation.get(name).is_some_and(|computed| computed.rule.departs_from(&calculation.profile().values[name]))
    };
    let departed: Vec<&String> = changed.iter().map(|(name, _)| name).filter(|name| overrides(name)).collect();
    let claims_none = ["Não há afastamentos", "sem afastamentos"].iter().any(|claim| words.contains(claim));
    assert_eq!(claims_none, departed.is_empty() && calculation.departures().is_empty(), "{about}");
    for name in departed {
        assert!(
            words.contains(&format!("Motivo de {}.", calculation.profile().label(name))),
            "{about} does not justify {name}"
        );
    }
    assert!(words.contains(&calculation.result()), "{about} does not print its result");
    let numbers = blocks
        .iter()
        .filter_map(|block| if let Block::Equation(equation) = block { equation.numbers.as_ref() } else { None });
    let closes = |numbers: &&super::math::Display| {
        let items: Vec<Math> = numbers.lines.iter().flat_map(|line| line.clone().into_items()).collect();
        let sides: Vec<&[Math]> = items.split(|item| *item == Math::sign("=")).collect();
        let [_, steps, [Math::Word { text }]] = sides[..] else { return false };
        let (Some(got), Some((printed, slack))) = (worked_out(steps), parse_printed(text)) else { return false };
        assert!((got - printed).abs() <= slack * 1.000_001, "{about}: {} gives {got}", numbers.linear());
        true
    };
    numbers.filter(closes).count()
}

#[test]
fn under_random_choices_a_note_claims_only_what_holds_and_its_arithmetic_closes() {
    let (config, picks) = (seeded(5), prop::collection::vec((0..1000_usize, 0..1000_usize), 1..4));
    let (count, mut runner) = (config.cases, TestRunner::new(config));
    let mut draw =
        || (0..count).map(|_| picks.new_tree(&mut runner).unwrap().current()).chain([Vec::new()]).collect::<Vec<_>>();
    let all: Vec<_> = built_in::profile_names().into_iter().map(|profile| (profile, draw())).collect();
    all.par_iter().for_each(|(profile, draws)| {
        let base = example(profile);
        let names: Vec<&String> =
            base.profile().steps.iter().chain(&base.profile().results).filter(|name| base.is_used(name)).collect();
        let tried = draws.iter().filter_map(|picks| {
            let chosen = |(which, how): &(usize, usize)| {
                let name = names[which % names.len()];
                let why = Some(format!("Motivo de {}.", base.profile().label(name)));
                Some((name.clone(), Choice { entry: other_entry(&base, name, *how)?, why, ..Choice::default() }))
            };
            let changed: Vec<(String, Choice)> = picks.iter().filter_map(chosen).collect();
            let varied = base.vary(changed.clone());
            varied.check().is_ok().then(|| check_note(varied, &changed))
        });
        let worked: Vec<usize> = tried.collect();
        assert!(worked.len() * 2 > draws.len() && worked.iter().sum::<usize>() > 0, "{profile}: {worked:?}");
    });
}
