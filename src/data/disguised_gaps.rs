//! Numbers in a series that more likely stand for a gap than for an observation.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::Options;
use super::doubts::Named;
use super::grid::Grid;
use super::legend::{is_all_nines, is_nines_then_zeros};
use super::observations::Observation;
use crate::diagnostic::{Answer, Problems};
use crate::messages as m;
use crate::number::{Scale, plain};

/// How many usual steps away from its neighbour a zero must be to be out of place.
const LEAP: i64 = 10;

/// Returns the rows whose zeros look like gaps: they interrupt a series that is otherwise far from zero, or they open
/// or end a series that has no other zeros.
fn misplaced_zeros(sorted: &[Observation]) -> Vec<usize> {
    let others: Vec<Decimal> = sorted.iter().map(|(_, value, _)| *value).filter(|value| !value.is_zero()).collect();
    let mut steps: Vec<Decimal> = others.windows(2).map(|pair| pair[1].saturating_sub(pair[0]).abs()).collect();
    steps.sort_unstable();
    let Some(leap) = steps.get(steps.len() / 2).map(|usual| usual.saturating_mul(LEAP.into())) else {
        return Vec::new();
    };
    let is_positive = others.iter().all(Decimal::is_sign_positive);
    let runs: Vec<&[Observation]> = sorted.chunk_by(|one, next| one.1.is_zero() == next.1.is_zero()).collect();
    let is_misplaced = |index: &usize| {
        let before = index.checked_sub(1).and_then(|before| runs[before].last());
        let neighbours: Vec<Decimal> =
            before.into_iter().chain(runs.get(index + 1).map(|after| &after[0])).map(|neighbour| neighbour.1).collect();
        if !runs[*index][0].1.is_zero() {
            return false;
        }
        // Zeros that are frequent, as in a series of dividends, are real observations.
        let is_rare = sorted.len() - others.len() - runs[*index].len() <= others.len() / 4;
        let is_abrupt = is_positive && is_rare && neighbours.iter().all(|value| *value > leap);
        let ends_alone = *index == 1
            && runs.len() == 2
            && (runs[1].len() >= 3 || (is_positive && neighbours[0] > leap / Decimal::from(3)));
        let stays_clear = || others.iter().all(|value| *value > leap / Decimal::from(LEAP));
        is_abrupt || ends_alone || (*index == 0 && runs.len() == 2 && runs[0].len() >= 3 && stays_clear())
    };
    (0..runs.len()).filter(is_misplaced).flat_map(|index| runs[index].iter().map(|(.., row)| *row)).collect()
}

/// The doubts about one series, whose observations are in order of date.
pub(super) fn doubts(grid: &Grid, column: usize, sorted: &[Observation], options: &Options) -> Problems {
    let (kept, mut doubts) = (Named::new(&options.keep, grid), Problems::default());
    if sorted.iter().any(|(_, value, _)| value.is_zero()) {
        let rows: Vec<usize> = misplaced_zeros(sorted).into_iter().filter(|row| !kept.covers(*row)).collect();
        doubts.add(grid.doubt_rows(m::zeros_may_be_gaps(grid.name(), grid.lines_of(&rows)), &rows, column, options));
    }
    // A cell written with `%` is a percentage, whatever the scale of the series.
    let scales = [options.unit.unwrap_or(Scale::Number), Scale::Percent].map(|scale| scale.apply(Decimal::ONE));
    let as_written = |(_, value, row): &Observation| {
        let cell = Some(row).filter(|_| is_nines_then_zeros(*value)).map(|row| grid.cell(*row, column))?;
        let scale = scales[usize::from(cell.show().ends_with('%'))];
        value.checked_div(scale).filter(|written| is_all_nines(*written))
    };
    let marks: BTreeMap<Decimal, Decimal> =
        sorted.iter().filter_map(|point| Some((point.1, as_written(point)?))).collect();
    let values = || sorted.iter().map(|(_, value, _)| *value);
    for (end, written) in marks {
        // A price may well rise to 999, but not in one leap.
        let reach = end * Decimal::new(if end.is_sign_negative() { 8 } else { 2 }, 1);
        let is_short = |value: Decimal| if end.is_sign_negative() { value > reach } else { value < reach };
        let is_apart =
            values().all(|value| value == end || is_short(value)) && (end.is_sign_negative() || values().any(is_short));
        let marked = sorted.iter().take_while(|_| is_apart).filter(|point| point.1 == end && !kept.covers(point.2));
        let rows: Vec<usize> = marked.map(|point| point.2).collect();
        if let Some(&first) = rows.first() {
            let answers = vec![
                Answer::adding("missing", vec![grid.cell(first, column).show()], m::it_marks_a_gap()),
                Answer::adding("keep", grid.entries_for(&rows, options), m::they_are_data()),
            ];
            let message = m::number_may_be_gap(grid.name(), plain(written), grid.lines_of(&rows));
            doubts.add(grid.doubt(message, (first, column), &rows, answers));
        }
    }
    doubts
}
