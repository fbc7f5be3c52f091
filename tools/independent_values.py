"""Computes reference values for Lastro's statistics with statsmodels and SciPy, never with Lastro.

    python3 tools/independent_values.py            writes tests/fixtures/independent/
    python3 tools/independent_values.py LASTRO     also checks that this binary agrees with every value

The series come from integer formulas and are written in ten-thousandths, so the files are exact.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import numpy as np
import statsmodels.api as sm
from numpy.typing import NDArray
from scipy import optimize

ROOT: Path = Path(__file__).resolve().parents[1]
FOLDER: Path = ROOT / "tests" / "fixtures" / "independent"
SCALE: int = 10_000

Series = NDArray[np.float64]
Formula = Callable[[int], int]


@dataclass(frozen=True)
class Evaluation:
    """What `lastro eval FORMULA OPTIONS --data BINDING...` must print, run in the fixtures' folder."""

    name: str
    how: str
    formula: str
    data: list[str]
    options: list[str]
    expected: float
    tolerance: float


@dataclass(frozen=True)
class Calculation:
    """What `lastro calc --set SETTING...` must give for a value of a profile's example."""

    name: str
    how: str
    profile: str
    value: str
    set: list[str]
    expected: float
    tolerance: float


def scatter(t: int, a: int, b: int, m: int) -> int:
    """An irregular whole number around zero. `t` is never negative, so the remainder is the same in any language."""
    return (a * t * t + b * t) % m - m // 2


def market(t: int) -> int:
    return scatter(t, 37, 11, 211)


def stock(now: int, before: int, noise: int, a: int) -> Formula:
    return lambda t: now * market(t) + before * market(t - 1) + noise * scatter(t, a, 7, 223)


def size(t: int) -> int:
    return market(t) + 2 * scatter(t, 53, 29, 199)


def value(t: int) -> int:
    return 3 * scatter(t, 71, 5, 193) - market(t)


def noisy_signal(t: int) -> int:
    return 40 + sum((6 - back) * scatter(t + 6 - back, 61, 17, 127) for back in range(6)) + 4 * scatter(t, 89, 3, 241)


def write(name: str, months: int, columns: Mapping[str, Formula]) -> dict[str, Series]:
    """Writes months t = 1, 2, ... from January 2001 and returns the columns as written."""
    steps = range(1, months + 1)
    lines = [",".join(["date", *columns])]
    lines += [
        ",".join(
            [
                f"{2001 + (t - 1) // 12}-{(t - 1) % 12 + 1:02}-01",
                *(f"{column(t) / SCALE:.4f}" for column in columns.values()),
            ]
        )
        for t in steps
    ]
    (FOLDER / name).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    return {header: np.array([column(t) / SCALE for t in steps]) for header, column in columns.items()}


def regress(y: Series, *xs: Series) -> tuple[Series, Series]:
    """The slopes of a least-squares fit with a constant, and their standard errors."""
    fit = sm.OLS(y, sm.add_constant(np.column_stack(xs))).fit()
    return fit.params[1:], fit.bse[1:]


def betas() -> list[Evaluation]:
    index = write("market.csv", 60, {"market": lambda t: 5 * market(t)})["market"]
    stocks = write(
        "stocks.csv",
        60,
        {"a": stock(3, 1, 2, 41), "b": stock(5, 0, 6, 43), "c": stock(2, 2, 4, 47), "d": stock(7, -1, 9, 59)},
    )
    one = ["r=stocks.csv#a", "m=market.csv"]
    found = [
        Evaluation(
            "sum_beta",
            "statsmodels OLS of stock a on a constant, the market and the market a month earlier, over months 2 to 60; the sum of the two slopes.",
            "sum_beta(r, m)",
            one,
            [],
            regress(stocks["a"][1:], index[1:], index[:-1])[0].sum(),
            1e-11,
        ),
        Evaluation(
            "beta_error",
            "statsmodels OLS of stock a on a constant and the market; the slope's standard error.",
            "beta_error(r, m)",
            one,
            [],
            regress(stocks["a"], index)[1][0],
            1e-11,
        ),
    ]
    slopes, errors = np.array([np.concatenate(regress(returns, index)) for returns in stocks.values()]).T
    for name, slope, error in zip(stocks, slopes, errors):
        posterior = np.average([slope, slopes.mean()], weights=[1 / error**2, 1 / slopes.var(ddof=1)])
        how = f"The statsmodels OLS beta of stock {name} and the mean of the four betas, averaged with weights inverse to its squared standard error and to their sample variance."
        formula = f'lookup(vasicek(beta(r, m.market), beta_error(r, m.market)), "{name}")'
        found.append(
            Evaluation(
                f"vasicek_{name}",
                how,
                formula,
                ["r=stocks.csv", "m=market.csv"],
                ["--series-by", "column"],
                posterior,
                1e-11,
            )
        )
    return found


