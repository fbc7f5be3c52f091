//! Whether one set of inputs gives every printed figure at once.
//!
//! The inputs move so little that each figure is nearly linear in them. A linear program finds the point at which the
//! worst figure is least far from its printed digits, and the calculation itself is then run there. So "possible" has
//! a witness, and "impossible" is said only if the miss is larger than any error seen in the linear model.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rust_decimal::Decimal;

use super::space::{InputSpace, half_digit};
use super::{Figure, Finding};
use crate::case::Published;
use crate::engine::Calculation;

/// How many times the linear model is corrected with the calculation's actual results.
const ROUNDS: usize = 12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Together {
    Possible,
    /// The listed figures cannot all be true, and dropping any one of them removes the conflict.
    Impossible(Vec<String>),
    /// No such inputs were found, and none were ruled out.
    Undecided,
}

/// Each figure's distance from what was printed, in half digits: 1 is the edge of what prints the same.
struct LinearModel {
    misses: Vec<f64>,
    /// For each input, what moving it to the end of its interval adds to each miss.
    slopes: Vec<Vec<f64>>,
}

fn misses(space: &InputSpace<'_>, point: &[f64], figures: &[&Published]) -> Option<Vec<f64>> {
    let place = |place: &f64| Some(Decimal::try_from(place.clamp(-1.0, 1.0)).ok()?.round_dp(9));
    let found = space.at(&point.iter().map(place).collect::<Option<Vec<_>>>()?, figures)?;
    let miss = |(number, printed): (Decimal, &&Published)| {
        f64::try_from(number.checked_sub(printed.figure)?.checked_div(half_digit(printed.figure))?).ok()
    };
    found.into_iter().zip(figures).map(miss).collect()
}

fn worst(misses: &[f64]) -> f64 {
    misses.iter().fold(0.0, |worst, miss| miss.abs().max(worst))
}

impl LinearModel {
    fn of(space: &InputSpace<'_>, figures: &[&Published]) -> Option<Self> {
        let along = |input: usize, place: f64| {
            let point: Vec<f64> = (0..space.size()).map(|at| if at == input { place } else { 0.0 }).collect();
            misses(space, &point, figures)
        };
        let centre = along(0, 0.0)?;
        // An input at the edge of its valid range moves only one way.
        let slope = |input: usize| {
            let (low, high) = (along(input, -1.0), along(input, 1.0));
            let width = f64::from(u8::from(low.is_some()) + u8::from(high.is_some())).max(1.0);
            let ends = high.as_ref().unwrap_or(&centre).iter().zip(low.as_ref().unwrap_or(&centre));
            ends.map(|(high, low)| (high - low) / width).collect()
        };
        Some(Self { slopes: (0..space.size()).map(slope).collect(), misses: centre })
    }

    fn predict(&self, point: &[f64]) -> Vec<f64> {
        let moved =
            |figure: usize| self.slopes.iter().zip(point).map(|(slopes, place)| slopes[figure] * place).sum::<f64>();
        self.misses.iter().enumerate().map(|(figure, miss)| miss + moved(figure)).collect()
    }

    /// Minimises the largest miss among these figures, and returns that miss and the point where it occurs.
    fn least_worst_miss(&self, figures: &[usize]) -> Option<(f64, Vec<f64>)> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let places: Vec<_> = self.slopes.iter().map(|_| problem.add_var(0.0, (-1.0, 1.0))).collect();
        let worst = problem.add_var(1.0, (0.0, f64::INFINITY));
        for (&figure, sign) in figures.iter().flat_map(|figure| [(figure, 1.0), (figure, -1.0)]) {
            let terms = places.iter().zip(&self.slopes).map(|(place, slopes)| (*place, sign * slopes[figure]));
            let terms: Vec<_> = terms.filter(|(_, slope)| *slope != 0.0).chain([(worst, -1.0)]).collect();
            problem.add_constraint(&terms[..], ComparisonOp::Le, -sign * self.misses[figure]);
        }
        let solution = problem.solve().ok()?.into_solution().ok()?;
        Some((solution.objective(), places.iter().map(|place| solution.var_value(*place)).collect()))
    }
}

pub(super) fn judge(calculation: &Calculation, figures: &[Figure]) -> Together {
    match figures.iter().find(|figure| figure.finding == Finding::Inconsistent) {
        Some(figure) => Together::Impossible(vec![figure.published.title()]),
        None if figures.len() == 1 || figures.iter().all(|figure| figure.finding == Finding::Exact) => {
            Together::Possible
        }
        None => search(calculation, &figures.iter().map(|figure| &figure.published).collect::<Vec<_>>())
            .unwrap_or(Together::Undecided),
    }
}

fn search(calculation: &Calculation, figures: &[&Published]) -> Option<Together> {
    let (space, exact) = (InputSpace::under(calculation, figures), calculation.unrounded());
    let smooth = LinearModel::of(&space.within(&exact), figures)?;
    let all: Vec<usize> = (0..figures.len()).collect();
    let (mut model, mut error) =
        (LinearModel { misses: smooth.misses.clone(), slopes: smooth.slopes.clone() }, 0.0_f64);
    for round in 1..=ROUNDS {
        let (_, point) = model.least_worst_miss(&all)?;
        let found = misses(&space, &point, figures)?;
        if worst(&found) <= 1.0 {
            return Some(Together::Possible);
        }
        let residuals = |model: &LinearModel| {
            found.iter().zip(model.predict(&point)).map(|(found, told)| found - told).collect::<Vec<_>>()
        };
        error = error.max(worst(&residuals(&smooth)));
        // The corrections shrink in each round, so that rounded steps do not send the point back and forth.
        let corrections = residuals(&model);
        model.misses.iter_mut().zip(corrections).for_each(|(miss, residuals)| *miss += residuals / round as f64);
    }
    let is_ruled_out =
        |some: &[usize]| smooth.least_worst_miss(some).is_some_and(|(least, _)| least > 1.0 + 2.0 * error);
    let mut conflict = Some(all).filter(|all| is_ruled_out(all))?;
    for spared in 0..figures.len() {
        let rest: Vec<usize> = conflict.iter().copied().filter(|figure| *figure != spared).collect();
        conflict = if is_ruled_out(&rest) { rest } else { conflict };
    }
    Some(Together::Impossible(conflict.into_iter().map(|figure| figures[figure].title()).collect()))
}
