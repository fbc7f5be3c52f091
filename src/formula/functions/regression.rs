//! Least squares with a constant, on the periods that every series has.

use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::statistics::{centred, dot, mean, variance};
use super::{Args, Fault, Reply, functions};
use crate::formula::operators::Checked;
use crate::formula::{Column, Scalar};
use crate::messages as m;

const PARTIAL: &str = "coeficiente da segunda série na regressão da primeira sobre todas as demais, com constante";

functions! {
    "covariance"(x: Column, y: Column) -> Number, Sign("Cov", "covariância amostral"), "", "Sample covariance", "Covariância amostral",
        |args| {
            let columns = deviations(args.paired_numbers(2)?)?;
            Ok(dot(&columns[0], &columns[1])?.over((columns[0].len() - 1).into())?.into())
        };
    "correlation"(x: Column, y: Column) -> Number, Sign("ρ", "coeficiente de correlação"), "", "Pearson's correlation", "Correlação de Pearson",
        |args| {
            let columns = deviations(args.paired_numbers(2)?)?;
            let size = |index: usize| dot(&columns[index], &columns[index])?.root();
            Ok(dot(&columns[0], &columns[1])?.over(size(0)?.times(size(1)?)?)?.into())
        };
    "beta"(returns: Column, market: Column) -> Number, Beta, "",
        "Sample covariance over the market's sample variance", "Covariância amostral dividida pela variância amostral do mercado", first_slope;
    "beta_error"(returns: Column, market: Column) -> Number, Sign("EP", "erro-padrão do beta estimado por mínimos quadrados"), "",
        "The standard error of `beta`", "O erro-padrão de `beta`", beta_error;
    "sum_beta"(returns: Column, market: Column) -> Number,
        Sign("βsoma", "soma dos coeficientes do retorno de mercado do período e do período anterior, numa só regressão"), "",
        "The sum of the slopes on the market's return and on its return one period earlier",
        "A soma dos coeficientes do retorno de mercado do período e do período anterior", sum_beta;
    "slope"(y: Column, x: Column, other: Column) -> Number, Sign("coef", PARTIAL), "",
        "The slope on `x` when `y` is regressed on both", "O coeficiente de `x` na regressão de `y` sobre ambas", first_slope;
    "slope"(y: Column, x: Column, other: Column, another: Column) -> Number, Sign("coef", PARTIAL), "",
        "The slope on `x` when `y` is regressed on all three", "O coeficiente de `x` na regressão de `y` sobre as três", first_slope;
    "rolling_beta"(returns: Column, market: Column, periods: Scalar) -> Number,
        Sign("βmóvel", "beta dos últimos períodos, no número indicado, em cada data"), "",
        "At each date, the beta of the last so many periods that both series have",
        "Em cada data, o beta dos últimos períodos comuns às duas séries, no número indicado", rolling_beta;
    "blume"(beta: Scalar) -> Number, Sign("Blume", "ajuste de Blume: 0,371 + 0,635 × beta"), "",
        "Blume's adjustment, 0.371 + 0.635 × beta", "Ajuste de Blume, 0,371 + 0,635 × beta",
        |args| Ok(args.number(0)?.times(Decimal::new(635, 3))?.plus(Decimal::new(371, 3))?.into());
    "vasicek"(betas: Column, errors: Column) -> Number,
        Sign("Vasicek", "média entre o beta da empresa e o beta médio da amostra, com pesos inversos às respectivas variâncias"), "",
        "Draws each beta toward the sample's mean, the more so the larger its standard error",
        "Aproxima cada beta da média da amostra, tanto mais quanto maior o seu erro-padrão", vasicek;
}

fn deviations(columns: Vec<Vec<Decimal>>) -> Result<Vec<Vec<Decimal>>, Fault> {
    columns.iter().map(|column| centred(column)).collect()
}

