//! How much the choices matter: the result under every combination of them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use super::{Alternatives, Target, option_label};
use crate::case::evidence::RANGE;
use crate::diagnostic::Outcome;
use crate::engine::{Axes, Axis, Calculation, Grid};
use crate::number::split_mix;
use crate::support::limits::COMBINATIONS;

/// The seed of the sample that is taken of too many combinations.
const SEED: u64 = 1;

#[derive(Clone, Debug)]
pub(crate) struct Combination {
    point: u64,
    pub figure: Decimal,
    /// Whether the combination has no departure beyond those that the note has under every combination.
    pub keeps_rule: bool,
}

/// One value that varies.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub name: String,
    /// Its place among the axes.
    axis: usize,
    pub options: Vec<String>,
    /// The option that the note takes, if it is among them.
    pub adopted: Option<usize>,
    /// The distance between the highest and the lowest mean result of its options.
    pub weight: Decimal,
}

#[derive(Clone, Debug)]
pub(crate) struct ChoiceRange {
    pub target: Target,
    axes: Vec<Axis>,
    /// The values that vary, with the one that moves the result most first.
    pub factors: Vec<Factor>,
    /// The combinations that could be computed, from the lowest result to the highest.
    pub combinations: Vec<Combination>,
    pub not_computed: usize,
    /// The total number of combinations, if only a sample of them was tried.
    pub sampled_from: Option<u64>,
    /// The name and the label of each alternative of the profile that the data cannot compute.
    pub unavailable: Vec<(String, String)>,
    /// The note has departures that every combination shares.
    pub has_standing_departures: bool,
}

/// Results that differ only beyond this decimal place differ by the order of their arithmetic, and count as equal.
pub(super) const SIGNIFICANT_PLACES: u32 = 20;

/// Every point, or a sample of them without repetition.
fn points(size: u64) -> Vec<u64> {
    if size <= COMBINATIONS as u64 {
        return (0..size).collect();
    }
    let (mut sample, mut position) = (BTreeSet::new(), 0);
    while sample.len() < COMBINATIONS {
        position += 1;
        sample.insert(split_mix(SEED, position) % size);
    }
    sample.into_iter().collect()
}

/// The axes that decide whether a value departs: its own, and those that reach what its rules read.
fn deciding_axes(calculation: &Calculation, grid: &Grid<'_>, name: &str) -> Axes {
    let read = calculation.profile().values[name].rules.values().flat_map(|rule| rule.names());
    read.fold(grid.axes_named([name]), |all, read| all | grid.reach_of(read))
}

/// Marks the combinations that keep the rule, and says whether the note has departures that none of them changes.
///
/// A value is judged once for each combination of the axes that decide it, or that can bring it into use.
fn judge(calculation: &Calculation, grid: &Grid<'_>, axes: &[Axis], combinations: &mut [Combination]) -> bool {
    let is_standing = |name: &str| deciding_axes(calculation, grid, name) == 0 && calculation.departs(name);
    let under_axes: Vec<_> = axes.iter().map(|axis| (axis.name.as_str(), grid.under(&axis.name))).collect();
    let judged = |name: &'_ str| {
        let readers = under_axes.iter().filter(|(_, under)| under.contains(name)).map(|(axis, _)| *axis);
        let could_depart = !calculation.profile().values[name].rules.is_empty()
            || calculation.choices.contains_key(name)
            || grid.axes_named([name]) != 0;
        let all = deciding_axes(calculation, grid, name) | grid.axes_named(readers);
        (could_depart && all != 0 && !is_standing(name)).then_some(all)
    };
    let values: Vec<(&str, Axes)> =
        calculation.profile().values.keys().filter_map(|name| Some((name.as_str(), judged(name)?))).collect();
    let mut departs: BTreeMap<(&str, u64), bool> = BTreeMap::new();
    for combination in combinations {
        let keys: Vec<_> =
            values.iter().map(|(name, axes)| (*name, grid.projected(combination.point, *axes))).collect();
        if keys.iter().any(|key| departs.get(key) == Some(&true)) {
            continue;
        }
        let unjudged: Vec<_> = keys.into_iter().filter(|key| !departs.contains_key(key)).collect();
        let names: Vec<&str> = unjudged.iter().map(|(name, _)| *name).collect();
        let departing = if names.is_empty() { Vec::new() } else { grid.departing(combination.point, &names) };
        departs.extend(unjudged.into_iter().map(|key| (key, departing.contains(&key.0))));
        combination.keeps_rule = departing.is_empty();
    }
    calculation.departures().into_iter().any(|name| grid.departures_vary(calculation, name).contains(&false))
}

