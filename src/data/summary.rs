//! Telling a row that sums up others from one more row of data, by its words and by its arithmetic.

use rust_decimal::{Decimal, MathematicalOps};

use crate::text::names::{fold, is_among};

/// Words that name a statistic. A company's name may have one too.
const STATISTICS: &str = "total totais subtotal soma somatorio media medias mediana moda desvio desvpad variancia \
    maximo maxima minimo minima max min quartil percentil amplitude acumulado acum consolidado consenso contagem \
    mean average avg median sum stdev std deviation variance maximum minimum quartile percentile count consensus \
    maior menor high highest low lowest desv dp limite";
/// Words that only say which statistic, or of what.
const QUALIFIERS: &str = "geral padrao simples aritmetica ponderada ponderado geometrica anual mensal amostral setorial \
    setor amostra mercado conjunto grupo empresas pares periodo ano mes meses todos todas sub de do da dos das no na em o valor \
    grand overall standard dev simple weighted annual industry sector sample market group all of the primeiro terceiro \
    sem com por pelo pela exceto excl ex excluindo without excluding aparada truncada harmonica harmonic trimmed \
    peer peers adotado adotada benchmark pad superior inferior";
/// Words that name the whole without a statistic.
const WHOLES: &str = "setor amostra mercado conjunto geral todos todas industry sector sample market overall all \
    peer peers adotado adotada benchmark";

/// How much a row's label says that it is a summary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wording {
    None,
    /// As `Total Gás` or `Setor`, which could be names.
    Partly,
    /// As `Desvio-padrão` or `Total do setor`.
    Wholly,
}

fn words_of(label: &str) -> Vec<String> {
    let words = label.split(|letter: char| !letter.is_alphabetic() || "ºª".contains(letter));
    words.map(fold).filter(|word| !word.is_empty()).collect()
}

/// As `P75`. A gas cylinder is a `P13` or a `P45`, so only the usual percentiles count.
fn is_percentile(label: &str) -> bool {
    ["p10", "p25", "p50", "p75", "p95"].iter().any(|own| own.eq_ignore_ascii_case(label))
}

pub(super) fn wording(label: &str) -> Wording {
    if is_percentile(label) {
        return Wording::Wholly;
    }
    let words = words_of(label);
    let is_generic = words.iter().all(|word| is_among(STATISTICS, word) || is_among(QUALIFIERS, word));
    match words.iter().any(|word| is_among(STATISTICS, word)) {
        true if is_generic => Wording::Wholly,
        true => Wording::Partly,
        false if is_generic && words.iter().any(|word| is_among(WHOLES, word)) => Wording::Partly,
        false => Wording::None,
    }
}

/// As `Média sem extremos` or `Setor`, whatever their numbers. `Média Energia` is a company, and `Média pressão` a network.
pub(super) fn could_only_sum_up(label: &str) -> bool {
    let words = words_of(label);
    let is_generic = |word: &String| is_among(STATISTICS, word) || is_among(QUALIFIERS, word);
    let is_average = |word: &String| is_among("media mediana desvio mean average avg median subtotal", word);
    let qualifies = |word: &String| is_among(QUALIFIERS, word) && !is_average(word);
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
    // Last zeros say nothing of how a number was rounded, but it is not taken for much coarser than its column.
    let finest = others.iter().map(Decimal::scale).max().unwrap_or(0).min(4);
    let places = finest.saturating_sub(1).max(number.normalize().scale());
    let slack = Decimal::new(51, places.min(9) + 2);
    let is_near = |own: Decimal| own.checked_sub(number).is_some_and(|gap| gap.abs() <= slack);
    candidates.into_iter().filter(|(_, own)| own.is_some_and(is_near)).map(|(statistic, _)| statistic).collect()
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
