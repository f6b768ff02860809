"""Races `nullspace`, `smith` and `hermite` against FLINT and PARI, and sparse systems against our own `det`.

The exit status is 1 if we gave no value, or one that a peer contradicts.
"""

import argparse
import sys
from fnmatch import fnmatch
from pathlib import Path

import matrices
import ours
import peers
import race
import results
from results import ms, times, verdict
from task import ROUNDS, Task
from workloads import Workload

SIDE = 70
# The most that each may take, as a multiple of the time of the determinant of the reduced Laplacian.
SPARSE_TARGETS = {"solve": 5, "rank": 1, "nullspace": 1}


def workload(job: str, matrix: str, target: float, *names: str) -> Workload:
    return Workload(f"{job}-{matrix}", job, Task(job, matrix), target, names)


WORKLOADS = (
    workload("nullspace", "lowrank-300-299", 8, "FLINT", "PARI"),
    workload("nullspace", "lowrank-300-150", 3, "FLINT", "PARI"),
    workload("smith", "dense-150-8", 100, "FLINT", "PARI"),
    workload("smith", "graph-200", 50, "FLINT", "PARI"),
    workload("smith", "smith-100", 5, "PARI", "FLINT"),
    workload("hermite", "dense-200-8", 8, "FLINT", "PARI"),
    workload("hermite", "smith-100", 2, "PARI", "FLINT"),
)


def laplacian(order: int) -> Path:
    """A Matrix Market file of the grid's Laplacian, in its first `order` vertices."""
    entries = []
    for vertex in range(order):
        row, col = divmod(vertex, SIDE)
        near = [(row - 1, col), (row, col - 1), (row, col + 1), (row + 1, col)]
        others = [i * SIDE + j for i, j in near if 0 <= i < SIDE and 0 <= j < SIDE]
        entries += [(vertex, vertex, len(others)), *((vertex, x, -1) for x in others if x < order)]
    file = matrices.CACHE / "matrices" / f"laplacian-{SIDE}-{order}.mtx"
    file.parent.mkdir(parents=True, exist_ok=True)
    head = ["%%MatrixMarket matrix coordinate integer general", f"{order} {order} {len(entries)}"]
    file.write_text("\n".join([*head, *(f"{i + 1} {j + 1} {x}" for i, j, x in entries), ""]))
    return file


def sparse_report(binary: Path, options: list[str]) -> str:
    singular, reduced = laplacian(SIDE * SIDE), laplacian(SIDE * SIDE - 1)
    rhs = f"block-{SIDE * SIDE - 1}-1-8"
    best: dict[str, float] = {}
    for job in ["det", *SPARSE_TARGETS] * ROUNDS:
        command = ours.command(binary, Task(job, "", rhs=rhs if job == "solve" else None), options)
        seconds = ours.run_copies(command, reduced if job in ("det", "solve") else singular, 1).seconds
        best[job] = min(seconds, best.get(job, seconds))
    rows = [["det", ms(best["det"]), "", "", ""]]
    for job, target in SPARSE_TARGETS.items():
        ratio = best[job] / best["det"]
        rows.append([job, ms(best[job]), times(ratio), times(target), verdict(ratio <= target)])
    return results.markdown([f"{SIDE}×{SIDE} grid", "ours, ms", "over det", "at most", ""], rows)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("patterns", nargs="*", default=["*"], metavar="PATTERN", help="a workload, 'smith-*', or sparse")
    race.add_options(parser)
    options = parser.parse_args()
    binary = ours.binary(options)
    peers.match_blas(options.simd)
    peers.PEERS["FLINT"] = lambda: peers.python("flint_spaces.py", "flint")

    def is_chosen(name: str) -> bool:
        return any(fnmatch(name, pattern) for pattern in options.patterns)

    finished = [race.race(known, binary, options) for known in WORKLOADS if is_chosen(known.name)]
    if finished:
        print(results.report(finished))
    if is_chosen("sparse"):
        print(sparse_report(binary, [*ours.settings(options), *options.pass_on.split()]))
    return any(result.failed for result in finished)


if __name__ == "__main__":
    sys.exit(main())
