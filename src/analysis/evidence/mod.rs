//! How sure a result is and what it is worth: the range of choices, the statistical error, and effects in money.

mod alternatives;
mod choices;
mod sampling;
mod telling;
#[cfg(test)]
mod tests;
mod worth;

use rust_decimal::Decimal;

pub(crate) use self::alternatives::{Alternatives, option_label};
pub(crate) use self::choices::{ChoiceRange, Combination};
pub(crate) use self::sampling::Sampling;
pub(crate) use self::telling::Telling;
pub(crate) use self::worth::{Change, Worth};
use crate::case::evidence::{COMPARABLES, RANGE, RangeRequest};
use crate::case::{Choice, Entry};
use crate::diagnostic::{Outcome, Problems, error, warning};
use crate::engine::{Calculation, Grid};
use crate::formula::{Scalar, Value};
use crate::messages as m;
use crate::profile::{ROUNDING, TIES};
use crate::text::names::{fold, list};

/// What a case asks of the range. A contribution or a report asks what its note did.
fn request(calculation: &Calculation) -> &RangeRequest {
    &calculation.study.consultation.as_ref().map_or(&calculation.study.case, |found| &found.note.case).evidence.range
}

/// The figure that the evidence is about: the headline, or one of its rows.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    keys: Vec<String>,
    /// The label of the headline's row, or empty if the headline is a single number.
    pub row: String,
    pub adopted: Decimal,
}

impl Target {
    pub fn of(calculation: &Calculation) -> Outcome<Self> {
        let (mut rows, wanted) = (calculation.headlines(), &request(calculation).row);
        let found = match wanted {
            Some(wanted) => rows.iter().position(|(row, _)| fold(&row.label) == fold(&wanted.text)),
            None => (rows.len() == 1).then_some(0),
        };
        let Some(found) = found else {
            let labels = list(rows.iter().map(|(row, _)| &row.label).filter(|label| !label.is_empty()));
            let problem = match labels.is_empty() {
                true => error(m::result_has_no_rows()),
                false => error(m::range_needs_one_figure()).hint(m::name_the_row(labels)),
            };
            return Err(problem.at(wanted.as_ref().map(|literal| &literal.place)).about(RANGE));
        };
        let (row, adopted) = rows.swap_remove(found);
        Ok(Self { keys: row.keys, row: row.label, adopted })
    }

    fn in_value(&self, headline: &Value) -> Option<Decimal> {
        headline.at(&self.keys)?.number()
    }

    /// The figure under other choices.
    fn with(&self, calculation: &Calculation, changes: impl IntoIterator<Item = (String, Choice)>) -> Option<Decimal> {
        self.in_value(&calculation.value_with(&calculation.profile().results[0], changes)?)
    }
}

fn typed(name: &str, number: Decimal) -> (String, Choice) {
    (name.into(), Choice::trial(Entry::Typed(Scalar::Number(number))))
}

/// Warnings about the entries of `[range]` that the result does not rest on.
pub(crate) fn idle_range_entries(calculation: &Calculation) -> Problems {
    let (request, under) = (request(calculation), calculation.rests_on(&calculation.profile().results[0]));
    let axes = Alternatives::listed(calculation).axes;
    let could_read = Grid::new(calculation, &axes).map(|grid| grid.under(&calculation.profile().results[0]));
    let varied = request.vary.iter().filter(|(name, _)| {
        let is_rounding = [ROUNDING, TIES].contains(&name.as_str());
        !is_rounding && could_read.as_ref().is_ok_and(|names| !names.contains(*name))
    });
    let erring = request.errors.iter().filter(|(name, _)| !under.contains(*name));
    let idle = varied.map(|(name, (_, place))| (name, place)).chain(erring.map(|(name, (_, place))| (name, place)));
    idle.map(|(name, place)| warning(m::result_does_not_rest_on(name)).at(place).hint(m::remove_entry()).about(RANGE))
        .collect()
}

/// What would keep the evidence that a note asks for from being printed. It computes no combination.
pub(crate) fn evidence_problems(calculation: &Calculation) -> Problems {
    let (evidence, mut problems) = (&calculation.study.case.evidence, calculation.scenario_problems());
    if !calculation.has_result() {
        return problems;
    }
    if evidence.range.prints_choices || evidence.range.prints_sampling {
        problems.add(idle_range_entries(calculation));
        problems.keep(Target::of(calculation));
        problems
            .keep(Grid::new(calculation, &Alternatives::listed(calculation).axes).map_err(|found| found.about(RANGE)));
        problems.keep(sampling::typed_errors(calculation));
    }
    for comparable in evidence.comparables.iter().filter(|one| calculation.number(&one.compares).is_none()) {
        let problem = error(m::nothing_to_compare(&comparable.compares)).hint(m::nothing_to_compare_hint());
        problems.add(problem.at(&comparable.place).about(COMPARABLES));
    }
    problems
}
