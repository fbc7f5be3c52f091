//! Two documents' results, the effect of each difference between them, and the differences themselves.

use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::pictures;
use super::results::{measure_the_same, side_by_side};
use super::wording::{Wording, bilingual};
use crate::analysis::{Comparison, Difference, Shift, compare};
use crate::document::chart::Step;
use crate::engine::Calculation;
use crate::messages as m;

/// How one figure of the headline goes from the first side to the second, with the largest effect first.
fn bridge(found: &Comparison, shift: &Shift, [from, to]: [&Calculation; 2], names: [&str; 2]) -> Option<Value> {
    let (before, after, ties) = (shift.ends[0]?, shift.ends[1]?, to.rounding.ties);
    let (headline, mut effects) = (to.profile().headline(), shift.effects.clone());
    effects.retain(|(_, effect)| !effect.is_zero());
    if !found.sequential {
        effects.sort_by_key(|(_, effect)| std::cmp::Reverse(effect.abs()));
    }
    let called = |group: &str, is_short: bool| {
        let one = |name| match [to, from].map(Calculation::profile).into_iter().find(|profile| profile.knows(name)) {
            Some(profile) if is_short => profile.short(name).to_owned(),
            Some(profile) => profile.label(name).to_owned(),
            None => m::methodology_label().pt().to_owned(),
        };
        group.split('+').map(one).collect::<Vec<_>>().join(" + ")
    };
    let steps = || {
        let total = |name: &str, number: Decimal| Step { name: name.into(), number, is_total: true };
        let parts =
            effects.iter().map(|(group, effect)| Step { name: called(group, true), number: *effect, is_total: false });
        std::iter::once(total(names[0], before)).chain(parts).chain([total(names[1], after)]).collect()
    };
    let title = if shift.row.label.is_empty() {
        headline.short().into()
    } else {
        format!("{}, {}", headline.short(), shift.row.label)
    };
    let told = |(group, effect): &(String, Decimal)| {
        let money = found.money_of(group, to).filter(|_| shift.row.keys.is_empty());
        let money = money.map(|money| format!(" ({money} por ano)")).unwrap_or_default();
        json!([called(group, false), to.show_effect(*effect) + &money])
    };
    let listed: Vec<Value> = effects.iter().map(told).collect();
    let picture = pictures::waterfall(steps, &title, &headline.format, ties);
    (!listed.is_empty()).then(|| json!({ "title": title, "effects": listed, "picture": picture }))
}

/// `names` are what the waterfall calls its two ends.
pub(super) fn comparison(from: &Calculation, to: &Calculation, names: [&str; 2]) -> Value {
    let (mut found, wording) = (compare(from, to), Wording(Some(to.profile())));
    found.label_differences(from, to);
    let [one, other] = [from, to].map(|side| side.profile().headline());
    let can_subtract = measure_the_same(&one.format, &other.format);
    let shifts = found.shifts.iter().filter(|_| can_subtract);
    let bridges: Vec<Value> = shifts.filter_map(|shift| bridge(&found, shift, [from, to], names)).collect();
    let remark = match (can_subtract, found.sequential) {
        (false, _) => Some(m::results_measure_otherwise(&one.label, &other.label)),
        _ if bridges.is_empty() => None,
        (_, true) => Some(m::effects_depend_on_order()),
        (_, false) => Some(m::effects_in_any_order()),
    };
    let difference = |change: &Difference| json!({ "summary": wording.text(&change.summary), "details": wording.lines(&change.details) });
    json!({
        "results": side_by_side(&[from, to]),
        "bridges": bridges,
        "remark": remark.as_ref().map(bilingual),
        "differences": found.differences.iter().map(difference).collect::<Vec<_>>(),
    })
}
