"""Invents every series and table of the arsesp-2024 example. The rule publishes no figure to aim at."""

import csv
import math
import random
from calendar import FRIDAY
from datetime import date

from invented import (
    PROFILES,
    bump,
    month,
    months,
    number,
    percent,
    prices,
    returns_with_beta,
    wander,
    weekdays,
    write,
    years,
)

PROFILE: str = "arsesp-2024"
CUTOFF: date = date(2023, 12, 31)

# The last year of data, the debt share, and the real costs of equity and of debt, in percent.
REVIEWS: dict[str, list[tuple[int, float, float, float]]] = {
    "Leste": [(2008, 45.0, 13.1, 9.9), (2013, 44.0, 10.6, 7.4), (2018, 46.5, 10.9, 7.6)],
    "Oeste": [(2008, 40.0, 13.4, 10.3), (2018, 38.0, 10.7, 7.9)],
    "Sul": [(2013, 35.0, 10.8, 7.7), (2018, 37.5, 11.0, 8.0)],
}


def closes(first: date, last: date) -> list[date]:
    """Fridays and the last working day of each month: all that the method reads of a daily series."""
    working = weekdays(first, last)
    return [
        day
        for day, after in zip(working, [*working[1:], None])
        if day.weekday() == FRIDAY or after is None or after.month != day.month
    ]


def markets(chance: random.Random) -> dict[date, float]:
    """Writes the long series and returns the stock index."""
    dates = closes(date(1998, 1, 1), CUTOFF)
    crashes = [
        0.0026 - 0.008 * bump(day, 2001.8, 1) - 0.02 * bump(day, 2008.8, 0.35) - 0.009 * bump(day, 2022.4, 0.4)
        for day in dates[1:]
    ]
    shocks = [chance.gauss(0, 0.017) for _ in crashes]
    index = prices([drift + shock - sum(shocks) / len(shocks) for drift, shock in zip(crashes, shocks)], 980)
    bond = [
        5.9 - 0.145 * (years(day) - 1998) + 2.1 * bump(day, 2024, 1.5) - 0.9 * bump(day, 2020.5, 0.7) + own
        for day, own in zip(dates, wander(chance, len(dates), 0.97, 0.07))
    ]
    crises = [
        225
        + 560 * bump(day, 2000, 3.6)
        + 1100 * bump(day, 2002.75, 0.4)
        + 220 * bump(day, 2008.9, 0.35)
        + 230 * bump(day, 2015.9, 0.7)
        + 110 * bump(day, 2020.5, 1.6)
        for day in dates
    ]
    risk = [level * math.exp(own) for level, own in zip(crises, wander(chance, len(dates), 0.95, 0.035))]
    write(
        PROFILE,
        "mercado.csv",
        ["Data", "Juro de 30 anos", "Índice de ações", "Risco país"],
        [
            (day, number(rate), number(level, 1), round(spread))
            for day, rate, level, spread in zip(dates, bond, index, risk)
        ],
    )
    write(
        PROFILE,
        "cds.csv",
        ["Data", "Pontos-base"],
        [(day, round(0.85 * spread + chance.gauss(0, 5))) for day, spread in zip(dates, risk) if day.year >= 2022],
    )

    recent = [(day, rate - 0.55) for day, rate in zip(dates, bond) if day.year >= 2013]
    premia = [
        1.75 + 0.7 * bump(day, 2016, 0.5) + 1.2 * bump(day, 2020.3, 0.25) + own
        for (day, _), own in zip(recent, wander(chance, len(recent), 0.96, 0.05))
    ]
    write(
        PROFILE,
        "credito.csv",
        ["Data", "Juro de 10 anos", "Juro das empresas"],
        [(day, number(rate), number(rate + premium)) for (day, rate), premium in zip(recent, premia)],
    )
    return dict(zip(dates, index))


def dividends(chance: random.Random, index: dict[date, float]) -> None:
    """Twelve months' dividends, in points of the index: a yield on its mean level over those months."""
    levels = list({month(day): level for day, level in index.items()}.items())
    yields = wander(chance, len(levels), 0.95, 0.0003)
    rows = [
        (name, number((0.018 + yields[at]) * sum(level for _, level in levels[at - 11 : at + 1]) / 12))
        for at, (name, _) in enumerate(levels)
        if at >= 12
    ]
    write(PROFILE, "dividendos.csv", ["Mês", "Dividendos"], rows)