/// Regresses the first centred column on the others, by elimination on the normal equations.
fn slopes(columns: &[Vec<Decimal>]) -> Result<Vec<Decimal>, Fault> {
    let (response, regressors) = (&columns[..1], &columns[1..]);
    let row = |regressor: &Vec<Decimal>| {
        regressors.iter().chain(response).map(|other| dot(regressor, other)).collect::<Result<Vec<_>, _>>()
    };
    let mut rows = regressors.iter().map(row).collect::<Result<Vec<_>, _>>()?;
    let sizes: Vec<Decimal> = rows.iter().enumerate().map(|(index, row)| row[index]).collect();
    for (pivot, size) in sizes.into_iter().enumerate() {
        let lead = rows[pivot][pivot];
        if lead <= size * Decimal::new(1, 16) {
            return Err(m::collinear().into());
        }
        let unit = rows[pivot].iter().map(|cell| cell.over(lead)).collect::<Result<Vec<_>, _>>()?;
        for row in &mut rows {
            let factor = row[pivot];
            for (cell, unit) in row.iter_mut().zip(&unit) {
                *cell = cell.minus(factor.times(*unit)?)?;
            }
        }
        rows[pivot] = unit;
    }
    Ok(rows.iter().map(|row| row[regressors.len()]).collect())
}

fn first_slope(args: &mut Args<'_>) -> Reply {
    Ok(slopes(&deviations(args.paired_numbers(args.values.len() + 1)?)?)?[0].into())
}

fn beta_error(args: &mut Args<'_>) -> Reply {
    let columns = deviations(args.paired_numbers(3)?)?;
    let (returns, market) = (&columns[0], &columns[1]);
    let unexplained = dot(returns, returns)?.minus(slopes(&columns)?[0].times(dot(returns, market)?)?)?;
    Ok(unexplained.max(Decimal::ZERO).over((returns.len() - 2).into())?.over(dot(market, market)?)?.root()?.into())
}

/// Computes the beta over a moving window. A series with too few periods gives an empty column.
fn rolling_beta(args: &mut Args<'_>) -> Reply {
    let periods = args.between(2, 3, 1_000_000)? as usize;
    let columns = args.align(&[args.series(0)?.0, args.series(1)?.0])?;
    let (returns, market) = (number_in_every_row(&columns[0], 0)?, number_in_every_row(&columns[1], 0)?);
    let terms = |row: usize| -> Result<[Decimal; 4], Fault> {
        Ok([returns[row], market[row], returns[row].times(market[row])?, market[row].times(market[row])?])
    };
    let (mut sums, mut cells) = ([Decimal::ZERO; 4], Vec::new());
    for row in 0..returns.len() {
        let leaving = row.checked_sub(periods).map(terms).transpose()?.unwrap_or_default();
        for ((sum, entering), leaving) in sums.iter_mut().zip(terms(row)?).zip(leaving) {
            *sum = sum.plus(entering)?.minus(leaving)?;
        }
        if row + 1 >= periods {
            let ([y, x, xy, xx], count) = (sums, Decimal::from(periods));
            cells
                .push(Scalar::Number(xy.times(count)?.minus(x.times(y)?)?.over(xx.times(count)?.minus(x.times(x)?)?)?));
        }
    }
    Ok(columns[0].retain(|row| row + 1 >= periods).with_cells(cells).into())
}

fn sum_beta(args: &mut Args<'_>) -> Reply {
    let (market, _, period) = args.series(1)?;
    let lagged = Column::dated(
        market.points().into_iter().filter_map(|(date, number)| Some((period.add(date, 1)?, number))),
        period,
    );
    let columns = args.align(&[args.column(0)?, market, &lagged])?;
    let slopes =
        slopes(&deviations(columns.iter().map(|column| number_in_every_row(column, 4)).collect::<Result<_, _>>()?)?)?;
    Ok(slopes[0].plus(slopes[1])?.into())
}

fn vasicek(args: &mut Args<'_>) -> Reply {
    let columns = args.paired()?;
    let (betas, errors) = (number_in_every_row(&columns[0], 2)?, number_in_every_row(&columns[1], 2)?);
    let (prior, spread) = (mean(&betas)?, variance(&betas)?);
    let adjust = |(beta, error): (&Decimal, Decimal)| {
        let weight = spread.over(spread.plus(error.times(error)?)?)?;
        Ok(Scalar::Number(prior.plus(weight.times(beta.minus(prior)?)?)?))
    };
    Ok(columns[0].with_cells(betas.iter().zip(errors).map(adjust).collect::<Result<_, Fault>>()?).into())
}
