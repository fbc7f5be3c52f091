"""Writes seeded, invented data in the forms that Yahoo, FRED, Banco Central and Tesouro Direto export.

python3 benches/generate.py case DIR COMPANIES    an arsesp-2024 case; 29 companies make about 7.7 MB
python3 benches/generate.py bonds FILE ROWS       a table of bond rates; 176,000 rows make about 14 MB
"""

import csv
import itertools
import math
import random
import sys
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from pathlib import Path

from bonds import COUPON_BOND, HEADER, KINDS

SAMPLE: Path = Path(__file__).resolve().parents[1] / "profiles/arsesp-2024/data/amostra.csv"
LAST_DAY: date = date(2024, 3, 28)
HOLIDAYS: set[tuple[int, int]] = {(1, 1), (5, 31), (7, 4), (11, 24), (12, 25)}
CONCESSIONS: dict[str, str] = {"Leste": "6400;04/2018;11/2021", "Oeste": "520;11/2019;", "Sul": "980;05/2020;"}
# Each file's name, first year, usual level and daily step.
YIELDS: dict[str, tuple[str, int, float, float]] = {
    "ust30": ("DGS30", 1977, 4.3, 0.008),
    "ust10": ("DGS10", 1962, 2.6, 0.008),
    "credit_index": ("CREDIT", 2013, 4.7, 0.006),
}

CASE: str = """\
format = 1
profile = "arsesp-2024"

[document]
number = "001/2024"
agency = "Agência de Exemplo"
company = "Distribuidora de Exemplo"
date = 2024-09-16
notice = "Todas as séries e tabelas são fictícias, inclusive as atribuídas a empresas reais."

[values]
cutoff_year = 2023
"""


