"""Times the wizard from a key to the end of its redraw, in a pseudo-terminal of 160×50.

    python3 benches/keys.py target/release/lastro CASE

The case is copied first, so it is left as it was. Needs a Unix system.
"""

import argparse
import fcntl
import os
import pty
import re
import select
import shutil
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bench import header, row

COLUMNS: int = 160
LINES: int = 50
KEY_MS: int = 16
CHANGE_MS: int = 50
YEARS: tuple[int, ...] = (1, 2, 3)  # Each date is moved by so many years, so that no result is one already computed.
DOWN: str = "\x1b[B"
HOME: str = "\x1b[H"
TAB: str = "\t"
BACK_TAB: str = "\x1b[Z"
ENTER: str = "\r"
ESCAPE: str = "\x1b[27u"  # Spelled out, so that it cannot be taken for the start of another key.
FRAME_END: bytes = b"\x1b[?25l"  # Every frame ends by hiding the terminal's cursor.
CONTROL: re.Pattern[str] = re.compile(r"\x1b\[([0-9;?]*)([A-Za-z])|([^\x1b])")
DATE_ROW: re.Pattern[str] = re.compile(r"^[✓=!] .*\s(\d\d/\d\d/\d{4})\s*$")


class Wizard:
    """A running wizard, and what its screen shows."""

    def __init__(self, terminal: int) -> None:
        self.terminal = terminal
        self.cells = [[" "] * COLUMNS for _ in range(LINES)]
        self.await_frame()

    def await_frame(self) -> float:
        """Reads to the end of a frame, and gives the moment at which it came."""
        output = b""
        while not output.endswith(FRAME_END):
            if not select.select([self.terminal], [], [], 60)[0]:
                sys.exit("the wizard stopped drawing")
            try:
                output += os.read(self.terminal, 1 << 16)
            except OSError:
                sys.exit("the wizard ended:\n" + output.decode(errors="replace"))
        ended = time.perf_counter()
        line = column = 0
        for arguments, command, letter in CONTROL.findall(output.decode()):
            if command == "H":
                line, column = (int(number) - 1 for number in arguments.split(";"))
            elif letter and column < COLUMNS:
                self.cells[line][column] = letter
                column += 1
        return ended

    def press(self, key: str) -> float:
        """Milliseconds from the key to the end of the redraw."""
        while select.select([self.terminal], [], [], 0)[0]:
            self.await_frame()
        started = time.perf_counter()
        os.write(self.terminal, key.encode())
        ended = self.await_frame()
        # An idle wizard draws twice a second. If such a frame crossed the key, the key's own comes after it.
        while select.select([self.terminal], [], [], 0.06)[0]:
            ended = self.await_frame()
        return (ended - started) * 1000

    def screen(self) -> list[str]:
        return ["".join(line) for line in self.cells]

    def row(self) -> str:
        """The page's row under the cursor, from its mark on."""
        found = (line.split("││▸")[1] for line in self.screen() if "││▸" in line)
        return next(found, "").rstrip("│↑↓ ")

    def steps(self) -> int:
        position = re.search(r" \d+/(\d+) ┐$", self.screen()[1])
        if not position:
            sys.exit("the wizard shows no steps:\n" + "\n".join(self.screen()))
        return int(position[1])

    def go_to(self, index: int) -> None:
        for key in [HOME] + [DOWN] * index:
            self.press(key)


@contextmanager
def editing(binary: Path, case: Path) -> Iterator[tuple[Wizard, Path]]:
    """The wizard on a copy of the case, and the copy's case.toml."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(case, Path(folder, "case"), ignore=shutil.ignore_patterns(".git", "outputs"))
        ours, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", LINES, COLUMNS, 0, 0))
        command = [str(binary), "--lang", "en", "edit", str(copy)]
        process = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True)
        os.close(theirs)
        try:
            yield Wizard(ours), copy / "case.toml"
        finally:
            process.kill()
            process.wait()
            os.close(ours)


def walk(wizard: Wizard, moves: list[float]) -> list[str]:
    """Moves down a page, and gives its rows."""
    wizard.press(HOME)
    rows = [wizard.row()]
    while True:
        before, elapsed = wizard.screen(), wizard.press(DOWN)
        if wizard.screen() == before:
            return rows
        moves.append(elapsed)
        rows.append(wizard.row())


def saving(wizard: Wizard, case_file: Path) -> list[float]:
    """Presses Enter, and undoes what it saved. Only a key that changed the case counts."""
    before, elapsed = case_file.read_bytes(), wizard.press(ENTER)
    if case_file.read_bytes() == before:
        return []
    wizard.press("u")
    return [elapsed]


def measure(wizard: Wizard, case_file: Path) -> list[tuple[str, int, list[float]]]:
    """Each kind of key, with its limit and its times."""
    moves: list[float] = []
    methods: list[float] = []
    typing: list[float] = []
    windows: list[float] = []
    count = wizard.steps()
    for _ in range(count):
        if " 1/" in wizard.screen()[1]:
            break
        wizard.press(BACK_TAB)
    steps: list[float] = []
    for step in range(1, count):
        steps.append(wizard.press(TAB))
        for index, text in enumerate(walk(wizard, moves)):
            if step >= count - 2:  # The text and the review have no methods or windows.
                break
            if text.startswith("○ ") and not re.match(r"○ (Type a value|Use another formula)", text):
                wizard.go_to(index)
                methods += saving(wizard, case_file)
            elif date := DATE_ROW.match(text):
                day, month, year = date[1].split("/")
                for years in YEARS:
                    wizard.go_to(index)
                    wizard.press(ENTER)
                    # A start goes forward and an end back, which keeps a window inside its data.
                    moved = int(year) + (years if day == "01" else -years)
                    typing += [wizard.press(letter) for letter in f"{min(day, '28')}/{month}/{moved}"]
                    windows += saving(wizard, case_file)
                    if "Esc cancel" in wizard.screen()[-1]:
                        wizard.press(ESCAPE)
    return [
        ("Moving the cursor", KEY_MS, moves),
        ("Moving between steps", KEY_MS, steps),
        ("Choosing another method", CHANGE_MS, methods),
        ("Typing a window's date", KEY_MS, typing),
        ("Confirming that date", CHANGE_MS, windows),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lastro", type=Path, help="the binary")
    parser.add_argument("case", type=Path, help="a complete case")
    arguments = parser.parse_args()
    if not arguments.lastro.is_file() or not (arguments.case / "case.toml").is_file():
        parser.error("give the path of the binary, then a folder that has a case.toml")
    with editing(arguments.lastro.resolve(), arguments.case) as (wizard, case_file):
        results = measure(wizard, case_file)
    header("Action", "Keys", "Median (ms)", "Worst (ms)", "Aim (ms)")
    for name, limit, times in results:
        figures = (f"{statistics.median(times):.1f}", f"{max(times):.1f}") if times else ("–", "–")
        row(name, str(len(times)), *figures, str(limit))


if __name__ == "__main__":
    main()
