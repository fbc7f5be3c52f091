"""Invents the data of the arsesp-2018 example, scaled so that they give the figures that Comgás quotes."""

import math
import random
import statistics
from datetime import date

from invented import bump, calibrate, centred, fridays, number, percent, wander, weekdays, write

PROFILE: str = "arsesp-2018"

# The only real quotes: the three that ARSESP left out, as Comgás lists them.
WEEKEND_QUOTES: dict[date, int] = {date(2005, 12, 31): 311, date(2006, 11, 19): 219, date(2008, 1, 27): 258}
WEEKDAY_COUNT: int = 3875

# Thirteen rates with the mean, median, mode and range of Comgás's table, and five companies without one.
TAX_RATES: list[int | None] = [2, 4, 6, 13, 24, 29, 30, 31, 34, 35, 37, 39, 39, *[None] * 5]


def country_risk(chance: random.Random) -> None:
    """The median is 250 on weekdays, and 250.5 with the weekend quotes."""
    every = weekdays(date(2003, 1, 1), date(2017, 12, 31))
    dates = sorted(chance.sample(every, WEEKDAY_COUNT))
    noise = wander(chance, len(dates), 0.985, 0.016)
    crises = [
        195
        + 950 * bump(day, 2002.9, 0.5)
        + 380 * bump(day, 2004.2, 1.5)
        + 270 * bump(day, 2008.95, 0.35)
        + 250 * bump(day, 2016, 0.8)
        for day in dates
    ]
    shape = [level * math.exp(own) for level, own in zip(crises, noise)]
    low, middle, high = min(shape), statistics.median(shape), max(shape)

    def quotes(bend: float) -> list[int]:
        def quote(level: float) -> int:
            if level <= middle:
                return round(136 + (250 - 136) * (level - low) / (middle - low))
            return round(251 + (1427 - 251) * math.pow((level - middle) / (high - middle), 1 / bend))

        return [quote(level) for level in shape]

    bend = calibrate(lambda bend: statistics.fmean([*quotes(bend), *WEEKEND_QUOTES.values()]), 320.6, 0.5, 2)
    write(
        PROFILE, "risco-pais.csv", ["Data", "Pontos-base"], sorted([*zip(dates, quotes(bend)), *WEEKEND_QUOTES.items()])
    )


def yields(chance: random.Random) -> None:
    dates = fridays(date(2013, 1, 1), date(2017, 12, 31))
    treasury = centred(
        [
            0.6 * bump(day, 2014, 0.6) - 0.5 * bump(day, 2016.5, 0.4) + own
            for day, own in zip(dates, wander(chance, len(dates), 0.9, 0.06))
        ],
        2.234,
    )
    general = centred(
        [
            0.6 * base + 1.2 * bump(day, 2016.1, 0.45) + own
            for day, base, own in zip(dates, treasury, wander(chance, len(dates), 0.92, 0.07))
        ],
        5.612,
    )
    utilities = centred([base + own for base, own in zip(general, wander(chance, len(dates), 0.95, 0.05))], 5.746)
    rows = [(day, *(number(level) for level in levels)) for day, *levels in zip(dates, general, utilities, treasury)]
    write(PROFILE, "rendimentos.csv", ["Data", "Todos os setores", "Serviços públicos", "Tesouro"], rows)


def peers(chance: random.Random) -> None:
    """With the median for a missing rate, the mean beta is the one implied by Comgás's second table."""
    taxes = chance.sample(TAX_RATES, len(TAX_RATES))
    leverage = [round(chance.uniform(0.35, 1.05), 3) for _ in taxes]
    unlevered = centred([chance.gauss(0.54, 0.1) for _ in taxes], 0.54297)
    rows = [
        (
            f"Distribuidora {chr(ord('A') + row)}",
            number(beta * (1 + (1 - (tax or 30) / 100) * ratio), 3),
            percent(100 * ratio, 1),
            f"{tax}%" if tax else "",
        )
        for row, (beta, ratio, tax) in enumerate(zip(unlevered, leverage, taxes))
    ]
    write(
        PROFILE, "empresas.csv", ["Empresa", "Beta observado", "Dívida sobre capital próprio", "Alíquota efetiva"], rows
    )


if __name__ == "__main__":
    for seed, generate in enumerate([country_risk, yields, peers]):
        generate(random.Random(2018 + seed))
