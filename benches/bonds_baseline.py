"""Reads the NTN-B rates of a Tesouro Direto table in pandas. As a program, prints how many there are.

python3 benches/bonds_baseline.py FILE
"""

import sys
from pathlib import Path

import pandas as pd

from bonds import COUPON_BOND


def read(path: Path, *columns: str) -> pd.DataFrame:
    """The NTN-B rows, by date and maturity. Only the columns needed are parsed."""
    keys = ["Data Base", "Data Vencimento"]
    table = pd.read_csv(path, sep=";", decimal=",", usecols=["Tipo Titulo", *keys, *columns])
    table = table[table["Tipo Titulo"] == COUPON_BOND]
    table = table.assign(**{"Data Base": pd.to_datetime(table["Data Base"], format="%d/%m/%Y")})
    return table.set_index(keys)[list(columns)]


if __name__ == "__main__":
    print(len(read(Path(sys.argv[1]), "Taxa Compra Manha")))