def write(path: Path, header: str, rows: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(f"{line}\n" for line in itertools.chain([header], rows))


def comma(value: float) -> str:
    return f"{value:.2f}".replace(".", ",")


def weekdays(year: int) -> list[date]:
    every = (date(year, 1, 1) + timedelta(count) for count in range((LAST_DAY - date(year, 1, 1)).days + 1))
    return [day for day in every if day.weekday() < 5]


def is_holiday(day: date) -> bool:
    return (day.month, day.day) in HOLIDAYS


def trading_days(year: int) -> list[date]:
    return [day for day in weekdays(year) if not is_holiday(day)]


def months(year: int) -> list[date]:
    return sorted({day.replace(day=1) for day in weekdays(year)})


def wander(chance: random.Random, level: float, step: float) -> Iterator[float]:
    """An endless positive path that keeps returning to its level."""
    away = 0.0
    while True:
        away = 0.998 * away + chance.gauss(0, step)
        yield level * math.exp(away)


def bonds(path: Path, chance: random.Random, days: list[date], kinds: list[str]) -> None:
    """A row a day for each entry of `kinds`, which is a bond with a maturity of its own."""

    def rows() -> Iterator[str]:
        maturities = [f"15/{index % 12 + 1:02}/{2030 + index // 12}" for index in range(len(kinds))]
        for day, level in zip(days, wander(chance, 5.6, 0.006)):
            written = f"{day:%d/%m/%Y}"
            for kind, maturity in zip(kinds, maturities):
                rate = level + chance.uniform(-0.3, 0.3)
                price = 18_000 / rate
                yield ";".join(
                    [kind, maturity, written, *map(comma, [rate, rate + 0.12, price, price * 0.99, price * 0.989])]
                )

    write(path, HEADER, rows())


def stock_index(path: Path, chance: random.Random) -> dict[date, float]:
    """Writes the index as yfinance does, and returns its daily returns."""
    days = trading_days(1997)
    levels = [level * 1.0003**count for count, level in zip(range(len(days)), wander(chance, 750, 0.009))]
    rows = (
        f"{day} 00:00:00-05:00,{level * 0.999},{level * 1.006},{level * 0.993},{level},{chance.randrange(10**9, 5 * 10**9)},0.0,0.0"
        for day, level in zip(days, levels)
    )
    write(path, "Date,Open,High,Low,Close,Volume,Dividends,Stock Splits", rows)
    return {day: level / before - 1 for day, before, level in zip(days[1:], levels, levels[1:])}


def share_prices(path: Path, chance: random.Random, market: dict[date, float], first_year: int) -> None:
    def rows() -> Iterator[str]:
        price, beta = chance.uniform(20, 60), chance.uniform(0.55, 1.2)
        for day, change in market.items():
            if day.year >= first_year:
                price *= 1 + beta * change + chance.gauss(0, 0.008)
                quotes = ",".join(f"{price * factor:.6f}" for factor in (0.998, 1.009, 0.991, 1, 0.87))
                yield f"{day},{quotes},{chance.randrange(1000, 30_000) * 100}"

    write(path, "Date,Open,High,Low,Close,Adj Close,Volume", rows())


def companies(data: Path, chance: random.Random, count: int) -> dict[str, str]:
    """The rule's tickers and then invented ones. Some are listed late, and some have a tax rate that drops them."""
    market = stock_index(data / "GSPC.csv", chance)
    with SAMPLE.open(encoding="utf-8", newline="") as file:
        tickers = [row[0] for row in csv.reader(file, delimiter=";")][1:]
    tickers = (tickers + [f"X{index:03}" for index in range(count)])[:count]
    table = []
    for index, ticker in enumerate(tickers):
        share_prices(data / f"{ticker}.csv", chance, market, 2017 if index % 7 == 1 else 2014)
        tax = 118 if index % 14 == 2 else chance.uniform(12, 36)
        table.append(f"{ticker};{comma(chance.uniform(28, 55))}%;{comma(tax)}%")
    write(data / "peers.csv", "ticker;debt_share;tax", table)
    files = ", ".join(f'"data/{ticker}.csv"' for ticker in tickers)
    return {
        "sp500": 'file = "data/GSPC.csv"\ncolumn = "Close"',
        "peer_prices": f'files = [{files}]\ncolumn = "Adj Close"',
        "peers": 'file = "data/peers.csv"',
    }


def rates(data: Path, chance: random.Random) -> dict[str, str]:
    entries = {}
    for name, (code, year, level, step) in YIELDS.items():
        path = zip(weekdays(year), wander(chance, level, step))
        write(
            data / f"{code}.csv",
            f"DATE,{code}",
            (f"{day},." if is_holiday(day) else f"{day},{rate:.2f}" for day, rate in path),
        )
        entries[name] = f'file = "data/{code}.csv"'
    spreads = zip(trading_days(1995), wander(chance, 380, 0.015))
    write(data / "embi.csv", "Data;EMBI+", (f"{day:%d/%m/%Y};{spread:.0f}" for day, spread in spreads))
    bonds(data / "tesouro.csv", chance, trading_days(2013), [COUPON_BOND] * 4 + [KINDS[1]])
    for name, side in [("ntnb_buy", "Compra"), ("ntnb_sell", "Venda")]:
        entries[name] = (
            f'file = "data/tesouro.csv"\nwhere = {{ "Tipo Titulo" = "{COUPON_BOND}" }}\n'
            f'date_column = "Data Base"\ncolumn = "Taxa {side} Manha"\nseries_by = "Data Vencimento"'
        )
    return entries | {"embi": 'file = "data/embi.csv"\nunit = "bp"'}


def inflation(data: Path, chance: random.Random) -> dict[str, str]:
    levels = enumerate(zip(months(1913), wander(chance, 15, 0.002)))
    write(
        data / "CPIAUCNS.csv", "DATE,CPIAUCNS", (f"{day},{level * 1.002**count:.3f}" for count, (day, level) in levels)
    )
    for name in ["igpm", "ipca"]:
        write(
            data / f"{name}.csv",
            '"data";"valor"',
            (f'"{day:%d/%m/%Y}";"{comma(chance.gauss(0.5, 0.3))}"' for day in months(1995)),
        )
    return {"cpi": 'file = "data/CPIAUCNS.csv"', "igpm": 'file = "data/igpm.csv"', "ipca": 'file = "data/ipca.csv"'}


def concessions(data: Path, chance: random.Random) -> dict[str, str]:
    def review(name: str, year: int) -> str:
        return f"{name};{year};" + ";".join(
            f"{comma(chance.uniform(*bounds))}%" for bounds in [(35, 48), (10, 12), (7, 9)]
        )

    def balance(name: str, year: int) -> str:
        return f"{name};{year};" + ";".join(
            str(chance.randrange(*bounds)) for bounds in [(3000, 5000), (500, 1500), (3000, 4000)]
        )

    tables = {
        "concessions": ("asset_base;base_month;ipca_from", [f"{name};{cells}" for name, cells in CONCESSIONS.items()]),
        "reviews": (
            "data_year;debt_share;equity_real;debt_real",
            [review(name, year) for name in CONCESSIONS for year in (2013, 2018)],
        ),
        "balance_sheets": (
            "year;debt;cash;equity",
            [balance(name, year) for name in CONCESSIONS for year in range(2019, 2024)],
        ),
    }
    for name, (header, rows) in tables.items():
        write(data / f"{name}.csv", f"concession;{header}", rows)
    return {name: f'file = "data/{name}.csv"' for name in tables}


def whole_case(folder: Path, count: int) -> None:
    data, chance = folder / "data", random.Random(2024)
    data.mkdir(parents=True)
    entries = rates(data, chance) | inflation(data, chance) | concessions(data, chance) | companies(data, chance, count)
    tables = "".join(f'\n[data.{name}]\n{keys}\nsource = "origem fictícia"\n' for name, keys in entries.items())
    (folder / "case.toml").write_text(CASE + tables, encoding="utf-8")


def bond_table(path: Path, rows: int) -> None:
    """A longer table has more bonds over the same 5,500 days."""
    days = trading_days(2002)[-5500:]
    bonds(path, random.Random(2004), days, [KINDS[index % len(KINDS)] for index in range(rows // len(days))])


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["case", folder, count]:
            whole_case(Path(folder), int(count))
        case ["bonds", file, count]:
            bond_table(Path(file), int(count))
        case _:
            sys.exit(__doc__)
