//! What prose reads as `predecessor`. `docs/prose.md` lists it.

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use crate::analysis::{succession, was_known};
use crate::case::Predecessor;
use crate::engine::{Calculation, Rule};
use crate::number::{DASH, calendar};

/// Rounds the shares so that they add up to `whole`, the difference of the printed results. Any remainder goes, a unit
/// at a time, to the shares that rounding moved most.
fn round_to_total(shares: &[Decimal], whole: Decimal, places: u32) -> Vec<Decimal> {
    let mut rounded: Vec<Decimal> = shares.iter().map(|share| share.round_dp(places)).collect();
    for _ in 0..shares.len() + 2 {
        let gap = rounded.iter().fold(whole.round_dp(places), |gap, share| gap.saturating_sub(*share));
        let unit = Decimal::new(if gap.is_sign_negative() { -1 } else { 1 }, places);
        let rounding_loss = |index: &usize| shares[*index].saturating_sub(rounded[*index]).saturating_mul(unit);
        let Some(index) = (0..shares.len()).max_by_key(rounding_loss).filter(|_| !gap.is_zero()) else { break };
        rounded[index] = rounded[index].saturating_add(unit);
    }
    rounded
}

pub(super) fn describe(calculation: &Calculation, earlier: &Predecessor) -> Value {
    let (profile, ties, found) = (calculation.profile(), calculation.rounding.ties, succession(calculation, earlier));
    let (headline, format) = (&profile.results[0], &profile.headline().format);
    let between = |name: &str, now: Decimal, then: Decimal| {
        let format = calculation.get(name).map_or(format, |computed| &computed.format);
        let change = format.round(now, ties).saturating_sub(format.round(then, ties));
        (change, format.show_change(change, ties))
    };
    let rows: Vec<(Value, Decimal)> = (calculation.headlines().into_iter())
        .filter_map(|(row, now)| {
            let key = if row.label.is_empty() { headline.clone() } else { format!("{headline}[{}]", row.label) };
            let (then, before) = earlier.figures.get(&key)?;
            let ((size, change), after) = (between(headline, now, *then), format.show(now, ties));
            Some((json!({ "label": row.label, "before": before, "after": after, "change": change }), size))
        })
        .collect();
    let whole = rows.first().map(|(_, size)| *size).unwrap_or_default();
    let has_rest = !found.effects.is_empty() && !format.round(found.rest, ties).is_zero();
    let shares: Vec<Decimal> =
        found.effects.iter().map(|(_, size)| *size).chain(has_rest.then_some(found.rest)).collect();
    let shares = round_to_total(&shares, whole, (format.decimals + format.unit.places()).min(28));
    let share =
        |name: &str| found.effects.iter().position(|(parameter, _)| parameter == name).map(|index| shares[index]);
    let line = |name: &String| {
        let (then, before) = earlier.figures.get(name)?;
        Some(json!({
            "name": name,
            "label": profile.label(name),
            "before": before,
            "after": calculation.show(name),
            "change": between(name, calculation.number(name)?, *then).1,
            "effect": share(name).map_or_else(|| DASH.into(), |size| format.show_change(size, ties)),
        }))
    };
    let largest =
        found.effects.iter().filter(|(name, _)| share(name) != Some(Decimal::ZERO)).max_by_key(|(_, size)| size.abs());
    let size_of = |name: &String| share(name).map(|size| size.abs());
    let as_large = |(largest, _): &(String, Decimal)| {
        found.effects.iter().filter(|(name, _)| size_of(name) >= size_of(largest)).count()
    };
    let bridge = earlier.figures.get(headline).filter(|_| largest.is_some()).map(|(then, _)| {
        let steps = found
            .effects
            .iter()
            .zip(&shares)
            .map(|((name, _), size)| (profile.short(name).to_owned(), size.to_string()));
        let ends = [("= Anterior", *then), ("= Nesta nota", calculation.headline().unwrap_or_default())];
        let [first, last] = ends.map(|(label, number)| (label.to_owned(), format.round(number, ties).to_string()));
        [first].into_iter().chain(steps).chain([last]).collect::<IndexMap<_, _>>()
    });
    let covered: IndexSet<String> = found.parameters.iter().flat_map(|listed| calculation.rests_on(listed)).collect();
    let reads_rows = |name: &str| calculation.get(name).is_some_and(|computed| computed.reads_rows());
    // A computed value counts as compared only if every input that the case gives for it is compared. One that
    // summarises rows is not compared merely because a compared value reads the same data.
    let is_compared = |name: &String| {
        let under = calculation.rests_on(name);
        let is_given =
            |input: &&String| calculation.get(input).is_none_or(|computed| matches!(computed.rule, Rule::Typed(_)));
        (covered.contains(name) || !reads_rows(name))
            && under.iter().any(|input| covered.contains(input))
            && under.iter().filter(is_given).all(|input| covered.contains(input))
    };
    let under_headline = calculation.rests_on(headline);
    let is_typed =
        |name: &&String| calculation.get(name).is_some_and(|computed| matches!(computed.rule, Rule::Typed(_)));
    let parameters: IndexSet<&String> =
        profile.steps.iter().chain(calculation.choices.keys().filter(is_typed)).collect();
    let lacking =
        parameters.into_iter().filter(|name| under_headline.contains(*name) && calculation.number(name).is_some());
    let lacking: Vec<&String> =
        lacking.filter(|name| !was_known(calculation, earlier, name) && !is_compared(name)).collect();
    // A value that would follow from a lacking one, with no data, is not named as well.
    let is_first = |name: &&&String| {
        reads_rows(name) || !calculation.rests_on(name).iter().any(|under| under != **name && lacking.contains(&under))
    };
    json!({
        "name": earlier.name,
        "date": earlier.date.map(calendar::in_full).unwrap_or_default(),
        "fingerprint": earlier.fingerprint.clone().unwrap_or_default(),
        "rows": rows.iter().map(|(row, _)| row).collect::<Vec<_>>(),
        "direction": whole.cmp(&Decimal::ZERO) as i8,
        "distance": format.show_distance(whole, ties),
        "lines": found.parameters.iter().filter_map(line).collect::<Vec<_>>(),
        "figures": earlier.figures.iter().map(|(name, (_, before))| json!({ "name": name, "before": before })).collect::<Vec<_>>(),
        "lacking": lacking.iter().filter(is_first).map(|name| profile.label(name)).collect::<Vec<_>>(),
        "is_shared": !found.effects.is_empty(),
        "largest": largest.and_then(|(name, _)| line(name)),
        "is_tied": largest.is_some_and(|largest| as_large(largest) > 1),
        "rest": shares.last().filter(|_| has_rest).map(|size| format.show_change(*size, ties)).unwrap_or_default(),
        "sequential": found.sequential,
        "bridge": bridge,
    })
}
