"""What the generators of the examples' invented data share. Each generator is seeded and needs only Python."""

import calendar
import csv
import math
import random
import statistics
from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta
from pathlib import Path

PROFILES: Path = Path(__file__).resolve().parents[2] / "profiles"


def write(profile: str, name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Writes a file of an example, under a title that says it is invented."""
    path = PROFILES / profile / "example" / "data" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=";", lineterminator="\n")
        writer.writerow(["Dados fictícios gerados para o exemplo"])
        writer.writerow(header)
        writer.writerows(
            [cell.strftime("%d/%m/%Y") if isinstance(cell, date) else cell for cell in row] for row in rows
        )


def number(value: float, places: int = 2) -> str:
    return f"{value:.{places}f}".replace(".", ",")


def percent(points: float, places: int = 2) -> str:
    return f"{number(points, places)}%"


def month(day: date) -> str:
    return f"{day:%m/%Y}"


def months(first: date, last: date) -> list[date]:
    counts = range(first.year * 12 + first.month - 1, last.year * 12 + last.month)
    return [date(count // 12, count % 12 + 1, 1) for count in counts]


def weekdays(first: date, last: date) -> list[date]:
    every = (first + timedelta(count) for count in range((last - first).days + 1))
    return [day for day in every if day.weekday() <= calendar.FRIDAY]


def fridays(first: date, last: date) -> list[date]:
    return [day for day in weekdays(first, last) if day.weekday() == calendar.FRIDAY]


def years(day: date) -> float:
    return day.year + (day.timetuple().tm_yday - 1) / 365.25


def bump(day: date, centre: float, width: float) -> float:
    """A bell of height one around a moment given in years."""
    return math.exp(-(((years(day) - centre) / width) ** 2))


def wander(chance: random.Random, count: int, persistence: float, step: float) -> list[float]:
    """An autoregressive path around zero."""
    path = [0.0]
    while len(path) < count:
        path.append(persistence * path[-1] + chance.gauss(0, step))
    return path


def centred(path: Sequence[float], mean: float) -> list[float]:
    shift = mean - statistics.fmean(path)
    return [level + shift for level in path]


def calibrate(measure: Callable[[float], float], target: float, low: float, high: float) -> float:
    """The setting at which an increasing measure reaches its target."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if measure(middle) < target else (low, middle)
    return high


def prices(returns: Sequence[float], start: float) -> list[float]:
    path = [start]
    for change in returns:
        path.append(path[-1] * (1 + change))
    return path


def returns_with_beta(chance: random.Random, market: Sequence[float], beta: float, noise: float) -> list[float]:
    """Returns whose sample beta on the market is exactly the one asked for."""
    shocks = [chance.gauss(0.0004, noise) for _ in market]
    centre = sum(market) / len(market)
    drift = sum(one * (other - centre) for one, other in zip(shocks, market)) / sum(
        (other - centre) ** 2 for other in market
    )
    return [one + (beta - drift) * other for one, other in zip(shocks, market)]
