"""Prints the standard errors that the tests expect, from statsmodels and SciPy, for a series that Lastro can draw.

python3 tools/independent_errors.py
"""

import numpy as np
import statsmodels.api as sm
from scipy import stats

MASK: int = 2**64 - 1


def draws(count: int, seed: int) -> np.ndarray:
    outputs, state = [], seed
    for _ in range(count):
        state = (state + 0x9E3779B97F4A7C15) & MASK
        mixed = ((state ^ (state >> 30)) * 0xBF58476D1CE4E5B9) & MASK
        mixed = ((mixed ^ (mixed >> 27)) * 0x94D049BB133111EB) & MASK
        outputs.append((((mixed ^ (mixed >> 31)) >> 11) + 0.5) / 2**53)
    return np.array(outputs)


def mean_error(series: np.ndarray, lags: int | None = None) -> float:
    if lags is None:
        centred = series - series.mean()
        rho = sm.OLS(centred[1:], centred[:-1]).fit().params[0]
        lags = min(int(1.1447 * (4 * rho**2 / (1 - rho**2) ** 2 * len(series)) ** (1 / 3)), len(series) // 2)
    settings = {"maxlags": lags, "use_correction": False}
    return float(sm.OLS(series, np.ones(len(series))).fit(cov_type="HAC", cov_kwds=settings).bse[0])


def main() -> None:
    noise, market = (stats.norm.ppf(draws(300, seed)) for seed in (7, 8))
    walk, stock = noise.cumsum(), 0.6 * market + noise
    regression, share = sm.OLS(stock, sm.add_constant(market)).fit(), mean_error((walk > np.median(walk)) * 1.0)
    figures = {
        "mean_error(noise, 0)": mean_error(noise, 0),
        "mean_error(walk, 11)": mean_error(walk, 11),
        "mean_error(noise)": mean_error(noise),
        "mean_error(walk)": mean_error(walk),
        "median_error(walk)": float(np.diff(np.quantile(walk, [0.5 - share, 0.5 + share]))[0] / 2),
        "beta_error(stock, market)": regression.bse[1],
        "correlation(stock, market) ^ 2": regression.rsquared,
        "normal_quantile(0.000000001)": stats.norm.ppf(1e-9),
        "normal_quantile(0.975)": stats.norm.ppf(0.975),
        "triangular_quantile(0.1, 2, 3, 7)": stats.triang.ppf(0.1, 0.2, loc=2, scale=5),
        "triangular_quantile(0.67, 2, 3, 7)": stats.triang.ppf(0.67, 0.2, loc=2, scale=5),
    }
    for formula, figure in figures.items():
        print(f'("{formula}", {figure:.12f}),')


if __name__ == "__main__":
    main()
