"""Times dist/verificador.html in Chromium beside `lastro verify`. It needs what `tools/release.sh` makes and installs."""

from pathlib import Path

from bench import Bench, header, row
from measure import in_turns, run

ROOT: Path = Path(__file__).resolve().parents[1]


def report(bench: Bench, case: Path) -> None:
    if not (ROOT / "dist/verificador.html").is_file():
        print("Not measured: run tools/release.sh first.")
        return
    bench.build_once(case)
    pdf = case / "outputs/nota-tecnica.pdf"
    (program,) = in_turns(bench.repeats, lambda: run(bench.lastro, "verify", pdf))
    header("Verifying", "Seconds", "Against the program")
    row("The program", f"{program.seconds:.2f}", "–")
    for name, flags in [("The page, once it is ready", []), ("The page, as it opens", ["--at-once"])]:
        page = float(run("node", ROOT / "tools/browser/speed.js", pdf, bench.repeats, *flags).output)
        row(name, f"{page:.2f}", f"{page / program.seconds:.1f}×")