def three_factors() -> list[Evaluation]:
    factors: dict[str, Formula] = {"market": lambda t: 5 * market(t), "size": size, "value": value}
    series = write(
        "factors.csv",
        60,
        {"excess": lambda t: 3 * market(t) - size(t) + value(t) + 2 * scatter(t, 83, 13, 227), **factors},
    )
    slopes, _ = regress(series["excess"], *(series[name] for name in factors))
    data = [f"{name}=factors.csv#{name}" for name in series]
    return [
        Evaluation(
            f"slope_{name}",
            f"statsmodels OLS of excess on a constant and the three factors; the slope on {name}.",
            f"slope(excess, {', '.join([name, *(other for other in factors if other != name)])})",
            data,
            [],
            slope,
            1e-11,
        )
        for name, slope in zip(factors, slopes)
    ]


def signal_extraction() -> list[Evaluation]:
    observed = write("signal.csv", 120, {"x": noisy_signal})["x"]
    # Fitted in percent, where the optimiser is well scaled. A zero tolerance stops the filter from freezing its gain.
    model = sm.tsa.SARIMAX(
        100 * observed, exog=np.ones(len(observed)), order=(1, 0, 0), measurement_error=True, tolerance=0
    )
    assert model.param_names == ["const", "ar.L1", "var.measurement_error", "sigma2"]
    half = 5_000 * observed.var()
    searches = [
        optimize.minimize(
            lambda free: -model.loglike(free, transformed=False),
            model.untransform_params(np.array([0, start, half, half])),
            method="Nelder-Mead",
            options={"xatol": 1e-9, "fatol": 1e-12, "maxfev": 5_000},
        )
        for start in (-0.5, 0.2, 0.6, 0.9)
    ]
    fit = model.filter(model.transform_params(min(searches, key=lambda search: search.fun).x))
    mean, persistence, noise, shocks = fit.params
    assert 0.1 < persistence < 0.95 and min(noise, shocks) > 0.1 * half, "the optimum must be interior"
    how = "statsmodels SARIMAX(1, 0, 0) with a constant regressor and measurement error, started from its stationary distribution, maximised by SciPy's Nelder-Mead from four starts; "
    filtered = (mean + fit.filtered_state[0]) / 100
    values = [
        ("mean", "the constant.", "kalman_fit(x).mean", mean / 100, 1e-7),
        ("persistence", "the autoregressive coefficient.", "kalman_fit(x).persistence", persistence, 1e-5),
        (
            "signal_stdev",
            "the standard deviation of the signal's innovations.",
            "kalman_fit(x).signal_stdev",
            np.sqrt(shocks) / 100,
            1e-6,
        ),
        (
            "noise_stdev",
            "the standard deviation of the noise.",
            "kalman_fit(x).noise_stdev",
            np.sqrt(noise) / 100,
            1e-6,
        ),
        (
            "log_likelihood",
            "the log-likelihood of all 120 months, in the file's units.",
            "kalman_fit(x).log_likelihood",
            fit.llf + len(observed) * np.log(100),
            1e-7,
        ),
        (
            "filtered_mean",
            "the mean of the constant plus the filtered state.",
            "mean(kalman_filter(x))",
            filtered.mean(),
            1e-7,
        ),
        (
            "filtered_first",
            "the constant plus the first month's filtered state.",
            "first(kalman_filter(x))",
            filtered[0],
            1e-6,
        ),
    ]
    return [
        Evaluation(f"kalman_{name}", how + what, formula, ["x=signal.csv"], [], expected, tolerance)
        for name, what, formula, expected, tolerance in values
    ]


