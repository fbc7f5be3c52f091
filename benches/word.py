"""Measures `import` of a copy for Word in which every paragraph of the author's text was edited, or was given a footnote."""

import re
import shutil
import sys
import zipfile
from pathlib import Path

from bench import Bench, header, row
from measure import Run, run, summary

BODY: str = "word/document.xml"
NOTES: str = "word/footnotes.xml"
MARK: str = "palavra antiga"


def reworded(parts: dict[str, str]) -> None:
    parts[BODY] = parts[BODY].replace(MARK, "palavra nova")


def annotated(parts: dict[str, str]) -> None:
    numbers = iter(range(1000, 1_000_000))
    notes: list[str] = []

    def cite(found: re.Match[str]) -> str:
        number = next(numbers)
        notes.append(f'<w:footnote w:id="{number}"><w:p><w:r><w:t>Nota {number}.</w:t></w:r></w:p></w:footnote>')
        return f'{found[0]}</w:t></w:r><w:r><w:footnoteReference w:id="{number}"/></w:r><w:r><w:t xml:space="preserve">'

    parts[BODY] = re.sub(MARK, cite, parts[BODY])
    parts[NOTES] = parts[NOTES].replace("</w:footnotes>", "".join(notes) + "</w:footnotes>")


def imported(bench: Bench, count: int, adds_footnotes: bool) -> Run:
    folder = bench.folder / f"word-{count}-{adds_footnotes}"
    case, trial, exported, edited = folder / "case", folder / "trial", folder / "exported.docx", folder / "edited.docx"
    run(bench.lastro, "new", case, "--profile", "aresc-2017", "--example")
    (case / "text").mkdir(exist_ok=True)
    paragraphs = (f"O parágrafo {number} do analista tem uma {MARK} no meio da frase.\n\n" for number in range(count))
    (case / "text/context.md").write_text("".join(paragraphs), encoding="utf-8")
    run(bench.lastro, "build", case, "--no-commit")
    run(bench.lastro, "export", case, exported)
    edit_copy(exported, edited, adds_footnotes)
    runs = []
    for _ in range(bench.repeats):
        shutil.rmtree(trial, ignore_errors=True)
        shutil.copytree(case, trial)
        runs.append(run(bench.lastro, "import", edited, trial))
    if (trial / "text/context.md").read_text(encoding="utf-8").count("Nota " if adds_footnotes else "nova") != count:
        sys.exit(f"`import` did not take all {count} edits")
    return summary(runs)


def edit_copy(exported: Path, edited: Path, adds_footnotes: bool) -> None:
    with zipfile.ZipFile(exported) as source, zipfile.ZipFile(edited, "w") as target:
        parts = {name: source.read(name).decode() for name in (BODY, NOTES)}
        (annotated if adds_footnotes else reworded)(parts)
        for name in source.namelist():
            target.writestr(name, parts.get(name) or source.read(name))


def report(bench: Bench) -> None:
    count = 10 if bench.quick else 300
    header("`import`", f"Seconds, {count:,}", f"{10 * count:,}", f"Peak (MB), {count:,}", f"{10 * count:,}")
    for label, adds_footnotes in [("Edited paragraphs", False), ("Added footnotes", True)]:
        sizes = [imported(bench, size, adds_footnotes) for size in (count, 10 * count)]
        row(label, *(f"{size.seconds:.2f}" for size in sizes), *(f"{size.megabytes:.0f}" for size in sizes))
