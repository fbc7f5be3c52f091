//! Summaries of a column, defined as in Excel.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::{Args, Fault, Reply, functions};
use crate::formula::Scalar;
use crate::formula::operators::Checked;
use crate::messages as m;
use crate::number::plain;

functions! {
    "count"(x: Column) -> Integer, Count, "COUNT", "How many cells are filled", "Quantas células estão preenchidas",
        |args| Ok(Decimal::from(filled(args)?.count()).into());
    "sum"(x: Column) -> Like(0), Sum, "SUM", "Sum", "Soma", |args| Ok(sum(&args.sample(0, 0)?)?.into());
    "product"(x: Column) -> Number, Sign("∏", "produto de todos os valores"), "PRODUCT", "Product", "Produto",
        |args| Ok(args.sample(0, 0)?.into_iter().try_fold(Decimal::ONE, Checked::times)?.into());
    "mean"(x: Column) -> Like(0), Mean, "AVERAGE", "Arithmetic mean", "Média aritmética",
        |args| Ok(mean(&args.sample(0, 1)?)?.into());
    "weighted_mean"(x: Column, weights: Column) -> Like(0), WeightedMean, "",
        "Mean weighted by a column with the same keys", "Média ponderada por uma coluna com as mesmas chaves", weighted_mean;
    "median"(x: Column) -> Like(0), Sign("med", "mediana, o valor central das observações ordenadas"), "MEDIAN", "Median", "Mediana",
        |args| Ok(quartile(&sorted(args.sample(0, 1)?), 2)?.into());
    "mode"(x: Column) -> Like(0), Sign("moda", "valor mais frequente"), "",
        "The most frequent value; among ties, the smallest", "O valor mais frequente; no empate, o menor", mode;
    "min"(x: Column) -> Like(0), Sign("mín", "o menor dos valores"), "MIN", "The smallest value", "O menor valor",
        |args| Ok(filled(args)?.min().ok_or_else(no_values)?.clone().into());
    "max"(x: Column) -> Like(0), Sign("máx", "o maior dos valores"), "MAX", "The largest value", "O maior valor",
        |args| Ok(filled(args)?.max().ok_or_else(no_values)?.clone().into());
    "quartile"(x: Column, k: Scalar) -> Like(0), Sign("Q", "quartil da ordem indicada"), "QUARTILE",
        "Inclusive quartile, `k` from 0 to 4", "Quartil inclusivo, `k` de 0 a 4",
        |args| Ok(quartile(&sorted(args.sample(0, 1)?), args.between(1, 0, 4)? as usize)?.into());
    "percentile"(x: Column, p: Scalar) -> Like(0), Sign("perc", "percentil da ordem indicada, com interpolação linear"), "PERCENTILE",
        "Inclusive percentile, `p` from 0% to 100%", "Percentil inclusivo, `p` de 0% a 100%", percentile;
    "stdev"(x: Column) -> Like(0), Sign("σ", "desvio-padrão amostral"), "STDEV", "Sample standard deviation", "Desvio-padrão amostral",
        |args| Ok(variance(&args.sample(0, 2)?)?.root()?.into());
    "variance"(x: Column) -> Number, Sign("Var", "variância amostral"), "VAR", "Sample variance", "Variância amostral",
        |args| Ok(variance(&args.sample(0, 2)?)?.into());
    "skewness"(x: Column) -> Number, Sign("assim", "coeficiente de assimetria amostral"), "SKEW", "Sample skewness", "Assimetria amostral",
        skewness;
    "kurtosis"(x: Column) -> Number, Sign("curt", "excesso de curtose amostral"), "KURT", "Sample excess kurtosis",
        "Excesso de curtose amostral", kurtosis;
    "first"(x: Column) -> Like(0), Sign("primeiro", "primeiro valor da série"), "", "The first value", "O primeiro valor",
        |args| Ok(filled(args)?.next().ok_or_else(no_values)?.clone().into());
    "last"(x: Column) -> Like(0), Sign("último", "último valor da série"), "", "The last value", "O último valor",
        |args| Ok(filled(args)?.next_back().ok_or_else(no_values)?.clone().into());
}

fn no_values() -> Fault {
    Fault::from(m::too_few_values(1_usize, 0_usize)).at_argument(0)
}

fn filled<'a>(args: &Args<'a>) -> Result<impl DoubleEndedIterator<Item = &'a Scalar> + use<'a>, Fault> {
    Ok(args.column(0)?.cells.iter().filter(|cell| **cell != Scalar::Blank))
}

