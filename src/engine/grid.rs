//! Every combination of some choices, with each value computed once for each combination of those that reach it.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::calculation::reached;
use super::solver::Solver;
use super::{Calculation, Computed, Rule};
use crate::case::{Choice, Choices};
use crate::diagnostic::{Outcome, Problems, error};
use crate::formula::{Scalar, Scope, Trace, Value};
use crate::messages as m;
use crate::profile::{ROUNDING, TIES};
use crate::support::limits::{CALCULATION_STEPS, COMBINATIONS, ESTIMATES};
use crate::support::locking::lock;

/// What was computed, by the value's position and the options of the axes that reach it.
type Known = BTreeMap<(usize, u64), Outcome<Arc<Computed>>>;

/// The most cells of columns that are cached between combinations. Past this limit, columns are computed each time.
const MOST_KEPT_CELLS: usize = 2_000_000;

/// A value and its alternatives.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub name: String,
    pub options: Vec<Choice>,
}

/// A set of axes, as one bit for each.
pub(crate) type Axes = u64;

/// A *point* is the number of one combination. Its digits, in a mixed base, are the options that it takes.
pub(crate) struct Grid<'a> {
    base: &'a Calculation,
    axes: &'a [Axis],
    /// The axes that can change each value, in the profile's order.
    reach: Vec<Axes>,
    /// The cache, keyed by a value's position and by the point with zero on each axis that cannot change the value.
    known: Mutex<Known>,
    kept_cells: AtomicUsize,
}

/// The point that a solver is at.
#[derive(Clone, Copy)]
pub(super) struct Point<'a> {
    grid: &'a Grid<'a>,
    number: u64,
    /// Whether the solver must also visit the inputs of a cached value, as a whole calculation requires.
    pub visits_inputs: bool,
}

impl Axis {
    /// The option of each axis that a point takes.
    pub fn options_at(axes: &[Self], mut point: u64) -> impl Iterator<Item = usize> {
        axes.iter().map(move |axis| {
            let (size, rest) = (axis.options.len() as u64, point);
            point /= size;
            (rest % size) as usize
        })
    }
}

impl Point<'_> {
    fn key(&self, name: &str) -> Option<(usize, u64)> {
        let position = self.grid.base.profile().values.get_index_of(name)?;
        Some((position, self.grid.projected(self.number, self.grid.reach[position])))
    }

    pub fn recall(&self, name: &str) -> Option<Outcome<Arc<Computed>>> {
        let key = self.key(name)?;
        lock(&self.grid.known).get(&key).cloned()
    }

    /// Caches a value without its trace, which holds every intermediate series. A value that every axis reaches is not
    /// cached, since no other point could reuse it.
    pub fn remember(&self, name: &str, outcome: &Outcome<Arc<Computed>>) {
        let grid = self.grid;
        let Some(key) = self.key(name).filter(|(at, _)| (grid.reach[*at].count_ones() as usize) < grid.axes.len())
        else {
            return;
        };
        let cells = outcome.as_ref().map_or(0, |computed| computed.value.cell_count());
        let before = grid.kept_cells.fetch_add(cells, Ordering::Relaxed);
        if before > MOST_KEPT_CELLS && cells > 0 {
            return;
        }
        // Past the limit, a single value must not hold on to the columns that it read.
        let input = |(name, value): &(String, Value)| {
            (name.clone(), if before > MOST_KEPT_CELLS { Scalar::Blank.into() } else { value.clone() })
        };
        let light = |computed: Arc<Computed>| {
            Arc::new(Computed {
                rule: computed.rule.clone(),
                trace: Trace::leaf(Scalar::Blank),
                value: computed.value.clone(),
                format: computed.format.clone(),
                inputs: computed.inputs.iter().map(input).collect(),
                warnings: Problems::default(),
                seal: computed.seal.clone(),
                is_stated: computed.is_stated,
            })
        };
        lock(&grid.known).insert(key, outcome.clone().map(light));
    }
}

impl<'a> Grid<'a> {
    /// Fails at once if the work would pass the limits.
    pub fn new(base: &'a Calculation, axes: &'a [Axis]) -> Outcome<Self> {
        let too_many = || error(m::too_many_choices()).hint(m::vary_fewer());
        let size = axes.iter().try_fold(1_u64, |size, axis| size.checked_mul(axis.options.len() as u64));
        size.filter(|_| axes.len() < Axes::BITS as usize).ok_or_else(too_many)?;
        let mut grid = Self { base, axes, reach: Vec::new(), known: Mutex::default(), kept_cells: 0.into() };
        let (profile, everywhere) = (base.profile(), grid.axes_named([ROUNDING, TIES]));
        let reach = |name: &String| grid.axes_named(grid.under(name).iter().map(String::as_str)) | everywhere;
        grid.reach = profile.values.keys().map(reach).collect();

        let has_rows = |name: &String| profile.values.get(name).is_none_or(|spec| spec.per.is_some());
        let estimates =
            grid.under(&profile.results[0]).into_iter().filter(|name| grid.reads(name).iter().any(has_rows));
        let estimates: u64 = estimates.map(|name| grid.size_of(grid.reach_of(&name)).min(COMBINATIONS as u64)).sum();
        match estimates {
            ..=ESTIMATES => Ok(grid),
            _ => Err(error(m::too_many_estimates(estimates, ESTIMATES)).hint(m::vary_fewer())),
        }
    }

