"""Writes seeded, invented customers for the example of `cspe-2003-structure`.

python3 benches/customers_generate.py FILE COUNT DECIMALS
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

BATCH: int = 500_000
# Share of the customers, median monthly m³, spread of its logarithm, and whether capacity is contracted.
# Two million customers then have about 1,500 industries and 250 filling stations.
SEGMENTS: dict[str, tuple[float, float, float, bool]] = {
    "Residencial": (0.98911, 15, 0.7, False),
    "Comercial": (0.01, 320, 0.9, False),
    "Veicular": (0.000125, 42_000, 0.4, False),
    "Industrial": (0.00075, 45_000, 0.9, True),
    "Cogeração": (0.000015, 300_000, 0.5, True),
}


def generate(path: Path, count: int, decimals: int) -> None:
    """Writes the customers as a billing system exports them, with columns that the study does not read."""
    random = np.random.default_rng(2003)
    shares, medians, spreads, contracts = (np.array(column) for column in zip(*SEGMENTS.values()))
    for start in range(0, count, BATCH):
        size = min(BATCH, count - start)
        segment = random.choice(len(SEGMENTS), size, p=shares)
        volume = np.round(medians[segment] * np.exp(spreads[segment] * random.standard_normal(size)), decimals)
        capacity = np.ceil(volume / 30 * random.uniform(1.1, 1.6, size))
        table = {
            "Instalação": np.arange(start, start + size) + 100_000_000,
            "Município": random.integers(3_500_000, 3_500_100, size),
            "Segmento": np.array(list(SEGMENTS))[segment],
            "Consumo mensal": volume if decimals else volume.astype(int),
            "Capacidade contratada": pd.array(np.where(contracts[segment], capacity, np.nan), dtype="Int64"),
        }
        first = start == 0
        pd.DataFrame(table).to_csv(path, sep=";", decimal=",", index=False, header=first, mode="w" if first else "a")


if __name__ == "__main__":
    generate(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
