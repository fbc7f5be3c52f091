"""Invents the distributor of the cspe-2003-structure example.

Its proposal collects the allowed revenue, but charges homes less than they cost and industry more.
"""

import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from invented import number, percent, write

PROFILE: str = "cspe-2003-structure"
YEARS: range = range(2026, 2031)
RATE: float = 0.0827
X_FACTOR: float = 0.008
P0: float = 0.7425
TRANSPORT: float = 0.36
HOME_DISCOUNT: float = 0.08
# Each cost as a share of the allowed revenue.
SHARED: dict[str, float] = {"Comercial": 0.018, "Capacidade": 0.61, "Baixa pressão": 0.075, "Variável": 0.09}

SEGMENT_HEADER: list[str] = [
    "Segmento",
    "Grupo",
    "Demanda no pico do sistema",
    "Demanda máxima própria",
    "Uso da baixa pressão",
    "Capacidade cobrada por fatura",
    "Preço do gás",
    "Preço do transporte",
    "Encargo de capacidade proposto",
]
BAND_HEADER: list[str] = ["Segmento", "Limite inferior", "Limite superior"]
PROPOSED_HEADER: list[str] = [
    *BAND_HEADER,
    "Parte das faturas",
    "Parte do volume",
    "Peso por fatura",
    "Peso volumétrico",
    "Encargo por fatura proposto",
    "Encargo volumétrico proposto",
]
CURRENT_HEADER: list[str] = [*BAND_HEADER, "Encargo por fatura", "Encargo de capacidade", "Encargo volumétrico"]


@dataclass(frozen=True)
class Segment:
    name: str
    group: str
    users: int
    median: float  # m³ a month
    spread: float
    growth: float
    load_factor: float
    coincidence: float
    low_pressure: float
    bill_part: float
    gas: float
    specific: tuple[float, float, float]  # commercial, capacity and variable, as shares of the allowed revenue
    bands: list[tuple[int, float, float]]  # lower limit, bill weight, volume weight
    current: tuple[float, float, float]  # the charges in force, as multiples of the proposed ones

    @property
    def contracted(self) -> bool:
        return self.group == "B"


# fmt: off
SEGMENTS: list[Segment] = [
    Segment("Residencial", "A", 9000, 15, 0.65, 0.05, 0.48, 0.97, 1, 0.2, 1.92, (0.046, 0.036, 0), [(0, 1, 1), (10, 1, 0.9), (30, 1, 0.8)], (0.72, 0, 0.97)),
    Segment("Comercial", "A", 620, 310, 0.9, 0.035, 0.62, 0.88, 0.9, 0.1, 1.92, (0.013, 0.014, 0), [(0, 1, 1), (200, 1.6, 0.85), (1000, 3, 0.7)], (0.65, 0, 1.18)),
    Segment("Veicular", "A", 24, 38000, 0.4, 0.01, 0.78, 0.72, 0, 0.05, 1.85, (0.004, 0.011, 0.003), [(0, 1, 1)], (0.5, 0, 0.93)),
    Segment("Industrial", "B", 85, 42000, 1.0, 0.025, 0.8, 0.93, 0.02, 0, 1.85, (0.014, 0.041, 0.008), [(0, 1, 1), (50000, 2, 0.8), (200000, 3, 0.6)], (0.8, 0.62, 4.5)),
    Segment("Cogeração", "B", 7, 210000, 0.45, 0.015, 0.7, 0.55, 0, 0, 1.78, (0.002, 0.013, 0.002), [(0, 1, 1)], (0.8, 0.7, 2.3)),
]
# fmt: on


@dataclass(frozen=True)
class Market:
    """A segment in the first year of the cycle."""

    segment: Segment
    customers: list[tuple[int, int]]  # monthly volume, contracted capacity
    volume: int
    capacity: int
    weight: float  # what a yearly revenue of one is worth over the cycle
    own_peak: float
    peak: float


def shares(amounts: list[float]) -> list[float]:
    """Shares that add up to one at four places."""
    rest = [round(amount / sum(amounts), 4) for amount in amounts[1:]]
    return [1 - sum(rest), *rest]


def limits(segment: Segment) -> list[tuple[float, float]]:
    lower = [band[0] for band in segment.bands]
    return list(zip(lower, [*lower[1:], math.inf]))


def discounted(growth: float, decline: float = 0) -> float:
    """The present value of a yearly flow that starts at one."""
    return sum(((1 + growth) * (1 - decline)) ** age / (1 + RATE) ** (age + 1) for age in range(len(YEARS)))


def grown(amount: float, growth: float, year: int) -> int:
    return round(amount * (1 + growth) ** (year - YEARS[0]))


def invent(chance: random.Random, segment: Segment) -> Market:
    volumes = [round(chance.lognormvariate(math.log(segment.median), segment.spread)) for _ in range(segment.users)]
    needs = [int(round(volume / 30 / segment.load_factor * chance.uniform(0.92, 1.4), -1)) for volume in volumes]
    capacities = [segment.contracted * need for need in needs]
    volume = 12 * sum(volumes)
    own_peak = round(volume / 365 / segment.load_factor, -1)
    return Market(
        segment=segment,
        customers=list(zip(volumes, capacities)),
        volume=volume,
        capacity=sum(capacities),
        weight=discounted(segment.growth, X_FACTOR),
        own_peak=own_peak,
        peak=round(own_peak * segment.coincidence, -1),
    )


