"""Prints the lowest, the median and the highest rate of the combinations in choices.py, for a generated case.

Each distinct estimate is computed once in pandas, and numpy combines them.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import bonds_baseline
from baseline import CUTOFF, american, brazilian, concession_weights, mean_of_years, month_ends, table, weighted


def unlevered_betas(data: Path, index: pd.Series, years: list[int]) -> np.ndarray:
    peers = table(data / "peers.csv", "debt_share", "tax").query("debt_share < 1 and tax <= 1")
    prices = pd.DataFrame({ticker: american(data / f"{ticker}.csv", "Adj Close") for ticker in peers.index})
    weekly = prices.assign(market=index).loc[str(CUTOFF - max(years) + 1) : str(CUTOFF)]
    leverage, means = 1 + (1 - peers["tax"]) * peers["debt_share"] / (1 - peers["debt_share"]), []
    for count in years:
        inside = weekly.loc[str(CUTOFF - count + 1) :]
        returns = inside.groupby(inside.index.to_period("W-FRI")).last().pct_change(fill_method=None)
        # A company that was listed late is compared with the market of its own weeks.
        variances = returns.notna().mul(returns["market"], axis=0).where(returns.notna()).var()
        means.append(((returns.cov()["market"] / variances).drop("market") / leverage).mean())
    return np.array(means)


def second_costs(data: Path) -> list[float]:
    reviews, weights = table(data / "reviews.csv", "debt_share", "equity_real", "debt_real"), concession_weights(data)
    daily = (
        bonds_baseline.read(data / "tesouro.csv", "Taxa Compra Manha", "Taxa Venda Manha").mean(axis=1).unstack() / 100
    )
    yearly = daily.groupby(daily.index.year).mean().mean(axis=1)
    then = reviews["data_year"].map(yearly)
    return [weighted(reviews[name] - then, weights) + yearly[CUTOFF] for name in ["equity_real", "debt_real"]]


def rates(data: Path) -> np.ndarray:
    index = american(data / "GSPC.csv", "Close")
    bond, ten_years, companies = (
        month_ends(american(data / f"{code}.csv")) / 100 for code in ["DGS30", "DGS10", "CREDIT"]
    )
    country_risk, prices = (
        month_ends(brazilian(data / "embi.csv")) / 10_000,
        month_ends(american(data / "CPIAUCNS.csv")),
    )
    windows, betas, credit, debt, tax = np.ix_(
        np.arange(10),
        unlevered_betas(data, index, [2, 4, 6, 8, 10]),
        np.array([mean_of_years(companies - ten_years, first) for first in range(2013, 2018)]),
        np.linspace(0.25, 0.60, 8),
        np.linspace(0.26, 0.34, 5),
    )
    risk_free, market, country, inflation = (
        np.array([mean_of_years(monthly, CUTOFF - years + 1) for years in range(15, 25)])[windows]
        for monthly in [bond, month_ends(index).pct_change(12), country_risk, prices.pct_change(12)]
    )
    equity = risk_free + betas * (1 + (1 - tax) * debt / (1 - debt)) * (market - risk_free) + country
    first = (1 + (1 - debt) * equity + debt * (risk_free + country + credit) * (1 - tax)) / (1 + inflation) - 1
    equity_cost, debt_cost = second_costs(data)
    return (first + (1 - debt) * equity_cost + debt * debt_cost * (1 - tax)) / 2


if __name__ == "__main__":
    print(*np.quantile(rates(Path(sys.argv[1]) / "data"), [0, 0.5, 1]))
