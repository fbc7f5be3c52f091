"""Invents the business plan of a mid-sized distributor, from 2027 to 2031, and what later changed in it.

The examples of cspe-2003-tariff and cspe-2003-rebalancing share the plan.
"""

import random
from collections.abc import Sequence

from invented import number, write

REVIEW: str = "cspe-2003-tariff"
REBALANCING: str = "cspe-2003-rebalancing"
YEARS: range = range(2027, 2032)


def write_for_both(name: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for profile in (REVIEW, REBALANCING):
        write(profile, name, header, rows)


def market() -> None:
    segments = [
        ("Residencial", 38_000, 210_000, 0.07),
        ("Comercial", 24_000, 4_300, 0.05),
        ("Industrial", 455_000, 380, 0.035),
        ("Gás natural veicular", 61_000, 120, 0.01),
        ("Cogeração", 42_000, 9, 0.04),
    ]
    rows = [
        (name, year, round(volume * (1 + growth) ** step), round(customers * (1 + growth) ** step))
        for name, volume, customers, growth in segments
        for step, year in enumerate(YEARS)
    ]
    write_for_both("mercado.csv", ["Segmento", "Ano", "Volume", "Usuários"], rows)


def costs(chance: random.Random) -> None:
    # Staff, materials and services; the benchmark and the adopted value as shares of the proposal; the yearly gain.
    activities = [
        ("Operação e manutenção", (17_500, 6_200, 12_800), 0.93, 0.96, "2,0%", ""),
        ("Gestão comercial", (9_400, 900, 13_100), 0.90, None, "3,0%", ""),
        ("Aquisição de gás e transporte", (2_300, 60, 740), 1.05, None, "1,0%", ""),
        ("Administração", (16_800, 1_100, 9_600), 0.88, 0.92, "2,5%", ""),
        ("Ligação, religação e aferição", (1_500, 650, 1_250), 0.95, None, "", "taxado"),
    ]
    rows = []
    for name, parts, benchmark, adopted, gain, treatment in activities:
        for step, year in enumerate(YEARS):
            costs = [round(part * 1.035**step * chance.uniform(0.99, 1.01)) for part in parts]
            fixed = round(sum(costs) * adopted) if adopted else ""
            rows.append((name, year, *costs, round(sum(costs) * benchmark), fixed, gain, treatment))
    header = [
        "Atividade",
        "Ano",
        "Pessoal",
        "Materiais",
        "Serviços",
        "Referência",
        "Adotado",
        "Ganho anual (%)",
        "Tratamento",
    ]
    write_for_both("custos.csv", header, rows)


def investments() -> None:
    projects = [
        ("Rede primária de aço", "Tubulações", "km", (32, 28, 20, 14, 10), 910_000, 640_000, 30),
        ("Expansão em polietileno", "Tubulações", "km", (150, 160, 165, 170, 170), 235_000, 85_000, 30),
        ("Controle de pressão", "Estações", "un.", (6, 5, 5, 4, 4), 520_000, 1_130_000, 20),
        ("Ramais e medidores", "Ramais e medidores", "un.", (14_000, 15_000, 16_000, 17_000, 18_000), 980, 470, 15),
        ("Sistema comercial", "Informática", "un.", (2, 0, 1, 0, 0), 2_600_000, 900_000, 3),
    ]
    rows = [
        (name, kind, year, quantity, measure, number(works), number(materials), life)
        for name, kind, measure, quantities, works, materials, life in projects
        for year, quantity in zip(YEARS, quantities)
        if quantity
    ]
    header = [
        "Projeto",
        "Classe",
        "Ano",
        "Quantidade",
        "Unidade",
        "Obras por unidade",
        "Materiais por unidade",
        "Vida útil",
    ]
    write_for_both("investimentos.csv", header, rows)


def assets() -> None:
    rows = [
        ("Rede de ferro fundido", "Tubulações", 1999, 64_000, 30, "40%", "Trechos fora de operação"),
        ("Rede de aço, primeira etapa", "Tubulações", 2008, 420_000, 30, "", ""),
        ("Rede de aço, segunda etapa", "Tubulações", 2019, 310_000, 30, "", ""),
        ("Rede de polietileno", "Tubulações", 2021, 365_000, 30, "", ""),
        ("Estações de recebimento", "Estações", 2009, 58_000, 20, "", ""),
        ("Estações de controle de pressão", "Estações", 2020, 47_000, 20, "", ""),
        ("Ramais e medidores", "Ramais e medidores", 2020, 172_000, 15, "", ""),
        ("Sistemas de gestão", "Informática", 2023, 21_000, 5, "", ""),
        ("Terrenos operacionais", "Imóveis", 2005, 18_000, 0, "", ""),
        ("Clube recreativo", "Imóveis", 2012, 7_500, 40, "100%", "Bem alheio ao serviço"),
    ]
    header = [
        "Ativo",
        "Classe",
        "Ano de entrada",
        "Valor bruto",
        "Vida útil",
        "Parcela excluída (%)",
        "Motivo da exclusão",
    ]
    write_for_both("ativos.csv", header, rows)


def activities() -> None:
    kinds = [
        ("Cessão de fibra óptica", 3_200, "70%", 260, "50%"),
        ("Reparos em instalações internas", 4_100, "90%", 2_700, "40%"),
    ]
    rows = [
        (name, year, round(price * 1.05**step), presumed, round(cost * 1.05**step), users)
        for name, price, presumed, cost, users in kinds
        for step, year in enumerate(YEARS)
    ]
    header = [
        "Atividade",
        "Ano",
        "Preço de mercado",
        "Parcela presumida (%)",
        "Custos adicionais",
        "Parcela dos usuários (%)",
    ]
    write_for_both("atividades.csv", header, rows)


def plan() -> None:
    rows = [
        (year, 700 + 30 * step, 6_400 + 250 * step, 1_200, 46_000 + 5_000 * step) for step, year in enumerate(YEARS)
    ]
    header = ["Ano", "Pesquisa e desenvolvimento", "Outras despesas", "Despesas não dedutíveis", "Depreciação contábil"]
    write_for_both("plano.csv", header, rows)


def services() -> None:
    rows = [
        ("Ligação de novo usuário", 16_000, "158,00", "150,00", "", "165,00"),
        ("Religação", 9_500, "84,00", "78,00", "80,00", "92,00"),
        ("Aferição de medidor", 2_200, "140,00", "146,00", "", "131,00"),
    ]
    header = ["Serviço", "Quantidade anual", "Custo proposto", "Referência", "Adotado", "Preço vigente"]
    write(REVIEW, "servicos.csv", header, rows)


def events() -> None:
    # The steel mains stop at 20 of 32 km and 14 of 28 km, valued at the plan's unit cost.
    rows = [
        ("Rede primária de aço", 2027, 49_600, 31_000, 30, ""),
        ("Rede primária de aço", 2028, 43_400, 21_700, 30, ""),
        ("Norma de odorização", 2029, 0, 4_000, 10, 600),
        ("Norma de odorização", 2030, "", "", "", 900),
        ("Norma de odorização", 2031, "", "", "", 900),
    ]
    header = ["Fato", "Ano", "Investimento previsto", "Investimento realizado", "Vida útil", "Custo imposto"]
    write(REBALANCING, "fatos.csv", header, rows)


if __name__ == "__main__":
    plan()
    market()
    costs(random.Random(2003))
    investments()
    assets()
    activities()
    services()
    events()
