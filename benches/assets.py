"""Times a value with an index: the yearly depreciation of an invented asset register, and a formula that is refused."""

import json
import math
import random
import subprocess
import sys
import time
from pathlib import Path

from bench import Bench, header, row

YEARS: range = range(2027, 2057)
PROFILE: str = f"""format = 2
title = "Depreciação"
results = ["depreciation"]

[data.assets]
label = "Ativos"
columns = {{ year = {{ unit = "year" }}, gross = {{}}, life = {{}} }}

[values.depreciation]
label = "Depreciação"
each = "t in range({YEARS[0]}, {YEARS[-1]})"
formula = "sum(a in assets, if(a.year < t and t <= a.year + a.life, a.gross / a.life, 0))"
"""
ENDLESS: str = "depreciation==sum(a in assets, sum(b in assets, a.gross * b.gross * t))"


def generate(case: Path, count: int) -> dict[int, float]:
    """Writes the case, and returns each year's depreciation."""
    (case / "profile").mkdir(parents=True)
    (case / "profile/profile.toml").write_text(PROFILE, encoding="utf-8")
    (case / "case.toml").write_text('format = 2\nprofile = "profile"\ndata.assets.file = "assets.csv"\n')
    draw, totals = random.Random(1), dict.fromkeys(YEARS, 0.0)
    with (case / "assets.csv").open("w") as file:
        file.write("year,gross,life\n")
        for _ in range(count):
            year, gross, life = draw.randint(1990, 2040), draw.randint(100, 9_000_000) / 100, draw.randint(5, 50)
            file.write(f"{year},{gross:.2f},{life}\n")
            for own in range(max(year + 1, YEARS.start), min(year + life + 1, YEARS.stop)):
                totals[own] += gross / life
    return totals


def report(bench: Bench) -> None:
    case, count = bench.folder / "assets", 20_000 if bench.quick else 100_000
    expected = generate(case, count)
    run = bench.calc(case)
    for year, figure in json.loads(run.output)["columns"]["depreciation"].items():
        if not math.isclose(float(figure["value"]), expected[int(year)], rel_tol=1e-9):
            sys.exit(f"{year}: Lastro has {figure['value']} and Python {expected[int(year)]}")
    started = time.perf_counter()
    refusal = subprocess.run([bench.lastro, "calc", case, "--set", ENDLESS], capture_output=True, check=False)
    seconds = time.perf_counter() - started
    if refusal.returncode != 2 or b"200" not in refusal.stderr:
        sys.exit(f"a sum over every pair of assets was not refused for its steps: {refusal.stderr!r}")
    header("Measure", "Seconds", "Peak (MB)")
    row(f"{count:,} assets over {len(YEARS)} years", f"{run.seconds:.2f}", f"{run.megabytes:.0f}")
    row("Refusing a sum over every pair of them", f"{seconds:.2f}", "–")
