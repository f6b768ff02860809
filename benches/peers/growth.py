"""Measures how the determinant scales: in time, in memory, over two threads, and as a whole command."""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import matrices
import ours
from results import figure, markdown, ms, times, verdict
from task import Task

MAX_EXPONENT, MAX_BYTES, MIN_EFFICIENCY, MAX_OVERHEAD = 3.5, 48, 0.85, 1.5
LARGE = ("dense-1000-8", "dense-200-63", "dense-50-1000", "smith-300", "sylvester-512")
REPEATS = 5


@dataclass(frozen=True)
class Process:
    """One run of the whole command."""

    call: float
    wall: float
    peak_bytes: int


def run_process(binary: Path, matrix: str) -> Process:
    command = [*ours.command(binary, Task("det", matrix)), str(matrices.path(matrix))]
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


def scaling(binary: Path, small: int, large: int) -> Iterator[list[str]]:
    first, last = (
        min((run_process(binary, f"dense-{order}-8") for _ in range(runs)), key=lambda run: run.wall)
        for order, runs in ((small, REPEATS), (large, 2))
    )
    exponent = math.log(last.call / first.call, large / small)
    what = f"exponent from order {small} ({ms(first.call)} ms) to {large} ({ms(last.call)} ms)"
    yield [what, figure(exponent), f"≤ {MAX_EXPONENT}", verdict(exponent <= MAX_EXPONENT)]
    size = last.peak_bytes / large**2
    yield [f"peak bytes an entry at order {large}", figure(size), f"< {MAX_BYTES}", verdict(size < MAX_BYTES)]
    overhead = first.wall / first.call
    what = f"whole command over the call at order {small}"
    yield [what, times(overhead), f"≤ {times(MAX_OVERHEAD)}", verdict(overhead <= MAX_OVERHEAD)]


def efficiency(binary: Path, matrix: str) -> list[str]:
    """The throughput of two threads, over that of two single-threaded processes side by side."""
    file = matrices.path(matrix)

    def typical_seconds(threads: int) -> float:
        command = ours.command(binary, Task("det", matrix), ("--threads", str(threads)))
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
    parser.add_argument("--orders", nargs=2, type=int, default=(1000, 3000), metavar=("SMALL", "LARGE"))
    ours.add_option(parser)
    options = parser.parse_args()
    binary = ours.binary(options)
    rows = [*scaling(binary, *options.orders), *(efficiency(binary, matrix) for matrix in options.matrices)]
    print(markdown(["measure", "found", "target", ""], rows))


if __name__ == "__main__":
    main()