fn factors(calculation: &Calculation, axes: &[Axis], combinations: &[Combination]) -> Vec<Factor> {
    let mut totals: Vec<_> = axes.iter().map(|axis| vec![(Decimal::ZERO, 0_usize); axis.options.len()]).collect();
    for combination in combinations {
        for (totals, option) in totals.iter_mut().zip(Axis::options_at(axes, combination.point)) {
            totals[option] = (totals[option].0.saturating_add(combination.figure), totals[option].1 + 1);
        }
    }
    let factor = |(position, axis): (usize, &Axis)| {
        let means = || totals[position].iter().filter_map(|(sum, count)| sum.checked_div((*count).into()));
        let options: Vec<String> =
            axis.options.iter().map(|option| option_label(calculation, &axis.name, option)).collect();
        let adopted =
            option_label(calculation, &axis.name, &calculation.choices.get(&axis.name).cloned().unwrap_or_default());
        Factor {
            name: axis.name.clone(),
            axis: position,
            adopted: options.iter().position(|label| *label == adopted),
            options,
            weight: means().max().unwrap_or_default().saturating_sub(means().min().unwrap_or_default()),
        }
    };
    let mut all: Vec<Factor> = axes.iter().enumerate().map(factor).collect();
    all.sort_by_key(|factor| Reverse(factor.weight));
    all
}

impl ChoiceRange {
    pub fn of(calculation: &Calculation) -> Outcome<Self> {
        let (target, Alternatives { axes, unavailable }) = (Target::of(calculation)?, Alternatives::of(calculation)?);
        let target = Target { adopted: target.adopted.round_dp(SIGNIFICANT_PLACES), ..target };
        let grid = Grid::new(calculation, &axes).map_err(|problems| problems.about(RANGE))?;
        let (size, points) = (grid.size(), points(grid.size()));
        let values = grid.evaluate(&calculation.profile().results[0], &points)?;
        let computed = |(&point, value): (&u64, Option<_>)| {
            Some(Combination {
                point,
                figure: target.in_value(&value?)?.round_dp(SIGNIFICANT_PLACES),
                keeps_rule: false,
            })
        };
        let mut combinations: Vec<Combination> = points.iter().zip(values).filter_map(computed).collect();
        let has_standing_departures = judge(calculation, &grid, &axes, &mut combinations);
        combinations.sort_by_key(|combination| combination.figure);
        let labelled = |(name, option): (String, _)| {
            let label = option_label(calculation, &name, &option);
            (name, label)
        };
        Ok(Self {
            factors: factors(calculation, &axes, &combinations),
            not_computed: points.len() - combinations.len(),
            sampled_from: (size > points.len() as u64).then_some(size),
            unavailable: unavailable.into_iter().map(labelled).collect(),
            has_standing_departures,
            target,
            axes,
            combinations,
        })
    }

    /// The option of a factor that a combination takes.
    pub fn option(&self, factor: &Factor, combination: &Combination) -> usize {
        Axis::options_at(&self.axes, combination.point).nth(factor.axis).unwrap_or_default()
    }

    /// The lowest and the highest, if anything varies and something could be computed.
    pub fn extremes(&self) -> Option<[&Combination; 2]> {
        Some([self.combinations.first()?, self.combinations.last()?]).filter(|_| !self.axes.is_empty())
    }

    pub fn median(&self) -> Option<Decimal> {
        let last = self.combinations.len().checked_sub(1)?;
        let [low, high] = [last / 2, last.div_ceil(2)].map(|at| self.combinations[at].figure / Decimal::TWO);
        low.checked_add(high)
    }

    /// How many results are strictly under the adopted one, and how many strictly over it.
    pub fn around_adopted(&self) -> [usize; 2] {
        let [below, up_to] = [Decimal::lt, Decimal::le].map(|is_before| {
            self.combinations.partition_point(|combination| is_before(&combination.figure, &self.target.adopted))
        });
        [below, self.combinations.len() - up_to]
    }

    /// How many combinations keep the rule, with the lowest and the highest of their results.
    pub fn within_rule(&self) -> Option<(usize, [Decimal; 2])> {
        let keeping = || self.combinations.iter().filter(|combination| combination.keeps_rule);
        Some((keeping().count(), [keeping().next()?.figure, keeping().next_back()?.figure]))
    }
}
