"""Prints the arsesp-2024 rate of a case written by generate.py, as an analyst would compute it in pandas.

python3 benches/baseline.py DIR
"""

import sys
from pathlib import Path

import pandas as pd

import bonds_baseline

CUTOFF: int = 2023
LONG_FROM: int = CUTOFF - 24
BETA_FROM: int = CUTOFF - 9
BALANCES_FROM: int = CUTOFF - 4
CREDIT_FROM: int = 2013
TAX: float = 0.34


def american(path: Path, column: str | None = None) -> pd.Series:
    """A column of a Yahoo export, or the only one of a FRED export."""
    dates, column = ("Date", column) if column else ("DATE", path.stem)
    rows = pd.read_csv(path, usecols=[dates, column], na_values=".").dropna()
    return pd.Series(rows[column].to_numpy(), pd.to_datetime(rows[dates].str[:10], format="%Y-%m-%d"))


def brazilian(path: Path) -> pd.Series:
    rows = pd.read_csv(path, sep=";", decimal=",")
    return pd.Series(rows.iloc[:, 1].to_numpy(), pd.to_datetime(rows.iloc[:, 0], format="%d/%m/%Y"))


def table(path: Path, *percentages: str) -> pd.DataFrame:
    rows = pd.read_csv(path, sep=";", index_col=0)
    for name in percentages:
        rows[name] = rows[name].str.rstrip("%").str.replace(",", ".").astype(float) / 100
    return rows


def month_ends(series: pd.Series) -> pd.Series:
    return series.groupby(series.index.to_period("M")).last()


def mean_of_years(monthly: pd.Series, first: int) -> float:
    return float(monthly.groupby(monthly.index.year).mean().loc[first:CUTOFF].mean())


def weekly_returns(prices: pd.Series) -> pd.Series:
    inside = prices.loc[str(BETA_FROM) : str(CUTOFF)]
    return inside.groupby(inside.index.to_period("W-FRI")).last().pct_change().dropna()


def unlevered_beta(data: Path, index: pd.Series) -> float:
    peers, market = table(data / "peers.csv", "debt_share", "tax"), weekly_returns(index)
    betas = {}
    for ticker in peers.index:
        returns = weekly_returns(american(data / f"{ticker}.csv", "Adj Close"))
        betas[ticker] = returns.cov(market) / market[returns.index].var()
    kept = peers[(peers["debt_share"] < 1) & (peers["tax"] <= 1)]
    return float((pd.Series(betas) / (1 + (1 - kept["tax"]) * kept["debt_share"] / (1 - kept["debt_share"]))).mean())


def concession_weights(data: Path) -> pd.Series:
    igpm, ipca = (1 + month_ends(brazilian(data / name)) / 100 for name in ["igpm.csv", "ipca.csv"])
    last = pd.Period(f"{CUTOFF}-12", "M")
    bases = {}
    for name, row in table(data / "concessions.csv").iterrows():
        first = pd.Period(row["base_month"], "M") + 1
        switch = last + 1 if pd.isna(row["ipca_from"]) else pd.Period(row["ipca_from"], "M")
        bases[name] = row["asset_base"] * igpm.loc[first : switch - 1].prod() * ipca.loc[switch:last].prod()
    return pd.Series(bases) / sum(bases.values())


def weighted(observations: pd.Series, weights: pd.Series) -> float:
    return float((observations.groupby(level=0).mean() * weights).sum())


def debt_share(data: Path, reviews: pd.DataFrame, weights: pd.Series) -> float:
    sheets = table(data / "balance_sheets.csv")
    sheets = sheets[sheets["year"].between(BALANCES_FROM, CUTOFF)]
    net = (sheets["debt"] - sheets["cash"]).clip(lower=0)
    return weighted(pd.concat([reviews["debt_share"], net / (net + sheets["equity"])]), weights)


def first_limit(data: Path, debt: float) -> float:
    index = american(data / "GSPC.csv", "Close")
    long_bond, ten_years, companies = (
        month_ends(american(data / f"{code}.csv")) / 100 for code in ["DGS30", "DGS10", "CREDIT"]
    )
    risk_free = mean_of_years(long_bond, LONG_FROM)
    market = mean_of_years(month_ends(index).pct_change(12), LONG_FROM)
    country = mean_of_years(month_ends(brazilian(data / "embi.csv")), LONG_FROM) / 10_000
    credit = mean_of_years(companies - ten_years, CREDIT_FROM)
    inflation = mean_of_years(month_ends(american(data / "CPIAUCNS.csv")).pct_change(12), LONG_FROM)
    beta = unlevered_beta(data, index) * (1 + (1 - TAX) * debt / (1 - debt))
    nominal = wacc(risk_free + beta * (market - risk_free) + country, risk_free + country + credit, debt)
    return (1 + nominal) / (1 + inflation) - 1


def second_limit(data: Path, debt: float, reviews: pd.DataFrame, weights: pd.Series) -> float:
    quotes = bonds_baseline.read(data / "tesouro.csv", "Taxa Compra Manha", "Taxa Venda Manha")
    daily = quotes.mean(axis=1).unstack() / 100
    yearly = daily.groupby(daily.index.year).mean().mean(axis=1)
    then = reviews["data_year"].map(yearly)
    equity_cost, debt_cost = (
        weighted(reviews[name] - then, weights) + yearly[CUTOFF] for name in ["equity_real", "debt_real"]
    )
    return wacc(equity_cost, debt_cost, debt)


def wacc(equity_cost: float, debt_cost: float, debt: float) -> float:
    return (1 - debt) * equity_cost + debt * debt_cost * (1 - TAX)


def rate(data: Path) -> float:
    reviews, weights = table(data / "reviews.csv", "debt_share", "equity_real", "debt_real"), concession_weights(data)
    debt = debt_share(data, reviews, weights)
    return (first_limit(data, debt) + second_limit(data, debt, reviews, weights)) / 2


if __name__ == "__main__":
    print(rate(Path(sys.argv[1]) / "data"))
