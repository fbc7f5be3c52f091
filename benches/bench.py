"""What the parts of the benchmark share: the binary under test, a folder to work in, and the printed tables."""

import sys
from dataclasses import dataclass
from pathlib import Path

from measure import Run, anew, best, run, summary

BENCHES: Path = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Bench:
    lastro: str
    folder: Path
    repeats: int
    quick: bool
    earlier: str | None = None

    @property
    def companies(self) -> int:
        return 3 if self.quick else 29

    def case(self, companies: int) -> Path:
        """The generated arsesp-2024 case with so many companies."""
        case = self.folder / f"companies-{companies}"
        if not case.exists():
            run(*script("generate.py"), "case", case, companies)
        return case

    def calc(self, case: Path) -> Run:
        return best(self.repeats, self.lastro, "calc", case, "--json")

    def build_once(self, case: Path, commits: bool = False) -> Run:
        """A first build, with no outputs or repository yet. Its messages hold the time of each phase."""
        command = ["env", "LASTRO_TIMINGS=1", self.lastro, "build", case, *([] if commits else ["--no-commit"])]
        return anew(*command, fresh=[case / "outputs", case / ".git"])

    def build(self, case: Path) -> Run:
        return summary([self.build_once(case) for _ in range(self.repeats)])


def script(name: str) -> list[str]:
    return [sys.executable, str(BENCHES / name)]


def inputs(case: Path) -> list[Path]:
    return [path for path in sorted(case.rglob("*")) if path.is_file() and path.relative_to(case).parts[0] != "outputs"]


def megabytes(files: list[Path]) -> float:
    return sum(file.stat().st_size for file in files) / 1e6


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def header(first: str, *figures: str) -> None:
    row(first, *figures)
    print("|---|" + "--:|" * len(figures), flush=True)
