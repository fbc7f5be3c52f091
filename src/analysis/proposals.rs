//! What the proposals of a consultation do to the headline.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::attribution::attribute;
use crate::case::consultation::Scenario;
use crate::engine::{Calculation, Consultation, InForce};
use crate::number::DASH;

/// The result of a scenario, and each proposal's share in it.
pub(crate) struct Outlook<'a> {
    pub calculation: Arc<Calculation>,
    /// They sum to the change from the note. Proposals that cannot be applied apart share one effect.
    pub effects: Vec<(Vec<InForce<'a>>, Decimal)>,
    pub sequential: bool,
}

pub(crate) fn outlook<'a>(own: &Calculation, consultation: &'a Consultation, scenario: &Scenario) -> Outlook<'a> {
    let in_force = consultation.in_force(scenario);
    let calculation = Arc::new(own.in_scenario(scenario));
    let result = |taken: &[usize]| calculation.under(taken.iter().map(|&index| in_force[index].1)).headline();
    let attribution = attribute(in_force.len(), &result).unwrap_or_default();
    let named = |(group, effect): (Vec<usize>, Decimal)| (group.iter().map(|&index| in_force[index]).collect(), effect);
    Outlook {
        effects: attribution.effects.into_iter().map(named).collect(),
        sequential: attribution.sequential,
        calculation,
    }
}

impl Calculation {
    /// A change in the headline: in basis points if it is a rate.
    pub fn show_effect(&self, effect: Decimal) -> String {
        self.profile().headline().format.of_effects().show_change(effect, self.rounding.ties)
    }

    /// How far the headline is from another's, or a dash if either has none.
    pub fn show_effect_over(&self, base: &Self) -> String {
        let effect = self.change_from(base);
        effect.map_or_else(|| DASH.into(), |effect| self.show_effect(effect))
    }
}
