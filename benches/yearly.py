"""Times aneel-2020 with five years computed from invented daily series, and checks its last beta in Python."""

import json
import math
import sys

from bench import Bench, header, inputs, megabytes, row, script
from measure import run


def report(bench: Bench) -> None:
    case, companies = bench.folder / "yearly", 3 if bench.quick else 20
    expected = float(run(*script("yearly_generate.py"), case, companies).output)
    size, calc, build = megabytes(inputs(case)), bench.calc(case), bench.build(case)
    found = float(json.loads(calc.output)["columns"]["unlevered_year"]["2023"]["value"])
    if not math.isclose(found, expected, rel_tol=1e-9):
        sys.exit(f"the unlevered beta of 2023 is {found} in Lastro and {expected} in Python")
    header(f"`aneel-2020`, {companies} companies, {size:.1f} MB", "Seconds", "Peak (MB)")
    row("`calc`", f"{calc.seconds:.3f}", f"{calc.megabytes:.0f}")
    row("`build --no-commit`", f"{build.seconds:.3f}", f"{build.megabytes:.0f}")
