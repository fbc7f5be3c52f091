"""Computes the aneel-2020 example in pandas, never with Lastro. tests/integration/aneel.rs holds its figures.

    python3 tools/independent_aneel.py 2025    the example's own year of application
    python3 tools/independent_aneel.py 2026    its yearly update

The debt share is found by iterating on the whole cost of capital, and not from the profile's shorter equation.
"""

import sys
from pathlib import Path

import pandas as pd

DATA: Path = Path(__file__).resolve().parents[1] / "profiles/aneel-2020/example/data"
TAX: float = 0.34


def table(name: str) -> pd.DataFrame:
    """A file of the example, with the cells written as percentages turned into fractions."""
    frame = pd.read_csv(DATA / name, sep=";", decimal=",", skiprows=1)
    for column in frame:
        if str(frame[column].iloc[0]).endswith("%"):
            frame[column] = frame[column].str.rstrip("%").str.replace(",", ".").astype(float) / 100
    return frame


def series(name: str, date_format: str = "%d/%m/%Y") -> pd.DataFrame:
    frame = table(name)
    dates = pd.to_datetime(frame.pop(frame.columns[0]), format=date_format)
    return frame.set_index(dates)


def bond_rates(year: int) -> pd.DataFrame:
    return ((series("ntnb-compra.csv") + series("ntnb-venda.csv")) / 200).loc[str(year - 9) : str(year)]


def premium(year: int) -> float:
    market = series("mercado.csv", "%m/%Y")
    excess = market["Retorno total das ações"].pct_change(12) - market["Juro de 10 anos"] / 100
    return float(excess.loc[: str(year)].mean())


def unlevered_beta(year: int) -> float:
    weeks = series("acoes.csv").join(series("indice.csv")).pct_change().loc[f"{year - 5}-10" : f"{year}-09"]
    peers = table("empresas.csv").set_index("Código")
    peers = peers[(peers["Ano"] == year) & (peers["Ativos em redes"] >= 0.5)]
    betas = weeks.cov()["Índice"][peers.index] / weeks["Índice"].var()
    unlevered = betas / (1 + (1 - peers["Alíquota"]) * peers["Dívida contábil"] / peers["Valor de mercado"])
    return float((unlevered * peers["Peso"]).sum() / peers["Peso"].sum())


def debt_cost(year: int) -> float:
    issues = table("debentures.csv")
    rate = issues[issues["Ano de emissão"].between(year - 9, year)]["Taxa real"].mean()
    return float(rate + table("custo-de-emissao.csv").set_index("Ano")["Custo de emissão"][year])


def wacc(share: float, equity: float, debt: float) -> float:
    return (1 - share) * equity + share * debt * (1 - TAX)


def estimates(year: int) -> dict[str, float]:
    ntnb = float(bond_rates(year).mean(axis="columns").mean())
    market, unlevered, debt = premium(year), unlevered_beta(year), debt_cost(year)
    depreciation = float(table("depreciacao.csv").set_index("Ano")["Taxa de depreciação"][year])
    share = beta = 0.0
    for _ in range(100):
        beta = unlevered * (1 + (1 - TAX) * share / (1 - share))
        share = 3 * (depreciation + wacc(share, ntnb + beta * market, debt) / (1 - TAX))
    return {
        "ntnb_year": ntnb,
        "ntnb_by_bond": float(bond_rates(year).mean().mean()),
        "premium_year": market,
        "unlevered_year": unlevered,
        "debt_year": debt,
        "debt_share_year": share,
        "beta_year": beta,
    }


def main(application_year: int) -> None:
    years = pd.DataFrame({year: estimates(year) for year in range(application_year - 5, application_year)})
    means, last = years.mean(axis="columns"), years[application_year - 1]
    equity = means["ntnb_year"] + means["beta_year"] * means["premium_year"]
    rate = wacc(last["debt_share_year"], equity, last["debt_year"])
    print(years.assign(mean=means).to_string(float_format="{:.12f}".format))
    print(f"equity_real {equity:.12f}\nwacc_real {rate:.12f}\nwacc_real_pretax {rate / (1 - TAX):.12f}")


if __name__ == "__main__":
    main(int(sys.argv[1]))