pub(super) fn sum(numbers: &[Decimal]) -> Result<Decimal, Fault> {
    numbers.iter().copied().try_fold(Decimal::ZERO, Checked::plus)
}

pub(super) fn mean(numbers: &[Decimal]) -> Result<Decimal, Fault> {
    sum(numbers)?.over(numbers.len().into())
}

pub(super) fn centred(numbers: &[Decimal]) -> Result<Vec<Decimal>, Fault> {
    let centre = mean(numbers)?;
    numbers.iter().map(|number| number.minus(centre)).collect()
}

pub(super) fn dot(left: &[Decimal], right: &[Decimal]) -> Result<Decimal, Fault> {
    left.iter().zip(right).try_fold(Decimal::ZERO, |total, (left, right)| total.plus(left.times(*right)?))
}

/// Returns the sample variance of two or more numbers.
pub(super) fn variance(numbers: &[Decimal]) -> Result<Decimal, Fault> {
    let deviations = centred(numbers)?;
    dot(&deviations, &deviations)?.over((numbers.len() - 1).into())
}

pub(super) fn sorted(mut numbers: Vec<Decimal>) -> Vec<Decimal> {
    numbers.sort_unstable();
    numbers
}

/// Returns the quartile `k` of one or more numbers in ascending order.
pub(super) fn quartile(ascending: &[Decimal], k: usize) -> Result<Decimal, Fault> {
    let quarters = (ascending.len() - 1) * k;
    let (below, above) = (ascending[quarters / 4], ascending[quarters.div_ceil(4)]);
    below.plus(above.minus(below)?.times(Decimal::new(25 * (quarters % 4) as i64, 2))?)
}

fn percentile(args: &mut Args<'_>) -> Reply {
    let (ascending, share) = (sorted(args.sample(0, 1)?), args.number(1)?);
    if !(Decimal::ZERO..=Decimal::ONE).contains(&share) {
        return Err(Fault::from(m::not_a_share(plain(share))).at_argument(1));
    }
    Ok(quantile(&ascending, share)?.into())
}

/// Returns the quantile at `share`, from 0 to 1, of one or more numbers in ascending order.
pub(super) fn quantile(ascending: &[Decimal], share: Decimal) -> Result<Decimal, Fault> {
    let rank = share.times((ascending.len() - 1).into())?;
    let [below, above] = [rank.floor(), rank.ceil()].map(|row| ascending[usize::try_from(row).unwrap_or_default()]);
    below.plus(above.minus(below)?.times(rank.fract())?)
}

fn weighted_mean(args: &mut Args<'_>) -> Reply {
    let columns = args.paired_numbers(1)?;
    Ok(dot(&columns[0], &columns[1])?.over(sum(&columns[1])?).map_err(|fault| fault.at_argument(1))?.into())
}

fn mode(args: &mut Args<'_>) -> Reply {
    let numbers = args.sample(0, 1)?;
    let mut counts: BTreeMap<Decimal, usize> = BTreeMap::new();
    numbers.iter().for_each(|number| *counts.entry(*number).or_default() += 1);
    let most = counts.values().copied().max().filter(|most| *most > 1);
    // Excel takes the first in the sheet, which would make the result depend on how a file is sorted.
    Ok(counts.into_iter().find(|(_, count)| Some(*count) == most).ok_or_else(m::no_mode)?.0.into())
}

/// The sum of the standard scores raised to `order`, and the sample's size.
fn moment(args: &Args<'_>, order: usize) -> Result<(Decimal, Decimal), Fault> {
    let numbers = args.sample(0, order)?;
    let spread = variance(&numbers)?.root()?;
    let total = centred(&numbers)?.into_iter().try_fold(Decimal::ZERO, |total, deviation| {
        let score = deviation.over(spread)?;
        total.plus((1..order).try_fold(score, |power, _| power.times(score))?)
    })?;
    Ok((total, numbers.len().into()))
}

fn skewness(args: &mut Args<'_>) -> Reply {
    let (total, n) = moment(args, 3)?;
    Ok(total.times(n)?.over((n - Decimal::ONE).times(n - Decimal::TWO)?)?.into())
}

fn kurtosis(args: &mut Args<'_>) -> Reply {
    let (total, n) = moment(args, 4)?;
    let less = |count: u8| n - Decimal::from(count);
    let raw = total.times(n)?.times(n + Decimal::ONE)?.over(less(1))?;
    Ok(raw.minus(less(1).times(less(1))?.times(3.into())?)?.over(less(2).times(less(3))?)?.into())
}
