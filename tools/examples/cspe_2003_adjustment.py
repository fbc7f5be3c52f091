"""Invents the price indices and the tariff table of the cspe-2003-adjustment example."""

import random
from datetime import date

from invented import months, number, prices, wander, write

PROFILE: str = "cspe-2003-adjustment"


def indices(chance: random.Random) -> None:
    dates = months(date(2026, 1, 1), date(2029, 12, 1))
    columns = []
    for drift, step, start in [(0.42, 0.3, 1200.0), (0.36, 0.12, 7400.0)]:
        rates = [round(drift + shock, 2) for shock in wander(chance, len(dates), 0.55, step)]
        levels = prices([rate / 100 for rate in rates], start)[1:]
        columns += [[number(rate) for rate in rates], [number(level, 3) for level in levels]]
    header = ["Mês", "Variação do IGP-M", "Índice do IGP-M", "Variação do IPCA", "Índice do IPCA"]
    write(PROFILE, "indices.csv", header, zip(dates, *columns))


def tariffs() -> None:
    rows = [
        ("Residencial", "Até 15 m³", "11,40", "", "2,184000", ""),
        ("Residencial", "Acima de 15 m³", "14,80", "", "1,862000", ""),
        ("Comercial", "Até 500 m³", "48,00", "", "1,415000", ""),
        ("Comercial", "Acima de 500 m³", "165,00", "", "1,108000", ""),
        ("Industrial", "Até 50 mil m³", "620,00", "", "0,486000", ""),
        ("Industrial", "Acima de 50 mil m³", "2150,00", "0,920000", "0,214000", ""),
        ("Veicular", "Postos", "620,00", "", "0,238000", ""),
        ("Cogeração", "Única", "2150,00", "0,920000", "0,121000", "1,790000"),
    ]
    write(
        PROFILE,
        "tarifas.csv",
        ["Segmento", "Classe", "Encargo por fatura", "Encargo por capacidade", "Margem variável", "Gás"],
        rows,
    )


if __name__ == "__main__":
    indices(random.Random(2003))
    tariffs()
    write(PROFILE, "reajustes.csv", ["Data"], [[date(2028, 1, 1)], [date(2029, 1, 1)]])