    /// The names that the formulas of a value mention, under any of its options.
    fn reads(&self, name: &str) -> Vec<String> {
        let Some(spec) = self.base.profile().values.get(name) else { return Vec::new() };
        let choices: Vec<Option<&Choice>> = match self.axes.iter().find(|axis| axis.name == name) {
            Some(axis) => axis.options.iter().map(Some).collect(),
            None => vec![self.base.choices.get(name)],
        };
        let formulas = choices.into_iter().filter_map(|choice| Rule::of(spec, choice).ok()?.formula().cloned());
        let fallback = spec.fallback_method.iter().filter_map(|method| Some(spec.methods.get(method)?.formula.clone()));
        let formulas: Vec<_> = formulas.chain(fallback).collect();
        formulas.iter().flat_map(|formula| formula.tree.names()).map(|(read, _)| read.into()).collect()
    }

    /// Returns a value's name and every name that it can depend on under any of the options.
    pub fn under(&self, name: &str) -> indexmap::IndexSet<String> {
        reached([name.to_owned()], |name| self.reads(name))
    }

    pub fn axes_named<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Axes {
        let positions = names.into_iter().filter_map(|name| self.axes.iter().position(|axis| axis.name == name));
        positions.fold(0, |all, position| all | 1 << position)
    }

    /// The axes that can change a value. None can change data.
    pub fn reach_of(&self, name: &str) -> Axes {
        self.base.profile().values.get_index_of(name).map_or(0, |position| self.reach[position])
    }

    fn size_of(&self, axes: Axes) -> u64 {
        let within = self.axes.iter().enumerate().filter(|(position, _)| axes >> position & 1 == 1);
        within.map(|(_, axis)| axis.options.len() as u64).product()
    }

    /// How many points there are.
    pub fn size(&self) -> u64 {
        self.size_of(Axes::MAX)
    }

    /// The point that takes the same options on these axes, and the first on every other.
    pub fn projected(&self, point: u64, axes: Axes) -> u64 {
        let (mut projected, mut stride) = (0, 1);
        for (position, option) in Axis::options_at(self.axes, point).enumerate().take_while(|(at, _)| axes >> at != 0) {
            projected += (axes >> position & 1) * option as u64 * stride;
            stride *= self.axes[position].options.len() as u64;
        }
        projected
    }

    /// Sets `choices` to the options of `point`. `taken` records the options that `choices` already holds.
    fn move_to(&self, point: u64, choices: &mut Choices, taken: &mut [Option<usize>]) {
        for ((axis, option), taken) in self.axes.iter().zip(Axis::options_at(self.axes, point)).zip(taken) {
            if taken.replace(option) != Some(option) {
                choices.insert(axis.name.clone(), axis.options[option].clone());
            }
        }
    }

    /// A value at each point, or `None` where it cannot be computed.
    pub fn evaluate(&self, name: &str, points: &[u64]) -> Outcome<Vec<Option<Value>>> {
        let steps = AtomicU64::new(0);
        let start = || (self.base.choices.clone(), vec![None; self.axes.len()]);
        let evaluate = |(choices, taken): &mut (Choices, Vec<Option<usize>>), &number: &u64| {
            self.move_to(number, choices, taken);
            let point = Point { grid: self, number, visits_inputs: false };
            let mut solver = Solver::at(Some(point), &self.base.study, choices, Some(self.base));
            let value = solver.get(name).ok();
            match steps.fetch_add(solver.spend(0), Ordering::Relaxed) {
                ..=CALCULATION_STEPS => Ok(value),
                _ => Err(error(m::too_many_choices()).hint(m::vary_fewer())),
            }
        };
        points.par_iter().with_min_len(16).map_init(start, evaluate).collect()
    }

    /// For each departure of a value in a calculation, whether some axis could change it. A departure is the value's
    /// own figure, method or formula, or one rule that it breaks.
    pub fn departures_vary(&self, calculation: &Calculation, name: &str) -> Vec<bool> {
        let of_choice = calculation.overrides(name).then(|| self.axes_named([name]) != 0);
        let broken = calculation.broken_rules(name).into_iter();
        let of_rules = broken.map(|rule| rule.names().into_iter().any(|read| self.reach_of(read) != 0));
        of_choice.into_iter().chain(of_rules).collect()
    }

    /// Those of these values that have a departure at a point, apart from the note's own that no axis could change.
    pub fn departing<'n>(&self, number: u64, names: &[&'n str]) -> Vec<&'n str> {
        let mut choices = self.base.choices.clone();
        self.move_to(number, &mut choices, &mut vec![None; self.axes.len()]);
        let point = Point { grid: self, number, visits_inputs: true };
        let there = Calculation::run_at(Some(point), self.base.study.clone(), choices, Some(self.base));
        let departs = |name: &&str| {
            let varying = self.departures_vary(&there, name);
            varying.contains(&true) || !varying.is_empty() && !self.base.departs(name)
        };
        names.iter().copied().filter(departs).collect()
    }
}
