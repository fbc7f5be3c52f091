"""Invents the series of the aneel-2003 example, scaled so that they give the parameters published in 2003."""

import math
import random
import statistics
from datetime import date

from invented import bump, calibrate, centred, fridays, month, months, number, percent, prices, wander, weekdays, write

PROFILE: str = "aneel-2003"

# The mean monthly error for which Lastro's Kalman filter gives 2% a year. It holds for this seed only.
FORWARD_ERROR: float = 0.01902 / 12


def market(chance: random.Random) -> None:
    dates = months(date(1925, 12, 1), date(2002, 6, 1))
    noise = wander(chance, len(dates), 0.93, 0.035)
    shape = [
        (3.2 + 4.2 * bump(day, 1986, 18) + 5 * bump(day, 1981.8, 2.6)) * math.exp(own) for day, own in zip(dates, noise)
    ]
    scale = 6.01 / statistics.fmean(level for day, level in zip(dates, shape) if day >= date(1995, 3, 1))
    shocks = [chance.gauss(0, 0.04 + 0.06 * bump(day, 1933, 3)) for day in dates[1:]]
    inside = 75 * 12
    index = prices(centred(shocks[:inside], (0.0601 + 0.0776) / 12) + shocks[inside:], 100)
    rows = [(month(day), number(level), number(rate * scale)) for day, level, rate in zip(dates, index, shape)]
    write(PROFILE, "mercado.csv", ["Mês", "Índice", "Juro de 10 anos"], rows)


def consumer_prices(chance: random.Random) -> None:
    dates = months(date(1994, 2, 1), date(2002, 6, 1))
    shocks = wander(chance, len(dates) - 1, 0.5, 0.0009)

    def index(drift: float) -> list[float]:
        return prices([drift + shock for shock in shocks], 146)

    def inflation(drift: float) -> float:
        path = index(drift)
        return statistics.fmean(now / before - 1 for before, now in zip(path, path[12:]))

    path = index(calibrate(inflation, 0.024, 0, 0.01))
    write(PROFILE, "precos.csv", ["Mês", "Índice"], [(month(day), number(level, 4)) for day, level in zip(dates, path)])


def sovereign(chance: random.Random) -> None:
    dates = weekdays(date(1994, 4, 29), date(2002, 8, 6))
    crises = [
        560
        + 650 * bump(day, 1995.2, 0.7)
        + 750 * bump(day, 1999, 0.55)
        + 380 * bump(day, 2001.8, 0.5)
        + 1400 * bump(day, 2002.65, 0.2)
        for day in dates
    ]
    shape = [level * math.exp(own) for level, own in zip(crises, wander(chance, len(dates), 0.98, 0.02))]
    scale = calibrate(lambda scale: statistics.fmean(round(level * scale) for level in shape), 829, 0.5, 2)
    write(
        PROFILE,
        "risco-soberano.csv",
        ["Data", "Pontos-base"],
        [(day, round(level * scale)) for day, level in zip(dates, shape)],
    )


def spreads(chance: random.Random) -> None:
    dates = fridays(date(1994, 4, 29), date(2002, 8, 6))
    cycle = [
        110 * bump(day, 1998.9, 0.5) + 220 * bump(day, 2002, 1.6) + own
        for day, own in zip(dates, wander(chance, len(dates), 0.94, 8))
    ]
    weaker = centred(cycle, 421)
    stronger = centred([0.8 * level + own for level, own in zip(cycle, wander(chance, len(dates), 0.9, 5))], 367)
    write(
        PROFILE,
        "premios.csv",
        ["Data", "Classe B1", "Classe Ba1"],
        [(day, number(one, 1), number(other, 1)) for day, one, other in zip(dates, weaker, stronger)],
    )


def dollar(chance: random.Random) -> None:
    """Each month's future is the next month's spot, plus a persistent premium and an error of forecast."""
    dates = months(date(1999, 6, 1), date(2002, 7, 1))
    premia = wander(chance, len(dates) - 1, 0.85, 0.007)
    errors = [premium + chance.gauss(0, 0.012) for premium in premia]
    errors = centred(errors[:-1], FORWARD_ERROR) + errors[-1:]
    spot = prices([math.expm1(0.013 - error) for error in errors], 1.77)
    rows = [
        (month(day), number(later * math.exp(error), 4), number(now, 4))
        for day, now, later, error in zip(dates, spot, spot[1:], errors)
    ]
    write(PROFILE, "dolar.csv", ["Mês", "Futuro", "À vista"], rows)


def peers(chance: random.Random) -> None:
    """A mean of 0.1586 prints as the published 0,159 and gives every figure published after it."""
    unlevered = centred([chance.uniform(0.08, 0.25) for _ in range(15)], 0.1586)
    assets = [100 * chance.randint(25, 320) for _ in unlevered]
    shares = [chance.uniform(0.48, 0.64) for _ in unlevered]

    def betas(shift: float) -> list[float]:
        return [beta * (1 + 0.66 * (share + shift) / (1 - share - shift)) for beta, share in zip(unlevered, shares)]

    shift = calibrate(lambda shift: statistics.fmean(betas(shift), assets), 0.30, -0.2, 0.2)
    rows = [
        (f"Elétrica {chr(ord('A') + row)}", number(beta, 3), percent(100 * (share + shift)), size)
        for row, (beta, share, size) in enumerate(zip(betas(shift), shares, assets))
    ]
    write(PROFILE, "empresas.csv", ["Empresa", "Beta observado", "Dívida sobre capital total", "Ativo"], rows)


if __name__ == "__main__":
    for seed, generate in enumerate([market, consumer_prices, sovereign, spreads, dollar, peers]):
        generate(random.Random(2003 + seed))
