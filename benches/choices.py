"""Times `range` over 10,000 combinations of arsesp-2024, beside a script that combines distinct estimates in numpy."""

import json
import math
import shutil
import sys
from pathlib import Path

from bench import Bench, header, row, script
from measure import in_turns, run

VARY: str = """
[range.vary]
window_years = [15, 16, 17, 18, 19, 20, 21, 22, 23, 24]
beta_years = [2, 4, 6, 8, 10]
credit_spread_from = [2013-01-01, 2014-01-01, 2015-01-01, 2016-01-01, 2017-01-01]
debt_share = ["25%", "30%", "35%", "40%", "45%", "50%", "55%", "60%"]
tax = ["26%", "28%", "30%", "32%", "34%"]
"""


def report(bench: Bench, case: Path, baseline: Path | None) -> None:
    """A baseline prints the lowest, the median and the highest result of those combinations."""
    copy = bench.folder / "choices"
    shutil.copytree(case, copy, ignore=shutil.ignore_patterns(".git", "outputs"))
    with (copy / "case.toml").open("a", encoding="utf-8") as file:
        file.write(VARY)
    command = [sys.executable, str(baseline)] if baseline else script("choices_baseline.py")
    ours, other = in_turns(
        bench.repeats, lambda: run(bench.lastro, "range", copy, "--json"), lambda: run(*command, copy)
    )
    found = json.loads(ours.output)["choices"]
    for key, expected in zip(["min", "median", "max"], other.output.split(), strict=True):
        if not math.isclose(float(found[key]), float(expected), rel_tol=1e-7):
            sys.exit(f"the {key} is {found[key]} in Lastro and {expected} in the baseline")
    header(f"{found['count']:,} combinations", "Seconds", "Peak (MB)")
    for name, measured in [("pandas and numpy", other), ("`range`, with its standard errors", ours)]:
        row(name, f"{measured.seconds:.3f}", f"{measured.megabytes:.0f}")