def inflation(chance: random.Random) -> None:
    dates = months(date(1998, 1, 1), CUTOFF)
    changes = [
        0.0018 + 0.005 * bump(day, 2021.9, 0.8) - 0.005 * bump(day, 2008.9, 0.3) + chance.gauss(0, 0.0016)
        for day in dates[1:]
    ]
    write(
        PROFILE,
        "precos-eua.csv",
        ["Mês", "Índice"],
        [(month(day), number(level)) for day, level in zip(dates, prices(changes, 160))],
    )
    rows = [
        (
            month(day),
            number(0.4 + 2 * bump(day, 2020.9, 0.7) - 0.9 * bump(day, 2023.3, 0.5) + chance.gauss(0, 0.35)),
            number(0.36 + 0.5 * bump(day, 2021.7, 0.7) + chance.gauss(0, 0.2)),
        )
        for day in dates
        if day.year >= 2018
    ]
    write(PROFILE, "precos-brasil.csv", ["Mês", "IGP-M", "IPCA"], rows)


def peers(chance: random.Random, index: dict[date, float]) -> None:
    """The rule's tickers, some listed for only part of the window, and three with a figure above 100%."""
    with (PROFILES / PROFILE / "data" / "amostra.csv").open(encoding="utf-8", newline="") as file:
        tickers = [row[0] for row in csv.reader(file, delimiter=";")][1:]
    tickers.sort(key=lambda ticker: ticker == "DGAS")
    listed = {"AM": (45, 999), "EQGP": (70, 999), "RMP": (50, 999), "DCP": (0, 495), "SJI": (0, 485)}
    weeks = [day for day in index if day.year >= 2014 and day.weekday() == FRIDAY]
    market = [index[day] / index[before] - 1 for before, day in zip(weeks, weeks[1:])]
    paths, table = [], []
    for ticker in tickers:
        start, end = listed.get(ticker, (0, 999))
        path = prices(returns_with_beta(chance, market, chance.uniform(0.55, 1.2), 0.018), chance.uniform(15, 35))
        paths.append([number(price) if start <= week < end else "" for week, price in enumerate(path)])
        debt, tax = chance.uniform(28, 55), chance.uniform(12, 36)
        debt, tax = {"LNG": 104.2}.get(ticker, debt), {"AROC": 131.5, "DGAS": 112.4}.get(ticker, tax)
        table.append((ticker, percent(debt, 1), percent(tax, 1)))
    write(PROFILE, "acoes.csv", ["Data", *tickers], zip(weeks, *paths))
    write(PROFILE, "empresas.csv", ["Código", "Dívida sobre o capital", "Alíquota efetiva"], table)


def concessions(chance: random.Random) -> None:
    bases = [("Leste", 6400, "04/2018", "11/2021"), ("Oeste", 520, "11/2019", ""), ("Sul", 980, "05/2020", "")]
    write(PROFILE, "concessoes.csv", ["Concessão", "Base homologada", "Mês dos preços", "Primeiro mês do IPCA"], bases)
    header = [
        "Concessão",
        "Último ano dos dados",
        "Participação da dívida",
        "Custo real do capital próprio",
        "Custo real da dívida",
    ]
    write(
        PROFILE,
        "revisoes.csv",
        header,
        [
            (name, year, *(percent(rate, 1) for rate in rates))
            for name, reviews in REVIEWS.items()
            for year, *rates in reviews
        ],
    )
    sizes = {"Leste": (5200, 1500, 3300), "Oeste": (70, 85, 460), "Sul": (430, 90, 720)}
    rows = [
        (name, year, *(round(size * 1.07 ** (year - 2019) * chance.uniform(0.8, 1.2)) for size in own))
        for name, own in sizes.items()
        for year in range(2019, 2024)
    ]
    write(
        PROFILE,
        "balancos.csv",
        ["Concessão", "Exercício", "Passivo oneroso", "Caixa e equivalentes", "Patrimônio líquido"],
        rows,
    )


def bonds(chance: random.Random) -> None:
    levels = {2008: 7.6, 2013: 4.9, 2018: 5.0, 2022: 6.1, 2023: 5.7}
    lives = {2015: 2008, 2024: 2008, 2035: 2008, 2045: 2008, 2050: 2013, 2055: 2022}
    dates = [day for year in levels for day in closes(date(year, 1, 1), date(year, 12, 31))]
    rates = [
        [
            levels[day.year] + own + 0.012 * (maturity - 2040) + chance.gauss(0, 0.03)
            if first <= day.year < maturity
            else None
            for maturity, first in lives.items()
        ]
        for day, own in zip(dates, wander(chance, len(dates), 0.95, 0.08))
    ]
    header = ["Data", *(f"NTN-B {maturity}" for maturity in lives)]
    for name, margin in [("ntnb-compra.csv", -0.05), ("ntnb-venda.csv", 0.05)]:
        write(
            PROFILE,
            name,
            header,
            [(day, *("" if rate is None else number(rate + margin) for rate in row)) for day, row in zip(dates, rates)],
        )


if __name__ == "__main__":
    stock_index = markets(random.Random(2024))
    peers(random.Random(2025), stock_index)
    dividends(random.Random(2029), stock_index)
    for seed, generate in enumerate([inflation, concessions, bonds]):
        generate(random.Random(2026 + seed))
