//! Separating an AR(1) signal from white noise.
//!
//! The model is `y = mean + s + e`, with `s(t) = persistence × s(t−1) + u`, started from its stationary
//! distribution. The mean and the total variance have closed forms, so the likelihood is searched over the
//! persistence and the signal's share of the variance.
//!
//! This is the only arithmetic in floats. It uses the operations that IEEE 754 fixes and `libm`'s logarithm,
//! a fixed number of steps, and rounded results, so every platform gives the same digits.

use rust_decimal::Decimal;

use super::arguments::number_in_every_row;
use super::{Args, Fault, Reply, functions};
use crate::formula::operators::overflow;
use crate::formula::{Column, Scalar};
use crate::messages as m;
use crate::number::from_float;

functions! {
    "kalman_filter"(x: Column) -> Like(0),
        Sign("Kalman", "sinal extraído pelo filtro de Kalman, com processo autorregressivo de ordem 1 ajustado por máxima verossimilhança"), "",
        "The filtered AR(1) signal of a series observed with white noise, fitted by maximum likelihood; 10 places",
        "O sinal AR(1) filtrado de uma série observada com ruído branco, ajustado por máxima verossimilhança; 10 casas", filter;
    "kalman_fit"(x: Column) -> Number, Sign("MV", "estimativa de máxima verossimilhança do modelo de sinal e ruído"), "",
        "That fit's `mean`, `persistence`, `signal_stdev` (of the innovations), `noise_stdev` and `log_likelihood`",
        "`mean`, `persistence`, `signal_stdev` (das inovações), `noise_stdev` e `log_likelihood` desse ajuste", parameters;
}

const MOST_PERSISTENT: f64 = 0.999;
const FEWEST_OBSERVATIONS: usize = 12;

struct Fit {
    persistence: f64,
    share: f64,
    mean: f64,
    variance: f64,
    log_likelihood: f64,
}

/// Runs the filter at unit total variance. `each` gets the innovation and the filtered signal of the series,
/// the same two for a constant 1, and the innovation's variance.
fn run_filter(series: &[f64], persistence: f64, share: f64, mut each: impl FnMut([f64; 2], [f64; 2], f64)) {
    let (mut signal, mut signal_variance) = ([0.0; 2], share);
    for &observed in series {
        let innovation_variance = signal_variance + (1.0 - share);
        let gain = signal_variance / innovation_variance;
        let innovation = [observed - signal[0], 1.0 - signal[1]];
        let filtered = [signal[0] + gain * innovation[0], signal[1] + gain * innovation[1]];
        each(innovation, filtered, innovation_variance);
        signal = filtered.map(|level| persistence * level);
        signal_variance =
            persistence * persistence * signal_variance * (1.0 - gain) + share * (1.0 - persistence * persistence);
    }
}

fn fit_at(series: &[f64], persistence: f64, share: f64) -> Fit {
    let (mut squares, mut cross, mut ones, mut logs) = (0.0, 0.0, 0.0, 0.0);
    run_filter(series, persistence, share, |[innovation, one], _, innovation_variance| {
        squares += innovation * innovation / innovation_variance;
        cross += innovation * one / innovation_variance;
        ones += one * one / innovation_variance;
        logs += libm::log(innovation_variance);
    });
    let (mean, count) = (cross / ones, series.len() as f64);
    let variance = (squares - mean * cross) / count;
    let log_likelihood = -0.5 * (count * (libm::log(std::f64::consts::TAU * variance) + 1.0) + logs);
    Fit { persistence, share, mean, variance, log_likelihood }
}

/// The best of a grid, refined by golden section between its neighbours, and the score there.
fn maximise(low: f64, high: f64, cells: u32, score: impl Fn(f64) -> f64) -> (f64, f64) {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let step = (high - low) / f64::from(cells);
    let scored = |point: f64| (point, score(point));
    let grid = (1..=cells).map(|cell| scored(low + step * f64::from(cell)));
    let best = grid.fold(scored(low), |best, next| if next.1 > best.1 { next } else { best });
    let (mut low, mut high) = ((best.0 - step).max(low), (best.0 + step).min(high));
    let (mut left, mut right) = (scored(high - GOLDEN * (high - low)), scored(low + GOLDEN * (high - low)));
    for _ in 0..32 {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = scored(high - GOLDEN * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = scored(low + GOLDEN * (high - low));
        }
    }
    if left.1 >= best.1 { left } else { best }
}

fn fit(args: &Args<'_>) -> Result<(Vec<f64>, Fit), Fault> {
    let (column, dates, period) = args.series(0)?;
    if let Some(&(before, after)) = period.holes(dates).first() {
        return Err(Fault::from(m::needs_unbroken_series(before, after)).at_argument(0));
    }
    let numbers = number_in_every_row(column, FEWEST_OBSERVATIONS)?;
    if numbers.iter().all(|number| *number == numbers[0]) {
        return Err(m::collinear().into());
    }
    let series: Vec<f64> =
        numbers.iter().map(|number| number.to_string().parse().map_err(|_| overflow())).collect::<Result<_, _>>()?;
    let best_share = |persistence| maximise(0.0, 1.0, 10, |share| fit_at(&series, persistence, share).log_likelihood);
    let round_to_millionths = |parameter: f64| (parameter * 1e6).round() / 1e6;
    let persistence =
        round_to_millionths(maximise(-MOST_PERSISTENT, MOST_PERSISTENT, 41, |persistence| best_share(persistence).1).0);
    let fit = fit_at(&series, persistence, round_to_millionths(best_share(persistence).0));
    Ok((series, fit))
}

fn rounded(float: f64) -> Result<Scalar, Fault> {
    from_float(float).map(|number: Decimal| Scalar::Number(number.round_dp(10))).ok_or_else(overflow)
}

fn filter(args: &mut Args<'_>) -> Reply {
    let (series, fit) = fit(args)?;
    let mut signal = Vec::with_capacity(series.len());
    run_filter(&series, fit.persistence, fit.share, |_, [filtered, one], _| {
        signal.push(rounded(fit.mean + filtered - fit.mean * one))
    });
    Ok(args.column(0)?.with_cells(signal.into_iter().collect::<Result<_, _>>()?).into())
}

fn parameters(args: &mut Args<'_>) -> Reply {
    let (_, Fit { persistence, share, mean, variance, log_likelihood }) = fit(args)?;
    let rows = [
        ("mean", mean),
        ("persistence", persistence),
        ("signal_stdev", (variance * share * (1.0 - persistence * persistence)).sqrt()),
        ("noise_stdev", (variance * (1.0 - share)).sqrt()),
        ("log_likelihood", log_likelihood),
    ];
    Ok(Column::named(
        rows.into_iter().map(|(name, float)| Ok((name.into(), rounded(float)?))).collect::<Result<Vec<_>, Fault>>()?,
    )
    .into())
}
