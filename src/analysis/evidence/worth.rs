//! What the result, and each change in it, is worth in money a year.

use rust_decimal::Decimal;

use super::typed;
use crate::analysis::{sensitivities, without_breach, without_departure};
use crate::case::Kind;
use crate::engine::Calculation;

/// One change, as printed, with what it adds to the stake.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub label: String,
    pub result: String,
    pub money: Decimal,
}

#[derive(Clone, Debug)]
pub(crate) struct Worth {
    pub stake: Decimal,
    /// What a tenth of a point more in the headline adds, if that is a rate.
    pub tenth: Option<Decimal>,
    /// Each parameter lowered and raised.
    pub sensitivities: Vec<Change>,
    /// The result without each departure.
    pub departures: Vec<Change>,
    pub scenarios: Vec<Change>,
    /// Each proposal alone, and then each of their scenarios, against the note under consultation.
    pub proposals: Vec<Change>,
}

fn change(label: String, base: &Calculation, other: &Calculation) -> Option<Change> {
    Some(Change { label, result: other.result(), money: other.stake_over(base)? })
}

fn proposals(calculation: &Calculation) -> Vec<Change> {
    let Some(consultation) = &calculation.study.consultation else { return Vec::new() };
    // The stake's inputs may have been given only for this analysis, and so be in neither the note nor the proposals.
    let inputs = calculation.profile().stake_inputs().into_iter();
    let inputs: Vec<_> =
        inputs.filter_map(|name| Some((name.to_owned(), calculation.choices.get(name)?.clone()))).collect();
    let with_base = |other: Calculation| other.vary(inputs.clone());
    let note = with_base(calculation.note_with_changes([]));
    let changing = consultation.proposals.iter().filter(|proposal| !proposal.changes.is_empty());
    let alone = changing.map(|proposal| {
        (format!("Proposta {}", consultation.name(proposal)), calculation.note_with_changes([&proposal.changes]))
    });
    let together = consultation.scenarios.iter().map(|scenario| {
        let label = match scenario.name.as_str() {
            _ if consultation.kind == Kind::Report => "Nota final".into(),
            "" => "Todas as propostas".into(),
            name => format!("Cenário {name}"),
        };
        (label, calculation.in_scenario(scenario))
    });
    alone.chain(together).filter_map(|(label, other)| change(label, &note, &with_base(other))).collect()
}

impl Worth {
    /// What 0,10 point more in the headline adds to the stake, before any rounding.
    pub fn of_a_tenth(calculation: &Calculation) -> Option<Decimal> {
        calculation.stake().filter(|_| calculation.profile().headline().format.unit.is_rate())?;
        let (exact, profile) = (calculation.unrounded(), calculation.profile());
        let raised = typed(&profile.results[0], exact.headline()?.checked_add(Decimal::new(1, 3))?);
        exact.number_with(profile.stake.as_ref()?, [raised])?.checked_sub(exact.stake()?)
    }

    /// `None` unless the stake can be computed.
    pub fn of(calculation: &Calculation) -> Option<Self> {
        let (stake, profile) = (calculation.stake()?, calculation.profile());
        let moved = sensitivities(calculation, true).into_iter().flat_map(|line| {
            let ends = [("−", line.down), ("+", line.up)].into_iter().zip(line.stakes);
            ends.filter_map(move |((sign, figure), money)| {
                let result = profile.headline().format.show(figure?, calculation.rounding.ties);
                Some(Change { label: format!("{}: {sign}{}", line.short, line.size), result, money: money? })
            })
        });
        let undone = |name: &str| {
            let label = profile.label(name);
            let overridden = without_departure(calculation, name).map(|other| (label.to_owned(), other));
            let kept = calculation.broken_rules(name).into_iter().filter_map(|rule| {
                Some((format!("{label} ({})", rule.prescribed), without_breach(calculation, name, rule)?))
            });
            let others = overridden.into_iter().chain(kept);
            others.filter_map(|(label, other)| change(label, calculation, &other)).collect::<Vec<_>>()
        };
        let departures = calculation.departures().into_iter().filter(|_| calculation.study.consultation.is_none());
        let scenarios = calculation.scenarios();
        Some(Self {
            stake,
            tenth: Self::of_a_tenth(calculation),
            sensitivities: moved.collect(),
            departures: departures.flat_map(undone).collect(),
            scenarios: scenarios
                .iter()
                .filter_map(|(one, other)| change(one.title.clone(), calculation, other))
                .collect(),
            proposals: proposals(calculation),
        })
    }
}
