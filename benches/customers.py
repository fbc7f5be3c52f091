"""Times the impact study of `cspe-2003-structure` on invented customers, in Lastro and in pandas.

    python3 benches/customers.py target/release/lastro

Needs pandas, a Unix, and 40 bytes of temporary disk for each customer. It fails if the two disagree.
"""

import argparse
import json
import math
import shutil
import sys
import tempfile
from pathlib import Path

from bench import header, megabytes, row, script
from measure import Run, best, run


def compare(lastro: Run, pandas: Run) -> None:
    values, figures = json.loads(lastro.output)["values"], json.loads(pandas.output)
    for name in ["mean_change", "highest_change", "lowest_change", "users_paying_more", "users_paying_less"]:
        if not math.isclose(float(values[name]["value"]), figures[name], rel_tol=1e-9, abs_tol=1e-11):
            sys.exit(f"{name}: Lastro has {values[name]['value']} and pandas {figures[name]}")


def measure(lastro: str, count: int, decimals: int, repeats: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        case = Path(folder) / "case"
        run(lastro, "new", case, "--profile", "cspe-2003-structure", "--example")
        # A real customer file is confidential, which is the profile's default.
        lines = (case / "case.toml").read_text(encoding="utf-8").splitlines(keepends=True)
        (case / "case.toml").write_text("".join(one for one in lines if not one.startswith("embed")), encoding="utf-8")
        customers = case / "data/usuarios.csv"
        run(*script("customers_generate.py"), customers, count, decimals)
        runs = {
            "pandas": best(repeats, *script("customers_baseline.py"), case),
            "lastro calc": best(repeats, lastro, "calc", case, "--json"),
            "lastro build": best(repeats, lastro, "build", case, "--no-commit"),
        }
        compare(runs["lastro calc"], runs["pandas"])
        size = megabytes([customers])
    for name, one in runs.items():
        speed = runs["pandas"].seconds / one.seconds
        row(name, f"{count:,}", f"{size:.0f}", f"{one.seconds:.2f}", f"{one.megabytes:.0f}", f"{speed:.1f}×")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lastro", nargs="?", default="target/release/lastro", help="the binary to time")
    parser.add_argument("--customers", type=int, nargs="+", default=[2_000_000, 20_000_000])
    parser.add_argument("--decimals", type=int, default=0, help="of each volume; more leave more distinct rows")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    lastro = shutil.which(arguments.lastro) or parser.error(f"no such program: {arguments.lastro}")
    header("Program", "Customers", "File (MB)", "Seconds", "Peak (MB)", "Speed against pandas")
    for count in arguments.customers:
        measure(lastro, count, arguments.decimals, arguments.repeats)
    print("\nThe mean change, the extremes and the numbers of users paying more and less agree.")


if __name__ == "__main__":
    main()
