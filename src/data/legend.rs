//! What the notes around a table say of its cells.

use rust_decimal::Decimal;

use super::grid::Grid;
use super::vocabulary::ABSENCE;
use crate::number::Numeral;
use crate::text::names::fold;

/// How many lines outside the table are read.
const MOST_LINES: usize = 400;

/// Whether the number's digits are two or more nines followed by any zeros.
pub(super) fn is_nines_then_zeros(number: Decimal) -> bool {
    let mut digits = u64::try_from(number.mantissa().unsigned_abs()).unwrap_or(0);
    while digits > 0 && digits.is_multiple_of(10) {
        digits /= 10;
    }
    digits % 100 == 99 && digits.checked_add(1) == 10_u64.checked_pow(digits.ilog10() + 1)
}

/// Whether the number is a usual mark of a gap, such as `-99.99` or `9999`.
pub(super) fn is_all_nines(number: Decimal) -> bool {
    number.abs() >= Decimal::from(99) && is_nines_then_zeros(number) && number.normalize().mantissa() % 10 != 0
}

#[derive(Default)]
pub(super) struct Legend {
    /// The numbers that mark a gap.
    pub gaps: Vec<Decimal>,
    pub dash_is_zero: bool,
}

impl Legend {
    pub fn of(grid: &Grid, rows: &[usize]) -> Self {
        Self { gaps: declared_gaps(grid, rows), dash_is_zero: declares_dash_as_zero(grid, rows) }
    }
}

/// The lines above and below `rows` that could be a legend, each as one text.
fn legends(grid: &Grid, rows: &[usize]) -> impl Iterator<Item = String> {
    let outside = (0..rows.first().copied().unwrap_or(0)).chain(rows.last().map_or(0, |last| last + 1)..grid.height());
    let lines =
        outside.filter(|row| grid.row(*row).filter(|cell| grid.is_number(*cell)).take(3).count() < 3).take(MOST_LINES);
    lines.map(|row| grid.row(row).map(|cell| cell.show()).collect::<Vec<_>>().join(" "))
}

/// Whether a legend says that a dash stands for zero, as in `- Zero absoluto`.
fn declares_dash_as_zero(grid: &Grid, rows: &[usize]) -> bool {
    let defines = |entry: &str| fold(&entry.replace(['=', '"', '(', ')'], "")).starts_with("-zero");
    legends(grid, rows).any(|legend| legend.split([':', ';', ',', '.']).any(defines))
}

/// The numbers that a legend declares to mark a gap.
fn declared_gaps(grid: &Grid, rows: &[usize]) -> Vec<Decimal> {
    let mut gaps = Vec::new();
    for legend in legends(grid, rows).filter(|legend| ABSENCE.any_occurs_in(&fold(legend))) {
        let words = legend
            .split([' ', '=', ':', '"', '(', ')', ';'])
            .map(|word| word.trim_end_matches(['.', ',']).replace(',', "."));
        let numbers = words.filter_map(|word| Numeral::split(&word)?.read(crate::number::Mark::Point));
        gaps.extend(numbers.filter(|number| *number <= Decimal::NEGATIVE_ONE || is_all_nines(*number)));
    }
    gaps
}
