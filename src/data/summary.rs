//! Telling a row that sums up others from one more row of data, by its words and by its arithmetic.

use rust_decimal::{Decimal, MathematicalOps};

use super::vocabulary::{AVERAGES, PERCENTILES, STATISTIC_MODIFIERS, STATISTICS, WHOLES};
use crate::text::names::fold;

/// How much a row's label says that it is a summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wording {
    None,
    /// The label could be a summary's or a record's, such as `Total Gás` or `Setor`.
    Partly,
    /// The label has only the words of a summary, such as `Desvio-padrão` or `Total do setor`.
    Wholly,
}

fn words_of(label: &str) -> Vec<String> {
    let words = label.split(|letter: char| !letter.is_alphabetic() || "ºª".contains(letter));
    words.map(fold).filter(|word| !word.is_empty()).collect()
}

pub(super) fn wording(label: &str) -> Wording {
    if PERCENTILES.all().any(|known| known.eq_ignore_ascii_case(label)) {
        return Wording::Wholly;
    }
    let words = words_of(label);
    let is_generic = words.iter().all(|word| STATISTICS.contains(word) || STATISTIC_MODIFIERS.contains(word));
    match words.iter().any(|word| STATISTICS.contains(word)) {
        true if is_generic => Wording::Wholly,
        true => Wording::Partly,
        false if is_generic && words.iter().any(|word| WHOLES.contains(word)) => Wording::Partly,
        false => Wording::None,
    }
}

/// Whether a label can only be a summary's, whatever the row's numbers, such as `Média sem extremos` or `Setor`. `Média
/// Energia` could be a company and `Média pressão` a network, so they do not count.
pub(super) fn could_only_sum_up(label: &str) -> bool {
    let words = words_of(label);
    let is_generic = |word: &String| STATISTICS.contains(word) || STATISTIC_MODIFIERS.contains(word);
    let is_average = |word: &String| AVERAGES.contains(word);
    let qualifies = |word: &String| STATISTIC_MODIFIERS.contains(word) && !is_average(word);
    ((words.iter().any(is_average) && words.iter().any(qualifies)) || words.iter().take(2).all(is_generic))
        && !words.iter().any(|word| word == "pressao")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statistic {
    Sum,
    Mean,
    Median,
    Deviation,
    Extreme,
}

/// The statistics of `others` that round to `number`, as far as its own digits show.
pub(super) fn statistics_equal_to(number: Decimal, others: &[Decimal]) -> Vec<Statistic> {
    let (mut sorted, count) = (others.to_vec(), Decimal::from(others.len()));
    sorted.sort_unstable();
    let sum = others.iter().try_fold(Decimal::ZERO, |sum, other| sum.checked_add(*other));
    let (Some(sum), Some((&least, &most))) = (sum, sorted.first().zip(sorted.last())) else { return Vec::new() };
    let mean = sum / count;
    let squares =
        others.iter().try_fold(Decimal::ZERO, |sum, other| sum.checked_add(other.checked_sub(mean)?.checked_powu(2)?));
    let deviation = |count: Decimal| squares?.checked_div(count)?.sqrt();
    let median = (sorted[(sorted.len() - 1) / 2] / Decimal::TWO).checked_add(sorted[sorted.len() / 2] / Decimal::TWO);
    let candidates = [
        (Statistic::Sum, Some(sum)),
        (Statistic::Mean, Some(mean)),
        (Statistic::Median, median),
        (Statistic::Deviation, deviation(count - Decimal::ONE)),
        (Statistic::Deviation, deviation(count)),
        (Statistic::Extreme, Some(least)),
        (Statistic::Extreme, Some(most)),
    ];
    // Trailing zeros do not show how a number was rounded, so it is given at most one place fewer than its column.
    let finest = others.iter().map(Decimal::scale).max().unwrap_or(0).min(4);
    let places = finest.saturating_sub(1).max(number.normalize().scale());
    let slack = Decimal::new(51, places.min(9) + 2);
    let is_near = |value: Decimal| value.checked_sub(number).is_some_and(|gap| gap.abs() <= slack);
    candidates.into_iter().filter(|(_, value)| value.is_some_and(is_near)).map(|(statistic, _)| statistic).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_number_overflows_no_statistic() {
        assert!(statistics_equal_to(Decimal::ONE, &[Decimal::MAX]).is_empty());
    }

    #[test]
    fn a_name_is_told_from_a_statistic() {
        for (labels, expected) in [
            (
                "Mediana|Desvio-padrão|Total do setor|MÉDIA (2015-2016):|1º quartil|Sub-total|Std. Dev.|Desv. Pad.|P75",
                Wording::Wholly,
            ),
            ("Total Gás|Média Energia|Subtotal Norte|Setor", Wording::Partly),
            ("Alfa|Mediterrânea|Banco do Sul|", Wording::None),
        ] {
            labels.split('|').for_each(|label| assert_eq!(wording(label), expected, "{label}"));
        }
    }
}
