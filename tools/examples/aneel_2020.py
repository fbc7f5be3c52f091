"""Invents every series and table of the aneel-2020 example, up to a year past the last one that the example reads."""

import random
from calendar import FRIDAY
from datetime import date

from invented import (
    bump,
    centred,
    fridays,
    month,
    months,
    number,
    percent,
    prices,
    wander,
    weekdays,
    write,
    years,
)

PROFILE: str = "aneel-2020"
REFERENCE_YEARS: range = range(2020, 2026)
LAST_DAY: date = date(2025, 12, 31)

# Each bond's year of maturity, and the first year in which it is quoted.
BONDS: dict[int, int] = {2015: 2011, 2020: 2011, 2026: 2016, 2035: 2011, 2045: 2011, 2055: 2020}

# Each company's beta, its share of assets in networks in 2020, and that share's yearly change, in points.
COMPANIES: dict[str, tuple[float, float, float]] = {
    "ALFA": (0.62, 96, 0.3),
    "BRAVO": (0.78, 81, 0.5),
    "DELTA": (0.70, 68, 0.9),
    "ECO": (0.91, 74, -0.4),
    "GOLFE": (0.66, 88, 0.2),
    "LIMA": (0.84, 47, 1.6),
    "SIERRA": (0.74, 59, 0.7),
    "TANGO": (1.02, 36, 0.8),
}


def bonds(chance: random.Random) -> None:
    working = weekdays(date(2011, 1, 1), LAST_DAY)
    dates = [
        day
        for day, after in zip(working, [*working[1:], None])
        if day.weekday() == FRIDAY or after is None or after.month != day.month
    ]
    levels = [
        5.5 - 1.7 * bump(day, 2012.9, 0.6) + 1.4 * bump(day, 2015.9, 0.9) - 2.4 * bump(day, 2020.2, 1.2) + own
        for day, own in zip(dates, wander(chance, len(dates), 0.95, 0.07))
    ]
    rates = [
        [
            level + 2.4 * bump(day, 2025.6, 1.1) + 0.015 * (maturity - years(day) - 15) + chance.gauss(0, 0.03)
            if first <= day.year < maturity
            else None
            for maturity, first in BONDS.items()
        ]
        for day, level in zip(dates, levels)
    ]
    header = ["Data", *(f"NTN-B {maturity}" for maturity in BONDS)]
    for name, margin in [("ntnb-compra.csv", -0.05), ("ntnb-venda.csv", 0.05)]:
        rows = [
            (day, *("" if rate is None else number(rate + margin) for rate in row)) for day, row in zip(dates, rates)
        ]
        write(PROFILE, name, header, rows)


def long_history(chance: random.Random) -> None:
    dates = months(date(1927, 12, 1), LAST_DAY)
    index = prices(centred([chance.gauss(0, 0.035) for _ in dates[1:]], 0.009), 20)
    bond = [
        3 + 9 * bump(day, 1982, 11) + 2 * bump(day, 1999, 9) - 1.2 * bump(day, 2019, 4) + own
        for day, own in zip(dates, wander(chance, len(dates), 0.95, 0.1))
    ]
    rows = [(month(day), number(level), number(rate)) for day, level, rate in zip(dates, index, bond)]
    write(PROFILE, "mercado.csv", ["Mês", "Retorno total das ações", "Juro de 10 anos"], rows)


def companies(chance: random.Random) -> None:
    """One company never has half its assets in networks, and another reaches that share in 2022."""
    weeks = fridays(date(2015, 9, 1), LAST_DAY)
    market = [chance.gauss(0.0022, 0.022) for _ in weeks[1:]]
    write(PROFILE, "indice.csv", ["Data", "Índice"], zip(weeks, map(number, prices(market, 2000))))
    paths = [
        map(number, prices([beta * change + chance.gauss(0, 0.018) for change in market], chance.uniform(25, 70)))
        for beta, _, _ in COMPANIES.values()
    ]
    write(PROFILE, "acoes.csv", ["Data", *COMPANIES], zip(weeks, *paths))

    sizes = {ticker: (chance.uniform(8_000, 40_000), chance.uniform(0.6, 1.1)) for ticker in COMPANIES}
    rows = []
    for age, year in enumerate(REFERENCE_YEARS):
        for ticker, (_, share, drift) in COMPANIES.items():
            size, leverage = sizes[ticker]
            debt, value = size * leverage * 1.06**age, size * 1.04**age * chance.uniform(0.9, 1.1)
            networks = share + drift * age
            rows.append((year, ticker, percent(networks, 1), round(debt), round(value), "21%", number(networks / 100)))
    header = ["Ano", "Código", "Ativos em redes", "Dívida contábil", "Valor de mercado", "Alíquota", "Peso"]
    write(PROFILE, "empresas.csv", header, rows)


def debt(chance: random.Random) -> None:
    rows = []
    for year in range(2011, LAST_DAY.year + 1):
        middle = date(year, 7, 1)
        level = 6.1 + 1.6 * bump(middle, 2016, 1.2) - 1.8 * bump(middle, 2020.2, 1.2) + 2.2 * bump(middle, 2025.6, 1.5)
        for issue in range(1, chance.randint(2, 3) + 1):
            rows.append((f"FIC{year % 100}{issue}", year, percent(level + chance.gauss(0, 0.35))))
    write(PROFILE, "debentures.csv", ["Código", "Ano de emissão", "Taxa real"], rows)
    for name, label, low, high in [
        ("custo-de-emissao.csv", "Custo de emissão", 0.35, 0.55),
        ("depreciacao.csv", "Taxa de depreciação", 3.1, 3.3),
    ]:
        write(PROFILE, name, ["Ano", label], [(year, percent(chance.uniform(low, high))) for year in REFERENCE_YEARS])


if __name__ == "__main__":
    for seed, generate in enumerate([bonds, long_history, companies, debt]):
        generate(random.Random(2020 + seed))
