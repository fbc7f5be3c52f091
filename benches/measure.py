"""Runs a command and takes its time and peak memory. Needs a Unix.

A child starts with its parent's peak memory, so a process that measures never imports pandas or generates data.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str
    messages: str


def run(*command: object) -> Run:
    """Ends the benchmark, showing what the command printed, if it fails."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", encoding="utf-8") as errors:
        started = time.perf_counter()
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8") as child:
            assert child.stdout is not None
            output = child.stdout.read()
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - started
        errors.seek(0)
        messages = errors.read()
    if child.returncode != 0:
        sys.exit(f"{output}{messages}failed with status {child.returncode}: {' '.join(words)}")
    return Run(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024), output, messages)


def anew(*command: object, fresh: Sequence[Path] = ()) -> Run:
    """Runs a command after removing some folders."""
    for folder in fresh:
        if folder.exists():
            shutil.rmtree(folder)
    return run(*command)


def summary(runs: Sequence[Run]) -> Run:
    """The shortest time, the highest peak and the messages of every run."""
    seconds, megabytes = min(one.seconds for one in runs), max(one.megabytes for one in runs)
    return Run(seconds, megabytes, runs[0].output, "".join(one.messages for one in runs))


def best(repeats: int, *command: object) -> Run:
    return summary([run(*command) for _ in range(repeats)])


def in_turns(repeats: int, *commands: Callable[[], Run]) -> list[Run]:
    """Runs each in every round, so that a slow spell of the machine falls on all of them alike."""
    rounds = [[command() for command in commands] for _ in range(repeats)]
    return [summary(runs) for runs in zip(*rounds)]
