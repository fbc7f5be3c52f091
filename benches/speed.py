"""Times `calc`, `build`, `verify` and `export` on one case, beside hashing its inputs, pandas and Typst."""

import hashlib
import json
import re
import sys
import timeit
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from bench import Bench, header, inputs, megabytes, row, script
from measure import Run, in_turns, run

TOLERANCE: float = 1e-8


def hashing(files: list[Path], repeats: int) -> float:
    return min(
        timeit.repeat(lambda: [hashlib.sha256(file.read_bytes()).digest() for file in files], repeat=repeats, number=1)
    )


def typst_alone(build: Run) -> float | None:
    return min(map(float, re.findall(r"(?m)^timing typst (\S+)", build.messages)), default=None)


def compare(calc: Run, pandas: Run) -> None:
    ours, theirs = float(json.loads(calc.output)["values"]["wacc_real"]["value"]), float(pandas.output)
    if not abs(ours - theirs) <= TOLERANCE:
        sys.exit(f"wacc_real: Lastro has {ours} and pandas {theirs}")


def earlier_commands(bench: Bench, case: Path) -> list[Callable[[], Run]]:
    """`calc` and `build --no-commit` of the earlier release, if one was given."""
    if not bench.earlier:
        return []
    earlier = replace(bench, lastro=bench.earlier)
    return [lambda: run(earlier.lastro, "calc", case, "--json"), lambda: earlier.build_once(case)]


def report(bench: Bench, case: Path, baseline: Path | None) -> None:
    """With no baseline given, the case is a generated one, and baseline.py must agree with `calc` on it."""
    files = inputs(case)
    pandas, calc, committed, build, verify, word, web, *of_earlier = in_turns(
        bench.repeats,
        lambda: run(*([sys.executable, baseline] if baseline else script("baseline.py")), case),
        lambda: run(bench.lastro, "calc", case, "--json"),
        lambda: bench.build_once(case, commits=True),
        lambda: bench.build_once(case),
        lambda: run(bench.lastro, "verify", case / "outputs/nota-tecnica.pdf"),
        lambda: run(bench.lastro, "export", case, bench.folder / "copy.docx"),
        lambda: run(bench.lastro, "export", case, bench.folder / "copy.html"),
        *earlier_commands(bench, case),
    )
    if not baseline:
        compare(calc, pandas)
    hashed, typst = hashing(files, bench.repeats), typst_alone(build)

    def line(name: str, seconds: float | None, peak: float | None = None, beside: str = "–") -> None:
        time, speed = (f"{seconds:.3f}", f"{pandas.seconds / seconds:.2f}×") if seconds else ("–", "–")
        row(name, time, f"{peak:.0f}" if peak else "–", speed, beside)

    print(f"{'The given' if baseline else 'A generated'} case: {len(files)} files, {megabytes(files):.1f} MB.\n")
    header("Measure", "Seconds", "Peak (MB)", "Speed against pandas", "Time against")
    line("Hashing the inputs", hashed)
    line("pandas", pandas.seconds, pandas.megabytes)
    line("`calc`", calc.seconds, calc.megabytes, f"{calc.seconds / hashed:.2f}× hashing")
    line("`build --no-commit`", build.seconds, build.megabytes, f"{build.seconds / typst:.2f}× Typst" if typst else "–")
    line("Typst alone", typst)
    line("`build`, with its first commit", committed.seconds, committed.megabytes)
    line("`verify`", verify.seconds, verify.megabytes, f"{verify.seconds / build.seconds:.2f}× `build --no-commit`")
    for name, ours in [("`export` for Word", word), ("`export` for SEI", web)]:
        line(name, ours.seconds, ours.megabytes, f"{ours.seconds / build.seconds:.2f}× `build --no-commit`")
    for name, earlier, now in zip(["`calc`", "`build --no-commit`"], of_earlier, [calc, build]):
        line(
            f"{name} of the earlier release",
            earlier.seconds,
            earlier.megabytes,
            f"{earlier.seconds / now.seconds:.2f}× now",
        )
    if not baseline:
        print(f"\n`calc` and pandas agree on the rate within {TOLERANCE:g}.")
