"""Measures how time and memory grow with ten times the rows, the companies and the proposals."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

import proposals
import speed
from bench import Bench, header, inputs, megabytes, row, script
from bonds import COUPON_BOND
from measure import Run, anew, best, run, summary


@dataclass
class Size:
    label: str
    megabytes: float
    runs: dict[str, Run]


def rows(bench: Bench, scale: int) -> Size:
    count = (22_000 if bench.quick else 176_000) * scale
    table = bench.folder / f"rows-{count}.csv"
    run(*script("generate.py"), "bonds", table, count)
    pandas = best(bench.repeats, *script("bonds_baseline.py"), table)
    reading = ["--date-column", "Data Base", "--column", "Taxa Compra Manha", "--series-by", "Data Vencimento"]
    inspect = best(
        bench.repeats, bench.lastro, "inspect", table, "--where", f"Tipo Titulo={COUPON_BOND}", *reading, "--json"
    )
    ours, theirs = json.loads(inspect.output)["count"], int(pandas.output)
    if ours != theirs:
        sys.exit(f"{table.name}: Lastro kept {ours} rows and pandas {theirs}")
    return Size(f"{count:,} rows", megabytes([table]), {"`pandas.read_csv`": pandas, "`inspect --where`": inspect})


def companies(bench: Bench, scale: int) -> Size:
    count = bench.companies * scale
    case = bench.case(count)
    pandas, calc = best(bench.repeats, *script("baseline.py"), case), bench.calc(case)
    speed.compare(calc, pandas)
    runs = {"pandas": pandas, "`calc`": calc, "`build --no-commit`": bench.build(case)}
    return Size(f"{count} companies", megabytes(inputs(case)), runs)


def contribution(bench: Bench, note: Path, case: Path, number: int, own: list[proposals.Proposal]) -> Path:
    details = ["--participant", f"Participante {number:02}", "--contact", f"participante{number}@example.com"]
    run(bench.lastro, "contribute", note, case, "--consultation", "01/2024", *details)
    with (case / "case.toml").open("a", encoding="utf-8") as file:
        file.writelines(proposal.entry for proposal in own)
    run(bench.lastro, "build", case, "--no-commit")
    return case / "outputs/contribuicao.pdf"


def consultation(bench: Bench, scale: int) -> Size:
    count, participants = (2 * scale, 1 + scale // 5) if bench.quick else (20 * scale, 3 * scale)
    case, folder = bench.case(bench.companies), bench.folder / f"proposals-{count}"
    note, report = case / "outputs/nota-tecnica.pdf", folder / "report"
    if not note.exists():
        run(bench.lastro, "build", case, "--no-commit")
    folder.mkdir()
    invented = proposals.invent(count, participants)
    received = [
        contribution(bench, note, folder / f"participant-{number:02}", number, own)
        for number, own in enumerate(invented, 1)
    ]
    respond = summary([anew(bench.lastro, "respond", report, *received, fresh=[report]) for _ in range(bench.repeats)])
    proposals.answer(report, invented)
    runs = {"`respond`": respond, "`build --no-commit` of the report": bench.build(report)}
    return Size(f"{count} proposals in {participants} PDFs", megabytes(received), runs)


def table(small: Size, large: Size) -> None:
    growth = large.megabytes / small.megabytes
    print(
        f"From {small.label} ({small.megabytes:.1f} MB) to {large.label} ({large.megabytes:.1f} MB, {growth:.1f}×):\n"
    )
    header("Measure", "Seconds, 1×", "Seconds, 10×", "Time grows", "Peak (MB), 1×", "Peak (MB), 10×", "Memory grows")
    for name, one in small.runs.items():
        ten = large.runs[name]
        times = f"{one.seconds:.3f}", f"{ten.seconds:.3f}", f"{ten.seconds / one.seconds:.1f}×"
        peaks = f"{one.megabytes:.0f}", f"{ten.megabytes:.0f}", f"{ten.megabytes / one.megabytes:.1f}×"
        row(name, *times, *peaks)
