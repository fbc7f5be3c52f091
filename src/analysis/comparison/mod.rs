//! What each difference between two cases does to the headline.

mod differences;

use std::sync::Arc;

use rust_decimal::Decimal;

pub(crate) use self::differences::{Difference, Part, changed_lines};
use self::differences::{PROFILE, data, files, values};
use super::attribution::attribute;
use crate::engine::{Calculation, Study};
use crate::messages::{self as m, Text};

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub differences: Vec<Difference>,
    /// Names joined by `+` cannot be changed apart.
    pub effects: Vec<(String, Decimal)>,
    pub sequential: bool,
}

/// The first case with some of the second's changes. What only one of them gives is there for any that need it.
fn blend(from: &Calculation, to: &Calculation, taken: &[&Difference]) -> Calculation {
    let takes = |name: &str| taken.iter().any(|change| change.name == name);
    let mut study = Study::clone(if takes(PROFILE) { &to.study } else { &from.study });
    let sides = |name: &str| if takes(name) { [to, from] } else { [from, to] };
    for name in study.profile.clone().data.keys() {
        let read = sides(name)
            .into_iter()
            .find_map(|side| side.profile().data.contains_key(name).then(|| side.study.dataset(name).ok()).flatten());
        study.substitutes.extend(read.map(|dataset| (name.clone(), dataset)));
    }
    let choice = |name: &String| {
        let [first, second] = sides(name);
        Some((name.clone(), if first.rule(name).is_some() { first } else { second }.choices.get(name)?.clone()))
    };
    let choices = study.profile.values.keys().filter_map(choice).collect();
    Calculation::run(Arc::new(study), choices, Some(if takes(PROFILE) { to } else { from }))
}

/// Both calculations must have a headline.
pub(crate) fn compare(from: &Calculation, to: &Calculation) -> Comparison {
    // Without its file, a stated value cannot be split among what it was computed from, so it is one change.
    let stated = [from.stated_values(), to.stated_values()].concat();
    let mut differences = values(from, to);
    let (from, to) = (&from.fixing(&stated), &to.fixing(&stated));
    differences.retain(|change| !stated.contains(&change.name.as_str()));
    differences.extend(values(from, to).into_iter().filter(|change| stated.contains(&change.name.as_str())).map(
        |change| {
            let summary = m::stated_change(from.show_or_dash(&change.name), to.show_or_dash(&change.name));
            Difference { summary, ..change }
        },
    ));
    differences.extend([data(from, to), files(&from.study, &to.study)].concat());
    let on_both = |name: &str| {
        [from, to]
            .iter()
            .all(|side| side.profile().knows(name) && (side.rule(name).is_some() || side.is_available(name)))
    };
    let counts = |change: &&Difference| match change.part {
        Part::Value | Part::Data => on_both(&change.name) && (from.is_used(&change.name) || to.is_used(&change.name)),
        part => part == Part::Profile,
    };
    let players: Vec<&Difference> = differences.iter().filter(counts).collect();
    let result = |changes: &[usize]| match changes.len() {
        0 => from.headline(),
        count if count == players.len() => to.headline(),
        _ => blend(from, to, &changes.iter().map(|&index| players[index]).collect::<Vec<_>>()).headline(),
    };
    let attribution = attribute(players.len(), &result).unwrap_or_default();
    let named = |(group, effect): (Vec<usize>, Decimal)| {
        (group.iter().map(|&index| players[index].name.as_str()).collect::<Vec<_>>().join("+"), effect)
    };
    Comparison {
        effects: attribution.effects.into_iter().map(named).collect(),
        sequential: attribution.sequential,
        differences,
    }
}

impl Comparison {
    /// The account that the command line and the wizard both show. A heading is marked true.
    pub fn lines(&self, from: &Calculation, to: &Calculation) -> Vec<(bool, Text)> {
        let headline = to.profile().headline();
        let (fine, ties) = (headline.format.with_decimals(headline.format.decimals + 2), to.rounding.ties);
        let total = to.change_from(from).unwrap_or_default();
        let [before, after] = [from, to].map(Calculation::result);
        let mut lines =
            vec![(true, format!("{}: {before} → {after} ({})", headline.label, fine.show_change(total, ties)).into())];
        lines.extend(self.differences.is_empty().then(|| (false, m::no_differences())));
        lines.extend((!self.differences.is_empty()).then(|| (true, m::what_changed())));
        for change in &self.differences {
            lines.push((
                false,
                m::indented(Text::join(
                    &[change.name.as_str().into(), change.summary.clone()],
                    if change.summary == Text::default() { "" } else { ": " },
                )),
            ));
            lines.extend(change.details.iter().map(|detail| (false, m::indented(m::indented(m::indented(detail))))));
        }
        lines.extend((!self.effects.is_empty()).then(|| {
            (
                true,
                if self.sequential {
                    m::effects_in_order(super::attribution::MOST_TOGETHER)
                } else {
                    m::effects_shapley()
                },
            )
        }));
        let label = |names: &str| names.split('+').map(|name| to.profile().label(name)).collect::<Vec<_>>().join(" + ");
        lines.extend(self.effects.iter().map(|(names, effect)| {
            (false, format!("  {:>14}  {} ({names})", fine.show_change(*effect, ties), label(names)).into())
        }));
        lines
    }
}
