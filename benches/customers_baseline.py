"""Prints, as JSON, the impact study of the `cspe-2003-structure` example, computed in vectorised pandas.

    python3 benches/customers_baseline.py DIR

The histograms and each segment's figures are not compared with Lastro's. They are here because its note has them, so
that both programs are timed on the same study.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Column = NDArray[np.float64]


def table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, sep=";", decimal=",", skiprows=1)


def bills(bands: pd.DataFrame, supply: float, volume: Column, capacity: Column) -> Column:
    """The bills of one segment, in cascade. `supply` is the price of gas and transport."""
    lower, fixed, demand, margin = (
        bands[column].to_numpy(float)
        for column in ["Limite inferior", "Encargo por fatura", "Encargo de capacidade", "Encargo volumétrico"]
    )
    price = margin + supply
    below = np.concatenate([[0], np.cumsum(np.diff(lower) * price[:-1])])
    band = np.searchsorted(lower, volume, side="right") - 1
    return np.asarray(fixed[band] + below[band] + (volume - lower[band]) * price[band] + demand[band] * capacity)


def summary(before: Column, after: Column, volume: Column) -> dict[str, float]:
    change = after / before - 1
    by_users, edges = np.histogram(change, bins=40)
    by_volume, _ = np.histogram(change, bins=40, weights=volume)
    return {
        "mean_change": float(after.sum() / before.sum() - 1),
        "highest_change": float(change.max()),
        "lowest_change": float(change.min()),
        "users_paying_more": float((after - before >= 0.005 - 1e-9).sum()),
        "users_paying_less": float((before - after >= 0.005 - 1e-9).sum()),
        "commonest_change_by_users": float(edges[by_users.argmax()]),
        "commonest_change_by_volume": float(edges[by_volume.argmax()]),
    }


def study(data: Path) -> dict[str, float]:
    segments = table(data / "segmentos.csv").set_index("Segmento").fillna({"Encargo de capacidade proposto": 0})
    supply = segments["Preço do gás"] + segments["Preço do transporte"]
    proposed = table(data / "faixas.csv").rename(columns=lambda name: name.removesuffix(" proposto"))
    proposed["Encargo de capacidade"] = proposed["Segmento"].map(segments["Encargo de capacidade proposto"])
    current = table(data / "tarifas-vigentes.csv").fillna({"Encargo de capacidade": 0})
    kinds = {"Segmento": "category", "Consumo mensal": "float64", "Capacidade contratada": "float64"}
    customers = pd.read_csv(data / "usuarios.csv", sep=";", decimal=",", usecols=list(kinds), dtype=kinds)

    figures: dict[str, float] = {}
    parts = []
    for name, rows in customers.groupby("Segmento", observed=True):
        volume, capacity = rows["Consumo mensal"].to_numpy(), rows["Capacidade contratada"].fillna(0).to_numpy()
        before, after = (
            bills(tariffs[tariffs["Segmento"] == name], supply[name], volume, capacity)
            for tariffs in (current, proposed)
        )
        parts.append((before, after, volume))
        figures |= {f"{name}: {key}": figure for key, figure in summary(before, after, volume).items()}
    return figures | summary(*(np.concatenate(column) for column in zip(*parts)))


if __name__ == "__main__":
    print(json.dumps(study(Path(sys.argv[1]) / "data")))
