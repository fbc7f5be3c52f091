//! What each difference between two cases does to the headline.

mod differences;
mod labels;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use indexmap::IndexMap;
use rust_decimal::Decimal;

pub(crate) use self::differences::{Difference, Part, changed_lines};
use self::differences::{PROFILE, data, files, values};
use super::attribution::attribute;
use crate::engine::{Calculation, ResultRow, Study};
use crate::messages::{self as m, Text};
use crate::support::locking::lock;

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub differences: Vec<Difference>,
    /// The headline, or each of its rows, and then each row that differs in another result that is a column.
    pub shifts: Vec<Shift>,
    pub sequential: bool,
}

/// One figure on both sides.
#[derive(Clone, Debug)]
pub(crate) struct Shift {
    pub name: String,
    pub row: ResultRow,
    pub ends: [Option<Decimal>; 2],
    /// Only of the headline. Names joined by `+` cannot be changed apart.
    pub effects: Vec<(String, Decimal)>,
}

type Headlines = Vec<(ResultRow, Decimal)>;

/// A headline with more rows has its effects shared only in the first of them.
const MOST_ATTRIBUTED: usize = 50;

fn shifts(name: &str, sides: [&Calculation; 2]) -> Vec<Shift> {
    let mut found: IndexMap<Vec<String>, Shift> = IndexMap::new();
    for (end, side) in sides.into_iter().enumerate().rev() {
        // Two profiles are compared by their headlines, whatever those are called.
        let own = if name == sides[1].profile().results[0] { &side.profile().results[0] } else { name };
        for (row, number) in side.numbers(own) {
            let shift = Shift { name: name.into(), row: row.clone(), ends: [None; 2], effects: Vec::new() };
            found.entry(row.keys).or_insert(shift).ends[end] = Some(number);
        }
    }
    found.into_values().collect()
}

/// The first case with some of the second's changes. What only one of them gives is there for any that need it.
fn with_changes_taken(from: &Calculation, to: &Calculation, taken: &[&Difference]) -> Calculation {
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
    let (from, to) = (
        &from.with_values_typed(&stated).sharing_among_trials(),
        &to.with_values_typed(&stated).sharing_among_trials(),
    );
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
    let causes: Vec<&Difference> = differences.iter().filter(counts).collect();
    // Each subset of the changes is calculated once, and serves every row of the headline.
    let tried: Mutex<BTreeMap<Vec<usize>, Headlines>> = Mutex::default();
    let result = |changes: &[usize], keys: &[String]| {
        if !lock(&tried).contains_key(changes) {
            let mut rows = match changes.len() {
                0 => from.headlines(),
                count if count == causes.len() => to.headlines(),
                _ => with_changes_taken(from, to, &changes.iter().map(|&index| causes[index]).collect::<Vec<_>>())
                    .headlines(),
            };
            rows.truncate(2 * MOST_ATTRIBUTED);
            lock(&tried).insert(changes.into(), rows);
        }
        lock(&tried).get(changes)?.iter().find(|(row, _)| row.keys == keys).map(|(_, number)| *number)
    };
    let named = |(group, effect): (Vec<usize>, Decimal)| {
        (group.iter().map(|&index| causes[index].name.as_str()).collect::<Vec<_>>().join("+"), effect)
    };
    let (results, mut sequential) = (&to.profile().results, false);
    let mut all = shifts(&results[0], [from, to]);
    for shift in all.iter_mut().filter(|shift| shift.ends.iter().all(Option::is_some)).take(MOST_ATTRIBUTED) {
        let attribution = attribute(causes.len(), &|changes| result(changes, &shift.row.keys)).unwrap_or_default();
        shift.effects = attribution.effects.into_iter().map(named).collect();
        sequential |= attribution.sequential;
    }
    let others = results[1..].iter().flat_map(|name| shifts(name, [from, to]));
    all.extend(others.filter(|shift| !shift.row.keys.is_empty() && shift.ends[0] != shift.ends[1]));
    Comparison { shifts: all, sequential, differences }
}

impl Shift {
    fn line(&self, from: &Calculation, to: &Calculation) -> Text {
        let (spec, ties) = (&to.profile().values[&self.name], to.rounding.ties);
        let show = |number: Decimal| spec.format.show(number, ties);
        let told = match self.ends {
            [Some(before), Some(after)] => {
                let ends = if self.row.keys.is_empty() {
                    [from, to].map(Calculation::result)
                } else {
                    [before, after].map(show)
                };
                let fine = spec.format.with_decimals(spec.format.decimals + 2);
                format!("{} ({})", ends.join(" → "), fine.show_change(after.saturating_sub(before), ties)).into()
            }
            [Some(before), None] => m::row_removed(show(before)),
            [None, after] => m::row_added(show(after.unwrap_or_default())),
        };
        let title =
            if self.row.keys.is_empty() { spec.label.clone() } else { format!("{}, {}", spec.label, self.row.label) };
        Text::join(&[title.into(), told], ": ")
    }
}

impl Comparison {
    /// The account that the command line and the wizard both show. A heading is marked true.
    pub fn lines(&self, from: &Calculation, to: &Calculation) -> Vec<(bool, Text)> {
        let headline = to.profile().headline();
        let (fine, ties) = (headline.format.with_decimals(headline.format.decimals + 2), to.rounding.ties);
        let (leading, others): (Vec<&Shift>, Vec<&Shift>) =
            self.shifts.iter().partition(|own| own.name == headline.name);
        let mut lines: Vec<_> = leading.iter().enumerate().map(|(at, own)| (at == 0, own.line(from, to))).collect();
        lines.extend((!others.is_empty()).then(|| (true, m::other_results())));
        lines.extend(others.iter().map(|own| (false, m::indented(own.line(from, to)))));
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
        lines.extend(leading.iter().any(|own| !own.effects.is_empty()).then(|| {
            (
                true,
                if self.sequential {
                    m::effects_in_order(super::attribution::MOST_SHAPLEY_CHANGES)
                } else {
                    m::effects_shapley()
                },
            )
        }));
        let label = |names: &str| names.split('+').map(|name| to.profile().label(name)).collect::<Vec<_>>().join(" + ");
        for shift in
            leading.iter().filter(|own| own.row.keys.is_empty() || own.effects.iter().any(|(_, by)| !by.is_zero()))
        {
            lines.extend((!shift.row.keys.is_empty()).then(|| (false, m::indented(&shift.row.label))));
            lines.extend(shift.effects.iter().map(|(names, effect)| {
                (false, format!("  {:>14}  {} ({names})", fine.show_change(*effect, ties), label(names)).into())
            }));
        }
        lines
    }
}
