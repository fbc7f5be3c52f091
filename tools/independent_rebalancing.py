"""Rebalances the example of cspe-2003-rebalancing in plain Python, never with Lastro.

    python3 tools/independent_rebalancing.py            prints the margins
    python3 tools/independent_rebalancing.py LASTRO     also checks that this binary agrees with each

The profile works in closed form from the changes. This script draws up each whole cash flow again, asset by asset, and
searches for the margin at which its net present value is zero. tests/integration/rebalancing.rs quotes the margins.
"""

import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

PROFILE: str = "cspe-2003-rebalancing"
DATA: Path = Path(__file__).resolve().parents[1] / "profiles" / PROFILE / "example" / "data"
YEARS: range = range(2027, 2032)
RATE: float = 0.0844
TOLERANCE: float = 1e-12

Row = dict[str, str]


def table(name: str) -> list[Row]:
    return list(csv.DictReader((DATA / name).read_text(encoding="utf-8").splitlines()[1:], delimiter=";"))


def number(cell: str) -> float:
    return float(cell.replace(",", ".").rstrip("%") or 0) / (100 if cell.endswith("%") else 1)


def total(rows: list[Row], year: int, amount: Callable[[Row], float]) -> float:
    return sum(amount(row) for row in rows if int(row["Ano"]) == year)


@dataclass(frozen=True)
class Asset:
    year: int
    value: float
    life: float

    def net(self, year: int) -> float:
        """Its value at the end of a year. Depreciation starts in the year after it enters service."""
        if year < self.year:
            return 0
        return self.value * (max(1 - (year - self.year) / self.life, 0) if self.life else 1)


PLAN, MARKET, COSTS = table("plano.csv"), table("mercado.csv"), table("custos.csv")
ACTIVITIES, EVENTS = table("atividades.csv"), table("fatos.csv")
PLANNED: list[Asset] = [
    Asset(
        int(row["Ano de entrada"]),
        number(row["Valor bruto"]) * (1 - number(row["Parcela excluída (%)"])),
        number(row["Vida útil"]),
    )
    for row in table("ativos.csv")
] + [
    Asset(
        int(row["Ano"]),
        number(row["Quantidade"]) * (number(row["Obras por unidade"]) + number(row["Materiais por unidade"])) / 1000,
        number(row["Vida útil"]),
    )
    for row in table("investimentos.csv")
]


def made_assets() -> list[Asset]:
    """The plan's assets, with each one that an event names struck out and what was really built put in."""
    assets = list(PLANNED)
    for row in EVENTS:
        year, life = int(row["Ano"]), number(row["Vida útil"])
        if number(row["Investimento previsto"]):
            assets.remove(Asset(year, number(row["Investimento previsto"]), life))
        assets.append(Asset(year, number(row["Investimento realizado"]), life))
    return assets


def depreciation(assets: list[Asset], year: int) -> float:
    return sum(asset.net(year - 1) - asset.net(year) for asset in assets if asset.year < year)


def operating_cost(row: Row, efficient: bool) -> float:
    proposed = number(row["Pessoal"]) + number(row["Materiais"]) + number(row["Serviços"])
    adopted = number(row["Adotado"]) or min(proposed, number(row["Referência"]))
    gain = number(row["Ganho anual (%)"]) if efficient else 0
    return 0 if row["Tratamento"] else adopted * (1 - gain) ** (int(row["Ano"]) - YEARS[0])


def users_gain(row: Row) -> float:
    presumed = number(row["Preço de mercado"]) * number(row["Parcela presumida (%)"])
    return number(row["Parcela dos usuários (%)"]) * max(presumed - number(row["Custos adicionais"]), 0)


def npv(margin: Callable[[int], float], tax: float, efficient: bool, changed: bool) -> float:
    assets = made_assets() if changed else PLANNED
    value = sum(asset.net(YEARS[-1]) for asset in assets) / (1 + RATE) ** len(YEARS)
    value -= sum(asset.net(YEARS[0] - 1) for asset in assets)
    for period, (year, plan) in enumerate(zip(YEARS, PLAN), start=1):
        income = margin(year) * total(MARKET, year, lambda row: number(row["Volume"]))
        income += total(ACTIVITIES, year, users_gain)
        income -= total(COSTS, year, lambda row: operating_cost(row, efficient))
        income -= number(plan["Pesquisa e desenvolvimento"]) + number(plan["Outras despesas"])
        income -= total(EVENTS if changed else [], year, lambda row: number(row["Custo imposto"]))
        written_off = number(plan["Depreciação contábil"]) + depreciation(assets, year) - depreciation(PLANNED, year)
        profit = income + number(plan["Despesas não dedutíveis"]) - written_off
        invested = sum(asset.value for asset in assets if asset.year == year)
        value += (income - tax * profit - invested) / (1 + RATE) ** period
    return value


def root(increasing: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if increasing(middle) < 0 else (low, middle)
    return high


def rebalanced_margin(tax: float, first: int) -> float:
    p0 = root(lambda p0: npv(lambda _: p0, tax, efficient=False, changed=False), 0, 2)
    kept = root(lambda kept: npv(lambda year: p0 * kept ** (year - YEARS[0]), tax, True, changed=False), 0.5, 1.5)

    def path(new: float) -> Callable[[int], float]:
        return lambda year: p0 * kept ** (year - YEARS[0]) if year < first else new * kept ** (year - first)

    return root(lambda new: npv(path(new), tax, efficient=True, changed=True), 0, 2)


def ask(lastro: str, method: str, first: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        case = str(Path(folder) / "case")
        subprocess.run([lastro, "new", case, "--profile", PROFILE, "--example"], check=True, capture_output=True)
        settings = ["--set", f"income_tax={method}", "--set", f"rebalancing_year={first}"]
        done = subprocess.run([lastro, "calc", case, "--json", *settings], check=True, capture_output=True)
    return float(json.loads(done.stdout)["values"]["rebalanced_margin"]["value"])


def main(arguments: Sequence[str]) -> int:
    gaps = [0.0]
    for method, tax in [("computed", 0.34), ("given", 0.0)]:
        for first in (2027, 2030, 2031):
            expected = rebalanced_margin(tax, first)
            line = f"income_tax={method:8} rebalancing_year={first}  {expected:.12f}"
            if arguments:
                gaps.append(abs(ask(arguments[0], method, first) - expected))
                line += f"  off by {gaps[-1]:.1e}  {'agrees' if gaps[-1] <= TOLERANCE else 'DISAGREES'}"
            print(line)
    return int(max(gaps) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
