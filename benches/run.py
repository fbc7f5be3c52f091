"""Measures Lastro beside its baselines, and prints a Markdown table for each part.

    python3 benches/run.py target/release/lastro

Each figure is the shortest time and the highest peak memory of several runs. The data are invented and seeded.
Needs pandas and a Unix. It fails if Lastro and a baseline of this folder disagree.
"""

import argparse
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

import answers
import assets
import choices
import growth
import notes
import page
import speed
import word
import yearly
from bench import Bench, script
from measure import run

GROWTH: dict[str, Callable[[Bench, int], growth.Size]] = {
    "rows": growth.rows,
    "companies": growth.companies,
    "proposals": growth.consultation,
}
PARTS: list[str] = [
    "speed",
    "notes",
    "page",
    *GROWTH,
    "answers",
    "word",
    "assets",
    "yearly",
    "choices",
    "customers",
    "keys",
]


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lastro", metavar="BINARY", help="the binary to time")
    parser.add_argument(
        "--case",
        type=Path,
        metavar="DIR",
        help="a case for `speed`, `notes`, `page`, `choices` and `keys`, which copy it",
    )
    parser.add_argument(
        "--baseline",
        type=Path,
        metavar="SCRIPT",
        help="that case's baseline for the part chosen, run as `python3 SCRIPT DIR`",
    )
    parser.add_argument(
        "--only", choices=[*PARTS, "growth"], action="append", help="`growth` is rows, companies and proposals"
    )
    parser.add_argument(
        "--repeats", type=int, metavar="N", help="runs of each measure; by default 5, or 1 with --quick"
    )
    parser.add_argument("--earlier", metavar="BINARY", help="an earlier release, which `speed` times in the same turns")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that the benchmark works")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="a new or empty folder in which to leave the cases")
    arguments = parser.parse_args()
    if bool(arguments.case) != bool(arguments.baseline):
        parser.error("--case and --baseline go together")
    if arguments.case and not (arguments.case / "case.toml").is_file():
        parser.error(f"no case.toml in {arguments.case}")
    if arguments.repeats is not None and arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    if arguments.keep and arguments.keep.exists() and (arguments.keep.is_file() or any(arguments.keep.iterdir())):
        parser.error(f"{arguments.keep} is not an empty folder")
    arguments.lastro = shutil.which(arguments.lastro) or parser.error(f"no such program: {arguments.lastro}")
    return arguments


def chosen(only: list[str] | None) -> list[str]:
    return [part for part in PARTS if not only or part in only or (part in GROWTH and "growth" in only)]


def main_case(bench: Bench, given: Path | None) -> Path:
    if not given:
        return bench.case(bench.companies)
    copy = bench.folder / "given"
    if not copy.exists():
        shutil.copytree(given, copy, ignore=shutil.ignore_patterns(".git", ".lastro-*", "outputs"))
    return copy


def report(bench: Bench, part: str, case: Path | None, baseline: Path | None) -> None:
    print(f"## {part.capitalize()}\n", flush=True)
    if part == "speed":
        speed.report(bench, main_case(bench, case), baseline)
    elif part == "notes":
        notes.report(bench, main_case(bench, case))
    elif part == "page":
        page.report(bench, main_case(bench, case))
    elif part in GROWTH:
        growth.table(GROWTH[part](bench, 1), GROWTH[part](bench, 10))
    elif part == "answers":
        answers.report(bench)
    elif part == "word":
        word.report(bench)
    elif part == "assets":
        assets.report(bench)
    elif part == "yearly":
        yearly.report(bench)
    elif part == "choices":
        choices.report(bench, main_case(bench, case), baseline)
    elif part == "customers":
        sizes = ["--customers", 200_000] if bench.quick else []
        print(run(*script("customers.py"), bench.lastro, "--repeats", bench.repeats, *sizes).output, end="")
    else:
        print(run(*script("keys.py"), bench.lastro, main_case(bench, case)).output, end="")
    print(flush=True)


def main() -> None:
    arguments = parse()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (arguments.keep or Path(temporary)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(
            arguments.lastro,
            folder,
            arguments.repeats or (1 if arguments.quick else 5),
            arguments.quick,
            arguments.earlier,
        )
        for part in chosen(arguments.only):
            report(bench, part, arguments.case, arguments.baseline)


if __name__ == "__main__":
    main()