def allowed_revenue(markets: list[Market]) -> float:
    return P0 * sum(one.volume * one.weight for one in markets)


def allocated(market: Market, markets: list[Market]) -> list[float]:
    """The segment's commercial, capacity and variable costs, in present value."""

    def part(measure: Callable[[Market], float]) -> float:
        return measure(market) / sum(map(measure, markets))

    low_pressure = SHARED["Baixa pressão"] * part(lambda one: one.peak * one.segment.low_pressure)
    shared = (
        SHARED["Comercial"] * part(lambda one: one.segment.users * one.weight),
        SHARED["Capacidade"] * part(lambda one: one.peak) + low_pressure,
        SHARED["Variável"] * part(lambda one: one.volume * one.weight),
    )
    scale = allowed_revenue(markets) / (sum(SHARED.values()) + sum(sum(one.specific) for one in SEGMENTS))
    return [scale * (specific + common) for specific, common in zip(market.segment.specific, shared)]


def proposed_revenues(markets: list[Market]) -> list[list[float]]:
    """Each segment's three costs for the first year, with the discount of homes moved to industry."""
    costs = {one.segment.name: allocated(one, markets) for one in markets}
    moved = HOME_DISCOUNT * sum(costs["Residencial"]) / sum(costs["Industrial"])
    tilt = {"Residencial": 1 - HOME_DISCOUNT, "Industrial": 1 + moved}
    return [[cost * tilt.get(name, 1) / one.weight for cost in parts] for one, (name, parts) in zip(markets, costs.items())]


def tariffs(markets: list[Market]) -> None:
    segments, bands, current = [], [], []
    for market, (commercial, network, variable) in zip(markets, proposed_revenues(markets)):
        one, spans = market.segment, limits(market.segment)
        by_bill = commercial + one.bill_part * network
        by_volume = variable + (0 if one.contracted else (1 - one.bill_part) * network)
        by_capacity = network / 12 / market.capacity if one.contracted else 0
        bills = shares([sum(low <= used < high for used, _ in market.customers) for low, high in spans])
        volumes = shares([sum(max(0, min(used, high) - low) for used, _ in market.customers) for low, high in spans])
        base_bill = by_bill / 12 / one.users / sum(share * band[1] for share, band in zip(bills, one.bands))
        base_volume = by_volume / market.volume / sum(share * band[2] for share, band in zip(volumes, one.bands))

        demand = [int(market.peak), int(market.own_peak), percent(100 * one.low_pressure, 0)]
        bill_part = "" if one.contracted else percent(100 * one.bill_part, 0)
        supply = [number(one.gas, 4), number(TRANSPORT, 4)]
        new_capacity = number(by_capacity, 4) if one.contracted else ""
        old_capacity = number(by_capacity * one.current[1], 4) if one.contracted else ""
        segments.append([one.name, one.group, *demand, bill_part, *supply, new_capacity])
        for (low, high), (_, *weights), *parts in zip(spans, one.bands, bills, volumes):
            band = [one.name, low, "" if high == math.inf else high]
            bill, unit = base_bill * weights[0], base_volume * weights[1]
            mix = [percent(100 * part) for part in parts]
            bands.append([*band, *mix, *map(number, weights), number(bill), number(unit, 4)])
            current.append([*band, number(bill * one.current[0]), old_capacity, number(unit * one.current[2], 4)])

    write(PROFILE, "segmentos.csv", SEGMENT_HEADER, segments)
    write(PROFILE, "faixas.csv", PROPOSED_HEADER, bands)
    write(PROFILE, "tarifas-vigentes.csv", CURRENT_HEADER, current)


def forecast(markets: list[Market]) -> None:
    rows = []
    for market in markets:
        one = market.segment
        amounts = (one.users, market.volume, market.capacity)
        rows += [[one.name, year, *(grown(amount, one.growth, year) or "" for amount in amounts)] for year in YEARS]
    write(PROFILE, "mercado.csv", ["Segmento", "Ano", "Usuários", "Volume", "Capacidade contratada"], rows)


def cost_plan(allowed: float) -> None:
    def yearly(parts: Iterable[float], growth: float, year: int) -> list[int]:
        return [round(grown(part * allowed / discounted(growth), growth, year), -3) for part in parts]

    shared = [[year, *yearly(SHARED.values(), 0.015, year)] for year in YEARS]
    write(PROFILE, "custos-compartilhados.csv", ["Ano", *SHARED], shared)
    specific = [[one.name, year, *yearly(one.specific, one.growth, year)] for one in SEGMENTS for year in YEARS]
    write(PROFILE, "custos-especificos.csv", ["Segmento", "Ano", "Comercial", "Capacidade", "Variável"], specific)


def register(markets: list[Market]) -> None:
    rows = [[one.segment.name, volume, capacity or ""] for one in markets for volume, capacity in one.customers]
    write(PROFILE, "usuarios.csv", ["Segmento", "Consumo mensal", "Capacidade contratada"], rows)


def main() -> None:
    chance = random.Random(2003)
    markets = [invent(chance, segment) for segment in SEGMENTS]
    tariffs(markets)
    forecast(markets)
    cost_plan(allowed_revenue(markets))
    register(markets)


if __name__ == "__main__":
    main()
