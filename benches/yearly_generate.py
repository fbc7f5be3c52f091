"""Writes an aneel-2020 case of seeded, invented series, and prints its unlevered beta of 2023.

python3 benches/yearly_generate.py DIR COMPANIES
"""

import csv
import itertools
import random
import statistics
import sys
from datetime import date, timedelta
from pathlib import Path

from bonds import COUPON_BOND, KINDS
from generate import bonds, comma, months, share_prices, stock_index, trading_days, wander, write

YEARS: range = range(2019, 2024)
TAX: float = 0.21
CASE: str = """\
format = 3
profile = "aneel-2020"

[document]
number = "001/2024"
agency = "Agência de Exemplo"
date = 2024-04-01
notice = "Todas as séries e tabelas são fictícias."

[values]
application_year = 2024
"""


def last_returns(path: Path, column: str) -> list[float]:
    """The returns of the weeks whose Friday lies from October 2018 to September 2023."""
    closes = {}
    with path.open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file):
            day = date.fromisoformat(line["Date"][:10])
            closes[day + timedelta(4 - day.weekday())] = float(line[column])
    pairs = itertools.pairwise(closes.items())
    return [now / before - 1 for (_, before), (day, now) in pairs if date(2018, 10, 1) <= day <= date(2023, 9, 30)]


def companies(data: Path, chance: random.Random, count: int) -> tuple[dict[str, str], float]:
    """The entries of the case, and the last year's unlevered beta. Every company has the same weight."""
    market = stock_index(data / "GSPC.csv", chance)
    index = last_returns(data / "GSPC.csv", "Close")
    tickers, rows, betas = [f"X{number:03}" for number in range(count)], [], []
    for ticker in tickers:
        share_prices(data / f"{ticker}.csv", chance, market, 2014)
        debts = [chance.randrange(600, 1100) for _ in YEARS]
        rows += [f"{year};{ticker};80%;{debt};1000;{TAX:.0%};1" for year, debt in zip(YEARS, debts)]
        beta = statistics.linear_regression(index, last_returns(data / f"{ticker}.csv", "Adj Close")).slope
        betas.append(beta / (1 + (1 - TAX) * debts[-1] / 1000))
    write(data / "peers.csv", "year;ticker;network_share;debt;market_cap;tax;weight", rows)
    files = ", ".join(f'"data/{ticker}.csv"' for ticker in tickers)
    entries = {
        "market_index": 'file = "data/GSPC.csv"\ncolumn = "Close"',
        "peer_prices": f'files = [{files}]\ncolumn = "Adj Close"',
        "peers": 'file = "data/peers.csv"',
    }
    return entries, statistics.fmean(betas)


def rates(data: Path, chance: random.Random) -> dict[str, str]:
    bonds(data / "tesouro.csv", chance, trading_days(2010), [COUPON_BOND] * 8 + [KINDS[1]] * 4)
    history = zip(months(1927), wander(chance, 18, 0.03), wander(chance, 4.5, 0.015))
    rows = (f"{day},{level * 1.009**count:.2f},{rate:.2f}" for count, (day, level, rate) in enumerate(history))
    write(data / "history.csv", "date,total return,yield", rows)
    entries = {
        name: f'file = "data/tesouro.csv"\nwhere = {{ "Tipo Titulo" = "{COUPON_BOND}" }}\n'
        f'date_column = "Data Base"\ncolumn = "Taxa {side} Manha"\nseries_by = "Data Vencimento"'
        for name, side in [("ntnb_buy", "Compra"), ("ntnb_sell", "Venda")]
    }
    return entries | {
        "sp500": 'file = "data/history.csv"\ncolumn = "total return"',
        "ust10": 'file = "data/history.csv"\ncolumn = "yield"',
    }


def debt(data: Path, chance: random.Random) -> dict[str, str]:
    issues = [f"D{number:03};{2010 + number % 14};{comma(chance.uniform(4, 8))}%" for number in range(280)]
    write(data / "debentures.csv", "code;year;rate", issues)
    write(data / "issue_costs.csv", "year;rate", (f"{year};0,45%" for year in YEARS))
    write(data / "depreciation.csv", "year;rate", (f"{year};3,10%" for year in YEARS))
    return {name: f'file = "data/{name}.csv"' for name in ["debentures", "issue_costs", "depreciation"]}


def main(case: Path, count: int) -> None:
    data, chance = case / "data", random.Random(2020)
    data.mkdir(parents=True)
    entries, beta = companies(data, chance, count)
    entries |= rates(data, chance) | debt(data, chance)
    tables = "".join(f"\n[data.{name}]\n{keys}\n" for name, keys in entries.items())
    (case / "case.toml").write_text(CASE + tables, encoding="utf-8")
    print(beta)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
