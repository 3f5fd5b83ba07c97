"""Running and timing programs."""

import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class Programs:
    def __init__(self, build: Path) -> None:
        self.build = build
        self.cli = build / "app" / "resolvent-cli"
        self.core = build / "tests" / "bench" / "core"
        self.window = build / "tests" / "bench" / "window"


@dataclass
class Timed:
    milliseconds: float
    output: str


def whole_process(command: Command, script: str = "", runs: int = 3) -> Timed:
    """The median wall time of a command that reads `script` and writes to a file."""
    times = []
    with tempfile.TemporaryDirectory() as folder:  # Giac leaves files where it runs
        output = Path(folder) / "output"
        for _ in range(runs):
            with output.open("wb") as stream:
                began = time.perf_counter()
                subprocess.run(
                    command,
                    input=script.encode(),
                    stdout=stream,
                    stderr=subprocess.DEVNULL,
                    cwd=folder,
                    check=True,
                )
                times.append(1000 * (time.perf_counter() - began))
        return Timed(statistics.median(times), output.read_text())


def in_process(command: Command, script: str = "") -> Timed:
    """For a program that times itself, and prints milliseconds on a line before its result."""
    milliseconds, output = whole_process(command, script, runs=1).output.strip().split("\n", 1)
    return Timed(float(milliseconds), output)


def by_turns(*contestants: Callable[[], Timed], rounds: int = 5) -> list[Timed]:
    """The median of each one's times. They take turns, so a slow spell falls on all alike."""
    results = zip(*([run() for run in contestants] for _ in range(rounds)))
    return [
        Timed(statistics.median(timed.milliseconds for timed in own), own[0].output)
        for own in results
    ]


def peak_megabytes(command: Command) -> float:
    with tempfile.NamedTemporaryFile("r") as report:
        measured: Command = ["/usr/bin/time", "--format=%M", f"--output={report.name}", *command]
        subprocess.run(measured, stdout=subprocess.DEVNULL, check=True)
        return int(report.read()) / 1024


def duration(milliseconds: float) -> str:
    rounded = float(f"{milliseconds:.3g}" if milliseconds >= 1 else f"{milliseconds:.2g}")
    return f"{rounded:g} ms" if rounded < 1000 else f"{rounded / 1000:g} s"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print("| " + " | ".join(header) + " |")
    print("|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
    print()
