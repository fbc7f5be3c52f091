"""Invents the series of the cspe-2003 example, scaled so that they come near the figures that the CSPE quotes."""

import math
import random
import statistics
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
    returns_with_beta,
    wander,
    weekdays,
    write,
)

PROFILE: str = "cspe-2003"
FIRST: date = date(1998, 7, 1)
LAST: date = date(2003, 6, 30)


def treasuries(chance: random.Random) -> None:
    dates = weekdays(FIRST, LAST)
    real = [
        3.55 + 0.7 * bump(day, 2000, 1) - 1.6 * bump(day, 2003.6, 1) + shock
        for day, shock in zip(dates, wander(chance, len(dates), 0.98, 0.025))
    ]
    spread = [
        1.6 + 0.55 * bump(day, 2000.2, 0.8) - 0.7 * bump(day, 1998.9, 0.4) + shock
        for day, shock in zip(dates, wander(chance, len(dates), 0.98, 0.03))
    ]
    write(
        PROFILE,
        "tesouro.csv",
        ["Data", "Nominal", "Indexado"],
        [(day, number(rate + gap), number(rate)) for day, rate, gap in zip(dates, real, spread)],
    )


def sovereign_spread(chance: random.Random) -> None:
    dates = weekdays(date(1994, 4, 29), date(2002, 8, 6))
    crises = [
        720
        + 600 * bump(day, 1995.2, 0.4)
        - 330 * bump(day, 1997.4, 0.6)
        + 650 * bump(day, 1998.95, 0.4)
        + 1300 * bump(day, 2002.7, 0.2)
        for day in dates
    ]
    shape = [level * math.exp(shock) for level, shock in zip(crises, wander(chance, len(dates), 0.98, 0.02))]
    scale = 829 / statistics.fmean(shape)
    write(
        PROFILE,
        "risco-soberano.csv",
        ["Data", "Pontos-base"],
        [(day, round(level * scale)) for day, level in zip(dates, shape)],
    )


def peers(chance: random.Random) -> None:
    dates = fridays(FIRST, LAST)
    index = [chance.gauss(0.0006, 0.026) for _ in dates[1:]]
    betas = {
        "Gás Alfa": 0.05,
        "Gás Beta": 0.21,
        "Gás Gama": 0.12,
        "Gás Delta": 0.02,
        "Gás Épsilon": 0.27,
        "Gás Zeta": 0.09,
        "Gás Eta": 0.15,
        "Gás Teta": 0.07,
    }
    delayed = [
        [shock + 0.03 * before for shock, before in zip(returns_with_beta(chance, index, beta, 0.02), [0.0, *index])]
        for beta in betas.values()
    ]
    paths = [prices(returns, chance.uniform(20, 40)) for returns in delayed]
    write(
        PROFILE,
        "acoes.csv",
        ["Data", *betas],
        [(day, *(number(path[row]) for path in paths)) for row, day in enumerate(dates)],
    )
    write(
        PROFILE,
        "indice.csv",
        ["Data", "Índice"],
        [(day, number(level)) for day, level in zip(dates, prices(index, 1150))],
    )
    rows = [(name, percent(chance.gauss(42.5, 4), 1), percent(chance.gauss(37, 1.5), 1)) for name in betas]
    write(PROFILE, "empresas.csv", ["Empresa", "Endividamento", "Alíquota"], rows)


def exchange(chance: random.Random) -> None:
    dates = months(date(2000, 7, 1), LAST)
    excess = [premium + chance.gauss(0, 0.022) for premium in wander(chance, len(dates), 0.8, 0.014)]
    spot, rows = 1.8, []
    for day, gap in zip(dates, centred(excess, 0.02 / 12)):
        future = spot * 1.014
        spot = future / math.exp(gap)
        rows.append((month(day), number(future, 4), number(spot, 4)))
    write(PROFILE, "cambio.csv", ["Mês", "Futuro", "À vista"], rows)


def factors(chance: random.Random) -> None:
    rows = []
    for day in months(FIRST, LAST):
        market, size, value = chance.gauss(0.1, 5), chance.gauss(0.4, 4), chance.gauss(0.4, 4)
        bill = 0.1 + 0.38 * bump(day, 2000, 1.9)
        sector = bill + 0.25 * market + 0.1 * size + 0.4 * value + chance.gauss(0.1, 2)
        rows.append((month(day), *map(number, [sector, market, size, value, bill])))
    write(PROFILE, "fatores.csv", ["Mês", "Setor", "Mercado", "Tamanho", "Valor", "Letra"], rows)


def arbitrage() -> None:
    rows = [
        ("Produção industrial", "0,30", "4,00%"),
        ("Inflação esperada", "-0,25", "-0,80%"),
        ("Surpresa inflacionária", "-0,40", "-1,50%"),
        ("Diferencial de crédito", "0,20", "2,60%"),
        ("Diferencial de prazo", "0,55", "1,20%"),
    ]
    write(PROFILE, "apt.csv", ["Fator", "Exposição", "Prêmio"], rows)


if __name__ == "__main__":
    for seed, generate in enumerate([treasuries, sovereign_spread, peers, exchange, factors]):
        generate(random.Random(2003 + seed))
    arbitrage()
