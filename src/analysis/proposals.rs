//! What the proposals of a consultation do to the headline.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::attribution::attribute;
use crate::case::consultation::Scenario;
use crate::engine::{Calculation, Consultation, InForce};

/// The result of a scenario, and each proposal's share in it.
pub(crate) struct ScenarioEffects<'a> {
    pub calculation: Arc<Calculation>,
    /// The effects, which sum to the change from the note. Proposals that cannot be applied apart share one effect.
    pub effects: Vec<Effect<'a>>,
    pub sequential: bool,
}

pub(crate) struct Effect<'a> {
    pub group: Vec<InForce<'a>>,
    /// The effect on the headline, or on its first row.
    pub size: Decimal,
    /// The effect on each row of the headline, as printed.
    pub shown: String,
}

/// Rows of a headline whose effects are told.
const MOST_ROWS: usize = 8;

pub(crate) fn outlook<'a>(
    current: &Calculation,
    consultation: &'a Consultation,
    scenario: &Scenario,
) -> ScenarioEffects<'a> {
    let in_force = consultation.in_force(scenario);
    let calculation = Arc::new(current.in_scenario(scenario));
    let (rows, mut effects, mut sequential) = (calculation.headlines(), Vec::<Effect<'a>>::new(), false);
    let shared = calculation.sharing_among_trials();
    for (position, (row, _)) in rows.iter().take(MOST_ROWS).enumerate() {
        let result = |taken: &[usize]| {
            let there = shared.note_with_changes(taken.iter().map(|&index| in_force[index].1)).headlines();
            there.into_iter().find(|(other, _)| other.keys == row.keys).map(|(_, number)| number)
        };
        let attribution = attribute(in_force.len(), &result).unwrap_or_default();
        sequential |= attribution.sequential;
        for (place, (group, size)) in attribution.effects.into_iter().enumerate() {
            let (shown, group) = (row.labelled(&current.show_effect(size)), group.iter().map(|&index| in_force[index]));
            match effects.get_mut(place).filter(|_| position > 0) {
                Some(effect) if effect.group.len() == group.len() => effect.shown += &format!("; {shown}"),
                Some(_) => break,
                None => effects.push(Effect { group: group.collect(), size, shown }),
            }
        }
    }
    ScenarioEffects { effects, sequential, calculation }
}
