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
use crate::formula::Scalar;
use crate::messages::{self as m, Text};
use crate::support::locking::lock;

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub differences: Vec<Difference>,
    /// The headline, or each of its rows, and then each row that differs in another result that is a column.
    pub shifts: Vec<Shift>,
    pub sequential: bool,
    /// The profile's stake, if either side can compute it.
    pub money: Option<Shift>,
}

/// One figure on both sides.
#[derive(Clone, Debug)]
pub(crate) struct Shift {
    pub name: String,
    pub row: ResultRow,
    pub ends: [Option<Decimal>; 2],
    /// The effect of each cause, for the headline and the stake only. Names joined by `+` cannot be changed apart.
    pub effects: Vec<(String, Decimal)>,
}

type Headlines = Vec<(ResultRow, Decimal)>;

/// Effects are attributed for at most this many rows of the headline.
const MOST_ATTRIBUTED: usize = 50;

fn shifts(name: &str, sides: [&Calculation; 2]) -> Vec<Shift> {
    let mut found: IndexMap<Vec<String>, Shift> = IndexMap::new();
    for (end, side) in sides.into_iter().enumerate().rev() {
        // Two profiles are compared by their headlines, whatever those are called.
        let side_name = if name == sides[1].profile().results[0] { &side.profile().results[0] } else { name };
        for (row, number) in side.numbers(side_name) {
            let shift = Shift { name: name.into(), row: row.clone(), ends: [None; 2], effects: Vec::new() };
            found.entry(row.keys).or_insert(shift).ends[end] = Some(number);
        }
    }
    found.into_values().collect()
}

/// Calculates `from` with the `taken` changes from `to`. Values and data that only one side gives are always available.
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

/// Makes a row for the stake to stand beside the headline's rows. Its three keys cannot clash with any result's.
fn stake_row() -> ResultRow {
    ResultRow { keys: vec![String::new(); 3], label: String::new(), cell: Scalar::Blank }
}

fn stake_and_headlines(calculation: &Calculation) -> Headlines {
    calculation.stake().map(|stake| (stake_row(), stake)).into_iter().chain(calculation.headlines()).collect()
}

/// Both calculations must have a headline.
pub(crate) fn compare(from: &Calculation, to: &Calculation) -> Comparison {
    // Without its file, a stated value cannot be split among what it was computed from, so it is one change.
    let stated = [from.stated_values(), to.stated_values()].concat();
    let mut differences = values(from, to);
    let (from, to) = (
        &from.with_values_typed(&stated).with_stake_inputs_of(to).sharing_among_trials(),
        &to.with_values_typed(&stated).with_stake_inputs_of(from).sharing_among_trials(),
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
    let is_stake_input = |name: &str| to.profile().stake_inputs().contains(&name);
    let counts = |change: &&Difference| match change.part {
        // An input of the stake that only one side gives is used by both, and so explains no difference.
        Part::Value if from.rule(&change.name) == to.rule(&change.name) && is_stake_input(&change.name) => false,
        Part::Value | Part::Data => on_both(&change.name) && (from.is_used(&change.name) || to.is_used(&change.name)),
        part => part == Part::Profile,
    };
    let causes: Vec<&Difference> = differences.iter().filter(counts).collect();
    // Each subset of the changes is calculated once, and serves every row of the headline.
    let tried: Mutex<BTreeMap<Vec<usize>, Headlines>> = Mutex::default();
    let result = |changes: &[usize], keys: &[String]| {
        if !lock(&tried).contains_key(changes) {
            let mut rows = match changes.len() {
                0 => stake_and_headlines(from),
                count if count == causes.len() => stake_and_headlines(to),
                _ => {
                    let taken: Vec<_> = changes.iter().map(|&index| causes[index]).collect();
                    stake_and_headlines(&with_changes_taken(from, to, &taken))
                }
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
    let ends = [from, to].map(Calculation::stake);
    let stake = to.profile().stake.clone().filter(|_| ends.iter().all(Option::is_some));
    let mut money = stake.map(|name| Shift { name, row: stake_row(), ends, effects: Vec::new() });
    let on_both_sides = all.iter_mut().filter(|shift| shift.ends.iter().all(Option::is_some));
    for shift in on_both_sides.take(MOST_ATTRIBUTED).chain(&mut money) {
        let attribution = attribute(causes.len(), &|changes| result(changes, &shift.row.keys)).unwrap_or_default();
        shift.effects = attribution.effects.into_iter().map(named).collect();
        sequential |= attribution.sequential;
    }
    let others = results[1..].iter().flat_map(|name| shifts(name, [from, to]));
    all.extend(others.filter(|shift| !shift.row.keys.is_empty() && shift.ends[0] != shift.ends[1]));
    Comparison { shifts: all, sequential, differences, money }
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
    /// What the whole difference is worth in a year.
    pub fn money_line(&self, to: &Calculation) -> Option<Text> {
        let [before, after] = self.money.as_ref()?.ends;
        Some(m::difference_in_money(to.show_money(after?.checked_sub(before?)?)))
    }

    /// What one of the causes is worth in a year.
    pub fn money_of(&self, cause: &str, to: &Calculation) -> Option<String> {
        let (_, effect) = self.money.as_ref()?.effects.iter().find(|(names, _)| names == cause)?;
        Some(to.show_money(*effect))
    }

    /// Returns the lines that the command line and the wizard both show, each with whether it is a heading.
    pub fn lines(&self, from: &Calculation, to: &Calculation) -> Vec<(bool, Text)> {
        let headline = to.profile().headline();
        let (fine, ties) = (headline.format.with_decimals(headline.format.decimals + 2), to.rounding.ties);
        let (leading, others): (Vec<&Shift>, Vec<&Shift>) =
            self.shifts.iter().partition(|shift| shift.name == headline.name);
        let mut lines: Vec<_> = leading.iter().enumerate().map(|(at, shift)| (at == 0, shift.line(from, to))).collect();
        lines.extend(self.money_line(to).map(|line| (false, line)));
        lines.extend((!others.is_empty()).then(|| (true, m::other_results())));
        lines.extend(others.iter().map(|shift| (false, m::indented(shift.line(from, to)))));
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
        lines.extend(leading.iter().any(|shift| !shift.effects.is_empty()).then(|| {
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
        for shift in leading
            .iter()
            .filter(|shift| shift.row.keys.is_empty() || shift.effects.iter().any(|(_, by)| !by.is_zero()))
        {
            lines.extend((!shift.row.keys.is_empty()).then(|| (false, m::indented(&shift.row.label))));
            lines.extend(shift.effects.iter().map(|(names, effect)| {
                let money = self.money_of(names, to).filter(|_| shift.row.keys.is_empty());
                let (effect, money) = (fine.show_change(*effect, ties), money.map(|amount| format!("{amount:>17}  ")));
                (false, format!("  {effect:>14}  {}{} ({names})", money.unwrap_or_default(), label(names)).into())
            }));
        }
        lines
    }
}