def discount_rate(price: float, dividend: float, growth: Sequence[float], forever: float) -> float:
    """Discounts each year's dividend on its own, where the profile sums each stage in closed form."""
    flows = dividend * np.cumprod(1 + np.array(growth))
    years = np.arange(1, len(flows) + 1)

    def excess(rate: float) -> float:
        terminal = flows[-1] * (1 + forever) / (rate - forever)
        return float((flows / (1 + rate) ** years).sum() + terminal / (1 + rate) ** years[-1] - price)

    return float(optimize.brentq(excess, forever + 1e-9, 1, xtol=1e-15))


def dividends() -> list[Calculation]:
    price, dividend, company, industry, economy, first, second = 40, 1.6, 12, 7, 4, 4, 6
    settings = [
        f"share_price={price}",
        f"dividend={dividend}",
        f"company_growth={company}%",
        f"industry_growth={industry}%",
        f"economy_growth={economy}%",
        f"first_stage={first}",
        f"second_stage={second}",
    ]
    stages = {"two": [company / 100] * first, "three": [company / 100] * first + [industry / 100] * second}
    return [
        Calculation(
            f"dividends_{count}_stages",
            f"SciPy's brentq for the rate at which {len(growth)} year-end dividends, discounted one by one, and a growing perpetuity equal the price.",
            "cspe-2003",
            f"equity_dividends_{count}",
            settings,
            discount_rate(price, dividend, growth, economy / 100),
            1e-11,
        )
        for count, growth in stages.items()
    ]


def ask(lastro: str, check: Evaluation | Calculation) -> float:
    def run(folder: Path, *arguments: str) -> str:
        return subprocess.run(
            [lastro, *arguments, "--json"], cwd=folder, stdout=subprocess.PIPE, text=True, check=True
        ).stdout

    if isinstance(check, Evaluation):
        return float(
            json.loads(
                run(FOLDER, "eval", check.formula, *check.options, *(f"--data={binding}" for binding in check.data))
            )["value"]
        )
    with tempfile.TemporaryDirectory() as scratch:
        profile, case = ROOT / "profiles" / check.profile, Path(scratch) / "case"
        shutil.copytree(profile / "example", case)
        shutil.copytree(profile, case / "profiles" / check.profile)
        return float(
            json.loads(run(case, "calc", *(f"--set={setting}" for setting in check.set)))["values"][check.value][
                "value"
            ]
        )


def record(check: Evaluation | Calculation) -> dict[str, object]:
    """Keeps two digits beyond the tolerance, so that the file does not change with the optimiser's last steps."""
    return asdict(check) | {"expected": round(float(check.expected), 2 - round(np.log10(check.tolerance)))}


def main(arguments: Sequence[str]) -> int:
    FOLDER.mkdir(parents=True, exist_ok=True)
    evaluations, calculations = betas() + three_factors() + signal_extraction(), dividends()
    expected = {
        "about": "Written by tools/independent_values.py, which defines the series. Tolerances are absolute.",
        "eval": [record(check) for check in evaluations],
        "calc": [record(check) for check in calculations],
    }
    (FOLDER / "expected.json").write_text(json.dumps(expected, indent=2) + "\n", encoding="utf-8", newline="\n")
    if not arguments:
        return 0
    lastro = str(Path(shutil.which(arguments[0]) or arguments[0]).resolve())
    checks: list[Evaluation | Calculation] = [*evaluations, *calculations]
    gaps = [abs(ask(lastro, check) - check.expected) for check in checks]
    for check, gap in zip(checks, gaps):
        print(
            f"{check.name:24} {check.expected:16.10f}  off by {gap:.1e}  {'agrees' if gap <= check.tolerance else 'DISAGREES'}"
        )
    return int(any(gap > check.tolerance for check, gap in zip(checks, gaps)))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
