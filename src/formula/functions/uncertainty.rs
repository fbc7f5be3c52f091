//! Standard errors, quantiles of distributions, and seeded draws.

use rust_decimal::Decimal;

use super::statistics::{centred, dot, quantile, quartile, sorted};
use super::{Args, Fault, Reply, functions};
use crate::formula::operators::{Checked, overflow};
use crate::formula::{Column, Scalar};
use crate::messages as m;
use crate::number::{from_float, plain, split_mix};
use crate::support::limits::RANGE_ROWS;

const OF_MEAN: &str = "erro-padrão da média, que considera a autocorrelação das observações";

functions! {
    "mean_error"(x: Column, lags: Scalar) -> Like(0), Sign("ep", OF_MEAN), "",
        "Newey and West's standard error of the mean, with Bartlett's weights and no small-sample correction",
        "Erro-padrão da média de Newey e West, com pesos de Bartlett e sem correção para amostras pequenas",
        |args| Ok(newey_west(&centred(&args.sample(0, 2)?)?, args.between(1, 0, 1_000_000)? as usize)?.into());
    "mean_error"(x: Column) -> Like(0), Sign("ep", OF_MEAN), "",
        "The same with as many lags as the series' persistence calls for, by Andrews's rule, up to half its length",
        "O mesmo, com as defasagens que a persistência da série pede, pela regra de Andrews, até metade do seu tamanho",
        |args| Ok(mean_error(&args.sample(0, 2)?)?.into());
    "median_error"(x: Column) -> Like(0), Sign("epmed", "erro-padrão da mediana, que considera a autocorrelação das observações"), "",
        "The standard error of the median: half the distance between the percentiles at 50% less and plus the `mean_error` of the share of values above it",
        "Erro-padrão da mediana: metade da distância entre os percentis de 50% menos e mais o `mean_error` da fração de valores acima dela",
        median_error;
    "normal_quantile"(p: Scalar) -> Number, Sign("z", "quantil da distribuição normal padrão"), "NORMSINV",
        "The quantile of the standard normal distribution, to 14 places", "O quantil da distribuição normal padrão, com 14 casas",
        normal_quantile;
    "triangular_quantile"(p: Scalar, low: Scalar, mode: Scalar, high: Scalar) -> Like(2),
        Sign("tri", "quantil da distribuição triangular com o mínimo, a moda e o máximo indicados"), "",
        "The quantile of a triangular distribution", "O quantil de uma distribuição triangular", triangular_quantile;
    "draws"(count: Scalar, seed: Scalar) -> Number,
        Sign("U", "sorteios uniformes entre 0 e 1 do gerador SplitMix64, no número e com a semente indicados"), "",
        "A column of uniform draws between 0 and 1 from SplitMix64. Give each independent quantity its own seed",
        "Uma coluna de sorteios uniformes entre 0 e 1, do SplitMix64. Dê a cada grandeza independente a sua semente", draws;
}

/// Bartlett's weighted sum of autocovariances equals the mean square of the moving sums of `lags + 1` deviations,
/// which takes one pass however many lags there are.
fn newey_west(deviations: &[Decimal], lags: usize) -> Result<Decimal, Fault> {
    let at = |row: Option<usize>| row.and_then(|row| deviations.get(row)).copied().unwrap_or_default();
    let (mut moving, mut squares) = (Decimal::ZERO, Decimal::ZERO);
    for row in 0..deviations.len() + lags {
        moving = moving.plus(at(Some(row)))?.minus(at(row.checked_sub(lags + 1)))?;
        squares = squares.plus(moving.times(moving)?)?;
    }
    squares.over((lags + 1).into())?.root()?.over(deviations.len().into())
}

/// The lags are Andrews's (1991) bandwidth for a series that follows a first-order autoregression.
fn mean_error(numbers: &[Decimal]) -> Result<Decimal, Fault> {
    let deviations = centred(numbers)?;
    let (earlier, later) = (&deviations[..deviations.len() - 1], &deviations[1..]);
    let persistence = dot(earlier, later)?.checked_div(dot(earlier, earlier)?).unwrap_or_default();
    let rho = f64::try_from(persistence).unwrap_or_default().clamp(-0.999_999, 0.999_999);
    let ratio = 2.0 * rho / (1.0 - rho * rho);
    let bandwidth = 1.1447 * libm::cbrt(ratio * ratio * numbers.len() as f64);
    newey_west(&deviations, (bandwidth as usize).min(numbers.len() / 2))
}

fn median_error(args: &mut Args<'_>) -> Reply {
    let numbers = args.sample(0, 2)?;
    let ascending = sorted(numbers.clone());
    let (median, half) = (quartile(&ascending, 2)?, Decimal::new(5, 1));
    let above: Vec<Decimal> = numbers.iter().map(|number| u8::from(*number > median).into()).collect();
    let share = mean_error(&above)?.min(half);
    Ok(quantile(&ascending, half + share)?.minus(quantile(&ascending, half - share)?)?.times(half)?.into())
}

fn normal_quantile(args: &mut Args<'_>) -> Reply {
    let share = args.number(0)?;
    if share <= Decimal::ZERO || share >= Decimal::ONE {
        return Err(Fault::from(m::not_a_probability(plain(share))).at_argument(0));
    }
    let wanted = libm::log(f64::try_from(share.min(Decimal::ONE - share)).map_err(|_| overflow())?);
    // The logarithm of the tail is concave, so Newton's method descends to the quantile from this bound above it.
    let mut z = (-2.0 * wanted).sqrt();
    for _ in 0..8 {
        let tail = libm::erfc(z / std::f64::consts::SQRT_2) / 2.0;
        let density = libm::exp(-z * z / 2.0) / std::f64::consts::TAU.sqrt();
        z += (libm::log(tail) - wanted) * tail / density;
    }
    let size = from_float((z * 1e14).round()).ok_or_else(overflow)?.times(Decimal::new(1, 14))?;
    Ok(if share < Decimal::new(5, 1) { Decimal::ZERO - size } else { size.abs() }.normalize().into())
}

fn triangular_quantile(args: &mut Args<'_>) -> Reply {
    let (share, low, mode, high) = (args.number(0)?, args.number(1)?, args.number(2)?, args.number(3)?);
    if !(Decimal::ZERO..=Decimal::ONE).contains(&share) {
        return Err(Fault::from(m::not_a_share(plain(share))).at_argument(0));
    }
    if low > mode || mode > high {
        return Err(Fault::from(m::not_a_triangle()).at_argument(2));
    }
    let (width, rising) = (high.minus(low)?, mode.minus(low)?);
    Ok(match share.times(width)? < rising {
        true => low.plus(share.times(width)?.times(rising)?.root()?)?,
        false => high.minus((Decimal::ONE - share).times(width)?.times(high.minus(mode)?)?.root()?)?,
    }
    .into())
}

/// A draw is the top 53 bits of an output plus one half, over 2 to the 53rd, so it is never 0 or 1.
fn draws(args: &mut Args<'_>) -> Reply {
    let (count, seed) = (args.between(0, 1, RANGE_ROWS as i64)? as u64, args.between(1, 0, i64::MAX)? as u64);
    let draw = |position: u64| {
        let odd = Decimal::from(split_mix(seed, position) >> 10 | 1);
        (position.to_string().into(), Scalar::Number((odd / Decimal::from(1_u64 << 54)).round_dp(18)))
    };
    Ok(Column::named((1..=count).map(draw)).into())
}
