"""Times `verify` on a folder of notes, beside verifying each of them with its own command."""

import json
import re
import shutil
import sys
from pathlib import Path

from bench import Bench, header, row
from measure import Run, in_turns, run

NOTES: int = 40


def issue(bench: Bench, case: Path, count: int) -> Path:
    """A folder of notes that have one case's data, each with its own number."""
    copy, folder = bench.folder / "numbered", bench.folder / "notes"
    shutil.copytree(case, copy, ignore=shutil.ignore_patterns(".git", "outputs"))
    folder.mkdir()
    text = (copy / "case.toml").read_text(encoding="utf-8")
    for number in range(1, count + 1):
        numbered = re.sub(r"(?m)^number = .*", f'number = "{number:03}/2026"', text, count=1)
        (copy / "case.toml").write_text(numbered, encoding="utf-8")
        bench.build_once(copy)
        shutil.copyfile(copy / "outputs/nota-tecnica.pdf", folder / f"nota-{number:03}.pdf")
    return folder


def one_by_one(bench: Bench, folder: Path) -> Run:
    runs = [run(bench.lastro, "verify", pdf) for pdf in sorted(folder.iterdir())]
    return Run(sum(one.seconds for one in runs), max(one.megabytes for one in runs), "", "")


def report(bench: Bench, case: Path) -> None:
    count = 4 if bench.quick else NOTES
    folder = issue(bench, case, count)
    apart, together = in_turns(
        bench.repeats, lambda: one_by_one(bench, folder), lambda: run(bench.lastro, "verify", folder, "--json")
    )
    fingerprints = {document["fingerprint"] for document in json.loads(together.output)["documents"]}
    if len(fingerprints) != count:
        sys.exit(f"{count} notes were built, and {len(fingerprints)} different ones were verified")
    print(f"{count} different notes from the same data.\n")
    header("Measure", "Seconds", "Peak (MB)", "Time against one by one")
    for name, own in [("`verify` of each, one by one", apart), ("`verify` of the folder", together)]:
        row(name, f"{own.seconds:.2f}", f"{own.megabytes:.0f}", f"{own.seconds / apart.seconds:.2f}×")
