"""Measures how the determinant scales: in memory, on two threads, and as a command."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import matrices
import ours
from results import figure, markdown, times, verdict
from task import Task

MAX_BYTES, MIN_EFFICIENCY, MAX_OVERHEAD = 32, 0.85, 1.5
LARGE = ("dense-200-8", "dense-1000-8", "dense-200-63", "dense-50-1000", "smith-300", "sylvester-512")
REPEATS = 5


@dataclass(frozen=True)
class Process:
    """One run of the whole command."""

    call: float
    wall: float
    peak_bytes: int


def run_process(binary: Path, settings: Sequence[str], matrix: str) -> Process:
    command = [*ours.command(binary, Task("det", matrix), settings), str(matrices.path(matrix))]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        answer = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    if status:
        raise SystemExit(f"exact-det failed on {matrix}")
    # A child's peak starts from its parent's, so it is overstated below the size of this script.
    unit = 1 if sys.platform == "darwin" else 1024
    return Process(json.loads(answer)["seconds"], wall, usage.ru_maxrss * unit)


def scaling(binary: Path, settings: Sequence[str], order: int) -> Iterator[list[str]]:
    matrix = f"dense-{order}-8"
    runs = (run_process(binary, settings, matrix) for _ in range(max(1, REPEATS * 1000 // order)))
    best = min(runs, key=lambda run: run.call)
    size, overhead = best.peak_bytes / order**2, best.wall / best.call
    yield [f"order {order}: peak bytes an entry", figure(size), f"≤ {MAX_BYTES}", verdict(size <= MAX_BYTES)]
    what = f"order {order}: the whole command over the call"
    yield [what, times(overhead), f"≤ {times(MAX_OVERHEAD)}", verdict(overhead <= MAX_OVERHEAD)]


def efficiency(binary: Path, settings: Sequence[str], matrix: str) -> list[str]:
    """The throughput of two threads, over that of two single-threaded processes side by side."""
    file = matrices.path(matrix)

    def typical_seconds(threads: int) -> float:
        command = ours.command(binary, Task("det", matrix), (*settings, "--threads", str(threads)))
        return statistics.median(ours.run_copies(command, file, REPEATS).runs)

    def one_round() -> float:
        with ThreadPoolExecutor(2) as pool:
            independent = sum(1 / seconds for seconds in pool.map(typical_seconds, (1, 1)))
        return 1 / typical_seconds(2) / independent

    share = statistics.median(one_round() for _ in range(REPEATS))
    what = f"two threads on {matrix}"
    return [what, f"{share:.0%}", f"≥ {MIN_EFFICIENCY:.0%}", verdict(share >= MIN_EFFICIENCY)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("matrices", nargs="*", default=LARGE, metavar="MATRIX", help="for the two threads")
    parser.add_argument("--orders", nargs="*", type=int, default=(1000, 2000, 4000), metavar="ORDER")
    ours.add_option(parser)
    options = parser.parse_args()
    binary = ours.binary(options)
    settings = ours.settings(options)
    rows = [row for order in options.orders for row in scaling(binary, settings, order)]
    rows += [efficiency(binary, settings, matrix) for matrix in options.matrices]
    print(markdown(["measure", "found", "target", ""], rows))


if __name__ == "__main__":
    main()
