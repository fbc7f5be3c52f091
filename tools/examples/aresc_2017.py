"""Invents the series of the aresc-2017 example, scaled so that they give the parameters printed in 2017."""

import math
import random
import statistics
from datetime import date

from invented import bump, calibrate, fridays, month, months, number, prices, returns_with_beta, wander, weekdays, write

PROFILE: str = "aresc-2017"


def trimmed_mean(values: list[float]) -> float:
    centre, reach = statistics.fmean(values), 3 * statistics.stdev(values)
    return statistics.fmean(value for value in values if abs(value - centre) <= reach)


def market(chance: random.Random) -> None:
    dates = months(date(1927, 1, 1), date(2017, 6, 1))
    noise = wander(chance, len(dates), 0.97, 0.035)
    shape = [
        (3.2 + 4.2 * bump(day, 1984, 15) + 5 * bump(day, 1981.8, 2.6)) * math.exp(own) for day, own in zip(dates, noise)
    ]
    scale = 4.80 / trimmed_mean(shape[12:])
    shocks = [chance.gauss(0, 0.038 + 0.06 * bump(day, 1933, 3)) for day in dates[1:]]

    def index(drift: float) -> list[float]:
        return prices([drift + shock for shock in shocks], 13.4)

    def mean_return(drift: float) -> float:
        path = index(drift)
        return trimmed_mean([path[row] * 1.036 / path[row - 12] - 1 for row in range(12, len(path) - 3)])

    path = index(calibrate(mean_return, 0.112, 0, 0.02))
    rows = [
        (month(day), number(level), number(level * 0.036, 3), number(rate * scale))
        for day, level, rate in zip(dates, path, shape)
    ]
    write(PROFILE, "mercado.csv", ["Mês", "Índice", "Dividendos", "Juro de 10 anos"], rows)


def country_risk(chance: random.Random) -> None:
    dates = weekdays(date(1997, 1, 1), date(2017, 6, 30))
    noise = wander(chance, len(dates), 0.99, 0.018)
    crises = [
        230
        + 520 * bump(day, 2000.6, 4)
        + 520 * bump(day, 1999, 0.4)
        + 1250 * bump(day, 2002.75, 0.35)
        + 240 * bump(day, 2008.9, 0.3)
        + 230 * bump(day, 2015.9, 0.6)
        for day in dates
    ]
    shape = [level * math.exp(own) for level, own in zip(crises, noise)]
    scale = calibrate(
        lambda scale: trimmed_mean([round(level * scale) for day, level in zip(dates, shape) if day.year >= 2000]),
        408,
        0.5,
        2,
    )
    write(
        PROFILE,
        "risco-pais.csv",
        ["Data", "Pontos-base"],
        [(day, round(level * scale)) for day, level in zip(dates, shape)],
    )


def peers(chance: random.Random) -> None:
    dates = fridays(date(2012, 7, 1), date(2017, 6, 30))
    index = [chance.gauss(0.0026, 0.016) for _ in dates[1:]]
    sizes = {
        "Gás Alfa": 8900,
        "Gás Beta": 7400,
        "Gás Gama": 5200,
        "Gás Delta": 4300,
        "Gás Épsilon": 3600,
        "Gás Zeta": 2500,
        "Gás Eta": 1700,
        "Gás Teta": 1100,
    }
    betas = [0.74, 0.93, 1.21, 0.66, 0.82, 1.05, 0.58, 0.9]
    shift = 0.881 - statistics.fmean(betas, list(sizes.values()))
    paths = [prices(returns_with_beta(chance, index, beta + shift, 0.017), chance.uniform(25, 60)) for beta in betas]
    write(
        PROFILE,
        "acoes.csv",
        ["Data", *sizes],
        [(day, *(number(path[row]) for path in paths)) for row, day in enumerate(dates)],
    )
    write(
        PROFILE,
        "indice.csv",
        ["Data", "Índice"],
        [(day, number(level)) for day, level in zip(dates, prices(index, 2400))],
    )
    write(PROFILE, "empresas.csv", ["Empresa", "Valor de mercado"], sizes.items())


def balance_sheets(chance: random.Random) -> None:
    firms = {
        "Distribuidora A": (4_300_000, 0.56),
        "Distribuidora B": (1_900_000, 0.48),
        "Distribuidora C": (950_000, 0.36),
        "Distribuidora D": (420_000, 0.24),
        "Distribuidora E": (260_000, 0.31),
    }
    rows = [
        (name, year, size * 1.06 ** (year - 2012), share + chance.gauss(0, 0.02))
        for name, (size, share) in firms.items()
        for year in range(2012, 2017)
    ]
    scale = 0.4899 / statistics.fmean([share for *_, share in rows], [size for _, _, size, _ in rows])
    header = ["Distribuidora", "Ano", "Dívida de curto e longo prazo", "Ativo intangível e financeiro"]
    write(
        PROFILE,
        "balancos.csv",
        header,
        [(name, year, round(size * share * scale), round(size)) for name, year, size, share in rows],
    )


if __name__ == "__main__":
    for seed, generate in enumerate([market, country_risk, peers, balance_sheets]):
        generate(random.Random(2017 + seed))
